"""BCH and Hamming codes."""

import warnings
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ....runtime.errors import InputError, whole_number
from ...fields.field import DEFAULT_POLYNOMIALS, Field
from ...fields.spelling import polynomial_bits
from ...rings import polynomials
from ..code import BinaryCode
from ..facts import Construction, Facts, Locators
from .cyclic import CyclicCode, checked_length, cyclic_symmetries, field_with_roots, translation


@dataclass(frozen=True)
class _Design:
    """The BCH codes whose zeros begin at β^first_root, for the β of order n that is the least power of α."""

    field: Field
    n: int
    first_root: int

    @cached_property
    def cosets(self) -> list[list[int]]:
        """The cyclotomic cosets, in the order in which the run of zeros meets them."""
        cosets, seen = [], set[int]()
        for t in range(self.n):
            if (zero := (self.first_root + t) % self.n) not in seen:
                cosets.append(list(dict.fromkeys((zero << i) % self.n for i in range(self.field.m))))
                seen.update(cosets[-1])
        return cosets

    @cached_property
    def runs(self) -> dict[int, int]:
        """The number of consecutive zeros, for each redundancy that a code has."""
        redundancies = np.cumsum([len(coset) for coset in self.cosets[:-1]]).tolist()
        following = [(coset[0] - self.first_root) % self.n for coset in self.cosets[1:]]
        return dict(zip(redundancies, following, strict=True))


_design = lru_cache(maxsize=32)(_Design)


class BCHCode(CyclicCode):
    """A cyclic BCH code. Shortened at its highest positions, it keeps the name of its family."""

    def __init__(self, design: _Design, redundancy: int, family: str, construction: Construction) -> None:
        self._design, field, n = design, design.field, design.n
        step, run, zeros, generator = field.n // n, design.runs[redundancy], np.zeros(n, bool), 1
        for coset in design.cosets[: list(design.runs).index(redundancy) + 1]:
            zeros[coset] = True
            factor = field.polynomial_with_roots(step * np.array(coset))
            generator = polynomials.multiply(generator, polynomials.from_bits(factor))
        facts = Facts(
            symmetries=partial(cyclic_symmetries, zeros, field),
            designed_distance=run + 1,
            construction=construction,
            locators=Locators(field, design.first_root, step, run, range(n)),
            extension_symmetries=partial(translation, field, n),
        )
        super().__init__(n, generator, _named(facts, family, n, n - redundancy))

    def shorten(self, positions: ArrayLike) -> BinaryCode:
        code, design = super().shorten(positions), self._design
        n = code.length
        if design.n < design.field.n or n <= self.redundancy or not code.facts.by_degree:
            return code
        construction = _construction(design, n, n - self.redundancy)
        facts = _named(replace(code.facts, construction=construction), "BCH", n, n - self.redundancy)
        return BinaryCode.with_facts(code.parity_check_matrix, facts)


def bch(n: int, k: int, *, m: int | None = None, poly: Any = None, first_root: int = 1) -> BinaryCode:
    """Return the BCH code of length n and dimension k, whose zeros are β^first_root and the next powers of β.

    It is the cyclic code, with β of order n, if there is one. Otherwise, or if `m` is given, it is shortened
    from the length 2^m − 1 at its highest positions. Position j holds the coefficient of x^j.

    Parameters
    ----------
    n, k : int
        The length and the dimension.
    m : int, optional
        Take β as the primitive element of GF(2^m).
    poly : int, str or polynomial, optional
        The field's polynomial, as for `BinaryImage`.
    first_root : int, optional
        The exponent of the first zero. The default, 1, gives the narrow-sense code.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If no run of zeros gives that dimension. The message names the nearest codes.

    Examples
    --------
    >>> from rsaut import codes
    >>> code = codes.bch(63, 45)
    >>> print(code, code.designed_distance, code.extend(), code.shorten([61, 62]))
    BCH(63,45) 7 eBCH(64,45) BCH(61,43)
    """
    n, k = checked_length(n), whole_number("k", k)
    designs = _designs(n, m, poly, first_root)
    fitting = [design for design in designs if k > 0 and n - k in design.runs]
    if not fitting:
        raise InputError(no_such_bch(n, k, m=m, poly=poly, first_root=first_root))
    design = fitting[0]
    if fitting[-1].runs[n - k] > design.runs[n - k]:
        warnings.warn(
            f"BCH({n},{k}) is taken as the cyclic code, of designed distance {design.runs[n - k] + 1}; the shortened "
            f"one has {fitting[-1].runs[n - k] + 1}, and takes m={fitting[-1].field.m} (--m {fitting[-1].field.m})",
            stacklevel=2,
        )
    if m is None and poly is None and _fits_an_extension(n, k):
        warnings.warn(
            f"BCH({n},{k}) is taken as shortened from the length {design.n}, which m={design.field.m} confirms; "
            f"the extension of BCH({n - 1},{k}) is ebch:{n},{k}, or codes.bch({n - 1}, {k}).extend() in Python",
            stacklevel=2,
        )
    code = BCHCode(design, n - k, "BCH", _construction(design, design.n, design.n - n + k))
    return code if design.n == n else code.shorten(np.arange(n, design.n))


def bch_dimensions(n: int, *, m: int | None = None, poly: Any = None, first_root: int = 1) -> list[int]:
    """List the dimensions of the cyclic BCH codes of length n, or else of the shortened ones, from the largest."""
    n = checked_length(n)
    return [n - redundancy for redundancy in _designs(n, m, poly, first_root)[0].runs if redundancy < n]


