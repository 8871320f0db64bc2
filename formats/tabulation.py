"""Fills a table of codes row by row, and keeps the finished rows."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.families.names import members
from ..algebra.codes.standards import standard_name
from ..algebra.codes.system import CodeOrSystem, CodeSystem
from ..runtime.budget import Budget
from ..runtime.errors import InputError
from ..runtime.interrupts import AGAIN_TO_STOP, is_second_interrupt
from ..runtime.printing.escaping import verbatim
from ..runtime.progress import stage
from ..runtime.threads import thread_count
from ..verify.measures import COLUMNS, SearchInterrupted, measure
from .code_table import CodeRow, CodeTable, SystemRow
from .files.atomic import PathLike
from .row_table import choose_format, require_folder

_SHORT_NAMES = {"n": "length", "k": "dimension", "d": "distance", "a_d": "lightest"}


def tabulate(
    codes: Iterable[Any] | BinaryCode | CodeSystem | str,
    columns: Iterable[str] | str | None = None,
    *,
    effort: float = 1,
    workers: int | None = None,
    path: PathLike | None = None,
    format: str | None = None,
) -> CodeTable:
    """Return a table of the sizes, distances and groups of some codes, with a row for each.

    Parameters
    ----------
    codes : sequence or dict
        Codes, systems, or names such as "egolay" and the family "bch:63". The keys of a dictionary label its
        codes. A list within the list gives a row for each of its codes, so a system must be a `CodeSystem` here.
        It has no dimension or distance.
    columns : sequence of str, optional
        Any of length, dimension, distance, lightest, order and structure. The default is all.
    effort : float
        Multiplies the budget of each row.
    workers : int, optional
        The number of threads. The default is one for each core.
    path : str or path, optional
        A file that is written again after each row.
    format : {"text", "markdown", "latex", "csv", "json"}, optional
        That of the file. The default goes by its extension.

    Returns
    -------
    CodeTable
        After Ctrl-C it has the finished rows, and `interrupted` is true.

    Raises
    ------
    InputError
        If a name, a column or the format is unknown, or the file cannot be written.

    Examples
    --------
    >>> table = tabulate([BinaryImage(7, 4), "golay"], columns=["distance", "order"])
    >>> [(row.code, row.distance, row.order, row.complete) for row in table]
    [('RS(7,4)', 4, 1008, True), ('Golay(23,12)', 7, 10200960, True)]
    """
    chosen, labelled = _chosen(columns), list(_labelled(codes))
    Budget.of(effort, "the table")
    thread_count(workers)
    format = choose_format(format, path)
    if path is not None:
        require_folder(path)
    is_stream = path is not None and os.path.exists(path) and not os.path.isfile(path)
    table = CodeTable(chosen, (), len(labelled))
    try:
        with stage("table") as progress:
            for label, code in labelled:
                progress.name = f"row {len(table) + 1} of {len(labelled)}, {verbatim(label).plain}"
                kind = SystemRow if isinstance(code, CodeSystem) else CodeRow
                row = kind(code=label, **measure(code, chosen, effort, workers))
                table = replace(table, rows=(*table.rows, row), missing=table.missing - 1)
                if path is not None and table.missing and not is_stream:
                    table.write(path, format)
    except KeyboardInterrupt as interruption:
        if not isinstance(interruption, SearchInterrupted) and is_second_interrupt():
            raise
        warnings.warn(f"the table ends after {len(table)} of {len(labelled)} rows; {AGAIN_TO_STOP}", stacklevel=2)
    if path is not None and (table.rows or not table.missing):
        table.write(path, format)
    return table


def _chosen(columns: Iterable[str] | str | None) -> tuple[str, ...]:
    if columns is None:
        return tuple(COLUMNS)
    typed = columns.replace(",", " ").split() if isinstance(columns, str) else list(map(str, columns))
    names = [_SHORT_NAMES.get(name.lower(), name.lower()) for name in typed if name != "code"]
    if unknown := [name for name in names if name not in COLUMNS]:
        raise InputError(f"unknown column {unknown[0]!r}; choose from {', '.join(COLUMNS)}")
    if not names:
        raise InputError(f"a table needs a column; choose from {', '.join(COLUMNS)}")
    return tuple(dict.fromkeys(names))


def _labelled(codes: Any) -> Iterator[tuple[str, CodeOrSystem]]:
    if isinstance(codes, CodeOrSystem):
        yield str(codes), codes
    elif isinstance(codes, str):
        yield from ((codes if standard_name(codes) else str(code), code) for code in members(codes))
    elif isinstance(codes, Mapping):
        for label, value in codes.items():
            found = list(_labelled(value))
            yield from ((str(label) if len(found) == 1 else f"{label}: {own}", code) for own, code in found)
    elif isinstance(codes, Iterable) and getattr(codes, "ndim", 1) == 1:
        for each in codes:
            yield from _labelled(each)
    else:
        raise TypeError(
            f"expected codes or their names, not {type(codes).__name__}; BinaryCode(H) makes a code of a matrix"
        )
