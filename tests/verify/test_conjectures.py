"""The user's own conjectures, the strategies that feed them, and the record of a run."""

import hashlib
import itertools
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import hypothesis
import numpy as np
import pytest
from hypothesis import configuration, given
from hypothesis import strategies as st

import rsaut
from rsaut import check_conjecture, strategies
from rsaut.verify.properties.source import source_of

import twins


def pasted(source):
    return eval(source, {"rsaut": rsaut, "np": np})


def every_case(strategy):
    seen = []
    assert check_conjecture(seen.append, strategy, 500).exhaustive
    return seen


@pytest.mark.parametrize("seed", range(2))
def test_the_order_is_not_always_even_and_m_5_shows_it(seed):
    def even(code):
        return rsaut.automorphism_group(code).order % 2 == 0

    result = check_conjecture(even, strategies.binary_images(m=(3, 7)), seed=seed)
    assert (result.status, result.counterexample.m, bool(result)) == ("refuted", 5, False)
    assert rsaut.automorphism_group(pasted(result.source), "graph").order % 2 == 1
    assert result.source in repr(result)
    assert f"```python\n{result.source}\n```" in result._repr_markdown_()


@pytest.mark.parametrize(
    ("strategy", "claim", "smallest"),
    [
        (strategies.bases(), lambda basis: len(basis) < 5, (0, 1, 2, 3, 4)),
        (
            strategies.binary_images((3, 5), checks="any", first_root="any", root_step="any"),
            lambda code: code.k > 20 or code.m < 5,
            rsaut.BinaryImage(31, 20),
        ),
        (strategies.ring_elements(), lambda f: f.weight < 3, rsaut.CyclicRing(3)("1 + x + x^2")),
        (
            strategies.polynomial_matrices(5),
            lambda matrix: matrix.rank() < 5,
            rsaut.PolynomialMatrix([[1]], rsaut.CyclicRing(5)),
        ),
        (strategies.binary_codes(), lambda code: code.length < 3 or not code.redundancy, rsaut.BinaryCode([[0, 0, 1]])),
    ],
    ids=["bases", "images", "elements", "matrices", "codes"],
)
def test_a_counterexample_shrinks_to_the_plainest(strategy, claim, smallest):
    assert check_conjecture(claim, strategy).counterexample == smallest


def test_an_exhaustive_run_has_met_every_case():
    independent = {
        b
        for b in itertools.permutations(range(7), 3)
        if np.bitwise_xor.reduce([twins.field_power(2, e, 0xB) for e in b])
    }
    assert set(every_case(strategies.bases(3))) == independent
    assert {each.bits for each in every_case(strategies.ring_elements(7))} == set(range(128))
    assert len(set(every_case(strategies.binary_codes(3, checks=2)))) == 2**6
    sparse = every_case(strategies.polynomial_matrices(4, rows=1, columns=2, terms=2))
    assert len(set(map(source_of, sparse))) == (1 + 4 + 6) ** 2
    assert len(set(every_case(strategies.binary_images(3, checks="any", poly="any", basis="normal")))) == 6 * 2


@pytest.mark.parametrize(("examples", "exhaustive"), [(9, False), (10, True), (11, True)])
@pytest.mark.parametrize("cases", [lambda: st.integers(1, 10), lambda: iter(range(10))], ids=["strategy", "iterator"])
def test_a_run_is_exhaustive_only_if_no_case_is_left(cases, examples, exhaustive):
    result = check_conjecture(lambda _: True, cases(), examples)
    assert (result.status, result.examples, result.exhaustive) == ("supported", min(examples, 10), exhaustive)
    assert ("exhaustive" in repr(result)) == exhaustive


def test_one_code_is_not_called_all_normal_bases():
    result = check_conjecture(lambda _: True, strategies.binary_images(m=8, basis="normal"))
    (note,) = result.notes
    assert "single case" in repr(result)
    assert "exhaustive" not in repr(result)
    assert all(part in note for part in ("varied nothing", "m=8", "poly=0x11d", "'normal' (one basis"))
    assert note in result._repr_markdown_()


