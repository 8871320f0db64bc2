"""What the tables of codes and of classes share: their formats, and how a row is written in each."""

import csv
import io
import json
import math
import os
import sys
from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..algebra.groups.structures.structure import digits
from ..runtime.errors import InputError
from ..runtime.printing.displayed import Displayed
from ..runtime.printing.latex import as_latex
from ..runtime.printing.markdown import as_markdown
from ..runtime.printing.text import as_text
from .files.atomic import PathLike, write_lines

_FORMATS = {".txt": "text", ".md": "markdown", ".tex": "latex", ".csv": "csv", ".json": "json"}


class RowTable(Displayed):
    """Rows that print, typeset and export."""

    displayed = 200

    @abstractmethod
    def records(self) -> tuple[Sequence[str], Sequence[Mapping[str, Any]]]:
        """Return the keys of the columns, and the rows, for CSV and JSON."""

    def format(self, format: str = "text") -> str:
        """Return the table as text.

        Parameters
        ----------
        format : {"text", "markdown", "latex", "csv", "json"}
            CSV and JSON have every number in full.

        Returns
        -------
        str

        Raises
        ------
        InputError
            If the format is unknown.

        Examples
        --------
        >>> tabulate("golay", ["length"]).format("csv").split()
        ['code,length', '"Golay(23,12)",23']
        """
        return "".join(f"{line}\n" for line in self.lines(format))

    def to_latex(self) -> str:
        """Return LaTeX that needs no package, and fits the text of an A4 article.

        Examples
        --------
        >>> "Golay(23,12) & $23$" in tabulate("golay", ["length"]).to_latex()
        True
        """
        return self.format("latex")

    def write(self, path: PathLike, format: str | None = None) -> None:
        """Write the table to a file.

        Parameters
        ----------
        path : str or path
            An older file is replaced only when the new one is complete.
        format : {"text", "markdown", "latex", "csv", "json"}, optional
            The default goes by the extension.

        Raises
        ------
        InputError
            If no format can be told.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     file = pathlib.Path(folder, "codes.csv")
        ...     tabulate("golay", ["length"]).write(file)
        ...     print(file.read_text().split()[1])
        "Golay(23,12)",23
        """
        write_lines(path, self.lines(choose_format(format, path)))

    def lines(self, format: str) -> Iterator[str]:
        """Yield the lines of a format."""
        format = choose_format(format, None)
        if format in ("csv", "json"):
            keys, rows = self.records()
            return _csv_lines(keys, rows) if format == "csv" else _json_lines(rows)
        lines = {"text": as_text, "markdown": as_markdown, "latex": as_latex}[format](self.blocks())
        return (line for number, line in enumerate(lines) if number or line)


class _HugeInteger(int):
    """An integer past the range of floats. pandas before 3.1 tries each as a float, and only then keeps it whole."""

    def __float__(self) -> float:
        return math.inf

    def __repr__(self) -> str:
        return digits(int(self))


def exact_integer(value: Any) -> Any:
    """Return a value of a row, with an integer of any size in a form that pandas keeps whole."""
    return _HugeInteger(value) if type(value) is int and value > sys.float_info.max else value


def choose_format(format: str | None, path: PathLike | None) -> str:
    """Return the format that is named, or that the extension implies. With neither, it is text."""
    if format is None:
        format = "text" if path is None else _FORMATS.get(Path(path).suffix.lower())
    if format is None:
        raise InputError(f"cannot tell a format from {path}; name one, or end it in {', '.join(_FORMATS)}")
    if format not in _FORMATS.values():
        raise InputError(f"unknown format {format!r}; use one of {', '.join(_FORMATS.values())}")
    return format


def require_folder(path: PathLike) -> None:
    """Refuse a file that cannot be written, before the work that would fill it."""
    if os.path.isdir(path) or not Path(path).resolve().parent.is_dir():
        raise InputError(f"cannot write {path}: name a file in a folder that exists")


def _csv_lines(keys: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    for cells in (keys, *([_csv_cell(row[key]) for key in keys] for row in rows)):
        line = io.StringIO()
        csv.writer(line).writerow(cells)
        yield line.getvalue().removesuffix("\r\n")


def _csv_cell(value: Any) -> str:
    if isinstance(value, str):  # A spreadsheet would run a name that begins like a formula.
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None else _literal(value)


def _json_lines(rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    yield "["
    for number, row in enumerate(rows, start=1):
        pairs = ", ".join(f'"{key}": {_literal(value)}' for key, value in row.items())
        yield f"  {{{pairs}}}" + ("," if number < len(rows) else "")
    yield "]"


def _literal(value: Any) -> str:
    return digits(value) if type(value) in (int, _HugeInteger) else json.dumps(value)
