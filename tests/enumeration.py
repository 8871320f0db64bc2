"""Lists of codes that hold every equivalence class. The benchmarks use them too."""

import math

import numpy as np

import rsaut
from rsaut.algebra.bits import span


def all_codes(length):
    """Yield the classes of each dimension in turn. A code is one of the dimension below, with one more word."""
    matrices = np.zeros((1, 1, length), np.uint8)
    for dimension in range(length + 1):
        classes = rsaut.classify(matrices, generator_matrix=True)
        yield classes
        longer = []
        for code in (each.representative for each in classes if dimension < length):
            units = np.eye(length, dtype=np.uint8)[code.pivots]
            longer += [np.vstack([code.generator_matrix, word]) for word in span(units)[1:]]
        matrices = np.array(longer)


def number_of_codes(length, dimension):
    """The Gaussian binomial coefficient."""
    return math.prod(2 ** (length - i) - 1 for i in range(dimension)) // math.prod(
        2**i - 1 for i in range(1, dimension + 1)
    )


def number_of_self_dual(length, doubly_even=False):
    return math.prod(2 ** (i - doubly_even) + 1 for i in range(1, length // 2))


def mass(classes):
    """The number of codes in these classes."""
    assert all(each.complete for each in classes)
    return sum(math.factorial(each.representative.length) // each.order for each in classes)


def neighbours(rows, random, divisor, count):
    """Yield self-dual codes that share all but one dimension with this one. Light words lead to the rarer classes."""
    length = rows.shape[1]
    while count:
        word = np.zeros(length, np.uint8)
        word[random.choice(length, divisor * random.integers(1, length // divisor // 2 + 1), replace=False)] = 1
        if len(odd := np.flatnonzero(rows @ word % 2)):
            new = rows.copy()
            new[odd] ^= rows[odd[0]]
            new[odd[0]] = word
            count -= 1
            yield new


def self_dual_codes(length, doubly_even=False):
    """Walk to neighbours until the mass formula is met, and return the classes."""
    first = rsaut.codes.reed_muller(1, 3).generator_matrix if doubly_even else np.ones((1, 2), np.uint8)
    known = [np.kron(np.eye(length // first.shape[1], dtype=np.uint8), first)]
    random, total = np.random.default_rng(length), number_of_self_dual(length, doubly_even)
    for _ in range(100):
        classes = rsaut.classify(known, generator_matrix=True)
        if mass(classes) >= total:
            break
        found = [known[each.members[0]] for each in classes]
        known = found + [new for rows in found for new in neighbours(rows, random, 4 if doubly_even else 2, 40)]
    return classes
