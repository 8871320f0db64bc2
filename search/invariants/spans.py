"""The route `spans`: light words span further invariant codes, and those have light words of their own."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from ...algebra.proof import WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..state import SearchState
from .bounding import route_by_words
from .codes import invariant_families, small_invariants
from .collection import WordSet
from .light import lightest_family

_MOST_SEEDS = 4
_MOST_CODES = 40
_SHARE_OF_A_CODE = 0.03


def _families(state: SearchState, budget: Budget) -> Iterator[WordSet]:
    with suppress(OutOfReach):
        share = budget.limited(budget.left / 2)
        for code, recipe in islice(small_invariants(state.space, share, _seeds(state)), _MOST_CODES):
            for side, name in ((code, recipe), (code.dual(), recipe.dual())):
                with suppress(OutOfReach):
                    yield lightest_family(side, name, state, share.limited(budget.steps * _SHARE_OF_A_CODE))
    if seeds := _seeds(state):
        yield from invariant_families(state, budget, seeds)


def _seeds(state: SearchState) -> list[WordClass]:
    return [each for each in state.invariants.classes if each.recipe.make == "words"][:_MOST_SEEDS]


SPANS = replace(route_by_words("spans", 0.6, lambda _: 8.5, _families), compare=None)
