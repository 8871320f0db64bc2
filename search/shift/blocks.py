"""Looks for an invariant code that shows the rows to be blocks of the automorphism group.

The invariant codes are quasi-cyclic too, and are computed exactly, on their constituents.
"""

import numpy as np

from ...algebra.bits import Array
from ...algebra.proof import DUAL, Recipe
from ...runtime.budget import Budget
from ..invariants.formulas import invariants
from .blocks_kernels import code_sum, schur_product
from .constituents import Constituents

_STEPS_PER_CALL = 100_000
"""The price of a kernel's call. Too low a price lets a budget run long, and too high a one ends it early."""


class ConstituentArithmetic:
    """The tables for one field, and the dual code as the `start` of all formulas."""

    def __init__(self, constituents: Constituents, budget: Budget) -> None:
        n, self._budget = constituents.grid.n, budget
        powers = np.array(list(constituents.logarithms))
        self.exp = np.concatenate([powers, powers, np.zeros(2 * n + 1, int)])
        self.log = np.full(n + 1, 2 * n)
        self.log[powers] = np.arange(n)
        self.leaders = np.array([coset[0] for coset in constituents.cosets])
        self.places = np.zeros((n, 2), int)
        self.start = np.zeros((len(self.leaders), constituents.grid.rows, constituents.grid.rows), int)
        for index, coset in enumerate(constituents.cosets):
            self.places[list(coset)] = [(index, 1 << t) for t in range(len(coset))]
            if constituents.dimensions[coset[0]]:
                rows, pivots = constituents.reduced(coset[0])
                self.start[index, pivots] = rows

    def dual(self, spaces: Array) -> Array:
        """V_s of the dual annihilates V_(−s). In this layout the columns of I + V do."""
        cosets, powers = self.places[-self.leaders].T
        opposite = spaces[cosets]
        conjugated = np.where(opposite, self.exp[self.log[opposite] * powers[:, None, None] % len(self.places)], 0)
        annihilators = (conjugated ^ np.eye(spaces.shape[1], dtype=int)).transpose(0, 2, 1)
        return self.sum(np.zeros_like(spaces), np.ascontiguousarray(annihilators))

    def sum(self, left: Array, right: Array) -> Array:
        self._budget.spend(_STEPS_PER_CALL + 4 * left.size * left.shape[1])
        return code_sum(left, right, self.exp, self.log)

    def product(self, left: Array, right: Array) -> Array:
        most = int(min(self._budget.left, 2**62))
        product, steps = schur_product(left, right, self.leaders, self.places, self.exp, self.log, most)
        self._budget.spend(_STEPS_PER_CALL + steps)
        return product

    def key(self, spaces: Array) -> bytes | None:
        diagonals = spaces.diagonal(axis1=1, axis2=2)
        return spaces.tobytes() if diagonals.any() and not diagonals.all() else None


def rows_are_blocks(constituents: Constituents, budget: Budget) -> Recipe | None:
    """Return how the rows are the equal columns or the direct summands of an invariant code, if one is found."""
    arithmetic, size = ConstituentArithmetic(constituents, budget), constituents.grid.rows
    for invariant in invariants([(arithmetic.start, DUAL)], arithmetic):
        spaces = invariant.code
        if not spaces[1:].any() and len(np.unique(spaces[0], axis=1).T) == size:
            return Recipe("equal_columns", (invariant.recipe,))
        if _splits_into_rows(spaces, arithmetic.places[:, 0]):
            return Recipe("summands", (invariant.recipe,))
    return None


def _splits_into_rows(spaces: Array, coset_of: Array) -> bool:
    """The code must be a sum of cyclic codes, none of which splits further. One that does has periodic nonzeros."""
    diagonals = spaces.diagonal(axis1=1, axis2=2)
    if np.count_nonzero(spaces) != np.count_nonzero(diagonals):
        return False
    nonzeros, n = diagonals[coset_of], len(coset_of)
    periods = (period for period in range(1, n) if n % period == 0)
    return not any((np.roll(nonzeros, period, axis=0) == nonzeros).all(axis=0).any() for period in periods)
