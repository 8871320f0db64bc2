"""However a real certificate is changed, the checker accepts no false statement."""

import copy
import itertools
import json
import random
from functools import cache, reduce
from operator import xor
from unittest import mock

import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

import rsaut
from rsaut.runtime.budget import Budget
from rsaut.search.certificates import witness
from rsaut.search.certificates.row_words import row_classes
from rsaut.verify import check
from rsaut.verify.certificates import certificate_of

import families
import twins

CODES = {
    "words": (rsaut.BinaryImage(7, 4), "graph"),
    "projections": (rsaut.BinaryImage(6, 3, m=4, first_root=1), "projector"),
    "products and blocks": (rsaut.BinaryImage(15, 12), "rows"),
    "refutations": (families.shuffled(families.quadratic_residue(17)), "words"),
}
WITH_DISTANCE = {
    "cyclic": rsaut.codes.quadratic_residue(17),
    "shortened and extended": rsaut.codes.bch(13, 5).extend(),
    "extended image": rsaut.codes.extended_reed_solomon(8, 2),
    "system": rsaut.CodeSystem(
        [rsaut.codes.cyclic(6, "1+x"), rsaut.codes.cyclic(6, "1+x+x^2")], "ababab", [[0, 1], [2, 3], [4, 5]]
    ),
}
ODD_VALUES = [None, True, 0, -1, 1.0, 10**30, "1", "code", [], [0], [[]], {}]


@cache
def original(name):
    if name in WITH_DISTANCE:
        return certificate_of(rsaut.automorphism_group(WITH_DISTANCE[name]), distance=True).content

    def own_or_rows(code, generators, proof, effort):
        return [proof.classes or row_classes(code, Budget.of(1, "the test"))]

    with mock.patch.object(witness, "_sets_of_words", own_or_rows):  # Small codes need no blocks.
        return certificate_of(rsaut.automorphism_group(*CODES[name])).content


@cache
def true_order(code):
    return rsaut.automorphism_group(code, "graph").order


def verdict(certificate):
    """Return the refusal, or None. Any other exception fails the test."""
    try:
        check.check(check.parse(json.dumps(certificate).encode()), check.Work(0.005))
    except check.Refused as refusal:
        return refusal
    return None


def claim(certificate):
    return {key: value for key, value in certificate.items() if key != "proof"}


def code_of(stated, length):
    return rsaut.BinaryCode([list(map(int, row)) for row in stated["checks"]] or [[0] * length])


def words_of(rows):
    return {tuple(word) for word in np.array(list(itertools.product((0, 1), repeat=len(rows)))) @ rows % 2}


def is_that_cyclic_code(code, n, generator_polynomial, zeros=None):
    g = np.isin(np.arange(code.length), generator_polynomial).astype(int)
    multiples = [np.roll(g, shift) for shift in range(code.length - generator_polynomial[-1])]
    divides = twins.field_power(2, n, sum(1 << power for power in generator_polynomial)) == 1
    if zeros:
        b = twins.field_power(zeros["generator"], zeros["root_step"], zeros["poly"])
        for t in range(zeros["first_root"], zeros["first_root"] + zeros["count"]):
            if reduce(xor, (twins.field_power(b, t * power, zeros["poly"]) for power in generator_polynomial)):
                return False
    return divides and n >= code.length and words_of(multiples) == words_of(code.generator_matrix)


def is_that_image(code, n, k, m, first_root, root_step, **field):
    if n < 2**m:
        image = rsaut.BinaryImage(n, k, m=m, first_root=first_root, root_step=root_step, **field)
        return image.dimension == code.dimension and image.is_codeword(code.generator_matrix).all()
    basis = [twins.field_power(field["generator"], exponent, field["poly"]) for exponent in field.pop("basis")]
    b = twins.field_power(field["generator"], root_step, field["poly"])
    points = [*(twins.field_power(b, j, field["poly"]) for j in range(n - 1)), 0]
    for word, t in itertools.product(code.generator_matrix, range(first_root, first_root + n - k)):
        powers = [twins.field_power(point, t, field["poly"]) for point in points]
        terms = [twins.field_product(power, element, field["poly"]) for power in powers for element in basis]
        if reduce(xor, np.compress(word, terms).tolist(), 0):
            return False
    return code.dimension == k * m


