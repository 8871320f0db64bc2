"""Proves a group, or compares two codes, with the invariant words of one source."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from ...algebra.proof import Recipe, WordClass, in_words
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..proposal import Comparison, Proposal
from ..state import SearchState
from .collection import InvariantWords, WordSet, differing_count

Source = Callable[[SearchState, Budget], Iterator[WordSet]]

LONGEST = 2**15
"""Positions. Longer words would fill the memory before there were enough of them."""
_SHARE_OF_BACKTRACKING = 0.25
"""Of a method's steps, for the searches that fail. More would spare a dear class of words, or leave none for it."""
_LEAST_STEPS = 3 * 10**7
"""For a search among words that came for nothing. It ends most small codes, and is wasted on each poor set of words."""
_TOO_SYMMETRIC = "the words that were found have more symmetries than the code"


def require_short(state: SearchState) -> None:
    """Refuse a code whose words are too long to hold many."""
    if state.system.length > LONGEST:
        raise OutOfReach(f"the bounds by words stop at {LONGEST} positions", "try the method 'rows'")


def _of_each_code(source: Source, state: SearchState, budget: Budget) -> Iterator[WordSet]:
    """Let the codes take turns, each with a share of the budget. Raise `OutOfReach` if the last one does."""
    members = state.members
    shares = [budget] if len(members) == 1 else [budget.limited(budget.steps / len(members)) for _ in members]
    turns = deque(enumerate(map(source, members, shares)))
    while turns:
        number, sets = turns.popleft()
        try:
            found = next(sets, None)
        except OutOfReach:
            if not turns:
                raise
            continue
        if found is not None:
            turns.append((number, sets))
            yield replace(found, recipe=found.recipe.of_member(number))


def prove(source: Source, state: SearchState, budget: Budget) -> Proposal:
    """Collect words until all their symmetries keep the code, or a short search finds those that do.

    Words that came cheaply suggest that more will, so each search gets about what the words have cost so far.
    """
    require_short(state)
    invariants, backtracking = state.invariants, budget.limited(budget.steps * _SHARE_OF_BACKTRACKING)
    for found in _of_each_code(source, state, budget):
        count = len(invariants.classes)
        for _ in invariants.refine(found, budget):
            if (proposal := invariants.tight_group()) is not None:
                return proposal
        if len(invariants.classes) > count and invariants.is_worth_a_search:
            steps = min(backtracking.left / 2, _LEAST_STEPS + budget.spent - backtracking.spent)
            with suppress(OutOfReach):
                return invariants.stabiliser(backtracking.limited(steps))
    raise OutOfReach(_TOO_SYMMETRIC, "try the method 'auto'")


def backtrack(state: SearchState, budget: Budget) -> Proposal:
    """With all the words that other methods have found, search until the budget ends."""
    require_short(state)
    try:
        return state.invariants.stabiliser(budget)
    except OutOfReach:
        state.learn(state.invariants.automorphisms())
        raise


def compare(source: Source, ours: SearchState, theirs: SearchState, budget: Budget) -> Comparison:
    """Collect the first code's words, and take the second's from the classes with the same recipes."""
    from ..engine.tree import isomorphism

    require_short(ours)
    invariants, matching = InvariantWords(ours), list[WordClass]()
    others, seen = _of_each_code(source, theirs, budget.twin()), dict[tuple[Recipe, int | None], WordSet]()
    for found in _of_each_code(source, ours, budget):
        while (found.recipe, found.weight) not in seen:
            if (other := next(others, None)) is None:
                raise OutOfReach(f"{found.recipe.phrase()} were not reached for the second code", "")
            seen[other.recipe, other.weight] = other
        left, right = found.classes(), seen[found.recipe, found.weight].classes()
        for weight in sorted({*left, *right}):
            if (counts := (len(left.get(weight, ())), len(right.get(weight, ()))))[0] != counts[1]:
                return differing_count(found.recipe, weight, *counts)
        count = len(matching)
        for weight in invariants.refine(found, budget):
            matching.append(WordClass(found.recipe, weight, right[weight]))
            if invariants.is_tight:
                break
        if len(matching) > count:
            share = budget.limited(budget.left / (1 if invariants.is_tight else 4))
            with suppress(OutOfReach):
                match = isomorphism(ours.graph(invariants.classes), theirs.graph(matching), theirs.known, share)
                if match is None:
                    return Comparison(None, f"no match of {in_words(matching)} takes one code to the other")
                return Comparison(match, f"it matches {in_words(matching)}")
    raise OutOfReach(_TOO_SYMMETRIC, "")
