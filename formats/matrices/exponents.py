"""The .qc format of AFF3CT: the numbers of columns and rows of circulants and their size, then a shift for each."""

import re
import warnings

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.quasi_cyclic import QuasiCyclicCode
from ...algebra.rings.polynomial_matrix import PolynomialMatrix
from ...runtime.errors import InputError, LimitError
from ..files.atomic import PathLike
from ..files.rows import integers, is_data, numeric_rows
from ..files.sizes import require_size
from ..files.text import TextFile, counted, fault

_MAX_CIRCULANTS = 2**18
_DASH = re.compile(r"(?<![^\s,;])(?:--?|[−–—])(?![^\s,;])")


def read_qc(path: PathLike) -> PolynomialMatrix:
    """Read shifts to the right, with −1 or a dash for a zero block."""
    source = numeric_rows(
        TextFile(path).rewritten(lambda line: _DASH.sub("-1", line) if is_data(_DASH.sub("0", line)) else line)
    )
    header = next(source, None)
    if header is None:
        raise InputError(f"{path} holds no rows of numbers")
    if len(header[1]) != 3:
        raise fault(path, header[0], f"expected 3 numbers (columns, rows, circulant size), not {len(header[1])}")
    columns, rows, size = integers(path, header, least=1)
    require_size(f"{path}, line {header[0]}", rows * size, columns * size)
    if rows * columns > _MAX_CIRCULANTS:
        raise LimitError(f"{path}: {rows} × {columns} circulants are past the limit of 2^18; use an alist")
    base: list[list[int]] = []
    for row in source:
        if len(row[1]) != columns:
            declared = f"line {header[0]} declares {counted(columns, 'column')}, and then {counted(rows, 'row')}"
            raise fault(path, row[0], f"{counted(len(row[1]), 'shift')}, but {declared}")
        base.append(integers(path, row, least=-1))
        if len(base) > rows + 1 or (len(base) > rows and not set(base[-1]) <= {0, 1}):
            raise fault(path, row[0], f"there are more rows than the {rows} that line {header[0]} declares")
    if len(base) < rows:
        raise InputError(f"{path}: {rows} rows are declared, but the file ends after {len(base)}")
    if len(base) > rows:
        base.pop()
        warnings.warn(f"{path}: the last line is taken as a puncturing pattern, and is not applied", stacklevel=3)
    if (largest := max(map(max, base))) >= size:
        warnings.warn(f"{path}: shifts up to {largest} are taken modulo the circulant size, {size}", stacklevel=3)
    try:
        return PolynomialMatrix.from_exponents(base, size)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def qc_lines(code: BinaryCode) -> list[str]:
    """Write a quasi-cyclic code whose circulants are each zero or one shift."""
    if not isinstance(code, QuasiCyclicCode):
        raise InputError(f"a .qc file holds a QuasiCyclicCode, which {code} is not; use .alist")
    checks = code.polynomial_checks
    rows, columns = checks.shape
    lines = [f"{columns} {rows} {checks.ring.n}", ""]
    for row in range(rows):
        entries = [checks[row, column].exponents for column in range(columns)]
        if any(len(exponents) > 1 for exponents in entries):
            raise InputError(f"a .qc file holds one shift for each circulant, but row {row + 1} has sums; use .alist")
        lines.append(" ".join(str(exponents[0]) if exponents else "-1" for exponents in entries))
    return lines
