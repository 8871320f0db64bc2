"""Light words among those that a symmetry fixes, where they are far commoner.

Such a word is constant on the orbits of the symmetry. With one position for each orbit the words form a much shorter
code, a *fold*, which is sampled in its turn. Any parts would give codewords, so nothing here needs a proof.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ...runtime.budget import Budget
from ..bits import Array, pack, unpack
from ..codes.subspace import Subspace
from ..groups.permutation import Permutation
from ..groups.product_replacement import random_products
from .orbits import orbit_labels
from .sampling import Sample

SHORTENED, PUNCTURED = -2, -1

_STEPS_PER_SUBGROUP = 10**6
_STEPS_PER_POINT = 300
"""With the last, the price of a subgroup's orbits. Too low a price lets a budget run long."""
_STEPS_PER_VISIT = 10**7
"""Longer visits search each fold better, and reach fewer."""
_FAVOURITES = 3
"""Folds that are visited again. More hedge against a poor one, and thin out the visits."""
_FIRST_SYMMETRIES = 3
"""Their powers come before the random subgroups, which they delay."""
_LISTED_DIMENSION = 6
"""One visit sees every word of so small a fold."""
_MOST_REPEATS = 50
"""Subgroups in a row that give nothing new, before the search for them ends. More find rarer folds."""
_LARGEST_ORDER = 256
"""Larger subgroups fold a code to almost nothing."""


@dataclass(frozen=True)
class Action:
    """Symmetries of a code that may be longer than the one searched.

    `places` has the position at which each of their points stands, or SHORTENED or PUNCTURED where it stands at none.
    """

    symmetries: Sequence[Permutation]
    places: Array


class Fold:
    """The words that satisfy the `checks`, are constant on the positions of each part, and are zero at all others."""

    def __init__(self, checks: Array, positions: Array, parts: Array, plain_steps: float = 0) -> None:
        self._length, self._positions, self._parts = checks.shape[1], positions, parts
        by_part = np.argsort(parts, kind="stable")
        starts = np.flatnonzero(np.diff(parts[by_part], prepend=-1))
        folded = np.bitwise_xor.reduceat(checks[:, positions[by_part]], starts, axis=1)
        self.space = Subspace.spanned_by(folded).dual()
        self._sample, self._sizes = Sample(self.space, plain_steps), np.bincount(parts)
        self.lightest = self._length

    @property
    def spent(self) -> float:
        """The steps drawn so far."""
        return self._sample.spent

    def draw(self, steps: float, budget: Budget, enough: int, sample: Sample) -> None:
        """Add a word to `sample` after that many steps in all, or as soon as one has the weight `enough`."""
        self._sample.draw(steps, budget, enough // self._sizes.max())
        words = unpack(self._sample.words, self.space.length)
        bits = np.zeros((1, self._length), np.uint8)
        bits[0, self._positions] = words[np.argmin(words @ self._sizes), self._parts]
        self.lightest = int(bits.sum())
        sample.add(pack(bits))


class Folds:
    """Tries the folds of ever more subgroups, and spends as much again on those with the lightest words so far."""

    def __init__(self, checks: Array, action: Action) -> None:
        self._checks, self._action, self._spent = checks, action, 0.0
        self._margin = 3 * _STEPS_PER_VISIT + Subspace(checks[: checks.shape[1]], False).reduction_steps
        self._random = np.random.default_rng(3)
        self._subgroups = _subgroups(action.symmetries, self._random)
        self._favourites: list[Fold] = []
        self._seen, self._shapes, self._repeats = set[bytes](), Counter[bytes](), 0

    def draw(self, steps: float, budget: Budget, enough: int, sample: Sample) -> None:
        """Add words to `sample` until about that many steps were spent in all, or until one has the weight `enough`."""
        while self._spent + self._margin <= steps and sample.lightest > enough:
            before, folds = budget.spent, []
            if (new := self._new_fold(budget)) is not None:
                folds.append(new)
            if self._favourites and (new is not None or self._repeats >= _MOST_REPEATS):
                folds.append(self._favourites[int(len(self._favourites) * self._random.random() ** 2)])
            for fold in folds:
                if sample.lightest > enough:
                    fold.draw(fold.spent + _STEPS_PER_VISIT + 6 * fold.space.reduction_steps, budget, enough, sample)
            if new is not None and new.space.dimension > _LISTED_DIMENSION:
                self._favourites.append(new)
            self._favourites = sorted(self._favourites, key=lambda fold: fold.lightest)[:_FAVOURITES]
            if budget.spent == before:
                return
            self._spent += budget.spent - before

    def _new_fold(self, budget: Budget) -> Fold | None:
        """Try one more subgroup, unless many in a row have given nothing new."""
        if self._repeats >= _MOST_REPEATS or (subgroup := next(self._subgroups, None)) is None:
            return None
        places = self._action.places
        budget.spend(_STEPS_PER_SUBGROUP + _STEPS_PER_POINT * len(places))
        self._repeats += 1
        orbits = orbit_labels(len(places), subgroup)
        kept = (places >= 0) & ~np.isin(orbits, orbits[places == SHORTENED])
        _, parts, sizes = np.unique(orbits[kept], return_inverse=True, return_counts=True)
        # Conjugate subgroups have orbits of the same sizes, and often equivalent folds. They get ever rarer turns.
        shape, key = np.bincount(sizes).tobytes(), places[kept].tobytes() + parts.tobytes()
        if sizes.max(initial=0) < 2 or key in self._seen or self._random.random() * math.sqrt(self._shapes[shape]) > 1:
            return None
        self._seen.add(key)
        self._shapes[shape] += 1
        budget.spend(Subspace(self._checks[: len(sizes), : len(sizes)], False).reduction_steps)
        fold = Fold(self._checks, places[kept], parts)
        if not fold.space.dimension:
            return None
        self._repeats = 0
        return fold


def _subgroups(symmetries: Sequence[Permutation], random: np.random.Generator) -> Iterator[list[Permutation]]:
    """Yield generators of small subgroups: the powers of a few symmetries, then random ones and their conjugates."""
    if not (given := [symmetry for symmetry in symmetries if symmetry.order() > 1]):
        return
    for symmetry in given[:_FIRST_SYMMETRIES]:
        yield from ([power] for power in _powers(symmetry))
    products = map(Permutation.unchecked, random_products([each.images for each in given] * 3, seed=0, stride=2))
    while True:
        # A rare kind of element, such as a translation among the affine maps, is met as a conjugate of a given one.
        powers = _powers(given[random.integers(len(given))] if random.random() < 0.75 else next(products))
        power = powers[random.integers(len(powers))]
        yield [each.inverse() * power * each for each in islice(products, int(random.integers(1, 4)))]


def _powers(symmetry: Permutation) -> list[Permutation]:
    """Return a generator of each small subgroup of its cyclic group, and then the symmetry itself."""
    order = symmetry.order()
    sizes = [size for size in range(2, min(order, _LARGEST_ORDER)) if order % size == 0]
    return [*(symmetry ** (order // size) for size in sizes), symmetry]
