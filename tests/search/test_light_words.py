"""Light words and distances, against listing every word."""

import numpy as np
import pytest

import rsaut
from rsaut.algebra.bits import unpack
from rsaut.algebra.codes.subspace import Subspace
from rsaut.algebra.words import combinations
from rsaut.algebra.words.halves import Halves
from rsaut.algebra.words.information_sets import InformationSets
from rsaut.algebra.words.orbits import few_with_same_orbits, orbit_labels, whole_orbits
from rsaut.runtime.budget import Budget
from rsaut.search.distance_bounds import DistanceBounds
from rsaut.search.shift.designed import designed_distance

from families import cyclic, planted, quadratic_residue, reed_muller, shuffled, tanner


def every_word(code):
    return (np.arange(1, 2**code.dimension)[:, None] >> np.arange(code.dimension) & 1) @ code.generator_matrix & 1


def as_set(words):
    return {tuple(word) for word in words.tolist()}


@pytest.mark.parametrize("symmetric", [False, True])
@pytest.mark.parametrize("search", ["information sets", "halves"])
def test_each_search_finds_every_light_word(monkeypatch, search, symmetric):
    monkeypatch.setattr(combinations, "_STEPS_PER_TASK", 100_000)
    monkeypatch.setattr(combinations, "_FIRST_ROOM", 2)
    budget, tried = Budget.of(1, ""), 0
    for code in (code for code in map(planted, range(40)) if 0 < code.dimension <= 13):
        generators = rsaut.automorphism_group(code).findings.generators if symmetric else ()
        space, orbits, words = Subspace.of(code), orbit_labels(code.length, generators), every_word(code)
        finder = Halves(space, orbits) if search == "halves" else InformationSets(space, orbits, budget)
        least, few = int(words.sum(axis=1).min()), few_with_same_orbits(code.length, generators)
        for weight in range(max(1, least - 1), min(least + 3, 9)):
            found = np.vstack([np.zeros((0, 1), np.uint64), *finder.words(1, weight, 2)])
            closed = unpack(whole_orbits(found, code.length, few, budget), code.length)
            assert as_set(closed) == as_set(words[words.sum(axis=1) <= weight])
            tried += 1
    assert tried > 60


@pytest.mark.parametrize("seed", range(6))
def test_long_words_of_several_machine_words_are_found(seed):
    random = np.random.default_rng(seed)
    code = rsaut.BinaryCode.from_generator(random.random((14, 100 + 40 * seed)) < 0.1 + 0.08 * seed)
    words = every_word(code)
    weight = int(np.sort(words.sum(axis=1))[30])
    assert as_set(rsaut.light_words(code, weight)) == as_set(words[words.sum(axis=1) <= weight])
    assert int(rsaut.minimum_distance(code)) == words.sum(axis=1).min()


@pytest.mark.parametrize("keywords", [{}, {"first_root": 1}, {"basis": "normal"}])
def test_light_words_of_images_match_the_macwilliams_transform(keywords):
    code = rsaut.BinaryImage(31, 27, **keywords)
    counts = np.bincount(rsaut.light_words(code, 6).sum(axis=1), minlength=7)
    assert counts.tolist() == [0, *rsaut.weight_distribution(code)[1:7]]


@pytest.mark.parametrize(
    ("make", "distance"),
    [
        (lambda: shuffled(cyclic(63, [1, 3, 5, 7, 9])), 11),
        (lambda: quadratic_residue(71).extend(), 12),
        (lambda: shuffled(quadratic_residue(103).extend()), 20),
        (lambda: rsaut.BinaryImage(31, 25, first_root=1), 7),
        (lambda: shuffled(rsaut.BinaryImage(31, 25, first_root=1)), 7),
        (lambda: rsaut.BinaryImage(255, 239, first_root=1), 17),
        (lambda: reed_muller(2, 7), 32),
        (tanner, 20),
    ],
)
def test_published_distances_come_out_with_a_witness(make, distance):
    code = make()
    found = rsaut.minimum_distance(code)
    assert (found, found.lower, found.upper, found.witness.sum()) == (distance,) * 4
    assert not (code.parity_check_matrix @ found.witness & 1).any()


def test_the_lightest_words_of_the_extended_residue_code_of_length_72_are_2982():
    assert rsaut.light_words(quadratic_residue(71).extend(), 15).shape == (2982, 72)


@pytest.mark.parametrize("n", [15, 17, 21, 23, 31])
def test_the_designed_distance_never_passes_the_true_one(n):
    leaders = list(rsaut.CyclicRing(n).idempotents())
    for zeros in (leaders[start:stop] for start in range(2) for stop in range(start + 1, len(leaders))):
        for code in (cyclic(n, zeros), cyclic(n, zeros).extend()):
            true = next(weight for weight, count in enumerate(rsaut.weight_distribution(code)) if weight and count)
            assert 2 <= designed_distance(code)[0] <= true


def test_out_of_budget_there_are_two_bounds_and_a_witness():
    found = rsaut.minimum_distance(shuffled(tanner()), effort=0.001)
    assert 1 < found.lower < 20 <= found.upper == found.witness.sum()
    assert found != found.upper
    with pytest.raises(rsaut.LimitError, match="raise the effort"):
        int(found)


def test_the_answer_does_not_depend_on_the_number_of_threads():
    one, two = (rsaut.minimum_distance(shuffled(tanner()), effort=0.02, workers=count) for count in (1, 2))
    assert one == two
    assert np.array_equal(one.witness, two.witness)


def test_ctrl_c_gives_what_is_proved_so_far(monkeypatch, cli):
    search = DistanceBounds._find_or_exclude

    def interrupted(bounds, highest):
        if bounds.lower > 2:
            raise KeyboardInterrupt
        return search(bounds, highest)

    monkeypatch.setattr(DistanceBounds, "_find_or_exclude", interrupted)
    rsaut.write_code(shuffled(tanner()), "code.alist")
    outcome = cli("distance code.alist --format json")
    assert outcome.status == 130
    assert 2 < outcome.json()["lower"] < 20 <= outcome.json()["upper"] == sum(outcome.json()["witness"])


def test_the_command_prints_the_distance(cli):
    assert "d = 7" in cli("distance 31,25 --first-root 1").out


def test_bad_requests_name_their_cause():
    code = rsaut.BinaryImage(7, 4)
    with pytest.raises(rsaut.InputError, match="only the zero word"):
        rsaut.minimum_distance(rsaut.BinaryCode(np.eye(3)))
    with pytest.raises(rsaut.InputError, match="weight must be an integer"):
        rsaut.light_words(code, 2.5)
    with pytest.raises(rsaut.LimitError, match="lower weight"):
        rsaut.light_words(rsaut.BinaryImage(255, 239), 30, group=rsaut.close_group(rsaut.BinaryImage(255, 239), []))
    with pytest.raises(rsaut.InputError, match="was verified for"):
        rsaut.minimum_distance(code, group=rsaut.automorphism_group(rsaut.BinaryImage(7, 3)))
    assert rsaut.light_words(code, 3).shape == (0, 21)
