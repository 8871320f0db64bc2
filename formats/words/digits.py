"""Words as strings of digits: bits such as 0110, and hexadecimal."""

import re
import warnings
from collections.abc import Iterable, Iterator

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.packing import byte_type
from ...runtime.errors import InputError
from ..files.atomic import PathLike
from ..files.rows import Row, has_decimal_commas
from ..files.text import TextFile, counted, fault, name_of, without_comment
from .streams import Layout, whole_words

_BETWEEN_BITS = re.compile(r"""(?:[\s,;_"']|\b0b(?=[01]))++""")
_BETWEEN_HEX = re.compile(r"""(?:\b0[xX]|\\x|^\s*+b(?=["'])|(?<=[\w?]{2})-(?=[\w?]{2})|[\s,;:"'\[\]{}])++""")
_HEX_RUN = re.compile("[0-9a-fA-F]++")
_ERASED_HEX = re.compile(r"(?<![\w?])(?:[-−]1|--|nan)(?![\w?])", re.IGNORECASE)
_PYTHON_BYTES = re.compile(r"""\s*+(?:bytearray\()?b(["'])((?:[ -\[\]-~]|\\x[0-9a-fA-F]{2}|\\[\\'"nrt])*)\1\)?\s*+""")
# A line of xxd, and of hexdump -C: an offset, the digits, and the same bytes as text.
_DUMP = re.compile(r"([0-9a-f]{7,8})(?:: ((?:[0-9a-f]++ )++)(?: .*)?|  ([0-9a-f ]++)\|.*\|)", re.IGNORECASE)
_DUMP_ALL = "dump all the bytes, with hexdump -Cv, or with xxd without -a"


def has_pandas_header(head: list[str]) -> bool:
    """Tell whether the first line is 0, which pandas puts above an unnamed column. It may also be a value."""
    return bool(head) and head[0].strip('" ') == "0"


def looks_hexadecimal(start: str) -> bool:
    """Tell hexadecimal text by a letter in its last line, since a header such as b0,b1 has such digits too."""
    start = re.sub(r"\b0b(?=[01]{7})", "", start)
    last_line = start.strip().rpartition("\n")[2]
    return bool(re.fullmatch(r"[\s0-9a-fx?,\ufeff]*+", start, re.I) and re.search("[a-df]", last_line, re.I))


def is_bit_strings(head: list[str], *, known_to_be_bits: bool) -> bool:
    """Tell strings of bits from numbers such as 10 and 11, by a leading zero or by their length."""
    rows = [line for line in map(without_comment, head[:20]) if line.strip() and not _is_title(line)]
    start = " ".join(line[:1000] for line in rows[:2])
    if re.search(r"[-.\[(]", start) or any(has_decimal_commas(line[:1000]) for line in rows[:2]):
        return False
    strings = [group for group in _BETWEEN_BITS.split(start) if len(group) > 1 and not group.strip("01?")]
    if known_to_be_bits or any(len(string) >= 7 for string in strings):
        return bool(strings)
    return not re.search("[2-9]", start) and any(string[0] == "0" for string in strings)


def bit_string_blocks(text: TextFile, layout: Layout) -> Iterator[Array]:
    """Yield the words of lines of 0 and 1, which may have spaces anywhere. An erasure, ? or NaN, gives NaN."""

    def rows() -> Iterator[Row]:
        started, cells = False, _Cells(text.path, layout.width)
        has_header = has_pandas_header(text.head) and len(_BETWEEN_BITS.sub("", text.head[-1])) == layout.width
        for number, line in text.lines():
            line = without_comment(line)
            digits = _BETWEEN_BITS.sub("", line).replace("NaN", "?").replace("nan", "?")
            if digits and has_header:
                has_header = False
                continue
            if not digits or (not started and _is_title(line) and digits.strip("01?")):
                continue
            if stray := re.search("[^01?]", digits):
                raise fault(text.path, number, f"bit {stray.start() + 1} is {stray[0]!r}, not 0 or 1")
            started = True
            cells.check(number, line)
            bits = np.frombuffer(digits.encode(), np.int8) - ord("0")
            yield number, np.where(bits > 1, np.nan, bits) if "?" in digits else bits

    return words_on_lines(text.path, rows(), layout)


