"""Compiled look at the sizes of LLRs, which every word passes before a search."""

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import kernel

_SIZE_BITS, _INFINITY = 2**63 - 1, 2047 << 52


@kernel
def size_ranges(llr: Array) -> tuple[Array, Array, Array]:
    """Return each float64 word's least size other than 0, its largest finite size, and whether any is infinite."""
    least, largest, infinite = np.empty(len(llr)), np.empty(len(llr)), np.empty(len(llr), np.bool_)
    # Sizes compare as integers, and a loop over those is vectorised.
    llr_bits, least_bits, largest_bits = llr.view(np.int64), least.view(np.int64), largest.view(np.int64)
    for index in range(len(llr)):
        low, high, top = _INFINITY, 0, 0
        for p in range(llr.shape[1]):
            size = llr_bits[index, p] & _SIZE_BITS
            low = min(low, size if size else _INFINITY)
            high, top = max(high, size if size < _INFINITY else 0), max(top, size)
        least_bits[index], largest_bits[index], infinite[index] = low, high, top == _INFINITY
    return least, largest, infinite
