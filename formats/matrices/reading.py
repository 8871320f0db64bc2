"""Tells which format a file of matrices has, and reads one matrix of it, or all."""

import os
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...algebra.bits import Array, as_bits
from ...algebra.rings.polynomial_matrix import PolynomialMatrix
from ...runtime.errors import InputError
from ..files.atomic import PathLike, split_variable
from ..files.saved.arrays import array_kind, read_arrays
from ..files.saved.octave import is_octave, octave_names
from ..files.saved.variables import EVERY, is_called
from ..files.sizes import require_size
from ..files.text import Line, TextFile, fault, numbered_lines
from .dense import read_dense, starts_like_an_alist
from .exponents import read_qc
from .remarks import Remarks
from .several import Section, listed, sections
from .sparse import read_alist, read_matrix_market

_FOR_SEVERAL = "rsaut table and read_codes read each as a code"


@dataclass(frozen=True)
class FileMatrix:
    """A matrix, what messages call it, and what the file says. Down to `line`, the remarks are about this matrix."""

    place: str
    matrix: Array
    remarks: Remarks
    line: int = sys.maxsize
    blocks: PolynomialMatrix | None = None
    """The circulants of a .qc file."""


def read_matrices(path: PathLike, usual_name: str, *, several: bool) -> Iterator[FileMatrix]:
    """Yield every matrix of a file if there may be `several`, or else exactly one."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(f"{path} is not a regular file; save the matrix to one")
    file, variable = split_variable(Path(path).absolute() if path == "-" else path)
    suffix = Path(file).suffix.lower()
    if suffix != ".qc" and array_kind(file):
        yield from _from_arrays(file, variable or (EVERY if several else ""), usual_name, several)
        return
    remarks, text = Remarks(file, numbered_lines(file)), TextFile(file)
    banner = next((line.strip() for line in text.head[:2] if line.strip().lower().startswith("%%matrixmarket")), "")
    if suffix == ".qc":
        blocks = read_qc(path)
        yield FileMatrix(file, blocks.circulants(), remarks, blocks=blocks)
    elif suffix == ".mtx" or banner:
        yield FileMatrix(file, read_matrix_market(file, banner, signed=remarks.declare_gf2), remarks)
    elif suffix == ".alist" or starts_like_an_alist(text):
        yield FileMatrix(file, read_alist(file), remarks)
    elif variable or is_octave(text.head):
        for name in octave_names(file, text.all_lines(), EVERY, usual_name) if several and not variable else [variable]:
            rows, matrix = read_dense(TextFile(file), name, usual_name, signed=remarks.declare_gf2)
            yield FileMatrix(str(path), matrix, remarks, rows.start)
    else:
        yield from _from_text(text, remarks, usual_name, several)


def _from_arrays(file: str, variable: str, usual_name: str, several: bool) -> Iterator[FileMatrix]:
    arrays, assignments = read_arrays(file, variable, usual_name)
    for name, array in arrays.items():
        place = f"{file}:{name}" if name and (len(arrays) > 1 or name == variable) else file
        if array.ndim not in (2, 3) or (array.ndim == 3 and not array.size):
            raise InputError(f"{place}: a matrix needs two axes, not the shape {array.shape}")
        by_pages = array.ndim == 3 and array_kind(file) == "mat"
        stack = np.moveaxis(array, 2, 0) if by_pages else array if array.ndim == 3 else array[None]
        count, rows, columns = stack.shape
        if count > 1 and not several:
            raise InputError(
                f"{place}: a matrix needs two axes, but the shape {array.shape} holds {count} matrices; {_FOR_SEVERAL}"
            )
        if by_pages:
            warnings.warn(f"{place}: each page (:, :, i) is read as a {rows} × {columns} matrix", stacklevel=2)
        require_size(place, count * rows, columns)
        remarks = Remarks(file, enumerate([*assignments, f"{name} ="] if name else []))
        for index, matrix in enumerate(stack, start=1):
            where = f"{place}, matrix {index}" if count > 1 else place
            yield FileMatrix(where, as_bits(f"{where}: the entries", matrix), remarks)


def _from_text(text: TextFile, remarks: Remarks, usual_name: str, several: bool) -> Iterator[FileMatrix]:
    file, found = str(text.path), sections(numbered_lines(text.path))
    ends = [section.top for section in found[1:]] + [sys.maxsize]
    chosen = [(section, end, listed(section)) for section, end in zip(found, ends, strict=False)]
    chosen = [each for each in chosen if is_called(each[0].name, usual_name)] or chosen
    lists = [section for section, _, items in chosen if items]
    if not several and lists:
        raise fault(file, lists[0].first, f"this is a list of matrices, not one; {_FOR_SEVERAL}")
    if not several or (len(found) < 2 and not lists):
        yield _as_one(text, remarks, usual_name, found)
        return
    lines = text.all_lines()
    for section, end, items in chosen:
        own = lines[section.top - 1 : end - 1]
        remarks = Remarks(file, own)
        if section.count == 1 and not section.array:
            warnings.warn(f"{file}, line {section.first}: this row is set apart, so it is a matrix", stacklevel=2)
        for part in items or [own]:
            rows, matrix = read_dense(_text_of(file, part), "", usual_name, signed=remarks.declare_gf2)
            yield FileMatrix(f"{file}, line {rows.start}", matrix, remarks, rows.start)


def _as_one(text: TextFile, remarks: Remarks, usual_name: str, found: list[Section]) -> FileMatrix:
    """Read all the rows as one matrix, and say so if they are set apart."""
    try:
        rows, matrix = read_dense(text, "", usual_name, signed=remarks.declare_gf2)
    except InputError as error:
        if len(found) < 2:
            raise
        raise type(error)(f"{error}; if the file holds several matrices, {_FOR_SEVERAL}") from None
    if later := [section.first for section in found[1:] if section.first in rows[1:]]:
        warnings.warn(
            f"{text.path}: {len(later) + 1} blocks of rows are set apart, the second at line {later[0]}, and are read "
            f"as one matrix of {len(matrix)} rows; if they are several matrices, {_FOR_SEVERAL}",
            stacklevel=2,
        )
    return FileMatrix(str(text.path), matrix, remarks, rows.start)


def _text_of(file: str, lines: list[Line]) -> TextFile:
    return TextFile(file, batches=iter([(lines[0][0], [line for _, line in lines])]))
