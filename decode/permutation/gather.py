"""Permutation decoding of double-parity codes, after Lim, Fossorier and Kavčić."""

from __future__ import annotations

import math

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.fields.cross_ratios import full_order
from ...runtime.errors import InputError, whole_number
from ...verify.group import VerifiedGroup
from ...verify.subgroups import generated_by
from ..decoder import Decoder
from ..hard.berlekamp_massey import BerlekampMassey
from .gather_kernels import gathering_permutations
from .trials import Automorphisms, verified


class Gather(Decoder):
    """Move the suspected bit errors into one symbol, decode hard, and permute back (`gather`).

    No automorphism gathers two bits of one row, so up to two weak bits may be flipped first.

    Parameters
    ----------
    code : BinaryImage
        The image of a full-length Reed-Solomon code with the zeros {1, α}.
    group : VerifiedGroup or list of Permutation
        The code's whole group, or permutations that generate it.
    flips : int, default 4
        Among how many of the least reliable bits the two flips are chosen. 0 gives the method exactly as the paper of
        Van et al. describes it.

    Raises
    ------
    NotAnAutomorphism
        If a listed permutation does not keep the code.
    InputError
        If the code has other zeros, or the group is not its whole group.

    Examples
    --------
    >>> code = BinaryImage(7, 5)
    >>> result = Gather(code, automorphism_group(code)).decode([-1.0] + [6.0] * 20)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "gather"
    revision = 1
    soft_output = False

    def __init__(self, code: BinaryCode, group: Automorphisms, *, flips: int = 4) -> None:
        group = verified(code, group)
        if not isinstance(code, BinaryImage) or code.shortened or not code.family or code.family.has_square:
            raise InputError(f"gather needs a full-length code with the zeros {{1, α}}, which {code} is not; use ml")
        order = group.order if isinstance(group, VerifiedGroup) else generated_by(code, group).structure.order
        if order != full_order(code.m, 1, math.factorial(code.m)):
            raise InputError("gather draws on the whole group; pass automorphism_group(code)")
        super().__init__(code, flips=min(whole_number("flips", flips, 0), code.length))
        self._hard = BerlekampMassey(code)
        # Bit i of symbol j stands for the field element γ_i·β^j.
        self._points = code.field.power(code.family.step * np.arange(code.n)[:, None] + code.basis)
        self._positions = np.zeros((code.m, code.n + 1), np.int64)
        self._positions[np.arange(code.m), self._points] = np.arange(code.length).reshape(code.n, code.m)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        values = llr.astype(np.float64, copy=False)
        images, found = gathering_permutations(values, self._points, self._positions, self.settings["flips"])
        moved = np.empty_like(values)
        np.put_along_axis(moved, images, values, axis=1)
        bits = np.take_along_axis(self._hard.decode(moved).bits, images, axis=1)
        return np.where(found[:, None], np.abs(values) * (1.0 - 2.0 * bits), values), None
