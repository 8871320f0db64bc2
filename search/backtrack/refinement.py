"""Colours the vertices of a graph of words so that symmetries keep the colours.

A colour is a hash of what defines it. A collision can only merge two colours, and so never splits an orbit.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.bits import Array
from ...runtime.budget import Budget
from .word_graph import WordGraph

_STEPS_PER_ROUND = 50_000
_STEPS_PER_PIVOT = 20_000
_MOST_PAIRED = 256
_PAIRED_WORDS_PER_VERTEX = 4


@dataclass(frozen=True)
class Colouring:
    """The colours after some vertices were fixed. A cell is the set of the vertices with one colour."""

    colours: Array
    count: int
    trace: tuple[int, ...]
    """A hash of the colours after each round. A symmetry takes a colouring to one with the same trace."""
    residues: tuple[Array, ...]
    """Each vertex's column modulo those of the fixed vertices, and last a hash of the columns that were added."""

    def cell(self, colour: np.uint64) -> Array:
        """Return the vertices that have this colour."""
        return np.flatnonzero(self.colours == colour)


class Refinement:
    """Makes the colourings of one graph. `budget` is charged for each, and may be replaced."""

    def __init__(self, graph: WordGraph, budget: Budget, pairs: bool) -> None:
        self.graph, self.budget, self.size = graph, budget, len(graph.twins)
        self._pairs = pairs and self.size <= _MOST_PAIRED and len(graph.word_colours) > 0
        self._transposed = graph.incidence.T
        self._word_colours = _mixed(graph.word_colours.astype(np.uint64))
        self.round_steps = _STEPS_PER_ROUND + 2 * graph.incidence.nnz + 10 * len(graph.word_colours) + 30 * self.size

    def root(self) -> Colouring:
        """Return the colouring with no vertex fixed."""
        residues = tuple(np.pad(columns, ((0, 0), (0, 1))) for columns in self.graph.columns)
        found = self._refined(_mixed(self.graph.sizes.astype(np.uint64)), 0, residues, None)
        assert found is not None
        return found

    def fix(self, parent: Colouring, vertex: int, expected: Colouring | None = None) -> Colouring | None:
        """Give a vertex a colour of its own, and refine. Give up as soon as the trace leaves the expected one."""
        colours = parent.colours.copy()
        colours[vertex] = ~colours[vertex]
        return self._refined(colours, parent.count + 1, parent.residues, expected.trace if expected else None)

    def words_hash(self, colours: Array) -> int:
        """Return a hash of the words as these colours show them, which does not depend on their order."""
        self.budget.spend(self.round_steps / 2)
        return int(self._of_words(colours).sum())

    def _of_words(self, colours: Array) -> Array:
        return _mixed(self.graph.incidence @ colours + self._word_colours)

    def _refined(
        self, colours: Array, count: int, residues: tuple[Array, ...], expected: Sequence[int] | None
    ) -> Colouring | None:
        """Colour by the words until nothing splits, then by the columns, and again while either splits a cell.

        If neither has split any, the pairs are tried. They count only where they split a cell of the first path.
        """
        trace: list[int] = []
        at_first, by_columns = count, False
        while True:
            if by_columns:
                residues = tuple(self._reduced(columns, colours) for columns in residues)
                for columns in residues:
                    colours = _mixed(colours + np.where(columns[:, :-1].any(axis=1), np.uint64(1), columns[:, -1]))
            else:
                self.budget.spend(self.round_steps)
                colours = _mixed(colours + self._transposed @ self._of_words(colours))
            trace.append(int(colours.sum()))
            if expected is not None and (len(trace) > len(expected) or trace[-1] != expected[len(trace) - 1]):
                return None
            before, count = count, _number_of(colours)
            stable = count <= before
            if count < self.size and not (stable and (by_columns or not residues)):
                by_columns = stable
                continue
            found = Colouring(colours, count, tuple(trace), residues)
            if not self._pairs or count > at_first or count == self.size:
                return found
            if expected is not None and len(trace) == len(expected):
                return found
            colours, by_columns = self._by_pairs(colours), False
            count = _number_of(colours)
            if expected is None and count <= found.count:
                return found

    def _by_pairs(self, colours: Array) -> Array:
        """Colour each vertex by the words that it shares with each other one, among the words of the rarest colours.

        In a design this splits cells one fixed vertex sooner than the words alone do.
        """
        most = _PAIRED_WORDS_PER_VERTEX * self.size
        self.budget.spend(3 * self.round_steps + 50 * len(self._word_colours) + self.size**2 * (20 + most // 8))
        words = self._of_words(colours)
        kinds, sizes = np.unique(words, return_counts=True)
        rarest = np.argsort(sizes, kind="stable")
        chosen = np.flatnonzero(np.isin(words, kinds[rarest[np.cumsum(sizes[rarest]) <= most]]))
        holds = (self.graph.incidence[chosen].toarray() > 0).astype(float)
        # The sums of 32-bit weights are exact, and so do not depend on the order of the words.
        shared = (holds.T * (words[chosen] >> 32)) @ holds
        return _mixed(colours + _mixed(shared.astype(np.uint64) + colours).sum(axis=1))

    def _reduced(self, residues: Array, colours: Array) -> Array:
        """Eliminate the columns of the vertices that are alone in their cells, in the order of their colours.

        A column that becomes zero is a sum of those columns, and its last entry then tells of which.
        """
        self.budget.spend(_STEPS_PER_ROUND + 10 * residues.size)
        _, firsts, sizes = np.unique(colours, return_index=True, return_counts=True)
        pending, residues = firsts[sizes == 1], residues.copy()
        while len(pending := pending[residues[pending, :-1].any(axis=1)]):
            self.budget.spend(_STEPS_PER_PIVOT + 4 * residues.size)
            pivot = residues[pending[0]].copy()
            pivot[-1] ^= colours[pending[0]]
            place = int(np.argmax(pivot != 0))
            bit = np.uint64(int(pivot[place]) & -int(pivot[place]))
            residues[residues[:, place] & bit != 0] ^= pivot
        return residues


def _number_of(colours: Array) -> int:
    ordered = np.sort(colours)
    return 1 + int(np.count_nonzero(ordered[1:] != ordered[:-1]))


_INCREMENT, _FIRST_FACTOR, _SECOND_FACTOR = np.array(
    [0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB], np.uint64
)


def _mixed(values: Array) -> Array:
    """Scramble 64-bit values one to one, with the constants of SplitMix64."""
    values = (values + _INCREMENT) * _FIRST_FACTOR
    values ^= values >> 29
    values *= _SECOND_FACTOR
    values ^= values >> 32
    return values
