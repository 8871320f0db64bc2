"""Narrows a space of packed words to those orthogonal to others."""

import numpy as np

from ...algebra.bits import Array
from ...runtime.bit_counts import ones
from ...runtime.compilation import kernel


@kernel
def annihilate(basis: Array, words: Array) -> int:
    """Make the first rows of `basis` a basis of its words that are orthogonal to `words`, and return how many."""
    count, width = basis.shape
    for word in words:
        pivot = -1
        for row in range(count):
            products = np.uint64(0)
            for place in range(width):
                products ^= basis[row, place] & word[place]
            if ones(products) & 1:
                if pivot < 0:
                    pivot = row
                else:
                    for place in range(width):
                        basis[row, place] ^= basis[pivot, place]
        if pivot >= 0:
            count -= 1
            for place in range(width):
                basis[pivot, place] = basis[count, place]
    return count
