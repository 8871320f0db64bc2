"""Plots as a paper needs them: steady looks, the order given, TrueType fonts, labels, and the points as CSV."""

import csv
import io
import pickle
import re
import time
from dataclasses import replace
from pathlib import Path

import matplotlib
import pytest
from matplotlib.figure import Figure

import rsaut
from rsaut.decode.by_name import DECODERS
from rsaut.simulate.point_table import write_points
from rsaut.simulate.styles import colour_and_marker

import twins

CODE = twins.image(4)
NAMES = ["osd:order=1", "ml", "osd:order=0", "hdd"]
LABELS = [name.replace(":", " ") for name in NAMES]


class Slow(rsaut.BerlekampMassey):
    name, revision = "slow", 1

    def decode(self, llr):
        time.sleep(0.05)
        return super().decode(llr)


def run(decoders, **keywords):
    return rsaut.error_rates(decoders, [2, 3], max_frames=400, **keywords)


@pytest.fixture
def rates():
    return run([rsaut.make_decoder(name, CODE) for name in NAMES], out="out.csv")


def plot(rates, **keywords):
    return rsaut.plot_error_rates(rates, ax=Figure().add_subplot(), **keywords)


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def looks(ax):
    return {line.get_label(): (line.get_color(), line.get_marker()) for line in ax.lines if line.get_label()[0] != "_"}


def rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def test_a_curve_looks_the_same_whatever_is_drawn_beside_it(rates):
    rates += run(Slow(CODE), out="out.csv")
    together = looks(plot(rates))
    assert len(set(together.values())) == 5
    assert looks(plot(rsaut.read_results("out.csv"))) == together
    for start in range(0, len(rates), 2):
        assert looks(plot(rates[start : start + 2])).items() <= together.items()


def test_decoders_differ_in_colour_and_in_marker_and_settings_in_marker(rates):
    experiment = rates[-1].experiment
    ours = [colour_and_marker(replace(experiment, decoder=name)) for name in {*DECODERS, "bma", "pd"}]
    assert len({colour for colour, _ in ours}) == len({marker for _, marker in ours}) == len(ours)
    settings = ["", *(f"order={order}" for order in range(9))]
    assert len({colour_and_marker(replace(experiment, decoder="osd", shown=shown))[1] for shown in settings}) == 10


def test_one_decoder_on_two_codes_differs_in_its_dashes(rates):
    ax = plot(rates[-2:] + run(rsaut.BerlekampMassey(twins.image(4, 2))))
    assert [line.is_dashed() for line in ax.get_legend().get_lines()] == [False, True]


def test_the_legend_follows_the_order_given(rates, cli):
    assert (legend(plot(rates)), legend(plot(rates[::-1]))) == (LABELS, LABELS[::-1])
    assert list(cli("plot out.csv -o points.csv --format json").json()) == LABELS
    assert list(cli("plot out.csv -o points.csv --format json --decoder hdd,osd:order=0").json()) == LABELS[:1:-1]
    assert [row["curve"] for row in rows("points.csv")] == ["hdd"] * 2 + ["osd order=0"] * 2


def test_a_file_keeps_the_order_although_the_first_decoder_finishes_last():
    rates = run([Slow(CODE), rsaut.BerlekampMassey(CODE)], out="out.csv", workers=4)
    assert rsaut.read_results("out.csv", sort=False) == rates != rsaut.read_results("out.csv")


def test_an_interrupted_run_stores_the_rows_that_it_held_back():
    def stop(rates):
        if rates[-1].frames:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run([Slow(CODE), rsaut.BerlekampMassey(CODE)], out="out.csv", workers=4, progress=stop)
    assert "hdd" in [rate.decoder for rate in rsaut.read_results("out.csv")]


def test_no_type_3_font_is_embedded_and_no_global_setting_changes(rates, cli):
    before, saved = dict(matplotlib.rcParams.copy().items()), io.BytesIO()
    pickle.loads(pickle.dumps(plot(rates).figure)).savefig(saved, format="pdf")
    assert (b"/FontFile2" in saved.getvalue(), b"/Type3" in saved.getvalue()) == (True, False)
    cli("plot out.csv --out a.eps")
    assert set(re.findall(rb"/FontType (\d+)", Path("a.eps").read_bytes())) == {b"42"}
    assert dict(matplotlib.rcParams.copy().items()) == before


def test_labels_and_size_are_set_and_stay_plain_text(rates):
    labels = {"osd:order=1": r"_a $\broken{$", "hdd": "ml"}
    ax = plot(rates, labels=labels, size=(3.5, 2.5), xlabel="$x^$", ylabel="y", title="", legend="below")
    ax.figure.draw_without_rendering()
    assert legend(ax) == [r"_a $\broken{$", "ml", "osd order=0", "ml"]
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_title()) == ("$x^$", "y", "")
    assert ax.figure.get_size_inches().tolist() == [3.5, 2.5]
    assert legend(plot(rates, labels=list("abcd"))) == list("abcd")


def test_the_points_go_out_as_a_tidy_table(rates, cli):
    cli("plot out.csv -o points.csv --label", "osd:order=1==order=1, fast")
    table = rows("points.csv")
    assert table[0]["curve"] == "'=order=1, fast"
    for row, rate in zip(table, rates, strict=True):
        numbers = [float(row[name]) for name in ("ebn0_db", "frames", "fer", "ber_low", "ber_high")]
        assert numbers == [rate.ebn0_db, 400, rate.frame_errors / 400, *rate.ber_interval]
    write_points(rates, "again.csv")
    printed = cli(f"simulate 15,12 --decoder {','.join(NAMES)} --ebn0 2,3 --max-frames 400 --format csv").out
    assert printed == Path("again.csv").read_text()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o a.png --size 800x600", "inches"),
        ("-o a.png --label spa=x", "'osd order=1'"),
        ("-o a.png --label osd=x", "several curves"),
        ("-o a.png --decoder spa", "no curve"),
        ("-o a.png --legend middle", "lower left"),
        ("-o a.png -o a.doc", ".eps"),
        ("-o other.csv", "results file"),
    ],
)
@pytest.mark.usefixtures("rates")
def test_a_mistake_is_named_and_nothing_is_written(cli, options, cause):
    Path("other.csv").write_bytes(stored := Path("out.csv").read_bytes())
    assert cli(f"plot out.csv {options}").refused(cause)
    assert (Path("other.csv").read_bytes(), Path("a.png").exists()) == (stored, False)


def test_a_list_of_runs_is_told_to_join_them():
    rates = rsaut.error_rates(rsaut.make_decoder("hdd", rsaut.BinaryImage(7, 5)), 3, max_frames=10)
    with pytest.raises(TypeError, match=r"join several with \+"):
        rsaut.plot_error_rates([rates, rates])
