"""Every export format of a group, by name and by extension."""

import itertools
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx

from ...algebra.groups.structures.cayley import MAX_NODES
from ...algebra.groups.structures.structure import digits
from ...runtime.errors import InputError, LimitError
from ...verify.group import VerifiedGroup, require_verified
from ..files.atomic import PathLike, write_lines
from ..files.figures import PICTURE_SUFFIXES, save_picture
from .code_tests import CODE_TESTS
from .json_file import json_lines
from .pictures import draw_cayley_graph, draw_multiplication_table
from .table import TABLE_FORMATS, require_table, table_lines

MAX_IMAGES = 2**30


def _element_lines(group: VerifiedGroup) -> Iterator[str]:
    if group.order * group.degree > MAX_IMAGES:
        raise LimitError(
            f"listing {digits(group.order)} elements of {group.degree} images each is past the limit of 2^30 "
            "numbers; use the table of classes (csv) or the generators (json, gap, magma)"
        )
    return (",".join(map(str, element)) for element in group)


def _multiplication_lines(group: VerifiedGroup) -> Iterator[str]:
    return (",".join(map(str, row.tolist())) for row in group.multiplication_table())


def _graphml_lines(group: VerifiedGroup) -> Iterator[str]:
    modulo_shifts = group.order > MAX_NODES and group.in_paper_form
    graph = group.to_networkx(modulo_shifts=modulo_shifts)
    # GraphML wants every edge's id to be its own.
    numbered = nx.MultiDiGraph(code=str(group.code), modulo_shifts=modulo_shifts)
    numbered.add_nodes_from(graph.nodes(data=True))
    numbered.add_edges_from((u, v, key, data) for key, (u, v, data) in enumerate(graph.edges(data=True)))
    yield '<?xml version="1.0" encoding="utf-8"?>'
    yield from nx.generate_graphml(numbered)


def _one_based(group: VerifiedGroup, template: str) -> str:
    lists = (", ".join(map(str, (generator.images + 1).tolist())) for generator in group.generators)
    return ",\n".join(template.format("\n    ".join(textwrap.wrap(images, 100))) for images in lists)


def _gap_lines(group: VerifiedGroup) -> Iterator[str]:
    yield f"# Automorphisms of {group.code} on {group.degree} points. Order: {digits(group.order)}."
    yield "G := Group([\n" + _one_based(group, "  PermList([{}])") + "\n], ());;"


def _magma_lines(group: VerifiedGroup) -> Iterator[str]:
    yield f"// Automorphisms of {group.code}. Order: {digits(group.order)}."
    yield f"G := PermutationGroup< {group.degree} |\n" + _one_based(group, "  [{}]") + "\n>;"


_TEXTS: dict[str, Callable[[VerifiedGroup], Iterator[str]]] = {
    "json": json_lines,
    "gap": _gap_lines,
    "magma": _magma_lines,
    "elements": _element_lines,
    "multiplication": _multiplication_lines,
    "graphml": _graphml_lines,
}
_PICTURES = {"cayley-picture": draw_cayley_graph, "multiplication-picture": draw_multiplication_table}
_BY_SUFFIX = {
    ".txt": "text", ".md": "markdown", ".tex": "latex", ".csv": "csv", ".json": "json", ".g": "gap", ".gap": "gap",
    ".m": "magma", ".mag": "magma", ".magma": "magma", ".graphml": "graphml",
} | dict.fromkeys(PICTURE_SUFFIXES, "cayley-picture")  # fmt: skip


def choose_format(format: str | None, path: PathLike | None) -> str:
    """Return the format that is named, or that the extension implies. With neither, it is text."""
    if format is None:
        format = "text" if path is None else _BY_SUFFIX.get(Path(path).suffix.lower())
    if format is None:
        raise InputError(f"cannot tell a format from {path}; name one, or end it in {', '.join(_BY_SUFFIX)}")
    if format not in (known := [*TABLE_FORMATS, *_TEXTS, *_PICTURES]):
        raise InputError(f"unknown format {format!r}; use one of {', '.join(known)}")
    if format in _PICTURES and path is None:
        raise InputError(f"the format {format} needs a file ending in {', '.join(PICTURE_SUFFIXES)}")
    return format


def require_program(with_code: bool, format: str) -> None:
    """Refuse to add the code to a format that is not a program."""
    if with_code and format not in CODE_TESTS:
        raise InputError(
            f"the code can be added only to the formats gap and magma, not to {format}; json always has it"
        )


def group_lines(group: VerifiedGroup, format: str, table: str | None = None, with_code: bool = False) -> Iterator[str]:
    """Stream a text format."""
    require_verified(group)
    format = choose_format(format, None)
    table = require_table(table, format)
    require_program(with_code, format)
    if with_code:
        return itertools.chain(_TEXTS[format](group), CODE_TESTS[format](group.code))
    return table_lines(group, format, table) if format in TABLE_FORMATS else _TEXTS[format](group)


def format_group(
    group: VerifiedGroup, format: str = "text", *, table: str | None = None, with_code: bool = False
) -> str:
    """Return a group as text, for people or for another program.

    Parameters
    ----------
    group : VerifiedGroup
        Of a code or of a system.
    format : str
        "text", "markdown", "latex" and "csv" hold a `table`. "json", "gap" and "magma" hold the generators. The
        others are "elements", "multiplication" (in numbers) and "graphml".
    table : {"shifts", "classes", "characters", "multiplication"}, optional
        The default is the paper's table of the elements up to a cyclic shift, with generators for the rest.
    with_code : bool
        Add the parity checks to gap and magma, with lines by which that system tests the generators.

    Returns
    -------
    str

    Raises
    ------
    InputError
        If the format is unknown, or does not go with `table` or `with_code`.
    LimitError
        If the group is too large for this format or table.

    Examples
    --------
    >>> print(format_group(automorphism_group(BinaryImage(63, 60)), "csv"), end="")
    sigma,a,l
    "id","(0,0,0,0,0,0)+a",0
    "(1,6)(2,5)(3,4)","(0,33,3,36,6,39)+a",0
    """
    return "".join(f"{line}\n" for line in group_lines(group, format, table, with_code))


def write_group(
    group: VerifiedGroup,
    path: PathLike,
    format: str | None = None,
    *,
    table: str | None = None,
    with_code: bool = False,
) -> None:
    """Write a group to a file, which replaces an older one only when it is complete.

    Parameters
    ----------
    group : VerifiedGroup
        Of a code or of a system.
    path : str or path
        Its extension gives the default format.
    format : str, optional
        One of `format_group`, or "cayley-picture" or "multiplication-picture".
    table, with_code
        As for `format_group`.

    Raises
    ------
    InputError
        If no format can be told, or it does not go with `table` or `with_code`.
    LimitError
        If the group is too large for this format or table.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "group.g")
    ...     write_group(automorphism_group(BinaryImage(31, 28)), file)
    ...     print(file.read_text().splitlines()[0])
    # Automorphisms of RS(31,28) on 155 points. Order: 124.
    """
    format = choose_format(format, path)
    if format in _PICTURES:
        require_table(table, format)
        require_program(with_code, format)
        save_picture(path, lambda ax: _PICTURES[format](group, ax=ax), (7.0, 6.5))
    else:
        write_lines(path, group_lines(group, format, table, with_code))
