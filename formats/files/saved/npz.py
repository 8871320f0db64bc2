"""Archives from numpy.savez and scipy.sparse.save_npz, with sizes checked first and nothing unpickled."""

import math
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from ....algebra.bits import Array
from ....runtime.errors import InputError, LimitError
from ..atomic import PathLike, replacing
from ..sizes import MAX_ENTRIES, require_size
from .variables import EVERY, choose_variables

_SPARSE_MEMBERS = {"format", "shape", "data"}
_INDEX_MEMBERS = {"indices", "indptr", "row", "col", "coords", "offsets"}


def read_npz(file: str, variable: str, usual_name: str) -> tuple[dict[str, Array], list[str]]:
    """Return the sparse matrix of an archive, or the arrays that `choose_variables` names.

    With them come the single numbers and short texts, as assignments.
    """
    try:
        with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(file) as archive:
            members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
            shapes = {member.filename.removesuffix(".npy"): _shape(file, archive, member) for member in members}
            if len(shapes) < len(members):
                raise InputError(f"{file}: a name stands twice in the archive")
            is_sparse = shapes.keys() >= _SPARSE_MEMBERS and variable in ("", EVERY)
            names = list(shapes) if is_sparse else choose_variables(file, shapes, variable, usual_name)
            if sum(math.prod(shapes[name]) for name in names) > MAX_ENTRIES:
                raise LimitError(f"{file}: its declared sizes are past the limit of 2^28 entries")
            arrays = {name: _load(file, archive, name) for name in names}
            if is_sparse:
                return {"": _dense(file, arrays)}, []
            return arrays, list(_assignments(archive, shapes))
    except (InputError, MemoryError):
        raise
    except Exception:  # A damaged archive fails in many ways, from BadZipFile to zlib.error.
        raise InputError(f"{file} is not a .npz file of numbers: it is damaged, cut short or of another kind") from None


def write_npz(path: PathLike, matrix: Array) -> None:
    """Write a sparse matrix that scipy.sparse.load_npz reads."""
    from scipy import sparse

    with replacing(path) as stream:
        sparse.save_npz(stream, sparse.csr_matrix(matrix))


def _shape(file: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> tuple[int, ...]:
    """Read only the header, which must agree with the size that the archive declares."""
    with archive.open(member) as stream:
        if np.lib.format.read_magic(stream) == (1, 0):
            shape, _, dtype = np.lib.format.read_array_header_1_0(stream)
        else:
            shape, _, dtype = np.lib.format.read_array_header_2_0(stream)
        if dtype.hasobject:
            return ()
        if min(shape, default=0) < 0 or stream.tell() + math.prod(shape) * dtype.itemsize != member.file_size:
            raise InputError(f"{file}: the size of {member.filename!a} disagrees with its header; it is damaged")
        # Text is never chosen unasked, and `_load` refuses more than a word of it.
        return shape if dtype.kind in "biufc" else ()


def _load(file: str, archive: zipfile.ZipFile, name: str) -> Array:
    with archive.open(f"{name}.npy") as stream:
        header = stream.read(256)
        if b"'|O'" in header:
            raise InputError(f"{file}: {name!a} holds Python objects, which are never loaded; use sparse.save_npz")
        if archive.getinfo(f"{name}.npy").file_size > 8 * MAX_ENTRIES + 2**16:
            raise LimitError(f"{file}: {name!a} is past the limit of 2^28 entries")
        stream.seek(0)
        return np.lib.format.read_array(stream, allow_pickle=False)


def _assignments(archive: zipfile.ZipFile, names: Iterable[str]) -> Iterator[str]:
    for name in names:
        if archive.getinfo(f"{name}.npy").file_size < 2**12:
            with suppress(ValueError), archive.open(f"{name}.npy") as stream:  # It has objects, or several values.
                yield f"{name} = {np.lib.format.read_array(stream, allow_pickle=False).item()!a}"


def _dense(file: str, arrays: dict[str, Array]) -> Array:
    """Check every index before scipy's compiled code, which trusts them, fills the matrix."""
    from scipy import sparse

    layout, data = arrays["format"].astype(str).item(), arrays["data"]
    rows, columns = shape = tuple(arrays["shape"].tolist())
    require_size(file, rows, columns)
    if any(arrays[name].dtype.kind not in "iu" for name in arrays.keys() & _INDEX_MEMBERS):
        raise InputError(f"{file}: the sparse matrix is damaged, as its indices are not integers")
    if data.dtype.kind in "biuf" and ((data == 0) | (data == 1)).all():
        data = data.astype(np.int8)
    if layout == "coo":
        places = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        matrix = sparse.coo_matrix((data, tuple(places)), shape)
    elif layout == "dia":
        matrix = sparse.dia_matrix((data, arrays["offsets"]), shape)
    else:
        kind = {"csr": sparse.csr_matrix, "csc": sparse.csc_matrix, "bsr": sparse.bsr_matrix}[layout]
        matrix = kind((data, arrays["indices"], arrays["indptr"]), shape)
        matrix.check_format(full_check=True)
        if (np.diff(matrix.indptr) < 0).any() or matrix.indptr[-1] != len(data):
            raise InputError(f"{file}: the sparse matrix is damaged, as its row pointers do not count its entries")
    return matrix.toarray()
