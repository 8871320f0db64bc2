"""Files of raw values, with no header: as GNU Radio, `fwrite` and `tofile` write them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...runtime.errors import InputError
from ..files.atomic import PathLike
from ..files.text import counted, first_bytes, name_of, opened
from .streams import VALUES_AT_ONCE


def raw_values(path: PathLike, dtype: np.dtype[Any]) -> Iterator[Array]:
    """Yield the values of a file, a piece at a time."""
    count = 0
    with opened(path) as stream:
        while data := stream.read(VALUES_AT_ONCE * dtype.itemsize):
            count += len(data)
            if count % dtype.itemsize:
                raise InputError(
                    f"{name_of(path)}: it has {counted(count, 'byte')}, not a whole number of {dtype.name} values"
                )
            yield np.frombuffer(data, dtype)


def has_a_byte_for_each_bit(path: PathLike) -> bool:
    """Tell whether every byte is 0 or 1. Of standard input, only the start can be seen."""
    start = first_bytes(path)
    if not start or max(start) > 1:
        return False
    return path == "-" or all(piece.max() <= 1 for piece in raw_values(path, np.dtype(np.uint8)))


def looks_like_float32(path: PathLike) -> bool:
    """Judge by the start. Other types come out as absurdly small sizes, or with a zero in every other place."""
    start = first_bytes(path)
    sizes = np.abs(np.frombuffer(start[: len(start) // 4 * 4], "<f4"))
    if sizes[1::2].all() and not sizes[::2].any() and len(sizes) > 1:
        return False
    return bool(np.count_nonzero((sizes > 0) & (sizes < 1e-15)) <= len(sizes) / 20)
