"""Permutations [i, j] ↦ [σ(i), μ·j + a_i] of a grid, of which the paper's form (σ, a, l) has μ = 2^l."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...runtime.errors import InputError, whole_number
from ..bits import Array, frozen
from .permutation import Permutation, cycle_notation, cycles_in_latex

_DEGREE_OF_LENGTH = {m * (2**m - 1): m for m in range(3, 17)}


@dataclass(frozen=True)
class Grid:
    """Rows of n symbols. Bit [i, j] stands at j·rows + i if they are `interleaved`, and else at i·n + j."""

    n: int
    rows: int
    interleaved: bool = True

    @staticmethod
    def of_image_length(length: int) -> "Grid | None":
        """Return the grid of the full-length images with so many bits, if there are any."""
        m = _DEGREE_OF_LENGTH.get(length)
        return None if m is None else Grid(2**m - 1, m)

    @property
    def is_image(self) -> bool:
        """Whether this is the grid of the paper."""
        return self.interleaved and self.n == 2**self.rows - 1

    def position(self, row: Any, symbol: Any) -> Any:
        """Return where [row, symbol] stands."""
        return symbol * self.rows + row if self.interleaved else row * self.n + symbol

    def locate(self, position: Any) -> tuple[Any, Any]:
        """Return the row and the symbol of a position."""
        if self.interleaved:
            return position % self.rows, position // self.rows
        return position // self.n, position % self.n

    def map(self, sigma: Iterable[int], a: Iterable[int], mu: int = 1) -> "AffinePermutation":
        """Return the permutation, as a `CompactPermutation` if it is in the paper's form. Nothing is checked."""
        mu = mu % self.n if self.n > 1 else 1
        kind = CompactPermutation if mu.bit_count() == 1 and self.is_image else AffinePermutation
        permutation = kind.__new__(kind)
        AffinePermutation.__init__(permutation, self, tuple(sigma), tuple(shift % self.n for shift in a), mu)
        return permutation

    def shift(self, amount: int = 1) -> "AffinePermutation":
        """Return the cyclic shift of all rows."""
        return self.map(range(self.rows), [amount] * self.rows)

    def form(self, permutation: Permutation) -> "AffinePermutation | None":
        """Return the permutation as (σ, a, μ), if it has that form."""
        if isinstance(permutation, AffinePermutation) and permutation.grid == self:
            return permutation
        rows, images = np.arange(self.rows), permutation.images
        sigma, a = self.locate(images[self.position(rows, 0)])
        mu = int(self.locate(images[self.position(0, 1 % self.n)])[1] - a[0])
        # The last symbol refutes most guesses before they are written out.
        if not np.array_equal(images[self.position(rows, self.n - 1)], self.position(sigma, (a - mu) % self.n)):
            return None
        guess = self.map(sigma.tolist(), a.tolist(), mu)
        return guess if np.array_equal(guess.images, images) else None


class AffinePermutation(Permutation):
    """A permutation (σ, a, μ) of rows of n symbols: bit i of symbol j moves to bit σ(i) of symbol μ·j + a_i.

    The groups of quasi-cyclic codes give their elements in this form where they have it.

    Examples
    --------
    >>> rho = CompactPermutation((1, 0, 2), (0, 1, 5), 2)
    >>> rho.sigma, rho.a, rho.mu
    ((1, 0, 2), (0, 1, 5), 4)
    """

    def __init__(self, grid: Grid, sigma: tuple[int, ...], a: tuple[int, ...], mu: int) -> None:
        self._grid, self._form = grid, (sigma, a, mu)

    @property
    def grid(self) -> Grid:
        """The rows and symbols that it moves."""
        return self._grid

    @property
    def sigma(self) -> tuple[int, ...]:
        """The image of each row."""
        return self._form[0]

    @property
    def a(self) -> tuple[int, ...]:
        """The shift of each row."""
        return self._form[1]

    @property
    def mu(self) -> int:
        """The multiplier of the symbol's index."""
        return self._form[2]

    @property
    def images(self) -> Array:
        symbols = (np.arange(self.grid.n)[:, None] * self.mu + self.a) % self.grid.n
        images = self.grid.position(np.array(self.sigma), symbols)
        return frozen(images.ravel() if self.grid.interleaved else images.T.ravel())

    def inverse(self) -> "AffinePermutation":
        rows, back = sorted(range(self.grid.rows), key=self.sigma.__getitem__), pow(self.mu, -1, self.grid.n)
        return self.grid.map(rows, [-self.a[i] * back for i in rows], back)

    def order(self) -> int:
        power, count = self, 1
        while power.mu != 1 or power.sigma != tuple(range(self.grid.rows)):
            power, count = power.then(self), count + 1
        return count * self.grid.n // math.gcd(self.grid.n, *power.a)

    def then(self, other: "AffinePermutation") -> "AffinePermutation":
        """Return this followed by another of its grid."""
        sigma, a, mu = other.sigma, other.a, other.mu
        shifts = [shift * mu + a[row] for row, shift in zip(self.sigma, self.a, strict=True)]
        return self.grid.map([sigma[row] for row in self.sigma], shifts, self.mu * mu)

    def shifted(self, amount: int) -> "AffinePermutation":
        """Return this, followed by the cyclic shift by `amount`."""
        return self.grid.map(self.sigma, [shift + amount for shift in self.a], self.mu)

    @property
    def signed_mu(self) -> int:
        """μ as it is shown: a power of 2, or else the residue nearest to 0."""
        return self.mu - self.grid.n if 2 * self.mu > self.grid.n and self.mu.bit_count() > 1 else self.mu

    def multiplier_text(self, *, latex: bool = False) -> str:
        """Write the multiplier with its letter."""
        return rf"\mu = {self.signed_mu}" if latex else f"μ = {self.signed_mu}"

    def __mul__(self, other: Permutation) -> Permutation:
        if isinstance(other, AffinePermutation) and self.grid == other.grid:
            return self.then(other)
        return super().__mul__(other)

    def __len__(self) -> int:
        return self.grid.n * self.grid.rows

    def __eq__(self, other: object) -> bool:
        if isinstance(other, AffinePermutation) and self.grid == other.grid:
            return self._form == (other.sigma, other.a, other.mu)
        return super().__eq__(other)

    __hash__ = Permutation.__hash__

    def __reduce__(self) -> tuple[Any, ...]:
        return self.grid.map, self._form

    def __str__(self) -> str:
        return f"({cycle_notation(self.sigma)}, ({','.join(map(str, self.a))}), {self.multiplier_text()})"

    def __repr__(self) -> str:
        return f"<Permutation {self} of {self.grid.rows} rows of {self.grid.n}>"

    def _repr_latex_(self) -> str:
        sigma, shifts = cycles_in_latex(cycle_notation(self.sigma)), ", ".join(map(str, self.a))
        return rf"$\sigma = {sigma},\quad a = ({shifts}),\quad {self.multiplier_text(latex=True)}$"

    def _latex(self, printer: Any) -> str:
        return self._repr_latex_().strip("$")