def is_true_of_one_code(stated, code):
    """Decide by brute force, and by rsaut's own matrix of an image."""
    if distance := stated.get("distance"):
        weights = sorted(map(sum, words_of(code.generator_matrix)))[1:]
        within = distance["lower"] <= weights[0] <= distance["upper"]
        if not within or distance.get("count") not in (None, weights.count(distance["upper"])):
            return False
    if "parity_bit" in stated:
        if (code.generator_matrix.sum(axis=1) % 2).any():
            return False
        code = code.puncture([-1])
    if "cyclic" in stated and not is_that_cyclic_code(code, **stated["cyclic"]):
        return False
    return "reed_solomon" not in stated or is_that_image(code, **stated["reed_solomon"])


def is_true(certificate):
    """Decide the claim without the checker. The order comes from the search or from brute force, and from SymPy."""
    length, generators = certificate["length"], certificate["generators"]
    stated = [certificate, *certificate.get("other_codes", [])]
    codes = [code_of(each, length) for each in stated]
    if not all(map(is_true_of_one_code, stated, codes)):
        return False
    generated = PermutationGroup([Permutation(each) for each in generators] or [Permutation(0)]).order()
    if certificate.keys() & {"other_codes", "colours", "blocks"}:
        group = by_brute_force(codes, certificate.get("colours", [0] * length), certificate.get("blocks", []))
        return all(each in group for each in generators) and len(group) == generated == certificate["order"]
    kept = all(not twins.syndromes(codes[0], codes[0].generator_matrix[:, each]).any() for each in generators)
    return kept and true_order(codes[0]) == generated == certificate["order"]


def by_brute_force(codes, colours, block_families):
    found = np.array(list(itertools.permutations(range(len(colours)))))
    found = found[(np.array(colours)[found] == colours).all(axis=1)]
    for code in codes:
        found = found[~(code.generator_matrix[:, found] @ code.parity_check_matrix.T % 2).any(axis=(0, 2))]
    for family in block_families:
        found = found[[sorted(np.sort(each[block]).tolist() for block in family) == sorted(family) for each in found]]
    return found.tolist()


def places(value, chance, path=()):
    """Yield the path of every field, but of only two items in a long list."""
    yield path
    if isinstance(value, dict | list):
        keys = list(value if isinstance(value, dict) else range(len(value)))
        for key in chance.sample(keys, 2) if isinstance(value, list) and len(keys) > 12 else keys:
            yield from places(value[key], chance, (*path, key))


