"""What names and commands assume is said, and can be chosen."""

import json
import shutil
import warnings
from functools import reduce
from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut import BinaryCode, InputError, codes
from rsaut.simulate.code_names import stored_code

SAMPLES = Path(__file__).parents[1] / "samples"
TEXTBOOK = ["1000110", "0100101", "0010011", "0001111"]


def write(name, rows, between=" "):
    Path(name).write_text("".join(between.join(map(str, row)) + "\n" for row in rows))


def bits(text):
    return text.replace(" ", "").split()


def kronecker_power(m):
    return reduce(np.kron, [[[1, 0], [1, 1]]] * m)


@pytest.mark.parametrize("command", ["equivalent", "table"])
def test_an_option_with_two_values_is_refused_where_codes_may_be_several(cli, command):
    assert cli(f"{command} 15,11 --basis 0,1,2,3 15,11 --basis 0,1,3,6").refused("--basis", "twice", "15,11:basis=")


def test_a_command_for_one_code_keeps_the_last_value(cli):
    assert "first root 1" in cli("distance 7,5 --first-root 2 --first-root 1").out.replace("_", " ").replace("=", " ")


def test_each_code_carries_its_own_settings(cli):
    assert cli("equivalent 15,11:basis=0,1,2,3 15,11:basis=0,1,3,6").status == 1
    assert cli("equivalent 15,11:basis=0,1,2,3 15,11 --basis 0,1,3,6").status == 1
    same = cli("equivalent 15,11 --basis 0,1,3,6 15,11 --basis 0,1,3,6")
    assert (same.status, "the same code each time" in same.err) == (0, True)
    write("G.txt", TEXTBOOK)
    assert cli("equivalent G.txt:generator-matrix hamming:3").status == 0
    expected = rsaut.BinaryImage(15, 11, basis=[0, 1, 3, 6], first_root=1, poly=0x19)
    assert codes.named("15,11:basis=0,1,3,6:first-root=1:poly=x^4+x^3+1") == expected


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("7,5:bassis=dual", "no setting bassis"),
        ("7,5:m=three", "a whole number"),
        ("7,5:m=3:m=4", "two values"),
        ("7,5:m=3 --m 4", "contradicts"),
        ("G.txt:basis=dual", "a file fixes"),
        ("bch:15:first-root=0", "whole family"),
        ("polar:8,4:sequence=absent.txt", "nor a file"),
        ("polar:8,4:sequence=G.txt", "each row from 0 to 7 once"),
    ],
)
def test_a_setting_that_does_not_fit_is_refused(cli, code, cause):
    write("G.txt", TEXTBOOK)
    assert cli(f"distance {code}").refused(cause)


def test_no_output_replaces_a_file_that_a_code_with_settings_names(cli):
    write("G.txt", TEXTBOOK)
    write("q.txt", [[0, 1, 2, 3]])
    assert cli("encode G.txt:generator-matrix q.txt -o G.txt").refused("would be lost")
    assert cli("table polar:4,2:sequence=q.txt -o q.txt").refused("would be lost")


def test_a_table_has_a_labelled_row_for_each_matrix_of_a_file(cli):
    write("two.txt", [*TEXTBOOK, "", "1111100", "0011111"])
    lines = cli("table two.txt golay --generator-matrix --columns dimension,distance --format csv").out.splitlines()
    assert [line.split(",")[0] for line in lines[1:3]] == ["two.txt #1", "two.txt #2"]
    assert [line.split(",")[1:3] for line in lines[1:3]] == [["4", "3"], ["2", "4"]]
    assert len(lines) == 4


@pytest.mark.parametrize("encoder", ["first", "matrix"])
def test_a_textbooks_word_is_sent_and_read(cli, encoder):
    write("G.txt", TEXTBOOK)
    write("message.bits", ["1011"])
    write("word.bits", ["1011011"])
    sent = cli(f"encode G.txt message.bits --generator-matrix --encoder {encoder}")
    assert (bits(sent.out), sent.err) == (["1011010"], "1 word\n")
    read = cli(f"decode G.txt word.bits --generator-matrix --messages --encoder {encoder}")
    assert (bits(read.out), "note" in read.err, "1 word, 1 valid" in read.err) == (["1011"], False, True)


def test_without_an_encoder_one_note_says_where_the_message_stands(cli):
    write("G.txt", TEXTBOOK)
    write("message.bits", ["1011"])
    write("word.bits", ["1011010"])
    for command in ("encode G.txt message.bits", "decode G.txt word.bits --messages"):
        said = cli(f"{command} --generator-matrix").err
        assert (said.count("note:"), "positions 3, 5-7" in said) == (1, True)
        assert "note" not in cli(f"{command} --generator-matrix --encoder last").err
    assert "note" not in cli("encode hamming:3 message.bits").err
    assert "--encoder matrix" in cli("encode rm:1,3 message.bits").err


@pytest.mark.parametrize("sample", json.loads((SAMPLES / "words_8001dc9.json").read_text()))
def test_released_words_keep_their_messages(cli, sample):
    write("matrix.txt", sample.get("rows", []))
    write("messages.bits", sample["messages"])
    write("words.bits", sample["words"])
    code = sample.get("name") or f"matrix.txt {sample['options']}"
    assert bits(cli(f"decode {code} words.bits --messages").out) == sample["messages"]
    assert bits(cli(f"encode {code} messages.bits").out) == sample["words"]


