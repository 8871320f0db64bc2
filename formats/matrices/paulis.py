"""A stabiliser code in a file: Pauli strings, or a matrix (X | Z) in any format."""

import os
import re
from collections.abc import Iterator
from itertools import dropwhile
from typing import Any

from ...algebra.codes.stabiliser import StabiliserCode, pauli_letters, stabiliser
from ...runtime.errors import InputError
from ..files.atomic import PathLike, split_variable
from ..files.saved.arrays import array_kind
from ..files.text import Line, TextFile, fault, without_comment
from .reading import read_matrices

_LABEL = re.compile(r"^\s*[^\W\d][\w{}]*\s*[=:]")
_SEPARATORS = re.compile(r"""[,;\t()\[\]{}"']""")
_PAULI_LINE = re.compile(r"[\s⊗+−\-_IXYZ]*[XYZ][\s⊗+−\-_IXYZ]*", re.IGNORECASE)
_WORD = re.compile(r"(?:[A-HJ-W][IXYZ]*){3}", re.IGNORECASE)


def read_stabiliser(path: PathLike) -> StabiliserCode:
    """Read a quantum stabiliser code from a file.

    Parameters
    ----------
    path : str or path
        Text with Pauli strings, one a line or with commas between, or a matrix (X | Z) in a format of `read_code`.
        Comments, a title, and a label such as ``g1 =`` are passed over.

    Returns
    -------
    StabiliserCode
        As from `codes.stabiliser`.

    Raises
    ------
    InputError
        If the file holds neither, or two generators do not commute.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "code.txt")
    ...     _ = file.write_text("XXXX, ZZZZ")
    ...     print(read_stabiliser(file))
    [[4,2]] stabiliser code
    """
    generators: Any = None
    if os.path.isfile(path) and not split_variable(path)[1] and not array_kind(os.fspath(path)):
        lines = TextFile(path).all_lines()
        if any(_PAULI_LINE.fullmatch("".join(_cells(line))) for _, line in lines):
            generators = list(_strings(path, lines))
    if generators is None:
        generators = next(read_matrices(path, "H", several=False)).matrix
    try:
        return stabiliser(generators)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _cells(line: str) -> list[str]:
    return [cell for cell in map(str.strip, _SEPARATORS.split(_LABEL.sub("", without_comment(line)))) if cell]


def _strings(path: PathLike, lines: list[Line]) -> Iterator[str]:
    rows = [(number, line, cells) for number, line in lines if (cells := _cells(line))]
    rows = list(dropwhile(lambda row: _is_title(*row[1:]), rows))
    for number, line, cells in rows:
        if len(cells) > 1 and all(len(cell.lstrip("+−-")) <= 1 for cell in cells):
            # An empty cell must not pass in silence, nor several rows on one line.
            if len(rows) == 1 or _layout(line) != _layout(rows[0][1]):
                raise fault(path, number, "a table of letters needs a line for each generator, and an I in each gap")
            cells = [" ".join(cells)]
        for cell in cells:
            try:
                pauli_letters(cell)
            except InputError as error:
                raise fault(path, number, str(error)) from None
            yield cell


def _layout(line: str) -> list[bool]:
    """Tell which cells of a line are filled."""
    cells = re.split(r"[,;\t]", _LABEL.sub("", without_comment(line)).rstrip(",;\t "))
    return [bool(re.search(r"\w", cell)) for cell in cells]


def _is_title(line: str, cells: list[str]) -> bool:
    """A title has a word, and no Pauli string that would be lost with it."""
    return bool(_WORD.search(" ".join(cells))) and not re.search(r"\b[IXYZ_]{2,}\b", without_comment(line))
