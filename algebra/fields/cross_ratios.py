"""Cross-ratios of basis elements, and the group order and the normal form that they give (docs/mathematics.md).

A point of the projective line is a field element, or the integer 2^m for ∞. A *frame* is an order of a set of points,
whose first three go to 0, ∞ and 1 under one Möbius map. The others then go to their cross-ratios with those three.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import permutations

import numpy as np

from ..bits import Array, frozen
from .field import Field

_ENTRIES_AT_ONCE = 2**21
"""The cross-ratios that are held at a time. More take more memory, and fewer take more calls of numpy."""


def general_linear_order(rank: int, q: int) -> int:
    """Return |GL(rank, q)|."""
    return math.prod(q**rank - q**t for t in range(rank))


def full_order(m: int, d: int, count: int) -> int:
    """Return the order of the full group, from what `symmetries` found."""
    return general_linear_order(m // d, 2**d) * count


def symmetries(field: Field, bases: Array) -> tuple[Array, Array]:
    """For each row of exponents, return d and the number of (σ, l mod d) that keep its cross-ratios.

    GF(2^d) is the field that the cross-ratios generate. This uses the basis alone, and not
    b_ij, so it is a check on the searches.
    """
    degrees, counts = [], []
    for ratios, digest in _cross_ratios(field, field.power(bases)):
        conjugates = _conjugates(field, ratios[:, 0])
        fixing = (conjugates == ratios[:, :1]).all(axis=2).sum(axis=1)
        basis, frame = np.nonzero(digest == digest[:, :1])
        matches = (np.sort(ratios[basis, frame])[:, None] == np.sort(conjugates)[basis]).all(axis=2)
        degrees.append(field.m // fixing)
        counts.append(np.bincount(basis, matches.sum(axis=1), len(ratios)).astype(np.int64) // fixing)
    return np.concatenate(degrees), np.concatenate(counts)


def normal_frames(field: Field, points: Array) -> tuple[Array, Array, Array]:
    """For each row of points, choose a frame and a number of squarings, in a way that PΓL(2, 2^m) does not change.

    Returns the logarithms of the cross-ratios after those squarings, the frames, and the numbers of squarings. The
    logarithms rise along the frame, and two rows have the same ones exactly when they lie in one orbit.
    """
    chosen = []
    for ratios, digest in _cross_ratios(field, points):
        owner, frame = np.nonzero(digest == digest.min(axis=1, keepdims=True))
        conjugates = np.concatenate(_conjugates(field, ratios[owner, frame]))
        owner, frame = owner.repeat(field.m), frame.repeat(field.m)
        ranking = np.lexsort([*np.sort(conjugates).T[::-1], owner])
        least = ranking[np.searchsorted(owner, np.arange(len(ratios)))]
        frames = _frames(points.shape[1])[frame[least]]
        frames[:, 3:] = np.take_along_axis(frames[:, 3:], np.argsort(conjugates[least]), axis=1)
        chosen.append((np.sort(conjugates[least]), frames, least % field.m))
    logarithms, frames, squarings = map(np.concatenate, zip(*chosen, strict=True))
    return logarithms, frames, squarings


@cache
def _frames(size: int) -> Array:
    """Return a frame for each ordered triple. The first is 0, 1, 2, …"""
    return frozen(np.array([[*top, *(i for i in range(size) if i not in top)] for top in permutations(range(size), 3)]))


def _cross_ratios(field: Field, points: Array) -> Iterator[tuple[Array, Array]]:
    """Yield, for some rows of points at a time, the logarithms of the cross-ratios in each frame, and a digest of them.

    Neither squaring nor the order of the later points changes the digest, which rules out most frames without a sort.
    """
    frames = _frames(points.shape[1])
    p, q, r, rest = frames[:, :1], frames[:, 1:2], frames[:, 2:3], frames[:, 3:]
    leader = _conjugates(field, np.arange(field.n)).min(axis=0)
    # The two factors of a cross-ratio that hold ∞ cancel, so each counts as 1.
    log = np.append(field.log, np.zeros_like(field.log)).astype(np.int32)
    for part in np.array_split(points, max(1, len(points) * frames.size // _ENTRIES_AT_ONCE)):
        gap = log[part[:, :, None] ^ part[:, None, :]]
        ratios = (gap[:, p, rest] - gap[:, q, rest] - gap[:, p, r] + gap[:, q, r]) % field.n
        yield ratios, leader[ratios].sum(axis=2)


def _conjugates(field: Field, logarithms: Array) -> Array:
    """Return the logarithms after 0 to m − 1 squarings, which run along a new axis before the last."""
    return (logarithms[..., None, :] << np.arange(field.m)[:, None]) % field.n
