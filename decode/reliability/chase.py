"""Chase's second algorithm."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import InputError, whole_number
from ..decoder import Decoder, DecodeResult
from ..decoder_kernels import CERTAIN, erasures_are_determined
from ..hard.syndromes import damaged_words, locators_of, reach_setting
from ..hard.tables import locator_tables, workspace
from ..soft.lists import keep_signs
from .chase_kernels import MAX_COST, chase_words

MAX_FLIPS = 16


class Chase(Decoder):
    """Decodes hard with every pattern on the `flips` least reliable bits, and takes the likeliest codeword (`chase`).

    The codewords found, with an estimate for all others, give the posteriors and the word's probability. A word with
    more erased bits than `flips` has its symbols erased.

    Parameters
    ----------
    code : BinaryCode
        A Reed-Solomon image, or a BCH code, whose symbols are bits. It may be shortened or extended.
    flips : int, default 8
        How many bits are tried both ways, up to 16. Each doubles the work.

    Raises
    ------
    InputError
        If the code is of another kind, or `flips` is out of range.

    Examples
    --------
    >>> result = Chase(BinaryImage(7, 5)).decode([-0.5, 8.0, 8.0] * 3 + [8.0] * 12)
    >>> int(result.bits.sum()), bool(result.probability > 0.9)
    (0, True)
    """

    name = "chase"
    revision = 1
    _weighs = True

    def __init__(self, code: BinaryCode, flips: int = 8) -> None:
        super().__init__(code, flips=whole_number("flips", flips, 0), **reach_setting(code))
        self._locators = locators_of(code, self.name, "map, ml or osd")
        if flips > MAX_FLIPS:
            raise InputError(f"flips must be at most {MAX_FLIPS}, not {flips}, since each one doubles the work")

    def _decode_block(self, llr: Array, into: DecodeResult) -> int:
        assert into.llr is not None
        assert into.probability is not None
        if np.isnan(llr.min()):
            return int(np.isnan(llr).any(axis=1).argmax())
        values = np.clip(llr, -CERTAIN, CERTAIN).astype(np.float32, copy=False)
        posteriors, into.bits[:], into.probability[:], into.valid[:] = self._search(values)
        into.llr[:] = np.where(into.valid[:, None], 1 - 2 * into.bits.view(np.int8), values)
        keep_signs(posteriors, into.llr)
        # It takes more erased bits than there are zeros to hide a codeword.
        erased = into.valid & (np.count_nonzero(llr == 0, axis=1) > self._locators.zero_count)
        if len(words := np.flatnonzero(erased)):
            erasures_are_determined(llr, words, self.code.reduced_columns, into.valid, into.llr, into.bits)
            into.probability[~into.valid] = 0
        return -1

    def _extrinsic(self, llr: Array) -> Array:
        return self._search(llr)[0] - llr

    def _search(self, llr: Array) -> tuple[Array, Array, Array, Array]:
        code, bits = self.code, (llr < 0).view(np.uint8)
        tables = locator_tables(self._locators, code.redundancy)
        work = workspace(tables)
        damaged, found = damaged_words(code, bits, tables, work)
        syndromes = np.zeros((len(llr), found.shape[1]), np.uint16)
        syndromes[damaged] = found
        costs = np.abs(llr)
        odds, flips = np.exp(-np.minimum(costs, np.float32(MAX_COST))), min(self.settings["flips"], code.length)
        probabilities, valid = chase_words(costs, odds, bits, syndromes, flips, tables, work)
        return np.where(llr < 0, -costs, costs), bits, probabilities, valid
