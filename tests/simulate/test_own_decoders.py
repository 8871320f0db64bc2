"""When the counts of a user's decoder are resumed and added up, and how every decoder is labelled."""

import shutil
import warnings
from argparse import Namespace
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import rsaut
from rsaut.cli.rate_tables import rate_table

import twins

CODE, LINE = twins.image(3), twins.image(3, 2)
SQUARE = rsaut.ProductCode(LINE, LINE)
OUT = Path("out.csv")
SOURCE = """
class Mine(rsaut.SumProduct):
    {stated}
    def _refine(self, llr):
        return super()._refine(OPTIONS.gain * llr.clip({side}=8))
"""
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def mine(stated="", side="max", gain=1, code=CODE):
    names = {"__name__": "notebook", "rsaut": rsaut, "OPTIONS": Namespace(gain=gain)}
    exec(SOURCE.format(stated=stated, side=side), names)
    return names["Mine"](code)


def in_turbo(**keywords):
    return rsaut.Turbo(SQUARE, mine(code=LINE, **keywords), 2)


def run(decoder, point=4, out=OUT, **keywords):
    return rsaut.error_rates(decoder, point, max_errors=10**6, max_frames=50, out=out, **keywords)


def labels(rates):
    return list(rsaut.crossings(rates))


@pytest.mark.parametrize("make", [mine, in_turbo])
def test_without_a_revision_counts_are_stored_but_never_resumed_or_added(make):
    decoder, rates = make(), []
    for seed in (0, 0, 1):
        with pytest.warns(UserWarning, match="`revision = 1` in the class Mine"):
            rates += run(decoder, seed=seed)
    assert rsaut.read_results(OUT) == rates
    assert [label.split()[-1] for label in labels(rates)] == ["run=1", "run=2", "run=3"]
    assert rsaut.read_results(OUT, OUT) == rates


def test_runs_at_other_points_make_one_curve_unless_the_outputs_differ():
    assert labels(run(mine(), 3, None) + run(mine(), 4, None)) == ["spa class=Mine"]
    for point, side in [(3, "max"), (4, "max"), (5, "min")]:
        with pytest.warns(UserWarning, match="opt in"):
            run(mine(side=side), point)
    assert labels(rsaut.read_results(OUT)) == ["spa class=Mine run=1", "spa class=Mine run=2"]


@pytest.mark.parametrize("make", [mine, in_turbo])
def test_a_stated_revision_is_resumed_and_added(make):
    first, stored = run(make(stated="revision = 1")), OUT.read_bytes()
    assert (run(make(stated="revision = 1")), OUT.read_bytes()) == (first, stored)
    run(make(stated="revision = 1"), seed=1)
    assert [rate.frames for rate in rsaut.read_results(OUT)] == [100]


@pytest.mark.parametrize("make", [mine, in_turbo])
@pytest.mark.parametrize("edit", [{"side": "min"}, {"gain": 0.9}])
def test_an_edit_under_the_same_revision_is_caught_by_the_outputs(make, edit):
    before, edited = run(make(stated="revision = 1")), make(stated="revision = 1", **edit)
    with pytest.warns(UserWarning, match="other outputs on seeded words"):
        after = run(edited)
    assert after == run(edited, out=None)
    assert rsaut.read_results(OUT) == before + after


def test_the_outputs_are_checked_on_the_erasure_channel_too():
    run(mine("revision = 1"), None, erasure_probability=0.2)
    with pytest.warns(UserWarning, match="other outputs"):
        run(mine("revision = 1", "min"), None, erasure_probability=0.2)


def test_a_count_of_calls_does_not_stop_a_decoder_from_resuming():
    class Counting(rsaut.SumProduct):
        revision, calls = 1, 0

        def _refine(self, llr):
            self.calls += 1
            return super()._refine(llr)

    decoder = Counting(CODE)
    first, stored = run(decoder), OUT.read_bytes()
    assert run(decoder) == run(Counting(CODE)) == first
    assert OUT.read_bytes() == stored


def test_the_rows_of_an_earlier_release_open_and_those_of_the_package_resume(root):
    before = Path(shutil.copy(root / "tests/samples/results_v2_eb81818.csv", OUT)).read_bytes()
    stored = rsaut.read_results(OUT)
    assert [rate.frames for rate in stored] == [50, 50, 100, 50, 50, 50]
    assert labels(stored[3:4]) == ["osd order=1"]
    decoders = [rsaut.make_decoder(name, CODE) for name in ("osd:order=1", "pspa:seed=1")]
    assert run([*decoders, rsaut.Turbo(SQUARE, rsaut.Chase(LINE, 3))]) == stored[3:]
    assert OUT.read_bytes() == before
    stated = type("Stated", (rsaut.BerlekampMassey,), {"__module__": "__main__", "revision": 3})
    with pytest.warns(UserWarning, match="stored without its outputs"):
        run(stated(CODE))


