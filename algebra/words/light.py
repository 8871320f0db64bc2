"""All light words of a code, by the cheaper of two exhaustive searches, with a check on the result."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...runtime.budget import Budget
from ...runtime.errors import VerificationError
from ...runtime.progress import stage
from ..bits import Array, as_keys, distinct, weights_of
from ..codes.subspace import Subspace
from ..groups.permutation import Permutation
from .halves import Halves
from .information_sets import InformationSets
from .orbits import few_with_same_orbits, orbit_labels, require_room, whole_orbits
from .sampling import Sample

PLAIN_STEPS = 10**7
"""So many steps of a sample go to plain sums. They settle a small code before another kernel has to be loaded."""
_LEAST_SAMPLE = 10**7
"""Steps for the sample that checks a listing. More would catch a rarer omission, and slow each class."""
_STEPS_PER_WORD = 1000
"""The price of holding a word that was found, which ends a flood of them."""


class LightWords:
    """Searches a space that is not zero. The `symmetries` must keep it."""

    def __init__(self, space: Subspace, symmetries: Sequence[Permutation], budget: Budget, threads: int) -> None:
        self.space, self.sample = space, Sample(space, PLAIN_STEPS)
        self._budget, self._threads = budget, threads
        self.use(symmetries)

    def use(self, symmetries: Sequence[Permutation]) -> None:
        """Shorten the searches from now on by these automorphisms."""
        orbits = orbit_labels(self.space.length, symmetries)
        self._searches: list[InformationSets | Halves] = [InformationSets(self.space, orbits, self._budget)]
        if not self.space.spans:
            self._searches.append(Halves(self.space, orbits))
        self.symmetries = symmetries

    def steps(self, lowest: int, highest: int) -> float:
        """Return what it costs to search these weights."""
        return min(search.steps(lowest, self._rounded(highest)) for search in self._searches)

    def representatives(self, lowest: int, highest: int) -> Iterator[Array]:
        """Yield batches of packed words of these weights, with a word of each orbit among them."""
        highest = self._rounded(highest)
        search = min(self._searches, key=lambda search: search.steps(lowest, highest))
        self._budget.spend(search.steps(lowest, highest))
        with stage(f"words up to weight {highest}"):
            for words in search.words(lowest, highest, self._threads):
                self._budget.spend(_STEPS_PER_WORD * len(words))
                if len(words := words[weights_of(words) >= lowest]):
                    yield words

    def all_words(self, lowest: int, highest: int) -> Array:
        """Return every word of these weights, packed. A sample, drawn without the search, must hold no other."""
        batches, count = [self.sample.words[:0]], 0
        for words in self.representatives(lowest, highest):
            batches.append(words)
            count += len(words)
            if count * self.space.length > 2**26:  # A word may be found once for each information set.
                batches, count = [distinct(np.vstack(batches))], 0
                require_room(len(batches[0]), self.space.length)
        # The searches know only the orbits on positions, so any group with those orbits completes what they find.
        symmetries = few_with_same_orbits(self.space.length, self.symmetries)
        words = distinct(whole_orbits(np.vstack(batches), self.space.length, symmetries, self._budget))
        self.sample.draw(min(_LEAST_SAMPLE, self._budget.left / 2), self._budget)
        weights = weights_of(self.sample.words)
        expected = self.sample.words[(lowest <= weights) & (weights <= highest)]
        if not np.isin(as_keys(expected), as_keys(words)).all():
            raise VerificationError(f"the search for all words up to weight {highest} missed one that a sample holds")
        return words

    def _rounded(self, weight: int) -> int:
        weight = min(weight, self.space.length)
        return weight - weight % self.space.divisor
