"""Looks for a permutation from one code to another, or for an invariant that tells them apart."""

from collections.abc import Iterator

import numpy as np

from ..algebra.bits import row_reduce
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.subspace import Subspace
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.structure import digits
from ..runtime.errors import OutOfReach
from ..runtime.progress import stage
from .paper.theorems import theorem_for
from .proposal import Comparison
from .routes import in_order
from .state import SearchState


def compare(first: BinaryCode, second: BinaryCode, effort: float) -> Comparison:
    """Decide by the routes that bound a group, in the same order, or raise `OutOfReach`."""
    ours, theirs = SearchState(first, None, effort), SearchState(second, None, effort)
    for name, left, right in _numbers(first, second):
        if left != right:
            return Comparison.differing(name, digits(left), digits(right))
    if first.has_same_words(second):
        return Comparison(Permutation(np.arange(first.length)), "the codes have the same words")
    obstacle = ""
    for route in in_order(first):
        if route.compare is not None:
            try:
                with stage(route.name):
                    return route.compare(ours, theirs, route.budget(effort))
            except OutOfReach as limit:
                obstacle = limit.obstacle
    raise OutOfReach(
        f"undecided: no permutation and no differing invariant was found, and {obstacle}",
        "a higher effort may decide it",
    )


def _numbers(first: BinaryCode, second: BinaryCode) -> Iterator[tuple[str, int, int]]:
    yield "the length", first.length, second.length
    yield "the dimension", first.dimension, second.dimension
    if first == second:
        return
    if (ours := theorem_for(first)) and (theirs := theorem_for(second)):
        yield "the order of the automorphism group", ours.order, theirs.order
    grams = [Subspace.of(code).gram for code in (first, second)]
    left, right = (len(gram) - len(row_reduce(gram)[1]) for gram in grams)
    yield "the dimension of the hull", left, right
