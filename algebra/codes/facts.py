"""What is known of a code from the way it was made, and what of that passes to a code made from it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ..bits import Array
from ..fields.field import Field

Candidates = Callable[[], Iterable[Array]]
"""Lists permutations that may be automorphisms, as arrays of images. The code tests each before it offers it."""

POINT_ZERO = -1
_MOST_MAKERS = 32


@dataclass(frozen=True)
class Construction:
    """The function of `rsaut.codes`, or the method, that made a code, with its arguments."""

    maker: str
    arguments: dict[str, Any]

    @property
    def size(self) -> int:
        """The number of makers, with those that made the codes among the arguments."""
        inner = (each.facts.construction for each in self.arguments.values() if hasattr(each, "facts"))
        return 1 + sum(construction.size for construction in inner if construction)


@dataclass(frozen=True)
class Locators:
    """A code as the words c with Σ c_j·X_j^(first_root + t) = 0 for t < zero_count, which algebraic decoding needs.

    The locator X_j of symbol j is α^(root_step·points[j]), or 0 where `points` has POINT_ZERO. Then the first
    root is 0. The bits of a symbol are its coefficients of the α^basis[i], so a BCH code has the basis (0,).
    """

    field: Field
    first_root: int
    root_step: int
    zero_count: int
    points: range | tuple[int, ...]
    basis: tuple[int, ...] = (0,)


@dataclass(frozen=True, eq=False)
class Facts:
    """A code's name, a proved lower bound on its distance, and the rest of what its matrix does not show."""

    name: str | None = None
    designed_distance: int = 1
    symmetries: Candidates = tuple
    construction: Construction | None = None
    locators: Locators | None = None
    extension_name: str | None = None
    extension_symmetries: Candidates = tuple
    """The candidates that move the parity bit of the extension."""
    by_degree: bool = False
    """Whether position j holds the coefficient of x^j, so that other systems list the bits in reverse."""


def derived(
    construction: Construction, name: str, distance: int, symmetries: Candidates, locators: Locators | None
) -> Facts:
    """Return the facts of a code made from the codes in `construction`, whose names fill the braces of `name`.

    It does not remember them if they know nothing that their checks do not show, or if the construction has grown long.
    """
    parts = {key: each for key, each in construction.arguments.items() if hasattr(each, "facts")}
    if construction.size > _MOST_MAKERS or not any(
        part.facts.construction or part.designed_distance > 2 for part in parts.values()
    ):
        return Facts(designed_distance=distance, locators=locators)
    names = {key: f"({part})" if len(parts) > 1 and " " in str(part) else part for key, part in parts.items()}
    is_named = any(part.facts.name for part in parts.values())
    return Facts(name.format(**names) if is_named else None, distance, symmetries, construction, locators)


def of_dual(code: Any) -> Facts:
    """Return the facts of the dual."""
    return derived(Construction("dual", {"code": code}), "dual of {code}", 1, code.facts.symmetries, None)


def of_extension(code: Any) -> Facts:
    """Return the facts of the code with a parity bit. That adds the zero 1 to β, β², …, and has the locator 0."""
    old, locators = code.facts.locators, None
    if old is not None and old.basis == (0,) and old.first_root == 1:
        locators = replace(old, first_root=0, zero_count=old.zero_count + 1, points=(*old.points, POINT_ZERO))
    distance = code.designed_distance + code.designed_distance % 2
    name = code.facts.extension_name or "extended {code}"
    return derived(Construction("extend", {"code": code}), name, distance, partial(_extended, code.facts), locators)


def of_shortening(code: Any, removed: Array) -> Facts:
    """Return the facts of the code that is shortened at the sorted positions."""
    construction, kept = _without("shorten", code, removed)
    symmetries = partial(_relabelled, code.facts, kept)
    name = f"{{code}} shortened to {len(kept)} bits"
    facts = derived(construction, name, code.designed_distance, symmetries, _locators_at(code.facts.locators, kept))
    return replace(facts, by_degree=code.facts.by_degree and kept[-1] == len(kept) - 1)


def of_puncturing(code: Any, removed: Array) -> Facts:
    """Return the facts of the code that is punctured at the sorted positions."""
    construction, kept = _without("puncture", code, removed)
    distance, name = max(1, code.designed_distance - len(removed)), f"{{code}} punctured to {len(kept)} bits"
    return derived(construction, name, distance, partial(_relabelled, code.facts, kept), None)


def of_permuting(code: Any, images: Array) -> Facts:
    """Return the facts of the code whose bit p has moved to `images[p]`."""
    construction, origins = Construction("permuted", {"code": code, "permutation": images.tolist()}), np.argsort(images)
    symmetries, locators = partial(_relabelled, code.facts, origins), _locators_at(code.facts.locators, origins)
    return derived(construction, "permuted {code}", code.designed_distance, symmetries, locators)


def of_pair(maker: str, name: str, a: Any, b: Any, distance: int = 1) -> Facts:
    """Return the facts of a code that every common automorphism of two codes keeps."""
    return derived(Construction(maker, {"a": a, "b": b}), name, distance, partial(_of_either, a.facts, b.facts), None)


def _without(maker: str, code: Any, removed: Array) -> tuple[Construction, Array]:
    return Construction(maker, {"code": code, "positions": removed.tolist()}), np.delete(
        np.arange(code.length), removed
    )


def _locators_at(locators: Locators | None, origins: Array) -> Locators | None:
    """Follow bits to their new positions. Symbols of several bits are let go, since they may be torn apart."""
    if locators is None or locators.basis != (0,):
        return None
    return replace(locators, points=tuple(np.array(locators.points)[origins].tolist()))


def _extended(facts: Facts) -> Iterator[Array]:
    for images in facts.symmetries():
        yield np.append(images, len(images))
    yield from facts.extension_symmetries()


def _relabelled(facts: Facts, origins: Array) -> Iterator[Array]:
    """Carry the candidates over to new positions, of which number p is the old `origins[p]`."""
    for images in facts.symmetries():
        places = np.full(len(images), -1)
        places[origins] = np.arange(len(origins))
        if (moved := places[images[origins]]).min() >= 0:
            yield moved


def _of_either(first: Facts, second: Facts) -> Iterator[Array]:
    yield from first.symmetries()
    yield from second.symmetries()
