"""The limit on an array whose size a file declares, and arrays that are listed by their non-zero entries."""

from collections.abc import Iterable

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import LimitError
from .atomic import PathLike
from .rows import Block, Row
from .text import counted, fault, name_of

MAX_ENTRIES = 2**28


def require_size(where: str, rows: int, columns: int) -> None:
    """Refuse a declared size that is too large to hold."""
    if max(rows, 1) * max(columns, 1) > MAX_ENTRIES:
        raise LimitError(f"{where}: a matrix of {rows} × {columns} is past the limit of 2^28 entries")


def declared_at(line: int, matrix: Array) -> Block:
    """Return a matrix whose rows are not lines, so that messages name the line that declares it."""
    return np.broadcast_to(line, len(matrix)), matrix


def from_entries(
    path: PathLike, line: int, shape: tuple[int, int], count: int, entries: Iterable[Row], base: int = 1
) -> Block:
    """Fill the matrix that `line` declares from `count` triples: a row and a column from `base`, and a value."""
    require_size(f"{name_of(path)}, line {line}", *shape)
    cells: dict[tuple[int, int], float] = {}
    for number, entry in entries:
        if len(entry) != 3:
            raise fault(path, number, f"expected a row, a column and a value, not {counted(len(entry), 'number')}")
        row, column, value = entry.tolist()
        place = row - base, column - base
        if not all(index.is_integer() and 0 <= index < size for index, size in zip(place, shape, strict=True)):
            raise fault(path, number, f"the entry does not lie within {shape[0]} × {shape[1]}")
        if place in cells:
            raise fault(path, number, "the entry stands twice")
        cells[int(place[0]), int(place[1])] = value
    if len(cells) != count:
        raise fault(path, line, f"{count} entries are declared, but the list ends after {len(cells)}")
    matrix = np.zeros(shape, np.int8 if set(cells.values()) <= {-1, 0, 1} else float)
    for cell, value in cells.items():
        matrix[cell] = value
    return declared_at(line, matrix)
