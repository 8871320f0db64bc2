"""The method `hidden`: automorphisms from anywhere, and the theorems for a shift that shows up among them.

Each automorphism is tested on the code, so the words that suggest it need not be a whole class.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import TYPE_CHECKING

import numpy as np

from ...algebra.bits import Array, distinct, pack, weights_of
from ...algebra.codes.code import BinaryCode
from ...algebra.groups.algorithms.generated import Generated, parts
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.chain import StabiliserChain
from ...algebra.proof import CODE, DUAL, Recipe
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..invariants.bounding import require_short
from ..invariants.collection import MOST_EDGES, edge_count
from ..proposal import Comparison, Proposal
from ..state import SearchState
from . import extended, rows
from .extension import placed
from .shifts import Shifts

if TYPE_CHECKING:
    from ..engine.graph import WordGraph

_LONGEST_SAMPLED = 2**11
"""Positions. In a longer code, chance seldom completes a class within the budget."""
_CLASSES_SAMPLED = 3
"""Of each side. Further classes are far larger, and seldom break a symmetry that these leave."""
_DRAWS = 200
"""Random elements among which a shift is sought. More would find rarer shifts, at a cycle count each."""
_PATIENCE = 3
"""These searches start from no known symmetry, so each orbit gets more steps than usual."""
_MOST_SWAPS = 64
"""Swaps of twins are tested on the code up to this many. More of them are a sign of too few words."""
_NO_SHIFT = "no shift was found to which a theorem applies"


def prove(state: SearchState, budget: Budget) -> Proposal:
    """Return the full group, or raise `OutOfReach`."""
    visible = state.shifts.constituents.grid.n if isinstance(state.shifts, Shifts) else 1
    for cycles, fixed in _shifts(state, visible, budget):
        with suppress(OutOfReach):
            return _by_theorem(state, _in_order(state.code, cycles, fixed), budget.limited(budget.left / 2))
    raise OutOfReach(_NO_SHIFT, "try the method 'auto'")


def compare(ours: SearchState, theirs: SearchState, budget: Budget) -> Comparison:
    """Put both codes in the order of their shifts, drop any parity bits, and compare them by the method `rows`."""
    orders, inner = [], []
    for state in (ours, theirs):
        if (shift := next(_shifts(state, 1, budget.twin()), None)) is None:
            raise OutOfReach(_NO_SHIFT, "")
        orders.append(_in_order(state.code, *shift))
        ordered = BinaryCode(state.code.parity_check_matrix[:, orders[-1]])
        inner.append(SearchState(ordered.puncture(range(shift[0].size, ordered.length)), None, state.effort))
    length, parities = inner[0].code.length, ours.code.length - inner[0].code.length
    if (length, inner[0].code.dimension) != (inner[1].code.length, inner[1].code.dimension):
        raise OutOfReach("the codes show different shifts", "")
    found = rows.compare(inner[0], inner[1], budget)
    if found.permutation is not None:
        within, images = found.permutation.images, np.empty_like(orders[0])
        images[orders[0]] = orders[1][np.append(within, length + within[:parities] % max(parities, 1))]
        if not len(ours.code.broken_relations(Permutation(images), theirs.code)):
            return Comparison(Permutation(images), "it takes a shift of one code to a shift of the other")
    if parities:  # An equivalence need not take parity bits to parity bits.
        raise OutOfReach("no map joins the codes without their parity bits", "")
    return found


def _shifts(state: SearchState, longer_than: int, budget: Budget) -> Iterator[tuple[Array, Array]]:
    """Learn automorphisms, and yield the cycles and fixed positions of each longer shift that shows up."""
    require_short(state)
    searches = (_symmetries(graph, budget.limited(budget.left / 2)) for graph in _graphs(state, budget))
    for found in chain([[]], searches):
        state.learn(found)
        cycles, fixed = _longest_shift(state.code.length, state.known)
        if cycles.shape[1] > longer_than:
            longer_than = cycles.shape[1]
            yield cycles, fixed


def _graphs(state: SearchState, budget: Budget) -> Iterator["WordGraph"]:
    """Yield the Tanner graph of the given checks, and then, unless a shift is known, those of sampled words."""
    from ..engine.graph import WordGraph

    code = state.code
    checks = distinct(pack(code.parity_check_matrix))
    if _edges([checks], code) <= MOST_EDGES:
        weights = weights_of(checks)
        yield WordGraph(code.length, [checks[weights == weight] for weight in np.unique(weights)])
    if code.length > _LONGEST_SAMPLED or isinstance(state.shifts, Shifts):
        return
    from ...algebra.words.saturation import probable_class  # It loads numba.

    invariants = state.invariants
    for side, recipe in sorted(((state.space, CODE), (state.space.dual(), DUAL)), key=lambda s: s[0].dimension):
        classes = [each.words for each in invariants.classes]
        lowest = 1 + max(
            (each.weight for each in invariants.classes if each.recipe == Recipe("words", (recipe,))), default=0
        )
        for _ in range(_CLASSES_SAMPLED if side.dimension else 0):
            words = probable_class(side, budget.limited(budget.left / 2), lowest)
            if words is None:
                break
            if _edges([*classes, words], code) > MOST_EDGES:
                # The words through the first position show its stabiliser, which is where an extension has its shift.
                if _edges([through := words[words[:, 0] & 1 == 1]], code) <= MOST_EDGES:
                    yield WordGraph(code.length, [through], [state.reduced], given=1)
                break
            classes, lowest = [*classes, words], int(weights_of(words[0])) + 1
            yield WordGraph(code.length, classes, [state.reduced], given=len(classes))


def _edges(classes: list[Array], code: BinaryCode) -> int:
    return sum(edge_count(words, code.length) for words in classes)


def _symmetries(graph: "WordGraph", budget: Budget) -> list[Permutation]:
    """Return as many as the budget allows. Known automorphisms are not used, as they need not keep these words."""
    from ..engine.tree import SearchTree

    tree = None
    with suppress(OutOfReach):
        tree = SearchTree.on_best_base(graph, [], budget)
        group = tree.group(budget, patience=_PATIENCE)
        if len(graph.vertex) - graph.size <= _MOST_SWAPS:
            return list(group.generators())
    return tree.generators() if tree else []


def _longest_shift(length: int, known: list[Permutation]) -> tuple[Array, Array]:
    """Return the cycles, one a row, and the fixed positions, of an element with long odd cycles of one length."""
    best, longest = Permutation.unchecked(np.arange(length)), 1
    if known:
        for images in islice(Generated(length, [each.images for each in known], 0).random_elements(), _DRAWS):
            element = Permutation.unchecked(images)
            counts = element.cycle_type()
            n = max(counts)
            if n % 2 and n > longest and counts.keys() <= {1, n} and counts.get(1, 0) in (0, counts[n]):
                best, longest = element, n
    orbits = parts(best.cycle_leaders())
    columns = [np.array([orbit[0] for orbit in orbits if len(orbit) == longest])]
    while len(columns) < longest:
        columns.append(best.images[columns[-1]])
    return np.column_stack(columns), np.array([orbit[0] for orbit in orbits if len(orbit) < longest], int)


def _in_order(code: BinaryCode, cycles: Array, fixed: Array) -> Array:
    """Return the positions symbol by symbol. Fixed ones come last, each in the row whose parity bit it is."""
    if len(fixed) > 1:
        sums = np.bitwise_xor.reduce(code.reduced_columns[cycles], axis=1)
        matches = (sums[:, None] == code.reduced_columns[fixed]).all(axis=2)
        if (matches.sum(axis=0) != 1).any() or (matches.sum(axis=1) != 1).any():
            raise OutOfReach("the fixed positions are not the parity bits of the cycles", "")
        fixed = fixed[matches.argmax(axis=1)]
    return np.append(cycles.T, fixed)


def _by_theorem(state: SearchState, places: Array, budget: Budget) -> Proposal:
    """Find the group of the code with its positions in this order, and move it back."""
    ordered = SearchState(BinaryCode(state.code.parity_check_matrix[:, places]), None, state.effort)
    try:
        found = extended.prove(ordered, budget)
    except OutOfReach:
        try:
            found = rows.prove(ordered, budget.limited(budget.left))
        finally:
            state.learn(placed(each.images, places) for each in ordered.known)
    assert found.order is not None
    generators = [placed(each.images, places) for each in found.permutations]
    group = StabiliserChain(len(places), [each.images for each in generators], found.order)
    return Proposal(generators, found.bound, found.order, group)
