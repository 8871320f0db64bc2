"""A permutation group as generators and their known order: orbits, stabilisers and blocks, without a list."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from ....runtime.errors import LimitError, VerificationError
from ...bits import Array
from ..product_replacement import random_products
from ..structures.chain import reaches_order
from ..structures.level import Generator, Level

MAX_CHAIN_DEGREE = 8192
MAX_CHAIN_ORDER = 10**30
MAX_BLOCK_SYSTEMS = 500
USE_GAP = "export the group to GAP (the format gap)"


def merged(labels: Array, moves: Sequence[Array]) -> Array:
    """Join each point's part to that of its image under each move. The parts are numbered from 0."""
    from scipy.sparse import coo_array, csgraph

    if not len(moves):
        return labels
    count = int(labels.max()) + 1
    sources, targets = np.tile(labels, len(moves)), np.concatenate([labels[move] for move in moves])
    graph = coo_array((np.ones(len(sources), bool), (sources, targets)), shape=(count, count))
    return csgraph.connected_components(graph, directed=False)[1][labels]


def parts(labels: Array) -> list[Array]:
    """Return the points with each label, by their least member."""
    by_label = np.argsort(labels, kind="stable")
    return sorted(np.split(by_label, np.flatnonzero(np.diff(labels[by_label])) + 1), key=lambda part: part[0])


def inverted(images: Array) -> Array:
    """Return the inverse of a permutation."""
    inverse = np.empty_like(images)
    inverse[images] = np.arange(len(images))
    return inverse


@dataclass(frozen=True, eq=False)
class Generated:
    """The group that some arrays of images generate, whose order has been established."""

    degree: int
    generators: Sequence[Array]
    order: int

    @property
    def has_chain(self) -> bool:
        """Whether stabiliser chains are within reach."""
        return self.degree <= MAX_CHAIN_DEGREE and self.order <= MAX_CHAIN_ORDER

    def is_abelian(self) -> bool:
        """Tell whether the generators commute."""
        return all(np.array_equal(p[q], q[p]) for p, q in combinations(self.generators, 2))

    def orbits(self) -> list[Array]:
        """Return the orbits, each sorted."""
        return parts(merged(np.arange(self.degree), self.generators))

    def random_elements(self, seed: int = 0) -> Iterator[Array]:
        """Yield random elements. They need be uniform only for speed, never for a result."""
        identity = np.arange(self.degree)
        pool = [*self.generators, *self.generators[:3], identity, identity]
        return random_products(pool, seed, 2, warming=8 * len(self.generators))

    def on_blocks(self, blocks: Array) -> list[Array]:
        """Return how each generator moves the rows of `blocks`, which it must permute."""
        number = np.zeros(self.degree, int)
        number[blocks] = np.arange(len(blocks))[:, None]
        return [number[generator[blocks[:, 0]]] for generator in self.generators]

    def stabiliser(self, points: Sequence[int]) -> "Generated":
        """Return the elements that fix each of the points.

        Too few random Schreier generators give orbits that are too short, and so an order that is too
        large for them to reach. Reaching it thus proves every step.
        """
        for attempt in range(8):
            group, index = self, 1
            for point in points:
                if any(generator[point] != point for generator in group.generators):
                    tree = group.schreier_tree(point)
                    drawn = islice(group.random_elements(attempt + 1), 6 << attempt)
                    index *= len(tree.orbit)
                    fixing = [tree.strip(each, int(each[point])) for each in drawn]
                    group = Generated(self.degree, fixing, self.order // index)
            if self.order % index == 0 and reaches_order(self.degree, group.generators, group.order):
                return group
        raise VerificationError(f"the generators do not make a group of order {self.order}")

    def kernel(self, blocks: Array) -> "Generated":
        """Return the elements that fix each row of `blocks` as a set."""
        moves = zip(self.generators, self.on_blocks(blocks), strict=True)
        both = [np.concatenate([generator, self.degree + move]) for generator, move in moves]
        wider = Generated(self.degree + len(blocks), both, self.order)
        fixing = wider.stabiliser(range(self.degree, wider.degree))
        return Generated(self.degree, [generator[: self.degree] for generator in fixing.generators], fixing.order)

    def block_systems(self, point: int) -> list[Array]:
        """Return every proper block system on the orbit of a point, finest first, with a block in each row.

        The blocks that hold the point are its orbits under the groups above its stabiliser.
        """
        tree = self.schreier_tree(point)
        orbit = np.array(sorted(tree.orbit))
        pending = [merged(np.arange(self.degree), self.stabiliser([point]).generators)]
        blocks: dict[bytes, Array] = {}
        for labels in pending:  # The list grows as the walk goes on.
            tried = labels == labels[point]
            for other in orbit[np.unique(labels[orbit], return_index=True)[1]].tolist():
                if tried[other]:
                    continue
                move = tree.strip(np.arange(self.degree), other)
                tried[_generating_powers(move, point)] = True
                joined = merged(labels, [move])
                block = np.flatnonzero(joined == joined[point])
                if len(block) < len(orbit) and block.tobytes() not in blocks:
                    blocks[block.tobytes()] = block
                    pending.append(joined)
                if len(blocks) > MAX_BLOCK_SYSTEMS:
                    raise LimitError(f"there are more than {MAX_BLOCK_SYSTEMS} block systems; {USE_GAP}")
        return [self._translates(block) for block in sorted(blocks.values(), key=lambda b: (len(b), b.tolist()))]

    def schreier_tree(self, root: int) -> Level:
        """Return the orbit of a point. A few random elements beside the generators keep its tree shallow."""
        tree = Level(root)
        tree.add([Generator.of(move) for move in (*self.generators, *islice(self.random_elements(), 4))])
        return tree

    def _translates(self, block: Array) -> Array:
        blocks, seen = [block], {int(block[0])}
        for known in blocks:  # The list grows as the walk goes on.
            for generator in self.generators:
                image = np.sort(generator[known])
                if int(image[0]) not in seen:
                    seen.add(int(image[0]))
                    blocks.append(image)
        return np.array(sorted(blocks, key=lambda each: each[0]))


def _generating_powers(move: Array, point: int) -> list[int]:
    """Return the images of the point under those powers of `move` that lead to the same block as `move`."""
    cycle = [point]
    while (image := int(move[cycle[-1]])) != point:
        cycle.append(image)
    return [image for power, image in enumerate(cycle) if math.gcd(power, len(cycle)) == 1]
