"""Blocks as plain text."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from .blocks import Block, Items, Table, Text

WIDTH = 80
_NARROWEST = 16
_GAP = "  "
_BREAK = r"(?= )(?<! )|(?<=,)|(?<=\))(?=\()|(?<=[\d)])(?=[+-]\d*\*?E)"


def wrapped(text: str, width: int) -> list[str]:
    """Break lines after spaces and commas, and between cycles. A piece that is too long even so is cut.

    A tuple is broken only if no line can hold it.
    """
    if len(text) <= width:
        return [text]
    piece, rest_of_tuple = rf".{{1,{width}}}", rf"(?<=,)(?:[-\w,]|(?<=,) ){{1,{width}}}[)\]]"
    line = rf"(?=\S)({piece}(?:$|{_BREAK})(?!{rest_of_tuple})|{piece}(?:{_BREAK})|{piece})"
    return re.findall(line, " ".join(text.splitlines()))


def hanging(first: str, text: str) -> list[str]:
    """Wrap a text beside a label."""
    lines = wrapped(text, WIDTH - len(first))
    return [first + lines[0], *(" " * len(first) + line for line in lines[1:])]


def as_text(blocks: Iterable[Block]) -> Iterator[str]:
    """Lay blocks out within 80 columns, with an empty line before each that does not follow a colon."""
    introduced = False
    for block in blocks:
        if not introduced:
            yield ""
        introduced = isinstance(block, Text) and block.plain.endswith(":")
        if isinstance(block, Table):
            yield from _table_as_text(block)
        elif isinstance(block, Items):
            for entry in block.entries:
                first, *rest = (part for line in entry.plain.split("\n") for part in wrapped(line, WIDTH - 6))
                yield f"  {first}"
                yield from (f"      {line}" for line in rest)
        else:
            yield from wrapped(block.plain, WIDTH)


def _table_as_text(table: Table) -> Iterator[str]:
    rows = [[cell.plain for cell in row] for row in (*table.headings, *table.rows)]
    widths = [len(_GAP) + max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, panel in enumerate(table.panels(widths, WIDTH, _NARROWEST)):
        if number:
            yield ""
        most = table.widest_allowed(widths, panel, WIDTH)
        sizes = [int(widths[c] if table.alignment[c] == "r" else min(widths[c], most)) - len(_GAP) for c in panel]
        sides = [">" if table.alignment[column] == "r" else "<" for column in panel]
        template = "".join(f"{_GAP}{{:{side}{size}}}" for side, size in zip(sides, sizes, strict=True))
        for row in rows:
            cells = [wrapped(row[column], size) for column, size in zip(panel, sizes, strict=True)]
            yield "\n".join(template.format(*parts).rstrip() for parts in zip_longest(*cells, fillvalue=""))
