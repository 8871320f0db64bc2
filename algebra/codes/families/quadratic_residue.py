"""Quadratic-residue codes, and Golay's among them."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import count

import numpy as np

from ....runtime.errors import InputError, whole_number
from ...bits import Array
from ...rings import polynomials
from ...rings.roots import roots_of_unity
from ..code import BinaryCode
from ..facts import Construction, Facts
from .cyclic import MAX_LENGTH, CyclicCode, checked_length, cyclic_symmetries, longest_run


def quadratic_residue(p: int) -> BinaryCode:
    """Return the cyclic code of prime length p ≡ ±1 modulo 8 whose zeros are the α^r for the non-zero squares r.

    Parameters
    ----------
    p : int
        The length. The dimension is (p + 1)/2.

    Returns
    -------
    BinaryCode
        Its `designed_distance` comes from the square-root bound and the BCH bound.

    Raises
    ------
    InputError
        If p is no such prime. The message names the nearest ones.

    Examples
    --------
    >>> from rsaut import codes
    >>> code = codes.quadratic_residue(47)
    >>> print(code, code.designed_distance, code.extend())
    QR(47,24) 11 eQR(48,24)
    """
    p = checked_length(p)
    if not has_residue_code(p):
        cause = "2 is no square modulo it" if _is_prime(p) else "that is no prime"
        below = next((each for each in range(p, 0, -1) if has_residue_code(each)), None)
        above = next((each for each in range(p, MAX_LENGTH) if has_residue_code(each)), None)
        extension = f"; the length {p} is that of an extension, eQR({p},{p // 2})" if below == p - 1 else ""
        raise InputError(
            f"there is no binary quadratic-residue code of length {p}, as {cause}; take a prime that is ±1 modulo 8, "
            f"such as {' or '.join(str(each) for each in (below, above) if each)}{extension}"
        )
    return _residue_code(p, "QR", Construction("quadratic_residue", {"p": p}))


def golay(n: int = 23) -> BinaryCode:
    """Return the binary Golay code, or its extension by a parity bit.

    The generator polynomial is 1 + x + x^5 + x^6 + x^7 + x^9 + x^11.

    Parameters
    ----------
    n : {23, 24}, optional
        The length.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        For any other length.

    Examples
    --------
    >>> from rsaut import codes
    >>> print(codes.golay(), codes.golay(24), codes.golay(24).designed_distance)
    Golay(23,12) eGolay(24,12) 8
    """
    if whole_number("n", n) not in (23, 24):
        raise InputError(f"the binary Golay codes have the lengths 23 and 24, not {n}")
    code = _residue_code(23, "Golay", Construction("golay", {"n": 23}))
    return code if n == 23 else code.extend()


def has_residue_code(p: int) -> bool:
    """Tell whether p is an odd prime modulo which 2 is a square."""
    return p % 8 in (1, 7) and _is_prime(p)


def _is_prime(n: int) -> bool:
    return n > 1 and all(n % divisor for divisor in range(2, math.isqrt(n) + 1))


def _residue_code(p: int, family: str, construction: Construction) -> CyclicCode:
    squares = np.zeros(p, bool)
    squares[np.arange(1, p) ** 2 % p] = True
    # The sum of the x^r has one value at all α^r, and the other of 0 and 1 at the other roots but 1.
    total = polynomials.from_bits(squares)
    generator = polynomials.gcd((1 << p) - 1, total ^ roots_of_unity(p).evaluate(total, 1))
    facts = Facts(
        name=f"{family}({p},{p // 2 + 1})",
        designed_distance=_square_root_bound(p, longest_run(squares)[2] + 1),
        symmetries=partial(_symmetries, squares),
        construction=construction,
        extension_name=f"e{family}({p + 1},{p // 2 + 1})",
        extension_symmetries=partial(_inversion, p),
    )
    return CyclicCode(p, generator, facts)


def _square_root_bound(p: int, least: int) -> int:
    """The distance d is odd with d² ≥ p. For p ≡ −1 modulo 8, also d ≡ 3 modulo 4 and d² − d + 1 ≥ p."""
    if p % 8 == 1:
        return next(d for d in count(least) if d % 2 and d * d >= p)
    return next(d for d in count(least) if d % 4 == 3 and d * d - d + 1 >= p)


def _symmetries(squares: Array) -> Iterator[Array]:
    yield from cyclic_symmetries(squares)
    if len(squares) == 23:  # Conway's map, y³/9 on the squares and 9·y³ off them, or the other way round, gives M23.
        cubes, ninth = np.arange(23) ** 3, pow(9, -1, 23)
        yield cubes * np.where(squares, ninth, 9) % 23
        yield cubes * np.where(squares, 9, ninth) % 23


def _inversion(p: int) -> Iterator[Array]:
    """Yield y ↦ −1/y, with the parity bit at infinity."""
    yield np.array([p, *(-pow(y, -1, p) % p for y in range(1, p)), 0])
