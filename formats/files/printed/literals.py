"""Arrays in brackets, as MATLAB, Octave, Julia, GAP, Magma, Sage and Python write and print them."""

import re
from collections.abc import Iterator

from ....runtime.errors import InputError
from ..atomic import PathLike
from ..rows import ELIDED, ELISION, Block, is_data
from ..text import Line, fault, name_of
from .dialects import plain_lines, plain_values
from .lists import BracketedList
from .statements import Statement, statements

_NUMPY_STRING = re.compile(r"""\bmat(?:rix)?\((["'])([\d ,;]++)\1""")
_ONLY_SHOWS = re.compile(r"\s*+(?:\w++|(?i:print|println|disp|display|show|PrintArray|return)[ (]\w++\)?)\s*+")
_ROW_ON_ITS_LINE = re.compile(r"\s*+\[(?=[^\]]*\d)[-+\d\s.,eEinfIF]*+\][\s,;]*+")


def is_literal(head: list[str]) -> bool:
    """Tell whether brackets hold the rows. If each line is a bracketed row, the plain reader can stream them."""
    depth, bracketed = 0, False
    for _, line in plain_lines(enumerate(head)):
        if not re.search(r"[][(){}]", line):
            if is_data(line.replace("⋅", "0").replace(" .", " 0")):
                break
        elif not _ROW_ON_ITS_LINE.fullmatch(line):
            depth += len(re.findall(r"[\[{]|\((?=\s*+(?:[-\d(\[]|GF|$))", line)) - len(re.findall(r"[\])}]", line))
            if depth > 0 or re.search(r"\[\s*+(?:\[|$)", line):
                return True
            depth, bracketed = 0, True
    else:
        return bracketed
    return False


def read_literal(path: PathLike, lines: list[Line], usual_name: str, *, matrix: bool) -> Iterator[Block]:
    """Yield the rows of the only array, or of that called `usual_name`. Brackets end rows, wherever lines end."""
    top, text = lines[0][0], [""] * len(lines)
    for number, line in plain_lines(lines):
        text[number - top] = line
    plain = plain_values(_without_block_comments("\n".join(text)))
    arrays = _arrays(path, list(statements(path, _NUMPY_STRING.sub(r"matrix([\2]", plain), top)))
    chosen = [array for array in arrays if array[0].name == usual_name] or arrays
    if len(chosen) > 1:
        raise fault(path, chosen[1][0].line, f"a second array begins; keep one, or call only one {usual_name}")
    for statement in chosen[0]:
        for number, values in BracketedList(path, statement, matrix).rows(alone=len(chosen[0]) == 1):
            yield [number], values[None]


def _without_block_comments(text: str) -> str:
    kept, *others = text.split("/*")
    for part in others:
        comment, closed, rest = part.partition("*/")
        kept += "\n" * comment.count("\n") + rest if closed else "/*" + part
    return kept


def _arrays(path: PathLike, found: list[Statement]) -> list[list[Statement]]:
    """Drop the titles, and gather the statements of each array: Sage and Magma print a list for each row."""
    arrays: list[list[Statement]] = []
    for statement in found:
        if ELISION.search(statement.before if statement.body is None and arrays else statement.after):
            raise fault(path, statement.line, ELIDED)
        if statement.body is None or _is_title(statement):
            if arrays and not _is_harmless(statement, arrays[-1][0].name):
                cause = f"{statement.before.strip()[:40]!r} follows the array, and could change it; keep only the array"
                raise fault(path, statement.line, cause)
        elif unknown := statement.unknown:
            cause = f"cannot tell what {unknown[:40]!r} does to the list, as nothing is evaluated; print the result"
            raise fault(path, statement.line, cause)
        elif re.fullmatch(r"[-+\s]*+", statement.body) and arrays:  # A rule, or a gap, between rows.
            continue
        elif arrays and not statement.name and _is_one_row(statement) and _is_one_row(arrays[-1][-1]):
            arrays[-1].append(statement)
        else:
            arrays.append([statement])
    if not arrays:
        elision = ELISION.search("".join(statement.before for statement in found))
        raise InputError(f"{name_of(path)}: {ELIDED if elision else 'expected numbers, but the file has only text'}")
    return arrays


def _is_harmless(statement: Statement, name: str) -> bool:
    """Tell whether a statement without a list only shows the array called `name`, or sets another variable.

    A line such as "last modified: …" counts as the latter, unless it may be a labelled row.
    """
    if statement.body is not None or (not name and re.search(r"(?:[01][\s,]*+){4}|^[\s,01]*+$", statement.before)):
        return False
    if statement.name:
        return statement.name not in (name, "H", "G") and name not in re.findall(r"\w+", statement.before)
    return bool(name and _ONLY_SHOWS.fullmatch(statement.before)) and not statement.before.strip().isdigit()


def _is_title(statement: Statement) -> bool:
    """Tell a title such as "Hamming [7,4] code" or "[1]: Hamming code" from a short row with a flaw."""
    body = statement.body or ""
    if not statement.unknown or not re.fullmatch(r"\d++(?:, ?\d++){0,2}", body):
        return False
    if "," in body:
        return statement.name not in ("H", "G") and bool(re.search(r"[2-9]|\d\d", body))
    return len(body) < 3 and not statement.name and not re.search(r"=|[01][\s,]*+[01][\s,]*+[01]", statement.after)


def _is_one_row(statement: Statement) -> bool:
    return (
        not statement.before.strip()
        and not statement.after.strip(" ,")
        and not re.search(r"[][(){};]", statement.body or "")
    )
