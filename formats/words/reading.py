"""Received words in any form, as LLRs."""

import warnings
from collections.abc import Iterable, Iterator
from itertools import chain, starmap
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.packing import byte_type, unpack_symbols
from ...decode.received import llr_of_bits, only_bits
from ...runtime.errors import InputError
from ..files.atomic import PathLike, split_variable
from ..files.saved.arrays import array_kind
from ..files.text import TextFile, encoding_of, first_bytes, is_text, name_of
from .digits import hex_bit_blocks, hex_blocks, looks_hexadecimal
from .forms import RAW_LLR_FORMS, SYMBOL_FORMS, form_by_extension, is_named_as_an_array
from .raw import has_a_byte_for_each_bit, looks_like_float32, raw_values
from .streams import Layout, spool, whole_words
from .words import NOT_AN_LLR, number_blocks

_RAW_TYPES: dict[str, np.dtype[Any]] = {"float32": np.dtype("<f4"), "int8": np.dtype("i1")}


def received_blocks(
    path: PathLike, code: BinaryCode, form: str | None, *, transpose: bool = False, depth: int = 1, short: bool = False
) -> Iterator[Array]:
    """Yield LLRs in the order of the file, with `depth` words in each row. The bits of a symbol come lowest first.

    If `short`, a file of symbols or bits may end in a shorter row.
    """
    layout = _layout(code, form, code.length, transpose, depth, "word" if depth == 1 else "frame", short)
    if form not in (*SYMBOL_FORMS, "bits"):
        blocks = _value_blocks(path, form, layout)
        return _llrs(path, blocks) if form == "llr" else _llrs_or_bits(path, blocks)
    return starmap(llr_of_bits, _hard_blocks(path, code, form, layout))


def message_blocks(path: PathLike, code: BinaryCode, form: str, *, transpose: bool, depth: int) -> Iterator[Array]:
    """Yield the bits of messages, as `received_blocks` yields words."""
    layout = _layout(code, form, code.dimension, transpose, depth, "message", short=True)
    for bits, erased in _hard_blocks(path, code, form, layout):
        if erased is not None:
            raise InputError(f"{name_of(path)} has an erased {layout.unit}, and a message to encode can have none")
        yield bits


