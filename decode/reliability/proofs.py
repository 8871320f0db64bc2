"""Proofs that no codeword is likelier than the one decoded.

A codeword costs the sum of |LLR| over the bits in which it contradicts the channel, and the likeliest
is the cheapest. Each proof is a lower bound on the cost of the codewords that the decoder did not rule out.
"""

from functools import partial

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.image import BinaryImage
from ..decoder import Decoder, DecodeResult
from ..decoder_kernels import CERTAIN
from .box_and_match import BoxAndMatch, decide
from .box_and_match_kernels import PROVED
from .ordered_statistics import MaximumLikelihood, OrderedStatistics
from .precision import FLOAT32_ROUNDING, ROUNDING_FOR_A_BIT, handicapped, is_found_again, rescale
from .proofs_kernels import cheapest_outside_basis


def proved_likeliest(decoder: Decoder, llr: Array, result: DecodeResult) -> Array:
    """Tell, for each row of LLRs, whether its word is valid and no codeword is likelier. Another may tie."""
    code = decoder.code
    llr, rounding = rescale(code, llr)[0], ROUNDING_FOR_A_BIT * code.length
    if type(decoder) is MaximumLikelihood and result.certified is not None:
        proved = result.valid & result.certified
    else:
        proved = np.zeros(len(llr), bool)
    rest = np.flatnonzero(result.valid & ~proved)
    costs = np.minimum(np.abs(llr[rest]), CERTAIN)
    flipped = result.bits[rest] != (llr[rest] < 0)
    doubtful, harder = handicapped(llr[rest], result.bits[rest], rounding)
    paid = np.where(flipped, np.abs(harder), 0).sum(axis=1)
    paid[(flipped & np.isinf(llr[rest])).any(axis=1)] = np.inf
    bound = _by_distance(code, costs, flipped) if isinstance(code, BinaryImage) else np.zeros(len(rest))
    if type(decoder) is OrderedStatistics and result.certified is not None:
        # A search that has ended leaves only the codewords with more than `order` flips in its information set.
        ended = (paid > bound) & result.certified[rest] & ~doubtful
        flips = min(decoder.settings["order"], code.length) + 1
        ranking = np.argsort(costs[ended], axis=1)
        bound[ended] = cheapest_outside_basis(costs[ended], ranking, code.reduced_columns, flips)
    proved[rest] = paid <= bound
    if type(decoder) is BoxAndMatch and result.certified is not None:
        # The result does not tell a proof from an early stop, so the search is repeated.
        stopped = np.flatnonzero(result.valid & result.certified & ~proved)
        harder = handicapped(llr[stopped], result.bits[stopped], rounding + FLOAT32_ROUNDING)[1]
        proved[stopped] = is_found_again(partial(_matched, decoder), harder, result.bits[stopped])
    return proved


def _matched(decoder: BoxAndMatch, llr: Array) -> tuple[Array, Array]:
    decided, endings = decide(decoder.code, llr, decoder.settings["effort"])
    return decided, endings == PROVED


def _by_distance(code: BinaryImage, costs: Array, flipped: Array) -> Array:
    """Another codeword differs in n − k + 1 symbols, and pays for a bit in each that was left as received."""
    shape = len(costs), code.n, code.m
    changed = flipped.reshape(shape).any(axis=2)
    cheapest = np.sort(np.where(changed, np.inf, costs.reshape(shape).min(axis=2)), axis=1)
    needed = code.n - code.k + 1 - changed.sum(axis=1)
    return np.asarray(np.where(np.arange(code.n) < needed[:, None], cheapest, 0).sum(axis=1))
