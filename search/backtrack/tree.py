"""The search for symmetries and isomorphisms, by fixing vertices in turn, after McKay and Leon.

One path of the tree fixes a base. A symmetry takes it to another path with the same traces, so trying all
such paths finds every symmetry. Symmetries that are known already spare the paths that they make alike.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...algebra.bits import Array
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.twins import TwinClasses
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from .pruning import orbit_leaders, stabiliser
from .refinement import Colouring, Refinement
from .word_graph import WordGraph, membership_steps

_LEAST_PATIENCE = 4 * 10**8
_MOST_HELD = 2**25
"""Machine words, for the colourings of one path."""


@dataclass(frozen=True)
class Path:
    """A base, and the colourings before each of its vertices is fixed and after the last."""

    base: list[int]
    colourings: list[Colouring]
    words_hash: int
    """Of the words under the last colouring, in which all colours differ."""

    def cell(self, depth: int, colouring: Colouring) -> Array:
        """Return the vertices of a like colouring to which a map may take the base vertex at this depth."""
        return colouring.cell(self.colourings[depth].colours[self.base[depth]])


class Tree:
    """The symmetries of a graph, and of its code if it has one. A search that runs out of budget can be resumed."""

    def __init__(self, graph: WordGraph, known: Sequence[Permutation], budget: Budget, *, pairs: bool = True) -> None:
        self.graph, self.refinement = graph, Refinement(graph, budget, pairs)
        self.path = _first_path(self.refinement)
        self._known = [np.array([graph.move(each) for each in known], int).reshape(len(known), self.refinement.size)]
        for vertex in self.path.base[:-1]:
            self._known.append(stabiliser(self._known[-1], vertex, budget))
        self.moves: list[Array] = []
        """The symmetries found. Those that fix the first vertices of the base generate all that do."""
        self.pruned: list[tuple[Array, Array]] | None = None
        """If this is a list, it receives each cell in which symmetries spared a branch, after those symmetries."""
        self._leaders = np.arange(self.refinement.size)
        self._lengths: list[int] = []
        self._refuted: list[int] = []

    def search(self, budget: Budget, *, patience: float = math.inf) -> TwinClasses:
        """Return all symmetries. Give up where one orbit takes `patience` times the steps that are usually ample."""
        usual = _LEAST_PATIENCE + (200 + 30 * len(self.path.base)) * self.refinement.round_steps
        while (depth := len(self.path.base) - len(self._lengths) - 1) >= 0:
            self.refinement.budget = budget.limited(patience * usual)
            self._lengths.append(self._complete_orbit(depth, self.refinement.budget))
            self._refuted = []
        return TwinClasses(self.graph.twins, self.moves, math.prod(self._lengths), self.path.base)

    def permutations(self) -> list[Permutation]:
        """Return the symmetries found so far, on the positions."""
        return [self.graph.lift(move, self.graph) for move in self.moves]

    def isomorphism_from(self, other: "Tree", budget: Budget) -> Permutation | None:
        """Return a permutation that takes the other graph and its code to these, or None if there is none."""
        self.refinement.budget = other.refinement.budget = budget
        root = self.path.colourings[0]
        if other.refinement.size != self.refinement.size or other.path.colourings[0].trace != root.trace:
            return None
        move = self._follow(other, 0, root, np.vstack([self._known[0], *self.moves]), [])
        return None if move is None else other.graph.lift(move, self.graph)

    def _complete_orbit(self, depth: int, budget: Budget) -> int:
        """Reach or refute each vertex in the cell of a base vertex, and return the length of its orbit."""
        vertex, parent = self.path.base[depth], self.path.colourings[depth]
        for move in self._known[depth]:
            if (self._leaders[move] != self._leaders).any():
                self._add(move, budget)
        settled = self._orbits_of([vertex, *self._refuted])
        for image in self.path.cell(depth, parent).tolist():
            if settled[image]:
                continue
            child = self.refinement.fix(parent, image, self.path.colourings[depth + 1])
            move = None if child is None else self._follow(self, depth + 1, child, self._found_here(), [image])
            if move is None:
                self._refuted.append(image)
                settled |= self._leaders == self._leaders[image]
            else:
                self._add(move, budget)
                settled = self._orbits_of([vertex, *self._refuted])
        return int(np.count_nonzero(self._leaders == self._leaders[vertex]))

    def _orbits_of(self, vertices: list[int]) -> Array:
        """Mark the vertices to which the symmetries found so far take these."""
        marked = np.zeros(self.refinement.size, bool)
        marked[self._leaders[vertices]] = True
        return marked[self._leaders]

    def _found_here(self) -> Array:
        return np.array(self.moves, int).reshape(len(self.moves), self.refinement.size)

    def _add(self, move: Array, budget: Budget) -> None:
        self._leaders = orbit_leaders(move[None], budget, self._leaders)
        self.moves.append(move)

    def _follow(self, source: "Tree", depth: int, start: Colouring, moves: Array, fixed: list[int]) -> Array | None:
        """Return a map that takes the source's colouring at this depth to `start`, if there is one.

        Those products of `moves` that fix the vertices `fixed` keep `start`.
        """
        stack: list[Iterator[tuple[Colouring, _Fixing]]] = [iter([(start, _Fixing(moves, fixed))])]
        while stack:
            if (node := next(stack[-1], None)) is None:
                stack.pop()
                continue
            level = depth + len(stack) - 1
            guess = _matching(source.path.colourings[level].colours, node[0].colours)
            if self._accepts(source, guess):
                return guess
            if level < len(source.path.base):
                stack.append(self._children(source.path, level, *node))
        return None

    def _children(
        self, path: Path, depth: int, parent: Colouring, fixing: "_Fixing"
    ) -> Iterator[tuple[Colouring, "_Fixing"]]:
        """Yield the colourings that follow the path, one for each orbit of the symmetries that keep the parent."""
        budget = self.refinement.budget
        cell, tried = path.cell(depth, parent), 0
        for image in fixing.representatives(cell, budget):
            tried += 1
            if (child := self.refinement.fix(parent, image, path.colourings[depth + 1])) is not None:
                yield child, fixing.then(image)
        if self.pruned is not None and tried < len(cell):
            self.pruned.append((fixing.moves, cell))

    def _accepts(self, source: "Tree", move: Array) -> bool:
        """Test a map: on the words by a hash, and then on the code exactly."""
        labels = source.path.colourings[-1].colours
        moved = np.empty_like(labels)
        moved[move] = labels
        if not np.array_equal(self.graph.sizes[move], source.graph.sizes):
            return False
        if self.refinement.words_hash(moved) != source.path.words_hash:
            return False
        ours, theirs = self.graph.code, source.graph.code
        if ours is None or theirs is None:
            return True
        self.refinement.budget.spend(membership_steps(ours))
        return not len(theirs.broken_relations(source.graph.lift(move, self.graph), ours))


def isomorphism(
    source: WordGraph, target: WordGraph, known: Sequence[Permutation], budget: Budget
) -> Permutation | None:
    """Return a permutation from one graph and code to another, or None. `known` keep the target.

    Its further symmetries are sought first, with half of the budget, since they prune the search.
    """
    first, second = Tree(source, [], budget), Tree(target, known, budget)
    with suppress(OutOfReach):
        second.search(budget.limited(budget.left / 2))
    return second.isomorphism_from(first, budget)


class _Fixing:
    """The known symmetries that fix some vertices. They are drawn only when a first branch has failed."""

    def __init__(self, moves: Array, pending: list[int]) -> None:
        self.moves, self._pending = moves, pending

    def then(self, vertex: int) -> "_Fixing":
        return _Fixing(self.moves, [*self._pending, vertex])

    def representatives(self, cell: Array, budget: Budget) -> Iterator[int]:
        """Yield the least vertex of each orbit in a cell."""
        yield from cell[:1].tolist()
        while self._pending:
            self.moves = stabiliser(self.moves, self._pending.pop(0), budget)
        rest = cell[1:]
        yield from rest[orbit_leaders(self.moves, budget)[rest] == rest].tolist()


def _first_path(refinement: Refinement) -> Path:
    """Fix a vertex of the smallest cell or of the largest, whichever splits more, until all colours differ."""
    base, colourings = list[int](), [refinement.root()]
    held = 4 * refinement.size + sum(each.size for each in colourings[0].residues)
    while (parent := colourings[-1]).count < refinement.size:
        if len(base) * held > _MOST_HELD:
            raise OutOfReach(f"the search would have to fix more than {len(base)} positions", "")
        _, firsts, sizes = np.unique(parent.colours, return_index=True, return_counts=True)
        firsts, sizes = firsts[sizes > 1], sizes[sizes > 1]
        candidates = dict.fromkeys([int(firsts[sizes == size].min()) for size in (sizes.min(), sizes.max())])
        children = [(vertex, child) for vertex in candidates if (child := refinement.fix(parent, vertex))]
        vertex, child = max(children, key=lambda pair: pair[1].count)
        base.append(vertex)
        colourings.append(child)
    return Path(base, colourings, refinement.words_hash(colourings[-1].colours))


def _matching(source: Array, target: Array) -> Array:
    """Return a map that takes each colour to itself, and moves no vertex that has the same colour in both."""
    differing = np.flatnonzero(source != target)
    move = np.arange(len(source))
    move[differing[np.argsort(source[differing], kind="stable")]] = differing[
        np.argsort(target[differing], kind="stable")
    ]
    return move
