"""Permutation decoding, after Prange and MacWilliams."""

from __future__ import annotations

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...algebra.bits import Array, as_array, combine, distinct, pack, split_mask, unpack
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.packing import Bytes
from ...algebra.groups.algorithms.decoding_sets.check_sets import reduced_on
from ...algebra.groups.algorithms.decoding_sets.patterns import MAX_PATTERNS, Patterns
from ...algebra.groups.permutation import Permutation
from ...runtime.budget import Budget
from ...runtime.errors import LimitError
from ...verify.decoding_sets import DecodingSet, NoDecodingSet, check_decoding_set, check_positions
from ...verify.group import VerifiedGroup
from ..decoder import Decoder, DecodeResult, fingerprint
from ..decoder_kernels import CERTAIN, FAINT
from ..received import llr_of_bits, received_values
from .trials import Automorphisms, verified


class PermutationDecoder(Decoder):
    """Moves the errors off an information set by automorphisms, and encodes that set again (`pd`).

    Each element of a decoding set gives one codeword, and the likeliest wins. Bits, and LLRs of one size, are
    corrected up to `errors` errors, of which an erasure counts half. Beyond that they come back as received, and not
    valid.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    group : VerifiedGroup, DecodingSet or list of Permutation
        A group in which to find a decoding set, or the set itself. A list must be one for the message positions.
    errors : int, optional
        How many errors must be moved. By default it is as many as the code corrects and the group can move. With more
        than the code corrects, bits go to a nearest codeword, which need not be the one sent.

    Raises
    ------
    NoDecodingSet
        If the automorphisms cannot move that many errors.
    LimitError
        If there are too many error patterns to check.
    NotAnAutomorphism
        If a listed permutation does not keep the code.

    Warns
    -----
    UserWarning
        If the default `errors` is 0, or may be less than the code corrects.

    Examples
    --------
    >>> code = BinaryImage(7, 4)
    >>> decoder = PermutationDecoder(code, automorphism_group(code))
    >>> decoder.errors, len(decoder.decoding_set), int(decoder.decode(np.arange(21) == 17).bits.sum())
    (1, 3, 0)
    """

    name = "pd"
    revision = 1
    soft_output = False

    def __init__(self, code: BinaryCode, group: Automorphisms, errors: int | None = None) -> None:
        checked = verified(code, group)
        self._chosen = {} if errors is None else {"errors": errors}
        if errors is None and isinstance(checked, DecodingSet):
            errors = checked.errors
        self._set = _usual_set(code, checked) if errors is None else _set_for(code, checked, errors)
        checks, images = check_positions(code, self._set.information_set), np.array(self._set.permutations)
        reduced = reduced_on(code, checks)
        assert reduced is not None
        # For each element: the positions that it moves to the checks, and which of them to flip for a syndrome.
        self._blocks = np.argsort(images, axis=1)[:, checks]
        self._solutions = pack(reduced.T)[images[:, code.pivots]]
        super().__init__(code, errors=self._set.errors, permutations=fingerprint(self._blocks))

    @property
    def errors(self) -> int:
        """How many errors are always moved off the information set."""
        return self._set.errors

    @property
    def decoding_set(self) -> DecodingSet:
        """The automorphisms that are tried, with their information set."""
        return self._set

    def decode(self, llr: ArrayLike, *, erasures: ArrayLike | None = None) -> DecodeResult:
        """Decode LLRs as every decoder does, or bits of a bool or unsigned type.

        Parameters
        ----------
        llr : array_like or bytes
            The words, on the last axis.
        erasures : array_like, optional
            As for `Decoder.decode`.

        Returns
        -------
        DecodeResult

        Raises
        ------
        InputError
            If the words have the wrong length or type, an LLR is NaN, or an erasure is no position.

        Examples
        --------
        >>> code = BinaryImage(7, 4)
        >>> bool(PermutationDecoder(code, automorphism_group(code)).decode([True] + [False] * 20).bits.any())
        False
        """
        if not isinstance(llr, Bytes) and as_array("LLRs", split_mask(llr)[0]).dtype.kind in "bu":
            values = received_values(self.code, llr, soft=False, erasures=erasures)
            return super().decode(llr_of_bits(values) if values.dtype.kind in "bu" else values)
        return super().decode(llr, erasures=erasures)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        sizes, erased = np.abs(llr), llr == 0
        is_hard = ((sizes == sizes.max(axis=1, keepdims=True)) | erased).all(axis=1)
        costs = np.where(is_hard[:, None], ~erased, np.minimum(sizes, CERTAIN, dtype=float))
        bits, cost = self._likeliest(llr < 0, costs)
        # At most half of the erased bits are wrong as zeros, or else as ones.
        if len(again := np.flatnonzero(erased.any(axis=1))):
            other_bits, other_cost = self._likeliest(llr[again] <= 0, costs[again])
            better = other_cost < cost[again]
            bits[again[better]], cost[again[better]] = other_bits[better], other_cost[better]
        accepted = ~is_hard | (cost == 0) | (2 * cost + erased.sum(axis=1) <= 2 * self.errors)
        sizes[erased] = FAINT
        return np.where(accepted[:, None], np.where(bits, -sizes, sizes), llr), None

    def _likeliest(self, bits: Array, costs: Array) -> tuple[Array, Array]:
        """Return the cheapest of the codewords that the elements give, and what its flips cost."""
        syndromes, count = combine(pack(bits), self.code.reduced_columns), self.code.redundancy
        least, winners = np.full(len(bits), np.inf), np.zeros(len(bits), int)
        chosen = np.zeros((len(bits), count), bool)
        for index, (block, solution) in enumerate(zip(self._blocks, self._solutions, strict=True)):
            flips = unpack(combine(syndromes, solution), count).view(bool)
            cost = (costs.take(block, axis=1) * flips).sum(axis=1)
            better = np.flatnonzero(cost < least)
            least[better], winners[better], chosen[better] = cost[better], index, flips[better]
        bits[np.arange(len(bits))[:, None], self._blocks[winners]] ^= chosen
        return bits, least


