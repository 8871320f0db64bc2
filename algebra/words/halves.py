"""Meeting in the middle: a word is two sets of columns of the checks with the same sum."""

import math
from collections.abc import Iterator

import numpy as np

from ..bits import Array, combine, pack
from ..codes.subspace import Subspace
from .combinations import Combinations
from .combinations_kernels import Tables, chain_sums, zero_sums

_MOST_TAILS = 2**25
"""A larger table spares heads, at about 24 bytes for each tail."""
_STEPS_PER_TAIL = 30
_STEPS_PER_HEAD = 6
_STEPS_PER_CALL = 200_000
"""These three prices choose between the searches, and between the depths of the table."""
_MOST_HEADS = 10**18
"""Their numbers must fit 64 bits."""


class Halves:
    """Positions are sorted by orbit. Some image of each word then ends at the last position of an orbit."""

    def __init__(self, space: Subspace, orbits: Array) -> None:
        self._space, self._order = space, np.argsort(orbits, kind="stable")
        self._ends: list[int] = np.flatnonzero(np.diff(orbits[self._order], append=-1)).tolist()

    def steps(self, lowest: int, highest: int) -> float:
        """Return what `words` costs."""
        total = 0.0
        for weight in reversed(self._weights(lowest, highest)):
            total += self._plan(weight)[0]
            if total == math.inf:
                break
        return total

    def words(self, lowest: int, highest: int, threads: int) -> Iterator[Array]:
        """Yield words of these weights, among them one of each orbit."""
        checks, length = self._space.dual().basis, self._space.length
        columns = pack(checks.T)[self._order]
        # A random linear map spreads the sums over 64 bits. What it confuses is dropped below.
        hashes = combine(columns, np.random.default_rng(0).integers(0, 2**64, (len(checks), 1), np.uint64))[:, 0]
        for weight in self._weights(lowest, highest):
            steps, combinations = self._plan(weight)
            tables = _tables(combinations.tail_sums(hashes))
            for hits in combinations.hits(zero_sums, self._heads(combinations), steps, threads, hashes, tables):
                positions = self._order[hits[~np.bitwise_xor.reduce(columns[hits], axis=1).any(axis=1)]]
                batch = max(1, 2**24 // length)
                for part in np.split(positions, range(batch, len(positions), batch)):
                    bits = np.zeros((len(part), length), np.uint8)
                    np.put_along_axis(bits, part, 1, axis=1)
                    yield pack(bits)

    def _weights(self, lowest: int, highest: int) -> range:
        divisor = self._space.divisor
        return range(lowest + -lowest % divisor, min(highest, self._space.length) + 1, divisor)

    def _heads(self, combinations: Combinations) -> list[range]:
        if len(self._ends) == self._space.length:
            return [combinations.all_heads()]
        return [combinations.heads_ending_at(end) for end in self._ends]

    def _plan(self, weight: int) -> tuple[float, Combinations]:
        length = self._space.length
        best = math.inf, Combinations(length, weight, 0)
        for depth in range(weight // 2 + 1):
            if (tails := math.comb(length - weight + depth, depth)) > _MOST_TAILS:
                break
            combinations = Combinations(length, weight, depth)
            if combinations.all_heads().stop < _MOST_HEADS:
                heads = sum(map(len, self._heads(combinations)))
                steps = _STEPS_PER_CALL + 1000 * length * depth + _STEPS_PER_TAIL * tails + _STEPS_PER_HEAD * heads
                best = min(best, (steps, combinations), key=lambda plan: plan[0])
        return best


def _tables(sums: Array) -> Tables:
    size = 1 << len(sums).bit_length()
    tables = sums, np.zeros(size // 2, np.uint64), np.full(size, len(sums), np.int32), np.empty(len(sums), np.int32)
    chain_sums(*tables)
    return tables
