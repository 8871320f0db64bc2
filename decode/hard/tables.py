"""The tables with which a kernel evaluates a polynomial at many powers of β at once."""

import math
from functools import lru_cache

import numpy as np

from ...algebra.bits import Array, span
from ...algebra.codes.facts import Locators
from ...algebra.fields.field import Field
from ...runtime.limbs import SPAN
from .berlekamp_massey_kernels import LocatorTables, Workspace

MAX_TABLE_ENTRIES = 2**22
"""Past this size the kernels multiply by logarithms instead."""


@lru_cache(maxsize=16)
def locator_tables(locators: Locators, redundancy: int) -> LocatorTables:
    """Prepare the algebraic decoding of a code with so many binary checks."""
    field, checks, step, m = locators.field, locators.zero_count, locators.root_step, len(locators.basis)
    points = np.array(locators.points, np.int32)
    searched = int(points.max()) + 1
    count = -(-searched // SPAN) * SPAN
    strides = [step * t % field.n for t in range(1, checks + 1)]
    if sum(field.n + math.gcd(stride, field.n) * count for stride in strides) > MAX_TABLE_ENTRIES:
        starts, runs = np.zeros((0, 0), np.uint32), np.zeros(0, np.uint16)
    else:
        starts, runs = _geometric_runs(field, strides, count)
    exp, log = field.exp.astype(np.uint16), field.log.astype(np.uint32)
    twists = (np.arange(searched) * (step * locators.first_root % field.n) % field.n).astype(np.uint32)
    elements = span(field.power(locators.basis)).astype(np.uint16)
    coordinates = np.full(field.n + 1, 2, np.uint16)
    coordinates[elements] = np.arange(len(elements))
    symbols = np.full(searched + 1, -1, np.int32)
    symbols[points] = np.arange(len(points))
    arrays = twists, exp, log, elements, coordinates, starts, runs, points, symbols
    return LocatorTables(len(points), checks, m, step, searched, redundancy, *arrays)


def workspace(tables: LocatorTables) -> Workspace:
    """Make the scratch arrays of one thread."""
    size = max(tables.searched, tables.checks) + 1
    places, patterns, locator, polynomial, values = np.empty((5, size + SPAN), np.uint16)
    return Workspace(places, patterns, locator, polynomial, values, np.empty((3, size), np.uint32))


def _geometric_runs(field: Field, strides: list[int], count: int) -> tuple[Array, Array]:
    """List the powers of each β^t, on each of its cosets, for a period and `count` more. Zeros come first."""
    starts = np.zeros((len(strides) + 1, field.n + 1), np.uint32)
    runs, filled = [np.zeros(count, np.uint16)], count
    for t, stride in enumerate(strides, start=1):
        cosets = math.gcd(stride, field.n)
        period = field.n // cosets
        values = field.power(np.arange(cosets)[:, None] + stride * np.arange(period + count))
        starts[t, values[:, :period]] = filled + np.arange(values.size).reshape(values.shape)[:, :period]
        runs.append(values.astype(np.uint16).reshape(-1))
        filled += values.size
    return starts, np.concatenate(runs)
