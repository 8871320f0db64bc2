"""The short codes into which the idempotents split the dual of a quasi-cyclic code of odd n."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...algebra.bits import Array, combine, pack, unpack
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.quasi_cyclic import QuasiCyclicCode
from ...algebra.codes.subspace import Subspace
from ...algebra.derivation import Derivation
from ...algebra.groups.affine import Grid
from ...algebra.rings.polynomials import from_exponents
from ...algebra.rings.residues import ResidueField, Rows
from ...algebra.rings.roots import roots_of_unity
from ...runtime.budget import Budget


class Constituents:
    """V_s, the values of the checks at α^s, for each s. `spans` has one s from each coset where it is not 0."""

    def __init__(self, grid: Grid, field: ResidueField, powers: Sequence[int], spans: dict[int, Rows]) -> None:
        self.grid, self.field = grid, field
        self.logarithms = {power: exponent for exponent, power in enumerate(powers)}
        self._reduced = {s: field.row_reduce(rows) for s, rows in spans.items()}
        self.cosets = roots_of_unity(grid.n).cosets
        self.dimensions: Array = np.zeros(grid.n, int)
        for s, (rows, _) in self._reduced.items():
            self.dimensions[[s * pow(2, t, grid.n) % grid.n for t in range(field.degree)]] = len(rows)
        proper = (s for s in spans if 0 < self.dimensions[s] < grid.rows)
        # The smallest refute a wrong row order soonest.
        self.proper = sorted(proper, key=self.dimensions.__getitem__)

    def reduced(self, s: int) -> tuple[Rows, list[int]]:
        """Return the echelon form of a non-zero V_s, and its pivots. V_2s is the square of V_s."""
        n, pending = self.grid.n, [s % self.grid.n]
        while pending[-1] not in self._reduced:
            pending.append(pending[-1] * (n + 1) // 2 % n)
        rows, pivots = self._reduced[pending.pop()]
        for double in reversed(pending):
            rows = [[self.field.multiply(entry, entry) for entry in row] for row in rows]
            self._reduced[double] = rows, pivots
        return rows, pivots

    def dual(self) -> "Constituents":
        """Return those of the other code, whose V_(−s) annihilates this V_s. It has the same automorphisms."""
        spans = {}
        for s, *_ in self.cosets:
            rows = self.reduced(s)[0] if self.dimensions[s] else []
            spans[-s % self.grid.n] = self.field.null_space(rows, self.grid.rows)
        return Constituents(self.grid, self.field, list(self.logarithms), spans)

    @property
    def dual_is_thinner(self) -> bool:
        """Whether the other code has the smallest proper constituent, and so the earliest constants."""
        dimensions = self.dimensions[self.proper]
        return bool(len(dimensions)) and self.grid.rows - dimensions.max() < dimensions.min()

    @cached_property
    def pair_colours(self) -> list[list[int]]:
        """Colour the pairs of rows by something that no shifts and no multiplier change.

        Shifts conjugate the projector P onto V_s along the annihilator of V_(−s) by a diagonal
        matrix, which keeps P_ij·P_ji. A multiplier permutes the s, so take the set of all values.
        """
        field, size = self.field, self.grid.rows
        values: list[list[list[int]]] = [[[] for _ in range(size)] for _ in range(size)]
        for s in self.proper:
            if (projector := self._projector(s)) is not None:
                for i in range(size):
                    for j in range(i + 1):
                        values[i][j].append(self._least_conjugate(field.multiply(projector[i][j], projector[j][i])))
        return [[hash(tuple(sorted(values[max(i, j)][min(i, j)]))) for j in range(size)] for i in range(size)]

    def _projector(self, s: int) -> Rows | None:
        if self.dimensions[s] != self.dimensions[-s]:
            return None
        field, own, opposite = self.field, self.reduced(s)[0], self.reduced(-s)[0]
        solved, pivots = field.row_reduce([[field.dot(row, other) for other in own] + row for row in opposite])
        if pivots != list(range(len(own))):
            return None
        right = list(zip(*solved, strict=True))[len(own) :]
        return [[field.dot(left, column) for column in right] for left in zip(*own, strict=True)]

    def _least_conjugate(self, value: int) -> int:
        least = value
        for _ in range(self.field.degree - 1):
            value = self.field.multiply(value, value)
            least = min(least, value)
        return least


def constituents_of(code: BinaryCode, derivation: Derivation | None, budget: Budget) -> Constituents | None:
    """Return those of a full-length image, from its derived constants, or of a quasi-cyclic code of odd n."""
    spans: dict[int, Rows] = {}
    if derivation is not None:
        field = derivation.code.field
        budget.spend(len(derivation.code.zeros) * (200_000 + 400 * field.n))
        for part in derivation.constituents.values():
            rows = [[0 if b is None else int(field.power(-part.ideal.step * b)) for b in row] for row in part.b]
            spans[-part.ideal.s % field.n] = rows
        return Constituents(Grid(field.n, field.m), ResidueField(field.poly), field.exp[: field.n].tolist(), spans)
    if isinstance(code, QuasiCyclicCode) and code.grid.n % 2:
        return _evaluated(code.grid, [[entry.bits for entry in row] for row in code.polynomial_checks])
    return None


def constituents_on(code: BinaryCode, grid: Grid, budget: Budget) -> Constituents:
    """Return those of any code that the shift of a grid with odd n keeps.

    A few random checks generate the dual under the shift, which the dimensions then confirm.
    """
    checks, random = Subspace.of(code).dual().basis, np.random.default_rng(0)
    positions = grid.position(np.arange(grid.rows)[:, None], np.arange(grid.n))
    cosets = roots_of_unity(grid.n).cosets
    polynomials: Rows = []
    while True:
        count = len(polynomials) + grid.rows + 8
        budget.spend(len(cosets) * count * grid.rows * (50 * grid.n + 100 * grid.rows * len(cosets[1])))
        choices = pack(random.integers(0, 2, (grid.rows + 8, len(checks)), np.uint8))
        for word in unpack(combine(choices, pack(checks)), code.length):
            polynomials.append([from_exponents(np.flatnonzero(row).tolist()) for row in word[positions]])
        constituents = _evaluated(grid, polynomials)
        if constituents.dimensions.sum() == code.redundancy:
            return constituents


def _evaluated(grid: Grid, checks: Rows) -> Constituents:
    roots = roots_of_unity(grid.n)
    spans = {s: [[roots.evaluate(entry, s) for entry in row] for row in checks] for s, *_ in roots.cosets}
    return Constituents(grid, roots.field, roots.powers, spans)
