"""What a certificate needs besides the code: invariant words, a base, and automorphisms that fix its beginnings."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.system import CodeOrSystem, CodeSystem, as_system
from ...algebra.groups.permutation import Permutation
from ...algebra.proof import CODE, DUAL, Proof, WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ...runtime.progress import stage
from ..invariants.partitions import block_words, partitions
from ..schedule import GRAPH, INVARIANTS, LIGHTEST, PROJECTOR, ROWS, WORDS, attempts
from ..state import SearchState
from .row_words import row_classes

_WITHOUT_THEOREMS = (LIGHTEST, GRAPH, PROJECTOR, INVARIANTS, WORDS)
_SHARE_OF_METHODS = 0.25
"""The checker is slower than the search and uses no symmetry, so it could not repeat a longer one."""
_SHARE_OF_TREE = 0.25
"""Of one effort. The checker takes many times as long for each node, so it could not repeat a larger tree."""


@dataclass(frozen=True)
class Witness:
    """With these words, fixing the base makes all colours differ."""

    classes: tuple[WordClass, ...]
    base: list[int]
    generators: list[Array]
    """Those that fix the first positions of the base generate all automorphisms that do."""
    pruning: list[Array]
    """Further automorphisms, which spare branches where a position is refuted."""
    order: int


def witnesses(
    code: CodeOrSystem, generators: Sequence[Permutation], proof: Proof | None, effort: float = 1
) -> Iterator[Witness]:
    """Yield proofs that cite no theorem: the bound's own if it is one, and then those of the methods by words."""
    tried = set()
    for classes in _sets_of_words(code, generators, proof, effort):
        if classes not in tried:
            tried.add(classes)
            with suppress(OutOfReach):
                yield _witness(code, generators, classes, Budget.of(effort * _SHARE_OF_TREE, "the proof's tree"))


def _sets_of_words(
    code: CodeOrSystem, generators: Sequence[Permutation], proof: Proof | None, effort: float
) -> Iterator[tuple[WordClass, ...]]:
    if proof is not None and proof.classes:
        yield proof.classes
    whole = SearchState(code, None, effort)
    for attempt in attempts(whole):
        if attempt.method is ROWS:
            with suppress(OutOfReach):
                yield row_classes(whole.code, attempt.budget(effort))
        elif attempt.method in _WITHOUT_THEOREMS:
            state = SearchState(code, None, effort * _SHARE_OF_METHODS)
            state.known = list(generators)
            with suppress(OutOfReach):
                found = attempt.prove(state).bound.proof
                assert found is not None
                yield found.classes


def _witness(
    code: CodeOrSystem, generators: Sequence[Permutation], classes: tuple[WordClass, ...], budget: Budget
) -> Witness:
    from ..engine.tree import SearchTree

    with stage("the proof's tree"):
        graph = SearchState(code, None, 1).graph(classes)
        tree = SearchTree.on_best_base(graph, generators, budget, for_checker=True)
        order = tree.group(budget).order
    moves, further = ([each.images for each in some] for some in (tree.generators(), tree.further_symmetries()))
    # Twins share a vertex of the graph. The checker fixes them one by one, and is given the swaps of neighbours.
    vertices = dict.fromkeys([*tree.base, *(vertex for vertex, members in enumerate(graph.twins) if len(members) > 1)])
    base = [int(position) for vertex in vertices for position in graph.twins[vertex]]
    swaps = [_swap(code.length, *pair) for members in graph.twins for pair in pairwise(members)]
    if swaps:
        classes = tuple({(each.recipe, each.weight): each for each in (*classes, *_twin_classes(code))}.values())
    if swaps and isinstance(code, CodeSystem):  # No class of words shows the checker which twins all the codes share.
        base = list(dict.fromkeys([*base, *range(code.length)]))
    return Witness(classes, base, [*moves, *swaps], further, order)


def _swap(length: int, first: int, second: int) -> Array:
    images = np.arange(length)
    images[[first, second]] = second, first
    return images


def _twin_classes(code: CodeOrSystem) -> Iterator[WordClass]:
    """Yield the blocks of equal columns, in the generator matrix and in the checks."""
    for number, member in enumerate(as_system(code).codes):
        for rows, side in ((member.generator_matrix, CODE), (member.parity_check_matrix, DUAL)):
            if len(rows):
                blocks = block_words(*next(partitions(rows, side.of_member(number))))
                yield from (WordClass(blocks.recipe, weight, words) for weight, words in blocks.classes().items())
