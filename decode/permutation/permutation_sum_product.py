"""The paper's permutation sum-product algorithm."""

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

    The first trial that reaches a codeword decides. If none does, the signs of the summed
    posteriors decide. The automorphisms are drawn once, from `seed`, so the result for a word
    does not depend on its batch. A list of permutations in place of the group is checked, and
    tried in its order: all of it, unless `trials` is given.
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
