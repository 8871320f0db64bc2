"""The inequivalent images of the codes that the theorems cover, as orbits of PΓL(2, 2^m) (docs/mathematics.md)."""

import numpy as np

from ...algebra.bits import Array, independent
from ...algebra.fields.basis import LARGEST_M_WITH_SELF_DUAL_LIST
from ...algebra.fields.cross_ratios import full_order, normal_frames, symmetries
from ...algebra.fields.field import Field
from ..paper.theorems import Theorem
from .bases import bases_by_source
from .table import Census, WeighedRow

LARGEST_CLASSIFIED_M = {None: 7, "self-dual": LARGEST_M_WITH_SELF_DUAL_LIST, "normal": 16}
"""The largest m for each kind of bases. For all bases, m = 8 would take the time and memory for three million rows."""


def classes_by_theorem(theorem: Theorem, kind: str | None) -> Census:
    """Return a row for each class of images with the zeros of the theorem's code, in all bases or those of a kind."""
    code, field = theorem.code, theorem.code.field
    if kind is None:
        source, (bases, multiplicities) = "all", _projective_classes(field)
        # The polynomial basis goes first, uncounted, to be the example of its class.
        bases, multiplicities = np.vstack([field.polynomial_basis, bases]), np.append(0, multiplicities)
    else:
        ((source, bases, multiplicities),) = bases_by_source(field, exhaustive=True, samples=0, seed=0, kind=kind)
    if theorem.family.has_square:
        keys = normal_frames(field, field.power(bases))[0]
        _, first, classes = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        counts = np.zeros(len(first), np.int64)
        np.add.at(counts, classes.ravel(), multiplicities)
        examples = bases[first]
        orders = [full_order(field.m, d, count) for d, count in np.transpose(symmetries(field, examples)).tolist()]
    else:
        examples, counts, orders = bases[:1], multiplicities.sum(keepdims=True), [theorem.order]
    distance, lightest = theorem.lightest_words
    rows = [
        WeighedRow(source, order, count, tuple(example), True, distance, distance, lightest)
        for order, count, example in zip(orders, counts.tolist(), examples.tolist(), strict=True)
    ]
    rows.sort(key=lambda row: (-row.order, row.example))
    return Census(field.m, field.poly, True, tuple(rows), kind, code.n - code.k, code.first_root, classes=True)


def _projective_classes(field: Field) -> tuple[Array, Array]:
    """Return a basis from each orbit of PΓL(2, 2^m) that holds one, and the number of bases in that orbit."""
    bases, maps = [], []
    for points in _point_sets(field):
        moved = _affinely_independent_images(field, points)
        if len(moved):
            # A translation makes a basis of such points unless it puts 0 on their affine hull, as half of them do.
            shifted = moved[0] ^ np.arange(field.n + 1)[:, None]
            exponents = np.sort(field.log[shifted[independent(shifted)][0]])
            bases.append(exponents - exponents[0])
            maps.append(len(moved) * 2 ** (field.m - 1) * field.n * field.m)
    # The maps that take a set to one basis are a coset of its stabiliser.
    degrees, row_orders = symmetries(field, np.array(bases))
    return np.array(bases), np.array(maps) // (row_orders * field.m // degrees)


def _point_sets(field: Field) -> Array:
    """Return a set of m points from each orbit, by adding every point to a set from each orbit of the size before."""
    infinity = field.n + 1
    sets = np.array([[0, infinity, 1]])
    for _ in range(field.m - 3):
        row, point = np.nonzero((sets[:, :, None] != np.arange(infinity)).all(axis=1))
        larger = np.column_stack([sets[row], point])
        sets = larger[np.unique(normal_frames(field, larger)[0], axis=0, return_index=True)[1]]
    return sets


def _affinely_independent_images(field: Field, points: Array) -> Array:
    """Return the images of the points under those maps y ↦ 1/(y + z) that make them affinely independent."""
    finite = points[points <= field.n]
    poles = np.delete(np.arange(field.n + 1), finite)
    inverses = field.power(-field.log[poles[:, None] ^ finite])
    # ∞ goes to 0, so the images of the other points are the differences from it.
    return np.pad(inverses[independent(inverses)], ((0, 0), (0, 1)))
