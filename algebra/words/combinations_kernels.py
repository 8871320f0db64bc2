"""Walks over combinations of rows, each split into a head of high indices and a tail of low ones.

Tails are numbered in colexicographic order, so those below a head are the first `below[head[0]]`
entries of a table. A hit is returned as the head's indices, then the tail's number.
"""

import numpy as np

from ...runtime.bit_counts import ones
from ...runtime.compilation import kernel
from ..bits import Array

Tables = tuple[Array, Array, Array, Array]

_BLOCK = 512


@kernel
def _advance(head: Array, lowest: int) -> None:
    """Step to the next head. The last index may run past the rows, after the last head."""
    place = 0
    while place + 1 < len(head) and head[place] + 1 == head[place + 1]:
        head[place] = lowest + place
        place += 1
    head[place] += 1


@kernel
def _record(hit: Array, head: Array, tail: int) -> None:
    for place in range(len(head)):
        hit[place] = head[place]
    hit[len(head)] = tail


@kernel
def _least_weight(tails: Array, word: np.uint64) -> int:
    least = 64
    for index in range(len(tails)):
        least = min(least, ones(tails[index] ^ word))
    return least


@kernel
def _add_weights(weights: Array, tails: Array, word: np.uint64) -> int:
    least = 1 << 40
    for index in range(len(tails)):
        weights[index] += ones(tails[index] ^ word)
        least = min(least, weights[index])
    return least


@kernel
def light_sums(
    head: Array, heads: int, lowest: int, below: Array, hits: Array, rows: Array, table: Array, limit: int
) -> int:
    """Find the sums with at most `limit` ones. `table[w]` has word w of every tail's sum. Stops when `hits` is full."""
    count, width = 0, rows.shape[1]
    total, weights = np.empty(width, np.uint64), np.empty(_BLOCK, np.int64)
    for _ in range(heads):
        first = np.uint64(0)
        for index in head:
            first ^= rows[index, 0]
        size = below[head[0]]
        for start in range(0, size, _BLOCK):
            stop = min(start + _BLOCK, size)
            if _least_weight(table[0, start:stop], first) > limit:
                continue
            weights[: stop - start] = 0
            least = 0
            for word in range(width):
                total[word] = 0
                for index in head:
                    total[word] ^= rows[index, word]
                least = _add_weights(weights, table[word, start:stop], total[word])
                if least > limit:
                    break
            if least > limit:
                continue
            for tail in range(start, stop):
                if weights[tail - start] <= limit:
                    _record(hits[count], head, tail)
                    count += 1
                    if count == len(hits):
                        return count
        _advance(head, lowest)
    return count


@kernel
def chain_sums(sums: Array, present: Array, newest: Array, older: Array) -> None:
    """Hash the tails by their sums, into a bit set and into chains that begin with the lowest tail."""
    for tail in range(len(sums) - 1, -1, -1):
        present[sums[tail] & np.uint64(len(present) - 1)] |= _bit_of(sums[tail])
        bucket = sums[tail] & np.uint64(len(newest) - 1)
        older[tail] = newest[bucket]
        newest[bucket] = tail


@kernel
def _bit_of(total: np.uint64) -> np.uint64:
    return np.uint64(1) << (total >> np.uint64(58))


@kernel
def zero_sums(head: Array, heads: int, lowest: int, below: Array, hits: Array, columns: Array, tables: Tables) -> int:
    """Find the heads and tails with equal sums. A chain ends with `len(sums)`. Stops when `hits` is full.

    The bit set is small and nearly always says no, which lets the processor overlap the look-ups.
    """
    sums, present, newest, older = tables
    count = 0
    while heads:
        rest = np.uint64(0)
        for index in head[1:]:
            rest ^= columns[index]
        start = head[0]
        stop = min(start + heads, head[1] if len(head) > 1 else len(columns))
        for first in range(start, stop):
            total = rest ^ columns[first]
            if not present[total & np.uint64(len(present) - 1)] & _bit_of(total):
                continue
            tail = newest[total & np.uint64(len(newest) - 1)]
            while tail < below[first]:
                if sums[tail] == total:
                    head[0] = first
                    _record(hits[count], head, tail)
                    count += 1
                    if count == len(hits):
                        return count
                tail = older[tail]
        heads -= stop - start
        head[0] = stop - 1
        _advance(head, lowest)
    return count
