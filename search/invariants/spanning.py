"""The route `graph`: the automorphisms of a small code, as those of a coloured graph of positions and words."""

import numpy as np

from ...algebra.bits import Array, combine, extend_basis, pack
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.weights import MAX_DIMENSION, all_weights, smaller_side, words_of
from ...algebra.proof import CODE, DUAL, Proof, Recipe, Step, WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..backtrack.tree import Tree, isomorphism
from ..backtrack.word_graph import WordGraph
from ..proposal import Bound, Comparison, Proposal
from ..route import Route
from ..state import SearchState

MAX_EDGES = 20_000_000
_QUICK = 16
_REMEDY = "the method 'auto' tries the other bounds too, and gives a verified subgroup at least"


def _prove(state: SearchState, budget: Budget) -> Proposal:
    """Propose the symmetries of the smallest weight classes that span the code or its dual."""
    graph, classes, _ = _spanning_graph(state.code, budget)
    group = Tree(graph, [], budget).search(budget)
    proof = Proof("the graph method", (Step("which span it, so their symmetries are the whole group"),), classes)
    if not classes:
        proof = Proof("the graph method", (Step("every permutation keeps this code"),))
    return Proposal(list(group.generators()), Bound(group.order, proof, exact=True), group.order, group)


def _compare(ours: SearchState, theirs: SearchState, budget: Budget) -> Comparison:
    (first, _, left), (second, _, right) = _spanning_graph(ours.code, budget), _spanning_graph(theirs.code, budget)
    side = _side(ours.code).phrase()
    if (weight := next((w for w, count in enumerate(left) if count != right[w]), None)) is not None:
        return Comparison.differing(f"the number of words of weight {weight} in {side}", left[weight], right[weight])
    if (permutation := isomorphism(first, second, [], budget)) is None:
        return Comparison(
            None, f"the weights agree, but the graphs of weight classes that span {side} are not isomorphic"
        )
    return Comparison(permutation, f"it matches whole weight classes that span {side}")


def _side(code: BinaryCode) -> Recipe:
    return DUAL if code.redundancy <= code.dimension else CODE


def _spanning_graph(code: BinaryCode, budget: Budget) -> tuple[WordGraph, tuple[WordClass, ...], list[int]]:
    """Return the graph whose symmetries are the code's, its classes, and the weights of the smaller side."""
    if (smaller := min(code.dimension, code.redundancy)) > MAX_DIMENSION:
        raise OutOfReach(f"the graph method stops at min(K, N−K) = {MAX_DIMENSION}, and {code} has {smaller}", _REMEDY)
    columns, rank = smaller_side(code)
    budget.spend(rank << rank)
    weights = all_weights(columns, rank)
    sizes = np.bincount(weights, minlength=code.length + 1)
    firsts = np.unique(columns, return_index=True)[1]
    rows, recipe = pack(words_of(1 << np.arange(rank), columns)), Recipe("words", (_side(code),))
    classes = tuple(
        WordClass(recipe, weight, combine(sums.astype(np.uint64)[:, None], rows))
        for weight, sums in _spanning_classes(weights, sizes, rank, len(firsts)).items()
    )
    # Equal columns are twins, so the graph needs a word's bit at only one of them.
    shown = pack(np.isin(np.arange(code.length), firsts)[None])
    return WordGraph(code.length, [each.words & shown for each in classes], code), classes, sizes.tolist()


def _spanning_classes(weights: Array, sizes: Array, rank: int, positions: int) -> dict[int, Array]:
    """Take whole weight classes, smallest first, skipping any that adds nothing to the span."""
    classes: dict[int, Array] = {}
    basis: list[int] = []
    for weight in sorted(np.flatnonzero(sizes).tolist(), key=sizes.__getitem__):
        if len(basis) == rank:
            break
        words = np.flatnonzero(weights == weight)
        if extend_basis(basis, words):
            classes[weight] = words
        if (edges := sum(map(len, classes.values())) * positions // 2) > MAX_EDGES:
            raise OutOfReach(f"the graph would have about {edges} edges, past the limit of {MAX_EDGES}", _REMEDY)
    return classes


GRAPH = Route("graph", 1, lambda code: 0 if min(code.dimension, code.redundancy) <= _QUICK else 4, _prove, _compare)
