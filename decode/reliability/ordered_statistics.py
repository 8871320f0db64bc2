"""Ordered-statistics decoding, and exact maximum likelihood as the same search without a limit on the order."""

from __future__ import annotations

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import LimitError, whole_number
from ..decoder import Decoder
from ..soft.lists import ListOutput
from .ordered_statistics_kernels import search_words
from .precision import ROUNDING_FOR_A_BIT, handicapped, is_found_again, rescale, restore_sizes

MAX_CHECKS = 64
_MOST_QUICK_CHECKS = 40
"""Up to here, even a very noisy word ends far within the usual budget."""
_SLOW_PATTERNS = 10**8
"""These take about half a second."""


class _FlipSearch(ListOutput):
    _certifies = True

    def __init__(self, code: BinaryCode, budget: int, **settings: int) -> None:
        super().__init__(code, budget=min(whole_number("budget", budget, 0), 2**62), **settings)

    def _refine(self, llr: Array) -> tuple[Array, Array]:
        values, scaled, spread = rescale(self.code, llr)
        received = values[spread]
        decided, certified = self._search(values)
        if len(spread):
            doubtful, harder = handicapped(received, decided[spread] < 0, ROUNDING_FOR_A_BIT * self.code.length)
            rows = spread[doubtful]
            certified[rows] &= is_found_again(self._search, harder[doubtful], decided[rows] < 0)
        restore_sizes(decided, llr, scaled)
        return decided, certified

    def _search(self, values: Array) -> tuple[Array, Array]:
        order = min(self.settings.get("order", self.code.length), self.code.length)
        return values, search_words(values, self.code.reduced_columns, order, self.settings["budget"])


class OrderedStatistics(_FlipSearch):
    """The likeliest codeword with at most `order` flips in the most reliable information set (`osd`).

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    order : int, default 2
        The most bits of the information set that are flipped at once.
    budget : int, default 10**8
        The most test patterns for a word. One that needs more gets the best codeword so far, and is not `certified`.
    soft : bool, default False
        Whether to give posterior LLRs and each word's probability. It changes no decision.
    list_size : int, default 1000
        The most codewords from which `soft` estimates these, up to 2^20.

    Raises
    ------
    InputError
        If a setting is out of range.

    Examples
    --------
    >>> code = BinaryImage(7, 4)
    >>> result = OrderedStatistics(code, order=1).decode([-1.0] + [6.0] * 20)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "osd"
    revision = 1

    def __init__(
        self, code: BinaryCode, order: int = 2, *, budget: int = 10**8, soft: bool = False, list_size: int = 1000
    ) -> None:
        super().__init__(code, budget, order=whole_number("order", order, 0))
        self._offer_soft_output(soft, list_size)


class MaximumLikelihood(_FlipSearch):
    """The likeliest codeword, exactly, for up to 64 checks (`ml`).

    Past about 40 checks, a noisy word can use up the budget, and `BoxAndMatch` is quicker. A word whose LLRs lie so
    far apart in size that rounding may have decided it is not `certified`.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    budget : int, default 10**8
        The most test patterns for a word. One that needs more gets the best codeword so far, and is not `certified`.
    soft : bool, default False
        Whether to give posterior LLRs and each word's probability. It changes no decision.
    list_size : int, default 1000
        The most codewords from which `soft` estimates these, up to 2^20.

    Raises
    ------
    LimitError
        If the code has more than 64 independent checks.
    InputError
        If a setting is out of range.

    Examples
    --------
    >>> result = MaximumLikelihood(BinaryImage(7, 4)).decode([-1.0, -2.0, -1.0] + [6.0] * 18)
    >>> int(result.bits.sum()), bool(result.valid), bool(result.certified)
    (0, True, True)
    """

    name = "ml"
    revision = 1

    def __init__(self, code: BinaryCode, *, budget: int = 10**8, soft: bool = False, list_size: int = 1000) -> None:
        super().__init__(code, budget)
        self._offer_soft_output(soft, list_size)
        if code.redundancy > MAX_CHECKS:
            raise LimitError(
                f"exact decoding stops at {MAX_CHECKS} checks, and {code} has {code.redundancy}; "
                "bma comes closest to it, or else use osd or abp"
            )


def may_be_slow(decoder: Decoder) -> bool:
    """Tell whether this is `ml` on a code where one word can keep it busy for the better part of a second, or more."""
    if not isinstance(decoder, MaximumLikelihood) or decoder.code.redundancy <= _MOST_QUICK_CHECKS:
        return False
    return min(decoder.settings["budget"], 2**decoder.code.dimension) >= _SLOW_PATTERNS
