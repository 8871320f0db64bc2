"""The points of the curves as a tidy CSV table, with a row for each point and one value in each cell."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable

from ..formats.files.atomic import PathLike, replacing
from .code_names import code_names
from .legend import Labels, named_curves
from .results.counts import ErrorRate
from .results.results_file import refuse_to_replace_results

_MEASURED = "ebn0_db erasure_probability fer fer_low fer_high ber ber_low ber_high"
_COUNTED = "frames frame_errors bit_errors undetected uncertified rare effective_errors reliable"
_COLUMNS = ["curve", *_MEASURED.split(), *_COUNTED.split(), "decoder", "settings", "code", "code_name"]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_points(rates: Iterable[ErrorRate], path: PathLike, *, labels: Labels = None) -> None:
    """Write a CSV file with a row for each point, in the order of the legend.

    The file is for other programs, and a run cannot be resumed from it.

    Parameters
    ----------
    rates : iterable of ErrorRate
        The points, from `error_rates` or `read_results`.
    path : str or path
        The file to write or replace.
    labels : dict or list of str, optional
        New names for the curves, as in `{"hdd": "hard decoding"}`, or one text for each.

    Raises
    ------
    InputError
        If there are no results, a label names no curve, or the file is a results file, which is never replaced.

    Examples
    --------
    >>> rates = error_rates(BerlekampMassey(BinaryImage(15, 13)), [4, 6], max_frames=500)
    >>> write_points(rates, "points.csv")
    >>> from pathlib import Path
    >>> len(Path("points.csv").read_text().splitlines())
    3
    """
    text = points_text(rates, labels)
    refuse_to_replace_results(path)
    with replacing(path) as stream:
        stream.write(text.encode())


def points_text(rates: Iterable[ErrorRate], labels: Labels = None) -> str:
    """Return the content of that file."""
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    curves = named_curves(rates, labels)
    names = code_names(rate.experiment for _, points in curves for rate in points)
    for label, points in curves:
        for rate in points:
            row = rate.to_dict() | {"curve": label, "code_name": names[rate.code]}
            for metric in ("fer", "ber"):
                row[f"{metric}_low"], row[f"{metric}_high"] = map(float, row[f"{metric}_interval"])
            writer.writerow({name: _as_text(cell) if isinstance(cell, str) else cell for name, cell in row.items()})
    return text.getvalue()


def _as_text(cell: str) -> str:
    """Keep a spreadsheet from taking the cell for a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell
