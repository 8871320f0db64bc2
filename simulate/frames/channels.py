"""The channels. Each turns bits into LLRs, with randomness that does not depend on the bits."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ...algebra.bits import Array, frozen
from ...runtime.errors import InputError


@dataclass(frozen=True)
class Channel:
    """BPSK over AWGN ("awgn") at Eb/N0 = `point` dB, or erasures ("bec") with probability `point`."""

    name: str
    """Either "awgn" or "bec"."""
    point: float
    """Eb/N0 in dB, or the erasure probability."""

    def __post_init__(self) -> None:
        if self.name == "awgn" and not -100 <= self.point <= 100:
            raise InputError(f"Eb/N0 must be from -100 to 100 dB, not {self.point}")
        if self.name == "bec" and not 0 <= self.point <= 1:
            raise InputError(f"an erasure probability must be from 0 to 1, not {self.point}")

    def variance(self, rate: float) -> float:
        """Return the variance of the Gaussian noise, for symbols ±1."""
        return float(1 / (2 * rate * 10 ** (self.point / 10)))

    def draws(self, bits: int) -> int:
        """Return how many random numbers `transmit` takes from its source for a block of so many bits."""
        return bits if self.name == "bec" else math.prod(_noise().STATE_SHAPE)

    def transmit(self, bits: Array, rate: float, source: np.random.Generator, block: int | None = None) -> Array:
        """Return float32 LLRs for contiguous uint8 bits, as if each `block` of them were sent by a call of its own."""
        if self.name == "bec":
            signs = 1 - 2 * bits.view(np.int8)
            return np.where(source.random(bits.shape) < self.point, np.float32(0), signs * np.float32(np.inf))
        variance, block = self.variance(rate), block or bits.size
        states = source.bit_generator.random_raw((-(-bits.size // block), *_noise().STATE_SHAPE))
        llr = np.empty(bits.shape, np.float32)
        _noise().noisy_symbols(
            frozen(bits.reshape(-1)), states, 2 / variance, 2 / variance**0.5, llr.reshape(-1), block
        )
        return llr


@cache
def _noise() -> Any:
    from . import noise_kernels  # Reading results must not load numba.

    return noise_kernels