def _layout(
    code: BinaryCode, form: str | None, bits: int, transpose: bool, depth: int, name: str, short: bool
) -> Layout:
    if not isinstance(code, BinaryImage):
        return Layout(depth * bits, transpose, name=name)
    unit, step = ("symbol", 1) if form in SYMBOL_FORMS else ("bit", code.m)
    width, parity = (depth * count // code.m * step for count in (bits, bits - code.dimension))
    may_be_short = short and not transpose and form in (*SYMBOL_FORMS, "bits")
    return Layout(width, transpose, unit, range(parity + step, width, step) if may_be_short else range(0), name)


def _hard_blocks(
    path: PathLike, code: BinaryCode, form: str | None, layout: Layout
) -> Iterator[tuple[Array, Array | None]]:
    """Yield bits, and which of them are erased, if any are."""
    if form == "bits":
        m, blocks = 1, _value_blocks(path, form, layout)
    elif not isinstance(code, BinaryImage):
        m, blocks = 1, hex_bit_blocks(TextFile(path), layout)
    else:
        m, blocks = code.m, _symbol_blocks(path, form, layout, code.m)
    rows = 0
    for block in blocks:
        # Among bits, −1 is more likely a BPSK value than an erasure.
        erased = np.isnan(block) if m == 1 else np.isnan(block) | (block == -1)
        numbers = np.where(erased, 0, block) if erased.any() else block
        _require_whole(path, numbers, rows, layout, m)
        rows += len(block)
        yield unpack_symbols(numbers, m), erased.repeat(m, axis=1) if erased.any() else None


def _symbol_blocks(path: PathLike, form: str | None, layout: Layout, m: int) -> Iterator[Array]:
    # Bytes may begin as an array's file does, since any file can be a message.
    if form == "symbols" or (array_kind(path) and (form == "hex" or is_named_as_an_array(path))):
        return number_blocks(path, layout, "symbols")
    if form == "hex":
        return hex_blocks(TextFile(path), layout, m)
    if has_a_byte_for_each_bit(path) and any(first_bytes(path)):
        warnings.warn(f"{name_of(path)} has only the bytes 0 and 1; if each is a bit, use --input bits", stacklevel=2)
    return whole_words(path, raw_values(path, byte_type(m)), layout)


def _value_blocks(path: PathLike, form: str | None, layout: Layout) -> Iterator[Array]:
    usual_name = "bits" if form == "bits" else "llr"
    if array_kind(path):
        return number_blocks(path, layout, usual_name)
    stored = form_by_extension(path) if form in ("llr", "bits") else form
    if stored == "float32" and not looks_like_float32(path):
        warnings.warn(
            f"{name_of(path)} does not look like little-endian float32; if it holds float64, integers "
            "or the other byte order, save it as .npy",
            stacklevel=2,
        )
    if stored in RAW_LLR_FORMS:
        return whole_words(path, raw_values(path, _RAW_TYPES[stored]), layout)
    file, _ = split_variable(path)
    if has_a_byte_for_each_bit(file):
        return whole_words(file, raw_values(file, _RAW_TYPES["int8"]), layout)
    start = first_bytes(file)
    if not is_text(start) or start.count(b"\xff") > 2:
        raise InputError(f"{name_of(file)} is not text; say what it holds, with --input float32, int8 or bytes")
    if looks_hexadecimal(start.decode(encoding_of(start), "ignore")):
        raise InputError(f"{name_of(file)} seems to hold hexadecimal digits; use --input hex")
    return number_blocks(path, layout, usual_name)


def _require_whole(path: PathLike, block: Array, rows_before: int, layout: Layout, bits: int) -> None:
    right = (block >= 0) & (block <= np.uint16(2**bits - 1))
    if block.dtype.kind == "f":
        right &= block == np.floor(block)
    if not right.all():
        row, place = np.argwhere(~right)[0]
        raise InputError(
            f"{name_of(path)}: {layout.unit} {place + 1} of {layout.name} {rows_before + row + 1} is "
            f"{block[row, place]:g}, not a whole number from 0 to {2**bits - 1}; check the code, and --input"
        )


def _llrs(path: PathLike, blocks: Iterable[Array]) -> Iterator[Array]:
    words = 0
    for block in blocks:
        if block.dtype.kind in "bu":
            raise InputError(
                f"{path} holds {block.dtype}, but LLRs have signs, and bits are 0 or 1; for symbols use --input symbols"
            )
        if (broken := np.isnan(block)).any():
            word, bit = np.argwhere(broken)[0] + (words + 1, 1)
            raise InputError(f"{name_of(path)}: value {bit} of word {word} {NOT_AN_LLR}")
        words += len(block)
        yield block


def _llrs_or_bits(path: PathLike, blocks: Iterator[Array]) -> Iterator[Array]:
    """Hold words back for as long as they have only 0 and 1, since one other value makes them all LLRs."""
    with spool() as held:
        for block in blocks:
            if not only_bits(block):
                yield from _with_signs(path, _llrs(path, chain(held.replay(), [block], blocks)))
                return
            held.add(block.astype(np.int8))
        if held.values:
            warnings.warn(
                f"{name_of(path)} has only 0 and 1, so they are read as bits; "
                "--input bits says so, and --input llr reads them as LLRs",
                stacklevel=2,
            )
        yield from map(llr_of_bits, held.replay())


def _with_signs(path: PathLike, blocks: Iterable[Array]) -> Iterator[Array]:
    """Symbols, probabilities and unsigned soft bits would all decode to zero words, so they get a note."""
    negative = False
    for block in blocks:
        negative = negative or bool(block.min() < 0)
        yield block
    if not negative:
        warnings.warn(
            f"{name_of(path)} has no negative value, so as LLRs it says that every bit is 0; "
            "--input llr confirms that, and --input symbols reads symbols",
            stacklevel=2,
        )
