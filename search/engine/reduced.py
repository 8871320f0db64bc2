"""A code as packed rows in reduced echelon form."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...algebra.bits import Array, pack, row_reduce
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.subspace import Subspace
from ...algebra.echelon_kernels import reduce_with_dual

_LONGEST_WITH_BOTH = 2048
"""A longer code is held by its smaller side alone, as the other takes long to reduce. Canonical forms depend on it."""


class ReducedCode(NamedTuple):
    """The smaller of a code and its dual, which is the dual if they are equally large; and the larger, or no rows."""

    length: int
    smaller: Array
    larger: Array
    dual_is_smaller: bool

    @staticmethod
    def of(code: BinaryCode, columns: Array | None = None) -> "ReducedCode":
        """Reduce a code, with its columns in the given order."""
        if code.length <= _LONGEST_WITH_BOTH:
            return ReducedCode.of_matrix(code.parity_check_matrix, False, columns)
        space = Subspace.of(code)
        rows = pack(row_reduce(space.rows if columns is None else space.rows[:, columns])[0])
        return ReducedCode(code.length, rows, rows[:0], not space.spans)

    @staticmethod
    def of_matrix(matrix: Array, generates: bool, columns: Array | None = None) -> "ReducedCode":
        """Reduce the code of read-only, contiguous bits, which are its checks unless they `generate` it."""
        count, length = matrix.shape
        if length > _LONGEST_WITH_BOTH:
            return ReducedCode.of(BinaryCode.from_generator(matrix) if generates else BinaryCode(matrix), columns)
        rows = np.zeros((max(count, length), (length + 63) >> 6), np.uint64)
        rank = reduce_with_dual(matrix, np.arange(length, dtype=np.int32) if columns is None else columns, rows)
        code, dual = (rows[:rank], rows[rank:length]) if generates else (rows[rank:length], rows[:rank])
        if len(dual) <= len(code):
            return ReducedCode(length, dual, code, True)
        return ReducedCode(length, code, dual, False)

    @property
    def dimension(self) -> int:
        """That of the code."""
        return self.length - len(self.smaller) if self.dual_is_smaller else len(self.smaller)

    def sides(self) -> Iterator[tuple[Array, bool]]:
        """Yield the rows of each side that is held, the smaller first, and whether that is the dual."""
        yield self.smaller, self.dual_is_smaller
        if len(self.larger):
            yield self.larger, not self.dual_is_smaller