@pytest.mark.parametrize(
    ("strategy", "varied", "fixed"),
    [
        (strategies.binary_images((3, 4), checks="any"), "m from 3 to 4, checks from 1 to 14, basis", "first_root=0"),
        (strategies.binary_images(3, first_root="any", poly="any").map(str), "first_root, poly, basis", "m=3"),
        (strategies.binary_images(3, parity_symbols=(2, 9)), "parity_symbols from 2 to 6, basis", "m=3"),
        (strategies.binary_images(3), "basis", "m=3, parity_symbols=3"),
        (strategies.bases(4).filter(lambda basis: basis[0] < 9), "the basis", "m=4, poly=0x13"),
        ((st.booleans(), strategies.ring_elements(3)), "the coefficients", "n=3"),
        (strategies.polynomial_matrices(4, rows=1, columns=2, terms=1), "the entries up to weight 1", "n=4, rows=1"),
        (strategies.binary_codes(range(2, 7, 2), checks=2), "length from 2 to 6 in steps of 2, the", "checks=2"),
    ],
    ids=range(8),
)
def test_a_run_says_what_was_varied_and_what_was_fixed(strategy, varied, fixed):
    (note,) = check_conjecture(lambda _: True, strategy, 5).notes
    assert f"varied {varied}" in note
    assert f"It fixed {fixed}" in note


def test_a_run_says_when_the_predicate_gave_no_answer_or_cases_were_set_aside():
    assert "only ever returned None" in repr(check_conjecture(lambda n: None, range(3)))
    assert "None in 2 of the cases" in repr(check_conjecture(lambda n: n == 0 or None, range(3)))
    assert "set aside" in repr(check_conjecture(hypothesis.assume, range(3)))
    assert check_conjecture(lambda n: True, range(3)).notes == ()


def test_a_predicate_may_assert_and_take_several_arguments():
    def no_zero_divisors(f, g):
        hypothesis.assume(f and g)
        assert f * g, "the product is 0"

    result = check_conjecture(no_zero_divisors, (strategies.ring_elements(3), strategies.ring_elements(3)))
    f, g = pasted(result.source)
    assert (result.status, bool(f), bool(g), f * g) == ("refuted", True, True, 0)
    assert "the product is 0" in result.detail


def test_a_crash_is_shown_as_a_crash():
    result = check_conjecture(lambda code: 1 / (code.m - 4), strategies.binary_images())
    assert (result.status, result.counterexample, type(result.error)) == ("crashed", twins.image(4), ZeroDivisionError)
    assert "ZeroDivisionError" in repr(result)


def test_what_tests_nothing_is_not_support():
    assert check_conjecture(lambda _: hypothesis.assume(False), st.booleans()).status == "untested"
    assert check_conjecture(lambda _: True, []).status == "untested"
    assert check_conjecture(lambda n: (False for _ in range(n)), [1]).status == "crashed"
    answers = itertools.chain([False], itertools.repeat(True))
    assert "asked again" in check_conjecture(lambda _: next(answers), st.integers()).detail


def test_the_counterexample_is_the_case_before_the_predicate_changed_it():
    assert check_conjecture(lambda entries: entries.pop() < 5, [[1], [2, 7]]).counterexample == [2, 7]


@given(
    st.tuples(
        strategies.binary_images(checks="any", first_root="any", root_step="any", poly="any"),
        strategies.ring_elements((1, 200)),
        strategies.polynomial_matrices(),
        strategies.polynomial_matrices().map(rsaut.QuasiCyclicCode),
        strategies.binary_codes(),
        st.permutations(range(40)).map(rsaut.Permutation),
    )
)
def test_the_source_of_a_case_makes_it_again(case):
    assert pasted(source_of(case)) == case


def test_a_run_repeats_and_leaves_the_callers_settings_and_home_alone():
    before = configuration.storage_directory(intent_to_write=False)
    settings, runs = hypothesis.settings.default, [[], [], []]
    configuration.set_hypothesis_home_dir(Path("home").resolve())
    try:
        for run, seed in zip(runs, (1, 1, 2), strict=True):
            check_conjecture(run.append, strategies.bases(), 60, seed)
        rsaut.check_properties(twins.image(3), names=["ring"], examples=2)
        after = configuration.storage_directory(intent_to_write=False)
    finally:
        configuration.set_hypothesis_home_dir(getattr(before, "path", before))
    assert runs[0] == runs[1] != runs[2]
    assert len(runs[0]) == 60
    assert (getattr(after, "path", after), hypothesis.settings.default) == (Path("home").resolve(), settings)
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: strategies.binary_images(m=2), "at least 3"),
        (lambda: strategies.binary_images(m=(6, 3)), "empty"),
        (lambda: strategies.binary_images(m=3, checks=7), "7 checks"),
        (lambda: strategies.binary_images(m=3, parity_symbols=7), "7 parity symbols"),
        (lambda: strategies.binary_images(parity_symbols=2, checks=2), "two names for one number"),
        (lambda: strategies.binary_images(poly=0x13), "degree"),
        (lambda: strategies.bases(m=(3, 17)), "3 to 16"),
        (lambda: strategies.ring_elements("7"), "a number or a pair"),
        (lambda: check_conjecture(bool, strategies.bases), r"bases\(\)"),
    ],
)
def test_bad_arguments_are_refused_before_a_run(call, cause):
    with pytest.raises(rsaut.InputError, match=cause):
        call()


