"""Tables and numbers on the terminal."""

from collections.abc import Iterable, Sequence
from itertools import groupby

WIDTH = 80


def print_lines(lines: Iterable[str]) -> None:
    """Stream lines to standard output."""
    for line in lines:
        print(line)


def columns(rows: Sequence[Sequence[object]], left: Sequence[int] = (0,), gap: int = 2) -> list[str]:
    """Align cells to the right, or to the left in the listed columns. Nothing is cut or wrapped."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        (" " * gap)
        .join(cell.ljust(widths[i]) if i in left else cell.rjust(widths[i]) for i, cell in enumerate(row))
        .rstrip()
        for row in cells
    ]


def counted(number: int, noun: str) -> str:
    """Write "1 word" or "2 words"."""
    return f"{number} {noun}{'s' * (number != 1)}"


def ranges(numbers: Iterable[int], most: int, rest: str = "") -> str:
    """Write rising 0-based numbers as "1-3, 7", counting from 1. After the `most` ranges come dots and `rest`."""
    runs = ([number + 1 for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    parts = [str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs]
    shown = ", ".join(parts[:most])
    return shown if len(parts) <= most else f"{shown} …{rest}"
