"""hypothesis strategies for codes and their ingredients. Each shrinks to small, plain cases.

A size is a number, or a pair (least, most). No draw is rejected, so hypothesis can exhaust a small range.
"""

import math
import re
from collections.abc import Sequence
from functools import cache, partial
from typing import Any, Literal

import numpy as np
from hypothesis import strategies

from ...algebra.bits import span
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.fields.basis import (
    LARGEST_M_WITH_SELF_DUAL_LIST,
    kind_of_bases,
    normal_bases,
    resolve_basis,
    self_dual_bases,
    self_dual_basis,
)
from ...algebra.fields.field import DEFAULT_POLYNOMIALS, Field
from ...algebra.rings.polynomial_matrix import PolynomialMatrix
from ...algebra.rings.ring import CyclicRing, RingElement
from ...runtime.errors import InputError, whole_number
from ...runtime.renamed import under_either_name
from .scope import Scope

Size = int | tuple[int, int] | range
Drawn = Literal["any"]
_MOST_SINGLE_BITS = 64


def bases(
    m: Size = (3, 6), *, poly: int | None = None, kind: str | None = None
) -> strategies.SearchStrategy[tuple[int, ...]]:
    """Draw ordered bases of GF(2^m). They shrink to the polynomial basis of the least field.

    Parameters
    ----------
    m : int or tuple of int
        The degree of the field, or the least and the most.
    poly : int, optional
        The field polynomial. By default it is that of `BinaryImage`.
    kind : {"normal", "self-dual"}, optional
        Draw only the bases of this kind, each in one order.

    Returns
    -------
    SearchStrategy
        It gives tuples of exponents of α, for the `basis` of a `BinaryImage` with the same `poly`.

    Raises
    ------
    InputError
        If m is not from 3 to 16, `poly` has another degree, or the kind is unknown.

    Examples
    --------
    >>> from rsaut.strategies import bases
    >>> check_conjecture(lambda basis: len(basis) < 4, bases(m=(3, 5))).counterexample
    (0, 1, 2, 3)
    """
    kind = kind_of_bases(kind)
    fields = [Field.of(degree, poly) for degree in _degrees(m)]
    scope = Scope.of("bases", [f"the basis{_among(kind)}"], [_fixed_poly(_degrees(m), poly)], m=_degrees(m))

    @strategies.composite
    def bases(draw: strategies.DrawFn) -> tuple[int, ...]:
        scope.note()
        return _basis(draw, _pick(draw, fields), kind)

    return bases()


