"""Error rates and their crossings, in 80 columns."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import TYPE_CHECKING

from ..runtime.printing.text import wrapped
from .display import WIDTH, columns

if TYPE_CHECKING:
    from ..simulate.results.counts import ErrorRate

_LONGEST_LABEL_IN_A_ROW = 12
_DISPENSABLE = ("fr/s", "BE", "undet.", "frames")
"""The columns that give way, in this order, when a table is too wide."""


def crossing_table(heading: str, cells: dict[str, str]) -> list[str]:
    """List a cell for each curve. A label that leaves too little room goes on over further lines."""
    room = WIDTH - 2 - max(map(len, [heading, *cells.values()]))
    rows = [("curve", heading)]
    for label, cell in cells.items():
        first, *rest = wrapped(label, room - 2) or [""]
        rows += [(first, cell), *((f"  {line}", "") for line in rest)]
    return columns(rows)


def rate_table(rates: "Sequence[ErrorRate]") -> list[str]:
    """Lay out error rates in 80 columns. Long labels stand above their rows."""
    from ..simulate.curves import curves

    labelled = curves(rate for rate in rates if rate.frames)
    rows = [{"decoder": label, **_cells(rate)} for label, points in labelled.items() for rate in points]
    if not rows:
        return []
    headings = list(rows[0])
    if not any(rate.uncertified for rate in rates):
        headings.remove("uncertified")
    if max(map(len, labelled)) <= _LONGEST_LABEL_IN_A_ROW:
        lines = _fitted(rows, headings)
    else:
        heading, *body = _fitted(rows, headings[1:])
        lines = [heading]
        for label, points in labelled.items():
            lines += [*wrapped(label, WIDTH), *body[: len(points)]]
            del body[: len(points)]
    if any(str(row["BER"]).startswith("?") or str(row["FER"]).startswith("?") for row in rows):
        lines.append("? too few effective errors: the true rate may be far higher")
    return lines


def _cells(rate: "ErrorRate") -> dict[str, object]:
    """With no errors, a rate is shown as an upper bound."""
    (low, high), doubt = rate.fer_interval, "" if rate.reliable else "?"
    # A few long bursts can carry the BER while the FER is sound, and the table has no room for the BER's interval.
    bit_doubt = "?" if rate.rare and rate.ber_interval[1] > 2 * rate.ber else doubt
    counts: dict[str, object] = {"BE": rate.bit_errors, "FE": rate.frame_errors, "undet.": rate.undetected}
    if rate.rare:
        counts = {"eff. FE": int(rate.effective_errors)}
    return {
        "erasure" if rate.ebn0_db is None else "Eb/N0": f"{rate.channel.point:g}",
        "frames": rate.frames,
        **counts,
        "BER": f"{bit_doubt}{rate.ber:.2e}" if rate.bit_errors else f"<{_rounded(rate.ber_interval[1], ROUND_CEILING)}",
        "FER": f"{doubt}{rate.fer:.2e}" if rate.frame_errors else f"<{_rounded(high, ROUND_CEILING)}",
        "FER, 95 %": f"{_rounded(low, ROUND_FLOOR)}..{_rounded(high, ROUND_CEILING)}",
        "fr/s": _briefly(rate.throughput),
        "uncertified": rate.uncertified,
    }


def _rounded(end: float, outwards: str) -> str:
    return f"{float(Context(prec=2, rounding=outwards).create_decimal(repr(end))):.1e}"


def _fitted(rows: Sequence[dict[str, object]], headings: list[str]) -> list[str]:
    left = [0] if "decoder" in headings else []
    for dropped in range(len(_DISPENSABLE) + 1):
        shown = [heading for heading in headings if heading not in _DISPENSABLE[:dropped]]
        for gap in (2, 1):
            lines = columns([shown, *([row.get(heading, "") for heading in shown] for row in rows)], left, gap)
            if max(map(len, lines)) <= WIDTH:
                return lines
    return lines


def _briefly(number: float) -> str:
    rounded = float(f"{number:.2g}")
    for size, prefix in ((1e6, "M"), (1e3, "k")):
        if rounded >= size:
            return f"{rounded / size:g}{prefix}"
    return f"{rounded:g}"
