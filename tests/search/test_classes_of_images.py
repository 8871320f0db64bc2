"""`explore --classes`. benchmarks/all_images.py has m = 7, and RS(31,27) in every basis."""

import itertools
from collections import Counter
from contextlib import suppress
from math import factorial, prod

import pytest

import rsaut
from rsaut.runtime.interrupts import forget_interrupts
from rsaut.search.paper.equivalence import normal_form
from rsaut.verify import exploration

import twins

# The number of parity symbols and the first root, for {1, α, α²}, {α, α²} and {1, α}.
ZEROS = [(3, 0), (2, 1), (2, 0)]


def all_bases(m):
    return prod(2**m - 2**i for i in range(m)) // factorial(m)


def images(census):
    settings = {"poly": census.poly, "first_root": census.first_root}
    return [twins.image(census.m, census.checks, basis=row.example, **settings) for row in census.rows]


def bare(code):
    return rsaut.BinaryCode(code.parity_check_matrix)


def every_image(m, checks, first_root):
    for basis in itertools.combinations(range(2**m - 1), m):
        with suppress(rsaut.InputError):
            yield twins.image(m, checks, first_root=first_root, basis=basis)


@pytest.mark.parametrize(
    ("m", "poly", "expected"),
    [
        (3, 0xD, [(1008, 28)]),
        (4, 0x19, [(4320, 120), (120, 720)]),
        (5, 0x3D, [(155, 11408), (124, 14880), (31, 57040)]),
    ],
)
def test_the_classes_of_small_fields_have_the_known_orders_and_sizes(m, poly, expected):
    for census in (rsaut.explore_bases(m, classes=True), rsaut.explore_bases(m, poly=poly, classes=True)):
        assert census.exhaustive
        assert [(row.order, row.bases) for row in census.rows] == expected
        assert sum(row.bases for row in census.rows) == all_bases(m)


@pytest.mark.parametrize("poly", [0x43, 0x67])
def test_m_6_has_77_classes_that_hold_every_basis(poly):
    census = rsaut.explore_bases(6, poly=poly, classes=True)
    assert Counter(row.order for row in census.rows) == {63: 36, 126: 28, 189: 1, 252: 5, 378: 5, 756: 1, 63504: 1}
    assert sum(row.bases for row in census.rows) == all_bases(6)
    assert len({normal_form(code)[0] for code in images(census)}) == 77
    assert (0, 1, 2, 3, 4, 5) in [row.example for row in census.rows]


@pytest.mark.parametrize(("checks", "first_root"), ZEROS)
@pytest.mark.parametrize("m", [3, 4, 5])
def test_the_rows_by_theorem_hold_for_the_bare_matrices(m, checks, first_root):
    census = rsaut.explore_bases(m, checks=checks, first_root=first_root, classes=True)
    codes = list(map(bare, images(census)))
    assert sum(row.bases for row in census.rows) == all_bases(m)
    assert [each.order for each in sorted(rsaut.classify(codes), key=lambda each: each.members[0])] == [
        row.order for row in census.rows
    ]
    (weights,) = {tuple(rsaut.weight_distribution(code)) for code in codes}
    lightest = next(pair for pair in enumerate(weights) if all(pair))
    assert {(row.distance, row.lightest) for row in census.rows} == {lightest}


@pytest.mark.parametrize(("m", "checks", "first_root"), [(3, 3, 1), (3, 4, 0), (3, 1, 0), (3, 2, 2), (4, 2, 1)])
def test_the_classes_agree_with_classifying_every_bare_matrix(m, checks, first_root):
    expected = rsaut.classify([bare(code) for code in every_image(m, checks, first_root)])
    census = rsaut.explore_bases(m, checks=checks, first_root=first_root, classes=True)
    assert Counter((row.order, row.bases) for row in census.rows) == Counter(
        (c.order, len(c.members)) for c in expected
    )


@pytest.mark.parametrize(("checks", "first_root"), [(4, 0), (3, 1)])
def test_other_zeros_have_the_known_number_of_classes(checks, first_root):
    census = rsaut.explore_bases(4, checks=checks, first_root=first_root, classes=True)
    assert len(census.rows) == 16
    assert sum(row.bases for row in census.rows) == all_bases(4)


@pytest.mark.parametrize("kind", ["normal", "self-dual"])
def test_the_classes_of_one_kind_split_the_rows_of_its_census(kind):
    orders = Counter()
    census = rsaut.explore_bases(7, kind=kind, classes=True)
    for row in census.rows:
        orders[row.order] += row.bases
    assert orders == {row.order: row.bases for row in rsaut.explore_bases(7, kind=kind).rows}
    assert len({normal_form(code)[0] for code in images(census)}) == len(census.rows)


def test_the_command_lists_every_class_and_refuses_what_is_out_of_reach(cli):
    assert cli("explore 6 --classes").out.count("\nall ") == 77
    assert cli("explore 8 --classes").refused("up to m = 7", "--kind normal")
    assert cli("explore 6 --classes --checks 4").refused("up to m = 5")
    assert cli("explore 9 --classes --kind self-dual").refused("self-dual bases", "up to m = 8")


def interrupt_after(monkeypatch, finished):
    calls, weigh = itertools.count(), exploration.lightest_words

    def interrupted(*arguments):
        if next(calls) >= finished:
            raise KeyboardInterrupt
        return weigh(*arguments)

    monkeypatch.setattr(exploration, "lightest_words", interrupted)
    forget_interrupts()


@pytest.mark.parametrize("classes", [False, True])
def test_ctrl_c_keeps_the_finished_rows_and_a_second_stops(monkeypatch, classes):
    whole = {row.example: row for row in rsaut.explore_bases(3, first_root=1, classes=classes).rows}
    interrupt_after(monkeypatch, 1)
    with pytest.warns(UserWarning, match="only the bases that were finished"):
        census = rsaut.explore_bases(3, first_root=1, classes=classes)
    assert (census.interrupted, census.exhaustive) == (True, False)
    assert "lower bounds" in census.scope
    (row,) = census.rows
    assert (row.order, row.lightest) == (whole[row.example].order, whole[row.example].lightest)
    assert 0 < row.bases <= whole[row.example].bases
    with pytest.raises(KeyboardInterrupt):
        rsaut.explore_bases(3, first_root=1, classes=classes)
    forget_interrupts()


@pytest.mark.filterwarnings("ignore:the census holds only")
def test_an_interrupted_command_prints_its_rows_and_says_so(monkeypatch, cli):
    interrupt_after(monkeypatch, 1)
    outcome = cli("explore 3 --first-root 1 --classes")
    forget_interrupts()
    assert (outcome.status, outcome.out.count("\nall ")) == (130, 1)
    assert "interrupted: rows may be missing" in outcome.out
    assert "1 so far" in outcome.out


def test_an_undecided_pair_of_images_is_refused_and_not_counted_as_two():
    with pytest.raises(rsaut.LimitError, match="undecided whether"):
        rsaut.explore_bases(4, checks=4, classes=True, effort=1e-6)
