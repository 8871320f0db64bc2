"""Looks for a permutation from one code or system to another, or for an invariant that tells them apart."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..algebra.bits import row_reduce
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.subspace import Subspace
from ..algebra.codes.system import CodeOrSystem, CodeSystem, as_system
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.structure import digits
from ..runtime.errors import OutOfReach
from ..runtime.progress import stage
from .paper.equivalence import normal_form
from .paper.theorems import theorem_for
from .proposal import Comparison
from .schedule import attempts
from .state import SearchState


def compare(first: CodeOrSystem, second: CodeOrSystem, effort: float) -> Comparison:
    """Decide by the methods that bound a group, in the same order, or raise `OutOfReach`."""
    if isinstance(first, CodeSystem) or isinstance(second, CodeSystem):
        first, second = as_system(first), as_system(second)
    ours, theirs = SearchState(first, None, effort), SearchState(second, None, effort)
    for name, left, right in _sizes(ours.system, theirs.system):
        if left != right:
            return Comparison.differing(name, left, right)
    if ours.is_single and (found := _without_search(ours.code, theirs.code)) is not None:
        return found
    obstacle = ""
    for attempt in attempts(ours):
        if attempt.method.compare is not None:
            try:
                with stage(attempt.name):
                    return attempt.method.compare(ours, theirs, attempt.budget(effort))
            except OutOfReach as limit:
                obstacle = limit.obstacle
    raise OutOfReach(
        f"undecided: no permutation and no differing invariant was found, and {obstacle}",
        "a higher effort may decide it",
    )


def _sizes(first: CodeSystem, second: CodeSystem) -> Iterator[tuple[str, object, object]]:
    yield "the length", first.length, second.length
    yield "the number of codes", len(first.codes), len(second.codes)
    for number, (left, right) in enumerate(zip(first.codes, second.codes, strict=True), start=1):
        yield "the dimension" + f" of code {number}" * (len(first.codes) > 1), left.dimension, right.dimension
    ours, theirs = Counter(first.colours or ()), Counter(second.colours or ())
    for colour in (*ours, *theirs):
        yield f"the number of positions with the colour {colour!r}", ours[colour], theirs[colour]
    yield "the number of lists of blocks", len(first.block_lists), len(second.block_lists)
    for lists in zip(first.block_lists, second.block_lists, strict=True):
        before, after = (Counter(map(len, blocks)) for blocks in lists)
        for size in sorted({*before, *after}):
            yield f"the number of blocks of size {size}", before[size], after[size]


def _without_search(first: BinaryCode, second: BinaryCode) -> Comparison | None:
    """Decide by equality, by the theorems, or by the hull."""
    if first.has_same_words(second):
        return Comparison(Permutation(np.arange(first.length)), "the codes have the same words")
    if (ours := theorem_for(first)) and (theirs := theorem_for(second)) and ours.order != theirs.order:
        return Comparison.differing("the order of the automorphism group", digits(ours.order), digits(theirs.order))
    if (source := normal_form(first)) and (target := normal_form(second)):
        if source[0] != target[0]:
            return Comparison(None, "the cross-ratios of the bases differ, in every order and under every squaring")
        return Comparison(Permutation(target[1][np.argsort(source[1])]), "the bases have the same cross-ratios")
    grams = [Subspace.of(code).gram for code in (first, second)]
    left, right = (len(gram) - len(row_reduce(gram)[1]) for gram in grams)
    return None if left == right else Comparison.differing("the dimension of the hull", left, right)
