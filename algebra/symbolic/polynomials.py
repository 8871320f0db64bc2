"""Polynomials in several symbols over GF(2), as elements of sympy's sparse rings."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

import numpy as np
import sympy

from ...runtime.errors import InputError
from ..bits import Array
from ..fields.field import Field
from ..rings.polynomials import from_exponents, remainder

GF2 = sympy.GF(2)
Polynomial = Any


def cleared(expressions: Sequence[Any], symbols: Sequence[Any] = ()) -> tuple[list[Polynomial], Polynomial]:
    """Return the numerators of rational functions, and the denominator that they share."""
    parts = [part for expression in expressions for part in expression.as_numer_denom()]
    try:
        ring, converted = sympy.sring(parts, *symbols, domain=GF2)
    except sympy.BasePolynomialError:
        where = f" in {', '.join(map(str, symbols))}" if symbols else ""
        raise InputError(f"{list(expressions)} are not quotients of polynomials over GF(2){where}") from None
    numerators, denominators = converted[::2], converted[1::2]
    distinct = set(denominators)
    pairs = zip(numerators, denominators, strict=True)
    return [math.prod(distinct - {own}, start=top) for top, own in pairs], math.prod(distinct, start=ring.one)


def squared(polynomial: Polynomial, times: int) -> Polynomial:
    """Square so many times, which over GF(2) only doubles the exponents."""
    return polynomial.inflate([2**times] * polynomial.ring.ngens)


def values_of(polynomial: Polynomial, field: Field, points: Array) -> Array:
    """Evaluate a ring element or a `Poly` at points that have a field element for each symbol on their last axis."""
    total = np.zeros(points.shape[:-1], np.int64)
    logarithms = field.log[points]
    for monomial, coefficient in polynomial.terms():
        if coefficient:
            vanishes = ((points == 0) & [power > 0 for power in monomial]).any(axis=-1)
            total ^= np.where(vanishes, 0, field.power(logarithms @ [power % field.n for power in monomial]))
    return total


def subset_sums(elements: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the sums of one or more of the elements. None of them is 0 if the elements are part of a basis."""
    return [sum(chosen) for size in range(1, len(elements) + 1) for chosen in combinations(elements, size)]


def divide_out(polynomial: Polynomial, divisors: Iterable[Polynomial]) -> tuple[Polynomial, Counter[Polynomial]]:
    """Divide a non-zero polynomial by each divisor as often as possible. Return the rest, and how often each went.

    sympy cannot factor in several symbols over a finite field.
    """
    found = Counter[Polynomial]()
    image = _in_one_symbol(polynomial)
    for divisor in divisors:
        divisor_image = _in_one_symbol(divisor)
        while not divisor.is_ground and not (divisor_image and remainder(image, divisor_image)):
            quotient, rest = polynomial.div(divisor)
            if rest:
                break
            polynomial, image = quotient, _in_one_symbol(quotient)
            found[divisor] += 1
    return polynomial, found


def _in_one_symbol(polynomial: Polynomial) -> int:
    """Put a power of x for each symbol. That keeps divisibility, so it rules out most divisors at little cost."""
    return from_exponents(sum(power * k**2 for k, power in enumerate(monomial, 2)) for monomial in polynomial)
