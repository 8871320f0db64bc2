"""The intersection of two groups, by a backtrack through their stabiliser chains on one base.

Let t in G and s in H agree on the first j points of the base. Some common element agrees with them only if t·s⁻¹ is
a product of an element of G and one of H that fix those points. It then keeps each orbit of the group that the two
stabilisers generate, and that test prunes the search.
"""

import numpy as np

from ....runtime.budget import Budget
from ...bits import Array
from ..permutation import Permutation
from ..structures.chain import StabiliserChain
from .generated import Generated, inverted, merged

_STEPS_PER_CALL = 1500
"""What a call to numpy costs, beside the entries that it moves."""


def intersection(first: Generated, second: Generated, budget: Budget) -> Generated:
    """Return the common elements, or raise `OutOfReach`."""
    smaller, larger = sorted((first, second), key=lambda group: group.order)
    return _Backtrack(smaller, larger, budget).common_subgroup()


class _Backtrack:
    def __init__(self, smaller: Generated, larger: Generated, budget: Budget) -> None:
        self._identity, self._budget = np.arange(smaller.degree), budget
        self._ours = StabiliserChain(smaller.degree, smaller.generators, smaller.order).levels()
        self._larger = StabiliserChain(
            larger.degree, larger.generators, larger.order, [each.base for each in self._ours]
        )
        self._theirs = self._larger.levels()
        self._orbits, self._costs = [], []
        for depth in range(1, len(self._ours) + 1):
            below = [*self._ours[depth : depth + 1], *self._theirs[depth : depth + 1]]
            self._orbits.append(merged(self._identity, [each.images for level in below for each in level.generators]))
            calls = 12 + 2 * (self._ours[depth - 1].mean_depth + self._theirs[depth - 1].mean_depth)
            self._costs.append(calls * (_STEPS_PER_CALL + smaller.degree))

    def common_subgroup(self) -> Generated:
        """From the last level up, find an element for each image of the base point that those found do not give."""
        found: list[Array] = []
        orbits, order = self._identity, 1
        for depth, level in reversed(list(enumerate(self._ours))):
            settled = [level.base]
            for point in level.orbit:
                if orbits[point] not in orbits[settled]:
                    settled.append(point)
                    if (element := self._extend(depth, point, self._identity, self._identity)) is not None:
                        found.append(element)
                        orbits = merged(orbits, [element])
            order *= int(np.count_nonzero(orbits == orbits[level.base]))
        return Generated(len(self._identity), found, order)

    def _extend(self, depth: int, point: int, element: Array, quotient: Array) -> Array | None:
        """Return a common element below one choice at this level. `element` is t, and `quotient` is t·s⁻¹."""
        ours, theirs, image = self._ours[depth], self._theirs[depth], int(quotient[point])
        if image not in theirs.schreier_vector:
            self._budget.spend(_STEPS_PER_CALL)
            return None
        self._budget.spend(self._costs[depth])
        outward = inverted(ours.strip(self._identity, point))
        element, quotient = element[outward], theirs.strip(quotient[outward], image)
        if not np.array_equal(self._orbits[depth][quotient], self._orbits[depth]):
            return None
        if depth + 1 == len(self._ours):
            self._budget.spend(self._costs[depth] * (len(self._theirs) - depth))
            return element if Permutation.unchecked(quotient) in self._larger else None
        for further in self._ours[depth + 1].orbit:
            if (found := self._extend(depth + 1, further, element, quotient)) is not None:
                return found
        return None
