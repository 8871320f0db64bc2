"""Successive cancellation against a slow twin and against komm."""

import numba
import numpy as np
import pytest

import rsaut
from rsaut import codes
from rsaut.decode.cancellation.rules_kernels import exact_check
from rsaut.decode.cancellation.tree import frozen_rows
from rsaut.runtime.lanes import load, store

import twins

SCATTERED = codes.polar(32, frozen=np.random.default_rng(3).random(32) < 0.5)
CODES = [codes.reed_muller(3, 7), codes.reed_muller(0, 3), codes.reed_muller(3, 4), codes.polar(256, 100), SCATTERED]


def exact(a, b):
    return np.logaddexp(0, a + b) - np.logaddexp(a, b)


def min_sum(a, b):
    return np.sign(a * b) * np.minimum(abs(a), abs(b))


def cancelled(llr, is_frozen, rule):
    """Walk the whole tree, with no short cut."""
    if len(is_frozen) == 1:
        return (llr < 0) & ~is_frozen
    (a, b), (early, late) = np.hsplit(llr, 2), np.split(is_frozen, 2)
    first = cancelled(rule(a, b), early, rule)
    second = cancelled(b + np.where(first, -a, a), late, rule)
    return np.hstack([first ^ second, second])


@pytest.mark.parametrize("code", CODES, ids=str)
@pytest.mark.parametrize(("rule", "scale"), [(exact, 1), (exact, 8), (exact, 100), (min_sum, 1), (min_sum, 1e-12)])
def test_the_short_cuts_decide_as_the_whole_tree_does(code, rule, scale):
    llr = scale * twins.received(code, 1, 300)[1]
    result = rsaut.SuccessiveCancellation(code, min_sum=rule is min_sum).decode(llr)
    assert np.array_equal(result.bits, cancelled(llr, np.isin(np.arange(code.length), code.frozen), rule))
    assert result.valid.all()


@pytest.mark.parametrize("code", [CODES[0], CODES[3]], ids=str)
def test_the_messages_are_those_of_komm(code):
    komm = pytest.importorskip("komm")
    theirs = komm.SCDecoder(komm.PolarCode(code.length.bit_length() - 1, code.frozen), output_type="hard")
    words, llr = twins.received(code, 1.5, 300)
    result = rsaut.SuccessiveCancellation(code.with_encoder("matrix")).decode(llr)
    assert np.array_equal(result.message_bits, theirs.decode(llr))
    assert (result.bits != words).any()


def test_a_path_that_odds_cannot_hold_changes_no_other_lane():
    code = CODES[0]
    llr = twins.received(code, 1, 48)[1] * np.resize([1, 1e-3, 1, 300, 0], 48)[:, None]
    decoder = rsaut.make_decoder("aed:paths=3", code)
    assert np.array_equal(decoder.decode(llr).bits, [decoder.decode(word).bits for word in llr])


def test_the_check_rule_keeps_five_digits_at_every_size():
    sizes = np.geomspace(1e-12, 1e4, 64, dtype=np.float32)
    a, b = (each.reshape(-1, 16) for each in np.meshgrid(sizes, -sizes))
    found = np.empty_like(a)
    check_row = numba.njit(lambda a, b, found, row: store(found, row, exact_check(load(a, row), load(b, row))))
    for row in range(len(a)):
        check_row(a, b, found, row)
    a, b = a.astype(float), b.astype(float)
    product = np.clip(np.tanh(a / 2) * np.tanh(b / 2), -0.9, 0.9)
    expected = np.where(abs(product) < 0.9, 2 * np.arctanh(product), exact(a, b))
    assert np.allclose(found, expected, rtol=1e-5, atol=0)


@pytest.mark.parametrize("size", [3.0, np.inf])
@pytest.mark.parametrize("name", ["sc", "sc:min_sum", "aed"])
def test_a_wrong_guess_among_erasures_is_not_valid(name, size):
    code = codes.reed_muller(3, 6)
    words, _ = twins.received(code, 0, 500)
    erased = np.random.default_rng(1).random(words.shape) < 0.25
    result = rsaut.make_decoder(name, code).decode(size * (1.0 - 2.0 * words), erasures=erased)
    assert 100 < result.valid.sum() < 500
    assert np.array_equal(result.bits[result.valid], words[result.valid])


def test_a_code_is_known_by_its_words():
    for code in CODES:
        plain = rsaut.BinaryCode.from_generator(code.generator_matrix)
        assert np.array_equal(np.flatnonzero(frozen_rows(plain)), code.frozen)
    shuffled = CODES[0].permuted(np.random.default_rng(0).permutation(128))
    for other in (shuffled, twins.image(3)):
        with pytest.raises(rsaut.InputError, match="Reed-Muller or polar"):
            rsaut.SuccessiveCancellation(other)
