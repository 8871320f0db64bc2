"""`rsaut distance` and `rsaut equivalent`."""

import json
import warnings
from typing import Annotated

import typer

from ..runtime.printing.text import WIDTH, wrapped
from . import options

_UNDECIDED = 3


@options.with_code_options
def distance(
    code_options: options.CodeOptions,
    code: options.Code,
    effort: options.Effort = 1,
    workers: options.Workers = None,
    format: options.TextOrJson = "text",
) -> None:
    """Find the minimum distance in bits, or bounds on it."""
    from ..runtime.interrupts import forget_interrupts
    from ..verify.distance import minimum_distance

    chosen = code_options.parse(code)
    forget_interrupts()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the search was interrupted")
        found = minimum_distance(chosen, effort=effort, workers=workers)
    forget_interrupts()
    if format == "json":
        facts = {name: getattr(found, name) for name in ("lower", "upper", "exact", "reason")}
        print(json.dumps({**facts, "witness": found.witness.tolist()}))
    else:
        print(f"{chosen}: {found}")
        _wrapped(f"at least {found.lower}, {found.reason}")
        ones = " ".join(map(str, found.witness.nonzero()[0]))
        _wrapped(f"at most {found.upper}, by the word with ones at the 0-based positions {ones}")
        if not found.exact and not found.interrupted:
            print("A higher --effort may narrow this.")
    if found.interrupted:
        raise KeyboardInterrupt


@options.with_code_options
def equivalent(
    code_options: options.CodeOptions,
    first: Annotated[str, typer.Argument(metavar="CODE", help=options.CODE_HELP)],
    second: Annotated[str, typer.Argument(metavar="CODE", help="The code to compare it with.")],
    effort: options.Effort = 1,
    format: options.TextOrJson = "text",
) -> None:
    """Find a permutation from one code to another, or why there is none.

    Exits with 0 if the codes are equivalent, 1 if they are not, and 3 if that stays undecided.
    """
    from ..runtime.errors import OutOfReach
    from ..verify.equivalence import checked_comparison

    codes = code_options.parse_each([first, second])
    images: list[int] | None = None
    try:
        found = checked_comparison(codes[0], codes[1], effort)
    except OutOfReach as limit:
        answer, reason = None, str(limit)
    else:
        answer, reason = found.permutation is not None, found.reason
        images = None if found.permutation is None else list(found.permutation)
    if format == "json":
        print(json.dumps({"equivalent": answer, "permutation": images, "reason": reason}))
    elif images is not None:
        _wrapped(f"equivalent, by a checked permutation: {reason}")
        print("The first code's bits go, in order, to these 0-based positions of the second:")
        _wrapped(" ".join(map(str, images)), indent="")
    else:
        _wrapped(reason if answer is None else f"not equivalent: {reason}")
    if not answer:
        raise typer.Exit(_UNDECIDED if answer is None else 1)


def _wrapped(text: str, indent: str = "  ") -> None:
    print(f"\n{indent}".join(wrapped(text, WIDTH - len(indent))))
