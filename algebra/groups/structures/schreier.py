"""The exact order of a group of small degree, from a base and strong generators.

Level i has the generators that fix the first i points of the base, and the orbit of the next point under them. The
product of the orbits' lengths divides the order. By Schreier's lemma it is the order if every Schreier generator sifts.
Each level's transversal is written out as a table, so that all Schreier generators are sifted at once.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...bits import Array, as_keys, pack
from ...codes.code import BinaryCode

_ALL_FOLLOWED = 16
"""Up to this degree, following every point is quicker than choosing some."""


def known_base(code: BinaryCode, class_of: Array | None = None) -> Array:
    """Return points that only the identity among the code's automorphisms fixes.

    An automorphism that fixes a basis of the columns, of the checks or of the generator matrix, keeps every column.
    With `class_of`, the points are classes of positions, and each swap within a class must be an automorphism.
    """
    class_of = np.arange(code.length) if class_of is None else class_of
    if (degree := int(class_of.max()) + 1) <= _ALL_FOLLOWED:
        return np.arange(degree)
    if 0 < code.dimension < code.redundancy:
        basis, columns = code.message_positions, pack(code.generator_matrix.T)
    else:
        basis, columns = code.pivots, code.reduced_columns
    if not len(basis):
        return np.arange(degree)
    keys = as_keys(columns)
    by_column = np.argsort(keys)
    keys, classes = keys[by_column], class_of[by_column]
    alike = (keys[1:] == keys[:-1]) & (classes[1:] != classes[:-1])
    return np.concatenate([class_of[basis], classes[1:][alike], classes[:-1][alike]])


class _Orbit:
    """The orbit of a base point under some generators, which are given by their numbers."""

    def __init__(self, base: int, numbers: list[int], generators: list[list[int]]) -> None:
        self.base, self.numbers, self.points = base, numbers, [base]
        # For each further point, the row of an earlier one and the generator that leads from there.
        self.edges: list[tuple[int, int]] = []
        seen, moves = {base}, [(number, generators[number]) for number in numbers]
        for row, point in enumerate(self.points):  # The list grows as the walk goes on.
            for number, move in moves:
                if move[point] not in seen:
                    seen.add(move[point])
                    self.points.append(move[point])
                    self.edges.append((row, number))


class StrongGenerators:
    """Some permutations, which may or may not be strong generators for a base, and the points to follow.

    Only the identity among their products may fix all `telling` points.
    """

    def __init__(self, degree: int, generators: Sequence[ArrayLike], base: Sequence[int], telling: Array) -> None:
        self._degree = degree
        self._generators = np.array(generators, np.intp).reshape(len(generators), degree)
        self._orbits: list[_Orbit] = []
        lists, numbers = self._generators.tolist(), list(range(len(generators)))
        for point in base:
            fixing = [number for number in numbers if lists[number][point] == point]
            if len(fixing) < len(numbers):
                self._orbits.append(_Orbit(point, numbers, lists))
            numbers = fixing
        self._followed = np.array([*dict.fromkeys([orbit.base for orbit in self._orbits] + telling.tolist())], np.intp)

    @property
    def reached(self) -> int:
        """A divisor of the order of the generated group."""
        return math.prod(len(orbit.points) for orbit in self._orbits)

    @property
    def cost(self) -> int:
        """About how many entries of tables `holds_group` writes and reads."""
        return sum(
            len(orbit.points) * (self._degree + len(orbit.numbers) * len(self._followed) * (len(self._orbits) - depth))
            for depth, orbit in enumerate(self._orbits)
        )

    def holds_group(self, others: Sequence[Array]) -> bool:
        """Tell whether the generators, with these others, make `reached` elements and no more."""
        followed, small = self._followed, np.min_scalar_type(self._degree)
        inverses = list(np.argsort(self._generators, axis=1))
        # Many Schreier generators are equal, so each is kept once, as the bytes of where it takes the followed points.
        pending = dict.fromkeys(each[followed].astype(small).tobytes() for each in others)
        tables = []
        for orbit in self._orbits:
            outward, back, starts = self._transversal(orbit, inverses, small)
            tables.append((back, starts, len(pending)))
            products = self._generators[orbit.numbers].take(outward, axis=1).reshape(-1, len(followed))
            products += starts[products[:, len(tables) - 1, None]]
            pending.update(
                dict.fromkeys(back.take(products).view(f"V{len(followed) * small.itemsize}").ravel().tolist())
            )
        images = np.frombuffer(b"".join(pending), small).reshape(len(pending), len(followed)).T.copy()
        for depth, (back, starts, count) in enumerate(tables):
            rest = images[depth:, :count]
            offsets = starts.take(rest[0])
            if count and offsets.min() < 0:
                return False
            rest[:] = back.take(rest + offsets)
        return bool((images == followed[:, None]).all())

    def _transversal(self, orbit: _Orbit, inverses: list[Array], small: np.dtype) -> tuple[Array, Array, Array]:
        """Choose an element that takes the base to each point of the orbit.

        Return their images of the followed points, their inverses end to end, and where each point's inverse starts.
        """
        outward, back = [self._followed], [np.arange(self._degree, dtype=small)]
        for row, number in orbit.edges:
            outward.append(self._generators[number][outward[row]])
            back.append(back[row][inverses[number]])
        starts = np.full(self._degree, -1)
        starts[orbit.points] = np.arange(0, len(back) * self._degree, self._degree)
        return np.array(outward), np.concatenate(back), starts
