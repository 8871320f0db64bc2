"""Cyclotomic integers, in which characters take their values."""

import cmath
import math
import numbers
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from ...structures.affine_chain import prime_powers

Terms = dict[int, int]


class Cyclotomic:
    """An exact sum of roots of unity, with `+`, `-`, `*`, `==`, `conjugate`, `complex` and `to_sympy`.

    It prints as in GAP, where E(n) is exp(2πi/n).

    Examples
    --------
    >>> b = Cyclotomic(7, [(1, 1), (2, 1), (4, 1)])
    >>> b, b * b.conjugate(), b + b.conjugate() == -1
    (E(7)+E(7)^2+E(7)^4, 2, True)
    """

    def __init__(self, n: int, terms: Iterable[tuple[int, int]]) -> None:
        # `terms` pairs exponents of E(n) with their coefficients.
        sums: Terms = defaultdict(int)
        for exponent, coefficient in terms:
            sums[exponent % n] += coefficient
        # The basis is the product of the power bases for the prime powers in n. It holds that of each
        # subfield, so the form is unique once n is as small as the exponents allow.
        for prime, power in prime_powers(n).items():
            unit = pow(n // power, -1, power)
            for exponent in [each for each in sums if each * unit % power >= power - power // prime]:
                coefficient = sums.pop(exponent)
                for turn in range(1, prime):
                    sums[(exponent + turn * n // prime) % n] -= coefficient
        common = math.gcd(n, *(exponent for exponent in sums if sums[exponent]))
        self.n = n // common
        self.terms = tuple((exponent // common, sums[exponent]) for exponent in sorted(sums) if sums[exponent])

    def galois(self, power: int) -> "Cyclotomic":
        """Raise every root of unity to a power that is coprime to `n`."""
        return Cyclotomic(self.n, ((exponent * power, coefficient) for exponent, coefficient in self.terms))

    def conjugate(self) -> "Cyclotomic":
        """Return the complex conjugate.

        Examples
        --------
        >>> Cyclotomic(3, [(1, 1)]).conjugate()
        E(3)^2
        """
        return self.galois(-1)

    def to_sympy(self) -> Any:
        """Return the same number as a sympy expression.

        Examples
        --------
        >>> Cyclotomic(4, [(1, 2)]).to_sympy()
        2*I
        """
        import sympy

        turn = 2 * sympy.pi * sympy.I / self.n
        return sympy.Add(*(coefficient * sympy.exp(turn * exponent) for exponent, coefficient in self.short_terms))

    _sympy_ = to_sympy

    @cached_property
    def short_terms(self) -> list[tuple[int, int]]:
        """Few terms with the same sum. The p corners of a regular polygon add up to 0, so any multiple can go."""
        terms, before = dict(self.terms), math.inf
        while len(terms) < before:
            before = len(terms)
            for prime in reversed(prime_powers(self.n)):
                side = self.n // prime
                for start in {exponent % side for exponent in terms}:
                    corners = range(start, self.n, side)
                    counts = Counter(terms.get(corner, 0) for corner in corners)
                    usual = max(counts, key=lambda value: (counts[value], -abs(value), -value))
                    terms |= {corner: terms.get(corner, 0) - usual for corner in corners}
                terms = {exponent: coefficient for exponent, coefficient in terms.items() if coefficient}
        return sorted(terms.items())

    def as_square_root(self) -> tuple[int, int, int] | None:
        """Return (a, b, d) with d squarefree, if this is an irrational (a + b·√d)/2."""
        conjugates = set()
        for power in range(1, self.n):
            if math.gcd(power, self.n) == 1:
                conjugates.add(self.galois(power))
            if len(conjugates) > 2:
                return None
        if len(conjugates) < 2:
            return None
        (other,) = conjugates - {self}
        gap = self - other
        square = int(gap * gap)
        b = max(root for root in range(1, math.isqrt(abs(square)) + 1) if square % root**2 == 0)
        sign = 1 if complex(gap).real + complex(gap).imag > 0 else -1
        return int(self + other), sign * b, square // b**2

    def text(self, *, latex: bool = False) -> str:
        """Write the sum as GAP reads it, or in LaTeX."""
        written = ""
        for exponent, coefficient in self.short_terms:
            common = math.gcd(exponent, self.n)
            n, power = self.n // common, exponent // common
            root = rf"\zeta_{{{n}}}" if latex else f"E({n})"
            if power > 1:
                root += f"^{{{power}}}" if latex else f"^{power}"
            if n == 1:
                written += f"{coefficient:+}"
            elif abs(coefficient) == 1:
                written += f"+{root}" if coefficient > 0 else f"-{root}"
            else:
                written += f"{coefficient:+}{'' if latex else '*'}{root}"
        return written.removeprefix("+") or "0"

    def __add__(self, other: "Cyclotomic | int") -> "Cyclotomic":
        if (addend := _operand(other)) is None:
            return NotImplemented
        n = math.lcm(self.n, addend.n)
        return Cyclotomic(n, [*_over(n, self), *_over(n, addend)])

    def __mul__(self, other: "Cyclotomic | int") -> "Cyclotomic":
        if (factor := _operand(other)) is None:
            return NotImplemented
        n = math.lcm(self.n, factor.n)
        return Cyclotomic(n, ((e + f, c * d) for e, c in _over(n, self) for f, d in _over(n, factor)))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Cyclotomic":
        return self * -1

    def __sub__(self, other: "Cyclotomic | int") -> "Cyclotomic":
        return self + -other

    def __rsub__(self, other: int) -> "Cyclotomic":
        return -self + other

    def __pow__(self, exponent: int) -> "Cyclotomic":
        if not isinstance(exponent, numbers.Integral) or exponent < 0:
            return NotImplemented
        return math.prod([self] * exponent, start=Cyclotomic(1, [(0, 1)]))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __int__(self) -> int:
        if self.n > 1:
            raise TypeError(f"{self} is not an integer; use complex() or to_sympy()")
        return sum(coefficient for _, coefficient in self.terms)

    def __complex__(self) -> complex:
        return sum((c * cmath.exp(2j * cmath.pi * exponent / self.n) for exponent, c in self.short_terms), 0j)

    def __abs__(self) -> float:
        return abs(complex(self))

    def __eq__(self, other: object) -> bool:
        if (value := _operand(other)) is None:
            return NotImplemented
        return (self.n, self.terms) == (value.n, value.terms)

    def __hash__(self) -> int:
        return hash(int(self) if self.n == 1 else (self.n, self.terms))

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"${self.text(latex=True)}$"


def _operand(value: object) -> Cyclotomic | None:
    if isinstance(value, numbers.Integral):
        return Cyclotomic(1, [(0, int(value))])
    return value if isinstance(value, Cyclotomic) else None


def _over(n: int, value: Cyclotomic) -> list[tuple[int, int]]:
    """Return the terms as powers of E(n)."""
    return [(exponent * (n // value.n), coefficient) for exponent, coefficient in value.short_terms]
