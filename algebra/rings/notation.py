"""Writes an element of a minimal ideal as a multiple of its idempotent, and matrices of such cells."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...runtime.printing.blocks import Block, Items, words
from ...runtime.printing.notation import formula
from . import polynomials
from .polynomials import polynomial_text, power_of_x
from .ring import MAX_SPLIT_N, CyclicRing, RingElement

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SHOWN_ROWS, _SHOWN_COLUMNS = 18, 8
# What an A4 article at 12 pt holds: rows on a page, and characters in a line beside the name of a matrix.
_PAGE_ROWS, _PAGE_CHARACTERS = 32, 44


def theta_name(label: int, *, latex: bool) -> str:
    """Name an idempotent: the paper's θ₁ for the coset of 0, its θ for that of 1, and θ₍s₎ for that of s."""
    if latex:
        return {0: r"\theta_1", 1: r"\theta"}.get(label, rf"\theta_{{({label})}}")
    return {0: "θ₁", 1: "θ"}.get(label, f"θ₍{str(label).translate(_SUBSCRIPTS)}₎")


@dataclass(frozen=True)
class Multiple:
    """The idempotent with this label times a polynomial, which is a power of x if it can be."""

    label: int
    factor: int

    @property
    def shift(self) -> int | None:
        """The power of x, if the factor is one."""
        return self.factor.bit_length() - 1 if self.factor.bit_count() == 1 else None

    def text(self, *, latex: bool) -> str:
        """Write the product."""
        name, times = theta_name(self.label, latex=latex), r"\," if latex else "·"
        if self.shift is None:
            return f"{name}{times}({polynomial_text(self.factor, latex=latex, whole=True)})"
        return f"{name}{times}{power_of_x(self.shift, latex=latex)}" if self.shift else name


class Notation:
    """Recognises the elements of minimal ideals. `labels`, by minimal polynomial, override the ring's own."""

    def __init__(self, ring: CyclicRing, labels: Iterable[tuple[int, int]] = ()) -> None:
        self._ring, self._labels = ring, dict(labels)
        self._doubled: dict[int, str] = {}
        self._splits = ring.modulus is None and ring.n % 2 == 1 and 1 < ring.n <= MAX_SPLIT_N

    def multiple(self, element: RingElement) -> Multiple | None:
        """Return the element as a multiple of one primitive idempotent, if it is one."""
        if element.weight < 2 or not self._splits:
            return None
        factor = element.check_polynomial
        if factor not in self._labels:
            leaders = [s for s, other in self._ring.roots.factors.items() if other == factor]
            if not leaders:
                return None
            self._labels[factor] = leaders[0]
        if factor not in self._doubled:
            self._doubled[factor] = 2 * self._digits(self._ring.idempotent_at(factor))
        shift = self._doubled[factor].find(self._digits(element))
        if shift >= 0:
            return Multiple(self._labels[factor], 1 << shift)
        residue = polynomials.remainder(element.bits, factor)
        return Multiple(self._labels[factor], residue) if residue.bit_count() < element.weight else None

    def cell(self, element: RingElement, *, latex: bool, whole: bool = False) -> str:
        """Write one entry."""
        multiple = self.multiple(element)
        return multiple.text(latex=latex) if multiple else polynomial_text(element.bits, latex=latex, whole=whole)

    def _digits(self, element: RingElement) -> str:
        return f"{element.bits:0{self._ring.n}b}"


def text_array(cells: list[list[str]]) -> str:
    """Lay out cells in columns: all of one width if they are short."""
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    if max(widths, default=0) < 12:
        widths = [max(widths)] * len(widths) if widths else []
    return "\n".join("[ " + "  ".join(map(str.ljust, row, widths)) + " ]" for row in cells)


def latex_array(cells: list[list[str]], columns: int) -> str:
    """Typeset cells, for mathematics mode."""
    body = " \\\\\n".join(" & ".join(row) for row in cells)
    return f"\\left[\\begin{{array}}{{{'c' * max(columns, 1)}}}\n{body}\n\\end{{array}}\\right]"


def on_pages(name: str, cells: list[list[str]]) -> Iterator[Block]:
    """Typeset a whole matrix. A large one is cut into parts that fit a page, and one of long entries is listed."""
    height, width = len(cells), len(cells[0])
    widest = max(len(re.sub(r"\\,|[{}^_ ]", "", cell.replace(r"\theta", "θ"))) for row in cells for cell in row)
    columns = _PAGE_CHARACTERS // (widest + 2)
    if columns < 2:
        yield Items([formula(f"{name}[{i}, {j}] = {cells[i][j]}") for i in range(height) for j in range(width)])
        return
    for top in range(0, height, _PAGE_ROWS):
        for left in range(0, width, columns):
            part = [row[left : left + columns] for row in cells[top : top + _PAGE_ROWS]]
            array = latex_array(part, len(part[0]))
            if len(part) == height and len(part[0]) == width:
                yield formula(f"{name} = {array}")
            else:
                where = f", rows {top} to {top + len(part) - 1} and columns {left} to {left + len(part[0]) - 1}:"
                yield formula(name) + words(where)
                yield formula(array)


def shown_rows(count: int, block: int) -> list[int | None]:
    """Choose the rows to display, with None for a gap: the ends of each block of rows, or of the whole."""
    if count <= _SHOWN_ROWS:
        return list(range(count))
    if block > 4 and count % block == 0 and count <= 4 * block:
        return [row for start in range(0, count, block) for row in (start, start + 1, None, start + block - 1)]
    return [*range(8), None, count - 1]


def shown_columns(count: int) -> list[int | None]:
    """Choose the columns to display, with None for a gap."""
    return list(range(count)) if count <= _SHOWN_COLUMNS else [0, 1, 2, 3, None, count - 1]