def test_the_sample_with_outputs_and_runs_opens(root):
    stored = rsaut.read_results(root / "tests/samples/results_v2_marked.csv")
    assert [rate.frames for rate in stored] == [50, 50, 100, 50, 50, 50]
    assert [labels([rate]) for rate in stored[4:]] == [["pspa seed=1"], ["turbo component=chase:flips=3"]]


class Renamed(rsaut.SumProduct):
    name, revision = "mine", 1


@pytest.mark.parametrize(
    ("make", "label"),
    [
        (lambda: rsaut.OrderedStatistics(CODE, 1), "osd order=1"),
        (lambda: rsaut.make_decoder("osd:order=2", CODE), "osd"),
        (lambda: rsaut.make_decoder("spa:layered:damping=0", CODE), "spa layered=True"),
        (lambda: rsaut.make_decoder("pspa:seed=3", CODE), "pspa seed=3"),
        (lambda: rsaut.make_decoder("ensemble:patterns=9", CODE), "ensemble patterns=9"),
        (lambda: rsaut.Turbo(SQUARE), "turbo"),
        (lambda: rsaut.Turbo(SQUARE, retry=0), "turbo retry=0.0"),
        (lambda: rsaut.Turbo(SQUARE, rsaut.SumProduct(LINE, 3)), "turbo component=spa:iterations=3"),
        (lambda: Renamed(CODE, 4), "mine iterations=4"),
    ],
)
def test_a_setting_that_is_not_the_default_is_in_every_label(make, label):
    for rates in (run(make()), rsaut.read_results(OUT)):
        assert labels(rates) == [label]
        assert rate_table(rates)[1].startswith(label)
        assert repr(rates[0]).startswith(f"<ErrorRate {label} at")
    legend = rsaut.plot_error_rates(rates, ax=Figure().add_subplot()).get_legend()
    assert legend.get_texts()[0].get_text() == label


def clipping(limit, **keywords):
    def clipped(llr):
        return rsaut.SumProduct(CODE).decode(llr.clip(-limit, limit)).bits

    return rsaut.Decoder.from_function(CODE, clipped, **keywords)


def in_ensemble(limit, **keywords):
    return rsaut.AutomorphismEnsemble(clipping(limit, **keywords), rsaut.automorphism_group(CODE), 2)


@pytest.mark.parametrize("make", [clipping, in_ensemble])
def test_a_function_is_resumed_only_with_a_revision(make):
    for _ in range(2):
        with pytest.warns(UserWarning, match="`revision=1` in Decoder.from_function for clipped"):
            run(make(8))
    assert [rate.frames for rate in rsaut.read_results(OUT)] == [50, 50]
    OUT.unlink()
    first, stored = run(make(8, revision=1)), OUT.read_bytes()
    assert (run(make(8, revision=1)), OUT.read_bytes()) == (first, stored)
    with warnings.catch_warnings(action="ignore"):
        run(make(8, revision=2))
    assert [rate.frames for rate in rsaut.read_results(OUT)] == [50, 50]


def test_the_values_that_a_function_holds_are_its_settings():
    def scaled(llr, gain=1):
        return gain * llr

    made = [rsaut.Decoder.from_function(CODE, each, revision=1) for each in (scaled, partial(scaled, gain=2))]
    rates = run([clipping(1000, revision=1), clipping(2000, revision=1), *made])
    assert labels(rates) == ["clipped limit=1000", "clipped limit=2000", "scaled gain=1", "scaled gain=2"]
    assert rsaut.read_results(OUT, sort=False) == rates


def test_an_edited_function_is_caught_by_its_outputs():
    run(rsaut.Decoder.from_function(CODE, lambda llr: llr, name="mine", revision=1))
    with pytest.warns(UserWarning, match="other outputs on seeded words"):
        run(rsaut.Decoder.from_function(CODE, lambda llr: llr + 1, name="mine", revision=1))
    with pytest.raises(rsaut.InputError, match="give this one a name"):
        rsaut.Decoder.from_function(CODE, lambda llr: llr, revision=1)


def test_two_lambdas_are_two_curves_and_no_function_passes_for_one_of_ours():
    first, second = (rsaut.Decoder.from_function(CODE, each) for each in (lambda llr: llr, lambda llr: llr + 1))
    assert labels(run(first, 3, None) + run(second, 4, None)) == ["lambda run=1", "lambda run=2"]
    assert labels(run(rsaut.Decoder.from_function(CODE, np.negative, name="ml"), out=None))[0].startswith("ml class=")
