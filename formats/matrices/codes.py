"""Codes from parity-check and generator matrices in files."""

import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...algebra.codes.code import BinaryCode, require_code
from ...algebra.codes.quasi_cyclic import QuasiCyclicCode
from ...runtime.errors import InputError
from ..files.atomic import PathLike, replacing, write_lines
from ..files.saved.arrays import write_mat
from ..files.saved.npz import write_npz
from ..files.sizes import require_size
from .exponents import qc_lines
from .reading import FileMatrix, read_matrices
from .sparse import alist_lines, matrix_market_lines

MATRIX_SUFFIXES = (".alist", ".txt", ".csv", ".npy", ".npz", ".mat", ".mtx", ".qc")


def read_code(
    path: PathLike, *, transpose_checks: bool = False, generator_matrix: bool = False, encoder: str | None = None
) -> BinaryCode:
    """Read a code from a file with its parity-check or generator matrix.

    A warning tells if the file names the other kind of matrix or another size, or sets its rows apart in blocks.

    Parameters
    ----------
    path : str or path
        An alist, .qc, MatrixMarket, .npy, .npz, .mat or CSV file, or text with a literal or a print.
        ``FILE.mat:NAME`` and ``FILE.npz:NAME`` pick a variable.
    transpose_checks : bool
        Take the file's columns as the rows.
    generator_matrix : bool
        Take the rows as codewords that span the code, and not as checks.
    encoder : {"last", "first", "matrix"}, optional
        Where the message stands, as for `BinaryCode.from_generator`. "matrix" needs `generator_matrix`.

    Returns
    -------
    BinaryCode
        From a .qc file, it is a `QuasiCyclicCode`.

    Raises
    ------
    InputError
        If the file holds no binary matrix, names another field, or lists several matrices: `read_codes` reads those.
    LimitError
        If the matrix has more than 2^28 entries.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "checks.txt")
    ...     _ = file.write_text("H = [1 1 0; 0 1 1]")
    ...     print(read_code(file))
    binary (3,1) code
    """
    return _read(path, False, transpose_checks, generator_matrix, encoder)[0]


def read_codes(
    path: PathLike, *, transpose_checks: bool = False, generator_matrix: bool = False, encoder: str | None = None
) -> list[BinaryCode]:
    """Read a code from each matrix of a file.

    In text, the matrices are set apart by empty lines, comments or titles, or are the items of a printed list.
    An array with three axes is a stack of matrices: along its first axis, or its last in a .mat file. If some
    variables are called H, H1, H2, … (with `generator_matrix`, G, G1, …), the others are passed over.

    Parameters
    ----------
    path : str or path
        A file in any format of `read_code`.
    transpose_checks, generator_matrix, encoder
        As for `read_code`. They hold for every matrix.

    Returns
    -------
    list of BinaryCode
        At least one code, in the order of the file. Their sizes may differ.

    Raises
    ------
    InputError
        If any matrix cannot be read.
    LimitError
        If an array has more than 2^28 entries, or a text with several matrices more than 2^27 characters.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "codes.txt")
    ...     _ = file.write_text("[[[1, 1, 0], [0, 1, 1]], [[1, 1, 1, 1]]]")
    ...     print(*read_codes(file, generator_matrix=True), sep=", ")
    binary (3,2) code, binary (4,1) code
    """
    return _read(path, True, transpose_checks, generator_matrix, encoder)


def write_code(code: BinaryCode, path: PathLike) -> None:
    """Write a code's parity-check matrix to a file, which `read_code` reads back.

    The file holds the checks alone, and not the code's name or encoder.

    Parameters
    ----------
    code : BinaryCode
        The code.
    path : str or path
        The file, which is replaced as a whole. Its extension chooses the format: .alist, .txt, .csv, .npy, .npz,
        .mat, .mtx or .qc.

    Raises
    ------
    InputError
        If the extension is another, or is .qc and the code is not a `QuasiCyclicCode` whose circulants are each
        zero or one shift.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "checks.csv")
    ...     write_code(BinaryCode([[1, 1, 0], [0, 1, 1]]), file)
    ...     print(file.read_text())
    1,1,0
    0,1,1
    """
    require_code(code)
    suffix = Path(path).suffix.lower()
    if suffix not in MATRIX_SUFFIXES:
        raise InputError(f"cannot tell a matrix format from {path}; end it in one of {', '.join(MATRIX_SUFFIXES)}")
    if suffix == ".qc":
        write_lines(path, qc_lines(code))
        return
    matrix = code.parity_check_matrix
    if not len(matrix):  # Text needs a row to show the length.
        matrix = np.zeros((1, code.length), np.uint8)
    if suffix == ".npy":
        with replacing(path) as stream:
            np.save(stream, matrix)
    elif suffix == ".npz":
        write_npz(path, matrix)
    elif suffix == ".mat":
        write_mat(path, {"H": matrix.astype(float)})  # MATLAB multiplies only floating-point matrices.
    elif suffix in (".txt", ".csv"):
        separator = "," if suffix == ".csv" else " "
        write_lines(path, (separator.join(map(str, row.tolist())) for row in matrix))
    else:
        write_lines(path, (alist_lines if suffix == ".alist" else matrix_market_lines)(matrix))


def _read(
    path: PathLike, several: bool, transpose_checks: bool, generator_matrix: bool, encoder: str | None
) -> list[BinaryCode]:
    codes, notes = [], list[str]()
    for found in read_matrices(path, "G" if generator_matrix else "H", several=several):
        codes.append(_code(found, transpose_checks, generator_matrix, encoder))
        notes += _notes(path, found, codes[-1], transpose_checks, generator_matrix)
    for note in dict.fromkeys(notes):
        warnings.warn(note, stacklevel=3)
    return codes


def _code(found: FileMatrix, transpose_checks: bool, generator_matrix: bool, encoder: str | None) -> BinaryCode:
    matrix = found.matrix.T if transpose_checks else found.matrix
    rows, bits = matrix.shape
    if generator_matrix:
        require_size(f"{found.place}: the checks of this generator matrix", bits - rows, bits)
    try:
        if found.blocks is None:
            code = BinaryCode.from_generator(matrix) if generator_matrix else BinaryCode(matrix)
        else:
            blocks = found.blocks.T if transpose_checks else found.blocks
            code = QuasiCyclicCode.from_generator(blocks) if generator_matrix else QuasiCyclicCode(blocks)
        return code.with_encoder(encoder)
    except InputError as error:
        raise InputError(f"{found.place}: {error}") from None


def _notes(
    path: PathLike, found: FileMatrix, code: BinaryCode, transpose_checks: bool, generator_matrix: bool
) -> Iterator[str]:
    yield from found.remarks.against(code, found.matrix.shape, found.line, generator_matrix=generator_matrix)
    if (rows := found.matrix.size // code.length) > code.length:
        advice = "leave out" if transpose_checks else "use"
        yield (
            f"{path} gives {rows} {'rows' if generator_matrix else 'checks'} for only {code.length} bits; if its rows "
            f"and columns are swapped, as in a rows-first alist, {advice} --transpose-checks (transpose_checks=True)"
        )
