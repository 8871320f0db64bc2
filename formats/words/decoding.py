"""Decoding from one file to another."""

import warnings
from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.product import ProductCode
from ...decode.decoder import SOFT_DECODERS, Decoder, require_decoder
from ...decode.defaults import default_decoder, past_exact_decoding
from ...decode.received import only_bits
from ...decode.reliability.ordered_statistics import MAX_CHECKS
from ...runtime.errors import InputError
from ..files.atomic import PathLike, require_distinct
from ..files.text import name_of
from . import forms
from .arrangement import arrangements
from .conventions import Convention
from .frames import FileSummary, FrameDecoder
from .reading import received_blocks
from .streams import Layout, LeftOver
from .words import number_blocks
from .writing import write_words

_MOST_CHECKS_FOR_MAP = 16


def usual_decoder(code: BinaryCode, source: PathLike, input: str | None) -> str:
    """Name `hdd` for symbols, and for the hard bits of a BCH code or a long image, and else the decoder for LLRs."""
    form, locators = forms.input_form(source, code, input), code.facts.locators
    if form in forms.SYMBOL_FORMS and isinstance(code, BinaryImage):
        return "hdd"
    suits_bits = locators is not None and (len(locators.basis) == 1 or past_exact_decoding(code))
    if suits_bits and _holds_bits(code, source, form):
        return "hdd"
    return usual_decoder_of_llrs(code)


def usual_decoder_of_llrs(code: BinaryCode) -> str:
    """Name the default decoder, unless the code is past the limit of `ml` and has an algebraic one."""
    if not past_exact_decoding(code):
        return default_decoder(code)
    if code.facts.locators is not None:
        warnings.warn(
            f"{code} has too many checks for ml, so hdd decodes the signs of the LLRs; "
            "--decoder bma or chase uses their sizes too",
            stacklevel=2,
        )
        return "hdd"
    name = default_decoder(code)
    warnings.warn(f"{code} has too many checks for ml, so {name} decodes it; --decoder names another", stacklevel=2)
    return name


def _holds_bits(code: BinaryCode, source: PathLike, form: str | None) -> bool:
    """Look at the start of the input. An array is in a file, which can be read twice."""
    if form is not None or not forms.is_named_as_an_array(source):
        return forms.starts_with_bits(source, form)
    try:
        return only_bits(next(number_blocks(source, Layout(code.length, False), "llr"), np.ones(0)))
    except InputError:  # The reading itself will say what is wrong, or has other options.
        return False


def usual_soft_decoder(code: BinaryCode) -> str:
    """Name a decoder for writing LLRs: the exact one where it is quick."""
    if isinstance(code, ProductCode):
        return "turbo"
    if code.redundancy <= _MOST_CHECKS_FOR_MAP:
        return "map"
    if code.redundancy <= MAX_CHECKS:
        return "ml"
    return "osd" if code.facts.locators is None else "chase"


def decode_file(
    decoder: Decoder,
    source: PathLike,
    target: PathLike,
    *,
    messages: bool = False,
    negate: bool = False,
    galois_order: bool = False,
    transpose: bool = False,
    input: str | None = None,
    output_form: str | None = None,
    order: str | None = None,
    bit_order: str | None = None,
    interleave: int = 1,
) -> FileSummary:
    """Decode the words in `source`, and write codewords or `messages` to `target`. "-" is a standard stream.

    `input` is llr, bits, symbols, hex, float32, int8 or bytes, and `output_form` is bits, symbols, hex
    or bytes, or else llr or float32 for the posteriors of a decoder with soft output. Both default to what
    the files' extensions and the input show. `negate` takes a positive LLR as bit 1, in both files, and
    `transpose` reads one word a column.

    `order="galois"`, or `galois_order`, reads and writes the highest symbol and bit first, as galois and
    MATLAB do, and `order="rsaut"` the lowest. The default is the lowest for LLRs and bits, and the highest
    for symbols, hex and bytes. `bit_order`, lsb or msb, names the bit of a symbol that comes first, and makes
    the highest symbol first the default. `interleave` words take turns, symbol by symbol, in both files.

    The result has `words`, the 0-based numbers of those that `failed` or are `uncertified`, and the number
    of bits `corrected` in each. From `ml` and `osd` it has the number of valid words that are `proved` to be
    the likeliest, and lists the others as `unproved`.
    """
    require_decoder(decoder)
    code = decoder.code
    require_distinct(target, source)
    read = forms.input_form(source, code, input)
    if read == "bytes" and input is None and forms.form_by_extension(source) is None:
        warnings.warn(
            f"{source} is read as the bytes of symbols; --input bytes says so, and --input float32 or int8 reads LLRs",
            stacklevel=2,
        )
    written = forms.output_form(target, code, output_form, read)
    if written in forms.SOFT_OUTPUT_FORMS and not decoder.soft_output:
        raise InputError(f"{decoder.name} only decides, and has no LLRs to write; use {SOFT_DECODERS}")

    if written in forms.SOFT_OUTPUT_FORMS and messages and not code.is_systematic:
        raise InputError(
            "with the encoder matrix the message bits are no part of the word, so they have no LLRs; "
            "write the messages as bits, or leave out --messages"
        )

    given, wanted = arrangements(code, [read, written], "galois" if galois_order else order, bit_order, interleave)
    frames, carrier = FrameDecoder(decoder, Convention(code, given, negate)), given.carrier(code)

    def decoded() -> Iterator[Array]:
        for block in received_blocks(source, code, read, transpose=transpose, depth=given.depth, short=True):
            if missing := given.missing(block, code.length):
                warnings.warn(
                    f"{name_of(source)} ends in a block of {block.shape[1] // given.m} symbols, "
                    "which is read as shortened, not as cut off",
                    stacklevel=2,
                )
            result = frames.decode(block)
            values = carrier.message_of(result.bits[:, : carrier.length]) if messages else result.bits
            if written in forms.SOFT_OUTPUT_FORMS:
                assert result.llr is not None
                values = result.llr[:, carrier.message_positions] if messages else result.llr
                values = 0 - values if negate else values
            yield wanted.values(values, missing)

    width = wanted.depth * (code.dimension if messages else code.length) // wanted.bits_a_value
    try:
        write_words(target, decoded(), width, written, wanted.bits_a_value)
    except LeftOver as error:
        advice = frames.check.advice(unread=error.spare * given.bits_a_value)
        raise InputError(f"{error}; {advice or 'check the code, --length and --interleave'}") from None
    if not frames.summary.words:
        warnings.warn(f"{name_of(source)} holds no words", stacklevel=2)
    elif advice := frames.check.advice():
        warnings.warn(f"{name_of(source)}: {advice}", stacklevel=2)
    return frames.summary
