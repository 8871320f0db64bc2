"""Whole classes of light words of a code and of its dual, the cheapest first."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...algebra.bits import weights_of
from ...algebra.codes.subspace import Subspace
from ...algebra.proof import CODE, DUAL, Recipe
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ...runtime.threads import thread_count
from ..state import SearchState
from .collection import WordSet

if TYPE_CHECKING:
    from ...algebra.words.light import LightWords

_SAMPLED_SHARE = 1 / 200
"""Of the budget, for the sample that shows the next weight. A poor sample aims the listing too high."""


class _Side:
    """The code or its dual, whose words are known below the weight `lowest`."""

    def __init__(self, recipe: Recipe, search: "LightWords") -> None:
        self.recipe, self.search, self.lowest = recipe, search, 1

    @property
    def target(self) -> int:
        """The next weight that a sample has shown. A search that stops short of it would probably find nothing."""
        weights = weights_of(self.search.sample.words)
        ahead = weights[weights >= self.lowest]
        return int(ahead[0]) if len(ahead) else self.lowest + -self.lowest % self.search.space.divisor

    @property
    def steps(self) -> float:
        return self.search.steps(self.lowest, self.target)


def light_sets(state: SearchState, budget: Budget) -> Iterator[WordSet]:
    """Yield all words of each weight in turn, until the budget ends."""
    from ...algebra.words.light import LightWords  # It loads numba, which takes longer than most groups do.

    space = state.space
    sides = [
        _Side(recipe, LightWords(side, state.known, budget, thread_count(None)))
        for recipe, side in ((CODE, space), (DUAL, space.dual()))
        if side.dimension and side.dimension * side.length <= 2**27
    ]
    for side in sides:
        side.search.sample.draw(0, budget)
    while sides := [side for side in sides if side.lowest <= space.length]:
        for side in sides:
            side.search.sample.draw(min(min(each.steps for each in sides) / 8, budget.left * _SAMPLED_SHARE), budget)
        side = min(sides, key=lambda side: side.steps)
        target = side.target
        if side.steps > budget.left:
            raise OutOfReach(
                f"listing all words up to weight {target} in {side.recipe.phrase()} would pass the budget",
                "raise the effort",
            )
        if (listing := (side.recipe, side.lowest, target)) not in state.light_words:
            state.light_words[listing] = side.search.all_words(side.lowest, target)
        words = state.light_words[listing]
        for weight in range(side.lowest, target + 1):
            yield WordSet(Recipe("words", (side.recipe,)), words[weights_of(words) == weight], weight)
        side.lowest = target + 1


def lightest_set(space: Subspace, recipe: Recipe, state: SearchState, budget: Budget) -> WordSet:
    """Return the lightest words of an invariant code, or raise `OutOfReach`."""
    from ...algebra.words.light import LightWords

    side = _Side(recipe, LightWords(space, state.known, budget, 1))
    side.search.sample.draw(budget.left * _SAMPLED_SHARE, budget)
    words = side.search.all_words(1, side.target)
    weight = int(weights_of(words).min())
    return WordSet(Recipe("words", (recipe,)), words[weights_of(words) == weight], weight)
