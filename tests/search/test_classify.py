"""Classification, against published counts and mass formulas."""

import csv
import gc
import json
import weakref
from pathlib import Path

import numpy as np
import pytest
from enumeration import all_codes, mass, number_of_codes, number_of_self_dual, self_dual_codes

import rsaut
from rsaut import codes
from rsaut.search import canonical
from rsaut.verify import classification

from families import doubly_even_16, shuffled


def members(classes):
    return [each.members for each in classes]


@pytest.mark.parametrize(("length", "count"), list(enumerate([2, 4, 8, 16, 32, 68, 148, 342], start=1)))
def test_the_codes_of_a_length_fall_into_the_published_number_of_classes(length, count):
    """OEIS A076831. The orders of the groups must also account for every code."""
    by_dimension = list(all_codes(length))
    assert sum(map(len, by_dimension)) == count
    assert length < 8 or len(by_dimension[4]) == 106
    assert list(map(mass, by_dimension)) == [number_of_codes(length, dimension) for dimension in range(length + 1)]


@pytest.mark.parametrize(("length", "count"), list(zip(range(2, 21, 2), [1, 1, 1, 2, 2, 3, 4, 7, 9, 16], strict=True)))
def test_the_self_dual_codes_are_the_published_ones_and_meet_the_mass_formula(length, count):
    """OEIS A003179."""
    classes = self_dual_codes(length)
    assert (len(classes), mass(classes)) == (count, number_of_self_dual(length))


@pytest.mark.parametrize(("length", "count"), [(8, 1), (16, 2), (24, 9)])
def test_so_are_the_doubly_even_ones(length, count):
    """OEIS A106163."""
    classes = self_dual_codes(length, doubly_even=True)
    assert (len(classes), mass(classes)) == (count, number_of_self_dual(length, doubly_even=True))


def test_a_stack_a_list_and_an_iterator_give_the_classes_that_keys_do_on_any_number_of_threads():
    stack = np.uint8(np.random.default_rng(0).random((300, 4, 8)) < 0.4)
    listed, by_key = [rsaut.BinaryCode.from_generator(matrix) for matrix in stack], {}
    for index, code in enumerate(listed):
        by_key.setdefault(rsaut.canonical_form(code).key, []).append(index)
    classes = rsaut.classify(stack, generator_matrix=True, workers=1)
    assert members(classes) == list(by_key.values())
    assert all(each.representative.has_same_words(listed[each.members[0]]) for each in classes)
    assert members(rsaut.classify(iter(listed), workers=3)) == members(classes)
    assert members(rsaut.classify([*listed[:5], *stack[5:].tolist()], generator_matrix=True)) == members(classes)
    assert members(rsaut.classify(stack)) == members(classes)  # Duals are equivalent when the codes are.


def test_only_the_first_member_of_a_class_is_held():
    alive = weakref.WeakSet()

    def shuffles():
        for seed in range(300):
            alive.add(code := shuffled(codes.golay(23), seed))
            yield code

    classes = rsaut.classify(shuffles())
    gc.collect()
    assert (len(alive), members(classes)) == (1, [list(range(300))])


def test_an_iterator_may_change_one_matrix_in_place():
    def changing(matrix):
        for column in range(4):
            matrix[0, column] = 1
            yield matrix

    assert len(rsaut.classify(changing(np.zeros((1, 5), np.uint8)))) == 4


def test_a_false_order_from_the_search_joins_no_codes(monkeypatch):
    monkeypatch.setattr(canonical, "easy_orders", lambda stack, *_: np.zeros(stack.shape[::2], np.int32))
    with pytest.raises(rsaut.VerificationError, match="no permutation"):
        rsaut.classify(np.random.default_rng(0).integers(0, 2, (40, 3, 6)))


def test_the_theorem_classifies_images_and_joins_them_to_their_bare_matrices():
    images = [rsaut.BinaryImage(15, 12, **options) for options in ({}, {"basis": "normal"}, {"poly": 0x19})]
    classes = rsaut.classify([shuffled(images[1]), *images, shuffled(images[0])])
    assert [(each.members, each.order) for each in classes] == [([0, 2], 4320), ([1, 3, 4], 120)]
    long = [rsaut.BinaryImage(1023, 1020, basis=basis) for basis in (range(10), range(0, 20, 2), "normal")]
    assert members(rsaut.classify(long)) == [[0, 1], [2]]


