"""When (σ, l) keeps a constituent, and with which shifts.

The map squares the entries l times, moves column j to σ(j), and scales it by the shift a_j. The result must have
the echelon form of the columns taken in the order σ. The first row and the first column after the pivots fix the
shifts. Each other entry gives an equation between two cross-ratios, from which the shifts have cancelled.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from operator import xor
from typing import Any

import numpy as np
import sympy

from ...runtime.errors import InputError, LimitError
from ..bits import Array
from ..rings import polynomials
from .basis import SymbolicBasis
from .elimination import Zeros, echelon_column, quotient
from .formulas import logarithm, modulo_2
from .polynomials import GF2, Polynomial, cleared, divide_out, squared, subset_sums, values_of

# These keep an equation in several symbols to a second. At twice the degree, its factors take ten times as long.
MOST_DEGREE = 34
MOST_TERMS = 1000
# The images of the first rows that `symmetries` tries: all for the paper's zeros up to m = 16, in about a second.
MOST_FRAMES = 50_000

Sums = Counter[tuple[int, ...]]
"""A product of powers of sums of basis elements. A sum is the tuple of their places."""


def require_conditions(zeros: Zeros) -> None:
    """Refuse zeros for which an entry may vanish, or the shifts do not reach every multiple of a column."""
    if not zeros.primitive or zeros.squarings[0] >= zeros.rank:
        raise InputError(
            f"conditions need a primitive zero and its next squares, such as (1, 2, 4), unlike {zeros.exponents}; "
            "automorphism_group(code, 'normaliser') takes any zeros"
        )


def conditions(basis: SymbolicBasis, zeros: Zeros, sigma: Sequence[int], l: int) -> list[Any]:
    """Return the equations as `Poly`, without the factors that vanish for no basis."""
    ring = basis.denominator.ring
    if len(basis.symbols) == 1:
        roots = solutions(basis, zeros, sigma, l)
        product = reduce(polynomials.multiply, (minimal_polynomial(basis, root) for root in roots), 1)
        terms = {(power,): 1 for power in polynomials.exponents_of(product)}
        found = [] if len(roots) == len(basis.points) else [ring.from_dict(terms)]
    else:
        found = []
        for rows, equation in _equations(basis.numerators, zeros, sigma, l):
            if (degree := max(map(sum, equation))) > MOST_DEGREE or len(equation) > MOST_TERMS:
                raise LimitError(
                    f"in several symbols an equation can have degree {MOST_DEGREE} and {MOST_TERMS} terms, but this "
                    f"has degree {degree} and {len(equation)} terms; take l nearer to 0 or to m, fewer zeros, "
                    "or a basis in one symbol, such as 'polynomial'"
                )
            nonzero = [*subset_sums([basis.numerators[row] for row in rows]), basis.denominator]
            found.append(divide_out(equation, _split_off_symbols(nonzero))[0])
    distinct = [ring.one] if ring.one in found else dict.fromkeys(found)
    return [sympy.Poly.from_dict(dict(equation), *basis.symbols, domain=GF2) for equation in distinct]


def solutions(basis: SymbolicBasis, zeros: Zeros, sigma: Sequence[int], l: int) -> Array:
    """Return the common roots of the equations in one symbol that give a basis, one of each set of conjugates."""
    points = basis.points
    for _, equation in _equations(basis.numerators, zeros, sigma, l):
        points = points[values_of(equation, basis.field, points) == 0]
    return points[:, 0]


def minimal_polynomial(basis: SymbolicBasis, root: int) -> int:
    """Return the bits of the minimal polynomial of an element that generates the field."""
    field = basis.field
    return polynomials.from_bits(field.polynomial_with_roots(field.log[root] << np.arange(field.m)))


def holds_identically(zeros: Zeros, elements: Sequence[Any], images: Sequence[Any]) -> bool:
    """Compare the cross-ratios of the first columns and one more with those of their images, as formulas."""
    numerators, _ = cleared([sympy.expand(element, force=True) for element in (*elements, *images)])
    source, target = numerators[: len(elements)], numerators[len(elements) :]
    return not any(_equation(ratio, source, target, 0, 0) for ratio in _cross_ratios(zeros))


def shift(zeros: Zeros, row: int, elements: Sequence[Any], images: Sequence[Any], l: int) -> Any:
    """Return a_row − a_0, from the elements of the pivot columns and a later one: the row's own, if it is later."""
    column = _column(zeros, zeros.rank)
    scale = quotient(column[0], column[row]) if row < zeros.rank else column[0]

    def logarithm_at(points: Sequence[Any]) -> Any:
        return sum(power * logarithm(modulo_2(sum(points[k] for k in places))) for places, power in scale.items())

    return sympy.expand_mul(sympy.S(2**l * logarithm_at(elements) - logarithm_at(images)) / zeros.divisor, deep=False)


