"""What a certificate needs besides the code: invariant words, a base, and automorphisms that fix its beginnings."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.groups.permutation import Permutation
from ...algebra.proof import CODE, DUAL, Proof, WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ...runtime.progress import stage
from ..backtrack.pruning import orbit_leaders
from ..backtrack.tree import Tree
from ..backtrack.word_graph import WordGraph
from ..invariants.codes import INVARIANTS
from ..invariants.light import FEW_WORDS, WORDS
from ..invariants.partitions import block_words, partitions
from ..invariants.projector import PROJECTOR
from ..invariants.spanning import GRAPH
from ..routes import attempt, in_order
from ..shift.rows import ROWS
from ..state import SearchState
from .row_words import row_classes

_WITHOUT_THEOREMS = (GRAPH, PROJECTOR, FEW_WORDS, INVARIANTS, WORDS)
_SHARE_OF_ROUTES = 0.25
"""The checker is slower than the search and uses no symmetry, so it could not repeat a longer one."""
_SHARE_OF_TREE = 0.25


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
    code: BinaryCode, generators: Sequence[Permutation], proof: Proof | None, effort: float = 1
) -> Iterator[Witness]:
    """Yield proofs that cite no theorem: the bound's own if it is one, and then those of the routes by words."""
    tried = set()
    for classes in _sets_of_words(code, generators, proof, effort):
        if classes not in tried:
            tried.add(classes)
            with suppress(OutOfReach):
                yield _witness(code, generators, classes, Budget.of(effort * _SHARE_OF_TREE, "the proof's tree"))


def _sets_of_words(
    code: BinaryCode, generators: Sequence[Permutation], proof: Proof | None, effort: float
) -> Iterator[tuple[WordClass, ...]]:
    if proof is not None and proof.classes:
        yield proof.classes
    for route in in_order(code):
        if route is ROWS:
            with suppress(OutOfReach):
                yield row_classes(code, route.budget(effort))
        elif route in _WITHOUT_THEOREMS:
            state = SearchState(code, None, effort * _SHARE_OF_ROUTES)
            state.known = list(generators)
            with suppress(OutOfReach):
                found = attempt(route, state).bound.proof
                assert found is not None
                yield found.classes


def _witness(
    code: BinaryCode, generators: Sequence[Permutation], classes: tuple[WordClass, ...], budget: Budget
) -> Witness:
    with stage("the proof's tree"):
        graph = WordGraph(code.length, [each.words for each in classes], code)
        tree = Tree(graph, generators, budget, pairs=False)  # The checker does not colour by pairs.
        tree.pruned = []
        order = tree.search(budget).order
        pruning = {move.tobytes(): move for moves, cell in tree.pruned for move in _needed(moves, cell, budget)}
    moves, further = ([graph.lift(move, graph).images for move in some] for some in (tree.moves, pruning.values()))
    # Twins share a vertex of the graph. The checker fixes them one by one, and is given the swaps of neighbours.
    vertices = dict.fromkeys([*tree.path.base, *np.flatnonzero(graph.sizes > 1).tolist()])
    base = [int(position) for vertex in vertices for position in graph.twins[vertex]]
    swaps = [_swap(code.length, *pair) for members in graph.twins for pair in pairwise(members)]
    if swaps:
        classes = tuple({(each.recipe, each.weight): each for each in (*classes, *_twin_classes(code))}.values())
    return Witness(classes, base, [*moves, *swaps], further, order)


def _swap(length: int, first: int, second: int) -> Array:
    images = np.arange(length)
    images[[first, second]] = second, first
    return images


def _twin_classes(code: BinaryCode) -> Iterator[WordClass]:
    """Yield the blocks of equal columns, in the generator matrix and in the checks."""
    for rows, side in ((code.generator_matrix, CODE), (code.parity_check_matrix, DUAL)):
        if len(rows):
            blocks = block_words(*next(partitions(rows, side)))
            yield from (WordClass(blocks.recipe, weight, words) for weight, words in blocks.classes().items())


def _needed(moves: Array, cell: Array, budget: Budget) -> list[Array]:
    """Return a few of the moves that have the same orbits in a cell as all."""
    needed, leaders = list[Array](), np.arange(moves.shape[1])
    for move in moves:
        if (leaders[move[cell]] != leaders[cell]).any():
            needed.append(move)
            leaders = orbit_leaders(move[None], budget, leaders)
    return needed
