"""The `rsaut` command: its subcommands, and how errors become exit statuses."""

import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from typing import Annotated

import typer

from ..runtime.errors import InputError, VerificationError
from ..runtime.version import __version__
from . import (
    certifying,
    classifying,
    comparing,
    decoding,
    encoding,
    exploring,
    groups,
    paper,
    simulation,
    tabulating,
    verification,
)

_INTERRUPTED, _BROKEN_PIPE = 130, 141

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for _command in (
    paper.reproduce,
    paper.derive,
    groups.group,
    verification.verify,
    certifying.certify,
    comparing.distance,
    comparing.equivalent,
    tabulating.table,
    classifying.classify,
    exploring.explore,
    encoding.encode,
    decoding.decode,
    simulation.simulate,
    simulation.plot,
):
    app.command()(_command)


@app.callback(invoke_without_command=True)
def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Automorphism groups of binary images of Reed-Solomon codes: derive, prove, export, decode."""
    if version or context.invoked_subcommand is None:
        print(f"rsaut {__version__}" if version else context.get_help())
        raise typer.Exit


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return 0 if done, 1 if a verification failed, 2 for bad input, or 141 for a closed pipe."""
    try:
        status = _run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        return _BROKEN_PIPE
    except SystemExit as error:  # typer turns a closed pipe into status 1, which here means a failed verification.
        if isinstance(error.__context__, BrokenPipeError):
            return _BROKEN_PIPE
        raise
    return status


def _run(arguments: Sequence[str] | None) -> int:
    status, message = 2, ""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda text, *_, **__: _say(f"note: {text}")
            return int(app(arguments, prog_name="rsaut", standalone_mode=False) or 0)
    except VerificationError as error:
        status, message = 1, f"verification failed: {error}"
    except typer.TyperException as error:
        message = f"error: {error.format_message()} See --help."
    except InputError as error:
        message = f"error: {error}"
    except BrokenPipeError:
        raise
    except OSError as error:
        message = f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}"
    except MemoryError:
        message = "error: out of memory; use a smaller code or file"
    except (KeyboardInterrupt, typer.Abort):
        return _INTERRUPTED
    _say(message)
    return status


def main() -> None:
    """The entry point."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # θ and σ must survive a pipe under any locale.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    status = run()
    if status == _INTERRUPTED:
        with suppress(OSError):
            _say("interrupted")
    if status in (_INTERRUPTED, _BROKEN_PIPE):  # Files are complete, so leave without waiting for a busy thread.
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(status)
    sys.exit(status)


def _say(message: str) -> None:
    """Print one line, with any control character from a file or its name made harmless."""
    line = "".join(c if c.isprintable() else " " if c.isspace() else ascii(c)[1:-1] for c in message)
    print(f"rsaut: {line}", file=sys.stderr, flush=True)
