"""Decoders by name."""

from __future__ import annotations

from typing import Any

from ..algebra.codes.code import BinaryCode
from .decoder import Decoder
from .kinds import KINDS
from .permutation.trials import Automorphisms
from .soft.turbo import Turbo
from .spelling import spelled_decoder, with_soft_output

DECODERS: dict[str, Any] = KINDS | {Turbo.name: Turbo}


def make_decoder(name: str, code: BinaryCode, group: Automorphisms | None = None) -> Decoder:
    """Make a decoder from its name and settings, as on the command line.

    Parameters
    ----------
    name : str
        One of uncoded, hdd, spa, pspa, ml, osd, bma, abp, ensemble, gather, pd, map, chase, sc, aed and turbo.
        Settings follow colons, as in "osd:order=3". `aed` and `turbo` hand the settings that they do not have to the
        component named before them: "aed:component=sc:min_sum:paths=32". The default component of `aed` is `sc` if
        the code has it, and else `spa`.
    code : BinaryCode
        The code to decode.
    group : VerifiedGroup or list of Permutation, optional
        For a decoder that needs automorphisms. The default is `automorphism_group(code)`, except that `aed` takes the
        affine maps of a Reed-Muller or polar code.

    Returns
    -------
    Decoder

    Raises
    ------
    InputError
        If the name or a setting is unknown, or the decoder does not take this code.
    NotAnAutomorphism
        If a listed permutation does not keep the code.

    Examples
    --------
    >>> make_decoder("spa:iterations=5:min_sum", BinaryImage(7, 4))
    <SumProduct for RS(7,4), iterations=5, min_sum=True, damping=0.0>
    """
    return spelled_decoder(DECODERS, name, code, group)


def soft_decoder(name: str, code: BinaryCode, group: Automorphisms | None = None) -> Decoder:
    """Make a decoder from its name, with soft output if that is one of its settings."""
    return spelled_decoder(DECODERS, with_soft_output(DECODERS, name), code, group)
