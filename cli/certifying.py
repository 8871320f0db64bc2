"""`rsaut certify`."""

import shlex
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from . import options
from .display import print_lines
from .groups import group_named

_FOLDER = "The folder for certificate.json and check.py."
_DISTANCE = "Also prove the minimum distance of each code, or bounds on it."
_EFFORT = "Multiplies the limits on the work of the search and of the checker. [default: 1]"


@options.with_code_options
def certify(
    code_options: options.CodeOptions,
    code: options.SystemCodes = None,
    stabiliser: options.Stabiliser = None,
    out: Annotated[Path, typer.Option("--out", "--output", "-o", metavar="DIR", help=_FOLDER)] = Path("certificate"),
    distance: Annotated[bool, typer.Option("--distance", help=_DISTANCE)] = False,
    effort: Annotated[float | None, typer.Option(help=_EFFORT)] = None,
) -> None:
    """Write a proof of the group that anyone can check without rsaut."""
    from ..formats.groups.certificate import CHECKER, require_room, store
    from ..runtime.printing.text import hanging
    from ..verify.certificates import certificate_of, require_certifiable
    from ..verify.check import MAX_WORK

    require_room(out)
    require = partial(require_certifiable, distance=distance)
    group = group_named(code, code_options, stabiliser=stabiliser, effort=effort, require=require)
    certificate = certificate_of(group, distance=distance, effort=1 if effort is None else effort)
    path = store(certificate, out)
    for statement in certificate.statements:
        print_lines(hanging("verified: ", statement))
    more = [f"{effort:f}".rstrip("0").rstrip(".")] if effort and certificate.work > MAX_WORK else []
    print(f"To check it without rsaut: {shlex.join(['python', str(out / CHECKER), str(path), *more])}")
