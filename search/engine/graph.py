"""The coloured graph of positions and words, with the codes that its symmetries must keep too."""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from ...algebra.bits import Array, weights_of
from ...algebra.groups.permutation import Permutation
from .array_kernels import LARGEST_SECOND_SIDE, new_graph
from .graph_kernels import split_twins
from .reduced import ReducedCode


class WordGraph:
    """Each class of packed words has a colour. Positions that can be swapped freely are twins, and share a vertex.

    Without a code, twins are the positions that no word tells apart. With codes, the words must be invariants of
    them, apart from the first `given` classes. `colours` numbers the kinds of positions from 0, without a gap.
    Unless `in_tiers` is false, each class is sorted by weight.
    """

    def __init__(
        self,
        length: int,
        classes: Sequence[Array],
        codes: Sequence[ReducedCode] = (),
        colours: Array | None = None,
        given: int = 0,
        in_tiers: bool = True,
    ) -> None:
        self.codes, width = codes, (length + 63) >> 6
        words = classes[0] if len(classes) == 1 else np.concatenate([np.zeros((0, width), np.uint64), *classes])
        ends = [0, *accumulate(map(len, classes))]
        self.given_words = ends[given] if codes else len(words)
        kinds = np.zeros(length, np.int32) if colours is None else colours.astype(np.int32)
        self.vertex = kinds.copy()
        if self.given_words or not codes:
            self.size = split_twins(self.vertex, words[: self.given_words], False, np.zeros((7, length), np.int32))
        for code in codes:
            self.size = split_twins(self.vertex, code.smaller, True, np.zeros((7, length), np.int32))
        self.arrays = new_graph(self.vertex, self.size, kinds, words, np.array(ends), in_tiers)

    def matrices(self) -> tuple[Array, Array]:
        """Return a copy of the rows of each code's smaller side and then of its larger, and where each side begins."""
        sides = [code.smaller for code in self.codes]
        sides += [code.larger for code in self.codes if len(code.larger) <= LARGEST_SECOND_SIDE]
        rows = np.concatenate(sides) if sides else np.zeros((0, 1), np.uint64)
        return rows, np.array([0, *accumulate(map(len, sides))])

    @property
    def round_steps(self) -> int:
        """About what one round of refinement by all words costs."""
        return 2 * int(self.arrays.point_starts[-1]) + 6 * len(self.arrays.word_colours) + 12 * self.size

    @cached_property
    def twins(self) -> list[Array]:
        """The positions of each vertex."""
        starts = self.arrays.member_starts.tolist()
        return [self.arrays.members[starts[vertex] : starts[vertex + 1]] for vertex in range(self.size)]

    @cached_property
    def firsts(self) -> Array:
        """The first position of each vertex."""
        return self.arrays.members[self.arrays.member_starts[:-1]]

    def has_equal_twins_in(self, words: Array) -> bool:
        """Tell whether no word tells two twins apart."""
        return split_twins(self.vertex.copy(), words, False, np.zeros((7, len(self.vertex)), np.int32)) == self.size

    def move(self, permutation: Permutation) -> Array:
        """Return what a symmetry does to the vertices."""
        return self.vertex[permutation.images[self.firsts]]

    def lift(self, move: Array, target: "WordGraph") -> Permutation:
        """Return a permutation of the positions that takes each vertex v to the vertex `move[v]` of `target`."""
        images = np.empty(len(self.vertex), np.int64)
        images[self.arrays.members] = np.argsort(np.argsort(move)[target.vertex], kind="stable")
        return Permutation.unchecked(images)


def by_weight(words: Array) -> Array:
    """Return packed words as a class: sorted by weight."""
    return words[np.argsort(weights_of(words), kind="stable")]
