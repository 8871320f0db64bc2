"""Error-rate curves."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable
from itertools import cycle
from typing import Any

import numpy as np

from ..algebra.codes.code import BinaryCode
from ..formats.files.figures import axes_or_new
from ..runtime.errors import InputError, LimitError
from .bounds import bounded_distance_rate, require_metric, union_bound
from .code_names import code_names, stored_code
from .legend import Labels, named_curves
from .results.counts import ErrorRate, Experiment
from .styles import colour_and_marker

SIZE = (6.4, 4.8)
_SMALLEST_INCHES, _LARGEST_INCHES = 1, 50
_COLUMN_INCHES, _COLUMN_FONT_SIZE = 4.5, 8
"""A figure that is narrower than this is taken to be for one column of a paper, and gets that smaller type."""
_PLACES = ("best", "lower left", "lower right", "upper left", "upper right", "below")
_NO_ERRORS, _UNRELIABLE = "no errors: upper bound", "hollow: unreliable, may be far too low"


def plot_error_rates(
    rates: Iterable[ErrorRate],
    *,
    ax: Any = None,
    metric: str = "ber",
    bounds: bool | BinaryCode = False,
    labels: Labels = None,
    title: str | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    size: tuple[float, float] | None = None,
    font_size: float | None = None,
    legend: str = "best",
) -> Any:
    """Draw the curves with 95 % intervals, and return the axes. The legend follows the order of `rates`.

    A point with no errors is a triangle at its upper bound. An estimate that is not reliable is a hollow marker off
    the line. A decoder has the same colour and marker in every plot. All texts are plain.

    Parameters
    ----------
    rates : iterable of ErrorRate
        The points, from `error_rates` or `read_results`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.
    metric : {"ber", "fer"}, default "ber"
        The bit or the frame error rate.
    bounds : bool or BinaryCode, default False
        Whether to add the union bound, and the bounded-distance formula where `hdd` applies. For a code that its name
        does not give again, such as one from a file, pass the code itself.
    labels : dict or list of str, optional
        New names for the curves, as in `{"hdd": "hard decoding"}`, or one text for each.
    title : str, optional
        The default is the code's name, and an empty text leaves it out.
    xlabel, ylabel : str, optional
        Texts for the axes, in place of the usual ones.
    size : pair of float, optional
        The figure's width and height in inches.
    font_size : float, optional
        In points. The default is 8 in a figure narrower than 4.5 inches, and else that of matplotlib.
    legend : str, default "best"
        Where the legend stands: in a corner, such as "lower left", or "below" the axes.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    InputError
        If there are no results, they mix two channels, a label names no curve, or the bounds do not apply.

    Examples
    --------
    >>> rates = error_rates(BerlekampMassey(BinaryImage(15, 13)), [4, 6], max_frames=500)
    >>> plot_error_rates(rates, metric="fer").get_title()
    'RS(15,13)'
    """
    require_metric(metric)
    named = named_curves(rates, labels)
    everything = [rate for _, points in named for rate in points]
    names = code_names(rate.experiment for rate in everything)
    signatures = list(names)
    gaussian = everything[0].ebn0_db is not None
    if bounds is not False and not gaussian:
        raise InputError("the bounds are for the Gaussian channel, and these results are for erasures")
    bounded = [] if bounds is False else _codes(names, bounds)
    if font_size is not None and not 1 <= font_size <= 100:
        raise InputError(f"the font size is in points, from 1 to 100, and not {font_size}")
    if legend not in _PLACES:
        raise InputError(f"the legend has no place {legend!r}; use one of {', '.join(_PLACES)}")
    inches = SIZE if size is None else checked_size(size)
    ax = axes_or_new(ax, inches)
    if size is not None:
        ax.figure.figure.set_size_inches(inches)
        font_size = font_size or (_COLUMN_FONT_SIZE if inches[0] < _COLUMN_INCHES else None)

    entries, before = ax.get_legend_handles_labels()[0], len(ax.lines)
    for label, points in named:
        style = _style(ax, points[0].experiment, signatures.index(points[0].code))
        entries.append(_draw_curve(ax, points, metric, label, style))
    if any(not getattr(rate, metric) for rate in everything):
        entries += _explain(ax, "v", _NO_ERRORS)
    if any(getattr(rate, metric) and not rate.reliable for rate in everything):
        entries += _explain(ax, "o", _UNRELIABLE)
    ax.set_yscale("log")
    if before:  # An earlier call has fixed the limits.
        ax.autoscale(axis="y")
    ax.set_ylim(ax.get_ylim()[0], min(ax.get_ylim()[1], 1.3))
    places, before = [rate.channel.point for rate in everything], len(ax.lines)
    _draw_bounds(ax, bounded, np.linspace(min(places), max(places), 100), metric)
    entries += ax.lines[before:]

    if title is not None or len(signatures) == 1:
        ax.set_title(names[signatures[0]] if title is None else title, parse_math=False)
    usual_xlabel = "$E_b/N_0$ (dB)" if gaussian else "erasure probability"
    ax.set_xlabel(usual_xlabel if xlabel is None else xlabel, parse_math=xlabel is None)
    usual_ylabel = "bit error rate" if metric == "ber" else "frame error rate"
    ax.set_ylabel(usual_ylabel if ylabel is None else ylabel, parse_math=False)
    ax.grid(which="major", color="0.82", linewidth=0.6)
    ax.grid(which="minor", color="0.93", linewidth=0.4)
    _draw_legend(ax, entries, legend, 0.9 * font_size if font_size else 9)
    if font_size:
        ax.tick_params(which="both", labelsize=font_size)
        for text in (ax.title, ax.xaxis.label, ax.yaxis.label):
            text.set_fontsize(font_size)
    return ax


def checked_size(size: Any) -> tuple[float, float]:
    """Return a width and a height in inches, from two numbers or from text such as "3.5,2.8" or "3.5x2.8"."""
    try:
        width, height = map(float, re.split("[,x×]", size) if isinstance(size, str) else size)
        if all(_SMALLEST_INCHES <= each <= _LARGEST_INCHES for each in (width, height)):
            return width, height
    except (TypeError, ValueError):
        pass
    raise InputError(
        f"the size is a width and a height in inches, each from {_SMALLEST_INCHES} to {_LARGEST_INCHES}, "
        f"such as 3.5,2.8; it is not {size!r}"
    )


def _style(ax: Any, experiment: Experiment, code_number: int) -> dict[str, Any]:
    """Each code has its own dashes, and so has a curve that would look like one that is already drawn."""
    colour, marker = colour_and_marker(experiment)
    alike = [line for line in ax.lines if (line.get_color(), line.get_marker()) == (colour, marker)]
    number = max(code_number, sum(line.get_linestyle() != "None" for line in alike))
    dashes = [] if number == 0 else [1, 1.5] if number == 2 else [4, 1.5] + [1, 1.5] * max(0, number - 2)
    return {"color": colour, "marker": marker, "dashes": dashes}


def _draw_curve(ax: Any, points: list[ErrorRate], metric: str, label: str, style: dict[str, Any]) -> Any:
    x = np.array([rate.channel.point for rate in points])
    y = np.array([getattr(rate, metric) for rate in points])
    low, high = np.array([getattr(rate, f"{metric}_interval") for rate in points]).T
    reliable = np.array([rate.reliable for rate in points])
    seen, empty, doubtful = (y > 0) & reliable, y == 0, (y > 0) & ~reliable
    colour, marker = style["color"], style["marker"]
    size = 8 if marker in ("*", ".") or isinstance(marker, tuple) else 5.5  # Stars and the dot look smaller.
    (line,) = ax.plot(x[seen], y[seen], markersize=size, mew=0.4, linewidth=1.2, label=label, **style)
    ax.errorbar(
        x[seen], y[seen], [(y - low)[seen], (high - y)[seen]], fmt="none", color=colour, capsize=2, lw=0.8, mew=0.6
    )
    ax.plot(x[empty], high[empty], "v", color=colour, markerfacecolor="none")
    ax.plot(x[doubtful], y[doubtful], linestyle="none", color=colour, marker=marker, markerfacecolor="none")
    return line


def _explain(ax: Any, marker: str, label: str) -> list[Any]:
    """Make the legend's entry for a hollow marker, unless the axes have it already."""
    if any(line.get_label() == label for line in ax.lines):
        return []
    return ax.plot([], [], marker, color="0.3", markerfacecolor="none", label=label)


