"""Permutations of bit positions, as arrays of images."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...runtime.errors import InputError, whole_number
from ..bits import Array, as_array, frozen
from .cycle_text import MAX_DEGREE, images_of_cycles, read_cycles, read_map

_SHOWN_POINTS = 24


class Permutation:
    """A permutation of bit positions: the bit at position p moves to `perm[p]`. `p * q` applies p first.

    Positions count from 1 in text, as in GAP, and from 0 everywhere else. Calling it gives the image of a position.

    Parameters
    ----------
    images : array_like, str or sympy permutation
        The image of each position, or text such as "(1,2,3)(4,5)".
    degree : int, optional
        The number of positions, which adds fixed ones at the end. Cycles that are given without it fit any number.

    Raises
    ------
    InputError
        If the images are not each of 0 to their number less 1, once, or the text cannot be read.

    Examples
    --------
    >>> p = Permutation([1, 2, 0])
    >>> p.apply([7, 8, 9]).tolist(), (p * p).images.tolist(), str(p)
    ([9, 7, 8], [2, 0, 1], '(1,2,3)')
    >>> p(0), p.cycles(), p == Permutation("(1,2,3)")
    (1, [(0, 1, 2)], True)
    """

    fits_any_degree = False
    """Whether it came from cycles without a degree, and so fixes every position past its last."""

    def __init__(self, images: ArrayLike | str, degree: int | None = None) -> None:
        if isinstance(images, int):
            raise InputError("a permutation takes its images in one list; Permutation.from_cycles takes cycles")
        degree = _checked_degree(degree)
        if isinstance(images, str):
            written = read_map(images)
            self.fits_any_degree = written is None and degree is None
            images = read_cycles(images, degree, None) if written is None else written.compact_images()
        elif isinstance(images, Permutation):
            self.fits_any_degree = images.fits_any_degree and degree is None
        elif getattr(images, "is_Matrix", False) and 1 in np.shape(images):  # What sympy.Matrix makes of one.
            images = [whole_number("an image", image) for image in np.ravel(images)]
        array = as_array("a permutation", getattr(images, "array_form", images))
        if array.ndim != 1 or array.dtype.kind not in "iu":
            raise InputError("a permutation must be a flat sequence of integers; Permutation.from_cycles takes cycles")
        if not np.array_equal(np.sort(array), np.arange(len(array))):
            advice = "; these count from 1, so subtract 1" if set(array.tolist()) == {*range(1, len(array) + 1)} else ""
            raise InputError(
                f"a permutation of {len(array)} points must hold each of 0 to {len(array) - 1} once{advice}"
            )
        if degree is not None and degree < len(array):
            raise InputError(f"the permutation has {len(array)} positions, which is more than the degree {degree}")
        self._images = frozen(np.append(array.astype(np.int64), np.arange(len(array), degree or 0)))

    @staticmethod
    def from_cycles(
        cycles: str | Iterable[Iterable[int]], degree: int | None = None, *, first: int | None = None
    ) -> "Permutation":
        """Return the product of disjoint cycles.

        Parameters
        ----------
        cycles : str or list of tuples of int
            The cycles, such as "(1,2,3)(4,5)" or [(0, 1, 2), (3, 4)].
        degree : int, optional
            The number of positions. Without it, the permutation fits any number.
        first : {0, 1}, optional
            The number of the first position. By default it is 1 in text and 0 in lists.

        Returns
        -------
        Permutation
            The product.

        Raises
        ------
        InputError
            If a position occurs twice, or is out of range.

        Examples
        --------
        >>> print(Permutation.from_cycles([(0, 1, 2)]), Permutation.from_cycles("(1 2 3)", first=0))
        (1,2,3) (2,3,4)
        """
        degree = _checked_degree(degree)
        if first is not None and (first := whole_number("first", first, 0)) > 1:
            raise InputError(f"positions count from 0 or from 1, so first cannot be {first}")
        if isinstance(cycles, str):
            images = read_cycles(cycles, degree, first)
        else:
            images = images_of_cycles(_listed_cycles(cycles), degree, first or 0)
        return _of_any_degree(images) if degree is None else Permutation.unchecked(images)

    @classmethod
    def unchecked(cls, images: Array) -> "Permutation":
        """Wrap an array that is a permutation by construction."""
        permutation = cls.__new__(cls)
        vars(permutation)["_images"] = frozen(images.astype(np.int64, copy=False))
        return permutation

    @property
    def images(self) -> Array:
        """The image of each position, read-only."""
        return self._images

    def apply(self, words: ArrayLike) -> Array:
        """Move the entries of words, so that the one at position p goes to `perm[p]`.

        Parameters
        ----------
        words : array_like
            Bits or LLRs, with the positions on the last axis.

        Returns
        -------
        numpy.ndarray
            The permuted words, in the same shape.

        Raises
        ------
        InputError
            If the words have another length.

        Examples
        --------
        >>> Permutation([1, 2, 0]).apply([7, 8, 9]).tolist()
        [9, 7, 8]
        """
        entries = as_array("words", words, None if self.fits_any_degree else len(self))
        fitted = fitted_to(self, entries.shape[-1] if entries.ndim else 0)
        return np.take(as_array("words", entries, len(fitted)), fitted.inverse().images, axis=-1)

    def __call__(self, position: Any) -> Any:
        """Return the image of a 0-based position, or a list of the images of several."""
        images = self.images
        if np.iterable(position) and not isinstance(position, str):
            return [self._image(images, each) for each in position]
        return self._image(images, position)

    def _image(self, images: Array, position: Any) -> int:
        if (place := whole_number("a position", position, 0)) < len(images):
            return int(images[place])
        if not self.fits_any_degree:
            raise InputError(f"positions count from 0 to {len(images) - 1}, so there is no {place}")
        return place

    def cycles(self) -> list[tuple[int, ...]]:
        """Return the cycles, without the fixed positions.

        Returns
        -------
        list of tuple of int
            The positions of each cycle, counted from 0. Printed cycles count from 1.

        Examples
        --------
        >>> p = Permutation("(1,2,3)(4,5)", 6)
        >>> p.cycles()
        [(0, 1, 2), (3, 4)]
        """
        return list(_cycles_of(self.images.tolist()))

    def cycle_notation(self) -> str:
        """Write all the cycles, as GAP reads them. `str` breaks off after 24 positions.

        Returns
        -------
        str
            The cycles, counting from 1.

        Examples
        --------
        >>> Permutation([1, 0, 3, 2]).cycle_notation()
        '(1,2)(3,4)'
        """
        return cycle_notation(self.images.tolist()).replace("id", "()")

    def inverse(self) -> "Permutation":
        """Return the permutation that undoes this one.

        Returns
        -------
        Permutation
            The inverse.

        Examples
        --------
        >>> p = Permutation("(1,2,3)(4,5)", 6)
        >>> print(p.inverse())
        (1,3,2)(4,5)
        """
        images = np.empty(len(self), np.int64)
        images[self.images] = np.arange(len(self))
        return _of_any_degree(images) if self.fits_any_degree else Permutation.unchecked(images)

    def order(self) -> int:
        """Return the order.

        Returns
        -------
        int
            The least positive power that is the identity.

        Examples
        --------
        >>> p = Permutation("(1,2,3)(4,5)", 6)
        >>> p.order()
        6
        """
        return math.lcm(*self.cycle_type())

    def cycle_type(self) -> dict[int, int]:
        """Count the cycles by their length. A fixed position is a cycle of length 1.

        Returns
        -------
        dict of int to int
            The number of cycles of each length.

        Examples
        --------
        >>> p = Permutation("(1,2,3)(4,5)", 6)
        >>> p.cycle_type()
        {1: 1, 2: 1, 3: 1}
        """
        counts = np.bincount(np.bincount(self.cycle_leaders()))
        return {length: int(counts[length]) for length in np.flatnonzero(counts).tolist() if length}

    def cycle_leaders(self) -> Array:
        """Return the least position on each position's cycle."""
        leaders, jump = np.arange(len(self)), self.images
        for _ in range(len(self).bit_length()):
            leaders, jump = np.minimum(leaders, leaders[jump]), jump[jump]
        return leaders

    def to_sympy(self) -> Any:
        """Return the same permutation as a `sympy.combinatorics.Permutation`, which prints its cycles from 0.

        Returns
        -------
        sympy.combinatorics.Permutation
            What `sympy.sympify` gives too. `Permutation` takes it back.

        Examples
        --------
        >>> Permutation("(1,2,3)").to_sympy().array_form
        [1, 2, 0]
        """
        from sympy import combinatorics

        return combinatorics.Permutation(self.images.tolist())

    _sympy_ = to_sympy

    def __mul__(self, other: "Permutation") -> "Permutation":
        other = fitted_to(other, len(self))
        if not isinstance(other, Permutation):
            raise TypeError(f"cannot compose a permutation with {type(other).__name__}; wrap it in Permutation")
        left = fitted_to(self, len(other))
        if len(left) != len(other):
            raise InputError(f"cannot compose permutations of {len(self)} and {len(other)} points")
        images = other.images[left.images]
        return (
            _of_any_degree(images) if self.fits_any_degree and other.fits_any_degree else Permutation.unchecked(images)
        )

    def __pow__(self, exponent: int) -> "Permutation":
        base = self if exponent >= 0 else self.inverse()
        result = self * self.inverse()
        for bit in f"{abs(exponent):b}":
            result = result * result * base if bit == "1" else result * result
        return result

    def __len__(self) -> int:
        return len(self._images)

    def __getitem__(self, position: Any) -> Any:
        return self.images[position]

    def __iter__(self) -> Iterator[int]:
        return iter(self.images.tolist())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.images, dtype=dtype, copy=copy)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Permutation):
            return NotImplemented
        return np.array_equal(fitted_to(self, len(other)).images, fitted_to(other, len(self)).images)

    def __reduce__(self) -> tuple[Any, ...]:
        return Permutation, (self.cycle_notation() if self.fits_any_degree else self.images,)

    def __hash__(self) -> int:
        images = self.images
        return hash(images[images != np.arange(len(images))].tobytes())

    def __str__(self) -> str:
        return cycle_notation(self.images.tolist(), most=_SHOWN_POINTS)

    def __repr__(self) -> str:
        if self.fits_any_degree:
            return f"Permutation({str(self)!r})"
        return f"Permutation({np.array2string(self.images, separator=', ', threshold=_SHOWN_POINTS)})"

    def _repr_latex_(self) -> str:
        return f"${cycles_in_latex(str(self))}$"

    def _latex(self, printer: Any) -> str:
        return cycles_in_latex(cycle_notation(self.images.tolist()))


