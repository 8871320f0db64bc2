"""What a `VerifiedGroup` needs of the way in which its elements are held."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Protocol

from ...codes.system import CodeOrSystem
from ..permutation import Permutation

_NAMED_BY_ORDERS = {
    "Q8": {1: 1, 2: 1, 4: 6},
    "A4": {1: 1, 2: 3, 3: 8},
    "S4": {1: 1, 2: 9, 3: 8, 4: 6},
    "A5": {1: 1, 2: 15, 3: 20, 5: 24},
}


class Structure(Protocol):
    """A numbering of a group's elements, which serves both to list and to sample them."""

    @property
    def order(self) -> int:
        """The number of elements."""

    def element(self, index: int) -> Permutation:
        """Return the element with this number. Number 0 is the identity."""

    def describe(self) -> str | None:
        """Name the group in the notation of the ATLAS. This serves only for groups out of `group_name`'s reach."""


class Members(Protocol):
    """Some of a group's elements."""

    def __contains__(self, permutation: Permutation) -> bool: ...


class KnownGroup(Structure, Protocol):
    """A group that is described without generators, and can tell whether some permutations generate it."""

    @property
    def table(self) -> Members | None:
        """The elements in the paper's form, where the description gives them."""

    def is_generated_by(self, code: CodeOrSystem, generators: Sequence[Permutation]) -> bool:
        """Return true only if these automorphisms of the code are shown to make this order, neither less nor more."""


def digits(order: int) -> str:
    """Write an order in full. `str` refuses past 4300 digits, which 1600! has."""
    return str(Decimal(order))


def nth_arrangement(size: int, index: int) -> list[int]:
    """Return permutation number `index` of `size` points, starting from the identity."""
    remaining, images = list(range(size)), []
    while remaining:
        index, choice = divmod(index, len(remaining))
        images.append(remaining.pop(choice))
    return images


def name_from_orders(element_orders: Iterable[int] | Mapping[int, int]) -> str:
    """Name a small group where its element orders fix it, and else give its order in brackets."""
    counts = Counter(element_orders)
    order = counts.total()
    half = order // 2
    if order in counts:
        return f"C{order}"
    if math.lcm(*counts) == 2:
        return f"C2^{order.bit_length() - 1}"
    if order % 2 == 0 and half in counts and counts[2] == half + (half % 2 == 0):
        return "S3" if order == 6 else f"D{order}"
    return next((name for name, known in _NAMED_BY_ORDERS.items() if counts == known), f"[{order}]")
