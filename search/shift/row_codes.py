"""Cyclic codes that every automorphism keeps in each row, once the rows are blocks.

A cyclic code is written as its set of nonzeros, the bits of an integer.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np

from ...algebra.proof import DUAL, ROWS, Recipe, Step
from ...algebra.rings.polynomials import exponents_of
from ...algebra.rings.residues import Rows
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..invariants.formulas import invariants
from .constituents import Constituents

_STEPS_PER_PRODUCT = 1000
"""The price of a product in the field, in Python. Too low a price lets a budget run long."""
_MOST_CODES = 4000
"""Formulas on sets of zeros, which are cheap. More find rarer row codes, and delay the codes that have none."""
_MOST_STEPS = 2 * 10**9
"""For all those formulas, so that a long code leaves the theorem most of its budget."""
_BLOCKS = Recipe("blocks", (ROWS,))


def simplex_exponents(constituents: Constituents, budget: Budget) -> Iterator[tuple[int, Step]]:
    """Yield units e such that the automorphisms permute the rows' simplex codes with the nonzero α^e, and why."""
    n, seeds = constituents.grid.n, row_codes(constituents, budget)
    simplex = {_as_set(coset): coset[0] for coset in constituents.cosets if math.gcd(coset[0], n) == 1}
    with suppress(OutOfReach):
        arithmetic = NonzerosArithmetic(n, budget.limited(_MOST_STEPS))
        for invariant in islice(invariants([(1, _BLOCKS), *seeds], arithmetic), _MOST_CODES):
            if invariant.code in simplex:
                yield simplex[invariant.code], Step("{} is a simplex code in each row", (invariant.recipe,))
    yield from affine_exponents(constituents, seeds)


def affine_exponents(constituents: Constituents, codes: list[tuple[int, Recipe]]) -> Iterator[tuple[int, Step]]:
    """Yield the units e for which one of the row codes is affine-invariant and not trivial, once it is extended.

    The nonzero α^(e·z) stands for the function y^z. Translations keep a span of such functions when clearing any
    bit of any z gives another of them, or a constant.
    """
    n = constituents.grid.n
    degrees, bits = np.arange(1, n), 1 << np.arange(n.bit_length())[:, None]
    for code, recipe in codes:
        nonzeros = np.zeros(n, bool)
        nonzeros[[0, *exponents_of(code)]] = True
        for e in (coset[0] for coset in constituents.cosets if math.gcd(coset[0], n) == 1):
            held = degrees[nonzeros[e * degrees % n]] if nonzeros[e] else degrees
            if len(held) < n - 1 and nonzeros[e * (held & ~bits) % n].all():
                claim = "{} is affine-invariant in each row, so Berger and Charpin's theorem makes the maps affine"
                yield e, Step(claim, (recipe,))


def row_codes(constituents: Constituents, budget: Budget) -> list[tuple[int, Recipe]]:
    """For each w, project to a row the dual words that meet at most w rows. Keep those alike in all rows."""
    size = constituents.grid.rows
    nonzeros = [[0] * size for _ in range(size + 1)]
    for coset in constituents.cosets:
        if constituents.dimensions[coset[0]]:
            least = [size + 1] * size
            for word in _minimal_words(constituents, constituents.reduced(coset[0])[0], 0, budget):
                weight = sum(map(bool, word))
                least = [min(known, weight) if entry else known for known, entry in zip(least, word, strict=True)]
            for row, weight in enumerate(least):
                for level in nonzeros[weight:]:
                    level[row] |= _as_set(coset)
    if size == 1:
        return [(nonzeros[1][0], DUAL)]
    return [
        (level[0], Recipe("product", (_BLOCKS, Recipe("few_blocks", (DUAL, ROWS), w))))
        for w, level in enumerate(nonzeros)
        if len(set(level)) == 1
    ]


def _minimal_words(constituents: Constituents, rows: Rows, first: int, budget: Budget) -> Iterator[list[int]]:
    """Yield every word of minimal support, up to a factor, by shortening until one is left."""
    if len(rows) == 1:
        yield rows[0]
        return
    size = len(rows[0])
    for column in range(first, size - len(rows) + 2):
        budget.spend(_STEPS_PER_PRODUCT * len(rows) * size)
        if (pivoted := constituents.field.pivot(rows, 0, column)) is not None:
            yield from _minimal_words(constituents, pivoted[1:], column + 1, budget)


class NonzerosArithmetic:
    """On sets of nonzeros. Those of a product are the sums of the factors' exponents."""

    def __init__(self, n: int, budget: Budget) -> None:
        self._n, self._everything, self._budget = n, (1 << n) - 1, budget

    def dual(self, code: int) -> int:
        self._budget.spend(5000 + 300 * self._n)
        return self._everything ^ _as_set([-s % self._n for s in exponents_of(code)])

    def sum(self, left: int, right: int) -> int:
        self._budget.spend(5000)
        return left | right

    def product(self, left: int, right: int) -> int:
        fewer, more = sorted((left, right), key=int.bit_count)
        self._budget.spend(5000 + fewer.bit_count() * (200 + self._n // 16))
        sums = 0
        for s in exponents_of(fewer):
            sums |= more << s
        return (sums | sums >> self._n) & self._everything

    def key(self, code: int) -> int | None:
        return code if 0 < code < self._everything else None


def _as_set(exponents: list[int] | tuple[int, ...]) -> int:
    return sum(1 << exponent for exponent in exponents)
