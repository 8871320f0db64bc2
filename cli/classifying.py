"""`rsaut classify`."""

from pathlib import Path
from typing import Annotated

import typer

from . import options
from .display import print_lines

_CODES = (
    f"{options.CODE_HELP} A family without its dimension, such as bch:63, gives all its members, "
    "and a file gives all its matrices."
)
_FORMATS = "text, markdown, latex, csv or json. [default: by the extension of -o]"
_UNDECIDED = 3


@options.with_code_options
def classify(
    code_options: options.CodeOptions,
    codes: Annotated[list[str], typer.Argument(metavar="CODE...", help=_CODES)],
    format: Annotated[str | None, typer.Option(help=_FORMATS)] = None,
    output: Annotated[Path | None, typer.Option("--output", "--out", "-o", help="Write to this file.")] = None,
    effort: options.Effort = 1,
    workers: options.Workers = None,
) -> None:
    """Sort codes into equivalence classes, with a row for each class.

    In CSV and JSON, `members` counts the codes from 0. Exits with 3 if some classes may yet be equivalent.
    """
    from ..formats.classification import classified
    from ..formats.files.atomic import require_distinct
    from ..formats.row_table import choose_format, require_folder

    chosen = choose_format(format, output)
    if output is not None:
        require_distinct(output, *options.files_in(*codes))
        require_folder(output)
    labels, found = zip(*code_options.parse_labelled(codes), strict=True)
    classes = classified(found, labels, False, effort, workers)
    if output is None:
        print_lines(classes.lines(chosen))
    else:
        classes.write(output, chosen)
    if classes.interrupted:
        raise KeyboardInterrupt
    if any(each.undecided for each in classes):
        raise typer.Exit(_UNDECIDED)
