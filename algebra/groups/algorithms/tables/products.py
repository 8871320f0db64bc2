"""Elements as products of generators: what a closure added, and the multiplication table."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .....runtime.printing.blocks import Block, Table, maths, words
from .....runtime.printing.displayed import Displayed
from .....runtime.printing.notation import product_text
from ....bits import Array, frozen
from ....codes.system import CodeOrSystem
from ...affine import AffinePermutation
from ...permutation import Permutation, cycles_in_latex
from ...structures.cayley import CayleyGraph, Product
from .elements import AffineColumns, definitions


class Products(Displayed, tuple[Product, ...]):
    """A tuple of the elements that a closure added, which prints and typesets each as a product of the given ones."""

    displayed = 24

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        if not self:
            yield words("No element was added.")
            return
        shown = self[:most]
        maps = [each.element for each in shown if isinstance(each.element, AffinePermutation)]
        if len(maps) == len(shown):
            columns = AffineColumns(maps)
            headings, cells, alignment = columns.headings, list(map(columns.cells, maps)), "lllr"
        else:
            texts = [str(Permutation.unchecked(each.element.images)) for each in shown]
            headings, cells, alignment = [words("cycles")], [[maths(t, cycles_in_latex(t))] for t in texts], "ll"
        rows = [[product_text(each.factors), *rest] for each, rest in zip(shown, cells, strict=True)]
        yield Table([[words("product"), *headings]], rows, alignment)
        key = words("The given permutations are ") + maths("g1, g2, …", r"g_1, g_2, \ldots")
        key += ", and a product applies its factors from the left."
        yield key + " A line stands for its class under the cyclic shifts." if self[0].modulo_shifts else key
        if len(shown) < len(self):
            yield words(f"These are the first {len(shown)} of {len(self)} products. Print them to see them all.")

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return Products(found) if isinstance(index, slice) else found


class MultiplicationTable(Displayed):
    """The table of x * y, with each element named by a shortest product of the generators. Printing shows it."""

    displayed = 24

    elements: tuple[Permutation, ...]
    """The elements in the order of the rows and columns, from the identity on."""
    labels: tuple[str, ...]
    """The name of each element, such as g1*g2^3."""
    numbers: Array
    """The place in `elements` of x * y, in row x and column y."""

    def __init__(
        self, code: CodeOrSystem, generators: Sequence[Permutation], listed: Sequence[Permutation], table: Array
    ) -> None:
        self._code, self._generators = code, generators
        products = CayleyGraph(listed[0], generators, modulo_shifts=False).products([], range(len(generators)))
        self._names = [product_text(each.factors) for each in products]
        self.elements = tuple(each.element for each in products)
        self.labels = tuple(name.plain for name in self._names)
        places = {element: place for place, element in enumerate(listed)}
        order = [places[element] for element in self.elements]
        self.numbers = frozen(np.argsort(order)[table[np.ix_(order, order)]])

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        names = self._names[:most]
        cells = ([self._names[number] for number in row] for row in self.numbers[:most, :most].tolist())
        rows = [[name, *row] for name, row in zip(names, cells, strict=True)]
        yield words("The product of the row's element and the column's, which is applied second:")
        yield Table([[maths("*", r"\ast"), *names]], rows, "l" + "r" * len(names), in_panels=True)
        if len(names) < len(self.labels):
            yield words(f"These are the first {len(names)} rows and columns. Print the table to see them all.")
        if self._generators:
            yield words("The generators are:")
            yield from definitions(self._code, self._generators)