def changes(value, chance):
    yield from chance.sample(ODD_VALUES, 3)
    if isinstance(value, int):
        yield from (value + 1, value - 1, 2 * value, value // 2)
    elif isinstance(value, str):
        place = chance.randrange(len(value))
        yield value[:place] + "10"[value[place] == "1"] + value[place + 1 :]
        yield value[1:]
        yield from check.KINDS if value in check.KINDS else ()
    elif isinstance(value, dict):
        yield from ({key: each for key, each in value.items() if key != dropped} for dropped in value)
        yield from ({**value, "number": 1}, {**value, "name": "CCSDS"})
    elif value:
        some = chance.sample(range(len(value)), min(len(value), 6))
        yield from (value[:i] + value[i + 1 :] for i in some)
        yield [*value, value[0]]
        for i, j in itertools.pairwise(some):
            yield [value[{i: j, j: i}.get(place, place)] for place in range(len(value))]


def replaced(value, path, new):
    if not path:
        return new
    value = copy.copy(value)
    value[path[0]] = replaced(value[path[0]], path[1:], new)
    return value


@pytest.mark.parametrize("name", [*CODES, *WITH_DISTANCE])
def test_no_change_to_any_field_gets_a_false_claim_accepted(name):
    certificate, chance, verdicts = json.loads(original(name)), random.Random(name), []
    assert verdict(certificate) is None
    assert is_true(certificate)
    unchanged = [] if name in (*CODES, "system") else [("proof",), ("generators",)]  # The other cases cover these.
    for path in [path for path in places(certificate, chance) if path[:1] not in unchanged]:
        value = certificate
        for key in path:
            value = value[key]
        for new in changes(value, chance):
            changed = replaced(certificate, path, new)
            verdicts.append(type(refusal := verdict(changed)))
            assert refusal or claim(changed) == claim(certificate) or is_true(changed), (path, new)
    assert verdicts.count(check.Malformed) > 100
    assert verdicts.count(check.Refused) > 20


@pytest.mark.parametrize("name", CODES)
def test_a_subgroup_is_not_passed_off_as_the_group(name):
    certificate, tried = json.loads(original(name)), 0
    everything = certificate["generators"]
    for kept in itertools.chain.from_iterable(itertools.combinations(everything, size) for size in range(3)):
        order = PermutationGroup([Permutation(each) for each in kept] or [Permutation(0)]).order()
        if order < certificate["order"]:
            tried += 1
            # Neither the missing automorphisms as pruning, nor having no words at all, may hide them.
            for change in ({}, {"pruning": everything}, {"classes": []}, {"base": []}):
                proof = certificate["proof"] | change
                assert verdict(certificate | {"order": int(order), "generators": kept, "proof": proof})
    assert tried or certificate["order"] == 1


def test_the_papers_subgroup_is_refuted_by_an_automorphism_outside_it():
    certificate, paper = json.loads(original("words")), rsaut.automorphism_group(twins.image(3), "paper")
    refusal = verdict(certificate | {"order": 126, "generators": [list(each) for each in paper]})
    assert "an automorphism that the proof leaves out" in str(refusal)


def with_true_counts(certificate):
    """Do the forger's best: state for each class the count that the checker will find, or leave it out."""
    classes = []
    for each in certificate["proof"]["classes"]:
        alone = replaced(certificate, ["proof", "classes"], [each | {"count": 10**5}])
        if count := int(str(verdict(alone)).split(" has ")[1].split()[0]):
            classes.append(each | {"count": count})
    return replaced(certificate, ["proof", "classes"], classes)


@pytest.mark.parametrize("name", ["words", "products and blocks"])
def test_the_same_proof_fails_for_a_more_symmetric_code_that_the_generators_keep(name):
    certificate, code = json.loads(original(name)), CODES[name][0]
    larger = rsaut.BinaryImage(code.n, code.n - 1)
    assert rsaut.automorphism_group(larger).order > certificate["order"]
    certificate["checks"] = ["".join(map(str, row)) for row in larger.parity_check_matrix]
    assert "not the size of RS" in str(verdict(certificate))
    del certificate["reed_solomon"]
    assert "words of weight" in str(verdict(certificate))
    certificate = with_true_counts(certificate)
    assert "still have one colour" in str(verdict(certificate))
    certificate["proof"]["base"] += [p for p in range(code.length) if p not in certificate["proof"]["base"]]
    assert "an automorphism that the proof leaves out" in str(verdict(certificate))


def test_a_class_that_lacks_one_orbit_of_words_is_noticed():
    """Without one orbit of the shift, the words of weight 4 would have far fewer symmetries."""
    code = rsaut.BinaryImage(7, 5)
    certificate = json.loads(certificate_of(rsaut.automorphism_group(code)).content)
    shift, words = rsaut.CompactPermutation.shift(3), rsaut.light_words(code, 4)
    orbit = {tuple((shift**power).apply(words[0])) for power in range(7)}
    steps = [{"make": "code", "of": []}, {"make": "words", "of": [0]}]
    whole = {"step": 1, "weight": 4, "count": len(words)}
    assert verdict(certificate | {"proof": certificate["proof"] | {"steps": steps, "classes": [whole]}}) is None
    proof = certificate["proof"] | {"steps": steps, "classes": [whole | {"count": len(words) - len(orbit)}]}
    for forged in ({}, {"order": 7, "generators": [list(shift)]}):
        assert "more words of weight 4" in str(verdict(certificate | forged | {"proof": proof}))


@pytest.mark.parametrize("change", [{"poly": 0x19}, {"basis": [1, 0, 2, 3]}, {"first_root": 1}, {"generator": 9}])
def test_the_parameters_of_another_image_of_the_same_size_are_refused(change):
    certificate = json.loads(original("products and blocks"))
    assert "does not belong" in str(verdict(certificate | {"reed_solomon": certificate["reed_solomon"] | change}))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda text: b"", "not valid JSON"),
        (lambda text: text[:-20], "not valid JSON"),
        (lambda text: b"\xff" + text, "not valid JSON"),
        (lambda text: b"[" * 10**6, "not valid JSON"),
        (lambda text: text + b" " * check.MAX_BYTES, "too large"),
        (lambda text: text.replace(b"1008", b"9" * 10**6), "too long"),
        (lambda text: text.replace(b"1008", b"NaN"), "order must be"),
        (lambda text: text.replace(b'"length"', b'"order": 7, "length"'), "twice"),
        (lambda text: text.replace(b'"version": 2', b'"version": 3'), "only versions 1 and 2"),
        (lambda text: text.replace(b'"length": 21', b'"length": 1000000000'), "length: expected"),
        (lambda text: text.replace(b'"count": 21', b'"count": 1000000000'), "too heavy"),
    ],
)
def test_a_malformed_or_oversized_certificate_is_refused_before_any_work(make, cause):
    work = check.Work()
    with pytest.raises((check.Malformed, check.TooHeavy), match=cause):
        check.check(check.parse(make(original("words"))), work)
    assert work.done == 0


