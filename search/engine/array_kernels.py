"""Makes the arrays of the kernels. Python calls these functions for one code, and a kernel for each of a batch."""

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import also_compiled
from .graph_kernels import Graph, fill_graph
from .lightest_kernels import LISTING_STATE, Listing
from .orbit_kernels import Pool
from .projection_kernels import WORDS_PER_POSITION, project_positions
from .refinement_kernels import BUCKETS, Cells
from .tree_kernels import NODE, STATE, Leaves, Levels, Scratch

LARGEST_SECOND_SIDE = 256
"""The columns of a code's larger side refine too, up to this dimension. They split more cells, and slow each node.
Canonical forms depend on it."""
FIRST_MOVES = 64
"""The room for symmetries at the start. More spares pauses, and slows the smallest codes."""
_FIRST_DEPTH = 24
"""Likewise for the depth of the search."""
_MOST_PAIRED = 256
"""Vertices, for the refinement by pairs, which costs their square at each node. Canonical forms depend on it."""
_MOST_TIERS = 64
"""Each tier is larger than the last by a factor, so there are never so many."""


@also_compiled
def projections(rows: Array, length: int) -> Array:
    """Return the packed projections of all positions that have any, or none if the hull is large."""
    dimension, width = rows.shape
    words = np.empty((WORDS_PER_POSITION * length, width), np.uint64)
    return words[: project_positions(rows, length, np.zeros((dimension, 2 * width), np.uint64), words)]


@also_compiled
def new_listing(rows: Array, length: int, plan: tuple[int, int, int, int]) -> tuple[Listing, Array]:
    """Return the arrays and the state with which a listing begins."""
    (dimension, width), (heaviest, bases, depth, tails) = rows.shape, plan
    states = np.zeros(1, LISTING_STATE)
    states[0]["limit"] = heaviest
    listing = Listing(
        np.zeros((bases + 1, dimension + 1, width), np.uint64),
        np.zeros((bases, 2), np.int64),
        np.empty(2 * dimension + 2, np.int64),
        np.zeros((depth + 1, dimension + 1), np.int64),
        np.empty((width, tails), np.uint64),
        np.empty((3 * tails, width), np.uint64),
        np.empty(3 * tails, np.int32),
        np.empty(3 * tails, np.int32),
        np.zeros((2, length + 1), np.int64),
    )
    return listing, states


@also_compiled
def new_graph(vertex: Array, size: int, kinds: Array, words: Array, class_ends: Array, in_tiers: bool) -> Graph:
    """Return the graph of packed words on `size` vertices."""
    count, width = words.shape
    members, member_starts = np.empty(len(vertex), np.int32), np.zeros(size + 1, np.int32)
    colours, word_colours = np.empty(size, np.uint64), np.empty(count, np.uint64)
    points = np.empty(count * (size // 2), np.uint32)  # The pages that stay unused take no memory.
    starts, tiers = np.empty(count + 1, np.uint32), np.empty(_MOST_TIERS, np.int64)
    graph = Graph(vertex, members, member_starts, colours, points, starts, word_colours, tiers)
    used = fill_graph(graph, words, class_ends, kinds, in_tiers, np.empty(width, np.uint64))
    return Graph(vertex, members, member_starts, colours, points, starts, word_colours, tiers[: used + 1])


@also_compiled
def new_tree(
    graph: Graph, width: int, sides: Array, codes: int, room: int, with_pairs: bool
) -> tuple[Levels, Leaves, Pool, Cells, Scratch, Array]:
    """Return the arrays and the state with which a search begins, with `room` for moves."""
    size, slots = len(graph.colours), 8
    depth, paired = min(size + 1, _FIRST_DEPTH), size if with_pairs and size <= _MOST_PAIRED else 0
    while slots < 4 * size:
        slots *= 2
    levels = Levels(
        np.empty(depth, NODE),
        np.empty((depth, size), np.uint64),
        np.empty((depth, size), np.uint64),
        np.zeros((depth, len(sides)), np.int64),
        np.empty((depth, size), np.int32),
        np.empty(depth, np.int32),
    )
    leaves = Leaves(
        np.zeros((3, size + 1), np.int32),
        np.empty((3, (size + 1) * (len(graph.tiers) + 1)), np.uint64),
        np.empty((3, size), np.int32),
        np.zeros((3, 1 + sides[codes], width), np.uint64),
    )
    pool = Pool(
        np.empty((room, size), np.int32),
        np.empty(room, np.int32),
        np.empty(room, np.int32),
        np.empty((depth, size), np.int32),
        np.empty((3, size), np.int32),
    )
    cells = Cells(np.empty(slots, np.uint64), np.zeros(slots, np.int32), np.zeros(size, np.int32))
    scratch = Scratch(
        np.empty(size, np.uint64),
        np.empty(len(graph.word_colours), np.uint64),
        np.empty(width, np.uint64),
        np.empty(BUCKETS, np.int32),
        np.empty((paired, paired), np.uint64),
        np.empty(len(graph.vertex), np.int32),
    )
    states = np.zeros(1, STATE)
    states[0]["compared"] = codes
    states[0]["depth"] = states[0]["top"] = states[0]["base_length"] = -1
    return levels, leaves, pool, cells, scratch, states
