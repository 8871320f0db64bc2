"""The claim that the formulas of the derivation with symbols give what the numbers of one code give."""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ...algebra.codes.image import BinaryImage
from ...algebra.derivation import derive
from ...algebra.groups.affine import CompactPermutation
from ...runtime.errors import LimitError
from ..membership import is_automorphism
from ..pipeline import automorphism_group
from .subject import NotApplicable, Subject, require

if TYPE_CHECKING:
    from ...algebra.symbolic.derivation import SymbolicDerivation

# Of the pairs (σ, l) that the search finds, so many are tried in one case. Each takes some hundredths of a second.
_PAIRS = 2


def formulas_agree(subject: Subject, random: np.random.Generator) -> None:
    """Put the code into the formulas of one constituent, and for the paper's zeros into conditions and shifts."""
    code = subject.full_length(slow=True)
    numeric, has_search = derive(code), code.family is not None and code.family.has_square
    parts = [part for s, part in numeric.constituents.items() if s]
    if not parts:
        raise NotApplicable("needs a zero other than 1")
    part = parts[random.integers(len(parts))]
    is_polynomial = code.basis == tuple(code.basis[1] * i % code.n for i in range(code.m))
    for basis in ["general", "polynomial"][: 1 + is_polynomial]:
        try:
            derivation = _derived(code.m, basis, (1, 2) if has_search else part.zeros)
        except LimitError:
            raise NotApplicable("the constituent has too many rows for symbols") from None
        if has_search or (part.ideal.s == 1 and numeric.has_M):
            expected = numeric.b
        elif all(row[i] == 0 for i, row in enumerate(part.b)):
            expected = part.b
        else:
            raise NotApplicable("a pivot vanishes for this basis")
        require(derivation.at(code) == expected, f"the formulas for a {basis} basis do not give b = {expected}")
        if has_search:
            _compare_with_search(derivation, code, random)


def _compare_with_search(derivation: "SymbolicDerivation", code: BinaryImage, random: np.random.Generator) -> None:
    """Try some pairs that the search finds, each also with another l, and with the images of two rows swapped."""
    classes = automorphism_group(code, "projective").classes or ()
    found = sorted((member.sigma, member.mu.bit_length() - 1) for member in classes)
    for index in random.permutation(len(found))[:_PAIRS]:
        own, own_l = found[index]
        swapped, (p, q) = list(own), random.choice(code.m, 2, replace=False)
        swapped[p], swapped[q] = own[q], own[p]
        for sigma, l in [(own, own_l), (own, int(random.integers(code.m))), (tuple(swapped), own_l)]:
            holds = not any(derivation.evaluate(derivation.conditions(sigma, l), code))
            pair = f"σ = {sigma}, l = {l}"
            require(holds == ((sigma, l) in found), f"the conditions and the search disagree on {pair}")
            if holds:
                permutation = CompactPermutation(sigma, derivation.evaluate(derivation.shifts(sigma, l), code), l)
                require(is_automorphism(code, permutation), f"the shifts {permutation.a} do not extend {pair}")


@lru_cache(maxsize=64)
def _derived(m: int, basis: str, zeros: tuple[int, ...]) -> "SymbolicDerivation":
    from ...algebra.symbolic.derivation import derive_symbolically  # No other property needs sympy.

    return derive_symbolically(m, basis, zeros=zeros)
