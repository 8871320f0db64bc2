"""Stern's search and the classes that it fills, against listing every word and against published counts."""

import numpy as np

import rsaut
from rsaut.algebra.bits import unpack, weights_of
from rsaut.algebra.codes.subspace import Subspace
from rsaut.algebra.words.collisions import Collisions
from rsaut.algebra.words.sampling import Sample
from rsaut.algebra.words.saturation import probable_class
from rsaut.runtime.budget import Budget

import twins
from families import cyclic, planted, shuffled

BCH_127_64 = [1, 3, 5, 7, 9, 11, 13, 15, 19]


def as_set(words):
    return {tuple(word) for word in words.tolist()}


def small_codes():
    yield from (code for code in map(planted, range(30)) if 0 < code.dimension <= 13)
    yield rsaut.BinaryCode(np.zeros((1, 5)))
    yield rsaut.BinaryCode.from_generator([[1] * 70 + [0] * 3])
    for seed in range(4):
        yield rsaut.BinaryCode.from_generator(np.random.default_rng(seed).random((12, 70 + 40 * seed)) < 0.15)


def test_the_probable_classes_of_small_codes_are_the_listed_ones():
    for code in small_codes():
        words = code.with_encoder("last").encode(twins.codewords([[0] * code.dimension]))
        weights, lowest = words.sum(axis=1), 1
        for weight in np.unique(weights)[1:3]:
            found = probable_class(Subspace.of(code), Budget(10**8, ""), lowest)
            assert as_set(unpack(found, code.length)) == as_set(words[weights == weight])
            lowest = int(weight) + 1


def test_collisions_are_codewords_of_the_weights_asked_for():
    code, budget = rsaut.BinaryImage(127, 107), Budget(10**9, "")
    words = unpack(Collisions(Subspace.of(code), budget).words(44, 46, 300, 10**8, budget), code.length)
    assert len(words) == 300
    assert not (words @ code.parity_check_matrix.T & 1).any()
    assert set(words.sum(axis=1).tolist()) == {44, 46}


def test_a_shuffled_bch_code_gives_up_all_its_lightest_words():
    # The extended BCH(128,64) has 243840 words of weight 22 (Desaki, Fujiwara and Kasami), and is transitive.
    code = shuffled(cyclic(127, BCH_127_64))
    words = probable_class(Subspace.of(code), Budget(2 * 10**9, ""))
    assert weights_of(words).tolist() == [21] * (243840 * 22 // 128)
    assert code.is_codeword(unpack(words, 127)).all()


def test_a_class_out_of_reach_is_given_up_early():
    space, budget = Subspace.of(cyclic(127, BCH_127_64)), Budget(10**8, "")
    assert probable_class(space, budget) is None
    assert budget.spent < budget.steps / 4
    assert probable_class(space, Budget(10, "")) is None


def test_meeting_in_the_middle_finds_a_planted_word_that_plain_sums_miss():
    rows = np.random.default_rng(0).integers(0, 2, (200, 400))
    rows[0] = np.arange(400) < 18
    space = Subspace.of(rsaut.BinaryCode.from_generator(rows))
    plain, colliding = Sample(space), Sample(space, plain_steps=0)
    for sample in (plain, colliding):
        sample.draw(2 * 10**8, Budget(10**9, ""), enough=18)
    assert colliding.lightest == 18 < plain.lightest


def test_classes_are_whole_where_neighbouring_information_sets_repeat_the_same_words():
    for seed in range(25):
        first = np.random.default_rng(seed).integers(0, 2, (10, 16))
        code = rsaut.BinaryCode.from_generator([np.roll(first, shift, axis=1).ravel() for shift in range(16)])
        weight, count = next(pair for pair in enumerate(rsaut.weight_distribution(code)) if all(pair))
        assert weights_of(probable_class(Subspace.of(code), Budget(10**8, ""))).tolist() == [weight] * count
