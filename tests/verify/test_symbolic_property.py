"""`rsaut verify` holds the formulas in symbols against the numbers, and catches a fault planted in each part."""

import pytest

import rsaut
from rsaut.algebra.symbolic import conditions, derivation
from rsaut.verify.properties import symbolic

import twins


def test_the_formulas_pass_on_random_fields_bases_and_zeros():
    (result,) = rsaut.check_properties(names=["symbolic"], examples=20, seed=1)
    assert result.status == "passed"
    assert len({(code.poly, code.basis) for code, _ in result.cases}) > 8


@pytest.mark.parametrize(
    ("module", "name", "fault", "phrase"),
    [
        (derivation, "logarithm", lambda right: lambda element: 2 * right(element), "do not give b"),
        (conditions, "conditions", lambda right: lambda *_: [], "disagree"),
        (conditions, "conditions", lambda right: lambda *given: right(*given[:-1], given[-1] + 1), "disagree"),
        (conditions, "shift", lambda right: lambda *given: -right(*given), "do not extend"),
    ],
)
def test_a_planted_fault_is_caught(monkeypatch, module, name, fault, phrase):
    monkeypatch.setattr(symbolic, "_derived", symbolic._derived.__wrapped__)
    monkeypatch.setattr(module, name, fault(getattr(module, name)))
    (result,) = rsaut.check_properties(twins.image(5), names=["symbolic"], case=1)
    assert result.status == "failed"
    assert phrase in result.detail
