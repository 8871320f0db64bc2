"""The weight distribution, counted on the code or on its dual, whichever is smaller."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..algebra.bits import Array
from ..algebra.codes.code import BinaryCode, require_code
from ..algebra.codes.coset_orbits import coset_orbits, words_in
from ..algebra.codes.macwilliams import dual_distribution, dual_ones
from ..algebra.codes.weights import all_weights, smaller_side
from ..runtime.budget import STEPS_PER_EFFORT, Budget
from ..runtime.errors import LimitError, OutOfReach, VerificationError
from ..runtime.progress import stage
from ..runtime.threads import thread_count
from .group import VerifiedGroup
from .known_symmetries import WORTH_A_GROUP, cheap_group, known_symmetries

if TYPE_CHECKING:
    from ..algebra.codes.counting import Count

MAX_LENGTH = 2**13
MAX_COUNTED = 60

_LISTED = 22
"""Up to this dimension all weights are listed in less time than it takes to load a kernel."""
_MOST_GAINED = 2**14
"""A group that is not evident hardly saves more than this factor."""
_REMEDY = "light_words lists the lightest words, and a simulation measures the error rate"

Tally = tuple[list[int], list[int]]
"""For each weight, the number of codewords, and of their ones at some marked positions."""


def weight_distribution(
    code: BinaryCode, *, group: VerifiedGroup | None = None, effort: float = 1, workers: int | None = None
) -> list[int]:
    """Count the codewords of each weight exactly.

    The count goes through the code or its dual, whichever is smaller. For length N and dimension K, the default
    effort reaches min(K, N−K) = 36 up to the length 512, and further where the code has automorphisms.

    Parameters
    ----------
    code : BinaryCode
        The code. Weights count bits, and not symbols.
    group : VerifiedGroup, optional
        Automorphisms of the code, which shorten the count. By default, those that are found in passing are used.
    effort : float
        Multiplies the budget of steps.
    workers : int, optional
        The number of threads. By default there is one for each core.

    Returns
    -------
    list of int
        The number of codewords of each weight from 0 to N.

    Raises
    ------
    LimitError
        If the budget does not suffice. The message names the effort needed, if any is enough.

    Examples
    --------
    >>> weight_distribution(BinaryImage(7, 4))[:9]
    [1, 0, 0, 0, 21, 0, 189, 0, 903]
    """
    weighing = Weighing(code, group, effort, workers)
    return weighing.tallies([np.zeros(code.length, bool)])[0][0]


class Weighing:
    """The plan for counting the weights of a code, with the `symmetries` that it uses."""

    def __init__(self, code: BinaryCode, group: VerifiedGroup | None, effort: float, workers: int | None) -> None:
        require_code(code)
        self._code, self._budget, self._threads = code, Budget.of(effort, "counting weights"), thread_count(workers)
        if (rank := min(code.dimension, code.redundancy)) > MAX_COUNTED or code.length > MAX_LENGTH:
            raise LimitError(
                f"no effort counts weights past min(K, N−K) = {MAX_COUNTED} or N = {MAX_LENGTH}, "
                f"and {code} has {rank} and {code.length}; {_REMEDY}"
            )
        self._columns, self._rank = smaller_side(code)
        self.symmetries = known_symmetries(code, group) if rank > _LISTED or group is not None else ()
        self._parts = coset_orbits(self._columns, rank, self.symmetries) if rank > _LISTED else []
        steps = self._steps(np.zeros(code.length, bool))
        if group is None and WORTH_A_GROUP < steps < _MOST_GAINED * self._budget.left:
            generators = cheap_group(code, steps, self._budget).findings.generators
            parts = coset_orbits(self._columns, rank, generators)
            if words_in(parts) < words_in(self._parts):
                self.symmetries, self._parts = generators, parts

    def tallies(self, masks: Sequence[Array]) -> list[Tally]:
        """Count once for each mask of marked positions, which the `symmetries` must keep."""
        if (steps := sum(map(self._steps, masks))) > self._budget.left:
            needed = f"an effort of about {1.1 * steps / STEPS_PER_EFFORT:.2g}"
            raise OutOfReach(f"the weights of {self._code}, with min(K, N−K) = {self._rank}, need {needed}", _REMEDY)
        count = self._counted if self._parts else self._listed
        with stage("weight distribution"):
            return [self._of_code(*count(marked), int(marked.sum())) for marked in masks]

    def _steps(self, marked: Array) -> float:
        return sum(count.steps for count in self._counts(marked))

    def _counts(self, marked: Array) -> Iterator["Count"]:
        for part in self._parts:
            from ..algebra.codes.counting import Count  # It loads numba, which small codes can spare.

            yield Count(part, marked)

    def _counted(self, marked: Array) -> tuple[Array, Array]:
        counts, ones = np.sum([count.run(self._threads) for count in self._counts(marked)], axis=0)
        return counts, ones

    def _listed(self, marked: Array) -> tuple[Array, Array]:
        weights, size = all_weights(self._columns, self._rank), self._code.length + 1
        ones = np.zeros(size, np.int64)
        if marked.any():
            ones[:] = np.bincount(weights, all_weights(self._columns[marked], self._rank), size)
        return np.bincount(weights, minlength=size), ones

    def _of_code(self, counts: Array, ones: Array, marks: int) -> Tally:
        """Check what was counted on the smaller side, and carry it over to the code."""
        if counts[0] != 1 or sum(counts.tolist()) != 1 << self._rank:
            raise VerificationError(f"the count of the weights of {self._code} did not meet each word once")
        if self._code.redundancy > self._code.dimension:
            return counts.tolist(), ones.tolist()
        return dual_distribution(counts), dual_ones(counts, ones, marks)
