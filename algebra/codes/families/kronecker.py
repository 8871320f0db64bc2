"""Reed-Muller and polar codes: spans of rows of a Kronecker power of [[1,0],[1,1]], in natural binary order.

Row i has its ones at the positions j whose binary digits are among those of i.
"""

import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from itertools import combinations, permutations
from typing import Any

import numpy as np

from ....runtime.errors import InputError, whole_number
from ... import bits
from ...bits import Array
from ..code import BinaryCode, require_matrix_fits
from ..facts import Candidates, Construction, Facts

MAX_M = 16


class KroneckerCode(BinaryCode):
    """The span of the rows that are not `frozen`. The matrix is its own inverse, so its frozen columns are checks."""

    def __init__(self, is_frozen: Array, name: str, symmetries: Candidates, construction: Construction) -> None:
        self._length, self._frozen = len(is_frozen), bits.frozen(np.flatnonzero(is_frozen))
        lightest_row = 1 << int(np.bitwise_count(np.flatnonzero(~is_frozen)).min())
        self._facts = Facts(name, lightest_row, symmetries, construction)

    @property
    def frozen(self) -> Array:
        """The rows that are left out."""
        return self._frozen

    @property
    def length(self) -> int:
        return self._length

    @property
    def redundancy(self) -> int:
        return len(self._frozen)

    @cached_property
    def parity_check_matrix(self) -> Array:
        require_matrix_fits(self.redundancy, self.length)
        columns = self._frozen.astype(np.uint16)[:, None]
        return bits.frozen((np.arange(self._length, dtype=np.uint16) & columns == columns).view(np.uint8))

    def _defining_rows(self) -> Array:
        require_matrix_fits(self.dimension, self.length, "the encoder matrix needs one as large; take first or last")
        positions = np.arange(self._length, dtype=np.uint16)
        return bits.frozen((np.delete(positions, self._frozen)[:, None] & positions == positions).view(np.uint8))


def reed_muller(r: int, m: int, *, encoder: str | None = None) -> BinaryCode:
    """Return the values of the Boolean polynomials of degree at most r in m variables, the digits of the position.

    Parameters
    ----------
    r, m : int
        The degree, from 0 to m, and the number of variables, from 1 to 16.
    encoder : {"last", "first", "matrix"}, optional
        As for `polar`. The free rows are those whose indices have at least m − r ones.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If r or m is out of range, or the encoder is unknown.

    Examples
    --------
    >>> from rsaut import codes
    >>> code = codes.reed_muller(2, 5)
    >>> code.length, code.dimension, code.designed_distance
    (32, 16, 8)
    """
    r, m = whole_number("r", r), whole_number("m", m)
    if not (1 <= m <= MAX_M and 0 <= r <= m):
        raise InputError(
            f"RM(r,m) takes a degree r from 0 to m, and a number of variables m from 1 to {MAX_M}, not RM({r},{m}); "
            f"try RM({','.join(map(str, _near_reed_muller(r, m)))})"
        )
    is_frozen = np.bitwise_count(np.arange(1 << m)) < m - r
    construction = Construction("reed_muller", {"r": r, "m": m})
    return KroneckerCode(is_frozen, f"RM({r},{m})", partial(_affine_group, m), construction).with_encoder(encoder)


def polar(
    n: int,
    k: int | None = None,
    *,
    frozen: Iterable[int] | None = None,
    sequence: Iterable[int] | None = None,
    encoder: str | None = None,
) -> BinaryCode:
    """Return the span of the k most reliable rows of a Kronecker power of [[1,0],[1,1]], without bit reversal.

    By default, a row's reliability is the polarisation weight Σ bit_b·2^(b/4) of its index. That is not 5G's
    code, for which the standard's table must be given as the `sequence`.

    Parameters
    ----------
    n, k : int
        The length, a power of 2, and the dimension.
    frozen : iterable of int or of bool, optional
        The rows to leave out, counting from 0, or a mask of them. Then k is not needed. A list that leaves row 0
        free gets a warning, as it probably counts from 1.
    sequence : iterable of int, optional
        The rows from the least reliable up, counting from 0. Entries of n or more are skipped.
    encoder : {"last", "first", "matrix"}, optional
        "matrix" gives x = u·G, where u has the message in its free rows, in rising order. The others are
        systematic, as for `BinaryCode`, and "last" is the default.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If the numbers do not fit, or the sequence does not hold every row once.

    Examples
    --------
    >>> from rsaut import codes
    >>> codes.polar(8, 4) == codes.polar(8, frozen=[0, 1, 2, 4])
    True
    """
    n = whole_number("n", n)
    if n & (n - 1) or not 2 <= n <= 1 << MAX_M:
        near = min((1 << m for m in range(1, MAX_M + 1)), key=lambda length: abs(length - n))
        raise InputError(f"the length of a polar code is a power of 2 from 2 to {1 << MAX_M}, such as {near}, not {n}")
    m, is_frozen = n.bit_length() - 1, np.zeros(n, bool)
    if sequence is not None:
        if frozen is not None or k is None:
            raise InputError("a sequence goes with the dimension k, and takes the place of frozen")
        frozen = _ranked_rows(sequence, n)[: n - _dimension(n, k)]
    if frozen is not None:
        listed = _frozen_rows(frozen, n)
        if k is not None and whole_number("k", k) != n - len(listed):
            raise InputError(f"{len(listed)} frozen rows of {n} leave k = {n - len(listed)}, not {k}; leave out k")
        name, construction = (
            f"polar({n},{n - len(listed)}) with chosen rows",
            Construction("polar", {"n": n, "frozen": listed}),
        )
        is_frozen[listed] = True
    elif k is None:
        raise InputError(f"a polar code needs its dimension, as in polar({n}, {n // 2}), or its frozen rows")
    else:
        k = _dimension(n, k)
        merits = (np.arange(n)[:, None] >> np.arange(m) & 1) @ 2 ** (np.arange(m) / 4)
        name, construction = f"polar({n},{k})", Construction("polar", {"n": n, "k": k})
        is_frozen[np.argsort(merits)[: n - k]] = True
    return KroneckerCode(is_frozen, name, partial(_elementary_maps, m), construction).with_encoder(encoder)


