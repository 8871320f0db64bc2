"""Lists the lightest words of a code until they span it, by the method of Brouwer and Zimmermann.

A *pass* goes through the sums of one number of rows of one systematic basis, or through all words where that is
cheaper. Each sum is a *head* plus an entry of a table of *tails*. The `limit` on the weight only ever falls.
"""

from typing import Any, NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...algebra.echelon_kernels import ZERO, bit_at, first_one, lowest_one, pivot_on
from ...runtime.bit_counts import ones
from ...runtime.compilation import inner_kernel, plain_kernel, plain_loops

LISTED, PAUSED, FULL = range(3)
_ALL_WORDS = -1
_MOST_EDGES = 20_000_000
"""The words end before the weight that would take their graph past this size, which bounds the memory.
Canonical forms depend on it."""
_BLOCK = 64
"""Tails that are screened at once. Longer blocks vectorise better, and are more often gone through again."""
_TAIL_BITS = 8
"""A pass through all words has 2^8 tails. More would spare heads, and slow the smallest codes."""
_SHARE_BEFORE_ALL = 8
"""All words are gone through once the passes have cost an eighth as much. Waiting longer may spare that."""

LISTING_STATE = np.dtype(
    [
        ("limit", int),
        ("edges", int),  # Of the words that were found, up to the limit.
        ("found", int),
        ("spans", int),  # Whether the words up to the limit are known to span the code.
        ("divisor", int),  # Of all weights: 1 or 2.
        ("basis", int),  # That of the current pass.
        ("level", int),  # How many of its rows are added. It is 0 between passes.
        ("depth", int),  # How many of them are in a tail.
        ("tails", int),  # Where those begin in the table.
        ("heads", int),  # How many were gone through.
        ("sums", float),
        ("steps", int),
    ]
)


class Listing(NamedTuple):
    """The bases, the current pass, and the words that were found."""

    bases: Array
    """Each basis, and in a last row its pivots as a word. One more, at the end, is room to work."""
    progress: Array
    """For each basis, how many of its pivots the earlier bases have too, and the last level that it has finished."""
    head: Array
    below: Array
    """Entry [d, i] is the number of ways to choose d rows before row i."""
    tails: Array
    words: Array
    weights: Array
    order: Array
    """Receives the numbers of the chosen words, the lightest first."""
    counts: Array
    """Two rows with an entry for each weight: the words that were found, and room to work."""


@inner_kernel
def _edges(weight: int, length: int) -> int:
    """A word costs its ones or its zeros, and room for its bits."""
    return min(weight, length - weight) + 8 + length // 32


@inner_kernel
def _make_bases(listing: Listing, rows: Array, state: Any) -> None:
    """Give each basis as many new pivots as there can be."""
    plain_loops()
    (dimension, width), length = rows.shape, listing.counts.shape[1] - 1
    used, heaviest = listing.bases[-1, dimension], 0
    state.divisor = 2
    for number in range(len(listing.progress)):
        basis, rank = listing.bases[number], 0
        for row in range(dimension):
            weight = 0
            for limb in range(width):
                basis[row, limb] = rows[row, limb]
                weight += ones(rows[row, limb])
            heaviest = max(heaviest, weight)
            if weight & 1:
                state.divisor = 1
        for turn in range(2 * length):
            is_old, column = turn >= length, turn % length
            was_used = (used[column >> 6] & bit_at(column)) != 0
            if rank < dimension and was_used == is_old and pivot_on(basis, 0, rank, dimension, column):
                basis[dimension, column >> 6] |= bit_at(column)
                listing.progress[number, 0] += is_old
                rank += 1
        for limb in range(width):
            used[limb] |= basis[dimension, limb]
        state.steps += 4 * length + dimension * dimension * (2 + width)
    state.limit = min(state.limit, heaviest)
    for limb in range(width):
        listing.tails[limb, 0] = ZERO
    for row in range(dimension + 1):
        listing.below[0, row] = 1
        for depth in range(1, len(listing.below) if row else 0):
            listing.below[depth, row] = listing.below[depth, row - 1] + listing.below[depth - 1, row - 1]


@inner_kernel
def _choose_words(listing: Listing, state: Any) -> int:
    """Drop the words past the limit, and lower it to where the rest span. Return how many are in `order`.

    Those are the classes of one weight that add to the span of the lighter ones.
    """
    plain_loops()
    words, weights, order, starts = listing.words, listing.weights, listing.order, listing.counts[1]
    basis, width, length = listing.bases[-1], words.shape[1], len(starts) - 1
    kept = 0
    for weight in range(state.limit + 1):
        starts[weight] = kept
        kept += listing.counts[0, weight]
    kept = 0
    for word in range(state.found):
        if weights[word] <= state.limit:
            for limb in range(width):
                words[kept, limb] = words[word, limb]
            weights[kept], order[starts[weights[word]]] = weights[word], kept
            starts[weights[kept]] += 1
            kept += 1
    state.found, state.edges = kept, 0
    rank, chosen, start = 0, 0, 0
    for weight in range(state.limit + 1):
        before, stop = rank, start + listing.counts[0, weight]
        for index in range(start, stop):
            if rank == len(basis) - 1:
                break
            remainder = ZERO
            for limb in range(width):
                basis[rank, limb] = words[order[index], limb]
            for row in range(rank):
                pivot = listing.head[len(basis) + row]
                if basis[rank, pivot >> 6] & bit_at(pivot):
                    for limb in range(width):
                        basis[rank, limb] ^= basis[row, limb]
            for limb in range(width):
                remainder |= basis[rank, limb]
            state.steps += (4 + rank) * (2 + width)
            if remainder:
                listing.head[len(basis) + rank] = first_one(basis, rank)
                rank += 1
        for index in range(start, stop if rank > before else start):
            order[chosen] = order[index]
            chosen += 1
        state.edges += (stop - start) * _edges(weight, length)
        state.spans, start = rank == len(basis) - 1, stop
        if state.spans:
            state.limit = weight
            break
    return chosen


