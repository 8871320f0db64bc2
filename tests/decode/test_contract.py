"""What every decoder promises."""

import pickle
import tracemalloc

import numpy as np
import pytest

import rsaut

import twins

GENERAL = ["spa", "spa:min_sum", "spa:damping=0.3", "pspa", "pspa:min_sum", "ml", "osd", "abp", "ensemble"]
TRIPLE, HAMMING = twins.image(4), rsaut.BinaryCode([*twins.HAMMING, twins.HAMMING[0], [0] * 15])
WIDE = rsaut.BinaryImage(31, 17)
PRODUCT = rsaut.ProductCode(twins.image(3, 2), rsaut.BinaryImage(5, 3, m=3))
CASES = [
    *((name, TRIPLE) for name in ["bma", "bma:soft"]),
    ("bma", HAMMING),
    ("bma:effort=5000", WIDE),
    ("turbo:component=bma:list_size=9", PRODUCT),
    *((name, TRIPLE) for name in ["hdd", *GENERAL]),
    *((name, TRIPLE) for name in ["spa:layered", "pspa:layered:min_sum"]),
    *((name, HAMMING) for name in GENERAL),
    *((name, WIDE) for name in ["hdd", "osd", "abp", "ensemble"]),
    ("gather", twins.image(4, 2)),
    ("pd", TRIPLE),
    ("pd", HAMMING),
    ("pd:errors=2", twins.image(3)),
    *((name, TRIPLE) for name in ["map", "chase", "ml:soft", "ensemble:soft:patterns=100"]),
    ("map", HAMMING),
    *((name, WIDE) for name in ["chase:flips=4", "osd:soft:list_size=50"]),
    *((name, PRODUCT) for name in ["turbo", "turbo:component=osd:list_size=9"]),
    *((name, rsaut.codes.reed_muller(2, 5)) for name in ["sc", "sc:min_sum", "aed:paths=19"]),
    *((name, TRIPLE) for name in ["aed:paths=3", "aed:component=hdd"]),
]


@pytest.fixture(params=CASES, ids=lambda case: f"{case[0]} {case[1]}")
def decoder(request):
    return rsaut.make_decoder(*request.param)


def test_valid_means_a_zero_syndrome_and_the_llrs_carry_the_bits(decoder):
    _, llr = twins.received(decoder.code, 3, 200)
    before, result = llr.copy(), decoder.decode(llr)
    assert np.array_equal(llr, before)
    assert (result.bits.dtype, result.valid.dtype) == (np.uint8, bool)
    assert np.array_equal(result.valid, ~twins.syndromes(decoder.code, result.bits).any(axis=1))
    assert decoder.name == "hdd" or np.array_equal(result.llr < 0, result.bits)
    assert result.probability is None or ((result.probability >= 0) & (result.probability <= result.valid)).all()


def test_decoding_beats_taking_the_signs(decoder):
    words, llr = twins.received(decoder.code, 5.5, 400)
    assert (decoder.decode(llr).bits != words).any(axis=1).sum() < 0.7 * ((llr < 0) != words).any(axis=1).sum()


def test_a_word_does_not_depend_on_its_batch_or_layout(decoder):
    _, llr = twins.received(decoder.code, 3, 60)
    whole = decoder.decode(llr)
    folded = decoder.decode(np.asfortranarray(llr.reshape(3, 20, -1)))
    assert folded.valid.shape == (3, 20)
    assert np.array_equal(folded.bits.reshape(60, -1), whole.bits)
    assert np.array_equal([decoder.decode(word.tolist()).bits for word in llr], whole.bits)


def test_a_copy_on_another_worker_decodes_alike(decoder):
    _, llr = twins.received(decoder.code, 3, 20)
    assert np.array_equal(pickle.loads(pickle.dumps(decoder)).decode(llr).bits, decoder.decode(llr).bits)


@pytest.mark.parametrize("size", [1000.0, 1e300, np.inf])
def test_certain_bits_and_an_erasure_give_the_right_word(decoder, size):
    words, _ = twins.received(decoder.code, 0, 12)
    llr = size * (1.0 - 2.0 * words)
    llr[np.arange(1, 12), np.arange(1, 12)] = 0
    result = decoder.decode(llr)
    assert np.array_equal(result.bits, words)
    assert result.valid.all()
    assert result.llr is None or not np.isnan(result.llr).any()


