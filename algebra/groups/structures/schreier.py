"""The exact order of a group of small degree, from a base and strong generators.

Level i has the generators that fix the first i points of the base, and the orbit of the next point under them. The
product of the orbits' lengths divides the order. By Schreier's lemma it is the order if every Schreier generator sifts.
Each level's transversal is written out as a table, so that all Schreier generators are sifted at once.
"""

from collections.abc import Sequence

import numpy as np

from ...bits import Array, as_keys, pack
from ...codes.code import BinaryCode
from ...codes.system import CodeOrSystem, codes_of
from .level import Generator, Level

_ALL_FOLLOWED = 16
"""Up to this degree, following every point is quicker than choosing some."""


def known_base(code: CodeOrSystem, class_of: Array | None = None) -> Array:
    """Return points that only the identity among the code's automorphisms fixes.

    An automorphism that fixes a basis of the columns, of the checks or of the generator matrix, keeps every column.
    With `class_of`, the points are classes of positions, and each swap within a class must be an automorphism.
    The points of any code of a system will do.
    """
    class_of = np.arange(code.length) if class_of is None else class_of
    return min((_base_of(each, class_of) for each in codes_of(code)), key=len)


def _base_of(code: BinaryCode, class_of: Array) -> Array:
    if (degree := int(class_of.max()) + 1) <= _ALL_FOLLOWED:
        return np.arange(degree)
    if 0 < code.dimension < code.redundancy:
        basis, columns = code.information_set, pack(code.generator_matrix.T)
    else:
        basis, columns = code.pivots, code.reduced_columns
    if not len(basis):
        return np.arange(degree)
    keys = as_keys(columns)
    by_column = np.argsort(keys)
    keys, classes = keys[by_column], class_of[by_column]
    alike = (keys[1:] == keys[:-1]) & (classes[1:] != classes[:-1])
    return np.flatnonzero(np.bincount(np.concatenate([class_of[basis], classes[1:][alike], classes[:-1][alike]])))


def levels_on(base: Sequence[int], generators: Sequence[Array]) -> list[Level]:
    """Return the levels of a base, each with those of the generators that fix the points before it."""
    levels, remaining = [], list(map(Generator.of, generators))
    for point in base:
        fixing = [generator for generator in remaining if generator.listed[point] == point]
        if len(fixing) < len(remaining):
            levels.append(Level(point))
            levels[-1].add(remaining)
        remaining = fixing
    return levels


def sifting_cost(levels: Sequence[Level], telling: Array) -> int:
    """Return about how many entries of tables `all_sift` writes and reads."""
    return sum(
        len(level.orbit)
        * (len(level.generators[0].images) + len(level.generators) * len(telling) * (len(levels) - depth))
        for depth, level in enumerate(levels)
    )


def all_sift(levels: Sequence[Level], generators: Sequence[Array], telling: Array) -> bool:
    """Tell whether the generators and all Schreier generators sift, so that the levels hold the whole group.

    Only the identity in that group may fix all `telling` points, so only those and the base are followed.
    """
    if not levels:
        return all(np.array_equal(images[telling], telling) for images in generators)
    degree = len(generators[0])
    identity = np.arange(degree, dtype=np.min_scalar_type(degree))
    followed = np.array([*dict.fromkeys([level.base for level in levels] + telling.tolist())])
    as_bytes = np.dtype(f"V{len(followed) * identity.itemsize}")
    # Many Schreier generators are equal, so each is kept once, as the bytes of where it takes the followed points.
    pending = dict.fromkeys(images[followed].astype(identity.dtype).tobytes() for images in generators)
    tables = []
    for depth, level in enumerate(levels):
        inverses, starts = level.inward(identity), np.full(degree, -1)
        starts[level.orbit] = np.arange(0, len(inverses), degree)
        tables.append((inverses, starts, len(pending)))
        moves = np.array([generator.images for generator in level.generators])
        products = moves.take(level.outward(followed), axis=1).reshape(-1, len(followed))
        products += starts[products[:, depth, None]]
        pending.update(dict.fromkeys(inverses.take(products).view(as_bytes).ravel().tolist()))
    residues = np.frombuffer(b"".join(pending), identity.dtype).reshape(len(pending), -1).T.copy()
    for depth, (inverses, starts, count) in enumerate(tables):
        unsifted = residues[depth:, :count]  # The later ones come from this level or below, and fix its base point.
        offsets = starts.take(unsifted[0])
        if offsets.min() < 0:
            return False
        unsifted[:] = inverses.take(unsifted + offsets)
    return bool((residues == followed[:, None]).all())
