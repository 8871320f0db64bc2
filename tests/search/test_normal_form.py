"""The normal form of the images that the theorems cover, against the search on bare matrices."""

import itertools
import math
import subprocess
import sys
from collections import defaultdict
from contextlib import suppress

import numpy as np
import pytest

import rsaut
from rsaut.search.paper.equivalence import normal_form

FIELDS = {
    3: [(0xB, 2), (0xD, 2), (0xB, 5)],
    4: [(0x13, 2), (0x19, 2), (0x1F, 3)],
    5: [(0x25, 2), (0x3D, 2), (0x37, 7)],
    6: [(0x43, 2), (0x67, 2), (0x73, 2)],
    8: [(0x11D, 2), (0x187, 2), (0x11B, 3)],
}
# The number of parity symbols and the first root, for {1, β, β²}, {β, β²} and {1, β}, and for the same with 1/β.
ZEROS = [(3, 0), (3, -2), (2, 1), (2, -2), (2, 0), (2, -1)]


def random_images(m, count):
    random, n = np.random.default_rng(m), 2**m - 1
    steps = [step for step in range(n) if math.gcd(step, n) == 1]
    for checks, first_root in itertools.islice(itertools.cycle(ZEROS), count):
        poly, generator = FIELDS[m][random.integers(3)]
        settings = {"poly": poly, "generator": generator, "first_root": first_root, "root_step": random.choice(steps)}
        code = None
        while code is None:
            with suppress(rsaut.InputError):
                code = rsaut.BinaryImage(n, n - checks, basis=random.integers(n, size=m), **settings)
        yield code


def in_normal_form(code):
    key, order = normal_form(code)
    assert sorted(order) == list(range(code.length))
    return key, rsaut.BinaryCode(code.parity_check_matrix[:, order])


@pytest.mark.parametrize(("m", "classes"), [(3, 3), (4, 5), (5, 7)])
def test_keys_are_equal_exactly_for_equivalent_images(m, classes):
    forms = defaultdict(list)
    for key, form in map(in_normal_form, random_images(m, 120)):
        forms[key].append(form)
    assert len(forms) == classes
    assert all(first.has_same_words(other) for first, *others in forms.values() for other in others)
    for first, second in itertools.combinations(forms.values(), 2):
        assert rsaut.equivalence(first[0], second[0]) is None


@pytest.mark.parametrize("m", [6, 8])
def test_a_mobius_map_and_squarings_keep_the_normal_form(m):
    random = np.random.default_rng(m)
    for code in random_images(m, 12):
        field, moved = code.field, None
        while moved is None:
            pole, shift = random.integers(field.n, size=2)
            points = field.power(-field.log[field.power(code.basis) ^ pole]) ^ shift
            if points.all() and pole not in field.power(code.basis):
                basis = random.permutation(field.log[points]) << random.integers(m)
                with suppress(rsaut.InputError):
                    moved = rsaut.BinaryImage(**code.parameters | {"basis": basis, "root_step": 1})
        (key, form), (other_key, other_form) = in_normal_form(code), in_normal_form(moved)
        assert key == other_key
        assert form.has_same_words(other_form)


def test_other_codes_have_no_normal_form():
    image = rsaut.BinaryImage(15, 12)
    others = [image.shorten_to(14), rsaut.BinaryImage(15, 12, first_root=1), rsaut.BinaryImage(15, 13, first_root=2)]
    assert not any(map(normal_form, [*others, rsaut.BinaryCode(image.parity_check_matrix)]))


def test_the_normal_form_loads_no_compiler():
    script = (
        "import sys, rsaut; from rsaut.search.paper.equivalence import normal_form;"
        "normal_form(rsaut.BinaryImage(31, 28)); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
