from functools import reduce
from operator import mul

import numpy as np
import pytest
from hypothesis import given, strategies
from sympy import combinatorics

import rsaut

import twins

CODE = twins.image(4)
FULL = rsaut.automorphism_group(CODE)
SWAP = rsaut.CompactPermutation((1, 0, 3, 2), (0, 12, 3, 9))
CYCLE = rsaut.CompactPermutation((1, 2, 3, 0), (0, 12, 12, 0), 2)


def schreier_sims(permutations):
    return combinatorics.PermutationGroup([combinatorics.Permutation(list(p)) for p in permutations])


@given(strategies.lists(strategies.sampled_from(list(FULL)), min_size=2, max_size=2))
def test_two_generators_close_to_what_schreier_sims_finds(pair):
    group, expected = rsaut.close_group(CODE, pair), set(map(tuple, schreier_sims(pair).generate(af=True)))
    assert sorted(map(tuple, group)) == sorted(expected)
    assert {tuple(p) for p in FULL if p in group} == expected
    assert group.complete == (len(expected) == 120)


@pytest.mark.parametrize("seed", range(4))
def test_permutations_of_another_form_close_too(seed):
    code = twins.image(3, 2)
    full = rsaut.automorphism_group(code)
    pair = full.sample(2, seed=seed)
    group = rsaut.close_group(code, [list(p) for p in pair])
    assert sorted(map(tuple, group)) == sorted(map(tuple, schreier_sims(pair).generate(af=True)))
    assert sum(p in group for p in full) == group.order


def test_a_group_too_large_to_list_closes_by_its_chain():
    code = twins.image(4, 2)
    full = rsaut.automorphism_group(code)
    group = rsaut.close_group(code, full.generators[2:])
    assert (group.order, group.complete) == (20160, False)
    assert all(p in group for p in group.sample(5))
    assert full.generators[0] not in group


def test_added_elements_are_the_stated_products():
    listed = [SWAP, SWAP, CYCLE]
    group = rsaut.close_group(CODE, listed)
    assert {product.element for product in group.added} == set(group) - set(listed)
    for product in group.added:
        assert reduce(mul, (listed[index] for index in product.factors), SWAP**0) == product.element


def test_a_large_group_reports_one_product_for_each_missing_class():
    code = twins.image(8, basis="normal:9")
    generators = rsaut.automorphism_group(code, "projective").findings.generators
    added = rsaut.close_group(code, generators).added
    assert len(added) == 4080 // 255 - len(generators)
    for product in added:
        assert product.modulo_shifts
        assert reduce(mul, (generators[index] for index in product.factors)) == product.element


def test_a_candidate_with_one_shift_altered_is_rejected_with_a_witness():
    altered = rsaut.CompactPermutation(SWAP.sigma, (0, 12, 3, 10))
    with pytest.raises(rsaut.NotAnAutomorphism) as caught:
        rsaut.close_group(CODE, [CYCLE, altered])
    assert twins.vanishes_at_the_zeros(CODE, caught.value.witness)
    assert not twins.vanishes_at_the_zeros(CODE, altered.apply(caught.value.witness))


@given(twins.matrices(rows=4, columns=5), strategies.randoms(use_true_random=False))
def test_membership_agrees_with_permuting_every_codeword(matrix, source):
    images = source.sample(range(matrix.shape[1]), matrix.shape[1])
    assert rsaut.is_automorphism(rsaut.BinaryCode(matrix), images) == (tuple(images) in twins.automorphisms(matrix))


def test_a_permutation_of_another_length_is_refused():
    with pytest.raises(rsaut.InputError, match="59 positions"):
        rsaut.close_group(CODE, [np.arange(59)])


def test_only_the_verify_stage_makes_a_group():
    with pytest.raises(TypeError, match="close_group"):
        rsaut.VerifiedGroup([SWAP])


def test_a_code_whose_encoder_is_not_systematic_has_a_known_base():
    rows = np.triu(np.ones((5, 5), int)) @ rsaut.codes.named("bch:31,6").generator_matrix[:5] % 2
    plain, mixed = (rsaut.BinaryCode.from_generator(rows, encoder=encoder) for encoder in ("last", "matrix"))
    group = rsaut.automorphism_group(plain)
    assert rsaut.close_group(mixed, group).order == group.order > 10**4
