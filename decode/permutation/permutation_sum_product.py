"""The paper's permutation sum-product algorithm."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.groups.permutation import Permutation
from ...runtime.lanes import LANES
from ..decoder import fingerprint
from ..propagation.sum_product import SumProduct
from .trials import USUAL_TRIALS, Automorphisms, as_listed, draw_trials


class PermutationSumProduct(SumProduct):
    """Sum-product, tried again under `trials` random automorphisms (`pspa`).

    The first trial that reaches a codeword decides. If none does, the signs of the summed posteriors decide. The
    automorphisms are drawn once, so the result for a word does not depend on its batch.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    group : VerifiedGroup or list of Permutation
        The automorphisms. A group is drawn from at random. A list is verified, and tried in its order: all of it,
        unless `trials` is given.
    trials : int, default 10
        How many automorphisms other than the identity are tried.
    iterations : int, default 30
        The most iterations in each trial.
    seed : int, default 0
        The seed of the draws from the group.
    min_sum : bool, default False
        Whether to use the min-sum rule in place of the exact check rule.
    damping : float, default 0
        The share of a check's old message that is kept, below 1: as a probability for sum-product, and as an LLR for
        min-sum.
    layered : bool, default False
        Whether each check hears those before it in the same iteration. Otherwise the schedule is flooding.

    Raises
    ------
    NotAnAutomorphism
        If a listed permutation does not keep the code.
    InputError
        If the group is that of another code, or a setting is out of range.

    Examples
    --------
    >>> code = BinaryImage(7, 4)
    >>> result = PermutationSumProduct(code, automorphism_group(code)).decode([-1.0] + [6.0] * 20)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "pspa"
    revision = 1

    def __init__(
        self,
        code: BinaryCode,
        group: Automorphisms,
        trials: int = USUAL_TRIALS,
        iterations: int = 30,
        seed: int = 0,
        *,
        min_sum: bool = False,
        damping: float = 0.0,
        layered: bool = False,
    ) -> None:
        super().__init__(code, iterations, min_sum=min_sum, damping=damping, layered=layered)
        self._images = draw_trials(code, group, trials, seed)
        self._sources = np.argsort(self._images, axis=1)
        self.settings |= {"trials": len(self._images), "permutations": fingerprint(self._images)}
        self._chosen = {"seed": seed} if seed else {}

    @property
    def permutations(self) -> list[Permutation]:
        """The automorphisms, in the order in which they are tried."""
        return as_listed(self._images)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        total, solved = self.posteriors(llr)
        pending, trial = np.flatnonzero(~solved), 0
        while len(pending) and trial < len(self._images):
            # When few words are left, several trials run side by side to keep the lanes full.
            trials = slice(trial, trial + max(1, LANES // len(pending)))
            moved = llr[pending][:, self._sources[trials]]
            posteriors, reached = self.posteriors(np.ascontiguousarray(moved.reshape(-1, llr.shape[1])))
            posteriors, reached = posteriors.reshape(moved.shape), reached.reshape(moved.shape[:2])
            left = np.arange(len(pending))
            for offset, images in enumerate(self._images[trials]):
                back, done = posteriors[left, offset][:, images], reached[left, offset]
                total[pending[left]] = np.where(done[:, None], back, total[pending[left]] + back)
                left = left[~done]
            pending, trial = pending[left], trials.stop
        return total, None
