"""From the idempotents to the constants b_ij, by elimination."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..runtime.errors import InputError, LimitError
from ..runtime.printing.blocks import Block, Items, words
from ..runtime.printing.latex import as_latex
from ..runtime.printing.markdown import as_markdown
from ..runtime.printing.notation import formula, matrix, vector
from .codes.code import MAX_MATRIX_ENTRIES, BinaryCode, require_code
from .codes.image import BinaryImage
from .fields.basis import dual_basis
from .rings.idempotent import MinimalIdeal
from .rings.notation import on_pages, theta_name
from .rings.polynomial_matrix import PolynomialMatrix, latex_cells
from .rings.polynomials import polynomial_text
from .rings.ring import CyclicRing, RingElement

LARGEST_M_IN_FULL_RING = 8
_SHOWN_CONSTITUENTS = 6


@dataclass(frozen=True)
class IdealRow:
    """A row in a minimal ideal, by the logarithms of its entries: θ·x^shift if α^s is primitive. None is 0."""

    ideal: MinimalIdeal
    shifts: tuple[int | None, ...]

    def entries(self) -> list[RingElement]:
        """Return the ring elements."""
        theta = self.ideal.idempotent
        if self.ideal.step == self.ideal.s:
            return [theta.ring.zero if shift is None else theta * theta.ring.x**shift for shift in self.shifts]
        return [theta.ring.zero if shift is None else self.ideal.exp(shift) for shift in self.shifts]


@dataclass(frozen=True, repr=False)
class Constituent:
    """The checks that lie in one minimal ideal: those of the zeros in one cyclotomic coset.

    `derive(code).constituents` holds them, and a notebook typesets their steps.

    Examples
    --------
    >>> part = derive(BinaryImage(15, 10)).constituents[1]
    >>> part.zeros, part.b[0]
    ((1, 2, 4), [0, None, None, 2])
    """

    ideal: MinimalIdeal
    label: int
    zeros: tuple[int, ...]
    """The zeros in the coset, as exponents of α."""
    u: tuple[tuple[int, ...], ...]
    """For each zero other than 1, the logarithms of a row that generates its checks."""

    @property
    def theta(self) -> RingElement:
        """The idempotent."""
        return self.ideal.idempotent

    @cached_property
    def checks(self) -> PolynomialMatrix:
        """Rows whose shifts span these checks. A zero in a subfield of degree d takes m/d rows."""
        field = self.ideal.field
        if self.ideal.s == 0:  # Each row of a word is even.
            return PolynomialMatrix.identity(field.m, self.theta.ring) * self.theta
        offsets = range(field.m // len(self.ideal.coset))
        return _matrix([_offset_row(self.ideal, u, offset) for u in self.u for offset in offsets], [self])

    @cached_property
    def eliminated(self) -> PolynomialMatrix:
        """The checks in reduced echelon form."""
        return self.checks.row_reduce()

    @cached_property
    def b(self) -> list[list[int | None]]:
        """The logarithms of the eliminated matrix, with None for 0."""
        return [[self.ideal.log(entry) if entry else None for entry in row] for row in self.eliminated]

    def __repr__(self) -> str:
        return f"<Constituent for the zeros α^{list(self.zeros)}>"

    def _repr_markdown_(self) -> str:
        return "\n".join(as_markdown(self.blocks()))

    def _latex(self, printer: Any) -> str:
        return "\n".join(as_latex(self.blocks(whole=True)))

    def blocks(self, *, whole: bool = False) -> Iterator[Block]:
        """Yield the steps for this coset: as a notebook shows them, or with `whole` matrices that fit a page."""
        zeros = "$, $".join(rf"\alpha^{{{zero}}}" for zero in self.zeros)
        yield words("The checks for ") + formula(zeros) + " lie in the ideal of this idempotent:"
        yield formula(f"{theta_name(self.label, latex=True)} = ", self.theta)
        if whole:
            vectors = zip(self.zeros, self.u, strict=False)  # The zero 1 has none.
            yield Items([formula(rf"\mathbf{{u}}^{{({zero})}} = {vector(u)}") for zero, u in vectors])
        yield from _shown(rf"\mathbf{{H}}_{{{self.label}}}(x)", self.checks, whole)
        if self.ideal.s:
            yield words("Elimination gives this matrix, and the logarithms of its entries are the constants:")
            yield from _shown(rf"\mathbf{{M}}_{{{self.label}}}", self.eliminated, whole)
            yield from _constants(self.b, whole)


@dataclass(frozen=True)
class Derivation:
    """The steps from the idempotents to the constants b_ij for one code. `derive` makes it.

    Each step is worked out when it is asked for, and a notebook typesets them all.

    Examples
    --------
    >>> derive(BinaryImage(7, 4)).M
    [ 0      θ·x^2  θ     ]
    [ θ·x^2  0      θ·x^4 ]
    [ θ      θ·x^4  0     ]
    """

    code: BinaryImage
    """The code whose checks these are."""
    u: tuple[tuple[int, ...], ...]
    """The u vector of each zero other than 1."""
    ideal: MinimalIdeal

    @property
    def theta(self) -> RingElement:
        """The idempotent θ(x): that of β for the paper's zeros, and else that of α."""
        return self.ideal.idempotent

    @cached_property
    def constituents(self) -> dict[int, Constituent]:
        """A `Constituent` for each coset that holds a zero, by its leader."""
        code, field = self.code, self.code.field
        cosets: defaultdict[int, list[int]] = defaultdict(list)
        for zero in code.zeros:
            cosets[_leader(code, zero)].append(zero)
        found = {}
        for s, zeros in sorted(cosets.items()):
            if s and code.family is not None:
                zeros.sort(key=lambda zero: zero != self.ideal.s)  # β comes before β², as in `u`.
                found[s] = Constituent(self.ideal, 1, tuple(zeros), self.u)
            else:
                u = tuple(_u_vector(code, zero) for zero in zeros if zero)
                found[s] = Constituent(MinimalIdeal(field, s), s, tuple(zeros), u)
        return found

    @cached_property
    def checks(self) -> PolynomialMatrix:
        """The polynomial parity-check matrix, with m rows for each zero. It lifts to the code's binary one."""
        code, m = self.code, self.code.m
        if code.redundancy * code.length > 8 * MAX_MATRIX_ENTRIES:
            raise LimitError(f"the checks of {code} would take over a gigabyte; take its constituents one at a time")
        parts = list(self.constituents.values())
        if code.family is None:
            return _matrix([row for zero in code.zeros for row in self._syndrome_rows(zero)], parts)
        shifted = _matrix([_offset_row(self.ideal, u, offset) for u in self.u for offset in range(m)], parts)
        return self.constituents[0].checks.vstack(shifted) if code.family.row_parities else shifted

    @cached_property
    def M(self) -> PolynomialMatrix:
        """The paper's matrix M: checks with 0 on the diagonal and θ·x^(b_ij) elsewhere."""
        return _matrix(self._cancelling_rows, list(self.constituents.values()))

    @property
    def b(self) -> list[list[int | None]]:
        """The constants b_ij of M, with None on the diagonal. A row is fixed only up to a constant."""
        return [list(row.shifts) for row in self._cancelling_rows]

    @property
    def has_M(self) -> bool:
        """Whether the coset of θ holds just two zeros, one the square of the other."""
        own = self.constituents.get(_leader(self.code, self.ideal.s))
        if own is None or len(own.zeros) != 2:
            return False
        first, second = own.zeros
        return second == 2 * first % self.code.n or first == 2 * second % self.code.n

    def to_latex(self) -> str:
        """Return the steps as LaTeX that needs no package, and fits the text of an A4 article.

        Every matrix is written whole, and a large one in several parts. A long idempotent is shown by its ends.

        Returns
        -------
        str
            Paragraphs for the body of a document.

        Examples
        --------
        >>> "1 + x + x^{4}" in derive(BinaryImage(15, 12)).to_latex()
        True
        """
        code = self.code
        field = formula(f"p(x) = {polynomial_text(code.poly, latex=True)}")
        blocks: list[Block] = [words(f"The image of RS({code.n},{code.k}) has the field polynomial ") + field + "."]
        blocks.append(Items([words("Its basis has the exponents ") + formula(vector(code.basis)) + "."]))
        if code.family is None:
            blocks += [block for part in self.constituents.values() for block in part.blocks(whole=True)]
        else:
            blocks += self._steps_of_the_paper(whole=True)
        return "\n".join([f"% {code}", *as_latex(blocks)]) + "\n"

    def _latex(self, printer: Any) -> str:
        return self.to_latex()

    def _repr_markdown_(self) -> str:
        steps = self._steps_by_coset() if self.code.family is None else self._steps_of_the_paper(whole=False)
        return "\n".join(as_markdown([words("The derivation for the ") + formula(self.code) + ".", *steps]))

    def _steps_of_the_paper(self, *, whole: bool) -> Iterator[Block]:
        yield words("The idempotent of ") + formula(rf"\mathrm{{GF}}(2)[x]/(x^{{{self.code.n}}} - 1)") + ":"
        yield formula(r"\theta = ", self.theta)
        yield words("The u vectors, and the polynomial parity-check matrix that they give:")
        yield Items([formula(rf"\mathbf{{u}}^{{({number})}} = {vector(u)}") for number, u in enumerate(self.u, 1)])
        yield from _shown(r"\mathbf{H}(x)", self.checks, whole)
        if self.has_M:
            yield words("Each row of M combines two checks so that one entry cancels:")
            yield from _shown(r"\mathbf{M}", self.M, whole)
            yield words("Its powers of x are the constants. Each row is fixed up to a number added to all of it:")
            yield from _constants(self.b, whole)

    def _steps_by_coset(self) -> Iterator[Block]:
        parts = list(self.constituents.values())
        for part in parts[:_SHOWN_CONSTITUENTS]:
            yield from part.blocks()
        if len(parts) > _SHOWN_CONSTITUENTS:
            yield words(f"These are the first {_SHOWN_CONSTITUENTS} of the {len(parts)} constituents.")

    @cached_property
    def _cancelling_rows(self) -> tuple[IdealRow, ...]:
        if not self.has_M:
            raise InputError(
                f"the paper's M and b_ij need the zeros α and α² and no other of their coset, unlike {self.code}; "
                "each of derive(code).constituents has its own eliminated matrix and b"
            )
        u, u_prime = self.constituents[_leader(self.code, self.ideal.s)].u
        return eliminate(self.ideal, u, u_prime, full_ring=self.code.m <= LARGEST_M_IN_FULL_RING)

    def _syndrome_rows(self, zero: int) -> list[IdealRow]:
        """Bit t of a syndrome is its trace against element t of the dual basis."""
        code, ideal = self.code, self.constituents[_leader(self.code, zero)].ideal
        return [IdealRow(ideal, _u_vector(code, zero, scale)) for scale in dual_basis(code.field, range(code.m))]


