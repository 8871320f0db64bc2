"""Numbers, products and names as mathematicians write them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from .blocks import Text, maths

_MOST_DIGITS = 15


def formula(*parts: Any) -> Text:
    """Join LaTeX, formulas, and objects that typeset themselves, for a notebook. It has no other plain form."""
    pieces = (p if isinstance(p, str) else p.latex if isinstance(p, Text) else p._repr_latex_() for p in parts)
    latex = "$" + "".join(piece.strip("$") for piece in pieces).replace("\n", " ") + "$"
    return Text(latex, latex)


def large_number(number: int, *, at_least: bool = False) -> Text:
    """Write a count, or a bound on it from below. A long one is cut to four digits, and never rounded up."""
    plain = latex = digits = str(Decimal(number))
    if rounded := len(digits) > _MOST_DIGITS:
        leading, exponent = f"{digits[0]}.{digits[1:4]}", len(digits) - 1
        plain, latex = f"{leading}e{exponent}", rf"{leading} \cdot 10^{{{exponent}}}"
    if at_least:
        return maths(f"≥ {plain}", rf"\ge {latex}")
    return maths(f"≈ {plain}", rf"\approx {latex}") if rounded else maths(plain)


def between(lower: int, upper: int) -> Text:
    """Write a number of which only bounds may be known."""
    return maths(lower) if lower == upper else Text(f"{lower} to {upper}", f"${lower}$ to ${upper}$")


def vector(entries: Iterable[int]) -> str:
    """Write a tuple without spaces."""
    return f"({','.join(map(str, entries))})"


def generator_name(index: int, letter: str = "g") -> Text:
    """Name a generator, counting from 1."""
    return maths(f"{letter}{index + 1}", f"{letter}_{{{index + 1}}}")


def powers(factors: Iterable[tuple[Text, int]], *, show_one: bool = False) -> Text:
    """Write a product of formulas, each to a power."""
    plain, latex = [], []
    for base, exponent in factors:
        raised = show_one or exponent != 1
        plain.append(f"{base.plain}^{exponent}" if raised else base.plain)
        latex.append(base.latex.strip("$") + (f"^{{{exponent}}}" if raised else ""))
    return maths(" ".join(plain), r"\,".join(latex)) if plain else maths("id", r"\mathrm{id}")


def product_text(factors: Iterable[int]) -> Text:
    """Write g1*g2^2 for the generators 0, 1 and 1."""
    product = powers((generator_name(index), len(list(run))) for index, run in groupby(factors))
    return Text(product.plain.replace(" ", "*"), product.latex)


def cycle_type_text(cycle_type: dict[int, int]) -> Text:
    """Write 1^3 2^9 for three fixed positions and nine swaps."""
    return powers(((maths(length), count) for length, count in cycle_type.items()), show_one=True)


def equations(pairs: Iterable[tuple[Text, Text]]) -> Text:
    """Write each name with its value."""
    written = [
        maths(f"{name.plain} = {value.plain}", f"{name.latex[1:-1]} = {value.latex[1:-1]}") for name, value in pairs
    ]
    return Text(", ".join(each.plain for each in written), ", ".join(each.latex for each in written))


def matrix(rows: Sequence[Sequence[object]], indent: int = 0) -> Text:
    """Write a matrix, whose later lines are indented in plain text."""
    plain = ("\n" + " " * indent).join(f"[{' '.join(map(str, row))}]" for row in rows)
    latex = r" \\ ".join("&".join(map(str, row)) for row in rows)
    return maths(plain, rf"\left(\begin{{array}}{{{'c' * len(rows[0])}}} {latex} \end{{array}}\right)")


def surd(a: int, b: int, d: int, *, latex: bool) -> str:
    """Write (a + b·√d)/2."""
    root = rf"\sqrt{{{d}}}" if latex else f"√{d}" if d > 0 else f"√({d})"
    halved = a % 2 == b % 2 == 0
    if halved:
        a, b = a // 2, b // 2
    multiple = {1: "+", -1: "-"}.get(b, f"{b:+}") + root
    written = f"{a}{multiple}" if a else multiple.removeprefix("+")
    return written if halved else f"({written})/2"


def letters(index: int, alphabet: str) -> str:
    """Count a, b, …, z, aa, ab, … from 0."""
    rest, last = divmod(index, len(alphabet))
    return (letters(rest - 1, alphabet) if rest else "") + alphabet[last]


def name_in_latex(text: str) -> str:
    """Typeset the name of a group."""
    text = re.sub(r"\b([ACDJMQS])(\d+)", r"\1_{\2}", re.sub(r"\^(\d+)", r"^{\1}", text))
    text = re.sub(r"([A-Z][A-Za-z]+)\(", r"\\mathrm{\1}(", text)
    return text.replace("×", r"\times").replace(".", r"\,.\,").replace(":", "{:}")
