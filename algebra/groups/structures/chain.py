"""A stabiliser chain for a group whose order is known.

With the order known, sifting random elements until the chain reaches it is exact. An order that is only claimed
may be too small, which `makes_order` tests. An unknown order is proved by `is_whole` or by sympy.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ....runtime.errors import LimitError, VerificationError
from ...bits import Array
from ...codes.system import CodeOrSystem
from ..permutation import Permutation
from ..product_replacement import random_products
from .level import Generator, Level
from .schreier import all_sift, known_base, levels_on, sifting_cost

MAX_SCHREIER_SIMS_DEGREE = 2048
_PATIENCE = 200
_LONGEST_BASE = 300
_MOST_HELD, _MOST_SIFTED = 2**26, 10**10
_EXACT_ON_BASE, _EXACT_WHEN_DRAWN = 2**24, 2**18
"""The most entries of tables, at a few nanoseconds each, that an exact proof of a claimed order may cost.

More would add over a tenth to the quickest searches. A given base spares the drawing of a chain, and so affords more.
"""
_RANDOM_SIFTS = 32
"""Past that cost, each uniform element would expose too small an order with a chance of a half at least."""
_TOO_LARGE = "these permutations generate too large a group for Schreier-Sims; automorphism_group gives the full group"


def sympy_group(degree: int, generators: Sequence[Permutation]) -> Any:
    """Return the generated `sympy.combinatorics.PermutationGroup`."""
    from sympy import combinatorics

    images = [list(generator) for generator in generators] or [list(range(degree))]
    return combinatorics.PermutationGroup([combinatorics.Permutation(row) for row in images])


def generated_order(degree: int, generators: Sequence[Permutation]) -> int:
    """Return the order of the generated group, by Schreier-Sims."""
    if degree > MAX_SCHREIER_SIMS_DEGREE:
        raise LimitError(
            f"these permutations generate too many elements to list, and Schreier-Sims stops at "
            f"{MAX_SCHREIER_SIMS_DEGREE} positions, not {degree}; automorphism_group gives the full group"
        )
    return int(sympy_group(degree, generators).order())


class StabiliserChain:
    """The group of the given order that the generators make. The chain is built on first use.

    Its base begins with the points of `base`.
    """

    table = None

    def __init__(self, degree: int, generators: Sequence[Array], order: int, base: Sequence[int] = ()) -> None:
        self._identity, self._generators, self.order, self._base = np.arange(degree), generators, order, base

    @staticmethod
    def probable(degree: int, generators: Sequence[Array]) -> "StabiliserChain":
        """Return a chain of products of the generators that most probably holds them all. `is_whole` proves it."""
        chain = StabiliserChain(degree, generators, 0)
        chain.order = chain.reached
        return chain

    def element(self, index: int) -> Permutation:
        images = self._identity
        for level in self.levels():
            index, choice = divmod(index, len(level.orbit))
            images = level.strip(images, level.orbit[choice])
        return Permutation.unchecked(images)

    def __contains__(self, permutation: Permutation) -> bool:
        return np.array_equal(_sift(self.levels(), permutation.images)[0], self._identity)

    def describe(self) -> None:
        return None

    def is_generated_by(self, code: CodeOrSystem, generators: Sequence[Permutation]) -> bool:
        return makes_order(code.length, [generator.images for generator in generators], self.order, known_base(code))

    def holds_group(self, telling: Array) -> bool:
        """Tell whether the generators make this order and no more: exactly if that is cheap, and else at random."""
        if self.reached != self.order:
            return False
        excess = sifting_cost(self._levels, telling) - _EXACT_WHEN_DRAWN
        # The trees of a long cycle are deep, which makes even a few random elements dear.
        if excess <= 0 or excess <= _RANDOM_SIFTS * len(self._identity) * sum(each.mean_depth for each in self._levels):
            return all_sift(self._levels, self._generators, telling)
        # The first products of a walk are too short to be nearly uniform.
        drawn = itertools.islice(self._random_elements(seed=1, stride=2), 5 * len(self._generators) + 16, None)
        tried = itertools.chain(self._generators, itertools.islice(drawn, _RANDOM_SIFTS))
        return all(np.array_equal(_sift(self._levels, images)[0], self._identity) for images in tried)

    def is_whole(self, telling: Array) -> bool:
        """Prove that the generators make this order and no more, by sifting every Schreier generator.

        Only the identity among their products may fix all `telling` points, so only those are followed.
        """
        if self.reached != self.order or not all(Permutation.unchecked(each) in self for each in self._generators):
            return False
        points = np.concatenate([[level.base for level in self._levels], telling]).astype(int)
        held = [len(level.orbit) * len(points) for level in self._levels]
        sifted = sum(size * len(level.generators) for size, level in zip(held, self._levels, strict=True)) * len(held)
        if max(held, default=0) > _MOST_HELD or sifted > _MOST_SIFTED:
            raise LimitError(_TOO_LARGE)
        for depth, level in enumerate(self._levels):
            for images in level.schreier_products(points):
                below = enumerate(self._levels[depth:], start=depth)
                if not all(lower.strip_all(images, column) for column, lower in below) or (images != points).any():
                    return False
        return True

    @property
    def reached(self) -> int:
        """How many elements the chain holds. Each is a product of the generators, whatever was drawn."""
        return math.prod(len(level.orbit) for level in self._levels)

    def levels(self) -> list[Level]:
        """Return the levels, which hold the whole group."""
        if self.reached != self.order:
            raise VerificationError(f"the generators do not make a group of order {self.order}")
        return self._levels

    @cached_property
    def _levels(self) -> list[Level]:
        levels = list(map(Level, self._base))
        candidates, idle = self._random_elements(), 0
        while math.prod(len(level.orbit) for level in levels) < (self.order or math.inf) and idle <= _PATIENCE:
            if not self.order and len(levels) > _LONGEST_BASE:
                raise LimitError(_TOO_LARGE)
            residue, depth = _sift(levels, next(candidates, self._identity))
            moved = np.flatnonzero(residue != self._identity)
            idle = 0 if len(moved) else idle + 1
            if len(moved):
                if depth == len(levels):
                    levels.append(Level(int(moved[0])))
                generator = Generator.of(residue)
                for level in levels[: depth + 1]:
                    level.add([generator])
        return levels

    def _random_elements(self, seed: int = 0, stride: int = 8) -> Iterator[Array]:
        """Yield the generators, and then random products of them."""
        yield from self._generators
        yield from random_products([*self._generators, *[self._identity] * 8], seed, stride)


def reaches_order(degree: int, generators: Sequence[Array], order: int) -> bool:
    """Tell whether generators that lie in a group of this order are shown to generate it."""
    return StabiliserChain(degree, generators, order).reached == order


def makes_order(
    degree: int, generators: Sequence[Array], order: int, telling: Array | None = None, base: Sequence[int] = ()
) -> bool:
    """Tell whether the generators are shown to make a group of just this order, neither less nor more.

    Only the identity among their products may fix all `telling` points. If they are strong generators for `base`,
    as those of a backtrack search are, no chain need be drawn. A wrong `base` only costs time.
    """
    is_factorial = degree <= order.bit_length() and order == math.factorial(degree)
    if is_factorial and not swap_classes(np.array(generators, np.intp).reshape(-1, degree)).any():
        return True  # Swaps that connect all points make the symmetric group.
    telling = np.arange(degree) if telling is None else telling
    if len(base):
        levels = levels_on(base, generators)
        if math.prod(len(level.orbit) for level in levels) == order and sifting_cost(levels, telling) <= _EXACT_ON_BASE:
            return all_sift(levels, generators, telling)
    return StabiliserChain(degree, generators, order).holds_group(telling)


def swap_classes(generators: Array) -> Array:
    """Label each point with the least to which it is joined by the generators that are swaps, and their conjugates."""
    labels = np.arange(generators.shape[1])
    supports = generators != labels
    swaps = np.nonzero(supports[supports.sum(axis=1) == 2])[1].reshape(-1, 2)
    while len(swaps):
        joining = []
        for left, right in swaps.tolist():
            if labels[left] != labels[right]:
                labels[labels == max(labels[left], labels[right])] = min(labels[left], labels[right])
                joining.append((left, right))
        conjugates = generators[:, joining].reshape(-1, 2)
        swaps = conjugates[labels[conjugates[:, 0]] != labels[conjugates[:, 1]]]
    return labels


def _sift(levels: Sequence[Level], images: Array) -> tuple[Array, int]:
    for depth, level in enumerate(levels):
        point = int(images[level.base])
        if point not in level.schreier_vector:
            return images, depth
        images = level.strip(images, point)
    return images, len(levels)