def derive(code: BinaryCode) -> Derivation:
    """Derive the idempotents, the polynomial checks and the constants b_ij of a binary image.

    Parameters
    ----------
    code : BinaryImage
        The image of a full-length Reed-Solomon code, with any zeros and any basis.

    Returns
    -------
    Derivation
        The steps. `derive_symbolically` gives them as formulas in the basis.

    Raises
    ------
    InputError
        If the code is shortened, or is not a Reed-Solomon code.

    Examples
    --------
    >>> steps = derive(BinaryImage(15, 12))
    >>> steps.u
    ((2, 1, 0, 14), (2, 9, 1, 8))
    >>> steps.b[0]
    [None, 9, 14, 3]
    >>> list(derive(BinaryImage(15, 11)).constituents)
    [0, 1, 3]
    """
    require_code(code)
    if (steps := derivation_of(code)) is None:
        raise InputError(f"the derivation needs a full-length Reed-Solomon code, which {code} is not")
    return steps


def derivation_of(code: BinaryCode) -> Derivation | None:
    """Return the derivation, whose steps are worked out when asked for, or None if the code has none."""
    if not isinstance(code, BinaryImage) or code.shortened:
        return None
    if code.family is not None:
        return Derivation(code, code.family.u, MinimalIdeal(code.field, code.family.step))
    return Derivation(code, tuple(_u_vector(code, zero) for zero in code.zeros if zero), MinimalIdeal(code.field, 1))


