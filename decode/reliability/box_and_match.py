"""Soft decoding by meeting in the middle."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import InputError, whole_number
from ...runtime.lanes import LANES, PLACES, integer_rows
from ..decoder_kernels import CERTAIN, FAINT
from ..hard.berlekamp_massey import BerlekampMassey
from ..soft.lists import ListOutput
from .box_and_match_kernels import PROVED, SPENT, Boxes, Word, match_words
from .flip_sets_kernels import MOST_FLIPS, FlipSets, room_for_sets
from .ordered_statistics import MAX_CHECKS
from .ordered_statistics_kernels import search_words
from .precision import rescale, restore_sizes
from .ranking_kernels import DIGITS, RADIX

MAX_EFFORT = 10**9
FIRST_LIST, GROWTH = 256, 4
CHANCE = 1e-3
"""A search stops at a codeword so cheap that a random code would hold one with at most this probability."""

_BOXES = 2**12
"""With these, a class of sets stays in the processor's second cache."""
_MOST_PARENTS = 2**22
"""Bounds the memory. A search ends before a stage that would need more."""
_SETS_FOR_A_PATTERN = 32
"""Turns the effort into a budget for the exact search."""
_SETS_IN_A_CALL = 2**26
"""Bounds the time for which a kernel cannot be interrupted."""


class BoxAndMatch(ListOutput):
    """The likeliest codeword that two of the `effort` cheapest sets of flips give together (`bma`).

    The list of sets grows in stages, and the search stops at a codeword that is far likelier than any chance one.
    This is the soft decoder for codes with too many checks for `MaximumLikelihood`.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    effort : int, default 10**6
        The most sets of flips that are listed, up to 10**9. A word that uses them up gets the best codeword so far,
        or that of `hdd` if it is likelier, and is not `certified`.
    soft : bool, default False
        Whether to give posterior LLRs and each word's probability. It changes no decision.
    list_size : int, default 1000
        The most codewords from which `soft` estimates these, up to 2^20.

    Raises
    ------
    InputError
        If a setting is out of range.

    Notes
    -----
    The search meets in the middle, after the box-and-match idea of Valembois and Fossorier. Flipping a bit costs the
    size of its LLR. The decoder eliminates on the least reliable positions, but leaves the last few of them as a
    band. It lists the cheapest sets of flips among the band and the other positions, and tries the pairs of sets whose
    syndromes match on the band. So a list of L sets covers about L²/2 patterns.

    The list starts with 256 sets, and grows fourfold up to `effort`. The search stops at a codeword so cheap that a
    random code would hold one for at most one word in a thousand. This rule does not depend on the scale of the LLRs.
    Up to 64 checks, `ml` goes first with a small budget. A thread holds about 26 MB by default, and at most about
    140 MB at any effort.

    Examples
    --------
    >>> llr = [-0.5] * 30 + [4.0] * 2000 + [-3.0, 4.0] * 5
    >>> result = BoxAndMatch(BinaryImage(255, 239)).decode(llr)
    >>> int(result.bits.sum()), bool(result.certified)
    (0, True)
    """

    name = "bma"
    revision = 1
    _certifies = True

    def __init__(self, code: BinaryCode, effort: int = 10**6, *, soft: bool = False, list_size: int = 1000) -> None:
        super().__init__(code, effort=whole_number("effort", effort, 1))
        if effort > MAX_EFFORT:
            raise InputError(f"effort must be at most {MAX_EFFORT:,}, not {effort:,}")
        self._offer_soft_output(soft, list_size)
        self._hard = None
        with suppress(InputError):  # Most codes have no algebraic decoder.
            self._hard = BerlekampMassey(code)

    def _refine(self, llr: Array) -> tuple[Array, Array]:
        values, scaled, _ = rescale(self.code, llr)
        decided, endings = decide(self.code, values, self.settings["effort"])
        if self._hard is not None and len(spent := np.flatnonzero(endings == SPENT)):
            # A few wrong symbols can hold more confident errors than any list reaches.
            received = np.clip(values[spent], -CERTAIN, CERTAIN)
            hard = self._hard.decode(2 * np.sign(received))
            signs = 1.0 - 2.0 * hard.bits
            likelier = hard.valid & (np.where(signs * decided[spent] < 0, signs * received, 0).sum(axis=1) > 0)
            decided[spent[likelier]] = signs[likelier] * np.abs(decided[spent[likelier]])
        restore_sizes(decided, llr, scaled)
        return decided, endings != SPENT


def decide(code: BinaryCode, llr: Array, effort: int) -> tuple[Array, Array]:
    """Return values whose signs are the decisions, and how each search ended.

    On a short code, the exact search of `ml` settles most words sooner, so it goes first with a small budget.
    """
    if code.redundancy > MAX_CHECKS:
        return match(code, llr, effort)
    decided, endings = llr.astype(np.float64), np.full(len(llr), PROVED, np.uint8)
    exact = search_words(decided, code.reduced_columns, code.length, effort // _SETS_FOR_A_PATTERN)
    if not exact.all():
        decided[~exact], endings[~exact] = match(code, llr[~exact], effort)
    return decided, endings


def match(
    code: BinaryCode, llr: Array, effort: int, chance: float = CHANCE, boxes: int = _BOXES
) -> tuple[Array, Array]:
    """Do the same by matching alone, with the LLRs rounded to float32. `boxes` is a power of 2."""
    with np.errstate(over="ignore", under="ignore"):
        values = llr.astype(np.float32, order="C")
    vanished = values == 0
    values[vanished] = np.sign(llr[vanished]) * FAINT  # What is too small for float32 keeps its sign.
    columns, sizes, endings = code.reduced_columns, np.array(list_sizes(effort)), np.empty(len(llr), np.uint8)
    planes, room = np.array(columns.T, order="C"), _room(code, effort, boxes)
    step = max(1, _SETS_IN_A_CALL // effort)
    for start in range(0, len(values), step):
        part = slice(start, start + step)
        match_words(values[part], columns, planes, code.redundancy, sizes, chance, *room, endings[part])
    return values, endings


def list_sizes(effort: int) -> list[int]:
    """Return the most sets that each stage lists."""
    sizes = [min(FIRST_LIST, effort)]
    while sizes[-1] < effort:
        sizes.append(min(GROWTH * sizes[-1], effort))
    return sizes


def _room(code: BinaryCode, effort: int, boxes: int) -> tuple[Word, FlipSets, Boxes]:
    length, width = code.reduced_columns.shape
    word = Word(
        keys=np.empty((2, length), np.uint64),
        starts=np.empty((DIGITS, RADIX), np.uint32),
        order=np.empty(length, np.uint32),
        costs=np.empty(length),
        inverse=integer_rows(PLACES * width**2),
        basis=np.empty(64 * width, np.uint32),
        coordinate=np.empty(length, np.int32),
        syndromes=np.empty((3, width), np.uint64),
        head_costs=np.empty((64 // LANES, LANES), np.float32),
        positions=np.empty(length, np.uint32),
        members=np.empty(2 * MOST_FLIPS + 1, np.int64),
        flips=np.empty(length + 1, np.int64),
    )
    sets = room_for_sets(length, min(effort + 1, _MOST_PARENTS), effort // (2 * boxes) + 1)
    members = np.empty((2, PLACES * boxes), np.uint64)
    return word, sets, Boxes(integer_rows(boxes), integer_rows(boxes), np.empty(boxes, np.uint8), *members)
