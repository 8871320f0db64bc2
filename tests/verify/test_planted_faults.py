"""`rsaut verify` passes on the real code, and fails on each fault that is planted here."""

import json
import shlex
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut.algebra import derivation
from rsaut.algebra.codes.subspace import Subspace
from rsaut.search.invariants import arithmetic
from rsaut.search.invariants import codes as invariants
from rsaut.search.invariants import spanning as graph
from rsaut.search.shift import singer
from rsaut.verify import check

import families
import twins


def test_every_property_passes_on_random_codes(cli):
    outcome = cli("verify --examples 8 --seed 3 --format json")
    assert outcome.status == 0
    assert [row["status"] for row in outcome.json()] == ["passed"] * 15
    assert not list(Path().iterdir())


def test_properties_that_say_nothing_of_a_code_are_shown_as_skipped():
    results = rsaut.check_properties(rsaut.BinaryCode(twins.HAMMING), examples=3)
    assert {result.name for result in results if result.status != "skipped"} == {
        "axioms",
        "codewords",
        "bounds",
        "words",
        "equivalence",
        "certificates",
    }
    assert all(result.status != "failed" for result in results)


def test_a_wrong_constant_is_caught(cli, monkeypatch):
    correct = derivation.eliminate

    def faulty(*arguments, **keywords):
        first, *rest = correct(*arguments, **keywords)
        return replace(first, shifts=(*first.shifts[:-1], first.shifts[-1] + 1)), *rest

    monkeypatch.setattr(derivation, "eliminate", faulty)
    outcome = cli("verify 31,28 --examples 3 --format json")
    assert outcome.status == 1
    assert {"dual", "constants", "searches"} <= {row["name"] for row in outcome.json() if row["status"] == "failed"}


def test_a_wrong_composition_order_is_shrunk_and_replayed(cli, monkeypatch):
    correct = rsaut.CompactPermutation.__mul__
    with monkeypatch.context() as patch:
        patch.setattr(
            rsaut.CompactPermutation, "__mul__", lambda p, q: correct(q, p) if type(q) is type(p) else correct(p, q)
        )
        outcome = cli("verify --property composition")
        assert outcome.status == 1
        replay = " ".join(shlex.split(outcome.out.partition("replay: ")[2])[1:])
        assert replay.startswith("verify 7,4 --property")
        assert cli(replay).status == 1
    assert cli(replay).status == 0


def swap_two_images(stored):
    stored["generators"][1][:2] = stored["generators"][1][1::-1]


@pytest.mark.parametrize(
    ("method", "tamper", "cause"),
    [
        ("auto", swap_two_images, "not an automorphism"),
        ("auto", lambda stored: stored["generators"][0].__setitem__(0, 99), "not an automorphism"),
        ("auto", lambda stored: stored.update(order=2016), "claimed order is 2016"),
        ("auto", lambda stored: stored.update(generators=stored["generators"][:1]), "of order 7"),
        ("paper", lambda stored: stored.update(complete=True), "full group has order 1008"),
        ("auto", lambda stored: stored["code"].update(basis=[1, 0, 2]), "not an automorphism"),
    ],
)
def test_a_false_claim_in_a_file_is_caught(cli, method, tamper, cause):
    assert cli(f"group 7,4 --method {method} -o group.json").status == cli("verify group.json").status == 0
    stored = json.loads(Path("group.json").read_text())
    tamper(stored)
    Path("group.json").write_text(json.dumps(stored))
    outcome = cli("verify group.json")
    assert outcome.status == 1
    assert cause in outcome.err


def test_completeness_that_cannot_be_proved_is_not_believed(cli):
    stored = cli("group 254,238 --m 8 --effort 0.001 --format json").json()
    Path("group.json").write_text(json.dumps({**stored, "complete": True}))
    with pytest.raises(rsaut.VerificationError, match="cannot be proved"):
        rsaut.read_group("group.json")


def assert_not_certified(group, true_order):
    assert group.complete
    assert group.order < true_order
    with pytest.raises(rsaut.VerificationError, match="is not confirmed"):
        rsaut.write_certificate(group, "proof", effort=0.01)
    assert not Path("proof").exists()


def test_a_wrong_labelling_in_the_row_theorem_gives_no_certificate(monkeypatch):
    monkeypatch.setattr(singer, "_scales", lambda constituents, s: np.arange(constituents.grid.rows))
    assert_not_certified(rsaut.automorphism_group(rsaut.BinaryImage(15, 12, basis="normal"), "rows"), 4320)


def test_a_sampled_class_gives_no_certificate(cli, monkeypatch):
    correct = graph._of_each_code

    def sampled(*arguments):
        return [replace(each, words=each.words[: each.count // 2 + 1]) for each in correct(*arguments)]

    monkeypatch.setattr(graph, "_of_each_code", sampled)
    assert_not_certified(rsaut.automorphism_group(rsaut.BinaryCode(twins.HAMMING), "graph"), 20160)
    assert cli("verify 7,3 --property certificates --case 1").status == 1


def test_a_dropped_schur_product_gives_no_certificate(monkeypatch):
    def faulty(self, left, right):
        products = (left.basis[:, None] & right.basis).reshape(-1, left.length)
        return Subspace.spanned_by(products[(products != left.basis[0] & right.basis[1]).any(axis=1)])

    def only_products(*arguments):
        return ((code, recipe) for code, recipe in correct(*arguments) if "∗" in recipe.formula)

    correct, code = invariants.small_invariants, families.shuffled(rsaut.BinaryCode(twins.HAMMING))
    monkeypatch.setattr(invariants, "small_invariants", only_products)
    assert rsaut.automorphism_group(code, "invariants").order == 20160
    monkeypatch.setattr(arithmetic.MatrixArithmetic, "product", faulty)
    assert_not_certified(rsaut.automorphism_group(code, "invariants"), 20160)


def test_a_checker_that_accepts_anything_is_caught(cli, monkeypatch):
    monkeypatch.setattr(check, "check", lambda certificate, work: [])
    assert "trivial group was accepted" in " ".join(cli("verify 7,4 --property certificates --case 1").out.split())
