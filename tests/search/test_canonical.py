"""Canonical forms: against shuffles, against nauty, and against the keys that were pinned."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rsaut
from rsaut import codes
from rsaut.algebra.bits import frozen, span
from rsaut.runtime.budget import Budget
from rsaut.search.canonical import canonical_order, easy_orders
from rsaut.search.engine.reduced import ReducedCode

import twins
from families import doubly_even_16, planted, tanner

PINNED = json.loads((Path(__file__).parents[1] / "samples" / "canonical_keys_v1.json").read_text())


def disguised(code, seed):
    """The code with other checks, one of them redundant, and its columns in another order."""
    random, checks = np.random.default_rng(seed), code.parity_check_matrix.astype(int)
    size = len(checks)
    mixing = (np.eye(size, dtype=int) + np.tril(random.integers(0, 2, (size, size)), -1))[random.permutation(size)]
    mixing = np.vstack([mixing, random.integers(0, 2, size)])
    return rsaut.BinaryCode((mixing @ checks % 2)[:, random.permutation(code.length)])


def assert_same_form(code, seed, effort=1):
    other = disguised(code, seed)
    first, second = rsaut.canonical_form(code), rsaut.canonical_form(other, effort=effort)
    assert first.key == second.key
    assert first.code == second.code
    assert not twins.syndromes(second.code, second.permutation.apply(other.generator_matrix)).any()
    assert second.code.dimension == other.dimension


@st.composite
def awkward_codes(draw):
    """Random checks, with columns that are zero or stand twice, or the dual of such a code."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    rows, length = draw(st.integers(1, 22)), draw(st.sampled_from([1, 5, 12, 30, 44, 63, 64, 65, 130]))
    matrix = np.uint8(random.random((rows, length)) < draw(st.sampled_from([0.1, 0.5])))
    repeated = matrix[:, random.integers(length, size=draw(st.integers(0, 4)))]
    code = rsaut.BinaryCode(np.hstack([matrix, repeated, np.zeros((rows, draw(st.integers(0, 2))), np.uint8)]))
    return code.dual() if draw(st.booleans()) else code


@given(awkward_codes(), st.integers(0, 2**32))
def test_other_checks_and_another_order_of_the_columns_give_the_same_form(code, seed):
    assert_same_form(code, seed)


@pytest.mark.parametrize("seed", range(40))
def test_codes_with_planted_symmetries_keep_their_form(seed):
    assert_same_form(planted(seed), seed)


@pytest.mark.parametrize("name", ["egolay", "hamming:6", "rm:2,5", "rm:1,7", "eqr:32", "bch:63,45", "31,28", "15,13"])
def test_designs_and_images_keep_their_form(name):
    for seed in range(3):
        assert_same_form(codes.named(name), seed)


def test_long_codes_have_a_form_by_their_light_checks_or_their_projections():
    assert_same_form(tanner(), 0)
    assert_same_form(rsaut.BinaryCode(np.random.default_rng(0).integers(0, 2, (150, 300))), 0)
    assert_same_form(rsaut.BinaryCode(np.random.default_rng(0).integers(0, 2, (9, 2100))), 0)


@pytest.mark.parametrize("code", [codes.golay(24), doubly_even_16()[1], planted(3), codes.bch(31, 16)], ids=str)
def test_a_low_effort_gives_the_same_form_or_none(code):
    refused = []
    for seed, effort in enumerate(np.logspace(-8, -3, 16).tolist()):
        try:
            assert_same_form(code, seed, effort)
        except rsaut.LimitError:
            refused.append(effort)
    assert 0 < len(refused) < 16


def test_a_long_image_is_refused():
    with pytest.raises(rsaut.LimitError, match="effort"):
        rsaut.canonical_form(rsaut.BinaryImage(63, 47), effort=0.01)


@pytest.mark.parametrize(("rows", "length"), [(3, 7), (5, 9), (4, 12)])
def test_keys_agree_with_nauty_on_which_codes_are_equal(rows, length):
    pynauty = pytest.importorskip("pynauty")
    pairs = set()
    for matrix in np.uint8(np.random.default_rng(length).random((150, rows, length)) < 0.3):
        words = np.unique(span(matrix), axis=0)
        edges = {length + number: np.flatnonzero(word).tolist() for number, word in enumerate(words)}
        graph = pynauty.Graph(length + len(words), adjacency_dict=edges, vertex_coloring=[set(range(length))])
        pairs.add((rsaut.canonical_form(rsaut.BinaryCode.from_generator(matrix)).key, pynauty.certificate(graph)))
    keys, certificates = zip(*pairs, strict=True)
    assert 10 < len(pairs) == len(set(keys)) == len(set(certificates)) < 150


@pytest.mark.parametrize("shape", [(3, 8), (6, 12), (9, 12), (20, 40), (25, 44), (12, 70)])
@pytest.mark.parametrize("generates", [False, True])
def test_a_batch_gives_the_orders_that_single_codes_get(shape, generates):
    random, budget = np.random.default_rng(shape), Budget.of(1, "the test")
    stack = frozen(np.uint8(random.random((40, *shape)) < np.linspace(0.1, 0.5, 40)[:, None, None]))
    orders = easy_orders(stack, generates, budget)
    assert (orders[:, 0] >= 0).sum() > 30
    for matrix, order in zip(stack, orders, strict=True):
        assert order[0] < 0 or np.array_equal(
            order, canonical_order([ReducedCode.of_matrix(matrix, generates)], budget)
        )


@pytest.mark.parametrize("sample", PINNED, ids=lambda sample: sample["name"])
def test_the_pinned_keys_stay(sample):
    """A change that moves one needs a new version of the method, and a new sample beside this one."""
    code = rsaut.BinaryCode([list(map(int, row)) for row in sample["checks"]])
    given = rsaut.CodeSystem(code, sample["colours"], sample["blocks"]) if "blocks" in sample else code
    assert rsaut.canonical_form(given).key == sample["key"]


def test_a_form_is_its_own_form_and_pickles():
    form = rsaut.canonical_form(codes.golay(23))
    assert rsaut.canonical_form(form.code) == form == pickle.loads(pickle.dumps(form))
    assert len({form, rsaut.canonical_form(codes.golay(23).dual()), rsaut.canonical_form([codes.golay(23)])}) == 2


def small_system(random):
    length = 5
    members = [rsaut.BinaryCode(random.integers(0, 2, (1, length))) for _ in range(2)]
    blocks = {tuple(np.sort(random.choice(length, 2, replace=False))) for _ in range(random.integers(3))}
    return rsaut.CodeSystem(members, random.integers(0, 2, length) if random.random() < 0.3 else None, blocks or None)


def test_systems_have_one_key_exactly_when_a_permutation_joins_them():
    import itertools

    def least_form(system):
        def shown(order):
            codes = [tuple(code.parity_check_matrix[0, order]) for code in system.codes]
            colours = system.colours and [system.colours[position] for position in order]
            return str([codes, colours, sorted(sorted(map(order.index, block)) for block in system.blocks or ())])

        return min(shown(list(order)) for order in itertools.permutations(range(system.length)))

    random, pairs = np.random.default_rng(0), set()
    for _ in range(120):
        system = small_system(random)
        moved = system.permuted(random.permutation(system.length))
        form = rsaut.canonical_form(system)
        assert (form.key, form.code) == (rsaut.canonical_form(moved).key, rsaut.canonical_form(moved).code)
        pairs.add((form.key, least_form(system)))
    keys, forms = zip(*pairs, strict=True)
    assert len(pairs) == len(set(keys)) == len(set(forms)) < 120
