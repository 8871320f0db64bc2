"""The claims that `rsaut verify` tests. Each raises if it fails for a code."""

from collections.abc import Callable
from dataclasses import dataclass

import galois
import numpy as np

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.derivation import LARGEST_M_IN_FULL_RING, derive, eliminate
from ...algebra.groups.affine import CompactPermutation
from ...algebra.groups.permutation import Permutation
from ...algebra.rings.idempotent import MinimalIdeal
from ...algebra.rings.ring import CyclicRing
from ...runtime.errors import LimitError
from ..pipeline import automorphism_group
from .bounds import bounds_agree_with_graph, classes_are_whole, shuffles_are_equivalent
from .certificates import groups_are_certified
from .subject import NotApplicable as NotApplicable
from .subject import Subject as Subject
from .subject import require
from .symbolic import formulas_agree


@dataclass(frozen=True)
class Property:
    """A claim and its test. A test that is not `random` needs only one run for each code."""

    claim: str
    test: Callable[[Subject, np.random.Generator], None]
    random: bool = False


def _field_agrees_with_galois(subject: Subject, random: np.random.Generator) -> None:
    field = subject.image().field
    p, q = random.integers(0, field.n + 1, 2).tolist()
    expected = int(galois.Poly.Int(p) * galois.Poly.Int(q) % galois.Poly.Int(field.poly))
    require(field.multiply(p, q) == expected, f"{p}·{q} is {field.multiply(p, q)}, but galois gives {expected}")


def _ring_laws(subject: Subject, random: np.random.Generator) -> None:
    ring = CyclicRing(subject.image().field.n)
    p, q, r = (ring.from_coefficients(random.random(ring.n) < 6 / (ring.n + 6)) for _ in range(3))
    elements = f"for p = {p}, q = {q}, r = {r}"
    require((p * q) * r == p * (q * r), f"(pq)r ≠ p(qr) {elements}")
    require(p * (q + r) == q * p + r * p, f"p(q + r) ≠ qp + rp {elements}")
    require(p**3 == p * p * p, f"p³ ≠ ppp {elements}")
    require(ring.x**ring.n == ring.one, "xⁿ ≠ 1")


def _idempotent_laws(subject: Subject, random: np.random.Generator) -> None:
    code = subject.full_length(slow=True)
    leaders = (coset[0] for coset in CyclicRing(code.n).cyclotomic_cosets())
    idempotents = [MinimalIdeal(code.field, s).idempotent for s in leaders]
    parts = list(derive(code).constituents.values())
    theta = parts[random.integers(len(parts))].theta
    require(theta * theta == theta, "θ² ≠ θ")
    require(sum(idempotents, theta.ring.zero) == theta.ring.one, "the primitive idempotents do not sum to 1")
    other = idempotents[random.integers(len(idempotents))]
    require(other == theta or not other * theta, f"θ is not orthogonal to {other}")


def _matrices_lie_in_the_dual(subject: Subject, _: np.random.Generator) -> None:
    code = subject.full_length()
    derivation = derive(code)
    lifted = derivation.checks.lift()
    require(np.array_equal(lifted, code.parity_check_matrix), "the checks do not lift to the binary matrix")
    if derivation.has_M:
        stacked = BinaryCode(np.vstack([lifted, derivation.M.lift()]))
        require(stacked.redundancy == code.redundancy, f"a row of M is not in the dual code; b = {derivation.b}")
    eliminated = [part.eliminated for part in derivation.constituents.values()]
    stacked = BinaryCode(np.vstack([lifted, *(matrix.lift() for matrix in eliminated)]))
    require(stacked.redundancy == code.redundancy, "a row of an eliminated matrix is not in the dual code")
    require(sum(matrix.rank() for matrix in eliminated) == code.redundancy, "the constituents do not span the dual")


def _constants_agree(subject: Subject, _: np.random.Generator) -> None:
    theorem = subject.theorem(square=True)
    code, derivation = theorem.code, derive(theorem.code)
    field, basis = code.field, np.array(code.basis)
    closed_form = field.log[field.power(basis) ^ field.power(np.add.outer(basis, basis) << (code.m - 1))]
    for i, row in enumerate(derivation.b):
        sums = {(theorem.family.step * b + closed_form[i, j]) % code.n for j, b in enumerate(row) if b is not None}
        require(len(sums) == 1, f"row {i + 1} of b, {row}, differs from c − log(γ_j + √(γ_i·γ_j))")
    if code.m <= LARGEST_M_IN_FULL_RING:
        rows = eliminate(derivation.ideal, *derivation.u, full_ring=False)
        require([list(row.shifts) for row in rows] == derivation.b, "b differs modulo the minimal polynomial")


