"""Linear algebra over GF(2), on packed bits."""

import sys
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..runtime.errors import InputError

Array = NDArray[Any]

_MOST_COMPILED = 2**22
"""Entries of a matrix that a kernel reduces. It would be quicker on larger ones too, but Ctrl-C cannot stop it."""
_MOST_WITHOUT_TABLES = 2**12
"""Machine words that a product adds one by one. Past about this many, tables of sums repay the calls that make them."""


def frozen(array: Array) -> Array:
    """Mark `array` read-only and return it."""
    array.flags.writeable = False
    return array


def split_mask(values: Any) -> tuple[Any, Array | None]:
    """Return `values` with 0 for each masked entry, and the mask, or None if nothing is masked."""
    if type(values) is np.ndarray:  # Most are, and these need not load numpy.ma.
        return values, None
    if isinstance(values, np.ma.MaskedArray):
        return values.filled(0), np.ma.getmaskarray(values) if np.ma.is_masked(values) else None
    if not isinstance(values, list | tuple):
        return values, None
    if not any(issubclass(kind, list | tuple | np.ma.MaskedArray) for kind in set(map(type, values))):
        return values, None
    parts, masks = zip(*map(split_mask, values), strict=True)
    if all(mask is None for mask in masks):
        return values, None
    if len({np.shape(part) for part in parts}) > 1:
        raise InputError("the masked rows have different lengths")
    return parts, np.array([np.zeros(np.shape(parts[0]), bool) if mask is None else mask for mask in masks])


def as_array(name: str, values: ArrayLike, length: int | None = None) -> Array:
    """Return `values` as a real array, whose last axis has the given length."""
    if split_mask(values)[1] is not None:
        raise InputError(f"{name}: some entries are masked, and only a decoder takes erasures; use .filled(value)")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name}: the rows have different lengths") from None
    if array.dtype.kind == "c":
        raise InputError(f"{name} must be real, not complex")
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must be numbers, not of type {array.dtype}")
    if length is not None and array.shape == (0,):
        return array.reshape(0, length)
    if length is not None and array.shape[-1:] != (length,):
        raise InputError(f"{name} must have length {length} on the last axis, but the shape is {array.shape}")
    return array


def as_bits(name: str, values: ArrayLike, length: int | None = None) -> Array:
    """Return `values` as contiguous uint8, refusing anything but 0 and 1."""
    array = as_array(name, values, length)
    if array.dtype.kind not in "bu" or array.max(initial=0) > 1:
        wrong = (array != 0) & (array != 1)
        if wrong.any():
            where = np.argwhere(wrong)[0].tolist()
            raise InputError(f"{name} must be 0 or 1, but there is {array[tuple(where)]} at index {where}")
    return np.ascontiguousarray(array, dtype=np.uint8)


def pack(rows: Array) -> Array:
    """Pack each row of bits into 64-bit words, lowest bit first."""
    count, length = rows.shape
    packed = np.zeros((count, 8 * max(1, -(-length // 64))), np.uint8)
    packed[:, : -(-length // 8)] = np.packbits(rows, axis=1, bitorder="little")
    return packed.view("<u8")


def unpack(words: Array, length: int) -> Array:
    """Undo `pack`."""
    return np.unpackbits(np.ascontiguousarray(words).view(np.uint8), axis=-1, count=length, bitorder="little")


def weights_of(words: Array) -> Array:
    """Return the number of ones in each packed word."""
    return np.bitwise_count(words).sum(axis=-1, dtype=np.int64)


def as_keys(words: Array) -> Array:
    """View each packed word as one value that numpy can sort and compare."""
    return np.ascontiguousarray(words).view(f"V{8 * words.shape[1]}")[:, 0]


def distinct(words: Array) -> Array:
    """Return the packed words without repeats, in an order that depends only on the set."""
    return np.unique(as_keys(words)).view("<u8").reshape(-1, words.shape[1])


def combine(choices: Array, words: Array) -> Array:
    """Multiply two packed matrices: each row of `choices` gives the sum of the `words` at its ones."""
    if len(choices) * words.size <= _MOST_WITHOUT_TABLES:
        return np.bitwise_xor.reduce(unpack(choices, len(words))[:, :, None] * words, axis=1)
    sums, octets = np.zeros((len(choices), words.shape[1]), np.uint64), np.ascontiguousarray(choices).view(np.uint8)
    for start in range(0, len(words), 8):
        sums ^= span(words[start : start + 8]).take(octets[:, start // 8], axis=0)
    return sums


def row_reduce(matrix: Array) -> tuple[Array, Array]:
    """Return the non-zero rows of the reduced echelon form, and their pivot columns."""
    rows = pack(matrix)
    kernels = sys.modules.get(f"{__package__}.echelon_kernels")  # Worth using, but not worth loading numba for.
    if kernels and hasattr(kernels, "reduce_in_place") and matrix.size <= _MOST_COMPILED:
        found = np.empty(len(rows), np.int64)
        pivots = found[: kernels.reduce_in_place(rows, matrix.shape[1], found)]
    else:
        pivots = eliminate(rows)
    return unpack(rows[: len(pivots)], matrix.shape[1]), pivots


def eliminate(rows: Array) -> Array:
    """Bring packed rows into reduced echelon form with numpy alone, and return the pivot columns."""
    pivots: list[int] = []
    for word in range(rows.shape[1]):
        while occupied := int(np.bitwise_or.reduce(rows[len(pivots) :, word])):
            rank, lowest = len(pivots), occupied & -occupied
            (holders,) = (rows[:, word] & lowest).nonzero()
            chosen = holders[holders.searchsorted(rank)]
            pivot = rows[chosen].copy()
            rows[holders] = rows.take(holders, axis=0) ^ pivot
            rows[chosen] = rows[rank]
            rows[rank] = pivot
            pivots.append(64 * word + lowest.bit_length() - 1)
        if len(pivots) == len(rows):
            break
    return np.array(pivots, np.int64)


def null_space(matrix: Array) -> Array:
    """Return a basis of the words that are orthogonal to every row."""
    reduced, pivots = row_reduce(matrix)
    free = np.delete(np.arange(matrix.shape[1]), pivots)
    basis = np.zeros((len(free), matrix.shape[1]), np.uint8)
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = reduced[:, free].T
    return basis


def span(vectors: Array) -> Array:
    """Return all sums of the packed `vectors`: entry t adds those at the set bits of t."""
    sums = np.zeros((1 << len(vectors), *vectors.shape[1:]), vectors.dtype)
    for index, vector in enumerate(vectors):
        np.bitwise_xor(sums[: 1 << index], vector, out=sums[1 << index : 2 << index])
    return sums


def independent(vectors: Array) -> Array:
    """Tell, for each list of integers on the last axis, whether they are independent bit vectors."""
    reduced = np.array(vectors)
    for index in range(reduced.shape[-1] - 1):
        rest = reduced[..., index + 1 :]
        np.minimum(rest, rest ^ reduced[..., index, None], out=rest)
    return np.asarray((reduced != 0).all(axis=-1))


def extend_basis(basis: list[int], vectors: Array) -> list[int]:
    """Add to `basis`, a list that only this function fills, and return the first vectors that extend it."""
    rest, taken = vectors.copy(), []
    for vector in basis:
        np.minimum(rest, rest ^ vector, out=rest)
    while rest.any():
        first = np.argmax(rest != 0)
        basis.append(int(rest[first]))
        taken.append(int(vectors[first]))
        np.minimum(rest, rest ^ basis[-1], out=rest)
    return taken
