"""Words of binary codes as they are sent, and values that must not be dropped on the way."""

from pathlib import Path

import numpy as np
import pytest

import rsaut

COUNTING, PARITY = list(range(1, 12)), [3, 3, 12, 12]


def sent(message, generator):
    """The message, the remainder of long division, and an even parity bit, as one number."""
    degree = generator.bit_length() - 1
    rest = message << degree
    while rest.bit_length() > degree:
        rest ^= generator << (rest.bit_length() - degree - 1)
    word = message << degree | rest
    return word << 1 | word.bit_count() % 2


@pytest.mark.parametrize(
    ("code", "n", "k", "generator"), [("ebch:32,21", 32, 21, 0x769), ("ecyclic:23,0xC75", 24, 12, 0xC75)]
)
def test_an_extended_code_is_sent_highest_degree_first_and_its_parity_bit_last(cli, code, n, k, generator):
    messages = np.random.default_rng(0).integers(0, 2**k, 6).tolist()
    words = [sent(message, generator) for message in messages]
    Path("m.bits").write_text("".join(f"{message:0{k}b}\n" for message in messages))
    as_bits = cli(f"encode {code} m.bits --order galois").out
    assert as_bits.replace(" ", "").split() == [f"{word:0{n}b}" for word in words]
    Path("m.hex").write_text("".join(f"{message:0{-(-k // 4)}x}\n" for message in messages))
    assert cli(f"encode {code} m.hex").out.split() == [f"{word:0{n // 4}x}" for word in words]
    Path("w.hex").write_text(", ".join(f"0x{word ^ 0x801:0{n // 4}X}" for word in words))
    assert cli(f"decode {code} w.hex --messages").out == Path("m.hex").read_text()
    Path("w.bits").write_text(as_bits)
    assert "they fit --order galois" in cli(f"decode {code} w.bits").err
    Path("two.bits").write_text(f"{messages[0]:0{k}b}{messages[1]:0{k}b}\n")
    assert cli(f"encode {code} two.bits --order galois --interleave 2 -o two.hex").status == 0
    back = cli(f"decode {code} two.hex --interleave 2 --messages --order galois --output-form bits").out
    assert back.replace(" ", "") == Path("two.bits").read_text()


def test_a_hexadecimal_word_of_a_matrix_is_its_bits_from_left_to_right(cli):
    Path("g.txt").write_text("1101000\n0110100\n0011010\n0001101\n")
    Path("w.hex").write_text("68\n1b\n?d\n")
    assert cli("decode g.txt --generator-matrix w.hex").out.split() == ["68", "1a", "0d"]
    assert cli("decode g.txt --generator-matrix w.hex -o w.csv").status == 0
    assert Path("w.csv").read_text().split()[0] == "1,1,0,1,0,0,0"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("0x5d8\n0x5d8\n", "line 1: a word has 4 digits"), ("0000\n8001\n", "word 2 is a number of more than 15 bits")],
)
def test_a_hexadecimal_word_of_another_size_is_refused(cli, text, cause):
    Path("w.hex").write_text(text)
    assert cli("decode bch:15,7 w.hex").refused(cause)


def test_the_message_comes_back_from_a_word_that_does_not_show_it():
    generator = np.array([np.roll([1, 1, 0, 1, 0, 0, 0], shift) for shift in range(4)])
    messages = np.array([[1, 0, 1, 1], [1, 1, 1, 0]])
    code = rsaut.BinaryCode.from_generator(generator, encoder="matrix")
    np.save("m.npy", messages)
    rsaut.encode_file(code, "m.npy", "w.npy", input="bits")
    assert np.load("w.npy").tolist() == (messages @ generator % 2).tolist()
    rsaut.decode_file(rsaut.MaximumLikelihood(code), "w.npy", "back.npy", input="bits", messages=True)
    assert np.load("back.npy").tolist() == messages.tolist()
    with pytest.raises(rsaut.InputError, match="leave out --messages"):
        rsaut.decode_file(rsaut.MaximumAPosteriori(code), "w.npy", "back.llr", messages=True)


@pytest.mark.parametrize("form", ["%.18e", "%.1f", "%d"])
@pytest.mark.parametrize("name", ["m.sym", "m.csv"])
def test_a_first_message_that_counts_up_is_encoded(cli, form, name):
    np.savetxt(name, [COUNTING, [0] * 11], form, "," if name == "m.csv" else " ")
    outcome = cli(f"encode 15,11 {name} --input symbols")
    assert outcome.out.split() == list(map(str, COUNTING + PARITY + [0] * 15))
    assert ("not as a header" in outcome.err) == (name == "m.csv")


def test_messages_in_columns_may_begin_by_counting_up(cli):
    np.savetxt("m.sym", np.transpose([[first] + [0] * 10 for first in (1, 2, 3)]), "%d")
    assert [line[0] for line in cli("encode 15,11 m.sym --transpose").out.splitlines()] == ["1", "2", "3"]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("cell", [1, 3, 7])
def test_an_empty_cell_is_named(cli, separator, cell):
    for name, width, code in (("w.hex", 7, "7,5 --m 8"), ("w.bits", 7, "hamming:3")):
        row = ["00" if name == "w.hex" else "0"] * width
        whole = separator.join(row)
        row[cell - 1] = ""
        Path(name).write_text(f"{whole}\n{separator.join(row)}\n{whole}\n")
        assert cli(f"decode {code} {name}").refused("line 2", f"{cell} is empty" if cell < width else "")


def test_an_empty_last_cell_of_the_first_word_is_named(cli):
    Path("w.hex").write_text("0a,0b,0c,0d,0e,0f,\n0a,0b,0c,0d,0e,0f,10\n")
    assert cli("decode 7,5 --m 8 w.hex").refused("line 1: cell 7 is empty")


def test_the_star_of_hexdump_is_explained(cli):
    Path("w.hex").write_text(f"00000000  {'00 ' * 8} {'00 ' * 8} |{'.' * 16}|\n*\n00000030\n")
    assert cli("decode 48,16 --m 8 w.hex").refused("line 2", "repeated lines", "hexdump -Cv")


def test_one_of_a_thing_is_singular(cli):
    Path("h.txt").write_text("1 1 0\n1\n")
    assert cli("group h.txt").refused("1 value, but")


def test_the_shared_words_give_their_answers(cli, shared):
    folder = shared / "inputs" / "assumed"
    for name in ("pocsag.bits", "pocsag.hex"):
        summary = cli("decode ebch:32,21 --order galois --format json -o out.hex", folder / name).json()
        assert (summary["failed"], summary["corrected"]) == ([], [0] * 8)
        assert Path("out.hex").read_text().upper() == (folder / "pocsag.hex").read_text()
    first, _ = cli("encode 15,11", folder / "counting_message_savetxt.sym").out.splitlines()
    assert first.endswith("3 3 12 12")
    assert cli("decode 12,8 --m 8 --input hex", folder / "empty_cell_hex.csv").refused("line 1", "cell 3")
