"""Finds the shifts that keep a code which does not say that it is quasi-cyclic."""

from collections.abc import Iterator

import numpy as np

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.groups.affine import Grid
from ...algebra.groups.permutation import Permutation


def kept_grids(code: BinaryCode) -> Iterator[Grid]:
    """Yield the grids, interleaved or not, whose shift keeps the code. The longest rows come first."""
    if isinstance(code, BinaryImage) and not code.shortened:
        yield Grid(code.n, code.m)
        return
    for rows in np.flatnonzero(code.length % np.arange(1, code.length // 2 + 1) == 0) + 1:
        for interleaved in (True, False) if rows > 1 else (False,):
            grid = Grid(code.length // int(rows), int(rows), interleaved)
            if code.is_kept_by(grid.shift()):
                yield grid


def kept_rotations(code: BinaryCode) -> list[Permutation]:
    """Return the longest shift of each layout, and the doubling of positions, where they keep the code."""
    longest: dict[bool, Grid] = {}
    for grid in kept_grids(code):
        longest.setdefault(grid.interleaved or grid.rows == 1, grid)
        if grid.rows == 1:
            break
    kept = [Permutation.unchecked(grid.shift().images) for grid in longest.values()]
    if code.length % 2 and code.length > 1:
        doubling = Permutation(2 * np.arange(code.length) % code.length)
        if code.is_kept_by(doubling):
            kept.append(doubling)
    return kept
