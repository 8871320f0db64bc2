"""Binary images of extended Reed-Solomon codes."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from ....runtime.errors import InputError, whole_number
from ...bits import Array, frozen
from ...fields.basis import resolve_basis
from ...fields.field import DEFAULT_POLYNOMIALS, Field, X
from ..code import BinaryCode, require_matrix_fits
from ..facts import POINT_ZERO, Construction, Facts, Locators
from .cyclic import translation
from .linear_image import basis_symmetries, moving_symbols


class ExtendedImage(BinaryCode):
    """The words (c_y) over the whole field with Σ c_y·y^t = 0 for t < n − k, each symbol written as m bits."""

    def __init__(self, field: Field, k: int, basis: tuple[int, ...]) -> None:
        self.field, self.n, self.k, self.m, self.basis = field, field.n + 1, k, field.m, basis
        settings = [
            ("poly", field.poly, hex(field.poly), field.poly != DEFAULT_POLYNOMIALS[field.m]),
            ("generator", field.generator, field.generator, field.generator != X),
            ("basis", list(basis), str(basis).replace(" ", ""), basis != field.polynomial_basis),
        ]
        arguments = {"n": self.n, "k": k} | {key: value for key, value, _, differs in settings if differs}
        self._facts = Facts(
            name=f"eRS({self.n},{k})" + "".join(f" {key}={text}" for key, _, text, differs in settings if differs),
            designed_distance=self.n - k + 1,
            symmetries=partial(_symmetries, field, basis),
            extension_name="{code} with a parity bit",
            construction=Construction("extended_reed_solomon", arguments),
            locators=Locators(field, 0, 1, self.n - k, (*range(field.n), POINT_ZERO), basis),
        )

    @property
    def length(self) -> int:
        return self.n * self.m

    @property
    def redundancy(self) -> int:
        return (self.n - self.k) * self.m

    @cached_property
    def parity_check_matrix(self) -> Array:
        """The m bits of the syndrome at each zero."""
        require_matrix_fits(self.redundancy, self.length)
        checks = np.empty((self.n - self.k, self.m, self.n, self.m), np.uint8)
        for zero, block in enumerate(checks):
            syndromes = self.field.power(zero * np.arange(self.n)[:, None] + self.basis)
            syndromes[-1] *= zero == 0
            block[:] = syndromes >> np.arange(self.m)[:, None, None] & 1
        return frozen(checks.reshape(self.redundancy, self.length))


def extended_reed_solomon(
    n: int, k: int, *, poly: Any = None, generator: Any = None, basis: str | Sequence[int] = "polynomial"
) -> BinaryCode:
    """Return the binary image of the extended Reed-Solomon code of length n = 2^m, with the zeros 1, α, α², ….

    The symbols stand at the points α^0, …, α^(n−2) and then 0.

    Parameters
    ----------
    n, k : int
        The numbers of symbols in a word and in a message. n is a power of 2 from 8 to 65536.
    poly : int, str or polynomial, optional
        The field's polynomial, as for `BinaryImage`.
    generator : int or str, optional
        The primitive element α, if it is not the root x of `poly`.
    basis : str or sequence, optional
        The basis in which a symbol is written as m bits: a name, exponents of α, or galois elements.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If n or k is out of range, α is not primitive, or the basis is none.

    Examples
    --------
    >>> from rsaut import codes
    >>> code = codes.extended_reed_solomon(16, 12)
    >>> code.length, code.dimension, code.designed_distance
    (64, 48, 5)
    """
    n, k = whole_number("n", n), whole_number("k", k)
    near = min((1 << m for m in DEFAULT_POLYNOMIALS), key=lambda length: abs(length - n))
    if n != near:
        raise InputError(
            f"an extended Reed-Solomon code has 2^m symbols, with m from 3 to 16, not {n}; "
            f"try eRS({near},{min(max(k, 1), near - 1)})"
        )
    if not 0 < k < n:
        raise InputError(f"k must be from 1 to {n - 1}, not {k}; try eRS({n},{min(max(k, 1), n - 1)})")
    field = Field.of(n.bit_length() - 1, poly, generator)
    return ExtendedImage(field, k, resolve_basis(field, basis))


def _symmetries(field: Field, basis: tuple[int, ...]) -> Iterator[Array]:
    """Yield y ↦ α·y, y ↦ y + 1, and y ↦ y^(2^l) wherever that power, times a constant, permutes the basis."""
    points, same_bits = np.arange(field.n), np.arange(field.m)
    yield moving_symbols(np.append(np.roll(points, -1), field.n), same_bits)
    yield moving_symbols(next(translation(field, field.n)), same_bits)
    for power, bits in basis_symmetries(field.poly, field.power(basis).tolist()):
        yield moving_symbols(np.append(points * power % field.n, field.n), bits)