def eliminate(
    ideal: MinimalIdeal, u: Sequence[int], u_prime: Sequence[int], *, full_ring: bool
) -> tuple[IdealRow, ...]:
    """Return, for each column, the combination of the two θ-rows that is zero there.

    Modulo its minimal polynomial θ is 1, and an entry has m terms at most instead of 2^(m−1).
    """
    ring = CyclicRing(ideal.field.n, None if full_ring else ideal.minimal_polynomial)
    theta = ideal.idempotent if full_ring else ring.one
    first, second = ([ring.x**exponent for exponent in vector] for vector in (u, u_prime))
    rows = cancelling_rows(first, second)
    return tuple(IdealRow(ideal, tuple(ideal.log(theta * entry) if entry else None for entry in row)) for row in rows)


def cancelling_rows(first: Sequence[Any], second: Sequence[Any]) -> list[list[Any]]:
    """Return, for each column, the combination of two rows that is zero there, in any ring in which 2 is 0."""
    columns = list(zip(first, second, strict=True))
    return [[second_i * first_j + first_i * second_j for first_j, second_j in columns] for first_i, second_i in columns]


def _shown(name: str, checks: PolynomialMatrix, whole: bool) -> Iterable[Block]:
    return on_pages(name, latex_cells(checks)) if whole else [formula(f"{name} = ", checks)]


def _constants(b: list[list[int | None]], whole: bool) -> Iterable[Block]:
    cells = [["-" if each is None else str(each) for each in row] for row in b]
    return on_pages("(b_{ij})", cells) if whole else [formula("(b_{ij}) = ", matrix(cells))]


def _leader(code: BinaryImage, zero: int) -> int:
    return min((zero << t) % code.n for t in range(code.m))


def _u_vector(code: BinaryImage, zero: int, scale: int = 0) -> tuple[int, ...]:
    """Return the logarithms of the check Tr(α^scale·γ_i·α^(zero·j)). For zero = s·2^t, take t square roots."""
    ideal = MinimalIdeal(code.field, _leader(code, zero))
    doublings = next(t for t in range(code.m) if (ideal.s << t) % code.n == zero)
    divisor = pow(ideal.step << doublings, -1, code.n)
    return tuple(-(scale + exponent) * divisor % code.n for exponent in code.basis)


def _offset_row(ideal: MinimalIdeal, u: Sequence[int], offset: int) -> IdealRow:
    return IdealRow(ideal, tuple((shift + offset) % ideal.field.n for shift in u))


def _matrix(rows: Sequence[IdealRow], constituents: Sequence[Constituent]) -> PolynomialMatrix:
    field = rows[0].ideal.field
    labels = frozenset((part.ideal.minimal_polynomial, part.label) for part in constituents)
    return PolynomialMatrix.of(CyclicRing(field.n), [row.entries() for row in rows], field.m, labels)
