import itertools

import numpy as np
import pytest

import rsaut
from rsaut.runtime.errors import OutOfReach
from rsaut.search.schedule import FORCED
from rsaut.search.state import SearchState

from families import doubly_even_16, planted, quadratic_residue, shuffled, tanner


def compared(route, first, second, effort=1):
    states = SearchState(first, None, effort), SearchState(second, None, effort)
    return FORCED[route].method.compare(*states, FORCED[route].budget(effort))


def takes(permutation, first, second):
    return not (second.parity_check_matrix @ permutation.apply(first.generator_matrix).T.astype(float) % 2).any()


@pytest.mark.parametrize(
    "make",
    [
        lambda: rsaut.BinaryImage(15, 12),
        lambda: rsaut.BinaryImage(31, 25, first_root=1),
        lambda: rsaut.BinaryImage(204, 188, m=8),
        lambda: rsaut.BinaryImage(255, 239, first_root=120),
        lambda: quadratic_residue(71).extend(),
        lambda: doubly_even_16()[1],
        tanner,
    ],
)
def test_a_shuffled_copy_is_equivalent(make):
    code = make()
    assert takes(rsaut.equivalence(code, shuffled(code)), code, shuffled(code))


def test_the_doubly_even_codes_of_length_16_are_told_apart():
    first, second = doubly_even_16()
    assert rsaut.weight_distribution(first) == rsaut.weight_distribution(second)
    assert rsaut.equivalence(first, second) is None
    assert compared("words", first, second).permutation is None


def test_small_codes_are_equivalent_exactly_when_some_permutation_joins_them():
    random, answers = np.random.default_rng(0), []
    for _ in range(60):
        first, second = (rsaut.BinaryCode(random.integers(0, 2, (3, 5))) for _ in range(2))
        orders = map(rsaut.Permutation, itertools.permutations(range(5)))
        answers.append(first.dimension == second.dimension and any(takes(p, first, second) for p in orders))
        assert (rsaut.equivalence(first, second) is not None) == answers[-1]
    assert 0 < sum(answers) < 60


@pytest.mark.parametrize("route", ["projector", "words", "invariants"])
def test_each_route_agrees_with_the_graph(route):
    answers = []
    for seed in range(25):
        first = planted(seed)
        nudged = first.parity_check_matrix.copy()
        nudged[0, :2] = nudged[0, 1::-1]
        for second in (shuffled(first, seed + 1), rsaut.BinaryCode(nudged)):
            if first.dimension == second.dimension:
                try:
                    found = compared(route, first, second, 0.01)
                except OutOfReach:
                    continue
                answers.append(found.permutation is not None)
                assert answers[-1] == (compared("graph", first, second).permutation is not None)
    assert set(answers) == {False, True}


def test_images_in_different_bases_are_compared_by_their_shifts_as_by_the_graph():
    bases = [(0, 1, 2, 3), (0, 2, 4, 6), (5, 3, 4, 2), (0, 1, 2, 7), (0, 1, 3, 5)]
    answers = []
    for first, second in itertools.combinations([rsaut.BinaryImage(15, 11, basis=basis) for basis in bases], 2):
        found = compared("rows", first, second).permutation
        answers.append(found is not None)
        assert answers[-1] == (compared("graph", first, second).permutation is not None)
        assert found is None or takes(found, first, second)
    assert set(answers) == {False, True}


def test_long_images_are_compared_without_their_words():
    code = rsaut.BinaryImage(255, 239)
    squared = rsaut.BinaryImage(255, 239, basis=range(0, 16, 2))
    assert takes(rsaut.equivalence(code, squared), code, squared)
    assert rsaut.equivalence(code, rsaut.BinaryImage(255, 239, basis=(0, 1, 2, 3, 4, 5, 6, 11))) is None


def test_the_command_gives_the_permutation_the_invariant_or_neither(cli):
    code = rsaut.BinaryImage(15, 12, basis="normal")
    rsaut.write_code(shuffled(code), "copy.alist")
    found = cli("equivalent 15,12 copy.alist --basis normal --format json")
    assert found.status == 0
    assert takes(rsaut.Permutation(found.json()["permutation"]), code, shuffled(code))
    different = cli("equivalent 15,12 15,11")
    assert (different.status, "dimension is 48" in different.out) == (1, True)
    rsaut.write_code(shuffled(rsaut.BinaryImage(127, 111)), "hard.alist")
    undecided = cli("equivalent 127,111 hard.alist --effort 0.001 --format json")
    assert (undecided.status, undecided.json()["equivalent"]) == (3, None)
