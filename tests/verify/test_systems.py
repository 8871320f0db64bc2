"""Groups and equivalences of systems, against published orders, brute force and igraph."""

import functools
from itertools import permutations, product
from pathlib import Path

import igraph
import numpy as np
import pytest

import rsaut
from rsaut import BinaryCode, CodeSystem, codes
from rsaut.algebra.bits import null_space

STEANE = [word.replace("P", pauli) for word in ("IIIPPPP", "IPPIIPP", "PIPIPIP") for pauli in "XZ"]


def words_of(code):
    return np.array(list(product((0, 1), repeat=code.dimension)), int) @ code.generator_matrix % 2


def sets_of(system):
    """Each code and each list of blocks as a set of words."""
    blocks = [[np.isin(range(system.length), block) for block in each] for each in system.block_lists]
    return [*map(words_of, system.codes), *map(np.array, blocks)]


@functools.cache
def arrangements(length):
    return np.array(list(permutations(range(length))))


def all_maps(first, second):
    """Try every permutation."""
    left = arrangements(first.length)
    if first.colours:
        left = left[(np.array(second.colours)[left] == first.colours).all(axis=1)]
    for ours, theirs in zip(sets_of(first), sets_of(second), strict=True):
        allowed = np.isin(range(2**first.length), theirs @ 2 ** np.arange(first.length)) & (len(ours) == len(theirs))
        for word in ours:
            left = left[allowed[(1 << left[:, word == 1]).sum(axis=1)]]
    return set(map(tuple, left.tolist()))


def random_system(source, length, count, coloured, blocks):
    """So few rows give many equal columns, which another code, a colour or a block may tell apart."""
    makers = source.choice([BinaryCode, BinaryCode.from_generator], count)
    members = [make(source.integers(0, 2, (source.integers(1, 4), length))) for make in makers]
    colours = (source.random(length) < 0.25).astype(int) if coloured else None
    chosen = source.choice(np.arange(1, 2**length), blocks, replace=False)
    return CodeSystem(members, colours, [np.flatnonzero(each >> np.arange(length) & 1) for each in chosen])


def random_stabiliser(source, qubits):
    rows = np.zeros((1, 2 * qubits), np.uint8)
    for _ in range(source.integers(1, qubits + 1)):
        commuting = null_space(np.roll(rows, qubits, axis=1))
        rows = np.vstack([rows, source.integers(0, 2, len(commuting)) @ commuting % 2]).astype(np.uint8)
    return codes.stabiliser(rows)


def graph_of(system):
    words, blocks = sets_of(system)
    ends = np.argwhere(np.vstack([blocks, words])) + np.array([system.length, 0])
    colours = [0] * system.length + [1] * len(blocks) + [2] * len(words)
    return igraph.Graph(len(colours), ends.tolist()), colours


def check_against_brute_force(seed):
    source = np.random.default_rng(seed)
    shape = source.integers(3, 9), source.integers(1, 4), source.random() < 0.4, source.choice([0, 0, 1, 3])
    system, other = random_system(source, *shape), random_system(source, *shape)
    group, expected = rsaut.automorphism_group(system), all_maps(system, system)
    assert (group.complete, group.order) == (True, len(expected))
    assert set(map(tuple, group.sample(5))) <= expected
    both = group & rsaut.automorphism_group(other)
    assert (both.complete, both.order) == (True, len(expected & all_maps(other, other)))
    shuffled = system.permuted(source.permutation(system.length))
    # This one differs from an equivalent system in its last code only, which is itself equivalent.
    near = CodeSystem([*shuffled.codes[:-1], system.codes[-1]], shuffled.colours, shuffled.blocks)
    for target in (shuffled, near, other):
        found, maps = rsaut.equivalence(system, target), all_maps(system, target)
        assert not maps if found is None else tuple(found) in maps


def check_against_igraph(seed):
    source = np.random.default_rng(seed)
    qubits = source.integers(1, 7)
    code, other = random_stabiliser(source, qubits), random_stabiliser(source, qubits)
    (graph, colours), (other_graph, other_colours) = graph_of(code), graph_of(other)
    group = rsaut.automorphism_group(code)
    assert (group.complete, group.order) == (True, graph.count_automorphisms(color=colours))
    alike = graph.isomorphic_bliss(other_graph, color1=colours, color2=other_colours)
    assert (rsaut.equivalence(code, other) is not None) == alike
    assert rsaut.equivalence(code, code.permuted(source.permutation(code.length))) is not None


