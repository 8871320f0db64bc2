"""A search of one graph: it holds the kernel's arrays, makes more room when asked, and keeps the budget."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.twins import TwinClasses
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from . import tree_kernels as kernels
from .array_kernels import FIRST_MOVES, new_tree
from .graph import WordGraph
from .orbit_kernels import GENERATOR, KEPT, SPARE, Pool
from .tree_kernels import BEST, CURRENT, FIRST, Levels

_MOST_HELD = 2**25
"""Entries, for the colours of one path and for the moves. A deeper search would need more memory."""
_TOO_SMALL_FOR_A_CHOICE, _WORTH_A_CHOICE = 24, 10**6
"""With so few vertices, or leaves that cost so few steps, a second first path would cost more than it could spare."""
_LEAST_PATIENCE = 10**8
"""Steps that any one orbit may take. More lets a search on poor words run on, where better ones were cheap."""


class SearchTree:
    """The symmetries of a graph and its codes. A search that runs out of budget can be resumed.

    `known` are some of the symmetries. The `goal` is one of those in `tree_kernels`.
    """

    def __init__(
        self,
        graph: WordGraph,
        known: Sequence[Permutation] = (),
        goal: int = kernels.GROUP,
        *,
        smallest: bool = False,
        for_checker: bool = False,
    ) -> None:
        self.graph, self.smallest, self._for_checker, self._spent = graph, smallest, for_checker, 0
        self._rows, self._sides = graph.matrices()
        room = FIRST_MOVES + (len(known) + min(8 * graph.size, _MOST_HELD // 8 // graph.size) if known else 0)
        with_pairs = not for_checker  # The checker does not colour by pairs.
        arrays = new_tree(graph.arrays, self._rows.shape[1], self._sides, len(graph.codes), room, with_pairs)
        self._levels, self.leaves, self._pool, self._cells, self._scratch, self._states = arrays
        self.state: Any = self._states[0]
        """The kernel's record of where it stands."""
        self.state["goal"], self.state["smallest"] = goal, smallest
        self.state["hashed"], self.state["moves"] = graph.given_words, len(known)
        for row, permutation in enumerate(known):
            self._pool.moves[row], self._pool.roles[row] = graph.move(permutation), KEPT

    @staticmethod
    def on_best_base(
        graph: WordGraph, known: Sequence[Permutation], budget: Budget, *, for_checker: bool = False
    ) -> "SearchTree":
        """Begin a search for the group. It splits the largest cells or the smallest, whichever promises fewer leaves.

        The largest suit designs, whose small cells split little. The smallest finish one part of a sum before the next.
        """
        if graph.size <= _TOO_SMALL_FOR_A_CHOICE:
            return SearchTree(graph, known, for_checker=for_checker)
        trees = []
        for smallest in (False, True):
            tree = SearchTree(graph, known, kernels.FIRST_LEAF, smallest=smallest, for_checker=for_checker)
            tree.search(budget)
            tree.state["goal"] = kernels.GROUP
            if tree.promised_leaves * graph.round_steps < _WORTH_A_CHOICE:
                return tree
            trees.append(tree)
        return min(reversed(trees), key=lambda tree: tree.promised_leaves)

    def ends_at_the_root(self, budget: Budget) -> bool:
        """Refine the colours with no vertex fixed, and tell whether they all differ."""
        return self._advance(0, budget) == kernels.FINISHED

    def search(self, budget: Budget, *, patience: float = math.inf) -> bool:
        """Reach the goal, and tell whether a match was found.

        Give up where one orbit takes `patience` times the steps that are usually ample.
        """
        share, top = budget, None
        while True:
            if patience < math.inf and top != self.state["top"]:
                top = self.state["top"]
                usual = _LEAST_PATIENCE + (200 + 30 * len(self.base)) * self.graph.round_steps
                share = budget.limited(patience * usual)
            status = self._advance(share.slice(), share)
            if status in (kernels.FINISHED, kernels.MATCHED):
                return status == kernels.MATCHED
            share.spend(1)
            if status == kernels.TOO_DEEP:
                self._deepen()
            elif status == kernels.POOL_FULL:
                self._make_room_for_moves()
            elif status == kernels.COLLIDED:
                raise OutOfReach("two hashes of colours collided", "")

    def group(self, budget: Budget, *, patience: float = math.inf) -> TwinClasses:
        """Search, and return all symmetries."""
        self.search(budget, patience=patience)
        return TwinClasses(self.graph.vertex, list(self._moves(generators=True)), self.number_of_moves, self.base)

    @property
    def base(self) -> list[int]:
        """The vertices that the first path fixes. Generators that fix its beginning generate all moves that do."""
        return self.leaves.paths[FIRST, : max(self.state["base_length"], 0)].tolist()

    @property
    def number_of_moves(self) -> int:
        """The order of the group on the vertices, once the search has ended."""
        return math.prod(self._levels.orbits[: self.state["base_length"]].tolist())

    @property
    def promised_leaves(self) -> int:
        """The product of the sizes of the cells along the first path: the order, if no branch has to be refuted."""
        depth = self.state["base_length"]
        in_cell = self._levels.first_colours[:depth] == self._levels.nodes["cell"][:depth, None]
        return math.prod(in_cell.sum(axis=1).tolist())

    def generators(self) -> list[Permutation]:
        """Return permutations that, with the swaps of twins, generate the symmetries found so far."""
        return [self.graph.lift(move, self.graph) for move in self._moves(generators=True)]

    def further_symmetries(self) -> list[Permutation]:
        """Return the others that may have spared a branch."""
        return [self.graph.lift(move, self.graph) for move in self._moves(generators=False)]

    def canonical_order(self) -> Array:
        """Return the positions in the order of the best leaf."""
        vertices = self.leaves.orders[BEST]
        if self.graph.size == len(self.graph.vertex):
            return vertices
        return vertices.argsort()[self.graph.vertex].argsort(kind="stable").astype(np.int32)

    def match(self, source: "SearchTree", budget: Budget) -> Permutation | None:
        """Return a permutation that takes the source's graph and codes to these, or None if there is none."""
        ours, theirs = self.leaves, source.leaves
        if any(left.shape != right.shape for left, right in zip(ours, theirs, strict=True)):
            return None
        source.search(budget)
        for left, right in zip(ours, theirs, strict=True):
            left[FIRST] = right[FIRST]
        self.state["base_length"] = len(source.base)
        if not self.search(budget):
            return None
        move = np.empty(self.graph.size, np.int64)
        move[ours.orders[FIRST]] = ours.orders[CURRENT]
        return source.graph.lift(move, self.graph)

    def _advance(self, steps: int, budget: Budget) -> int:
        arrays = self._levels, self.leaves, self._pool, self._cells, self._scratch, self._states
        status = kernels.search(self.graph.arrays, self._rows, self._sides, *arrays, self._spent + steps)
        before, self._spent = self._spent, int(self.state["steps"])
        budget.settle(self._spent - before)
        return status

    def _moves(self, *, generators: bool) -> Array:
        count = self.state["moves"]
        return self._pool.moves[:count][(self._pool.roles[:count] == GENERATOR) == generators].astype(np.int64)

    def _deepen(self) -> None:
        if 2 * self._levels.colours.size > _MOST_HELD // 3:
            raise OutOfReach(f"the search would have to fix more than {len(self._levels.nodes)} positions", "")
        self._levels = Levels(*map(_doubled, self._levels))
        self._pool = self._pool._replace(trees=_doubled(self._pool.trees))

    def _make_room_for_moves(self) -> None:
        """Drop the spare moves if they are many. A certificate needs them all, as they spare its checker's branches."""
        moves, roles, fixed, *rest = self._pool
        needed = np.flatnonzero(roles != SPARE)
        if 2 * len(needed) < len(roles) and not self._for_checker:
            moves[: len(needed)], roles[: len(needed)] = moves[needed], roles[needed]
            self.state["moves"] = len(needed)
            np.minimum(self._levels.nodes["joined"], 0, out=self._levels.nodes["joined"])
        elif moves.size > _MOST_HELD:
            raise OutOfReach(f"the search would have to hold more than {len(moves)} symmetries", "")
        else:
            self._pool = Pool(_doubled(moves), _doubled(roles), _doubled(fixed), *rest)


def isomorphism(
    source: WordGraph, target: WordGraph, known: Sequence[Permutation], budget: Budget
) -> Permutation | None:
    """Return a permutation from one graph and its codes to another, or None. `known` keep the target.

    Its further symmetries are sought first, with half of the budget, since they prune the search.
    """
    symmetries = SearchTree.on_best_base(target, known, budget)
    with suppress(OutOfReach):
        symmetries.search(budget.limited(budget.left / 2))
    pruning, smallest = [*symmetries.generators(), *symmetries.further_symmetries()], symmetries.smallest
    matching = SearchTree(target, pruning, kernels.MATCH, smallest=smallest)
    return matching.match(SearchTree(source, goal=kernels.FIRST_LEAF, smallest=smallest), budget)


def _doubled(array: Array) -> Array:
    return np.concatenate([array, array])
