"""Bytes of any length in memory, encoded and decoded as a file of bytes is."""

from __future__ import annotations

import warnings
from collections.abc import Iterator

from numpy.typing import ArrayLike

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode, require_code
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.packing import Bytes, byte_type, numbers_in, unpack_symbols
from ...decode.decoder import Decoder, require_decoder
from ...decode.received import llr_of_bits, split_erased
from ...runtime.errors import InputError
from .arrangement import Arrangement, arrangements
from .conventions import Convention
from .encoding import encode_frames
from .frames import FileSummary, FrameDecoder
from .streams import VALUES_AT_ONCE, Layout, LeftOver, whole_words


def encode_bytes(code: BinaryImage, data: Bytes, *, interleave: int = 1) -> bytes:
    """Encode bytes of any length with a Reed-Solomon code, and return the blocks as they are sent.

    Parameters
    ----------
    code : BinaryImage
        The code. A symbol takes one byte, or two for m > 8, the high byte first.
    data : bytes
        The message. It needs no padding, because the last block is shortened to fit.
    interleave : int
        The number of words that take turns, symbol by symbol, as in CCSDS and G.709.

    Returns
    -------
    bytes
        In each block the message stands before the parity.

    Raises
    ------
    InputError
        If the code is not a `BinaryImage`, or a byte is too large for a symbol.

    Examples
    --------
    >>> len(encode_bytes(BinaryImage(255, 245), bytes(300)))
    320
    """
    sent = _arrangement(code, data, interleave)
    blocks = _frames(data, sent, code.k, 0)
    return b"".join(encode_frames(code, bits, sent, sent).astype(byte_type(sent.m)).tobytes() for bits in blocks)


def decode_bytes(
    decoder: Decoder, data: Bytes, *, interleave: int = 1, erasures: ArrayLike | None = None
) -> tuple[bytes, FileSummary]:
    """Correct the blocks that `encode_bytes` made, and return their message.

    Parameters
    ----------
    decoder : Decoder
        A decoder of the `BinaryImage` that encoded them, such as `BerlekampMassey`.
    data : bytes
        The blocks as they were received.
    interleave : int
        The depth with which they were encoded.
    erasures : array_like, optional
        The places in `data` of the bytes that are known to be lost, counting from 0.

    Returns
    -------
    message : bytes
        A word that is beyond repair gives the decoder's best guess, so look at ``summary.failed``.
    summary : FileSummary
        How the words fared.

    Raises
    ------
    InputError
        If the code is not a `BinaryImage`, or the last block is too short to hold a message.

    Examples
    --------
    >>> code = BinaryImage(255, 251)
    >>> received = b"????" + encode_bytes(code, b"hello world")[4:]
    >>> message, summary = decode_bytes(BerlekampMassey(code), received, erasures=[0, 1, 2, 3])
    >>> message, summary.failed
    (b'hello world', [])
    """
    require_decoder(decoder)
    code = decoder.code
    sent = _arrangement(code, data, interleave)
    frames, pieces = FrameDecoder(decoder, Convention(code, sent, negate=False)), []
    data, erased = split_erased(data, [] if erasures is None else erasures, sent.m)
    shape = sent, code.length // sent.m, code.redundancy // sent.m
    for bits, marks in zip(_frames(data, *shape), _frames(erased, *shape), strict=True):
        result = frames.decode(llr_of_bits(bits, marks == 1))
        symbols = sent.values(result.message_bits, sent.missing(bits, code.length))
        pieces.append(symbols.astype(byte_type(sent.m)).tobytes())
    if advice := frames.check.advice():
        warnings.warn(advice, stacklevel=2)
    return b"".join(pieces), frames.summary


def _arrangement(code: BinaryCode, data: Bytes, interleave: int) -> Arrangement:
    require_code(code)
    if not isinstance(code, BinaryImage):
        raise InputError(f"bytes are for a Reed-Solomon code given as n,k, and the {code} goes bit by bit")
    if not isinstance(data, Bytes):
        raise InputError(f"expected bytes, not {type(data).__name__}; use str.encode, bytes.fromhex or bytes")
    return arrangements(code, ["bytes"], None, None, interleave)[0]


def _frames(data: Bytes, sent: Arrangement, symbols: int, parity_symbols: int) -> Iterator[Array]:
    """Yield the bits of frames whose words have so many symbols, among them so many parity symbols."""
    numbers, width = numbers_in(data, sent.m), sent.depth * symbols
    layout = Layout(width, unit="symbol", short=range(sent.depth * parity_symbols + 1, width), name="block")
    pieces = (numbers[start : start + VALUES_AT_ONCE] for start in range(0, len(numbers), VALUES_AT_ONCE))
    try:
        for block in whole_words("the data", pieces, layout):
            yield unpack_symbols(block, sent.m)
    except LeftOver as error:
        raise InputError(f"{error}; give the code and the `interleave` with which it was encoded") from None
