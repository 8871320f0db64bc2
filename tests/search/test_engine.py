"""The search by fixing positions, against bliss and against trying every permutation."""

import math

import igraph
import numpy as np
import pytest
import slow_refinement
from hypothesis import given

import rsaut
from rsaut.algebra.bits import distinct, eliminate, null_space, pack, row_reduce, span, unpack, weights_of
from rsaut.runtime.budget import Budget
from rsaut.runtime.errors import OutOfReach
from rsaut.search.engine.array_kernels import projections
from rsaut.search.engine.graph import WordGraph
from rsaut.search.engine.lightest import lightest_classes
from rsaut.search.engine.reduced import ReducedCode
from rsaut.search.engine.tree import SearchTree
from rsaut.search.engine.tree_kernels import FIRST_LEAF

import twins
from families import planted, reed_muller, shuffled


def unlimited():
    return Budget(math.inf, "the test")


def symmetries(graph, known=()):
    return SearchTree.on_best_base(graph, known, unlimited()).group(unlimited())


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
    group = symmetries(WordGraph(code.length, [], [ReducedCode.of(code)]))
    assert sorted(tuple(group.element(index)) for index in range(group.order)) == sorted(twins.automorphisms(matrix))


def test_a_search_stops_at_its_budget_and_goes_on_with_another():
    code = shuffled(reed_muller(1, 5))
    graph = WordGraph(code.length, [distinct(pack(rsaut.light_words(code, 16)))], [ReducedCode.of(code)])
    tree, budget = SearchTree(graph), Budget(5e4, "the test")
    with pytest.raises(OutOfReach, match="budget"):
        tree.search(budget)
    assert budget.spent <= 5e4 + 10 * graph.round_steps  # One node is never cut short.
    assert tree.group(unlimited()).order == 32 * 31 * 30 * 28 * 24 * 16


def test_known_symmetries_spare_branches_and_generators_fix_the_base_as_sympys_do():
    code = shuffled(rsaut.codes.quadratic_residue(31).extend())
    group = rsaut.automorphism_group(code)
    graph = WordGraph(code.length, [pack(rsaut.light_words(code, 8))])
    budgets = unlimited(), unlimited()
    for known, budget in zip(([], group.generators), budgets, strict=True):
        tree = SearchTree(graph, known)
        assert tree.group(budget).order == group.order
        fixing = [each for each in tree.generators() if each[tree.base[0]] == tree.base[0]]
        assert group.subgroup(fixing).order == group.to_sympy().stabilizer(tree.base[0]).order()
    assert budgets[1].spent < budgets[0].spent


@pytest.mark.parametrize("seed", range(40))
def test_each_node_of_the_first_path_has_the_cells_of_the_slow_refinement(seed):
    code = planted(seed)
    while len(firsts := WordGraph(code.length, [], [reduced := ReducedCode.of(code)]).firsts) < code.length:
        code = rsaut.BinaryCode(code.parity_check_matrix[:, np.sort(firsts)])  # The twin knows nothing of twins.
    words = lightest_classes(reduced, 10**7, unlimited())[0].words[: None if seed % 4 else 0]
    graph = WordGraph(code.length, [words], [reduced])
    tree = SearchTree(graph, goal=FIRST_LEAF, for_checker=True)
    tree.search(unlimited())
    matrices = [code.generator_matrix, code.parity_check_matrix]
    for depth in range(len(tree.base) + 1):
        slow = slow_refinement.refined(unpack(words, code.length), weights_of(words), matrices, tree.base[:depth])
        assert slow_refinement.cells(tree._levels.colours[depth]) == slow_refinement.cells(slow)


def matrix_of(seed):
    """Rows that are sparse or dense, of a length on either side of a machine word."""
    random = np.random.default_rng(seed)
    shape = random.integers(1, 15), random.choice([15, 24, 40, 64, 65, 140])
    return np.uint8(random.random(shape) < random.choice([0.1, 0.5]))


@pytest.mark.parametrize("seed", range(20))
def test_the_compiled_reduction_is_numpys(seed):
    def by_numpy(matrix):
        rows = pack(matrix)
        return rows[: len(eliminate(rows))]

    matrix = matrix_of(seed)
    sides = {of_dual: rows for rows, of_dual in ReducedCode.of(rsaut.BinaryCode(matrix)).sides()}
    assert np.array_equal(sides[True], by_numpy(matrix))
    assert np.array_equal(sides[False], by_numpy(null_space(matrix)))
    rows, pivots = row_reduce(matrix)
    assert np.array_equal(pack(rows), by_numpy(matrix))
    assert np.array_equal(pivots, eliminate(pack(matrix)))


