"""A route that undercounts is caught: no proper divisor passes for the order, however the group is held."""

import math

import numpy as np
import pytest
from sympy import combinatorics, divisors

import rsaut
from rsaut.algebra.derivation import derivation_of
from rsaut.algebra.groups.structures import chain
from rsaut.algebra.groups.structures.affine_chain import AffineChain
from rsaut.algebra.groups.structures.axes import AxesGroup
from rsaut.algebra.groups.structures.chain import StabiliserChain, makes_order
from rsaut.algebra.groups.structures.row_maps import RowMaps
from rsaut.algebra.groups.structures.schreier import known_base
from rsaut.algebra.groups.structures.shift_classes import ShiftClasses
from rsaut.algebra.groups.structures.twins import TwinClasses
from rsaut.search.methods import propose
from rsaut.search.proposal import Bound, Proposal
from rsaut.verify.certify import certify

import twins

HAMMING = rsaut.BinaryCode(twins.HAMMING)
SHORT = rsaut.BinaryCode(twins.cyclic_checks(0xB, 7))


def sympy_order(generators):
    return int(
        combinatorics.PermutationGroup([combinatorics.Permutation(list(map(int, p))) for p in generators]).order()
    )


def assert_only_the_order_passes(code, generators, held_as):
    """`held_as` gives the structures that claim an order. The bound repeats the claim, as a faulty route's would."""
    true = sympy_order(generators)
    for order in divisors(true):
        for expected in held_as(order):
            proposal = Proposal(generators, Bound(order, "by a planted fault", exact=True), order, expected)
            if order == true:
                group = certify(code, proposal)
                assert group.complete
                assert expected is None or group.findings.structure is expected
            else:
                with pytest.raises(rsaut.VerificationError):
                    certify(code, proposal)
    return certify(code, Proposal(generators, Bound(None, ""), true, held_as(true)[0])).findings.structure


@pytest.fixture(params=["exact", "random"])
def either_test(request, monkeypatch):
    if request.param == "random":
        monkeypatch.setattr(chain, "_EXACT_ON_BASE", -1)
    monkeypatch.setattr(chain, "_EXACT_WHEN_DRAWN", -math.inf if request.param == "random" else math.inf)


@pytest.fixture(autouse=True)
def no_second_opinion(monkeypatch):
    """Where a structure is refused, `close` goes on to compute the true order, which is slow."""

    def refuse(*_):
        raise rsaut.LimitError("not computed")

    monkeypatch.setattr("rsaut.verify.closure._close_any", refuse)


@pytest.mark.usefixtures("either_test")
@pytest.mark.parametrize("code", [HAMMING, twins.image(3), twins.image(3).dual()], ids=str)
def test_a_chain_takes_no_proper_divisor(code):
    generators = list(rsaut.automorphism_group(code).findings.generators)
    images = [each.images for each in generators]
    assert_only_the_order_passes(code, generators, lambda order: [StabiliserChain(code.length, images, order)])


@pytest.mark.usefixtures("either_test")
@pytest.mark.parametrize("copies", [1, 2])
def test_twin_classes_take_no_proper_divisor(copies):
    code = HAMMING if copies == 1 else rsaut.BinaryCode(np.repeat(SHORT.parity_check_matrix, 2, axis=1))
    found = propose(code, None, "graph")
    classes, singles = np.arange(code.length) // copies, np.arange(code.length)
    kernel, images = math.factorial(copies) ** (code.length // copies), [each.images for each in found.permutations]

    def held_as(order):
        """With the search's base and with none; and with the equal columns overlooked."""
        bases = [found.expected._base, ()] if order % kernel == 0 else []
        whole = [TwinClasses(classes, found.expected.moves, order // kernel, base) for base in bases]
        return [*whole, TwinClasses(singles, images, order)]

    assert_only_the_order_passes(code, found.permutations, held_as)


@pytest.mark.usefixtures("either_test")
def test_a_product_takes_no_proper_divisor():
    code = rsaut.ProductCode(SHORT, rsaut.BinaryCode([[1, 1, 1]]))
    generators = propose(code, None, "auto", 0.01).permutations
    moves = code.axes.moves(generators)
    assert_only_the_order_passes(code, generators, lambda order: [AxesGroup(code.axes, moves, order), None])


@pytest.mark.parametrize("code", [twins.image(3), twins.image(3, 2), twins.image(4, basis="normal")], ids=str)
def test_row_maps_take_no_proper_divisor(code):
    found = propose(code, derivation_of(code), "auto")

    def held_as(order):
        """Every field and number of row permutations that give this order, and the true group under a false claim."""
        linear = {d: RowMaps(code, d, 1, None).order for d in divisors(code.m)[:-1]}
        fitting = [
            RowMaps(code, d, order // size, found.expected.table) for d, size in linear.items() if order % size == 0
        ]
        return [found.expected] if order == found.order else [*fitting, found.expected]

    assert_only_the_order_passes(code, found.permutations, held_as)


@pytest.mark.parametrize("seed", range(5))
def test_row_maps_refuse_a_further_generator_of_another_form(seed):
    for code in twins.image(4, 2), twins.image(4, basis="normal"):
        found = propose(code, derivation_of(code), "auto")
        symbols = np.random.default_rng(seed).permutation(15)
        for rows in slice(None), slice(1, 2):
            images = np.arange(60).reshape(15, 4)
            images[:, rows] = images[symbols, rows]
            assert not found.expected.is_generated_by(code, [*found.permutations, rsaut.Permutation(images.ravel())])
        one_row_shifted = rsaut.CompactPermutation(range(4), (0, seed + 1, 0, 0))
        assert not found.expected.is_generated_by(code, [*found.permutations, one_row_shifted])


@pytest.mark.parametrize("kind", [ShiftClasses, AffineChain])
def test_maps_of_the_papers_form_take_no_proper_divisor(kind, monkeypatch):
    if kind is AffineChain:
        monkeypatch.setattr("rsaut.verify.closure.MAX_NODES", 0)
    code = twins.image(4)
    generators = propose(code, derivation_of(code), "auto").permutations
    images = [each.images for each in generators]

    def held_as(order):
        return [None] if order == 120 else [None, StabiliserChain(code.length, images, order)]

    assert isinstance(assert_only_the_order_passes(code, generators, held_as), kind)


@pytest.mark.parametrize("seed", range(30))
def test_the_exact_test_agrees_with_sympy_whatever_the_base(seed):
    random = np.random.default_rng(seed)
    generators = [np.append(random.permutation(4), 4 + random.permutation(4)) for _ in range(1 + seed % 3)]
    true, base = sympy_order(generators), random.permutation(8)[: 1 + seed % 8].tolist()
    assert [order for order in divisors(576) if makes_order(8, generators, order, base=base)] == [true]


@pytest.mark.parametrize("rows", [3, 4, 14, 15])
def test_only_the_identity_fixes_the_known_base(rows):
    code = rsaut.BinaryCode(np.random.default_rng(rows).integers(0, 2, (rows, 18)))
    group = combinatorics.PermutationGroup(
        [combinatorics.Permutation(list(each)) for each in propose(code, None, "graph").permutations]
    )
    assert group.order() > 1
    assert group.pointwise_stabilizer(known_base(code).tolist()).order() == 1
