import numpy as np
import pytest

from rsaut.algebra.bits import combine, pack, unpack


@pytest.mark.parametrize("shape", [(3, 0, 5), (0, 4, 5), (5, 7, 9), (9, 70, 130), (200, 70, 130), (5000, 3, 2)])
def test_packed_products_are_matrix_products_with_tables_and_without(shape):
    random, (rows, inner, columns) = np.random.default_rng(0), shape
    left, right = random.integers(0, 2, (rows, inner)), random.integers(0, 2, (inner, columns))
    assert np.array_equal(unpack(combine(pack(left), pack(right)), columns), left @ right % 2)
