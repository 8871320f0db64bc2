"""Hard decoding."""

from __future__ import annotations

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ..decoder import Decoder, DecodeResult
from .berlekamp_massey_kernels import correct_words, take_signs
from .syndromes import damaged_words, locators_of, reach_setting
from .tables import locator_tables, workspace


class BerlekampMassey(Decoder):
    """Corrects e symbol errors and s erased symbols whenever 2e + s is less than the designed distance (`hdd`).

    This is the Berlekamp-Massey algorithm with Forney's formula.

    It uses only the signs of the LLRs, and also takes bits as a bool or unsigned array. A symbol with an LLR of 0 is
    erased. A word that it cannot correct comes back as received, not valid.

    Parameters
    ----------
    code : BinaryCode
        A Reed-Solomon image, or a BCH code, whose symbols are bits. It may be shortened or extended.

    Raises
    ------
    InputError
        If the code is of another kind.

    Examples
    --------
    >>> code = BinaryImage(15, 12)
    >>> received = code.encode([1] * 48) ^ code.from_symbols([0] * 14 + [9])
    >>> bool(BerlekampMassey(code).decode(received).message_bits.all())
    True
    """

    name = "hdd"
    revision = 1
    _soft = False

    def __init__(self, code: BinaryCode) -> None:
        super().__init__(code, **reach_setting(code))
        self._locators = locators_of(code, self.name, "ml, osd or spa")

    def _decode_block(self, llr: Array, into: DecodeResult) -> int:
        tables, bits = locator_tables(self._locators, self.code.redundancy), into.bits
        erased = np.zeros((0, tables.n), bool)
        into.valid[:] = True
        if llr.dtype == np.uint8:
            bits[:] = llr
        elif not take_signs(llr.reshape(-1), bits.reshape(-1)):
            if len(broken := np.flatnonzero(np.isnan(llr))):
                return int(broken[0]) // self.code.length
            erased = np.zeros((len(llr), tables.n), bool)
            erased.reshape(-1)[np.flatnonzero(llr == 0) // tables.m] = True
            into.valid[:] = erased.sum(axis=1) <= tables.checks
        work = workspace(tables)
        correct_words(bits, *damaged_words(self.code, bits, tables, work), erased, tables, work, into.valid)
        return -1
