"""`rsaut decode`."""

import json
import sys
from typing import Annotated, Literal

import typer

from ..runtime.errors import InputError
from . import options
from .display import counted, ranges
from .encoding import note_the_encoder

_SHOWN_RANGES, _SHOWN_COUNTS = 200, 30
_THE_REST = " (--format json lists them all)"


@options.with_code_options
def decode(
    code_options: options.CodeOptions,
    code: options.Code,
    llr_file: Annotated[
        str,
        typer.Argument(metavar="LLR_FILE", help="The received words: LLRs, bits or symbols. - is standard input."),
    ],
    input: Annotated[
        Literal["llr", "bits", "symbols", "hex", "float32", "int8", "bytes"] | None,
        typer.Option(help="What the file holds. [default: by the extension; else LLRs, or bits if only 0 and 1]"),
    ] = None,
    decoder: Annotated[
        str | None,
        typer.Option(
            help=f"{options.DECODER_HELP} [default: ml; hdd for symbols, hex and bytes, and for the bits of a BCH "
            "code; past 64 binary checks, hdd if the code has it, spa if they are sparse, or else bma]"
        ),
    ] = None,
    output: options.WordsOutput = "-",
    output_form: Annotated[
        Literal["bits", "symbols", "hex", "bytes", "llr", "float32"] | None,
        typer.Option(
            help="What to write. llr and float32 are the posterior LLRs, by default from map up to 16 checks. "
            "[default: by the extension; else symbols as they were read, or bits]"
        ),
    ] = None,
    messages: Annotated[bool, typer.Option("--messages", help="Write the message only.")] = False,
    negate: options.Negate = False,
    order: options.Order = None,
    bit_order: options.BitOrder = None,
    interleave: options.Interleave = 1,
    length: options.Length = None,
    transpose: options.Transpose = False,
    product: options.Product = False,
    encoder: options.Encoder = None,
    group_file: options.GroupFile = None,
    effort: options.ProofEffort = None,
    format: options.TextOrJson = "text",
) -> None:
    """Decode received words, and say which failed."""
    from ..decode.by_name import make_decoder, soft_decoder
    from ..formats.files.atomic import require_distinct
    from ..formats.groups.json_file import read_group
    from ..formats.words.decoding import decode_file, usual_decoder, usual_soft_decoder
    from ..formats.words.forms import SOFT_OUTPUT_FORMS
    from ..formats.words.forms import output_form as form_of_output

    if format == "json" and output == "-":
        raise InputError("--format json prints the summary, so the bits need a file; add -o FILE")
    if effort is not None and group_file is None:
        raise InputError("--effort can go only with --group")
    require_distinct(output, *options.files_in(code), group_file or "-")
    chosen = code_options.parse_sent(code, length, product, encoder)
    if messages:
        note_the_encoder(chosen)
    group = read_group(group_file, effort=effort) if group_file else None
    if form_of_output(output, chosen, output_form, None) in SOFT_OUTPUT_FORMS:
        made = soft_decoder(decoder or usual_soft_decoder(chosen), chosen, group)
    else:
        made = make_decoder(decoder or usual_decoder(chosen, llr_file, input), chosen, group)
    summary = decode_file(
        made,
        llr_file,
        output,
        messages=messages,
        negate=negate,
        order=order,
        bit_order=bit_order,
        interleave=interleave,
        input=input,
        output_form=output_form,
        transpose=transpose,
    )
    if format == "json":
        print(json.dumps(vars(summary)))
        return
    stream = sys.stderr if output == "-" else sys.stdout
    valid = summary.words - len(summary.failed)
    print(f"{counted(summary.words, 'word')}, {valid} valid, {len(summary.failed)} failed", file=stream)
    if summary.proved is not None and valid:
        print(f"proved to be the likeliest: {summary.proved} of the {valid} valid", file=stream)
    for what, numbers in (
        ("failed", summary.failed),
        ("valid, but a likelier codeword may exist", summary.unproved),
        ("valid, but with no check to spare after the erasures", summary.unchecked),
        ("over budget, not certified", summary.uncertified),
    ):
        if numbers:
            print(f"{what} (counting from 1): {ranges(numbers, _SHOWN_RANGES, _THE_REST)}", file=stream)
    if any(summary.corrected):
        print(f"bits corrected: {_counts(summary.corrected)}", file=stream)


def _counts(corrected: list[int]) -> str:
    shown = ", ".join(map(str, corrected[:_SHOWN_COUNTS]))
    if len(corrected) > _SHOWN_COUNTS:
        shown += f" …{_THE_REST}"
    return f"{sum(corrected)} in all, at most {max(corrected)} in a word; by word: {shown}"
