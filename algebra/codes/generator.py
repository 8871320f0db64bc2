"""The generator polynomial of a Reed-Solomon code, in time proportional to its degree."""

import numpy as np

from ..bits import Array
from ..fields.field import Field


def generator_coefficients(field: Field, first_root: int, root_step: int, degree: int) -> Array:
    """Return the product of the x − β^(first_root + t) for t < degree, lowest degree first, with β = α^root_step.

    By the q-binomial theorem, the coefficient of x^(degree − t) is that of x^(degree − t + 1) times
    β^(first_root + t − 1)·(1 − β^(degree − t + 1))/(1 − β^t). The order of β exceeds `degree`, so no factor is 0.
    """
    t = np.arange(1, degree + 1)
    gaps = field.log[1 ^ field.power(root_step * t)]
    ratios = root_step * (first_root + t - 1) % field.n + gaps[::-1] - gaps
    return np.append(field.power(np.cumsum(ratios))[::-1], 1)
