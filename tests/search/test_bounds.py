"""The bounds from above, against the graph method and against published orders."""

import itertools
import json
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut.algebra.codes.subspace import Subspace
from rsaut.algebra.words import light
from rsaut.runtime.budget import Budget
from rsaut.search.invariants.arithmetic import MatrixArithmetic

from families import cyclic, planted, quadratic_residue, reed_muller, shuffled, tanner

BOUNDS = ["rows", "projector", "words", "invariants"]
CCSDS = {"poly": 0x187, "first_root": 112, "root_step": 11}


def decided(code, methods=BOUNDS, effort=0.01):
    """Force each bound. Those that decide must give the graph's group."""
    full, names = rsaut.automorphism_group(code, "graph"), []
    for method in methods:
        with suppress(rsaut.LimitError):
            group = rsaut.automorphism_group(code, method, effort=effort)
            assert group.complete
            assert group == full, (code, method)
            names.append(method)
    return names


@pytest.mark.parametrize(
    ("m", "basis"), [(3, "polynomial"), (3, "normal"), (3, (0, 1, 5)), (4, "polynomial"), (4, "normal")]
)
def test_every_bound_agrees_with_the_graph_on_small_images(m, basis):
    """benchmarks/agreement.py does the same for every n − k, and more bases and first roots."""
    n, names = 2**m - 1, []
    for k, first_root in itertools.product(range(1, n), (0, 1)):
        if min(k, n - k) <= 4:
            names += decided(rsaut.BinaryImage(n, k, first_root=first_root, basis=basis), effort=0.003)
    assert {"rows", "words", "invariants"} <= set(names)


@pytest.mark.parametrize(
    ("n", "k", "first_root", "order"), [(7, 4, 1, 120960), (15, 12, 1, 276480), (15, 11, 0, 69120), (15, 11, 6, 14400)]
)
def test_no_bound_settles_for_the_normaliser_of_an_exceptional_image(n, k, first_root, order):
    code = rsaut.BinaryImage(n, k, first_root=first_root, basis="normal")
    assert "words" in decided(code, effort=0.05)
    assert rsaut.automorphism_group(code).order == order


def test_every_bound_agrees_with_the_graph_on_planted_symmetries():
    names = [name for seed in range(40) for name in decided(planted(seed))]
    assert min(names.count(method) for method in BOUNDS[1:]) >= 10


@pytest.mark.parametrize("n", [7, 11, 15, 17, 23, 31, 41])
def test_the_theorems_on_cyclic_codes_and_their_extensions_agree_with_the_graph(n):
    leaders, names = list(rsaut.CyclicRing(n).idempotents()), []
    for zeros in (chosen for size in (1, 2, 3) for chosen in itertools.combinations(leaders[:5], size)):
        code = cyclic(n, zeros)
        if min(code.dimension, code.redundancy) <= 20:
            names += decided(code, ["rows"]) + decided(code.extend(), ["rows"])
    assert bool(names) == (n in (7, 15, 31, 41))


@pytest.mark.parametrize(
    ("n", "k", "keywords", "order"),
    [
        (255, 223, CCSDS, 510),
        (255, 223, {**CCSDS, "basis": (242, 67, 184, 46, 163, 226, 88, 125)}, 510),
        (255, 239, {"first_root": 120}, 510),
        *((n, k, {"m": 8}, 1) for n, k in [(204, 188), (32, 28), (28, 24), (208, 192), (26, 16)]),
        (528, 514, {"m": 10}, 1),
        (544, 514, {"m": 10}, 1),
    ],
)
def test_shortened_and_symmetric_images_are_proved_from_shuffled_columns_too(n, k, keywords, order):
    code = rsaut.BinaryImage(n, k, **keywords)
    for each in (code, shuffled(code)):
        group = rsaut.automorphism_group(each)
        assert (group.order, group.complete, group.upper_bound) == (order, True, order)


@pytest.mark.parametrize(
    ("n", "k", "keywords", "order"),
    [
        (255, 239, {}, 255),
        (255, 239, {"basis": "normal"}, 2040),
        (63, 48, {"basis": "normal"}, 378),
        *((n, k, {"first_root": 1}, n) for n, k in [(255, 223), (127, 121), (63, 55), (31, 25), (31, 21)]),
    ],
)
def test_the_row_theorem_proves_full_length_images_and_their_files(n, k, keywords, order):
    group = rsaut.automorphism_group(rsaut.BinaryImage(n, k, **keywords))
    assert (group.order, group.complete) == (order, True)
    assert "row theorem" in group.reason
    rsaut.write_group(group, "group.json")
    assert rsaut.read_group("group.json").complete


