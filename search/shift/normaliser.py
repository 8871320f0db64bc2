"""The paper's search for any constituents: all maps [i, j] ↦ [σ(i), μ·j + a_i] that keep a code.

Such a map is an automorphism when V_s, read in the order σ, is V_μs scaled by the α^(s·a_i).
Rows are placed one at a time. Each extends the echelon forms by a column, whose constants must
agree up to roots of unity; those give congruences for the shifts, which are never enumerated.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.groups.affine import AffinePermutation
from ...algebra.groups.structures.level import Generator, Level
from ...algebra.rings.residues import Rows
from ...runtime.budget import Budget
from .constituents import Constituents
from .offsets import Offsets

_STEPS_PER_PRODUCT = 1000
"""The price of a product in the field, in Python. Too low a price lets a budget run long."""
_ROWS_WITHOUT_COLOURS = 6
"""With so few rows, trying their orders costs less than colouring them first."""


@dataclass(frozen=True)
class _Partial:
    """The images of the first rows, with each V_s eliminated on them."""

    mu: int
    sigma: tuple[int, ...]
    eliminated: list[Rows]
    offsets: Offsets


class _Search:
    """Looks for maps from the code of `source` to that of `constituents`, which may be the same."""

    def __init__(self, source: Constituents, constituents: Constituents, budget: Budget) -> None:
        self._source, self._parts, self._grid, self._budget = source, constituents, constituents.grid, budget
        smallest = constituents.dimensions[constituents.proper].min(initial=self._grid.rows)
        # The constants say nothing until a constituent has all its pivots; colours help where that is late.
        self._coloured = smallest > 2 and self._grid.rows > _ROWS_WITHOUT_COLOURS

    def start(self, mu: int) -> _Partial:
        eliminated = [self._parts.reduced(s)[0] for s in self._parts.proper]
        return _Partial(mu, (), eliminated, Offsets(self._grid.n, self._grid.rows))

    def place(self, partial: _Partial, image: int) -> _Partial | None:
        """Send the next row to `image`, or return None if no automorphism does so."""
        row, sigma, field = len(partial.sigma), (*partial.sigma, image), self._parts.field
        if self._coloured:
            before, after = self._source.pair_colours[row], self._parts.pair_colours[image]
            if any(before[i] != after[sigma[i]] for i in range(row + 1)):
                self._budget.spend(_STEPS_PER_PRODUCT)
                return None
        offsets, eliminated = partial.offsets.branch(), []
        for s, target in zip(self._parts.proper, partial.eliminated, strict=True):
            source, pivots = self._source.reduced(partial.mu * s)
            self._budget.spend(_STEPS_PER_PRODUCT * len(source) * self._grid.rows)
            if row in pivots:
                if (pivoted := field.pivot(target, pivots.index(row), image)) is None:
                    return None
                eliminated.append(pivoted)
                continue
            for pivot, ours, theirs in zip(pivots, source, target, strict=True):
                if ours[row] or theirs[image]:
                    ratio = field.multiply(theirs[image], field.inverse(ours[row])) if ours[row] else 0
                    exponent = self._parts.logarithms.get(ratio)
                    if exponent is None or not offsets.require(s, pivot, row, exponent):
                        return None
            eliminated.append(target)
        return _Partial(partial.mu, sigma, eliminated, offsets)

    def finish(self, partial: _Partial | None) -> AffinePermutation | None:
        """Return one automorphism that begins in this way, if there is any."""
        if partial is None:
            return None
        if len(partial.sigma) == self._grid.rows:
            a = partial.offsets.solution()
            return self._grid.map(partial.sigma, [shift - a[0] for shift in a], partial.mu)
        for image in range(self._grid.rows):
            if image not in partial.sigma and (found := self.finish(self.place(partial, image))) is not None:
                return found
        return None


def normaliser(constituents: Constituents, budget: Budget) -> tuple[list[AffinePermutation], int]:
    """Return generators of the group of these maps, and its order."""
    if constituents.dual_is_thinner:
        constituents = constituents.dual()
    grid, search = constituents.grid, _Search(constituents, constituents, budget)
    fixing = [search.start(1)]
    for row in range(grid.rows):
        placed = search.place(fixing[-1], row)
        assert placed is not None
        fixing.append(placed)
    generators, order = [grid.shift()], 1
    for prime, shifts in fixing[-1].offsets.free_shifts():
        generators.append(grid.map(range(grid.rows), shifts))
        order *= prime
    for row in reversed(range(grid.rows)):
        orbit = [row]
        for image in range(row + 1, grid.rows):
            if image not in orbit and (found := search.finish(search.place(fixing[row], image))) is not None:
                generators.append(found)
                orbit = _orbit(row, generators)
        order *= len(orbit)
    multipliers, refuted = {1 % grid.n}, set[int]()
    for mu in _plausible_multipliers(constituents, constituents):
        if mu in multipliers or mu in refuted:
            continue
        if (found := search.finish(search.start(mu))) is None:
            refuted |= {mu * known % grid.n for known in multipliers}
            continue
        generators.append(found)
        coset = multipliers
        while not (coset := {mu * known % grid.n for known in coset}) <= multipliers:
            multipliers = multipliers | coset
    return generators, order * len(multipliers)


def affine_equivalence(source: Constituents, target: Constituents, budget: Budget) -> AffinePermutation | None:
    """Return a map of this form from one code to another, if there is one. Both need the same α and shape of grid."""
    if target.dual_is_thinner:
        source, target = source.dual(), target.dual()
    search = _Search(source, target, budget)
    found = (search.finish(search.start(mu)) for mu in _plausible_multipliers(source, target))
    return next((each for each in found if each is not None), None)


def _orbit(row: int, generators: Sequence[AffinePermutation]) -> list[int]:
    tree = Level(row)
    tree.add([Generator.of(np.array(generator.sigma)) for generator in generators])
    return tree.orbit


def _plausible_multipliers(source: Constituents, target: Constituents) -> Iterator[int]:
    """Yield the units that match the dimensions of all V_s."""
    n, dimensions = target.grid.n, target.dimensions
    if not np.array_equal(np.bincount(dimensions), np.bincount(source.dimensions)):
        return
    units = np.array([mu for mu in range(n) if math.gcd(mu, n) == 1])
    usual = np.bincount(dimensions).argmax()
    for s in np.flatnonzero(dimensions != usual):
        units = units[source.dimensions[units * s % n] == dimensions[s]]
    yield from units.tolist()
