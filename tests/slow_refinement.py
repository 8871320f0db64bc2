"""The slow twin of the engine's refinement, in numpy and without hashes."""

import numpy as np

from rsaut.algebra.bits import row_reduce


def renumbered(*columns):
    """Number the distinct rows of the columns."""
    return np.unique(np.column_stack(columns), axis=0, return_inverse=True)[1].ravel()


def by_words(colours, words, word_colours):
    """Colour each word by how many ones it has in each cell, and each position by how many such words hold it."""
    in_cells = words @ (colours[:, None] == np.unique(colours)).astype(int)
    kinds = renumbered(word_colours, in_cells)
    return renumbered(colours, words.T @ (kinds[:, None] == np.unique(kinds)).astype(int))


def by_columns(colours, rows):
    """Tell apart the columns that are sums of the columns of positions that are alone in their cells."""
    alone = np.flatnonzero(np.bincount(colours)[colours] == 1)
    rank = len(row_reduce(rows[:, alone])[1]) if len(alone) else 0
    inside = [len(row_reduce(rows[:, [*alone, position]])[1]) == rank for position in range(len(colours))]
    return renumbered(colours, (rows * inside).T)


def refined(words, word_colours, matrices, fixed):
    """Return the colours once these positions are fixed and no rule splits a cell."""
    colours = np.zeros(words.shape[1], int)
    colours[fixed] = 1 + np.arange(len(fixed))
    while True:
        count = len(set(colours))
        colours = by_words(colours, words.astype(int), word_colours)
        for rows in matrices:
            colours = by_columns(colours, rows)
        if len(set(colours)) == count:
            return colours


def cells(colours):
    return {frozenset(np.flatnonzero(colours == colour).tolist()) for colour in set(colours.tolist())}
