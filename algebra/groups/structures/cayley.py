"""Closure on a Cayley graph."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from ....runtime.errors import LimitError
from ....runtime.printing.notation import product_text
from ..affine import AffinePermutation
from ..permutation import Permutation

MAX_NODES = 10_000
_MAX_IMAGES = 2**25


@dataclass(frozen=True, repr=False)
class Product:
    """An element as a product of the given permutations, which print as g1, g2, …"""

    element: Permutation
    """The value of the product."""
    factors: tuple[int, ...]
    """The 0-based indices of the given permutations, in the order in which they are applied."""
    modulo_shifts: bool
    """Whether the element stands for its whole class under the cyclic shifts."""

    def __repr__(self) -> str:
        return f"{product_text(self.factors).plain} = {self.element}"


class CayleyGraph:
    """Everything that the generators reach from the identity, which is node 0.

    An edge with key g leads from x to x * generators[g]. With `modulo_shifts`, a node is a class
    of affine permutations under the cyclic shifts, and keeps the first member that was met.
    """

    def __init__(self, identity: Permutation, generators: Sequence[Permutation], *, modulo_shifts: bool) -> None:
        import networkx as nx  # It is slow to load, and many commands never need it.

        self.modulo_shifts, self._generators = modulo_shifts, generators
        self._compact = all(isinstance(g, AffinePermutation) for g in (identity, *generators))
        self.elements = [identity]
        self.graph: Any = nx.MultiDiGraph()
        self.graph.add_node(0)
        self._nodes = {self._key(identity): 0}
        most = MAX_NODES if self._compact else min(MAX_NODES, _MAX_IMAGES // len(identity))
        for node, element in enumerate(self.elements):  # The list grows as the walk goes on.
            for index, generator in enumerate(generators):
                product = element * generator
                target = self._nodes.setdefault(self._key(product), len(self.elements))
                if target == len(self.elements):
                    self.elements.append(product)
                self.graph.add_edge(node, target, key=index, shift=self.offset(product, target))
            if len(self.elements) > most:
                raise LimitError(f"the Cayley graph has more than {most} nodes; use the generators, or export to GAP")

    def node_of(self, element: Permutation) -> int | None:
        """Return the node of an element, or None if it was not reached."""
        return self._nodes.get(self._key(element))

    def offset(self, element: Any, node: int) -> int:
        """Return the shift that leads from the node's own member to `element`."""
        member: Any = self.elements[node]
        return element.a[0] - member.a[0] if self.modulo_shifts else 0

    def shift_step(self, n: int) -> int:
        """Return the least shift in the group. By Schreier's lemma the edges' offsets generate them all."""
        return math.gcd(n, *(shift for _, _, shift in self.graph.edges(data="shift")))

    def products(self, given: Sequence[Permutation], indices: Sequence[int]) -> tuple[Product, ...]:
        """Return shortest products for all that `given` lacks. Generator g is written as `indices[g]`."""
        import networkx as nx

        words: dict[int, tuple[int, ...]] = {0: ()}
        members = {0: self.elements[0]}
        for source, target in nx.bfs_edges(self.graph, 0):
            generator = min(self.graph[source][target])
            words[target] = (*words[source], indices[generator])
            members[target] = members[source] * self._generators[generator]
        listed = {self.node_of(element) for element in given}
        return tuple(
            Product(members[node], word, self.modulo_shifts) for node, word in words.items() if node not in listed
        )

    def _key(self, element: Any) -> Hashable:
        if not self._compact:
            return element.images.tobytes()
        if self.modulo_shifts:
            element = element.shifted(-element.a[0])
        return element.sigma, element.a, element.mu
