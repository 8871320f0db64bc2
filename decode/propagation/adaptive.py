"""Jiang and Narayanan's adaptive belief propagation."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array, pack, unpack
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import InputError, fraction, whole_number
from ..decoder import Decoder
from .adaptive_kernels import adapt_words


class AdaptiveBeliefPropagation(Decoder):
    """Before each sum-product iteration, give the least reliable bits one check each (`abp`).

    This is Jiang and Narayanan's basic algorithm, with no hard decoder inside and no restarts. The first codeword
    ends the decoding.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    iterations : int, default 40
        The most iterations for a word.
    step : float, default 0.2
        The share of the extrinsic LLRs that each iteration adds, between 0 and 1.

    Raises
    ------
    InputError
        If a setting is out of range.

    Examples
    --------
    >>> code = BinaryImage(7, 4)
    >>> result = AdaptiveBeliefPropagation(code).decode([-1.0] + [6.0] * 20)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "abp"
    revision = 1

    def __init__(self, code: BinaryCode, iterations: int = 40, *, step: float = 0.2) -> None:
        if not fraction("step", step):
            raise InputError("step must be more than 0")
        super().__init__(code, iterations=whole_number("iterations", iterations, 1), step=float(step))
        self._rows = pack(unpack(code.reduced_columns, code.redundancy).T)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        values = llr.astype(np.float64, copy=False)
        adapt_words(values, self._rows, self.settings["iterations"], self.settings["step"])
        return values, None
