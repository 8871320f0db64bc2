"""What known automorphisms do to positions and to words."""

from collections.abc import Sequence

import numpy as np

from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..bits import Array, weights_of
from ..groups.algorithms.generated import merged
from ..groups.permutation import Permutation

MAX_BITS = 2**29
"""Of all words in a list. Sorting them takes a few times as much memory."""
_IMAGES_AT_ONCE = 2**16
"""Machine words, for one call of the kernel. More would spare calls, and need more spare room."""


def orbit_labels(degree: int, generators: Sequence[Permutation]) -> Array:
    """Return the number of each position's orbit."""
    return merged(np.arange(degree), [generator.images for generator in generators])


def few_with_same_orbits(degree: int, generators: Sequence[Permutation]) -> list[Permutation]:
    """Return those generators that join orbits of the earlier ones. Their group has the same orbits on positions."""
    labels, chosen = np.arange(degree), []
    for generator in generators:
        if (labels[generator.images] != labels).any():
            labels = merged(labels, [generator.images])
            chosen.append(generator)
    return chosen


def require_room(count: int, length: int) -> None:
    """Refuse more words than are worth holding."""
    if count * max(length, 128) > MAX_BITS:
        most = MAX_BITS // max(length, 128)
        raise OutOfReach(f"there are more than {most} such words, the limit at this length", "ask for a lower weight")


def whole_orbits(words: Array, length: int, generators: Sequence[Permutation], budget: Budget) -> Array:
    """Return the packed words with all their images."""
    from .orbits_kernels import add_images  # It loads numba.

    identity = np.arange(length)[None]
    moves = np.vstack([identity, *(generator.images for generator in generators)])[1:]
    found, count, done = words, len(words), 0
    batch = max(1, _IMAGES_AT_ONCE // (max(len(moves), 1) * words.shape[1]))
    while done < count:
        room = 2 * count + min(batch, count) * len(moves)
        held, table = np.empty((room + 1, words.shape[1]), np.uint64), np.full(2 << room.bit_length(), -1, np.int32)
        count = add_images(held, 0, table, np.array(found[:count]), identity)
        found = held
        while len(sources := found[done : min(done + batch, count)]) and count + len(sources) * len(moves) <= room:
            budget.spend(len(moves) * (2 * int(weights_of(sources).sum()) + 20 * sources.size))
            count, done = add_images(found, count, table, sources, moves), done + len(sources)
            require_room(count, length)
    return found[:count]