def test_released_results_resume_and_other_encoders_are_kept_apart(cli):
    shutil.copy(SAMPLES / "results_v2_8001dc9.csv", "rates.csv")
    command, before = (
        "simulate polar:16,7 --decoder ml --ebn0 2 --workers 1 -o rates.csv",
        Path("rates.csv").read_text(),
    )
    assert [cli(command + more).status for more in ("", " --encoder last")] == [0, 0]
    assert Path("rates.csv").read_text() == before
    cli(f"{command} --encoder first")
    found = {rate.code_name: rate for rate in rsaut.read_results("rates.csv")}
    assert found.keys() == {"polar(16,7)", "polar(16,7) encoder=first"}
    assert found["polar(16,7)"].bit_errors == 379
    assert {stored_code(rate.code, name).encoder for name, rate in found.items()} == {"first", "last"}


def test_polar_and_reed_muller_words_are_u_times_g():
    for code, free in (
        (codes.polar(8, 4, encoder="matrix"), [3, 5, 6, 7]),
        (codes.polar(8, 3, sequence=[0, 1, 9, 2, 4, 6, 8, 5, 3, 7], encoder="matrix"), [3, 5, 7]),
        (codes.reed_muller(2, 3, encoder="matrix"), [1, 2, 3, 4, 5, 6, 7]),
    ):
        assert np.array_equal(code.encode(np.eye(len(free), dtype=int)), kronecker_power(3)[free])


def test_a_polar_code_takes_a_sequence_from_a_file_and_else_says_that_it_is_not_5gs(cli):
    Path("q.txt").write_text("# least reliable first\nQ = [0, 1, 9, 2,\n4, 6, 8, 5, 3, 7]\n")
    write("G.txt", kronecker_power(3)[[3, 5, 7]])
    write("units.bits", np.eye(3, dtype=int))
    sent = cli("encode polar:8,3:sequence=q.txt units.bits --encoder matrix")
    assert (bits(sent.out), "5G" in sent.err) == (bits(Path("G.txt").read_text()), False)
    assert "5G" in cli("distance polar:8,3").err


def test_the_sequence_of_5g_gives_its_last_rows(cli, shared):
    path = shared / "reference" / "polar_5g_sequence.txt"
    rows = [row for row in map(int, path.read_text().split()) if row < 256]
    assert codes.polar(256, 128, sequence=np.loadtxt(path)).frozen.tolist() == sorted(rows[:128])
    assert cli("distance", f"polar:64,32:sequence={path}").status == 0


def test_rows_that_seem_to_count_from_one_or_to_be_reversed_are_pointed_out():
    with pytest.warns(UserWarning, match="subtract 1"):
        assert codes.polar(8, frozen=[1, 2, 3, 5]).frozen.tolist() == [1, 2, 3, 5]
    for sequence, cause in (([1, 2, 3, 4], "subtract 1"), ([3, 2, 1, 0], "reversed"), ([0, 1, 1, 3], "once")):
        with pytest.raises(InputError, match=cause):
            codes.polar(4, 2, sequence=sequence)


def test_a_generator_is_decimal_and_its_octal_reading_is_mentioned():
    with pytest.warns(UserWarning, match="decimal.*0o31"):
        assert codes.named("cyclic:15,31") == codes.cyclic(15, "1+x+x^2+x^3+x^4")
    for generator in ("721", 721):
        with pytest.raises(InputError, match="0o721"):
            codes.cyclic(15, generator)
    with warnings.catch_warnings(action="error"):
        assert codes.named("cyclic:15,0o721").has_same_words(codes.bch(15, 7))
        assert codes.cyclic(15, 0b11111).dimension == codes.named("cyclic:15,19").dimension == 11


def test_a_bch_code_of_a_larger_field_is_not_denied():
    with pytest.raises(InputError, match=r"GF\(2\^14\).*--m 14.*--poly"):
        codes.bch(7200, 7032)
    assert codes.named("bch:7200,7032:poly=0x402B").designed_distance == 25


def test_a_hamming_code_by_its_size_names_the_right_call():
    with pytest.raises(InputError, match=r"hamming\(3\) is Hamming\(7,4\)"):
        codes.hamming(7, 4)


def test_a_galois_code_over_a_larger_field_is_told_of_its_image():
    theirs = pytest.importorskip("galois").ReedSolomon(7, 5)
    for attempt, value in ((rsaut.minimum_distance, theirs), (BinaryCode, theirs), (BinaryCode, theirs.H)):
        with pytest.raises((TypeError, InputError), match=r"codes\.image"):
            attempt(value)
    assert codes.image(theirs).dimension == 15


def test_komms_codes_are_as_the_conventions_say():
    komm = pytest.importorskip("komm")
    for theirs, ours in (
        (komm.BCHCode(4, 5), codes.bch(15, 7)),
        (komm.ReedSolomonCode(3, 3), rsaut.BinaryImage(7, 5, first_root=1)),
        (komm.PolarCode(3, [0, 1, 2, 4]), codes.polar(8, 4, encoder="matrix")),
    ):
        assert np.array_equal(theirs.generator_matrix, ours.generator_matrix)


def test_the_help_offers_one_value_for_an_option(cli):
    shown = cli("equivalent --help").out
    assert ("--first-root <int>" in shown, "list[" in shown) == (True, False)
