"""The steps of the extended row theorem, on groups that the graph method finds without it."""

import numpy as np
import pytest

import rsaut


@pytest.mark.parametrize(("k", "basis"), [(11, "polynomial"), (12, "polynomial")])
def test_rows_move_by_affine_maps_and_the_translations_form_a_normal_vector_space(k, basis):
    code = rsaut.codes.extended_reed_solomon(16, k, basis=basis)
    group = rsaut.automorphism_group(code, "graph")
    points = np.array([1, 2, 4, 8, 3, 6, 12, 11, 5, 10, 7, 14, 15, 13, 9, 0])  # The powers of α = α⁴ + 1, and then 0.
    symbols, shifts = np.argsort(points), set()
    for images in (element.images for element in group):
        if (images % 4 != np.arange(64) % 4).any():
            continue
        maps = points[images.reshape(16, 4)[symbols] // 4]  # The image of each point, in each row.
        linear = maps ^ maps[0]
        assert (linear[np.arange(16)[:, None] ^ np.arange(16)] == linear[:, None] ^ linear).all()
        assert code.is_kept_by(rsaut.Permutation((4 * symbols[linear[points]] + np.arange(4)).ravel()))
        if (np.arange(16) == linear.T).all():
            shifts.add(tuple(maps[0].tolist()))
    assert len(shifts) > 1
    assert {tuple(points[(symbols[y] + 1) % 15] if y else 0 for y in b) for b in shifts} == shifts
    translations = group.subgroup([(4 * symbols[points[:, None] ^ b] + np.arange(4)).ravel() for b in shifts])
    assert translations.to_sympy().is_normal(group.to_sympy())
    assert group.order == len(shifts) * rsaut.automorphism_group(code.puncture(range(60, 64)), "graph").order