def _draw_legend(ax: Any, entries: list[Any], place: str, font_size: float) -> None:
    """The texts are set afterwards, as matplotlib drops those that start with `_`. EPS has no transparency."""
    where: dict[str, Any] = {"loc": place}
    if place == "below":
        where = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "borderaxespad": 4.5, "ncols": 2, "frameon": False}
    legend = ax.legend(entries, [""] * len(entries), fontsize=font_size, framealpha=1, handlelength=2.4, **where)
    legend.set_zorder(1.9)  # Above the grid and below the curves, so that it hides no point.
    for text, entry in zip(legend.get_texts(), entries, strict=True):
        text.set(text=entry.get_label(), parse_math=False)


def _codes(names: dict[str, str], bounds: bool | BinaryCode) -> list[BinaryCode]:
    if isinstance(bounds, BinaryCode):
        if bounds.signature not in names:
            raise InputError(f"none of these results is for {bounds}")
        return [bounds]
    if any(signature.startswith("product ") for signature in names):
        raise InputError("there are no bounds for a stored product code; draw it without them")
    codes = [stored_code(signature, name) for signature, name in names.items()]
    if None in codes:
        raise InputError("results keep only a hash of this code's checks; for its bounds, name it with --code")
    return [code for code in codes if code is not None]


def _draw_bounds(ax: Any, codes: list[BinaryCode], ebn0_db: Any, metric: str) -> None:
    for code, shade in zip(codes, cycle(["0.35", "C4", "C5", "C8"])):
        suffix = f", {code}" if len(codes) > 1 else ""
        style = {"color": shade, "linewidth": 1, "zorder": 1}
        if code.facts.locators is not None:
            label = "bounded distance" if metric == "fer" else "bounded distance,\nwithout miscorrections"
            ax.plot(ebn0_db, bounded_distance_rate(code, ebn0_db, metric), ":", label=label + suffix, **style)
        try:
            ax.plot(ebn0_db, union_bound(code, ebn0_db, metric), "--", label=f"union bound{suffix}", **style)
        except LimitError as limit:
            warnings.warn(f"no union bound is drawn: {limit}", stacklevel=3)
