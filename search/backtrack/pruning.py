"""Orbits and stabilisers of the symmetries known so far, which are the rows of an array.

A stabiliser is drawn at random, and may come out too small. That costs time, and never a symmetry.
"""

import numpy as np

from ...algebra.bits import Array
from ...runtime.budget import Budget

_LEAST_DRAWN, _MOST_DRAWN = 10, 48
_STEPS_PER_CALL = 10_000


def orbit_leaders(moves: Array, budget: Budget, earlier: Array | None = None) -> Array:
    """Return the least vertex of each vertex's orbit, under the moves and those that gave the `earlier` leaders."""
    leaders = np.arange(moves.shape[1]) if earlier is None else earlier.copy()
    while len(moves):
        budget.spend(2 * _STEPS_PER_CALL + 10 * moves.size)
        reached = leaders[moves]
        if (reached == leaders).all():
            break
        own = np.broadcast_to(leaders, moves.shape)
        np.minimum.at(leaders, np.maximum(own, reached).ravel(), np.minimum(own, reached).ravel())
        while not np.array_equal(further := leaders[leaders], leaders):
            leaders = further
    return leaders


def stabiliser(moves: Array, vertex: int, budget: Budget) -> Array:
    """Return products of the moves that fix the vertex: random ones, each followed by a way back to the vertex."""
    if (moves[:, vertex] == vertex).all():
        return moves
    size, count = moves.shape[1], min(max(_LEAST_DRAWN, len(moves)), _MOST_DRAWN)
    random, pool = np.random.default_rng(vertex), np.tile(np.arange(size), (2 * count, 1))
    budget.spend((2 * len(moves) + 32) * (_STEPS_PER_CALL + 3 * pool.size))
    for move in [*moves, *moves]:
        chosen = random.random(len(pool)) < 0.5
        pool[chosen] = move[pool[chosen]]
    drawn, shortcuts = pool[:count], pool[count:]
    for _ in range(7):
        drawn, shortcuts = shortcuts, np.take_along_axis(shortcuts[random.permutation(count)], drawn, axis=1)
    steps = np.vstack([moves, shortcuts])
    backwards, homeward = np.argsort(steps, axis=1), _spanning_tree(steps, vertex, budget)
    while len(away := np.flatnonzero(drawn[:, vertex] != vertex)):
        drawn[away] = np.take_along_axis(backwards[homeward[drawn[away, vertex]]], drawn[away], axis=1)
    fixing = {row.tobytes(): row for row in [*drawn, *moves[moves[:, vertex] == vertex][:_MOST_DRAWN]]}
    fixing.pop(np.arange(size).tobytes(), None)
    return np.array(list(fixing.values()), moves.dtype).reshape(-1, size)


def _spanning_tree(moves: Array, root: int, budget: Budget) -> Array:
    """Return, for each vertex in the root's orbit, the move by which a shortest walk from the root enters it."""
    entered, frontier = np.full(moves.shape[1], -1), np.array([root])
    entered[root] = 0
    while len(frontier):
        budget.spend(3 * _STEPS_PER_CALL + 20 * len(moves) * len(frontier))
        reached = moves[:, frontier]
        which, place = np.nonzero(entered[reached] < 0)
        entered[reached[which, place]] = which
        frontier = np.unique(reached[which, place])
    return entered
