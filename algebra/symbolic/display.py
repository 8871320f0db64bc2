"""The steps of a derivation with symbols, as paragraphs for text, Markdown and LaTeX."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import sympy

from ...runtime.printing.blocks import Block, Items, Text, maths, words
from ...runtime.printing.notation import equations, vector
from .elimination import Zeros
from .formulas import ALPHA, GAMMA, I, J, Z, written

_SIGMA, _IMAGE = maths("σ", r"\sigma"), maths("σ(i)", r"\sigma(i)")


def checks(m: Any, basis: Any, zeros: Zeros) -> Iterator[Block]:
    """Name the field and the basis, which is a tuple or a formula in i, and give the check of each zero."""
    field = maths(f"GF(2^{m})", rf"\mathrm{{GF}}(2^{{{sympy.latex(m)}}})")
    if isinstance(basis, tuple):
        named = equations((written(GAMMA[row]), written(element)) for row, element in enumerate(basis))
    else:
        named = written(basis) if basis == GAMMA[I] else equations([(written(GAMMA[I]), written(basis))])
    yield words("The field ") + field + " has the basis " + named + ". Rows and columns count from 0."
    step = zeros.divisor >> zeros.top
    entry = maths("θ·x^b", r"\theta x^b") if zeros.primitive else words("with the constant b")
    value = written(ALPHA ** (-step * sympy.Symbol("b")))
    rest = ". The checks for each zero are then the multiples of one row, whose entry j is:"
    yield words("An entry ") + entry + " is written as the field element " + value + rest
    rows = []
    for times in zeros.squarings:
        t = (zeros.top - times) % (zeros.n.bit_length() if zeros.n else zeros.top + 1)
        zero = (zeros.s << t) % zeros.n if zeros.n else zeros.s << t
        rows.append(written(sympy.root(GAMMA[J], 2**t)) + " for the zero " + written(ALPHA**zero))
    yield Items(rows)


def cancellation(entry: Any, constant: Any) -> Iterator[Block]:
    """Give the general entry of the paper's M, and its constant."""
    yield words("Row i of M adds the two rows, each times entry i of the other, so that entry i cancels. The rest are:")
    yield Items([_equation("M", "ij", entry), _equation("b", "ij", constant)])


def constants(b: Any, zeros: Zeros, most: int | None) -> Iterator[Block]:
    """List the constants that the general entry does not already give, and explain the logarithms."""
    if isinstance(b, sympy.FunctionMatrix):
        cases = [] if zeros.has_M else b.lamda.expr.args[2:]
        entries = [_equation("b", f"{row},j", case.expr) for row, case in enumerate(cases)]
    else:
        places = [(i, j) for i in range(b.rows) for j in range(i + 1, b.cols) if b[i, j] is not sympy.oo]
        entries = [_equation("b", f"{i},{j}", b[i, j]) for i, j in places[:most]]
        entries += [words(f"and {len(places) - len(entries)} more")] * (len(entries) < len(places))
    if zeros.has_M:
        introduction = "The matrix is symmetric. Above its diagonal, the constants are:"
    else:
        yield words(f"Elimination leaves the {zeros.rank} by {zeros.rank} identity matrix in the first columns.")
        introduction = "The constants of the other columns are:"
    if entries:
        yield words(introduction)
        yield Items(entries)
    legend = words("Logarithms are to the base ") + written(ALPHA) + ", and constants and shifts are modulo "
    legend += maths("2^m − 1", "2^m - 1") + "."
    zech = words(" Z is Zech's logarithm, with ") + maths("α^Z(k) = 1 + α^k", r"\alpha^{Z(k)} = 1 + \alpha^k") + "."
    yield legend + zech if b.has(Z) else legend


def symmetries(found: Sequence[Any], shifts: Callable[[Any], Any], most: int | None) -> Iterator[Block]:
    """Give the shifts for each σ that needs no condition. The first is the identity."""
    symbolic = isinstance(found[0], sympy.Lambda)
    if len(found) == 1:
        which = "the reversal is not confirmed for every m" if symbolic else "only the identity needs no condition"
        yield words(f"As a permutation of the rows with l = 0, {which}.")
    for sigma in found[1:][:most]:
        yield from pair(sigma, 0, [], shifts(sigma))
    if most is not None and len(found) > most + 1:
        yield words(f"In all, {len(found)} permutations of the rows need no condition.")


def pair(sigma: Any, l: int, conditions: Sequence[Any], shifts: Any) -> Iterator[Block]:
    """Give the conditions and the shifts for one σ and l."""
    if isinstance(sigma, sympy.Lambda):
        named = equations([(_IMAGE, written(sigma(I)))])
        cases = [(case.expr, case.cond) for case in shifts.args] if shifts.is_Piecewise else [(shifts, sympy.true)]
        listed = [_equation("a", "i" if where is sympy.true else where.rhs, a) for a, where in cases]
    else:
        named = words("the list of images ") + equations([(_SIGMA, maths(vector(sigma)))])
        listed = [_equation("a", row, a) for row, a in enumerate(shifts)]
    start = words("Let row i go to row ") + _IMAGE + ", with " + named + ", and let " + maths(f"l = {l}") + ". This "
    if any(condition == 1 for condition in conditions):
        yield start + "never keeps these checks."
        return
    if conditions:
        yield start + "keeps these checks exactly when:"
        yield Items([equations([(written(condition.as_expr()), maths(0))]) for condition in conditions])
        yield words("The shifts are then:")
    else:
        yield start + "always keeps these checks, with the shifts:"
    yield Items(listed)


def _equation(letter: str, index: object, value: Any) -> Text:
    return equations([(maths(f"{letter}_{index}", f"{letter}_{{{index}}}"), written(value))])
