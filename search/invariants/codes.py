"""Words from invariant codes, their blocks of positions and their projectors."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...algebra.bits import Array, distinct, pack, span, unpack
from ...algebra.codes.subspace import Subspace
from ...algebra.proof import DUAL, Recipe, WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..state import SearchState
from .collection import WordSet
from .formulas import invariants
from .partitions import block_words, partitions
from .projector import projector_sets

_LONGEST = 2**12
"""Positions. One Schur product of longer codes would take much of the budget."""
_MOST_BLOCKS = 10
"""The words within blocks are sought for every choice of blocks, so each further block doubles the work."""
_SHARE_BEFORE_BLOCKS = 0.2
"""The codes in the blocks are dear, so the plain formulas come first."""
_MOST_LISTED = 2**22
"""Machine words, for all words of a small code."""


def small_invariants(
    space: Subspace, budget: Budget, classes: Sequence[WordClass] = ()
) -> Iterator[tuple[Subspace, Recipe]]:
    """Yield the invariant codes whose dimension is at most half the length, each held by a basis.

    They are made from the code, and from the spans of whole weight `classes`.
    """
    from .arithmetic import MatrixArithmetic  # It loads numba, which takes longer than most groups do.

    if space.length > _LONGEST:
        raise OutOfReach(f"invariant codes stop at {_LONGEST} positions", "try the method 'auto'")
    seeds = [(space.dual(), DUAL)]
    for each in classes:
        budget.spend(each.count * space.length**2 // 32)
        spanned = Subspace.spanned_by(unpack(each.words, space.length))
        seeds.append((spanned, Recipe("span", each.recipe.of, each.weight)))
    for invariant in invariants(seeds, MatrixArithmetic(budget)):
        if 2 * invariant.code.dimension <= space.length:
            code = Subspace(invariant.code.basis, True)
            budget.spend(2 * code.reduction_steps)
            yield code, invariant.recipe


def all_words(code: Subspace, recipe: Recipe, budget: Budget) -> WordSet | None:
    """Return the words of a code that is held by a basis, unless they are too many."""
    if (size := 2**code.dimension * -(-code.length // 64)) > _MOST_LISTED:
        return None
    budget.spend(100 * size)
    return WordSet(Recipe("words", (recipe,)), span(pack(code.rows))[1:])


def invariant_sets(state: SearchState, budget: Budget, classes: Sequence[WordClass] = ()) -> Iterator[WordSet]:
    """Yield what each invariant code shows."""
    from .within_blocks import WithinBlocks  # It loads numba.

    tried: set[bytes] = set()
    waiting: list[tuple[Recipe, Array]] = []

    def within_blocks() -> Iterator[WordSet]:
        while waiting:
            with suppress(OutOfReach):
                yield from WithinBlocks(state.space, *waiting.pop(0), budget.limited(budget.left / 2)).word_sets()

    for code, recipe in small_invariants(state.space, budget, classes):
        for partition, labels in partitions(code.rows, recipe):
            blocks = block_words(partition, labels)
            yield blocks
            key = distinct(blocks.words).tobytes()
            if len(blocks.words) and 0 < labels.max() < _MOST_BLOCKS and key not in tried:
                tried.add(key)
                waiting.append((partition, labels))
                yield from WithinBlocks(state.space, partition, labels, budget).smaller_side()
        if (words := all_words(code, recipe, budget)) is not None:
            yield words
        else:
            with suppress(OutOfReach):
                yield from projector_sets(code, recipe, budget)
        if budget.spent > _SHARE_BEFORE_BLOCKS * budget.steps:
            yield from within_blocks()
    yield from within_blocks()
