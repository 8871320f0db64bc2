"""The gate between groups and decoders: whatever a decoder permutes by has been checked against its code."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from ...algebra.bits import Array, frozen
from ...algebra.codes.code import BinaryCode, require_code
from ...algebra.groups.affine import compact_form
from ...algebra.groups.permutation import Permutation
from ...runtime.errors import InputError, whole_number
from ...verify.decoding_sets import DecodingSet
from ...verify.group import VerifiedGroup
from ...verify.membership import as_permutations, require_automorphism
from ...verify.subgroups import generated_by

Automorphisms = VerifiedGroup | Iterable[Any]
"""A group, ours or sympy's, or a list of permutations in any form."""


class _DefaultCount(int):
    """A default that can be told from the same number given on purpose."""


USUAL_TRIALS: int = _DefaultCount(10)
USUAL_PATHS: int = _DefaultCount(8)


def verified(code: BinaryCode, given: Automorphisms) -> VerifiedGroup | Sequence[Permutation]:
    """Check a sympy group, or each permutation of a list, and refuse the group of another code."""
    require_code(code)
    if isinstance(given, VerifiedGroup):
        if not (isinstance(given.code, BinaryCode) and given.code.has_same_words(code)):
            raise InputError(f"the group was verified for {given.code}, a different code from {code}")
        return given
    permutations = as_permutations(code, given)
    if hasattr(given, "generators") or (isinstance(given, str) and "Group" in given):
        return VerifiedGroup(generated_by(code, permutations))
    for permutation in permutations:
        require_automorphism(code, permutation)
    return given if isinstance(given, DecodingSet) else permutations


def draw_trials(code: BinaryCode, group: Automorphisms, trials: int, seed: int) -> Array:
    """Return distinct elements other than the identity, one a row. A small group is exhausted.

    A list gives its first `trials` in their order, and all of them for `USUAL_TRIALS`.
    """
    checked, count = verified(code, group), whole_number("trials", trials, 0)
    if isinstance(checked, VerifiedGroup):
        count = min(count, checked.order)
    elif trials is USUAL_TRIALS or count > len(checked):
        count = len(checked)
    drawn = islice(drawn_images(code, checked, whole_number("seed", seed, 0), count), count)
    return frozen(np.array(list(drawn), np.int64).reshape(-1, code.length))


def drawn_images(
    code: BinaryCode, checked: VerifiedGroup | Sequence[Permutation], seed: int, expected: int
) -> Iterator[Array]:
    """Yield distinct elements other than the identity: a list's in their order, and a group's at random.

    The number that is `expected` to be taken changes only the speed.
    """
    if isinstance(checked, VerifiedGroup):
        done = 0
        # A longer sample begins with the shorter one.
        while fresh := checked.sample(2 * done + expected, seed=seed, distinct=True)[done:]:
            yield from (element.images for element in fresh)
            done += len(fresh)
    else:
        _, *others = dict.fromkeys([Permutation.unchecked(np.arange(code.length)), *checked])
        yield from (element.images for element in others)


def as_listed(images: Array) -> list[Permutation]:
    """Return rows of images as permutations, in the paper's form where they have it."""
    return [compact_form(plain) or plain for plain in map(Permutation, images)]
