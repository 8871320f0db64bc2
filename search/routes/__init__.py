"""The routes to a code's full group, listed once, and `auto`, which tries them in turn."""

from ...algebra.codes.code import BinaryCode
from ...runtime.errors import OutOfReach
from ...runtime.progress import stage
from ..invariants.codes import INVARIANTS
from ..invariants.light import FEW_WORDS, WORDS
from ..invariants.projector import PROJECTOR
from ..invariants.spanning import GRAPH
from ..invariants.spans import SPANS
from ..proposal import Bound, Proposal
from ..route import Route
from ..shift.extended import EXTENDED
from ..shift.hidden import HIDDEN
from ..shift.rows import ROWS
from ..shift.shifts import Shifts
from ..state import SearchState
from .backtrack import BACKTRACK

ROUTES = {
    route.name: route
    for route in (
        GRAPH,
        ROWS,
        EXTENDED,
        PROJECTOR,
        FEW_WORDS,
        INVARIANTS,
        WORDS,
        HIDDEN,
        SPANS,
        BACKTRACK,
    )
}


def in_order(code: BinaryCode) -> list[Route]:
    """Return the routes, the cheapest first."""
    return sorted(ROUTES.values(), key=lambda route: route.cost(code))


def attempt(route: Route, state: SearchState) -> Proposal:
    """Return the full group by one route, or raise `OutOfReach`."""
    with stage(route.name):
        return route.prove(state, route.budget(state.effort))


def cheapest_first(state: SearchState) -> Proposal:
    """Return the full group by the first route that reaches it, or else a subgroup and the best bound."""
    obstacles = {}
    for route in in_order(state.code):
        try:
            return attempt(route, state)
        except OutOfReach as limit:
            obstacles[route] = limit.obstacle
    return _subgroup(state, obstacles)


def _subgroup(state: SearchState, obstacles: dict[Route, str]) -> Proposal:
    shifts, above = state.shifts, state.invariants.bound
    causes = f"no bound was reached, as {obstacles[WORDS]}"
    if isinstance(shifts, Shifts) and all(map(shifts.constituents.grid.form, state.known)):
        reason = f"these are all maps [i, j] ↦ [σ(i), μ·j + a_i]; {causes}, and {obstacles[ROWS]}"
        return shifts.subgroup(above or Bound(None, reason))
    return Proposal(state.known, above or Bound(None, f"these are the automorphisms that were found; {causes}"))
