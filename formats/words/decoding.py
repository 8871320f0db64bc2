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
    """Decode the received words in a file, as ``rsaut decode`` does.

    Files are streamed, so memory hardly grows with their size. The exceptions are .mat and .npz files, printed
    arrays, transposed input, and text that is all on one line.

    A short last block is taken as a shortened word, so a message of any length comes back without padding. A
    warning says so, since a file that was cut off looks the same. LLRs must be whole words.

    Parameters
    ----------
    decoder : Decoder
        The decoder, which knows the code.
    source : str or path
        The file of received words, or "-" for standard input. It has one word a row, or all its values in one row
        or column. Of several variables in a file, the one called llr, bits or symbols is read, as fits. A first
        row 1, 2, 3, … is never taken for a header.
    target : str or path
        The file for the result, or "-" for standard output. A failed word keeps its row, with the best guess.
    messages : bool
        Write the messages, and not the codewords.
    negate : bool
        Take a positive LLR as the bit 1, in both files.
    galois_order : bool
        The same as ``order="galois"``.
    transpose : bool
        Read one word a column.
    input : {"llr", "float32", "int8", "bits", "symbols", "hex", "bytes"}, optional
        The form of the received words. By default the extension tells.
    output_form : {"bits", "symbols", "hex", "bytes", "llr", "float32"}, optional
        The form of the result. By default the extension or the input tells. The last two write the posterior
        LLRs of a decoder with soft output.
    order : {"rsaut", "galois", "matlab"}, optional
        "galois" and "matlab" read and write the highest symbol and bit first, and "rsaut" the lowest. The default
        is the lowest for LLRs and bits, and the highest for symbols, hex and bytes.
    bit_order : {"lsb", "msb"}, optional
        The bit of a symbol that comes first. With it, the highest symbol comes first by default.
    interleave : int
        The number of words that take turns, symbol by symbol, as in CCSDS and G.709. A row of either file then
        holds that many words, so the messages come out in the order in which they were sent. DVB's convolutional
        interleaver is of another kind.

    Returns
    -------
    FileSummary
        How the words fared. A word that fails raises no error, so look at its `failed`.

    Raises
    ------
    InputError
        If the file does not hold words of this code, or the options do not go together.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     received, result = pathlib.Path(folder, "received.sym"), pathlib.Path(folder, "messages.sym")
    ...     _ = received.write_text("1 2 3 4 0 6 7 8 9 10 11 3 3 12 12")
    ...     summary = decode_file(BerlekampMassey(BinaryImage(15, 11)), received, result, messages=True)
    ...     print(result.read_text())
    1 2 3 4 5 6 7 8 9 10 11
    >>> summary.words, summary.corrected, summary.failed
    (1, [2], [])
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
