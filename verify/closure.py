"""Checks a list of permutations, and completes it to the group that it generates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..algebra.bits import combine
from ..algebra.codes.product import ProductCode
from ..algebra.codes.system import CodeOrSystem, CodeSystem
from ..algebra.groups.affine import AffinePermutation, Grid
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.affine_chain import AffineChain
from ..algebra.groups.structures.axes import AxesGroup
from ..algebra.groups.structures.cayley import MAX_NODES, CayleyGraph, Product
from ..algebra.groups.structures.chain import StabiliserChain, generated_order
from ..algebra.groups.structures.schreier import known_base
from ..algebra.groups.structures.shift_classes import ShiftClasses
from ..algebra.groups.structures.structure import KnownGroup, Structure, digits
from ..runtime.errors import LimitError, VerificationError
from .membership import require_automorphism

_REPORTED_ONE_BY_ONE = 2048
_LONGEST_CHAIN = 2**16
_MOST_LISTED = 2**24
_WORDS_AT_ONCE = 2**15
"""Permutations are checked together while their moved columns fit in the cache, which saves calls on short codes."""


@dataclass(frozen=True)
class Closure:
    """Checked generators, and the group that they make."""

    generators: tuple[Permutation, ...]
    structure: Structure
    table: ShiftClasses | None
    """The part of the group that is known in the form (σ, a, μ)."""


def close(code: CodeOrSystem, permutations: Sequence[Permutation], expected: KnownGroup | None = None) -> Closure:
    """Return the generated group. Raises `NotAnAutomorphism` at the first permutation that fails.

    A permutation is checked against the code unless it is a product of checked ones.
    """
    grid = code.grid
    given = [grid.form(permutation) or permutation for permutation in permutations] if grid else list(permutations)
    affine = [each for each in given if isinstance(each, AffinePermutation) and each.grid == grid]
    if grid is not None and len(affine) == len(given):
        return _close_affine(code, grid, affine)
    if expected is not None and (confirmed := _confirm(code, given, expected)) is not None:
        return confirmed
    if isinstance(code, ProductCode) and (moves := code.axes.moves(given)) is not None:
        _require_automorphisms(code, given)
        order = generated_order(code.axes.degree, list(map(Permutation, moves)))
        return Closure(tuple(given), AxesGroup(code.axes, moves, order), None)
    try:
        return _close_any(code, given)
    except LimitError:
        if expected is None:
            raise
        raise VerificationError(
            f"the generators cannot be shown to make a group of order {digits(expected.order)}; is one missing?"
        ) from None


def _close_affine(code: CodeOrSystem, grid: Grid, given: Sequence[AffinePermutation]) -> Closure:
    chain, generators = AffineChain(grid), []
    for permutation in given:
        if permutation not in chain:
            require_automorphism(code, permutation)
            generators.append(permutation)
            chain.add(permutation)
    if chain.classes > MAX_NODES:
        return Closure(tuple(generators), chain, None)
    table = ShiftClasses(grid, generators)
    if table.order != chain.order:
        raise VerificationError(f"the Cayley graph gives the order {table.order}, but the chain {chain.order}")
    return Closure(tuple(generators), table, table)


def _confirm(code: CodeOrSystem, given: Sequence[Permutation], expected: KnownGroup) -> Closure | None:
    """Return the expected group, if the permutations keep the code and make just its order."""
    needed: tuple[Permutation, ...] = ()
    others, table = list(given), None
    if expected.table is not None:  # A search lists the whole table, of which a few rows generate the rest.
        rows = close(code, [permutation for permutation in given if permutation in expected.table])
        needed, table = rows.generators, rows.table
        others = [permutation for permutation in given if permutation not in expected.table]
    _require_automorphisms(code, others)
    generators = (*needed, *others)
    return Closure(generators, expected, table) if expected.is_generated_by(code, generators) else None


def _require_automorphisms(code: CodeOrSystem, permutations: Sequence[Permutation]) -> None:
    """Make the test of `BinaryCode.broken_relations` on several permutations at once."""
    if isinstance(code, CodeSystem) or not permutations:
        for permutation in permutations:
            require_automorphism(code, permutation)
        return
    columns = code.reduced_columns
    step = max(1, _WORDS_AT_ONCE // max(1, columns.size))
    for start in range(0, len(permutations), step):
        some = permutations[start : start + step]
        if step > 1:
            moved = columns.take(np.array([each.images for each in some]).T, axis=0).reshape(code.length, -1)
            if np.array_equal(moved, combine(columns, moved[code.pivots])):
                continue
        for permutation in some:
            require_automorphism(code, permutation)


def _close_any(code: CodeOrSystem, given: Sequence[Permutation]) -> Closure:
    """Guess the order by random products, and prove it on the Cayley graph or by all Schreier generators."""
    identity = Permutation.unchecked(np.arange(code.length))
    generators: list[Permutation] = []
    chain = StabiliserChain(code.length, [], 1)
    for permutation in given:
        if permutation not in chain:
            require_automorphism(code, permutation)
            generators.append(permutation)
            images = [generator.images for generator in generators]
            if code.length <= _LONGEST_CHAIN:
                chain = StabiliserChain.probable(code.length, images)
            else:
                chain = StabiliserChain(code.length, images, _listed_order(identity, generators))
    if code.length <= _LONGEST_CHAIN and not _is_whole(code, chain, identity, generators):
        raise VerificationError(f"the generators make more than the {digits(chain.order)} elements that were reached")
    return Closure(tuple(generators), chain, None)


def _listed_order(identity: Permutation, generators: Sequence[Permutation]) -> int:
    return len(CayleyGraph(identity, generators, modulo_shifts=False).elements)


def _is_whole(code: CodeOrSystem, chain: StabiliserChain, identity: Permutation, generators: list[Permutation]) -> bool:
    if chain.order <= MAX_NODES and chain.order * code.length <= _MOST_LISTED:
        return _listed_order(identity, generators) == chain.order
    return chain.is_whole(known_base(code))


def products_added(closure: Closure, permutations: Sequence[Permutation]) -> tuple[Product, ...]:
    """Return what the closure holds beyond the permutations, as products of them."""
    identity, given = closure.structure.element(0), list(permutations)
    if closure.table is not None:
        given = [closure.table.grid.form(permutation) or permutation for permutation in given]
    indices = [given.index(generator) for generator in closure.generators]
    modulo_shifts = closure.table is not None and closure.structure.order > _REPORTED_ONE_BY_ONE
    return CayleyGraph(identity, closure.generators, modulo_shifts=modulo_shifts).products(given, indices)
