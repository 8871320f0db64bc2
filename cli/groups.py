"""`rsaut group`."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..runtime.errors import InputError
from . import options
from .display import print_lines

if TYPE_CHECKING:
    from ..algebra.codes.system import CodeOrSystem
    from ..verify.group import VerifiedGroup

_METHODS = (
    "auto (the default), paper, projective, normaliser, graph, rows, extended, projector, few-words, invariants, "
    "words, hidden, spans or backtrack."
)
_WITH_CODE = "In gap and magma, also define the checks H, and have that system test the generators."
_FORMATS = (
    "text, markdown, latex, csv (tables); json, gap, magma (generators); elements; "
    "multiplication, multiplication-picture; graphml, cayley-picture. [default: by the extension of -o]"
)
_EFFORT = "Multiplies the budget of steps for each search. [default: 1, or a group file's own]"
_TABLE = "shifts (the paper's table, and the default), classes (conjugacy classes), characters or multiplication."


def is_group_file(text: str) -> bool:
    """Tell a group file from the name of a code."""
    return text.lower().endswith(".json") or options.holds_json_object(text)


def group_named(
    texts: str | Sequence[str] | None,
    code_options: options.CodeOptions,
    *,
    stabiliser: Sequence[Path] | None = None,
    method: str | None = None,
    effort: float | None = None,
    require: "Callable[[CodeOrSystem], None]" = lambda code: None,
) -> "VerifiedGroup":
    """Read a group file, or find the group of a code or a system that passes the test `require`."""
    from ..formats.groups.certificate import is_certificate
    from ..formats.groups.json_file import read_group
    from ..verify.pipeline import automorphism_group

    texts = [texts] if isinstance(texts, str) else texts or []
    if stabiliser or len(texts) != 1 or not is_group_file(text := texts[0]):
        require(code := code_options.parse_system(texts, stabiliser))
        return automorphism_group(code, method or "auto", effort=1 if effort is None else effort)
    if is_certificate(text):
        raise InputError(f"{text} is a certificate, not a group file; `rsaut verify` checks it")
    code_options.refuse("a group file fixes its own code")
    found = read_group(text, effort=effort)
    if method is None:
        return found
    return automorphism_group(found.code, method, effort=found.findings.effort if effort is None else effort)


@options.with_code_options
def group(
    code_options: options.CodeOptions,
    code: options.SystemCodes = None,
    stabiliser: options.Stabiliser = None,
    method: Annotated[str | None, typer.Option(help=_METHODS)] = None,
    format: Annotated[str | None, typer.Option(help=_FORMATS)] = None,
    table: Annotated[str | None, typer.Option(help=_TABLE)] = None,
    output: Annotated[Path | None, typer.Option("--output", "--out", "-o", help="Write to this file.")] = None,
    effort: Annotated[float | None, typer.Option(help=_EFFORT)] = None,
    with_code: Annotated[bool, typer.Option("--with-code", help=_WITH_CODE)] = False,
) -> None:
    """Find, verify and export the automorphism group of a code, or of several at once."""
    from ..formats.files.atomic import require_distinct
    from ..formats.groups.exports import choose_format, group_lines, require_program, write_group
    from ..formats.groups.table import require_table

    format = choose_format(format, output)
    require_table(table, format)
    require_program(with_code, format)
    if output is not None:
        require_distinct(output, *options.files_in(*code or ()), *stabiliser or ())
    found = group_named(code, code_options, stabiliser=stabiliser, method=method, effort=effort)
    if output is None:
        print_lines(group_lines(found, format, table, with_code))
    else:
        write_group(found, output, format, table=table, with_code=with_code)
