"""Words from the projection onto a code along its dual, which is defined up to the hull.

For a zero hull this is the projector of Bardet, Otmani and Saeed-Taha. Otherwise a vector has a
projection if it is orthogonal to the hull, and that projection is a coset of the hull.
"""

from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array, combine, null_space, pack, row_reduce, span, unpack
from ...algebra.codes.subspace import Subspace
from ...algebra.proof import CODE, DUAL, Recipe
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..state import SearchState
from .collection import WordSet

_LARGEST_HULL = 14
"""Its dimension. Each further one doubles the words of every projection."""
_MOST_PAIRS = 2**25
"""Projections of pairs, whose weights are all held, at two bytes each."""
_REMEDY = "try the method 'auto'"


def projector_sets(space: Subspace, recipe: Recipe, budget: Budget) -> Iterator[WordSet]:
    """Yield the hull, and the projections of positions and of some pairs onto the span of the rows."""
    rank, length = space.rows.shape
    budget.spend(space.reduction_steps)
    rows, regular = pack(space.rows), row_reduce(space.gram)[1]
    if (dimension := rank - len(regular)) > _LARGEST_HULL:
        raise OutOfReach(f"the projector needs a small hull, and this one has dimension {dimension}", _REMEDY)
    budget.spend(space.reduction_steps + length * length * (rank + 64) // 256)
    hull = combine(pack(null_space(space.gram)), rows)
    coset = span(hull)
    yield WordSet(Recipe("words", (Recipe("meet", (recipe, recipe.dual())),)), coset[1:])

    # The rows at the pivots of a symmetric matrix span a complement of the hull, with a regular Gram matrix.
    solved = row_reduce(np.hstack([space.gram[np.ix_(regular, regular)], space.rows[regular]]))[0][:, len(regular) :]
    projections = combine(pack(space.rows[regular].T), pack(solved))
    columns = pack(unpack(hull, length).T)[:, 0]
    singles = projections[columns == 0]
    if len(singles) * len(coset) <= 4 * length:
        yield WordSet(Recipe("projections", (recipe,), 1), (singles[:, None] ^ coset).reshape(-1, rows.shape[1]))
    if dimension:
        yield WordSet(Recipe("projections", (recipe,), 2), _rare_pairs(projections, columns, coset, budget))


def _rare_pairs(projections: Array, columns: Array, coset: Array, budget: Budget) -> Array:
    """Project the pairs of positions at which the hull is equal, and keep the rarest weights."""
    length, width = projections.shape
    _, kind, sizes = np.unique(columns, return_inverse=True, return_counts=True)
    pairs = int((sizes * (sizes - 1) // 2).sum()) * len(coset)
    if pairs > _MOST_PAIRS:
        raise OutOfReach(f"the projector would need {pairs} pairs of positions", _REMEDY)
    budget.spend(8 * pairs * width + 40_000 * length)

    def partners(position: int) -> Array:
        return projections[:position][kind[:position] == kind[position]]

    weights = [_weights_of_sums(partners(position) ^ projections[position], coset) for position in range(length)]
    counts = sum((np.bincount(each.ravel(), minlength=length + 1) for each in weights), np.zeros(length + 1, int))
    rarest = np.argsort(counts, kind="stable")
    chosen = np.zeros(length + 1, bool)
    chosen[rarest[np.cumsum(counts[rarest]) <= max(4 * length, 2**22 // length)]] = True
    words = []
    for position in range(length):
        partner, member = np.nonzero(chosen[weights[position]])
        words.append(partners(position)[partner] ^ projections[position] ^ coset[member])
    return np.vstack(words)


def _weights_of_sums(left: Array, right: Array) -> Array:
    """Return the weight of each packed word of `left` plus each of `right`. numpy is slow to sum along a short axis."""
    sums = np.bitwise_xor(left.T[:, :, None], right.T[:, None, :], order="C")
    return np.bitwise_count(sums).sum(axis=0, dtype=np.uint16)


def projections_onto_smaller_side(state: SearchState, budget: Budget) -> Iterator[WordSet]:
    """Yield the projections onto the code or its dual."""
    return projector_sets(state.space, CODE if state.space.spans else DUAL, budget)
