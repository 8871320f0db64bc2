"""Makes a route from a source of invariant words."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.proof import Recipe, in_words
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..backtrack.tree import isomorphism
from ..backtrack.word_graph import WordGraph
from ..proposal import Comparison, Proposal
from ..route import Route
from ..state import SearchState
from .collection import InvariantWords, WordSet

Source = Callable[[SearchState, Budget], Iterator[WordSet]]

LONGEST = 2**15
_SHARE_OF_FAILURES = 0.25
_SHARE_OF_PATIENCE = 0.9
_LEAST_STEPS = 3 * 10**7
_TOO_SYMMETRIC = "the words that were found have more symmetries than the code"


def route_by_words(name: str, share: float, cost: Callable[[BinaryCode], float], source: Source) -> Route:
    """Return the route that adds the source's words to the invariants until they decide."""
    return Route(name, share, cost, partial(_prove, source), partial(_compare, source))


def require_short(state: SearchState) -> None:
    """Refuse a code whose words are too long to hold many."""
    if state.code.length > LONGEST:
        raise OutOfReach(f"the bounds by words stop at {LONGEST} positions", "try the method 'rows'")


def _prove(source: Source, state: SearchState, budget: Budget) -> Proposal:
    require_short(state)
    invariants, backtracking = state.invariants, budget.limited(budget.steps * _SHARE_OF_FAILURES)
    if invariants.is_worth_a_search:  # An earlier route may have lacked only the steps.
        with suppress(OutOfReach):
            return invariants.stabiliser(backtracking.limited(backtracking.left / 2), patience=1)
    for family in source(state, budget):
        count = len(invariants.classes)
        for _ in invariants.refine(family, budget):
            if (proposal := invariants.tight_group()) is not None:
                return proposal
        if len(invariants.classes) > count and invariants.is_undecided:
            # Refining is weak on these words, as on a design, and further words would only slow each step.
            # The next class of light words would also be far larger, while other sources may have small ones left.
            share = backtracking if family.weight is None else budget.limited(budget.left * _SHARE_OF_PATIENCE)
            with suppress(OutOfReach):
                return invariants.stabiliser(share, patience=math.inf)
        elif len(invariants.classes) > count and invariants.is_worth_a_search:
            # Words that came cheaply suggest that more will, so the search gets about what they took.
            steps = min(backtracking.left / 2, _LEAST_STEPS + budget.spent - backtracking.spent)
            with suppress(OutOfReach):
                return invariants.stabiliser(backtracking.limited(steps), patience=1)
    raise OutOfReach(_TOO_SYMMETRIC, "try the method 'auto'")


def _compare(source: Source, ours: SearchState, theirs: SearchState, budget: Budget) -> Comparison:
    """Build the first code's invariants, and the second's from the classes with the same recipes."""
    require_short(ours)
    first, second = ours.code, theirs.code
    invariants, matching = InvariantWords(first, ours.known), list[Array]()
    others, seen = source(theirs, budget.twin()), dict[tuple[Recipe, int | None], WordSet]()
    for family in source(ours, budget):
        while (family.recipe, family.weight) not in seen:
            if (other := next(others, None)) is None:
                raise OutOfReach(f"{family.recipe.phrase()} were not reached for the second code", "")
            seen[other.recipe, other.weight] = other
        left, right = family.classes(), seen[family.recipe, family.weight].classes()
        for weight in sorted({*left, *right}):
            if (counts := (len(left.get(weight, ())), len(right.get(weight, ()))))[0] != counts[1]:
                return Comparison.differing(_number_of(family.recipe, weight), *counts)
        count = len(matching)
        for weight in invariants.refine(family, budget):
            matching.append(right[weight])
            if invariants.is_tight:
                break
        if len(matching) > count:
            graphs = WordGraph(first.length, invariants.words, first), WordGraph(second.length, matching, second)
            with suppress(OutOfReach):
                found = isomorphism(
                    *graphs, theirs.known, budget.limited(budget.left / (1 if invariants.is_tight else 4))
                )
                if found is None:
                    return Comparison(None, f"no match of {in_words(invariants.classes)} takes one code to the other")
                return Comparison(found, f"it matches {in_words(invariants.classes)}")
    raise OutOfReach(_TOO_SYMMETRIC, "")


def _number_of(recipe: Recipe, weight: int) -> str:
    name = recipe.phrase([weight]).removeprefix("the ")
    return f"the number of {name}" if f"weight {weight} " in name else f"the number of {name}, in classes of {weight},"
