"""The checks of one constituent, eliminated on general columns. An entry comes as its factors and their powers.

The zero s·2^t gives the row of the 2^t-th roots of the basis. Squaring is an automorphism of the field, so the
work is done on the power of the matrix that is free of roots. That is its value at the inverse of the `last` zero.
"""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from ...runtime.errors import InputError, LimitError, whole_number
from ..derivation import cancelling_rows
from .polynomials import GF2, Polynomial, divide_out, squared, subset_sums

# A minor has rows! terms, and what is left of it after factoring grows with the squarings. Both keep it to seconds.
MOST_ROWS = 4
MOST_SQUARINGS = 4

Factors = Counter[Polynomial]


@dataclass(frozen=True)
class Zeros:
    """The zeros α^(s·2^t) of one coset, with t = `top` less each of the `squarings`. n is None for a symbolic m."""

    exponents: tuple[int, ...]
    n: int | None
    s: int
    top: int
    squarings: tuple[int, ...]

    @staticmethod
    def of(zeros: Iterable[int], m: int | None) -> "Zeros":
        """Check the exponents of the zeros, and leave out the zero 1, whose checks hold no symbol."""
        if isinstance(zeros, str) or not isinstance(zeros, Iterable):
            raise InputError(f"zeros is a list of exponents of α, such as (1, 2, 4), not {zeros!r}")
        n = None if m is None else 2**m - 1
        listed = [whole_number("the exponent of a zero", zero) for zero in zeros]
        exponents = tuple(sorted({zero if n is None else zero % n for zero in listed} - {0}))
        cosets: dict[int, list[int]] = {}
        for zero in exponents:
            leader = zero // (zero & -zero) if m is None else min((zero << t) % (2**m - 1) for t in range(m))
            cosets.setdefault(leader, []).append(zero)
        if len(cosets) != 1:
            choices = " or ".join(f"zeros={tuple(coset)}" for coset in list(cosets.values())[:6] or [[1, 2]])
            raise InputError(f"the derivation takes one constituent at a time, other than that of 1: give {choices}")
        (s,) = cosets
        if m is None:
            doublings = [(zero // s).bit_length() - 1 for zero in exponents]
            top = max(doublings)
            squarings = [top - t for t in doublings]
        else:  # A zero in a subfield is s·2^t for several t, and has a row for each.
            doublings = [t for t in range(m) if (s << t) % (2**m - 1) in exponents]
            top = min(doublings, key=lambda top: max((top - t) % m for t in doublings))
            squarings = [(top - t) % m for t in doublings]
        if len(squarings) > MOST_ROWS or max(squarings) > MOST_SQUARINGS:
            raise LimitError(
                f"with symbols, a constituent can have {MOST_ROWS} rows that lie within {MOST_SQUARINGS} squarings, "
                f"but that of {exponents} has {len(squarings)} within {max(squarings)}; derive(code) has no such limit"
            )
        return Zeros(exponents, n, s, top, tuple(sorted(squarings, reverse=True)))

    @property
    def rank(self) -> int:
        """The number of rows."""
        return len(self.squarings)

    @property
    def last(self) -> int:
        """The exponent of the zero whose row is the basis itself, once the roots are cleared."""
        return self.s << self.top

    @property
    def primitive(self) -> bool:
        """Whether α^s is primitive, which is assumed for a symbolic m."""
        return self.n is None or math.gcd(self.s, self.n) == 1

    @property
    def divisor(self) -> int:
        """A constant b is minus the logarithm of an entry without roots, divided by this."""
        return self.last if self.primitive else 1 << self.top

    @property
    def has_M(self) -> bool:
        """Whether these are a conjugate of α and its square, for which the paper has its matrix M."""
        return self.s == 1 and self.squarings == (1, 0)


@cache
def cancelled_entry() -> Factors:
    """Return entry (i, j) of the paper's M, in the elements of the columns i and j."""
    _, *columns = sympy.ring("g:2", GF2)
    return _factors(cancelling_rows([squared(column, 1) for column in columns], columns)[0][1])


@cache
def echelon_column(squarings: tuple[int, ...]) -> list[Factors]:
    """Return a later column of the reduced echelon form, in the elements of the pivot columns and then its own."""
    rank = len(squarings)
    ring, *columns = sympy.ring(f"g:{rank + 1}", GF2)
    rows = [[squared(column, times) for column in columns] for times in reversed(squarings)]
    reduced, denominator, _ = DomainMatrix(rows, (rank, rank + 1), ring.to_domain()).rref_den(method="FF")
    below = _factors(denominator)
    return [quotient(_factors(row[rank]), below) for row in reduced.to_list()]


def quotient(above: Counter[Any], below: Counter[Any]) -> Counter[Any]:
    """Divide one product of powers by another."""
    powers = {factor: above[factor] - below[factor] for factor in [*above, *below]}
    return Counter({factor: power for factor, power in powers.items() if power})


def _factors(polynomial: Polynomial) -> Factors:
    rest, found = divide_out(polynomial, subset_sums(polynomial.ring.gens))
    return found if rest == 1 else found + Counter([rest])
