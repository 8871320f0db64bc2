"""A normal form for the images that the theorems cover, which decides their equivalence (docs/mathematics.md)."""

from collections.abc import Hashable
from functools import cache

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.fields.cross_ratios import normal_frames
from ...algebra.fields.field import Field


def normal_form(code: BinaryCode) -> tuple[Hashable, Array] | None:
    """Return a key for the equivalence class of an image, and the order of its positions that shows it.

    Parameters
    ----------
    code : BinaryCode
        Any code. The theorems cover images of full length with the zeros {1, β, β²}, or two of these, with β primitive.

    Returns
    -------
    tuple or None
        None for a code that is not covered. Otherwise a key and an array `order`. Two covered codes have the same key
        exactly when they are equivalent, whatever their zeros, field polynomials and root steps. Their matrices
        ``parity_check_matrix[:, order]`` then span the same checks. The key names the zeros, m, and the logarithms
        of the cross-ratios.

    Examples
    --------
    >>> normal_form(BinaryImage(15, 12))[0] == normal_form(BinaryImage(15, 12, poly=0x19, root_step=7))[0]
    True
    >>> normal_form(BinaryImage(15, 11)) is None
    True
    """
    if not isinstance(code, BinaryImage) or code.shortened or (family := code.family) is None:
        return None
    field, scale = Field.of(code.m), _isomorphism(code.field)
    basis = np.array(code.basis) * scale % field.n
    if family.has_square:
        zeros = "1, β, β²" if family.row_parities else "β, β²"
        ratios, rows, squarings, offsets = _coordinates(field, basis)
    else:
        zeros = "1, β"
        ratios, rows, squarings, offsets = (), np.arange(code.m), 0, basis
    # Bit i of symbol j stands for the point β^j, and is labelled by the logarithm of its coordinate on line i.
    labels = ((family.step * scale * np.arange(field.n) + offsets[rows, None]) << squarings) % field.n
    return (zeros, code.m, ratios), (np.argsort(labels) * code.m + rows[:, None]).T.ravel()


def _coordinates(field: Field, basis: Array) -> tuple[tuple[int, ...], Array, int, Array]:
    """Return the normal frame of the lines through v_i = (γ_i, √γ_i), and the logarithm of a coordinate of each v_i."""
    halves = (basis << (field.m - 1)) % field.n
    roots = field.power(halves)
    (ratios,), (rows,), (squarings,) = normal_frames(field, roots[None])
    p, q, r = rows[:3]
    determinants = halves[:, None] + halves + field.log[roots[:, None] ^ roots]
    # With v_p along the first axis, v_q along the second and v_r = (1, 1), Cramer's rule gives the coordinates.
    offsets = determinants[:, q] - determinants[r, q]
    offsets[q] = determinants[q, p] - determinants[r, p]
    return tuple(ratios.tolist()), rows, int(squarings), offsets


@cache
def _isomorphism(field: Field) -> int:
    """Return an e for which α ↦ α^e is an isomorphism to the field with the default polynomial."""
    degrees = [degree for degree in range(field.m + 1) if field.primitive_polynomial >> degree & 1]
    values = np.bitwise_xor.reduce(Field.of(field.m).power(np.outer(degrees, np.arange(field.n))))
    return int(np.argmin(values))
