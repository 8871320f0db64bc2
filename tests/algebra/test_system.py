import pickle
from itertools import permutations

import numpy as np
import pytest

from rsaut import BinaryCode, CodeSystem, InputError, Permutation, codes
from rsaut.algebra.bits import unpack
from rsaut.algebra.codes.system import as_system, joined

EVEN = BinaryCode([[1, 1, 1, 1]])


def kept(system):
    return {images for images in permutations(range(system.length)) if system.is_kept_by(Permutation(images))}


def test_colours_are_kept_and_blocks_are_permuted():
    assert len(kept(as_system(EVEN))) == 24
    assert len(kept(CodeSystem(EVEN, colours="aabb"))) == 4
    assert len(kept(CodeSystem(EVEN, blocks=[[0, 1], [3, 2]]))) == 8
    assert len(kept(CodeSystem(EVEN, blocks=[[0, 1], [1, 2]]))) == 2
    assert len(kept(as_system([BinaryCode([[1, 1, 0, 0]]), BinaryCode([[0, 0, 1, 1]])]))) == 4


def test_a_joined_system_keeps_each_list_of_blocks_apart():
    a, b = CodeSystem(EVEN, blocks=[[0, 1], [2, 3]]), CodeSystem(EVEN, blocks=[[0, 2], [1, 3]])
    assert kept(joined(a, b)) == kept(a) & kept(b) != kept(CodeSystem(EVEN, blocks=a.blocks + b.blocks))
    a, b = CodeSystem(EVEN, colours="aaab"), CodeSystem(EVEN, colours=[5, 0, 0, 0])
    assert kept(joined(a, b)) == kept(a) & kept(b)


def test_colours_and_blocks_move_with_their_positions():
    system = CodeSystem(EVEN, np.array([7, 7, 3, 9]), [{0, 1}]).permuted([1, 2, 3, 0])
    assert (system.colours, system.colour_numbers.tolist()) == ((9, 7, 7, 3), [2, 1, 1, 0])
    assert unpack(system.block_families[0], 4).tolist() == [[0, 1, 1, 0]]
    assert pickle.loads(pickle.dumps(system)) == system != CodeSystem(EVEN, system.colours)


def test_evident_symmetries_keep_the_whole_system():
    hamming = codes.hamming(3)
    assert set(as_system(hamming).evident_symmetries) == set(hamming.evident_symmetries)
    assert {each(0) for each in CodeSystem(hamming, "abbbbbb").evident_symmetries} == {0}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([],), "at least one code"),
        (([EVEN, codes.hamming(3)],), "one length"),
        (([CodeSystem(EVEN)],), "not of other systems"),
        ((EVEN, [0, 1]), "each of the 4 positions"),
        ((EVEN, [[0, 1], [2, 3]]), "all integers or all strings"),
        ((EVEN, [0, 0, "a", "a"]), "all integers or all strings"),
        ((EVEN, {0: 1, 1: 1, 2: 1, 3: 0}), "not a dict"),
        ((EVEN, None, [0, 0, 1, 1]), "lists of positions"),
        ((EVEN, None, [[1, 2], [3, 4]]), "from 0 to 3"),
        ((EVEN, None, [[1, 1, 0, 0]]), "each once"),
        ((EVEN, None, [[0, 1], [1, 0]]), "stands twice"),
    ],
)
def test_a_bad_system_is_refused_with_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        CodeSystem(*arguments)
