"""Files with several matrices, rows in quotes, and matrices under titles."""

import json
from pathlib import Path

import numpy as np
import prints
import pytest
import scipy.io

import rsaut

pytestmark = pytest.mark.filterwarnings("error")
A = np.array([[1, 1, 0, 1, 0, 0], [0, 1, 1, 0, 1, 0], [1, 0, 0, 0, 0, 1]])
B = np.array([[0, 0, 0, 1, 1, 1], [1, 1, 1, 0, 0, 0], [0, 1, 0, 0, 1, 0]])
C = np.array([[1, 1, 1, 1, 0], [0, 0, 1, 1, 1]])


def rows(matrix, form="{}", between=" ", ends="\n"):
    return ends.join(form.format(between.join(map(str, row))) for row in matrix)


def sage(matrix):
    return rows(matrix, "[{}]")


def strings(matrix):
    return rows(matrix, between="").split()


def octave(**variables):
    heading = "# name: {}\n# type: matrix\n# rows: {}\n# columns: {}\n"
    return "\n\n".join(heading.format(name, *each.shape) + rows(each) for name, each in variables.items())


def put(text):
    Path("in.txt").write_text(text, encoding="utf-8")
    return "in.txt"


def holds(path, *matrices):
    return [code.parity_check_matrix.tolist() for code in rsaut.read_codes(path)] == [m.tolist() for m in matrices]


SIDE_BY_SIDE = """[
[1 1 0 1 0 0]
[0 1 1 0 1 0]  [1 1 1 1 0]
[1 0 0 0 0 1], [0 0 1 1 1],

[0 0 0 1 1 1]
[1 1 1 0 0 0]
[0 1 0 0 1 0]
]"""
LISTS = {
    "json": json.dumps([A.tolist(), C.tolist(), B.tolist()], indent=1),
    "python": f"codes = {[A.tolist(), C.tolist(), B.tolist()]}",
    "arrays": repr([A, C, B.astype(np.uint8)]),
    "tuple": repr((A, C, B)),
    "strings": repr([strings(m) for m in (A, C, B)]),
    "calls": "L := [" + ", ".join(f"Matrix(GF(2), {m.tolist()})" for m in (A, C, B)) + "];",
    "cell": "c = {" + ", ".join(f"[{rows(m, ends='; ')}]" for m in (A, C, B)) + "};",
    "sage": SIDE_BY_SIDE,
    "sage prompt": f"sage: L\n{SIDE_BY_SIDE}\nsage: ",
    "sage print": f"[{sage(A)}, {sage(C)}, {sage(B)}]",
    "magma": f"[\n{sage(A)},\n\n{sage(C)},\n\n{sage(B)}\n]",
}


@pytest.mark.parametrize("form", LISTS)
def test_a_printed_list_is_several_codes_and_never_one(form):
    assert holds(put(LISTS[form]), A, C, B)
    with pytest.raises(rsaut.InputError, match=r"line \d: this is a list of matrices.*read_codes"):
        rsaut.read_code("in.txt")


@pytest.mark.parametrize("show", [str, repr])
def test_a_printed_stack_is_several_codes(show):
    assert holds(put(show(np.stack([A, B]))), A, B)


@pytest.mark.parametrize("gap", ["\n\n", "\n# the next one\n", "\n-----\n"])
@pytest.mark.parametrize("show", [rows, sage, lambda matrix: rows(matrix, between="")])
def test_blocks_that_are_set_apart_are_several_codes_or_one_with_a_note(show, gap):
    assert holds(put(show(A) + gap + show(B)), A, B)
    with pytest.warns(UserWarning, match="2 blocks of rows are set apart, the second at line 5.*read_codes"):
        assert rsaut.read_code("in.txt").parity_check_matrix.tolist() == [*A.tolist(), *B.tolist()]


@pytest.mark.parametrize(
    "text",
    [
        f"Code 100:\n{rows(A)}\nCode 101:\n{rows(C)}\n",
        f"3 6\n{rows(A)}\n2 5\n{rows(C)}\n",
        f"H1 = [{rows(A, ends=';')}];\nH2 = [{rows(C, ends=';')}];\nG = [1 1 1];",
        f"{A}\n{C}",
        f"{A.tolist()}\n{C.tolist()}",
        f">> H1\nH1 =\n\n{rows(A)}\n\n>> H2\nH2 =\n\n{rows(C)}\n",
        f"3×6 Matrix{{Int64}}:\n{rows(A)}\n\n2×5 Matrix{{Int64}}:\n{rows(C)}",
        f"{rows(A)}\n\n{rows(C)}".replace("0", "."),
        octave(x=B, H1=A, H2=C),
    ],
    ids=range(9),
)
def test_matrices_may_have_titles_names_and_sizes_of_their_own(text):
    assert holds(put(text), A, C)
    with pytest.raises(rsaut.InputError):
        rsaut.read_code("in.txt")


@pytest.mark.parametrize("form", prints.FORMS)
def test_one_matrix_is_one_code_however_it_wraps(form):
    wide = np.hstack([A, B, A])
    assert holds(put(prints.FORMS[form](wide, 23)), wide)


