"""The order of a group is recomputed from its generators, wherever they came from."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from sympy import combinatorics

import rsaut
from rsaut.algebra.derivation import derivation_of
from rsaut.algebra.groups.structures.chain import StabiliserChain, generated_order
from rsaut.algebra.groups.structures.row_maps import RowMaps
from rsaut.algebra.groups.structures.twins import TwinClasses
from rsaut.search.methods import propose

import twins

DOUBLED = rsaut.BinaryCode(np.hstack([twins.cyclic_checks(0xB, 7)] * 3))
PLANTED = [
    (twins.image(4, 2), RowMaps),
    (twins.image(4, basis="normal"), RowMaps),
    (twins.image(12, 2), RowMaps),
    (rsaut.BinaryCode(twins.HAMMING), TwinClasses),
    (DOUBLED, TwinClasses),
]


def too_few(generators, kind):
    """A theorem's group needs a transvection or a scaling; of a graph's group, keep one generator."""
    if kind is TwinClasses:
        return generators[:1]
    return generators[:-1] if len(generators) == 4 else generators[:-3]


@pytest.mark.parametrize(("code", "kind"), PLANTED, ids=str)
def test_a_missing_generator_is_caught_when_the_group_is_found(code, kind, monkeypatch):
    correct = kind.generators
    monkeypatch.setattr(kind, "generators", lambda group: too_few(list(correct(group)), kind))
    with pytest.raises(rsaut.VerificationError, match="generators"):
        rsaut.automorphism_group(code)


@pytest.mark.parametrize(("code", "kind"), PLANTED, ids=str)
def test_a_missing_generator_is_caught_in_a_file(code, kind, cli):
    stored = json.loads(rsaut.format_group(rsaut.automorphism_group(code), "json"))
    Path("group.json").write_text(json.dumps({**stored, "generators": too_few(stored["generators"], kind)}))
    outcome = cli("verify group.json")
    assert outcome.status == 1
    assert "generators" in outcome.err


@pytest.mark.parametrize(
    "code",
    [
        twins.image(3),
        twins.image(4, 2),
        twins.image(4, basis="normal"),
        rsaut.BinaryCode([[1, 1, 1, 0, 0], [0, 0, 1, 1, 1]]),
    ],
    ids=str,
)
def test_no_subset_of_the_generators_is_confirmed_unless_schreier_sims_agrees(code):
    expected = propose(code, derivation_of(code), "auto").expected
    generators = rsaut.automorphism_group(code).findings.generators
    assert expected.is_generated_by(code, generators)
    for subset in combinations(generators, len(generators) - 1):
        order = combinatorics.PermutationGroup([combinatorics.Permutation(list(p)) for p in subset]).order()
        assert order == expected.order or not expected.is_generated_by(code, subset)


def test_other_generators_of_the_full_group_are_accepted_from_a_file():
    group = rsaut.automorphism_group(twins.image(4, 2))
    stored = json.loads(rsaut.format_group(group, "json"))
    Path("group.json").write_text(json.dumps({**stored, "generators": [list(p) for p in group.sample(5)]}))
    assert rsaut.read_group("group.json") == group


def test_a_large_subgroup_of_a_long_code_opens_from_its_file_with_its_true_order_only():
    code = rsaut.BinaryImage(31, 29)
    subgroup = rsaut.automorphism_group(code).stabiliser([0, 5])
    rsaut.write_group(subgroup, "group.json")
    assert rsaut.read_group("group.json") == subgroup
    images = [generator.images for generator in subgroup.findings.generators]
    chains = [
        StabiliserChain(code.length, images, order)
        for order in (subgroup.order // 7, subgroup.order // 2, subgroup.order * 2)
    ]
    assert not any(chain.is_whole(code.pivots) for chain in chains)


@pytest.mark.parametrize("seed", range(20))
def test_a_chain_is_whole_only_at_sympys_order(seed):
    random = np.random.default_rng(seed)
    generators = [np.append(random.permutation(4), 4 + random.permutation(4)) for _ in range(2)]
    order = generated_order(8, list(map(rsaut.Permutation, generators)))
    for claimed in (divisor for divisor in range(2, 577) if 576 % divisor == 0):
        assert StabiliserChain(8, generators, claimed).is_whole(np.arange(8)) == (claimed == order)
