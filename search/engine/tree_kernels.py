"""The search tree, after McKay and Leon: fix a vertex, refine the colours, and backtrack.

A node's *trace* has an entry for each round of refinement since the root, and a symmetry keeps it. At a *leaf* all
colours differ, and so order the vertices. The leaf's *record* is the words and the codes as that order shows them.

Two leaves with one record give a symmetry. The first leaf's path is the base, and following every path with its
trace finds the whole group. The leaf with the greatest trace, and then the greatest record, is the canonical one.
Known symmetries only spare paths that they make alike, and the budget only pauses the search.
"""

from typing import Any, NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...algebra.echelon_kernels import ONE, ZERO, bit_at, lowest_one, reduce_rows
from ...runtime.compilation import inner_kernel, plain_kernel, plain_loops
from .graph_kernels import Graph, mixed
from .orbit_kernels import GENERATOR, KEPT, SPARE, Pool, add_stabiliser, fixed_prefix, join, leader_of
from .refinement_kernels import Cells, by_columns, by_pairs, by_words, count_cells, word_hash

GROUP, CANONICAL, FIRST_LEAF, MATCH = range(4)
"""The goals. To match is to seek a leaf like the first leaf of another tree."""
FINISHED, MATCHED, PAUSED, TOO_DEEP, POOL_FULL, COLLIDED = range(6)
FIRST, BEST, CURRENT = range(3)

_LEAST_SPARED = 3
"""A symmetry is guessed at a node if that would spare so many levels. A wrong guess costs about one."""

STATE = np.dtype(
    [
        ("goal", int),
        ("smallest", int),  # Whether the smallest cell is split, or the largest.
        ("hashed", int),  # So many of the first words belong to a record. The codes imply the others.
        ("compared", int),  # So many of the first sides belong to a record. The others are their duals.
        ("moves", int),
        ("depth", int),  # Of the node whose next child is due. It is −1 before the root.
        ("top", int),  # The depth at which the current path leaves the base.
        ("base_length", int),  # It is −1 before the first leaf.
        ("steps", int),
    ]
)
NODE = np.dtype(
    [
        ("cell", np.uint64),  # The colour of the vertices that are fixed in turn.
        ("count", int),  # Of the cells.
        ("rounds", int),  # The length of the trace.
        ("like_first", int),
        ("versus_best", int),  # The sign of the difference of the traces.
        ("joined", int),  # The orbits are those of so many moves, or this is −1.
    ]
)


class Levels(NamedTuple):
    """A row for each depth of the current path."""

    nodes: Array
    colours: Array
    first_colours: Array
    ranks: Array
    leaders: Array
    """For each vertex, a lesser one of its orbit under the known moves that fix the path."""
    orbits: Array
    """The length of the base vertex's orbit, once the search has left this depth of the base."""


class Leaves(NamedTuple):
    """A row for the first, the best and the current leaf."""

    paths: Array
    traces: Array
    orders: Array
    records: Array
    """A hash of the words, in a row of its own, and then the reduced echelon form of each code."""


class Scratch(NamedTuple):
    """Room for the rules of refinement. `shared` is empty where pairs are not used."""

    sums: Array
    hashes: Array
    outside: Array
    buckets: Array
    shared: Array
    places: Array


