"""What a few invariant blocks of positions add: a code in each block, and words that link the blocks.

The words that lie within w blocks span an invariant code, and so do its parts in the single blocks. Formulas in
these parts are tried on the largest block alone, and computed for the others only where they give a small code.
"""

from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from ...algebra.bits import Array, distinct, row_reduce, span, unpack
from ...algebra.codes.subspace import Subspace
from ...algebra.proof import CODE, DUAL, Recipe
from ...runtime.budget import Budget
from .arithmetic import MatrixArithmetic
from .collection import WordSet
from .formulas import evaluate, invariants

_MOST_CODES = 400
"""Formulas that are tried on one block. More find rarer small codes, at one short Schur product each."""
_MOST_LISTED = 2**22
"""Machine words, for one set of words. More would admit larger codes, whose classes are seldom small."""
_LARGEST_SECOND_SIDE = 256
"""The larger side gives seeds too, up to this dimension. It is shortened for every choice of blocks."""


class WithinBlocks:
    """The blocks of an invariant `partition`, which `labels` numbers from 0."""

    def __init__(self, space: Subspace, partition: Recipe, labels: Array, budget: Budget) -> None:
        self._space, self._partition = space, partition
        self._budget, self._arithmetic = budget, MatrixArithmetic(budget)
        self._blocks = labels == np.argsort(-np.bincount(labels), kind="stable")[:, None]
        self._parts: list[dict[Recipe, Subspace]] = [{} for _ in self._blocks]
        self._sides = sorted([(space, CODE), (space.dual(), DUAL)], key=lambda side: side[0].dimension)

    def smaller_side(self) -> Iterator[WordSet]:
        """Yield the words of the code, or of its dual, that lie within few blocks."""
        return self._words_within(self._sides[0][0].basis, self._sides[0][1])

    def word_sets(self) -> Iterator[WordSet]:
        """Yield the words of the small codes in the blocks, and those of the code and its dual that link them."""
        for invariant in islice(invariants(self._seeds(), self._arithmetic), _MOST_CODES):
            dimension = invariant.code.dimension
            if dimension > 1 and 2 * dimension <= invariant.code.length and self._fits(len(self._blocks) << dimension):
                split = self._in_all_blocks(invariant.recipe)
                yield from islice(self._words_within(split, invariant.recipe), 1)
                for side, recipe in self._sides:
                    linking = self._arithmetic.sum(side.dual(), Subspace(split, False)).dual()
                    if 0 < linking.dimension < len(split):
                        yield from self._words_within(linking.basis, Recipe("meet", (recipe, invariant.recipe)))

    def _seeds(self) -> Iterator[tuple[Subspace, Recipe]]:
        """Yield, in the first block, its word of ones and the parts of the words within 1, 2, … blocks."""
        blocks = Recipe("blocks", (self._partition,))
        yield self._record(blocks, self._blocks.astype(np.uint8))
        for side, recipe in self._sides[: 2 if self._sides[1][0].dimension <= _LARGEST_SECOND_SIDE else 1]:
            for size in range(1, len(self._blocks)):
                found = unpack(np.vstack(list(self._shortened(side.basis, size))), side.length)
                self._budget.spend(len(found) * side.reduction_steps / max(side.dimension, 1))
                if len(rows := row_reduce(found)[0]) == side.dimension:
                    break
                few = Recipe("few_blocks", (recipe, self._partition), size)
                yield self._record(Recipe("product", (blocks, few)), rows)
            yield self._record(Recipe("product", (blocks, recipe)), side.basis)

    def _record(self, recipe: Recipe, rows: Array) -> tuple[Subspace, Recipe]:
        for block, parts in zip(self._blocks, self._parts, strict=True):
            parts[recipe] = Subspace.spanned_by(rows[:, block])
            self._budget.spend(2 * parts[recipe].reduction_steps + rows.size)
        return self._parts[0][recipe], recipe

    def _in_all_blocks(self, recipe: Recipe) -> Array:
        """Return a basis of the whole code that a formula makes."""
        bases = []
        for block, parts in zip(self._blocks, self._parts, strict=True):
            basis = evaluate(recipe, parts, self._arithmetic).basis
            bases.append(np.zeros((len(basis), len(block)), np.uint8))
            bases[-1][:, block] = basis
        return np.vstack(bases)

    def _shortened(self, rows: Array, size: int) -> Iterator[Array]:
        """For each choice of so many blocks, yield a packed basis of the words that lie within them."""
        for chosen in combinations(self._blocks, size):
            yield self._arithmetic.within(rows, ~np.any(chosen, axis=0))

    def _words_within(self, rows: Array, recipe: Recipe) -> Iterator[WordSet]:
        """Yield the words that lie within 1, 2, … blocks, while they are few and do not yet span the code."""
        for size in range(1, len(self._blocks) + 1):
            bases = [basis for basis in self._shortened(rows, size) if len(basis)]
            if not self._fits(count := sum(2 ** len(basis) for basis in bases)):
                return
            if bases:
                self._budget.spend(200 * count * bases[0].shape[1])
                words = distinct(np.vstack([span(basis)[1:] for basis in bases]))
                yield WordSet(Recipe("words_within", (recipe, self._partition), size), words)
                if len(row_reduce(unpack(np.vstack(bases), self._space.length))[1]) == len(rows):
                    return

    def _fits(self, count: int) -> bool:
        return count * -(-self._space.length // 64) <= _MOST_LISTED
