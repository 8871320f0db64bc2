"""The route `backtrack`: with all the words that other routes have found, search until the budget ends."""

import math

from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..invariants.bounding import require_short
from ..proposal import Proposal
from ..route import Route
from ..state import SearchState


def _prove(state: SearchState, budget: Budget) -> Proposal:
    require_short(state)
    try:
        return state.invariants.stabiliser(budget, patience=math.inf)
    except OutOfReach:
        state.learn(state.invariants.automorphisms())
        raise


BACKTRACK = Route("backtrack", 0.25, lambda _: 9, _prove)
