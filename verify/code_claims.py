"""What a certificate states of one code: which code it is, and its minimum distance. The checker confirms both."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from ..algebra.bits import row_reduce
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.facts import Locators
from ..algebra.codes.families.cyclic import field_with_roots, longest_run
from ..algebra.codes.families.extended_image import ExtendedImage
from ..algebra.codes.image import BinaryImage
from ..algebra.codes.subspace import Subspace
from ..algebra.rings import polynomials
from ..runtime.errors import LimitError
from . import check
from .distance import light_words, minimum_distance
from .group import VerifiedGroup

Claims = dict[str, Any]

_SHARE_OF_COUNT = 0.2
"""The count of lightest words is an extra, and gets this part of the work that the distance may take."""


def description(code: BinaryCode) -> Claims:
    """Return the keys that name a Reed-Solomon image or a cyclic code, with or without a parity bit, or else none."""
    if named := _as_image(code) or _as_cyclic(code):
        return named
    if code.length == 1 or not _is_even(code):
        return {}
    construction = code.facts.construction
    inner = construction.arguments["code"] if construction and construction.maker == "extend" else code.puncture([-1])
    named = _as_image(inner) or _as_cyclic(inner)
    return named | {"parity_bit": True} if named else {}


def _is_even(code: BinaryCode) -> bool:
    return Subspace.of(code).divisor > 1


def _as_image(code: BinaryCode) -> Claims:
    if not isinstance(code, BinaryImage | ExtendedImage):
        return {}
    assert code.facts.locators is not None
    return {"reed_solomon": {"n": code.n, "k": code.k, **_zeros(code.facts.locators), "basis": list(code.basis)}}


def _zeros(run: Locators) -> Claims:
    field = {"m": run.field.m, "poly": run.field.poly, "generator": run.field.generator}
    return field | {"first_root": run.first_root, "root_step": run.root_step}


def _as_cyclic(code: BinaryCode) -> Claims:
    """Read the generator polynomial from the matrix. That a code is shortened, only its locators can tell."""
    if not code.dimension or not code.redundancy:
        return {}
    # In a cyclic code, the word of least degree is the one relation among the first columns of the checks.
    rows, pivots = row_reduce(code.parity_check_matrix[:, : code.redundancy + 1])
    if not np.array_equal(pivots, np.arange(code.redundancy)):
        return {}
    coefficients, n, own = np.append(rows[:, -1], 1), code.length, code.facts.locators
    if own is not None and own.basis == (0,) and list(own.points) == list(range(n)):
        n = own.field.n // math.gcd(own.root_step, own.field.n)
    else:
        own = None
    if polynomials.remainder(1 << n | 1, polynomials.from_bits(coefficients)):
        return {}
    powers = np.flatnonzero(coefficients)
    syndromes = np.zeros_like(code.reduced_columns[: code.dimension])
    for power in powers:
        syndromes ^= code.reduced_columns[power : power + code.dimension]
    if syndromes.any():
        return {}
    stated: Claims = {"n": n, "generator_polynomial": powers.tolist()}
    if run := _longest_run(n, powers.tolist(), own):
        stated["zeros"] = _zeros(run) | {"count": run.zero_count}
    return {"cyclic": stated}


def _longest_run(n: int, powers: list[int], own: Locators | None) -> Locators | None:
    """Return the code's own consecutive zeros, unless its generator polynomial, with these terms, has more."""
    if (field := field_with_roots(n) if own is None else own.field) is None:
        return None
    step, values = field.n // n, np.zeros(n, np.int64)
    for power in powers:
        values ^= field.power(step * power * np.arange(n))
    first_root, root_step, count = longest_run(values == 0)
    if own is not None and own.zero_count >= count:
        return own
    return Locators(field, first_root, root_step * step % field.n, count, range(n))


def distance_claim(code: BinaryCode, named: Claims, group: VerifiedGroup | None, effort: float, share: float) -> Claims:
    """Return the best bounds of the search that the checker reaches with a share of its work, given a `description`."""
    found = minimum_distance(code, group=group, effort=effort)
    if found.interrupted:
        raise KeyboardInterrupt
    zeros, step = _count_of_zeros(named), 2 if _is_even(code) else 1
    least = zeros + 1 + (zeros + 1) % step
    plain = {"lower": least, "upper": found.upper, "witness": np.flatnonzero(found.witness).tolist()}
    offers = [(plain | {"lower": lower}, share) for lower in range(found.lower, least, -step)]
    if found.exact:
        with suppress(LimitError):
            count = len(light_words(code, found.upper, group=group, effort=effort * share * _SHARE_OF_COUNT))
            offers.insert(0, (plain | {"lower": found.upper, "count": count}, share * _SHARE_OF_COUNT))
    for offer, allowed in offers:
        with suppress(check.TooHeavy):
            dual = check.Code(code.length, check.Work(effort * allowed), check.to_words(code.parity_check_matrix))
            check.confirm_distance(dual.dual(), offer, zeros)
            return offer
    return plain


def _count_of_zeros(named: Claims) -> int:
    if image := named.get("reed_solomon"):
        return int(image["n"] - image["k"])
    return int(named.get("cyclic", {}).get("zeros", {}).get("count", 0))
