"""`rsaut table`."""

from pathlib import Path
from typing import Annotated

import typer

from . import options
from .display import print_lines

_CODES = (
    f"{options.CODE_HELP} A family without its dimension, such as bch:63 or rm:5, gives all its members, "
    "and a file gives all its matrices."
)
_COLUMNS = "Any of length, dimension, distance, lightest, order and structure, with commas between. [default: all]"
_FORMATS = "text, markdown, latex, csv or json. [default: by the extension of -o]"


@options.with_code_options
def table(
    code_options: options.CodeOptions,
    codes: Annotated[list[str], typer.Argument(metavar="CODE...", help=_CODES)],
    columns: Annotated[str | None, typer.Option(help=_COLUMNS)] = None,
    format: Annotated[str | None, typer.Option(help=_FORMATS)] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "--out", "-o", help="Write to this file, again after each row.")
    ] = None,
    effort: options.Effort = 1,
    workers: options.Workers = None,
) -> None:
    """Tabulate the distances and groups of many codes."""
    from ..formats.files.atomic import require_distinct
    from ..formats.tabulation import tabulate

    if output is not None:
        require_distinct(output, *options.files_in(*codes))
    labelled = [{label: code} for label, code in code_options.parse_labelled(codes)]
    found = tabulate(labelled, columns, effort=effort, workers=workers, path=output, format=format)
    if output is None:
        print_lines(found.lines(format or "text"))
    if found.interrupted:
        raise KeyboardInterrupt
