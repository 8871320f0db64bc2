"""The routes for extended images, hidden shifts and spans of light words, against the graph method."""

from contextlib import suppress
from itertools import product

import numpy as np
import pytest

import rsaut
from rsaut import codes
from rsaut.algebra.bits import row_reduce
from rsaut.algebra.proof import CODE, DUAL, Proof, Recipe, Step
from rsaut.search import schedule
from rsaut.search.proposal import Bound, Proposal
from rsaut.search.state import SearchState

from families import cyclic, planted, shuffled, tanner

BASES = ["polynomial", "normal"]
ROUTES = ["rows", "extended", "hidden", "spans", "backtrack"]


def decided(code, methods, effort=0.02):
    full, names = rsaut.automorphism_group(code, "graph"), []
    for method in methods:
        with suppress(rsaut.LimitError):
            assert rsaut.automorphism_group(code, method, effort=effort) == full, (code, method)
            names.append(method)
    return names


def test_each_agrees_with_the_graph_on_planted_symmetries():
    names = [name for seed in range(6) for name in decided(planted(seed), ROUTES)]
    assert min(names.count(method) for method in ("spans", "backtrack")) >= 3


@pytest.mark.parametrize(
    ("n", "k", "basis"),
    [(16, 12, "polynomial"), *product([16], [14, 13, 11, 4], BASES), *product([32], [29], BASES)],
)
def test_the_extended_row_theorem_agrees_with_the_graph(n, k, basis):
    assert decided(codes.extended_reed_solomon(n, k, basis=basis), ["extended"], effort=0.1) == ["extended"]


@pytest.mark.parametrize(("n", "k", "order"), [(16, 11, 3840), (16, 10, 240), (32, 26, 992), (64, 58, 64 * 63)])
def test_extended_images_are_proved_from_the_bare_matrix(n, k, order):
    group = rsaut.automorphism_group(rsaut.BinaryCode(codes.extended_reed_solomon(n, k).parity_check_matrix))
    assert (group.order, group.complete) == (order, True)


def test_an_extended_image_is_recognised_row_by_row_with_its_zero_first():
    checks = codes.extended_reed_solomon(64, 58).parity_check_matrix
    places = np.roll(np.arange(384).reshape(64, 6), 1, axis=0).T.ravel()
    assert rsaut.automorphism_group(rsaut.BinaryCode(checks[:, places]), "extended").order == 64 * 63


@pytest.mark.parametrize("m", range(3, 9))
def test_only_for_m_3_has_the_linear_group_a_cocycle_that_is_no_coboundary(m):
    """A cocycle is fixed by its values on two generators, and must vanish on every relation between them."""
    generators = [np.roll(np.eye(m, dtype=int), 1, axis=0), np.eye(m, dtype=int)]
    generators[1][0, 1] = 1
    maps = [np.eye(3 * m, dtype=int) for _ in generators]
    for index, (affine, generator) in enumerate(zip(maps, generators, strict=True)):
        affine[:m, :m], affine[:m, (index + 1) * m : (index + 2) * m] = generator, np.eye(m)
    random, equations = np.random.default_rng(m), []
    for _ in range(150):
        word = np.eye(3 * m, dtype=int)
        for index in random.integers(2, size=random.integers(1, 40)):
            word = word @ maps[index] % 2
        power = word
        while not np.array_equal(power[:m, :m], np.eye(m)):
            power = power @ word % 2
        equations.append(power[:m, m:])
    assert 2 * m - len(row_reduce(np.vstack(equations).astype(np.uint8))[1]) == m + (m == 3)


@pytest.mark.parametrize(("n", "k", "order"), [(255, 131, 255 * 8), (511, 259, 511 * 9)])
def test_affine_invariance_settles_a_bch_code_and_its_extension(n, k, order):
    code = rsaut.BinaryCode(codes.bch(n, k).parity_check_matrix)
    group, extended = rsaut.automorphism_group(code), rsaut.automorphism_group(code.extend())
    assert (group.order, extended.order, group.complete, extended.complete) == (order, (n + 1) * order, True, True)
    assert "affine-invariant" in group.reason


@pytest.mark.parametrize("code", [codes.bch(31, 16), codes.bch(31, 16).extend(), codes.bch(63, 45)], ids=str)
def test_a_shift_is_found_in_shuffled_columns(code):
    assert decided(shuffled(code), ["hidden"], effort=0.2) == ["hidden"]


