"""Lower bounds on the distance that need no search."""

import math

import numpy as np

from ...algebra.codes.code import BinaryCode
from ...algebra.groups.affine import Grid
from ...runtime.budget import Budget
from .constituents import constituents_on
from .extension import cyclic_part

_LONGEST = 2**12
"""Longer cyclic codes would get their BCH bound too, but their roots of unity take longer than a search."""


def designed_distance(code: BinaryCode) -> tuple[int, str]:
    """Return a weight that no non-zero word falls below, and why."""
    locators, designed = code.facts.locators, code.designed_distance
    if locators is not None and len(locators.basis) > 1:
        return designed, "by the distance in symbols"
    if (bound := max(_bch_bound(code), 1 if locators is None else locators.zero_count + 1)) >= max(designed, 2):
        return bound, "by the BCH bound"
    return designed, "by the code's construction" if designed > 1 else "as the word is not zero"


def _bch_bound(code: BinaryCode) -> int:
    """Return one more than the longest run of zeros of a cyclic or extended cyclic code, and else 1."""
    if (part := cyclic_part(code)) is not None:
        code = part[0]
    n, grid = code.length, Grid(code.length, 1, interleaved=False)
    if n % 2 == 0 or not 1 < n < _LONGEST or not code.is_kept_by(grid.shift()):
        return 1
    constituents = constituents_on(code, grid, Budget(math.inf, "the search for the zeros"))
    longest = 0
    for step, *_ in constituents.cosets:
        if math.gcd(step, n) == 1:
            nonzeros = np.flatnonzero(constituents.dimensions[step * np.arange(n) % n] == 0)
            longest = max(longest, int(np.diff(nonzeros, append=nonzeros[0] + n).max()))
    return longest
