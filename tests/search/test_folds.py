"""Witnesses from the subcodes that symmetries fix, and the distances of the standards."""

import numpy as np
import pytest

import rsaut
from rsaut.algebra.bits import unpack
from rsaut.algebra.codes.families.extended_image import extended_reed_solomon
from rsaut.algebra.codes.subspace import Subspace
from rsaut.algebra.words.folds import Action, Fold, Folds
from rsaut.algebra.words.points import row_action
from rsaut.algebra.words.sampling import Sample
from rsaut.runtime.budget import Budget
from rsaut.search.shift.designed import designed_distance

import twins


def lightest_in_folds(code, action, steps, enough):
    sample, budget = Sample(Subspace.of(code)), Budget(np.inf, "")
    sample.draw(0, Budget(np.inf, ""))
    Folds(code.parity_check_matrix, action).draw(steps, budget, enough, sample)
    assert budget.spent < 1.2 * steps
    word = unpack(sample.words[0], code.length)
    assert not (code.parity_check_matrix @ word & 1).any()
    return int(word.sum())


@pytest.mark.parametrize("seed", range(4))
def test_a_fold_is_the_words_that_are_constant_on_its_parts(seed):
    random = np.random.default_rng(seed)
    code = rsaut.BinaryCode(random.integers(0, 2, (4, 16)))
    positions, parts = random.permutation(16)[:13], random.permutation(np.arange(13) % 7)
    words = twins.codewords(code.parity_check_matrix)
    constant = (words[:, positions] == words[:, positions[np.unique(parts, return_index=True)[1][parts]]]).all(axis=1)
    words = words[constant & ~np.delete(words, positions, axis=1).any(axis=1)]
    fold, sample = Fold(code.parity_check_matrix, positions, parts), Sample(Subspace.of(code))
    fold.draw(0, Budget(np.inf, ""), 0, sample)
    assert 2**fold.space.dimension == len(words)
    assert sample.lightest == np.sort(words.sum(axis=1))[1]
    assert unpack(sample.words[0], 16).tolist() in words.tolist()


@pytest.mark.parametrize("name", ["ccsds", "ccsds-conventional"])
def test_a_power_of_the_shift_fixes_a_word_of_weight_35_in_ccsds(name):
    code = rsaut.standard_code(name)
    action = Action([code.grid.shift()], np.arange(code.length))
    assert lightest_in_folds(code, action, 5 * 10**8, 35) == 35


def test_translations_of_a_shortened_row_use_the_parity_bit_that_is_not_sent():
    code = rsaut.BinaryImage(600, 570, m=10, first_root=1)
    assert lightest_in_folds(code, row_action(code.facts.locators), 10**9, 31) == 31


def test_kp4_has_the_distance_32_at_the_default_effort():
    assert rsaut.minimum_distance(rsaut.standard_code("kp4")) == 32


def test_an_extended_image_starts_from_its_designed_distance():
    code = extended_reed_solomon(256, 240)
    assert designed_distance(code) == (17, "by the distance in symbols")
    assert rsaut.minimum_distance(code) == 18
