"""What the methods have learnt about one code or system of codes, and share."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from ..algebra.bits import Array
from ..algebra.codes.subspace import Subspace
from ..algebra.codes.system import CodeOrSystem, CodeSystem, as_system
from ..algebra.derivation import Derivation
from ..algebra.groups.permutation import Permutation
from ..algebra.proof import Recipe, WordClass
from ..runtime.budget import Budget
from ..runtime.errors import OutOfReach
from .evident import evident_automorphisms
from .invariants.collection import InvariantWords
from .shift.shifts import Shifts

if TYPE_CHECKING:
    from .engine.graph import WordGraph
    from .engine.reduced import ReducedCode

_SHARE_OF_NORMALISER = 0.5
"""Of one effort. More reaches quasi-cyclic codes with more rows, and delays those that have too many."""


class SearchState:
    """Each part is computed when a method first asks for it. A single code is a system too.

    `code`, `space`, `reduced` and `shifts` are for a single code. A system has them in its `members`.
    """

    def __init__(self, subject: CodeOrSystem, derivation: Derivation | None, effort: float) -> None:
        Budget.of(effort, "the search")
        self.system, self.is_single = as_system(subject), not isinstance(subject, CodeSystem)
        self.code, self._derivation, self.effort = self.system.codes[0], derivation, effort
        self.light_words: dict[tuple[Recipe, int, int], Array] = {}
        """All words of the code or the dual from one weight to another, where an earlier method has listed them."""

    @cached_property
    def _members(self) -> list["SearchState"]:
        return [SearchState(code, None, self.effort) for code in self.system.codes]

    @property
    def members(self) -> list["SearchState"]:
        """What is known of each code by itself."""
        return [self] if self.is_single else self._members

    @cached_property
    def space(self) -> Subspace:
        """The code's words."""
        return Subspace.of(self.code)

    @cached_property
    def reduced(self) -> "ReducedCode":
        """The code as the engine takes it."""
        from .engine.reduced import ReducedCode

        return ReducedCode.of(self.code)

    @cached_property
    def invariants(self) -> InvariantWords:
        """The invariant words that have been found so far."""
        return InvariantWords(self)

    def graph(self, classes: Sequence[WordClass], *, with_codes: bool = True) -> "WordGraph":
        """Return the graph of the colours, the blocks and these invariant words."""
        from .engine.graph import WordGraph, by_weight

        blocks = list(map(by_weight, self.system.block_families))
        codes = [member.reduced for member in self.members] if with_codes else []
        colours = self.system.colour_numbers if self.system.colours else None
        return WordGraph(self.system.length, [*blocks, *(each.words for each in classes)], codes, colours, len(blocks))

    @cached_property
    def shifts(self) -> Shifts | OutOfReach:
        """The code's shift with its normaliser, or why there is none."""
        if not self.is_single:
            return OutOfReach("the theorems on a shift are for single codes", "try the method 'auto'")
        try:
            shifts = Shifts.of(self.code, self._derivation, self.normaliser_budget())
            _ = shifts.normaliser
        except OutOfReach as limit:
            return limit
        return shifts

    def normaliser_budget(self) -> Budget:
        """Return a fresh budget for the search of maps [i, j] ↦ [σ(i), μ·j + a_i]."""
        return Budget.of(self.effort * _SHARE_OF_NORMALISER, "the search for the normaliser")

    @cached_property
    def known(self) -> list[Permutation]:
        """The automorphisms found so far. At first these are the ones that cost little."""
        if not self.is_single:
            candidates = dict.fromkeys(each for member in self.members for each in member.known)
            return list(filter(self.system.is_kept_by, candidates))
        if isinstance(self.shifts, Shifts):
            return list(dict.fromkeys([*self.shifts.normaliser[0], *self.code.evident_symmetries]))
        return evident_automorphisms(self.code)

    def learn(self, candidates: Iterable[Permutation]) -> None:
        """Keep those of the permutations that are automorphisms."""
        self.known.extend(each for each in candidates if each not in self.known and self.system.is_kept_by(each))
