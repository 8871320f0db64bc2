"""Binary images of any linear code over GF(2^m)."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from ....runtime.errors import InputError, whole_number
from ...bits import Array, null_space, row_reduce
from ...fields.basis import resolve_basis
from ...fields.field import Field
from ...fields.spelling import is_galois_element, require_field
from ...rings import polynomials
from ..code import BinaryCode
from ..facts import Construction, Facts

_LARGEST_TABLES = 16


class _CheckedField(Field):
    """A field that needs no check. It may be GF(4), which has too few elements for a Reed-Solomon code."""

    def __post_init__(self) -> None:
        pass


def image(generator_matrix: Any, basis: str | Sequence[Any] = "polynomial") -> BinaryCode:
    """Return the binary image of the code that the rows of a galois array over GF(2^m) span.

    Bit i of column j stands at position j·m + i.

    Parameters
    ----------
    generator_matrix : galois array or galois code
        The rows that span the code, over a field with m ≥ 2.
    basis : str or sequence, optional
        As for `BinaryImage`, with the galois field's primitive element as α. Past m = 16 it is "polynomial",
        exponents of α, or elements.

    Returns
    -------
    BinaryCode

    Raises
    ------
    InputError
        If the matrix is not a galois array over such a field, or the basis is none.

    Examples
    --------
    >>> import galois
    >>> from rsaut import codes
    >>> hexacode = galois.GF(4)([[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]])
    >>> print(codes.image(hexacode))
    image of a (6,3) code over GF(4)
    """
    matrix = getattr(generator_matrix, "G", generator_matrix)
    if not is_galois_element(matrix):
        raise InputError(
            f"image takes a galois array, which names its field, not a {type(matrix).__name__}; "
            "write galois.GF(4)([[1, 2, 3]]), say"
        )
    theirs = type(matrix)
    if theirs.characteristic != 2 or theirs.degree < 2:
        remedy = "use BinaryCode.from_generator" if theirs.order == 2 else "take a field such as GF(4) or GF(8)"
        raise InputError(f"a binary image needs a field GF(2^m) with m ≥ 2, not {theirs.name}; {remedy}")
    if matrix.ndim not in (1, 2) or not matrix.size:
        raise InputError(f"a generator matrix needs rows and columns, not the shape {matrix.shape}")
    poly = int(theirs.irreducible_poly)
    if theirs.degree <= _LARGEST_TABLES:
        field = _CheckedField(theirs.degree, poly, int(theirs.primitive_element))
        elements = field.power(resolve_basis(field, basis)).tolist()
    else:
        elements = _large_basis(theirs, basis)
    return image_of_rows(np.atleast_2d(matrix).tolist(), poly, elements)


def image_of_text(
    order: int, text: str, poly: Any = None, generator: Any = None, basis: Any = "polynomial"
) -> BinaryCode:
    """Return the image of a matrix over GF(order) whose rows end at semicolons, brackets or the ends of lines."""
    m = order.bit_length() - 1
    if order.bit_count() != 1 or not 2 <= m <= _LARGEST_TABLES:
        raise InputError(f"an image's name begins with the size of its field, from 4, 8, … to 65536, not {order}")
    field = (
        _CheckedField(2, 0b111)
        if m == 2 and poly in (None, 0b111) and generator is None
        else Field.of(m, poly, generator)
    )
    rows = [row for line in re.split(r"[;\]\n]", text) if (row := re.findall(r"[^\s,\[]+", line))]
    if len(set(map(len, rows))) != 1 or not all(re.fullmatch(r"[0-9]{1,5}", each) for row in rows for each in row):
        raise InputError("an image needs rows of whole numbers, all of one length, as in 'image:4,1 0 1;0 1 2'")
    elements = field.power(resolve_basis(field, basis)).tolist()
    return image_of_rows([list(map(int, row)) for row in rows], field.poly, elements)


def image_of_rows(rows: list[list[int]], poly: int, elements: list[int]) -> BinaryCode:
    """Return the image in the basis of these `elements`. Bit t of each integer is the coefficient of x^t."""
    m, n = poly.bit_length() - 1, len(rows[0])
    if outside := [each for row in (*rows, elements) for each in row if not 0 <= each < 1 << m]:
        raise InputError(f"GF(2^{m}) has the elements 0 to {2**m - 1}, and {outside[0]} is none of them")
    if len(elements) != m:
        raise InputError(f"a basis of GF(2^{m}) has {m} elements, not {len(elements)}")
    solved, pivots = row_reduce(np.hstack([_digits(elements, m), np.eye(m, dtype=np.uint8)]))
    if pivots[-1] >= m:
        raise InputError("the basis elements are linearly dependent; choose another basis, such as polynomial")
    to_coordinates, multiples = solved[:, m:], [np.array([_digits(row, m) for row in rows])]
    times_x = _digits([polynomials.remainder(2 << t, poly) for t in range(m)], m)
    while len(multiples) < m:
        multiples.append(multiples[-1] @ times_x & 1)
    checks = null_space((np.array(multiples) @ to_coordinates & 1).reshape(-1, n * m))
    facts = Facts(
        name=f"image of a ({n},{n - len(checks) // m}) code over GF({2**m if m <= _LARGEST_TABLES else f'2^{m}'})",
        symmetries=partial(_symmetries, n, poly, elements),
        construction=Construction("image", {"rows": rows, "poly": poly, "elements": elements}),
    )
    return BinaryCode.with_facts(checks, facts)


def moving_symbols(symbols: Array, bits: Array) -> Array:
    """Return the permutation that takes bit i of symbol j to bit `bits[i]` of symbol `symbols[j]`."""
    return np.add.outer(symbols * len(bits), bits).reshape(-1)


def basis_symmetries(poly: int, elements: list[int]) -> Iterator[tuple[int, Array]]:
    """Yield 2^l, and how the bits move, for each map c ↦ λ·c^(2^l) that permutes the basis."""

    def times(left: int, right: int) -> int:
        return polynomials.remainder(polynomials.multiply(left, right), poly)

    places, conjugates = {element: i for i, element in enumerate(elements)}, elements
    for doublings in range(len(elements)):
        inverse = polynomials.gcd_and_cofactor(conjugates[0], poly)[1]
        for factor in (times(element, inverse) for element in elements):
            if all(times(factor, each) in places for each in conjugates):
                yield 1 << doublings, np.array([places[times(factor, each)] for each in conjugates])
        conjugates = [times(each, each) for each in conjugates]


def _symmetries(n: int, poly: int, elements: list[int]) -> Iterator[Array]:
    """Yield what a cyclic, an extended cyclic or a reversible code may have."""
    symbols, same_bits = np.arange(n), np.arange(len(elements))
    for moved in (np.roll(symbols, -1), np.append(np.roll(symbols[:-1], -1), n - 1), symbols[::-1]):
        yield moving_symbols(moved, same_bits)
    period = n - 1 + n % 2
    for power, bits in basis_symmetries(poly, elements):
        yield moving_symbols(symbols, bits)
        yield moving_symbols(np.append(symbols[:period] * (power % period) % period, symbols[period:]), bits)


def _digits(elements: Sequence[int], m: int) -> Array:
    return np.array([polynomials.to_bits(element, m) for element in elements])


def _large_basis(theirs: Any, basis: Any) -> list[int]:
    if isinstance(basis, str) and basis.strip().lower() == "polynomial":
        return [1 << t for t in range(theirs.degree)]
    if isinstance(basis, str) or not np.iterable(basis):
        raise InputError(f'past GF(2^16) the basis is "polynomial", exponents of α, or galois elements, not {basis!r}')
    for each in basis:
        require_field("the basis", each, int(theirs.irreducible_poly))
    alpha = theirs.primitive_element
    return [int(each if is_galois_element(each) else alpha ** whole_number("an exponent", each)) for each in basis]