def binary_images(
    m: Size = (3, 6),
    *,
    parity_symbols: Size | Drawn | None = None,
    first_root: Size | Drawn = 0,
    root_step: int | Drawn = 1,
    poly: int | Drawn | None = None,
    basis: str | Sequence[int] = "any",
    checks: Size | Drawn | None = None,
) -> strategies.SearchStrategy[BinaryImage]:
    """Draw binary images of full length. The defaults give the paper's codes, in any basis.

    Give "any" for whatever else is to vary. The codes shrink to the least field, and to the defaults of `BinaryImage`.

    Parameters
    ----------
    m : int or tuple of int
        The number of bits in a symbol, or the least and the most.
    parity_symbols : int, tuple of int or "any", optional
        n − k, or the least and the most. By default it is 3.
    first_root : int, tuple of int or "any"
        The exponent of β in the first zero, or the least and the most.
    root_step : int or "any"
        The exponent of α in β.
    poly : int or "any", optional
        The field polynomial. "any" draws from the primitive ones.
    basis : str or sequence of int
        "any", "any normal" and "any self-dual" draw from all bases of that kind. Anything else is one basis for
        each field, as for `BinaryImage`: so is "normal".
    checks : int, tuple of int or "any", optional
        Another name for `parity_symbols`.

    Returns
    -------
    SearchStrategy
        It gives a `BinaryImage`.

    Raises
    ------
    InputError
        If no code has these parameters.

    Examples
    --------
    >>> from rsaut.strategies import binary_images
    >>> codes = binary_images(m=(3, 5), parity_symbols=(2, 4), first_root="any", poly="any")
    >>> check_conjecture(lambda code: code.length < 50, codes).counterexample
    BinaryImage(15, 13)
    """
    degrees = _degrees(m)
    keyword, size = under_either_name(3, parity_symbols=parity_symbols, checks=checks)
    counts = range(1, 2**16) if _is_any(size) else _sizes(keyword, size, 1)
    roots = None if _is_any(first_root) else _sizes("first_root", first_root, None)
    degrees = [degree for degree in degrees if counts[0] < 2**degree - 1]
    if not degrees:
        raise InputError(f"no code with m in {m} has {counts[0]} {keyword.replace('_', ' ')}")
    kind = None
    if isinstance(basis, str) and (drawn := re.fullmatch("any[-_ :](.+)", basis)):
        basis, kind = "any", kind_of_bases(drawn[1])
    fixed: dict[str, Any] = {"root_step": root_step, "poly": poly, "basis": basis}
    fixed = {name: value for name, value in fixed.items() if not _is_any(value)}
    for degree in degrees:  # What cannot work is refused here, and not in the middle of a run.
        BinaryImage(2**degree - 1, 1, **fixed)
    possible = counts[: sum(count < 2 ** degrees[-1] - 1 for count in counts)]
    scope = _image_scope(degrees, {keyword: possible}, roots, fixed, kind)

    @strategies.composite
    def binary_images(draw: strategies.DrawFn) -> BinaryImage:
        scope.note()
        degree = _pick(draw, degrees)
        n, chosen = 2**degree - 1, dict(fixed)
        k = n - _pick(draw, [count for count in counts[:n] if count < n])
        chosen["first_root"] = _pick(draw, roots or range(n))
        if "root_step" not in chosen:
            chosen["root_step"] = _pick(draw, [step for step in range(n) if math.gcd(step, n) == 1])
        if "poly" not in chosen:
            usable = _primitive_polynomials(degree, None if _is_any(basis) else _hashable(basis))
            chosen["poly"] = _pick(draw, usable)
        if "basis" not in chosen:
            chosen["basis"] = _basis(draw, BinaryImage(n, k, poly=chosen["poly"]).field, kind)
        return BinaryImage(n, k, **chosen)

    return binary_images()


def ring_elements(n: Size | CyclicRing = (1, 31)) -> strategies.SearchStrategy[RingElement]:
    """Draw elements of F2[x]/(xⁿ−1). They shrink to 0, 1, x, 1 + x, and so on.

    Parameters
    ----------
    n : int, tuple of int or CyclicRing
        n, the least and the most n, or the ring itself. Fix it for elements that are to be combined.

    Returns
    -------
    SearchStrategy
        It gives a `RingElement`.

    Raises
    ------
    InputError
        If the range of n is empty, or starts below 1.

    Examples
    --------
    >>> from rsaut.strategies import ring_elements
    >>> check_conjecture(lambda f: f * f == f, ring_elements(7)).counterexample
    x
    """
    rings = _rings(n)
    scope = _ring_scope("ring_elements", "the coefficients", n)

    @strategies.composite
    def ring_elements(draw: strategies.DrawFn) -> RingElement:
        scope.note()
        return _element(draw, _pick(draw, rings), None)

    return ring_elements()


