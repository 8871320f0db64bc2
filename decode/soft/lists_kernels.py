"""Compiled posteriors from a list, with an estimate for the codewords outside it.

The least reliable independent columns form a basis. Each pattern of flips among the other positions gives
one codeword, which weighs e^−cost. The likeliest patterns are listed. A pattern that is not listed counts
as if it gave random bits on the basis, as in soft-output GRAND (Yuan, Médard, Galligan and Duffy).

The patterns form a tree: a child adds one flip, more reliable than all of its parent's. So what is not
listed is a sum over the children not yet made, and no weight is found by a subtraction from 1.
"""

import math
from typing import NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import inner_kernel, kernel, plain_loops
from ..decoder_kernels import reduce_column

_DEAREST = 200.0
"""A word whose decision costs more is scaled down to this, so that float64 holds the weights."""
_LARGEST = 450.0
_ROUNDING = 1e-15
_BAR_STEP = 0.25


class _Listed(NamedTuple):
    """The listed patterns. Number 0 has no flips."""

    parent: Array
    last: Array
    """The flip that it adds to its parent's."""
    following: Array
    """The flip of its next child."""
    weight: Array
    """That of its own flips."""
    octets: Array
    """The flips that it demands on the basis."""
    mass: Array
    """The weight of its codeword."""


@kernel
def weigh_words(llr: Array, order: Array, bits: Array, valid: Array, columns: Array, rank: int, size: int) -> Array:
    """Replace the LLRs by posterior ones, and return the decisions' probabilities. `order` sorts by reliability."""
    count, length = llr.shape
    width, free, groups = columns.shape[1], length - rank, (rank + 7) // 8
    rows, leads = np.empty((rank + 1, 2 * width), np.uint64), np.empty(rank + 1, np.int64)
    basis, others = np.empty(rank + 1, np.uint32), np.empty(free + 1, np.uint32)
    demands, syndrome = np.empty((free + 1, groups), np.uint8), np.empty(width, np.uint64)
    odds, rising, tails = np.empty(length), np.empty(free + 1), np.empty(free + 1)
    tables, sums = np.empty((groups, 256)), np.empty((groups, 256))
    flipped, open_from, probabilities = np.empty(length), np.empty(free + 1), np.zeros(count)
    tree = _Listed(
        np.zeros(size, np.uint32), np.zeros(size, np.uint32), np.empty(size, np.uint32),
        np.empty(size), np.empty((size, groups), np.uint8), np.empty(size),
    )  # fmt: skip
    for index in range(count):
        word, cost = llr[index], 0.0
        for w in range(width):
            syndrome[w] = 0
            for p in range(length):
                syndrome[w] ^= columns[p, w] if word[p] < 0 else np.uint64(0)
        for p in range(length):
            cost += abs(word[p]) if valid[index] and bits[index, p] != (word[p] < 0) else 0.0
        scale = min(1.0, _DEAREST / cost)
        for p in range(length):
            odds[p] = math.exp(-min(scale * abs(word[p]), 2 * _LARGEST))

        found = 0
        for place in range(length + 1):
            p, known = order[index, min(place, length - 1)], place - found
            if reduce_column(rows, found, leads, columns[p] if place < length else syndrome):
                basis[found], found = p, found + 1
                continue
            others[known], rising[known] = p, odds[p] if place < length else 0.0
            for g in range(groups):
                demands[known, g] = rows[found, width + (g >> 3)] >> np.uint64(8 * (g & 7)) & np.uint64(255)
        average = _tabulate(odds, basis, rank, rising, tables, tails)
        if tails[0] > 1e200:  # Hundreds of bits are as good as erased, and no list can say anything.
            continue

        listed = _grow(tree, demands, rising, tables)
        decided = math.exp(-scale * cost) if valid[index] else 0.0
        own = _find(tree, listed, word, bits[index], others) if valid[index] else -1
        inside, outside = _add_up(tree, listed, own, rising, tails, average, sums, open_from, others, flipped)
        for b in range(rank - 1, -1, -1):  # Each step folds a table of sums in half.
            mass, half = outside * odds[basis[b]] / (1 + odds[basis[b]]), np.uint64(1 << (b & 7))
            for octet in range(half):
                mass += sums[b >> 3, half + octet]
                sums[b >> 3, octet] += sums[b >> 3, half + octet]
            flipped[basis[b]] = mass
        rest = inside + outside
        probabilities[index] = decided / (decided + rest) if valid[index] else 0.0
        for p in range(length):
            moved = bits[index, p] != (word[p] < 0)
            against = flipped[p] + (decided if moved else 0.0)
            favour = max(rest - flipped[p], _ROUNDING * rest) + (0.0 if moved else decided)
            if against + favour > 0:
                lean = math.log(favour / against) / scale
                if abs(lean) > _LARGEST / scale:  # The other side's weight has underflowed.
                    lean = max(abs(word[p]), _LARGEST / scale) if lean > 0 else -_LARGEST / scale
                word[p] = -lean if word[p] < 0 else lean
    return probabilities


