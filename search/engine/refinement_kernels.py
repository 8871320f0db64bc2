"""The rules that colour the vertices so that symmetries keep the colours. A cell is the set of one colour.

A colour is a hash of what defines it. A collision can only merge two colours, and so never splits an orbit.
No rule looks at the number of a vertex, the order of the words within a class, or the basis of a code.
Each adds to `sums` what it says of each vertex, and returns the steps that it took.
"""

from typing import NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...algebra.echelon_kernels import ONE, ZERO, bit_at, lowest_one, pivot_on
from ...runtime.compilation import inner_kernel, plain_loops
from .graph_kernels import Graph, mixed

BUCKETS = 256
"""Words are counted by so many hashes of their colours. More would tell rare words apart better, at a cost for each."""
_PAIRED_WORDS_PER_VERTEX = 4
"""Pairs cost the square of a word's weight, so only so many of the rarest words count. Canonical forms depend on it."""


class Cells(NamedTuple):
    """A hash table of the colours, whose length is a power of two."""

    colours: Array
    sizes: Array
    slots: Array
    """Where the colour of each vertex stands. All other sizes are zero."""


@inner_kernel
def count_cells(colours: Array, cells: Cells) -> int:
    """Fill the table, and return the number of colours."""
    plain_loops()
    count, mask = 0, len(cells.sizes) - 1
    for vertex in range(len(colours)):
        cells.sizes[cells.slots[vertex]] = 0
    for vertex in range(len(colours)):
        slot = np.int64(colours[vertex]) & mask
        while cells.sizes[slot] and cells.colours[slot] != colours[vertex]:
            slot = slot + 1 & mask
        count += cells.sizes[slot] == 0
        cells.colours[slot], cells.slots[vertex] = colours[vertex], slot
        cells.sizes[slot] += 1
    return count


@inner_kernel
def word_hash(graph: Graph, word: int, colours: Array) -> np.uint64:
    """Return a hash of a word's own colour and those of its vertices."""
    total = graph.word_colours[word]
    for edge in range(graph.point_starts[word], graph.point_starts[word + 1]):
        total += colours[graph.points[edge]]
    return mixed(total)


@inner_kernel
def by_words(graph: Graph, tier: int, colours: Array, hashes: Array, sums: Array) -> int:
    """Colour each word of a tier by its vertices, into `hashes`, and then each vertex by its words."""
    plain_loops()
    start, stop = graph.tiers[tier], graph.tiers[tier + 1]
    for word in range(start, stop):
        hashes[word] = word_hash(graph, word, colours)
    for word in range(start, stop):
        colour = hashes[word]
        for edge in range(graph.point_starts[word], graph.point_starts[word + 1]):
            sums[graph.points[edge]] += colour
    return 2 * np.int64(graph.point_starts[stop] - graph.point_starts[start]) + 6 * (stop - start)


@inner_kernel
def by_pairs(graph: Graph, colours: Array, hashes: Array, buckets: Array, shared: Array, sums: Array) -> int:
    """Colour each vertex by the words that it shares with each other one, among the words of the rarest colours.

    In a design this splits cells one fixed vertex sooner than the words alone do.
    """
    plain_loops()
    size = len(colours)
    for bucket in range(BUCKETS):
        buckets[bucket] = 0
    for word in range(len(hashes)):
        buckets[np.int64(hashes[word]) & BUCKETS - 1] += 1
    commonest = most = _PAIRED_WORDS_PER_VERTEX * size
    while True:
        chosen = 0
        for bucket in range(BUCKETS):
            if buckets[bucket] <= commonest:
                chosen += buckets[bucket]
        if chosen <= most:
            break
        commonest //= 2
    steps = 4 * len(hashes) + 4 * BUCKETS
    if not chosen:
        return steps
    for vertex in range(size):
        for other in range(size):
            shared[vertex, other] = 0
    for word in range(len(hashes)):
        if buckets[np.int64(hashes[word]) & BUCKETS - 1] <= commonest:
            start, stop = graph.point_starts[word], graph.point_starts[word + 1]
            for edge in range(start, stop):
                for earlier in range(start, edge):
                    shared[graph.points[edge], graph.points[earlier]] += hashes[word]
            weight = int(np.int64(stop - start))
            steps += weight * weight // 2
    for vertex in range(size):
        for other in range(size):
            sums[vertex] += mixed((shared[vertex, other] + shared[other, vertex]) ^ colours[other])
    return steps + 4 * size * size


@inner_kernel
def by_columns(
    graph: Graph, rows: Array, sides: Array, ranks: Array, colours: Array, cells: Cells, outside: Array, sums: Array
) -> int:
    """Where a column is a sum of the columns of vertices that are alone in their cells, say of which.

    Those columns become pivots, in the order of their colours. The rows from `sides[s]` to `ranks[s]` have one
    already. Later pivots change nothing that this rule reads, so backtracking has only to restore the ranks.
    """
    plain_loops()
    steps, width = 0, rows.shape[1]
    for side in range(len(sides) - 1):
        start, stop = sides[side], sides[side + 1]
        while True:
            steps += (stop - start) * (2 + width) + 3 * len(colours)
            for limb in range(width):
                outside[limb] = ZERO
            for row in range(ranks[side], stop):
                for limb in range(width):
                    outside[limb] |= rows[row, limb]
            column, least = -1, ZERO
            for vertex in range(len(colours)):
                first = graph.members[graph.member_starts[vertex]]
                is_new = cells.sizes[cells.slots[vertex]] == 1 and outside[first >> 6] & bit_at(first) != 0
                if is_new and (column < 0 or colours[vertex] < least):
                    column, least = first, colours[vertex]
            if column < 0:
                break
            pivot_on(rows, start, ranks[side], stop, column)
            ranks[side] += 1
        for row in range(start, ranks[side]):
            colour = mixed(np.uint64(row))
            for limb in range(width):
                rest = rows[row, limb] & ~outside[limb]
                while rest:
                    sums[graph.vertex[64 * limb + lowest_one(rest)]] += colour
                    steps, rest = steps + 2, rest & rest - ONE
    return steps
