"""The full group of a theorem: one linear map on all rows, then a permutation of the rows."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...bits import Array, span
from ...codes.image import BinaryImage
from ...codes.system import CodeOrSystem
from ...fields.cross_ratios import full_order
from ..affine import AffinePermutation, CompactPermutation, Grid
from ..permutation import Permutation
from .affine_chain import AffineChain
from .chain import makes_order
from .matrices import generates_general_linear
from .shift_classes import ShiftClasses
from .structure import name_from_orders, nth_arrangement


class RowMaps:
    """Symbol j stands for y = β^j. A GF(2^d)-linear map B acts on row i as y ↦ B(ρ_i·y)/ρ_i.

    `table` is that of the paper's form. Without the zero β² there is none, as every
    permutation of the rows occurs.
    """

    def __init__(self, code: BinaryImage, d: int, row_orders: int, table: ShiftClasses | None) -> None:
        assert code.family is not None
        self._code, self._family, self._d, self._row_orders = code, code.family, d, row_orders
        self.order = full_order(code.m, d, row_orders)
        self._field = field = code.field
        self._rank = field.m // d
        self.table = table
        self._tops = [member for member in table.classes if member.mu < 2**d] if table else []
        # ω generates GF(2^d), over which 1, α, …, α^(rank−1) is a basis.
        self._omega = field.n // (2**d - 1)
        self._standard = field.power(np.arange(self._rank))
        self._elements = self._span(self._standard)
        self._scales = self._log_scales()
        self._points = field.power(code.family.step * np.arange(field.n)[:, None] + self._scales)

    def generators(self) -> Iterator[Permutation]:
        """Yield generators of GL(m/d, 2^d) and, without the zero β², of the row permutations."""
        standard, m = self._standard, self._field.m
        if not self._family.has_square:
            yield self._move_rows([1, 0, *range(2, m)])
            yield self._move_rows([*range(1, m), 0])
        yield self._linear(np.roll(standard, -1))
        yield self._linear(np.append(standard[0] ^ standard[1], standard[1:]))
        if self._d > 1:
            yield self._linear(np.append(self._field.power(self._omega), standard[1:]))

    def is_generated_by(self, code: CodeOrSystem, generators: Sequence[Permutation]) -> bool:
        """They must hold GL(m/d, 2^d), and make `row_orders` cosets of it. docs/mathematics.md has the argument."""
        field, m = self._field, self._field.m
        places = np.empty((m, field.n), np.intp)  # The position of the element y in row i is places[i, y − 1].
        places[np.arange(m), self._points - 1] = np.arange(self._points.size).reshape(self._points.shape)
        digits = np.argsort(self._elements)  # The coordinates of each field element, d bits apiece.
        cosets, matrices = [], []
        for generator in generators:
            moved = generator.images[places]
            images = self._points.take(moved)
            if (coset := self._coset(moved % m, images)) is None:
                return False
            if coset.sigma != tuple(range(m)) or coset.mu != 1 or any(coset.a):
                cosets.append(coset)
            else:
                columns = digits[images[0, self._standard - 1]]
                matrices.append(self._elements[columns[:, None] >> self._d * np.arange(self._rank) & (2**self._d - 1)])
        if not generates_general_linear(field, self._d, matrices):
            return False
        if self._d > 1:
            return AffineChain(Grid(2**self._d - 1, m), cosets).classes == self._row_orders
        return makes_order(
            m, [np.array(sigma) for sigma in dict.fromkeys(each.sigma for each in cosets)], self._row_orders
        )

    def _coset(self, rows: Array, images: Array) -> AffinePermutation | None:
        """Read a map that takes y in row i to images[i, y − 1] in rows[i, y − 1]. Return None if it has another form.

        It must act on row i as y ↦ ω^a_i·F(y), where F is additive and F(ωy) = ω^μ·F(y). Then (σ, a, μ), up to
        a common shift, gives its coset of GL(m/d, 2^d).
        """
        field, omega, first = self._field, self._omega, images[0]
        if (rows != rows[:, :1]).any() or (span(first[(1 << np.arange(field.m)) - 1])[1:] != first).any():
            return None
        grid, sigma = Grid(2**self._d - 1, field.m), rows[:, 0].tolist()
        if self._d == 1:
            return grid.map(sigma, [0] * field.m) if (images == first).all() else None
        logs = field.log[images]
        factors = (logs - logs[0]) % field.n
        twists = (logs[0, field.power(field.log[1 : field.n + 1] + omega) - 1] - logs[0]) % field.n
        if (factors != factors[:, :1]).any() or (factors[:, 0] % omega).any() or (twists != twists[0]).any():
            return None
        return grid.map(sigma, (factors[:, 0] // omega).tolist(), int(twists[0]) // omega)

    def element(self, index: int) -> Permutation:
        index, top = divmod(index, self._row_orders)
        images: list[int] = []
        for _ in range(self._rank):
            spanned = np.zeros(len(self._elements), bool)
            spanned[self._span(np.array(images, int))] = True
            free = self._elements[~spanned[self._elements]]
            index, choice = divmod(index, len(free))
            images.append(free[choice])
        rows = self._tops[top] if self._tops else self._move_rows(nth_arrangement(self._field.m, top))
        return self._linear(np.array(images)) * rows

    def describe(self) -> str:
        linear = f"GL({self._rank},{2**self._d})"
        if not self._family.has_square:
            return f"{linear} × S{self._field.m}"
        top = name_from_orders(Permutation(member.sigma).order() for member in self._tops)
        return linear if top == "C1" else f"{linear}.{top}"

    def _span(self, vectors: Array) -> Array:
        """Return the GF(2^d)-span, in an order that is linear in the vectors."""
        scalars = self._field.power(self._omega * np.arange(self._d))
        return span(self._field.multiply(vectors[:, None], scalars).ravel())

    def _linear(self, images: Array) -> Permutation:
        field = self._field
        table = np.empty_like(self._elements)
        table[self._elements] = field.log[self._span(images)]
        symbols = (table[self._points] - self._scales) * pow(self._family.step, -1, field.n) % field.n
        return Permutation.unchecked((symbols * field.m + np.arange(field.m)).ravel())

    def _move_rows(self, sigma: Sequence[int]) -> CompactPermutation:
        u = self._family.u[0]
        return CompactPermutation(sigma, [u[image] - u[row] for row, image in enumerate(sigma)])

    def _log_scales(self) -> Array:
        """Return log ρ_i: that of γ_i, or of the first non-zero coordinate of (γ_i, √γ_i) in the frame."""
        field, basis = self._field, np.array(self._code.basis)
        if not self._family.has_square:
            return basis
        products = field.power(np.add.outer(basis, basis << (field.m - 1)))
        determinant = field.log[products ^ products.T]
        scales = determinant[:, 1].copy()
        scales[1] = determinant[1, 0] + determinant[2, 1] - determinant[2, 0]
        return scales