@pytest.mark.parametrize(
    "step",
    [
        {"make": "words", "of": [0]},
        {"make": "projections", "of": [2], "number": 2},
        {"make": "words_within", "of": [0, 1], "number": 100},
    ],
)
def test_a_long_enumeration_is_refused_before_it_starts(step):
    half = np.random.default_rng(0).integers(0, 2, (60, 100))
    checks = np.hstack([half, half])
    steps = [{"make": "code", "of": []}, {"make": "equal_columns", "of": [0]}, {"make": "dual", "of": [0]}, step]
    proof = {"steps": steps, "classes": [{"step": 3, "weight": 60, "count": 1}], "base": [], "pruning": []}
    certificate = {"format": check.FORMAT, "version": 1, "length": 200, "order": 1, "generators": [], "proof": proof}
    work = check.Work()
    with pytest.raises(check.TooHeavy, match="step 3"):
        check.check(certificate | {"checks": ["".join(map(str, row)) for row in checks]}, work)
    assert work.done < work.limit / 1000


@pytest.mark.parametrize("seed", range(40))
def test_of_a_system_only_the_whole_group_is_accepted(seed):
    """The proof has no words and fixes every position, so that the leaves and the colours decide alone."""
    chance = np.random.default_rng(seed)
    n = int(chance.integers(3, 7))
    codes = [rsaut.BinaryCode(chance.random((chance.integers(1, 3), n)) < 0.7) for _ in range(chance.integers(1, 4))]
    colours = (chance.random(n) < chance.choice([0, 0.3])).astype(int).tolist()
    subsets = [list(each) for size in (2, 3) for each in itertools.combinations(range(n), size)]
    blocks = [[subsets[i] for i in chance.choice(len(subsets), 2, replace=False)] for _ in range(chance.integers(3))]
    first, *others = ({"checks": ["".join(map(str, row)) for row in code.parity_check_matrix]} for code in codes)
    proof = {"steps": [], "classes": [], "base": list(range(n)), "pruning": []}
    stated = {"format": check.FORMAT, "version": 2, "length": n, **first, "proof": proof}
    stated |= {"other_codes": others, "colours": colours, "blocks": blocks}
    group = by_brute_force(codes, colours, blocks)
    fewer_duties = [(codes[1:], colours, blocks), (codes[:-1], colours, blocks), (codes, [0] * n, blocks)]
    offers = [group, group[:1], [each for each in group if each[0] == 0], by_brute_force(codes, colours, blocks[1:])]
    for offer in offers + [by_brute_force(*each) for each in fewer_duties]:
        assert (verdict(stated | {"order": len(offer), "generators": offer}) is None) == (offer == group)
    assert "no unknown ones" in str(verdict(stated | {"version": 1, "order": len(group), "generators": group}))
