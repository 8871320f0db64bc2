"""A table with a row for each code, in every format."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, overload

from ..runtime.printing.blocks import Block, Table, Text, maths, words
from ..runtime.printing.escaping import verbatim
from ..runtime.printing.notation import between, large_number, name_in_latex
from ..verify.measures import COLUMNS, OF_ONE_CODE
from .row_table import RowTable, exact_integer

_UNKNOWN = words("?")
_NONE = words("n/a")
_AT_LEAST = maths("≥", r"\ge")
_LONGEST_NUMBER_IN_A_NAME = 15


class CodeRow(dict[str, Any]):
    """The values for one code. `row.order` is `row["order"]`, and what is not known is None."""

    def __init__(self, *pairs: Any, **values: Any) -> None:
        super().__init__((key, exact_integer(value)) for key, value in dict(*pairs, **values).items())

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"the row has no {name}; it has {', '.join(self)}")
        return self[name]


class SystemRow(CodeRow):
    """The values for a system of codes, which has no one dimension or distance."""


@dataclass(frozen=True, repr=False)
class CodeTable(RowTable, Sequence[CodeRow]):
    """A sequence of rows, which prints and typesets as a table. `pandas.DataFrame(table)` takes it."""

    columns: tuple[str, ...]
    """The names of the columns after the code's."""
    rows: tuple[CodeRow, ...]
    """A row for each code, in the given order."""
    missing: int = 0
    """The number of codes that were not reached."""

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended the table before its last row."""
        return self.missing > 0

    def records(self) -> tuple[Sequence[str], Sequence[CodeRow]]:
        return list(dict.fromkeys(["code", *(key for column in self.columns for key in COLUMNS[column])])), self.rows

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        shown, columns = self.rows[:most], [_SHOWN[name] for name in self.columns]
        cells = [[_cell(row, name) for name in self.columns] for row in shown]
        yield Table(
            [[words("code"), *(column.heading for column in columns)]],
            [[verbatim(row.code), *rest] for row, rest in zip(shown, cells, strict=True)],
            "l" + "".join("l" if name == "structure" else "r" for name in self.columns),
            in_panels=True,
        )
        sentences = [column.heading + column.meaning for column in columns if column.meaning]
        sentences += _key_to_marks(" ".join(cell.plain for row in cells for cell in row))
        if sentences:
            yield sum((words(" ") + sentence for sentence in sentences[1:]), sentences[0])
        if len(shown) < len(self):
            yield words(f"These are the first {len(shown)} of {len(self)} rows. Print the table to see them all.")
        if self.missing:
            yield words(f"The table is unfinished: it has {len(self)} of its {len(self) + self.missing} rows.")

    @overload
    def __getitem__(self, index: int) -> CodeRow: ...
    @overload
    def __getitem__(self, index: slice) -> "CodeTable": ...
    def __getitem__(self, index: int | slice) -> "CodeRow | CodeTable":
        return CodeTable(self.columns, self.rows[index]) if isinstance(index, slice) else self.rows[index]

    def __len__(self) -> int:
        return len(self.rows)


def _cell(row: CodeRow, column: str) -> Text:
    return _NONE if isinstance(row, SystemRow) and column in OF_ONE_CODE else _SHOWN[column].cell(row)


def _distance(row: CodeRow) -> Text:
    return _UNKNOWN if row.lower is None else between(row.lower, row.upper)


def _lightest(row: CodeRow) -> Text:
    return _UNKNOWN if row.lightest is None else large_number(row.lightest)


def _order(row: CodeRow) -> Text:
    return _UNKNOWN if row.order is None else large_number(row.order, at_least=not row.complete)


def _structure(row: CodeRow) -> Text:
    if row.structure is None or re.fullmatch(r"\[\d+\]", row.structure):
        return _UNKNOWN
    long_number = rf"\d{{{_LONGEST_NUMBER_IN_A_NAME + 1},}}"
    plain = re.sub(long_number, "…", row.structure)
    latex = name_in_latex(plain).replace("…", r"\ldots")
    return maths(plain, latex) if row.complete else maths(f"≥ {plain}", rf"\ge {latex}")


@dataclass(frozen=True)
class _Column:
    heading: Text
    meaning: str
    cell: Callable[[CodeRow], Text]


_SHOWN = {
    "length": _Column(maths("N"), " is the length in bits.", lambda row: maths(row.length)),
    "dimension": _Column(maths("K"), " is the dimension over GF(2).", lambda row: maths(row.dimension)),
    "distance": _Column(maths("d"), " is the minimum distance.", _distance),
    "lightest": _Column(maths("A_d"), " is the number of lightest non-zero words.", _lightest),
    "order": _Column(words("group order"), "", _order),
    "structure": _Column(words("structure"), "", _structure),
}


def _key_to_marks(cells: str) -> Iterator[Text]:
    if " to " in cells:
        yield words("A range gives proved bounds.")
    if "≥" in cells:
        yield words("The sign ") + _AT_LEAST + " marks a subgroup that is not proved to be the whole group."
    if "[" in cells:
        yield maths("[k]") + " is some group of order " + maths("k") + "."
    if re.search(r"\de\d|…", cells):
        yield words("Long numbers are cut short.")
    if _NONE.plain in cells:
        yield words("A system of codes has n/a for what belongs to one binary code.")
    if "?" in cells:
        yield words("A question mark stands for what was not found.")
