import numpy as np
import pytest
from scipy import stats

import rsaut
from rsaut.simulate.frames.channels import Channel
from rsaut.simulate.frames.chunks import run_chunk

import twins

CODE = twins.image(4)
HARD, ML = rsaut.BerlekampMassey(CODE), rsaut.MaximumLikelihood(CODE)


def test_counts_depend_on_the_seed_and_not_on_the_workers():
    def run(**keywords):
        return rsaut.error_rates([HARD, ML], [4, 5.5], max_errors=150, **keywords)

    assert run(workers=1) == run(workers=3) != run(workers=1, seed=1)


def test_a_point_does_not_depend_on_what_else_is_run():
    assert rsaut.error_rates(ML, 0.1 + 4.2) == rsaut.error_rates([HARD, ML], [3, 4.3])[-1:]


def test_all_decoders_see_the_same_noise():
    ml, osd = rsaut.error_rates([ML, rsaut.OrderedStatistics(CODE, 60)], 3)
    assert (ml.frames, ml.frame_errors, ml.bit_errors) == (osd.frames, osd.frame_errors, osd.bit_errors)


def test_chunks_and_points_have_different_noise():
    counts = [run_chunk(HARD, Channel("awgn", point), 0, index, 5000) for point in (3, 3 + 1e-9) for index in (0, 1)]
    assert len(set(counts)) == 4


def test_a_point_without_errors_stops_at_the_frame_limit_with_an_upper_bound():
    (rate,) = rsaut.error_rates(ML, 15, max_frames=12_345)
    assert (rate.frames, rate.frame_errors) == (12_345, 0)
    assert rate.fer_interval == pytest.approx((0, 1 - 0.025 ** (1 / 12_345)))


def test_undetected_and_uncertified_frames_are_counted_apart():
    hard, exact, hurried = rsaut.error_rates([HARD, ML, rsaut.MaximumLikelihood(CODE, budget=1)], 2)
    assert 0 < hard.undetected < hard.frame_errors
    assert (exact.undetected, exact.uncertified) == (exact.frame_errors, 0)
    assert hurried.uncertified > 0
    assert hard.fer_interval == pytest.approx(stats.binomtest(hard.frame_errors, hard.frames).proportion_ci())


def test_the_ber_interval_covers_although_errors_come_in_bursts():
    (truth,) = rsaut.error_rates(ML, 3, max_errors=10**6, max_frames=100_000)
    rates = [rsaut.error_rates(ML, 3, seed=seed, max_frames=300)[0] for seed in range(1, 201)]
    covered = sum(rate.ber_interval[0] <= truth.ber <= rate.ber_interval[1] for rate in rates)
    assert covered >= stats.binom.ppf(0.001, 200, 0.95)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({}, "either"),
        ({"ebn0_db": np.nan}, "Eb/N0"),
        ({"erasure_probability": 1.5}, "probability"),
        ({"ebn0_db": 3, "workers": 0}, "workers"),
        ({"ebn0_db": 3, "max_frames": 0}, "max_frames"),
        ({"ebn0_db": 3, "seed": -1}, "seed"),
    ],
)
def test_bad_settings_are_refused(keywords, cause):
    with pytest.raises(rsaut.InputError, match=cause):
        rsaut.error_rates(ML, **keywords)


@pytest.mark.parametrize("given", [np.sign, lambda llr: llr < 0, [lambda llr: llr < 0]])
def test_a_function_is_told_how_to_become_a_decoder(given):
    with pytest.raises(TypeError, match=r"expected decoders, not \w+; Decoder.from_function"):
        rsaut.error_rates(given, 3.0)


def test_a_run_warns_before_it_starts_a_slow_ml(recwarn):
    many_checks, few_words = rsaut.codes.reed_muller(3, 7), rsaut.BinaryImage(15, 3)
    quick = [rsaut.make_decoder(*each) for each in [("ml:budget=1000", many_checks), ("ml", few_words)]]
    rsaut.error_rates(quick, 9, max_frames=1)
    assert not [each for each in recwarn if "seconds" in str(each.message)]
    with pytest.warns(UserWarning, match="seconds for a noisy word; aed"):
        rsaut.error_rates(rsaut.MaximumLikelihood(many_checks), 9, max_frames=1)
