"""Decoding frames as they were received, and keeping count of how their words fared."""

import warnings
from dataclasses import dataclass, field

import numpy as np

from ...algebra.bits import Array
from ...decode.decoder import Decoder, DecodeResult
from ...decode.received import LooksLikeBits
from ...decode.reliability.proofs import proved_likeliest
from .conventions import Convention, ConventionCheck


@dataclass
class FileSummary:
    """How the words fared in `decode_file` or `decode_bytes`. Words are numbered from 0.

    A valid word is a codeword, but need not be the one that was sent: `OrderedStatistics` finds a codeword
    whatever it receives.
    """

    words: int = 0
    """The number of words."""
    failed: list[int] = field(default_factory=list)
    """The words for which the decoder found no codeword."""
    uncertified: list[int] = field(default_factory=list)
    """The words that a decoder which certifies its results did not certify."""
    corrected: list[int] = field(default_factory=list)
    """For each word, how many bits differ from those received. Erased bits do not count."""
    proved: int | None = None
    """From `ml`, `osd` and `bma`: the number of valid words for which the search, or the designed distance, has
    ruled out every likelier codeword."""
    unproved: list[int] = field(default_factory=list)
    """The other valid words of these decoders."""
    unchecked: list[int] = field(default_factory=list)
    """The valid words with as many erased bits as checks. Any word would be valid, so another error goes unseen."""

    def add(self, result: DecodeResult, corrected: Array, proved: Array | None, spent: Array) -> None:
        """Count the next block. `spent` marks the words whose erasures use up the checks."""
        self.unchecked += self._numbers(result.valid & spent)
        self.failed += self._numbers(~result.valid)
        if result.certified is not None:
            self.uncertified += self._numbers(~result.certified)
        if proved is not None:
            self.proved = (self.proved or 0) + int(proved.sum())
            self.unproved += self._numbers(result.valid & ~proved)
        self.corrected += corrected.tolist()
        self.words += len(corrected)

    def _numbers(self, marked: Array) -> list[int]:
        return list((self.words + np.flatnonzero(marked)).tolist())


class FrameDecoder:
    """Decodes the frames of one stream, in their order."""

    def __init__(self, decoder: Decoder, convention: Convention) -> None:
        self._decoder, self._convention = decoder, convention
        self.summary, self.check = FileSummary(), ConventionCheck(convention)

    def decode(self, frames: Array) -> DecodeResult:
        """Decode frames of LLRs. The words of a short frame come back whole, with zeros for what was not sent."""
        code, arrangement = self._decoder.code, self._convention.arrangement
        llr = self._convention.llr(frames)
        with warnings.catch_warnings(action="ignore", category=LooksLikeBits):  # The reader has settled that.
            result = self._decoder.decode(llr)
        if arrangement.missing(frames, code.length):
            # A word with a one where nothing was sent is not in the shortened code.
            unsent = arrangement.words(np.zeros(frames.shape, np.uint8), code.length, 1)
            outside = (result.bits & unsent).any(axis=1)
            result.valid[outside], result.bits[outside] = False, llr[outside] < 0
            if result.llr is not None:
                result.llr[outside] = llr[outside]
        corrected = np.count_nonzero((result.bits != (llr < 0)) & (llr != 0), axis=1)
        proved = None if result.certified is None else proved_likeliest(self._decoder, llr, result)
        erased = llr.shape[1] - np.count_nonzero(llr, axis=1)
        self.summary.add(result, corrected, proved, erased >= max(code.redundancy, 1))
        self.check.add(frames, corrected, result.valid)
        return result
