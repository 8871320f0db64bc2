"""Words into a file, a block at a time."""

import io
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.packing import byte_type
from ...runtime.errors import InputError
from ..files.atomic import PathLike, replacing
from ..files.saved.arrays import write_mat


def write_words(path: PathLike, blocks: Iterable[Array], width: int, form: str = "bits", m: int = 1) -> None:
    """Write bits, LLRs, or symbols of m bits, one word a row: as .npy, .mat, .csv, or else in `form`.

    "-" is standard output. Bits in a .bin file take a byte each.
    """
    suffix = Path(path).suffix.lower()
    dtype: np.dtype[Any] = np.dtype(np.float32) if form == "llr" else byte_type(m).newbyteorder("=")
    if suffix in (".npy", ".mat"):
        blocks = _of_full_width(path, blocks, width)
    if suffix == ".mat":
        write_mat(path, {form: np.concatenate([np.empty((0, width), dtype), *blocks]).astype(dtype)})
        return
    with nullcontext(sys.stdout.buffer) if path == "-" else replacing(path) as stream:
        if suffix == ".npy":
            stream.write(_npy_header(0, width, dtype))
        count = 0
        for block in blocks:
            count += len(block)
            stream.write(block.astype(dtype).tobytes() if suffix == ".npy" else _encoded(block, form, suffix, m))
        if suffix == ".npy":  # The header leaves room for the first axis to grow.
            stream.seek(0)
            stream.write(_npy_header(count, width, dtype))
        stream.flush()


def _of_full_width(path: PathLike, blocks: Iterable[Array], width: int) -> Iterator[Array]:
    for block in blocks:
        if block.shape[1] != width:
            raise InputError(f"the last block is short, so {path} cannot hold it as a row; write .bin, .hex or .sym")
        yield block


def _encoded(block: Array, form: str, suffix: str, m: int) -> bytes:
    stored, separator = byte_type(m), "," if suffix == ".csv" else " "
    if form == "bytes" or (form == "bits" and suffix == ".bin"):
        return block.astype(stored).tobytes()
    if form == "float32":
        return block.astype("<f4").tobytes()
    if form == "llr":
        return "".join(separator.join(f"{value:.7g}" for value in word) + "\n" for word in block.tolist()).encode()
    if form == "bits":
        characters = np.full((len(block), 2 * block.shape[1]), ord(separator), np.uint8)
        characters[:, ::2], characters[:, -1:] = block + ord("0"), ord("\n")
        return characters.tobytes()
    if form == "hex" and m == 1:
        padded, spare = np.pad(block, ((0, 0), (-block.shape[1] % 8, 0))), -block.shape[1] % 8 // 4
        lines = [word.tobytes().hex()[spare:] for word in np.packbits(padded, axis=1)]
    elif form == "hex":
        lines = [word.tobytes().hex() for word in block.astype(stored)]
    else:
        lines = [separator.join(map(str, word)) for word in block.tolist()]
    return "".join(f"{line}\n" for line in lines).encode()


def _npy_header(count: int, width: int, dtype: np.dtype[Any]) -> bytes:
    header = io.BytesIO()
    description = {"descr": dtype.str, "fortran_order": False, "shape": (count, width)}
    np.lib.format.write_array_header_1_0(header, description)
    return header.getvalue()
