"""The derivation with symbols, against the derivation with numbers, the paper's search and the binary matrix."""

import shutil
import subprocess
from itertools import permutations
from pathlib import Path

import pytest
import sympy

import rsaut
from rsaut import derive_symbolically

import twins

M, S, T, ALPHA, I, J = sympy.symbols("m s t alpha i j")
KLEIN = [(0, 1, 2, 3), (1, 0, 3, 2), (2, 3, 0, 1), (3, 2, 1, 0)]


def extends(steps, code, sigma, l):
    shifts = steps.evaluate(steps.shifts(sigma, l), code)
    return bool(rsaut.is_automorphism(code, rsaut.CompactPermutation(sigma, shifts, l)))


@pytest.mark.parametrize(
    ("basis", "code"),
    [
        ("general", twins.image(3)),
        ("general", twins.image(6, poly=0x67, basis="dual")),
        ("general", twins.image(5, root_step=3, basis="normal")),
        ("general", twins.image(5, 4)),
        ("polynomial", twins.image(9)),
        ("polynomial", twins.image(4, poly=0x1F, generator=3)),
        ("polynomial", twins.image(5, 2, first_root=1, root_step=7)),
        (lambda i: T ** (2**i), twins.image(5, basis="normal")),
        ([1, S, T, S * T], twins.image(4, basis=(0, 5, 1, 6))),
        ([1 / T, T**2, T**3 / S, S**2], twins.image(4, basis=(14, 2, 1, 4))),
    ],
)
def test_the_formulas_give_the_derived_constants(basis, code):
    assert derive_symbolically(code.m, basis).at(code) == rsaut.derive(code).b
    if not isinstance(basis, list):
        assert derive_symbolically(M, basis).at(code) == rsaut.derive(code).b


@pytest.mark.parametrize(
    "code",
    [
        twins.image(3, 5),
        twins.image(4, 7, basis="normal"),
        twins.image(4, 4, first_root=7, basis="dual"),
        twins.image(5, 7, first_root=3, root_step=5),
        twins.image(5, 3, root_step=11),
        twins.image(6, 3, first_root=20, basis="normal"),
    ],
    ids=str,
)
def test_other_zeros_give_the_echelon_form_of_each_constituent(code):
    numeric = rsaut.derive(code)
    for s, part in numeric.constituents.items():
        if s:
            expected = numeric.b if s == 1 and numeric.has_M else part.b
            assert derive_symbolically(code.m, zeros=part.zeros).at(code) == expected


def test_a_vanishing_entry_is_none_and_a_vanishing_pivot_is_refused():
    steps, code = derive_symbolically(4, zeros=[5]), twins.image(4, 1, first_root=5, basis=(0, 1, 5, 6))
    assert steps.at(code) == rsaut.derive(code).constituents[5].b
    assert steps.at(code)[1][2] is None
    with pytest.raises(rsaut.InputError, match="pivot"):
        steps.at(twins.image(4, 1, first_root=5, basis=(0, 5, 1, 6)))


def test_a_symbolic_m_has_formulas_in_i_and_j_and_the_reversal_with_the_papers_shifts():
    steps = derive_symbolically(M, "polynomial")
    assert steps.b[I, J].free_symbols == {I, J}
    assert steps.M[2, 2] == 0
    assert sympy.expand(steps.M[2, 5] ** 2) == ALPHA**9 + ALPHA**12
    assert steps.conditions("reversal") == steps.conditions(lambda i: M - 1 - i) == steps.conditions(M - 1 - I) == []
    assert [sigma(I) for sigma in steps.symmetries()] == [I, M - 1 - I]
    assert steps.evaluate(steps.shifts("reversal"), twins.image(5)) == [0, 17, 3, 20, 6]  # The paper's Table IV.
    assert steps.evaluate(steps.shifts(I), twins.image(5)) == [0] * 5
    assert len(derive_symbolically(M).symmetries()) == 1
    assert derive_symbolically(M, T ** sympy.Symbol("i", integer=True)).conditions("reversal") == []
    code = twins.image(6, 5)
    assert derive_symbolically(M, "polynomial", zeros=(1, 2, 4)).at(code) == rsaut.derive(code).constituents[1].b


