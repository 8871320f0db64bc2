"""The Brouwer-Zimmermann search: every light word has few ones on some information set, up to symmetry."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache, reduce

import numpy as np

from ...runtime.budget import Budget
from ..bits import Array, pack, row_reduce, unpack, weights_of
from ..codes.subspace import Subspace
from .combinations import Combinations
from .combinations_kernels import light_sums

_TABLE_WORDS = 2**16
_MOST_SETS = 24
_STEPS_PER_SUM = 0.25
_STEPS_PER_HEAD = 20
_STEPS_PER_LEVEL = 200_000
_BITS_PER_BATCH = 2**24


class InformationSet:
    """The earliest `positions` in `order` that fix a word. `rows` is the systematic basis at the `others`."""

    def __init__(self, space: Subspace, order: Array) -> None:
        if not space.spans:
            order = order[::-1]
        reduced, pivots = row_reduce(space.rows.take(order, axis=1))
        free = np.delete(np.arange(space.length), pivots)
        if space.spans:
            self.positions, self.others, self.rows = order[pivots], order[free], pack(reduced[:, free])
        else:
            self.positions, self.others, self.rows = order[free], order[pivots], pack(reduced[:, free].T)
        self._length = space.length

    def words(self, level: int, weight: int, threads: int, *, anchored: bool = False) -> Iterator[Array]:
        """Yield, packed, the words up to that weight with just `level` ones here. If `anchored`, one is the last."""
        count, width = self.rows.shape
        combinations = Combinations(count, level, _depth(count, width, level))
        table = np.ascontiguousarray(combinations.tail_sums(self.rows).T)
        steps, heads = level_steps(count, width, level), [combinations.all_heads()]
        if anchored:
            steps, heads = steps * level / count, [combinations.heads_ending_at(count - 1)]
        batch = max(1, _BITS_PER_BATCH // self._length)
        for hits in combinations.hits(light_sums, heads, steps, threads, self.rows, table, weight - level):
            for indices in np.split(hits, range(batch, len(hits), batch)):
                if len(indices) > count:  # Packed words are far quicker to add than to spell out.
                    basis = self._whole_words(np.arange(count)[:, None])
                    yield reduce(np.bitwise_xor, (basis.take(rows, axis=0) for rows in indices.T))
                else:
                    yield self._whole_words(indices)

    def _whole_words(self, indices: Array) -> Array:
        """Return, packed, the sum of the basis words in each row of indices."""
        bits = np.zeros((len(indices), self._length), np.uint8)
        np.put_along_axis(bits, self.positions[indices], 1, axis=1)
        bits[:, self.others] = unpack(np.bitwise_xor.reduce(self.rows[indices], axis=1), len(self.others))
        return pack(bits)

    def row_weights(self) -> Array:
        """Return the weights of the words with one 1 here."""
        return 1 + weights_of(self.rows)


def _depth(count: int, width: int, level: int) -> int:
    """The longest tail whose table stays in the cache."""
    depth = min(1, level - 1)
    while depth + 1 < level and math.comb(count - level + depth + 1, depth + 1) * width <= _TABLE_WORDS:
        depth += 1
    return depth


@lru_cache(maxsize=4096)
def level_steps(count: int, width: int, level: int) -> float:
    """Return what the sums of `level` out of `count` rows of `width` machine words cost."""
    depth = _depth(count, width, level)
    sums, heads = math.comb(count, level), math.comb(count - depth, level - depth)
    if sums > 10**30:
        return math.inf
    return _STEPS_PER_LEVEL + sums * _STEPS_PER_SUM * (1 + width) / 2 + heads * _STEPS_PER_HEAD


def other_words(space: Subspace) -> int:
    """Return how many machine words hold the bits outside an information set."""
    return max(1, -(-(space.length - space.dimension) // 64))


class InformationSets:
    """Sets that spread evenly over the orbits of a group, given by the `orbits` of the positions."""

    def __init__(self, space: Subspace, orbits: Array, budget: Budget) -> None:
        self._space, self._sets = space, list[InformationSet]()
        _, orbit, sizes = np.unique(orbits, return_inverse=True, return_counts=True)
        # For the first 1, 2, … sets: how many positions carry each load, the mean use of their orbit.
        self._loads: list[list[tuple[Fraction, int]]] = []
        self._is_transitive = len(sizes) == 1
        used, random = np.zeros(len(sizes), int), np.random.default_rng(0)
        for _ in range(min(_MOST_SETS, -(-space.length // space.dimension))):
            budget.spend(space.reduction_steps)
            shuffled = random.permutation(space.length)
            by_orbit = shuffled[np.argsort(orbit[shuffled], kind="stable")]
            place = np.empty(space.length, int)
            place[by_orbit] = np.arange(space.length) - np.repeat(np.cumsum(sizes) - sizes, sizes)
            load_if_taken = ((used[orbit] + place + 1) / sizes[orbit])[shuffled]
            self._sets.append(InformationSet(space, shuffled[np.argsort(load_if_taken, kind="stable")]))
            used += np.bincount(orbit[self._sets[-1].positions], minlength=len(sizes))
            kinds = Counter(zip(used.tolist(), sizes.tolist(), strict=True))
            loads = [(Fraction(uses, size), size * count) for (uses, size), count in kinds.items()]
            self._loads.append(sorted(loads, reverse=True))

    def steps(self, lowest: int, highest: int) -> float:
        """Return what `words` costs."""
        return self._steps(self._levels(highest), highest)

    def words(self, lowest: int, highest: int, threads: int) -> Iterator[Array]:
        """Yield words up to the highest weight, among them one of each orbit."""
        levels = self._levels(highest)
        for level in range(1, min(levels[0], highest) + 1):
            for information, last in zip(self._sets, levels, strict=False):
                if level <= last:
                    anchored = self._is_anchored(level, levels, highest)
                    yield from information.words(level, highest, threads, anchored=anchored)

    def _is_anchored(self, level: int, levels: list[int], weight: int) -> bool:
        """Tell whether a one may be taken to stand at a given position, in the last level of a single set.

        Under a transitive group, the images of a word have weight·K/N ones on the set on average. If that is just
        the level, either some image has fewer, or all have so many, among them one with a one at that position.
        """
        space = self._space
        return self._is_transitive and levels == [level] and level * space.length == weight * space.dimension

    def _levels(self, weight: int) -> list[int]:
        """Choose the cheapest levels w_j with Σ(w_j + 1) above the load of any word of this weight."""
        plans = [[self._space.dimension]]
        for sets, loads in enumerate(self._loads, start=1):
            load, left = Fraction(0), weight
            for each, positions in loads:
                load += each * min(left, positions)
                left -= min(left, positions)
            level, extra = divmod(math.floor(load) + 1, sets)
            if level < self._space.dimension:
                plans.append([level] * extra + [level - 1] * (sets - extra))
        return min(plans, key=lambda levels: self._steps(levels, weight))

    def _steps(self, levels: list[int], weight: int) -> float:
        count, width, total = self._space.dimension, other_words(self._space), 0.0
        for level in range(1, min(levels[0], weight) + 1):
            passes: float = sum(level <= last for last in levels)
            if self._is_anchored(level, levels, weight):
                passes = level / count
            total += level_steps(count, width, level) * passes
            if total == math.inf:
                break
        return total
