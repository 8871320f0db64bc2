"""Chooses the paths of an ensemble: automorphisms under which a decoder decides in different ways."""

import random
import zlib
from collections.abc import Iterable, Iterator

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.families.kronecker import polar
from ..decoder import Decoder
from ..propagation.adaptive import AdaptiveBeliefPropagation
from ..reliability.box_and_match import BoxAndMatch
from ..reliability.ordered_statistics import MaximumLikelihood, OrderedStatistics
from ..soft.posterior import MaximumAPosteriori

_SYMMETRIC = MaximumLikelihood, OrderedStatistics, BoxAndMatch, MaximumAPosteriori, AdaptiveBeliefPropagation
"""These look at the code and the sizes of the LLRs, not at the order of the positions. Testing them can take long."""
_TEST_WORDS = 128
"""More words tell apart paths that differ more rarely, and so add less. Each costs a decoding for each path tried."""
_DEVIATIONS = np.geomspace(0.2, 2.5, _TEST_WORDS)
"""From noise that leaves every bit right to noise that is too much for a code of rate 1/8."""
_ROUNDS = 5
"""How often, on average, each elementary map is a factor between two draws. More make the draws more independent."""
_CHOICE = 3
"""How many random paths are tested for each one kept. More take longer, and leave fewer paths that are nearly alike."""
_PATIENCE = 10
"""The draws end after this many repeats in a row for each path found. A last new path is then missed once in 1000."""


def affine_maps(is_frozen: Array, seed: int) -> Iterator[Array]:
    """Yield random affine maps of a Reed-Muller or polar code, as products of the elementary ones that keep it.

    A walk needs no stabiliser chain, which would take seconds at 1024 bits and minutes at 4096.
    """
    images, source = np.arange(len(is_frozen)), random.Random(seed)
    moves = [images, *(each.images for each in polar(len(images), frozen=is_frozen).evident_symmetries)]
    while True:
        for move in source.choices(moves, k=_ROUNDS * len(moves)):
            images = move[images]
        yield images


def distinct_paths(decoder: Decoder, drawn: Iterable[Array], count: int, *, at_random: bool) -> Array:
    """Return the identity and some of the `drawn` images, `count` in all at most, of which no two decide alike.

    A list gives its first ones. Of random draws, those are kept that differ most.
    """
    identity = np.arange(decoder.code.length)
    if count == 1 or type(decoder) in _SYMMETRIC:
        return identity[None]
    llr, repeats, wanted = _hard_words(decoder), 0, _CHOICE * count if at_random else count
    paths = {_outcomes(decoder, llr, identity): identity}
    for images in drawn:
        outcomes = _outcomes(decoder, llr, images)
        repeats = repeats + 1 if outcomes in paths else 0
        paths.setdefault(outcomes, images)
        if len(paths) == wanted or (at_random and repeats == _PATIENCE * len(paths)):
            break
    return np.array(list(paths.values()))[_far_apart(np.array(list(paths)), count)]


def _far_apart(outcomes: Array, count: int) -> list[int]:
    """Choose row 0, and then always the row that differs most from the nearest one chosen. Keep their order."""
    chosen, distances = [0], np.full(len(outcomes), _TEST_WORDS)
    while len(chosen) < min(count, len(outcomes)):
        distances = np.minimum(distances, (outcomes != outcomes[chosen[-1]]).sum(axis=1))
        chosen.append(int(distances.argmax()))
    return sorted(chosen)


def _hard_words(decoder: Decoder) -> Array:
    """Return seeded words with as much noise as makes the decoder fail about half the time. There paths differ most."""
    code, source = decoder.code, np.random.default_rng(0)
    sent = code.completed(source.integers(0, 2, (_TEST_WORDS, code.dimension), np.uint8))

    def received(deviation: Array) -> Array:
        signal = 1.0 - 2.0 * sent + deviation * source.standard_normal(sent.shape)
        return (2 * signal / deviation**2).astype(np.float32)

    right = (decoder.decode(received(_DEVIATIONS[:, None])).bits == sent).all(axis=1)
    return received(_DEVIATIONS[min(int(right.sum()), _TEST_WORDS - 1)])


def _outcomes(decoder: Decoder, llr: Array, images: Array) -> tuple[int, ...]:
    """Hash the codeword that a path finds for each word. Where it finds none, its result may hang on rounding."""
    result = decoder.decode(llr.take(np.argsort(images), axis=1))
    found = zip(result.bits.take(images, axis=1), result.valid, strict=True)
    return tuple(zlib.crc32(bits.tobytes()) if valid else -1 for bits, valid in found)
