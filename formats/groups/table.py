"""The tables of a group, for people: text, Markdown, LaTeX and CSV."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ...algebra.groups.affine import AffinePermutation
from ...algebra.groups.algorithms.tables.elements import AffineColumns
from ...algebra.groups.permutation import cycle_notation
from ...algebra.groups.structures.structure import digits
from ...runtime.errors import InputError, LimitError
from ...runtime.printing.blocks import Block
from ...runtime.printing.markdown import as_markdown
from ...runtime.printing.notation import cycle_type_text, vector
from ...runtime.printing.text import as_text, hanging
from ...verify.group import VerifiedGroup, latex_lines
from ...verify.shift_table import added_shift, further_generators, shift_blocks

TABLE_FORMATS = ("text", "markdown", "latex", "csv")
_MAX_NUMBERS_IN_CSV = 10**8


def table_lines(group: VerifiedGroup, format: str, table: str) -> Iterator[str]:
    """Write one table. Whatever is past a limit is refused before the first line."""
    blocks, csv_lines = _TABLES[table]
    if format == "csv":
        return csv_lines(group)
    return {"text": _text_lines, "markdown": _markdown_lines, "latex": latex_lines}[format](group, list(blocks(group)))


def require_table(table: str | None, format: str) -> str:
    """Return the name of the table, which the format must be able to hold."""
    if table is None:
        return "shifts"
    if not isinstance(table, str) or table not in _TABLES:
        raise InputError(f"unknown table {table!r}; use one of {', '.join(_TABLES)}")
    if format not in TABLE_FORMATS:
        raise InputError(f"the format {format} holds no table of {table}; use one of {', '.join(TABLE_FORMATS)}")
    return table


def _summary(group: VerifiedGroup) -> dict[str, str]:
    summary = {
        "code": str(group.code),
        "order": digits(group.order),
        "structure": group.structure,
        "degree": str(group.degree),
        "complete": f"yes, {group.reason}" if group.complete else f"no, {group.reason}",
    }
    if not group.complete and group.upper_bound is not None:
        summary["bound"] = f"the order of the full group divides {digits(group.upper_bound)}"
    return summary


def _text_lines(group: VerifiedGroup, blocks: Sequence[Block]) -> Iterator[str]:
    for name, value in _summary(group).items():
        yield from hanging(name.ljust(11), value)
    yield from as_text(blocks)


def _markdown_lines(group: VerifiedGroup, blocks: Sequence[Block]) -> Iterator[str]:
    yield from (f"- **{name}**: {value}" for name, value in _summary(group).items())
    yield from as_markdown(blocks)


def _shift_csv(group: VerifiedGroup) -> Iterator[str]:
    """Write a row for each class, and one with whole cycles for each generator of another form."""
    table, generators = group.table, further_generators(group.findings)
    doubling = table is None or AffineColumns(table.classes).doubling
    headings = "sigma,a,l" if doubling else "sigma,a,mu"
    yield f"{headings},generator" if generators else headings
    if table:
        empty_cell = "," if generators else ""
        yield from (_affine_cells(member, doubling, added_shift(table)) + empty_cell for member in table.classes)
    yield from (f',,,"{cycle_notation(list(generator))}"' for generator in generators)


def _affine_cells(member: AffinePermutation, doubling: bool, added: str = "") -> str:
    multiplier = member.mu.bit_length() - 1 if doubling else member.mu
    return f'"{cycle_notation(member.sigma)}","{vector(member.a)}{added}",{multiplier}'


def _class_csv(group: VerifiedGroup) -> Iterator[str]:
    """Give each representative as (σ, a, l), or else as whole cycles."""
    classes = group.conjugacy_classes()
    if isinstance(classes[0].representative, AffinePermutation):
        maps = [member for each in classes if isinstance(member := each.representative, AffinePermutation)]
        doubling = AffineColumns(maps).doubling
        headings = "sigma,a,l" if doubling else "sigma,a,mu"
        cells = (_affine_cells(member, doubling) for member in maps)
    elif len(classes) * group.degree > _MAX_NUMBERS_IN_CSV:
        raise LimitError("the representatives' cycles are past the limit of 10^8 numbers; use the format text or gap")
    else:
        headings = "representative"
        cells = (f'"{cycle_notation(list(each.representative))}"' for each in classes)
    yield f"class,size,order,cycle_type,{headings}"
    for each, cell in zip(classes, cells, strict=True):
        yield f'{each.name},{each.size},{each.order},"{cycle_type_text(each.cycle_type).plain}",{cell}'


def _character_csv(group: VerifiedGroup) -> Iterator[str]:
    """Write every value in full, as GAP reads it."""
    table = group.character_table()
    texts = {value: str(value) for value in set(table.values.flat)}
    yield ",".join(["character", *(each.name for each in table.classes)])
    for number, row in enumerate(table, start=1):
        yield ",".join([str(number), *map(texts.__getitem__, row)])


def _multiplication_csv(group: VerifiedGroup) -> Iterator[str]:
    """Write each element as a product of the generators, which the formats gap and text list in the same order."""
    table = group.multiplication_table(labelled=True)
    yield ",".join(["*", *table.labels])
    for label, row in zip(table.labels, table.numbers.tolist(), strict=True):
        yield ",".join([label, *(table.labels[number] for number in row)])


_TABLES: dict[str, tuple[Callable[[VerifiedGroup], Iterable[Block]], Callable[[VerifiedGroup], Iterator[str]]]] = {
    "shifts": (lambda group: shift_blocks(group.findings), _shift_csv),
    "classes": (lambda group: group.conjugacy_classes().blocks(), _class_csv),
    "characters": (lambda group: group.character_table().blocks(), _character_csv),
    "multiplication": (lambda group: group.multiplication_table(labelled=True).blocks(), _multiplication_csv),
}
