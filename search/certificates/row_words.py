"""The invariants of the row theorem as classes of words, from which backtracking gives the group without a theorem.

The words of a small cyclic code in each row leave few maps of a row, and those of a second one hardly any. The words
that the code or its dual has in the sum of such codes carry the map of one row over to the others.
"""

from contextlib import suppress
from itertools import combinations, islice

import numpy as np

from ...algebra.bits import Array, combine, null_space, pack, row_reduce, span, unpack
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.subspace import Subspace
from ...algebra.derivation import derivation_of
from ...algebra.proof import CODE, DUAL, ROWS, Recipe, WordClass
from ...algebra.rings.polynomials import exponents_of
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..invariants.collection import WordSet
from ..invariants.formulas import invariants
from ..invariants.partitions import partitions
from ..shift.row_codes import NonzerosArithmetic, row_codes
from ..shift.shifts import Shifts

_MOST_CODES = 600
"""Formulas on the rows' codes. More find lighter proofs, and delay the codes that have none."""
_MOST_LISTED = 2**23
"""Machine words, for one set of words."""
_MOST_ONES = 12_000_000
"""In all classes. More would certify more codes, and slow each of the checker's rounds."""
_LARGEST_THIRD = 16
"""A third code of the rows is taken up to this dimension. It shortens the base, and adds words."""
_LARGEST_SEARCHED = 30
"""The dimension of a linking code whose light words are sought. The checker must list them without symmetry."""
_LINKS_TRIED = 6
"""Codes that may link the rows. Each costs a shortening for every choice of rows."""
_MOST_ROWS = 12
"""The choices of rows double with each further row."""


def row_classes(code: BinaryCode, budget: Budget) -> tuple[WordClass, ...]:
    """Return the classes of a code that a shift keeps, or raise `OutOfReach`."""
    rows = _Rows(code, budget)
    small = rows.small_codes()
    first, classes = rows.links(small)
    if classes and classes[0].recipe.number in (2, len(rows.positions)):  # Other links show cross-ratios.
        with suppress(OutOfReach):
            further = rows.further_links(small, first[0])
            classes += further if _ones(classes + further) <= _MOST_ONES // 2 else []
    covered, taken = 1, 0
    for nonzeros, recipe in [first, *small]:
        if nonzeros & ~covered and taken < (3 if nonzeros.bit_count() <= _LARGEST_THIRD else 2):
            more = rows.classes_in_rows(nonzeros, recipe)
            covered, taken = covered | nonzeros, taken + 1
            if _ones(classes + more) <= _MOST_ONES:
                classes += more
    return tuple(classes)


