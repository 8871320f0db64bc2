"""The result of a census of bases, and how it is shown."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...runtime.errors import InputError
from ...runtime.printing.blocks import Block, Table, Text, maths, words
from ...runtime.printing.displayed import Displayed
from ...runtime.printing.notation import between, large_number


@dataclass(frozen=True)
class CensusRow:
    """The bases of one kind whose images have automorphism groups of one order."""

    source: str
    """Where the bases come from, such as "all", "normal" or "random"."""
    order: int
    """The order of the automorphism group."""
    bases: int
    """The number of unordered bases."""
    example: tuple[int, ...]
    """One of the bases, as exponents of α, which `BinaryImage` takes as its `basis`."""

    @property
    def cells(self) -> dict[str, Text]:
        """The row in a table, by heading."""
        example = words(",".join(map(str, self.example)))
        return {"bases": words(self.source), **self._measures(), "count": maths(self.bases), "example": example}

    def _measures(self) -> dict[str, Text]:
        return {"group order": maths(self.order)}


@dataclass(frozen=True)
class WeighedRow(CensusRow):
    """Bases whose images also share their minimum distance, and their number of words of that weight."""

    complete: bool
    """Whether `order` is proved to be that of the whole group. If not, it is a lower bound."""
    distance: int
    """The proved lower bound on the minimum distance."""
    distance_upper: int
    """The weight of the lightest word found. The distance is known when this equals `distance`."""
    lightest: int | None
    """The number of words of minimum weight, or None if they could not be counted."""

    def _measures(self) -> dict[str, Text]:
        return {
            "distance": between(self.distance, self.distance_upper),
            "lightest": maths(self.lightest or "?"),
            "group order": large_number(self.order, at_least=not self.complete),
        }


@dataclass(frozen=True, repr=False)
class Census(Displayed):
    """The unordered bases of GF(2^m), sorted by the binary images that they give of one Reed-Solomon code.

    `explore_bases` makes it. It prints as a table, and a console or a notebook shows its first rows.

    Examples
    --------
    >>> census = explore_bases(4)
    >>> census.exhaustive, census.best.order, census.best.bases
    (True, 4320, 120)
    """

    m: int
    """The number of bits in a symbol."""
    poly: int
    """The field polynomial; bit t is the coefficient of x^t."""
    exhaustive: bool
    """Whether every basis was counted, or every basis of the `kind`."""
    rows: tuple[CensusRow, ...]
    """The rows of the table. They are of the type `WeighedRow` if distances or classes were asked for."""
    kind: str | None = None
    """The kind of bases to which the census is confined, if any."""
    checks: int = 3
    """The number of parity symbols, under the name that it has in JSON."""
    first_root: int = 0
    """The exponent of α in the first zero of the code."""
    classes: bool = False
    """Whether each row is one equivalence class of images. If not, a row may hold several."""
    interrupted: bool = False
    """Whether Ctrl-C ended the census. Rows may then be missing, and their numbers of bases are lower bounds."""

    displayed = 30
    """The number of rows that a console or a notebook shows."""

    @property
    def title(self) -> Text:
        """Which bases were counted, and for which code."""
        code = f"RS({2**self.m - 1},{2**self.m - 1 - self.checks})"
        weighed = isinstance(self.rows[0], WeighedRow)
        subject = f"{code} with first root {self.first_root}" if weighed else f"the group of {code}"
        field = maths(f"GF(2^{self.m})", rf"\mathrm{{GF}}(2^{{{self.m}}})")
        bases = f"Unordered {self.kind} bases" if self.kind else "Unordered bases"
        subject = f"the class of the image of {subject}" if self.classes else subject
        return words(f"{bases} of ") + field + f", polynomial {self.poly:#x}, by {subject}"

    @property
    def scope(self) -> str:
        """Whether all those bases were counted, and else which."""
        if self.exhaustive:
            return "exhaustive"
        if self.interrupted:
            return "interrupted: rows may be missing, and the counts are lower bounds"
        return "not exhaustive: " + ("a sample" if self.kind else "all normal bases, and samples of the rest")

    @property
    def note(self) -> str:
        """A sentence that says whether the rows are equivalence classes."""
        if self.classes:
            extent = "so far" if self.interrupted else "in all"
            return f"Each row is one equivalence class of images, {len(self.rows)} {extent}."
        return "A row may hold several equivalence classes; --classes (classes=True) lists them."

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        """Yield the title, the table and the notes under it, in no particular format.

        Parameters
        ----------
        most : int, optional
            The number of rows to show. By default all are shown.

        Yields
        ------
        Block
            A paragraph or a table.
        """
        shown = [row.cells for row in self.rows[:most]]
        yield self.title + f" ({self.scope}):"
        alignment = "l" + "r" * (len(shown[0]) - 2) + "l"
        yield Table([list(map(words, shown[0]))], [list(cells.values()) for cells in shown], alignment)
        if len(shown) < len(self.rows):
            yield words(f"These are the first {len(shown)} of {len(self.rows)} rows. Print the census to see them all.")
        yield words(self.note)

    @property
    def best(self) -> CensusRow:
        """A row with the largest order found."""
        return max(self.rows, key=lambda row: row.order)

    @property
    def best_distance(self) -> WeighedRow:
        """A row with the largest proved distance, and of those the largest order.

        Raises
        ------
        InputError
            If the census has no distances.
        """
        return max(self._weighed, key=lambda row: (row.distance, row.order))

    @property
    def fewest_lightest(self) -> WeighedRow:
        """A row with the largest proved distance, and of those the fewest words of that weight.

        Raises
        ------
        InputError
            If the census has no distances.
        """
        return min(self._weighed, key=lambda row: (-row.distance, row.lightest or math.inf))

    @property
    def _weighed(self) -> list[WeighedRow]:
        rows = [row for row in self.rows if isinstance(row, WeighedRow)]
        if not rows:
            raise InputError("this census has no distances; give explore_bases the number of parity_symbols")
        return rows
