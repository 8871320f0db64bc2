"""A class of light words, collected by chance until most probably none is missing. This proves nothing."""

import math
from contextlib import suppress

import numpy as np

from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ...runtime.progress import stage
from ..bits import Array, combine, weights_of
from ..codes.subspace import Subspace
from .collisions import Collisions
from .orbits import require_room

_FIRST_STEPS = 10**6
_MOST_STEPS = 5 * 10**7
"""A batch grows between these sizes. Larger ones spare calls, and notice later that the class is whole."""
_STEPS_PER_WORD = 200
"""The price of counting a word. Too low a price lets a budget run long."""
_FIRST_ROOM = 256
_MOST_BITS = 2**24
"""A batch has room for so many words at first, and for so many bits at most. More spares calls, and takes memory."""
_MARGIN = 6
"""n equally likely words, each seen ln n + 6 times on average, leave one out with the chance e^−6."""


def probable_class(space: Subspace, budget: Budget, lowest: int = 1) -> Array | None:
    """Return, packed, what are most probably all the words of the least weight from `lowest` on.

    Return None, and raise nothing, as soon as the budget looks too small for that.
    """
    if not space.dimension:
        return None
    with suppress(OutOfReach), stage("light words by chance", 1) as progress:
        collisions, tally, whole = Collisions(space, budget), _Tally(space.length, space.length), budget.left
        while budget.left > 0 and tally.saturation >= 1 - budget.left / whole:
            steps = min(_FIRST_STEPS + (whole - budget.left) / 8, _MOST_STEPS, budget.left)
            room = _FIRST_ROOM + min(len(tally.words) // 4, _MOST_BITS // space.length)
            words = collisions.words(lowest, tally.weight, room, steps, budget)
            budget.spend(_STEPS_PER_WORD * len(words))
            weights = weights_of(words)
            if weights.min(initial=tally.weight) < tally.weight:
                tally = _Tally(space.length, int(weights.min()))
            tally.add(words[weights == tally.weight])
            require_room(len(tally.words), space.length)
            progress.name, progress.done = f"{len(tally.words)} words of weight {tally.weight}", tally.saturation
            # Where the words are not equally likely, those seen only once or twice tell of others not seen yet.
            if tally.saturation >= 1 and tally.counts.min() > 2:
                return tally.words
    return None


class _Tally:
    """The `words` of one weight and how often each was seen, sorted by a 64-bit hash, which numpy sorts fast."""

    def __init__(self, length: int, weight: int) -> None:
        self.weight, self.words = weight, np.zeros((0, -(-length // 64)), np.uint64)
        self.counts, self._keys = np.zeros(0, np.int64), np.zeros(0, np.uint64)
        self._hashes = np.random.default_rng(0).integers(0, 2**64, (length, 1), np.uint64)

    def add(self, words: Array) -> None:
        """Count each word of a batch once, as neighbouring information sets give the same words again."""
        keys, first = np.unique(combine(words, self._hashes), return_index=True)
        places = np.searchsorted(self._keys, keys)
        new = places == np.searchsorted(self._keys, keys, side="right")
        self.counts[places[~new]] += 1
        if new.any():
            self._keys = np.insert(self._keys, places[new], keys[new])
            self.counts = np.insert(self.counts, places[new], 1)
            self.words = np.insert(self.words, places[new], words[first[new]], axis=0)

    @property
    def saturation(self) -> float:
        """The share of the needed draws that were made. While few words repeat, this is too high."""
        count = max(len(self.words), 1)
        return max(int(self.counts.sum()), 1) / (count * (math.log(count) + _MARGIN))
