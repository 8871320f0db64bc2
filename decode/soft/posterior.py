"""The exact posterior of every bit."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array, frozen
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import LimitError
from ..decoder import Decoder, DecodeResult
from ..decoder_kernels import CERTAIN
from ..propagation.sum_product_kernels import aligned_rows
from .halving import plan_for
from .posterior_kernels import find_extrinsics

MAX_CHECKS = 20


class MaximumAPosteriori(Decoder):
    """The exact posterior LLR of every bit, for up to 20 checks (`map`).

    Each bit is decided alone, which gives the fewest bit errors, but not always a codeword.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.

    Raises
    ------
    LimitError
        If the code has more than 20 independent checks.

    Examples
    --------
    >>> result = MaximumAPosteriori(BinaryCode([[1, 1, 0], [0, 1, 1]])).decode([-1.0, 0.5, 2.0])
    >>> [f"{value:.2f}" for value in (*result.llr, result.probability)]
    ['1.50', '1.50', '1.50', '0.82']
    """

    name = "map"
    revision = 1
    _weighs = True

    def __init__(self, code: BinaryCode) -> None:
        super().__init__(code)
        if code.redundancy > MAX_CHECKS:
            raise LimitError(
                f"exact posteriors stop at {MAX_CHECKS} checks, and {code} has {code.redundancy}; "
                "use ml:soft or osd:soft"
            )
        self._plan = plan_for(code)

    def _decode_block(self, llr: Array, into: DecodeResult) -> int:
        assert into.probability is not None
        if len(broken := np.flatnonzero(np.isnan(llr).any(axis=1))):
            return int(broken[0])
        values = np.clip(llr, -CERTAIN, CERTAIN).astype(np.float32, copy=False)
        extrinsic, totals = self._extrinsics_and_totals(values)
        known = np.abs(values) >= np.float32(CERTAIN)
        posteriors = np.where(known, values, values + extrinsic)
        posteriors[posteriors > CERTAIN / 2] = np.inf
        posteriors[posteriors < -CERTAIN / 2] = -np.inf
        self._decide(posteriors, into)
        against = np.where(into.bits, values, -values)
        logs = -np.logaddexp(0, against, dtype=np.float64).sum(axis=1) - totals
        # No word is surer than its weakest bit, and near 1 that bound is finer than the rounded totals.
        weakest = -np.logaddexp(0, -np.abs(posteriors).min(axis=1), dtype=np.float64)
        into.probability[:] = np.exp(np.minimum(logs, weakest)) * into.valid
        return -1

    def _extrinsic(self, llr: Array) -> Array:
        return self._extrinsics_and_totals(llr)[0]

    def _extrinsics_and_totals(self, llr: Array) -> tuple[Array, Array]:
        extrinsic, totals = np.empty(llr.shape, np.float32), np.empty(len(llr), np.float32)
        work = aligned_rows(self._plan.rows, 0.0), aligned_rows(3 * self.code.length, 0.0), extrinsic, totals
        values, words = frozen(llr.view()), np.arange(len(llr))
        beyond = find_extrinsics(values, words, self._plan, False, *work)
        find_extrinsics(values, words[beyond], self._plan, True, *work)
        return extrinsic, totals
