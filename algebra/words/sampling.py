"""Light words by chance. They bound the distance from above, and prove nothing else."""

import math

import numpy as np

from ...runtime.budget import Budget
from ..bits import Array, distinct, weights_of
from ..codes.subspace import Subspace
from .collisions import Collisions
from .information_sets import InformationSet, level_steps, other_words

_KEPT = 200
_STEPS_AT_ONCE = 2 * 10**7
_STEPS_PER_MERGE = 100_000


class Sample:
    """The lightest `words` seen so far, packed, the lightest first.

    The first `plain_steps` go to sums of a few rows of a systematic basis, after Lee and Brickell, which miss no word
    of a small code. The rest go to Stern's search, which finds far more in a large one.
    """

    def __init__(self, space: Subspace, plain_steps: float = math.inf) -> None:
        self._space, self._random, self.length = space, np.random.default_rng(1), space.length
        self._plain_steps = plain_steps
        self._collisions: Collisions | None = None
        self.words: Array = np.zeros((0, -(-space.length // 64)), np.uint64)
        self._levels, self._steps, self.spent = 0, float(space.reduction_steps), 0.0
        while self._levels < min(space.dimension, 6):
            steps = level_steps(space.dimension, other_words(space), self._levels + 1)
            if self._levels and steps > 4 * space.reduction_steps:
                break
            self._levels, self._steps = self._levels + 1, self._steps + steps

    def draw(self, steps: float, budget: Budget, enough: int = 0) -> None:
        """Draw until that many steps were spent in all, one set at least, or until a word has weight `enough`."""
        while not len(self.words) or (self.spent + self._steps <= steps and self.lightest > enough):
            before = budget.spent
            if not len(self.words) or self.spent < self._plain_steps:
                self._add_sums(budget)
            else:
                self._add_collisions(min(steps - self.spent, _STEPS_AT_ONCE), budget)
            self.spent += budget.spent - before

    def add(self, words: Array) -> None:
        """Keep the lightest of these and of the earlier words."""
        merged = distinct(np.vstack([self.words, words]))
        self.words = merged[np.argsort(weights_of(merged), kind="stable")[:_KEPT]]

    @property
    def lightest(self) -> int:
        """The least weight seen."""
        return int(weights_of(self.words[0]))

    def _add_sums(self, budget: Budget) -> None:
        budget.spend(self._steps)
        information = InformationSet(self._space, self._random.permutation(self.length))
        first_limit = int(np.sort(information.row_weights())[:_KEPT][-1])
        for level in range(1, self._levels + 1):
            found = 0
            for words in information.words(level, self._heaviest_wanted(first_limit), 1):
                self.add(words)
                if (found := found + len(words)) > _KEPT:
                    break

    def _add_collisions(self, steps: float, budget: Budget) -> None:
        if self._collisions is None:
            self._collisions = Collisions(self._space, budget)
            return
        budget.spend(_STEPS_PER_MERGE)
        self.add(self._collisions.words(1, self._heaviest_wanted(self.length), _KEPT, steps, budget))

    def _heaviest_wanted(self, while_few: int) -> int:
        return int(weights_of(self.words[-1])) - 1 if len(self.words) == _KEPT else while_few
