"""What a decoder makes of a fixed set of words. Two decoders that differ here are not the same."""

import hashlib

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...decode.decoder import Decoder

_EBN0_DB = (0, 2, 3, 4, 5, 6, 8, 11)
_BITS, _FEWEST_WORDS, _MOST_WORDS = 2**15, 16, 512


def outputs_digest(decoder: Decoder, channel: str) -> str:
    """Hash all that a simulation counts of the decoder's results, on seeded words from "awgn" or "bec"."""
    result = decoder.decode(_seeded_words(decoder.code, channel))
    counted = [part for part in (result.bits, result.valid, result.certified) if part is not None]
    return hashlib.sha256(b"".join(np.asarray(part, np.uint8).tobytes() for part in counted)).hexdigest()[:10]


def _seeded_words(code: BinaryCode, channel: str) -> Array:
    """Return LLRs that range from almost clean to beyond repair, in no more bits than a run's first chunk has."""
    count, source = min(max(_BITS // code.length, _FEWEST_WORDS), _MOST_WORDS), np.random.default_rng(0)
    signs = 1.0 - 2.0 * code.completed(source.integers(0, 2, (count, code.dimension), np.uint8))
    if channel == "bec":
        erased = source.random(signs.shape) < np.linspace(0.1, 1.2, count)[:, None] * (1 - code.rate)
        return np.where(erased, 0, signs * np.inf).astype(np.float32)
    variance = 1 / (2 * code.rate * 10 ** (np.resize(_EBN0_DB, count)[:, None] / 10))
    llr = 2 * (signs + np.sqrt(variance) * source.standard_normal(signs.shape)) / variance
    # Weak noise leaves codewords, on which most decoders do nothing. So every third word gets one wrong bit more.
    damaged = np.arange(0, count, 3)
    llr[damaged, source.integers(0, code.length, len(damaged))] *= -1
    return llr.astype(np.float32)
