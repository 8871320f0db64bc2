"""The search by fixing positions, against bliss and against trying every permutation."""

import math

import igraph
import numpy as np
import pytest
from hypothesis import given

import rsaut
from rsaut.algebra.bits import distinct, pack
from rsaut.runtime.budget import Budget
from rsaut.runtime.errors import OutOfReach
from rsaut.search.backtrack.pruning import orbit_leaders, stabiliser
from rsaut.search.backtrack.tree import Tree
from rsaut.search.backtrack.word_graph import WordGraph

import twins
from families import planted, reed_muller, shuffled


def unlimited():
    return Budget(math.inf, "the test")


def symmetries(graph, known=()):
    return Tree(graph, known, unlimited()).search(unlimited())


def order_by_bliss(words):
    graph = igraph.Graph(sum(words.shape), (np.argwhere(words) + np.array([words.shape[1], 0])).tolist())
    return graph.count_automorphisms(color=[0] * words.shape[1] + [1] * len(words))


@pytest.mark.parametrize("seed", range(30))
def test_the_symmetries_of_words_are_those_that_bliss_counts(seed):
    words = np.unique(planted(seed).parity_check_matrix, axis=0)
    classes = [pack(words[words.sum(axis=1) == weight]) for weight in np.unique(words.sum(axis=1))]
    assert symmetries(WordGraph(words.shape[1], classes)).order == order_by_bliss(words)


@pytest.mark.parametrize("seed", range(4))
def test_regular_graphs_that_refining_cannot_split_are_searched_through(seed):
    source = np.random.default_rng(seed)
    cycles = [np.eye(size, dtype=np.uint8) for size in source.integers(3, 7, 5)]
    words = np.zeros((sum(map(len, cycles)),) * 2, np.uint8)
    for start, cycle in zip(np.cumsum([0, *map(len, cycles)]), cycles, strict=False):
        words[start : start + len(cycle), start : start + len(cycle)] = cycle | np.roll(cycle, 1, axis=1)
    assert symmetries(WordGraph(len(words), [pack(words)])).order == order_by_bliss(words)


@given(twins.matrices(rows=5, columns=6))
def test_with_no_words_the_code_alone_prunes_to_what_trying_every_permutation_finds(matrix):
    code = rsaut.BinaryCode(matrix)
    group = symmetries(WordGraph(code.length, [], code))
    assert sorted(tuple(group.element(index)) for index in range(group.order)) == sorted(twins.automorphisms(matrix))


def test_a_search_stops_at_its_budget_and_goes_on_with_another():
    code = shuffled(reed_muller(1, 5))
    graph = WordGraph(code.length, [distinct(pack(rsaut.light_words(code, 16)))], code)
    tree, budget = Tree(graph, [], unlimited()), Budget(2e6, "the test")
    with pytest.raises(OutOfReach, match="budget"):
        tree.search(budget)
    assert budget.spent <= 2e6
    assert tree.search(unlimited()).order == 32 * 31 * 30 * 28 * 24 * 16


def test_a_drawn_stabiliser_has_the_orbits_of_sympys():
    group = rsaut.automorphism_group(rsaut.BinaryImage(7, 4))
    drawn = stabiliser(np.array(group.generators), 5, unlimited())
    expected = {point: min(orbit) for orbit in group.to_sympy().stabilizer(5).orbits() for point in orbit}
    assert orbit_leaders(drawn, unlimited()).tolist() == [expected[point] for point in range(21)]


def test_the_stabiliser_of_a_polar_code_is_found_among_the_symmetries_of_its_lightest_words():
    index = np.arange(64)
    rows = [row for row in range(64) if row.bit_count() > 3] + [7, 11, 13, 14, 19, 21, 25, 35, 37, 41]
    code = rsaut.BinaryCode.from_generator([index & row == index for row in rows])
    group = rsaut.automorphism_group(code)
    assert (group.order, group.complete) == (135291469824, True)
    assert symmetries(WordGraph(64, [pack(rsaut.light_words(code, 8))])).order == 8 * group.order
    assert rsaut.equivalence(code, shuffled(code)) is not None


def test_words_whose_symmetries_were_given_up_are_searched_with_patience(monkeypatch):
    monkeypatch.setattr("rsaut.search.invariants.collection.InvariantWords._find_symmetries", lambda *_: False)
    group = rsaut.automorphism_group(shuffled(rsaut.codes.quadratic_residue(31).extend()), "words")
    assert (group.order, len(group.findings.proof.classes)) == (31 * (31**2 - 1) // 2, 1)


def test_an_order_of_thousands_of_digits_is_found_exported_and_read(cli):
    rsaut.write_code(rsaut.BinaryCode(np.ones((1, 1600), int)), "parity.txt")
    for form in ("text", "markdown", "latex", "gap", "magma"):
        assert cli(f"group parity.txt --format {form}").status == 0
    assert cli("group parity.txt -o group.json").status == cli("verify group.json").status == 0
    assert rsaut.read_group("group.json").order == math.factorial(1600)


def test_the_order_of_a_long_direct_sum_has_its_formula():
    code = rsaut.BinaryCode(np.kron(np.eye(12, dtype=int), reed_muller(1, 3).generator_matrix))
    assert rsaut.automorphism_group(shuffled(code)).order == 1344**12 * math.factorial(12)


@pytest.mark.parametrize(("prime", "weight", "order"), [(17, 5, 17 * 8), (23, 7, 10200960), (47, 11, 47 * 23)])
def test_pairs_shorten_the_base_of_a_design_and_lose_no_symmetry(prime, weight, order):
    code = shuffled(rsaut.codes.quadratic_residue(prime))
    graph = WordGraph(code.length, [pack(rsaut.light_words(code, weight))])
    plain, paired = (Tree(graph, [], unlimited(), pairs=pairs) for pairs in (False, True))
    assert paired.search(unlimited()).order == order
    assert len(paired.path.base) <= len(plain.path.base) - (prime == 47)


@pytest.mark.parametrize("prime", [19, 23, 31])
def test_hadamard_designs_that_pairs_split_have_the_symmetries_that_bliss_counts(prime):
    squares = np.isin(np.arange(prime), np.arange(1, prime) ** 2 % prime)
    hadamard = np.pad([np.roll(squares, shift) for shift in range(prime)], (1, 0), constant_values=True)
    hadamard = np.block([[hadamard, hadamard], [hadamard, ~hadamard]])
    words = hadamard[1:, 1:].astype(np.uint8)[:, np.random.default_rng(prime).permutation(len(hadamard) - 1)]
    graph = WordGraph(len(words), [pack(words)])
    plain, paired = (Tree(graph, [], unlimited(), pairs=pairs) for pairs in (False, True))
    assert paired.path.colourings[1].count > plain.path.colourings[1].count
    assert paired.search(unlimited()).order == order_by_bliss(words)
