"""Bases of GF(2^m) over GF(2), written as exponents of α."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...runtime.errors import InputError, whole_number
from ..bits import Array, independent, span
from .field import Field, X
from .spelling import is_galois_element, require_field

CCSDS_POLYNOMIAL = 0x187
"""The field polynomial of the CCSDS standard."""
LARGEST_M_WITH_SELF_DUAL_LIST = 8
"""Up to here all self-dual bases are listed. Past it they are drawn, as the list would take too much memory."""
KINDS = ("normal", "self-dual")
"""The kinds of bases that can be drawn and counted."""
_FORMS = "use polynomial, dual, normal, normal:9, self-dual, ccsds, or exponents of α such as 0,1,2,12"


def resolve_basis(field: Field, basis: str | Sequence[int]) -> tuple[int, ...]:
    """Return the exponents of a named or listed basis, after checking that it is one."""
    if not np.iterable(basis):
        raise InputError(f"unknown basis {basis!r}; {_FORMS}")
    listed = _named(field, basis) if isinstance(basis, str) else _exponents(field, list(basis))
    exponents = tuple(whole_number("an exponent in the basis", exponent) % field.n for exponent in listed)
    if len(exponents) != field.m:
        raise InputError(f"a basis of GF(2^{field.m}) has {field.m} elements, not {len(exponents)}")
    for count in range(2, field.m + 1):
        if not independent(field.power(exponents[:count])):
            raise InputError(
                f"the basis elements are linearly dependent: α^{exponents[count - 1]} is a sum of "
                f"earlier ones in {','.join(map(str, exponents))}; choose another basis"
            )
    return exponents


def kind_of_bases(name: Any) -> str | None:
    """Return one of `KINDS`, or None for all bases."""
    if name is None or (kind := _spelled(str(name))) in ("all", "any"):
        return None
    if kind not in KINDS:
        raise InputError(f"unknown kind of bases {name!r}; use {' or '.join(KINDS)}, or leave it out for all bases")
    return kind


def normal_bases(field: Field) -> Array:
    """Return every normal basis once, one a row, by the least exponent in it."""
    conjugates = np.outer(np.arange(field.n), 1 << np.arange(field.m)) % field.n
    conjugates = conjugates[conjugates[:, 0] == conjugates.min(axis=1)]
    return conjugates[independent(field.power(conjugates))]


def self_dual_basis(field: Field, choose: Callable[[list[int]], int] = min) -> list[int]:
    """Return the self-dual basis whose elements `choose` picks in turn. By default its exponents are the least."""
    basis: list[int] = []
    for _ in range(field.m):
        basis.append(choose(_self_dual_choices(field, basis).tolist()))
    return sorted(basis)


def self_dual_bases(field: Field) -> Array:
    """Return every self-dual basis once, one a row, with rising exponents. Past m = 8 they are too many."""
    exponents = np.flatnonzero(field.traces)
    may_follow = np.triu(field.traces[np.add.outer(exponents, exponents) % field.n] == 0)
    bases, choices = exponents[:, None], may_follow
    for missing in range(field.m - 1, 0, -1):
        hopeful = choices.sum(axis=1) >= missing
        bases, choices = bases[hopeful], choices[hopeful]
        row, chosen = np.nonzero(choices)
        bases, choices = np.column_stack([bases[row], exponents[chosen]]), choices[row] & may_follow[chosen]
    return bases


def dual_basis(field: Field, exponents: Sequence[int]) -> list[int]:
    """Return the basis δ with Tr(γ_i·δ_j) = 1 exactly when i = j."""
    weights = 1 << np.arange(field.m)
    pairings = field.traces[np.add.outer(field.polynomial_basis, exponents) % field.n] @ weights
    return field.log[np.argsort(span(pairings))[weights]].tolist()


def _self_dual_choices(field: Field, earlier: Sequence[int]) -> Array:
    """Return the exponents of the elements that can follow the first elements of a self-dual basis.

    Such a basis has Tr(γ_i·γ_j) = 1 exactly when i = j, and its elements add up to 1. So an element that makes
    the sum 1 can only be the last. Any other of trace 1 that is orthogonal to the earlier ones leads to a basis.
    """
    exponents = np.flatnonzero(field.traces)
    for exponent in earlier:
        exponents = exponents[field.traces[(exponents + exponent) % field.n] == 0]
    if len(earlier) == field.m - 1:
        return exponents
    return exponents[field.power(exponents) != np.bitwise_xor.reduce(field.power([0, *earlier]))]


def _exponents(field: Field, listed: list[Any]) -> list[Any]:
    """Take integers as exponents, and galois elements as the elements that they are."""
    if any(hasattr(each, "coeffs") for each in listed):
        raise InputError("a basis lists exponents of α or galois field elements, not polynomials")
    if not any(map(is_galois_element, listed)):
        return listed
    for each in listed:
        if not is_galois_element(each):
            raise InputError(f"the basis mixes galois elements with {each!r}, which could be an exponent or an element")
        require_field("the basis", each, field.poly)
        if each.ndim or not each:
            raise InputError(f"a basis is a flat list of non-zero elements, but it holds {each.tolist()}")
    return [field.log[int(each)] for each in listed]


def _spelled(name: str) -> str:
    return re.sub("self[_ ]?dual", "self-dual", name.strip().lower())


def _named(field: Field, name: str) -> Sequence[int]:
    text = _spelled(name)
    if text == "polynomial":
        return field.polynomial_basis
    if text == "dual":
        return dual_basis(field, field.polynomial_basis)
    if text == "ccsds":
        if (field.poly, field.generator) != (CCSDS_POLYNOMIAL, X):
            raise InputError(
                f"the basis ccsds belongs to the polynomial {CCSDS_POLYNOMIAL:#x} with α = x; "
                "give that polynomial, or name the standard: ccsds or ccsds-e8"
            )
        # It is dual to the powers of α^117, and its first element is the highest bit of a byte.
        return dual_basis(field, [117 * j for j in range(8)])[::-1]
    if text == "self-dual":
        return self_dual_basis(field)
    if text == "normal":
        return normal_bases(field)[0].tolist()
    try:
        if text.startswith("normal:"):
            return [int(text.removeprefix("normal:")) << i for i in range(field.m)]
        return [int(part) for part in text.split(",")]
    except ValueError:
        raise InputError(f"unknown basis {name!r}; {_FORMS}") from None
