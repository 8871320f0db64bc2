"""A bound from above: the symmetries of sets of words that every automorphism keeps."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import reduce
from itertools import compress

import numpy as np

from ...algebra.bits import Array, distinct, unpack, weights_of
from ...algebra.codes.code import BinaryCode
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.twins import TwinClasses
from ...algebra.proof import Proof, Recipe, Step, WordClass
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach, VerificationError
from ...runtime.progress import stage
from ..backtrack.tree import Tree
from ..backtrack.word_graph import WordGraph, edge_count, is_kept
from ..proposal import Bound, Proposal

_MOST_EDGES = 12_000_000
_STEPS_PER_EDGE = 500
_MOVES_TRIED = 10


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


class InvariantWords:
    """Collects classes of words until the code's group can be found among their symmetries. `known` keep the code."""

    def __init__(self, code: BinaryCode, known: list[Permutation]) -> None:
        self._code, self._known, self._edges = code, known, 0
        self.classes: list[WordClass] = []
        self._symmetries: tuple[WordGraph, TwinClasses] | None = None
        """Those of the first classes, as far as the search for them has ended."""
        self._tree: Tree | None = None

    def refine(self, family: WordSet, budget: Budget) -> Iterator[int]:
        """Add each class of the family that may break a symmetry, and then yield its weight."""
        length = self._code.length
        for weight, words in family.classes().items():
            edges = self._edges + edge_count(words, length)
            if weight in (0, length) or edges > min(_MOST_EDGES, budget.left / _STEPS_PER_EDGE):
                continue
            budget.spend(len(words) * (300 + 2 * length) * (1 + len(self._known)))
            bits = unpack(words, length)
            if not all(is_kept(bits, known.images) for known in self._known):
                name = family.recipe.phrase([weight])
                raise VerificationError(f"{name} are not a whole class: an automorphism moves one of them out")
            if self._is_implied(bits, budget):
                continue
            self._edges, self._tree = edges, None
            self.classes.append(WordClass(family.recipe, weight, words))
            ended = self._find_symmetries(budget)
            yield weight
            if not ended:  # Words of another kind are likelier to help than more of these.
                return

    @property
    def words(self) -> list[Array]:
        """Those of each class."""
        return [each.words for each in self.classes]

    @property
    def is_tight(self) -> bool:
        """Whether every symmetry is known to keep the code, so that they are its whole group."""
        return self._symmetries is not None and all(map(self._code.is_kept_by, self._symmetries[1].generators()))

    @property
    def is_undecided(self) -> bool:
        """Whether the search for the symmetries of all the words was given up."""
        return len(self._symmetries[0].classes if self._symmetries else ()) < len(self.classes)

    @property
    def is_worth_a_search(self) -> bool:
        """Whether the words tell most positions apart, without which backtracking has little to go by."""
        if not self.classes:
            return False
        if self._symmetries is None or self.is_undecided:
            return True
        return 2 * len(self._symmetries[0].twins) > len(WordGraph(self._code.length, [], self._code).twins)

    @property
    def bound(self) -> Bound | None:
        """The least number of symmetries that was found."""
        if self._symmetries is None:
            return None
        graph, group = self._symmetries
        return Bound(group.order, self._proof(graph, "which have that many symmetries"))

    def tight_group(self) -> Proposal | None:
        """Return the whole group, if all symmetries keep the code."""
        if self._symmetries is None or not self.is_tight:
            return None
        graph, group = self._symmetries
        outcome = "which have no symmetry" if group.order == 1 else "whose symmetries all keep the code"
        return _whole(group, self._proof(graph, outcome))

    def stabiliser(self, budget: Budget, *, patience: float) -> Proposal:
        """Return the whole group by backtracking among the symmetries, or raise `OutOfReach`."""
        with stage("backtracking"):
            if self._tree is None:
                self._tree = Tree(WordGraph(self._code.length, self.words, self._code), self._known, budget)
            group = self._tree.search(budget, patience=patience)
        outcome = "and backtracking found those of their symmetries that keep the code"
        return _whole(group, self._proof(self._tree.graph, outcome))

    def automorphisms(self) -> list[Permutation]:
        """Return those that backtracking has found, even if it did not end."""
        return self._tree.permutations() if self._tree else []

    def _find_symmetries(self, budget: Budget) -> bool:
        with suppress(OutOfReach), stage(f"symmetries of {sum(map(len, self.words))} words"):
            graph, half = WordGraph(self._code.length, self.words), budget.limited(budget.left / 2)
            self._symmetries = graph, Tree(graph, self._known, half).search(half, patience=1)
            return True
        return False

    def _is_implied(self, bits: Array, budget: Budget) -> bool:
        """Tell whether the symmetries seem to keep these words, which must then be alike on twins."""
        if self._symmetries is None:
            return False
        graph, group = self._symmetries
        merged = bits.take(graph.firsts, axis=1)
        if not np.array_equal(merged.take(graph.vertex, axis=1), bits):
            return False
        # A subgroup holds a random product of the moves with a chance of a half at most.
        random, moves = np.random.default_rng(0), group.moves
        if len(moves) > _MOVES_TRIED:
            moves = [
                reduce(np.take, compress(moves, random.random(len(moves)) < 0.5), moves[-1])
                for _ in range(_MOVES_TRIED)
            ]
        budget.spend(len(merged) * (300 + 2 * merged.shape[1]) * len(moves))
        return all(is_kept(merged, move) for move in moves)

    def _proof(self, graph: WordGraph, outcome: str) -> Proof:
        classes = tuple(self.classes[: len(graph.classes)])
        if not classes:
            return Proof("backtracking", (Step("a search on the columns alone found every automorphism"),))
        return Proof("invariant words", (Step(outcome),), classes)


def _whole(group: TwinClasses, proof: Proof) -> Proposal:
    return Proposal(list(group.generators()), Bound(group.order, proof, exact=True), group.order, group)
