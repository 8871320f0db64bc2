"""The table of conjugacy classes."""

import string
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any, overload

import numpy as np

from .....runtime.printing.blocks import Block, Table, Text, maths, words
from .....runtime.printing.displayed import Displayed
from .....runtime.printing.notation import cycle_type_text, generator_name, letters, powers
from ....bits import Array
from ....codes.system import CodeOrSystem
from ...affine import AffinePermutation, Grid
from ...permutation import Permutation
from ..abstract.conjugacy import Conjugacy
from ..generated import inverted
from .elements import AffineColumns, definitions


class ConjugacyClass:
    """The elements that are conjugate to one element of a group."""

    name: str
    """The order of the elements and a letter, such as 2a."""
    size: int
    """The number of elements."""
    order: int
    """The order of each element."""
    cycle_type: dict[int, int]
    """For each length of a cycle, how many such cycles an element has."""

    def __init__(self, name: str, size: int, order: int, cycle_type: dict[int, int], maker: Any, number: int) -> None:
        self.name, self.size, self.order, self.cycle_type = name, size, order, cycle_type
        self._make: Callable[[int], Permutation] = maker
        self._number = number

    @property
    def representative(self) -> Permutation:
        """One of the elements."""
        return self._make(self._number)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ConjugacyClass):
            return NotImplemented
        return (self.name, self.size, self.representative) == (other.name, other.size, other.representative)

    def __hash__(self) -> int:
        return hash((self.name, self.size))

    def __repr__(self) -> str:
        return f"<class {self.name} of size {self.size} and cycle type {cycle_type_text(self.cycle_type).plain}>"


class _AffineMembers:
    """Represents a class by its least (μ, σ, a)."""

    def __init__(self, grid: Grid, conjugacy: Conjugacy) -> None:
        points = [*grid.position(np.arange(grid.rows), 0), grid.position(0, 1 % grid.n)]
        rows, symbols = grid.locate(conjugacy.listing.images(points))
        forms = np.column_stack([(symbols[:, -1] - symbols[:, 0]) % grid.n, rows[:, :-1], symbols[:, :-1]])
        self.ranking = np.lexsort(forms.T[::-1])
        self._grid, self._forms = grid, forms

    def element(self, number: int) -> AffinePermutation:
        mu, *rest = self._forms[number].tolist()
        return self._grid.map(rest[: self._grid.rows], rest[self._grid.rows :], mu)


class _ShortestWords:
    """Represents a class by a shortest product of the generators and their inverses."""

    def __init__(self, generators: Sequence[Permutation], conjugacy: Conjugacy) -> None:
        from scipy.sparse import csgraph, csr_array

        self._listing = listing = conjugacy.listing
        forward = [listing.times(generator.images) for generator in generators]
        self._count = len(forward)
        self._moves = np.array([*forward, *map(inverted, forward)], np.int32).reshape(-1, listing.order).T
        starts = np.arange(listing.order + 1, dtype=np.int32) * self._moves.shape[1]
        graph = csr_array((np.ones(self._moves.size), self._moves.ravel(), starts), shape=(listing.order,) * 2)
        self.ranking, self._previous = csgraph.breadth_first_order(graph, 0)

    def element(self, number: int) -> Permutation:
        return Permutation.unchecked(self._listing.element(number))

    def word(self, number: int) -> Text:
        steps = []
        while number:
            previous = int(self._previous[number])
            steps.append(self._moves[previous].tolist().index(number))
            number = previous
        runs = ((step, len(list(run))) for step, run in groupby(reversed(steps)))
        return powers((generator_name(step % self._count), -run if step >= self._count else run) for step, run in runs)


class ConjugacyClasses(Displayed, Sequence[ConjugacyClass]):
    """The classes by rising order and size, named 1a, 2a, 2b, … as in the ATLAS. Printing shows the table."""

    displayed = 200

    def __init__(self, code: CodeOrSystem, generators: Sequence[Permutation], conjugacy: Conjugacy) -> None:
        self._code, self._generators, grid = code, generators, code.grid
        self._members: _AffineMembers | _ShortestWords
        if grid is not None and grid.n * grid.rows == code.length and all(map(grid.form, generators)):
            self._members = _AffineMembers(grid, conjugacy)
        else:
            self._members = _ShortestWords(generators, conjugacy)
        ranks = np.unique(conjugacy.labels[self._members.ranking], return_index=True)[1]
        sizes, orders, types = conjugacy.sizes.tolist(), conjugacy.orders.tolist(), conjugacy.cycle_types()
        by_rank = np.argsort(ranks).tolist()
        self.labels: Array = np.array(sorted(by_rank, key=lambda label: (orders[label], sizes[label], types[label])))
        """The number that `Conjugacy` gives each class."""
        self._numbers: list[int] = self._members.ranking[ranks[self.labels]].tolist()
        self._classes, earlier = [], Counter[int]()
        for label, number in zip(self.labels.tolist(), self._numbers, strict=True):
            order = orders[label]
            name = f"{order}{letters(earlier[order], string.ascii_lowercase)}"
            earlier[order] += 1
            member = ConjugacyClass(name, sizes[label], order, dict(types[label]), self._members.element, number)
            self._classes.append(member)

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        shown, members = self._classes[:most], self._members
        headings = list(map(words, ("class", "size", "order", "cycle type")))
        rows = [[words(c.name), maths(c.size), maths(c.order), cycle_type_text(c.cycle_type)] for c in shown]
        count = "The one conjugacy class" if len(self) == 1 else f"The {len(self)} conjugacy classes"
        title = words(f"{count}, with the cycles on the {self._code.length} positions, and a representative")
        if isinstance(members, _AffineMembers):
            maps = [members.element(number) for number in self._numbers[:most]]
            columns = AffineColumns(maps)
            yield title + " " + columns.formula + ":"
            rows = [row + columns.cells(each) for row, each in zip(rows, maps, strict=True)]
            yield Table([headings + columns.headings], rows, "lrrlllr")
        else:
            yield title + ":"
            rows = [[*row, members.word(number)] for row, number in zip(rows, self._numbers[:most], strict=True)]
            yield Table([[*headings, words("representative")]], rows, "lrrll")
            if self._generators:
                yield words("A product applies its factors from the left. The generators are:")
                yield from definitions(self._code, self._generators)
        if len(shown) < len(self):
            yield words(f"These are the first {len(shown)} classes. Print the table to see them all.")

    @overload
    def __getitem__(self, index: int) -> ConjugacyClass: ...
    @overload
    def __getitem__(self, index: slice) -> list[ConjugacyClass]: ...
    def __getitem__(self, index: int | slice) -> ConjugacyClass | list[ConjugacyClass]:
        return self._classes[index]

    def __len__(self) -> int:
        return len(self._classes)

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, ConjugacyClasses) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self))
