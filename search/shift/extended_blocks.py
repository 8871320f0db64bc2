"""Suggests invariant codes that may show the rows of a quasi-cyclic code whose rows each have a parity bit.

Such a code is held as its constituents other than V_0, and its *ends*: a basis of its words that the shift fixes,
each written with one bit for every row and then one for every parity bit.
"""

from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array, null_space, row_reduce
from ...algebra.proof import DUAL, Recipe
from ...runtime.budget import Budget
from ..invariants.formulas import invariants
from .blocks import ConstituentArithmetic
from .constituents import Constituents

Extended = tuple[Array, Array]

_LARGEST_LISTED = 17
"""The dimension of a code whose words may show the rows. Each further one doubles the list."""
_STEPS_FOR_ENDS = 300_000
"""The price of following the parity bits through one operation. Too low a price lets a budget run long."""


class _Arithmetic:
    def __init__(self, constituents: Constituents, budget: Budget) -> None:
        self.cyclic, self._budget = ConstituentArithmetic(constituents, budget), budget

    def dual(self, code: Extended) -> Extended:
        return self._made(self.cyclic.dual(code[0]), null_space(code[1]))

    def sum(self, left: Extended, right: Extended) -> Extended:
        return self._made(self.cyclic.sum(left[0], right[0]), np.vstack([left[1], right[1]]))

    def product(self, left: Extended, right: Extended) -> Extended:
        """The other constituents are zero at the parity bits, and so are the ends that their products give."""
        constant = self.cyclic.product(left[0], right[0])[0].astype(np.uint8)
        of_ends = (left[1][:, None] & right[1]).reshape(-1, 2 * len(constant))
        ends = np.vstack([of_ends, np.hstack([constant, 0 * constant])])
        return self._made(self.cyclic.product(_punctured(left), _punctured(right)), ends)

    def key(self, code: Extended) -> bytes | None:
        diagonals, (count, size) = code[0][1:].diagonal(axis1=1, axis2=2), code[1].shape
        is_trivial = (count == 0 and not diagonals.any()) or (count == size and diagonals.all())
        return None if is_trivial else code[0].tobytes() + code[1].tobytes()

    def _made(self, spaces: Array, ends: Array) -> Extended:
        self._budget.spend(_STEPS_FOR_ENDS)
        spaces[0] = 0
        return spaces, row_reduce(ends)[0]


def promising_codes(constituents: Constituents, budget: Budget) -> Iterator[Recipe]:
    """Yield the invariant codes that are small, or split over the rows. `constituents` are without the parity bits."""
    arithmetic, grid = _Arithmetic(constituents, budget), constituents.grid
    sizes = np.array([len(coset) for coset in constituents.cosets])
    dual = arithmetic.cyclic.start, np.tile(np.eye(grid.rows, dtype=np.uint8), 2)
    for invariant in invariants([(dual, DUAL)], arithmetic):
        spaces, ends = invariant.code
        diagonals = spaces.diagonal(axis1=1, axis2=2)
        dimension = sizes @ np.count_nonzero(diagonals, axis=1) + len(ends)
        splits = np.count_nonzero(spaces) == np.count_nonzero(diagonals) and len(ends) >= grid.rows
        if dimension <= _LARGEST_LISTED or (splits and 2 * dimension <= grid.rows * (grid.n + 1)):
            yield invariant.recipe


def _punctured(code: Extended) -> Array:
    spaces, ends = code[0].copy(), code[1]
    rows, pivots = row_reduce(ends[:, : spaces.shape[1]])
    spaces[0, pivots] = rows
    return spaces
