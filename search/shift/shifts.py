"""What the shift of a quasi-cyclic code gives: its normaliser from below, and for some n a theorem from above."""

from dataclasses import dataclass
from functools import cached_property

from ...algebra.codes.code import BinaryCode
from ...algebra.derivation import Derivation
from ...algebra.groups.affine import AffinePermutation
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.chain import StabiliserChain
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ...runtime.progress import stage
from ..proposal import Bound, Proposal
from .constituents import Constituents, constituents_of, constituents_on
from .normaliser import normaliser
from .rotations import kept_grids
from .singer import prime_length_theorem, row_theorem

_MOST_ROWS = 64
"""Of a shift that is recognised. More rows make the normaliser's search explode."""
_LONGEST_ROW = 2**12
"""Longer rows would be recognised too, but their constituents take long to find from a binary matrix."""


@dataclass(frozen=True)
class Shifts:
    """A code with its constituents, and the budget for the search of its normaliser."""

    code: BinaryCode
    constituents: Constituents
    budget: Budget

    @staticmethod
    def of(code: BinaryCode, derivation: Derivation | None, budget: Budget) -> "Shifts":
        """Use the code's own grid, if it has one."""
        if (constituents := constituents_of(code, derivation, budget)) is not None:
            return Shifts(code, constituents, budget)
        return Shifts.detected(code, budget)

    @staticmethod
    def detected(code: BinaryCode, budget: Budget) -> "Shifts":
        """Use the first grid of odd n whose shift keeps the code, and the default α."""
        for grid in kept_grids(code):
            if grid.n % 2 and grid.n < _LONGEST_ROW and grid.rows <= _MOST_ROWS:
                return Shifts(code, constituents_on(code, grid, budget), budget)
        raise OutOfReach("no shift of odd order was found to keep the code", "try the method 'auto'")

    @cached_property
    def normaliser(self) -> tuple[list[AffinePermutation], int]:
        """Generators of the maps [i, j] ↦ [σ(i), μ·j + a_i] that keep the code, and their number."""
        with stage("normaliser"):
            return normaliser(self.constituents, self.budget)

    def subgroup(self, bound: Bound) -> Proposal:
        """Propose the normaliser, under any bound."""
        return self._proposal([], bound, self.normaliser[1])

    def whole_group(self, budget: Budget) -> Proposal:
        """Propose the full group by a theorem, or raise `OutOfReach`."""
        order = self.normaliser[1]
        with stage("row theorem"):
            proved = prime_length_theorem(self.code, self.constituents, order)
            maps, bound = proved or row_theorem(self.code, self.constituents, order, budget)
        assert bound.order is not None
        return self._proposal(maps, bound, bound.order)

    def _proposal(self, others: list[Permutation], bound: Bound, order: int) -> Proposal:
        affine = self.normaliser[0]
        if not others and self.constituents.grid == self.code.grid:
            return Proposal(affine, bound, order)
        # On a grid that the code does not declare, (σ, a, μ) would mean nothing to a reader.
        own = self.constituents.grid == self.code.grid
        generators = [*(affine if own else (Permutation.unchecked(each.images) for each in affine)), *others]
        chain = StabiliserChain(self.code.length, [each.images for each in generators], order)
        return Proposal(generators, bound, order, chain)
