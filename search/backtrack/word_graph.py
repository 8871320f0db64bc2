"""The coloured graph of positions and words, with or without a code that its symmetries must keep too."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...algebra.bits import Array, as_keys, distinct, pack, unpack, weights_of
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.subspace import Subspace
from ...algebra.groups.algorithms.generated import parts
from ...algebra.groups.permutation import Permutation

_LARGEST_SECOND_SIDE = 256
_BITS_AT_ONCE = 2**24


class WordGraph:
    """Each class of packed words has a colour. Positions that can be swapped freely are twins, and share a vertex.

    Without a code, twins are the positions that no word tells apart. With one, they have equal columns in its
    generator matrix or in its checks, and `columns` holds each vertex's column in these matrices.
    """

    def __init__(self, length: int, classes: Sequence[Array], code: BinaryCode | None = None) -> None:
        self.classes, self.code = list(classes), code
        self.twins = parts(_twins_in_words(length, classes) if code is None else _twins_in_code(code))
        self.firsts = np.array([members[0] for members in self.twins])
        self.sizes = np.array([len(members) for members in self.twins])
        self._positions = np.concatenate(self.twins)
        self.vertex = np.empty(length, int)
        self.vertex[self._positions] = np.repeat(np.arange(len(self.twins)), self.sizes)
        self.word_colours = np.repeat(np.arange(len(classes)), [len(words) for words in classes])
        self.incidence = self._incidence()
        self.columns = [] if code is None else [self._shared(columns) for columns in _columns(code)]

    def move(self, permutation: Permutation) -> Array:
        """Return what a symmetry does to the vertices."""
        return self.vertex[permutation.images[self.firsts]]

    def lift(self, move: Array, target: "WordGraph") -> Permutation:
        """Return a permutation of the positions that takes each vertex v to the vertex `move[v]` of `target`."""
        images = np.empty_like(self.vertex)
        images[self._positions] = np.argsort(np.argsort(move)[target.vertex], kind="stable")
        return Permutation.unchecked(images)

    def _incidence(self) -> Any:
        """Count the ones of each word at each vertex, or its zeros where those are fewer."""
        from scipy.sparse import csr_array

        length, ends, vertices = len(self.vertex), [np.zeros(1, np.int64)], [np.zeros(0, np.int32)]
        vertex, step = self.vertex.astype(np.int32), max(1, _BITS_AT_ONCE // length)
        for words in self.classes:
            for start in range(0, len(words), step):
                block = words[start : start + step]
                weights, bits = weights_of(block), unpack(block, length)
                bits[2 * weights > length] ^= 1
                ends.append(np.minimum(weights, length - weights))
                vertices.append(vertex[np.flatnonzero(bits.view(bool)) % length])
        indices, shape = np.concatenate(vertices), (len(self.word_colours), len(self.twins))
        starts = np.cumsum(np.concatenate(ends), dtype=np.int32)
        matrix = csr_array((np.ones(len(indices), np.uint64), indices, starts), shape)
        if len(self.twins) < length:
            matrix.sum_duplicates()
        return matrix

    def _shared(self, columns: Array) -> Array:
        """Return the column that the twins of each vertex share, or zero where they differ."""
        shared = columns[self.firsts]
        shared[self.vertex[(columns != shared[self.vertex]).any(axis=1)]] = 0
        return shared


def edge_count(words: Array, length: int) -> int:
    """Return how many edges these packed words add to a graph."""
    weights = weights_of(words)
    return int(np.minimum(weights, length - weights).sum()) + len(words)


def membership_steps(code: BinaryCode) -> int:
    """Return about what it costs to test a permutation on the code."""
    return (2 + code.redundancy // 8) * (30_000 + 3 * code.reduced_columns.size)


def is_kept(words: Array, images: Array) -> bool:
    """Tell whether a permutation keeps a set of words, given as rows of bits."""
    return np.array_equal(distinct(pack(words)), distinct(pack(words.take(images, axis=1))))


def _labels(columns: Array) -> Array:
    return np.unique(as_keys(columns), return_inverse=True)[1]


def _twins_in_words(length: int, classes: Sequence[Array]) -> Array:
    labels, step = np.zeros(length, int), max(1, _BITS_AT_ONCE // length)
    for words in classes:
        for start in range(0, len(words), step):
            if labels.max() < length - 1:
                columns = pack(unpack(words[start : start + step], length).T)
                labels = _labels(np.column_stack([labels.astype(np.uint64), columns]))
    return labels


def _twins_in_code(code: BinaryCode) -> Array:
    """Join equal columns of the checks, and those of the generator matrix, which need not be built for that."""
    in_checks, in_generator = _labels(code.reduced_columns), np.arange(code.length)
    rows = unpack(code.reduced_columns[code.information_set], code.redundancy).T
    in_generator[code.pivots] = code.length + _labels(pack(rows))
    for row in np.flatnonzero(rows.sum(axis=1) == 1):
        in_generator[code.pivots[row]] = code.information_set[rows[row].argmax()]
    return np.where(np.bincount(in_checks)[in_checks] > 1, 2 * code.length + in_checks, in_generator)


def _columns(code: BinaryCode) -> list[Array]:
    """Return the packed columns of the code's smaller side, and of the other if that is small too."""
    if max(code.dimension, code.redundancy) <= _LARGEST_SECOND_SIDE:
        return [code.reduced_columns, pack(code.generator_matrix.T)]
    return [pack(Subspace.of(code).rows.T)]
