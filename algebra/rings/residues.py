"""The field of binary polynomials modulo an irreducible one, of any degree, and elimination over it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from . import polynomials

Rows = list[list[int]]


@dataclass(frozen=True)
class ResidueField:
    """F2[x] modulo an irreducible polynomial. Elements are the bits of their remainders."""

    modulus: int

    @property
    def degree(self) -> int:
        """The dimension over GF(2)."""
        return self.modulus.bit_length() - 1

    def multiply(self, left: int, right: int) -> int:
        """Return the product."""
        product, modulus = 0, self.modulus
        top = 1 << modulus.bit_length() - 1
        while right:
            if right & 1:
                product ^= left
            left, right = left << 1, right >> 1
            if left & top:
                left ^= modulus
        return product

    def inverse(self, element: int) -> int:
        """Return the inverse of a non-zero element."""
        return _inverse(element, self.modulus)

    def pivot(self, rows: Rows, rank: int, column: int) -> Rows | None:
        """Return the rows with a unit vector in `column`, its one in row `rank`; None if the rows from there have 0."""
        chosen = next((index for index in range(rank, len(rows)) if rows[index][column]), None)
        if chosen is None:
            return None
        scale = self.inverse(rows[chosen][column])
        unit = [self.multiply(scale, entry) for entry in rows[chosen]]
        others = [self._minus_multiple(row, unit, row[column]) for index, row in enumerate(rows) if index != chosen]
        return [*others[:rank], unit, *others[rank:]]

    def row_reduce(self, rows: Rows) -> tuple[Rows, list[int]]:
        """Return the non-zero rows of the reduced echelon form, and their pivot columns."""
        pivots: list[int] = []
        for column in range(len(rows[0]) if rows else 0):
            if (reduced := self.pivot(rows, len(pivots), column)) is not None:
                rows = reduced
                pivots.append(column)
        return rows[: len(pivots)], pivots

    def null_space(self, rows: Rows, width: int) -> Rows:
        """Return a basis of the vectors that are orthogonal to every row."""
        reduced, pivots = self.row_reduce(rows)
        basis = []
        for free in sorted(set(range(width)) - set(pivots)):
            vector = [0] * width
            vector[free] = 1
            for row, pivot in zip(reduced, pivots, strict=True):
                vector[pivot] = row[free]
            basis.append(vector)
        return basis

    def dot(self, left: Sequence[int], right: Sequence[int]) -> int:
        """Return the sum of the products of corresponding entries."""
        total = 0
        for p, q in zip(left, right, strict=True):
            total ^= self.multiply(p, q)
        return total

    def _minus_multiple(self, row: list[int], other: list[int], factor: int) -> list[int]:
        if not factor:
            return row
        return [entry ^ self.multiply(factor, term) for entry, term in zip(row, other, strict=True)]


@lru_cache(maxsize=2**12)
def _inverse(element: int, modulus: int) -> int:
    return polynomials.gcd_and_cofactor(element, modulus)[1]
