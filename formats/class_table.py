"""A table with a row for each equivalence class."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, overload

from ..algebra.codes.system import CodeOrSystem, as_system
from ..runtime.printing.blocks import Block, Table, Text, maths, words
from ..runtime.printing.escaping import verbatim
from ..runtime.printing.notation import large_number
from ..verify.classification import FoundClass
from .row_table import RowTable, exact_integer

_KEYS = ("code", "length", "dimension", "size", "members", "order", "complete", "undecided")
_MEMBERS_SHOWN = 4


class CodeClass(Mapping[str, Any]):
    """One equivalence class. As a mapping it is the row that CSV, JSON and pandas get."""

    def __init__(self, found: FoundClass, labels: Sequence[str] | None) -> None:
        self._found, self._labels = found, labels

    @property
    def representative(self) -> CodeOrSystem:
        """The first member. `equivalence` gives the permutation that takes another member to it."""
        return self._found.code

    @property
    def members(self) -> list[int]:
        """The places of its codes in the input, counted from 0."""
        return self._found.members.tolist()

    @property
    def labels(self) -> list[str]:
        """The labels of its codes, or without labels their places as text."""
        return [str(index) if self._labels is None else self._labels[index] for index in self._found.members]

    @property
    def order(self) -> int:
        """The order of the representative's verified group, which is found on first use."""
        return self._found.group_order[0]

    @property
    def complete(self) -> bool:
        """Whether that group is proved to be the whole automorphism group."""
        return self._found.group_order[1]

    @property
    def undecided(self) -> list[int]:
        """The classes, counted from 0, that could be shown neither to equal this one nor to differ from it."""
        return list(self._found.undecided)

    def __getitem__(self, key: str) -> Any:
        if key == "code":
            return str(self.representative) if self._labels is None else self._labels[self._found.members[0]]
        if key == "length":
            return self.representative.length
        if key == "dimension":
            dimensions = [code.dimension for code in as_system(self.representative).codes]
            return dimensions if len(dimensions) > 1 else dimensions[0]
        if key == "size":
            return len(self._found.members)
        if key not in self._keys:
            raise KeyError(key)
        return exact_integer(getattr(self, key))

    @property
    def _keys(self) -> tuple[str, ...]:
        return _KEYS if self._labels is None else (*_KEYS, "labels")

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __repr__(self) -> str:
        return f"<CodeClass of {self['code']}, with {self['size']} of the codes>"


@dataclass(frozen=True, repr=False)
class ClassTable(RowTable, Sequence[CodeClass]):
    """A sequence of classes, which prints and typesets as a table. `pandas.DataFrame(table)` takes it."""

    rows: tuple[CodeClass, ...]
    """The classes."""
    interrupted: bool = False
    """Whether Ctrl-C ended the classification before its last code."""
    _numbers: range | None = None

    def records(self) -> tuple[Sequence[str], Sequence[Mapping[str, Any]]]:
        return list(self.rows[0]) if self.rows else _KEYS, self.rows

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        shown, is_sure = self.rows[:most], not any(row.undecided for row in self.rows)
        headings = [words("class"), maths("N"), maths("K"), words("group order"), words("codes"), words("members")]
        rows = [
            [maths(number), *_cells(row), *([] if is_sure else [_listed(row.undecided)])]
            for number, row in zip(self._numbers or range(len(self)), shown, strict=False)
        ]
        yield Table([headings + [words("may equal")] * (not is_sure)], rows, "rrrrrl" + "l" * (not is_sure), True)
        yield maths("N") + " is the length in bits, and " + maths("K") + " the dimension over GF(2)."
        if not all(row.complete for row in shown):
            yield (
                words("The sign ") + maths("≥", r"\ge") + " marks a subgroup that is not proved to be the whole group."
            )
        if not is_sure:
            yield words("The last column names the classes that a higher effort may join to this one.")
        if len(shown) < len(self):
            yield words(f"These are the first {len(shown)} of {len(self)} classes. Print the table to see them all.")
        if self.interrupted:
            yield words("The classification is unfinished.")

    @overload
    def __getitem__(self, index: int) -> CodeClass: ...
    @overload
    def __getitem__(self, index: slice) -> "ClassTable": ...
    def __getitem__(self, index: int | slice) -> "CodeClass | ClassTable":
        if isinstance(index, slice):
            return ClassTable(self.rows[index], self.interrupted, (self._numbers or range(len(self)))[index])
        return self.rows[index]

    def __len__(self) -> int:
        return len(self.rows)


def _cells(row: CodeClass) -> list[Text]:
    order = large_number(row.order, at_least=not row.complete)
    dimension = str(row["dimension"]).strip("[]")
    return [maths(row["length"]), maths(dimension), order, maths(row["size"]), _listed(row.labels)]


def _listed(entries: Sequence[object]) -> Text:
    shown = verbatim(", ".join(map(str, entries[:_MEMBERS_SHOWN])))
    return shown + ", " + maths("…", r"\ldots") if len(entries) > _MEMBERS_SHOWN else shown
