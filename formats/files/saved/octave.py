"""Octave's text format, which its `save` writes by default, whatever the extension."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ....algebra.bits import Array
from ..atomic import PathLike
from ..rows import Block, as_numbers
from ..sizes import declared_at, from_entries, require_size
from ..text import Line, counted, fault, name_of
from .variables import choose_variable, choose_variables

_START = re.compile(r"^[#%] name: .*\n[#%] type: ", re.MULTILINE)
_KEYWORD = re.compile(r"[#%] (name|type|rows|columns|ndims|nnz|length): *(.*)")
_REAL_MATRIX = re.compile(r"(?:global )?(?:sparse )?(?:(?:float|bool|u?int\d+) )?matrix")


@dataclass
class _Variable:
    """A name's line, the keywords below it, and its lines of numbers."""

    line: int
    keywords: dict[str, str] = field(default_factory=dict)
    body: list[Line] = field(default_factory=list)


def is_octave(head: list[str]) -> bool:
    """Tell the format by the name and type of its first variable."""
    return bool(_START.search("\n".join(head[:20])))


def octave_names(path: PathLike, lines: list[Line], name: str, usual_name: str) -> list[str]:
    """Return the names of the real matrices that `choose_variables` picks."""
    matrices = _real_matrices(_by_full_name(path, _variables(lines)))
    return choose_variables(
        name_of(path), {key: _shape(path, each) for key, each in matrices.items()}, name, usual_name
    )


def read_octave(path: PathLike, lines: list[Line], name: str, usual_name: str) -> Block:
    """Return a real matrix, dense or sparse: that called `name` or `usual_name`, or the only one."""
    variables = _by_full_name(path, _variables(lines))
    matrices = _real_matrices(variables)
    wanted = name or usual_name
    if wanted in variables and wanted not in matrices and not _parts(path, variables[wanted]):
        kind = variables[wanted].keywords.get("type", "")[:40]
        raise fault(path, variables[wanted].line, f"{wanted} is of type {kind!r}; save it as full(real({wanted}))")
    shapes = {key: _shape(path, each) for key, each in matrices.items()}
    chosen = choose_variable(name_of(path), shapes, name, usual_name)
    if len(shapes[chosen]) != 2:
        raise fault(path, matrices[chosen].line, f"the array has {len(shapes[chosen])} axes, not two")
    return _matrix(path, matrices[chosen], *shapes[chosen])


def _real_matrices(variables: dict[str, _Variable]) -> dict[str, _Variable]:
    return {key: each for key, each in variables.items() if _REAL_MATRIX.fullmatch(each.keywords.get("type", ""))}


def _variables(lines: list[Line]) -> list[_Variable]:
    """List the variables and their parts alike. A line of a string is no name, as no type follows it."""
    variables = [_Variable(0)]
    for (number, line), (_, following) in pairwise([*lines, (0, "")]):
        keyword = _KEYWORD.fullmatch(line.strip())
        if keyword and keyword[1] == "name" and following[1:].startswith(" type: "):
            variables.append(_Variable(number))
        if keyword:
            variables[-1].keywords.setdefault(keyword[1], keyword[2])
        elif line.strip() and not line.startswith(("#", "%")):
            variables[-1].body.append((number, line))
    return variables[1:]


def _by_full_name(path: PathLike, variables: list[_Variable]) -> dict[str, _Variable]:
    """Name the parts of structs and cells as code.H and c{2}. Only a count tells where they end."""
    named: dict[str, _Variable] = {}
    owners: list[tuple[str, int]] = []  # For each part that is still to come, its owner and its place.
    for variable in variables:
        name = variable.keywords["name"]
        if owners:
            owner, place = owners.pop()
            name = f"{owner}{{{place}}}" if name == "<cell-element>" else f"{owner}.{name}"
        named[name] = variable  # Of two with one name, Octave too loads the last.
        if len(owners) + (count := _parts(path, variable)) > len(variables):
            raise fault(path, variable.line, f"{count} parts are declared, but fewer follow")
        owners += [(name, place) for place in range(count, 0, -1)]
    if owners:
        raise fault(path, named[owners[-1][0]].line, "the file ends before the last part of this variable")
    return named


def _parts(path: PathLike, variable: _Variable) -> int:
    kind = variable.keywords.get("type", "").removeprefix("global ")
    if kind == "cell":
        return math.prod(_shape(path, variable))
    has_fields = kind in ("struct", "scalar struct", "class", "function handle")
    return _size(path, variable, variable.keywords.get("length", "0")) if has_fields else 0


def _shape(path: PathLike, variable: _Variable) -> list[int]:
    if "ndims" in variable.keywords and variable.body:
        sizes = variable.body[0][1].split()
    else:
        sizes = [variable.keywords.get(key, "") for key in ("rows", "columns")]
    return [_size(path, variable, size) for size in sizes]


def _size(path: PathLike, variable: _Variable, text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise fault(path, variable.line, "the size of this variable is missing or damaged")
    return int(text)


def _matrix(path: PathLike, variable: _Variable, height: int, width: int) -> Block:
    require_size(f"{name_of(path)}, line {variable.line}", height, width)
    rows = [(number, as_numbers(path, number, line.split())) for number, line in variable.body]
    if "sparse" in variable.keywords["type"]:
        count = _size(path, variable, variable.keywords.get("nnz", ""))
        return from_entries(path, variable.line, (height, width), count, rows)
    if "ndims" in variable.keywords:  # After the size come the values, column by column.
        values: Array = np.concatenate([np.empty(0), *(row for _, row in rows[1:])])
        if len(values) != height * width:
            raise fault(path, variable.line, f"{height} × {width} values are declared, but {len(values)} follow")
        return declared_at(variable.line, values.reshape(width, height).T)
    for number, row in rows:
        if len(row) != width:
            raise fault(path, number, f"{counted(len(row), 'value')}, but {width} columns are declared")
    if len(rows) != height:
        raise fault(path, variable.line, f"{height} rows are declared, but {len(rows)} follow")
    return [number for number, _ in rows], np.array([row for _, row in rows]).reshape(height, width)