class _Rows:
    """A code whose rows are the blocks of an invariant partition. A cyclic code is given by its set of nonzeros."""

    def __init__(self, code: BinaryCode, budget: Budget) -> None:
        from ..shift.blocks import rows_are_blocks  # It loads numba.

        self._space, self._budget = Subspace.of(code), budget
        self._constituents = Shifts.of(code, derivation_of(code), budget).constituents
        grid = self._constituents.grid
        self.positions = grid.position(np.arange(grid.rows)[:, None], np.arange(grid.n))
        partition = None
        if grid.rows == 1:
            whole = partitions(self._space.rows, CODE if self._space.spans else DUAL)
            partition = next((recipe for recipe, labels in whole if not labels.any()), None)
        elif grid.rows <= _MOST_ROWS:
            partition = rows_are_blocks(self._constituents, budget)
        if partition is None:
            raise OutOfReach("no invariant code shows the rows to be blocks", "")
        self._partition = partition

    def small_codes(self) -> list[tuple[int, Recipe]]:
        """Return the invariant cyclic codes whose words can be listed, the smallest first."""
        seeds = [(1, Recipe("blocks", (ROWS,))), *row_codes(self._constituents, self._budget)]
        found = islice(invariants(seeds, NonzerosArithmetic(self.positions.shape[1], self._budget)), _MOST_CODES)
        small = [
            (each.code, self._on_partition(each.recipe))
            for each in found
            if each.code > 1 and _fits(2 ** each.code.bit_count(), self.positions.shape[1])
        ]
        return sorted(small, key=lambda each: each[0].bit_count())

    def classes_in_rows(self, nonzeros: int, recipe: Recipe) -> list[WordClass]:
        """Return classes that span the cyclic code in each row."""
        made, n = Recipe("words_within", (recipe, self._partition), 1), self.positions.shape[1]
        classes = self._spanning(made, [pack(self._basis(nonzeros))], n)
        if len(self.positions) * _ones(classes) > _MOST_ONES:
            return []
        return [WordClass(made, each.weight, pack(self._in_each_row(unpack(each.words, n)))) for each in classes]

    def links(self, small: list[tuple[int, Recipe]]) -> tuple[tuple[int, Recipe], list[WordClass]]:
        """Return the first of the cyclic codes that links all rows, and the classes by which it does."""
        for each in small[:_LINKS_TRIED]:
            if len(self.positions) == 1:
                return each, []
            options = [self._linking_classes(side, *each, 1) for side in (CODE, DUAL)]
            if any(options):
                return each, min(filter(None, options), key=_ones)
        raise OutOfReach("no small invariant code links the rows", "")

    def further_links(self, small: list[tuple[int, Recipe]], used: int) -> list[WordClass]:
        """Return a second set of links, if there is one. The first may allow any order of the rows, and linear maps."""
        others = [each for each in small if each[0] & ~used and not each[0] & 1]
        for each in others[: 2 * _LINKS_TRIED]:
            for side in (CODE, DUAL):
                if classes := self._linking_classes(side, *each, used | 1):
                    return classes
        return []

    def _linking_classes(self, side: Recipe, nonzeros: int, recipe: Recipe, used: int) -> list[WordClass]:
        """Return words of one side that lie in the cyclic codes' sum and in few rows, and that join all rows.

        Words with only the `used` nonzeros are not enough.
        """
        old = self._in_each_row(self._basis(used))
        split, length = self._in_each_row(self._basis(nonzeros)), self._space.length
        checks = (self._space.dual() if side == CODE else self._space).basis
        self._budget.spend(10**6 + 10 * checks.size)
        syndromes = unpack(combine(pack(split), pack(checks.T)), len(checks))
        common = unpack(combine(pack(null_space(syndromes.T)), pack(split)), length)
        for count in range(2, len(self.positions) + 1) if self._joins_rows(common) else ():
            bases = [self._within(common, chosen) for chosen in combinations(range(len(self.positions)), count)]
            found = unpack(np.vstack(bases), length)
            if self._joins_rows(found) and _leaves(found, old):
                made = Recipe("words_within", (Recipe("meet", (side, recipe)), self._partition), count)
                classes = []
                if _fits(sum(2 ** len(basis) for basis in bases), length):
                    classes = self._spanning(made, bases, length)
                elif max(map(len, bases)) <= _LARGEST_SEARCHED:
                    classes = self._lightest(made, bases, old, count)
                return classes if _ones(classes) <= _MOST_ONES else []
        return []

    def _lightest(self, recipe: Recipe, bases: list[Array], old: Array, rows: int) -> list[WordClass]:
        """Of the words that the packed bases span one by one, take the lightest that the `old` words do not span."""
        from ...algebra.words.light import LightWords  # It loads numba.

        length, n = self._space.length, self.positions.shape[1]
        spaces = [Subspace(unpack(basis, length), True) for basis in bases if len(basis)]
        share = self._budget.limited(self._budget.left / 2)
        searches, classes = [LightWords(space, [], share, 1) for space in spaces], list[WordClass]()
        for lowest in range(rows * (n + 1) // 4 - 3, rows * n // 2, 4):  # A quadratic form is seldom lighter.
            found = np.vstack([search.all_words(lowest, lowest + 3) for search in searches])
            for weight, words in WordSet(recipe, found).classes().items():
                if _leaves(unpack(_some(words, 4 * len(old)), length), old):
                    classes.append(WordClass(recipe, weight, words))
            if sum(each.count for each in classes) >= length:
                break
        return classes

    def _basis(self, nonzeros: int) -> Array:
        """Return a basis of a cyclic code. The bits of α^(−s·j) span the words with the nonzero α^s."""
        n, powers = self.positions.shape[1], np.array(list(self._constituents.logarithms))
        values = powers[np.outer(exponents_of(nonzeros), -np.arange(n)) % n]
        bits = values[:, None] >> np.arange(self._constituents.field.degree)[:, None] & 1
        return row_reduce(bits.reshape(-1, n).astype(np.uint8))[0]

    def _in_each_row(self, words: Array) -> Array:
        placed = np.zeros((len(self.positions), len(words), self._space.length), np.uint8)
        for copies, row in zip(placed, self.positions, strict=True):
            copies[:, row] = words
        return placed.reshape(-1, self._space.length)

    def _within(self, rows: Array, chosen: tuple[int, ...]) -> Array:
        """Return a packed basis of the sums of the rows of bits that lie within the chosen rows of the grid."""
        self._budget.spend(10**6 + 10 * rows.size)
        outside = np.delete(self.positions, chosen, axis=0).ravel()
        return combine(pack(null_space(rows[:, outside].T)), pack(rows))

    def _joins_rows(self, words: Array) -> bool:
        """Tell whether the span of the words is no direct sum of parts on different rows."""
        echelon = row_reduce(words[:, self.positions.ravel()])[0]
        meets = echelon.reshape(-1, *self.positions.shape).max(axis=2) > 0
        reached = np.arange(len(self.positions)) == 0
        for _ in self.positions:
            reached |= meets[meets[:, reached].any(axis=1)].any(axis=0)
        return bool(reached.all())

    def _spanning(self, recipe: Recipe, bases: list[Array], length: int) -> list[WordClass]:
        """Of the words that the packed bases span one by one, take the rarest weights until they span all."""
        enough = 2 * self.positions.shape[1]  # One orbit of the shift often refines poorly.
        self._budget.spend(200 * sum(2 ** len(basis) for basis in bases) * bases[0].shape[1])
        rank = len(row_reduce(unpack(np.vstack(bases), length))[1])
        classes, spanned = list[WordClass](), np.zeros((0, length), np.uint8)
        for weight, words in WordSet(recipe, np.vstack([span(basis)[1:] for basis in bases])).classes().items():
            if len(spanned) < rank or sum(each.count for each in classes) < enough:
                spanned = row_reduce(np.vstack([spanned, unpack(_some(words, 4 * rank), length)]))[0]
                classes.append(WordClass(recipe, weight, words))
        return classes

    def _on_partition(self, recipe: Recipe) -> Recipe:
        if recipe == ROWS:
            return self._partition
        return Recipe(recipe.make, tuple(map(self._on_partition, recipe.of)), recipe.number)


def _some(words: Array, count: int) -> Array:
    return words[np.random.default_rng(0).permutation(len(words))[:count]]


def _leaves(words: Array, basis: Array) -> bool:
    """Tell whether one of the words lies outside the span of a basis."""
    return len(row_reduce(np.vstack([basis, words]))[1]) > len(basis)


def _fits(count: int, length: int) -> bool:
    return count * -(-length // 64) <= _MOST_LISTED


def _ones(classes: list[WordClass]) -> int:
    return sum(each.count * each.weight for each in classes)