@inner_kernel
def _tabulate(odds: Array, basis: Array, rank: int, rising: Array, tables: Array, tails: Array) -> float:
    """Weigh the flips on each eight bits of the basis, and all patterns from each flip on. Return the basis's mean."""
    plain_loops()
    average = 1.0
    for b in range(rank):
        table, half = tables[b >> 3], 1 << (b & 7)
        table[0] = 1.0
        for octet in range(half):
            table[np.uint64(half + octet)] = table[np.uint64(octet)] * odds[basis[b]]
        average *= (1 + odds[basis[b]]) / 2
    tails[-1] = 0.0
    for j in range(len(tails) - 2, -1, -1):
        tails[j] = tails[j + 1] + rising[j] * (1 + tails[j + 1])
    return average


@inner_kernel
def _grow(tree: _Listed, demands: Array, rising: Array, tables: Array) -> int:
    """List all patterns above a falling bar, until the list is full or none is left."""
    plain_loops()
    mass = 1.0
    for g in range(len(tables)):
        tree.octets[0, g] = demands[-1, g]
        mass *= tables[g, demands[-1, g]]
    tree.following[0], tree.weight[0], tree.mass[0] = 0, 1.0, mass
    listed, bar = np.uint64(1), rising[0]
    while bar > 0:
        node, highest = np.uint64(0), 0.0
        while node < listed:
            j, weight = np.uint64(tree.following[node]), tree.weight[node]
            while weight * rising[j] >= bar:
                if listed == len(tree.mass):
                    tree.following[node] = j
                    return len(tree.mass)
                mass = tree.weight[listed] = weight * rising[j]
                for g in range(len(tables)):
                    octet = tree.octets[listed, g] = tree.octets[node, g] ^ demands[j, g]
                    mass *= tables[g, np.uint8(octet)]
                tree.parent[listed], tree.last[listed], tree.mass[listed] = node, j, mass
                j += np.uint64(1)
                tree.following[listed] = j
                listed += np.uint64(1)
            tree.following[node] = j
            highest = max(highest, weight * rising[j])
            node += np.uint64(1)
        bar = min(bar * _BAR_STEP, highest)
    return int(listed)


@inner_kernel
def _find(tree: _Listed, listed: int, word: Array, bits: Array, others: Array) -> int:
    """Return the decision's number in the list, or −1. A child always stands after its parent."""
    plain_loops()
    node = 0
    for j in range(len(others) - 1):
        if bits[others[j]] != (word[others[j]] < 0):
            child = node + 1
            while child < listed and (tree.parent[child] != node or tree.last[child] != j):
                child += 1
            if child == listed:
                return -1
            node = child
    return node


@inner_kernel
def _add_up(
    tree: _Listed, listed: int, own: int, rising: Array, tails: Array, average: float, sums: Array, open_from: Array,
    others: Array, flipped: Array,
) -> tuple[float, float]:  # fmt: skip
    """Return the weight of the listed codewords other than `own`, and that of the rest.

    `flipped` gets the part of both that flips each position outside the basis, and `sums` the part of the
    first that demands each octet.
    """
    plain_loops()
    for g in range(len(sums)):
        for octet in range(256):
            sums[g, octet] = 0.0
    for j in range(len(others) - 1):
        flipped[others[j]], open_from[j] = 0.0, 0.0
    if own >= 0:
        tree.mass[own] = 0.0
    inside, outside = 0.0, 0.0
    for node in range(np.uint64(listed)):
        mass, share = tree.mass[node], average * tree.weight[node]
        for g in range(len(sums)):
            sums[g, tree.octets[node, g]] += mass
        open_from[tree.following[node]] += share
        share *= tails[tree.following[node]]
        inside, outside, tree.mass[node] = inside + mass, outside + share, mass + share
    for child in range(listed - 1, 0, -1):
        mass = tree.mass[np.uint64(child)]
        tree.mass[tree.parent[np.uint64(child)]] += mass
        flipped[others[tree.last[np.uint64(child)]]] += mass
    # The patterns that agree with a listed one up to its next child, and are free from there on.
    free = 0.0
    for j in range(len(others) - 1):
        free += open_from[j]
        flipped[others[j]] += free * rising[j] * (1 + tails[j + 1])
        free *= 1 + rising[j]
    return inside, outside
