"""Encoding from one file to another."""

import warnings
from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode, require_code
from ...decode.received import llr_of_bits
from ...runtime.errors import InputError
from ..files.atomic import PathLike, require_distinct
from ..files.text import name_of
from . import forms
from .arrangement import Arrangement, arrangements
from .reading import message_blocks
from .writing import write_words


def encode_file(
    code: BinaryCode,
    source: PathLike,
    target: PathLike,
    *,
    input: str | None = None,
    output_form: str | None = None,
    order: str | None = None,
    bit_order: str | None = None,
    interleave: int = 1,
    negate: bool = False,
    transpose: bool = False,
) -> int:
    """Encode the messages in a file, as ``rsaut encode`` does. `decode_file` with `messages` undoes it.

    A short last message of a Reed-Solomon code gives a shortened word.

    Parameters
    ----------
    code : BinaryCode
        The code, with its encoder.
    source : str or path
        The file of messages, or "-" for standard input.
    target : str or path
        The file for the codewords, or "-" for standard output.
    input : {"bits", "symbols", "hex", "bytes"}, optional
        The form of the messages. By default the extension tells.
    output_form : {"bits", "symbols", "hex", "bytes", "llr", "float32"}, optional
        The form of the codewords. By default the extension or the input tells. LLRs are written as ±4.
    order, bit_order, interleave
        The order of symbols and bits, and the number of words that take turns, as for `decode_file`.
    negate : bool
        Write a positive LLR for the bit 1.
    transpose : bool
        Read one message a column.

    Returns
    -------
    int
        The number of codewords.

    Raises
    ------
    InputError
        If the file does not hold messages of this code, or the options do not go together.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     messages, words = pathlib.Path(folder, "messages.sym"), pathlib.Path(folder, "words.sym")
    ...     _ = messages.write_text("1 2 3 4 5 6 7 8 9 10 11")
    ...     print(encode_file(BinaryImage(15, 11), messages, words), "word:", words.read_text())
    1 word: 1 2 3 4 5 6 7 8 9 10 11 3 3 12 12
    """
    require_code(code)
    if not code.dimension:
        raise InputError(f"a {code} has no message bits")
    require_distinct(target, source)
    read = forms.message_form(source, code, input)
    written = forms.output_form(target, code, output_form, read)
    soft = written in forms.SOFT_OUTPUT_FORMS
    if negate and not soft:
        raise InputError("--negate changes the sign of LLRs, so it needs --output-form llr or float32")
    given, sent = arrangements(code, [read, written], order, bit_order, interleave)
    count = 0

    def encoded() -> Iterator[Array]:
        nonlocal count
        for block in message_blocks(source, code, read, transpose=transpose, depth=given.depth):
            count += len(block) * given.depth
            if given.missing(block, code.dimension):
                warnings.warn(f"{name_of(source)} ends in a short message, so its block is shortened", stacklevel=2)
            values = encode_frames(code, block, given, sent)
            yield llr_of_bits(values ^ negate) if soft else values

    write_words(target, encoded(), sent.depth * code.length // sent.bits_a_value, written, sent.bits_a_value)
    if not count:
        warnings.warn(f"{name_of(source)} holds no messages", stacklevel=2)
    return count


def encode_frames(code: BinaryCode, frames: Array, given: Arrangement, sent: Arrangement) -> Array:
    """Return the values that are sent for frames of message bits."""
    carrier = sent.carrier(code)
    words = carrier.encode(given.words(frames, code.dimension))
    if carrier is not code:
        words = np.column_stack([words, np.bitwise_xor.reduce(words, axis=1)])
    return sent.values(words, given.missing(frames, code.dimension))
