"""The order of the full group by the theorems of docs/mathematics.md, with their hypotheses checked."""

import math
from dataclasses import dataclass

import numpy as np

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage, ZeroPattern
from ...algebra.fields.cross_ratios import full_order, symmetries
from ...algebra.proof import Proof, Step
from ..proposal import Bound


@dataclass(frozen=True)
class Theorem:
    """The full group of `code` is GL(m/d, 2^d), extended by `row_orders` permutations of the rows."""

    code: BinaryImage
    """The image, which has full length."""
    family: ZeroPattern
    """The form of its zeros."""
    d: int
    """The degree of the field that the cross-ratios of the basis generate."""
    row_orders: int
    """The number of permutations of the rows that extend to an automorphism."""

    @property
    def order(self) -> int:
        """The order of the full group."""
        return full_order(self.code.m, self.d, self.row_orders)

    @property
    def order_in_paper_form(self) -> int:
        """The number of elements (σ, a, l)."""
        return self.code.n * (self.code.m // self.d) * self.row_orders

    @property
    def lightest_words(self) -> tuple[int, int]:
        """The minimum distance and the number of words of that weight, which are the same in every basis."""
        m, n = self.code.m, self.code.n
        if not self.family.row_parities:
            return 3, m * n * (n - 1) // 6 + math.comb(m, 3) * n
        in_two_rows = 0 if self.family.has_square else math.comb(m, 2) * n * (n // 2) ** 2
        return 4, m * n * (n - 1) * (n - 3) // 24 + in_two_rows

    @property
    def bound(self) -> Bound:
        """The order, with its proof."""
        return Bound(self.order, self.proof, exact=True)

    @property
    def proof(self) -> Proof:
        """The theorem's name, the hypotheses that were checked, and the formula."""
        m, step = self.code.m, self.family.step
        zeros = ["β"]
        if self.family.row_parities:
            zeros.insert(0, "1")
        if self.family.has_square:
            zeros.append("β²")
        hypotheses = f"the code has full length and the zeros {{{', '.join(zeros)}}}"
        hypotheses = hypotheses.replace("β", "α") if step == 1 else f"{hypotheses} with β = α^{step} primitive"
        if not self.family.has_square:
            return Proof("the double-parity theorem", (Step(hypotheses), Step(f"so the order is {m}!·|GL({m},2)|")))
        claims = (
            hypotheses,
            f"the cross-ratios of the basis generate GF(2^{self.d})",
            f"and {self.row_orders} of the row permutations keep them up to conjugation",
            f"so the order is {self.row_orders}·|GL({m // self.d},{2**self.d})|",
        )
        return Proof("the cross-ratio theorem", tuple(map(Step, claims)))


def theorem_for(code: BinaryCode) -> Theorem | None:
    """Return the theorem whose hypotheses the code meets, if there is one."""
    if not isinstance(code, BinaryImage) or code.shortened or (family := code.family) is None:
        return None
    if not family.has_square:
        return Theorem(code, family, 1, math.factorial(code.m))
    d, count = symmetries(code.field, np.array([code.basis]))
    return Theorem(code, family, int(d[0]), int(count[0]))
