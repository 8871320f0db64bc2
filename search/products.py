"""The automorphisms that a product code takes from its components."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..algebra.bits import Array
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.image import BinaryImage
from ..algebra.codes.product import ProductCode
from ..algebra.derivation import Derivation, derivation_of
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.axes import AxesGroup
from ..algebra.groups.structures.chain import generated_order
from ..runtime.errors import LimitError
from .proposal import Bound, Proposal
from .schedule import by_schedule
from .state import SearchState

MAX_MATRIX_ENTRIES = 2**26
"""Each generator is checked on the product's own matrix, which must fit the memory."""
_LONGEST_SEARCHED = 512
"""Bits, at the effort 1. The full group of a longer product is seldom reached, and failing takes seconds."""
_SHARE_OF_SEARCH = 0.1
"""Of the effort, for the full group. More proves more products, and delays the answer for the rest."""

Propose = Callable[[BinaryCode, Derivation | None, str, float], Proposal]


def product_proposal(code: ProductCode, propose: Propose, effort: float) -> Proposal:
    """Return the full group of a short product if the general bounds reach it, and else what the components give."""
    if code.matrix_entries > MAX_MATRIX_ENTRIES:
        raise LimitError(
            f"the group of a product is checked up to 2^26 entries of its parity-check matrix, and {code} has "
            f"{code.matrix_entries}; take the groups of its row_code and column_code"
        )
    obstacle = f"the full group is sought only up to {_LONGEST_SEARCHED} bits times the effort"
    bound = Bound(None, f"these come from the components; {obstacle}")
    if code.length <= _LONGEST_SEARCHED * effort:
        whole = by_schedule(SearchState(code, None, effort * _SHARE_OF_SEARCH))
        if whole.order is not None and whole.order == whole.bound.order:
            return replace(whole, bound=_with_effort(whole.bound, effort))
        bound = (
            whole.bound if whole.bound.order else Bound(None, "these come from the components; no bound was reached")
        )
    axes = code.axes
    moves, order = _by_bits(code, propose, effort) if axes.positions.shape[2] == 1 else _by_symbols(code)
    is_square = axes.positions.shape == code.shape and code.shape[0] == code.shape[1] > 1
    if is_square and code.row_code.has_same_words(code.column_code):
        moves, order = [*moves, axes.transposition()], 2 * order
    permutations = [axes.permutation(move) for move in moves]
    return Proposal(permutations, _with_effort(bound, effort), order, AxesGroup(axes, moves, order))


def _with_effort(bound: Bound, effort: float) -> Bound:
    return replace(bound, effort=float(effort))


def _by_bits(code: ProductCode, propose: Propose, effort: float) -> tuple[list[Array], int]:
    """Any automorphism of one component, done to all its lines at once, only reorders the other's lines."""
    found: dict[BinaryCode, Proposal] = {}
    moves, order = [], 1
    for axis, component in enumerate((code.column_code, code.row_code)):
        size = code.axes.positions.shape[axis]
        if size < component.length:  # It checks each bit of a symbol alone, by one binary code.
            component = BinaryCode.from_generator(component.generator_matrix[:, :: code.shape[2]])
        if component not in found:
            found[component] = propose(component, derivation_of(component), "auto", effort)
        proposal = found[component]
        order *= proposal.order or generated_order(size, proposal.permutations)
        for permutation in proposal.permutations:
            moves.append(code.axes.move(second=permutation.images) if axis else code.axes.move(permutation.images))
    return moves, order


def _by_symbols(code: ProductCode) -> tuple[list[Array], int]:
    """A component's automorphism serves if it moves whole symbols, and the other has one that moves bits alike."""
    rows, columns, axes = code.row_code, code.column_code, code.axes
    assert isinstance(rows, BinaryImage)
    assert isinstance(columns, BinaryImage)
    moves: list[Array] = []
    for sigma in _bit_orders(rows):
        down, across = list(_symbol_orders(columns, sigma)), list(_symbol_orders(rows, sigma))
        if np.array_equal(sigma, np.arange(rows.m)):
            moves += [axes.move(pi) for pi in down] + [axes.move(second=pi) for pi in across]
        elif down and across:
            moves.append(axes.move(down[0], across[0], sigma))
    moves = [move for move in moves if (move != np.arange(axes.degree)).any()]
    return moves, generated_order(axes.degree, list(map(Permutation, moves)))


def _bit_orders(code: BinaryImage) -> Iterator[Array]:
    """Yield the permutations of the basis that are maps x ↦ c·x^(2^l), the identity first."""
    places = {exponent: place for place, exponent in enumerate(code.basis)}
    for l in range(code.m):
        for target in code.basis:
            images = [(target + (exponent - code.basis[0]) * 2**l) % code.field.n for exponent in code.basis]
            if places.keys() == set(images):
                yield np.array([places[image] for image in images])


def _symbol_orders(code: BinaryImage, sigma: Array) -> Iterator[Array]:
    """Yield those of the shift, the multipliers and the reversal that keep the code when σ moves the bits."""
    j, n = np.arange(code.n), code.n
    for pi in [(j + 1) % n, j[::-1], *(mu * j % n for mu in range(1, n) if math.gcd(mu, n) == 1)]:
        if code.is_kept_by(Permutation.unchecked((pi[:, None] * code.m + sigma).reshape(-1))):
            yield pi