@inner_kernel
def _begin_pass(listing: Listing, state: Any) -> bool:
    """Choose the pass that soonest raises the weight of any word not yet seen. Return false if none is needed."""
    plain_loops()
    progress, tails, dimension = listing.progress, listing.tails, listing.bases.shape[1] - 1
    unseen, soonest = 0, dimension + 1
    for number in range(len(progress)):
        old, done = progress[number, 0], progress[number, 1]
        if done == dimension:
            return False
        unseen += max(0, done + 1 - old)
        if max(old, done + 1) < soonest:
            soonest, state.basis = max(old, done + 1), number
    if unseen + unseen % state.divisor > state.limit:
        return False
    state.level, state.heads, sums = progress[state.basis, 1] + 1, 0, 1.0
    for taken in range(state.level):
        sums *= (dimension - taken) / (taken + 1)
    state.sums += sums
    basis, is_all = listing.bases[state.basis], dimension < 62 and _SHARE_BEFORE_ALL * state.sums > 1 << dimension
    state.depth = min(dimension, _TAIL_BITS) if is_all else min(state.level - 1, len(listing.below) - 1)
    state.tails, filled = 0, 1
    for depth in range(state.depth):
        source, state.tails = state.tails, 0 if is_all else filled
        for row in range(depth, depth + 1 if is_all else dimension):
            size = filled if is_all else listing.below[depth, row]
            for limb in range(len(tails)):
                for tail in range(size):
                    tails[limb, filled + tail] = tails[limb, source + tail] ^ basis[row, limb]
            filled += size
    for index in range(state.level - state.depth):
        listing.head[index] = state.depth + index
    if is_all:
        state.level = _ALL_WORDS
    state.steps += filled * len(tails)
    return True


@inner_kernel
def _has_light_sum(tails: Array, limb: np.uint64, limit: int) -> bool:
    signs = 0
    for index in range(len(tails)):
        signs |= ones(tails[index] ^ limb) - limit - 1
    return signs < 0


@inner_kernel
def _add_word(listing: Listing, total: Array, tail: int, weight: int, state: Any) -> None:
    """Add a sum, unless a finished pass has given it."""
    plain_loops()
    word, length = listing.words[state.found], listing.counts.shape[1] - 1
    for limb in range(len(total)):
        word[limb] = total[limb] ^ listing.tails[limb, tail]
    state.steps += 20 + 2 * len(total) * len(listing.progress)
    for number in range(len(listing.progress)):
        level = 0
        for limb in range(len(total)):
            level += ones(word[limb] & listing.bases[number, -1, limb])
        if level <= listing.progress[number, 1]:
            return
    listing.weights[state.found] = weight
    listing.counts[0, weight] += 1
    state.found += 1
    state.edges += _edges(weight, length)
    while state.edges > _MOST_EDGES:
        state.edges -= listing.counts[0, state.limit] * _edges(state.limit, length)
        state.limit -= 1


@inner_kernel
def _next_head(listing: Listing, total: Array, state: Any) -> int:
    """Write the sum of the next head, and return how many tails go with it, or 0 at the end of the pass."""
    plain_loops()
    head, basis = listing.head, listing.bases[state.basis]
    dimension, size = len(basis) - 1, state.level - state.depth
    if state.level == _ALL_WORDS:  # A Gray code changes one row at a time.
        if state.heads >> dimension - state.depth:
            return 0
        for limb in range(len(total)):
            if state.heads:
                total[limb] ^= basis[state.depth + lowest_one(np.uint64(state.heads)), limb]
            else:
                total[limb] = ZERO
        return 1 << state.depth
    if state.heads:
        place = 0
        while place + 1 < size and head[place] + 1 == head[place + 1]:
            head[place] = state.depth + place
            place += 1
        head[place] += 1
    if head[size - 1] == dimension:
        return 0
    for limb in range(len(total)):
        total[limb] = ZERO
        for index in range(size):
            total[limb] ^= basis[head[index], limb]
    return listing.below[state.depth, head[0]]


@plain_kernel
def list_lightest(listing: Listing, rows: Array, states: Array, most_steps: int) -> tuple[int, int]:
    """Go on from where the last call stopped. Return why this one stops, and at the end the number of chosen words."""
    state, tails, width = states[0], listing.tails, rows.shape[1]
    total = listing.bases[-1, -1]
    if state.steps == 0:
        _make_bases(listing, rows, state)
    while state.steps <= most_steps:
        if state.level == 0 or len(listing.words) - state.found < tails.shape[1]:
            chosen = _choose_words(listing, state)
            if state.level == 0 and not _begin_pass(listing, state):
                return LISTED, chosen
            if len(listing.words) - 2 * state.found < tails.shape[1]:
                return FULL, 0
        count = _next_head(listing, total, state)
        state.heads += 1
        state.steps += 10 + 4 * width + count // 3
        if count == 0:
            listing.progress[state.basis, 1] = len(rows) if state.level == _ALL_WORDS else state.level
            state.level = 0
        for start in range(state.tails, state.tails + count, _BLOCK):
            stop = min(start + _BLOCK, state.tails + count)
            if not _has_light_sum(tails[0, start:stop], total[0], state.limit):
                continue
            state.steps += (stop - start) * width
            for tail in range(start, stop):
                weight, limb = 0, 0
                while limb < width and weight <= state.limit:
                    weight += ones(tails[limb, tail] ^ total[limb])
                    limb += 1
                if weight <= state.limit:
                    _add_word(listing, total, tail, weight, state)
    return PAUSED, 0
