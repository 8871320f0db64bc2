"""The paper's tables, matrices and conjecture, each computed and set beside the printed value."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..algebra.codes.image import BinaryImage
from ..algebra.derivation import derive
from ..algebra.groups.affine import CompactPermutation
from ..algebra.groups.permutation import cycle_notation
from ..runtime.errors import VerificationError
from ..verify.group import VerifiedGroup
from ..verify.membership import is_automorphism
from ..verify.pipeline import automorphism_group
from . import printed


@dataclass(frozen=True)
class ComparedTable:
    """One table. A row holds what is compared, the computed value, the printed one, and whether they agree."""

    title: str
    note: str
    rows: list[tuple[str, str, str, bool]]

    @property
    def agrees(self) -> bool:
        """Whether every row agrees."""
        return all(row[3] for row in self.rows)


def compare_tables() -> list[ComparedTable]:
    """Compute everything that the paper prints, apart from its figures."""
    return [
        ComparedTable(
            "Table I: u for the zeros {1, α}",
            "",
            [_row(f"m = {m}", derive(paper_code(m, 2)).u[0], u) for m, u in printed.TABLE_I.items()],
        ),
        ComparedTable(
            "Table II: u(1) and u(2) for the zeros {1, α, α²}",
            "",
            [
                _row(f"m = {m}, u({number})", ours, theirs)
                for m, pair in printed.TABLE_II.items()
                for number, ours, theirs in zip((1, 2), derive(paper_code(m)).u, pair, strict=True)
            ],
        ),
        *(_matrix(m, rows) for m, rows in printed.M_WITHOUT_DIAGONAL.items()),
        _classes("Table III: the automorphisms of RS(15,12)", 4, printed.TABLE_III),
        _classes("Table IV: the automorphisms of RS(31,28)", 5, printed.TABLE_IV),
        _orders(),
        ComparedTable(
            "The reversal conjecture",
            "σ reverses the m rows, l = 0, and a is the paper's formula. Each is checked against the binary matrix.",
            [("m = 3 to 16", *_reversals())],
        ),
    ]


def paper_code(m: int, checks: int = 3) -> BinaryImage:
    """Return the paper's code over GF(2^m)."""
    return BinaryImage(2**m - 1, 2**m - 1 - checks)


def _row(label: str, ours: object, theirs: object) -> tuple[str, str, str, bool]:
    return label, str(ours), str(theirs), ours == theirs


def _searched(m: int, method: str) -> VerifiedGroup | None:
    """Return None if verification rejects the result, which the report then shows as a difference."""
    try:
        return automorphism_group(paper_code(m), method)
    except VerificationError:
        return None


def _matrix(m: int, theirs: Sequence[Sequence[int]]) -> ComparedTable:
    code, rows = paper_code(m), []
    for i, (derived, row) in enumerate(zip(derive(code).b, theirs, strict=True), start=1):
        ours = tuple(b for b in derived if b is not None)
        constants = {(p - q) % code.n for p, q in zip(row, ours, strict=True)}
        rows.append((f"row {i}", f"{ours} + {(row[0] - ours[0]) % code.n}", str(row), len(constants) == 1))
    note = f"b_ij off the diagonal. A row is fixed only up to a constant modulo {code.n}, which is shown."
    return ComparedTable(f"The matrix M of {code}", note, rows)


def _classes(title: str, m: int, theirs: Iterable[printed.Class]) -> ComparedTable:
    group = _searched(m, "paper")
    ours = {(member.sigma, member.mu.bit_length() - 1): member.a for member in (group.classes if group else ())}
    rows = []
    for cycles, a, l in theirs:
        moves = {
            point - 1: image - 1 for cycle in cycles for point, image in zip(cycle, cycle[1:] + cycle[:1], strict=True)
        }
        sigma = tuple(moves.get(row, row) for row in range(m))
        rows.append(_row(f"σ = {cycle_notation(sigma)}, l = {l}", ours.pop((sigma, l), "none"), a))
    rows += [_row(f"σ = {cycle_notation(sigma)}, l = {l}", a, "none") for (sigma, l), a in ours.items()]
    return ComparedTable(title, "The shifts a, from the paper's search.", rows)


def _orders() -> ComparedTable:
    rows = []
    for m, order in printed.TABLE_V_PROPOSED.items():
        expected = {"paper": order, "projective": order}
        if m in printed.TABLE_V_MAGMA:
            expected["graph"] = printed.TABLE_V_MAGMA[m]
        for method, theirs in expected.items():
            group = _searched(m, method)
            rows.append(_row(f"m = {m}, {method}", group.order if group else "rejected", theirs))
    note = "Both searches stand beside the paper's own column, and the graph method beside its Magma column."
    return ComparedTable("Table V: group orders", note, rows)


def _reversals() -> tuple[str, str, bool]:
    def reversal(m: int) -> CompactPermutation:
        return CompactPermutation(range(m)[::-1], [3 * (i // 2) + i % 2 * (2 ** (m - 1) + 1) for i in range(m)])

    failing = [m for m in range(3, 17) if not is_automorphism(paper_code(m), reversal(m))]
    return f"fails for m in {failing}" if failing else "an automorphism", "conjectured to be one", not failing
