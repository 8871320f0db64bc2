"""Rounds of Stern's search, on an information set that moves by a few pivots in between (Canteaut and Chabaud).

`basis[w, i]` is machine word w of row i of the systematic basis, outside the information set. Row i has its one at
the position `inside[i]`, and bit j stands at `outside[j]`. The window is the lowest bits of machine word 0.
"""

import numpy as np

from ...runtime.bit_counts import ones
from ...runtime.compilation import inner_kernel, kernel
from ...runtime.lanes import PLACES, load, lowest_bit, splat_integer, weights_below
from ..bits import Array

Form = tuple[Array, Array, Array]
"""`basis`, `inside` and `outside`."""
Shape = tuple[int, int, int, int]
"""The rows in the left half, the rows in both halves, the bits of the window, and the pivots before a round."""

STEPS_PER_SUM = 3
STEPS_PER_CANDIDATE = 20
MARK_BITS = 4
BUCKET = 2 * PLACES

_ONE = np.uint64(1)
_NO_ROW = 0xFFFF


@inner_kernel
def _random_below(state: Array, bound: int) -> int:
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64((state[0] >> np.uint64(32)) * np.uint64(bound) >> np.uint64(32))  # type: ignore[return-value]


@inner_kernel
def _pivot(form: Form, column: int, state: Array, holders: Array) -> None:
    """Exchange an outside position, which is not zero in all words, for a random one of the information set."""
    basis, inside, outside = form
    place, bit = column >> 6, np.uint64(column & 63)
    for other in range(len(inside)):
        holders[other] = np.uint64(0) - (basis[place, other] >> bit & _ONE)
    row = _random_below(state, len(inside))
    while not holders[row]:
        row = row + 1 if row + 1 < len(inside) else 0
    holders[row] = 0
    for word in range(len(basis)):
        added = basis[word, row] ^ (_ONE << bit if word == place else np.uint64(0))
        for other in range(len(inside)):
            basis[word, other] ^= holders[other] & added
    inside[row], outside[column] = outside[column], inside[row]


@inner_kernel
def _shuffle(form: Form, count: int, state: Array) -> None:
    """Bring `count` random rows to the front."""
    basis, inside, _ = form
    for row in range(count):
        other = row + _random_below(state, len(inside) - row)
        inside[row], inside[other] = inside[other], inside[row]
        for word in range(len(basis)):
            basis[word, row], basis[word, other] = basis[word, other], basis[word, row]


@inner_kernel
def _list_sums(rows: Array, start: int, stop: int, window: int, mark: int, listed: tuple[Array, Array, Array]) -> int:
    """List the sums of up to two rows: their windows, their other bits, and the rows as two 16-bit numbers.

    Each row of a sum also sets a bit from `mark` on, so that the ones in the information set are counted too.
    """
    keys, rests, names = listed
    mask, shift = (_ONE << np.uint64(window)) - _ONE, np.uint64(window)
    keys[0], rests[0], names[0] = 0, 0, _NO_ROW << 16 | _NO_ROW
    count = np.uint64(1)
    for high in range(start, stop):
        word = rows[high]
        keys[count], names[count] = word & mask, high << 16 | _NO_ROW
        rests[count] = word >> shift << np.uint64(MARK_BITS) | np.uint64(1 << mark)
        count += _ONE
        for low in range(np.uint64(start), np.uint64(high)):
            total = word ^ rows[low]
            keys[count], names[count] = total & mask, np.uint64(high << 16) | low
            rests[count] = total >> shift << np.uint64(MARK_BITS) | np.uint64(3 << mark)
            count += _ONE
    return np.int64(count)  # type: ignore[return-value]


@inner_kernel
def _near(table: Array, bucket: int, word: np.uint64, most: int) -> np.uint64:
    """Return a bit for each entry of the bucket, set if it differs from the word in at most so many bits."""
    words, limits = splat_integer(word), splat_integer(most + 1)
    first = weights_below(load(table, 2 * bucket) ^ words, limits)
    second = weights_below(load(table, 2 * bucket + 1) ^ words, limits)
    return first | second << np.uint64(PLACES)


@inner_kernel
def _add_rows(basis: Array, rows: np.uint64, total: Array) -> int:
    """Add the rows that four 16-bit numbers name into `total`, and return the weight of their codeword."""
    weight = 0
    for word in range(len(total)):
        total[word] = 0
    for shift in range(0, 64, 16):
        row = rows >> np.uint64(shift) & np.uint64(_NO_ROW)
        if row != _NO_ROW:
            weight += 1
            for word in range(len(total)):
                total[word] ^= basis[word, row]
    for word in range(len(total)):
        weight += ones(total[word])
    return weight


@inner_kernel
def _write(form: Form, rows: np.uint64, total: Array, hit: Array) -> None:
    _, inside, outside = form
    for shift in range(0, 64, 16):
        row = rows >> np.uint64(shift) & np.uint64(_NO_ROW)
        if row != _NO_ROW:
            hit[inside[row] >> 6] |= _ONE << np.uint64(inside[row] & 63)
    for word in range(len(total)):
        bits = total[word]
        while bits:
            position = outside[64 * word + lowest_bit(bits)]
            hit[position >> 6] |= _ONE << np.uint64(position & 63)
            bits &= bits - _ONE


@kernel
def collide(
    form: Form, shape: Shape, state: Array, limits: tuple[int, int, int], rounds: tuple[int, int], hits: Array
) -> tuple[int, int]:
    """Write words into `hits`, which is zero, until it is full or the steps are spent. Return how many of each.

    `limits` has the lowest and highest weight, and the most ones that a candidate may show in its first machine word.
    `rounds` has the steps of one round without its candidates, and the steps after which no round begins.
    """
    basis, inside, outside = form
    left, both, window, pivots = shape
    lowest, highest, shown = limits
    most = 1 + both * (both + 2) // 8 + both
    listed = np.empty(most, np.uint32), np.empty(most, np.uint64), np.empty(most, np.uint32)
    keys, rests, names = listed
    # A bucket is two vectors. What overflows it is lost, and what an earlier round left in it is skipped.
    filled = np.empty(1 << window, np.uint32)
    table, owners = np.zeros(BUCKET << window, np.uint64), np.empty(BUCKET << window, np.uint32)
    holders, total = np.empty(len(inside), np.uint64), np.empty(len(basis), np.uint64)
    found = steps = 0
    while steps < rounds[1]:
        steps += rounds[0]
        for pivot in range(pivots):
            _pivot(form, pivot if pivot < window else _random_below(state, len(outside)), state, holders)
        _shuffle(form, both, state)
        for bucket in range(len(filled)):
            filled[bucket] = 0
        for entry in range(_list_sums(basis[0], 0, left, window, 0, listed)):
            key = keys[entry]
            slot = np.uint64(key * BUCKET + (filled[key] & (BUCKET - 1)))
            table[slot], owners[slot] = rests[entry], names[entry]
            filled[key] += 1
        for entry in range(_list_sums(basis[0], left, both, window, 2, listed)):
            start = keys[entry] * BUCKET
            near = _near(table, keys[entry], rests[entry], shown)
            while near and lowest_bit(near) < filled[keys[entry]]:
                rows = np.uint64(owners[start + lowest_bit(near)]) << np.uint64(32) | np.uint64(names[entry])
                near &= near - _ONE
                steps += STEPS_PER_CANDIDATE + 4 * len(total)
                if lowest <= _add_rows(basis, rows, total) <= highest:
                    _write(form, rows, total, hits[found])
                    found += 1
                    if found == len(hits):
                        return found, steps
    return found, steps
