"""Duals, sums and Schur products of quasi-cyclic codes of length 2^m − 1, on their constituents.

A code is an array with a square matrix for each coset leader. That is the reduced echelon form of
V_s, with the vector whose pivot is p in row p, so equal codes have equal arrays.
"""

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import kernel


@kernel
def insert(basis: Array, vector: Array, exp: Array, log: Array) -> bool:
    """Add a vector to an echelon form, and tell whether it was new. The vector is used up."""
    size, pivot = len(vector), -1
    for p in range(size):
        if vector[p] and basis[p, p]:
            scale = log[vector[p]]
            for i in range(p, size):
                vector[i] ^= exp[scale + log[basis[p, i]]]
        if vector[p] and pivot < 0:
            pivot = p
    if pivot < 0:
        return False
    scale = len(log) - 1 - log[vector[pivot]]
    for i in range(size):
        basis[pivot, i] = exp[scale + log[vector[i]]]
    for p in range(pivot):
        scale = log[basis[p, pivot]]
        for i in range(pivot, size):
            basis[p, i] ^= exp[scale + log[basis[pivot, i]]]
    return True


@kernel
def code_sum(left: Array, right: Array, exp: Array, log: Array) -> Array:
    """Return the sum. `right` need not be in echelon form."""
    total = left.copy()
    for coset in range(len(total)):
        for vector in right[coset]:
            insert(total[coset], vector.copy(), exp, log)
    return total


@kernel
def schur_product(
    left: Array, right: Array, leaders: Array, places: Array, exp: Array, log: Array, most_steps: int
) -> tuple[Array, int]:
    """Return the span of all bitwise products, and the steps taken. Past `most_steps` the span is void.

    Its V_s is spanned by the entrywise products of V_t and V_(s−t). `places[t]` holds the coset
    of t, and the power of 2 that takes its leader to t.
    """
    n, size = len(places), left.shape[1]
    product, vector, steps = np.zeros_like(left), np.empty(size, left.dtype), 0
    support = np.array([t for t in range(n) if left[places[t, 0]].any()])
    in_right = np.array([matrix.any() for matrix in right])
    for coset, s in enumerate(leaders):
        dimension = 0
        for t in support:
            first, first_power = places[t]
            second, second_power = places[(s - t) % n]
            steps += 10
            if not in_right[second]:
                continue
            for p in range(size):
                for q in range(size):
                    if dimension < size and left[first, p, p] and right[second, q, q]:
                        for i in range(size):
                            u, v = left[first, p, i], right[second, q, i]
                            vector[i] = exp[(log[u] * first_power + log[v] * second_power) % n] if u and v else 0
                        dimension += insert(product[coset], vector, exp, log)
                        steps += 4 * size * (dimension + 4)
            if dimension == size or steps > most_steps:
                break
    return product, steps
