"""An exact distance serves as its number."""

import math

import numpy as np
import pytest

import rsaut
from rsaut.verify.distance import Distance

USES = [
    lambda d: (d - 1) // 2,
    lambda d: (d + 1, 1 + d, 23 - d, 2 * d, d * 0.5, d / 23, 21 / d, 23 // d, d // 2, d % 2, 23 % d),
    lambda d: (d**2, 2**d, -d, d + d, d * d, divmod(d, 2), divmod(23, d), sum([d, d])),
    lambda d: (list(range(d)), "abcdefgh"[d], float(d), math.comb(23, d), math.log(d)),
    lambda d: ((np.arange(3) * d).tolist(), (d - np.arange(3)).tolist(), np.int64(9) - d),
]


@pytest.mark.parametrize("use", USES)
def test_arithmetic_takes_an_exact_distance_and_refuses_bounds(use):
    exact = rsaut.minimum_distance(rsaut.codes.golay())
    assert use(exact) == use(7)
    assert exact == 7.0
    with pytest.raises(rsaut.LimitError, match="only 5 ≤ d ≤ 7 is known"):
        use(Distance(5, 7, exact.witness, ""))