def fitted_to(value: Any, degree: int) -> Any:
    """Add the fixed positions that cycles, or a sympy permutation, leave out at the end. Return all else as it is."""
    if isinstance(value, str):
        return Permutation(value, None if read_map(value) else degree)
    if isinstance(value, Permutation):
        if value.fits_any_degree and len(value) < degree:
            return _of_any_degree(np.append(value.images, np.arange(len(value), degree)))
    elif hasattr(value, "array_form"):
        return Permutation([*value.array_form, *range(len(value.array_form), degree)])
    return value


def _of_any_degree(images: Array) -> Permutation:
    permutation = Permutation.unchecked(images)
    permutation.fits_any_degree = True
    return permutation


def _checked_degree(degree: int | None) -> int | None:
    if degree is not None and (degree := whole_number("degree", degree, 1)) > MAX_DEGREE:
        raise InputError(f"degree must be at most {MAX_DEGREE}, not {degree}")
    return degree


def _listed_cycles(cycles: Any) -> list[list[int]]:
    listed = list(cycles) if np.iterable(cycles) else [cycles]
    if not all(map(np.iterable, listed)):
        raise InputError('cycles are a list of tuples, such as [(0, 1, 2), (3, 4)], or text, such as "(1,2,3)(4,5)"')
    return [[whole_number("a position", point) for point in cycle] for cycle in listed]


def _cycles_of(images: Sequence[int]) -> Iterator[tuple[int, ...]]:
    seen: set[int] = set()
    for start, image in enumerate(images):
        if image != start and start not in seen:
            cycle = [start]
            while (point := images[cycle[-1]]) != start:
                cycle.append(point)
            seen.update(cycle)
            yield tuple(cycle)


def cycle_notation(images: Sequence[int], most: int | None = None) -> str:
    """Write the cycles 1-based, as the paper does, breaking off after `most` points."""
    text: list[str] = []
    left = len(images) if most is None else most
    for cycle in _cycles_of(images):
        shown = ",".join(str(point + 1) for point in cycle[:left])
        if len(cycle) > left:
            return "".join(text) + (f"({shown},…)…" if left else "…")
        text.append(f"({shown})")
        left -= len(cycle)
    return "".join(text) or "id"


def cycles_in_latex(text: str) -> str:
    """Typeset what `cycle_notation` wrote."""
    return text.replace("id", r"\mathrm{id}").replace("…", r"\ldots ")
