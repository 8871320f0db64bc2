"""Matrices over F2[x]/(xⁿ−1)."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from ...runtime.errors import InputError, MixedRings, whole_number
from ..bits import Array
from . import elimination, foreign, notation
from .elimination import Entries
from .notation import Notation
from .ring import CyclicRing, RingElement

Labels = frozenset[tuple[int, int]]


class PolynomialMatrix:
    """A matrix over F2[x]/(xⁿ−1), with `+`, `@`, `*` by a scalar, and slices. Each entry stands for a circulant.

    `sympy.Matrix`, `sympy.sympify` and `sympy.latex` take it as it is.

    Parameters
    ----------
    entries : list of lists, array or sympy.Matrix
        The rows. An entry is a `RingElement`, or anything from which the ring makes one.
    ring : CyclicRing, optional
        The ring of the entries. It is needed if none of them is a `RingElement`.

    Raises
    ------
    InputError
        If the rows differ in length, the ring is not known, or an entry is not of the ring.

    Examples
    --------
    >>> x = CyclicRing(7).x
    >>> A = PolynomialMatrix([[1 + x, x**-2, 0], [1, 1, x]])
    >>> A @ A.null_space().T == 0, A.rank()
    (True, 14)
    """

    __array_ufunc__ = None  # numpy leaves mixed arithmetic to this class.
    _op_priority = 11  # So does sympy.

    entries: tuple[tuple[RingElement, ...], ...]
    """The rows."""
    labels: Labels
    """Pairs of a minimal polynomial and the coset by which its idempotent is shown, where a code's α sets that."""

    def __init__(self, entries: Any, ring: CyclicRing | None = None) -> None:
        rows = _nested(entries)
        if not rows or not rows[0]:
            raise InputError("a matrix needs a row and a column")
        if ring is None:
            ring = next((entry.ring for row in rows for entry in row if isinstance(entry, RingElement)), None)
        if not isinstance(ring, CyclicRing):
            raise InputError("name the ring, as in PolynomialMatrix(entries, CyclicRing(7)), or use from_exponents")
        self._fill(ring, [[ring(entry) for entry in row] for row in rows], len(rows[0]), frozenset())

    def _fill(self, ring: CyclicRing, entries: Entries, width: int, labels: Labels) -> None:
        self._ring, self._width = ring, width
        self.entries = tuple(map(tuple, entries))
        self.labels = labels

    @classmethod
    def of(cls, ring: CyclicRing, entries: Entries, width: int, labels: Labels = frozenset()) -> "PolynomialMatrix":
        """Wrap elements of the ring, in any number of rows. `labels` pairs minimal polynomials with their labels."""
        matrix = cls.__new__(cls)
        cls._fill(matrix, ring, entries, width, labels)
        return matrix

    @staticmethod
    def from_exponents(base: Any, n: int) -> "PolynomialMatrix":
        """Return the matrix of powers of x for a table of shifts, as quasi-cyclic LDPC codes are given.

        Parameters
        ----------
        base : list of lists or array
            The exponent e of each entry x^e. −1 or None stands for 0, and a list of exponents for their sum.
        n : int
            The size of the circulants.

        Returns
        -------
        PolynomialMatrix
            The matrix over F2[x]/(xⁿ−1).

        Raises
        ------
        InputError
            If an exponent is not a whole number from −1 up.

        Examples
        --------
        >>> PolynomialMatrix.from_exponents([[0, 2, -1, [0, 1]]], 7)
        [ 1      x^2    0      1 + x ]
        """
        ring = CyclicRing(n)

        def entry(exponent: Any) -> RingElement:
            if isinstance(exponent, list | tuple):
                return sum(map(entry, exponent), ring.zero)
            if exponent is None or exponent == -1:
                return ring.zero
            if isinstance(exponent, float) and exponent.is_integer():
                exponent = int(exponent)
            return ring.x ** whole_number("an exponent", exponent, -1)

        return PolynomialMatrix([[entry(exponent) for exponent in row] for row in _nested(base)], ring)

    @staticmethod
    def identity(size: int, ring: CyclicRing) -> "PolynomialMatrix":
        """Return the identity matrix.

        Parameters
        ----------
        size : int
            The number of rows and of columns.
        ring : CyclicRing
            The ring of the entries.

        Returns
        -------
        PolynomialMatrix
            The matrix with 1 on its diagonal.

        Examples
        --------
        >>> PolynomialMatrix.identity(2, CyclicRing(7))
        [ 1  0 ]
        [ 0  1 ]
        """
        return PolynomialMatrix(np.eye(whole_number("size", size, 1), dtype=int), ring)

    @property
    def ring(self) -> CyclicRing:
        """The ring of the entries."""
        return self._ring

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(self.entries), self._width

    @property
    def exponents(self) -> list[list[int | None]]:
        """The power of x in each entry, or None for 0. Each must be a power of x, or a shifted idempotent."""

        def exponent(entry: RingElement) -> int | None:
            if entry.weight <= 1:
                return entry.degree if entry else None
            multiple = self._notation.multiple(entry)
            if multiple is None or multiple.shift is None:
                raise InputError(f"the entry {entry} is neither a power of x nor a shifted idempotent")
            return multiple.shift

        return [[exponent(entry) for entry in row] for row in self.entries]

    @property
    def T(self) -> "PolynomialMatrix":
        """The transpose with x ↦ 1/x in each entry, so that its circulants are the transposed ones."""
        columns = [[row[column].substitute(-1) for row in self.entries] for column in range(self._width)]
        return self.with_entries(columns, len(self.entries))

    def vstack(self, *others: "PolynomialMatrix") -> "PolynomialMatrix":
        """Return this matrix above the others. `PolynomialMatrix.vstack(A, B)` reads well.

        Parameters
        ----------
        *others : PolynomialMatrix
            Matrices over the same ring, with as many columns.

        Returns
        -------
        PolynomialMatrix
            All their rows.

        Raises
        ------
        InputError
            If the rings or the numbers of columns differ.

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> PolynomialMatrix.vstack(A, A).shape
        (2, 2)
        """
        parts = _alike(self, others, axis=1, task="stack")
        return parts[0].with_entries([row for part in parts for row in part.entries], parts[0].shape[1], *parts)

    def hstack(self, *others: "PolynomialMatrix") -> "PolynomialMatrix":
        """Return this matrix to the left of the others.

        Parameters
        ----------
        *others : PolynomialMatrix
            Matrices over the same ring, with as many rows.

        Returns
        -------
        PolynomialMatrix
            All their columns.

        Raises
        ------
        InputError
            If the rings or the numbers of rows differ.

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> A.hstack(A).shape
        (1, 4)
        """
        parts = _alike(self, others, axis=0, task="set side by side")
        rows = [[entry for part in parts for entry in part.entries[row]] for row in range(len(parts[0]))]
        return parts[0].with_entries(rows, sum(part.shape[1] for part in parts), *parts)

    def rank(self) -> int:
        """Return the binary rank, which for odd n comes from the ranks of the constituents.

        Returns
        -------
        int
            The rank of `circulants()` over GF(2).

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> A.rank()
        3
        """
        return elimination.rank(self.ring, self.entries, self._width)

    def row_reduce(self) -> "PolynomialMatrix":
        """Return rows that generate the same module, of which none is redundant.

        Returns
        -------
        PolynomialMatrix
            The reduced matrix. For odd n, each of its constituents is in reduced echelon form.

        Examples
        --------
        >>> PolynomialMatrix([["x", "x^3"], [1, "x^2"]], CyclicRing(7)).row_reduce()
        [ 1    x^2 ]
        """
        return self.with_entries(elimination.row_reduce(self.ring, self.entries, self._width), self._width)

    def null_space(self) -> "PolynomialMatrix":
        """Return a generator matrix of the code that has these checks.

        Returns
        -------
        PolynomialMatrix
            N, without redundant rows, whose rows generate all that `self @ N.T == 0` allows.

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> A @ A.null_space().T == 0
        True
        """
        return self.with_entries(elimination.null_space(self.ring, self.entries, self._width), self._width)

    def constituents(self) -> dict[int, "PolynomialMatrix"]:
        """Return the product with each primitive idempotent. Each is a matrix over a field, and they sum to this one.

        Returns
        -------
        dict of int to PolynomialMatrix
            The constituent for each coset leader.

        Raises
        ------
        InputError
            If n is even.

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> A.constituents()[0]
        [ 0   θ₁ ]
        """
        return {
            s: PolynomialMatrix.of(self.ring, (self * theta).entries, self._width)
            for s, theta in self.ring.idempotents().items()
        }

    def circulants(self) -> Array:
        """Return the binary matrix in which each entry has become an n × n circulant.

        Returns
        -------
        numpy.ndarray
            The matrix of 0 and 1. The block of x^e has the one of its first row in column e.

        Raises
        ------
        LimitError
            If it would have more than 2^30 entries.

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> A.circulants().tolist()
        [[1, 1, 0, 0, 0, 1], [0, 1, 1, 1, 0, 0], [1, 0, 1, 0, 1, 0]]
        """
        return elimination.circulants(self.ring, self.entries, self._width)

    def lift(self) -> Array:
        """Return one binary row for each row, in the order in which a binary image has its bits.

        Returns
        -------
        numpy.ndarray
            The rows of 0 and 1, with the coefficient of x^j in entry i at position j·columns + i.

        Examples
        --------
        >>> A = PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(3))
        >>> A.lift().tolist()
        [[1, 0, 1, 0, 0, 1]]
        """
        binary = np.zeros((len(self), self.ring.n, self._width), np.uint8)
        for target, row in zip(binary, self.entries, strict=True):
            for column, entry in enumerate(row):
                target[:, column] = entry.coefficients
        return binary.reshape(len(self), self.ring.n * self._width)

    def to_sympy(self, *, expand: bool = False) -> Any:
        """Return the matrix for sympy. `PolynomialMatrix(matrix, ring)` takes it back.

        The symbols theta_1, theta and theta_(s) stand for `ring.idempotents()` at 0, 1 and s. So the θ of a code whose
        α is not the default one has the name of its coset in the ring.

        Parameters
        ----------
        expand : bool, default False
            Whether to write the idempotents out as polynomials in x.

        Returns
        -------
        sympy.Matrix
            Expressions in x and the idempotents.

        Examples
        --------
        >>> derive(BinaryImage(7, 4)).M.to_sympy()[0, :]
        Matrix([[0, theta*x**2, theta]])
        """
        import sympy

        of_the_ring = Notation(self.ring)  # Without `labels`, of which a symbol could carry nothing back.

        def expression(entry: RingElement) -> Any:
            multiple = None if expand else of_the_ring.multiple(entry)
            if multiple is None:
                return foreign.sympy_expression(entry.bits)
            return foreign.theta_symbol(multiple.label) * foreign.sympy_expression(multiple.factor)

        return sympy.Matrix(*self.shape, [expression(entry) for row in self.entries for entry in row])

    def to_latex(self) -> str:
        """Return the whole matrix as LaTeX.

        Returns
        -------
        str
            An array in brackets, for mathematics mode.

        Examples
        --------
        >>> PolynomialMatrix([["1 + x", "x^2"]], CyclicRing(7)).to_latex().splitlines()[1]
        '1 + x & x^{2}'
        """
        return notation.latex_array(latex_cells(self), self._width)

    def with_entries(self, entries: Entries, width: int, *sources: "PolynomialMatrix") -> "PolynomialMatrix":
        """Return a matrix over this ring that names its idempotents as this one and the `sources` do."""
        labels = self.labels.union(*(source.labels for source in sources))
        return PolynomialMatrix.of(self.ring, entries, width, labels)

    @cached_property
    def _notation(self) -> Notation:
        return Notation(self.ring, self.labels)

    def __getitem__(self, index: Any) -> Any:
        """Two integers give an entry. A slice or a list of indices gives a matrix, and so does one row."""
        indices = index if isinstance(index, tuple) else (index, slice(None))
        try:
            rows, columns = (np.arange(size)[part] for size, part in zip(self.shape, indices, strict=True))
        except (IndexError, ValueError, TypeError):
            raise IndexError(f"{index!r} is no index of a {len(self)} × {self._width} matrix") from None
        if rows.ndim == columns.ndim == 0:
            return self.entries[rows][columns]
        return self.with_entries([[self.entries[r][c] for c in columns.ravel()] for r in rows.ravel()], columns.size)

    def __len__(self) -> int:
        return len(self.entries)

    def __iter__(self) -> Iterator[tuple[RingElement, ...]]:
        return iter(self.entries)

    def __add__(self, other: Any) -> "PolynomialMatrix":
        if isinstance(other, int) and other == 0:  # As `sum` starts.
            return self
        _alike(self, [other], axis=0, task="add")
        _alike(self, [other], axis=1, task="add")
        rows = zip(self.entries, other.entries, strict=True)
        return self.with_entries([[p + q for p, q in zip(*pair, strict=True)] for pair in rows], self._width, other)

    __radd__ = __sub__ = __rsub__ = __add__

    def __neg__(self) -> "PolynomialMatrix":
        return self

    def __mul__(self, scalar: Any) -> "PolynomialMatrix":
        if isinstance(scalar, PolynomialMatrix):
            raise TypeError("* multiplies a matrix by a ring element; use @ for the product of two matrices")
        factor = self.ring(scalar % 2 if isinstance(scalar, int) else scalar)
        return self.with_entries([[factor * entry for entry in row] for row in self.entries], self._width)

    __rmul__ = __mul__

    def __matmul__(self, other: Any) -> "PolynomialMatrix":
        other = other if isinstance(other, PolynomialMatrix) else PolynomialMatrix(other, self.ring)
        _require_same_ring(self, other)
        if self._width != len(other):
            raise InputError(f"cannot multiply matrices of shapes {self.shape} and {other.shape}")
        columns = [[row[column] for row in other.entries] for column in range(other.shape[1])]
        zero = self.ring.zero
        rows = [[sum((p * q for p, q in zip(row, column, strict=True)), zero) for column in columns] for row in self]
        return self.with_entries(rows, other.shape[1], other)

    def __pow__(self, exponent: int) -> "PolynomialMatrix":
        if self.shape[0] != self.shape[1]:
            raise InputError(f"only a square matrix has powers, not one of shape {self.shape}")
        power = PolynomialMatrix.identity(len(self), self.ring)
        for bit in f"{whole_number('the exponent', exponent, 0):b}":
            power = power @ power @ self if bit == "1" else power @ power
        return power

    def __rmatmul__(self, other: Any) -> "PolynomialMatrix":
        return PolynomialMatrix(other, self.ring) @ self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, PolynomialMatrix):
            return (self.ring, self.shape, self.entries) == (other.ring, other.shape, other.entries)
        if isinstance(other, int) and other == 0:
            return not any(map(any, self.entries))
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.entries) if any(map(any, self.entries)) else 0

    def __repr__(self) -> str:
        if 0 in self.shape:
            return f"<empty {len(self)} × {self._width} matrix over {self.ring}>"
        return notation.text_array([[self._notation.cell(entry, latex=False) for entry in row] for row in self])

    def _repr_latex_(self) -> str:
        columns = notation.shown_columns(self._width)

        def cell(row: int | None, column: int | None) -> str:
            if row is None or column is None:
                return r"\vdots" if row is None else r"\cdots"
            return self._notation.cell(self.entries[row][column], latex=True)

        cells = [[cell(row, column) for column in columns] for row in notation.shown_rows(*self.shape)]
        return f"${notation.latex_array(cells, len(columns))}$"

    def _latex(self, printer: Any) -> str:
        return self.to_latex()

    def _sympy_(self) -> Any:
        return self.to_sympy(expand=True).as_immutable()


