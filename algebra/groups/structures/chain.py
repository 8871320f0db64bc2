"""A stabiliser chain for a group whose order is known.

With the order known, sifting random elements until the chain reaches it is exact. An order that is only claimed
may be too small, which `makes_order` tests. An unknown order is proved by `is_whole` or by sympy.
"""

import math
import random
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ....runtime.errors import LimitError, VerificationError
from ...bits import Array
from ...codes.code import BinaryCode
from ..permutation import Permutation
from .schreier import StrongGenerators, known_base

MAX_SCHREIER_SIMS_DEGREE = 2048
_PATIENCE = 200
_LONGEST_BASE = 300
_MOST_HELD, _MOST_SIFTED = 2**26, 10**10
_EXACT_COST = 2**24
"""Entries of tables, at a few nanoseconds each. More would prove more orders exactly, but slow the quick searches."""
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


class _Level:
    """The orbit of one base point. Each point knows a generator that moves it nearer the base."""

    def __init__(self, base: int) -> None:
        self.base = base
        self.orbit = [base]
        self.homeward: dict[int, Array | None] = {base: None}
        self._moves: list[tuple[list[int], Array]] = []

    def add(self, images: list[int], inverse: Array) -> None:
        self._moves.append((images, inverse))
        known = len(self.orbit)
        for place, point in enumerate(self.orbit):  # The list grows as the walk goes on.
            for forward, back in self._moves if place >= known else self._moves[-1:]:
                if forward[point] not in self.homeward:
                    self.homeward[forward[point]] = back
                    self.orbit.append(forward[point])

    @property
    def generators(self) -> list[list[int]]:
        """The images under each generator."""
        return [forward for forward, _ in self._moves]

    @property
    def count(self) -> int:
        """The number of generators."""
        return len(self._moves)

    def bring_home(self, images: Array, point: int) -> Array:
        """Follow `images` by the chosen element that takes `point` to the base."""
        while (back := self.homeward[point]) is not None:
            images, point = back[images], int(back[point])
        return images

    def schreier_products(self, points: Array) -> Iterator[Array]:
        """For each generator, yield where the points go under it after each chosen element that leaves the base."""
        forward = {id(back): np.argsort(back) for _, back in self._moves}
        rows = {self.base: points}
        for point in self.orbit[1:]:
            back = self.homeward[point]
            assert back is not None
            rows[point] = forward[id(back)][rows[int(back[point])]]
        chosen = np.array(list(rows.values()))
        for move in forward.values():
            yield move[chosen]

    def bring_all_home(self, images: Array, column: int) -> bool:
        """Do as `bring_home` does to each row of images, in place. Return false if one leaves the orbit."""
        backs = np.array([back for _, back in self._moves])
        number = {id(back): index for index, (_, back) in enumerate(self._moves)}
        steps = np.full(backs.shape[1], -1)
        steps[self.orbit[1:]] = [number[id(self.homeward[point])] for point in self.orbit[1:]]
        away = np.arange(len(images))
        while len(away := away[images[away, column] != self.base]):
            if (chosen := steps[images[away, column]]).min() < 0:
                return False
            images[away] = backs[chosen[:, None], images[away]]
        return True


