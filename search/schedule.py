"""The methods that prove a group or compare two codes, and the one order in which `auto` tries them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..algebra.codes.product import ProductCode
from ..runtime.budget import Budget
from ..runtime.errors import OutOfReach
from ..runtime.progress import stage
from .invariants import bounding, spanning
from .invariants.codes import invariant_sets
from .invariants.light import light_sets
from .invariants.projector import projections_onto_smaller_side
from .invariants.spans import sets_from_spans
from .proposal import Bound, Comparison, Proposal
from .shift import extended, hidden, rows
from .shift.shifts import Shifts
from .state import SearchState

_SMALL = 16
"""Up to this dimension of the code or its dual, all its words are listed sooner than a theorem's hypotheses fail."""
_SHORT = 256
"""Up to this length the compiled listing is tried. Past it, a transform counts weights sooner."""


@dataclass(frozen=True)
class Method:
    """`prove` returns the full group with the steps of its proof, or raises `OutOfReach`. So does `compare`."""

    prove: Callable[[SearchState, Budget], Proposal]
    compare: Callable[[SearchState, SearchState, Budget], Comparison] | None = None
    takes_systems: bool = True

    def takes(self, state: SearchState) -> bool:
        """Tell whether the method is for this kind of subject."""
        return self.takes_systems or state.is_single

    @staticmethod
    def by_words(source: bounding.Source) -> "Method":
        """Return the method that collects a source's invariant words until they decide."""
        return Method(
            lambda state, budget: bounding.prove(source, state, budget),
            lambda ours, theirs, budget: bounding.compare(source, ours, theirs, budget),
        )


@dataclass(frozen=True)
class Attempt:
    """One row of the schedule."""

    name: str
    method: Method
    share: float
    """Of the steps of one effort. More proves more codes here, and delays the later rows where this one fails.
    No row's budget depends on what the others have spent."""
    suits: Callable[[SearchState], bool] = lambda _: True

    def budget(self, effort: float) -> Budget:
        """Return a fresh budget."""
        return Budget.of(effort * self.share, f"the search by {self.name}")

    def prove(self, state: SearchState) -> Proposal:
        """Return the full group, or raise `OutOfReach`."""
        with stage(self.name):
            return self.method.prove(state, self.budget(state.effort))


def _is_small(state: SearchState) -> bool:
    if state.system.length <= 2 * _SMALL:  # This spares the reduction that finds a dimension.
        return True
    return all(min(code.dimension, code.redundancy) <= _SMALL for code in state.system.codes)


def _is_short(state: SearchState) -> bool:
    return state.system.length <= _SHORT


def _is_product(state: SearchState) -> bool:
    return isinstance(state.code, ProductCode)


LIGHTEST = Method(spanning.prove_by_lightest, spanning.compare_by_lightest)
GRAPH = Method(spanning.prove_by_rarest, spanning.compare_by_rarest)
ROWS = Method(rows.prove, rows.compare, takes_systems=False)
EXTENDED = Method(extended.prove, takes_systems=False)
HIDDEN = Method(hidden.prove, hidden.compare, takes_systems=False)
PROJECTOR = Method.by_words(projections_onto_smaller_side)
INVARIANTS = Method.by_words(invariant_sets)
WORDS = Method.by_words(light_sets)
SPANS = Method(Method.by_words(sets_from_spans).prove)
BACKTRACK = Method(bounding.backtrack)

SCHEDULE = (
    Attempt("graph", LIGHTEST, 0.002, lambda state: _is_short(state) and _is_small(state)),
    Attempt("graph", GRAPH, 1, _is_small),
    Attempt("rows", ROWS, 0.5),
    Attempt("extended", EXTENDED, 1),
    Attempt("graph", LIGHTEST, 0.002, lambda state: _is_short(state) and not _is_small(state)),
    Attempt("projector", PROJECTOR, 0.5),
    Attempt("graph", GRAPH, 1, lambda state: not _is_small(state)),
    Attempt("few-words", WORDS, 0.03),
    Attempt("words", WORDS, 0.75, _is_product),  # A product has few light words.
    Attempt("invariants", INVARIANTS, 0.6),
    Attempt("words", WORDS, 0.75, lambda state: not _is_product(state)),
    Attempt("hidden", HIDDEN, 0.8),
    Attempt("spans", SPANS, 0.6),
    Attempt("backtrack", BACKTRACK, 0.25),
)
FORCED = {attempt.name: attempt for attempt in SCHEDULE}
"""A method's name forces the last row that has it, whatever the code."""


def attempts(state: SearchState) -> Iterator[Attempt]:
    """Yield the rows that suit a code or a system."""
    return (attempt for attempt in SCHEDULE if attempt.suits(state) and attempt.method.takes(state))


def by_schedule(state: SearchState) -> Proposal:
    """Return the full group by the first row that reaches it, or else a subgroup and the best bound."""
    obstacles = {}
    for attempt in attempts(state):
        try:
            return attempt.prove(state)
        except OutOfReach as limit:
            obstacles[attempt.name] = limit.obstacle
    shifts, above = state.shifts, state.invariants.bound
    causes = f"no bound was reached, as {obstacles['words']}"
    if isinstance(shifts, Shifts) and all(map(shifts.constituents.grid.form, state.known)):
        reason = f"these are all maps [i, j] ↦ [σ(i), μ·j + a_i]; {causes}, and {obstacles['rows']}"
        return shifts.subgroup(above or Bound(None, reason))
    return Proposal(state.known, above or Bound(None, f"these are the automorphisms that were found; {causes}"))
