"""Codes whose checks are blocks of circulants."""

from typing import Any

from ...runtime.errors import InputError
from ..bits import frozen
from ..groups.affine import Grid
from ..rings.polynomial_matrix import PolynomialMatrix
from ..rings.ring import RingElement
from .code import BinaryCode


class QuasiCyclicCode(BinaryCode):
    """The code of a polynomial parity-check matrix. One column, or one element, gives a cyclic code.

    Its binary checks are ``checks.circulants()``. The coefficient of x^j in column i stands at position i·n + j.

    Parameters
    ----------
    checks : PolynomialMatrix or RingElement
        The checks over F2[x]/(xⁿ−1). `PolynomialMatrix.from_exponents` makes them from a matrix of shifts.
    encoder : {"last", "first"}, optional
        Where the message stands, as for `BinaryCode`.

    Raises
    ------
    InputError
        If the checks are not polynomials, or the encoder is unknown.

    Examples
    --------
    >>> theta = CyclicRing(23).idempotents()[1]
    >>> QuasiCyclicCode(theta)
    <QuasiCyclicCode of length 23 and dimension 12, with circulants of size 23>
    """

    def __init__(self, checks: PolynomialMatrix | RingElement, *, encoder: str | None = None) -> None:
        self._checks = _as_matrix(checks)
        super().__init__(self._checks.circulants(), encoder=encoder)

    @staticmethod
    def from_generator(generator_matrix: Any, *, encoder: str | None = None) -> "QuasiCyclicCode":
        """Return the code that the shifts of a polynomial matrix's rows, or of one polynomial, span.

        Parameters
        ----------
        generator_matrix : PolynomialMatrix or RingElement
            The generators over F2[x]/(xⁿ−1).
        encoder : {"last", "first", "matrix"}, optional
            As for `BinaryCode.from_generator`, with the matrix's circulants as G.

        Returns
        -------
        QuasiCyclicCode

        Raises
        ------
        InputError
            If the generators are not polynomials, or the encoder does not go with them.

        Examples
        --------
        >>> print(QuasiCyclicCode.from_generator(CyclicRing(7)("1 + x + x^3")))
        cyclic (7,4) code
        """
        rows = _as_matrix(generator_matrix)
        code = QuasiCyclicCode(rows.null_space())
        code._given_rows = frozen(rows.circulants())
        return code.with_encoder(encoder)

    @property
    def polynomial_checks(self) -> PolynomialMatrix:
        """The polynomial parity-check matrix."""
        return self._checks

    @property
    def grid(self) -> Grid:
        return Grid(self._checks.ring.n, self._checks.shape[1], interleaved=False)

    def dual(self) -> "QuasiCyclicCode":
        return QuasiCyclicCode(self._checks.null_space())

    def __str__(self) -> str:
        kind = "cyclic" if self.grid.rows == 1 else "quasi-cyclic"
        return f"{kind} ({self.length},{self.dimension}) code"

    def __repr__(self) -> str:
        return (
            f"<QuasiCyclicCode of length {self.length} and dimension {self.dimension}, "
            f"with circulants of size {self.grid.n}>"
        )


def _as_matrix(value: Any) -> PolynomialMatrix:
    if isinstance(value, PolynomialMatrix):
        return value
    if isinstance(value, RingElement):
        return PolynomialMatrix([[value]])
    if isinstance(value, list | tuple):
        return PolynomialMatrix(value)
    raise InputError(
        f"a quasi-cyclic code takes a PolynomialMatrix or a ring element, not a {type(value).__name__}; "
        "for an exponent matrix use PolynomialMatrix.from_exponents"
    )
