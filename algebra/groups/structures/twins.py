"""Groups of codes with equal columns: any shuffle within each class, then a move of whole classes."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...bits import Array
from ...codes.system import CodeOrSystem
from ..permutation import Permutation
from .chain import StabiliserChain, makes_order, swap_classes
from .schreier import known_base
from .structure import nth_arrangement


class TwinClasses:
    """The group over `moves`, which permute the classes and generate a group of the given order.

    The order is confirmed sooner if the moves are strong generators for `base`, a list of classes.
    """

    table = None

    def __init__(self, twins: Sequence[Array], moves: Sequence[Array], order: int, base: Sequence[int] = ()) -> None:
        self._twins, self.moves, self._base = twins, moves, base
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

    def is_generated_by(self, code: CodeOrSystem, generators: Sequence[Permutation]) -> bool:
        """They must permute the classes, their swaps must connect each class, and their moves make the top's order."""
        if not generators:
            return self.order == 1
        class_of = np.empty_like(self._positions)
        class_of[self._positions] = np.repeat(np.arange(len(self._twins)), self._sizes)
        firsts, identity = self._positions[np.cumsum(self._sizes) - self._sizes], np.arange(len(self._twins))
        images = np.array([generator.images for generator in generators])
        moved = class_of.take(images)
        moves = moved.take(firsts, axis=1)
        if self._repeated:
            if not np.array_equal(moved, moves.take(class_of, axis=1)):
                return False
            swappable = swap_classes(images)
            if not np.array_equal(swappable, swappable[firsts][class_of]):
                return False
        moves = moves[(moves != identity).any(axis=1)]
        return makes_order(len(identity), list(moves), self._top.order, known_base(code, class_of), self._base)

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
        images[members[:-1]], images[members[-1]] = members[1:], members[0]
        return Permutation.unchecked(images)

    def _lift(self, move: Array) -> Array:
        starts = np.cumsum(self._sizes) - self._sizes
        images = np.empty_like(self._positions)
        images[self._positions] = self._positions[
            np.arange(len(images)) + np.repeat(starts[move] - starts, self._sizes)
        ]
        return images