class StabiliserChain:
    """The group of the given order that the generators make. The chain is built on first use."""

    table = None

    def __init__(self, degree: int, generators: Sequence[Array], order: int) -> None:
        self._identity, self._generators, self.order = np.arange(degree), generators, order

    @staticmethod
    def probable(degree: int, generators: Sequence[Array]) -> "StabiliserChain":
        """Return a chain of products of the generators that most probably holds them all. `is_whole` proves it."""
        chain = StabiliserChain(degree, generators, 0)
        chain.order = chain.reached
        return chain

    def element(self, index: int) -> Permutation:
        images = self._identity
        for level in self._whole_levels():
            index, choice = divmod(index, len(level.orbit))
            images = level.bring_home(images, level.orbit[choice])
        return Permutation.unchecked(images)

    def __contains__(self, permutation: Permutation) -> bool:
        return np.array_equal(_sift(self._whole_levels(), permutation.images)[0], self._identity)

    def describe(self) -> None:
        return None

    def is_generated_by(self, code: BinaryCode, generators: Sequence[Permutation]) -> bool:
        return makes_order(code.length, [generator.images for generator in generators], self.order, known_base(code))

    def holds_group(self, telling: Array) -> bool:
        """Tell whether the generators make this order and no more: exactly if that is cheap, and else at random."""
        if self.reached != self.order:
            return False
        degree, base = len(self._identity), [level.base for level in self._levels]
        if sum(len(level.orbit) for level in self._levels) * degree <= _EXACT_COST:
            strong = StrongGenerators(degree, self._levels[0].generators if base else [], base, telling)
            if strong.cost <= _EXACT_COST:
                return strong.holds_group(self._generators)
        # The first products of each walk are too short to be nearly uniform.
        drawn = islice(self._random_elements(seed=1), 3 * len(self._generators) + 8, None)
        tried = [*self._generators], islice(drawn, _RANDOM_SIFTS)
        return all(Permutation.unchecked(images) in self for some in tried for images in some)

    def is_whole(self, telling: Array) -> bool:
        """Prove that the generators make this order and no more, by sifting every Schreier generator.

        Only the identity among their products may fix all `telling` points, so only those are followed.
        """
        if self.reached != self.order or not all(Permutation.unchecked(each) in self for each in self._generators):
            return False
        points = np.concatenate([[level.base for level in self._levels], telling]).astype(int)
        held = [len(level.orbit) * len(points) for level in self._levels]
        sifted = sum(size * level.count for size, level in zip(held, self._levels, strict=True)) * len(held)
        if max(held, default=0) > _MOST_HELD or sifted > _MOST_SIFTED:
            raise LimitError(_TOO_LARGE)
        for depth, level in enumerate(self._levels):
            for images in level.schreier_products(points):
                below = enumerate(self._levels[depth:], start=depth)
                if not all(lower.bring_all_home(images, column) for column, lower in below) or (images != points).any():
                    return False
        return True

    @property
    def reached(self) -> int:
        """How many elements the chain holds. Each is a product of the generators, whatever was drawn."""
        return math.prod(len(level.orbit) for level in self._levels)

    def _whole_levels(self) -> list[_Level]:
        if self.reached != self.order:
            raise VerificationError(f"the generators do not make a group of order {self.order}")
        return self._levels

    @cached_property
    def _levels(self) -> list[_Level]:
        levels: list[_Level] = []
        candidates, idle = self._random_elements(), 0
        while math.prod(len(level.orbit) for level in levels) < (self.order or math.inf) and idle <= _PATIENCE:
            if not self.order and len(levels) > _LONGEST_BASE:
                raise LimitError(_TOO_LARGE)
            residue, depth = _sift(levels, next(candidates, self._identity))
            moved = np.flatnonzero(residue != self._identity)
            idle = 0 if len(moved) else idle + 1
            if len(moved):
                if depth == len(levels):
                    levels.append(_Level(int(moved[0])))
                images, inverse = residue.tolist(), np.empty_like(self._identity)
                inverse[residue] = self._identity
                for level in levels[: depth + 1]:
                    level.add(images, inverse)
        return levels

    def _random_elements(self, seed: int = 0) -> Iterator[Array]:
        """Yield the generators, then products by the product replacement algorithm."""
        yield from self._generators
        source = random.Random(seed)
        pool, running = [*self._generators, *[self._identity] * 8], self._identity
        while True:
            for _ in range(8):
                left, right = source.sample(range(len(pool)), 2)
                pool[left] = pool[right][pool[left]]
                running = pool[left][running]
            yield running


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
        strong = StrongGenerators(degree, generators, base, telling)
        if strong.reached == order and strong.cost <= _EXACT_COST:
            return strong.holds_group(generators)
    return StabiliserChain(degree, generators, order).holds_group(telling)


def swap_classes(generators: Array) -> Array:
    """Label each point with the least one that swaps join it to: the generators that are swaps, and their conjugates."""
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


def _sift(levels: Sequence[_Level], images: Array) -> tuple[Array, int]:
    for depth, level in enumerate(levels):
        point = int(images[level.base])
        if point not in level.homeward:
            return images, depth
        images = level.bring_home(images, point)
    return images, len(levels)
