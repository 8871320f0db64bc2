"""The table of many codes."""

import csv
import io
import json
import math
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut.formats import tabulation
from rsaut.formats.code_table import CodeRow, CodeTable
from rsaut.formats.tabulation import tabulate
from rsaut.runtime.interrupts import forget_interrupts
from rsaut.search.distance_bounds import DistanceBounds
from rsaut.verify.measures import COLUMNS

import twins

KEYS = ("code", "length", "dimension", "distance", "lower", "upper", "lightest", "order", "complete", "structure")
LABEL = '[7,4] a_b & 100% #1 $x$ {y} ^~\\ <|> "q" é 码 α'
AWKWARD = [
    (LABEL, 7, 4, 3, 3, 3, 7, 168, True, "GL(3,2)"),
    (str(rsaut.standard_code("ccsds")), 2040, 1784, None, 33, 54, None, 255, False, "C255"),
    ("=" + "long_folder/" * 6 + "H.alist", 1048560, 1, None, 1234, 56789, None, math.factorial(2000), True, "S2000"),
    ("*", 255, 247, 3, 3, 3, 10**15 - 1, 10**22 - 1, False, f"(C2^4:(C3 × A5)).(C2^24.[{10**80}]) × GL(3,2) × S3^7"),
]


def awkward(repeats=1):
    return CodeTable(tuple(COLUMNS), tuple(CodeRow(zip(KEYS, row, strict=True)) for row in AWKWARD) * repeats)


def test_a_family_and_a_name_give_the_textbook_rows(cli):
    """The values are those of MacWilliams and Sloane's book."""
    rows = cli("table bch:15 egolay --format json").json()
    assert [(row["dimension"], row["lower"], row["upper"], row["lightest"], row["order"]) for row in rows] == [
        (11, 3, 3, 35, 20160),
        (7, 5, 5, 18, 360),
        (5, 7, 7, 15, 20160),
        (1, 15, 15, 1, math.factorial(15)),
        (12, 8, 8, 759, 244823040),
    ]
    assert all(row["complete"] for row in rows)
    assert rows[-1]["structure"] == "M24"


def test_the_search_for_words_agrees_with_counting_all_weights(monkeypatch):
    codes = [rsaut.BinaryImage(15, 11), rsaut.BinaryImage(7, 3, first_root=1)]
    counted = tabulate(codes)
    monkeypatch.setattr("rsaut.verify.measures._QUICKLY_COUNTED", 0)
    assert tabulate(codes) == counted


def test_only_the_chosen_columns_are_computed_and_shown(monkeypatch):
    monkeypatch.setattr("rsaut.verify.measures.automorphism_group", None)
    table = tabulate(twins.image(3), ["lightest", "length"])
    assert list(table) == [{"code": "RS(7,4)", "lightest": 21, "length": 21}]
    assert table.format("csv") == 'code,lightest,length\n"RS(7,4)",21,21\n'


def test_what_a_small_effort_leaves_open_is_marked():
    code = rsaut.BinaryCode(np.random.default_rng(0).integers(0, 2, (60, 120)))
    table = tabulate([code], effort=1e-7)
    row = table[0]
    assert row.lower < row.upper
    assert (row.distance, row.lightest, row.complete) == (None, None, False)
    for format in ("text", "markdown"):
        assert f"{row.lower} to {row.upper}" in table.format(format)
        assert f"≥ {row.order}" in table.format(format)
    assert rf"$\ge {row.order}$" in table.to_latex()


def test_a_code_without_a_distance_or_past_a_limit_does_not_end_the_table():
    with pytest.warns(UserWarning, match="left open"):
        table = tabulate([rsaut.BinaryCode(np.eye(3, dtype=int)), rsaut.BinaryImage(9000, 8000, m=14), twins.image(3)])
    assert [row.lightest for row in table] == [None, None, 21]


def test_long_numbers_are_whole_in_data_and_never_rounded_up_for_people():
    table = awkward()
    assert json.loads(table.format("json"), parse_int=Decimal) == list(table)
    rows = list(csv.DictReader(io.StringIO(table.format("csv"))))
    assert [Decimal(row["order"]) for row in rows] == [row.order for row in table]
    assert "≥ 9.999e21" in str(table)
    assert max(map(len, str(table).splitlines())) <= 80


def test_labels_stay_text():
    table = awkward()
    rows = list(csv.DictReader(io.StringIO(table.format("csv"))))
    assert (rows[0]["code"], rows[2]["code"][:2]) == (LABEL, "'=")
    assert r"| \[7,4\] a\_b \& 100% #1 \$x\$ {y} ^\~\\ \<\|\> " in table._repr_markdown_()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed (Debian: texlive-latex-base)")
