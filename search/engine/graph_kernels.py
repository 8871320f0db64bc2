"""Turns packed words into the arrays that the search reads."""

from typing import NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...algebra.echelon_kernels import ONE, ZERO, bit_at, first_one, lowest_one
from ...runtime.bit_counts import ones
from ...runtime.compilation import inner_kernel, plain_kernel, plain_loops

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_FIRST_FACTOR, _SECOND_FACTOR = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_TIER_GROWTH = 3
"""A class begins a new tier if it has so many times the edges of the tier before it. More tiers spare the large
classes, and repeat the small ones. Canonical forms depend on it."""
_LEAST_TIER = 64
"""Fewer edges than these cost less than the counting of cells that follows a tier. Canonical forms depend on it."""


class Graph(NamedTuple):
    """Vertices, which stand for classes of twins, and coloured words on them."""

    vertex: Array
    """That of each position."""
    members: Array
    """The positions, vertex by vertex."""
    member_starts: Array
    colours: Array
    """Of the vertices, before any refinement."""
    points: Array
    """The vertices of each word's ones, or of its zeros where those are fewer, word by word."""
    point_starts: Array
    word_colours: Array
    tiers: Array
    """Where each tier of words begins. Refinement turns to a tier only when the earlier ones split nothing."""


@inner_kernel
def mixed(value: np.uint64) -> np.uint64:
    """Scramble 64-bit values one to one, with the constants of SplitMix64."""
    value = (value + _INCREMENT) * _FIRST_FACTOR
    value = (value ^ value >> np.uint64(29)) * _SECOND_FACTOR
    return value ^ value >> np.uint64(32)


@plain_kernel
def hash_of_words(words: Array, images: Array) -> np.uint64:
    """Return a hash of the set of packed words that a permutation makes of these."""
    plain_loops()
    total = ZERO
    for word in range(len(words)):
        moved = ZERO
        for limb in range(words.shape[1]):
            rest = words[word, limb]
            while rest:
                moved += mixed(np.uint64(images[64 * limb + lowest_one(rest)]))
                rest &= rest - ONE
        total += mixed(moved)
    return total


@inner_kernel
def _split_by_word(support: Array, weight: int, labels: Array, sizes: Array, count: int, work: Array) -> int:
    """Give the ones of a word a new label, in each class that also holds a zero. Return the number of labels."""
    plain_loops()
    hits, renamed = work[5], work[6]
    for index in range(weight):
        hits[labels[support[index]]] += 1
    for index in range(weight):
        label = labels[support[index]]
        if hits[label]:
            renamed[label] = label
            if hits[label] < sizes[label]:
                renamed[label], sizes[count] = count, hits[label]
                sizes[label] -= hits[label]
                count += 1
            hits[label] = 0
        labels[support[index]] = renamed[label]
    return count


@plain_kernel
def split_twins(vertex: Array, rows: Array, is_code: bool, work: Array) -> int:
    """Split the classes that `vertex` numbers from 0, until a swap within any keeps the rows. Return their number.

    Words are kept where their columns are equal. A code, which needs reduced rows, is also kept where the columns
    of its dual are. `work` is zero at first, and has seven rows like `vertex`.
    """
    plain_loops()
    length, support = len(vertex), work[4]
    for dual in range(1 + is_code):
        labels, sizes, count, pivots = work[dual], work[2 + dual], 0, 0
        for position in range(length):
            labels[position] = vertex[position]
            count += sizes[vertex[position]] == 0
            sizes[vertex[position]] += 1
        for word in range(length if dual else len(rows)):
            weight = 0
            if count == length:
                break
            if not dual:
                for limb in range(rows.shape[1]):
                    rest = rows[word, limb]
                    while rest:
                        support[weight] = 64 * limb + lowest_one(rest)
                        weight, rest = weight + 1, rest & rest - ONE
            elif pivots < len(rows) and first_one(rows, pivots) == word:
                pivots += 1
            else:  # Each column without a pivot gives one word of the dual.
                support[0], weight = word, 1
                for row in range(pivots):
                    if rows[row, word >> 6] & bit_at(word):
                        support[weight] = first_one(rows, row)
                        weight += 1
            count = _split_by_word(support, weight, labels, sizes, count, work)
    count = 0
    for position in range(length):
        work[5, position] = work[6, position] = -1
    for position in range(length):
        dual = 1 if work[3, work[1, position]] > 1 else 0
        if work[5 + dual, work[dual, position]] < 0:
            work[5 + dual, work[dual, position]] = count
            count += 1
        vertex[position] = work[5 + dual, work[dual, position]]
    return count


@inner_kernel
def _fill_vertices(graph: Graph, kinds: Array, firsts: Array) -> None:
    plain_loops()
    starts = graph.member_starts
    for limb in range(len(firsts)):
        firsts[limb] = ZERO
    for vertex in graph.vertex:
        starts[vertex] += 1
    for vertex in range(len(graph.colours)):
        starts[vertex + 1] += starts[vertex]
    for position in range(len(graph.vertex) - 1, -1, -1):
        starts[graph.vertex[position]] -= 1
        graph.members[starts[graph.vertex[position]]] = position
    for vertex in range(len(graph.colours)):
        first = graph.members[starts[vertex]]
        firsts[first >> 6] |= bit_at(first)
        graph.colours[vertex] = mixed(mixed(np.uint64(kinds[first])) + np.uint64(starts[vertex + 1] - starts[vertex]))


@plain_kernel
def fill_graph(graph: Graph, words: Array, class_ends: Array, kinds: Array, in_tiers: bool, firsts: Array) -> int:
    """Fill in all but the vertex of each position, and return the number of tiers.

    `kinds` has the colour of each position. `member_starts` is zero at first, and `firsts` is room for a word.
    A word is read at the first member of each vertex. Those of one class and weight share a colour, and for more
    than one tier they must stand together.
    """
    plain_loops()
    _fill_vertices(graph, kinds, firsts)
    size = len(graph.colours)
    edges, number, previous = 0, 0, ZERO
    tiers, class_start = 0, 0
    graph.point_starts[0] = graph.tiers[0] = 0
    for word in range(len(words) + 1):
        colour, shown = ZERO, 0
        if word < len(words):
            while word == class_ends[number]:
                number += 1
            weight = 0
            for limb in range(len(firsts)):
                weight += ones(words[word, limb])
                shown += ones(words[word, limb] & firsts[limb])
            colour = mixed(np.uint64(number << 32 | weight))
        if in_tiers and word and colour != previous:
            before = graph.point_starts[class_start] - graph.point_starts[graph.tiers[tiers]]
            if before >= _LEAST_TIER and edges - graph.point_starts[class_start] >= _TIER_GROWTH * before:
                tiers += 1
                graph.tiers[tiers] = class_start
            class_start = word
        if word == len(words):
            break
        previous, flip = colour, ~ZERO if 2 * shown > size else ZERO
        graph.word_colours[word] = colour ^ flip
        for limb in range(len(firsts)):
            rest = (words[word, limb] ^ flip) & firsts[limb]
            while rest:
                graph.points[edges] = graph.vertex[64 * limb + lowest_one(rest)]
                edges, rest = edges + 1, rest & rest - ONE
        graph.point_starts[word + 1] = edges
    graph.tiers[tiers + 1] = len(words)
    return tiers + 1