def test_the_conditions_of_a_general_basis_of_four():
    steps = derive_symbolically(4)
    assert steps.symmetries() == KLEIN
    (condition,) = steps.conditions((1, 2, 0, 3))
    assert (condition.gens, condition.get_modulus()) == (sympy.symbols("gamma_:4"), 2)
    assert (condition.total_degree(), len(condition.terms())) == (4, 18)
    assert steps.conditions("(1,2)") == steps.conditions(range(4), 1) == [1]


def test_the_conditions_that_explain_table_v():
    steps = {m: derive_symbolically(m, "polynomial") for m in range(4, 8)}
    assert steps[4].field_polynomials((0, 3, 2, 1), 2) == [0x13, 0x19]
    assert steps[5].symmetries() == [(0, 1, 2, 3, 4), (1, 0, 2, 4, 3), (3, 4, 2, 0, 1), (4, 3, 2, 1, 0)]
    assert steps[5].field_polynomials("reversal") == [0x25, 0x29, 0x2F, 0x37, 0x3B, 0x3D]  # All six.
    assert steps[6].field_polynomials((0, 4, 2, 3, 1, 5), 3) == [0x67, 0x73]
    for m in (6, 7):
        assert steps[m].symmetries() == [tuple(range(m)), tuple(range(m))[::-1]]


@pytest.mark.parametrize(
    ("basis", "code"),
    [
        ("general", twins.image(4, basis="normal", root_step=7)),
        ("polynomial", twins.image(4, poly=0x19)),
        ("polynomial", twins.image(4, poly=0x1F, generator=3)),
        ([1, S, T, S * T], twins.image(4, basis=(0, 5, 1, 6))),
        ([T, T**2, T**4, T**8], twins.image(4, basis="normal")),
    ],
)
def test_the_conditions_vanish_for_just_the_pairs_of_the_papers_search(basis, code):
    steps, found = derive_symbolically(4, basis), rsaut.automorphism_group(code, "paper").classes
    pairs = [(sigma, l) for sigma in permutations(range(4)) for l in range(4)]
    kept = {pair for pair in pairs if not any(steps.evaluate(steps.conditions(*pair), code))}
    assert kept == {(member.sigma, member.l) for member in found}
    assert all(extends(steps, code, *pair) for pair in sorted(kept)[::3])


@pytest.mark.filterwarnings("ignore:these formulas are for the zeros")
def test_three_conjugate_zeros_have_conditions_too():
    code = twins.image(5, 5, basis="normal")
    steps = derive_symbolically(5, lambda i: T ** (2**i), zeros=(1, 2, 4))
    (rotation,) = steps.symmetries(l=1)
    assert extends(steps, code, rotation, 1)
    general = derive_symbolically(5, zeros=(1, 2, 4))
    assert general.evaluate(general.conditions(rotation, 1), code) == [0, 0]
    assert any(general.evaluate(general.conditions(rotation, 0), code))


