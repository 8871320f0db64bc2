"""The decoding tree of a Reed-Muller or polar code, and its walk under several permutations."""

from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.families.kronecker import MAX_M, KroneckerCode
from ..decoder import with_signs
from ..decoder_kernels import CERTAIN, FAINT
from ..propagation.sum_product_kernels import aligned_rows
from .successive_kernels import CANCEL, CHECK, FREE, FROZEN, JOIN, PARITY, REPETITION, cancel_paths


def frozen_rows(code: BinaryCode) -> Array | None:
    """Mark the rows of the Kronecker power that the code leaves out. Return None if it is no span of such rows."""
    length = code.length
    if isinstance(code, KroneckerCode):
        return np.isin(np.arange(length), code.frozen)
    if length.bit_count() != 1 or not 2 <= length <= 1 << MAX_M or not code.dimension:
        return None
    # The checks of such a code are the sums of its frozen columns. The power is its own inverse, and finds them.
    checks = code.parity_check_matrix.copy()
    for level in range(length.bit_length() - 1):
        halves = checks.reshape(len(checks), length >> level + 1, 2, 1 << level)
        halves[:, :, 1] ^= halves[:, :, 0]
    is_frozen = np.asarray(checks.any(axis=0))
    return is_frozen if np.count_nonzero(is_frozen) == code.redundancy else None


def tree_steps(is_frozen: Array, min_sum: bool, start: int = 0) -> Iterator[tuple[int, int, int]]:
    """Yield the steps that decode a node, each with the size and the start of the node at which it is taken."""
    size, half = len(is_frozen), len(is_frozen) // 2
    if is_frozen.all():
        yield FROZEN, size, start
    elif not is_frozen.any():
        yield FREE, size, start
    elif is_frozen[:-1].all():
        yield REPETITION, size, start
    elif min_sum and not is_frozen[1:].any():  # Under the exact rule, the tree may flip another bit than the weakest.
        yield PARITY, size, start
    else:
        if not is_frozen[:half].all():
            yield CHECK, size, start
        yield from tree_steps(is_frozen[:half], min_sum, start)
        yield CANCEL, size, start
        yield from tree_steps(is_frozen[half:], min_sum, start + half)
        yield JOIN, size, start


def likeliest_path(llr: Array, sources: Array, steps: Array, min_sum: bool) -> Array:
    """Decode the words under each permutation, and give their LLRs the signs of the likeliest result, if any."""
    length = llr.shape[1]
    values = np.clip(llr, -CERTAIN, CERTAIN).astype(np.float32, order="C", copy=False)
    vanished = values == 0
    values[vanished] = np.sign(llr[vanished]) * FAINT  # What is too small for float32 keeps its sign.
    least, ones = np.full(len(llr), np.inf, np.float32), np.zeros(llr.shape, bool)
    rows = tuple(aligned_rows(count, 1.0) for count in (2 * length, length, 2 * length, length, 1))
    cancel_paths(values, sources.astype(np.uint32), steps, min_sum, rows, least, ones)
    decided, failed = with_signs(llr, ones), np.isinf(least)
    decided[failed] = llr[failed]
    return decided