def polynomial_matrices(
    n: Size | CyclicRing = (1, 15), *, rows: Size = (1, 3), columns: Size = (1, 4), terms: int | None = None
) -> strategies.SearchStrategy[PolynomialMatrix]:
    """Draw matrices over F2[x]/(xⁿ−1). They shrink to small matrices with simple entries.

    Parameters
    ----------
    n : int, tuple of int or CyclicRing
        n, the least and the most n, or the ring itself.
    rows, columns : int or tuple of int
        The size of a matrix, or the least and the most.
    terms : int, optional
        The most terms in an entry. 1 gives the usual form of a quasi-cyclic LDPC code.

    Returns
    -------
    SearchStrategy
        It gives a `PolynomialMatrix`.

    Raises
    ------
    InputError
        If a range is empty, or starts below 1.

    Examples
    --------
    >>> from rsaut.strategies import polynomial_matrices
    >>> check_conjecture(lambda A: A.rank() == A.T.rank(), polynomial_matrices(5, terms=1), examples=20).status
    'supported'
    """
    rings, heights, widths = _rings(n), _sizes("rows", rows, 1), _sizes("columns", columns, 1)
    most = None if terms is None else whole_number("terms", terms, 0)
    entries = "the entries" if most is None else f"the entries up to weight {most}"
    scope = _ring_scope("polynomial_matrices", entries, n, rows=heights, columns=widths)

    @strategies.composite
    def polynomial_matrices(draw: strategies.DrawFn) -> PolynomialMatrix:
        scope.note()
        ring, height, width = _pick(draw, rings), _pick(draw, heights), _pick(draw, widths)
        return PolynomialMatrix([[_element(draw, ring, most) for _ in range(width)] for _ in range(height)], ring)

    return polynomial_matrices()


def binary_codes(length: Size = (1, 12), *, checks: Size = (1, 6)) -> strategies.SearchStrategy[BinaryCode]:
    """Draw binary codes by their parity checks. They shrink to few, short checks with few ones.

    Parameters
    ----------
    length : int or tuple of int
        The length of a code, or the least and the most.
    checks : int or tuple of int
        The number of rows of the parity-check matrix, or the least and the most. They may be redundant.

    Returns
    -------
    SearchStrategy
        It gives a `BinaryCode`.

    Raises
    ------
    InputError
        If a range is empty, or starts below 1.

    Examples
    --------
    >>> from rsaut.strategies import binary_codes
    >>> check_conjecture(lambda code: code.dual().dimension == code.redundancy, binary_codes(), examples=20).status
    'supported'
    """
    lengths, heights = _sizes("length", length, 1), _sizes("checks", checks, 1)
    scope = Scope.of("binary_codes", ["the parity checks"], [], length=lengths, checks=heights)

    @strategies.composite
    def binary_codes(draw: strategies.DrawFn) -> BinaryCode:
        scope.note()
        width, height = _pick(draw, lengths), _pick(draw, heights)
        return BinaryCode([[draw(strategies.booleans()) for _ in range(width)] for _ in range(height)])

    return binary_codes()


def _image_scope(
    degrees: list[int], sizes: dict[str, range], roots: range | None, fixed: dict[str, Any], kind: str | None
) -> Scope:
    varied = [name for name in ("root_step", "poly") if name not in fixed]
    if "basis" not in fixed:
        varied.append(f"basis{_among(kind)}")
    held = [f"root_step={fixed['root_step']}"] if "root_step" in fixed else []
    if "poly" in fixed:
        held.append(_fixed_poly(degrees, fixed["poly"]))
    if "basis" in fixed:
        named = isinstance(fixed["basis"], str)
        held.append(f"basis={fixed['basis']!r}" + (" (one basis for each field, not all of its kind)" if named else ""))
    held.append("the length at 2^m - 1")
    if roots is None:
        return Scope.of("binary_images", ["first_root", *varied], held, m=degrees, **sizes)
    return Scope.of("binary_images", varied, held, m=degrees, **sizes, first_root=roots)


def _among(kind: str | None) -> str:
    return f" among the {kind} ones, each in one order" if kind else ""


def _fixed_poly(degrees: list[int], poly: int | None) -> str:
    return f"poly={Field.of(degrees[0], poly).poly:#x}" if len(degrees) == 1 else "poly at the default for each m"


def _ring_scope(strategy: str, varied: str, n: Size | CyclicRing, **sizes: range) -> Scope:
    if isinstance(n, CyclicRing):
        return Scope.of(strategy, [varied], [f"the ring at {n!r}"], **sizes)
    return Scope.of(strategy, [varied], [], n=_sizes("n", n, 1), **sizes)


def _pick(draw: strategies.DrawFn, options: Sequence[Any]) -> Any:
    """Draw an option, where earlier ones count as simpler."""
    return options[draw(strategies.integers(0, len(options) - 1))]