@pytest.mark.parametrize("size", [10, 12])
def test_latex_fits_a4_with_long_names_huge_orders_and_many_rows(size):
    body = "".join(table.to_latex() for table in (tabulate(["bch:15", "egolay"]), awkward()[:2], awkward(15)))
    Path("t.tex").write_text(
        f"\\documentclass[a4paper,{size}pt]{{article}}\n\\begin{{document}}{body}\\end{{document}}"
    )
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    subprocess.run(command, capture_output=True, timeout=300, check=True)
    assert "Overfull" not in Path("t.log").read_text(errors="replace")


def test_pandas_takes_the_table():
    pandas = pytest.importorskip("pandas", reason="pandas is not installed")
    frame = pandas.DataFrame(awkward())
    assert tuple(frame.columns) == KEYS
    assert list(frame["order"]) == [row.order for row in awkward()]
    assert str(Decimal(math.factorial(2000))) in frame.to_csv()


def test_a_huge_order_is_still_the_integer_and_survives_the_trial_as_a_float_that_older_pandas_makes():
    order = awkward()[2].order
    assert isinstance(order, int)
    assert (order, order // 2000, float(order)) == (math.factorial(2000), math.factorial(1999), math.inf)


def test_files_and_standards_keep_the_names_that_were_typed(cli):
    rsaut.write_code(twins.image(3), "mine.alist")
    rows = cli("table mine.alist dvb rs:7 --columns dimension --basis normal --format json").json()
    assert [row["code"] for row in rows[:3]] == ["mine.alist", "dvb", "RS(7,6) basis=(3,6,5)"]
    assert len(rows) == 8


@pytest.fixture
def ctrl_c_at_the_third_row(monkeypatch):
    def measure(code, *settings):
        if code.dimension == 5:
            raise KeyboardInterrupt
        return real(code, *settings)

    real = tabulation.measure
    monkeypatch.setattr(tabulation, "measure", measure)
    forget_interrupts()
    yield
    forget_interrupts()


@pytest.mark.usefixtures("ctrl_c_at_the_third_row")
def test_ctrl_c_keeps_the_finished_rows(cli):
    printed = cli("table bch:15")
    assert printed.status == 130
    assert "BCH(15,7)" in printed.out
    assert "it has 2 of its 4 rows" in printed.out
    with pytest.raises(KeyboardInterrupt):  # This is the second, which stops the program.
        tabulate("bch:15", path="t.json")
    assert [row["dimension"] for row in json.loads(Path("t.json").read_text())] == [11, 7]


@pytest.mark.usefixtures("ctrl_c_at_the_third_row")
def test_ctrl_c_before_the_first_row_leaves_an_older_file(cli):
    Path("t.tex").write_text("older")
    assert cli("table bch:15,5 --out t.tex").status == 130
    assert Path("t.tex").read_text() == "older"


def test_ctrl_c_in_the_search_for_a_distance_ends_the_table(monkeypatch):
    def interrupted(bounds):
        raise KeyboardInterrupt

    monkeypatch.setattr(DistanceBounds, "stages", interrupted)
    forget_interrupts()
    with pytest.warns(UserWarning, match="after 1 of 3 rows"):
        table = tabulate([twins.image(3), rsaut.BinaryImage(15, 9), twins.image(4)], "distance")
    forget_interrupts()
    assert (len(table), table.interrupted) == (1, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--columns weight", "choose from length"),
        ("--format gap", "use one of text"),
        ("-o t.pdf", "end it in .txt"),
        ("-o missing/t.tex", "a folder that exists"),
        ("--effort 0", "positive"),
    ],
)
def test_bad_options_are_refused_before_any_row(cli, monkeypatch, options, cause):
    monkeypatch.setattr(tabulation, "measure", None)
    assert cli(f"table golay {options}").refused(cause)


def test_a_matrix_is_not_taken_for_a_list_of_codes():
    with pytest.raises(TypeError, match=r"BinaryCode\(H\)"):
        tabulate([np.eye(3)])


def test_a_structure_is_text_that_typesets_itself():
    structure = rsaut.automorphism_group(twins.image(5)).structure
    assert (structure, repr(structure), json.dumps(structure)) == ("C31 × C2^2", "'C31 × C2^2'", '"C31 \\u00d7 C2^2"')
    assert structure._repr_latex_() == r"$C_{31} \times C_{2}^{2}$"


def test_codes_may_stand_in_an_array_or_a_column_of_a_data_frame():
    column = np.array([rsaut.codes.hamming(3), "golay"], object)
    assert [row.length for row in tabulate(column, "length")] == [7, 23]
