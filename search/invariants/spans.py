"""Light words span further invariant codes, and those have light words of their own."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ...algebra.proof import WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..state import SearchState
from .codes import invariant_sets, small_invariants
from .collection import WordSet
from .light import lightest_set

_MOST_SEEDS = 4
"""Classes whose spans are taken. The formulas grow with the square of their number."""
_MOST_CODES = 40
"""Invariant codes whose lightest words are sought, each by a search of its own."""
_SHARE_OF_A_CODE = 0.03
"""Of the budget, for one such search. More reaches heavier words, in fewer codes."""


def sets_from_spans(state: SearchState, budget: Budget) -> Iterator[WordSet]:
    """Yield the lightest words of the codes that the classes so far give, and then those codes' other invariants."""
    with suppress(OutOfReach):
        share = budget.limited(budget.left / 2)
        for code, recipe in islice(small_invariants(state.space, share, _seeds(state)), _MOST_CODES):
            for side, name in ((code, recipe), (code.dual(), recipe.dual())):
                with suppress(OutOfReach):
                    yield lightest_set(side, name, state, share.limited(budget.steps * _SHARE_OF_A_CODE))
    if seeds := _seeds(state):
        yield from invariant_sets(state, budget, seeds)


def _seeds(state: SearchState) -> list[WordClass]:
    return [each for each in state.invariants.classes if each.recipe.make == "words"][:_MOST_SEEDS]
