"""The graph method: whole weight classes that span the code or its dual have just the code's symmetries."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...algebra.bits import Array, combine, extend_basis, pack, weights_of
from ...algebra.codes.weights import MAX_DIMENSION, all_weights, smaller_side, words_of
from ...algebra.proof import CODE, DUAL, Proof, Recipe, Step, WordClass, in_words
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..proposal import Comparison, Proposal
from ..state import SearchState
from .collection import differing_count, whole_group

Choice = Callable[[SearchState, Budget], list[WordClass]]

_MOST_EDGES = 20_000_000
"""A larger graph would reach further codes, at 4 bytes and 2 steps an edge for each round of refinement."""
_SHORT_LISTING = 10**7
"""Steps for each side. More would reach heavier words, and delay the other methods where it does not."""
_WORDS_OF = Recipe("words", (CODE,)), Recipe("words", (DUAL,))
_REMEDY = "the method 'auto' tries the other bounds too, and gives a verified subgroup at least"


def lightest(state: SearchState, budget: Budget) -> list[WordClass]:
    """Take the classes by weight, if a short listing reaches those that span."""
    from ..engine.lightest import lightest_classes

    side = lightest_classes(state.reduced, _SHORT_LISTING, budget)[0]
    if not side.spans:
        raise OutOfReach("the lightest words do not span the code", _REMEDY)
    recipe, classes, start = _WORDS_OF[side.of_dual], [], 0
    for weight, count in enumerate(np.bincount(weights_of(side.words)).tolist()):
        if count:
            classes.append(WordClass(recipe, weight, side.words[start : start + count]))
            start += count
    return classes


def rarest(state: SearchState, budget: Budget) -> list[WordClass]:
    """Count all weights of the smaller side, and take the smallest classes first."""
    code = state.code
    if (smaller := min(code.dimension, code.redundancy)) > MAX_DIMENSION:
        raise OutOfReach(f"the graph method stops at min(K, N−K) = {MAX_DIMENSION}, and {code} has {smaller}", _REMEDY)
    columns, rank = smaller_side(code)
    budget.spend(rank << rank)
    rows = pack(words_of(1 << np.arange(rank), columns))
    recipe = _WORDS_OF[code.redundancy <= code.dimension]
    return [
        WordClass(recipe, weight, combine(sums.astype(np.uint64)[:, None], rows))
        for weight, sums in _spanning_classes(all_weights(columns, rank), rank, len(np.unique(columns))).items()
    ]


def _spanning_classes(weights: Array, rank: int, positions: int) -> dict[int, Array]:
    """Skip any class that adds nothing to the span."""
    sizes, classes, basis = np.bincount(weights), dict[int, Array](), list[int]()
    for weight in sorted(np.flatnonzero(sizes).tolist(), key=sizes.__getitem__):
        if len(basis) == rank:
            break
        words = np.flatnonzero(weights == weight)
        if extend_basis(basis, words):
            classes[weight] = words
        if (edges := sum(map(len, classes.values())) * positions // 2) > _MOST_EDGES:
            raise OutOfReach(f"the graph would have about {edges} edges, past the limit of {_MOST_EDGES}", _REMEDY)
    return classes


def _of_each_code(choose: Choice, state: SearchState, budget: Budget) -> list[WordClass]:
    return [
        WordClass(each.recipe.of_member(number), each.weight, each.words) if number else each
        for number, member in enumerate(state.members)
        for each in choose(member, budget)
    ]


def _prove(choose: Choice, state: SearchState, budget: Budget) -> Proposal:
    from ..engine.tree import SearchTree

    classes = _of_each_code(choose, state, budget)
    group = SearchTree.on_best_base(state.graph(classes), [], budget).group(budget)
    if not state.is_single:
        claim = "a search found all symmetries that keep the whole system"
    elif classes:
        claim = "which span it, so their symmetries are the whole group"
    else:
        claim = "every permutation keeps this code"
    return whole_group(group, Proof("the graph method", (Step(claim),), tuple(classes)))


def _compare(choose: Choice, ours: SearchState, theirs: SearchState, budget: Budget) -> Comparison:
    from ..engine.tree import isomorphism

    first, second = _of_each_code(choose, ours, budget), _of_each_code(choose, theirs, budget)
    left, right = ({(each.recipe, each.weight): each.count for each in classes} for classes in (first, second))
    for recipe, weight in left:
        if (count := right.get((recipe, weight))) not in (None, left[recipe, weight]):
            return differing_count(recipe, weight, left[recipe, weight], count)
    if left != right:
        return Comparison(
            None, f"the graph method takes {in_words(first)} for one, and {in_words(second)} for the other"
        )
    if (permutation := isomorphism(ours.graph(first), theirs.graph(second), [], budget)) is None:
        return Comparison(None, f"no match of {in_words(first)} takes one code to the other")
    return Comparison(permutation, f"it matches {in_words(first)}")


prove_by_lightest, compare_by_lightest = partial(_prove, lightest), partial(_compare, lightest)
prove_by_rarest, compare_by_rarest = partial(_prove, rarest), partial(_compare, rarest)