@pytest.mark.parametrize(("k", "first_root"), [(27, 0), (27, 1), (4, 1)])
def test_the_row_theorem_agrees_with_the_graph_for_m_5(k, first_root):
    assert decided(rsaut.BinaryImage(31, k, first_root=first_root), ["rows"], effort=1) == ["rows"]


@pytest.mark.parametrize(
    ("make", "order"),
    [
        (tanner, 465),
        (lambda: shuffled(tanner()), 465),
        (lambda: quadratic_residue(71).extend(), 71 * (71**2 - 1) // 2),
        (lambda: shuffled(quadratic_residue(71).extend()), 71 * (71**2 - 1) // 2),
        (lambda: reed_muller(3, 7), 128 * np.prod([128 - 2**i for i in range(7)], dtype=object)),
        (lambda: rsaut.BinaryCode(cyclic(255, [1, 3, 5, 7]).parity_check_matrix), 2040),
        (lambda: shuffled(rsaut.BinaryImage(63, 55, first_root=1)), 63),
        (lambda: shuffled(rsaut.BinaryImage(63, 41)), 63),
    ],
)
def test_codes_past_the_graph_have_their_published_groups(make, order):
    group = rsaut.automorphism_group(make())
    assert (group.order, group.complete) == (order, True)


@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("qqr29.txt", 812),
        ("LDPC_N121_K60.alist", 4840),
        ("bb_hx_n72k12d6.txt", 432),
        ("bb_hx_n144k12d12.txt", 144),
        ("CCSDS_N128_K64.alist", 16),
        ("BCH_N63_K36.txt", 378),
        ("bch1023_1003.txt", 10230),
        ("minwords_not_enough.txt", 1440),
        ("xqr104.txt", 546312),
        ("ebch128_64.txt", 113792),
    ],
)
def test_other_peoples_large_codes_are_complete(shared, name, order):
    group = rsaut.automorphism_group(rsaut.read_code(shared / "inputs" / "large" / name))
    assert (group.order, group.complete) == (order, True)


def test_lightest_words_with_too_much_symmetry_are_followed_by_heavier_ones():
    pairs = np.kron(np.eye(6, dtype=int), [1, 1, 0, 0])
    code = rsaut.BinaryCode.from_generator([*pairs, np.tile([0, 0, 1, 0], 6) * (np.arange(24) < 16)])
    assert decided(code, ["words"]) == ["words"]


def test_both_bounds_are_reported_where_they_do_not_meet():
    hard = shuffled(quadratic_residue(103).extend())
    code = rsaut.BinaryCode(np.hstack([hard.parity_check_matrix, hard.parity_check_matrix[:, :1]]))
    group = rsaut.automorphism_group(code, effort=0.01)
    assert not group.complete
    assert group.upper_bound > group.order
    assert group.upper_bound % (2 * 103 * 51) == 0
    assert f"from {group.order} to {group.upper_bound}" in group.reason


def test_a_forced_bound_says_when_it_is_undecided(cli):
    assert cli("group 255,239 --method projector").refused("hull", "112")
    assert cli("group 204,188 --m 8 --method rows").refused("no shift")
    assert cli("group 7,4 --effort 0").refused("effort must be a positive number")


def test_a_false_claim_of_completeness_is_refuted_by_the_bounds():
    code = rsaut.BinaryImage(255, 223, **CCSDS)
    rsaut.write_group(rsaut.close_group(code, [rsaut.CompactPermutation.shift(8)]), "group.json")
    Path("group.json").write_text(json.dumps({**json.loads(Path("group.json").read_text()), "complete": True}))
    with pytest.raises(rsaut.VerificationError, match="order 510, not 255"):
        rsaut.read_group("group.json")


@pytest.mark.parametrize("code", [tanner(), shuffled(tanner())], ids=["with a known shift", "without"])
def test_a_planted_gap_in_a_class_of_words_is_caught(monkeypatch, code):
    whole = light.whole_orbits
    monkeypatch.setattr(light, "whole_orbits", lambda *arguments: np.unique(whole(*arguments), axis=0)[1:])
    with pytest.raises(rsaut.VerificationError, match=r"missed one|not a whole class"):
        rsaut.automorphism_group(code, "words")


@pytest.mark.parametrize("seed", range(8))
def test_products_and_sums_of_codes_are_those_of_all_pairs_of_basis_words(seed):
    random = np.random.default_rng(seed)
    left, right = (np.uint8(random.random((random.integers(2, 14), 70)) < 0.3) for _ in range(2))
    arithmetic, spaces = MatrixArithmetic(Budget.of(1, "")), [Subspace.spanned_by(each) for each in (left, right)]
    assert arithmetic.product(*spaces).key == Subspace.spanned_by((left[:, None] & right).reshape(-1, 70)).key
    assert arithmetic.sum(*spaces).key == Subspace.spanned_by(np.vstack([left, right])).key
