"""The ring F2[x]/(xⁿ−1), its quotients and its elements."""

import math
import numbers
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np

from ...runtime.errors import InputError, LimitError, MixedRings, whole_number
from ..bits import Array, as_bits
from . import foreign, polynomials
from .parsing import parse_in
from .polynomials import polynomial_text
from .roots import RootsOfUnity, roots_of_unity

MAX_N = 2**24
MAX_SPLIT_N = 2**16


@dataclass(frozen=True)
class CyclicRing:
    """The ring F2[x]/(xⁿ−1) of binary words of length n, in which multiplying by x is the cyclic shift.

    Calling the ring makes an element from text, 0 or 1, a sympy expression or Poly, or a galois Poly. In a sympy
    expression, the symbols theta_1, theta and theta_(s) are the idempotents of the cosets of 0, 1 and s.

    Parameters
    ----------
    n : int
        The length, from 1 to 2^24.
    modulus : int, optional
        A divisor of xⁿ−1, whose bit t is the coefficient of x^t. The ring is then F2[x] modulo this divisor.

    Raises
    ------
    InputError
        If the modulus does not divide xⁿ−1.
    LimitError
        If n is past 2^24.

    Examples
    --------
    >>> ring = CyclicRing(7)
    >>> (1 + ring.x**4) ** 2 == ring("1 + x")
    True
    """

    n: int
    """The length of a word."""
    modulus: int | None = None
    """The bits of the divisor of xⁿ−1 that is 0 here, or None for xⁿ−1 itself."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "n", whole_number("n", self.n, 1))
        if self.n > MAX_N:
            raise LimitError(f"n stops at 2^24, not {self.n}")
        if self.modulus is not None:
            object.__setattr__(self, "modulus", whole_number("modulus", self.modulus, 2))
            if polynomials.remainder(1 << self.n | 1, self.characteristic_polynomial):
                raise InputError(f"the modulus {self.modulus:#x} does not divide x^{self.n} − 1")

    def __call__(self, value: Any) -> "RingElement":
        if isinstance(value, RingElement):
            if value.ring != self:
                raise MixedRings(f"{value} is an element of {value.ring}, not of {self}; convert its exponents")
            return value
        if isinstance(value, str):
            return self.reduce(
                parse_in(
                    value,
                    lambda left, right: (self.reduce(left) * self.reduce(right)).bits,
                    lambda base, exponent: (self.reduce(base) ** exponent).bits,
                )
            )
        if _is_integer(value):
            if int(value) not in (0, 1):
                raise InputError(f"the number {value} is not 0 or 1; write x**e for a power, or text such as '1 + x^2'")
            return self.reduce(int(value))
        if foreign.library_of(value) == "sympy":
            parts = (
                math.prod(map(self._idempotent, cosets), start=self._sum_of_powers(exponents))
                for cosets, exponents in foreign.sympy_multiples(value)
            )
            return sum(parts, self.zero)
        if hasattr(value, "nonzero_degrees"):
            return self._sum_of_powers(foreign.galois_exponents(value))
        raise InputError(
            f"cannot make a ring element from a {type(value).__name__}; "
            "for a list, use ring.from_coefficients or, for exponents, ring.element"
        )

    def element(self, exponents: Iterable[int]) -> "RingElement":
        """Return the sum of x^e over the exponents.

        Parameters
        ----------
        exponents : iterable of int
            The powers of x, modulo n. One that occurs twice cancels.

        Returns
        -------
        RingElement
            The sum.

        Raises
        ------
        InputError
            If an exponent is not a whole number.

        Examples
        --------
        >>> CyclicRing(7).element([0, 2, -1])
        1 + x^2 + x^6
        """
        if isinstance(exponents, str) or not isinstance(exponents, Iterable):
            raise InputError(f"element takes a list of exponents, not {exponents!r}; ring(text) reads text")
        listed = [_whole("an exponent", exponent) for exponent in exponents]
        if len(listed) > 2 and set(listed) <= {0, 1}:
            warnings.warn(
                "element() takes exponents, and these look like coefficients; use from_coefficients for those",
                stacklevel=2,
            )
        return self._sum_of_powers(listed)

    def from_coefficients(self, coefficients: Any) -> "RingElement":
        """Return the polynomial with these coefficients.

        Parameters
        ----------
        coefficients : array_like of 0 and 1
            The coefficients, lowest degree first. Those past n − 1 wrap around.

        Returns
        -------
        RingElement
            The polynomial.

        Raises
        ------
        InputError
            If they are not a flat list of bits.

        Examples
        --------
        >>> CyclicRing(7).from_coefficients([1, 1, 0, 1])
        1 + x + x^3
        """
        bits = as_bits("coefficients", coefficients)
        if np.ndim(coefficients) != 1:
            raise InputError(f"coefficients must be a flat list, not of shape {np.shape(coefficients)}")
        return self.reduce(polynomials.from_bits(bits))

    def reduce(self, polynomial: int) -> "RingElement":
        """Return the class of the polynomial whose coefficients are the bits of an integer."""
        while high := polynomial >> self.n:
            polynomial = high ^ polynomial & ((1 << self.n) - 1)
        return RingElement(self, polynomials.remainder(polynomial, self.modulus) if self.modulus else polynomial)

    @property
    def characteristic_polynomial(self) -> int:
        """The bits of the polynomial that is 0 here."""
        return self.modulus or 1 << self.n | 1

    @property
    def zero(self) -> "RingElement":
        """The empty sum."""
        return self.reduce(0)

    @property
    def one(self) -> "RingElement":
        """The unit."""
        return self.reduce(1)

    @property
    def x(self) -> "RingElement":
        """The cyclic shift."""
        return self.reduce(0b10)

    @property
    def roots(self) -> RootsOfUnity:
        """The roots of xⁿ−1, which are distinct only for odd n."""
        if self.n % 2 == 0:
            raise InputError(f"x^{self.n} − 1 has repeated roots; cosets, factors and idempotents need an odd n")
        if self.n > MAX_SPLIT_N:
            raise LimitError(f"xⁿ−1 is factored up to n = 2^16, not {self.n}")
        return roots_of_unity(self.n)

    def cyclotomic_cosets(self) -> list[tuple[int, ...]]:
        """Return the cyclotomic cosets: the orbits s, 2s, 4s, … of doubling modulo n.

        Returns
        -------
        list of tuple of int
            Each coset, from its least member, which is its leader.

        Raises
        ------
        InputError
            If n is even.

        Examples
        --------
        >>> CyclicRing(7).cyclotomic_cosets()
        [(0,), (1, 2, 4), (3, 6, 5)]
        """
        return list((roots_of_unity(self.n) if self.n % 2 else self.roots).cosets)

    def factors(self) -> dict[int, "RingElement"]:
        """Return the irreducible factors of xⁿ−1, or of the modulus.

        Returns
        -------
        dict of int to RingElement
            The factor with the root α^(−s), for each coset leader s.

        Raises
        ------
        InputError
            If n is even.
        LimitError
            If n is past 2^16.

        Examples
        --------
        >>> CyclicRing(7).factors()
        {0: 1 + x, 1: 1 + x^2 + x^3, 3: 1 + x + x^3}
        """
        return {s: self.reduce(factor) for s, factor in self.factors_dividing(0).items()}

    def factors_dividing(self, polynomial: int) -> dict[int, int]:
        """Return the bits of those factors that divide a polynomial."""
        common = polynomials.gcd(self.characteristic_polynomial, polynomial)
        return {s: factor for s, factor in self.roots.factors.items() if not polynomials.remainder(common, factor)}

    def idempotents(self) -> dict[int, "RingElement"]:
        """Return the primitive idempotents: the units of the fields whose sum the ring is.

        Returns
        -------
        dict of int to RingElement
            For each coset leader s, the idempotent that is 1 at α^(−s) and its conjugates, and 0 at the other roots.

        Raises
        ------
        InputError
            If n is even.
        LimitError
            If n is past 2^16.

        Examples
        --------
        >>> CyclicRing(7).idempotents()[1]
        1 + x^3 + x^5 + x^6
        """
        return self.one.components()

    def idempotent_at(self, divisor: int) -> "RingElement":
        """Return the idempotent that is 1 at the roots of a divisor f of xⁿ−1, and 0 at the others.

        Differentiating f·g = xⁿ−1 gives x·f′·g + x·f·g′ = 1, and this is the first term.
        """
        odd_terms = polynomials.from_exponents(e for e in polynomials.exponents_of(divisor) if e % 2)
        return self.reduce(polynomials.multiply(odd_terms, polynomials.divide(1 << self.n | 1, divisor)[0]))

    def _idempotent(self, s: int) -> "RingElement":
        if s not in self.roots.factors:
            raise InputError(f"{self} has no idempotent theta_({s}), as {s} is not the least member of a coset")
        return self.idempotent_at(self.roots.factors[s])

    def _sum_of_powers(self, exponents: Iterable[int]) -> "RingElement":
        return self.reduce(polynomials.from_exponents(exponent % self.n for exponent in exponents))

    def __str__(self) -> str:
        ideal = f"x^{self.n} − 1" if self.modulus is None else polynomial_text(self.modulus, latex=False)
        return f"F2[x]/({ideal})"

    def __repr__(self) -> str:
        return f"CyclicRing({self.n})" if self.modulus is None else f"CyclicRing({self.n}, {self.modulus:#x})"

    def _repr_latex_(self) -> str:
        ideal = f"x^{{{self.n}}} - 1" if self.modulus is None else polynomial_text(self.modulus, latex=True)
        return rf"$\mathbb{{F}}_2[x]/({ideal})$"

    def _latex(self, printer: Any) -> str:
        return self._repr_latex_().strip("$")


@dataclass(frozen=True, repr=False, eq=False)
class RingElement:
    """An element of a `CyclicRing`, with `+`, `*`, `/` and `**`, also with integers. The ring makes them.

    Calling an element evaluates it at another, or at elements of a galois field. `sympy.sympify` turns it into an
    expression in x, which the ring takes back.

    Examples
    --------
    >>> f = CyclicRing(21)("1 + x^2 + x^5")
    >>> f * f.inverse() == 1, f.degree, f.weight, f.reciprocal()
    (True, 5, 3, 1 + x^3 + x^5)
    """

    ring: CyclicRing
    """The ring to which it belongs."""
    bits: int
    """Bit t is the coefficient of x^t."""

    _op_priority = 10.005  # sympy's expressions leave mixed arithmetic to this class, and its matrices do not.

    def __post_init__(self) -> None:
        if not isinstance(self.ring, CyclicRing) or not isinstance(self.bits, int):
            raise InputError("a ring makes its elements: CyclicRing(7)('1 + x')")

    @property
    def exponents(self) -> list[int]:
        """The powers of x that occur, in rising order."""
        return polynomials.exponents_of(self.bits)

    @property
    def coefficients(self) -> Array:
        """All n coefficients, lowest degree first."""
        return polynomials.to_bits(self.bits, self.ring.n)

    @property
    def degree(self) -> int:
        """The highest power of x, or −1 for 0."""
        return self.bits.bit_length() - 1

    @property
    def weight(self) -> int:
        """The number of terms."""
        return self.bits.bit_count()

    def inverse(self) -> "RingElement":
        """Return the inverse.

        Returns
        -------
        RingElement
            The element whose product with this one is 1.

        Raises
        ------
        InputError
            If there is none. The message shows the common factor with xⁿ−1.

        Examples
        --------
        >>> CyclicRing(7)("1 + x + x^2").inverse()
        1 + x^2 + x^3 + x^5 + x^6
        """
        common, cofactor = polynomials.gcd_and_cofactor(self.bits, self.ring.characteristic_polynomial)
        if common != 1:
            factor = polynomial_text(common, latex=False)
            raise InputError(f"{self} has no inverse in {self.ring}: it shares the factor {factor} with the modulus")
        return self.ring.reduce(cofactor)

    def gcd(self, other: Any) -> "RingElement":
        """Return the greatest common divisor of two elements, as polynomials of degree less than n.

        Parameters
        ----------
        other : RingElement
            The second element, or anything from which the ring makes one.

        Returns
        -------
        RingElement
            The divisor.

        Examples
        --------
        >>> CyclicRing(7)("1 + x^2").gcd("1 + x^3")
        1 + x
        """
        return self.ring.reduce(polynomials.gcd(self.bits, self.ring(other).bits))

    def reciprocal(self) -> "RingElement":
        """Return the reciprocal polynomial, which has the coefficients in reverse.

        Returns
        -------
        RingElement
            x^degree·f(1/x).

        Examples
        --------
        >>> CyclicRing(7)("1 + x + x^3").reciprocal()
        1 + x^2 + x^3
        """
        return self.ring.reduce(int(f"{self.bits:b}"[::-1], 2))

    def substitute(self, mu: int) -> "RingElement":
        """Put x^μ for x, which moves the bit at position j to μ·j modulo n.

        Parameters
        ----------
        mu : int
            The multiplier μ, which may be negative.

        Returns
        -------
        RingElement
            f(x^μ).

        Examples
        --------
        >>> CyclicRing(7)("1 + x + x^3").substitute(-1)
        1 + x^4 + x^6
        """
        n = self.ring.n
        moved = np.flatnonzero(self.coefficients) * (whole_number("mu", mu) % n) % n
        return self.ring.reduce(polynomials.from_bits(np.bincount(moved, minlength=1) % 2))

    def evaluate(self, exponent: int) -> int:
        """Return the value at a power of α, a root of unity of order n.

        For n = 2^m − 1, α is the root of the default field polynomial.

        Parameters
        ----------
        exponent : int
            The power of α.

        Returns
        -------
        int
            f(α^exponent), as the integer whose bit t is the coefficient of α^t.

        Raises
        ------
        InputError
            If n is even.

        Examples
        --------
        >>> [CyclicRing(7)("1 + x + x^3").evaluate(exponent) for exponent in range(4)]
        [1, 0, 0, 6]
        """
        return self.ring.roots.evaluate(self.bits, whole_number("the exponent of α", exponent))

    def __call__(self, point: Any) -> Any:
        """Evaluate at a ring element, at 0 or 1, or at elements of a galois field."""
        if hasattr(type(point), "irreducible_poly"):
            if type(point).characteristic != 2:
                raise InputError(f"a binary polynomial has no value in {type(point).name}")
            return self.to_galois()(point, field=type(point))
        point = self.ring(point)
        return sum((point**exponent for exponent in self.exponents), self.ring.zero)

    def idempotent(self) -> "RingElement":
        """Return the idempotent that generates the same ideal, and so the same cyclic code.

        Returns
        -------
        RingElement
            The element that is 0 at the roots of unity where this one is, and 1 at the others.

        Raises
        ------
        InputError
            If n is even.

        Examples
        --------
        >>> CyclicRing(7)("1 + x + x^3").idempotent()
        x + x^2 + x^4
        """
        self.ring.roots  # noqa: B018 (it refuses an even n)
        return self.ring.idempotent_at(self.check_polynomial)

    def components(self) -> dict[int, "RingElement"]:
        """Return the product with each primitive idempotent. These sum to the element.

        Returns
        -------
        dict of int to RingElement
            The product for each coset leader.

        Raises
        ------
        InputError
            If n is even.

        Examples
        --------
        >>> CyclicRing(3).x.components()
        {0: 1 + x + x^2, 1: 1 + x^2}
        """
        factors = self.ring.factors_dividing(0)
        return {
            s: self.ring.idempotent_at(factor) * self.ring.reduce(polynomials.remainder(self.bits, factor))
            for s, factor in factors.items()
        }

    @property
    def check_polynomial(self) -> int:
        """The bits of the least polynomial whose product with this is 0."""
        modulus = self.ring.characteristic_polynomial
        return polynomials.divide(modulus, polynomials.gcd(modulus, self.bits))[0]

    def to_sympy(self) -> Any:
        """Return this polynomial for sympy.

        Returns
        -------
        sympy.Poly
            A polynomial in x over GF(2). `sympy.sympify` gives a plain expression instead.

        Examples
        --------
        >>> CyclicRing(7)("1 + x^2").to_sympy()
        Poly(x**2 + 1, x, modulus=2)
        """
        import sympy

        return sympy.Poly.from_dict({(power,): 1 for power in self.exponents}, sympy.Symbol("x"), modulus=2)

    def to_galois(self) -> Any:
        """Return this polynomial for galois.

        Returns
        -------
        galois.Poly
            A polynomial over GF(2).

        Examples
        --------
        >>> print(CyclicRing(7)("1 + x^2").to_galois())
        x^2 + 1
        """
        import galois

        return galois.Poly.Int(self.bits)

    def __add__(self, other: Any) -> "RingElement":
        operand = self._operand(other)
        return NotImplemented if operand is None else RingElement(self.ring, self.bits ^ operand.bits)

    __radd__ = __sub__ = __rsub__ = __add__

    def __neg__(self) -> "RingElement":
        return self

    def __mul__(self, other: Any) -> "RingElement":
        operand = self._operand(other)
        return NotImplemented if operand is None else self.ring.reduce(polynomials.multiply(self.bits, operand.bits))

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> "RingElement":
        operand = self._operand(other)
        return NotImplemented if operand is None else self * operand.inverse()

    def __rtruediv__(self, other: Any) -> "RingElement":
        return self.inverse() * other

    def __pow__(self, exponent: int) -> "RingElement":
        exponent = whole_number("the exponent", exponent)
        if self.weight == 1:
            return self.ring.reduce(1 << self.degree * exponent % self.ring.n)
        base, result = self if exponent >= 0 else self.inverse(), self.ring.one
        for bit in f"{abs(exponent):b}":
            result = result.substitute(2)  # Squaring is linear.
            if bit == "1":
                result *= base
        return result

    def __xor__(self, other: object) -> NoReturn:
        raise TypeError("write a power as x**2; x^2 works only in text, as in ring('1 + x^2')")

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RingElement):
            return (self.ring, self.bits) == (other.ring, other.bits)
        if isinstance(other, numbers.Integral):
            return self.bits <= 1 and self.bits == int(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.bits)

    def __bool__(self) -> bool:
        return bool(self.bits)

    def __repr__(self) -> str:
        return polynomial_text(self.bits, latex=False)

    def _repr_latex_(self) -> str:
        return f"${polynomial_text(self.bits, latex=True)}$"

    def _latex(self, printer: Any) -> str:
        return polynomial_text(self.bits, latex=True, whole=True)

    def _sympy_(self) -> Any:
        return foreign.sympy_expression(self.bits)

    def _operand(self, other: Any) -> "RingElement | None":
        if _is_integer(other):
            return self.ring.reduce(int(other) % 2)
        if isinstance(other, RingElement) or foreign.library_of(other) == "sympy" or hasattr(other, "nonzero_degrees"):
            return self.ring(other)
        return None


def _is_integer(value: object) -> bool:
    """Python's, numpy's and sympy's integers count, and so does an element of galois's GF(2)."""
    if isinstance(value, np.ndarray):
        return value.ndim == 0 and value.dtype.kind in "biu" and getattr(type(value), "order", 2) == 2
    return isinstance(value, numbers.Integral | np.bool_)


def _whole(name: str, value: Any) -> int:
    """Take 2.0 and True as well, as arrays of other types hold them."""
    if isinstance(value, numbers.Real | np.bool_) and float(value).is_integer():
        return int(value)  # type: ignore[arg-type]
    return whole_number(name, value)
