"""Groups of codes with equal columns: any shuffle within each class, then a move of whole classes."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ....runtime.errors import VerificationError
from ...bits import Array
from ...codes.system import CodeOrSystem
from ..permutation import Permutation
from .chain import StabiliserChain, makes_order, swap_classes
from .schreier import known_base
from .structure import nth_arrangement


class TwinClasses:
    """The group over `moves`, which permute the classes and generate a group of the given order.

    `class_of` numbers each position's class from 0, without a gap. The order is confirmed sooner if the moves are
    strong generators for `base`, a list of classes.
    """

    table = None

    def __init__(self, class_of: Array, moves: Sequence[Array], order: int, base: Sequence[int] = ()) -> None:
        self._class_of, self.moves, self._base = class_of, moves, base
        self._positions, sizes = class_of.argsort(kind="stable"), np.bincount(class_of)
        self._starts = sizes.cumsum() - sizes
        runs = zip(self._starts.tolist(), sizes.tolist(), strict=True)
        self._repeated = [self._positions[start : start + size] for start, size in runs if size > 1]
        self._top = StabiliserChain(len(sizes), moves, order)
        self.order = order * math.prod(math.factorial(len(members)) for members in self._repeated)

    def generators(self) -> Iterator[Permutation]:
        """Yield the moves, and a swap and a cycle within each class."""
        for move in self.moves:
            if not np.bincount(images := self._lift(move), minlength=len(self._class_of)).all():
                raise VerificationError("the search gave a move that is no permutation of the classes")
            yield Permutation.unchecked(images)
        for members in map(np.ndarray.tolist, self._repeated):
            yield self._cycle(members[:2])
            if len(members) > 2:
                yield self._cycle(members)

    def is_generated_by(self, code: CodeOrSystem, generators: Sequence[Permutation]) -> bool:
        """They must permute the classes, their swaps must connect each class, and their moves make the top's order."""
        if not generators:
            return self.order == 1
        class_of, firsts = self._class_of, self._positions[self._starts]
        images = np.array([generator.images for generator in generators])
        moved = class_of.take(images)
        moves = moved.take(firsts, axis=1).astype(np.int64)
        if self._repeated:
            if (moved != moves.take(class_of, axis=1)).any():
                return False
            swappable = swap_classes(images)
            if (swappable != swappable[firsts][class_of]).any():
                return False
        moves = moves[(moves != np.arange(len(firsts))).any(axis=1)]
        if not len(moves):
            return self._top.order == 1
        return makes_order(len(firsts), list(moves), self._top.order, known_base(code, class_of), self._base)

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

    @cached_property
    def _ranks(self) -> Array:
        """Each position's place within its class."""
        return self._positions.argsort() - self._starts[self._class_of]

    def _cycle(self, members: list[int]) -> Permutation:
        images = np.arange(len(self._positions))
        images[members] = members[1:] + members[:1]
        return Permutation.unchecked(images)

    def _lift(self, move: Array) -> Array:
        return self._positions[self._starts[move][self._class_of] + self._ranks]
