"""What is simulated where a user leaves it open: the frame limit and the points."""

import math
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np

from ..decode.decoder import Decoder
from .results.counts import ErrorRate
from .runs import error_rates

FRAMES, FRAMES_OF_A_FIRST_LOOK = 10**7, 10**4
"""The frame limits. The second is for decoders that take milliseconds for a frame."""
FEW_ERRORS = 10
_LONG_CODE = 1000
"""From this length on, curves fall so steeply that they need closer points."""


def shannon_limit(rate: float) -> float:
    """Return the Eb/N0 in dB at which BPSK over AWGN has the capacity `rate`.

    >>> round(shannon_limit(0.5), 2)
    0.19
    """
    from scipy import optimize  # It is slow to load, and a run with given points never needs it.

    nodes, weights = np.polynomial.hermite_e.hermegauss(100)

    def spare_capacity(ebn0_db: float) -> float:
        mean = 4 * rate * 10 ** (ebn0_db / 10)  # An LLR is Gaussian, and its variance is twice this mean.
        loss = np.logaddexp(0, -mean - math.sqrt(2 * mean) * nodes) @ weights / weights.sum()
        return float(1 - loss / math.log(2) - rate)

    return float(optimize.brentq(spare_capacity, -2, 20))


def follow_curves(
    decoders: list[Decoder], *, max_frames: int, progress: Callable[[list[ErrorRate]], object], **settings: Any
) -> list[ErrorRate]:
    """Raise Eb/N0 from the Shannon limit, until each decoder has a point with few errors in `max_frames` frames.

    The decoders share one code. The `settings` are those of `error_rates`.
    """
    code, rates = decoders[0].code, list[ErrorRate]()
    step = 0.25 if code.length >= _LONG_CODE else 0.5
    first = math.ceil(shannon_limit(code.rate) / step) if code.dimension else 0
    # `error_rates` gives one result for decoders that are the same.
    decoders = list({repr(decoder): decoder for decoder in decoders}.values())
    for ebn0_db in count(first * step, step):
        if not decoders:
            break
        latest = error_rates(
            decoders, ebn0_db, max_frames=max_frames, progress=lambda so_far: progress(rates + so_far), **settings
        )
        rates.extend(latest)
        decoders = [
            decoder
            for decoder, rate in zip(decoders, latest, strict=True)
            if rate.frames < max_frames or rate.frame_errors >= min(FEW_ERRORS, max_frames)
        ]
    return rates
