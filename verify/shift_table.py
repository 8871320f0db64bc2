"""The table by which a group is shown: the paper's maps up to a cyclic shift, and generators for the rest."""

from collections.abc import Iterator, Sequence

from ..algebra.groups.algorithms.few_generators import generation_test
from ..algebra.groups.algorithms.tables.elements import AffineColumns, definitions
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.shift_classes import ShiftClasses
from ..runtime.printing.blocks import Block, Table, Text, maths, words
from .findings import Findings


def further_generators(group: Findings) -> Sequence[Permutation]:
    """Return what generates the group together with its table: if possible one generator, of a plain form."""
    table, checked = group.table, group.generators
    if table is None:
        return group.shown_generators
    inside, outside = ([each for each in checked if (each in table) == wanted] for wanted in (True, False))
    if len(outside) > 1 and (generates := generation_test(checked, group.structure.order)):
        return next(([each] for each in outside if generates([*inside, each])), outside)
    return outside


def added_shift(table: ShiftClasses) -> str:
    """Write what a row adds to its shifts to give its whole class."""
    if table.shifts == 1:
        return ""
    return "+a" if table.step == 1 else f"+{table.step}a"


def shift_blocks(group: Findings) -> Iterator[Block]:
    """The paper's table, with a row for each class under the cyclic shifts."""
    if table := group.table:
        columns, added = AffineColumns(table.classes), added_shift(table)
        count = "The one element" if table.order == 1 else f"The {table.order} elements"
        yield words(f"{count} of the form ") + columns.formula + ":"
        yield Table([columns.headings], [columns.cells(member, added) for member in table.classes], "llr")
        key = words("Bit ") + maths("i") + " of symbol " + maths("j") + " is " + maths("[i, j]") + "."
        yield key + " " + _meaning_of_added_shift(table) if added else key
    if generators := further_generators(group):
        yield words("Further generators, which with these give the whole group:" if table else "Generators:")
        yield from definitions(group.code, generators, "h" if table else "g")
    elif not table:
        yield words("The group holds only the identity.")


def _meaning_of_added_shift(table: ShiftClasses) -> Text:
    added = added_shift(table)
    return (
        words(f"A line stands for {table.shifts} elements: ")
        + Text(f'"{added}"', f"``${added}$''", f'"${added}$"')
        + " adds "
        + maths(added[1:])
        + " to every "
        + maths("a_i")
        + f", modulo {table.grid.n}, for each "
        + maths("a")
        + f" from 0 to {table.shifts - 1}."
    )
