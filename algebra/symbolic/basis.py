"""A basis of GF(2^m) whose elements are rational functions of symbols, and the values that make it one."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from ...runtime.errors import InputError, LimitError
from ..bits import Array, independent
from ..codes.image import BinaryImage
from ..fields.field import Field
from .formulas import ALPHA, GAMMA, I, J, Z, in_i, log
from .polynomials import cleared, values_of

_NAMED = {"general": GAMMA[I], "polynomial": ALPHA**I}
_FORMS = "use 'general', 'polynomial', a list of m sympy expressions, or a function that gives element i"
# More random values miss a rare basis less often. More tried values cost memory, m integers each.
_SAMPLES = 2**10
_MOST_TRIED = 2**18


def element_formula(basis: Any) -> Any:
    """Return γ_i as a formula in i, or None for a list."""
    if isinstance(basis, str):
        if basis not in _NAMED:
            raise InputError(f"no basis of symbols is called {basis!r}; {_FORMS}")
        return _NAMED[basis]
    if callable(basis) and not isinstance(basis, sympy.Symbol):
        return _expression(basis(I))
    if isinstance(basis, sympy.Expr) and not basis.is_Matrix and in_i(basis).has(I):
        return in_i(basis)
    if not isinstance(basis, Iterable | sympy.MatrixBase):
        raise InputError(f"{basis!r} is no basis; {_FORMS}")
    return None


def with_plain_symbols(expression: Any) -> Any:
    """Turn gamma[2] into the symbol gamma_2."""
    return expression.xreplace({each: sympy.Symbol(f"{each.base}_{each.indices[0]}") for each in _indexed(expression)})


class SymbolicBasis:
    """The m elements for a given m. The symbols stand for elements of GF(2^m)."""

    def __init__(self, elements: Iterable[Any], m: int) -> None:
        self.field = Field.of(m)
        self.elements = [with_plain_symbols(_expression(element)) for element in elements]
        if len(self.elements) != m:
            raise InputError(f"a basis of GF(2^{m}) has {m} elements, not {len(self.elements)}")
        found = (symbol for element in self.elements for symbol in sympy.ordered(element.free_symbols))
        self.symbols = tuple(dict.fromkeys(found))
        if not self.symbols:
            raise InputError(f"the basis holds no symbol; {_FORMS}. For exponents of α, use derive(code)")
        if {I, J} & set(self.symbols):
            raise InputError("i and j number the rows and columns; give the symbols of the basis other names")
        for element in self.elements:
            if element.has(sympy.Float) or not element.is_rational_function(*self.symbols):
                raise InputError(f"{element} is not a quotient of polynomials with whole coefficients")
        self.numerators, self.denominator = cleared(self.elements, self.symbols)
        if not len(self.points):
            raise InputError(f"found no values in GF(2^{m}) that make {self.elements} linearly independent")

    @cached_property
    def points(self) -> Array:
        """Values of the symbols that give a basis: all for one symbol, up to conjugation, and else a sample."""
        field = self.field
        if len(self.symbols) == 1:
            conjugates = np.outer(np.arange(field.n), 1 << np.arange(field.m)) % field.n
            points = field.power(np.unique(conjugates.min(axis=1)))[:, None]
        else:
            points = np.random.default_rng(0).integers(0, field.n + 1, (_SAMPLES, len(self.symbols)))
        return points[independent(self.at(field, points))]

    def at(self, field: Field, points: Array) -> Array:
        """Return the elements at each point, or zeros where a denominator vanishes."""
        below = values_of(self.denominator, field, points)
        scale = np.where(below, field.power(-field.log[below]), 0)
        return np.stack([field.multiply(values_of(top, field, points), scale) for top in self.numerators], axis=-1)

    def point_of(self, code: BinaryImage) -> Array:
        """Return values of the symbols that give the code's basis."""
        field, wanted = code.field, code.field.power(code.basis)
        known = dict(zip(self.elements, wanted.tolist(), strict=True))
        if (field.n + 1) ** sum(symbol not in known for symbol in self.symbols) > _MOST_TRIED:
            raise LimitError("too many values of the symbols to try; let more of them be elements of the basis")
        choices = [[known[symbol]] if symbol in known else np.arange(field.n + 1) for symbol in self.symbols]
        points = np.stack(np.meshgrid(*choices), axis=-1).reshape(-1, len(choices))
        fitting = points[(self.at(field, points) == wanted).all(axis=1)]
        if not len(fitting):
            raise InputError(f"the basis α^{list(code.basis)} of {code} is not of the form {self.elements}")
        return fitting[0]

    def exponent_at(self, formula: Any, field: Field, point: Array) -> int | None:
        """Evaluate a sum of logarithms modulo n. None is the logarithm of 0."""
        total, vanishes = 0, False
        for term, count in formula.as_coefficients_dict().items():
            if term == 1 and not count:
                continue
            if term == 1 and ALPHA in self.symbols:
                element = ALPHA
            elif isinstance(term, Z) and term.args[0].is_Integer:
                element = 1 + ALPHA ** (term.args[0] % field.n)
            elif isinstance(term, log):
                element = term.args[0]
            else:
                raise InputError(f"{term} is not a logarithm of this derivation")
            (top,), bottom = cleared([element], self.symbols)
            above, below = (int(values_of(part, field, point)) for part in (top, bottom))
            if not above and count < 0:
                raise InputError("a pivot vanishes for this basis, so the echelon form differs; use derive(code)")
            vanishes |= not above
            total += int(field.log[above] - field.log[below]) * count.p * pow(count.q, -1, field.n)
        return None if vanishes else total % field.n


def _indexed(expression: Any) -> set[Any]:
    return {each for each in expression.atoms(sympy.Indexed) if len(each.indices) == 1}


def _expression(value: Any) -> Any:
    try:  # A strict conversion evaluates no text.
        expression = sympy.sympify(value.as_expr() if isinstance(value, sympy.Poly) else value, strict=True)
    except sympy.SympifyError:
        expression = None
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise InputError(f"an element of the basis must be a sympy expression, not {value!r}")
    return expression