@pytest.mark.parametrize(
    ("call", "phrase"),
    [
        (lambda: derive_symbolically(17), "3 to 16"),
        (lambda: derive_symbolically("m"), "sympy Symbol"),
        (lambda: derive_symbolically(M, [1, T, S]), "function of i"),
        (lambda: derive_symbolically(4, "normal"), "'general', 'polynomial'"),
        (lambda: derive_symbolically(3, [1, T, T + 1]), "independent"),
        (lambda: derive_symbolically(3, [1, T, T**2 / 2]), "independent"),
        (lambda: derive_symbolically(3, [1, T, sympy.sqrt(T)]), "quotient of polynomials"),
        (lambda: derive_symbolically(3, [1, T, sympy.I * T**2]), "over GF"),
        (lambda: derive_symbolically(M, zeros=[3]).at(twins.image(4, 4)), "primitive"),
        (lambda: derive_symbolically(3, [1, T, "t**2"]), "sympy expression"),
        (lambda: derive_symbolically(3, [0, 1, 2]), "no symbol"),
        (lambda: derive_symbolically(4, [1, T, S]), "4 elements"),
        (lambda: derive_symbolically(4, zeros=range(4)), r"zeros=\(1, 2\) or zeros=\(3,\)"),
        (lambda: derive_symbolically(8, zeros=(1, 2, 4, 8, 16)), "4 rows"),
        (lambda: derive_symbolically(4).conditions((1, 2, 3, 4)), "count from 1"),
        (lambda: derive_symbolically(4).conditions((1, 0, 2)), "4 rows"),
        (lambda: derive_symbolically(12).conditions("reversal", 6), "degree 34"),
        (lambda: derive_symbolically(4, zeros=[3]).conditions("reversal"), "primitive"),
        (lambda: derive_symbolically(9, zeros=[1]).symmetries(), "too many"),
        (lambda: derive_symbolically(M).conditions("reversal"), "not confirmed"),
        (lambda: derive_symbolically(M, "polynomial").conditions(I + 1), "identity or"),
        (lambda: derive_symbolically(4).field_polynomials("reversal"), "one symbol"),
        (lambda: derive_symbolically(4).at(twins.image(5)), "m = 4"),
        (lambda: derive_symbolically(4).at(twins.image(4, 5)), r"\(1, 2, 4\)"),
        (lambda: derive_symbolically(4, "polynomial").at(twins.image(4, basis="normal")), "not of the form"),
    ],
)
def test_refusals_name_their_cause(call, phrase):
    with pytest.raises(rsaut.InputError, match=phrase):
        call()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed (Debian: texlive-latex-base)")
def test_latex_compiles_on_a4_without_a_package_or_an_overfull_box():
    general, polynomial = derive_symbolically(4), derive_symbolically(6, "polynomial")
    shown = [general, polynomial, derive_symbolically(M, "polynomial"), derive_symbolically(5, zeros=(1, 2, 8))]
    shown += [rsaut.derive(code) for code in (twins.image(5), twins.image(11), twins.image(6, 10))]
    body = "".join(steps.to_latex() for steps in shown)
    body += general.to_latex((1, 2, 0, 3)) + polynomial.to_latex((0, 4, 2, 3, 1, 5), 3)
    Path("t.tex").write_text(f"\\documentclass[a4paper,12pt]{{article}}\n\\begin{{document}}\n{body}\\end{{document}}")
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    subprocess.run(command, capture_output=True, timeout=300, check=True)
    assert "Overfull" not in Path("t.log").read_text(errors="replace")


def test_the_command_prints_and_writes_the_formulas(cli):
    assert "(1,0,3,2)" in cli("derive 4 --symbolic").out
    assert "a_i = 3·i/2" in cli("derive m --symbolic --basis polynomial").out
    assert cli("derive 4 --symbolic -o steps.tex").status == 0
    assert Path("steps.tex").read_text() == derive_symbolically(4).to_latex()
    assert cli("derive 15,12 --symbolic").refused("degree of the field")
    assert cli("derive 4 --symbolic --poly 0x13").refused("--poly")
    assert cli("derive 4 --symbolic --format json").refused("text or latex")


def test_a_condition_on_one_constituent_warns_of_the_others():
    steps, code = derive_symbolically(5, "polynomial"), twins.image(5, first_root=1)
    with pytest.warns(UserWarning, match=r"zeros \(1, 2\) alone.* also has \(3,\)"):
        shifts = steps.evaluate(steps.shifts("reversal"), code)
    assert not rsaut.is_automorphism(code, rsaut.CompactPermutation((4, 3, 2, 1, 0), shifts))


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("poly", "holds"), [(0x43, False), (0x67, True)])
def test_a_condition_may_be_evaluated_as_an_expression(poly, holds):
    steps, code = derive_symbolically(6, "polynomial"), twins.image(6, poly=poly)
    (condition,) = steps.conditions((0, 4, 2, 3, 1, 5), l=3)
    value = steps.evaluate(condition, code)
    assert (value == 0) == holds
    assert steps.evaluate(sympy.factor(condition.as_expr(), modulus=2), code) == value
