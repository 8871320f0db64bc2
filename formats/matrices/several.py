"""Where a text holds several matrices: in blocks that are set apart, or in a printed list."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..files.printed.dialects import plain_lines, plain_values
from ..files.printed.displays import PANEL
from ..files.printed.statements import ASSIGNMENT, Statement
from ..files.printed.transcripts import ANSWER_MARK, PROMPT
from ..files.rows import is_data
from ..files.text import Line

_OPENS, _CLOSES = re.compile(r"[\[({]|\\begin\b"), re.compile(r"[\])}]|\\end\b")
_BITS = re.compile(r"(?:[01][\s,;&|]*+){5}|\[[\s'\"]*+[01](?:\.?0?[\s,]++[01]\b|[01]{2})")
_WORDS = re.compile(r"[A-Za-z]{3} [A-Za-z]{3}")
_SIZE_LINE = re.compile(r"(?=.*[2-9])\s*+\d++[\s,;]++\d++[\s,;]*+")
_WHOLE_ARRAY = re.compile(r"[=:].*\[|[\[({][\s'\"]*+[\[({'\"]|\[[^]]*;")
_ROW = r"(?:\[[^]['\"]*+\]|\([^][()]*+\)|'[01 ]++'|\"[01 ]++\")"
_MATRIX = re.compile(rf"\[\s*+(?:{_ROW}[\s,]*+)++\]|\[[^][;]*+;[^][]*+\]")
_SHOWN_ROW = re.compile(r"(\[[^][,;]*+\])(,?)")


@dataclass
class Section:
    """The rows between two gaps. The titles above them begin at the line `top`."""

    top: int
    first: int
    name: str
    count: int = 0
    """How many lines have values."""
    array: list[Line] = field(default_factory=list)
    """Those lines, if one pair of brackets holds all the rows."""


def sections(lines: Iterable[Line]) -> list[Section]:
    """Cut at empty lines, comments and titles outside all brackets, and where a new array begins."""
    found: list[Section] = []
    depth, top, name, apart, typed = 0, 1, "", True, False
    for number, line in plain_lines(lines):
        start, outside = plain_values(ANSWER_MARK.sub("", line[:2000])), depth == 0
        typed = bool(PROMPT.match(line)) or (typed and not outside)
        depth = max(depth + len(_OPENS.findall(line)) - len(_CLOSES.findall(line)), 0)
        if outside and (assignment := ASSIGNMENT.match(start)):
            name = assignment[1]
        if typed or (outside and not depth and _is_gap(start)):
            panel = PANEL.fullmatch(start)
            apart = int(panel[1]) == 1 if panel else apart or (bool(found) and top == number)
            if found and found[-1].name and found[-1].name in re.findall(r"\w+", start) and not typed:
                top = top if start.rstrip().endswith("=") else number + 1  # It may change the array above.
            continue
        is_wrapped_row = re.match(r"\s*+\[ *+\d", start)
        is_array = outside and bool((depth and not is_wrapped_row) or _WHOLE_ARRAY.search(start))
        if outside and (apart or is_array or found[-1].array):
            found.append(Section(top, number, name))
        if is_array or found[-1].array:
            found[-1].array.append((number, ANSWER_MARK.sub(lambda mark: " " * len(mark[0]), line)))
        found[-1].count += 1
        top, name, apart = number + 1, "", False
    if all(section.count == 1 and not section.array for section in found):  # The rows are double-spaced.
        return found[:1]
    return found


def listed(section: Section) -> list[list[Line]]:
    """Return the lines of each matrix of a printed list, or nothing if the section is no such list."""
    text = plain_values("\n".join(line for _, line in section.array))
    if assignment := ASSIGNMENT.match(text):
        text = re.sub(r".", " ", assignment[0]) + text[assignment.end() :]
    if re.fullmatch(r"\s*+[\[(][\s,]*+[\])]\s*+", _SHOWN_ROW.sub("", text)):
        matrices = _shown(list(enumerate(text.split("\n"), section.first)))
        return matrices if len(matrices) > 1 and max(map(len, matrices)) > 1 else []
    # In MATLAB, square brackets join matrices into one, and braces list them.
    frame = _MATRIX.sub(" ", text).strip().removesuffix(";")
    calls = Statement(section.first, "", re.sub(r"[][]", " ", frame), "", "", False)
    if not re.search(r"^[({].*,|\[|^\{", frame, re.DOTALL) or calls.unknown or calls.sizes:
        return []
    if ";" in text.rstrip("; \n") and not frame.startswith("{"):
        return []
    return list(_nested(text, section.first))


def _is_gap(line: str) -> bool:
    """Tell a title, a size or a rule from a row, even a damaged one. A rule that crosses a bar is within a matrix."""
    if not re.search("[A-Za-z]", line):
        return bool(_SIZE_LINE.fullmatch(line)) or not re.search(r"[][\d.⋅…⋮+|┼]", line)
    return not _BITS.search(line) and (bool(_WORDS.search(line)) or not is_data(line))


def _nested(text: str, line: int) -> Iterator[list[Line]]:
    position = 0
    for matrix in _MATRIX.finditer(text):
        line, position = line + text.count("\n", position, matrix.start()), matrix.start()
        yield list(enumerate(matrix[0].split("\n"), line))


def _shown(lines: list[Line]) -> list[list[Line]]:
    """Gather rows as Sage and Magma show them, where a comma ends a matrix. Below a lone bracket they keep columns."""
    in_columns = len(lines[0][1].strip()) == 1
    growing: dict[int, list[Line]] = {}
    matrices = []
    for number, line in lines:
        for row in _SHOWN_ROW.finditer(line):
            column = row.start() if in_columns else 0
            growing.setdefault(column, []).append((number, row[1]))
            if row[2]:
                matrices.append(growing.pop(column))
    return [*matrices, *growing.values()] if matrices else []
