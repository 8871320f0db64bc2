"""Where lines of text break."""

import pytest

import rsaut
from rsaut.runtime.printing.text import wrapped


@pytest.mark.parametrize("whole", ["basis=(242,67,184,46)", "(1, 20, -3, 4)", "[255, 223]", "RS(255,223)"])
def test_a_tuple_that_fits_a_line_is_never_broken(whole):
    for before in range(1, 30):
        text = f"{'x ' * before}{whole} and so on, and on"
        lines = wrapped(text, 24)
        assert any(whole in line for line in lines)
        assert " ".join(lines) == text
        assert max(map(len, lines)) <= 24


def test_a_tuple_that_fits_no_line_breaks_after_commas():
    text = str(tuple(range(100, 140))).replace(" ", "")
    lines = wrapped(text, 24)
    assert "".join(lines) == text
    assert all(line.endswith((",", ")")) and len(line) <= 24 for line in lines)


def test_the_basis_of_a_standard_stays_on_one_line():
    assert "basis=(242,67,184,46,163,226,88,125)" in wrapped(str(rsaut.standard_code("ccsds")), 69)
