"""Cyclic codes from their generator polynomials. Position j holds the coefficient of x^j."""

import math
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ....runtime.errors import InputError, LimitError, whole_number
from ...bits import Array, frozen
from ...fields.field import DEFAULT_POLYNOMIALS, Field
from ...fields.spelling import polynomial_bits
from ...groups.affine import Grid
from ...rings import polynomials
from ...rings.foreign import galois_exponents, library_of, sympy_exponents
from ...rings.parsing import parse_polynomial
from ...rings.ring import CyclicRing, RingElement
from ...rings.roots import roots_of_unity
from ..code import BinaryCode, require_matrix_fits
from ..facts import Construction, Facts, Locators

MAX_LENGTH = 2**16 - 1


class CyclicCode(BinaryCode):
    """The multiples of a divisor g of xⁿ−1. The checks are the n − k shifts of (xⁿ−1)/g in reverse."""

    def __init__(self, n: int, generator: int, facts: Facts) -> None:
        self._n, self._generator, self._facts = n, generator, replace(facts, by_degree=True)

    @property
    def generator_polynomial(self) -> RingElement:
        """The generator polynomial g(x), as an element of the ring modulo xⁿ−1."""
        return CyclicRing(self._n).reduce(self._generator)

    @property
    def length(self) -> int:
        return self._n

    @property
    def redundancy(self) -> int:
        return self._generator.bit_length() - 1

    @property
    def grid(self) -> Grid:
        return Grid(self._n, 1, interleaved=False)

    @cached_property
    def parity_check_matrix(self) -> Array:
        require_matrix_fits(self.redundancy, self.length)
        quotient = polynomials.divide(1 << self._n | 1, self._generator)[0]
        row = polynomials.to_bits(quotient, self.dimension + 1)[::-1]
        checks = np.zeros((self.redundancy, self._n), np.uint8)
        for shift, check in enumerate(checks):
            check[shift : shift + len(row)] = row
        return frozen(checks)


def cyclic(n: int, generator: Any) -> BinaryCode:
    """Return the cyclic code of length n whose generator polynomial, a divisor of xⁿ−1, is given.

    Parameters
    ----------
    n : int
        The length.
    generator : str, int or polynomial
        Text, an integer whose bit t goes with x^t, a ring element, or a galois or sympy polynomial. Bare digits
        are decimal, with a warning if they give a generator in octal too; textbooks' octal is written ``0o721``.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If the polynomial does not divide xⁿ−1.

    Examples
    --------
    >>> from rsaut import codes
    >>> code = codes.cyclic(7, generator="1 + x + x^3")
    >>> code.dimension, code.designed_distance
    (4, 3)
    """
    n = checked_length(n)
    bits = _generator_bits(generator)
    _mention_octal(n, generator, bits)
    _require_divisor(n, bits)
    k = n + 1 - bits.bit_length()
    name, construction = f"cyclic({n},{k}) g={bits:#x}", Construction("cyclic", {"n": n, "generator": hex(bits)})
    if bits.bit_length() > 64:
        name = f"cyclic({n},{k})"
    if n % 2 == 0 or not 0 < k < n:
        return CyclicCode(n, bits, Facts(name, 1 if k == n else 2, partial(_shift, n), construction))
    zeros = zeros_of(n, bits)
    first_root, root_step, count = longest_run(zeros)
    locators = _locators(zeros, first_root, root_step, count)
    once_extended = partial(translation, field_with_roots(n), n)
    facts = Facts(name, count + 1, partial(cyclic_symmetries, zeros), construction, locators, None, once_extended)
    return CyclicCode(n, bits, facts)


def checked_length(n: Any) -> int:
    """Return a length up to which xⁿ−1 is factored."""
    n = whole_number("n", n, 2)
    if n > MAX_LENGTH:
        raise LimitError(f"the length of a cyclic code stops at {MAX_LENGTH}, not {n}")
    return n


def field_with_roots(n: int) -> Field | None:
    """Return the least field with an element of order n, if rsaut has its tables."""
    return next((Field.of(m) for m in DEFAULT_POLYNOMIALS if (2**m - 1) % n == 0), None)


def zeros_of(n: int, generator: int) -> Array:
    """Mark the exponents s < n for which α^s is a root of the generator, with the α of `roots_of_unity`."""
    roots, zeros = roots_of_unity(n), np.zeros(n, bool)
    for coset in roots.cosets:
        zeros[np.negative(coset)] = not polynomials.remainder(generator, roots.factors[coset[0]])
    return zeros


def longest_run(zeros: Array) -> tuple[int, int, int]:
    """Return b, s and the largest count for which α^(s·b), α^(s·(b + 1)), … are zeros, with s coprime to n.

    The distance exceeds that count, by the BCH bound. Of equal runs, one with b = 1 is preferred.
    """
    n, listed, best = len(zeros), np.flatnonzero(zeros), (0, False, 0, 1)
    for step, *_ in roots_of_unity(n).cosets:
        if math.gcd(step, n) == 1:
            places = np.sort(listed * pow(step, -1, n) % n)
            places = np.append(places, places + n)
            starts = np.flatnonzero(np.diff(places, prepend=-2) > 1)
            counts = np.diff(starts, append=len(places))
            firsts = places[starts[counts == counts.max()]] % n
            found = (int(counts.max()), bool(1 in firsts), 1 if 1 in firsts else int(firsts[0]), step)
            best = max(best, found, key=lambda run: run[:2])
    return best[2], best[3], best[0]


