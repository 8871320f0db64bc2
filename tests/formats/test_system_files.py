"""Groups of systems, from given permutations, in every table and format."""

import csv
import io
import json
import pickle
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut import BinaryCode, CodeSystem, codes

PAIRS = BinaryCode([[1, 1, 1, 1, 0, 0], [0, 0, 0, 0, 1, 1]])
SYSTEM = CodeSystem([PAIRS, BinaryCode([[1] * 6])], colours="aaaabb", blocks=[[0, 1], [2, 3]])
GROUP = rsaut.close_group(SYSTEM, "(1,2), (1,3)(2,4), (5,6)")
QUANTUM = rsaut.close_group(codes.stabiliser(["XX", "ZZ"]), [[3, 2, 1, 0, 5, 4], [0, 1, 4, 5, 2, 3]])


@pytest.mark.parametrize(
    ("system", "cause", "ones"),
    [
        (CodeSystem(BinaryCode([[1] * 6]), "aaaabb"), r"position \[3\] to another colour", [3]),
        (CodeSystem(BinaryCode([[1] * 6]), blocks=[[2, 3]]), "no block", [2, 3]),
        ([BinaryCode([[1] * 6]), PAIRS], r"out of the code codes\[1\]", [0, 3]),
    ],
)
def test_a_failing_permutation_names_what_it_breaks(system, cause, ones):
    assert not rsaut.is_automorphism(system, "(4,5)")
    with pytest.raises(rsaut.NotAnAutomorphism, match=cause) as caught:
        rsaut.close_group(system, "(1,2), (4,5)")
    assert np.flatnonzero(caught.value.witness).tolist() == ones
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_the_methods_of_a_group_work_or_name_the_way():
    assert (GROUP.structure, GROUP.centre().order, len(GROUP.character_table())) == ("C2 × D8", 4, 10)
    assert (GROUP.stabiliser(0).code, GROUP.block_systems()) == (SYSTEM, [[[0, 1], [2, 3]]])
    for refused in (GROUP.fixed_subcode, lambda: GROUP.decoding_set(1)):
        with pytest.raises(rsaut.InputError, match="close_group"):
            refused()
    assert rsaut.close_group(PAIRS, GROUP).fixed_subcode().dimension == 2
    assert rsaut.weight_distribution(PAIRS, group=GROUP) == rsaut.weight_distribution(PAIRS)


@pytest.mark.parametrize("group", [GROUP, QUANTUM], ids=["system", "stabiliser"])
def test_a_group_file_holds_the_system(group, cli):
    rsaut.write_group(group, "group.json")
    again = rsaut.read_group("group.json")
    assert (again, again.code, str(again.code)) == (group, group.code, str(group.code))
    assert json.loads(Path("group.json").read_text())["version"] == 3
    assert cli("verify group.json --report report.json").status == 0
    assert cli("distance group.json").refused("holds a system")


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"colours": list("abaabb")}, rsaut.NotAnAutomorphism),
        ({"block_lists": [[[0, 1]], [[2, 3]]]}, rsaut.NotAnAutomorphism),
        ({"block_lists": [[0, 1]]}, rsaut.InputError),
        ({"colours": 3}, rsaut.InputError),
        ({"codes": [3]}, rsaut.InputError),
    ],
)
def test_a_changed_system_is_not_believed(change, error):
    stored = json.loads(rsaut.format_group(GROUP, "json"))
    stored["code"] |= change
    Path("group.json").write_text(json.dumps(stored))
    with pytest.raises(error):
        rsaut.read_group("group.json")


def test_a_quantum_code_shows_gates():
    text = " ".join(rsaut.format_group(QUANTUM).split())
    assert "g1: H on every qubit; then (1,2) g2: S on every qubit; then id" in text
    assert "signs of the stabilisers are ignored" in text
    assert "H on every qubit" in rsaut.draw_cayley_graph(QUANTUM).get_legend().get_texts()[0].get_text()


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is not installed")
def test_gap_tests_each_code_the_colours_and_the_blocks():
    program = rsaut.format_group(GROUP, "gap", with_code=True)
    wrong = program[program.index("colours :=") :].replace("Error", "Print")
    script = f"{program}\nG := Group((4,5));;\n{wrong}"
    printed = subprocess.run(["gap", "-q", "-A"], input=script, capture_output=True, text=True, check=True).stdout
    assert (printed.count("Every generator"), printed.count("a generator")) == (4, 2)


def test_the_labelled_multiplication_table_names_true_products():
    def value(label):
        element = GROUP.generators[0] ** 0
        for factor in label.split("*") if label != "id" else []:
            number, _, power = factor[1:].partition("^")
            element *= GROUP.generators[int(number) - 1] ** int(power or 1)
        return element

    (_, *columns), *rows = csv.reader(io.StringIO(rsaut.format_group(GROUP, "csv", table="multiplication")))
    table = GROUP.multiplication_table(labelled=True)
    assert tuple(map(value, columns)) == table.elements
    assert set(table.elements) == set(GROUP)
    for label, *cells in rows:
        assert [value(label) * y for y in table.elements] == list(map(value, cells))
    for format, cell in (("text", "g1*g2"), ("markdown", r"$g_{1}\,g_{2}$"), ("latex", r"$g_{1}\,g_{2}$")):
        assert cell in rsaut.format_group(GROUP, format, table="multiplication")
    with pytest.raises(rsaut.LimitError, match="order 256"):
        rsaut.automorphism_group(rsaut.BinaryImage(7, 4)).multiplication_table(labelled=True)


def test_a_closure_shows_what_it_added_as_products():
    added = rsaut.close_group(SYSTEM, "(1,2), (1,2), (1,3)(2,4)").added
    assert repr(added[1]) == "g1*g3 = (1,4,2,3)"
    assert "g1*g3 (1,4,2,3)" in " ".join(repr(added[1:]).split())
    assert r"| $g_{1}\,g_{3}$ |" in added._repr_markdown_()


def test_a_group_typesets_its_table():
    assert GROUP.to_latex() == rsaut.format_group(GROUP, "latex")
    assert "$g_{1}$: $(1," in GROUP.to_latex()
