"""Groups that move the entries of an array axis by axis, and perhaps transpose it.

Such a group acts faithfully on the few indices of its axes, so all work is done on those.
"""

from collections.abc import Sequence

import numpy as np

from ...bits import Array
from ...codes.system import CodeOrSystem
from ..permutation import Permutation
from .chain import StabiliserChain, makes_order


class Axes:
    """`positions[i, j, b]` is a position. A *move* permutes the list of all i, then all j, then all b.

    One that takes the i to the j transposes the array.
    """

    def __init__(self, positions: Array) -> None:
        self.positions, self.degree = positions, sum(positions.shape)
        self._starts = np.array([0, positions.shape[0], positions.shape[0] + positions.shape[1]])
        self._indices = np.array(np.unravel_index(np.argsort(positions, axis=None), positions.shape))

    def move(self, first: Array | None = None, second: Array | None = None, third: Array | None = None) -> Array:
        """Join permutations of the three axes. None stands for the identity."""
        parts = zip((first, second, third), self.positions.shape, self._starts, strict=True)
        return np.concatenate([start + (np.arange(size) if part is None else part) for part, size, start in parts])

    def transposition(self) -> Array:
        """Return the move that swaps the first two axes, which must be of one length."""
        first, second, third = np.split(np.arange(self.degree), self._starts[1:])
        return np.concatenate([second, first, third])

    def permutation(self, move: Array) -> Permutation:
        """Return what a move does to the positions."""
        i, j, b = move[self._indices + self._starts[:, None]]
        if move[0] >= self._starts[1]:
            i, j = j, i
        return Permutation.unchecked(self.positions[i, j - self._starts[1], b - self._starts[2]])

    def moves(self, permutations: Sequence[Permutation]) -> list[Array] | None:
        """Return the move of each permutation, or None if one of them has none."""
        found = [self._move_of(permutation) for permutation in permutations]
        moves = [move for move in found if move is not None]
        return moves if len(moves) == len(found) else None

    def _move_of(self, permutation: Permutation) -> Array | None:
        indices, shape = self._indices[:, permutation.images[self.positions]], self.positions.shape
        candidates = [self.move(indices[0, :, 0, 0], indices[1, 0, :, 0], indices[2, 0, 0])]
        if shape[0] == shape[1] > 1:
            candidates.append(
                self.transposition()[self.move(indices[1, :, 0, 0], indices[0, 0, :, 0], indices[2, 0, 0])]
            )
        return next((move for move in candidates if self.permutation(move) == permutation), None)


class AxesGroup:
    """The group of the given order that some moves generate."""

    table = None

    def __init__(self, axes: Axes, moves: Sequence[Array], order: int) -> None:
        self._axes, self._chain, self.order = axes, StabiliserChain(axes.degree, moves, order), order

    def element(self, index: int) -> Permutation:
        return self._axes.permutation(self._chain.element(index).images)

    def describe(self) -> None:
        return None

    def __contains__(self, permutation: Permutation) -> bool:
        moves = self._axes.moves([permutation])
        return moves is not None and Permutation.unchecked(moves[0]) in self._chain

    def is_generated_by(self, code: CodeOrSystem, generators: Sequence[Permutation]) -> bool:
        moves = self._axes.moves(generators)
        if moves is None or not all(Permutation.unchecked(move) in self._chain for move in moves):
            return False
        return makes_order(self._axes.degree, moves, self.order)