@inner_kernel
def _refine(
    graph: Graph, rows: Array, sides: Array, levels: Levels, traces: Array, cells: Cells, scratch: Scratch, state: Any
) -> bool:
    """Refine the child's colours until no rule splits a cell. Return false as soon as its trace rules it out."""
    plain_loops()
    child = state.depth + 1
    node, colours, sums = levels.nodes[child], levels.colours[child], scratch.sums
    tiers, size = len(graph.tiers) - 1, len(colours)
    rule, at_first = 0, node.count
    while True:
        for vertex in range(size):
            sums[vertex] = ZERO
        if rule < tiers:
            state.steps += by_words(graph, rule, colours, scratch.hashes, sums)
        elif rule == tiers:
            state.steps += by_columns(graph, rows, sides, levels.ranks[child], colours, cells, scratch.outside, sums)
        else:
            state.steps += by_pairs(graph, colours, scratch.hashes, scratch.buckets, scratch.shared, sums)
        total = ZERO
        for vertex in range(size):
            colours[vertex] = mixed(colours[vertex] + sums[vertex])
            total += colours[vertex]
        count = count_cells(colours, cells)
        state.steps += 50 + 12 * size

        # The counts alone steer the rounds, so paths with equal traces take equally many.
        entry = traces[CURRENT, node.rounds] = np.uint64(count) << np.uint64(40) | total >> np.uint64(24)
        if state.base_length >= 0:
            if node.like_first and entry != traces[FIRST, node.rounds]:
                node.like_first = 0
            if node.versus_best == 0 and entry != traces[BEST, node.rounds]:
                node.versus_best = 1 if entry > traces[BEST, node.rounds] else -1
            if not node.like_first and node.versus_best < 0:
                return False
        node.rounds += 1
        rule = 0 if count > node.count else rule + 1
        node.count = max(count, node.count)
        with_pairs = len(scratch.shared) > 0 and node.count == at_first
        if count == size or rule > tiers + with_pairs:
            node.count = count
            return True


@inner_kernel
def _cell_to_split(cells: Cells, smallest: int) -> np.uint64:
    plain_loops()
    chosen, best = ZERO, 0
    for slot in cells.slots:
        size = cells.sizes[slot]
        merit = len(cells.slots) + 1 - size if smallest else size
        if size > 1 and (merit > best or (merit == best and cells.colours[slot] < chosen)):
            chosen, best = cells.colours[slot], merit
    return chosen


@inner_kernel
def _sort_differing(colours: Array, others: Array, all_differ: bool, order: Array) -> int:
    """List the vertices whose two colours differ, by colour and then by number, with Shell's method."""
    plain_loops()
    count, gap = 0, 1
    for vertex in range(len(colours)):
        if all_differ or colours[vertex] != others[vertex]:
            order[count] = vertex
            count += 1
    while 9 * gap < count:
        gap = 3 * gap + 1
    while gap:
        for last in range(gap, count):
            place, vertex = last, order[last]
            while place >= gap:
                other = order[place - gap]
                if colours[other] < colours[vertex] or (colours[other] == colours[vertex] and other < vertex):
                    break
                order[place] = other
                place -= gap
            order[place] = vertex
        gap //= 3
    return count


@inner_kernel
def _order_vertices(levels: Levels, orders: Array, work: Array, child: int) -> None:
    """Order a leaf by its colours. Above a leaf, guess that a symmetry moves no vertex that has its first colour."""
    plain_loops()
    colours, first = levels.colours[child], levels.first_colours[child]
    size = len(colours)
    is_leaf = levels.nodes[child].count == size
    count = _sort_differing(colours, first, is_leaf, orders[CURRENT])
    if not is_leaf:
        _sort_differing(first, colours, is_leaf, work[0])
        for vertex in range(size):
            work[1, vertex] = vertex
        for index in range(count):
            work[1, work[0, index]] = orders[CURRENT, index]
        for index in range(size):
            orders[CURRENT, index] = work[1, orders[FIRST, index]]


