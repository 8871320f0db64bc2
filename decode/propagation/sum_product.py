"""Belief propagation on the code's own parity-check matrix."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import fraction, whole_number
from ..decoder import Decoder, true_or_false
from .sum_product_kernels import MAX_LLR, MAX_MIN_SUM, propagate


def tanner_graph(matrix: Array) -> tuple[Array, Array]:
    """Return where each check's edges start, and the position at the end of each edge."""
    checks, positions = np.nonzero(matrix)
    return np.searchsorted(checks, np.arange(len(matrix) + 1)), positions.astype(np.uint32)


def likelihood_ratios(llr: Array) -> Array:
    """Return e^L as float32, clamped."""
    ratios = np.clip(llr, -MAX_LLR, MAX_LLR).astype(np.float32, copy=False)
    return np.exp(ratios, out=ratios)


class SumProduct(Decoder):
    """Sum-product, which stops at the first codeword (`spa`).

    It passes messages on the code's own parity-check matrix, so it suits low-density codes.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    iterations : int, default 30
        The most iterations for a word.
    min_sum : bool, default False
        Whether to use the min-sum rule in place of the exact check rule.
    damping : float, default 0
        The share of a check's old message that is kept, below 1: as a probability for sum-product, and as an LLR for
        min-sum.
    layered : bool, default False
        Whether each check hears those before it in the same iteration. Otherwise the schedule is flooding.

    Raises
    ------
    InputError
        If a setting is out of range.

    Examples
    --------
    >>> result = SumProduct(BinaryImage(7, 4)).decode([-1.0] + [6.0] * 20)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "spa"
    revision = 1

    def __init__(
        self,
        code: BinaryCode,
        iterations: int = 30,
        *,
        min_sum: bool = False,
        damping: float = 0.0,
        layered: bool = False,
    ) -> None:
        min_sum, layered = true_or_false("min_sum", min_sum), true_or_false("layered", layered)
        iterations, damping = whole_number("iterations", iterations, 1), fraction("damping", damping)
        super().__init__(code, iterations=iterations, min_sum=min_sum, damping=damping)
        if layered:  # Left out otherwise, so that flooding keeps the key of its stored counts.
            self.settings["layered"] = True
        self._rule = iterations, min_sum, damping, layered
        self._starts, self._edges = tanner_graph(code.parity_check_matrix)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        return self.posteriors(llr)[0], None

    def posteriors(self, llr: Array) -> tuple[Array, Array]:
        """Return the posterior LLRs, and which words reached a codeword.

        Unlike `decode`, it checks nothing, and also iterates on words that are codewords as received.

        Parameters
        ----------
        llr : numpy.ndarray
            Floats, with one word in each row.

        Returns
        -------
        posteriors : numpy.ndarray
            The beliefs after the last iteration, as float32 LLRs.
        solved : numpy.ndarray
            For each word, whether their signs are a codeword.

        Examples
        --------
        >>> import numpy as np
        >>> beliefs, solved = SumProduct(BinaryCode([[1, 1]]), min_sum=True).posteriors(np.array([[-1.0, 3.0]]))
        >>> beliefs.tolist(), solved.tolist()
        ([[2.0, 2.0]], [True])
        """
        if self.settings["min_sum"]:
            values = np.clip(llr, -MAX_MIN_SUM, MAX_MIN_SUM).astype(np.float32)
            return values, propagate(values, self._starts, self._edges, *self._rule)
        ratios = likelihood_ratios(llr)
        solved = propagate(ratios, self._starts, self._edges, *self._rule)
        return np.log(ratios, out=ratios), solved
