import itertools
from collections import Counter
from contextlib import suppress
from itertools import combinations
from math import factorial, prod

import pytest

import rsaut

import twins


@pytest.mark.parametrize(
    ("m", "expected"), [(3, {1008: 28}), (4, {120: 720, 4320: 120}), (5, {31: 57040, 124: 14880, 155: 11408})]
)
def test_the_census_has_the_known_counts(m, expected):
    census = rsaut.explore_bases(m)
    assert census.exhaustive
    assert {row.order: row.bases for row in census.rows} == expected


def test_the_census_agrees_with_the_graph_on_every_basis_that_holds_1():
    orders = Counter()
    for rest in combinations(range(1, 15), 3):
        try:
            code = twins.image(4, poly=0x19, basis=(0, *rest))
        except rsaut.InputError:
            continue
        orders[rsaut.automorphism_group(code, "graph").order] += 1
    assert orders == {row.order: row.bases * 4 // 15 for row in rsaut.explore_bases(4, poly=0x19).rows}


def test_the_census_for_m_6_counts_every_basis_and_its_examples_hold():
    census = rsaut.explore_bases(6)
    assert sum(row.bases for row in census.rows) == prod(64 - 2**i for i in range(6)) // factorial(6)
    assert census.best.order == 63504
    for row in census.rows:
        assert rsaut.automorphism_group(twins.image(6, basis=row.example), "graph").order == row.order


def test_a_sampled_census_says_so_and_finds_the_large_groups():
    census = rsaut.explore_bases(8, samples=50)
    assert not census.exhaustive
    assert census == rsaut.explore_bases(8, samples=50)
    assert {2040, 489600} <= {row.order for row in census.rows if row.source == "normal"}
    assert {row.source for row in census.rows} == {"polynomial", "normal", "line over GF(2^4)", "random"}


@pytest.mark.parametrize(("checks", "first_root", "counted"), [(3, 1, 20), (4, 0, 0)])
def test_the_census_with_weights_agrees_with_trying_every_basis(monkeypatch, checks, first_root, counted):
    monkeypatch.setattr("rsaut.verify.measures._QUICKLY_COUNTED", counted)
    expected = Counter()
    for basis in itertools.combinations(range(7), 3):
        with suppress(rsaut.InputError):
            code = rsaut.BinaryImage(7, 7 - checks, first_root=first_root, basis=basis)
            lightest = next(pair for pair in enumerate(rsaut.weight_distribution(code)) if all(pair))
            expected[rsaut.automorphism_group(code, "graph").order, *lightest] += 1
    census = rsaut.explore_bases(3, checks=checks, first_root=first_root)
    assert {(row.order, row.distance, row.lightest): row.bases for row in census.rows} == expected


def test_parity_symbols_and_checks_name_the_same_number(cli):
    census = rsaut.explore_bases(3, parity_symbols=2)
    assert census == rsaut.explore_bases(3, checks=2)
    assert "RS(7,5)" in census.title.plain
    assert cli("explore 3 --parity-symbols 2 --format json").json()["checks"] == 2
    with pytest.raises(rsaut.InputError, match="two names for one number"):
        rsaut.explore_bases(3, parity_symbols=2, checks=3)


def test_explore_names_a_best_basis_for_each_measure(cli):
    found = cli("explore 3 --checks 3 --first-root 1 --format json").json()
    assert (found["best"]["order"], found["best_distance"]["distance"]) == (120960, 5)
    assert cli("explore 4 --checks 4").out.count("--basis") == 3
    assert cli("explore 3 --checks 7").refused("less than n = 7")


@pytest.mark.parametrize("kind", ["normal", "self-dual"])
def test_a_census_of_one_kind_agrees_with_trying_each_such_basis(kind):
    field = twins.image(5).field
    if kind == "normal":
        sets = {tuple(sorted((exponent << i) % 31 for i in range(5))) for exponent in range(1, 31)}
    else:
        ones = [exponent for exponent in range(31) if field.traces[exponent]]
        sets = [s for s in combinations(ones, 5) if not any(field.traces[(a + b) % 31] for a, b in combinations(s, 2))]
    expected = Counter()
    for basis in sets:
        with suppress(rsaut.InputError):
            code = twins.image(5, basis=basis)
            lightest = next(count for count in rsaut.weight_distribution(code)[1:] if count)
            expected[rsaut.automorphism_group(code).order, lightest] += 1
    weighed, plain = rsaut.explore_bases(5, checks=3, kind=kind), rsaut.explore_bases(5, kind=kind)
    assert weighed.exhaustive
    assert plain.exhaustive
    assert {(row.order, row.lightest): row.bases for row in weighed.rows} == expected
    assert {row.order: row.bases for row in plain.rows} == Counter(order for order, _ in expected.elements())


def test_a_sample_of_self_dual_bases_says_that_it_is_one(cli):
    out = cli("explore 9 --basis self-dual --samples 20").out
    assert "self-dual bases" in out
    assert "not exhaustive: a sample" in out
    assert cli("explore 4 --kind dual").refused("normal or self-dual")


def test_a_census_shows_as_a_table():
    census = rsaut.explore_bases(3, checks=3, first_root=1)
    assert "| all | 5 | 21 | 120960 | 7 | 0,2,3 |" in census._repr_markdown_()
    assert ["all", "4", "7", "7", "21", "0,1,2"] in [line.split() for line in repr(census).splitlines()]


def test_a_census_says_whether_its_rows_are_classes(cli):
    for out in (cli("explore 3").out, cli("explore 3 --checks 2").out, str(rsaut.explore_bases(3))):
        assert "may hold several equivalence classes; --classes" in out
    assert "one equivalence class of images, 2 in all" in cli("explore 4 --classes").out
    assert [cli(f"explore 3 {flag} --format json").json()["classes"] for flag in ("", "--classes")] == [False, True]
