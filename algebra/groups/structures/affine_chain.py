"""The exact order of a group of maps [i, j] ↦ [σ(i), μ·j + a_i], by Schreier-Sims on their parameters.

The chain fixes each row, then μ modulo each prime power in n. What is left only shifts rows,
and is a module over the integers modulo n, kept in echelon form. Nothing is as long as a word.
"""

import math
from collections.abc import Iterable

from ..affine import AffinePermutation, Grid
from ..permutation import Permutation


def prime_powers(n: int) -> dict[int, int]:
    """Return the largest power of each prime that divides n."""
    powers, prime = {}, 2
    while n > 1:
        if n % prime == 0:
            powers[prime] = math.gcd(n, prime ** n.bit_length())
            n //= powers[prime]
        prime = prime + 1 if prime * prime < n else n
    return powers


class AffineChain:
    """The group that `add` has been given."""

    def __init__(self, grid: Grid, generators: Iterable[AffinePermutation] = ()) -> None:
        self._grid, self._moduli = grid, list(prime_powers(grid.n).values())
        identity = grid.shift(0)
        depths = range(grid.rows + len(self._moduli))
        self._transversals = [{self._point(identity, depth): identity} for depth in depths]
        self._generators: list[list[AffinePermutation]] = [[] for _ in depths]
        # Vector i is 0 before place i, and there a divisor of n.
        self._shifts = [[grid.n if place == i else 0 for place in range(grid.rows)] for i in range(grid.rows)]
        for generator in generators:
            self.add(generator)

    @property
    def order(self) -> int:
        """The number of elements."""
        shifts = math.prod(self._grid.n // vector[i] for i, vector in enumerate(self._shifts))
        return shifts * math.prod(map(len, self._transversals))

    @property
    def classes(self) -> int:
        """The number of cosets of the cyclic shifts in the group."""
        n = self._grid.n
        step = next(step for step in range(1, n + 1) if n % step == 0 and self._grid.shift(step) in self)
        return self.order * step // n

    def add(self, generator: AffinePermutation, depth: int = 0) -> None:
        """Extend the group that fixes the first `depth` points of the base."""
        if self._sifts(generator, depth):
            return
        if depth == len(self._transversals):
            self._add_shifts(list(generator.a))
            return
        transversal, generators = self._transversals[depth], self._generators[depth]
        generators.append(generator)
        pending = [back.inverse().then(generator) for back in transversal.values()]
        while pending:
            element = pending.pop()
            point = self._point(element, depth)
            if point in transversal:
                self.add(element.then(transversal[point]), depth + 1)
            else:
                transversal[point] = element.inverse()
                pending += [element.then(each) for each in generators]

    def element(self, index: int) -> Permutation:
        element = self._grid.shift(0)
        for transversal in self._transversals:
            index, choice = divmod(index, len(transversal))
            element = element.then(list(transversal.values())[choice])
        for i, vector in enumerate(self._shifts):
            index, times = divmod(index, self._grid.n // vector[i])
            element = element.then(self._grid.map(range(self._grid.rows), [times * entry for entry in vector]))
        return element

    def describe(self) -> None:
        return None

    def __contains__(self, permutation: Permutation) -> bool:
        form = self._grid.form(permutation)
        return form is not None and self._sifts(form, 0)

    def _point(self, element: AffinePermutation, depth: int) -> int:
        rows = self._grid.rows
        return element.sigma[depth] if depth < rows else element.mu % self._moduli[depth - rows]

    def _sifts(self, element: AffinePermutation, start: int) -> bool:
        for depth in range(start, len(self._transversals)):
            back = self._transversals[depth].get(self._point(element, depth))
            if back is None:
                return False
            if len(self._transversals[depth]) > 1:
                element = element.then(back)
        rest = list(element.a)
        for i, vector in enumerate(self._shifts):
            times, left_over = divmod(rest[i], vector[i])
            if left_over:
                return False
            if times:
                rest = self._minus(rest, times, vector)
        return True

    def _add_shifts(self, rest: list[int]) -> None:
        """Run Euclid's algorithm in each place. The vectors n·e_i, with which it starts, keep the form closed."""
        for i in range(len(rest)):
            while rest[i]:
                vector = self._shifts[i]
                self._shifts[i], rest = rest, self._minus(vector, vector[i] // rest[i], rest)

    def _minus(self, vector: list[int], times: int, other: list[int]) -> list[int]:
        return [(p - times * q) % self._grid.n for p, q in zip(vector, other, strict=True)]
