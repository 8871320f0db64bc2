"""New codes from two others. The sum and the intersection are the operators `+` and `&` of `BinaryCode`."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..bits import Array, row_reduce
from .code import BinaryCode, require_code, require_same_length
from .facts import Construction, Facts, derived, of_pair

_PRODUCTS_AT_ONCE = 1024


def direct_sum(a: BinaryCode, b: BinaryCode) -> BinaryCode:
    """Return the direct sum of two codes: the words (u | v).

    Parameters
    ----------
    a : BinaryCode
        The code of u.
    b : BinaryCode
        The code of v. It may have another length.

    Returns
    -------
    BinaryCode
        The lengths add up, and so do the dimensions.

    Examples
    --------
    >>> from rsaut import codes
    >>> both = codes.direct_sum(codes.hamming(3), codes.golay())
    >>> both.length, both.dimension
    (30, 16)
    """
    require_code(a)
    require_code(b)
    left = np.pad(a.parity_check_matrix, ((0, 0), (0, b.length)))
    right = np.pad(b.parity_check_matrix, ((0, 0), (a.length, 0)))
    distance = min(a.designed_distance, b.designed_distance)
    symmetries = partial(_on_two_parts, a.facts, b.facts, a.length, b.length)
    facts = derived(Construction("direct_sum", {"a": a, "b": b}), "{a} ⊕ {b}", distance, symmetries, None)
    return BinaryCode.with_facts(np.vstack([left, right]), facts)


def plotkin(a: BinaryCode, b: BinaryCode) -> BinaryCode:
    """Return Plotkin's construction on two codes: the words (u | u + v).

    Parameters
    ----------
    a : BinaryCode
        The code of u.
    b : BinaryCode
        The code of v.

    Returns
    -------
    BinaryCode
        It has twice the length, and the dimensions add up.

    Raises
    ------
    InputError
        If the lengths differ.

    Examples
    --------
    >>> from rsaut import codes
    >>> codes.plotkin(codes.reed_muller(1, 3), codes.reed_muller(0, 3)).has_same_words(codes.reed_muller(1, 4))
    True
    """
    require_same_length("Plotkin's construction", a, b)
    checks = np.vstack([np.pad(a.parity_check_matrix, ((0, 0), (0, a.length))), np.tile(b.parity_check_matrix, 2)])
    distance = min(2 * a.designed_distance, b.designed_distance)
    symmetries = partial(_on_two_parts, a.facts, b.facts, a.length, b.length)
    facts = derived(Construction("plotkin", {"a": a, "b": b}), "Plotkin({a}, {b})", distance, symmetries, None)
    return BinaryCode.with_facts(checks, facts)


def schur_product(a: BinaryCode, b: BinaryCode) -> BinaryCode:
    """Return a ∗ b, the span of the bitwise products of a word of each code.

    Parameters
    ----------
    a, b : BinaryCode
        Codes of one length.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If the lengths differ.

    Examples
    --------
    >>> from rsaut import codes
    >>> linear = codes.reed_muller(1, 4)
    >>> codes.schur_product(linear, linear).has_same_words(codes.reed_muller(2, 4))
    True
    """
    require_same_length("the Schur product", a, b)
    basis, step = np.zeros((0, a.length), np.uint8), 1 + _PRODUCTS_AT_ONCE // (1 + b.dimension)
    for start in range(0, a.dimension, step):
        products = a.generator_matrix[start : start + step, None] & b.generator_matrix
        basis = row_reduce(np.vstack([basis, products.reshape(-1, a.length)]))[0]
        if len(basis) == a.length:
            break
    checks = BinaryCode.from_generator(basis).parity_check_matrix
    return BinaryCode.with_facts(checks, of_pair("schur_product", "{a} ∗ {b}", a, b))


def _on_two_parts(first: Facts, second: Facts, split: int, rest: int) -> Iterator[Array]:
    """Move either part alone. If their lengths are equal, also move both alike, and swap them."""
    for images in first.symmetries():
        yield np.append(images, split + np.arange(rest))
    for images in second.symmetries():
        yield np.append(np.arange(split), split + images)
    if split == rest:
        for images in (*first.symmetries(), *second.symmetries()):
            yield np.append(images, split + images)
        yield np.roll(np.arange(2 * split), split)