def hex_blocks(text: TextFile, layout: Layout, m: int) -> Iterator[Array]:
    """Yield the words of hexadecimal text: symbols apart, runs of bytes, Python's b'…', xxd or hexdump -C.

    An erased symbol, which is NaN or −1 or has ? for a digit, gives −1.
    """
    rows = (
        (number, _hex_symbols(text.path, number, groups, m, None if dumped else layout.width))
        for number, groups, dumped in _hex_lines(text, layout.width)
    )
    return words_on_lines(text.path, rows, layout)


def hex_bit_blocks(text: TextFile, layout: Layout) -> Iterator[Array]:
    """Yield words of bits, each written as one hexadecimal number whose highest bit is the first. ? gives four NaN."""
    if layout.transposed:
        raise InputError(f"a hexadecimal {layout.name} of a binary code is one number, so leave out --transpose")
    digits = Layout(-(-layout.width // 4), unit="digit", name=layout.name)
    spare, count = 4 * digits.width - layout.width, 0

    def rows() -> Iterator[Row]:
        for number, groups, dumped in _hex_lines(text, digits.width):
            run = "".join(groups)
            is_ragged = len(set(map(len, groups))) > 1 and any(len(group) % digits.width for group in groups[:-1])
            if not dumped and (is_ragged or (len(run) % digits.width and len(run) < 2 * digits.width)):
                cause = f"{digits} for its {layout.width} bits; write each with exactly so many, and zeros in front"
                raise fault(text.path, number, cause)
            yield number, _hex_numbers(run)

    for block in words_on_lines(text.path, rows(), digits):
        bits = np.where(block[..., None] < 0, np.nan, block[..., None] >> np.arange(3, -1, -1) & 1)
        bits = bits.reshape(len(block), -1)
        if len(wrong := np.flatnonzero((bits[:, :spare] == 1).any(axis=1))):
            raise InputError(
                f"{name_of(text.path)}: {layout.name} {count + wrong[0] + 1} is a number of more than "
                f"{layout.width} bits; the bits that fill up its digits must be zeros in front"
            )
        count += len(block)
        yield bits[:, spare:]


def words_on_lines(path: PathLike, rows: Iterable[Row], layout: Layout) -> Iterator[Array]:
    """Yield the words in lines of values."""
    return whole_words(path, _lines_or_stream(path, rows, layout), layout)


def _hex_lines(text: TextFile, width: int) -> Iterator[tuple[int, list[str], bool]]:
    """Yield each line's number, its groups of digits, and whether it is a line of a dump."""
    offset, started, cells = None, False, _Cells(text.path, width)
    for number, line in text.lines():
        if "\\" in line and (literal := _PYTHON_BYTES.fullmatch(line)):
            line = literal[2].encode().decode("unicode_escape").encode("latin-1").hex(" ")
        if line.strip() == "*" and started:
            raise fault(text.path, number, f"* stands for repeated lines that the dump leaves out; {_DUMP_ALL}")
        if dump := _DUMP.fullmatch(line):
            if offset not in (None, int(dump[1], 16)):
                raise fault(text.path, number, f"the offset skips bytes; {_DUMP_ALL}")
            line = "".join((dump[2] or dump[3]).split())
            offset = int(dump[1], 16) + len(line) // 2
        elif offset is not None and line.strip().lower() == f"{offset:08x}":
            continue
        groups = [line] if _HEX_RUN.fullmatch(line) else _hex_groups(line)
        if groups and (started or not _is_hex_title(groups)):
            if stray := re.search(r"[^0-9a-fA-F? ]", " ".join(groups)):
                raise fault(text.path, number, f"{stray[0]!r} is not a hexadecimal digit; start a title with #")
            started = True
            cells.check(number, without_comment(line))
            yield number, groups, bool(dump)


class _Cells:
    """Refuses an empty cell, which would shift all that follows. Only the last row may end in empty cells."""

    def __init__(self, path: PathLike, width: int) -> None:
        self._path, self._width = path, width
        self._if_more_follows: InputError | None = None

    def check(self, number: int, line: str) -> None:
        if self._if_more_follows:
            raise self._if_more_follows
        separator = next((mark for mark in ";,\t" if mark in line), None)
        cells = [cell.strip(' \t"') for cell in line.split(separator)] if separator else []
        if all(cells) or (separator == "\t" and len(cells) != self._width):  # Tabs may also indent and align.
            return
        empty = cells.index("")
        error = fault(self._path, number, f"cell {empty + 1} is empty; fill it in, or write ? for an erasure")
        if any(cells[empty:]):
            raise error
        if len(cells) == self._width and "0x" not in line:  # In source code, a line of any length ends in a comma.
            self._if_more_follows = error


def _hex_groups(line: str) -> list[str]:
    return _BETWEEN_HEX.sub(" ", _ERASED_HEX.sub("??", without_comment(line))).split()


def _hex_symbols(path: PathLike, number: int, groups: list[str], m: int, width: int | None) -> Array:
    """A short group is a symbol. A longer one is a run of bytes, or else a word with as few digits as can be."""
    stored, least = 2 * byte_type(m).itemsize, -(-m // 4)
    if max(map(len, groups)) <= stored and not (m > 8 and {len(group) for group in groups} == {2}):
        return _hex_numbers(groups)
    run = "".join(groups)
    digits = least if len(groups) == 1 and width is not None and len(run) == least * width else stored
    if len(run) % digits or (len(groups) > 1 and any(len(group) % 2 for group in groups)):
        raise fault(path, number, f"{len(run)} digits are not a whole number of symbols, at {digits} digits each")
    if digits == stored and "?" not in run:
        return np.frombuffer(bytes.fromhex(run), byte_type(m))
    return _hex_numbers(run[start : start + digits] for start in range(0, len(run), digits))


def _hex_numbers(groups: Iterable[str]) -> Array:
    return np.array([-1 if "?" in group else int(group, 16) for group in groups])


def _lines_or_stream(path: PathLike, rows: Iterable[Row], layout: Layout) -> Iterator[Array]:
    """If the first line is a word, all must be, though the last may be short. Otherwise lines may end anywhere."""
    first, count, wrapped, uneven = 0, 0, False, None
    for number, values in rows:
        if uneven:
            raise uneven
        first = first or len(values)
        if first == layout.width != len(values) and not layout.transposed:
            uneven = fault(path, number, f"{counted(len(values), layout.unit)}, but {layout}")
            if len(values) not in layout.short:
                raise uneven
        wrapped = wrapped or (len(values) > 1 and len(values) % layout.width != 0)
        count += len(values)
        yield values
    if wrapped and not uneven and not layout.transposed and count > first and layout.holds(count):
        warnings.warn(
            f"{name_of(path)}: {layout}, and a line {first}, so the lines are read as one stream", stacklevel=2
        )


def _is_title(line: str) -> bool:
    characters = _BETWEEN_BITS.sub("", line[:1000])
    return 2 * (characters.count("0") + characters.count("1")) <= len(characters) and bool(re.search(r"[^\W\d]", line))


def _is_hex_title(groups: list[str]) -> bool:
    """A title has mostly words with other letters. A long run of digits is data, even with a flaw."""
    words = sum(bool(re.search(r"[^\W0-9a-fA-F]", group)) for group in groups)
    return 2 * words >= len(groups) and not any(re.search(r"[0-9a-fA-F]{6}", group) for group in groups)
