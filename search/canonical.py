"""The canonical order of a code's positions.

Every choice here depends on the equivalence class alone. The budget can only make the search give up. The
projections of the positions settle most codes with a small hull and no symmetry, and light words the others.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from ..algebra.bits import Array
from ..runtime.budget import Budget
from ..runtime.errors import OutOfReach
from .engine.array_kernels import LARGEST_SECOND_SIDE, projections
from .engine.batch_kernels import order_batch
from .engine.graph import WordGraph
from .engine.lightest import lightest_classes, listing_plan
from .engine.reduced import ReducedCode
from .engine.tree import SearchTree
from .engine.tree_kernels import CANONICAL

VERSION = 1
"""It goes up with any change that gives some code another form. Keys name it."""
_SHORT, _LONG, _LONGEST = 10**7, 10**9, 10**10
"""The steps of the listings that are tried in turn. Closer ones would waste less on a side that is hard, and repeat
more. Canonical forms depend on them."""
_LEAST_PROJECTED, _LONGEST_PROJECTED = 18, 8192
"""From this dimension on, projections cost less than light words, and up to this length they fit the memory.
Canonical forms depend on both."""
_EASY = 5 * 10**6
"""Steps for one code of a batch. More would spare harder codes a second start, and keep Ctrl-C waiting."""


def canonical_order(
    codes: Sequence[ReducedCode], budget: Budget, colours: Array | None = None, blocks: Sequence[Array] = ()
) -> Array:
    """Return the positions in an order that makes equivalent codes equal, or raise `OutOfReach`.

    Each family of `blocks` is sorted by weight.
    """
    length = codes[0].length
    if length <= _LONGEST_PROJECTED and any(len(code.smaller) >= _LEAST_PROJECTED for code in codes):
        budget.spend(sum(length * length * (len(code.smaller) + 256) // 64 for code in codes))
        classes = [*blocks, *(projections(code.smaller, length) for code in codes)]
        tree = SearchTree(WordGraph(length, classes, codes, colours, len(blocks), in_tiers=False), goal=CANONICAL)
        if tree.ends_at_the_root(budget):
            return tree.canonical_order()
    classes = [*blocks, *(words for code in codes for words in _light_words(code, budget))]
    tree = SearchTree(WordGraph(length, classes, codes, colours, len(blocks)), goal=CANONICAL)
    tree.search(budget)
    return tree.canonical_order()


def easy_orders(stack: Array, generates: bool, budget: Budget) -> Array:
    """Return what `canonical_order` does for each of a stack of read-only matrices, or a row that begins with −1.

    No code takes more than the budget, which is not charged.
    """
    count, _, length = stack.shape
    orders = np.full((count, length), -1, np.int32)
    if length <= LARGEST_SECOND_SIDE:
        order_batch(stack, generates, _plans(length), _LEAST_PROJECTED, int(min(budget.left, _EASY)), orders)
    return orders


@cache
def _plans(length: int) -> Array:
    return np.array([listing_plan(length, max(dimension, 1), _SHORT) for dimension in range(length // 2 + 1)])


def _light_words(code: ReducedCode, budget: Budget) -> list[Array]:
    """Return the lightest words that span a side. After a long listing, words that tell the positions apart will do."""
    for steps in (_SHORT, _LONG, _LONGEST):
        if steps == _LONGEST and budget.left < steps:
            raise OutOfReach("listing enough light words would pass the budget", "raise the effort")
        sides = lightest_classes(code, steps, budget)
        classes = [side.words for side in sides]
        if sides[0].spans:
            break
        if steps != _SHORT and WordGraph(code.length, classes).size >= WordGraph(code.length, [], [code]).size:
            break
    else:
        if not any(map(len, classes)):
            raise OutOfReach("neither the code nor its dual has light words within reach", "use equivalence")
    return classes