def test_hidden_shifts_decide_equivalence_as_the_graph_does():
    def joins(first, second, route):
        ours, theirs = SearchState(first, None, 1), SearchState(second, None, 1)
        found = route.method.compare(ours, theirs, route.budget(1)).permutation
        return found is not None and bool(second.is_codeword(found.apply(first.generator_matrix)).all())

    code, extended, other = cyclic(127, [1, 3]), codes.bch(31, 16).extend(), shuffled(cyclic(127, [1, 5]))
    assert joins(code, shuffled(code), schedule.FORCED["hidden"])
    assert joins(extended, shuffled(extended), schedule.FORCED["hidden"])
    assert not joins(code, other, schedule.FORCED["hidden"])
    assert not joins(code, other, schedule.FORCED["graph"])


def test_a_shuffled_bch_code_past_every_exhaustive_search_is_proved():
    group = rsaut.automorphism_group(shuffled(codes.bch(127, 64)))
    assert (group.order, group.complete) == (127 * 7, True)


def test_an_open_group_holds_the_symmetries_of_the_given_checks(monkeypatch):
    monkeypatch.setattr(schedule, "SCHEDULE", [schedule.FORCED[name] for name in ("hidden", "rows", "words")])
    monkeypatch.setattr("rsaut.search.shift.hidden._LONGEST_SAMPLED", 0)
    even = rsaut.QuasiCyclicCode(rsaut.PolynomialMatrix.from_exponents(np.outer([1, 2, 5], [0, 1, 3, 7, 12, 20]), 96))
    assert rsaut.automorphism_group(shuffled(even), effort=0.003).order % 96 == 0
    assert rsaut.automorphism_group(shuffled(tanner()), effort=0.003).order == 465


def test_an_open_polar_code_holds_its_affine_automorphisms():
    code = rsaut.BinaryCode(codes.polar(256, 128).parity_check_matrix)
    group, positions = rsaut.automorphism_group(code, effort=0.001), np.arange(256)
    maps = [positions ^ (positions >> j & 1) << i for i in range(8) for j in range(8) if i != j]
    kept = [each for each in [positions ^ 128, *maps] if rsaut.is_automorphism(code, each)]
    assert not group.complete
    assert len(kept) >= 29
    assert all(each in group for each in kept)


def test_the_span_of_the_lightest_words_links_the_rows_of_an_image_in_a_normal_basis():
    group = rsaut.automorphism_group(rsaut.BinaryImage(31, 20, basis="normal"))
    assert (group.order, group.complete) == (155, True)


def test_a_reason_is_written_from_the_steps():
    square = Recipe("product", (DUAL, DUAL))
    steps = Step("the rows are {}", (Recipe("summands", (square.dual(),)),)), Step("so it holds")
    assert str(Proof("a theorem", steps)) == (
        "by a theorem: the rows are the direct summands of (D∗D)^⊥, so it holds "
        "(here C is the code, D is its dual and ∗ is the Schur product)"
    )
    assert DUAL.dual() == CODE


def test_the_steps_of_a_bound_rebuild_the_invariant_that_shows_the_rows():
    code = rsaut.BinaryImage(63, 55)

    def rebuilt(recipe):
        parts = [rebuilt(part) for part in recipe.of]
        makers = {"code": lambda: code, "dual": rsaut.BinaryCode.dual, "product": codes.schur_product}
        return parts[0] & parts[1] if recipe.make == "meet" else makers[recipe.make](*parts)

    [rows] = rsaut.automorphism_group(code).findings.proof.steps[0].invariants
    invariant = rebuilt(rows.of[0])
    assert invariant.is_codeword(invariant.generator_matrix * (np.arange(code.length) % 6 == 0)).all()
    assert 0 < invariant.dimension < code.length


def test_a_method_is_one_row_of_the_schedule(monkeypatch):
    trivial = schedule.Method(lambda *_: Proposal([], Bound(None, "nothing was tried")))
    monkeypatch.setattr(schedule, "SCHEDULE", [schedule.Attempt("trivial", trivial, 1)])
    assert rsaut.automorphism_group(codes.hamming(3)).reason == "nothing was tried"


def test_an_image_too_long_for_its_matrix_is_refused_and_not_given_the_trivial_group():
    with pytest.raises(rsaut.LimitError, match="matrix"):
        rsaut.automorphism_group(rsaut.BinaryImage(65535, 60000))
