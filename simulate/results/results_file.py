"""The append-only CSV of finished chunks (docs/formats.md)."""

from __future__ import annotations

import csv
import os
import re
import sys
import warnings
from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import replace

from ...formats.files.atomic import PathLike
from ...formats.files.text import fault, numbered_lines
from ...runtime.errors import InputError
from .counts import Counts, ErrorRate, Experiment
from .records import COLUMNS, VERSION, Record, record_of

_MARK = COLUMNS[VERSION][0]
_HEADERS = {version: ",".join(columns) for version, columns in COLUMNS.items()}
_HEADER_AS_COMMENT = f"# {_HEADERS[VERSION]}\n".encode()
"""Goes before the first new row of an older file. An older rsaut skips it, and then asks to be upgraded."""
_CHECK_LENGTH = 9
_ADDED_IN_FRONT = re.compile(rf"|(?![\d#]|{_MARK}).*,")
"""What stands before a header, and is no torn line: nothing, or other columns, such as the index that pandas adds."""


class ResultsFile:
    """A results file that is open for appending. Rows are never changed or removed."""

    def __init__(self, path: PathLike) -> None:
        if os.path.exists(path) and not os.path.isfile(path):
            raise InputError(f"{path} is not a regular file; name a CSV file for the results")
        self._file = open(path, "a+b", buffering=0)  # noqa: SIM115 (`close` does)
        try:
            self._lock(True)
            self._file.seek(0)
            start = self._file.read(len(_HEADERS[VERSION]) + 4).removeprefix(b"\xef\xbb\xbf")
            self._preface = b""
            if self._complete_header(path, start) != VERSION and _HEADER_AS_COMMENT[:-1] not in self._file.read():
                self._preface = _HEADER_AS_COMMENT
            self._lock(False)
        except BaseException:
            self.close()
            raise

    def append(self, record: Record) -> None:
        """Add a row, on a line of its own even after a torn one."""
        self._lock(True)
        try:
            self._file.seek(-1, os.SEEK_END)
            data = (b"" if self._file.read(1) == b"\n" else b"\n") + self._preface + f"{record.line()}\n".encode()
            self._preface = b""
            while data:
                data = data[self._file.write(data) :]
        finally:
            self._lock(False)

    def close(self) -> None:
        """Close the file."""
        self._file.close()

    def _complete_header(self, path: PathLike, start: bytes) -> int:
        """Return the version of a file that starts like this. A new file, or a torn header, is filled in."""
        for version in sorted(_HEADERS, reverse=True):
            header = _HEADERS[version].encode()
            if header.startswith(start):
                self._file.write(header[len(start) :] + b"\n")
                return version
            # A spreadsheet pads the header to the longest row.
            if start.startswith((header + b"\n", header + b"\r", header + b",,")):
                return version
        raise InputError(
            f"{path} is not a results file as this rsaut writes them, so it is left alone; name a new file"
        )

    def _lock(self, held: bool) -> None:
        if sys.platform != "win32":
            import fcntl

            # Some network file systems have no locks. Appends are single writes, and rows carry a check.
            with suppress(OSError):
                fcntl.flock(self._file, fcntl.LOCK_EX if held else fcntl.LOCK_UN)


def read_records(path: PathLike) -> Iterator[Record]:
    """Yield the rows. A torn one is skipped with a warning, and an altered one is an error.

    Columns that are not ours are passed over.
    """
    separator, header, added = ",", None, set[int]()
    for number, line in numbered_lines(path):
        line = line.replace("\0", "")
        for text in _HEADERS.values():  # `cat` can put the next file's header right behind a torn line.
            if not _ADDED_IN_FRONT.fullmatch(line.removesuffix(text)):
                line = line.removesuffix(text)
        comment = line.lstrip('"').startswith("#")
        if _MARK in line.lower() and not comment:
            separator = max(",;\t", key=line.count)
            cells = _cells(line.lower(), separator)
            ours = [cell for cell in cells if cell in COLUMNS[VERSION]]
            if sorted(ours) in map(sorted, COLUMNS.values()):
                header, added = ours, {place for place, cell in enumerate(cells) if cell not in ours}
                continue
        if not line.strip(' ,;\t"') or comment or (header is None and number < 10):
            continue
        if header is None:
            break
        cells = [cell for place, cell in enumerate(_cells(line, separator)) if place not in added]
        if (record := _read_row(cells, header, path, number)) is not None:
            yield record
    if header is None:
        raise InputError(f"{path} is not a results file of version 1 to {VERSION}; `rsaut simulate --out` writes them")