def _basis(draw: strategies.DrawFn, field: Field, kind: str | None) -> tuple[int, ...]:
    if kind == "normal":
        return tuple(_pick(draw, normal_bases(field).tolist()))
    if kind == "self-dual":
        return _self_dual_basis(draw, field)
    basis: list[int] = []
    for _ in range(field.m):
        outside = np.ones(field.n, bool)
        outside[field.log[span(field.power(np.array(basis, int)))[1:]]] = False
        basis.append(_pick(draw, np.flatnonzero(outside).tolist()))
    return tuple(basis)


def _self_dual_basis(draw: strategies.DrawFn, field: Field) -> tuple[int, ...]:
    """Draw from a list where that is short, so that no basis comes twice and a run can exhaust them."""
    if field.m <= LARGEST_M_WITH_SELF_DUAL_LIST:
        return _pick(draw, _listed_self_dual_bases(field))
    return tuple(self_dual_basis(field, partial(_pick, draw)))


@cache
def _listed_self_dual_bases(field: Field) -> list[tuple[int, ...]]:
    return list(map(tuple, self_dual_bases(field).tolist()))


def _element(draw: strategies.DrawFn, ring: CyclicRing, terms: int | None) -> RingElement:
    """Draw the degree first, as that lets an element shrink to 0 or 1 in one step."""
    bits, below = 0, ring.characteristic_polynomial.bit_length() - 1
    for _ in range(1 if terms is None else terms):
        below = draw(strategies.integers(0, below)) - 1
        if below < 0:
            return ring.reduce(bits)
        bits |= 1 << below
    if terms is None and below <= _MOST_SINGLE_BITS:
        bits |= sum(draw(strategies.booleans()) << exponent for exponent in reversed(range(below)))
    elif terms is None:  # Single coefficients shrink best, but bytes are far quicker.
        size = (below + 7) // 8
        bits |= int.from_bytes(draw(strategies.binary(min_size=size, max_size=size))) % (1 << below)
    return ring.reduce(bits)


def _is_any(value: object) -> bool:
    return isinstance(value, str) and value == "any"


def _hashable(basis: str | Sequence[int]) -> str | tuple[int, ...]:
    return basis if isinstance(basis, str) else tuple(basis)


def _sizes(name: str, size: Any, least: int | None) -> range:
    if isinstance(size, tuple | list) and len(size) == 2:
        sizes = range(whole_number(name, size[0]), whole_number(name, size[1]) + 1)
    elif isinstance(size, range):
        sizes = size if size.step > 0 else size[::-1]
    elif hasattr(size, "__index__"):
        sizes = range(whole_number(name, size), size + 1)
    else:
        raise InputError(f"{name} must be a number or a pair (least, most), not {size!r}")
    if not sizes:
        raise InputError(f"{name} = {size} is an empty range; give (least, most)")
    whole_number(name, sizes[0], least)
    return sizes


def _degrees(m: Size) -> list[int]:
    degrees = _sizes("m", m, min(DEFAULT_POLYNOMIALS))
    if degrees[-1] > max(DEFAULT_POLYNOMIALS):
        raise InputError(f"m must be from 3 to 16, not {degrees[-1]}")
    return list(degrees)


def _rings(n: Size | CyclicRing) -> list[CyclicRing]:
    return [n] if isinstance(n, CyclicRing) else list(map(CyclicRing, _sizes("n", n, 1)))


@cache
def _primitive_polynomials(m: int, basis: str | tuple[int, ...] | None) -> list[int]:
    """List those for which the basis is one, with the default first, so that shrinking leads to it."""
    import galois

    polys = sorted(map(int, galois.primitive_polys(2, m)), key=lambda poly: poly != Field.of(m).poly)
    return polys if basis is None else [poly for poly in polys if _is_basis(Field(m, poly), basis)]


def _is_basis(field: Field, basis: str | tuple[int, ...]) -> bool:
    try:
        resolve_basis(field, basis)
    except InputError:
        return False
    return True
