from itertools import permutations, product

import numpy as np
import pytest

import rsaut
from rsaut.search.paper.algorithm import paper_search
from rsaut.search.paper.projective import projective_search

import twins


def constants(code):
    return np.array([[entry or 0 for entry in row] for row in rsaut.derive(code).b])


@pytest.mark.parametrize("search", [paper_search, projective_search])
def test_a_search_finds_what_trying_every_triple_finds(search):
    code = twins.image(3)
    triples = product(permutations(range(3)), product([0], range(7), range(7)), range(3))
    candidates = (rsaut.CompactPermutation(*triple) for triple in triples)
    expected = {p for p in candidates if not twins.syndromes(code, p.apply(code.generator_matrix)).any()}
    assert set(search(constants(code))) == expected


@pytest.mark.parametrize("method", ["paper", "projective"])
@pytest.mark.parametrize(
    ("m", "basis", "order"),
    [
        (3, "polynomial", 126),
        (4, "polynomial", 120),
        (5, "polynomial", 124),
        (6, "polynomial", 126),
        (7, "polynomial", 254),
        (8, "polynomial", 510),
        (4, "0,1,2,12", 720),
        (5, "normal", 155),
        (6, "49,15,11,14,25,55", 2268),
        (8, "normal:5", 2040),
        (8, "normal:9", 4080),
    ],
)
def test_both_searches_give_the_known_order_in_the_papers_form(m, basis, order, method):
    assert rsaut.automorphism_group(twins.image(m, basis=basis), method).order == order


@pytest.mark.parametrize("search", [paper_search, projective_search])
def test_the_constant_of_a_row_does_not_matter(search):
    b = constants(twins.image(5))
    assert search((b + np.array([[3], [1], [4], [1], [5]])) % 31) == search(b)


def test_the_papers_search_is_refused_at_m_12():
    with pytest.raises(rsaut.LimitError, match="projective"):
        rsaut.automorphism_group(twins.image(12), "paper")


def test_a_search_refuses_other_zeros():
    with pytest.raises(rsaut.InputError, match="'auto' or 'graph'"):
        rsaut.automorphism_group(twins.image(4, 2), "projective")
