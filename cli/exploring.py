"""`rsaut explore`."""

import json
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from . import options
from .display import columns, counted, print_lines

if TYPE_CHECKING:
    from ..search.census.table import Census, CensusRow


def explore(
    m: Annotated[int, typer.Argument(metavar="M", help="The field is GF(2^M).")],
    poly: options.Poly = None,
    samples: Annotated[
        int | None,
        typer.Option(help="Bases drawn of each kind, for large M. [default: 1000, or 10 with --parity-symbols]"),
    ] = None,
    seed: options.Seed = 0,
    format: options.TextOrJson = "text",
    parity_symbols: Annotated[
        int | None,
        typer.Option(
            "--parity-symbols", "--checks", help="n − k. Adds the distance and the number of words of that weight."
        ),
    ] = None,
    first_root: options.FirstRoot = None,
    effort: options.Effort = 1,
    kind: Annotated[
        str | None, typer.Option("--kind", "--basis", help="Count only the normal, or only the self-dual, bases.")
    ] = None,
    classes: Annotated[
        bool, typer.Option("--classes", help="List the inequivalent images, with one basis for each.")
    ] = False,
) -> None:
    """Sort the bases of GF(2^M) by group order, distance or equivalence."""
    from ..algebra.codes.image import BinaryImage
    from ..verify.exploration import explore_bases
    from ..verify.pipeline import automorphism_group

    explore = partial(explore_bases, m, poly=options.parse_poly(poly), seed=seed, effort=effort, kind=kind)
    if samples is not None:
        explore = partial(explore, samples=samples)
    census = explore(parity_symbols=parity_symbols, first_root=first_root, classes=classes)
    n, suffix = 2**m - 1, f" --poly {census.poly:#x}" if poly else ""
    if classes or parity_symbols is not None or first_root is not None:
        _print_weighed(census, suffix, format)
        if census.interrupted:
            raise KeyboardInterrupt
        return
    best = census.best
    verified = automorphism_group(BinaryImage(n, n - 3, poly=census.poly, basis=best.example))
    if format == "json":
        print(json.dumps({**asdict(census), "best": asdict(best)}))
        return
    print(f"{census.title.plain} ({census.scope})\n")
    _print_rows(census)
    print(f"\nBest: {verified.structure} of order {verified.order}, verified, with")
    print(f"  --basis {_basis(best)}{suffix}")


def _print_weighed(census: "Census", suffix: str, format: str) -> None:
    from ..algebra.groups.structures.structure import digits

    largest, farthest, fewest = census.best, census.best_distance, census.fewest_lightest
    if format == "json":
        named = {"best": largest, "best_distance": farthest, "fewest_lightest": fewest}
        print(json.dumps({**asdict(census), **{name: asdict(row) for name, row in named.items()}}))
        return
    print(f"{census.title.plain}\n({census.scope})\n")
    _print_rows(census)
    print(f"\nLargest group, of order {digits(largest.order)}:\n  --basis {_basis(largest)}{suffix}")
    print(f"Largest proved distance, {farthest.distance}:\n  --basis {_basis(farthest)}{suffix}")
    if fewest.lightest:
        print(f"Fewest words of that weight, {fewest.lightest}:\n  --basis {_basis(fewest)}{suffix}")


def _print_rows(census: "Census") -> None:
    shown = [row.cells for row in census.rows[: None if census.classes else census.displayed]]
    rows = [list(shown[0]), *([cell.plain for cell in cells.values()] for cells in shown)]
    print_lines(columns(rows, left=(0, len(shown[0]) - 1)))
    if hidden := len(census.rows) - len(shown):
        print(f"… and {counted(hidden, 'more row')}, which --format json lists")
    print(f"\n{census.note}")


def _basis(row: "CensusRow") -> str:
    return ",".join(map(str, row.example))
