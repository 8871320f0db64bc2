from functools import reduce
from itertools import permutations, product
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import block_diag

import rsaut
from rsaut import InputError, codes
from rsaut.formats.matrices.paulis import read_stabiliser

FIVE = ("XZZXI", "IXZZX", "XIXZZ", "ZXIXZ")
MATRIX = np.array([[p in letters for letters in ("XY", "ZY") for p in row] for row in FIVE], int)
UNITARIES = {
    "I": np.eye(2),
    "X": np.array([[0, 1], [1, 0]]),
    "Y": np.array([[0, -1j], [1j, 0]]),
    "Z": np.diag([1, -1]),
    "H": np.array([[1, 1], [1, -1]]) / 2**0.5,
    "S": np.diag([1, 1j]),
}


def conjugated(gate, letter):
    u = reduce(np.matmul, map(UNITARIES.get, gate))
    return next(p for p in "IXYZ" if abs(np.trace(UNITARIES[p] @ u @ UNITARIES[letter] @ u.conj().T)) > 1)


def test_the_gates_act_on_pauli_strings_as_the_permutation_acts_on_bits():
    for pauli, bits, qubits in product(("XYZ", "ZIY"), permutations(range(3)), [(0, 1, 2), (1, 2, 0)]):
        code = codes.stabiliser([pauli])
        images = [3 * (bits if q else bits[::-1])[b] + qubits[q] for b in range(3) for q in range(3)]
        element = code.on_qubits(images)
        moved = "".join(conjugated(element.gates[q], pauli[q]) for q in element.permutation.inverse())
        assert codes.stabiliser([moved]).codes[0].has_same_words(code.codes[0].permuted(images))
    with pytest.raises(InputError, match="blocks of three"):
        code.on_qubits("(1,2)")


def test_strings_and_a_matrix_give_one_code():
    for given in (MATRIX, MATRIX.tolist(), np.array(FIVE), ", ".join(FIVE), (f"+{p.replace('I', '_')}" for p in FIVE)):
        assert codes.stabiliser(given).paulis == FIVE
    with pytest.warns(UserWarning, match="signs .* are ignored"):
        assert str(codes.stabiliser(["XX", "ZZ", "-YY"])) == "[[2,0]] stabiliser code"


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (["XXI", "ZZI", "IZZ"], "1 and 3, counted from 1, do not commute"),
        ([[1, 0], [0, 1]], "do not commute"),
        (["XX", "ZZZ"], "generator 2 acts on 3 qubits"),
        (["X0 Z1"], "one of I, X, Y and Z"),
        (["iXX"], "one of I, X, Y and Z"),
        ("XXXX ZZZZ", "one Pauli string or several"),
        ([[1, 0, 1]], "two columns for each qubit"),
    ],
)
def test_bad_generators_are_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        codes.stabiliser(given)


@pytest.mark.parametrize(
    "text",
    [
        "The five-qubit code\n\n" + "\n".join(f"g{i} = +{p}  # a row" for i, p in enumerate(FIVE)),
        f"stabilisers = {list(FIVE)}",
        "\r\n".join(",".join(p) for p in FIVE),
        "\n".join(" ⊗ ".join(p) for p in FIVE),
        "\n".join(f"[{' '.join(map(str, row[:5]))} | {' '.join(map(str, row[5:]))}]" for row in MATRIX),
    ],
    ids=["labelled", "list", "csv", "tensor", "matrix"],
)
def test_a_file_holds_strings_or_a_matrix(text):
    Path("code.txt").write_text(text, encoding="utf-8")
    assert read_stabiliser("code.txt").paulis == FIVE


@pytest.mark.parametrize("first", ["XZZXl", "first one XZZXI", "XZZXI g2 = IXZZX"])
def test_a_faulty_first_generator_is_not_taken_for_a_title(first):
    Path("code.txt").write_text("\n".join([first, *FIVE[1:]]))
    with pytest.raises(rsaut.InputError, match=r"code\.txt, line 1"):
        read_stabiliser("code.txt")


@pytest.mark.parametrize("text", ["X,X,\n,X,X", "X\tX\t\n\tX\tX", "[['X', 'X'], ['Z', 'Z']]"])
def test_a_table_of_letters_does_not_lose_its_shape(text):
    Path("code.csv").write_text(text)
    with pytest.raises(rsaut.InputError, match="a table of letters"):
        read_stabiliser("code.csv")


def test_rows_of_bits_may_be_text_as_in_a_file():
    assert codes.stabiliser(["1111|0000", "0 0 0 0 | 1 1 1 1"]).paulis == ("XXXX", "ZZZZ")


def test_the_two_matrices_of_a_css_code_are_told_how_to_become_one():
    hx, hz = np.ones((1, 4), int), np.array([[1, 1, 0, 0], [0, 0, 1, 1]])
    with pytest.raises(InputError, match="block_diag"):
        codes.stabiliser([hx, hz])
    assert codes.stabiliser(block_diag(hx, hz)).paulis == ("XXXX", "ZZII", "IIZZ")
    with pytest.raises(TypeError, match="make a code of each matrix"):
        rsaut.automorphism_group([hx, hz])


@pytest.mark.parametrize("command", ["group", "certify -o proof"])
def test_a_second_file_of_generators_is_not_dropped(cli, command):
    Path("x.txt").write_text("XXXX")
    Path("z.txt").write_text("ZZZZ")
    assert cli(f"{command} --stabiliser x.txt --stabiliser z.txt").refused("one file with all the generators")
    assert cli(f"{command} x.txt").refused("Pauli strings need --stabiliser")


def test_a_system_or_a_class_in_place_of_a_code_is_told_where_its_code_is():
    with pytest.raises(TypeError, match="in `codes`"):
        rsaut.minimum_distance(codes.stabiliser(FIVE))
    with pytest.raises(TypeError, match="`representative`"):
        rsaut.automorphism_group(rsaut.classify([[[1, 1]]])[0])