def symmetries(basis: SymbolicBasis, zeros: Zeros, l: int) -> list[tuple[int, ...]]:
    """Place one row at a time so that the cross-ratios agree for one basis, and then try the result with symbols."""
    field, rank, ratios = basis.field, zeros.rank, _cross_ratios(zeros)
    m, values = field.m, basis.at(field, basis.points[0]).tolist()
    if math.perm(m, min(m, rank + 2) if ratios else m) > MOST_FRAMES:
        raise LimitError(f"the zeros {zeros.exponents} leave too many σ to try for m = {m}; conditions takes any one")
    logarithms = field.log.tolist()

    def ratios_at(rows: Sequence[int]) -> list[int]:
        return [
            sum(power * logarithms[reduce(xor, (values[rows[k]] for k in places))] for places, power in ratio.items())
            % field.n
            for ratio in ratios
        ]

    found: list[tuple[int, ...]] = [()]
    for row in range(m):
        found = [(*start, image) for start in found for image in range(m) if image not in start]
        if row > rank:
            wanted = [(ratio << l) % field.n for ratio in ratios_at([*range(rank + 1), row])]
            found = [start for start in found if ratios_at([*start[: rank + 1], start[row]]) == wanted]
    return [sigma for sigma in found if not ratios or not conditions(basis, zeros, sigma, l)]


def _column(zeros: Zeros, own: int) -> list[Sums]:
    """Return the echelon form's column at the place `own`. All factors of a Moore determinant are sums."""
    places = [*range(zeros.rank), own]
    return [
        Counter({tuple(places[term.index(1)] for term in factor.monoms()): power for factor, power in entry.items()})
        for entry in echelon_column(zeros.squarings)
    ]


@cache
def _cross_ratios(zeros: Zeros) -> list[Sums]:
    """Return one for each later row, in the elements of the pivot columns, the next column, and one more."""
    first, second = _column(zeros, zeros.rank), _column(zeros, zeros.rank + 1)
    return [quotient(quotient(second[k], second[0]), quotient(first[k], first[0])) for k in range(1, zeros.rank)]


def _equations(
    elements: Sequence[Polynomial], zeros: Zeros, sigma: Sequence[int], l: int
) -> Iterator[tuple[list[int], Polynomial]]:
    """Yield each equation that is not 0 = 0, with the rows that enter it."""
    m = len(elements)
    # m squarings change nothing, so m − l on the other side say the same, perhaps with a lower degree.
    squarings = (l, 0) if 2 * l <= m else (0, m - l)
    for column in range(zeros.rank + 1, m):
        rows = [*range(zeros.rank + 1), column]
        source, target = [elements[row] for row in rows], [elements[sigma[row]] for row in rows]
        for ratio in _cross_ratios(zeros):
            if equation := _equation(ratio, source, target, *squarings):
                yield sorted({*rows, *(sigma[row] for row in rows)}), equation


def _equation(ratio: Sums, source: Sequence[Polynomial], target: Sequence[Polynomial], l: int, back: int) -> Polynomial:
    def product(points: Sequence[Polynomial], powers: Sums, squarings: int) -> Polynomial:
        factors = (sum(points[k] for k in places) ** power for places, power in powers.items())
        return squared(math.prod(factors), squarings)

    above, below = +ratio, -ratio
    left = product(source, above, l) * product(target, below, back)
    return left + product(source, below, l) * product(target, above, back)


def _split_off_symbols(nonzero: Sequence[Polynomial]) -> dict[Polynomial, None]:
    """Return the symbols that divide any of the polynomials, and what is left of each."""
    factors: dict[Polynomial, None] = {}
    for polynomial in nonzero:
        common = tuple(map(min, zip(*polynomial, strict=True)))
        factors |= {symbol: None for symbol, power in zip(polynomial.ring.gens, common, strict=True) if power}
        factors[polynomial.quo_term((common, GF2.one))] = None
    return factors
