"""Binary polynomials from sympy and galois, and back. Neither is imported until one of its objects is met."""

import re
from typing import Any

from ...runtime.errors import InputError
from . import polynomials


def library_of(value: object) -> str:
    """Name the package that defines a value's type."""
    return type(value).__module__.partition(".")[0]


def galois_exponents(poly: Any) -> list[int]:
    """Return the powers of x in a `galois.Poly` over GF(2)."""
    if poly.field.order != 2:
        raise InputError(f"a polynomial must be over GF(2), not {poly.field.name}")
    return [int(degree) for degree in poly.nonzero_degrees]


def sympy_exponents(value: Any) -> list[int]:
    """Return the powers, perhaps negative, that have odd coefficients in an expression or a `sympy.Poly`."""
    import sympy

    expression = _as_expression(value)
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix or len(expression.free_symbols) > 1:
        raise InputError(f"{value} is not a polynomial in one variable")
    x = next(iter(expression.free_symbols), sympy.Symbol("x"))
    exponents = []
    for term in sympy.Add.make_args(sympy.expand(expression)):
        coefficient, exponent = term.as_coeff_exponent(x)
        if not (coefficient.is_Integer and exponent.is_Integer):
            raise InputError(f"the term {term} is not a whole multiple of a whole power of {x}")
        if coefficient % 2:
            exponents.append(int(exponent))
    return exponents


def theta_symbol(s: int) -> Any:
    """Return the symbol for a ring's idempotent of the coset of s."""
    import sympy

    return sympy.Symbol({0: "theta_1", 1: "theta"}.get(s, f"theta_({s})"))


def sympy_multiples(value: Any) -> list[tuple[list[int], list[int]]]:
    """Split an expression into products: the cosets of some idempotents, and the powers of x that they multiply."""
    import sympy

    cosets = {}
    for symbol in getattr(value, "free_symbols", ()):
        if name := re.fullmatch(r"theta(_1|_\((\d{1,9})\))?", str(symbol)):
            cosets[symbol] = int(name[2]) if name[2] else 0 if name[1] else 1
    if not cosets or value.is_Matrix:
        return [([], sympy_exponents(value))]
    expression = _as_expression(value)
    if len(expression.free_symbols - cosets.keys()) > 1 or not expression.is_polynomial(*cosets):
        raise InputError(f"{value} is not a polynomial in one variable and the idempotents")
    return [
        ([s for s, power in zip(cosets.values(), powers, strict=True) if power], sympy_exponents(factor))
        for powers, factor in sympy.Poly(expression, *cosets, domain="EX").terms()
    ]


def sympy_expression(polynomial: int) -> Any:
    """Return the sum of powers of the symbol x."""
    import sympy

    x = sympy.Symbol("x")
    return sympy.Add(*(x**exponent for exponent in polynomials.exponents_of(polynomial)))


def _as_expression(value: Any) -> Any:
    if getattr(value, "is_Poly", False) and value.domain.characteristic() not in (0, 2):
        raise InputError(f"a polynomial must be over GF(2) or the integers, not {value.domain}")
    return value.as_expr() if hasattr(value, "as_expr") else None
