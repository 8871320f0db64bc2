"""A bound from above: the symmetries of sets of words that every automorphism keeps."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import reduce
from itertools import compress
from typing import TYPE_CHECKING, Protocol

import numpy as np

from ...algebra.bits import Array, distinct, weights_of
from ...algebra.codes.system import CodeSystem
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.twins import TwinClasses
from ...algebra.proof import Proof, Recipe, Step, WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach, VerificationError
from ...runtime.progress import stage
from ..proposal import Bound, Comparison, Proposal

if TYPE_CHECKING:
    from ..engine.graph import WordGraph
    from ..engine.tree import SearchTree

MOST_EDGES = 12_000_000
"""Of all classes together. More would admit larger classes, and slow every round of refinement."""
_STEPS_PER_EDGE = 500
"""A class is taken only if the budget allows about 250 rounds on it, fewer than which seldom end a search."""
_MOVES_TRIED = 10
"""Past so many symmetries, as many random products stand for them. Each would halve the chance of missing a fault."""


class Subject(Protocol):
    """What the words are collected for."""

    system: CodeSystem

    @property
    def known(self) -> list[Permutation]:
        """The automorphisms found so far."""

    def graph(self, classes: Sequence[WordClass], *, with_codes: bool = True) -> "WordGraph":
        """Return the graph of these words."""


@dataclass(frozen=True)
class WordSet:
    """All packed words that a recipe makes, or all those of one `weight`."""

    recipe: Recipe
    words: Array
    weight: int | None = None

    def classes(self) -> dict[int, Array]:
        """Return the distinct words by weight, the smallest class first."""
        words = distinct(self.words)
        weights = weights_of(words)
        values, sizes = np.unique(weights, return_counts=True)
        return {weight: words[weights == weight] for weight in values[np.argsort(sizes, kind="stable")].tolist()}


def edge_count(words: Array, length: int) -> int:
    """Return how many edges these packed words add to a graph."""
    weights = weights_of(words)
    return int(np.minimum(weights, length - weights).sum()) + len(words)


class InvariantWords:
    """Collects classes of words until the code's group can be found among their symmetries."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._system, self._edges = subject, subject.system, 0
        self.classes: list[WordClass] = []
        self._symmetries: tuple[WordGraph, TwinClasses] | None = None
        """Those of the first `_searched` classes, as far as the search for them has ended."""
        self._searched = 0
        self._tree: SearchTree | None = None

    def refine(self, found: WordSet, budget: Budget) -> Iterator[int]:
        """Add each class of the set that may break a symmetry, and then yield its weight."""
        length = self._system.length
        for weight, words in found.classes().items():
            edges = self._edges + edge_count(words, length)
            if weight in (0, length) or edges > min(MOST_EDGES, budget.left / _STEPS_PER_EDGE):
                continue
            if not _seem_to_keep([each.images for each in self._subject.known], words, length, budget):
                name = found.recipe.phrase([weight])
                raise VerificationError(f"{name} are not a whole class: an automorphism moves one of them out")
            if self._is_implied(words, budget):
                continue
            self._edges, self._tree = edges, None
            self.classes.append(WordClass(found.recipe, weight, words))
            ended = self._find_symmetries(budget)
            yield weight
            if not ended:  # Words of another kind are likelier to help than more of these.
                return

    @property
    def is_tight(self) -> bool:
        """Whether every symmetry is known to keep the code, so that they are its whole group."""
        return self._symmetries is not None and all(map(self._system.is_kept_by, self._symmetries[1].generators()))

    @property
    def is_undecided(self) -> bool:
        """Whether the search for the symmetries of all the words was given up."""
        return self._searched < len(self.classes)

    @property
    def is_worth_a_search(self) -> bool:
        """Whether the words tell most positions apart, without which backtracking has little to go by."""
        if not self.classes:
            return False
        if self._symmetries is None or self.is_undecided:
            return True
        return 2 * self._symmetries[0].size > self._subject.graph([]).size

    @property
    def bound(self) -> Bound | None:
        """The least number of symmetries that was found."""
        if self._symmetries is None:
            return None
        return Bound(self._symmetries[1].order, self._proof(self._searched, "which have that many symmetries"))

    def tight_group(self) -> Proposal | None:
        """Return the whole group, if all symmetries keep the code."""
        if self._symmetries is None or not self.is_tight:
            return None
        group = self._symmetries[1]
        outcome = "which have no symmetry" if group.order == 1 else "whose symmetries all keep the code"
        return whole_group(group, self._proof(self._searched, outcome))

    def stabiliser(self, budget: Budget) -> Proposal:
        """Return the whole group by backtracking among the symmetries, or raise `OutOfReach`."""
        from ..engine.tree import SearchTree

        with stage("backtracking"):
            if self._tree is None:
                self._tree = SearchTree.on_best_base(self._subject.graph(self.classes), self._subject.known, budget)
            group = self._tree.group(budget)
        outcome = "and backtracking found those of their symmetries that keep the code"
        return whole_group(group, self._proof(len(self.classes), outcome))

    def automorphisms(self) -> list[Permutation]:
        """Return those that backtracking has found, even if it did not end."""
        return self._tree.generators() if self._tree else []

    def _find_symmetries(self, budget: Budget) -> bool:
        from ..engine.tree import SearchTree

        with suppress(OutOfReach), stage(f"symmetries of {sum(each.count for each in self.classes)} words"):
            graph, half = self._subject.graph(self.classes, with_codes=False), budget.limited(budget.left / 2)
            group = SearchTree.on_best_base(graph, self._subject.known, half).group(half, patience=1)
            self._symmetries, self._searched = (graph, group), len(self.classes)
        return not self.is_undecided

    def _is_implied(self, words: Array, budget: Budget) -> bool:
        """Tell whether the symmetries seem to keep these words, which must then be alike on twins."""
        if self._symmetries is None:
            return False
        graph, group = self._symmetries
        moves = [graph.lift(move, graph).images for move in _few(group.moves)]
        return graph.has_equal_twins_in(words) and _seem_to_keep(moves, words, self._system.length, budget)

    def _proof(self, count: int, outcome: str) -> Proof:
        if not count:
            return Proof("backtracking", (Step("a search on the columns alone found every automorphism"),))
        return Proof("invariant words", (Step(outcome),), tuple(self.classes[:count]))