def latex_cells(matrix: PolynomialMatrix) -> list[list[str]]:
    """Typeset each entry whole."""
    names = Notation(matrix.ring, matrix.labels)
    return [[names.cell(entry, latex=True, whole=True) for entry in row] for row in matrix]


def _nested(entries: Any) -> list[list[Any]]:
    """Return nested lists of one length, from lists, an array, a sympy matrix or a `PolynomialMatrix`."""
    if hasattr(entries, "tolist") and getattr(type(entries), "order", 2) == 2:
        entries = entries.tolist()
    if not _is_row(entries) or not all(map(_is_row, rows := list(entries))):
        raise InputError("a matrix is a list of rows, such as [[1, x], [0, 1 + x]]")
    nested = [list(row) for row in rows]
    for number, row in enumerate(nested):
        if len(row) != len(nested[0]):
            raise InputError(
                f"the rows have different lengths: row 0 has {len(nested[0])}, row {number} has {len(row)}"
            )
    return nested


def _is_row(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


def _require_same_ring(left: PolynomialMatrix, right: PolynomialMatrix) -> None:
    if left.ring != right.ring:
        raise MixedRings(f"one matrix is over {left.ring}, and the other over {right.ring}")


def _alike(first: Any, others: Iterable[Any], *, axis: int, task: str) -> list[PolynomialMatrix]:
    """Return the matrices, which must share a ring and their size on one axis. `first` may be a list of them."""
    parts = [*first, *others] if isinstance(first, list | tuple) else [first, *others]
    for part in parts or [None]:
        if not isinstance(part, PolynomialMatrix):
            raise TypeError(f"can {task} only polynomial matrices, not {type(part).__name__}")
        _require_same_ring(parts[0], part)
        if part.shape[axis] != parts[0].shape[axis]:
            raise InputError(f"cannot {task} matrices of shapes {parts[0].shape} and {part.shape}")
    return parts
