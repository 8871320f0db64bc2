"""What a decoder accepts as received words, and as the result of a user's function."""

import warnings
from collections.abc import Iterator, Set
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..algebra.bits import Array, as_array, split_mask
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.image import BinaryImage
from ..algebra.codes.packing import Bytes, byte_type, holds_bits
from ..runtime.errors import InputError

HARD_LLR = 4
"""The size of LLR that a hard bit gets: that of a channel which flips about 2 % of the bits."""


class LooksLikeBits(UserWarning):
    """LLRs that are all 0 or 1."""


def received_values(code: BinaryCode, llr: ArrayLike | Bytes, *, soft: bool, erasures: Any = None) -> Array:
    """Return LLRs or, for a decoder that is not `soft`, perhaps bits of a bool or unsigned type.

    What is masked, or listed in `erasures`, gets the LLR 0.
    """
    if isinstance(llr, Bytes):
        return _llr_of_bytes(code, llr, erasures)
    unmasked, erased = split_mask(llr)
    try:
        values = as_array("LLRs", unmasked, code.length)
    except InputError as error:
        if isinstance(code, BinaryImage) and as_array("LLRs", unmasked).shape[-1:] == (code.n,):
            raise InputError(f"{error}; the code's from_galois or from_symbols turns symbols into bits") from None
        raise
    if erasures is not None:
        listed = erasure_mask(erasures, values.shape, "bit")
        erased = listed if erased is None else listed | erased
    if erased is not None:
        values = np.where(erased, values.dtype.type(0), values)
    if values.dtype.kind in "bu":
        if values.size and (soft or values.max() > 1):
            raise InputError(f"LLRs need a signed type, not {values.dtype}; turn bits into LLRs with 1.0 - 2.0 * bits")
        return values if erased is None else llr_of_bits(values, erased)
    if only_bits(values) and values.any() and not _all_ones_but(values, erased):
        warnings.warn(
            "the values are only 0 and 1, and are read as LLRs, where 0 is an erasure and 1 means bit 0; "
            "if they are bits, pass 1.0 - 2.0 * bits",
            LooksLikeBits,
            stacklevel=3,
        )
    return values


def returned_values(name: str, returned: Any, llr: Array) -> Array:
    """Check what a function made of these LLRs. The type alone tells bits from LLRs, so the batch cannot matter."""
    try:
        values = np.asarray(returned)
    except ValueError:
        raise InputError(f"{name} must return one array of bits or of LLRs, and nothing beside it") from None
    if values.dtype.kind not in "buif":
        raise InputError(f"{name} must return an array of bits or of real LLRs, not {type(returned).__name__}")
    if values.shape != llr.shape:
        raise InputError(
            f"{name} got LLRs of the shape {llr.shape}, one word a row, and returned the shape {values.shape}; "
            "it must return all the code bits of each word, which code.encode makes of messages"
        )
    if values.dtype.kind != "f":
        if not only_bits(values):
            raise InputError(f"{name} returned integers other than 0 and 1; if they are LLRs, return them as floats")
        return values
    if np.isnan(values).any():
        raise InputError(f"{name} returned NaN; note that an LLR is infinite for a certain bit, and 0 for an erasure")
    if only_bits(values) and values.any() and llr[values == 0].any():
        raise InputError(f"{name} returned 0 and 1 as floats, which are read as LLRs; for bits, add .astype(bool)")
    return np.array(values, np.float32 if values.dtype == np.float32 else np.float64, order="C")


def erasure_mask(erasures: Any, shape: tuple[int, ...], unit: str) -> Array:
    """Mark the erasures in data of this shape. They are places on the last axis, or else booleans."""
    listed = as_array("erasures", list(erasures) if isinstance(erasures, Set | Iterator | Bytes) else erasures)
    if listed.dtype.kind == "b":
        if listed.shape not in (shape, shape[-1:]):
            raise InputError(f"erasures as booleans need the shape {shape} of the {unit}s, not {listed.shape}")
        return np.broadcast_to(listed, shape)
    if listed.ndim > 1 or (listed.size and listed.dtype.kind == "f"):
        raise InputError(f"erasures must be one list of whole numbers, or booleans in the shape {shape}")
    if len(outside := listed[(listed < 0) | (listed >= shape[-1])]):
        raise InputError(f"erasures count the {unit}s from 0 to {shape[-1] - 1}, so {outside[0]} is no place")
    if listed.size == shape[-1] > 2 and listed.max() <= 1:
        raise InputError("erasures has only 0 and 1; list the places, or pass a mask as booleans")
    mask = np.zeros(shape[-1], bool)
    mask[listed.astype(np.intp)] = True
    return np.broadcast_to(mask, shape)


def split_erased(data: Bytes, erasures: Any, m: int) -> tuple[bytes, bytes]:
    """Return symbols of m bits with their erased bytes cleared, and symbols whose ones are the erased bits."""
    erased = erasure_mask(erasures, (len(data),), "byte")
    ones = np.resize(np.frombuffer(np.array(2**m - 1, byte_type(m)).tobytes(), np.uint8), len(data))
    return (np.frombuffer(data, np.uint8) * ~erased).tobytes(), (ones * erased).tobytes()


def only_bits(values: Array) -> bool:
    """Tell whether every value is 0 or 1. Real LLRs fail at once, and no array is copied."""
    if not set(values.flat[:8].tolist()) <= {0, 1}:
        return False
    if not (values.min(initial=0) >= 0 and values.max(initial=0) <= 1):
        return False
    return bool(np.count_nonzero(values) == values.sum(dtype=float))


def llr_of_bits(bits: Array, erased: Array | None = None) -> Array:
    """Return LLRs of one size, whose signs are `bits`, with 0 where they are `erased`."""
    llr = np.multiply(bits, -2 * HARD_LLR, dtype=np.float32)
    llr += HARD_LLR
    if erased is not None:
        llr[erased] = 0
    return llr


def _all_ones_but(values: Array, erased: Array | None) -> bool:
    """Tell whether the only zeros are the erasures, as in the LLRs ±1 of the zero word."""
    return erased is not None and bool(((values != 0) | erased).all())


def _llr_of_bytes(code: BinaryCode, data: Bytes, erasures: Any) -> Array:
    if erasures is not None:
        erasures = erasure_mask(erasures, (len(data),), "byte")
        data = split_erased(data, erasures, 8)[0]
    if not isinstance(code, BinaryImage):
        if not data or len(data) % code.length or max(data) > 1:
            raise InputError(f"the {code} is decoded bit by bit, so bytes must be its {code.length} bits, each 0 or 1")
        llr = llr_of_bits(np.frombuffer(data, np.uint8), erasures)
        return llr if len(data) == code.length else llr.reshape(-1, code.length)
    bits = code.bits_in(data, code.length)
    if erasures is not None and not holds_bits(data, code.length):
        erasures = code.blocks_in(split_erased(data, erasures, code.m)[1], code.length) == 1
    return llr_of_bits(bits, erasures)