def no_such_bch(
    n: int, k: int, *, m: int | None = None, poly: Any = None, first_root: int = 1, extended: bool = False
) -> str:
    """Say that no BCH code has this length and dimension, and name the nearest that exist, or their extensions."""
    family, length, near = "eBCH" if extended else "BCH", n + extended, {}
    for design in reversed(_designs(n, m, poly, first_root)):
        near.update({n - redundancy: run + 1 for redundancy, run in design.runs.items() if redundancy < n})
    above, below = [each for each in near if each > k], [each for each in near if each < k]
    offers = [
        f"{family}({length},{each}) of designed distance {near[each] + extended * (near[each] % 2)}"
        for each in sorted(above)[:1] + sorted(below)[-1:]
    ] or ["BCH(7,4)"]
    cause = "no run of zeros gives that dimension" if 0 < k < n else f"k must be from 1 to {n - 1}"
    verdict, least = f"there is no {family}({length},{k}), as {cause}", _designs(n, m, poly, first_root)[-1].field.m
    if m is None and poly is None and 0 < k < n and (larger := _larger_field(least, n - k, first_root)):
        verdict = (
            f"there is no {family}({length},{k}) over GF(2^{least}), but a shortened one over GF(2^{larger}): give "
            f"m={larger} (--m {larger}), or the field polynomial of your standard as poly (--poly)"
        )
    message = f"{verdict}; the nearest {'is' if len(offers) == 1 else 'are'} "
    other = length if extended else n - 1
    if _fits_an_extension(other + 1, k):
        return f"{message}{' and '.join(offers)}; the extension of BCH({other},{k}) is eBCH({other + 1},{k})"
    return message + " and ".join(offers)


def _larger_field(least: int, redundancy: int, first_root: int) -> int | None:
    """Find the least m above `least` for which a code has this many checks, m for each error."""
    fields = (Field.of(m) for m in DEFAULT_POLYNOMIALS if m > least and redundancy % m == 0)
    return next((each.m for each in fields if redundancy in _design(each, each.n, first_root % each.n).runs), None)


def hamming(m: int, *surplus: Any, poly: Any = None) -> BinaryCode:
    """Return the Hamming code with m checks and length 2^m − 1. It is the BCH code with the zero α.

    Parameters
    ----------
    m : int
        The number of checks, from 2 to 16.
    *surplus
        A second number is refused. ``codes.named("Hamming(7,4)")`` takes a length and a dimension.
    poly : int, str or polynomial, optional
        The field's polynomial, as for `BinaryImage`.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If m is out of range, or a second number follows it.

    Examples
    --------
    >>> from rsaut import codes
    >>> print(codes.hamming(3))
    Hamming(7,4)
    """
    m = whole_number("m", m)
    if surplus:
        near = min(range(2, 17), key=lambda checks: abs(2**checks - m))
        raise InputError(
            f"hamming takes the number of checks alone: hamming({near}) is Hamming({2**near - 1},{2**near - 1 - near})"
        )
    if not 2 <= m <= 16:
        near = min(max(m.bit_length() if m > 16 else 2, 2), 16)
        raise InputError(
            f"a Hamming code is given by its number of checks, from 2 to 16, not {m}; {near} gives length {2**near - 1}"
        )
    design = _designs(2**m - 1, m if m > 2 else None, poly, 1)[0]
    arguments = {"m": m} if design.field == Field.of(design.field.m) else {"m": m, "poly": design.field.poly}
    return BCHCode(design, m, "Hamming", Construction("hamming", arguments))


def _fits_an_extension(n: int, k: int) -> bool:
    return 8 <= n <= 2**16 and n.bit_count() == 1 and k in bch_dimensions(n - 1)


def _designs(n: int, m: int | None, poly: Any, first_root: int) -> list[_Design]:
    """List where a code of length n may come from: the cyclic codes of that length, then the primitive ones."""
    first_root = whole_number("first_root", first_root)
    if m is not None:
        field, own = Field.of(whole_number("m", m), poly), None
    elif poly is not None:
        field = own = Field.of(polynomial_bits("poly", poly).bit_length() - 1, poly)
    else:
        field, own = Field.of(max(n.bit_length(), min(DEFAULT_POLYNOMIALS))), field_with_roots(n)
    if n > field.n:
        raise InputError(
            f"n = {n} is too long for m = {field.m}, which allows {field.n} bits; use m = {n.bit_length()}"
        )
    primitive = _design(field, field.n, first_root % field.n)
    return [_design(own, n, first_root % n), primitive] if own is not None and own.n % n == 0 else [primitive]


def _construction(design: _Design, n: int, k: int) -> Construction:
    """Give only the settings without which `bch` would make another code."""
    arguments, field = {"n": n, "k": k}, design.field
    usual = next((each for each in _designs(n, None, None, design.first_root) if n - k in each.runs), None)
    if design.n > n and (usual != design or _fits_an_extension(n, k)):
        arguments["m"] = field.m
    if field != Field.of(field.m) or (design.n == n and field != field_with_roots(n)):
        arguments["poly"] = field.poly
    if design.first_root != 1:
        arguments["first_root"] = design.first_root
    return Construction("bch", arguments)


def _named(facts: Facts, family: str, n: int, k: int) -> Facts:
    assert facts.construction is not None
    settings = "".join(
        f" {key}={hex(value) if key == 'poly' else value}"
        for key, value in facts.construction.arguments.items()
        if key not in (("n", "k") if family == "BCH" else ("m",))
    )
    return replace(facts, name=f"{family}({n},{k}){settings}", extension_name=f"e{family}({n + 1},{k}){settings}")
