"""The reliability sequence of a polar code in a file."""

import re

from ..files.atomic import PathLike
from ..files.text import fault, numbered_lines, without_comment

_SEPARATORS = re.compile(r"""[\s,;()\[\]{}"]+""")
_ROW = re.compile(r"([0-9]{1,9})(?:\.0*)?")


def read_sequence(path: PathLike) -> list[int]:
    """Return the numbers of a text file in their order. Brackets, comments and `NAME =` are passed over."""
    rows = []
    for number, line in numbered_lines(path):
        for word in filter(None, _SEPARATORS.split(without_comment(line).rpartition("=")[2])):
            if not (row := _ROW.fullmatch(word)):
                raise fault(path, number, f"a reliability sequence holds only numbers of rows, not {word[:20]!r}")
            rows.append(int(row[1]))
    return rows
