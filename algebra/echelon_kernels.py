"""Gaussian elimination on packed rows. `bits.eliminate` is its twin in numpy, which needs no compiler."""

import numpy as np

from ..runtime.bit_counts import ones
from ..runtime.compilation import inner_kernel, plain_kernel, plain_loops
from .bits import Array

ZERO, ONE = np.uint64(0), np.uint64(1)


@inner_kernel
def bit_at(position: int) -> np.uint64:
    """Return the bit of a position within its machine word, which has the number `position >> 6`."""
    return ONE << np.uint64(position & 63)


@inner_kernel
def lowest_one(limb: np.uint64) -> int:
    """Return the place of the lowest one of a machine word."""
    return ones((limb - ONE) & ~limb)


@inner_kernel
def pivot_on(rows: Array, start: int, rank: int, stop: int, column: int) -> bool:
    """Make row `rank` the only one from `start` to `stop` with a one in the column. Only later rows may be taken."""
    plain_loops()
    limb, bit = column >> 6, bit_at(column)
    chosen = rank
    while chosen < stop and not rows[chosen, limb] & bit:
        chosen += 1
    if chosen == stop:
        return False
    for place in range(rows.shape[1]):
        rows[chosen, place], rows[rank, place] = rows[rank, place], rows[chosen, place]
    for row in range(start, stop):
        if row != rank and rows[row, limb] & bit:
            for place in range(rows.shape[1]):
                rows[row, place] ^= rows[rank, place]
    return True


@inner_kernel
def reduce_rows(rows: Array, start: int, stop: int, length: int) -> int:
    """Bring the rows from `start` to `stop` into reduced echelon form, and return where the zero rows begin."""
    rank = start
    for column in range(length):
        if rank < stop and pivot_on(rows, start, rank, stop, column):
            rank += 1
    return rank


@inner_kernel
def first_one(rows: Array, row: int) -> int:
    """Return the position of the first one of a row that is not zero."""
    limb = 0
    while not rows[row, limb]:
        limb += 1
    return 64 * limb + lowest_one(rows[row, limb])


@plain_kernel
def reduce_in_place(rows: Array, length: int, pivots: Array) -> int:
    """Bring the rows into reduced echelon form, write their pivot columns, and return the rank."""
    rank = reduce_rows(rows, 0, len(rows), length)
    for row in range(rank):
        pivots[row] = first_one(rows, row)
    return rank


@plain_kernel
def reduce_with_dual(matrix: Array, columns: Array, rows: Array) -> int:
    """Write the reduced echelon form of `matrix[:, columns]`, then that of its null space, and return the rank.

    `rows` is zero at first, and has as many rows as the matrix has rows or columns, whichever is more.
    """
    plain_loops()
    length = len(columns)
    for row in range(len(matrix)):
        for column in range(length):
            rows[row, column >> 6] |= np.uint64(matrix[row, columns[column]]) << np.uint64(column & 63)
    rank = reduce_rows(rows, 0, len(matrix), length)
    pivots, free = 0, rank
    for column in range(length):
        if pivots < rank and first_one(rows, pivots) == column:
            pivots += 1
            continue
        rows[free, column >> 6] = bit_at(column)
        for row in range(pivots):
            if rows[row, column >> 6] & bit_at(column):
                pivot = first_one(rows, row)
                rows[free, pivot >> 6] |= bit_at(pivot)
        free += 1
    reduce_rows(rows, rank, length, length)
    return rank


@plain_kernel
def reduce_stack(stack: Array, columns: Array, rows: Array, ranks: Array) -> None:
    """Do as `reduce_with_dual` does to each matrix, unless its columns begin with −1."""
    for index in range(len(stack)):
        if columns[index, 0] >= 0:
            ranks[index] = reduce_with_dual(stack[index], columns[index], rows[index])