def cyclic_symmetries(zeros: Array, field: Field | None = None) -> Iterator[Array]:
    """Yield the shift, generators of the multipliers j ↦ μ·j that keep the zeros, and a transvection of the field."""
    n, listed, reached = len(zeros), np.flatnonzero(zeros), {1}
    yield from _shift(n)
    for mu in range(2, n):
        if mu not in reached and math.gcd(mu, n) == 1 and zeros[listed * mu % n].all():
            yield np.arange(n) * mu % n
            layer = reached
            while layer := {each * mu % n for each in layer} - reached:
                reached = reached | layer
    field = field or field_with_roots(n)
    if field is not None and field.n == n:
        elements = field.exp[:n]
        yield field.log[elements ^ (elements >> 1 & 1)]


def translation(field: Field | None, n: int) -> Iterator[Array]:
    """Yield y ↦ y + 1 on the points α^0, …, α^(n−1), 0, if they are the whole field."""
    if field is not None and field.n == n:
        yield np.minimum(field.log[np.append(field.exp[:n], 0) ^ 1], n)


def _shift(n: int) -> Iterator[Array]:
    yield np.roll(np.arange(n), -1)


def _locators(zeros: Array, first_root: int, root_step: int, count: int) -> Locators | None:
    """Describe a BCH code, which is one whose zeros are all conjugate to those in the run."""
    n = len(zeros)
    if (field := field_with_roots(n)) is None:
        return None
    conjugates = np.outer(root_step * (first_root + np.arange(count)), 1 << np.arange(field.m)) % n
    if len(np.unique(conjugates)) < zeros.sum():
        return None
    return Locators(field, first_root, root_step * (field.n // n) % field.n, count, range(n))


def _generator_bits(generator: Any) -> int:
    if isinstance(generator, RingElement):
        return generator.bits
    if isinstance(generator, str) and re.fullmatch(r"\s*0(x[0-9a-f]+|o[0-7]+|b[01]+)\s*", generator, re.IGNORECASE):
        return int(generator, 0)
    if isinstance(generator, str) and re.fullmatch(r"\s*\[?[01\s]+[,\s][01,\s]*[01]\]?\s*|\s*[01]{3,}\s*", generator):
        raise InputError("a list of coefficients may begin at either end; write the generator as 1+x+x^3 or 0b1011")
    if isinstance(generator, str) and "x" in generator.lower():
        return parse_polynomial(generator)
    if library_of(generator) == "galois" and hasattr(generator, "coeffs"):
        exponents = galois_exponents(generator)
    elif library_of(generator) == "sympy" and getattr(generator, "free_symbols", None):
        exponents = sympy_exponents(generator)
    else:
        return polynomial_bits("generator", generator)
    if not all(0 <= exponent <= MAX_LENGTH for exponent in exponents):
        raise InputError(f"the generator must have powers of x from 0 to {MAX_LENGTH}")
    return polynomials.from_exponents(exponents)


def _mention_octal(n: int, generator: Any, bits: int) -> None:
    """Tables of cyclic codes are in octal. An integer may have been written 0b… or 0o…, so only text gets a warning."""
    digits = str(generator).strip() if isinstance(generator, str | int) and bits < 10**1000 else ""
    if not re.fullmatch(r"0*[1-7][0-7]+", digits) or polynomials.remainder(1 << n | 1, int(digits, 8)):
        return
    decimal, octal = (polynomials.polynomial_text(each, latex=False) for each in (bits, int(digits, 8)))
    read = f"the generator {digits} is read as decimal, {decimal}"
    remedy = f"in octal, as in textbooks, it is {octal}: write 0o{digits}"
    if polynomials.remainder(1 << n | 1, bits):
        raise InputError(f"{read}, which does not divide x^{n} − 1; {remedy}")
    if isinstance(generator, str):
        warnings.warn(f"{read}, which {bits:#x} confirms; {remedy}", stacklevel=3)


def _require_divisor(n: int, generator: int) -> None:
    if generator <= 0:
        raise InputError("the generator must not be 0; 1 + x generates the words of even weight")
    if not polynomials.remainder(1 << n | 1, generator):
        return
    remedies, power = [], 1
    for length in range(1, MAX_LENGTH + 1 if generator & 1 and generator.bit_length() < 1000 else 0):
        power = polynomials.remainder(power << 1, generator)
        if power == 1:
            remedies.append(f"it generates a code of length {max(length, 2)}")
            break
    common = polynomials.gcd(1 << n | 1, generator)
    if common == 1:
        factors = roots_of_unity(n // (n & -n)).factors.values()
        common = min(factors, key=lambda factor: (abs(factor.bit_length() - generator.bit_length()), factor))
    remedies.append(f"a generator for the length {n} is {polynomials.polynomial_text(common, latex=False)}")
    shown = polynomials.polynomial_text(generator, latex=False)
    raise InputError(f"the generator {shown} does not divide x^{n} − 1; {', and '.join(remedies)}")
