"""A matrix as text with all its entries, and perhaps a line with its size above them."""

import re
import warnings

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import InputError
from ..files.rows import is_data
from ..files.saved.octave import is_octave
from ..files.sizes import require_size
from ..files.tables import table_blocks
from ..files.text import TextFile, fault, without_comment
from .pasted import as_plain_text

_SHIFT = re.compile(r"(?<![\w.])(?:-1?|[2-9]|[1-9]\d+)(?![\w.])")
_USE_QC = (
    "if this is a base graph, its exponents need a .qc file, whose first line has the columns, rows and circulant size"
)


def starts_like_an_alist(text: TextFile) -> bool:
    """Tell whether the first two lines of numbers are a size and two weights."""
    size, rows = _size_line(text), [_numbers(line) for line in text.head if is_data(line)]
    if not size or min(size) < 2:
        return False
    return len(rows) < 2 or (len(rows[1]) == 2 and (len(bits := "".join(rows[1])) == 2 or len(bits) not in size))


def read_dense(text: TextFile, variable: str, usual_name: str, *, signed: bool) -> tuple[range, Array]:
    """Return the lines from the first row to the last, and the matrix. If it is `signed`, −1 is 1."""
    size, size_line = _size_line(text), next(filter(is_data, text.head), "")
    if size:
        unseen = iter([""])
        text = text.rewritten(lambda line: next(unseen, line) if line == size_line else line)
    text = text if is_octave(text.head) else as_plain_text(text)
    start, blocks, count = 0, list[Array](), 0
    try:
        for numbers, values in table_blocks(text, variable, usual_name, matrix=True):
            count += len(values)
            require_size(f"{text.path}, line {numbers[-1]}", count, values.shape[1])
            if (wrong := (values != 0) & ((abs(values) if signed else values) != 1)).any():
                row, column = np.unravel_index(wrong.argmax(), wrong.shape)
                raise fault(text.path, numbers[row], f"value {column + 1} is {values[row, column]:g}, not 0 or 1")
            start = start or int(numbers[0])
            blocks.append((values != 0).view(np.uint8))
    except InputError as error:
        if not (re.search(r"value|only text", str(error)) and _has_shifts(text)):
            raise
        raise InputError(f"{error}; {_USE_QC}") from None
    if not blocks:
        raise InputError(f"{text.path} holds no rows of numbers")
    matrix = np.concatenate(blocks)
    if size:
        _compare(text, size, *matrix.shape, as_checks=usual_name == "H")
    return range(start, int(numbers[-1]) + 1), matrix


def _compare(text: TextFile, size: list[int], rows: int, columns: int, *, as_checks: bool) -> None:
    """Accept a size line with the rows and columns in either order, or with the length and dimension."""
    if size == [rows, columns] or (as_checks and size == [columns, columns - rows]):
        return
    if size != [columns, rows]:
        raise InputError(f"{text.path}: the size {size[0]} × {size[1]} is stated, but {rows} × {columns} values follow")
    if as_checks:
        warnings.warn(
            f"{text.path}: the size line is read as {columns} bits and {rows} checks; "
            f"if {rows} is the dimension, use --generator-matrix (generator_matrix=True)",
            stacklevel=5,
        )


def _has_shifts(text: TextFile) -> bool:
    rows = [line[:2000] for line in map(without_comment, text.head) if not re.search(r"[A-Za-z]{3}", line)]
    shifts = _SHIFT.findall(" ".join(rows))
    return len(shifts) > 2 or "-1" in shifts


def _size_line(text: TextFile) -> list[int]:
    """Return the first line of numbers if it has two whole ones, which cannot be bits or groups of bits."""
    rows = [_numbers(line) for line in text.head if is_data(line)]
    if is_octave(text.head) or not rows or len(rows[0]) != 2:
        return []
    if not all(re.fullmatch(r"\d{1,18}(\.\d*)?(e\+?0?\d)?", word) for word in rows[0]):
        return []
    widths = {tuple(map(len, row)) for row in rows[:2]}
    size = [int(float(word)) for word in rows[0]]
    return size if max(size) > 1 and (len(widths) > 1 or "".join(rows[0]).strip("01")) else []


def _numbers(line: str) -> list[str]:
    return re.findall(r'[^][\s,;"|]+', without_comment(line)[:2000])
