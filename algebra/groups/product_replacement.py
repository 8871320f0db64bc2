"""Random elements of a permutation group, by the product replacement algorithm."""

import random
from collections.abc import Iterator, Sequence

import numpy as np

from ..bits import Array


def random_products(pool: Sequence[Array], seed: int, stride: int, warming: int = 0) -> Iterator[Array]:
    """Yield products of two or more arrays of images: one for each `stride` replacements, after `warming` others.

    More of either makes the products more nearly uniform. The sequence decides how a stabiliser chain numbers its
    elements, and so what a seeded sample holds; it must not change.
    """
    source, pool, running = random.Random(seed), list(pool), np.arange(len(pool[0]))
    while True:
        for _ in range(warming + stride):
            left, right = source.sample(range(len(pool)), 2)
            pool[left] = pool[right][pool[left]]
            running = pool[left][running]
        warming = 0
        yield running
