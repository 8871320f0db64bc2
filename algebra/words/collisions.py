"""Light words by chance, after Stern: two halves of an information set meet in the middle.

A round lists the sums of up to two rows in each half, and adds those that agree on a window of further positions.
"""

import math

import numpy as np

from ...runtime.budget import Budget
from ..bits import Array, pack, unpack
from ..codes.subspace import Subspace
from .collisions_kernels import BUCKET, MARK_BITS, STEPS_PER_SUM, collide
from .information_sets import InformationSet

_MOST_ROWS = 800
"""The rows in both halves. With more, the table would leave the cache."""
_MOST_SHOWN = 24
"""Of 64 random bits, so few are ones that a sum which shows more is not worth finishing."""
_STEPS_PER_CALL = 20_000
_STEPS_PER_PIVOT = 30


class Collisions:
    """A random walk over the information sets of a space that is not zero."""

    def __init__(self, space: Subspace, budget: Budget) -> None:
        budget.spend(space.reduction_steps)
        information = InformationSet(space, np.random.default_rng(2).permutation(space.length))
        bits = unpack(information.rows, len(information.others))
        used = bits.any(axis=0)
        basis, outside = np.ascontiguousarray(pack(bits[:, used]).T), information.others[used]
        self._form = basis, information.positions.copy(), outside
        self._state, self._width = np.ones(1, np.uint64), -(-space.length // 64)

        rows = min(space.dimension, _MOST_ROWS)
        sums = 1 + math.comb(rows // 2 + 1, 2)
        # The window leaves about as many sums to a bucket as it holds.
        window = min((sums * 5 // (8 * BUCKET)).bit_length(), len(outside) // 2)
        pivot_steps = _STEPS_PER_PIVOT + (basis.size + space.dimension) // 8
        pivots = min(len(outside), window + 1 + min(min(rows, len(outside)) // 3, sums // pivot_steps))
        self._shape = rows // 2, rows, window, pivots
        # The first machine word may hold a whole sum. Else it tells only of words that are lighter than random ones.
        self._screened_up_to = 0 if len(outside) - window + MARK_BITS <= 64 else len(outside) // 2
        self._round_steps = 2 * sums * STEPS_PER_SUM + pivots * pivot_steps + rows * (2 + len(basis))

    def words(self, lowest: int, highest: int, most: int, steps: float, budget: Budget) -> Array:
        """Return packed words of these weights, with repeats. Stop at the `most`, or after about so many steps."""
        hits = np.zeros((most, self._width), np.uint64)
        limits = lowest, highest, min(highest, _MOST_SHOWN) if highest <= self._screened_up_to else highest
        found, spent = collide(self._form, self._shape, self._state, limits, (self._round_steps, int(steps) + 1), hits)
        budget.spend(min(spent + _STEPS_PER_CALL, budget.left))  # The last round may pass the end.
        return hits[:found]
