"""Sets of automorphisms for permutation decoding, each checked on every error pattern."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..algebra.bits import Array, as_array
from ..algebra.codes.code import BinaryCode
from ..algebra.groups.algorithms.decoding_sets.check_sets import checks_meeting_most, reduced_on
from ..algebra.groups.algorithms.decoding_sets.covering import fewest_possible, small_cover
from ..algebra.groups.algorithms.decoding_sets.patterns import MAX_PATTERNS, Patterns, element_moving
from ..algebra.groups.algorithms.generated import Generated
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.structure import digits
from ..runtime.budget import Budget
from ..runtime.errors import InputError, LimitError, OutOfReach, whole_number
from ..runtime.progress import stage

_PATTERNS_DRAWN = 200
_MOST_IMAGES = 2**26


class NoDecodingSet(InputError):
    """No element moves errors at the 0-based positions `pattern` off the `information_set`."""

    pattern: tuple[int, ...]
    """The positions of the errors."""
    information_set: tuple[int, ...]
    """The positions that were to be cleared of them."""

    def __init__(self, pattern: tuple[int, ...], information_set: tuple[int, ...], message: str) -> None:
        super().__init__(pattern, information_set, message)
        self.pattern, self.information_set = pattern, information_set

    def __str__(self) -> str:
        return self.args[2]


@dataclass(frozen=True, repr=False)
class DecodingSet(Sequence[Permutation]):
    """A list of automorphisms, one of which moves any `errors` positions off the `information_set`."""

    code: BinaryCode
    """The code that the permutations keep."""
    errors: int
    """The number of wrong bits, on every pattern of which the set was checked."""
    information_set: tuple[int, ...]
    """The 0-based positions that are cleared of errors."""
    permutations: tuple[Permutation, ...]
    """The automorphisms."""

    @property
    def lower_bound(self) -> int:
        """Gordon's bound: no decoding set for so many errors is smaller."""
        return fewest_possible(self.code.length, self.code.redundancy, self.errors)

    def __len__(self) -> int:
        return len(self.permutations)

    def __getitem__(self, index: Any) -> Any:
        return self.permutations[index]

    def __iter__(self) -> Iterator[Permutation]:
        return iter(self.permutations)

    def __repr__(self) -> str:
        return (
            f"<{self.errors}-decoding set of size {len(self)} for {self.code}, "
            f"on {_named(self.code, self.information_set)}; Gordon's bound is {self.lower_bound}>"
        )


def find_decoding_set(
    code: BinaryCode, group: Generated, errors: int, information_set: Any, budget: Budget
) -> DecodingSet:
    """Return a small checked set from a verified group, or raise `NoDecodingSet`."""
    patterns, is_free = _patterns(code, errors), isinstance(information_set, str) and information_set == "any"
    checks = code.pivots if is_free else check_positions(code, information_set)
    if patterns.weight > code.redundancy:
        cause = f"; there are only {code.redundancy} check positions"
        raise _unmoved(code, np.arange(patterns.weight), checks, "no element", cause)
    with stage("decoding set"):
        if patterns.count > MAX_PATTERNS:
            _look_for_unmoved(code, group, patterns.weight, checks, budget.limited(budget.left / 8))
            raise _too_many(patterns)
        orbits = patterns.orbits(group.generators, budget)
        count, room = int(orbits.max()) + 1, math.comb(code.redundancy, patterns.weight)
        if is_free and count <= room:
            checks = checks_meeting_most(code, patterns, orbits, budget)
        if len(missed := np.flatnonzero(~np.isin(orbits, orbits[patterns.within(checks)]))):
            raise _unmoved(code, patterns.listed[missed[0]], checks, "no element", _outlook(count, room, is_free))
        if (least := fewest_possible(code.length, code.redundancy, patterns.weight)) * code.length > _MOST_IMAGES:
            raise LimitError(f"a decoding set needs {least} permutations of {code.length} positions, which is too many")
        elements = list(map(Permutation.unchecked, small_cover(group, patterns, _marked(code, checks), budget)))
        forms = [form for element in elements if code.grid and (form := code.grid.form(element))]
        shown = forms if len(forms) == len(elements) else elements
        return check_decoding_set(code, shown, patterns.weight, checks, budget)