def _dimension(n: int, k: Any) -> int:
    k = whole_number("k", k)
    if not 0 < k <= n:
        raise InputError(f"k must be from 1 to n = {n}, as in polar({n},{n // 2}), not {k}")
    return k


def _ranked_rows(sequence: Any, n: int) -> Array:
    array = bits.as_array("sequence", list(sequence) if np.iterable(sequence) else sequence)
    if array.ndim != 1 or array.dtype.kind not in "iuf" or not np.array_equal(np.sort(array[array < n]), np.arange(n)):
        raise InputError(
            f"the sequence must list each row from 0 to {n - 1} once, from the least reliable up; "
            "if it counts from 1, subtract 1"
        )
    rows = array[array < n].astype(np.int64)
    if rows[0]:
        raise InputError(f"the sequence must begin with the least reliable row, 0, not {rows[0]}; is it reversed?")
    return rows


def _frozen_rows(frozen: Any, n: int) -> list[int]:
    array = bits.as_array("frozen", list(frozen) if np.iterable(frozen) else frozen)
    if is_mask := array.dtype.kind == "b" and array.shape == (n,):
        array = np.flatnonzero(array)
    if array.ndim != 1 or (array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= n)):
        raise InputError(
            f"frozen must list rows from 0 to {n - 1}, such as [0], or be {n} booleans; if it counts from 1, subtract 1"
        )
    if len(np.unique(array)) < len(array):
        raise InputError("a row stands twice in frozen; list each once, or pass a mask as booleans")
    if len(array) == n:
        raise InputError(f"every row is frozen; leave one free, such as {n - 1}")
    if not is_mask and len(array) and array.min() > 0:
        warnings.warn(
            "the frozen rows leave row 0 free, though it is the least reliable; they are taken to count from 0, "
            "so subtract 1 if they count from 1",
            stacklevel=3,
        )
    return sorted(array.tolist())


def _near_reed_muller(r: int, m: int) -> tuple[int, int]:
    """Read the numbers as a length and a dimension, or in the other order, or else bring them into range."""
    if r > max(m, 7) and r.bit_count() == 1 and (variables := r.bit_length() - 1) <= MAX_M:
        dimensions = np.bincount(np.bitwise_count(np.arange(r))).cumsum()
        return int(np.abs(dimensions - max(m, 0)).argmin()), variables
    if 0 <= m < r <= MAX_M:
        return m, r
    variables = min(max(m.bit_length() - 1 if m > MAX_M and m.bit_count() == 1 else m, 1), MAX_M)
    return min(max(r, 0), variables), variables


def _affine_group(m: int) -> Iterator[Array]:
    """Yield generators of AGL(m, 2): a translation, a transvection, and the rotation of the variables."""
    points = np.arange(1 << m)
    yield points ^ 1
    yield points ^ (points >> 1 & 1)
    yield points >> 1 | (points & 1) << (m - 1)


def _elementary_maps(m: int) -> Iterator[Array]:
    """Yield the maps that add 1 or another variable to one variable, and those that swap two."""
    points = np.arange(1 << m)
    for a in range(m):
        yield points ^ 1 << a
    for a, b in permutations(range(m), 2):
        yield points ^ (points >> b & 1) << a
    for a, b in combinations(range(m), 2):
        yield points ^ ((points >> a ^ points >> b) & 1) * (1 << a | 1 << b)
