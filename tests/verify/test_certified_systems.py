"""Certificates of the group that keeps several codes, colours and blocks."""

import json
from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut import codes
from rsaut.verify.certificates import accept, certificate_of

STEANE = [word.replace("P", pauli) for word in ("IIIPPPP", "IPPIIPP", "PIPIPIP") for pauli in "XZ"]


def bivariate_bicycle():
    """H_X and H_Z of the [[72,12,6]] code."""
    shift, same = np.roll(np.eye(6, dtype=int), 1, axis=1), np.eye(6, dtype=int)
    x, y = np.kron(shift, same), np.kron(same, shift)
    a, b = x @ x @ x + y + y @ y, y @ y @ y + x + x @ x
    return rsaut.BinaryCode(np.hstack([a, b])), rsaut.BinaryCode(np.hstack([b.T, a.T]))


# The stabiliser codes' orders are those of Sayginel, Koutsioumpas, Webster, Rajput and Browne.
@pytest.mark.parametrize(
    ("system", "order"),
    [
        (codes.stabiliser(["XXXX", "ZZZZ"]), 144),
        (codes.stabiliser(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]), 360),
        (codes.stabiliser(STEANE), 1008),
        (rsaut.CodeSystem(bivariate_bicycle()), 432),
        (rsaut.CodeSystem(codes.golay(24), colours="a" + "b" * 23), 10200960),
    ],
    ids=str,
)
def test_known_groups_of_systems_are_certified(system, order):
    assert certificate_of(rsaut.automorphism_group(system)).order == order


@pytest.mark.parametrize("seed", range(30))
def test_random_systems_with_equal_columns_are_certified(seed):
    """The checker proves the order anew, so that it is the search's independent twin here."""
    chance = np.random.default_rng(seed)
    n = int(chance.integers(2, 11))
    matrices = [chance.random((chance.integers(1, 4), n)) < 0.6 for _ in range(chance.integers(1, 4))]
    parts = [rsaut.BinaryCode(each) if seed % 2 else rsaut.BinaryCode.from_generator(each) for each in matrices]
    colours = (chance.random(n) < 0.3).astype(int) if seed % 3 == 0 else None
    blocks = {tuple(sorted(chance.choice(n, 2, replace=False).tolist())) for _ in range(chance.integers(4))}
    group = rsaut.automorphism_group(rsaut.CodeSystem(parts, colours, sorted(blocks)))
    assert certificate_of(group).order == group.order


@pytest.mark.parametrize("key", ["other_codes", "colours", "blocks"])
def test_without_one_of_its_parts_a_system_has_more_automorphisms_than_stated(key):
    pairs = [[0, 1], [2, 3], [4, 5], [6, 7]]
    even, half = rsaut.BinaryCode([[1] * 8]), rsaut.BinaryCode([[1, 1, 1, 1, 0, 0, 0, 0]])
    group = rsaut.automorphism_group(rsaut.CodeSystem([even, half], [0, 1, 0, 1, 0, 1, 0, 1], pairs))
    stored = json.loads(certificate_of(group).content)
    assert stored["order"] == 4
    del stored[key]
    stored["proof"] |= {"steps": [], "classes": [], "base": list(range(8))}
    with pytest.raises(rsaut.VerificationError, match="an automorphism that the proof leaves out"):
        accept(json.dumps(stored).encode())


def test_the_commands_certify_several_codes_and_a_stabiliser_code(cli):
    assert "keep each of these 2 codes" in cli("certify hamming:3 cyclic:7,1+x^2+x^3 --distance -o proof").out
    found = cli("verify proof --format json").json()
    assert (found["order"], found["distances"]) == (21, [{"lower": 3, "upper": 3, "count": 7}] * 2)
    assert any(each.startswith("Code 1: It is the cyclic code") and "x^2 + x^3" in each for each in found["statements"])
    Path("steane.txt").write_text("\n".join(STEANE))
    assert cli("certify --stabiliser steane.txt --distance").refused("not that of the [[7,1]] stabiliser code")
    assert cli("group --stabiliser steane.txt -o steane.json").status == 0
    for subject in ("--stabiliser steane.txt", "steane.json"):
        assert "order 1008" in cli(f"certify {subject} -o proof").out
    assert cli("certify hamming:3 golay").refused("one length")


def test_the_sample_of_a_system_is_accepted(cli, root):
    assert cli("verify --format json", root / "tests/samples/certificate_v2_system.json").json()["order"] == 4