def check_decoding_set(
    code: BinaryCode, automorphisms: Sequence[Permutation], errors: int, checks: Array, budget: Budget
) -> DecodingSet:
    """Try every pattern, and raise `NoDecodingSet` if none of the automorphisms moves one into the `checks`."""
    patterns = _patterns(code, errors)
    if patterns.count > MAX_PATTERNS:
        raise _too_many(patterns)
    budget.spend(patterns.steps)
    if len(left := patterns.left_by([each.images for each in automorphisms], _marked(code, checks), budget)):
        raise _unmoved(code, left[0], checks, f"none of the {len(automorphisms)} permutations", "")
    return DecodingSet(code, patterns.weight, _others(code, checks), tuple(automorphisms))


def check_positions(code: BinaryCode, information_set: Any) -> Array:
    """Return the positions outside an information set. None stands for the code's message positions."""
    if information_set is None:
        return code.pivots
    if isinstance(information_set, str) or not np.iterable(information_set):
        raise InputError(f'information_set is a list of 0-based positions, or "any", not {information_set!r}')
    given = as_array("information_set", list(information_set))
    if given.ndim != 1 or not np.isin(given, np.arange(code.length)).all():
        raise InputError(f"information_set must list positions from 0 to {code.length - 1}")
    checks = np.setdiff1d(np.arange(code.length), given)
    if len(given) != code.dimension or len(checks) != code.redundancy:
        raise InputError(f"an information set of {code} has {code.dimension} different positions")
    if reduced_on(code, checks) is None:
        raise InputError("this is no information set, since a codeword other than zero is zero on all of it")
    return checks


def _patterns(code: BinaryCode, errors: int) -> Patterns:
    if (errors := whole_number("errors", errors, 0)) > code.length:
        raise InputError(f"a word of {code.length} bits cannot have {errors} errors")
    return Patterns(code.length, errors)


def _look_for_unmoved(code: BinaryCode, group: Generated, errors: int, checks: Array, budget: Budget) -> None:
    """Raise `NoDecodingSet` if one of a few random patterns shows that there is none."""
    source, targets = np.random.default_rng(0), _marked(code, checks)
    with suppress(OutOfReach):
        for _ in range(_PATTERNS_DRAWN):
            pattern = np.sort(source.choice(code.length, errors, replace=False))
            if element_moving(pattern.tolist(), group.generators, targets, budget) is None:
                raise _unmoved(code, pattern, checks, "no element", "; other information sets were not tried")


def _outlook(orbits: int, room: int, was_free: bool) -> str:
    if orbits > room:
        return (
            f"; every information set fails, since the patterns fall into {orbits} orbits, "
            f"and the check positions hold only {room} of the patterns"
        )
    if was_free:
        return "; it is the best one found, and a higher effort tries more"
    return '; information_set="any" looks for a better information set'


def _unmoved(code: BinaryCode, pattern: Array, checks: Array, subject: str, remark: str) -> NoDecodingSet:
    others = _others(code, checks)
    message = f"{subject} moves errors at the 0-based positions {pattern.tolist()} off {_named(code, others)}{remark}"
    return NoDecodingSet(tuple(pattern.tolist()), others, message)


def _too_many(patterns: Patterns) -> LimitError:
    return LimitError(
        f"a decoding set is checked on every pattern, up to {MAX_PATTERNS} of them, and {patterns.weight} errors in "
        f"{patterns.length} bits make {digits(patterns.count)}; ask for fewer errors"
    )


def _marked(code: BinaryCode, checks: Array) -> Array:
    return np.isin(np.arange(code.length), checks)


def _others(code: BinaryCode, checks: Array) -> tuple[int, ...]:
    return tuple(np.delete(np.arange(code.length), checks).tolist())


def _named(code: BinaryCode, information_set: tuple[int, ...]) -> str:
    is_own = np.array_equal(information_set, code.information_set)
    return "the message positions" if is_own else "the chosen information set"
