"""The partitions of the positions that an invariant code shows."""

from collections.abc import Iterator

import numpy as np

from ...algebra.bits import Array, as_keys, pack, row_reduce
from ...algebra.proof import Recipe
from .collection import WordSet


def partitions(rows: Array, recipe: Recipe) -> Iterator[tuple[Recipe, Array]]:
    """Label the positions by the equal columns, and by the direct summands, of the span of `rows`."""
    yield Recipe("equal_columns", (recipe,)), np.unique(as_keys(pack(rows.T)), return_inverse=True)[1]
    yield Recipe("summands", (recipe,)), np.unique(_summands(rows), return_inverse=True)[1]


def block_words(partition: Recipe, labels: Array) -> WordSet:
    """Return a word for each block of several positions."""
    shared = np.flatnonzero(np.bincount(labels) > 1)
    return WordSet(Recipe("block_words", (partition,)), pack(labels == shared[:, None]))


def _summands(rows: Array) -> Array:
    """Label the positions by the finest direct sum. Rows in echelon form each lie in one summand."""
    labels = np.arange(rows.shape[1])
    for row in row_reduce(rows)[0]:
        met = labels[row == 1]
        if (met != met[0]).any():
            labels[np.isin(labels, met)] = met[0]
    return labels
