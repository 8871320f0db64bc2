"""Permutations as a reader can rebuild them: in the paper's form, as matrices, as gates, or as whole cycles."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from .....runtime.printing.blocks import Block, Items, Text, maths, words
from .....runtime.printing.notation import equations, generator_name, matrix, vector
from ....codes.image import BinaryImage
from ....codes.stabiliser import QubitMap, StabiliserCode, qubit_map_text
from ....codes.system import CodeOrSystem
from ....fields.field import DEFAULT_POLYNOMIALS, Field
from ....rings.polynomials import polynomial_text
from ...affine import AffinePermutation, CompactPermutation
from ...linear_form import LinearForm, linear_form
from ...permutation import Permutation, cycle_notation, cycles_in_latex

_MOST_POINTS_AS_TEXT = 400
_KEY_TO_GATES = (
    "The gates act first, and then the cycles move the qubits, which count from 1. "
    "HS, SH and HSH are matrix products. The signs of the stabilisers are ignored."
)

Form = AffinePermutation | LinearForm | QubitMap | Permutation


def cycles(images: Sequence[int]) -> Text:
    """Write whole cycles."""
    return maths(text := cycle_notation(images), cycles_in_latex(text))


class AffineColumns:
    """The columns σ, a and l for some maps. If one is outside the paper's form, μ stands for 2^l throughout."""

    def __init__(self, members: Sequence[AffinePermutation]) -> None:
        self.grid = members[0].grid
        self.doubling = all(isinstance(member, CompactPermutation) for member in members)
        shifts = maths("a", rf"(a_1,\ldots,a_{{{self.grid.rows}}})" if self.grid.rows > 1 else "(a_1)")
        self._cycles = cache(cycles)
        self.headings = [maths("σ", r"\sigma"), shifts, maths("l") if self.doubling else maths("μ", r"\mu")]

    def cells(self, member: AffinePermutation, added: str = "") -> list[Text]:
        """Write one map."""
        multiplier = member.mu.bit_length() - 1 if self.doubling else member.signed_mu
        return [self._cycles(member.sigma), maths(vector(member.a) + added), maths(multiplier)]

    @property
    def formula(self) -> Text:
        """What the three columns mean."""
        plain, latex = ("2^l·j", "2^l j") if self.doubling else ("μ·j", r"\mu j")
        return maths(f"[i, j] ↦ [σ(i), {plain} + a_i]", rf"[i, j] \mapsto [\sigma(i), {latex} + a_i]")


def field_of(code: CodeOrSystem) -> Field | None:
    """Return the field whose non-zero elements the symbols of the code's grid stand for, if there is one."""
    if code.grid is None or code.grid.n + 1 != 1 << (m := code.grid.n.bit_length()) or m not in DEFAULT_POLYNOMIALS:
        return None
    if not isinstance(code, BinaryImage) or code.field.m != m:
        return Field.of(m)
    # Matrices act on the coefficients of powers of α, which need not be the x of the code's polynomial.
    minimal = code.field.polynomial_with_roots(1 << np.arange(m))
    return Field.of(m, int(minimal @ (1 << np.arange(m + 1))))


def form_of(code: CodeOrSystem, permutation: Permutation) -> Form:
    """Return the shortest way to give a permutation."""
    if isinstance(code, StabiliserCode):
        return code.on_qubits(permutation)
    if code.grid is None or (isinstance(code, BinaryImage) and code.shortened):
        return Permutation.unchecked(permutation.images)
    field = field_of(code)
    return code.grid.form(permutation) or (field and linear_form(code.grid, field, permutation)) or permutation


def definitions(code: CodeOrSystem, generators: Sequence[Permutation], letter: str = "g") -> list[Block]:
    """List the generators g1, g2, … and say how to read them. Only plain text shortens long cycles."""
    forms = [form_of(code, generator) for generator in generators]
    affine = [form for form in forms if isinstance(form, AffinePermutation)]
    entries = [generator_name(index, letter) + ": " + definition(form, affine) for index, form in enumerate(forms)]
    return [Items(entries), *key_to(code, forms)]


def definition(form: Form, affine: Sequence[AffinePermutation]) -> Text:
    """Write one permutation. `affine` holds those beside it that have the form (σ, a, μ)."""
    if isinstance(form, AffinePermutation):
        columns = AffineColumns(affine)
        names = [columns.headings[0], maths("a"), columns.headings[2]]
        return equations(zip(names, columns.cells(form), strict=True))
    if isinstance(form, LinearForm):
        parts = [(maths("σ", r"\sigma"), cycles(form.sigma))]
        parts += [(maths("r"), maths(vector(form.r))), (maths("a"), maths(vector(form.a)))]
        if form.step != 1:
            parts.append((maths("β", r"\beta"), maths(f"α^{form.step}", rf"\alpha^{{{form.step}}}")))
        array = matrix(form.matrix.tolist(), indent=len("B = "))
        return equations(parts) + Text(f",\nB = {array.plain}", f", ${{B = {array.latex[1:-1]}}}$")
    if isinstance(form, QubitMap):
        return qubit_map_text(form)
    images = form.images.tolist()
    if sum(point != image for point, image in enumerate(images)) > _MOST_POINTS_AS_TEXT:
        return Text(f"{form} (the formats markdown and latex have it whole)", cycles(images).latex)
    return cycles(images)


def key_to(code: CodeOrSystem, forms: Sequence[Form]) -> list[Text]:
    """Say what the forms that occur mean."""
    affine = [form for form in forms if isinstance(form, AffinePermutation)]
    linear = [form for form in forms if isinstance(form, LinearForm)]
    sentences = []
    if affine:
        columns = AffineColumns(affine)
        letters = maths("(σ, a, l)", r"(\sigma, a, l)") if columns.doubling else maths("(σ, a, μ)", r"(\sigma, a, \mu)")
        sentences.append(letters + " is the map " + columns.formula + ".")
    if linear and (field := field_of(code)):
        sentences.append(_key_to_matrices(field, any(form.step != 1 for form in linear)))
    if isinstance(code, StabiliserCode):
        sentences.append(words(_KEY_TO_GATES))
    elif len(affine) + len(linear) < len(forms):
        sentences.append(words("Cycles count the positions from 1."))
    return sentences


def _key_to_matrices(field: Field, other_root: bool) -> Text:
    plain, latex = ("β", r"\beta") if other_root else ("α", r"\alpha")
    polynomial = maths(*(polynomial_text(field.poly, latex=typeset) for typeset in (False, True)))
    sentence = (
        maths("(σ, r, a, B)", r"(\sigma, r, a, B)")
        + " is the map "
        + maths("[i, j] ↦ [σ(i), f(j + r_i) + a_i]", r"[i, j] \mapsto [\sigma(i), f(j + r_i) + a_i]")
        + ", where "
        + maths(f"{plain}^f(j) = {plain}^j·B", f"{latex}^{{f(j)}} = {latex}^j B")
        + ". A field element is the row of its coefficients of "
        + maths("1, α, α², …", r"1, \alpha, \alpha^2, \ldots")
        + ", and "
        + maths("α", r"\alpha")
        + " is a root of "
        + polynomial
        + "."
    )
    return sentence + " Unless given, " + maths("β = α", r"\beta = \alpha") + "." if other_root else sentence
