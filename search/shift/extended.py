"""The method `extended`: quasi-cyclic codes with a parity bit on each row, such as extended Reed-Solomon images.

Each row is then a copy of GF(2^m), with the parity bit as its zero. By the extended row theorem of
docs/mathematics.md, the group is that of the rows without their zeros, times a group of translations.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...algebra.bits import Array, distinct, pack, weights_of
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.subspace import Subspace
from ...algebra.groups.affine import Grid
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.chain import StabiliserChain
from ...algebra.proof import CODE, DUAL, Proof, Recipe, Step
from ...algebra.rings.residues import Rows
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..invariants.codes import all_words
from ..invariants.formulas import evaluate
from ..invariants.partitions import block_words, partitions
from ..proposal import Bound, Proposal
from ..state import SearchState
from .constituents import Constituents, constituents_on
from .extension import placed, point_orders
from .normaliser import normaliser
from .row_codes import affine_exponents, row_codes
from .singer import linear_part, linked_points

_LEAST_M, _LARGEST_M, _MOST_ROWS = 4, 11, 16
"""The theorem needs m ≥ 4. Larger fields or more rows make binary Schur products that pass the budget."""
_STEPS_PER_PRODUCT = 1000
"""The price of a product in the field, in Python. Too low a price lets a budget run long."""
_REMEDY = "try the method 'auto'"


def prove(state: SearchState, budget: Budget) -> Proposal:
    """Return the full group, or raise `OutOfReach`."""
    code = state.code
    if (layout := next(_layouts(code), None)) is None:
        raise OutOfReach("the code is not made of extended cyclic rows", _REMEDY)
    grid, places = Grid(len(layout) - 1, layout.shape[1]), layout.ravel()
    inner = BinaryCode(code.parity_check_matrix[:, places]).puncture(range(grid.n * grid.rows, code.length))
    constituents = constituents_on(inner, grid, budget)
    linked = next(linked_points(constituents, affine_exponents(constituents, row_codes(constituents, budget))), None)
    if linked is None:
        raise OutOfReach("no affine-invariant code that links the rows was found", _REMEDY)
    e, points, affine = linked
    shifts = _translations(constituents, e, budget)
    translations = [placed(_translation(constituents, e, shift), places) for shift in shifts]
    if not all(map(code.is_kept_by, translations)):
        raise OutOfReach("the translations of the rows are not those of an affine-invariant code", _REMEDY)
    blocks = _rows_shown(state, constituents, layout, budget)

    normalising, order = normaliser(constituents, budget)
    linear, order, outcome = linear_part(inner, constituents, [points], order)
    order *= (grid.n + 1) ** len(shifts)
    generators = [*(placed(_with_zeros(each, grid), places) for each in (*normalising, *linear)), *translations]
    conclusion = Step(f"so the group is {outcome}, times {grid.n + 1}^{len(shifts)} translations")
    bound = Bound(order, Proof("the extended row theorem", (blocks, affine, conclusion)), exact=True)
    return Proposal(generators, bound, order, StabiliserChain(code.length, [g.images for g in generators], order))


def _layouts(code: BinaryCode) -> Iterator[Array]:
    """Yield the positions by point and row, zeros last, where the shift keeps the code and the hull holds each row."""
    for m in range(_LARGEST_M, _LEAST_M - 1, -1):
        rows, rest = divmod(code.length, 2**m)
        if rest or not 1 < rows <= _MOST_ROWS:
            continue
        positions = np.arange(code.length)
        for layout in (positions.reshape(-1, rows), positions.reshape(rows, -1).T):
            words = _row_words(layout)
            if np.bitwise_xor.reduce(code.reduced_columns[layout]).any():
                continue
            if BinaryCode(np.vstack([code.parity_check_matrix, words])).redundancy > code.redundancy:
                continue
            yield from (layout[order] for order in point_orders(2**m, partial(_keeps, code, layout)))


def _keeps(code: BinaryCode, layout: Array, images: Array) -> bool:
    moved = np.empty(code.length, int)
    moved[layout] = layout[images]
    return code.is_kept_by(Permutation.unchecked(moved))


def _row_words(layout: Array) -> Array:
    words = np.zeros((layout.shape[1], layout.size), np.uint8)
    np.put_along_axis(words, layout.T, 1, axis=1)
    return words


def _rows_shown(state: SearchState, constituents: Constituents, layout: Array, budget: Budget) -> Step:
    """Find a whole class of invariant words that are exactly the rows. It is computed on the binary matrices."""
    from ..invariants.arithmetic import MatrixArithmetic  # These load numba.
    from .extended_blocks import promising_codes

    rows, arithmetic = distinct(pack(_row_words(layout))), MatrixArithmetic(budget)
    values = {CODE: state.space, DUAL: state.space.dual()}
    for recipe in promising_codes(constituents, budget):
        if (step := _showing(evaluate(recipe, values, arithmetic), recipe, rows, budget)) is not None:
            return step
    raise OutOfReach("no invariant code shows the rows to be blocks", _REMEDY)


def _showing(space: Subspace, recipe: Recipe, rows: Array, budget: Budget) -> Step | None:
    code, size = Subspace(space.basis, True), space.length // len(rows)
    budget.spend(2 * code.reduction_steps)
    for partition, labels in partitions(code.rows, recipe):
        if np.array_equal(distinct(block_words(partition, labels).words), rows):
            return Step("the rows are {}", (partition,))
    found = all_words(code, recipe, budget)
    if found is not None and np.array_equal(distinct(found.words[weights_of(found.words) == size]), rows):
        return Step(f"the rows are those of {{}} that have weight {size}", (found.recipe,))
    return None


def _translations(constituents: Constituents, e: int, budget: Budget) -> Rows:
    """Return a basis of the vectors b for which y ↦ y + b_i, on row i, may keep the code.

    V_ez holds the coefficients v of the power y^z in the checks. For odd z, the translation adds v_i·b_i to those
    of y^(z−1).
    """
    field, n, size = constituents.field, constituents.grid.n, constituents.grid.rows

    def basis(z: int) -> Rows:
        return constituents.reduced(e * z)[0] if constituents.dimensions[e * z % n] else []

    equations: Rows = []
    for z in range(3, n, 2):
        if basis(z):
            budget.spend(_STEPS_PER_PRODUCT * size**4)
            orthogonal = field.null_space(basis(z - 1), size)
            products = [list(map(field.multiply, u, v)) for u in orthogonal for v in basis(z)]
            equations = field.row_reduce([*equations, *products])[0]
    return field.null_space(equations, size)


def _translation(constituents: Constituents, e: int, shift: list[int]) -> Array:
    """Symbol j stands for the point α^(−e·j), and the last for 0."""
    n, rows = constituents.grid.n, constituents.grid.rows
    points = np.append(np.array(list(constituents.logarithms))[-e * np.arange(n) % n], 0)
    return (np.argsort(points)[points[:, None] ^ shift] * rows + np.arange(rows)).ravel()


def _with_zeros(permutation: Permutation, grid: Grid) -> Array:
    return np.append(permutation.images, len(permutation) + permutation.images[: grid.rows] % grid.rows)
