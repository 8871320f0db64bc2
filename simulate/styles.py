"""The look of a decoder's curve. It depends on the decoder alone, so that it is the same in every plot."""

import re
import zlib

from .results.counts import Experiment

Marker = str | tuple[int, int, int]
"""As matplotlib names it. (n, 1, angle) is a star with n points. Each has an inside, so it can be drawn hollow."""

# The colours are Okabe and Ito's and Paul Tol's, made for colour-blind readers. Markers tell curves apart in print.
# No curve has the triangle that points down, which stands for an upper bound.
_OURS: dict[str, tuple[str, Marker]] = {
    "uncoded": ("#888888", "."),
    "hdd": ("#E69F00", "s"),
    "spa": ("#56B4E9", "^"),
    "pspa": ("#D55E00", "D"),
    "ml": ("#000000", "o"),
    "ensemble": ("#009E73", "P"),
    "osd": ("#0072B2", "X"),
    "chase": ("#CC79A7", "<"),
    "bma": ("#CC3311", "*"),
    "abp": ("#999933", ">"),
    "gather": ("#882255", "p"),
    "map": ("#44AA99", (4, 1, 45)),
    "turbo": ("#332288", "h"),
    "pd": ("#AA4499", "d"),
    "sc": ("#663333", (3, 1, 0)),
    "aed": ("#0099BB", (6, 1, 0)),
}
_OTHER_COLOURS = ("#117733", "#EE3377", "#6699CC", "#997700", "#994455", "#004488", "#EE7733")
_MARKERS: list[Marker] = [*"s^DPX<*>pd", (3, 1, 0), (4, 1, 0), (4, 1, 45), (6, 1, 0)]
"""For other decoders and settings. The circle is left to `ml`, with which they are most often compared."""
_CHOICES = 13
"""How many markers a number chooses from. As a prime, it lets each of them meet each colour."""
_SHADES = (-0.6, 0.45, -0.35)
"""How far the colour of other settings moves towards white, or towards black if negative."""


def colour_and_marker(experiment: Experiment) -> tuple[str, Marker]:
    """Return the decoder's own pair. Settings that are not the defaults get a shade of it and another marker."""
    ours = not experiment.decoder_class or experiment.decoder_class.startswith("rsaut.")
    if ours and experiment.decoder in _OURS:
        colour, marker = _OURS[experiment.decoder]
    else:  # The module is left out, so that a class may move from a notebook to a file.
        number = _number(f"{experiment.decoder} {experiment.decoder_class.rpartition('.')[2]}")
        marker, colour = _MARKERS[number % _CHOICES], _OTHER_COLOURS[number % len(_OTHER_COLOURS)]
    if not experiment.chosen:
        return colour, marker
    number, others = _number(" ".join(sorted(experiment.chosen))), [each for each in _MARKERS if each != marker]
    return _shaded(colour, _SHADES[number % len(_SHADES)]), others[number % _CHOICES]


def _number(text: str) -> int:
    """Hash the letters and add the numbers, so that neighbouring values of a setting never get the same marker."""
    letters = re.sub(r"[0-9]+", "", text).encode(errors="backslashreplace")
    numbers = map(int, re.findall(r"[0-9]{1,18}", text))
    return zlib.crc32(letters) + sum(number * 5**place for place, number in enumerate(numbers))


def _shaded(colour: str, amount: float) -> str:
    parts = bytes.fromhex(colour[1:])
    goal = 255 if amount > 0 or not any(parts) else 0
    return "#" + bytes(round(part + abs(amount) * (goal - part)) for part in parts).hex()