@pytest.mark.parametrize("seed", range(40))
def test_the_lightest_classes_are_those_that_all_words_show(seed):
    code = ReducedCode.of(rsaut.BinaryCode(matrix_of(seed)))
    everything, expected = span(code.smaller), code.smaller[:0]
    for weight in np.unique(weights_of(everything)):
        more = np.vstack([expected, everything[weights_of(everything) == weight]])
        if len(row_reduce(unpack(more, code.length))[1]) > len(row_reduce(unpack(expected, code.length))[1]):
            expected = more
    [found] = lightest_classes(code, 10**9, unlimited())
    assert found.spans
    assert len(found.words) == len(expected)
    assert np.array_equal(distinct(found.words), distinct(expected))


@pytest.mark.parametrize(
    ("code", "count"), [("egolay", 759), ("eqr:48", 17296), ("rm:2,6", 2604), ("bch:63,36", 11475)]
)
def test_a_listing_by_information_sets_finds_every_lightest_word(code, count):
    """The last count is that of the weights 14 and 16 in the dual, by the weight distribution."""
    code = shuffled(rsaut.codes.named(code))
    [found] = lightest_classes(ReducedCode.of(code), 10**9, unlimited())
    distribution = rsaut.weight_distribution(code.dual() if found.of_dual else code)
    assert len(distinct(found.words)) == count == sum(distribution[weight] for weight in set(weights_of(found.words)))


@pytest.mark.parametrize("seed", range(20))
def test_the_projections_are_the_words_that_differ_from_a_unit_word_by_a_check(seed):
    code = ReducedCode.of(rsaut.BinaryCode(matrix_of(seed)))
    rows, words = (unpack(each, code.length).astype(int) for each in (code.smaller, span(code.smaller)))
    products = words @ rows.T % 2
    expected = [word for column in rows.T for word in words[(products == column).all(axis=1)].tolist()]
    found = unpack(projections(code.smaller, code.length), code.length).tolist()
    assert sorted(found) == (sorted(expected) if len(expected) <= 4 * code.length else [])


def test_the_stabiliser_of_a_polar_code_is_found_among_the_symmetries_of_its_lightest_words():
    index = np.arange(64)
    rows = [row for row in range(64) if row.bit_count() > 3] + [7, 11, 13, 14, 19, 21, 25, 35, 37, 41]
    code = rsaut.BinaryCode.from_generator([index & row == index for row in rows])
    group = rsaut.automorphism_group(code)
    assert (group.order, group.complete) == (135291469824, True)
    assert symmetries(WordGraph(64, [pack(rsaut.light_words(code, 8))])).order == 8 * group.order
    assert rsaut.equivalence(code, shuffled(code)) is not None


def test_words_whose_symmetries_were_given_up_are_searched_for_the_codes(monkeypatch):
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
    plain, paired = (SearchTree(graph, for_checker=not pairs) for pairs in (False, True))
    assert paired.group(unlimited()).order == plain.group(unlimited()).order == order
    assert len(paired.base) <= len(plain.base) - (prime == 47)


@pytest.mark.parametrize("prime", [19, 23, 31])
def test_hadamard_designs_that_pairs_split_have_the_symmetries_that_bliss_counts(prime):
    squares = np.isin(np.arange(prime), np.arange(1, prime) ** 2 % prime)
    hadamard = np.pad([np.roll(squares, shift) for shift in range(prime)], (1, 0), constant_values=True)
    hadamard = np.block([[hadamard, hadamard], [hadamard, ~hadamard]])
    words = hadamard[1:, 1:].astype(np.uint8)[:, np.random.default_rng(prime).permutation(len(hadamard) - 1)]
    graph = WordGraph(len(words), [pack(words)])
    plain, paired = (SearchTree(graph, for_checker=not pairs) for pairs in (False, True))
    assert paired.group(unlimited()).order == plain.group(unlimited()).order == order_by_bliss(words)
    assert len(set(paired._levels.first_colours[1])) > len(set(plain._levels.first_colours[1]))
