"""Cutting a stream of values into words, and holding a stream back until its end has been seen."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import InputError
from ..files.atomic import PathLike
from ..files.text import counted, name_of

VALUES_AT_ONCE = 2**19


@dataclass(frozen=True)
class Layout:
    """A word has `width` values, which are each a bit or a symbol. If `transposed`, the words are the columns.

    The last word may have one of the `short` widths. `name` is what errors call a word.
    """

    width: int
    transposed: bool = False
    unit: str = "bit"
    short: range = range(0)
    name: str = "word"

    def holds(self, count: int) -> bool:
        """Tell whether so many values are whole words, and perhaps a short last one."""
        return count % self.width == 0 or count % self.width in self.short

    def __str__(self) -> str:
        return f"a {self.name} has {counted(self.width, self.unit)}"


class LeftOver(InputError):
    """A file ends in `spare` values that are too few for a shortened word."""

    spare = 0


def whole_words(path: PathLike, pieces: Iterable[Array], layout: Layout) -> Iterator[Array]:
    """Yield the values of `pieces` as blocks with a word in each row. A short last word has a block to itself."""
    held: list[Array] = []
    count, waiting, width = 0, 0, layout.width
    for piece in pieces:
        held.append(piece.ravel())
        count, waiting = count + piece.size, waiting + piece.size
        if not layout.transposed and waiting >= width and (waiting >= VALUES_AT_ONCE or len(held) >= 2**14):
            values, waiting = np.concatenate(held), waiting % width
            yield values[: len(values) - waiting].reshape(-1, width)
            held = [values[len(values) - waiting :]]
    found = "its one value is" if count == 1 else f"its {count} values are"
    problem = f"{name_of(path)}: {found} not a whole number of {width}-{layout.unit} {layout.name}s"
    if count % width and not layout.short:
        raise InputError(problem)
    if waiting:
        values, last = np.split(np.concatenate(held), [waiting - waiting % width])
        if len(values):
            yield values.reshape(width, -1).T if layout.transposed else values.reshape(-1, width)
        if len(last) in layout.short:
            yield last[None]
        elif len(last):
            error = LeftOver(f"{problem}, and the last {len(last)} cannot be a shortened one")
            error.spare = len(last)
            raise error


class Spool:
    """Arrays that wait in a temporary file, so that memory stays bounded even if they come from a pipe."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self.arrays, self.values = file, 0, 0

    def add(self, array: Array) -> None:
        """Keep an array."""
        np.save(self._file, array, allow_pickle=False)
        self.arrays += 1
        self.values += array.size

    def replay(self) -> Iterator[Array]:
        """Yield the arrays in their order."""
        self._file.seek(0)
        for _ in range(self.arrays):
            yield np.load(self._file, allow_pickle=False)


@contextmanager
def spool() -> Iterator[Spool]:
    """Yield an empty spool. A small one never touches the disk."""
    with tempfile.SpooledTemporaryFile(2**22) as file:
        yield Spool(file)