def _set_for(code: BinaryCode, given: VerifiedGroup | Sequence[Permutation], errors: int) -> DecodingSet:
    if isinstance(given, VerifiedGroup):
        return given.decoding_set(errors, information_set="any")
    checks = check_positions(code, given.information_set if isinstance(given, DecodingSet) else None)
    permutations = list(dict.fromkeys([Permutation.unchecked(np.arange(code.length)), *given]))
    return check_decoding_set(code, permutations, errors, checks, Budget.of(1, "the check of the decoding set"))


def _usual_set(code: BinaryCode, given: VerifiedGroup | Sequence[Permutation]) -> DecodingSet:
    """Return a set for as many errors as can be had, and warn if the code may correct more."""
    errors, is_all = _correctable(code)
    cause = None if is_all else f"more errors make over {MAX_PATTERNS} patterns to check"
    while True:
        try:
            found = _set_for(code, given, errors)
            break
        except (NoDecodingSet, LimitError) as obstacle:
            errors, cause = errors - 1, str(obstacle)
            if isinstance(obstacle, NoDecodingSet) and not isinstance(given, VerifiedGroup):
                cause += "; a list is used as it is, so for their products pass the group that they generate"
    if cause or not errors:
        cause = cause or "the code corrects no more"
        warnings.warn(f"pd takes errors={errors} for {code}: {cause}", stacklevel=3)
    return found


def _correctable(code: BinaryCode) -> tuple[int, bool]:
    """Return up to which weight the patterns have different syndromes, and whether the next weight was ruled out."""
    syndromes = np.zeros((1, code.reduced_columns.shape[1]), np.uint64)
    for weight in range(1, code.length + 1):
        patterns = Patterns(code.length, weight)
        if len(syndromes) + patterns.count > 2**code.redundancy:
            return weight - 1, True
        if patterns.count * syndromes.shape[1] > MAX_PATTERNS:
            return weight - 1, False
        sums = np.zeros((patterns.count, syndromes.shape[1]), np.uint64)
        for positions in patterns.listed.T:
            sums ^= code.reduced_columns[positions]
        if len(distinct(syndromes := np.vstack([syndromes, sums]))) < len(syndromes):
            return weight - 1, True
    return code.length, True
