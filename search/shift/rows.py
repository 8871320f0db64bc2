"""The method `rows`: the theorems for codes that a shift keeps, and for their extensions by a parity bit."""

from contextlib import suppress

import numpy as np

from ...algebra.groups.permutation import Permutation
from ...algebra.proof import Recipe
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..proposal import Bound, Comparison, Proposal
from ..state import SearchState
from .extension import extended_cyclic
from .normaliser import affine_equivalence
from .shifts import Shifts


def prove(state: SearchState, budget: Budget) -> Proposal:
    """Return the full group, or raise `OutOfReach`."""
    with suppress(OutOfReach):
        return extended_cyclic(state.code, budget.twin())
    if isinstance(state.shifts, OutOfReach):
        raise state.shifts
    return state.shifts.whole_group(budget)


def compare(ours: SearchState, theirs: SearchState, budget: Budget) -> Comparison:
    """Where a theorem gives both groups from the same invariant, any equivalence can be made to normalise the shift."""
    search = ours.normaliser_budget()
    source, target = Shifts.detected(ours.code, search), Shifts.detected(theirs.code, search)
    before, after = source.constituents.grid, target.constituents.grid
    if before.n != after.n:
        raise OutOfReach("the codes show different shifts", "")
    if (found := affine_equivalence(source.constituents, target.constituents, search)) is not None:
        images = found.images[after.position(*before.locate(np.arange(ours.code.length)))]
        return Comparison(Permutation(images), "it has the form [i, j] ↦ [σ(i), μ·j + a_i]")
    left, right = (shifts.whole_group(budget.twin()).bound for shifts in (source, target))
    if left.order != right.order:
        return Comparison.differing("the order of the automorphism group", left.order, right.order)
    if _blocks(left) != _blocks(right):
        raise OutOfReach("the two groups were proved by different invariants", "")
    return Comparison(None, f"no map [i, j] ↦ [σ(i), μ·j + a_i] joins them, and both groups are known {left.reason}")


def _blocks(bound: Bound) -> list[Recipe]:
    """Return how the proof shows the rows to be blocks, if there are several."""
    assert bound.proof is not None
    return [recipe for step in bound.proof.steps for recipe in step.invariants if not recipe.is_code]
