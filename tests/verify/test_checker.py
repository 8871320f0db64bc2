"""Each part of the checker against its definition, carried out by brute force."""

import ast
import itertools
import math
import sys
from pathlib import Path

import numpy as np
import pytest

from rsaut.verify import check


def random_code(random, length, most):
    bits = random.random((random.integers(most + 1), length)) < random.choice([0.15, 0.3, 0.5])
    return check.Code(length, check.Work(), check.to_words(bits))


def span(words):
    found = {0}
    for word in words:
        found |= {word ^ other for other in found}
    return found


def all_words(code):
    return span(code.basis())


def orthogonal(words, length):
    return {v for v in range(2**length) if not any((v & word).bit_count() % 2 for word in words)}


def of_weight(words, weights):
    return {word for word in words if word.bit_count() in weights}


def test_the_checker_imports_only_numpy_and_the_standard_library():
    nodes = list(ast.walk(ast.parse(Path(check.__file__).read_text(encoding="ascii"))))
    modules = {each.name for node in nodes if isinstance(node, ast.Import) for each in node.names}
    modules |= {"." * node.level + (node.module or "") for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {name.split(".")[0] for name in modules} - sys.stdlib_module_names == {"numpy"}


@pytest.mark.parametrize("seed", range(60))
def test_every_step_makes_what_its_definition_says(seed):
    random = np.random.default_rng(seed)
    n = int(random.integers(1, 10))
    x, y = random_code(random, n, n + 2), random_code(random, n, n)
    xs, ys, weights = all_words(x), all_words(y), sorted({*random.integers(1, n + 1, 3).tolist()})
    dual = orthogonal(x.basis(), n)
    assert all_words(x.dual()) == dual
    assert all_words(check.meet(x, y)) == xs & ys
    assert all_words(check.product(x, y)) == span({a & b for a in xs for b in ys})
    assert all_words(check.product(y, y)) == span({a & b for a in ys for b in ys})
    assert set(check.words(x, weights)) == of_weight(xs, weights)

    alike = {sum(1 << q for q in range(n) if all(w >> p & 1 == w >> q & 1 for w in ys)) for p in range(n)}
    assert sorted(check.equal_columns(y)) == sorted(alike)
    splitting = [part for part in range(2**n) if all(word & part in ys for word in y.basis())]
    finest = {min((part for part in splitting if part >> p & 1), key=int.bit_count) for p in range(n)}
    assert sorted(check.summands(y)) == sorted(finest)

    blocks = list(alike)
    assert set(check.block_words(blocks, weights)) == of_weight(blocks, weights)
    for count in (1, 2, 3):
        within = {word for word in xs if sum(bool(word & block) for block in blocks) <= count}
        assert all_words(check.few_blocks(x, blocks, count)) == span(within)
        assert set(check.words_within(x, blocks, count, weights)) == of_weight(within, weights)
    assert all_words(check.span(x, weights[0])) == span(of_weight(xs, weights[:1]))
    for count in (1, 2):
        projected = {c for v in of_weight(range(2**n), [count]) for c in xs if v ^ c in dual}
        assert set(check.projections(x, count, weights)) == of_weight(projected, weights)


@pytest.mark.parametrize("seed", range(12))
def test_the_three_ways_to_list_words_agree_with_all_words(seed, monkeypatch):
    monkeypatch.setattr(check, "CHUNK", 3000)
    random = np.random.default_rng(seed)
    n, k = int(random.choice([24, 30, 45, 60, 80])), 18
    bits = np.hstack([np.eye(k, dtype=bool), random.random((k, n - k)) < random.uniform(0.5, 3) / (n - k) + 0.04])
    x = check.Code(n, check.Work(), check.to_words(random.permutation(bits, axis=1)))
    weights = [2, 3, 4, 5, 6] if n < 80 else [5, 9, 12]
    expected = of_weight(all_words(x), weights)
    assert expected
    lister = check.Lister(x, 2**n - 1)
    assert set(lister.cosets(lister.table([0]), x.basis(), weights)) == expected
    assert set(check.words(x, weights)) == expected
    for weight in weights:
        by_sets = {
            word
            for rows, depth in check.information_sets(x, weight)
            for count in range(1, depth + 1)
            for word in lister.sums(list(rows.values()), count, [weight])
        }
        assert by_sets == of_weight(expected, [weight])
        if n < 80:
            assert sorted(check.halves(x, weight)) == sorted(by_sets)


def by_brute_force(code):
    words, bits = all_words(code), check.to_bits(code.basis(), code.length)
    everything = np.array(list(itertools.permutations(range(code.length))))
    return everything[np.isin(bits[:, everything] @ (1 << np.arange(code.length)), list(words)).all(axis=0)]


@pytest.mark.parametrize("hash_bits", [64, 5])
@pytest.mark.parametrize("seed", range(25))
def test_only_the_whole_group_is_accepted_even_with_a_poor_hash(seed, hash_bits, monkeypatch):
    good = check.mix
    monkeypatch.setattr(check, "mix", lambda numbers: good(numbers) >> np.uint64(64 - hash_bits))
    random = np.random.default_rng(seed)
    code = random_code(random, n := int(random.integers(4, 8)), n - 1)
    code.work.limit = 10**8
    group, base = by_brute_force(code), random.permutation(n).tolist()
    lightest = of_weight(all_words(code), [3]) if seed % 2 else []
    classes = [check.to_bits(list(lightest), n).nonzero()[1].reshape(-1, 3)]
    system = check.System([code], np.zeros(n, int), [])
    offers = [group, group[group[:, base[0]] == base[0]], group[:1], group[random.random(len(group)) < 0.1]]
    for generators in offers:
        try:
            assert math.prod(check.orbit_lengths(system, classes, base, generators, group)) == len(group)
        except check.Refused:
            assert generators is not group or hash_bits < 64
