"""Writing certificates, and checking them with rsaut and without it."""

import json
import math
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings

import rsaut
from rsaut.verify import check
from rsaut.verify.certificates import certificate_of

import twins

GROUP = rsaut.automorphism_group(twins.image(3))


def test_the_copied_checker_needs_nothing_but_numpy(tmp_path):
    path = rsaut.write_certificate(GROUP, "new/folder")
    assert sorted(os.listdir("new/folder")) == ["certificate.json", "check.py"]
    Path("only").mkdir()
    for part in Path(np.__file__).parents[1].glob("numpy*"):
        Path("only", part.name).symlink_to(part)

    def run():
        command = [sys.executable, "-S", "check.py", "certificate.json"]
        environment = {"PYTHONPATH": str(tmp_path / "only")}
        return subprocess.run(command, cwd=path.parent, env=environment, capture_output=True, text=True, timeout=100)

    assert (done := run()).returncode == 0
    assert "Reed-Solomon code (7,4)" in done.stdout
    assert "has order 1008" in done.stdout
    path.write_text(path.read_text().replace('"order": 1008', '"order": 504'))
    assert ((done := run()).returncode, done.stdout) == (1, "")
    assert done.stderr == "REFUSED: the group has the order 1008, not the stated one\n"


@pytest.mark.parametrize("arguments", [[], ["absent.json"], ["a", "b"], ["a", "1", "2"], ["."]])
def test_the_checker_exits_with_1_and_a_line_on_bad_arguments(arguments, capsys):
    assert check.main(arguments) == 1
    assert capsys.readouterr().err.count("\n") == 1


@settings(max_examples=25)
@given(twins.matrices(columns=7))
def test_any_small_matrix_is_certified_with_the_order_that_brute_force_gives(matrix):
    assert certificate_of(rsaut.automorphism_group(rsaut.BinaryCode(matrix))).order == len(twins.automorphisms(matrix))


@pytest.mark.parametrize(
    ("code", "order"),
    [
        (rsaut.standard_code("ccsds"), 510),
        (rsaut.BinaryImage(31, 26), 31),
        (rsaut.BinaryImage(31, 16, first_root=1), 31),
        (rsaut.BinaryImage(15, 12, basis="normal"), 4320),
        (rsaut.BinaryImage(5, 3, poly=0x11B, generator=3, first_root=1, root_step=7), None),
        (rsaut.BinaryImage(31, 30), math.factorial(5) * math.factorial(31) ** 5),
        (rsaut.codes.golay(24), 244823040),
        (rsaut.ProductCode(twins.extended_hamming(8), twins.extended_hamming(8)), 2 * 1344**2),
        (rsaut.BinaryCode(np.zeros((0, 30), int)), math.factorial(30)),
    ],
    ids=str,
)
def test_groups_from_every_kind_of_proof_are_certified(code, order):
    group = rsaut.automorphism_group(code)
    stored = json.loads(rsaut.write_certificate(group, ".").read_text())
    assert stored["order"] == (order or group.order)
    assert stored["checks"] == ["".join(map(str, row)) for row in code.parity_check_matrix]
    assert all(images in group for images in stored["generators"])


def test_a_code_and_a_group_file_are_certified_and_verified(cli):
    assert cli("group 7,4 -o group.json").status == 0
    for subject, flag in (("7,4", "-o"), ("group.json", "--out")):
        assert "python proof/check.py proof/certificate.json" in cli(f"certify {subject} {flag} proof").out
        Path("proof/check.py").write_text('"rsaut-certificate"; open("ran", "w")')
        assert "order 1008" in cli("verify proof").out
        assert cli("verify proof/certificate.json --format json --report report.json").json()["order"] == 1008
    assert json.loads(Path("report.json").read_text())["passed"]
    assert not Path("ran").exists()
    assert cli("group proof/certificate.json").refused("is a certificate")
    assert cli("verify proof --basis normal").refused("fixes its own code")
    assert cli("verify proof --effort 1e-9").refused("too heavy")


def test_a_false_certificate_fails_and_a_damaged_one_is_refused(cli):
    path = rsaut.write_certificate(GROUP, "proof")
    text = path.read_text()
    path.write_text(json.dumps(json.loads(text) | {"order": 2016}, sort_keys=True))
    outcome = cli("verify proof --format json")
    assert (outcome.status, outcome.json()["verified"]) == (1, False)
    path.write_text(text[:500])
    assert cli("verify proof").refused("certificate.json", "not valid JSON")
    path.unlink()
    assert cli("verify proof").refused("certificate.json", "No such file")


def test_nothing_is_written_for_a_subgroup_a_heavy_proof_or_a_long_code(cli):
    assert cli("group 7,4 --method paper -o paper.json").status == 0
    assert cli("certify paper.json -o proof").refused("only a complete group")
    assert cli("certify 31,28 -o proof --effort 1e-7").refused("cannot be certified")
    assert cli("certify 65535,65500 -o proof").refused("at most 8192")
    assert cli("certify 7,4 -o proof.json").refused("does not name a folder")
    assert os.listdir() == ["paper.json"]


@pytest.mark.parametrize("name", ["check.py", "certificate.json"])
def test_a_file_of_another_kind_is_not_replaced(cli, name):
    Path(name).write_text("mine")
    assert cli("certify 7,4 -o .").refused(name, "would be lost")
    assert cli(f"certify 7,4 -o {name}/inside").refused("is not a folder")
    assert [path.read_text() for path in Path().iterdir()] == ["mine"]


def test_the_version_1_sample_is_accepted(cli, root):
    assert cli("verify --format json", root / "tests/samples/certificate_v1.json").json()["order"] == 120


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_certificate_that_was_saved_again_in_another_encoding_is_checked(cli, capsys, encoding):
    path = rsaut.write_certificate(GROUP, "proof")
    text = path.read_text()
    for order, status in [(1008, 0), (504, 1)]:
        path.write_text(text.replace('"order": 1008', f'"order": {order}'), encoding, newline="\r\n")
        outcome = cli("verify", path)
        assert (outcome.status, check.main([str(path)])) == (status, status)
        assert "order 1008" in " ".join((outcome.out + outcome.err).split())
        assert "order 1008" in "".join(capsys.readouterr())


def test_the_version_2_sample_is_accepted(cli, root):
    found = cli("verify --format json", root / "tests/samples/certificate_v2.json").json()
    assert (found["order"], found["distances"]) == (5760, [{"lower": 6, "upper": 6, "count": 48}])  # AΓL(2,4)
    assert "generator polynomial 1 + x^4 + x^6 + x^7 + x^8." in found["statements"][2]
