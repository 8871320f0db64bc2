"""The projections of the positions onto a code along its dual, which are defined up to the hull."""

import numpy as np

from ...algebra.bits import Array
from ...algebra.echelon_kernels import ZERO, bit_at, first_one, lowest_one, reduce_rows
from ...runtime.bit_counts import ones
from ...runtime.compilation import plain_kernel, plain_loops

WORDS_PER_POSITION = 4
"""A random code has about one. Room for more would admit hulls that are zero at many positions, and tell less.
Canonical forms depend on it."""


@plain_kernel
def project_positions(rows: Array, length: int, solver: Array, words: Array) -> int:
    """Write each word c of the rows' span for which c plus a unit word is orthogonal to the rows. Return their number.

    Return 0 if they do not fit. `solver` is zero at first, with a row of twice the width for each of the rows.
    """
    plain_loops()
    dimension, width = rows.shape
    for row in range(dimension):
        for other in range(dimension):
            product = ZERO
            for limb in range(width):
                product ^= rows[row, limb] & rows[other, limb]
            solver[row, other >> 6] |= np.uint64(ones(product) & 1) << np.uint64(other & 63)
        for limb in range(width):
            solver[row, width + limb] = rows[row, limb]
    # Each row now has a word beside its inner products with the rows. Those without a pivot are a basis of the hull.
    rank, count = reduce_rows(solver, 0, dimension, dimension), 0
    hull = min(dimension - rank, 32)
    for position in range(length):
        limb_of, bit, in_hull = position >> 6, bit_at(position), ZERO
        for row in range(rank, dimension):
            in_hull |= solver[row, width + limb_of] & bit
        if in_hull:
            continue
        if count + (1 << hull) > len(words):
            return 0
        for limb in range(width):
            words[count, limb] = ZERO
        for row in range(rank):
            chosen = ZERO - np.uint64(rows[first_one(solver, row), limb_of] & bit != 0)
            for limb in range(width):
                words[count, limb] ^= solver[row, width + limb] & chosen
        for step in range(1, 1 << hull):  # A Gray code runs through the coset of the hull.
            for limb in range(width):
                added = solver[rank + lowest_one(np.uint64(step)), width + limb]
                words[count + step, limb] = words[count + step - 1, limb] ^ added
        count += 1 << hull
    return count
