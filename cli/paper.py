"""`rsaut reproduce` and `rsaut derive`."""

import re
from collections.abc import Iterable
from dataclasses import astuple, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..runtime.errors import InputError
from . import options
from .display import print_lines
from .live_rates import live_rates

if TYPE_CHECKING:
    from ..algebra.codes.code import BinaryCode


def reproduce(
    out: Annotated[Path, typer.Option("--out", "--output", "-o", help="The folder for the report and figures.")] = Path(
        "reproduction"
    ),
    full: Annotated[bool, typer.Option("--full", help="Ten times the frames, and on to FER 1e-12.")] = False,
    seed: options.Seed = 0,
    workers: options.Workers = None,
) -> None:
    """Recompute the paper's tables and figures.

    Each stands beside the printed value. The exit status is 1 if a table differs.
    """
    from ..paper import figures, rare_errors, report

    effort, rare_effort = (figures.FULL, rare_errors.EFFORT) if full else (figures.DEFAULT, None)
    with live_rates(effort.max_errors, effort.max_frames, astuple(rare_errors.EFFORT)) as progress:
        summary, agrees = report.reproduce(
            out, effort, rare_effort=rare_effort, seed=seed, workers=workers, progress=progress
        )
    print_lines(summary)
    raise typer.Exit(0 if agrees else 1)


@options.with_code_options
def derive(
    code_options: options.CodeOptions,
    code: options.Code,
    format: Annotated[str | None, typer.Option(help="text, latex or json.")] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "--out",
            "-o",
            help="Write the binary parity-check matrix (.alist .txt .csv .npy .npz .mat .mtx .qc), "
            "or the steps (.tex .json, or any file with --format).",
        ),
    ] = None,
    symbolic: Annotated[
        bool,
        typer.Option(
            "--symbolic",
            help="Derive formulas for the paper's zeros, as text or LaTeX. CODE is then the degree M of the field, "
            "or the letter m, and --basis is general (the default) or polynomial.",
        ),
    ] = False,
) -> None:
    """Show the steps from θ to b_ij, or write the binary checks."""
    from ..formats.files.atomic import require_distinct, write_lines
    from ..formats.matrices.codes import write_code

    if output is not None:
        format = format or {".tex": "latex", ".json": "json"}.get(output.suffix.lower())
    if symbolic:
        lines = _formulas(code, code_options, format or "text")
    else:
        chosen = code_options.parse(code)
        if output is not None:
            require_distinct(output, *options.files_in(code))
            if format is None:
                write_code(chosen, output)
                return
        lines = _steps(chosen, format or "text")
    if output is None:
        print_lines(lines)
    else:
        write_lines(output, lines)


def _steps(code: "BinaryCode", format: str) -> Iterable[str]:
    from ..algebra import derivation
    from ..formats.derivation_steps import derivation_lines

    try:
        steps = derivation.derive(code)
    except InputError as error:
        raise InputError(f"{error}; -o FILE.alist writes the parity-check matrix of any code") from None
    return derivation_lines(steps, format)


def _formulas(degree: str, code_options: options.CodeOptions, format: str) -> Iterable[str]:
    if not re.fullmatch("[0-9]{1,9}|[mM]", degree):
        raise InputError(f"--symbolic takes the degree of the field, such as 4 for GF(16), or m, not {degree!r}")
    replace(code_options, basis=None).refuse("--symbolic leaves the field open")
    if (basis := code_options.basis or "general") not in ("general", "polynomial"):
        raise InputError(f"with --symbolic, --basis is general or polynomial, not {basis!r}")
    if format not in ("text", "latex"):
        raise InputError(f"--symbolic writes text or latex, not {format!r}")
    import sympy

    from ..algebra.symbolic.derivation import derive_symbolically

    steps = derive_symbolically(int(degree) if degree.isdigit() else sympy.Symbol("m"), basis)
    return (steps.to_latex() if format == "latex" else str(steps)).splitlines()
