"""Closes in on the minimum distance: samples lower the upper bound, and exhaustive searches raise the lower one."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ..algebra.bits import Array, unpack
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.subspace import Subspace
from ..algebra.groups.permutation import Permutation
from ..algebra.words.folds import Action, Fold, Folds
from ..algebra.words.light import PLAIN_STEPS, LightWords
from ..algebra.words.points import row_action, row_positions
from ..runtime.budget import Budget
from .shift.designed import designed_distance

_FIRST_STAGE = 3 * 10**8
"""Steps. A larger first stage ends more codes at once, and shows its first bounds later."""
_GROWTH = 8
"""Of each stage over the last. Faster growth repeats less, and looks less often for a lighter word."""
_SAMPLED_SHARE = 1 / 32
"""Of a stage, for sampling. A lighter witness shortens the listing, but sampling proves nothing."""
_SUBCODE_SHARE = 1 / 2
"""Of the sampling, for each kind of subcode, where light words are commoner if there are any."""


class DistanceBounds:
    """At every moment `lower` is proved and `witness` is a codeword, so the search may be stopped anywhere."""

    def __init__(self, code: BinaryCode, symmetries: Sequence[Permutation], budget: Budget, threads: int) -> None:
        self._code, space = code, Subspace.of(code)
        # The first bounds are owed whatever the budget, so this one only counts, and `stages` keeps the limit.
        self._budget, self._steps = Budget(math.inf, ""), budget.left
        self._search = LightWords(space, symmetries, self._budget, threads)
        self._search.sample.draw(0, self._budget)
        self._proved = designed_distance(code)
        self._folds = self._folds_of(symmetries)
        self._row: Fold | None = None
        self._row_folds: Folds | None = None
        if (locators := code.facts.locators) is not None:
            self._row_folds = Folds(code.parity_check_matrix, row_action(locators))
            if len(locators.basis) > 1:  # The words within one row are often the lightest.
                positions = row_positions(locators)
                row = Fold(code.parity_check_matrix, positions, np.arange(len(positions)), PLAIN_STEPS)
                self._row = row if row.space.dimension else None

    @property
    def lower(self) -> int:
        """No non-zero word is lighter."""
        return self._proved[0] + -self._proved[0] % self._search.space.divisor

    @property
    def reason(self) -> str:
        """Why `lower` holds."""
        weight, reason = self._proved
        return reason if weight == self.lower else f"{reason}, and as {self._search.space.divisor} divides every weight"

    @property
    def upper(self) -> int:
        """The weight of the witness."""
        return self._search.sample.lightest

    @property
    def witness(self) -> Array:
        """The lightest word found."""
        return unpack(self._search.sample.words[0], self._code.length)

    def use(self, symmetries: Sequence[Permutation]) -> None:
        """Shorten the later stages by these automorphisms."""
        if list(symmetries) != list(self._search.symmetries):
            self._search.use(symmetries)
            self._folds = self._folds_of(symmetries)

    def stages(self) -> Iterator[float]:
        """Work until the bounds meet or the budget ends. Before each stage, yield the steps that it may take."""
        allowance = float(_FIRST_STAGE)
        while self.lower < self.upper:
            allowance = min(allowance, self._left)
            self._sample(min(allowance, self._search.steps(self.lower, self.upper - 1)) * _SAMPLED_SHARE)
            if self.lower == self.upper:
                return
            yield min(allowance, self._search.steps(self.lower, self.upper - 1))
            cost = partial(self._search.steps, self.lower)
            highest = bisect_right(range(self.upper), min(allowance, self._left), lo=self.lower, key=cost) - 1
            if highest >= self.lower and self._find_or_exclude(highest):
                continue
            if allowance >= self._left:
                yield 0  # No search follows, but the caller may show the new bounds.
                self._sample(self._search.sample.spent + min(self._left / 2.5, self._steps / 8))
                return
            allowance *= _GROWTH

    @property
    def _left(self) -> float:
        return self._steps - self._budget.spent

    def _find_or_exclude(self, highest: int) -> bool:
        """Search up to that weight, and tell whether a word was found."""
        for words in self._search.representatives(self.lower, highest):
            self._search.sample.add(words)
            return True
        self._proved = highest + 1, "as an exhaustive search found no lighter word"
        return False

    def _folds_of(self, symmetries: Sequence[Permutation]) -> Folds:
        return Folds(self._code.parity_check_matrix, Action(symmetries, np.arange(self._code.length)))

    def _sample(self, steps: float) -> None:
        """Draw until the code itself has had about that many steps in all, and each kind of subcode a share of them."""
        sample = self._search.sample
        for subcodes in (self._row, self._row_folds, self._folds):
            if subcodes is not None:
                subcodes.draw(steps * _SUBCODE_SHARE, self._budget, self.lower, sample)
        sample.draw(steps, self._budget, self.lower)
