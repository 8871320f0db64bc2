"""Sorts codes into equivalence classes, and holds only the classes."""

from array import array
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..algebra.bits import Array, frozen
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeOrSystem, as_system
from ..algebra.groups.permutation import Permutation
from ..runtime.budget import Budget
from ..runtime.errors import LimitError, VerificationError
from ..search.paper.equivalence import normal_form
from .canonical import canonical_key, spelled
from .equivalence import equivalence
from .pipeline import automorphism_group

Candidate = CodeOrSystem | Array
"""A matrix stands for its code, which is made only if it is needed."""

_SHARE_OF_A_FORM = 0.1
"""Of one effort. More finds forms for longer codes, and delays the comparison of those that have none."""
_LEAST_BATCH = 32
"""So many matrices of one shape go through the kernel for batches. Fewer would not repay the time to compile it."""


class Form(NamedTuple):
    """Two forms of one `kind` have the same key exactly when their codes are equivalent."""

    kind: str
    key: Hashable
    order: Array | None = None
    """Of the positions, where the key does not itself spell out the code in that order."""


@dataclass(frozen=True)
class Settings:
    """What all codes of one classification share."""

    generates: bool
    effort: float

    def code_of(self, candidate: Candidate) -> CodeOrSystem:
        """Return a candidate as a code."""
        if not isinstance(candidate, np.ndarray):
            return candidate
        return BinaryCode.from_generator(candidate) if self.generates else BinaryCode(candidate)


class FoundClass:
    """A class while it grows. Its group is sought only when it is asked for."""

    def __init__(self, candidate: Candidate, index: int, settings: Settings) -> None:
        self._candidate = candidate.copy() if isinstance(candidate, np.ndarray) else candidate
        self.members, self._settings = array("q", (index,)), settings
        self.undecided: tuple[int, ...] = ()

    @cached_property
    def code(self) -> CodeOrSystem:
        """The first member."""
        return self._settings.code_of(self._candidate)

    @cached_property
    def group_order(self) -> tuple[int, bool]:
        """The order of its verified group, and whether that is complete."""
        group = automorphism_group(self.code, effort=self._settings.effort)
        return group.order, group.complete


def forms_of(candidates: Sequence[Candidate], settings: Settings) -> list[Form | None]:
    """Return the form of each candidate, or None where there is none within reach. Threads may call this at once."""
    forms: list[Form | None] = [None] * len(candidates)
    shapes: dict[tuple[tuple[int, ...], bool], dict[int, Array]] = {}
    for place, candidate in enumerate(candidates):
        if isinstance(candidate, np.ndarray):
            shapes.setdefault((candidate.shape, settings.generates), {})[place] = candidate
        elif type(candidate) is BinaryCode:
            checks = candidate.parity_check_matrix
            shapes.setdefault((checks.shape, False), {})[place] = checks
    for (_, generates), matrices in shapes.items():
        if len(matrices) >= _LEAST_BATCH:
            keys = _easy_keys(frozen(np.array(list(matrices.values()))), generates, _budget(settings))
            for place, key in zip(matrices, keys, strict=True):
                forms[place] = None if key is None else Form("canonical", key)
    return [form or _form_of(settings.code_of(each), settings) for form, each in zip(forms, candidates, strict=True)]


def _budget(settings: Settings) -> Budget:
    return Budget.of(settings.effort * _SHARE_OF_A_FORM, "the canonical form")


def _form_of(code: CodeOrSystem, settings: Settings) -> Form | None:
    if isinstance(code, BinaryCode) and (found := normal_form(code)) is not None:
        return Form("theorem", *found)
    with suppress(LimitError):
        return Form("canonical", canonical_key(code, _budget(settings))[1])
    return None


def _easy_keys(stack: Array, generates: bool, budget: Budget) -> Iterator[str | None]:
    """Yield what `canonical_key` gives for each matrix whose order comes quickly."""
    from ..algebra.echelon_kernels import reduce_stack  # They load numba.
    from ..search.canonical import VERSION, easy_orders

    count, height, length = stack.shape
    orders = easy_orders(stack, generates, budget)
    is_found = orders[:, 0] >= 0
    if not is_found.any():
        yield from [None] * count
        return
    if (np.sort(orders[is_found], axis=1) != np.arange(length)).any():
        raise VerificationError("the search gave an order of the positions that is no permutation")
    rows, ranks = np.zeros((count, max(height, length), length + 63 >> 6), np.uint64), np.full(count, -1)
    reduce_stack(stack, orders, rows, ranks)
    for reduced, rank in zip(rows, ranks.tolist(), strict=True):
        dimension = rank if generates else length - rank
        is_given = (2 * dimension < length) == generates
        smaller = reduced[:rank] if is_given else reduced[rank:length]
        yield f"v{VERSION}:{spelled(length, dimension, smaller)}" if rank >= 0 else None


class Classifier:
    """Takes the codes one by one. Where forms cannot decide, it compares the groups, and then the codes."""

    def __init__(self, settings: Settings) -> None:
        self.classes: list[FoundClass] = []
        self.count, self._settings = 0, settings
        self._by_key: dict[Hashable, FoundClass] = {}
        self._orders: dict[Hashable, tuple[CodeOrSystem, Array]] = {}
        self._by_kind: dict[str | None, list[int]] = {}

    def add(self, candidate: Candidate, form: Form | None) -> None:
        """Put the next code into its class."""
        found = None if form is None else self._by_key.get(form.key)
        if form is not None and form.order is not None:
            self._require_joined(self._settings.code_of(candidate), form.key, form.order)
        if found is None:
            found = self._new_or_equivalent(candidate, None if form is None else form.kind)
            if form is not None:
                self._by_key[form.key] = found
        if found.members[-1] != self.count:
            found.members.append(self.count)
        self.count += 1

    def _require_joined(self, code: Any, key: Hashable, order: Array) -> None:
        """Check the permutation that a theorem gives, to the first code with this key."""
        first, first_order = self._orders.setdefault(key, (code, order))
        if len(code.broken_relations(Permutation(first_order[np.argsort(order)]), first)):
            raise VerificationError(f"the normal form does not take {code} to {first}")

    def _new_or_equivalent(self, candidate: Candidate, kind: str | None) -> FoundClass:
        new = FoundClass(candidate, self.count, self._settings)
        rivals = [
            number for other, numbers in self._by_kind.items() if kind is None or other != kind for number in numbers
        ]
        for number in rivals:
            try:
                if self._are_equivalent(new, self.classes[number]):
                    return self.classes[number]
            except LimitError:
                new.undecided += (number,)
        for number in new.undecided:
            self.classes[number].undecided += (len(self.classes),)
        self._by_kind.setdefault(kind, []).append(len(self.classes))
        self.classes.append(new)
        return new

    def _are_equivalent(self, new: FoundClass, old: FoundClass) -> bool:
        if _size(new.code) != _size(old.code):
            return False
        if new.code == old.code:
            return True
        (ours, is_whole), (theirs, also_whole) = new.group_order, old.group_order
        if is_whole and also_whole and ours != theirs:
            return False
        return equivalence(new.code, old.code, effort=self._settings.effort) is not None


def _size(code: CodeOrSystem) -> tuple[int, ...]:
    return code.length, *(each.dimension for each in as_system(code).codes)
