"""Bytes of any length in memory, encoded and decoded as a file of bytes is."""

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
    """Return the blocks that are sent for a message of any length. The last block may be shortened.

    >>> len(encode_bytes(BinaryImage(255, 245), bytes(300)))
    320
    """
    sent = _arrangement(code, data, interleave)
    blocks = _frames(data, sent, code.k, 0)
    return b"".join(encode_frames(code, bits, sent, sent).astype(byte_type(sent.m)).tobytes() for bits in blocks)


def decode_bytes(
    decoder: Decoder, data: Bytes, *, interleave: int = 1, erasures: ArrayLike | None = None
) -> tuple[bytes, FileSummary]:
    """Undo `encode_bytes`. Return the message, and the summary of `decode_file`, which lists the words that `failed`.

    `erasures` are places in `data`, from 0.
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


def _frames(data: Bytes, sent: Arrangement, symbols: int, checks: int) -> Iterator[Array]:
    """Yield the bits of frames whose words have so many symbols, among them so many checks."""
    numbers, width = numbers_in(data, sent.m), sent.depth * symbols
    layout = Layout(width, unit="symbol", short=range(sent.depth * checks + 1, width), name="block")
    pieces = (numbers[start : start + VALUES_AT_ONCE] for start in range(0, len(numbers), VALUES_AT_ONCE))
    try:
        for block in whole_words("the data", pieces, layout):
            yield unpack_symbols(block, sent.m)
    except LeftOver as error:
        raise InputError(f"{error}; give the code and the `interleave` with which it was encoded") from None