def _few(moves: Sequence[Array]) -> Sequence[Array]:
    """A proper subgroup holds a random product of the moves with a chance of a half at most."""
    if len(moves) <= _MOVES_TRIED:
        return moves
    random, identity = np.random.default_rng(0), np.arange(len(moves[0]))
    return [reduce(np.take, compress(moves, random.random(len(moves)) < 0.5), identity) for _ in range(_MOVES_TRIED)]


def _seem_to_keep(permutations: Sequence[Array], words: Array, length: int, budget: Budget) -> bool:
    """Compare hashes of the set of words. A wrong yes can only skip a class, or miss a fault elsewhere."""
    from ..engine.graph_kernels import hash_of_words

    tried = _few(permutations)
    budget.spend((1 + len(tried)) * (10_000 + 2 * int(weights_of(words).sum()) + 4 * words.size))
    unmoved = hash_of_words(words, np.arange(length))
    return all(hash_of_words(words, images.astype(np.int64)) == unmoved for images in tried)


def whole_group(group: TwinClasses, proof: Proof) -> Proposal:
    """Propose a group that the search has shown to be the whole."""
    return Proposal(list(group.generators()), Bound(group.order, proof, exact=True), group.order, group)


def differing_count(recipe: Recipe, weight: int, left: int, right: int) -> Comparison:
    """Return the answer for two codes in which a class has two sizes."""
    name = recipe.phrase([weight]).removeprefix("the ")
    counted = (
        f"the number of {name}" if f"weight {weight} " in name else f"the number of {name}, in classes of {weight},"
    )
    return Comparison.differing(counted, left, right)