def _read_row(cells: list[str], header: list[str], path: PathLike, number: int) -> Record | None:
    """A row names its own version. Under the header of another version, its columns are in the usual order."""
    stated = dict(zip(header, cells, strict=False)).get(_MARK, "")
    version = {str(version): version for version in COLUMNS}.get(stated)
    if version is None and stated.isdecimal():
        raise fault(path, number, f"the row has version {stated}, and this rsaut reads up to {VERSION}; upgrade rsaut")
    columns = header if version is None or len(header) == len(COLUMNS[version]) else COLUMNS[version]
    row = dict(zip(columns, cells, strict=False))
    if len(cells) <= len(columns) and len(row.get("check", "")) < _CHECK_LENGTH:
        warnings.warn(f"{path}, line {number}: an incomplete row is not counted", stacklevel=3)
        return None
    if version is None or len(cells) != len(columns) or (record := record_of(row, version)) is None:
        raise fault(path, number, "the row fails its check; delete it, and a run will make up for that chunk")
    return record


def read_results(*paths: PathLike, sort: bool = True) -> list[ErrorRate]:
    """Add up results files, sorted by decoder and point. A chunk stored twice counts once; different seeds add.

    The runs of a user's decoder that states no `revision` are never added up.

    Parameters
    ----------
    *paths : str or path
        Files that `error_rates` or `rsaut simulate` wrote.
    sort : bool, default True
        If false, the decoders keep the order of the files, and within a file that in which they were run.

    Returns
    -------
    list of ErrorRate

    Raises
    ------
    InputError
        If a file is no results file.

    Examples
    --------
    >>> decoder = BerlekampMassey(BinaryImage(15, 13))
    >>> for seed in (1, 2):
    ...     _ = error_rates(decoder, 6, seed=seed, max_frames=100, out="two_seeds.csv")
    >>> [rate.frames for rate in read_results("two_seeds.csv")]
    [200]
    """
    chunks: defaultdict[Hashable, dict[tuple[int, int, int], Counts]] = defaultdict(dict)
    experiments: dict[Hashable, Experiment] = {}
    for path in paths:
        for record in read_records(path):
            experiment = record.owner
            # Older rows may know less of the settings, and of the code's name.
            known = experiments.get(experiment.key, experiment)
            fuller = known if experiment.shown is None else experiment
            experiments[experiment.key] = replace(fuller, code_name=experiment.code_name or known.code_name)
            stored, place = chunks[experiment.key], (record.version, record.seed, record.chunk)
            # A chunk that a frame limit cut short shares its noise with the whole one.
            if place not in stored or stored[place].frames < record.counts.frames:
                stored[place] = record.counts
    return [
        ErrorRate.of(experiment, sum((counts for _, counts in sorted(chunks[experiment.key].items())), Counts()))
        for experiment in (_in_order if sort else _as_stored)(list(experiments.values()))
    ]


def refuse_to_replace_results(path: PathLike) -> None:
    """Guard the work that a results file holds against an output of the same name."""
    if os.path.isfile(path):
        with open(path, "rb") as file:
            if _MARK.encode() in file.read(2**12).replace(b"\0", b"").lower():
                raise InputError(f"{path} is a results file, whose counts would be lost; name another output file")


def _as_stored(experiments: list[Experiment]) -> list[Experiment]:
    ranks = {curve: rank for rank, curve in enumerate(dict.fromkeys(each.curve_key for each in experiments))}
    return sorted(experiments, key=lambda each: (ranks[each.curve_key], each.channel.point))


def _in_order(experiments: list[Experiment]) -> list[Experiment]:
    """Sort by decoder and point. The runs of one decoder stay in the order in which they were stored."""
    runs = {run: rank for rank, run in enumerate(dict.fromkeys((each.outputs, each.run) for each in experiments))}

    def order(each: Experiment) -> tuple[object, ...]:
        behaviour = each.decoder, each.decoder_class, each.revision, each.settings
        return *behaviour, each.code, each.rare, runs[each.outputs, each.run], each.channel.name, each.channel.point

    return sorted(experiments, key=order)


def _cells(line: str, separator: str) -> list[str]:
    try:
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
    except csv.Error:
        return [line]
    while cells and not cells[-1]:
        cells.pop()
    return cells