def _searches_agree(subject: Subject, _: np.random.Generator) -> None:
    code = subject.theorem(square=True, slow=True).code
    paper, projective = (automorphism_group(code, method) for method in ("paper", "projective"))
    require(paper.classes == projective.classes, "the paper's search and the projective one differ")


def _compact_form_composes(subject: Subject, random: np.random.Generator) -> None:
    """Draw any (σ, a, l): the elements of a small group often commute, and would hide a wrong order."""
    m = subject.image().m
    p, q = (
        CompactPermutation(
            random.permutation(m).tolist(), random.integers(0, 2**m, m).tolist(), int(random.integers(m))
        )
        for _ in range(2)
    )
    require(np.array_equal(p * q, q.images[p.images]), f"p * q is not p followed by q for p = {p}, q = {q}")
    require(np.array_equal(p.inverse(), np.argsort(p.images)), f"the inverse of {p} does not undo it")


def _group_axioms(subject: Subject, random: np.random.Generator) -> None:
    group = subject.group
    p, q, r = group.sample(3, seed=int(random.integers(2**32)))
    elements = f"for p = {p}, q = {q}"
    require(np.array_equal(p * q, q.images[p.images]), f"p * q is not p followed by q {elements}")
    require((p * q) * r == p * (q * r), f"(p * q) * r ≠ p * (q * r) {elements}, r = {r}")
    require(p * p.inverse() == Permutation(np.arange(group.degree)), f"the inverse of {p} does not undo it")
    require(p * q in group and p.inverse() in group, f"the group is not closed {elements}")


def _codewords_stay_codewords(subject: Subject, random: np.random.Generator) -> None:
    code = subject.code
    (permutation,) = subject.group.sample(1, seed=int(random.integers(2**32)))
    moved = permutation.apply(code.encode(random.integers(0, 2, code.dimension)))
    if isinstance(code, BinaryImage):  # Evaluating at the zeros shares nothing with the binary checks.
        terms = code.field.multiply(code.to_symbols(moved), code.field.power(np.outer(code.zeros, range(code.n))))
        syndrome = np.bitwise_xor.reduce(terms, axis=1)
    else:
        syndrome = code.parity_check_matrix @ moved & 1
    require(not syndrome.any(), f"{permutation} takes a codeword out of the code")


def _formula_agrees_with_graph(subject: Subject, _: np.random.Generator) -> None:
    theorem = subject.theorem(slow=True)
    try:
        order = automorphism_group(theorem.code, "graph").order
    except LimitError:
        raise NotApplicable("past the limits of the graph method") from None
    require(subject.group.order == order, f"the formula gives {subject.group.order}, and the graph {order}")


PROPERTIES = {
    "field": Property("field products agree with galois", _field_agrees_with_galois, random=True),
    "ring": Property("F2[x]/(xⁿ−1) obeys the ring laws", _ring_laws, random=True),
    "idempotents": Property("the idempotents are orthogonal and sum to 1", _idempotent_laws, random=True),
    "dual": Property("the checks lift to H, and M lies in the dual", _matrices_lie_in_the_dual),
    "constants": Property("the derived b_ij fit the closed form", _constants_agree),
    "searches": Property("both searches find the same classes", _searches_agree),
    "composition": Property("(σ, a, l) compose and invert as their images do", _compact_form_composes, random=True),
    "axioms": Property("the group axioms hold", _group_axioms, random=True),
    "codewords": Property("permuted codewords are codewords", _codewords_stay_codewords, random=True),
    "formula": Property("the formula agrees with the graph", _formula_agrees_with_graph),
    "bounds": Property("each bound agrees with the graph, or abstains", bounds_agree_with_graph, random=True),
    "words": Property("light words are whole; a gap is caught", classes_are_whole, random=True),
    "equivalence": Property("a shuffled copy is found equivalent", shuffles_are_equivalent, random=True),
    "certificates": Property("the checker accepts the group, not a subgroup", groups_are_certified, random=True),
    "symbolic": Property("formulas in symbols agree with the numbers", formulas_agree, random=True),
}