def test_the_strategies_load_on_first_use():
    program = (
        "import sys, rsaut; assert 'hypothesis' not in sys.modules; rsaut.strategies.bases(); import rsaut.strategies"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_report_holds_the_seed_the_versions_and_cases_that_replay(cli, root):
    outcome = cli("verify --seed 4 --examples 3 --property ring --property dual --report run.json")
    report = json.loads(Path("run.json").read_text())
    assert (outcome.status, report["seed"], report["passed"]) == (0, 4, True)
    assert (report["versions"]["rsaut"], report["versions"]["hypothesis"]) == (
        rsaut.__version__,
        hypothesis.__version__,
    )
    assert [(each["name"], len(each["cases"])) for each in report["properties"]] == [("ring", 3), ("dual", 3)]
    last = report["properties"][0]["cases"][-1]
    assert rsaut.check_properties(pasted(last["code"]), names="ring", case=last["case"])[0].status == "passed"
    sample = json.loads((root / "tests/samples/verification_v1.json").read_text())
    assert (report.keys(), report["properties"][0].keys()) == (sample.keys(), sample["properties"][0].keys())


def test_a_report_records_a_rejected_group_file_too(cli):
    text = rsaut.format_group(rsaut.automorphism_group(twins.image(3)), "json").replace("1008", "2016")
    Path("group.json").write_text(text)
    assert cli("verify group.json --report run.md").status == 1
    report = Path("run.md").read_text()
    assert all(part in report for part in ("passed: false", "claimed order", hashlib.sha256(text.encode()).hexdigest()))
    assert cli("verify group.json --report group.json").refused("also an input")
    assert cli("verify --report missing/run.md").refused("does not exist")


def test_what_verify_prints_fits_80_columns(cli):
    cli("group 7,4 -o group.json")
    for subject in ("12,9 --m 4 --examples 2", "group.json"):
        assert max(map(len, cli(f"verify {subject}").out.splitlines())) <= 80


@pytest.mark.parametrize(
    "source",
    [
        "rsaut.codes.bch(n=31, k=21)",
        "rsaut.codes.golay(n=23).extend().dual()",
        "rsaut.codes.reed_muller(r=1, m=3).puncture(positions=[0]).shorten(positions=[2])",
        "rsaut.codes.plotkin(a=rsaut.codes.hamming(m=3), b=rsaut.codes.cyclic(n=7, generator='0xd'))",
        "(rsaut.codes.hamming(m=3) & rsaut.codes.hamming(m=3).permuted(permutation=[1, 0, 2, 3, 4, 5, 6]))",
        "rsaut.codes.extended_reed_solomon(n=8, k=5, basis=[3, 6, 5])",
        "rsaut.codes.polar(n=8, frozen=[0, 1, 4])",
    ],
)
def test_a_named_counterexample_is_written_as_the_call_that_made_it(source):
    assert check_conjecture(lambda _: False, [pasted(source)]).source == source


def test_a_distance_is_compared_only_where_its_bounds_decide():
    exact = rsaut.minimum_distance(rsaut.codes.golay(23))
    assert (exact >= 7, exact > 7, exact <= 7, exact < 7, exact < 7.5) == (True, False, True, False, True)
    bounded = replace(exact, lower=8, upper=10)
    assert (bounded >= 8, bounded > 10, exact < bounded, min(bounded, exact)) == (True, False, True, exact)
    with pytest.raises(rsaut.LimitError, match="8 ≤ d ≤ 10 does not decide"):
        _ = bounded >= 9
