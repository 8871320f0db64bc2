"""The character table."""

import string
from collections.abc import Iterator
from typing import Any

import numpy as np

from .....runtime.printing.blocks import Block, Items, Table, Text, maths, words
from .....runtime.printing.displayed import Displayed
from .....runtime.printing.notation import letters, surd
from ....bits import Array, frozen
from ..abstract.conjugacy import Conjugacy
from ..abstract.cyclotomic import Cyclotomic
from ..abstract.dixon import irreducible_characters
from .classes import ConjugacyClasses

_ALPHABET = string.ascii_uppercase.replace("E", "")  # E(n) is a root of unity.


class CharacterTable(Displayed):
    """The irreducible characters by rising degree, from the trivial one. Printing shows the table.

    `table[i, j]` is the exact value of character i on `classes[j]`, and `table[i]` a whole character.
    `np.array(table, complex)` gives floating-point numbers.
    """

    displayed = 48

    classes: ConjugacyClasses
    """The classes, in the order of the columns."""
    values: Array
    """The exact values, a character in each row. They add, multiply and `conjugate`, and print as in GAP."""
    degrees: list[int]
    """The value of each character on the identity."""

    def __init__(self, classes: ConjugacyClasses, conjugacy: Conjugacy) -> None:
        values = irreducible_characters(conjugacy)[:, classes.labels]
        distinct = {id(value): value for value in values.flat}
        numbers = {key: complex(value) for key, value in distinct.items()}
        places = {key: (-round(number.real, 6), -round(number.imag, 6)) for key, number in numbers.items()}
        rows = sorted(range(len(values)), key=lambda i: (int(values[i, 0]), [places[id(each)] for each in values[i]]))
        self.classes = classes
        self.values = frozen(values[rows])
        self.degrees = [int(value) for value in self.values[:, 0]]

    def to_sympy(self) -> Any:
        """Return the exact values for sympy.

        Returns
        -------
        sympy.Matrix

        Examples
        --------
        >>> close_group(BinaryCode([[1, 1]]), "(1,2)").character_table().to_sympy().tolist()
        [[1, 1], [1, -1]]
        """
        import sympy

        converted = {value: value.to_sympy() for value in set(self.values.flat)}
        return sympy.Matrix([[converted[value] for value in row] for row in self.values])

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        """Yield the table, or its first rows and columns, and the values that its letters stand for."""
        classes, key = self.classes[:most], _Key()
        headings = [
            [words("class"), *(words(each.name) for each in classes)],
            [words("size"), *(maths(each.size) for each in classes)],
        ]
        rows = [
            [maths(f"χ{number}", rf"\chi_{{{number}}}"), *map(key.cell, row)]
            for number, row in enumerate(self.values[:most, :most], start=1)
        ]
        count = "The one irreducible character" if len(self) == 1 else f"The {len(self)} irreducible characters"
        yield words(f"{count}. The number in the name of a class is the order of its elements:")
        yield Table(headings, rows, "l" + "r" * len(classes), in_panels=True)
        yield from key.blocks()
        if len(classes) < len(self):
            yield words(f"These are the first {len(classes)} rows and columns. Print the table to see them all.")

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __iter__(self) -> Iterator[Array]:
        return iter(self.values)

    def __len__(self) -> int:
        return len(self.values)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CharacterTable):
            return NotImplemented
        return self.classes == other.classes and np.array_equal(self.values, other.values)

    def __hash__(self) -> int:
        return hash(tuple(self.degrees))


class _Key:
    """Gives a letter to each sum of several roots, which also serves its negative and their conjugates."""

    def __init__(self) -> None:
        self._cells: dict[Cyclotomic, Text] = {}
        self._entries: list[Text] = []

    def cell(self, value: Cyclotomic) -> Text:
        if value not in self._cells:
            if len(value.short_terms) < 2:
                self._cells[value] = maths(value.text(), value.text(latex=True))
            else:
                self._define(-value if all(coefficient < 0 for _, coefficient in value.short_terms) else value)
        return self._cells[value]

    def blocks(self) -> Iterator[Block]:
        if any(value.n > 1 for value in self._cells):
            sentence = words("Here ") + maths("E(n) = exp(2πi/n)", r"\zeta_n = e^{2\pi i/n}")
            if any("/" in cell.plain for cell in self._cells.values()):
                sentence = sentence + ", " + maths("/A", r"\overline{A}") + " is the complex conjugate of " + maths("A")
            yield sentence + (", and:" if self._entries else ".")
        if self._entries:
            yield Items(self._entries)

    def _define(self, value: Cyclotomic) -> None:
        letter = letters(len(self._entries), _ALPHABET)
        typeset = letter if len(letter) == 1 else rf"\mathit{{{letter}}}"
        for sign, number in (("", value), ("-", -value)):
            self._cells.setdefault(number, maths(sign + letter, sign + typeset))
        for sign, number in (("", value.conjugate()), ("-", -value.conjugate())):
            self._cells.setdefault(number, maths(f"{sign}/{letter}", rf"{sign}\overline{{{typeset}}}"))
        plain, latex = f"{letter} = {value.text()}", f"{typeset} = {value.text(latex=True)}"
        if root := value.as_square_root():
            plain += f" = {surd(*root, latex=False)}"
            latex += f" = {surd(*root, latex=True)}"
        self._entries.append(maths(plain, latex))
