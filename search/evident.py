"""Automorphisms that the form of a code suggests. Each is tested, so a wrong guess costs only that test."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from ..algebra.codes.code import BinaryCode
from ..algebra.groups.permutation import Permutation
from .shift.extension import cyclic_part, placed
from .shift.rotations import kept_rotations

_LONGEST_AFFINE = 2**12
"""Each of about m² maps is tested on the code, which longer codes seldom repay."""


def evident_automorphisms(code: BinaryCode) -> list[Permutation]:
    """Return the code's own symmetries, and the rotations and elementary affine maps that keep it."""
    guesses = [*code.evident_symmetries, *_extended_shift(code), *_elementary_affine_maps(code.length)]
    return list(dict.fromkeys([*kept_rotations(code), *filter(code.is_kept_by, guesses)]))


def _extended_shift(code: BinaryCode) -> Iterator[Permutation]:
    """Yield the shift of the cyclic code that this one extends, if there is one."""
    if (part := cyclic_part(code)) is not None:
        yield placed(np.append(np.roll(np.arange(code.length - 1), -1), code.length - 1), part[1])


def _elementary_affine_maps(length: int) -> Iterator[Permutation]:
    """For a length 2^m, yield the maps that add 1, or another bit, to one bit of each position's number.

    Those that keep a polar or Reed-Muller code generate all its affine automorphisms.
    """
    if length.bit_count() > 1 or length > _LONGEST_AFFINE:
        return
    positions, bits = np.arange(length), range(length.bit_length() - 1)
    for changed in bits:
        yield Permutation.unchecked(positions ^ 1 << changed)
    for changed, added in permutations(bits, 2):
        yield Permutation.unchecked(positions ^ (positions >> added & 1) << changed)
