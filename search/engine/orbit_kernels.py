"""Orbits and stabilisers of the symmetries known so far. A *move* is what a symmetry does to the vertices.

A stabiliser is drawn at random, and may come out too small. That costs time, and never a symmetry.
"""

from typing import NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import inner_kernel, plain_loops
from .graph_kernels import mixed

SPARE, KEPT, GENERATOR = 0, 1, 2
"""A spare move is a product of the others, and may be dropped. The generators make all that were found."""

_IDLE_DRAWS = 10
"""Drawing ends when so many in a row bring nothing new. More find larger stabilisers, and slow every node."""
_FACTORS = 7
"""Moves that go into each draw. More mix better, at the cost of one product each."""
_LONGEST_WALK = 12
"""A longer walk in a Schreier tree earns the tree another move. A lower limit makes more moves to hold."""


class Pool(NamedTuple):
    """The moves, and room to work with them."""

    moves: Array
    roles: Array
    fixed: Array
    """How many of the first vertices of the path each move fixes."""
    trees: Array
    """For each depth, the move by which a shortest walk from the path's vertex there enters each vertex, or −1."""
    work: Array
    """Three rows with an entry for each vertex."""


@inner_kernel
def leader_of(leaders: Array, vertex: int) -> int:
    """Return the least vertex of an orbit, and shorten the way to it."""
    while leaders[vertex] != vertex:
        leaders[vertex] = leaders[leaders[vertex]]
        vertex = leaders[vertex]
    return vertex


@inner_kernel
def join(leaders: Array, move: Array) -> bool:
    """Join each vertex's orbit to that of its image, and tell whether any were apart."""
    plain_loops()
    joined = False
    for vertex in range(len(move)):
        left, right = leader_of(leaders, vertex), leader_of(leaders, move[vertex])
        if left != right:
            leaders[max(left, right)] = min(left, right)
            joined = True
    return joined


@inner_kernel
def fixed_prefix(move: Array, path: Array, depth: int) -> int:
    """Return how many of the first `depth` vertices of the path the move fixes, before one that it does not."""
    level = 0
    while level < depth and move[path[level]] == path[level]:
        level += 1
    return level


@inner_kernel
def _compose(element: Array, move: Array, spare: Array) -> None:
    """Apply the move before the element."""
    plain_loops()
    for vertex in range(len(move)):
        spare[vertex] = element[move[vertex]]
    for vertex in range(len(move)):
        element[vertex] = spare[vertex]


@inner_kernel
def _grow_tree(pool: Pool, count: int, level: int, root: int) -> int:
    plain_loops()
    entered, queue = pool.trees[level], pool.work[2]
    for vertex in range(len(entered)):
        entered[vertex] = -1
    entered[root], queue[0] = 0, root
    head, tail = 0, 1
    while head < tail:
        for row in range(count):
            if pool.fixed[row] >= level and entered[pool.moves[row, queue[head]]] < 0:
                queue[tail] = pool.moves[row, queue[head]]
                entered[queue[tail]] = row
                tail += 1
        head += 1
    return len(entered) + 2 * count * tail


@inner_kernel
def add_stabiliser(
    pool: Pool, count: int, path: Array, lowest: int, depth: int, leaders: Array, role: int
) -> tuple[int, int]:
    """Add moves that fix the path to this depth, and join their orbits. Return the new count, and the steps taken.

    This is the random Schreier-Sims method, on the moves that fix the path as far as `lowest`.
    """
    plain_loops()
    running, residue, spare = pool.work[0], pool.work[1], pool.work[2]
    size, given, steps, any_given = len(running), count, count * depth, False
    for row in range(count):
        pool.fixed[row] = fixed_prefix(pool.moves[row], path, depth)
        any_given |= pool.fixed[row] >= lowest and pool.roles[row] != SPARE
    for vertex in range(size):
        running[vertex] = vertex
    grown, idle, random = lowest, 0, np.uint64(count)
    stale = -1
    while any_given and idle < _IDLE_DRAWS and count < len(pool.moves):
        factors = _FACTORS + np.int64(random & np.uint64(1))
        while factors:
            random = mixed(random)
            row = int(np.int64(random >> np.uint64(32))) % given
            if pool.fixed[row] >= lowest and pool.roles[row] != SPARE:
                _compose(running, pool.moves[row], spare)
                factors -= 1
        for vertex in range(size):
            residue[vertex] = running[vertex]
        level, walked = lowest, 0
        steps += 2 * (_FACTORS + 4) * size
        while level < depth:
            if level in (grown, stale):
                steps += _grow_tree(pool, count, level, path[level])
                grown, stale = max(grown, level + 1), -1
            if residue[path[level]] == path[level]:
                level, walked = level + 1, 0
                continue
            source = 0
            while residue[source] != path[level]:
                source += 1
            if pool.trees[level, source] < 0 or walked == _LONGEST_WALK:
                stale = level
                break
            _compose(residue, pool.moves[pool.trees[level, source]], spare)
            steps, walked = steps + 2 * size, walked + 1
        idle += 1
        if level < depth or join(leaders, residue):
            for vertex in range(size):
                pool.moves[count, vertex] = residue[vertex]
            pool.roles[count], pool.fixed[count] = role, level
            count, idle = count + 1, 0
    return count, steps
