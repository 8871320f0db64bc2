"""Tells which form a table of numbers has as text, and reads it."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import InputError
from .printed.displays import is_display, is_sparse_display, read_display, read_sparse_display
from .printed.literals import is_literal, read_literal
from .printed.transcripts import is_transcript, split_transcript
from .rows import Block, Counting, is_data, plain_table
from .saved.octave import is_octave, read_octave
from .text import TextFile, counted, fault, name_of, without_comment


def table_blocks(
    text: TextFile, variable: str, usual_name: str, *, matrix: bool = False, counting: Counting = "header"
) -> Iterator[Block]:
    """Yield rows of one length. Of several arrays, `variable` or else `usual_name` is read.

    In a `matrix`, 0110 is a row of bits. Only a plain table is streamed.
    """
    read = partial(_print_or_table, usual_name=usual_name, matrix=matrix, counting=counting)
    if is_octave(text.head):
        return _of_one_width(text, [read_octave(text.path, text.all_lines(), variable, usual_name)])
    if variable:
        raise InputError(f"{text.path} is plain text, which has no variable {variable!r}")
    return _from_transcript(text, read) if is_transcript(text.head) else read(text)


def _print_or_table(text: TextFile, usual_name: str, matrix: bool, counting: Counting) -> Iterator[Block]:
    blocks: Iterable[Block]
    if is_sparse_display(text.head):
        blocks = [read_sparse_display(text.path, text.all_lines())]
    elif is_literal(text.head):
        blocks = read_literal(text.path, text.all_lines(), usual_name, matrix=matrix)
    elif is_display(text.head):
        blocks = read_display(text.path, text.all_lines(), bit_strings=matrix, counting=counting)
    else:
        blocks = plain_table(text.path, text.batches, bit_strings=matrix, counting=counting)
    return _of_one_width(text, blocks)


def _from_transcript(text: TextFile, read: Callable[[TextFile], Iterator[Block]]) -> Iterator[Block]:
    """Read what the console showed, or else what was typed. If both are arrays, they must agree."""
    lines = text.all_lines()
    commands, answers = split_transcript(lines)
    typed_text, shown_text = (TextFile(text.path, iter([(lines[0][0], part)])) for part in (commands, answers))
    start = next((index for index, line in enumerate(commands) if line.strip()), 0)
    if not any(without_comment(line).strip() for line in answers[start:]) and not any(map(is_data, answers)):
        return read(typed_text)
    shown = list(read(shown_text))
    if shown and any("[" in line for line in commands):
        try:
            agree = np.array_equal(_stacked(read(typed_text)), _stacked(shown))
        except InputError:  # The commands compute something. One row may be no more than a rank or a syndrome.
            agree = len(_stacked(shown)) > 1
        if not agree:
            raise InputError(f"{name_of(text.path)}: the array that is shown is not the one typed; keep only one")
    return iter(shown)


def _stacked(blocks: Iterable[Block]) -> Array:
    return np.concatenate([values for _, values in blocks] or [np.empty((0, 0))])


def _of_one_width(text: TextFile, blocks: Iterable[Block]) -> Iterator[Block]:
    width = None
    for numbers, values in blocks:
        if width is None:
            width = values.shape[1]
        if values.shape[1] != width:
            raise fault(text.path, numbers[0], f"{counted(values.shape[1], 'value')}, but the first row has {width}")
        if values.size:
            yield numbers, values
