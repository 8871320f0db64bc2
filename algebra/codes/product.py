"""Product codes."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...runtime.errors import InputError
from ..bits import Array, as_array, as_bits, frozen
from ..groups.structures.axes import Axes
from .code import BinaryCode, require_code, require_matrix_fits
from .encoders import Encoder
from .facts import Facts
from .image import BinaryImage


class ProductCode(BinaryCode):
    """The arrays whose rows lie in one code and whose columns lie in another. A word lists row after row.

    The entries are symbols if both codes are Reed-Solomon images over one field in one basis, and else bits.
    Messages are the arrays of entries at the message positions of both codes. `Turbo` decodes a product.

    Parameters
    ----------
    row_code : BinaryCode
        The code of each row.
    column_code : BinaryCode
        The code of each column.

    Raises
    ------
    InputError
        If the encoder of a code is not systematic.

    Examples
    --------
    >>> code = ProductCode(BinaryImage(31, 29), BinaryImage(31, 29))
    >>> code.shape, code.length, code.dimension
    ((31, 31, 5), 4805, 4205)
    """

    def __init__(self, row_code: BinaryCode, column_code: BinaryCode) -> None:
        require_code(row_code)
        require_code(column_code)
        if not (row_code.is_systematic and column_code.is_systematic):
            raise InputError("a product needs systematic codes; take the encoder first or last, not matrix")
        self._row_code, self._column_code, width = row_code, column_code, 1
        if isinstance(row_code, BinaryImage) and _has_same_symbols(row_code, column_code):
            width = row_code.m
        self._shape = column_code.length // width, row_code.length // width, width

    @cached_property
    def facts(self) -> Facts:
        return Facts(designed_distance=self.row_code.designed_distance * self.column_code.designed_distance)

    @property
    def row_code(self) -> BinaryCode:
        """The code of each row."""
        return self._row_code

    @property
    def column_code(self) -> BinaryCode:
        """The code of each column."""
        return self._column_code

    @property
    def shape(self) -> tuple[int, int, int]:
        """The number of rows, of columns, and of bits in an entry."""
        return self._shape

    @property
    def length(self) -> int:
        return self.shape[0] * self.row_code.length

    @property
    def redundancy(self) -> int:
        return self.length - self.row_code.dimension * self.column_code.dimension // self.shape[2]

    def rows(self, words: ArrayLike) -> Array:
        """Cut words of the product into words of the row code.

        Parameters
        ----------
        words : array_like
            Bits or LLRs on the last axis.

        Returns
        -------
        numpy.ndarray
            The last axis is split in two: the number of a row, and the position in it.

        Raises
        ------
        InputError
            If the words have another length.

        Examples
        --------
        >>> ProductCode(BinaryCode([[1, 1, 1]]), BinaryCode([[1, 1]])).rows(range(6)).tolist()
        [[0, 1, 2], [3, 4, 5]]
        """
        array = as_array("words", words, self.length)
        return array.reshape(*array.shape[:-1], self.shape[0], self.row_code.length)

    def columns(self, words: ArrayLike) -> Array:
        """Cut words of the product into words of the column code.

        Parameters
        ----------
        words : array_like
            Bits or LLRs on the last axis.

        Returns
        -------
        numpy.ndarray
            The last axis is split in two: the number of a column, and the position in it.

        Raises
        ------
        InputError
            If the words have another length.

        Examples
        --------
        >>> ProductCode(BinaryCode([[1, 1, 1]]), BinaryCode([[1, 1]])).columns(range(6)).tolist()
        [[0, 3], [1, 4], [2, 5]]
        """
        return _transposed(self.rows(words), self.shape[2])

    @cached_property
    def axes(self) -> Axes:
        """The positions as an array, on whose axes the components' automorphisms act.

        A Reed-Solomon code with a binary generator polynomial checks each bit of a symbol alone. Then the
        product is one by bits in disguise, and the bits of a symbol join the other code's axis.
        """
        positions = np.arange(self.length).reshape(self.shape)
        if self.shape[2] > 1 and checks_bits_alone(self.column_code):
            return Axes(positions.reshape(self.shape[0], -1, 1))
        if self.shape[2] > 1 and checks_bits_alone(self.row_code):
            return Axes(positions.swapaxes(1, 2).reshape(-1, self.shape[1], 1))
        return Axes(positions)

    @cached_property
    def information_set(self) -> Array:
        width = self.shape[2]
        rows = self.column_code.message_positions[::width] // width
        return frozen((rows[:, None] * self.row_code.length + self.row_code.message_positions).reshape(-1))

    def _encoder_named(self, name: str | None) -> Encoder:
        raise InputError("a product is encoded as its row and column codes are; give the encoder to those")

    def _parity_first(self) -> Array | None:
        if self.row_code._parity_first() is None and self.column_code._parity_first() is None:  # noqa: SLF001
            return None
        return np.argsort(np.isin(np.arange(self.length), self.information_set), kind="stable")

    @property
    def matrix_entries(self) -> int:
        """The size of the parity-check matrix, without making it."""
        return (self.shape[0] * _checks(self.row_code) + self.shape[1] * _checks(self.column_code)) * self.length

    @cached_property
    def parity_check_matrix(self) -> Array:
        """The checks of every row, then those of every column. Some are redundant."""
        rows = self.matrix_entries // self.length
        require_matrix_fits(rows, self.length, "encoding, is_codeword and the decoder turbo work without it")
        matrix, filled = np.zeros((rows, self.length), np.uint8), 0
        positions = np.arange(self.length)
        for code, lines in ((self.row_code, self.rows(positions)), (self.column_code, self.columns(positions))):
            checks = code.parity_check_matrix
            for line in lines:
                matrix[filled : filled + len(checks), line] = checks
                filled += len(checks)
        return frozen(matrix)

    def is_codeword(self, bits: ArrayLike) -> Array:
        words = as_bits("words", bits, self.length)
        rows, columns = self.row_code.is_codeword(self.rows(words)), self.column_code.is_codeword(self.columns(words))
        return np.asarray(rows.all(axis=-1) & columns.all(axis=-1))

    def _encode(self, messages: Array) -> Array:
        width = self.shape[2]
        rows = messages.reshape(len(messages), self.column_code.dimension // width, self.row_code.dimension)
        columns = self.column_code.completed(_transposed(self.row_code.completed(rows), width))
        return _transposed(columns, width).reshape(len(messages), self.length)

    @cached_property
    def signature(self) -> str:
        return f"product rows=({self.row_code.signature}) columns=({self.column_code.signature})"

    def _has_same_checks(self, other: ProductCode) -> bool:
        return (self.row_code, self.column_code) == (other.row_code, other.column_code)

    def __str__(self) -> str:
        if self.row_code == self.column_code:
            return f"{_factor(self.row_code)}²"
        return f"{_factor(self.row_code)} × {_factor(self.column_code)}"

    def __repr__(self) -> str:
        return f"ProductCode({self.row_code!r}, {self.column_code!r})"


def checks_bits_alone(code: BinaryCode) -> bool:
    """Tell whether a code is the image of a Reed-Solomon code with a binary generator polynomial."""
    return isinstance(code, BinaryImage) and bool(code.generator_polynomial.max() == 1)


def _has_same_symbols(code: BinaryImage, other: BinaryCode) -> bool:
    """Compare the bases as elements, since their exponents depend on the primitive element."""
    return isinstance(other, BinaryImage) and code.poly == other.poly and np.array_equal(code.elements, other.elements)


def _transposed(arrays: Array, width: int) -> Array:
    """Swap rows and columns on the last two axes, where an entry has `width` values."""
    *batch, rows, length = arrays.shape
    entries: Any = np.ascontiguousarray(arrays).view(f"V{width * arrays.itemsize}") if width > 1 else arrays
    return (
        np.ascontiguousarray(entries.swapaxes(-1, -2)).view(arrays.dtype).reshape(*batch, length // width, rows * width)
    )


def _checks(code: BinaryCode) -> int:
    if isinstance(code, ProductCode):
        return code.matrix_entries // code.length
    return code.redundancy if isinstance(code, BinaryImage) else len(code.parity_check_matrix)


def _factor(code: BinaryCode) -> str:
    if not isinstance(code, BinaryImage) and code.facts.name is None:
        return f"({code.length},{code.dimension})"
    return f"({code})" if " " in str(code) else str(code)
