"""The sparse text formats for binary matrices: MacKay's alist, and MatrixMarket."""

from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import InputError
from ..files.atomic import PathLike
from ..files.rows import Row, integers, numeric_rows
from ..files.sizes import from_entries, require_size
from ..files.text import TextFile, counted, fault


def read_alist(path: PathLike) -> Array:
    """Read an alist, padded or not, with or without its degree lines and row lists."""
    source = numeric_rows(TextFile(path))
    _, (columns, checks) = _header(path, source, 2, "the numbers of columns and of rows", by_columns=True)
    _, widest = _header(path, source, 2, "the largest column and row weights")
    rows = list(source)
    has_degrees = len(rows) > 1 and (len(rows[0][1]), len(rows[1][1])) == (columns, checks)
    try:
        if has_degrees or len(rows) > columns:
            return _with_degrees(path, rows, columns, checks)
    except InputError:
        if len(rows) != columns or columns > widest[0]:  # Else the first two may be column lists after all.
            raise
    if len(rows) != columns:
        raise InputError(
            f"{path}: the header declares {columns} columns, but has only {counted(len(rows), 'line')} below it"
        )
    matrix = np.zeros((columns, checks), np.uint8)
    for column, row in zip(matrix, rows, strict=True):
        column[_indices(path, row, checks)] = 1
    if (found := [int(matrix.sum(axis=axis).max(initial=0)) for axis in (1, 0)]) > widest or found[1] > widest[1]:
        raise InputError(f"{path}: the largest column and row weights are {found}, but the header says {widest}")
    return matrix.T


def alist_lines(matrix: Array) -> Iterator[str]:
    """Write a padded alist."""
    sides = matrix.T, matrix
    weights = [side.sum(axis=1, dtype=int) for side in sides]
    widest = [int(side.max()) for side in weights]
    for numbers in (matrix.shape[::-1], widest, *weights):
        yield " ".join(map(str, numbers))
    for side, width in zip(sides, widest, strict=True):
        for line in side:
            ones = (np.flatnonzero(line) + 1).tolist()
            yield " ".join(map(str, ones + [0] * (max(width, 1) - len(ones))))


def read_matrix_market(path: PathLike, banner: str, *, signed: bool) -> Array:
    """Read a general or symmetric matrix of zeros and ones, as coordinates or an array. If `signed`, −1 is 1."""
    words = banner.lower().split()
    layout, kind, symmetry = words[2:5] if len(words) >= 5 else ("", "", "")
    if layout not in ("coordinate", "array") or kind == "complex" or symmetry not in ("general", "symmetric"):
        raise fault(path, 1, "expected a banner such as %%MatrixMarket matrix coordinate integer general")
    source, symmetric = numeric_rows(TextFile(path)), symmetry == "symmetric"
    line, size = _header(path, source, 3 if layout == "coordinate" else 2, "the size of the matrix", by_columns=False)
    checks, columns = size[:2]
    if symmetric and checks != columns:
        raise InputError(f"{path}: a symmetric matrix must be square, not {checks} × {columns}")
    cells = ((i + 1, j + 1) for j in range(columns) for i in range(j if symmetric else 0, checks))
    whole = checks * (checks + 1) // 2 if symmetric else checks * columns
    declared = size[2] if layout == "coordinate" else whole

    def entries() -> Iterator[Row]:
        for count, (number, values) in enumerate(source, start=1):
            if count > declared:
                raise fault(path, number, f"there are more entries than the {declared} that are declared")
            entry = np.append(next(cells), values) if layout == "array" else values
            entry = np.append(entry, 1) if kind == "pattern" else entry
            if len(entry) == 3 and entry[2] not in (0, 1, -1 if signed else 1):
                remedy = "; if it means 1, add the line % Field: GF(2)" if entry[2] == -1 else ""
                raise fault(path, number, f"an entry must be 0 or 1, not {entry[2]:g}{remedy}")
            yield number, entry

    matrix = (from_entries(path, line, (checks, columns), declared, entries())[1] != 0).view(np.uint8)
    return matrix | matrix.T if symmetric else matrix


def matrix_market_lines(matrix: Array) -> Iterator[str]:
    """Write MatrixMarket coordinates."""
    yield "%%MatrixMarket matrix coordinate integer general"
    yield f"{matrix.shape[0]} {matrix.shape[1]} {np.count_nonzero(matrix)}"
    for i, row in enumerate(matrix, start=1):
        yield from (f"{i} {j + 1} 1" for j in np.flatnonzero(row).tolist())


def _header(
    path: PathLike, source: Iterator[Row], count: int, meaning: str, by_columns: bool | None = None
) -> tuple[int, list[int]]:
    """Return a line's number and its `count` integers. For a size, `by_columns` tells whether columns come first."""
    row = next(source, None)
    if row is None:
        raise InputError(f"{path}: the file ends before {meaning}")
    numbers = integers(path, row)
    if len(numbers) != count:
        raise fault(path, row[0], f"expected {count} numbers ({meaning}), not {len(numbers)}")
    if by_columns is not None:
        require_size(f"{path}, line {row[0]}", *(numbers[::-1] if by_columns else numbers[:2]))
    return row[0], numbers


def _with_degrees(path: PathLike, rows: list[Row], columns: int, checks: int) -> Array:
    for row, count, side in zip(rows, (columns, checks), ("column", "row"), strict=False):
        if len(row[1]) != count:
            raise fault(
                path, row[0], f"expected the weights of {count} {side}s, but found {counted(len(row[1]), 'number')}"
            )
    if len(rows) < 2:
        raise InputError(f"{path}: the file ends before the row weights")
    # An empty list is a blank line or a line of zeros, so the weights tell whose list comes next.
    lists = [row for row in rows[2:] if row[1].any()][::-1]
    matrix = _lists(path, lists, rows[0], checks, "column").T
    if lists:
        again = _lists(path, lists, rows[1], columns, "row")
        if len(differing := np.argwhere(again != matrix)):
            i, j = differing[0] + 1
            lines = [row[0] for row in rows[2:] if row[1].any()]
            line = lines[np.count_nonzero(rows[0][1]) + np.count_nonzero(rows[1][1][: i - 1])]
            raise fault(path, line, f"the list of row {i} and that of column {j} disagree")
    if lists:
        raise fault(path, lists[-1][0], "there are more lists than the header declares")
    if not np.array_equal(matrix.sum(axis=1), rows[1][1]):
        raise fault(path, rows[1][0], "these row weights disagree with the column lists")
    return matrix


def _lists(path: PathLike, stack: list[Row], weights: Row, size: int, side: str) -> Array:
    lines = np.zeros((len(weights[1]), size), np.uint8)
    for index, weight in enumerate(integers(path, weights)):
        if not weight:
            continue
        if not stack:
            raise InputError(f"{path}: the file ends before the list of {side} {index + 1}")
        ones = _indices(path, row := stack.pop(), size)
        if len(ones) != weight:
            raise fault(path, row[0], f"{side} {index + 1} lists {len(ones)} ones, but line {weights[0]} says {weight}")
        lines[index, ones] = 1
    return lines


def _indices(path: PathLike, row: Row, size: int) -> list[int]:
    listed = integers(path, row)
    ones = [index - 1 for index in listed if index]
    if max(listed) > size or len(set(ones)) < len(ones) or 0 in listed[: len(ones)]:
        raise fault(path, row[0], f"expected distinct indices from 1 to {size}, and zeros only as padding")
    return ones
