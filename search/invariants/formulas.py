"""Lists the codes that duals, intersections and Schur products make of some codes. Automorphisms keep them all."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from ...algebra.proof import Recipe

Code = TypeVar("Code")


class Arithmetic(Protocol[Code]):
    """Exact operations on codes, in some representation."""

    def dual(self, code: Code, /) -> Code:
        """Return the orthogonal words."""

    def sum(self, left: Code, right: Code, /) -> Code:
        """Return the span of both."""

    def product(self, left: Code, right: Code, /) -> Code:
        """Return the span of the bitwise products."""

    def key(self, code: Code, /) -> object:
        """Return what tells the code from others, or None for the zero code and for the whole space."""


@dataclass(frozen=True)
class Invariant(Generic[Code]):
    """A code, its dual, and how it is made."""

    code: Code
    dual: Code
    recipe: Recipe


def invariants(seeds: Iterable[tuple[Code, Recipe]], arithmetic: Arithmetic[Code]) -> Iterator[Invariant[Code]]:
    """Yield each new code, then its dual. Short formulas come first: those that name the seeds fewest times."""
    by_length: defaultdict[int, list[Invariant[Code]]] = defaultdict(list)
    seen: set[object] = {None}

    def record(code: Code, recipe: Recipe, length: int) -> list[Invariant[Code]]:
        if arithmetic.key(code) in seen:
            return []
        dual = arithmetic.dual(code)
        both = [Invariant(code, dual, recipe), Invariant(dual, code, recipe.dual())]
        if arithmetic.key(code) == arithmetic.key(dual):
            both.pop()
        seen.update((arithmetic.key(code), arithmetic.key(dual)))
        by_length[length] += both
        return both

    for code, recipe in seeds:
        yield from record(code, recipe, 1)
    for length in itertools.count(2):
        if length > 2 * max((known for known, codes in by_length.items() if codes), default=0):
            return
        for left, right in _pairs(by_length, length):
            parts = left.recipe, right.recipe
            yield from record(arithmetic.product(left.code, right.code), Recipe("product", parts), length)
            if left is not right:
                yield from record(arithmetic.sum(left.dual, right.dual), Recipe("meet", parts).dual(), length)


def evaluate(recipe: Recipe, values: dict[Recipe, Code], arithmetic: Arithmetic[Code]) -> Code:
    """Compute a formula from other `values` of its seeds, and remember its parts there."""
    if recipe not in values:
        parts = [evaluate(part, values, arithmetic) for part in recipe.of]
        if recipe.make == "dual":
            values[recipe] = arithmetic.dual(*parts)
        elif recipe.make == "product":
            values[recipe] = arithmetic.product(*parts)
        else:
            values[recipe] = arithmetic.dual(arithmetic.sum(*map(arithmetic.dual, parts)))
    return values[recipe]


def _pairs(by_length: defaultdict[int, list[Code]], length: int) -> Iterator[tuple[Code, Code]]:
    for shorter in range(1, (length + 1) // 2):
        yield from itertools.product(by_length[length - shorter], by_length[shorter])
    if length % 2 == 0:
        yield from itertools.combinations_with_replacement(by_length[length // 2], 2)
