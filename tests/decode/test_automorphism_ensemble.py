"""The ensemble around any decoder, and decoders made of functions."""

import numpy as np
import pytest

import rsaut
from rsaut import codes

import twins

RM, RS = codes.reed_muller(2, 5), twins.image(4)
POINTS = np.arange(32)
LOWER = [POINTS ^ 5, POINTS ^ (POINTS & 1) << 4, POINTS ^ (POINTS >> 1 & 1) << 3]
ROTATION = POINTS >> 1 | (POINTS & 1) << 4
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def as_function(decoder):
    return rsaut.Decoder.from_function(decoder.code, lambda llr: decoder.decode(llr).bits)


def likeliest(decoder, permutations, word):
    results = [(each, decoder.decode(each.apply(word))) for each in permutations]
    found = [each.inverse().apply(result.bits) for each, result in results if result.valid]
    return min(found, key=lambda bits: word @ bits, default=results[0][1].bits)


@pytest.mark.parametrize(("name", "code"), [("sc", RM), ("spa", RS), ("hdd", RS), ("function", RM)])
def test_the_likeliest_codeword_of_the_paths_wins(name, code):
    inner = as_function(rsaut.SuccessiveCancellation(RM)) if name == "function" else rsaut.make_decoder(name, code)
    ensemble = rsaut.AutomorphismEnsemble(inner, rsaut.automorphism_group(code), paths=5)
    words, llr = twins.received(code, 2 if code is RM else 4, 100)
    bits, permutations = ensemble.decode(llr).bits, ensemble.permutations
    assert np.array_equal(bits, [likeliest(inner, permutations, word) for word in llr])
    assert (bits != words).any(axis=1).sum() < (inner.decode(llr).bits != words).any(axis=1).sum()


@pytest.mark.parametrize("code", [codes.polar(128, 64), rsaut.BinaryCode(RM.parity_check_matrix)], ids=str)
def test_affine_maps_are_automorphisms_and_need_no_search(code, monkeypatch):
    monkeypatch.setattr("rsaut.decode.spelling._group_of", None)
    permutations = rsaut.make_decoder("aed:paths=6", code).permutations
    assert len(set(permutations)) == 6
    assert all(rsaut.is_automorphism(code, each) for each in permutations)


@pytest.mark.parametrize("wrap", [lambda decoder: decoder, as_function], ids=["sc", "function"])
def test_paths_that_differ_by_a_lower_triangular_map_are_skipped(wrap):
    inner = wrap(rsaut.SuccessiveCancellation(RM))
    listed = [*LOWER, ROTATION, *(each[ROTATION] for each in LOWER), ROTATION[ROTATION]]
    kept = rsaut.AutomorphismEnsemble(inner, listed).permutations
    assert np.array_equal(kept, [POINTS, ROTATION, ROTATION[ROTATION]])
    for useless in (LOWER, rsaut.close_group(RM, LOWER), []):
        with pytest.warns(UserWarning, match="cannot help"):
            assert rsaut.AutomorphismEnsemble(inner, useless).settings["paths"] == 1


@pytest.mark.parametrize(("name", "code"), [("ml", RM), ("hdd", codes.named("bch:15,7")), ("sc", codes.polar(128, 86))])
def test_it_says_when_the_group_cannot_help(name, code):
    shifts = [np.roll(np.arange(15), 1)] if name == "hdd" else None
    with pytest.warns(UserWarning, match=f"cannot help {name}"):
        rsaut.make_decoder(f"aed:component={name}", code, shifts)


def test_further_settings_go_to_the_component():
    ensemble = rsaut.make_decoder("aed:component=sc:paths=3:min_sum", RM)
    (rate,) = rsaut.error_rates(ensemble, 3, max_frames=10)
    assert rate.experiment.label == "aed component=sc:min_sum=True paths=3"


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ((RM,), TypeError, "goes around a decoder"),
        ((np.sign,), TypeError, "from_function"),
        ((rsaut.SumProduct(RS),), rsaut.InputError, "pass automorphism_group"),
        ((rsaut.SumProduct(RS), ["(1,2)"]), rsaut.NotAnAutomorphism, "not an automorphism"),
        ((rsaut.SumProduct(RS), rsaut.close_group(RM, [])), rsaut.InputError, "different code"),
        ((rsaut.SumProduct(RM), None, 0), rsaut.InputError, "at least 1"),
        ((rsaut.SumProduct(RM), None, 10**9), rsaut.LimitError, "at most 1024"),
    ],
)
def test_an_ensemble_that_cannot_be_made_says_why(arguments, error, cause):
    with pytest.raises(error, match=cause):
        rsaut.AutomorphismEnsemble(*arguments)


def test_32_paths_come_close_to_maximum_likelihood():
    """The prototype made 67 frame errors in 10^5 frames."""
    (rate,) = rsaut.error_rates(rsaut.make_decoder("aed:paths=32", codes.reed_muller(3, 7)), 3, max_frames=30_000)
    assert twins.rates_agree(rate, 67, 10**5)


@pytest.mark.parametrize("form", [bool, np.int64, list, "llr"])
def test_a_function_may_return_bits_or_llrs_and_change_its_input(form):
    inner, (_, llr) = rsaut.SumProduct(RS), twins.received(RS, 4, 50)

    def function(values):
        result = inner.decode(values)
        values[:] = np.nan
        return result.llr if form == "llr" else result.bits.tolist() if form is list else result.bits.astype(form)

    result, expected = rsaut.Decoder.from_function(RS, function).decode(llr), inner.decode(llr)
    assert np.array_equal(result.bits, expected.bits)
    assert np.array_equal(result.valid, expected.valid)
    assert np.array_equal(result.llr < 0, result.bits)


def test_a_soft_function_is_a_component_of_turbo():
    line = twins.image(3, 2)
    square, exact = rsaut.ProductCode(line, line), rsaut.MaximumAPosteriori(line)
    component = rsaut.Decoder.from_function(line, lambda llr: exact.decode(llr).llr, soft=True)
    words, llr = twins.received(square, 5, 20)
    assert np.array_equal(rsaut.Turbo(square, component).decode(llr).bits, words)


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda llr: None, "not NoneType"),
        (lambda llr: llr[:, :48] < 0, "code.encode"),
        (lambda llr: llr[0] < 0, "one word a row"),
        (lambda llr: np.sign(llr).astype(int), "as floats"),
        (lambda llr: 1.0 * (llr < 0), "astype"),
        (lambda llr: llr * np.nan, "returned NaN"),
        (lambda llr: (llr < 0, True), "nothing beside it"),
    ],
)
def test_a_result_that_is_neither_bits_nor_llrs_is_refused(function, cause):
    with pytest.raises(rsaut.InputError, match=cause):
        rsaut.Decoder.from_function(RS, function).decode(twins.received(RS, 0, 3)[1])
