"""Symbols as numbers in text, where one may be erased or written in hexadecimal."""

import re
from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array
from ..files.rows import Row, as_numbers, counts_up, note_counting_row
from ..files.saved.octave import is_octave
from ..files.text import TextFile, without_comment
from .digits import words_on_lines
from .streams import Layout

# numpy prints a masked entry as --.
_SPELLED = re.compile(r"(?<![\w?.-])(?:\?++|--|nan|0x([0-9a-f]{1,8}))(?![\w?.-])|−1\b", re.IGNORECASE)
_PLAIN_ROW = re.compile(r"-?\d{1,9}(?:(?:\s*+[,;]\s*+|\s++)-?\d{1,9})*+", re.ASCII)
_BETWEEN = re.compile(r"\s*+[,;]\s*+|\s++")


def respell(text: TextFile) -> None:
    """Make the text read as decimal numbers, with −1 for an erased symbol."""

    def decimal(lines: list[str]) -> list[str]:
        if not re.search("[?xXnN−-]", "".join(lines)):
            return lines
        return [_SPELLED.sub(lambda found: str(int(found[1] or "-1", 16)), line) for line in lines]

    text.head = decimal(text.head)
    text.batches = ((number, decimal(lines)) for number, lines in text.batches)


def starts_with_a_word(text: TextFile, layout: Layout) -> bool:
    """Tell whether the first line is one word and nothing else. A message may count up, as a header does."""
    first = next(filter(None, map(_bare, text.head)), "")
    if layout.transposed or layout.width == 1 or is_octave(text.head) or not _PLAIN_ROW.fullmatch(first):
        return False
    values = np.array(_BETWEEN.split(first), float)
    if len(values) != layout.width or not counts_up(values):
        return len(values) == layout.width
    if layout.name == "message" and len(text.head) > 1:
        note_counting_row(text.path)
    return layout.name == "message"


def symbol_lines(text: TextFile, layout: Layout) -> Iterator[Array]:
    """Yield the words of text that has one on each line. The last may be short, which no table allows."""

    def rows() -> Iterator[Row]:
        for number, line in text.lines():
            if line := _bare(line):
                fields = _BETWEEN.split(line) if "," in line or ";" in line else line.split()
                yield number, as_numbers(text.path, number, fields)

    return words_on_lines(text.path, rows(), layout)


def _bare(line: str) -> str:
    return without_comment(line).replace('"', "").strip().rstrip(",; \t")