def test_contradictory_certainties_give_no_nan(decoder):
    _, llr = twins.received(decoder.code, 2, 8)
    result = decoder.decode(np.inf * llr)
    assert result.llr is None or not np.isnan(result.llr).any()
    assert not twins.syndromes(decoder.code, result.bits[result.valid]).any()


def test_an_erased_codeword_is_never_passed_off_as_decoded(decoder):
    words, _ = twins.received(decoder.code, 0, 1)
    llr = np.where(decoder.code.generator_matrix[0], 0.0, 9.0 - 18.0 * words[0])
    result = decoder.decode([llr, 0 * llr])
    assert not result.valid.any()
    assert not result.bits[1].any()
    assert result.llr is None or not result.llr[1].any()


def test_no_words_give_no_words(decoder):
    result = decoder.decode(np.empty((0, decoder.code.length)))
    assert (result.bits.shape, result.valid.shape) == ((0, decoder.code.length), (0,))
    assert result.message_bits.shape == (0, decoder.code.dimension)


def test_bad_llrs_are_refused_with_their_cause(decoder):
    good = np.ones((2, decoder.code.length))
    broken = good.copy()
    broken[1, 3] = np.nan
    for llr, cause in [(broken, "bit 3 in word 1 is NaN"), (good[:, 1:], "length"), (good + 0j, "complex")]:
        with pytest.raises(rsaut.InputError, match=cause):
            decoder.decode(llr)


@pytest.mark.parametrize("name", ["hdd", "spa", "ml"])
def test_working_memory_does_not_grow_with_the_batch(name):
    decoder, (_, llr) = rsaut.make_decoder(name, TRIPLE), twins.received(TRIPLE, 6, 160_000)
    decoder.decode(llr[:100])
    beyond = []
    for count in (40_000, 160_000):
        tracemalloc.start()
        _result = decoder.decode(llr[:count])
        kept, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        beyond.append(peak - kept)
    assert beyond[1] < 1.2 * beyond[0] + 50_000


@pytest.mark.parametrize("kind", [rsaut.PermutationSumProduct, rsaut.Ensemble, rsaut.Gather, rsaut.PermutationDecoder])
def test_a_false_permutation_and_another_codes_group_are_refused(kind):
    code = twins.image(4, 2)
    with pytest.raises(rsaut.NotAnAutomorphism):
        kind(code, [*rsaut.automorphism_group(code).generators, "(1,2)"])
    with pytest.raises(TypeError, match="a group or a list of permutations"):
        kind(code, None)
    with pytest.raises(rsaut.InputError, match="different code"):
        kind(code, rsaut.automorphism_group(twins.image(4, 2, basis="normal")))


@pytest.mark.parametrize(
    ("name", "code", "cause"),
    [
        ("hdd", HAMMING, "Reed-Solomon"),
        ("gather", TRIPLE, "zeros"),
        ("ml", WIDE, "use osd or abp"),
        ("map", WIDE, "use ml:soft or osd:soft"),
        ("chase", HAMMING, "Reed-Solomon"),
        ("chase:flips=17", TRIPLE, "at most 16"),
        ("ml:soft:list_size=0", TRIPLE, "at least 1"),
        ("ensemble:rounds=many", TRIPLE, "takes a number"),
        ("turbo", TRIPLE, "product code"),
        ("turbo:scale=0", PRODUCT, "above 0"),
        ("turbo:component=map:flips=2", PRODUCT, "map has no setting"),
        ("viterbi", TRIPLE, "unknown decoder"),
        ("spa:order=2", TRIPLE, "no setting"),
        ("spa:iterations=0", TRIPLE, "at least 1"),
        ("spa:damping=1", TRIPLE, "damping"),
        ("osd:order=two", TRIPLE, "order=2"),
    ],
)
def test_a_decoder_that_cannot_be_made_says_why(name, code, cause):
    with pytest.raises(rsaut.InputError, match=cause):
        rsaut.make_decoder(name, code)


