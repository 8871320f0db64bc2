"""The statements of a literal, and the calls around their lists. They are matched as text, and never evaluated."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..atomic import PathLike
from ..text import fault

# A name may have words before it, as in `const H =` and in the label of a print, and a type after it.
ASSIGNMENT = re.compile(
    r"\s*+(?:[A-Za-z][\w-]*+ ++(?=[A-Za-z])){0,6}([A-Za-z_][\w.]*+)\s*+(?:(?:: [\w.]++ )?:?=(?!=)|:(?= *+[^\s:]))"
)
_MARKS = re.compile(r"[][(){};\n]")
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_TRANSPOSE = re.compile(r"(?:\.?'|\.T|\.transpose\(\))\s*+$")
# What names the type of the values, and leaves them as they are. The list itself stands here as one space.
_TYPES = re.compile(
    r"\b(?:GF|FiniteField|GaloisField|Integers|IntegerModRing|Zmod)\(\s*+2\s*+\)|\bIntegers\(\)"
    r"|\bdtype\s*+=\s*+[\w.'\"<]++|\border\s*+=\s*+2(?:\^\d++)?\b|\bsparse\s*+=\s*+[01]\b|(?<=ImmutableMatrix\()\s*+2\s*+,"
    r"|\*\s*+1\b|\b1\s*+\*|(?<=\))\s*+!|\.reshape\b|\bshape\s*+="
    r"|\bdevice='[\w:]++'|^\s*+return\b|\\(?= $| \))|(?<=gf\() , ?1(?=\))"
)
_CALLS = re.compile(
    r"np|numpy|scipy|sp|sympy|galois|torch|tensor|(?:as)?array|(?:as)?matrix|mat|vector|astype|gf2?|zz|f2?|k"
    r"|logical|double|single|sparse|full|bool|(?:u?int|float)\d*|(?:bit|immutable)matrix|[kr]?matrixspace"
    r"|(?:cs[rc]|coo)_(?:matrix|array)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Statement:
    """A list, and what stands around it. `before` is the whole statement if there is no list."""

    line: int
    """The line on which the list opens."""
    name: str
    before: str
    body: str | None
    """The text within the list's outer brackets."""
    after: str
    assigns_with_colon: bool

    @property
    def transposed(self) -> bool:
        """Whether the statement ends in ' or .T."""
        return bool(_TRANSPOSE.search(self.after))

    @property
    def _frame(self) -> list[str]:
        frame = _TYPES.sub(" ", f"{self.before} {_TRANSPOSE.sub('', self.after)}")
        return re.findall(r"-1\b|\w+|[^\s(){},.]", frame)

    @property
    def sizes(self) -> list[int]:
        """The numbers of rows and columns that the calls state."""
        return [int(word) for word in self._frame if _is_size(word)]

    @property
    def unknown(self) -> str | None:
        """The first thing around the list that could change its values."""
        if other_field := re.search(r"\b(?:GF|FiniteField)\(\s*+(?!2\s*+\))\d[^()]{0,20}\)", self.before + self.after):
            return other_field[0]
        return next((word for word in self._frame if not _is_size(word) and not _CALLS.fullmatch(word)), None)


def statements(path: PathLike, text: str, line: int) -> Iterator[Statement]:
    """Split text, which begins at `line`, at the semicolons and line ends that are outside all brackets."""
    open_brackets: list[tuple[str, int]] = []
    start, first_line = 0, line
    for mark in _MARKS.finditer(text + "\n"):
        character = mark[0]
        if character in _CLOSERS:
            if len(open_brackets) > 20:
                raise fault(path, line, "the brackets are nested too deeply for a matrix")
            open_brackets.append((character, line))
        elif character in ")]}":
            if open_brackets and _CLOSERS[open_brackets[-1][0]] == character:
                open_brackets.pop()
            elif open_brackets or character != ")":  # A title may begin with "1)".
                raise fault(path, line, f"this {character} closes no bracket of its kind")
        elif not open_brackets and not (character == "\n" and _goes_on(text, mark.start())):
            if text[start : mark.start()].strip():
                yield _statement(first_line, text[start : mark.start()])
            start, first_line = mark.end(), line + (character == "\n")
        if character == "\n":
            line += 1
    if open_brackets:
        character, line = open_brackets[-1]
        raise fault(path, line, f"this {character} is never closed; the text may be cut short")


def _goes_on(text: str, line_end: int) -> bool:
    """Tell whether an operator ties a line to the next."""
    before, after = text[max(line_end - 80, 0) : line_end].rstrip(), text[line_end : line_end + 80].lstrip()
    return bool(re.search(r"(?:[])1] ?[*!]|\w ?:?=)$", before) or re.match(r"[*!] ?[\[1]", after))


def _statement(line: int, text: str) -> Statement:
    name, with_colon, whole = "", False, text
    if assignment := ASSIGNMENT.match(text):
        name, with_colon, text = assignment[1], assignment[0].endswith(":="), text[assignment.end() :]
    start = text.find("[")
    if start < 0 and text.lstrip().startswith(("(", "{")):
        start = len(text) - len(text.lstrip())
    if start < 0:
        return Statement(line, name, text, None, "", with_colon)
    depth = 0
    for mark in _MARKS.finditer(text, start):
        if mark[0] in _CLOSERS:
            depth += 1
        elif mark[0] in ")]}":
            depth -= 1
        if not depth:
            break
    before = text[:start]
    return Statement(
        line + whole[: len(whole) - len(text) + start].count("\n"),
        name,
        before,
        text[start + 1 : mark.start()],
        text[mark.end() :],
        with_colon,
    )


def _is_size(word: str) -> bool:
    return bool(re.fullmatch(r"-1|[0-9]{1,18}", word))
