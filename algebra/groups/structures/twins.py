"""Groups of codes with equal columns: any shuffle within each class, then a move of whole classes."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...bits import Array
from ..permutation import Permutation
from .chain import StabiliserChain, reaches_order
from .structure import nth_arrangement


class TwinClasses:
    """The group over `moves`, which permute the classes and generate a group of the given order."""

    table = None

    def __init__(self, twins: Sequence[Array], moves: Sequence[Array], order: int) -> None:
        self._twins, self.moves = twins, moves
        self._positions = np.concatenate(twins)
        self._sizes = np.array([len(members) for members in twins])
        self._repeated = [members for members in twins if len(members) > 1]
        self._top = StabiliserChain(len(twins), moves, order)
        self.order = order * math.prod(math.factorial(len(members)) for members in self._repeated)

    def generators(self) -> Iterator[Permutation]:
        """Yield the moves, and a swap and a cycle within each class."""
        for move in self.moves:
            yield Permutation(self._lift(move))
        for members in self._repeated:
            yield self._cycle(members[:2])
            if len(members) > 2:
                yield self._cycle(members)

    def is_generated_by(self, generators: Sequence[Permutation]) -> bool:
        """Their moves must reach the top's order, and the swaps that they give must connect each class."""
        class_of = np.empty_like(self._positions)
        class_of[self._positions] = np.repeat(np.arange(len(self._twins)), self._sizes)
        firsts = np.array([members[0] for members in self._twins])
        moves = {}
        for generator in generators:
            move = class_of[generator.images[firsts]]
            if not np.array_equal(class_of[generator.images], move[class_of]):
                return False
            moves[move.tobytes()] = move
        if not reaches_order(len(self._twins), list(moves.values()), self._top.order):
            return False
        swappable = _swappable(len(class_of), generators)
        return all(swappable[first] == swappable[other] for first, *rest in self._repeated for other in rest)

    def element(self, index: int) -> Permutation:
        index, top = divmod(index, self._top.order)
        images = self._lift(self._top.element(top).images)
        for members in self._repeated:
            index, shuffle = divmod(index, math.factorial(len(members)))
            images[members] = images[members[nth_arrangement(len(members), shuffle)]]
        return Permutation.unchecked(images)

    def describe(self) -> str | None:
        sizes, counts = np.unique([len(members) for members in self._repeated], return_counts=True)
        factors = [f"S{size}^{count}" if count > 1 else f"S{size}" for size, count in zip(sizes, counts, strict=True)]
        if not factors:
            return None
        return " × ".join(factors) if self._top.order == 1 else f"({' × '.join(factors)}).[{self._top.order}]"

    def _cycle(self, members: Array) -> Permutation:
        images = np.arange(len(self._positions))
        images[members] = np.roll(members, -1)
        return Permutation(images)

    def _lift(self, move: Array) -> Array:
        starts = np.cumsum(self._sizes) - self._sizes
        images = np.empty_like(self._positions)
        images[self._positions] = self._positions[
            np.arange(len(images)) + np.repeat(starts[move] - starts, self._sizes)
        ]
        return images


def _swappable(degree: int, generators: Sequence[Permutation]) -> Any:
    """Join the positions whose swap is in the group: the generators that are swaps, and their conjugates."""
    from networkx.utils import UnionFind  # It is slow to load, and many commands never need it.

    supports = (np.flatnonzero(generator.images != np.arange(degree)) for generator in generators)
    swaps = [support.tolist() for support in supports if len(support) == 2]
    others = np.array([generator.images for generator in generators]).reshape(-1, degree)
    joined = UnionFind()
    while swaps:
        left, right = swaps.pop()
        if joined[left] != joined[right]:
            joined.union(left, right)
            conjugates = others[:, [left, right]]
            swaps += conjugates[(conjugates != (left, right)).any(axis=1)].tolist()
    return joined
