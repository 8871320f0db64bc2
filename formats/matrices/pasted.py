"""A matrix as a paper, a lecture or a chat shows it, rewritten line for line as the plain text that it means."""

import re
import warnings

from ..files.text import TextFile, without_comment

_MATRIX = r"\{(?:[pbBvV]?(?:small)?matrix\*?|array|tabular)\}"
_LATEX = [
    (r"\\\\(?:\[\w+\])?|\\cr\b", ";"),
    (rf"\\begin{_MATRIX}(?:\[[lcr]\]|\{{(?:[lcr|: ]|[*@](?:\{{[^{{}}]*\}})+)*\}})?", "["),
    (rf";? *\\end{_MATRIX}", "]"),
    (r"\\[cldv]?dots", "…"),
    (r"\\(?:math\w+|bm|boldsymbol|textbf)\b ?(?:\{([^{}]*)\}|(\w))", r"\1\2"),
    (
        r"\\(?:left|right)(?:[][().|]|\\[{}])|\\(?:begin|end|label)\{[^{}]*\}|\\h(?:dash)?line|\\[][(),!]|\$|_\{[^{}]*\}",
        " ",
    ),
    (r"& *=|= *&", "="),
    (r"&", ","),
]
_BARS = re.compile(r"\s*+[|│¦]\s*+")
_RULE = re.compile(r"[\s|│:+┼]*+[-─=]{3}[-─=\s|│:+┼]*+")
_ROW = re.compile(r"(?:\s*+[A-Za-z]\w*+ ?=)?\s*+\[?([-\d\s.,;|│¦]++)\]?[;,]?\s*+")
_NAME_BESIDE_A_ROW = re.compile(r"^\s*+[A-Za-z]\w*+ ?=(?=[\s|│¦,]*+(?:[01][\s|│¦,]*+){3,}+$)")
_WITHIN_BITS = re.compile(r"(?<=[01])\s++(?=[01])")
_QUOTED_ROW = re.compile(r"""(?<!mat\()(?<!matrix\()(["'])([01](?:[ ,]?[01])++)\1""")
_SENTENCE = re.compile(r"^(?=.*[a-z] [a-z]{2,} [a-z(])[A-Za-z][^=&]*[^.][.!?:]\s*$")


def as_plain_text(text: TextFile) -> TextFile:
    """Turn LaTeX into a MATLAB literal, drop the bars and rules between blocks, and join bits that stand in groups.

    A row in quotes is read as if it were in brackets.
    """
    if any(map(_QUOTED_ROW.search, text.head)):
        in_a_list = any(re.search(r"[\[({]\s*+(?:['\"]|$)", without_comment(line)) for line in text.head)
        text = text.rewritten(lambda line: _QUOTED_ROW.sub(r"(\2)" if in_a_list else r"\2", line))
    is_latex = any(re.search(rf"\\begin{_MATRIX}|^ *[01] *& *[01]", line) for line in text.head)
    if is_latex or any(line.lstrip().startswith("```") for line in text.head):  # The matrix is set off from prose.
        text = text.rewritten(lambda line: "" if len(line) < 2000 and _SENTENCE.match(line) else line)
    if is_latex:
        text = text.rewritten(_from_latex)
    if any(_RULE.fullmatch(line) or _BARS.search(line) or _NAME_BESIDE_A_ROW.match(line) for line in text.head):
        text = text.rewritten(_without_bars)
    # Numbers such as 10 and 11 would not line up in every row, as groups of bits do.
    groups = set[tuple[int, ...]]().union(*map(_group_widths, text.head))
    if len(groups) == 1 and len(widths := next(iter(groups))) > 1 and max(widths) > 1:
        if max(widths) == 2:
            warnings.warn(f"{text.path}: each pair of digits is read as two bits, not as one number", stacklevel=2)
        text = text.rewritten(lambda line: _WITHIN_BITS.sub("", line) if _group_widths(line) == groups else line)
    return text


def _from_latex(line: str) -> str:
    for pattern, plain in _LATEX:
        line = re.sub(pattern, plain, line)
    return line


def _without_bars(line: str) -> str:
    bare = _NAME_BESIDE_A_ROW.sub("", without_comment(line))
    if _RULE.fullmatch(bare):
        return ""
    return _BARS.sub("," if "," in bare else " ", bare.strip().strip("|│¦")) if _ROW.fullmatch(bare) else line


def _group_widths(line: str) -> set[tuple[int, ...]]:
    """Return the widths of the groups, for each row of bits on the line."""
    found = _ROW.fullmatch(without_comment(line))
    rows = [row.split() for row in found[1].rstrip(", ").split(";")] if found else []
    return {tuple(map(len, row)) for row in rows if row and not "".join(row).strip("01")}
