"""Extended cyclic codes: the group of the cyclic code is the stabiliser of the parity bit."""

from collections.abc import Callable, Iterator

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.subspace import Subspace
from ...algebra.groups.affine import Grid
from ...algebra.groups.permutation import Permutation
from ...algebra.groups.structures.chain import StabiliserChain
from ...algebra.proof import Proof, Step
from ...algebra.rings.roots import roots_of_unity
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..proposal import Bound, Proposal
from .constituents import constituents_on
from .shifts import Shifts

_LONGEST = 2**12
"""Longer extensions would be recognised too, at a trial of every field polynomial for each that is none."""
_REMEDY = "try the method 'auto'"


def cyclic_part(code: BinaryCode) -> tuple[BinaryCode, Array] | None:
    """Return the cyclic code that this one extends, and where its positions and then the parity bit stand."""
    n = code.length - 1
    if n % 2 == 0 or not 5 < n < _LONGEST or not code.dimension or Subspace.of(code).divisor == 1:
        return None
    for places in point_orders(code.length, lambda images: code.is_kept_by(Permutation.unchecked(images))):
        return BinaryCode(code.parity_check_matrix[:, places]).puncture([n]), places
    return None


def extended_cyclic(code: BinaryCode, budget: Budget) -> Proposal:
    """Propose the full group of a cyclic code with a parity bit, or raise `OutOfReach`.

    The stabiliser is transitive on the other positions, so one automorphism that moves the parity
    bit multiplies its order by the length.
    """
    if (part := cyclic_part(code)) is None:
        raise OutOfReach("the code is not an extended cyclic code", _REMEDY)
    (cyclic, places), n = part, code.length - 1
    stabiliser = Shifts(cyclic, constituents_on(cyclic, Grid(n, 1, interleaved=False), budget), budget).whole_group(
        budget
    )
    moving = next(filter(code.is_kept_by, (placed(images, places) for images in _guesses(n))), None)
    if moving is None or stabiliser.order is None:
        raise OutOfReach("no automorphism was found that moves the parity bit", _REMEDY)
    generators = [*(placed(np.append(each.images, n), places) for each in stabiliser.permutations), moving]
    order = stabiliser.order * code.length
    inner = stabiliser.bound.proof
    assert inner is not None
    last = Step("and that of the extension is transitive, with this as the stabiliser of the parity bit")
    proof = Proof(f"{inner.by}, for the code without its parity bit", (*inner.steps, last))
    chain = StabiliserChain(code.length, [each.images for each in generators], order)
    return Proposal(generators, Bound(order, proof, exact=True), order, chain)


def point_orders(length: int, keeps: Callable[[Array], bool]) -> Iterator[Array]:
    """Yield those usual orders of the points in which the shift of all but the last `keeps` the code."""
    shift = np.append(np.roll(np.arange(length - 1), -1), length - 1)
    return (places for places in _usual_orders(length, keeps) if keeps(placed(shift, places).images))


def _usual_orders(length: int, keeps: Callable[[Array], bool]) -> Iterator[Array]:
    """Yield the points with the parity bit last, or first, or each named by a field element's bits."""
    positions = np.arange(length)
    yield positions
    yield np.roll(positions, -1)
    if length.bit_count() == 1 and keeps(positions ^ 1):
        for poly in range(length + 1, 2 * length, 2):
            powers = [1]
            while (following := min(2 * powers[-1], 2 * powers[-1] ^ poly)) != 1:
                powers.append(following)
            if len(powers) == length - 1:
                yield np.array([*powers, 0])


def placed(images: Array, places: Array) -> Permutation:
    """Turn a map of the numbers of the `places` into one of the positions that stand there."""
    moved = np.empty_like(places)
    moved[places] = places[images]
    return Permutation(moved)


def _guesses(n: int) -> Iterator[Array]:
    """Yield y ↦ y + 1 in GF(n + 1) for each primitive element, and j ↦ −1/j modulo a prime n."""
    if all(n % divisor for divisor in range(2, n)):
        yield np.array([n, *(-pow(j, -1, n) % n for j in range(1, n)), 0])
    if (n + 1).bit_count() > 1:
        return
    roots = roots_of_unity(n)
    for step, *_ in roots.cosets:
        if np.gcd(step, n) == 1:
            elements = np.append(np.array(roots.powers)[step * np.arange(n) % n], 0)
            yield np.argsort(elements)[elements ^ 1]
