"""Automorphism ensemble decoding, after Geiselhart, Elkelesh, Ebada, Cammerer and ten Brink."""

from __future__ import annotations

import warnings

import numpy as np

from ...algebra.bits import Array, frozen
from ...algebra.groups.permutation import Permutation
from ...runtime.errors import InputError, LimitError, whole_number
from ...verify.group import VerifiedGroup
from ..cancellation.successive import SuccessiveCancellation
from ..cancellation.tree import frozen_rows, likeliest_path
from ..decoder import Decoder, fingerprint, with_signs
from ..decoder_kernels import CERTAIN
from ..identity import short_name, spelled_out
from .paths import affine_maps, distinct_paths
from .trials import USUAL_PATHS, Automorphisms, as_listed, drawn_images, verified

MAX_PATHS = 1024
_VALUES_AT_ONCE = 2**18
"""The permuted LLRs that the component gets in one call. More take more memory, and fewer take more calls."""


class AutomorphismEnsemble(Decoder):
    """Any decoder, run under several automorphisms, of whose results the likeliest wins (`aed`).

    A *path* permutes the received word by an automorphism, decodes it, and permutes the result back. The first path
    is the identity. If no path finds a codeword, the result is that of the first.

    Paths that decide alike are skipped, such as those that differ by a lower triangular map for `sc`. Two paths
    count as alike if they find the same codewords for 128 seeded words, of which the decoder gets about half wrong.
    The paths are chosen once, so the result for a word does not depend on its batch.

    Parameters
    ----------
    decoder : Decoder
        The component. `Decoder.from_function` makes one of a function.
    group : VerifiedGroup or list of Permutation, optional
        The automorphisms. A group is drawn from at random. A list is verified, and taken in its order. For a
        Reed-Muller or polar code it may be left out, and the code's affine maps then serve without any search.
    paths : int, default 8
        The most paths, up to 1024, with the identity among them. A list is taken whole unless this is given.
    seed : int, default 0
        The seed of the draws from the group.

    Raises
    ------
    NotAnAutomorphism
        If a listed permutation does not keep the code.
    InputError
        If the group is that of another code, or is left out for a code that needs one.

    Warns
    -----
    UserWarning
        If all paths decide alike, so that the group cannot help this decoder.

    Examples
    --------
    >>> from rsaut import codes
    >>> alone = SuccessiveCancellation(codes.reed_muller(2, 5))
    >>> llr = [-1.5, -1.5, -1.5] + [2.0] * 29
    >>> ensemble = AutomorphismEnsemble(alone, paths=4)
    >>> len(ensemble.permutations), int(ensemble.decode(llr).bits.sum())
    (4, 0)
    """

    name = "aed"
    revision = 1
    soft_output = False

    def __init__(
        self, decoder: Decoder, group: Automorphisms | None = None, paths: int = USUAL_PATHS, seed: int = 0
    ) -> None:
        if not isinstance(decoder, Decoder):
            raise TypeError(
                f"an ensemble goes around a decoder, not {type(decoder).__name__}; "
                "make_decoder(name, code) or Decoder.from_function(code, function) gives one"
            )
        code, count, seed = decoder.code, whole_number("paths", paths, 1), whole_number("seed", seed, 0)
        if group is not None:
            checked = verified(code, group)
            at_random = isinstance(checked, VerifiedGroup)
            if not isinstance(checked, VerifiedGroup) and paths is USUAL_PATHS:
                count = len(checked) + 1
            drawn = drawn_images(code, checked, seed, count)
        elif (is_frozen := frozen_rows(code)) is not None:
            drawn, at_random = affine_maps(is_frozen, seed), True
        else:
            raise InputError(f"{code} is no Reed-Muller or polar code, so pass automorphism_group(code) as the group")
        if count > MAX_PATHS:
            raise LimitError(f"an ensemble has at most {MAX_PATHS} paths, not {count}; set paths lower")
        self._images = frozen(distinct_paths(decoder, drawn, count, at_random=at_random))
        self._sources = np.argsort(self._images, axis=1)
        name, found = short_name(decoder), len(self._images)
        # `component` is for people to read. What keeps stored counts apart is `inner`, the decoder itself.
        super().__init__(code, component=name, paths=found, inner=decoder, permutations=fingerprint(self._images))
        self._chosen = {"component": spelled_out(decoder)} | ({"seed": str(seed)} if seed else {})
        if found == 1 and paths != 1:
            warnings.warn(
                f"the group cannot help {name} on {code}: all the paths tried decide alike, so aed keeps only one",
                stacklevel=2,
            )

    @property
    def permutations(self) -> list[Permutation]:
        """The automorphism of each path, beginning with the identity."""
        return as_listed(self._images)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        inner = self.settings["inner"]
        if type(inner) is SuccessiveCancellation:  # Its paths run side by side. A subclass may decide otherwise.
            return likeliest_path(llr, self._sources, *inner._tree), None  # noqa: SLF001 (no public name)
        step = max(1, _VALUES_AT_ONCE // self._images.size)
        for start in range(0, len(llr), step):
            llr[start : start + step] = self._likeliest(llr[start : start + step])
        return llr, None

    def _likeliest(self, llr: Array) -> Array:
        """Return the LLRs with the signs of the likeliest codeword that a path finds."""
        (count, length), paths = llr.shape, len(self._images)
        moved = llr.take(self._sources, axis=1)
        hard, sizes = moved < 0, np.minimum(np.abs(moved), CERTAIN)
        result = self.settings["inner"].decode(moved.reshape(-1, length))
        bits, valid = result.bits.reshape(moved.shape), result.valid.reshape(count, paths)
        costs = (sizes * (bits != hard)).sum(axis=2, dtype=np.float64)
        best = np.where(valid, costs, np.inf).argmin(axis=1)
        winners = np.take_along_axis(bits[np.arange(count), best], self._images[best], axis=1)
        first = llr if result.llr is None else result.llr[::paths]
        return np.where(valid.any(axis=1)[:, None], with_signs(llr, winners), first)
