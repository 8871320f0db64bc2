"""Error rates by formula, for BPSK over AWGN."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..algebra.bits import Array, as_array
from ..algebra.codes.code import BinaryCode, require_code
from ..runtime.errors import InputError
from ..verify.distribution import weight_distribution
from ..verify.group import VerifiedGroup
from .message_weights import message_weights


def require_metric(metric: str) -> None:
    """Refuse anything but "ber" and "fer"."""
    if metric not in ("ber", "fer"):
        raise InputError(f"unknown metric {metric!r}; use ber or fer")


def union_bound(
    code: BinaryCode,
    ebn0_db: ArrayLike,
    metric: str = "fer",
    *,
    group: VerifiedGroup | None = None,
    effort: float = 1,
    workers: int | None = None,
) -> Array:
    """Return the union bound on the error rate of maximum-likelihood decoding, capped at 1.

    The channel is BPSK over Gaussian noise. Each call counts the weights anew, so pass all values of Eb/N0 at once.

    Parameters
    ----------
    code : BinaryCode
        The code.
    ebn0_db : float or array_like
        The values of Eb/N0 in dB.
    metric : {"fer", "ber"}, default "fer"
        The frame error rate, or that of the message bits, as a simulation counts it.
    group : VerifiedGroup, optional
        Automorphisms that shorten the count, as for `weight_distribution`.
    effort : float, default 1
        A factor on the work that the count may take.
    workers : int, optional
        The number of threads. The default is one for each processor.

    Returns
    -------
    numpy.ndarray
        The rates, in the shape of `ebn0_db`.

    Raises
    ------
    LimitError
        If the weight distribution is out of reach.
    InputError
        If the metric is unknown.

    Examples
    --------
    >>> f"{union_bound(BinaryImage(31, 28), 7.0):.2e}"
    '4.90e-06'
    """
    require_metric(metric)
    require_code(code)
    snr, count_words = _snr(code, ebn0_db), weight_distribution if metric == "fer" else message_weights
    counts = count_words(code, group=group, effort=effort, workers=workers)
    terms = [(weight, math.log(count)) for weight, count in enumerate(counts) if weight and count]
    weights, logs = np.array(terms).reshape(-1, 2).T
    if metric == "ber":
        logs = logs - math.log(max(code.dimension, 1))
    logs = logs + special.log_ndtr(-np.sqrt(weights * snr[..., None]))
    return np.minimum(np.exp(np.minimum(logs, 0)).sum(axis=-1), 1.0)


def bounded_distance_rate(code: BinaryCode, ebn0_db: ArrayLike, metric: str = "fer") -> Array:
    """Return the error rate of a hard decoder that corrects exactly as many symbols as `hdd` does.

    That is ⌊(n − k)/2⌋ symbols of a Reed-Solomon code, and less than half the designed distance of a BCH code. The
    channel is BPSK over Gaussian noise.

    Parameters
    ----------
    code : BinaryCode
        A Reed-Solomon image or a BCH code.
    ebn0_db : float or array_like
        The values of Eb/N0 in dB.
    metric : {"fer", "ber"}, default "fer"
        The frame error rate is exact. The bit error rate leaves out miscorrections: it supposes that a failed word
        comes back as received. So it is too low, by up to about a half for two parity symbols, and by little for
        many.

    Returns
    -------
    numpy.ndarray
        The rates, in the shape of `ebn0_db`.

    Raises
    ------
    InputError
        If the code is of another kind, or the metric is unknown.

    Examples
    --------
    >>> f"{bounded_distance_rate(BinaryImage(15, 13), 5.0):.3f}"
    '0.109'
    """
    require_metric(metric)
    require_code(code)
    if (locators := code.facts.locators) is None:
        raise InputError(f"the bounded-distance formula needs a Reed-Solomon code or a BCH code, not {code}")
    bit = special.ndtr(-np.sqrt(_snr(code, ebn0_db)))
    symbol = -np.expm1(len(locators.basis) * np.log1p(-bit))
    n, t = len(locators.points), locators.zero_count // 2
    # A wrong bit stays wrong when t or more of the other symbols are wrong too.
    return special.bdtrc(t, n, symbol) if metric == "fer" else bit * special.bdtrc(t - 1, n - 1, symbol)


def _snr(code: BinaryCode, ebn0_db: ArrayLike) -> Array:
    return np.asarray(2 * code.rate * 10 ** (as_array("Eb/N0", ebn0_db) / 10))
