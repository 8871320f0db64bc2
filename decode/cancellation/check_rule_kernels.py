"""The LLR of the sum of two bits, in every lane.

For sizes a and b, the exact rule 2·atanh(tanh(a/2)·tanh(b/2)) is log(1 + (1 − e^−a)(1 − e^−b)/(e^−a + e^−b)).
That form subtracts no close numbers, so it keeps about six digits of the smallest LLRs and of the largest.
"""

import math
from typing import Any

from ...algebra.bits import Array
from ...runtime.compilation import inner_kernel
from ...runtime.lanes import (
    binary_exponent,
    greater,
    lesser,
    load,
    magnitude,
    multiply_add,
    power_of_two,
    splat,
    store,
    times_sign,
)

_LOG_2 = math.log(2)
_ROUNDER = 1.5 * 2**23
"""Adding this to a small float32 rounds it to a whole number."""
_FAR = 20.0
"""e^−20 is lost beside 1. So past this size the rule moves with its inputs, and past this gap it ignores the larger."""
_LEAST = 1e-30
"""A result stays this large unless an input is smaller, so that underflow does not pass for an erasure."""


@inner_kernel
def min_sum_rule(rows: Array, half: int) -> None:
    """Combine the rows 2·half + p and 3·half + p into the row half + p: the smaller size, and the product of signs."""
    for row in range(half, 2 * half):
        left, right = load(rows, half + row), load(rows, 2 * half + row)
        store(rows, row, times_sign(lesser(magnitude(left), magnitude(right)), times_sign(left, right)))


@inner_kernel
def exact_rule(rows: Array, half: int) -> None:
    """Do the same by the exact rule. Swapping or negating two inputs changes no digit of their result's size.

    The rows below `half` are overwritten. Short loops let the processor work on several rows at once.
    """
    for p in range(half):
        left, right = magnitude(load(rows, 2 * half + p)), magnitude(load(rows, 3 * half + p))
        near = lesser(lesser(left, right), splat(_FAR))
        store(rows, p, near)
        store(rows, half + p, near + lesser(magnitude(left - right), splat(_FAR)))
    for p in range(half):
        odds, rest = _decay(load(rows, p))
        other_odds, other_rest = _decay(load(rows, half + p))
        store(rows, p, rest * other_rest / (odds + other_odds))
    for p in range(half):
        store(rows, p, _log_of_one_plus(load(rows, p)))
    for p in range(half):
        left, right = load(rows, 2 * half + p), load(rows, 3 * half + p)
        least = lesser(magnitude(left), magnitude(right))
        size = greater(least - splat(_FAR), splat(0.0)) + load(rows, p)
        store(rows, half + p, times_sign(greater(size, lesser(least, splat(_LEAST))), times_sign(left, right)))


@inner_kernel
def _decay(x: Any) -> tuple[Any, Any]:
    """Return e^−x and 1 − e^−x, from e^−x = 2^k·e^−r and Taylor's series for the small r."""
    k = multiply_add(x, splat(-1 / _LOG_2), splat(_ROUNDER)) - splat(_ROUNDER)
    r = multiply_add(k, splat(_LOG_2), x)
    series = multiply_add(r, splat(-1 / 720), splat(1 / 120))
    series = multiply_add(r, multiply_add(r, series, splat(-1 / 24)), splat(1 / 6))
    series = multiply_add(r, multiply_add(r, series, splat(-1 / 2)), splat(1.0))
    power = power_of_two(k)
    lost = power * r * series
    return power - lost, splat(1.0) - power + lost


@inner_kernel
def _log_of_one_plus(y: Any) -> Any:
    """Return log(1 + y) as k·log 2 + 2·atanh(z), where z = (1 + y − 2^k)/(1 + y + 2^k) is small."""
    one = splat(1.0)
    k = binary_exponent(one + y)
    power = power_of_two(k)
    z = (one - power + y) / (one + power + y)
    square = z * z
    series = multiply_add(square, multiply_add(square, splat(2 / 7), splat(2 / 5)), splat(2 / 3))
    return multiply_add(z, multiply_add(square, series, splat(2.0)), k * splat(_LOG_2))
