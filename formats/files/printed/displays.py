"""Matrices as consoles show them without brackets: in panels of columns, with dots for zeros, or entry by entry."""

import re
from collections.abc import Iterator

import numpy as np

from ....runtime.errors import InputError
from ..atomic import PathLike
from ..rows import ELIDED, ELISION, Block, Counting, as_numbers, is_data, plain_table
from ..sizes import from_entries
from ..text import Line, counted, fault, name_of
from .dialects import has_block_comment, plain_lines, plain_values

_ROWS, _COLUMNS, _COUNT = (rf"(?P<{name}>[0-9]{{1,18}})" for name in ("rows", "columns", "count"))
_SIZE = re.compile(
    rf"\s*+(?:\w++ ?= ?)?{_ROWS}[×x]{_COLUMNS}"
    r"(?: (?:logical|u?int\d+|single|double|\w*Matrix\w*[{:]|\w*Array{|adjoint|transpose)|\s*+$)"
)
PANEL = re.compile(r"\s*+Columns? ([0-9]{1,9})(?: (?:through|and|to) ([0-9]{1,9}))?:?\s*+")
_DOT = re.compile(r"(?<!\S)[.⋅](?!\S)")
_SCALE = re.compile(r"\s*+1\.0+e[-+]\d+ \*\s*+")
_ENTRY = re.compile(r"\s*+\(\s*+(\d++)\s*+,\s*+(\d++)\s*+\)\s++(?:->\s*+)?([-+]?\d\S*+|True)\s*+")
# The header of a sparse matrix in MATLAB, Octave and scipy, and the number of its first row.
_SPARSE_HEADERS = [
    (re.compile(rf"\b{_ROWS}[×x]{_COLUMNS} sparse [a-z ]{{1,30}}\({_COUNT} nonzero"), 1),
    (re.compile(rf"Sparse \(rows = {_ROWS}, cols = {_COLUMNS}, nnz = {_COUNT}"), 1),
    (re.compile(rf"with {_COUNT} stored elements and shape \({_ROWS}, {_COLUMNS}\)"), 0),
]


def is_sparse_display(head: list[str]) -> bool:
    """Tell whether the lines are entries such as (1,2) 1."""
    return any(map(_ENTRY.fullmatch, head))


def read_sparse_display(path: PathLike, lines: list[Line]) -> Block:
    """Read the entries below a header that states the size."""
    start = next(index for index, (_, line) in enumerate(lines) if _ENTRY.fullmatch(line))
    entries = []
    for number, line in lines[start:]:
        if entry := _ENTRY.fullmatch(line):
            entries.append((number, as_numbers(path, number, plain_values(" ".join(entry.groups())).split())))
        elif line.split() == [":", ":"] or ELISION.search(line):
            raise fault(path, number, ELIDED)
        elif line.strip():
            raise fault(path, number, "expected an entry such as (1,2) 1")
    for number, line in lines[:start]:
        for header, base in _SPARSE_HEADERS:
            if size := header.search(line):
                shape = int(size["rows"]), int(size["columns"])
                return from_entries(path, number, shape, int(size["count"]), entries, base)
    raise InputError(f"{name_of(path)} lists the entries of a sparse matrix, but not its size; print the full matrix")


def is_display(head: list[str]) -> bool:
    """Tell whether the lines have more to them than a plain table has."""
    for line in head[:30]:
        start = line[:400]
        if _SIZE.match(start) or PANEL.fullmatch(start) or _SCALE.fullmatch(start) or line.endswith("\\"):
            return True
        rewritten = _DOT.sub("0", plain_values(start))
        if rewritten != start and is_data(rewritten):
            return True
    return has_block_comment(head)


def read_display(path: PathLike, lines: list[Line], *, bit_strings: bool, counting: Counting) -> Iterator[Block]:
    """Yield the matrix, with its panels side by side, after checking it against the sizes that are shown."""
    stated = None
    headings: list[tuple[int, int, int]] = []
    panels: list[list[Line]] = [[]]
    for number, line in _with_zeros(path, [(number, plain_values(line)) for number, line in plain_lines(lines)]):
        if _SCALE.fullmatch(line):
            raise fault(path, number, "the values below are scaled and rounded; save them, as with writematrix")
        if stated is None and (size := _SIZE.match(line)):
            stated = number, int(size["rows"]), int(size["columns"])
        elif heading := PANEL.fullmatch(line):
            if headings:
                panels.append([])
            headings.append((number, int(heading[1]), int(heading[2] or heading[1])))
        else:
            panels[-1].append((number, line))
    blocks = [_panel(path, panel, bit_strings=bit_strings, counting=counting) for panel in panels]
    numbers, width = blocks[0][0], 0
    for (number, first, last), (_, values) in zip(headings, blocks, strict=False):
        if first != width + 1 or values.shape != (len(numbers), last - width):
            raise fault(
                path,
                number,
                f"expected columns {width + 1} to {last} of {counted(len(numbers), 'row')} below this line",
            )
        width = last
    matrix = np.hstack([values for _, values in blocks])
    if stated is not None and matrix.shape != stated[1:]:
        shown = f"{len(matrix)} × {matrix.shape[1]}"
        raise fault(path, stated[0], f"the size is {stated[1]} × {stated[2]}, but {shown} values follow")
    yield numbers, matrix


def _with_zeros(path: PathLike, lines: list[Line]) -> Iterator[Line]:
    """Write the dots of GAP and Julia as zeros. Beside real zeros they stand for entries that are left out."""
    rows = [line for _, line in lines if re.fullmatch(r"[\s\d.⋅]++", line)]
    has_zeros = any("0" in line.split() for line in rows)
    for number, line in lines:
        if re.search(r"[⋮⋱]", line) or (has_zeros and _DOT.search(line) and is_data(_DOT.sub("0", line))):
            raise fault(path, number, ELIDED)
        yield number, _DOT.sub("0", line)


def _panel(path: PathLike, lines: list[Line], *, bit_strings: bool, counting: Counting) -> Block:
    blocks = list(
        plain_table(path, [(number, [line]) for number, line in lines], bit_strings=bit_strings, counting=counting)
    )
    if not blocks:
        raise InputError(f"{name_of(path)}: a heading has no rows of numbers below it")
    for numbers, values in blocks:
        if values.shape[1] != blocks[0][1].shape[1]:
            raise fault(
                path, numbers[0], f"{counted(values.shape[1], 'value')}, but the first row has {blocks[0][1].shape[1]}"
            )
    return [numbers[0] for numbers, _ in blocks], np.vstack([values for _, values in blocks])
