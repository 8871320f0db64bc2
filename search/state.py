"""What the routes have learnt about one code, and share."""

from collections.abc import Iterable
from functools import cached_property

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.subspace import Subspace
from ..algebra.derivation import Derivation
from ..algebra.groups.permutation import Permutation
from ..runtime.budget import Budget
from ..runtime.errors import OutOfReach
from .evident import evident_automorphisms
from .invariants.collection import InvariantWords
from .shift.shifts import Shifts

_SHARE_OF_NORMALISER = 0.5


class SearchState:
    """A code with its derivation, if it has one. Each part is computed when a route first asks for it."""

    def __init__(self, code: BinaryCode, steps: Derivation | None, effort: float) -> None:
        Budget.of(effort, "the search")
        self.code, self._steps, self.effort = code, steps, effort

    @cached_property
    def space(self) -> Subspace:
        """The code's words."""
        return Subspace.of(self.code)

    @cached_property
    def invariants(self) -> InvariantWords:
        """The invariant words that have been found so far."""
        return InvariantWords(self.code, self.known)

    @cached_property
    def shifts(self) -> Shifts | OutOfReach:
        """The code's shift with its normaliser, or why there is none."""
        try:
            shifts = Shifts.of(self.code, self._steps, self.normaliser_budget())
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
        if isinstance(self.shifts, Shifts):
            return list(dict.fromkeys([*self.shifts.normaliser[0], *self.code.evident_symmetries]))
        return evident_automorphisms(self.code)

    def learn(self, candidates: Iterable[Permutation]) -> None:
        """Keep those of the permutations that are automorphisms."""
        self.known.extend(each for each in candidates if each not in self.known and self.code.is_kept_by(each))
