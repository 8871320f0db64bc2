"""`rsaut simulate` and `rsaut plot`."""

import json
import warnings
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from ..runtime.errors import InputError
from . import options
from .display import print_lines
from .live_rates import live_rates
from .rate_tables import crossing_table, rate_table

_DEFAULT_DECODER = "ml; past 64 binary checks bma, or spa if they are sparse; turbo for --product"
_DEFAULT_POINTS = "past 64 binary checks, from the Shannon limit up until errors are few"
_DEFAULT_FRAMES = "10000000; 10000 past 64 binary checks, if the decoder or the points are left out"


@options.with_code_options
def simulate(
    code_options: options.CodeOptions,
    code: options.Code,
    decoder: Annotated[
        str | None, typer.Option(help=f"Separated by commas. {options.DECODER_HELP} [default: {_DEFAULT_DECODER}]")
    ] = None,
    ebn0: Annotated[
        str | None,
        typer.Option(help=f"Eb/N0 in dB: 5,6 or START:STOP:STEP such as 4:8:0.5. [default: {_DEFAULT_POINTS}]"),
    ] = None,
    erasure: Annotated[str | None, typer.Option(help="Erasure probabilities, instead: 0.02:0.1:0.02.")] = None,
    max_errors: Annotated[
        int, typer.Option(help="End a point at this many frame errors; with --rare, effective ones.")
    ] = 100,
    max_frames: Annotated[
        int | None, typer.Option(help=f"End a point at this many frames. [default: {_DEFAULT_FRAMES}]")
    ] = None,
    seed: options.Seed = 0,
    out: Annotated[
        Path | None, typer.Option("--out", "--output", "-o", help="A results file to append to and resume.")
    ] = None,
    workers: options.Workers = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")] = None,
    group_file: options.GroupFile = None,
    format: Annotated[Literal["text", "json", "csv"], typer.Option(help="How to print the results.")] = "text",
    rare: Annotated[
        bool, typer.Option("--rare", help="Importance sampling, for rates that a plain run cannot reach.")
    ] = False,
    effort: options.ProofEffort = None,
    length: options.Length = None,
    product: options.Product = False,
    encoder: options.Encoder = None,
) -> None:
    """Measure error rates over AWGN or the erasure channel."""
    from ..decode.by_name import make_decoder
    from ..decode.defaults import default_decoder, past_exact_decoding
    from ..formats.groups.json_file import read_group
    from ..simulate import defaults
    from ..simulate.point_table import points_text
    from ..simulate.results.counts import ErrorRate
    from ..simulate.runs import error_rates

    if effort is not None and group_file is None:
        raise InputError("--effort can go only with --group")
    ebn0_db, probabilities = options.parse_points("--ebn0", ebn0), options.parse_points("--erasure", erasure)
    chosen = code_options.parse_sent(code, length, product, encoder)
    long, no_points = past_exact_decoding(chosen), ebn0 is None and erasure is None
    if (ebn0 is not None and erasure is not None) or (no_points and (rare or not long)):
        raise InputError("give either --ebn0, such as 4:8:0.5, or --erasure, such as 0.02:0.1:0.02")
    first_look = max_frames is None and long and not rare and (decoder is None or no_points)
    if max_frames is None:
        max_frames = defaults.FRAMES_OF_A_FIRST_LOOK if first_look else defaults.FRAMES
    if decoder is None:
        decoder = default_decoder(chosen)
    group = read_group(group_file, effort=effort) if group_file else None
    decoders = [make_decoder(name, chosen, group) for name in decoder.split(",")]
    if first_look:
        warnings.warn(f"a point ends after {max_frames:,} frames; raise --max-frames for lower rates", stacklevel=1)
    run = partial(error_rates, ebn0_db=ebn0_db, erasure_probability=probabilities, rare=rare)
    rates: list[ErrorRate] = []
    try:
        with live_rates(max_errors, max_frames) as show:

            def remember(latest: list[Any]) -> None:
                rates[:] = latest
                if show:
                    show(latest)

            (defaults.follow_curves if no_points else run)(
                decoders,
                seed=seed,
                max_errors=max_errors,
                max_frames=max_frames,
                workers=workers,
                scheduler=scheduler,
                out=out,
                progress=remember,
            )
    finally:  # After Ctrl-C, or the loss of a cluster, this prints what was done.
        if counted := [rate for rate in rates if rate.frames]:
            if format == "json":
                print(json.dumps([rate.to_dict() for rate in counted]))
            elif format == "csv":
                print(points_text(counted), end="")
            else:
                print_lines(rate_table(counted))


