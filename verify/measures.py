"""The numbers by which codes are compared: size, distance, lightest words and group, each with how sure it is."""

import warnings
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeOrSystem
from ..runtime.errors import LimitError
from .distribution import weight_distribution
from .group import VerifiedGroup
from .pipeline import automorphism_group

COLUMNS = {
    "length": ("length",),
    "dimension": ("dimension",),
    "distance": ("distance", "lower", "upper"),
    "lightest": ("lightest",),
    "order": ("order", "complete"),
    "structure": ("structure", "complete"),
}
"""The values that each column of a table stands for."""
OF_ONE_CODE = ("dimension", "distance", "lightest")
"""The columns that a system leaves empty."""

_QUICKLY_COUNTED = 20
_SHARE_FOR_THE_GROUP = 1 / 4
_SHARE_FOR_WORDS = 1 / 20


class SearchInterrupted(KeyboardInterrupt):
    """A Ctrl-C that the search for the distance has already counted."""


def measure(code: CodeOrSystem, columns: Collection[str], effort: float, workers: int | None) -> dict[str, Any]:
    """Return the values of the columns, with None for what is not known. One group serves them all."""
    found: dict[str, Any] = {
        "length": code.length,
        "dimension": code.dimension if isinstance(code, BinaryCode) else None,
    }
    group = None
    if "order" in columns or "structure" in columns:
        found["complete"] = False
        try:
            group = automorphism_group(code, effort=effort * _SHARE_FOR_THE_GROUP)
            found |= {"order": group.order, "complete": group.complete}
            if "structure" in columns:
                found["structure"] = group.structure
        except LimitError as error:
            warnings.warn(f"the group of {code} is left open: {error}", stacklevel=3)
    if isinstance(code, BinaryCode) and code.dimension and ("distance" in columns or "lightest" in columns):
        try:
            lower, upper, lightest = lightest_words(code, group, effort, workers, counted="lightest" in columns)
            found |= {"distance": upper if lower == upper else None, "lower": lower, "upper": upper}
            found["lightest"] = lightest
        except LimitError as error:
            warnings.warn(f"the distance of {code} is left open: {error}", stacklevel=3)
    return {key: found.get(key) for column in columns for key in COLUMNS[column]}


def lightest_words(
    code: BinaryCode,
    group: VerifiedGroup | None,
    effort: float,
    workers: int | None = None,
    *,
    counted: bool = True,
) -> tuple[int, int, int | None]:
    """Return two bounds on the distance, and the number of words of that weight if they could be counted."""
    settings: dict[str, Any] = {"group": group, "effort": effort * _SHARE_FOR_WORDS, "workers": workers}
    if min(code.dimension, code.redundancy) <= _QUICKLY_COUNTED and (found := _by_all_weights(code, settings)):
        return found
    from .distance import light_words, minimum_distance  # It loads numba, which a small code can spare.

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the search was interrupted")
        distance = minimum_distance(code, **settings)
    if distance.interrupted:
        raise SearchInterrupted
    if distance.exact and not counted:
        return distance.lower, distance.upper, None
    if distance.exact:
        with suppress(LimitError):
            return distance.lower, distance.upper, len(light_words(code, distance.upper, **settings))
    return _by_all_weights(code, settings) or (distance.lower, distance.upper, None)


def _by_all_weights(code: BinaryCode, settings: dict[str, Any]) -> tuple[int, int, int] | None:
    try:
        counts = weight_distribution(code, **settings)
    except LimitError:
        return None
    return next((weight, weight, count) for weight, count in enumerate(counts) if weight and count)
