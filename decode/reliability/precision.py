"""Keeps a search true to LLRs of any size, and tells where rounding may have decided it.

The searches cut costs off at `CERTAIN`, add them in float64, and in `bma` first round them to float32. Scaling a word
changes no decision, so it is brought to a scale at which the cuts do not matter. No scale helps where a large cost
swallows a small one in a sum. Such a decision is proved only if it also wins with a handicap that exceeds the rounding.
"""

from collections.abc import Callable

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ..decoder_kernels import FAINT
from .ordered_statistics_kernels import search_words
from .precision_kernels import size_ranges

ROUNDING_FOR_A_BIT = 2.0**-48
"""Times the length, this bounds the relative error of a cost: the sort keys give up bits, and the sums round."""
FLOAT32_ROUNDING = 2.0**-21
"""The same for a whole word of `bma`."""

_RANGE = 2.0**60
"""Sizes from its inverse up to it fit float32, and their sums stay far below `_INFINITE`."""
_INFINITE = 2.0**90
"""Stands for an infinite size, and leaves room for a handicap below `CERTAIN`."""
_MARGIN = 1000
"""Rounding counts as a tie while it is this many times less than every LLR. More would search more words twice."""


def rescale(code: BinaryCode, llr: Array) -> tuple[Array, Array, Array]:
    """Return the words in float64, at a scale that the searches can hold, and two lists of rows.

    The first had to be scaled. The second holds all in which `handicapped` could find a doubt about `ml` or `osd`.
    """
    values = llr.astype(np.float64, order="C")
    least, largest, infinite = size_ranges(values)
    extreme = (least < 1 / _RANGE) | (largest > _RANGE)
    spread = extreme | infinite | (largest * (code.length**2 * ROUNDING_FOR_A_BIT) > least / _MARGIN)
    if len(rows := np.flatnonzero(extreme)):
        signs, sizes = np.sign(values[rows]), np.abs(values[rows])
        # Elimination in the order of the sizes gives the codeword whose dearest flip is cheapest. The likeliest
        # codeword costs at least that flip, and at most as many times that as there are checks.
        ranks = signs * (1 + sizes.argsort(axis=1, kind="stable").argsort(axis=1))
        search_words(ranks, code.reduced_columns, 0, 0)
        dearest = np.where(ranks * signs < 0, sizes, 0).max(axis=1).clip(least[rows], largest[rows])
        with np.errstate(over="ignore", under="ignore"):
            sizes = np.ldexp(sizes, -np.frexp(dearest)[1][:, None])
        values[rows] = signs * np.where(sizes > _RANGE, np.inf, np.maximum(sizes, FAINT))
    return values, rows, np.flatnonzero(spread)


def restore_sizes(decided: Array, llr: Array, rows: Array) -> None:
    """Give the decisions in the scaled `rows` the channel's sizes again."""
    with np.errstate(over="ignore"):
        decided[rows] = np.copysign(np.maximum(np.abs(llr[rows]), FAINT), decided[rows])


def handicapped(values: Array, bits: Array, rounding: float) -> tuple[Array, Array]:
    """Tell which decisions cost so much that rounding may hide a whole LLR, and make each of their flips dearer.

    A likelier codeword undoes one of these flips, so under the returned LLRs it wins by more than the rounding.
    """
    signs, sizes = np.sign(values), np.minimum(np.abs(values), _INFINITE)
    flipped = np.where(bits, signs > 0, signs < 0)
    error = rounding * (sizes * flipped).sum(axis=1)
    doubtful = error * _MARGIN > size_ranges(values)[0]
    return doubtful, np.where(doubtful[:, None], signs * (sizes + flipped * error[:, None]), values)


def is_found_again(search: Callable[[Array], tuple[Array, Array]], values: Array, bits: Array) -> Array:
    """Tell where a search, which returns decisions and whether they are proved, proves these bits."""
    decided, proved = search(values.copy())
    return np.asarray(proved & ((decided < 0) == bits).all(axis=1, where=values != 0))
