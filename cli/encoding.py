"""`rsaut encode`."""

import json
import sys
import warnings
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ..runtime.errors import InputError
from . import options
from .display import counted, ranges

if TYPE_CHECKING:
    from ..algebra.codes.code import BinaryCode

_SHOWN_RANGES = 8


@options.with_code_options
def encode(
    code_options: options.CodeOptions,
    code: options.Code,
    file: Annotated[str, typer.Argument(metavar="FILE", help="The messages. - is standard input.")],
    input: Annotated[
        Literal["bits", "symbols", "hex", "bytes"] | None,
        typer.Option(help="What the file holds. [default: by the extension; else bits if only 0 and 1, or bytes]"),
    ] = None,
    output: options.WordsOutput = "-",
    output_form: Annotated[
        Literal["bits", "symbols", "hex", "bytes", "llr", "float32"] | None,
        typer.Option(help="What to write. llr and float32 are LLRs of ±4. [default: by the extension; else as read]"),
    ] = None,
    negate: options.Negate = False,
    order: options.Order = None,
    bit_order: options.BitOrder = None,
    interleave: options.Interleave = 1,
    length: options.Length = None,
    transpose: options.Transpose = False,
    product: options.Product = False,
    encoder: options.Encoder = None,
    format: options.TextOrJson = "text",
) -> None:
    """Encode messages: the inverse of decode --messages."""
    from ..formats.files.atomic import require_distinct
    from ..formats.words.encoding import encode_file

    if format == "json" and output == "-":
        raise InputError("--format json prints the summary, so the words need a file; add -o FILE")
    require_distinct(output, *options.files_in(code))
    chosen = code_options.parse_sent(code, length, product, encoder)
    words = encode_file(
        chosen if product else chosen.with_encoder(chosen.encoder),  # The note below says all.
        file,
        output,
        input=input,
        output_form=output_form,
        order=order,
        bit_order=bit_order,
        interleave=interleave,
        negate=negate,
        transpose=transpose,
    )
    note_the_encoder(chosen)
    summary = json.dumps({"words": words}) if format == "json" else counted(words, "word")
    print(summary, file=sys.stderr if output == "-" else sys.stdout)


def note_the_encoder(code: "BinaryCode") -> None:
    """Say where the message stands, if nobody chose that and senders have no common rule for such a code."""
    from ..algebra.codes.families.kronecker import KroneckerCode
    from ..algebra.codes.image import BinaryImage
    from ..algebra.codes.product import ProductCode

    part = code.row_code if isinstance(code, ProductCode) else code
    is_bare = part.facts.name is None and not isinstance(part, BinaryImage | ProductCode)
    if part.dimension and not part.has_chosen_encoder and (is_bare or isinstance(part, KroneckerCode)):
        warnings.warn(
            f"the message stands at the positions {ranges(part.message_positions.tolist(), _SHOWN_RANGES)} of a word "
            f"of the {part} (counting from 1), which --encoder last confirms; a sender may put it first "
            "(--encoder first), or multiply it by a generator matrix (--encoder matrix)",
            stacklevel=1,
        )