class CompactPermutation(AffinePermutation):
    """The paper's (σ, a, l): bit i of symbol j moves to bit σ(i) of symbol 2^l·j + a_i, modulo n = 2^m − 1.

    Parameters
    ----------
    sigma : sequence of int
        The images of the m rows, counted from 0, with m from 3 to 16.
    a : sequence of int
        The cyclic shift of each row.
    l : int, default 0
        How often the index of a symbol is doubled, modulo m.

    Raises
    ------
    InputError
        If sigma is no permutation of 3 to 16 rows, or a has another length.

    Examples
    --------
    >>> rho = CompactPermutation((1, 0, 3, 2), (0, 12, 3, 9), 0)
    >>> print(rho * rho)
    (id, (12,12,12,12), 0)
    """

    def __init__(self, sigma: Sequence[int], a: Sequence[int], l: int = 0) -> None:
        if not isinstance(sigma, Iterable) or not isinstance(a, Iterable):
            raise InputError("sigma and a must be sequences, with an entry for each row")
        rows = tuple(whole_number("an entry of sigma", row) for row in sigma)
        m, n = len(rows), 2 ** len(rows) - 1
        if not 3 <= m <= 16 or sorted(rows) != list(range(m)):
            raise InputError(f"sigma must hold each of 0 to m − 1 once, with m from 3 to 16, not {rows}")
        shifts = tuple(whole_number("a shift", shift) % n for shift in a)
        if len(shifts) != m:
            raise InputError(f"a must hold one shift for each of the {m} rows, not {len(shifts)}")
        super().__init__(Grid(n, m), rows, shifts, 1 << whole_number("l", l) % m)

    @staticmethod
    def shift(m: int, amount: int = 1) -> "CompactPermutation":
        """Return the cyclic shift of all rows, which keeps every full-length image.

        Parameters
        ----------
        m : int
            The number of rows.
        amount : int, default 1
            The number of symbols by which they move.

        Returns
        -------
        CompactPermutation
            The shift.

        Examples
        --------
        >>> print(CompactPermutation.shift(3, 2))
        (id, (2,2,2), 0)
        """
        return CompactPermutation(range(whole_number("m", m)), [amount] * m)

    @property
    def l(self) -> int:
        """How often the symbol's index is doubled."""
        return self.mu.bit_length() - 1

    def multiplier_text(self, *, latex: bool = False) -> str:
        return f"l = {self.l}"

    def __str__(self) -> str:
        return f"({cycle_notation(self.sigma)}, ({','.join(map(str, self.a))}), {self.l})"

    def __repr__(self) -> str:
        return f"CompactPermutation({self.sigma}, {self.a}, {self.l})"


def compact_form(permutation: Permutation) -> CompactPermutation | None:
    """Return the permutation as (σ, a, l), if it has that form."""
    grid = Grid.of_image_length(len(permutation))
    form = None if grid is None else grid.form(permutation)
    return form if isinstance(form, CompactPermutation) else None
