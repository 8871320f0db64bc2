"""Certificates that say which code a matrix is, and what its minimum distance is."""

import json
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings

import rsaut
from rsaut import codes
from rsaut.verify import check
from rsaut.verify.certificates import accept, certificate_of
from rsaut.verify.code_claims import description, distance_claim

import twins

BCH_15_7 = codes.bch(15, 7)


@cache
def certified(name):
    return certificate_of(rsaut.automorphism_group(codes.named(name)), distance=True)


def said(code, **claims):
    """Return what the checker says of one code alone."""
    checks = ["".join(map(str, row)) for row in code.parity_check_matrix]
    return " ".join(check.confirm_code({"checks": checks, **claims}, code.length, check.Work(0.1))[1])


def all_weights(code):
    messages = np.arange(1, 2**code.dimension)[:, None] >> np.arange(code.dimension) & 1
    return (messages @ code.generator_matrix % 2).sum(axis=1)


# The polynomials and the numbers of words are those of MacWilliams and Sloane, and of Lin and Costello.
@pytest.mark.parametrize(
    ("name", "distance", "count", "phrase"),
    [
        ("golay", 7, 253, "length 23 with the generator polynomial 1 + x + x^5 + x^6 + x^7 + x^9 + x^11."),
        ("egolay", 8, 759, "parity bit. Without that bit, it is the cyclic code of length 23"),
        ("bch:63,45", 7, 3411, "That is the BCH code with the zeros a^(1*t) for t = 1 to 6, in GF(2)[x]/(0x43)"),
        ("rm:2,5", 8, 620, "All weights are even. A listing finds no word but 0 with fewer than 8 ones."),
        ("dvb", 18, None, "By the BCH bound, no word but 0 has fewer than 17 ones. All weights are even. The witness"),
    ],
)
def test_known_codes_are_named_and_their_distances_confirmed(name, distance, count, phrase):
    certificate = certified(name)
    text = " ".join(certificate.statements)
    assert phrase in text
    assert f"minimum distance {distance}." in text
    assert certificate.distances == ({"lower": distance, "upper": distance} | ({"count": count} if count else {}),)


