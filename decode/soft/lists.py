"""Soft output from a list of likely codewords, for the decoders that otherwise only decide."""

import numpy as np

from ...algebra.bits import Array, frozen
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import InputError, whole_number
from ..decoder import Decoder, DecodeResult, true_or_false
from ..decoder_kernels import CERTAIN, FAINT
from .lists_kernels import weigh_words

MAX_LIST_SIZE = 2**20


class ListOutput(Decoder):
    """With `soft`, weighs each decision against a list of codewords and an estimate for all the others.

    The decisions stay as they are without it.
    """

    def _offer_soft_output(self, soft: bool, list_size: int) -> None:
        self._weighs = true_or_false("soft", soft)
        if (list_size := whole_number("list_size", list_size, 1)) > MAX_LIST_SIZE:
            raise InputError(f"list_size must be at most {MAX_LIST_SIZE}, not {list_size}")
        if soft:  # Left out otherwise, so that the key of stored counts stays.
            self.settings |= {"soft": True, "list_size": list_size}

    @property
    def soft_output(self) -> bool:
        """Whether the result's LLRs are posteriors, as they are with the setting `soft`."""
        return self._weighs

    def _decode_block(self, llr: Array, into: DecodeResult) -> int:
        broken = super()._decode_block(llr, into)
        if broken < 0 and into.probability is not None:
            assert into.llr is not None
            posteriors, into.probability[:] = self._weigh(llr, into.bits, into.valid)
            keep_signs(posteriors, into.llr)
        return broken

    def _extrinsic(self, llr: Array) -> Array:
        bits, valid = np.empty(llr.shape, np.uint8), np.empty(len(llr), bool)
        decided = DecodeResult(bits, valid, np.empty_like(llr), None, self.code.information_set)
        self._decode_block(frozen(llr.view()), decided)
        return self._weigh(llr, bits, valid)[0] - llr

    def _weigh(self, llr: Array, bits: Array, valid: Array) -> tuple[Array, Array]:
        return weigh(self.code, llr, bits, valid, self.settings["list_size"])


def weigh(code: BinaryCode, llr: Array, bits: Array, valid: Array, size: int) -> tuple[Array, Array]:
    """Return the posterior LLRs, and the probability of each decision."""
    values = np.clip(llr, -CERTAIN, CERTAIN).astype(np.float32, copy=False)
    # Non-negative floats sort as integers, and sorting keys is quicker than argsort.
    keys = np.abs(values).view(np.uint32).astype(np.uint64) << np.uint64(32) | np.arange(code.length, dtype=np.uint64)
    keys.sort(axis=1)
    return values, weigh_words(values, keys.astype(np.uint32), bits, valid, code.reduced_columns, code.redundancy, size)


def keep_signs(posteriors: Array, decided: Array) -> None:
    """Give the `decided` LLRs the size of the posteriors. Where these lean the other way, the size is next to 0."""
    signs = np.sign(decided)
    sizes = np.maximum(posteriors * signs, np.float32(FAINT))
    sizes[sizes > CERTAIN / 2] = np.inf
    np.multiply(sizes, signs, out=decided)