@inner_kernel
def _write_record(graph: Graph, rows: Array, sides: Array, leaves: Leaves, scratch: Scratch, state: Any) -> None:
    plain_loops()
    record, labels, length, total = leaves.records[CURRENT], scratch.sums, 0, ZERO
    for index in range(len(labels)):
        vertex = leaves.orders[CURRENT, index]
        labels[vertex] = mixed(np.uint64(index))
        total += mixed(labels[vertex] ^ graph.colours[vertex])
        for member in range(graph.member_starts[vertex], graph.member_starts[vertex + 1]):
            scratch.places[graph.members[member]] = length
            length += 1
    for word in range(state.hashed):
        total += word_hash(graph, word, labels)
    state.steps += np.int64(graph.point_starts[state.hashed]) + 60 * length + record.size
    for row in range(len(record)):
        for limb in range(record.shape[1]):
            record[row, limb] = ZERO
    record[0, 0] = total
    if state.goal != CANONICAL and state.base_length >= 0 and total != leaves.records[FIRST, 0, 0]:
        return
    for side in range(state.compared):
        start, stop = sides[side], sides[side + 1]
        for row in range(start, stop):
            for limb in range(rows.shape[1]):
                rest = rows[row, limb]
                while rest:
                    place = scratch.places[64 * limb + lowest_one(rest)]
                    record[1 + row, place >> 6] |= bit_at(place)
                    rest &= rest - ONE
        reduce_rows(record, 1 + start, 1 + stop, length)
        state.steps += (stop - start) * (length + (stop - start) * (4 + rows.shape[1]) // 2)


@inner_kernel
def _versus(records: Array, other: int) -> int:
    plain_loops()
    for row in range(records.shape[1]):
        for limb in range(records.shape[2]):
            if records[CURRENT, row, limb] != records[other, row, limb]:
                return 1 if records[CURRENT, row, limb] > records[other, row, limb] else -1
    return 0


@inner_kernel
def _keep_leaf(leaves: Leaves, levels: Levels, state: Any) -> None:
    """Make the current leaf the best, and the first if there is none."""
    plain_loops()
    child = state.depth + 1
    for kept in range(FIRST if state.base_length < 0 else BEST, CURRENT):
        for level in range(child):
            leaves.paths[kept, level] = leaves.paths[CURRENT, level]
        for index in range(levels.nodes[child].rounds):
            leaves.traces[kept, index] = leaves.traces[CURRENT, index]
        for index in range(leaves.orders.shape[1]):
            leaves.orders[kept, index] = leaves.orders[CURRENT, index]
        for row in range(leaves.records.shape[1]):
            for limb in range(leaves.records.shape[2]):
                leaves.records[kept, row, limb] = leaves.records[CURRENT, row, limb]
    for level in range(child):
        levels.nodes[level].versus_best = 0 if state.goal == CANONICAL else -1
        if state.base_length < 0:
            for vertex in range(levels.colours.shape[1]):
                levels.first_colours[level, vertex] = levels.colours[level, vertex]


@inner_kernel
def _add_symmetry(leaves: Leaves, other: int, pool: Pool, state: Any) -> bool:
    """Add the move from another leaf to this one. Where it takes a finished branch to the current one, leave that."""
    plain_loops()
    move, path = pool.moves[state.moves], leaves.paths[CURRENT]
    for index in range(len(move)):
        move[leaves.orders[other, index]] = leaves.orders[CURRENT, index]
    pool.roles[state.moves] = KEPT
    state.moves += 1
    level = fixed_prefix(move, path, state.depth)
    earlier = leaves.paths[other, level]
    if level < state.top or earlier >= path[level] or move[earlier] != path[level]:  # Only if hashes collide.
        return False
    state.depth = level
    return True


@inner_kernel
def _update_orbits(levels: Levels, pool: Pool, path: Array, state: Any) -> None:
    """Join the orbits of the moves that fix the node. On the base, those that join any become generators."""
    plain_loops()
    depth = state.depth
    node, leaders, on_base = levels.nodes[depth], levels.leaders[depth], depth == state.top
    if node.joined < 0:
        inherits = on_base and depth + 1 < state.base_length
        for vertex in range(len(leaders)):
            leaders[vertex] = levels.leaders[depth + 1, vertex] if inherits else vertex
    for row in range(max(node.joined, 0), state.moves):
        state.steps += 4
        if not (on_base and pool.roles[row] == GENERATOR) and fixed_prefix(pool.moves[row], path, depth) == depth:
            state.steps += 6 * len(leaders)
            if join(leaders, pool.moves[row]) and on_base:
                pool.roles[row] = GENERATOR
    node.joined = state.moves


@plain_kernel
def search(
    graph: Graph,
    rows: Array,
    sides: Array,
    levels: Levels,
    leaves: Leaves,
    pool: Pool,
    cells: Cells,
    scratch: Scratch,
    states: Array,
    most_steps: int,
) -> int:
    """Go on from where the last call stopped, and return why this one stops. The caller can make more room."""
    plain_loops()
    state, nodes, path, size = states[0], levels.nodes, leaves.paths[CURRENT], len(graph.colours)
    while state.depth >= 0 or state.steps == 0:
        depth, child = state.depth, state.depth + 1
        if state.steps > most_steps:
            return PAUSED
        if child == len(nodes):
            return TOO_DEEP
        if state.moves == len(pool.moves):
            return POOL_FULL

        if depth < 0:
            nodes[0].count, nodes[0].rounds, nodes[0].like_first = 1, 0, 1
            nodes[0].versus_best = -1
            for vertex in range(size):
                levels.colours[0, vertex] = graph.colours[vertex]
            for side in range(len(sides) - 1):
                levels.ranks[0, side] = sides[side]
        else:
            node, colours, leaders = nodes[depth], levels.colours[depth], levels.leaders[depth]
            last = path[depth]
            if last >= 0:
                is_new = node.joined < 0
                _update_orbits(levels, pool, path, state)
                # The given moves are stabilised along the base once, and all moves along each path that leaves it.
                is_given = depth == state.top == state.base_length - 1
                if is_new and state.moves and (depth > state.top or is_given):
                    lowest, reached = (0, child) if is_given else (max(state.top, 0), depth)
                    role = KEPT if is_given else SPARE
                    state.moves, steps = add_stabiliser(pool, state.moves, path, lowest, reached, leaders, role)
                    state.steps += steps
                    continue
            fixed = last + 1
            while fixed < size and (colours[fixed] != node.cell or (last >= 0 and leaders[fixed] != fixed)):
                fixed += 1
            if fixed == size:
                if depth == state.top:
                    levels.orbits[depth] = 0
                    for vertex in range(size):
                        levels.orbits[depth] += leader_of(leaders, vertex) == leaves.paths[FIRST, depth]
                    state.top -= 1
                state.depth -= 1
                continue
            if node.rounds + (size - node.count + 1) * (len(graph.tiers) + 1) > leaves.traces.shape[1]:
                return COLLIDED
            path[depth] = fixed
            nodes[child] = node
            nodes[child].count += 1
            for vertex in range(size):
                levels.colours[child, vertex] = colours[vertex]
            levels.colours[child, fixed] = ~colours[fixed]
            for side in range(len(sides) - 1):
                levels.ranks[child, side] = levels.ranks[depth, side]
        if not _refine(graph, rows, sides, levels, leaves.traces, cells, scratch, state):
            continue

        node = nodes[child]
        is_leaf = node.count == size
        if is_leaf and depth < 0 and state.goal == GROUP:
            state.base_length = 0
            break
        if is_leaf or (node.like_first and state.goal != MATCH and child + _LEAST_SPARED <= state.base_length):
            _order_vertices(levels, leaves.orders, pool.work, child)
            _write_record(graph, rows, sides, leaves, scratch, state)
            equal, versus = -1, node.versus_best
            if state.base_length < 0:
                versus = 1
            elif node.like_first and _versus(leaves.records, FIRST) == 0:
                equal = FIRST
            elif is_leaf and versus == 0:
                versus = _versus(leaves.records, BEST)
                equal = BEST if versus == 0 else -1
            if equal >= 0:
                if state.goal == MATCH:
                    return MATCHED
                if _add_symmetry(leaves, equal, pool, state):
                    continue
            elif is_leaf and versus > 0:
                _keep_leaf(leaves, levels, state)
                if state.base_length < 0:
                    state.base_length, state.top = child, depth
                    if state.goal == FIRST_LEAF:
                        break
        if not is_leaf:
            node.cell, node.joined, path[child] = _cell_to_split(cells, state.smallest), -1, -1
            state.depth = child
    return FINISHED