@pytest.mark.parametrize(
    ("code", "phrase"),
    [
        (rsaut.BinaryCode(twins.cyclic_checks(0o721, 15)), "polynomial 1 + x^4 + x^6 + x^7 + x^8. Position"),
        (rsaut.BinaryCode(BCH_15_7.extend().parity_check_matrix), "Without that bit, it is the cyclic code of length"),
        (BCH_15_7.with_encoder("first"), "That is the BCH code"),
        (codes.bch(13, 5), "x^8, shortened to its first 13 positions."),
        (codes.bch(13, 5).extend(), "x^8, shortened to its first 13 positions."),
        (codes.bch(15, 6, first_root=0).extend(), "t = 0 to 4"),
        (codes.bch(15, 7, poly=0x19), "t = 1 to 4, in GF(2)[x]/(0x19)"),
        (codes.bch(21, 12), "a^(3*t) for t = 1 to 4, in GF(2)[x]/(0x43)"),
        (codes.cyclic(15, "1+x^3+x^6+x^9+x^12").dual(), "polynomial 1 + x^3. Position"),
        (codes.cyclic(21, "1+x^3+x^9"), "Among its zeros are"),
        (codes.cyclic(14, "1+x^2+x^6"), "length 14 with the generator polynomial 1 + x^2 + x^6."),
        (codes.extended_reed_solomon(8, 3, basis="normal"), "extended Reed-Solomon code (8,3)"),
        (codes.extended_reed_solomon(8, 4).extend(), "Without that bit, it is the binary image of the extended"),
        (rsaut.BinaryImage(7, 3, first_root=1).extend(), "Without that bit, it is the binary image of the Reed"),
        (rsaut.BinaryImage(5, 2, m=4, first_root=1, root_step=3), "a^(3*t) for t = 1 to 3"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_each_kind_of_code_is_named_and_gets_the_distance_of_brute_force(code, phrase):
    named, weights = description(code), all_weights(code)
    distance = distance_claim(code, named, None, 1, 1)
    assert phrase in said(code, **named, distance=distance)
    assert (distance["lower"], distance["count"]) == (weights.min(), (weights == weights.min()).sum())


@pytest.mark.parametrize(
    "code",
    [BCH_15_7.shorten([3]), BCH_15_7.puncture([14]), BCH_15_7.permuted("(1,2)"), rsaut.BinaryCode(np.eye(5))],
    ids=str,
)
def test_a_code_that_is_no_longer_cyclic_is_not_named(code):
    assert description(code) == {}


@settings(max_examples=30)
@given(twins.matrices(columns=8))
def test_only_the_true_distance_and_count_of_a_matrix_are_confirmed(matrix):
    code = rsaut.BinaryCode(matrix)
    named = description(code)
    said(code, **named)
    if not code.dimension:
        with pytest.raises(rsaut.InputError, match="only the zero word"):
            certificate_of(rsaut.automorphism_group(code), distance=True)
        return
    weights, stated = all_weights(code), distance_claim(code, named, None, 1, 1)
    assert (stated["lower"], stated["upper"]) == (weights.min(), weights.min())
    assert stated["count"] == (weights == weights.min()).sum()
    for row in code.generator_matrix:
        weight = int(row.sum())
        forged = {"lower": weight, "upper": weight, "witness": np.flatnonzero(row).tolist()}
        if weight > weights.min():
            with pytest.raises(check.Refused, match="the code has a word of weight"):
                said(code, **named, distance=forged)


def test_bounds_that_do_not_meet_are_stated_as_bounds():
    code = codes.quadratic_residue(47)
    distance = distance_claim(code, description(code), None, 1, 3e-5)
    assert 1 < distance["lower"] < distance["upper"] == 11
    assert said(code, distance=distance).endswith(f"It has a minimum distance from {distance['lower']} to 11.")


def zeros(m, poly, first_root, root_step, count):
    return {"m": m, "poly": poly, "generator": 2, "first_root": first_root, "root_step": root_step, "count": count}


@pytest.mark.parametrize(
    ("code", "claims", "cause"),
    [
        # With b = 1, all its powers are zeros of 1 + x, but the points do not differ.
        (codes.cyclic(7, 3), {"n": 7, "generator_polynomial": [0, 1], "zeros": zeros(3, 11, 1, 0, 5)}, "the order 7"),
        (codes.cyclic(15, 7), {"n": 15, "generator_polynomial": [0, 1, 2], "zeros": zeros(4, 19, 1, 5, 2)}, "order 15"),
        (codes.cyclic(15, 7), {"n": 3, "generator_polynomial": [0, 1, 2], "zeros": zeros(4, 19, 1, 5, 2)}, "n: exp"),
        (BCH_15_7, {"n": 15, "generator_polynomial": [0, 4, 6, 7, 8], "zeros": zeros(4, 19, 1, 1, 5)}, "stated zeros"),
        (BCH_15_7, {"n": 15, "generator_polynomial": [0, 1, 2, 4, 8]}, "does not belong"),
        (BCH_15_7, {"n": 15, "generator_polynomial": [0, 1, 4]}, "does not belong"),
        (codes.bch(13, 5), {"n": 13, "generator_polynomial": [0, 4, 6, 7, 8]}, "does not divide"),
    ],
    ids=range(7),
)
def test_a_false_description_of_a_cyclic_code_is_refused(code, claims, cause):
    with pytest.raises(check.Refused, match=cause):
        said(code, cyclic=claims)


def test_a_last_position_that_is_no_parity_bit_is_refused():
    padded = rsaut.BinaryCode(np.pad(BCH_15_7.parity_check_matrix, ((0, 0), (0, 1))))
    with pytest.raises(check.Refused, match="not a parity bit"):
        said(padded, parity_bit=True, **description(BCH_15_7))


def test_a_symbol_at_the_point_zero_needs_the_first_root_zero():
    """Otherwise no check sees that symbol, and the code has words of weight 1."""
    image = rsaut.BinaryImage(7, 4, first_root=1)
    padded = rsaut.BinaryCode(np.pad(image.parity_check_matrix, ((0, 0), (0, 3))))
    with pytest.raises(check.Refused, match="order less than n"):
        said(padded, reed_solomon=description(image)["reed_solomon"] | {"n": 8, "k": 5})


@pytest.mark.parametrize("name", ["golay", "egolay", "dvb"])
@pytest.mark.parametrize("keys", [["lower"], ["upper"], ["lower", "upper"]])
@pytest.mark.parametrize("change", [1, -1])
def test_a_distance_one_too_high_or_too_low_is_refused(name, keys, change):
    stored = json.loads(certified(name).content)
    stored["distance"] |= {key: stored["distance"][key] + change for key in keys}
    with pytest.raises((rsaut.InputError, rsaut.VerificationError), match=r"lower|weight|exact"):
        accept(json.dumps(stored).encode())


def test_the_commands_write_and_check_a_distance(cli):
    assert "minimum distance 8." in cli("certify egolay --distance -o proof").out
    assert "minimum distance 8." in cli("verify proof").out
    assert cli("verify proof --format json").json()["distances"] == [{"lower": 8, "upper": 8, "count": 759}]
    assert "distance" not in cli("certify egolay -o proof").out
    with pytest.raises(rsaut.InputError, match="True or False"):
        rsaut.write_certificate(rsaut.automorphism_group(BCH_15_7), "proof", distance=5)
