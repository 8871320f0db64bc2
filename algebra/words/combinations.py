"""Cuts a walk over all combinations of one size into short tasks for the kernels."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import tee
from math import comb

import numpy as np

from ...runtime.progress import stage
from ...runtime.threads import in_order
from ..bits import Array

_STEPS_PER_TASK = 2 * 10**7
_FIRST_ROOM = 1024


@dataclass(frozen=True)
class Combinations:
    """Those of `size` out of `count` indices. The lowest `depth` are the tail, and the head has one at least."""

    count: int
    size: int
    depth: int

    @cached_property
    def _below(self) -> list[Array]:
        """Entry [d][i] is the number of combinations of d indices below i."""
        below = [np.ones(self.count + 1, np.int64)]
        for _ in range(self.depth):
            below.append(np.cumsum(below[-1]) - below[-1])
        return below

    def tail_sums(self, rows: Array) -> Array:
        """Return the sum of the rows of each tail that leaves room for a head."""
        sums = np.zeros((1, *rows.shape[1:]), rows.dtype)
        for depth in range(self.depth):
            lengths = self._below[depth][: self.count - self.size + depth + 1].tolist()
            sums = np.concatenate([sums[:length] ^ row for length, row in zip(lengths, rows, strict=False)])
        return sums

    def heads_ending_at(self, last: int) -> range:
        """Return the numbers of the heads whose highest index is `last`."""
        place, size = last - self.depth, self.size - self.depth
        return range(comb(place, size), comb(place + 1, size)) if place >= 0 else range(0)

    def all_heads(self) -> range:
        """Return the numbers of all heads."""
        return range(self.heads_ending_at(self.count - 1).stop)

    def hits(
        self, walk: Callable[..., int], heads: list[range], steps: float, threads: int, *arguments: object
    ) -> Iterator[Array]:
        """Run a kernel over the heads, which takes about `steps`, and yield its hits as rows of indices."""
        total, below = sum(part.stop - part.start for part in heads), self._below[self.depth]
        each = max(1, int(total * _STEPS_PER_TASK / max(steps, 1)))

        def run(part: range) -> tuple[int, Array]:
            room = _FIRST_ROOM
            while True:
                hits = np.empty((room, self.size - self.depth + 1), np.int64)
                found = walk(self._head(part.start), len(part), self.depth, below, hits, *arguments)
                if found < room:
                    return len(part), hits[:found]
                if len(part) > 1 and room > _FIRST_ROOM:  # The caller sees the flood, and may stop it.
                    return 0, hits[:0]
                room *= 64

        def results(parts: Iterable[range], threads: int) -> Iterator[tuple[int, Array]]:
            listed, again = tee(parts)
            for part, (done, hits) in zip(again, in_order(run, listed, threads), strict=True):
                if done:
                    yield done, hits
                else:
                    yield from results(_cut([part], -(-len(part) // 16)), 1)

        with stage(f"sums of {self.size}", total) as progress:
            for done, hits in results(_cut(heads, each), threads if total > each else 1):
                progress.done += done
                if len(hits):
                    yield self._indices(hits)

    def _head(self, number: int) -> Array:
        indices = []
        for size in range(self.size - self.depth, 0, -1):
            index = bisect_right(range(self.count), number, key=lambda index: comb(index, size)) - 1
            number -= comb(index, size)
            indices.append(index + self.depth)
        return np.array(indices[::-1])

    def _indices(self, hits: Array) -> Array:
        columns, tails = [hits[:, :-1]], hits[:, -1]
        for depth in range(self.depth, 0, -1):
            index = np.searchsorted(self._below[depth], tails, side="right") - 1
            tails = tails - self._below[depth][index]
            columns.append(index[:, None])
        return np.hstack(columns)


def _cut(ranges: Iterable[range], most: int) -> Iterator[range]:
    for whole in ranges:
        for start in range(whole.start, whole.stop, most):
            yield range(start, min(start + most, whole.stop))