def test_random_systems_agree_with_brute_force():
    for seed in range(40):
        check_against_brute_force(seed)


def test_random_stabiliser_codes_agree_with_igraph():
    for seed in range(30):
        check_against_igraph(seed)


def test_equal_columns_are_told_apart_by_another_code_or_a_colour():
    repeated = BinaryCode.from_generator([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]])
    for system in ([repeated, BinaryCode([[1, 0, 0, 0, 0, 0]])], CodeSystem(repeated, "abbbbb")):
        assert rsaut.automorphism_group(system).order == 2 * 6


def test_an_equivalence_keeps_the_values_of_colours_and_the_order_of_codes():
    even, repeated = BinaryCode([[1, 1, 1]]), BinaryCode.from_generator([[1, 1, 1]])
    assert rsaut.equivalence(CodeSystem(even, "abb"), CodeSystem(even, "bab"))(0) == 1
    for other in (CodeSystem(even, "acc"), CodeSystem(even, [0, 1, 1]), even, CodeSystem(even, "abb", [[0]])):
        assert rsaut.equivalence(CodeSystem(even, "abb"), other) is None
    assert rsaut.equivalence(CodeSystem(even, "aaa"), even) is None
    assert rsaut.equivalence([even, repeated], [repeated, even]) is None
    assert rsaut.equivalence([even, even], even) is None


# The orders of stabiliser codes are those of Sayginel, Koutsioumpas, Webster, Rajput and Browne.
@pytest.mark.parametrize(
    ("paulis", "order"), [(["XXXX", "ZZZZ"], 144), (["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"], 360), (STEANE, 1008)]
)
def test_the_orders_of_small_quantum_codes(paulis, order, cli):
    Path("code.txt").write_text("\n".join(paulis))
    found = cli("group --stabiliser code.txt --format json").json()
    assert (found["order"], found["complete"]) == (order, True)


def test_the_orders_of_the_bivariate_bicycle_code_on_72_qubits():
    shift, one = np.roll(np.eye(6, dtype=int), 1, axis=1), np.eye(6, dtype=int)
    x, y = np.kron(shift, one), np.kron(one, shift)
    a, b = x @ x @ x + y + y @ y, y @ y @ y + x + x @ x
    hx, hz = np.hstack([a, b]), np.hstack([b.T, a.T])
    quantum = codes.stabiliser(np.block([[hx, 0 * hx], [0 * hz, hz]]))
    groups = map(rsaut.automorphism_group, ([BinaryCode(hx), BinaryCode(hz)], quantum))
    assert [(group.order, group.complete) for group in groups] == [(432, True), (864, True)]


def test_the_command_takes_several_codes(cli):
    # The two cyclic Hamming codes share the maps i ↦ 2^l·i + a.
    assert cli("group cyclic:7,1+x+x^3 cyclic:7,1+x^2+x^3 -o both.json").status == 0
    assert cli("verify both.json --format json").json()["order"] == 21
    assert "n/a" in cli("table both.json").out
    assert cli("equivalent both.json both.json").status == 0
    assert cli("group golay 7,4").refused("one length")
    assert cli("group golay --stabiliser both.json").refused("takes the place of CODE")
    assert cli("group --stabiliser both.json -o both.json").refused("also an input")
    assert cli("group").refused("name a CODE")


def test_a_table_gives_a_system_no_distance():
    (row,) = rsaut.tabulate(codes.stabiliser(STEANE))
    assert (row.code, row.length, row.distance, row.order) == ("[[7,1]] stabiliser code", 21, None, 1008)


@pytest.mark.parametrize(("name", "order"), [("group_v3_system.json", 8), ("group_v3_stabiliser.json", 144)])
def test_the_version_3_samples_open(root, name, order):
    group = rsaut.read_group(root / "tests/samples" / name)
    assert (group.order, group.complete) == (order, True)


def test_a_file_cannot_pass_off_a_subgroup_of_a_system_as_complete():
    subgroup = rsaut.automorphism_group(codes.stabiliser(["XXXX", "ZZZZ"])).stabiliser(0)
    Path("group.json").write_text(rsaut.format_group(subgroup, "json").replace('"complete": false', '"complete": true'))
    with pytest.raises(rsaut.VerificationError, match="full group has order 144"):
        rsaut.read_group("group.json")
