"""Arıkan's successive cancellation."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import InputError
from ..decoder import Decoder, true_or_false
from .tree import frozen_rows, likeliest_path, tree_steps


class SuccessiveCancellation(Decoder):
    """Successive cancellation, for Reed-Muller and polar codes (`sc`).

    It decides the rows of the Kronecker power one after another, each from the channel and the decisions before it.
    It is fast but weak alone, and is the usual component of an `AutomorphismEnsemble`.

    The result is a codeword, with one exception. If a word has erasures, a row has to be guessed, and the codeword
    then contradicts a received bit, the word comes back as received and is not valid.

    Parameters
    ----------
    code : BinaryCode
        A code of `codes.reed_muller` or `codes.polar`, or any code with the same words, such as one from a file.
        Its positions are in natural order, without bit reversal.
    min_sum : bool, default False
        Whether to use the min-sum rule in place of the exact check rule. It is faster, and does not depend on the
        scale of the LLRs.

    Raises
    ------
    InputError
        If the code is not spanned by rows of a Kronecker power of [[1,0],[1,1]].

    Examples
    --------
    >>> from rsaut import codes
    >>> result = SuccessiveCancellation(codes.reed_muller(1, 3)).decode([-1.0] + [2.0] * 7)
    >>> result.bits.tolist(), bool(result.valid)
    ([0, 0, 0, 0, 0, 0, 0, 0], True)
    """

    name = "sc"
    revision = 1
    soft_output = False

    def __init__(self, code: BinaryCode, *, min_sum: bool = False) -> None:
        super().__init__(code, min_sum=true_or_false("min_sum", min_sum))
        if (is_frozen := frozen_rows(code)) is None:
            raise InputError(
                f"sc needs a Reed-Muller or polar code in the order of codes.reed_muller and codes.polar, "
                f"which {code} is not; use ml, bma or spa"
            )
        self._tree = np.array(list(tree_steps(is_frozen, min_sum))), bool(min_sum)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        return likeliest_path(llr, np.arange(self.code.length)[None], *self._tree), None