def test_a_false_normal_form_is_caught(monkeypatch):
    monkeypatch.setattr(classification, "normal_form", lambda code: ("one key", np.arange(code.length)))
    with pytest.raises(rsaut.VerificationError, match="normal form"):
        rsaut.classify([rsaut.BinaryImage(15, 12), rsaut.BinaryImage(15, 12, basis="normal")])


def test_long_images_are_classified_without_a_canonical_form():
    bases = range(6), "normal", range(0, 12, 2), (0, 1, 2, 3, 4, 11)
    classes = rsaut.classify([rsaut.BinaryImage(63, 55, basis=basis) for basis in bases], effort=0.1)
    assert members(classes) == [[0, 2], [1], [3]]
    assert not any(each.undecided for each in classes)


def test_what_stays_undecided_is_named(cli):
    code = rsaut.BinaryImage(127, 111)
    with pytest.warns(UserWarning, match="2 of the classes may be equivalent"):
        classes = rsaut.classify([code, codes.golay(23), shuffled(code)], effort=0.001)
    assert [each.undecided for each in classes] == [[2], [], [0]]
    assert "may equal" in str(classes)
    rsaut.write_code(shuffled(code), "hard.alist")
    assert cli("classify 127,111 hard.alist --effort 0.001").status == 3


def test_systems_are_classified_with_their_order_of_codes():
    small, large = codes.hamming(3).dual(), codes.hamming(3)
    classes = rsaut.classify([[small, large], [large, small], [shuffled(small), shuffled(large)], large])
    assert members(classes) == [[0, 2], [1], [3]]


def test_ctrl_c_keeps_the_codes_so_far():
    def stopping():
        yield from [codes.hamming(7)] * 3
        raise KeyboardInterrupt

    rsaut.runtime.interrupts.forget_interrupts()
    with pytest.warns(UserWarning, match="ends after 3 codes"):
        classes = rsaut.classify(stopping(), workers=1)
    rsaut.runtime.interrupts.forget_interrupts()
    assert (classes.interrupted, members(classes)) == (True, [[0, 1, 2]])


def test_the_table_exports_and_keeps_labels_as_text():
    import pandas

    first, second = doubly_even_16()
    classes = rsaut.classify({"=e8_2": first, "d16": second, "again": shuffled(first)})
    rows = json.loads(classes.format("json"))
    assert [(row["members"], row["order"]) for row in rows] == [([0, 2], 2 * 1344**2), ([1], 5160960)]
    assert next(csv.DictReader(classes.format("csv").splitlines()))["code"] == "'=e8_2"
    assert r"e8\_2" in classes.to_latex().replace(r"\allowbreak ", "").replace(r"\textunderscore ", r"\_")
    assert pandas.DataFrame(classes)["size"].tolist() == [2, 1]
    assert str(classes[1:]).splitlines()[1].split()[0] == "1"


@pytest.mark.parametrize(
    ("given", "cause"),
    [([[[1, 2]]], "must be 0 or 1"), (np.ones((3, 7)), "entry 0"), ([None], "entry 0"), ("nothing", "nothing")],
)
def test_what_is_no_list_of_codes_is_refused(given, cause):
    with pytest.raises(rsaut.InputError, match=cause):
        rsaut.classify(given)


def test_the_command_takes_names_families_and_files_of_many_matrices(cli):
    Path("two.txt").write_text("1000110\n0100101\n0010011\n0001111\n\n1100000\n0011000\n0000110\n0000001\n")
    outcome = cli("classify two.txt hamming:3 bch:7 --generator-matrix --format json")
    assert outcome.status == 0
    assert [(row["members"], row["order"]) for row in outcome.json()] == [([0, 2, 3], 168), ([1], 48), ([4], 5040)]
    assert "two.txt #2" in cli("classify two.txt --generator-matrix").out
    assert cli("classify two.txt -o two.txt").refused("two.txt")
    assert cli("classify golay golay -o classes.md").status == 0
    assert "10200960" in Path("classes.md").read_text()
