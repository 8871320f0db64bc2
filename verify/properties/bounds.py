"""Claims on the bounds from above, light words and equivalence, for small codes on which the graph method is exact."""

from contextlib import suppress

import numpy as np

from ...algebra.bits import pack
from ...algebra.codes.code import BinaryCode
from ...algebra.groups.permutation import Permutation
from ...algebra.proof import CODE, Recipe
from ...runtime.budget import Budget
from ...runtime.errors import LimitError, VerificationError
from ...search.invariants.collection import WordSet
from ...search.schedule import FORCED
from ...search.state import SearchState
from ..distance import light_words, minimum_distance
from ..distribution import weight_distribution
from ..equivalence import equivalence
from ..pipeline import automorphism_group
from .subject import LOW_EFFORT, Subject, require

_LONGEST = 64


def _small_relative(subject: Subject, random: np.random.Generator) -> BinaryCode:
    """Return the code if its weights are quickly counted, and else the code of a random corner of its checks."""
    code = subject.code
    if code.length <= _LONGEST and min(code.dimension, code.redundancy) <= 16:
        return code
    checks = code.parity_check_matrix[random.permutation(len(code.parity_check_matrix))[:10]]
    return BinaryCode(checks[:, random.permutation(code.length)[:24]])


def _planted(random: np.random.Generator) -> tuple[BinaryCode, Permutation]:
    """Return a random code that a random permutation keeps, and that permutation."""
    cycle, count, fixed = int(random.integers(2, 8)), int(random.integers(2, 5)), int(random.integers(3))
    length = cycle * count + fixed
    images = np.append(
        np.roll(np.arange(cycle * count).reshape(count, cycle), 1, axis=1), range(length)[cycle * count :]
    )
    shuffle = Permutation(random.permutation(length))
    symmetry = shuffle.inverse() * Permutation(images.astype(int)) * shuffle
    seeds = random.integers(0, 2, (random.integers(1, count + 1), length))
    return BinaryCode(np.vstack([(symmetry**power).apply(seeds) for power in range(cycle)])), symmetry


def bounds_agree_with_graph(subject: Subject, random: np.random.Generator) -> None:
    """Force each bound, on the code and on one with a planted symmetry."""
    planted, symmetry = _planted(random)
    for code in (_small_relative(subject, random), planted):
        full = automorphism_group(code, "graph")
        for method in FORCED:
            with suppress(LimitError):
                order = automorphism_group(code, method, effort=LOW_EFFORT).order
                require(order == full.order, f"{method!r} gives {order} for {code}, and the graph {full.order}")
    require(symmetry in full, f"the group of {planted} lacks the planted {symmetry}")


def classes_are_whole(subject: Subject, random: np.random.Generator) -> None:
    """Count the light words against the weight distribution. Then take one away, which must be noticed."""
    planted, symmetry = _planted(random)
    for code in (_small_relative(subject, random), planted):
        if code.dimension == 0:
            return
        counts = weight_distribution(code)
        distance = next(weight for weight, count in enumerate(counts) if weight and count)
        require(int(minimum_distance(code)) == distance, f"the distance of {code} is not found to be {distance}")
        words = light_words(code, distance)
        require(len(words) == counts[distance], f"{code} has {counts[distance]} lightest words, not {len(words)}")
    moved = np.flatnonzero((symmetry.apply(words) != words).any(axis=1))
    if len(moved):
        short = WordSet(Recipe("words", (CODE,)), pack(np.delete(words, moved[0], axis=0)))
        state = SearchState(planted, None, 1)
        state.known = [symmetry]
        with suppress(VerificationError):
            list(state.invariants.refine(short, Budget.of(1, "the check")))
            raise AssertionError(f"an incomplete class of words of {planted} was accepted")


def shuffles_are_equivalent(subject: Subject, random: np.random.Generator) -> None:
    """Find the way back from a shuffled copy."""
    code = _small_relative(subject, random)
    shuffled = BinaryCode(code.parity_check_matrix[:, random.permutation(code.length)])
    found = equivalence(code, shuffled)
    require(found is not None, f"a shuffled copy of {code} is not found equivalent")
    require(found and shuffled.is_codeword(found.apply(code.generator_matrix)).all(), f"{found} is no equivalence")
