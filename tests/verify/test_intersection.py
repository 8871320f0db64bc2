from itertools import combinations

import numpy as np
import pytest

import rsaut
from rsaut import BinaryCode, CodeSystem, Permutation, codes


def everything(length):
    return BinaryCode(np.zeros((1, length), int))


def random_group(source):
    """Each generator keeps the four pairs or the two halves of 8 positions, so that two groups often meet."""
    blocks = np.arange(8).reshape(source.choice([2, 4]), -1)
    moves = [source.permuted(source.permutation(blocks), axis=1).ravel() for _ in range(source.integers(2, 4))]
    return rsaut.close_group(everything(8), moves)


def test_an_intersection_holds_just_the_common_elements():
    source, proper = np.random.default_rng(0), 0
    groups = [(group, set(group)) for group in (random_group(source) for _ in range(12))]
    for (a, ours), (b, theirs) in combinations(groups, 2):
        both = a & b
        assert set(both) == ours & theirs
        proper += 1 < both.order < min(a.order, b.order)
    assert proper > 30


def test_groups_too_large_to_list_are_intersected_within_a_budget():
    golay = rsaut.automorphism_group(codes.named("egolay"))
    halves = CodeSystem(everything(24), colours=golay.code.generator_matrix[0])
    ones, zeros = (np.flatnonzero(halves.colour_numbers == value).tolist() for value in (1, 0))
    cycles = [Permutation.from_cycles([cycle], 24) for cycle in (ones, ones[:2], zeros, zeros[:2])]
    sets = rsaut.close_group(halves, cycles)
    both = golay & sets
    assert both.order == golay.order // {8: 759, 12: 2576}[len(ones)]  # M24 is transitive on octads and dodecads.
    assert (both.code, both.complete) == (CodeSystem([golay.code, everything(24)], halves.colours), False)
    with pytest.raises(rsaut.LimitError, match="raise the effort"):
        golay.intersection(sets, effort=1e-6)


def test_only_groups_on_the_same_positions_meet():
    group = rsaut.automorphism_group(codes.hamming(3))
    assert group & group is group
    with pytest.raises(rsaut.InputError, match="on 7 and on 3 positions"):
        group & rsaut.automorphism_group(codes.hamming(2))
    with pytest.raises(TypeError, match="close_group"):
        group & group.to_sympy()
