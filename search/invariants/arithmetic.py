"""Sums, duals and Schur products of binary codes, on their matrices."""

import numpy as np

from ...algebra.bits import Array, combine, pack, unpack
from ...algebra.codes.subspace import Subspace
from ...runtime.budget import Budget
from .arithmetic_kernels import annihilate


class MatrixArithmetic:
    """Exact operations, each charged to the budget."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._random = budget, np.random.default_rng(0)

    def dual(self, space: Subspace) -> Subspace:
        return space.dual()

    def sum(self, left: Subspace, right: Subspace) -> Subspace:
        if left.dimension < right.dimension:
            left, right = right, left
        return self._orthogonal_to(self._narrowed(pack(left.dual().basis), pack(right.basis)), left.length)

    def product(self, left: Subspace, right: Subspace) -> Subspace:
        """Products of random words shrink the dual quickly. Those of all pairs of basis words then make it exact."""
        first, second = sorted((pack(left.basis), pack(right.basis)), key=len)
        count = min(left.length, len(first) * len(second)) + 8
        self._budget.spend(count * (len(first) + len(second)) * first.shape[1] // 2)
        draws = [combine(self._choices(count, len(rows)), rows) for rows in (first, second)]
        checks = self._narrowed(_units(left.length), draws[0] & draws[1])
        for word in first if len(checks) else ():
            checks = self._narrowed(checks, second & word)
        return self._orthogonal_to(checks, left.length)

    def key(self, space: Subspace) -> bytes | None:
        return space.key if len(space.rows) else None

    def _choices(self, count: int, size: int) -> Array:
        return pack(self._random.integers(0, 2, (count, size), np.uint8))

    def _narrowed(self, basis: Array, words: Array) -> Array:
        self._budget.spend(10_000 + len(words) * len(basis) * (4 + basis.shape[1] // 4))
        return basis[: annihilate(basis, words)]

    def _orthogonal_to(self, checks: Array, length: int) -> Subspace:
        if 2 * len(checks) <= length:
            space = Subspace(unpack(checks, length), False)
        else:
            space = Subspace(unpack(self._narrowed(_units(length), checks), length), True)
        self._budget.spend(3 * space.reduction_steps)
        return space

    def within(self, rows: Array, outside: Array) -> Array:
        """Return a packed basis of the sums of the rows of bits that are zero wherever `outside` is true."""
        self._budget.spend(100_000 + 3 * rows.size)
        return combine(self._narrowed(_units(len(rows)), pack(rows[:, outside].T)), pack(rows))


def _units(length: int) -> Array:
    return pack(np.eye(length, dtype=np.uint8))
