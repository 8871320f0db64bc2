"""The lightest classes of words that span a code or its dual.

Which words these are depends only on the code's equivalence class: on its size, and on weights, counts and ranks.
The basis, the order of the columns and the budget decide only whether the listing ends.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...algebra.bits import Array
from ...runtime.budget import Budget
from .array_kernels import new_listing
from .lightest_kernels import FULL, LISTED, list_lightest
from .reduced import ReducedCode

_MOST_BASES = 32
"""More bases would shorten the passes of a code of low rate, and slow the test of each word that is found.
Canonical forms depend on it."""
_MOST_TAILS = 6000
"""Machine words. Longer tails spare heads, until the table leaves the processor's first cache."""


class Lightest(NamedTuple):
    """Whole classes of packed words, the lightest first."""

    words: Array
    of_dual: bool
    spans: bool


def lightest_classes(code: ReducedCode, steps: int, budget: Budget) -> list[Lightest]:
    """List each side as far as about so many steps reach. Return the first that spans, or else all."""
    sides = []
    for rows, of_dual in code.sides():
        words, spans = _listed(rows, code.length, steps, budget)
        if spans:
            return [Lightest(words, of_dual, True)]
        sides.append(Lightest(words, of_dual, False))
    return sides


def _heaviest(length: int, dimension: int, steps: int) -> int:
    """Return the weight that these steps would reach, if the code had all the disjoint information sets that fit."""
    sums = steps // -(-length // 64)
    if sums >> dimension:
        return length
    bases, weight = min(length // dimension, _MOST_BASES), 0
    while (sums := sums - math.comb(dimension, weight // bases + 1)) >= 0 and weight < length:
        weight += 1
    return weight


@lru_cache(maxsize=1024)
def listing_plan(length: int, dimension: int, steps: int) -> tuple[int, int, int, int]:
    """Return the heaviest weight, the number of bases, the most rows in a tail, and the length of their table."""
    width, depth, tails = -(-length // 64), 1, 1 + dimension
    while depth + 1 < dimension // 2 and (tails + math.comb(dimension, depth + 1)) * width <= _MOST_TAILS:
        depth += 1
        tails += math.comb(dimension, depth)
    tails = max(tails, min(2**dimension, 256) + 8)  # Rows a power of two apart would crowd the cache.
    return _heaviest(length, dimension, steps), min(-(-length // dimension), _MOST_BASES), depth, tails


def _listed(rows: Array, length: int, steps: int, budget: Budget) -> tuple[Array, bool]:
    """Return the chosen words, and whether they span."""
    if not len(rows):
        return rows, True
    listing, states = new_listing(rows, length, listing_plan(length, len(rows), steps))
    state = states[0]
    while True:
        spent = int(state["steps"])
        status, chosen = list_lightest(listing, rows, states, spent + budget.slice())
        budget.settle(int(state["steps"]) - spent)
        if status == LISTED:
            return listing.words.take(listing.order[:chosen], axis=0), bool(state["spans"])
        budget.spend(1)
        if status == FULL:
            doubled = {name: np.concatenate([getattr(listing, name)] * 2) for name in ("words", "weights", "order")}
            listing = listing._replace(**doubled)
