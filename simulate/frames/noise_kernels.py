"""Compiled Gaussian noise: Box and Muller's transform of eight SFC64 generators that run side by side.

SFC64 is Doty-Humphrey's generator, as numpy has it. A radius takes 64 random bits, so the noise
reaches 9.4σ. Every step is a correctly rounded operation, so all processors give the same noise.
"""

import math
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import inner_kernel, kernel, plain_loops
from ...runtime.lanes import (
    LANES,
    binary_exponent,
    binary_fraction,
    greater,
    load,
    signed_halves,
    splat,
    splat_integer,
    square_root,
    store,
    where,
)
from ...runtime.limbs import read_limb

STATE_SHAPE = (4, LANES // 2)
"""The rows are SFC64's a, b, c and counter, and each column is one generator."""

# Taylor series in x², highest degree first, of sin(x)/x, cos(x) and artanh(x)/x.
_SINE = tuple((-1) ** t / math.factorial(2 * t + 1) for t in range(4, -1, -1))
_COSINE = tuple((-1) ** t / math.factorial(2 * t) for t in range(4, -1, -1))
_ARTANH = tuple(1 / (2 * t + 1) for t in range(4, -1, -1))
_LOG_2 = math.log(2)
_BATCH = 64
"""Pairs of rows drawn at a time. Short, separate loops keep the processor busier than one long one."""


def noisy_symbols(
    bits: Array, states: Array, amplitude: float, deviation: float, received: Array, block: int | None = None
) -> None:
    """Write amplitude·(−1)^bit + deviation·noise for each bit. Fewer bits get the start of the same noise.

    There is one state, or one for each `block` of bits.
    """
    uniform, last = np.empty((3 * _BATCH, LANES), np.float32), np.empty(2 * _BATCH * LANES, np.float32)
    states = states.reshape(-1, *STATE_SHAPE)
    _modulate_blocks(bits, states, amplitude, deviation, received, block or len(bits), uniform, last)


@kernel
def _modulate_blocks(
    bits: Array,
    states: Array,
    amplitude: float,
    deviation: float,
    received: Array,
    block: int,
    uniform: Array,
    last: Array,
) -> None:
    """A batch that its block has no room for goes through `last`."""
    plain_loops()
    one, zero = splat(-amplitude), splat(amplitude)
    for index in range(len(states)):
        end = min(len(bits), (index + 1) * block)
        for start in range(index * block, end, len(last)):
            _draw(states[index], uniform)
            _radii(uniform, deviation)
            count = min(len(last), end - start)
            rows = received[start:] if count == len(last) else last
            for pair in range(_BATCH):
                offset = 2 * LANES * pair
                if offset < count:
                    ones = np.int64(read_limb(bits, start + offset, min(2 * LANES, count - offset)))
                    radius, (cosine, sine) = load(uniform, 3 * pair), _direction(load(uniform, 3 * pair + 2))
                    store(rows, 2 * pair, where(ones, one, zero) + radius * cosine)
                    store(rows, 2 * pair + 1, where(ones >> LANES, one, zero) + radius * sine)
            if count < len(last):
                for t in range(count):
                    received[start + t] = last[t]


@inner_kernel
def _draw(state: Array, uniform: Array) -> None:
    """Fill each row with one step of the generators, as numbers from −2^31 to 2^31."""
    a, b, c, counter = load(state, 0), load(state, 1), load(state, 2), load(state, 3)
    for row in range(len(uniform)):
        output = a + b + counter
        a = b ^ (b >> splat_integer(11))
        b = c + (c << splat_integer(3))
        c = ((c << splat_integer(24)) ^ (c >> splat_integer(40))) + output
        counter = counter + splat_integer(1)
        store(uniform, row, signed_halves(output))
    store(state, 0, a)
    store(state, 1, b)
    store(state, 2, c)
    store(state, 3, counter)


@inner_kernel
def _radii(uniform: Array, deviation: float) -> None:
    """Replace the first of each three rows by deviation·√(−2 ln u), with u made of it and the second."""
    one = splat(1.0)
    for pair in range(_BATCH):
        signed = load(uniform, 3 * pair) + load(uniform, 3 * pair + 1) * splat(2.0**-32)
        u = (greater(signed, splat(0.0) - signed) + splat(2.0**-33)) * splat(2.0**-31)
        ratio = (binary_fraction(u) - one) / (binary_fraction(u) + one)
        square = binary_exponent(u) * splat(-2 * _LOG_2) - splat(4.0) * ratio * _series(_ARTANH, ratio * ratio)
        store(uniform, 3 * pair, splat(deviation) * square_root(square))


@inner_kernel
def _direction(uniform: Any) -> tuple[Any, Any]:
    """Return the cosine and sine of π·uniform/2^31, by doubling a quarter of that angle twice."""
    angle = uniform * splat(math.pi / 4 * 2.0**-31)
    cosine, sine = _series(_COSINE, angle * angle), angle * _series(_SINE, angle * angle)
    cosine, sine = (cosine - sine) * (cosine + sine), (sine + sine) * cosine
    return (cosine - sine) * (cosine + sine), (sine + sine) * cosine


@inner_kernel
def _series(terms: tuple[float, ...], x: Any) -> Any:
    first = splat(terms[0]) * x + splat(terms[1])
    return ((first * x + splat(terms[2])) * x + splat(terms[3])) * x + splat(terms[4])