@options.with_code_options
def plot(
    code_options: options.CodeOptions,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Results files from simulate --out.")],
    outputs: Annotated[
        list[Path],
        typer.Option(
            "--output", "--out", "-o", help="A .pdf, .eps, .svg or .png picture, or a .csv of the points. Repeatable."
        ),
    ],
    metric: Annotated[Literal["ber", "fer"], typer.Option(help="Bit or frame error rate.")] = "ber",
    target: Annotated[float, typer.Option(help="Print where each curve meets this rate.")] = 1e-5,
    bounds: Annotated[bool, typer.Option("--bounds", help="Add the union and bounded-distance curves.")] = False,
    code: Annotated[str | None, typer.Option(help="The parity-check file whose union bound to add.")] = None,
    channel: Annotated[Literal["awgn", "bec"] | None, typer.Option(help="For files that hold both.")] = None,
    decoder: Annotated[
        str | None,
        typer.Option(help="Draw only these, in this order: ml,osd:order=1. [default: all, as they were run]"),
    ] = None,
    label: Annotated[
        list[str] | None, typer.Option(metavar="CURVE=TEXT", help="Rename a curve: 'hdd=hard decoding'. Repeatable.")
    ] = None,
    title: Annotated[str | None, typer.Option(help="Plain text; '' for none. [default: the code]")] = None,
    xlabel: Annotated[str | None, typer.Option(help="Plain text for the horizontal axis.")] = None,
    ylabel: Annotated[str | None, typer.Option(help="Plain text for the vertical axis.")] = None,
    size: Annotated[
        str, typer.Option(metavar="WIDTH,HEIGHT", help="In inches; 3.5,2.8 fits one column of a paper.")
    ] = "6.4,4.8",
    font_size: Annotated[float | None, typer.Option(help="In points. [default: 10; 8 in a narrow figure]")] = None,
    legend: Annotated[str, typer.Option(metavar="PLACE", help="A corner such as 'lower left', or below.")] = "best",
    format: options.TextOrJson = "text",
) -> None:
    """Draw results files, and print where each curve meets a target."""
    from ..formats.files.atomic import require_distinct
    from ..formats.files.figures import PICTURE_SUFFIXES, save_picture
    from ..simulate.curves import crossings
    from ..simulate.legend import labels_from_pairs, picked
    from ..simulate.plot import checked_size, plot_error_rates
    from ..simulate.point_table import write_points
    from ..simulate.results.results_file import read_results

    if code is None:
        code_options.refuse("name the code with --code")
    for output in outputs:
        require_distinct(output, *files, *options.files_in(code or "-"))
        if output.suffix.lower() not in (suffixes := (*PICTURE_SUFFIXES, ".csv")):
            raise InputError(f"cannot tell a picture format from {output}; end it in {', '.join(suffixes)}")
    inches = checked_size(size)
    rates = [rate for rate in read_results(*files, sort=False) if channel in (None, rate.channel.name)]
    if decoder is not None:
        rates = picked(rates, decoder.split(","))
    found, labels = crossings(rates, target, metric), labels_from_pairs(label or [], rates)
    bounded = code_options.parse(code) if code else bounds
    looks: dict[str, Any] = {"title": title, "xlabel": xlabel, "ylabel": ylabel, "size": inches, "font_size": font_size}

    def draw(ax: Any) -> None:
        plot_error_rates(rates, ax=ax, metric=metric, bounds=bounded, labels=labels, legend=legend, **looks)

    for output in outputs:
        if output.suffix.lower() == ".csv":
            write_points(rates, output, labels=labels)
        else:
            save_picture(output, draw, inches)
    if format == "json":
        print(json.dumps(found))
        return
    axis, style = ("erasure probability", ".4g") if rates[0].ebn0_db is None else ("Eb/N0 (dB)", ".2f")
    cells = {name: "outside the measured range" if x is None else f"{x:{style}}" for name, x in found.items()}
    print_lines(crossing_table(f"{axis} at {metric.upper()} {target:g}", cells))
