"""The rows of one bracketed list: nested, divided by semicolons or lines, or flat with a stated size."""

import re
import warnings
from dataclasses import dataclass

import numpy as np

from ....algebra.bits import Array
from ....runtime.errors import InputError
from ..atomic import PathLike
from ..rows import ELIDED, ELISION, Row, as_numbers, has_decimal_commas
from ..text import counted, fault, name_of
from .statements import Statement

_INNER_LIST = re.compile(r"[\[({]([^][(){}]*+)[\])}]")
_ARRAY_ROW = re.compile(r"\b(?:np\.)?(?:array|vector)\((\[[^][]*+\])(?:,\s*+dtype=[\w.]++)?\)")
_CONTINUATION = re.compile(r"\.\.\.[ \t]*+\n")
_CONTINUED = "\r"  # It stands for a line end that MATLAB's ... has escaped. Decoded text has no other.


@dataclass(frozen=True)
class BracketedList:
    """The list of one statement. In a `matrix`, 0110 is a row of bits."""

    path: PathLike
    statement: Statement
    matrix: bool

    def rows(self, *, alone: bool) -> list[Row]:
        """Return the rows. A list that is not `alone` is one row among others."""
        statement, body = self.statement, self._body()
        if not alone:
            return [self._row(statement.line, body)]
        if re.search(r"[\[({]", body):
            rows = self._nested(_ARRAY_ROW.sub(r"\1", body))
        elif statement.sizes and ";" not in body:
            rows = self._folded(self._row(statement.line, body)[1])
        else:
            rows = self._flat(body)
        if not rows:
            raise self._fault("the list is empty")
        for number, values in rows:
            if len(values) != len(rows[0][1]):
                raise fault(
                    self.path, number, f"{counted(len(values), 'value')}, but the first row has {len(rows[0][1])}"
                )
        shape, sizes = [len(rows), len(rows[0][1])], [size for size in statement.sizes if size != -1]
        if sizes not in ([], shape, shape[:1], shape[1:]):
            raise self._fault(f"the size {sizes} is stated, but the list has {counted(shape[0], 'row')} of {shape[1]}")
        if statement.transposed:
            return [(statement.line, column) for column in np.array([values for _, values in rows]).T]
        return rows

    def _body(self) -> str:
        body = re.sub(r"^\s*+GF\(2\)\s*+\|", "", self.statement.body or "")
        # numpy's ... can end a line too, but its prints have no semicolons, and a name only if they are nested.
        if ";" in body or (self.statement.name and "[" not in body):
            body = _CONTINUATION.sub(_CONTINUED, body)
        if elision := ELISION.search(body):
            raise fault(self.path, self.statement.line + _line_ends(body[: elision.start()]), ELIDED)
        return body

    def _nested(self, body: str) -> list[Row]:
        rows, line = list[Row](), self.statement.line
        parts = _INNER_LIST.split(body)
        gaps, lists = parts[::2], parts[1::2]
        for gap, inner in zip(gaps, [*lists, None], strict=True):
            if stray := re.search(r"[^\s,;]+", gap):
                cause = f"expected a list of rows, each a list of numbers, but found {stray[0][:40]!r}"
                raise fault(self.path, line + _line_ends(gap[: stray.start()]), cause)
            line += _line_ends(gap)
            if inner is not None:
                rows.append(self._row(line, inner))
                line += _line_ends(inner)
        # MATLAB and Julia set lists side by side where only a comma or a space divides them.
        same_line = [gap for gap in gaps[1:-1] if ";" not in gap and "\n" not in gap]
        if same_line and (";" in "".join(gaps) or ("," in lists[0] and "," not in same_line[0])):
            raise self._fault("the lists are blocks side by side, not rows; print the whole matrix")
        return rows

    def _flat(self, body: str) -> list[Row]:
        if ";;" in body:
            raise self._fault("two semicolons stand together; write one between rows")
        by_lines = self._split(body, r"[;\n]")
        by_semicolons = self._split(body, ";")
        if len(by_lines) == len(by_semicolons):
            return by_lines
        if len(by_semicolons) > 1:
            if _is_rectangle(by_lines) and _is_rectangle(by_semicolons):
                raise self._fault("both semicolons and line ends could end the rows; put each row on one line")
            return by_semicolons if _is_rectangle(by_semicolons) else by_lines
        if not self.matrix or re.search(r"(?:array|tensor|vector)\($", self.statement.before):  # It wraps anywhere.
            return by_semicolons
        if not self.statement.name or self.statement.before.strip():
            where = f"{name_of(self.path)}, line {self.statement.line}"
            if _is_rectangle(by_lines):
                warnings.warn(f"{where}: one list spans {len(by_lines)} lines, and each is read as a row", stacklevel=2)
        return by_lines

    def _split(self, body: str, separator: str) -> list[Row]:
        rows, line = list[Row](), self.statement.line
        for part in re.split(f"({separator})", body):
            if part.strip(" \t\n\r;"):
                rows.append(self._row(line + _line_ends(part[: len(part) - len(part.lstrip())]), part))
            line += _line_ends(part)
        return rows

    def _folded(self, values: Array) -> list[Row]:
        """Cut a flat list into the rows that the call states."""
        statement, sizes = self.statement, self.statement.sizes
        if len(sizes) == 1:  # Sage's one size counts the rows, and that of Magma and GAP the columns.
            if statement.assigns_with_colon:
                sizes = [-1, *sizes]
            elif "matrix" in statement.before:
                sizes = [*sizes, -1]
            else:
                raise self._fault(f"{sizes[0]} could count the rows or the columns; state both")
        if len(sizes) == 2 and len(values):
            try:
                return [(statement.line, row) for row in values.reshape(sizes)]
            except ValueError:
                pass
        raise self._fault(f"the size {statement.sizes} is stated, but the list has {counted(len(values), 'value')}")

    def _row(self, line: int, text: str) -> Row:
        text = text.replace("|", " ").strip().removesuffix(",")
        if "," in text:
            fields = [field for cell in text.split(",") for field in cell.split() or [""]]
            if any(map(has_decimal_commas, text.split("\n"))):
                raise fault(self.path, line, "both commas and spaces separate the values; use decimal points")
        else:
            fields = text.split()
        if self.matrix and len(fields) == 1 and not fields[0].strip("01"):
            fields = list(fields[0])
        return line, as_numbers(self.path, line, fields)

    def _fault(self, cause: str) -> InputError:
        return fault(self.path, self.statement.line, cause)


def _line_ends(text: str) -> int:
    return text.count("\n") + text.count(_CONTINUED)


def _is_rectangle(rows: list[Row]) -> bool:
    return len({len(values) for _, values in rows}) == 1
