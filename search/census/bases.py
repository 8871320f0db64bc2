"""Which bases of GF(2^m) give which group orders for the zeros {1, α, α²}, and the bases worth trying for others."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from ...algebra.bits import Array, independent
from ...algebra.fields.basis import LARGEST_M_WITH_SELF_DUAL_LIST, normal_bases, self_dual_bases, self_dual_basis
from ...algebra.fields.cross_ratios import full_order, symmetries
from ...algebra.fields.field import Field
from .table import Census, CensusRow

LARGEST_EXHAUSTIVE_M = 6
"""Up to here every basis is counted. The next field would take the memory for 5·10⁹ sets of exponents."""
_DRAWS_FOR_A_SAMPLE = 8
"""The sets of points drawn for each basis wanted. Fewer are quicker, but may leave the sample short."""


def census_by_theorem(field: Field, samples: int, seed: int, kind: str | None) -> Census:
    """Count bases by the order of the full group of the (n, n − 3) image."""
    exhaustive = kind == "normal" or field.m <= (LARGEST_M_WITH_SELF_DUAL_LIST if kind else LARGEST_EXHAUSTIVE_M)
    sources = bases_by_source(field, exhaustive, samples, seed, kind)
    rows = (row for source in sources for row in _tally(field, *source))
    return Census(field.m, field.poly, exhaustive, tuple(rows), kind)


def bases_by_source(
    field: Field, exhaustive: bool, samples: int, seed: int, kind: str | None
) -> list[tuple[str, Array, Array]]:
    """Return kinds of bases: a name, bases as rows of exponents, and how many bases each stands for."""
    random = np.random.default_rng(seed)
    if kind == "normal":
        bases = normal_bases(field)
        return [(kind, bases, np.ones(len(bases), int))]
    if kind == "self-dual" and exhaustive:
        return [(kind, *_up_to_squaring(field, self_dual_bases(field)))]
    if kind == "self-dual":
        bases = np.unique([self_dual_basis(field, random.choice) for _ in range(samples)], axis=0)
        return [(kind, bases, np.ones(len(bases), int))]
    if exhaustive:
        return [("all", *_orbit_representatives(field))]
    sources = {"polynomial": np.arange(field.m)[None], "normal": normal_bases(field)}
    for d in range(2, field.m):
        if field.m % d == 0 and 2**d + 1 >= field.m:
            points = _subfield_line_points(field, d, _DRAWS_FOR_A_SAMPLE * samples, random)
            sources[f"line over GF(2^{d})"] = _distinct_bases(field, points, samples)
    points = random.integers(1, field.n + 1, (_DRAWS_FOR_A_SAMPLE * samples, field.m))
    sources["random"] = _distinct_bases(field, points, samples)
    return [(source, bases, np.ones(len(bases), int)) for source, bases in sources.items() if len(bases)]


def _tally(field: Field, source: str, bases: Array, multiplicities: Array) -> Iterator[CensusRow]:
    kinds, kind = np.unique(np.stack(symmetries(field, bases), axis=1), axis=0, return_inverse=True)
    orders = [full_order(field.m, d, count) for d, count in kinds.tolist()]
    for order in sorted(set(orders)):
        members = np.array([other == order for other in orders])[kind.ravel()]
        yield CensusRow(source, order, int(multiplicities[members].sum()), tuple(bases[members][0].tolist()))


def _orbit_representatives(field: Field) -> tuple[Array, Array]:
    """Return one basis from each orbit of scaling and squaring, and the size of the orbit."""
    m, n = field.m, field.n
    bases = np.zeros((1, 1), np.int16)
    for _ in range(m - 1):
        row, exponent = np.nonzero(bases[:, -1:] < np.arange(n))
        bases = np.column_stack([bases[row], exponent.astype(np.int16)])
    # Every orbit has members that hold 1. Keep the least of them, as a bit set of exponents.
    own = _bit_sets(bases)
    stabilisers = np.zeros(len(bases), int)
    for l in range(m):
        for i in range(m):
            moved = _bit_sets(((bases - bases[:, i : i + 1]) << l) % n)
            least = own <= moved
            bases, own, stabilisers = bases[least], own[least], (stabilisers + (own == moved))[least]
    genuine = independent(field.power(bases))
    return bases[genuine].astype(np.int64), n * m // stabilisers[genuine]


def _up_to_squaring(field: Field, bases: Array) -> tuple[Array, Array]:
    """Return one of the bases from each orbit of squaring, and the size of the orbit."""
    orbits = np.sort((bases[:, None] << np.arange(field.m)[:, None]) % field.n)
    return np.unique([min(orbit) for orbit in orbits.tolist()], axis=0, return_counts=True)


def _bit_sets(bases: Array) -> Array:
    return reduce(np.bitwise_or, (np.left_shift(1, column, dtype=np.int64) for column in bases.T))


def _subfield_line_points(field: Field, d: int, count: int, random: np.random.Generator) -> Array:
    """Return m points of the projective line over GF(2^d), under a random Möbius map, in each row."""
    subfield = np.append(0, field.power(np.arange(0, field.n, field.n // (2**d - 1))))
    chosen = random.random((count, len(subfield) + 1)).argsort(axis=1)[:, : field.m]
    y, z = np.append(subfield, 1)[chosen], (chosen < len(subfield)).astype(int)
    p, q, r, s = random.integers(0, field.n + 1, (4, count, 1))
    above, below = field.multiply(p, y) ^ q * z, field.multiply(r, y) ^ s * z
    finite = (below != 0).all(axis=1)
    return field.multiply(above[finite], field.power(-field.log[below[finite]]))


def _distinct_bases(field: Field, points: Array, most: int) -> Array:
    return np.unique(np.sort(field.log[points[independent(points)][:most]]), axis=0)
