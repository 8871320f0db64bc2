"""Where the message stands: the encoders last, first and matrix."""

import pickle
import warnings
from itertools import combinations, product

import numpy as np
import pytest

import rsaut
from rsaut import BinaryCode, InputError, codes

TEXTBOOK = np.array([[1, 0, 0, 0, 1, 1, 0], [0, 1, 0, 0, 1, 0, 1], [0, 0, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]])
SHIFTS = np.array([np.roll([1, 1, 0, 1, 0, 0, 0], t) for t in range(4)])


def messages(k):
    return np.array(list(product((0, 1), repeat=k)), np.uint8)


def full_rank_matrices():
    random = np.random.default_rng(27)
    for _ in range(40):
        rows = (random.random((random.integers(1, 5), random.integers(5, 10))) < 0.4).astype(int)
        if len(np.unique(messages(len(rows)) @ rows % 2, axis=0)) == 2 ** len(rows):
            yield rows


def test_each_encoder_agrees_with_a_search_through_all_words():
    for rows in full_rank_matrices():
        (k, n), sent = rows.shape, messages(len(rows))
        words = sent @ rows % 2
        sets = [s for s in combinations(range(n), k) if len(np.unique(words[:, s], axis=0)) == 2**k]
        made = {name: BinaryCode.from_generator(rows, encoder=name) for name in ("first", "last", "matrix")}
        assert np.array_equal(made["matrix"].encode(sent), words)
        for name, positions in (("first", min(sets)), ("last", max(sets, key=lambda s: s[::-1]))):
            assert np.array_equal(made[name].encode(sent)[:, positions], sent)
            assert made[name].message_positions.tolist() == list(positions)
        for code in made.values():
            encoded = code.encode(sent)
            assert set(map(tuple, encoded)) == set(map(tuple, words))
            assert np.array_equal(encoded, sent @ code.generator_matrix % 2)
            assert np.array_equal(code.message_of(encoded), sent)
            assert code.is_codeword(messages(n)).sum() == 2**k
            assert code.has_same_words(made["last"])
            assert made["last"].has_same_words(code)
            assert codes.blocks_of(code, "direct summands") == codes.blocks_of(made["last"], "direct summands")
            assert np.array_equal(pickle.loads(pickle.dumps(code)).encode(sent), encoded)


def test_checks_with_the_identity_last_send_the_message_first():
    checks = np.hstack([TEXTBOOK[:, 4:].T, np.eye(3, dtype=int)])
    assert BinaryCode(checks, encoder="first").encode([1, 0, 1, 1]).tolist() == [1, 0, 1, 1, 0, 1, 0]


def test_a_default_that_is_not_m_times_g_is_told_once():
    code = BinaryCode.from_generator(TEXTBOOK)
    with pytest.warns(UserWarning, match='not m·G.*encoder="matrix"'):
        code.encode([1, 0, 1, 1])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert code.encode([1, 0, 1, 1])[[2, 4, 5, 6]].tolist() == [1, 0, 1, 1]
        BinaryCode.from_generator(TEXTBOOK, encoder="last").encode([1, 0, 1, 1])
        BinaryCode.from_generator(TEXTBOOK[::-1, ::-1]).encode([1, 0, 1, 1])


def test_codes_are_equal_only_if_they_encode_alike():
    code = BinaryCode.from_generator(TEXTBOOK)
    assert code == code.with_encoder("last") == code.with_encoder("first").with_encoder("last")
    assert code != code.with_encoder("first") == code.with_encoder("matrix")
    one, other = (BinaryCode.from_generator(rows, encoder="matrix") for rows in (SHIFTS, SHIFTS[::-1]))
    assert one.signature != other.signature


@pytest.mark.parametrize("decoder", ["hdd", "ml", "osd", "pd", "chase", "map", "bma", "ensemble"])
def test_decoders_return_a_message_that_stands_first(decoder):
    code, sent = codes.bch(15, 7).with_encoder("first"), messages(7)
    words = code.encode(sent)
    assert np.array_equal(words[:, :7], sent)
    words[np.arange(128), np.arange(128) % 15] ^= 1
    assert np.array_equal(rsaut.make_decoder(decoder, code).decode(1.0 - 2.0 * words).message_bits, sent)


def test_a_product_follows_the_encoders_of_its_codes():
    code = rsaut.ProductCode(codes.hamming(3).with_encoder("first"), BinaryCode([[1, 1, 1]]))
    words = code.encode(messages(8))
    assert np.array_equal(words.reshape(-1, 3, 7)[:, 1:, :4].reshape(-1, 8), messages(8))
    assert np.array_equal(words, messages(8) @ code.generator_matrix % 2)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: BinaryCode(TEXTBOOK, encoder="matrix"), "not made from a generator matrix"),
        (lambda: BinaryCode(TEXTBOOK, encoder="front"), "one of last, first, matrix"),
        (lambda: BinaryCode.from_generator([[1, 1], [1, 1]], encoder="matrix"), "have the rank 1"),
        (lambda: BinaryCode.from_generator(SHIFTS, encoder="matrix").message_positions, "no part of a word"),
        (lambda: rsaut.BinaryImage(7, 5).with_encoder("first"), "--order galois"),
    ],
)
def test_an_encoder_that_does_not_fit_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
