"""Blocks of positions that a code singles out, and the codes that a proof builds from them."""

import math
from collections.abc import Iterable
from itertools import combinations
from typing import Any

import numpy as np

from ...runtime.errors import InputError, LimitError, whole_number
from ..bits import Array, as_keys, null_space, pack, row_reduce
from .code import BinaryCode, require_code

MAX_UNIONS = 100_000


def blocks_of(code: BinaryCode, kind: str = "equal columns") -> list[list[int]]:
    """Split the positions into blocks that every automorphism of a code permutes.

    Parameters
    ----------
    code : BinaryCode
        The code that singles out the blocks.
    kind : {"equal columns", "direct summands"}
        With "equal columns", two positions share a block if every codeword has the same bit at both. With
        "direct summands", the blocks are the smallest on which the code is a direct sum.

    Returns
    -------
    list of list of int
        The positions of each block, in rising order.

    Raises
    ------
    InputError
        If the kind is unknown.

    Examples
    --------
    >>> from rsaut import codes
    >>> codes.blocks_of(codes.direct_sum(codes.hamming(3), codes.hamming(2)), "direct summands")
    [[0, 1, 2, 3, 4, 5, 6], [7, 8, 9]]
    """
    require_code(code)
    if kind == "equal columns":
        labels = np.unique(as_keys(pack(code.generator_matrix.T)), return_inverse=True)[1]
    elif kind == "direct summands":
        labels = np.arange(code.length)
        for word in code.systematic_basis():  # It alone has its information bit, so it lies within one summand.
            joined = labels[word == 1]
            labels[np.isin(labels, joined)] = joined[0]
    else:
        raise InputError(f"blocks are 'equal columns' or 'direct summands', not {kind!r}")
    return sorted(np.flatnonzero(labels == label).tolist() for label in np.unique(labels))


def span_of_blocks(blocks: Iterable[Iterable[int]]) -> BinaryCode:
    """Return the code of the words that are constant on each block. A group's `reason` calls it B.

    Parameters
    ----------
    blocks : iterable of iterable of int
        The positions of each block, as `blocks_of` gives them.

    Returns
    -------
    BinaryCode
        Its dimension is the number of blocks.

    Raises
    ------
    InputError
        Unless the blocks hold each position once, counting from 0.

    Examples
    --------
    >>> from rsaut import codes
    >>> codes.span_of_blocks([[0, 1], [2, 3, 4]]).generator_matrix.tolist()
    [[1, 1, 0, 0, 0], [0, 0, 1, 1, 1]]
    """
    return BinaryCode.from_generator(_indicators(blocks), encoder="last")


def within_blocks(code: BinaryCode, blocks: Iterable[Iterable[int]], w: int) -> BinaryCode:
    """Return the span of the codewords that are zero outside some w blocks. A group's `reason` calls it X_w.

    Parameters
    ----------
    code : BinaryCode
        The code X.
    blocks : iterable of iterable of int
        The positions of each block, as `blocks_of` gives them.
    w : int
        The most blocks that one word may meet.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        Unless the blocks hold each position of the code once.
    LimitError
        If there are more than 100000 ways to choose w blocks.

    Examples
    --------
    This rebuilds B^⊥∩(B∗D_3), which proves the group of RS(31,25). D is the dual code.

    >>> from rsaut import codes
    >>> C = BinaryImage(31, 25)
    >>> D = C.dual()
    >>> blocks = codes.blocks_of((codes.schur_product(D & C, D).dual() & D).dual(), "direct summands")
    >>> B = codes.span_of_blocks(blocks)
    >>> (B.dual() & codes.schur_product(B, codes.within_blocks(D, blocks, 3))).dimension
    25
    """
    require_code(code)
    indicators = _indicators(blocks)
    if indicators.shape[1] != code.length:
        raise InputError(f"the blocks hold {indicators.shape[1]} positions, but the code has {code.length}")
    w = min(whole_number("w", w, 1), len(indicators))
    if math.comb(len(indicators), w) > MAX_UNIONS:
        raise LimitError(f"there are more than {MAX_UNIONS} ways to take {w} of {len(indicators)} blocks; lower w")
    basis = np.zeros((0, code.length), np.uint8)
    for chosen in combinations(indicators, w):
        inside = np.any(chosen, axis=0)
        if len(short := null_space(code.parity_check_matrix[:, inside])):
            words = np.zeros((len(short), code.length), np.uint8)
            words[:, inside] = short
            basis = row_reduce(np.vstack([basis, words]))[0]
    return BinaryCode.from_generator(basis, encoder="last")


def _indicators(blocks: Any) -> Array:
    if not np.iterable(blocks) or not all(map(np.iterable, blocks := list(blocks))):
        raise InputError("blocks must be lists of positions, such as [[0, 1], [2, 3]]")
    listed = [[whole_number("a position", position) for position in block] for block in blocks]
    positions = sorted(position for block in listed for position in block)
    if not positions or positions != list(range(len(positions))):
        raise InputError("the blocks must hold each position once, counting from 0, as [[0, 1], [2, 3]] do")
    indicators = np.zeros((len(listed), len(positions)), np.uint8)
    for row, block in zip(indicators, listed, strict=True):
        row[block] = 1
    return indicators
