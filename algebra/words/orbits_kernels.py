"""Closes a set of packed words under permutations."""

import numpy as np

from ...runtime.compilation import plain_kernel, plain_loops
from ..bits import Array
from ..echelon_kernels import ONE, ZERO, bit_at, lowest_one

_SPREAD = np.uint64(0x9E3779B97F4A7C15)


@plain_kernel
def add_images(words: Array, count: int, table: Array, sources: Array, permutations: Array) -> int:
    """Add each new image of a source to the first `count` words, which must have room, and return how many there are.

    `table` is a hash table of their numbers, with −1 in its empty slots. Its length is a power of two.
    """
    plain_loops()
    width, mask = words.shape[1], len(table) - 1
    for source in range(len(sources)):
        for images in permutations:
            for limb in range(width):
                words[count, limb] = ZERO
            for limb in range(width):
                rest = sources[source, limb]
                while rest:
                    image = images[64 * limb + lowest_one(rest)]
                    words[count, image >> 6] |= bit_at(image)
                    rest &= rest - ONE
            key = ZERO
            for limb in range(width):
                key = (key ^ words[count, limb]) * _SPREAD
                key ^= key >> np.uint64(32)
            slot = np.int64(key * _SPREAD >> np.uint64(32)) & mask
            while table[slot] >= 0:
                limb = 0
                while limb < width and words[table[slot], limb] == words[count, limb]:
                    limb += 1
                if limb == width:
                    break
                slot = slot + 1 & mask
            if table[slot] < 0:
                table[slot] = count
                count += 1
    return count