@pytest.mark.parametrize("text", [rows(A, ends="\n\n"), f"[{rows(A, ends=chr(10) * 2)}]", f"3 6\n\n{rows(A)}\n\n"])
def test_double_spaced_rows_are_one_matrix(text):
    assert holds(put("H = " * text.startswith("[") + text), A)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{rows(A)}\n\n1 0 1 1 1\n1 0 2 1 1", "line 6: value 3 is 2"),
        (f"{rows(A)}\nl 0 1 1 1 0\n{rows(B)}", "line 4: value 1"),
        (f"{rows(A)}\n...\n{rows(B)}", "line 4: the print leaves out"),
        (f"H1 = {A.tolist()}\n\nH1 = H1.T\n\nH2 = {B.tolist()}", "line 3: .*could change it"),
        (f"first {rows(A, between=',')}", "line 1: a row of bits follows the words"),
        (f"np.hstack({[A.tolist(), B.tolist()]})", "hstack"),
        (f"{sage(A)}\nlast: 1 0 1 1 0 1\n({rows(B[:1])})", "line 4"),
        (f"{rows(A)}\n\n# over GF(3)\n{rows(B)}", r"GF\(3\)"),
    ],
    ids=range(8),
)
def test_nothing_between_the_matrices_is_dropped(text, cause):
    with pytest.raises(rsaut.InputError, match=cause):
        rsaut.read_codes(put(text))


def test_a_stray_empty_line_that_leaves_one_row_gets_a_note():
    with pytest.warns(UserWarning, match="line 1: this row is set apart"):
        assert holds(put(rows(A).replace("\n", "\n\n", 1)), A[:1], A[1:])


def test_each_matrix_is_held_to_its_own_title():
    with pytest.warns(UserWarning, match=r"says '\[6,2\]'"):
        assert holds(put(f"# a [6,3] code\n{rows(A)}\n# a [6,2] code\n{rows(B)}"), A, B)


def test_saved_arrays_may_be_stacks_or_several_variables():
    np.save("stack.npy", [A, B])
    np.savez("named.npz", q=2, G=B, H1=A, H2=C)
    np.savez("unnamed.npz", A, C)
    cell = np.empty(2, object)
    cell[:] = A, C
    scipy.io.savemat("cell.mat", {"codes": cell})
    scipy.io.savemat("pages.mat", {"H": np.dstack([A, B])})
    assert holds("stack.npy", A, B)
    assert all(holds(file, A, C) for file in ("named.npz", "unnamed.npz", "cell.mat"))
    assert holds("named.npz:H2", C)
    with pytest.warns(UserWarning, match=r"each page \(:, :, i\) is read as a 3 × 6 matrix"):
        assert holds("pages.mat", A, B)
    with pytest.raises(rsaut.InputError, match=r"holds 2 matrices.*read_codes"):
        rsaut.read_code("stack.npy")


@pytest.mark.parametrize(
    "text",
    [
        repr(tuple(strings(A))).replace(", ", ",\n "),
        f"H = {strings(A)}",
        json.dumps(strings(A), indent=2),
        repr(np.array(strings(A))),
        str(np.array(strings(A))),
        rows(A, "'{}',", ""),
        rows(A, '"{}"'),
        "H = [" + rows(A, "'{}'", "", "; ") + "];",
        "Construction of a linear code [6,3,2] over GF(2):\n[1]:  [6, 3, 2] Linear Code over GF(2)\n"
        f"     Construction from a stored matrix:\n\n{rows(A, '[ {} ]', ', ')}\n\nlast modified: 2010-11-01\n",
        f"Example: [6,3] code: its checks:\n{sage(A)}",
    ],
    ids=range(10),
)
def test_rows_may_be_in_quotes_or_under_a_title_with_colons(text):
    assert rsaut.read_code(put(text)).parity_check_matrix.tolist() == A.tolist()
    assert holds("in.txt", A)


def test_the_encoder_holds_for_each_matrix_of_a_file():
    codes = rsaut.read_codes(put(f"{rows(A)}\n\n{rows(B)}"), generator_matrix=True, encoder="matrix")
    assert [code.encode(np.eye(3, dtype=int)).tolist() for code in codes] == [A.tolist(), B.tolist()]
    assert rsaut.read_code(put("1 1 1 1"), encoder="first").encode([1, 0, 0]).tolist() == [1, 0, 0, 1]
    with pytest.raises(rsaut.InputError, match="generator"):
        rsaut.read_code("in.txt", encoder="matrix")


def test_the_shared_matrices_give_their_answers(shared):
    folder = shared / "inputs" / "assumed"
    for name in ("two_codes_in_one_file.txt", "two_codes_sage_list.txt"):
        codes = rsaut.read_codes(folder / name, generator_matrix=True)
        assert [rsaut.automorphism_group(code).order for code in codes] == [3840, 2688]
    for name in ("codetables_page.txt", "rows_as_strings.txt"):
        code = rsaut.read_code(folder / name, generator_matrix=True)
        assert list(rsaut.weight_distribution(code)) == [1, 0, 0, 7, 7, 0, 0, 1]