@pytest.mark.parametrize("name", ["pspa", "ensemble", "gather", "pd"])
def test_a_sympy_group_is_verified_and_then_used(name):
    code = twins.image(3, 2)
    words, llr = twins.received(code, 12, 20)
    decoder = rsaut.make_decoder(name, code, rsaut.automorphism_group(code).to_sympy())
    assert np.array_equal(decoder.decode(llr).bits, words)
    with pytest.raises(rsaut.NotAnAutomorphism):
        type(decoder)(code, rsaut.automorphism_group(twins.image(3, 3, first_root=1, basis="normal")).to_sympy())


@pytest.mark.parametrize("name", ["pspa", "ensemble"])
def test_a_list_of_permutations_is_tried_as_the_same_draw_from_the_group_is(name):
    group, (_, llr) = rsaut.automorphism_group(TRIPLE), twins.received(TRIPLE, 3, 100)
    drawn = group.sample(14, distinct=True)
    for given, trials in [(name, 14), (f"{name}:trials=10", 10)]:
        expected = rsaut.make_decoder(f"{name}:trials={trials}", TRIPLE)
        for listed in (drawn, iter(drawn), np.array(drawn), ["id", *map(str, drawn), drawn[0]]):
            decoder = rsaut.make_decoder(given, TRIPLE, listed)
            assert decoder.settings == expected.settings
            assert np.array_equal(decoder.decode(llr).llr, expected.decode(llr).llr)


def test_gather_takes_a_list_that_generates_the_whole_group():
    code = twins.image(3, 2)
    generators = rsaut.automorphism_group(code).generators
    assert rsaut.Gather(code, generators).settings == rsaut.make_decoder("gather", code).settings
    with pytest.raises(rsaut.InputError, match="whole group"):
        rsaut.Gather(code, generators[:1])


def test_masks_and_listed_erasures_are_llrs_of_zero(decoder):
    _, llr = twins.received(decoder.code, 5, 6)
    mask = np.zeros(llr.shape, bool)
    mask[:, [1, 4]] = True
    expected, broken = decoder.decode(np.where(mask, 0, llr)), np.where(mask, np.nan, llr)
    for result in (
        decoder.decode(np.ma.masked_invalid(broken)),
        decoder.decode(list(np.ma.array(-99 * mask + llr, mask=mask))),
        decoder.decode(broken, erasures=[4, 1]),
        decoder.decode(broken, erasures=mask),
    ):
        assert np.array_equal(result.bits, expected.bits)
        assert np.array_equal(result.valid, expected.valid)
    assert np.isnan(broken[mask]).all()
    if decoder.soft_output:
        assert np.array_equal(decoder.extrinsic(np.ma.array(llr, mask=mask)), decoder.extrinsic(llr * ~mask))


@pytest.mark.parametrize("erasures", [[-1], [60], [1.5], [[1], [2]], [True], [0, 1] * 30, "1"], ids=range(7))
def test_erasures_that_are_no_places_are_refused(erasures):
    with pytest.raises(rsaut.InputError, match="erasures"):
        rsaut.BerlekampMassey(TRIPLE).decode(np.zeros(60, bool), erasures=erasures)


def test_masked_symbols_reach_the_decoder_and_other_masks_are_refused():
    word = twins.received(TRIPLE, 0, 1)[0][0]
    symbols = TRIPLE.to_symbols(word).astype(float)
    symbols[[2, 7, 9]] = np.nan
    masked = np.ma.masked_invalid(symbols)
    for bits in (TRIPLE.from_symbols(masked), TRIPLE.from_galois(masked[::-1])):
        assert np.flatnonzero(bits.mask[::4]).tolist() == [2, 7, 9]
        assert np.array_equal(rsaut.BerlekampMassey(TRIPLE).decode(bits).bits, word)
    for takes_no_erasures in (TRIPLE.is_codeword, TRIPLE.to_bytes, lambda row: rsaut.BinaryCode([row])):
        with pytest.raises(rsaut.InputError, match="masked"):
            takes_no_erasures(bits)
    assert TRIPLE.is_codeword(np.ma.array(word))
