"""The one place where files are opened for reading as a stream, and where text is decoded into lines."""

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import chain, islice
from typing import Any

from ...runtime.errors import InputError, LimitError
from .atomic import PathLike

Line = tuple[int, str]
"""A line's number, and its text."""
Batch = tuple[int, list[str]]
"""The number of a line, and the text of it and the next ones."""

MAX_CHARACTERS = 2**27
BROKEN_CELL = r"#(?:N/A|[A-Z/0]+[!?])"
"""A spreadsheet's #NAME? or #N/A is a broken value, not a comment."""

_COMMENT = re.compile(rf"(?!{BROKEN_CELL})#.*|//.*|(?<![\d.])%.*")
_MAX_HELD_LINES = 2**22
_FIRST_BATCH, _LATER_BATCHES = 2**13, 2**18


class TextFile:
    """Text that is read once, so that it may come from a pipe. `head` has its first non-blank lines.

    `batches` stand in for the content of the file.
    """

    def __init__(self, path: PathLike, batches: Iterator[Batch] | None = None) -> None:
        self.path = path
        rest = batches or line_batches(path)
        first = list(islice(rest, 2))
        self.head = list(islice((line for _, batch in first for line in batch if line.strip()), 200))
        self.batches: Iterator[Batch] = chain(first, rest)

    def rewritten(self, change: Callable[[str], str]) -> "TextFile":
        """Return the text with each line changed. This one is used up."""
        return TextFile(self.path, batches=((first, list(map(change, lines))) for first, lines in self.batches))

    def lines(self) -> Iterator[Line]:
        """Yield every line."""
        return _one_by_one(self.batches)

    def all_lines(self) -> list[Line]:
        """Return every line, for a form that must be seen whole."""
        held, size = list[Batch](), 0
        for batch in self.batches:
            held.append(batch)
            size += sum(map(len, batch[1]))
            if size > MAX_CHARACTERS or batch[0] + len(batch[1]) > _MAX_HELD_LINES:
                raise LimitError(
                    f"{name_of(self.path)}: this form is limited to 2^27 characters and 2^22 lines; use CSV or .npy"
                )
        return list(_one_by_one(held))


def name_of(path: PathLike) -> str:
    """Return what messages call a file."""
    return "standard input" if path == "-" else str(path)


def counted(count: int, noun: str) -> str:
    """Return "1 word" or "2 words"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def fault(path: PathLike, line: int, cause: str) -> InputError:
    """Return the error for one line of a file."""
    return InputError(f"{name_of(path)}, line {line}: {cause}")


def opened(path: PathLike) -> AbstractContextManager[Any]:
    """Open a file as bytes, or standard input for "-"."""
    return nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb")


def first_bytes(path: PathLike) -> bytes:
    """Return the start of a file and leave it unread. A named pipe, which would lose it, gives nothing."""
    if path == "-":
        return sys.stdin.buffer.peek()[:4096] if hasattr(sys.stdin.buffer, "peek") else b""
    if os.path.exists(path) and not os.path.isfile(path):
        return b""
    with open(path, "rb") as stream:
        return stream.read(4096)


def line_batches(path: PathLike) -> Iterator[Batch]:
    """Yield the lines of a file, or of standard input for "-", in any Unicode encoding and line ending."""
    with opened(path) as source:
        buffered = source if hasattr(source, "peek") else io.BufferedReader(source)
        # A legacy code page can differ only in titles and comments, so such bytes are replaced.
        text = io.TextIOWrapper(buffered, encoding_of(buffered.peek(4)), errors="replace")
        number, size = 1, _FIRST_BATCH
        try:
            while chunk := text.read(size):
                end = text.readline(MAX_CHARACTERS)
                lines = (chunk + end).replace("\ufeff", "").removesuffix("\n").split("\n")
                if len(end) == MAX_CHARACTERS:
                    where = f"{name_of(path)}, line {number + len(lines) - 1}"
                    raise LimitError(f"{where}: longer than 2^27 characters; split it")
                if "\x1a" in chunk or "\x1a" in end:  # The end-of-file mark of DOS.
                    lines = [line.rstrip("\x1a") for line in lines]
                yield number, lines
                number, size = number + len(lines), _LATER_BATCHES
        finally:
            if not buffered.closed:
                text.detach()


def numbered_lines(path: PathLike) -> Iterator[Line]:
    """Yield the lines of `line_batches` one at a time."""
    return _one_by_one(line_batches(path))


def without_comment(line: str) -> str:
    """Drop what follows #, % or //, and Markdown's fences."""
    if line.lstrip().startswith(("```", "~~~")):
        return ""
    if "#" in line or "%" in line or "//" in line:
        return "" if line.lstrip(' \t"').startswith(("# ", "% ")) else _COMMENT.sub("", line)
    return line


def encoding_of(start: bytes) -> str:
    """Go by the byte-order mark, or else by where the first ASCII character has its zero bytes."""
    for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        first = codecs.decode(start[:4], name, "ignore")[:1]
        if first == "\ufeff" or "\0" < first < "\x80":
            return name
    return "utf-8"


def is_text(start: bytes) -> bool:
    """Tell whether the start of a file is free of the control characters that binary data has."""
    return not re.search(r"[\x00-\x08\x0e-\x19]", start.decode(encoding_of(start), "ignore"))


def _one_by_one(batches: Iterable[Batch]) -> Iterator[Line]:
    for first, lines in batches:
        yield from enumerate(lines, start=first)
