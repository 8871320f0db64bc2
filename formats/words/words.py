"""Words as numbers in arrays and in text, a block at a time."""

import re
from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import InputError
from ..files.atomic import PathLike, split_variable
from ..files.rows import Block, Counting, counts_up, without_index
from ..files.saved.arrays import open_array
from ..files.tables import table_blocks
from ..files.text import TextFile, counted, fault, name_of
from .digits import bit_string_blocks, has_pandas_header, is_bit_strings
from .streams import VALUES_AT_ONCE, Layout, spool, whole_words
from .symbols import respell, starts_with_a_word, symbol_lines

NOT_AN_LLR = "is NaN; give an erasure the LLR 0, or use --input bits or --input symbols, where NaN is an erasure"


def number_blocks(path: PathLike, layout: Layout, usual_name: str = "llr") -> Iterator[Array]:
    """Yield the words of a file: one a row, one a column if the layout is transposed, or all in one row or column.

    `usual_name` is "llr", "bits" or "symbols": what the numbers are, and the variable to prefer.
    """
    if (array := open_array(path, usual_name)) is not None:
        return _array_blocks(array, path, layout)
    file, variable = split_variable(path)
    text = TextFile(file)
    if layout.unit == "symbol":
        respell(text)
        if starts_with_a_word(text, layout):
            return symbol_lines(text, layout)
    elif is_bit_strings(text.head, known_to_be_bits=usual_name == "bits") or (
        usual_name == "bits" and _starts_with_spaced_bits(text, layout)
    ):
        return bit_string_blocks(text, layout)
    rows = _text_rows(text, variable, usual_name, layout)
    if layout.transposed:
        rows = _one_row_a_value(file, list(rows), layout)
    elif has_pandas_header(text.head) and layout.name != "message":
        rows = _without_pandas_header(rows, layout.width)
    return whole_words(file, rows, layout)


def _starts_with_spaced_bits(text: TextFile, layout: Layout) -> bool:
    fields = re.split(r"[\s,]+", text.head[0].strip()) if text.head and not layout.transposed else []
    return len(fields) > 2 and layout.holds(len(fields)) and set(fields) <= {"0", "1", "?"}


def _array_blocks(array: Callable[[], Array], path: PathLike, layout: Layout) -> Iterator[Array]:
    width = layout.width

    def words() -> Array:
        values = array().T if layout.transposed else array()
        if values.shape[-1:] == (width,):
            return np.atleast_2d(values)
        if values.size in values.shape and values.size % width == 0:
            return values.reshape(-1, width)
        remedy = ""
        if values.shape[:1] == (width,) and not layout.transposed:
            remedy = "; for one word a column, use --transpose"
        elif layout.unit == "bit" and values.dtype.kind in "iu":
            remedy = "; for symbols, use --input symbols"
        raise InputError(f"{path} has the shape {values.shape}, but {layout}{remedy}")

    shape = array().shape
    if (size := int(np.prod(shape))) in shape and size % width in layout.short:
        yield from whole_words(path, [array()], layout)
        return
    batch = words().shape[:-1]
    count, step = int(np.prod(batch)), max(1, VALUES_AT_ONCE // width)
    for start in range(0, count, step):
        # Mapping afresh lets go of the pages already read.
        yield words()[np.unravel_index(np.arange(start, min(start + step, count)), batch)]


def _text_rows(text: TextFile, variable: str, usual_name: str, layout: Layout) -> Iterator[Array]:
    count = 0
    counting: Counting = "header"
    if layout.unit == "symbol":  # People do send 1, 2, 3, …. Of columns, the height tells whether there is a header.
        counting = "data" if layout.name == "message" or layout.transposed else "doubtful"
    blocks = table_blocks(text, variable, usual_name, counting=counting)
    if layout.width != 2 and not layout.transposed:
        blocks = _column_without_index(text.path, blocks)
    for numbers, values in blocks:
        if usual_name == "llr" and (broken := np.isnan(values)).any():
            row, column = np.argwhere(broken)[0]
            raise fault(text.path, numbers[row], f"value {column + 1} {NOT_AN_LLR}")
        count += len(values)
        found = values.shape[1]
        if found not in (1, layout.width) and (count > 1 or not layout.holds(found)) and not layout.transposed:
            remedy = "put one word a row (or use --transpose), and separate decimal commas by semicolons"
            if layout.unit == "bit" and values.min() >= 0:
                remedy = f"for symbols use --input symbols or --input hex, or else {remedy}"
            raise fault(text.path, numbers[0], f"{found} values, but {layout}; {remedy}")
        yield values


def _column_without_index(path: PathLike, blocks: Iterator[Block]) -> Iterator[Block]:
    """Two columns cannot be words, but can be an index and its values."""
    for first in blocks:
        top_row, blocks = first[1][0], chain([first], blocks)
        has_index = len(top_row) == 2 and counts_up(top_row[:1])
        return without_index(path, blocks, int(top_row[0])) if has_index else blocks
    return blocks


def _one_row_a_value(path: PathLike, rows: list[Array], layout: Layout) -> Iterator[Array]:
    """Check the height of words that are columns. A row too many may number them."""
    count = sum(map(len, rows))
    if count == layout.width + 1 and counts_up(rows[0][0]) and (rows[0][0, 0] == 0 or rows[0].shape[1] > 2):
        rows[0] = rows[0][1:]
    elif count not in (0, layout.width):
        raise InputError(f"{name_of(path)} has {counted(count, 'row')}, but {layout}")
    return iter(rows)


def _without_pandas_header(rows: Iterator[Array], width: int) -> Iterator[Array]:
    """pandas heads an unnamed column with 0. Only the count of the values tells that from an erasure."""
    with spool() as held:
        for values in rows:
            held.add(values)
        pieces = held.replay()
        if held.values % width == 1:
            pieces = chain([next(pieces)[1:]], pieces)
        yield from pieces
