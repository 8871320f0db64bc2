"""Proofs on huge, tiny and widely spread LLRs, against costs that are added as whole numbers."""

import numpy as np
import pytest

import rsaut
from rsaut.decode.reliability.precision_kernels import size_ranges
from rsaut.decode.reliability.proofs import proved_likeliest

import twins

CODES = {
    "repetition": rsaut.BinaryCode(np.eye(4, 5, dtype=int) + np.eye(4, 5, 1, dtype=int)),
    "image": rsaut.BinaryImage(7, 2),
    "68 checks": rsaut.BinaryCode(np.random.default_rng(0).integers(0, 2, (68, 72))),
}
SCALES = {
    "huge": [1e32],
    "largest": [1e307],
    "tiny": [1e-50],
    "subnormal": [1e-322],
    "two sizes": [1, 1e20],
    "past float32": [1, 1e9],
    "beside infinity": [1e29, 1e30, np.inf],
    "all sizes": [0, 1e-320, 1e-200, 1e-45, 1, 1e17, 1e31, 1e300, np.inf],
}


def is_likeliest(code, llr, bits):
    """Every float is a whole multiple of 2^−1074. An infinite LLR outweighs all finite ones."""

    def whole(size):
        above, below = (2**1100, 1) if size == np.inf else size.as_integer_ratio()
        return (above << 1074) // below

    words, answers = twins.all_words(code), []
    for received, decided in zip(llr, bits, strict=True):
        costs = np.array([whole(size) for size in np.abs(received).tolist()], object)
        least = min(costs[word != (received < 0)].sum() for word in words)
        answers.append(costs[decided != (received < 0)].sum() == least)
    return np.array(answers)


def words_of_sizes(code, scales, count=60):
    """Few different sizes, so that the large costs often tie and the small ones decide."""
    source, shape = np.random.default_rng(1), (count, code.length)
    wrong = source.random(shape) < source.random((count, 1)) / 2
    units = 2.0 ** np.floor(np.log2(scales, where=np.array(scales) > 0, out=np.full(len(scales), -np.inf)))
    return np.where(wrong, -1, 1) * source.integers(1, 4, shape) * source.choice(units, shape)


@pytest.mark.parametrize("name", ["ml", "osd", "bma", "ml:soft"])
@pytest.mark.parametrize("scale", [1, 1e-80, 1e270])
def test_one_huge_llr_outweighs_two_smaller_ones(name, scale):
    decoder = rsaut.make_decoder(name, rsaut.BinaryCode([[1, 1, 0], [0, 1, 1]]))
    llr = scale * np.array([[9e31, -2e30, -2e30]])
    result = decoder.decode(llr)
    assert result.bits.tolist() == [[0, 0, 0]]
    assert (result.llr > 0).all()
    assert proved_likeliest(decoder, llr, result).all()


@pytest.mark.parametrize("scales", SCALES)
@pytest.mark.parametrize("code", CODES)
def test_no_codeword_is_likelier_than_a_proved_one_at_any_sizes(code, scales):
    code, proofs = CODES[code], 0
    llr = words_of_sizes(code, SCALES[scales])
    for name in ["osd:order=1", "osd:order=9", "bma:effort=20", "bma:effort=2000"] + ["ml"] * (code.redundancy <= 64):
        decoder = rsaut.make_decoder(name, code)
        result = decoder.decode(llr)
        likeliest, proved = is_likeliest(code, llr, result.bits), proved_likeliest(decoder, llr, result)
        assert likeliest[proved].all(), name
        if name in ("ml", "osd:order=9"):
            assert likeliest[result.certified & result.valid].all(), name
            assert len(SCALES[scales]) > 1 or proved.all(), name
        proofs += proved.sum()
    assert proofs > 10


@pytest.mark.parametrize("name", ["ml", "osd", "bma:effort=20"])
@pytest.mark.parametrize("scale", [2.0**-900, 2.0**-140, 2.0**110, 2.0**900])
def test_the_scale_changes_no_decision_and_no_proof(name, scale):
    decoder, (_, llr) = rsaut.make_decoder(name, CODES["image"]), twins.received(CODES["image"], 0, 100)
    llr = llr.astype(float)
    plain, scaled = decoder.decode(llr), decoder.decode(llr * scale)
    assert np.array_equal(plain.bits, scaled.bits)
    assert np.array_equal(proved_likeliest(decoder, llr, plain), proved_likeliest(decoder, llr * scale, scaled))


@pytest.mark.parametrize("name", ["ml", "bma:effort=20"])
def test_a_known_bit_and_a_faint_one_spoil_nothing(name):
    decoder, (words, llr) = rsaut.make_decoder(name, CODES["image"]), twins.received(CODES["image"], 2, 100)
    plain, extreme = llr.astype(float), llr.astype(float)
    plain[:, :2], extreme[:, :2] = (1.0 - 2.0 * words[:, :2]) * [[[1e3, 1e-9]], [[1e300, 1e-300]]]
    assert np.array_equal(decoder.decode(plain).bits, decoder.decode(extreme).bits)
    assert name != "ml" or decoder.decode(extreme).certified.all()


def test_the_ranges_leave_out_erasures_and_infinities():
    found = size_ranges(np.array([[0, -3, 5e-324, np.inf], [-0.0, 2, -7, 4], [0, 0, -np.inf, 0]]))
    assert [part.tolist() for part in found] == [[5e-324, 2, np.inf], [3, 7, 0], [True, False, True]]
