"""Rows of numbers, one a line: CSV, and plain text."""

import csv
import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, Literal

import numpy as np

from ...algebra.bits import Array
from .atomic import PathLike
from .text import BROKEN_CELL, Batch, TextFile, fault, name_of, without_comment

Row = tuple[int, Array]
"""A line's number, and the values on it."""
Block = tuple[Any, Array]
"""A sequence of line numbers, and a matrix with a row for each."""
Counting = Literal["header", "doubtful", "data"]
"""What a first row 0, 1, 2, … or 1, 2, 3, … is. If doubtful, it is kept if it stands alone, and else gets a note."""

ELISION = re.compile(r"\.\.\.|[…⋮⋱⋯]|<an? (?:immutable )?(?:GF2|\d+x\d+ matrix)|to see the entries")
ELIDED = (
    "the print leaves out entries (...), so they cannot be read; save the array to a file, "
    "or print all of it, as with numpy.set_printoptions(threshold=sys.maxsize)"
)

_LIKE_A_NUMBER = re.compile(rf"[-+]?(?:[.,]?\d|(?:inf|infinity|nan|n/?a|null)$)|{BROKEN_CELL}", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\d,\d")
_SPACE_BETWEEN_VALUES = re.compile(r"[^,\s]\s+[^,\s]")
_CLEAN = b"0123456789+-.eEinfIF,; \t"


def numeric_rows(text: TextFile) -> Iterator[Row]:
    """Yield the rows of numbers, of any lengths, without titles, headers, comments and empty rows."""
    for numbers, values in _Reader(text.path, bit_strings=False).blocks(text.batches):
        yield from zip(numbers, values, strict=True)


def plain_table(
    path: PathLike, batches: Iterable[Batch], *, bit_strings: bool = False, counting: Counting = "header"
) -> Iterator[Block]:
    """Yield the rows of a table, without the numbers of its columns and rows either, as pandas writes them.

    With `bit_strings`, a line such as 0110 is a row of bits. Above an index, a row that counts is always a header.
    """
    reader = _Reader(path, bit_strings)
    blocks = reader.blocks(batches)
    first = next(blocks, None)
    if first is None:
        return
    width_with_index = reader.width_with_index
    numbers, values = first
    if counts_up(values[0]) and not width_with_index:
        width = values.shape[1]
        rest = (numbers[1:], values[1:]) if len(values) > 1 else next(blocks, None)
        if rest is None:
            if counting != "header" or width <= 2:
                yield first
            return
        has_index = rest[1].shape[1] == width + 1 and not bit_strings
        if has_index or (width > 2 and counting != "data"):  # 0 and 0 1 are data, unless an index follows.
            if counting != "header":
                warnings.warn(
                    f"{name_of(path)}: line {numbers[0]} only counts up, and is skipped as a header", stacklevel=2
                )
            first, width_with_index = rest, width + 1
        else:
            if width > 2:
                note_counting_row(path)
            first, blocks = (numbers[:1], values[:1]), chain([rest], blocks)
    top_row, blocks = first[1][0], chain([first], blocks)
    if len(top_row) == width_with_index:
        blocks = without_index(path, blocks, 1 if top_row[0] == 1 else 0)
    yield from blocks


def integers(path: PathLike, row: Row, least: int = 0) -> list[int]:
    """Return a row's values, which must be whole and at least `least`."""
    number, values = row
    if len(wrong := values[~((values >= least) & (values < 2**53) & (values == np.floor(values)))]):
        raise fault(path, number, f"expected whole numbers from {least} up, not {wrong[0]:g}")
    return values.astype(np.int64).tolist()


def as_numbers(path: PathLike, number: int, fields: list[str]) -> Array:
    """Return the values of the fields of one line."""
    values = np.empty(len(fields))
    for column, field in enumerate(fields):
        try:
            values[column] = float(field.replace(",", ".").replace("_", "?"))
        except ValueError:
            if ELISION.search(field):
                raise fault(path, number, ELIDED) from None
            problem = f"is not a real number: {field[:40]!r}" if field else "is empty"
            raise fault(path, number, f"value {column + 1} {problem}") from None
    return values


def has_decimal_commas(text: str) -> bool:
    """Tell whether commas stand within numbers, while spaces stand between them."""
    return bool(_DECIMAL_COMMA.search(text) and _SPACE_BETWEEN_VALUES.search(text))


def is_data(line: str) -> bool:
    """Tell a row of numbers from a title, a comment or an empty line."""
    fields = _fields(line)
    return bool(fields) and not _is_title(fields)


class _Reader:
    """Splits lines into numbers. It remembers the titles above the data, and the decimal marks that it has met."""

    def __init__(self, path: PathLike, bit_strings: bool) -> None:
        self._path, self._bit_strings = path, bit_strings
        self._titles: list[tuple[int, list[str]]] = []
        self._marks: dict[str, int] = {}
        self._started = False
        self.width_with_index = 0
        """The width of a header whose first cell is empty, as that above an index is."""

    def blocks(self, batches: Iterable[Batch]) -> Iterator[Block]:
        for first, lines in batches:
            values = self._clean_batch(first, lines)
            if values is not None:
                yield range(first, first + len(lines)), values
                continue
            for number, line in enumerate(lines, start=first):
                if (row := self._row(number, line)) is not None:
                    yield [number], row[None]
        if self._titles and not self._started:
            number, words = self._titles[-1]
            example = next(filter(None, words))[:40]
            advice = "; Pauli strings need --stabiliser (read_stabiliser)" * (set(example) <= set("+-_IXYZ"))
            raise fault(self._path, number, f"expected numbers, but the file has only text such as {example!r}{advice}")

    def _clean_batch(self, first: int, lines: list[str]) -> Array | None:
        """Let numpy read lines that hold nothing but numbers, many times faster. Return None for any others."""
        text = "".join(lines)
        if (self._titles and not self._started) or not text.strip() or text.encode().translate(None, _CLEAN):
            return None
        if "." in text and "," in self._marks:
            return None
        separator = next((mark for mark in ";," if mark in text), None)
        try:
            values = np.loadtxt(lines, delimiter=separator, comments=None, ndmin=2)
        except ValueError:
            return None
        if len(values) != len(lines) or (self._bit_strings and values.shape[1] == 1):
            return None
        self._started = True
        if "." in text and "." not in self._marks:
            self._marks["."] = next(number for number, line in enumerate(lines, start=first) if "." in line)
        return values

    def _row(self, number: int, line: str) -> Array | None:
        if "\0" in line:
            raise fault(self._path, number, "this is not text; save it as CSV, .npy or .mat")
        fields = _fields(line)
        if not fields:
            return None
        if self._bit_strings and len(fields) == 1 and fields[0] and not fields[0].strip("01"):
            fields = list(fields[0])
        if not self._started and self._is_above_the_data(number, fields):
            return None
        if "[" in line and (bare := without_comment(line)).count("[") > bare.count("]"):
            raise fault(self._path, number, "a bracket does not close on its line; remove the text above the array")
        values, joined = as_numbers(self._path, number, fields), "".join(fields)
        marks = self._marks
        marks.update((mark, number) for mark in ".," if mark in joined and mark not in marks)
        if len(marks) == 2:
            raise fault(
                self._path,
                number,
                f"the file has decimal points (line {marks['.']}) and commas within numbers (line {marks[',']}); "
                "use one decimal mark, and no thousands separator",
            )
        return values

    def _is_above_the_data(self, number: int, fields: list[str]) -> bool:
        numbers_columns = fields[1:] == [str(column) for column in range(len(fields) - 1)]
        if not fields[0] and (numbers_columns or _is_title(fields)):
            self.width_with_index = len(fields)
            self._titles.append((number, [label for label in fields if label]))
            return True
        if all(map(ELISION.fullmatch, fields)):
            raise fault(self._path, number, ELIDED)
        if _is_title(fields):
            self._titles.append((number, fields))
            return True
        self._started = True
        for earlier, words in self._titles:  # As wide as the data and partly numbers: a broken row.
            if len(words) == len(fields) and any(map(_LIKE_A_NUMBER.match, words)):
                as_numbers(self._path, earlier, words)
            joined = "".join(words).replace(",", "")
            if self._bit_strings and len(fields) > 3 and re.search(rf"[01]{{{len(fields)}}}$", joined):
                raise fault(self._path, earlier, "a row of bits follows the words on this line; remove the words")
        return False


def counts_up(values: Array) -> bool:
    """Tell whether the values are 0, 1, 2, … or 1, 2, 3, …, as those of a header or an index are."""
    return values[0] in (0, 1) and bool((values == values[0] + np.arange(len(values))).all())


def note_counting_row(path: PathLike) -> None:
    """Say that a first row that counts up is kept, if the file is of a kind that often has a header."""
    if Path(path).suffix.lower() == ".csv":
        warnings.warn(f"{path}: the first line counts up, and is read as data, not as a header", stacklevel=2)


def without_index(path: PathLike, blocks: Iterable[Block], expected: int) -> Iterator[Block]:
    """Drop the first column, which must count up from `expected`."""
    for numbers, values in blocks:
        if len(wrong := np.flatnonzero(values[:, 0] != expected + np.arange(len(values)))):
            cause = (
                "the first column seems to be an index, but does not count the rows; use decimal points, and no index"
            )
            raise fault(path, numbers[wrong[0]], cause)
        yield numbers, values[:, 1:]
        expected += len(values)


def _is_title(fields: list[str]) -> bool:
    """Tell a title or header from a row of data, even one whose separators are damaged."""

    def mostly_numbers(parts: list[str]) -> bool:
        return 2 * sum(bool(_LIKE_A_NUMBER.match(part)) for part in parts) > len(parts)

    # A title may hold a few numbers, such as "SNR 5,5", so only a long run of them counts as data.
    pieces = re.findall(r"[^\s,;]+", " ".join(fields))
    return all(fields[1:]) and not mostly_numbers(fields) and not (len(pieces) > 7 and mostly_numbers(pieces))


def _fields(line: str) -> list[str]:
    line = without_comment(line).replace("−", "-").replace("∞", "inf").strip(" []\xa0").rstrip(" ;,\t]\xa0")
    bare = re.sub(r'"[^"]*"', "q", line)
    if ";" in bare:
        separator = ";"
    elif "," in bare and not has_decimal_commas(bare):
        separator = ","
    else:
        return line.replace('"', "").split()
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
    fields = [cell.strip() for cell in cells]
    while fields and not fields[-1]:
        fields.pop()
    return fields
