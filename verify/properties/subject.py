"""The code under test, and the two ways in which a claim does not pass."""

from functools import cached_property

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...runtime.errors import VerificationError
from ...search.paper.theorems import Theorem, theorem_for
from ..group import VerifiedGroup
from ..pipeline import automorphism_group

_LARGEST_M_FOR_SLOW_METHODS = 8
LOW_EFFORT = 0.01
"""A run tries hundreds of codes, and a subgroup is as good a subject as the full group."""


class NotApplicable(Exception):
    """The claim says nothing about this code, or is out of reach for it."""


class Subject:
    """One code under test, with what several cases share."""

    def __init__(self, code: BinaryCode) -> None:
        self.code = code

    @cached_property
    def group(self) -> VerifiedGroup:
        """The code's group."""
        return automorphism_group(self.code, effort=LOW_EFFORT)

    def image(self) -> BinaryImage:
        """Return the code, which must be a Reed-Solomon image."""
        if not isinstance(self.code, BinaryImage):
            raise NotApplicable("needs a Reed-Solomon code")
        return self.code

    def full_length(self, *, slow: bool = False) -> BinaryImage:
        """Return the code, which must be an image of full length, and may have to have a small m."""
        code = self.image()
        if code.shortened:
            raise NotApplicable("needs full length")
        if slow and code.m > _LARGEST_M_FOR_SLOW_METHODS:
            raise NotApplicable(f"runs up to m = {_LARGEST_M_FOR_SLOW_METHODS}")
        return code

    def theorem(self, *, square: bool = False, slow: bool = False) -> Theorem:
        """Return the theorem that covers the code, which may have to have the zero α², or a small m."""
        theorem = theorem_for(self.code)
        if theorem is None or (square and not theorem.family.has_square):
            zeros = "{1, α, α²} or {α, α²}" if square else "{1, α, α²} or two of them"
            raise NotApplicable(f"needs full length and the zeros {zeros}")
        self.full_length(slow=slow)
        return theorem


def require(holds: object, failure: str) -> None:
    """Fail the case unless the claim holds."""
    if not holds:
        raise VerificationError(failure)
