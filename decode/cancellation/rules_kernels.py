"""How two beliefs combine, in every lane: at a check, which adds two bits, and as two views of one bit.

A belief is an LLR L, or its *odds* e^−|L| with the sign of L. On odds the exact check rule is one division, but
they lose the smallest LLRs and the largest. On LLRs of the sizes a and b it is
log(1 + (1 − e^−a)(1 − e^−b)/(e^−a + e^−b)), which subtracts no close numbers and keeps six digits at any size.
"""

import math
from typing import Any

from ...runtime.compilation import inner_kernel
from ...runtime.lanes import (
    below,
    binary_exponent,
    greater,
    lesser,
    magnitude,
    multiply_add,
    power_of_two,
    splat,
    times_sign,
    where,
)

_LOG_2 = math.log(2)
_ROUNDER = 1.5 * 2**23
"""Adding this to a small float32 rounds it to a whole number."""
_FAR = 20.0
"""e^−20 is lost beside 1. So past this size the rule moves with its inputs, and past this gap it ignores the larger."""
_SATURATED = 80.0
"""The largest LLR that odds hold. A float32 ends at e^−87."""
_LEAST_ODDS = math.exp(-_SATURATED)
_LEAST = 1e-30
"""A result stays this large unless an input is smaller, so that underflow does not pass for an erasure."""


@inner_kernel
def min_sum_check(left: Any, right: Any) -> Any:
    """Return the smaller size, with the product of the signs."""
    return times_sign(lesser(magnitude(left), magnitude(right)), times_sign(left, right))


@inner_kernel
def exact_check(left: Any, right: Any) -> Any:
    """Return the LLR of the sum. Swapping or negating the inputs changes no digit of its size."""
    least, gap = lesser(magnitude(left), magnitude(right)), magnitude(magnitude(left) - magnitude(right))
    near = lesser(least, splat(_FAR))
    odds, rest = _decay(near)
    other_odds, other_rest = _decay(near + lesser(gap, splat(_FAR)))
    size = least - near + _log_of_one_plus(rest * other_rest / (odds + other_odds))
    return times_sign(greater(size, lesser(least, splat(_LEAST))), times_sign(left, right))


@inner_kernel
def odds_of(llr: Any) -> Any:
    """Return the odds, which saturate."""
    return times_sign(_decay(lesser(magnitude(llr), splat(_SATURATED)))[0], llr)


@inner_kernel
def odds_check(left: Any, right: Any) -> Any:
    """Do what `exact_check` does, on odds."""
    a, b = magnitude(left), magnitude(right)
    return times_sign((a + b) / multiply_add(a, b, splat(1.0)), times_sign(left, right))


@inner_kernel
def odds_sum(left: Any, right: Any) -> tuple[Any, Any]:
    """Return the odds of the sum of two LLRs, and the stronger odds where the two disagree, or else 1."""
    a, b = magnitude(left), magnitude(right)
    strong, weak, opposed = lesser(a, b), greater(a, b), below(times_sign(left, right), splat(0.0))
    size = where(opposed, strong / weak, greater(strong * weak, splat(_LEAST_ODDS)))
    return times_sign(size, where(below(a, b), left, right)), where(opposed, strong, splat(1.0))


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
