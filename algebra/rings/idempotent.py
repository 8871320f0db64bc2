"""The minimal ideals of F2[x]/(xⁿ−1) for n = 2^m − 1, labelled by the α of a given field."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...runtime.errors import InputError, LimitError, whole_number
from ..bits import Array
from ..fields.field import Field
from . import polynomials
from .ring import CyclicRing, RingElement


@dataclass(frozen=True)
class MinimalIdeal:
    """The ideal of the idempotent that is 1 at α^(−s) and its conjugates, and 0 at the other powers.

    Evaluation at α^(−s) makes it a subfield of GF(2^m).
    """

    field: Field
    s: int

    @cached_property
    def coset(self) -> Array:
        """The conjugates of s, in rising order."""
        return np.unique((self.s << np.arange(self.field.m)) % self.field.n)

    @property
    def step(self) -> int:
        """Logarithms are to base α^(−step). That is x itself where its shifts fill the ideal, and else α⁻¹."""
        return self.s if math.gcd(self.s, self.field.n) == 1 else 1

    @cached_property
    def idempotent(self) -> RingElement:
        """The unit of the ideal. Its coefficient at x^j is the trace of α^(s·j) in the field of α^s."""
        conjugates = self.field.power(np.outer(self.coset, np.arange(self.field.n)))
        return CyclicRing(self.field.n).from_coefficients(np.bitwise_xor.reduce(conjugates))

    @cached_property
    def minimal_polynomial(self) -> int:
        """The minimal polynomial of α^(−s), as bits."""
        return polynomials.from_bits(self.field.polynomial_with_roots(-self.coset))

    def exp(self, logarithm: int) -> RingElement:
        """Return the element with Tr(α^(s·j − step·logarithm)) at x^j: for a primitive α^s, idempotent·x^logarithm."""
        n = self.field.n
        return CyclicRing(n).from_coefficients(self.field.traces[(self.s * np.arange(n) - self.step * logarithm) % n])

    def log(self, element: RingElement) -> int:
        """Return the logarithm of a non-zero element of the ideal, or of a residue modulo the minimal polynomial."""
        residue = polynomials.remainder(element.bits, self.minimal_polynomial)
        if not residue or element.check_polynomial != self.minimal_polynomial:
            raise InputError(f"{element} is not a non-zero multiple of the idempotent")
        value = np.bitwise_xor.reduce(self.field.power(-self.s * np.array(polynomials.exponents_of(residue))))
        return -int(self.field.log[value]) * pow(self.step, -1, self.field.n) % self.field.n


def primitive_idempotents(m: int, *, poly: int | None = None) -> dict[int, RingElement]:
    """Return the primitive idempotents of F2[x]/(xⁿ−1) for n = 2^m − 1: the units of the fields whose sum it is.

    Parameters
    ----------
    m : int
        The degree of the field GF(2^m), from 3 to 12.
    poly : int or str, optional
        The primitive polynomial whose root is α. By default it is that of `BinaryImage`.

    Returns
    -------
    dict of int to RingElement
        For the least member s of each cyclotomic coset, the idempotent that is 1 at α^(−s). s = 0 gives the paper's
        θ₁, and s = 1 its θ.

    Raises
    ------
    InputError
        If the polynomial is not primitive of degree m.
    LimitError
        If m is past 12. `derive(code).theta` has no such limit.

    Examples
    --------
    >>> primitive_idempotents(3)[1]
    1 + x^3 + x^5 + x^6
    """
    field = Field.of(whole_number("m", m), poly)
    if field.m > 12:
        raise LimitError(f"all idempotents are listed only up to m = 12; for m = {m} use derive(code).theta")
    leaders = (coset[0] for coset in CyclicRing(field.n).cyclotomic_cosets())
    return {s: MinimalIdeal(field, s).idempotent for s in leaders}
