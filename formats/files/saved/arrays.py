"""Opens .npy, .npz and .mat files, with sizes checked first and nothing unpickled."""

import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ....algebra.bits import Array
from ....runtime.errors import InputError
from ..atomic import PathLike, replacing, split_variable
from ..text import first_bytes, is_text
from .npz import read_npz


def array_kind(path: PathLike) -> str | None:
    """Return "npy", "npz" or "mat", by the content or else the extension, or None for text and raw data."""
    file, _ = split_variable(path)
    if file == "-":
        return None
    suffix, start = Path(file).suffix.lower(), first_bytes(file)
    if suffix == ".npy" or start.startswith(b"\x93NUMPY"):
        return "npy"
    if suffix == ".npz" or (start.startswith(b"PK\x03\x04") and b".npy" in start):
        return "npz"
    # Octave's `save`, and MATLAB's `save -ascii`, write text to a .mat file.
    if start.startswith((b"MATLAB 5.0", b"MATLAB 7.3")) or (suffix == ".mat" and not is_text(start)):
        return "mat"
    return None


def open_array(path: PathLike, usual_name: str) -> Callable[[], Array] | None:
    """Return a function that gives the array in `path`, or None if it holds none. A .npy is mapped afresh each time.

    `FILE.mat:NAME` and `FILE.npz:NAME` pick a variable. Without a name it is `usual_name`, or the only array.
    """
    kind, (file, variable) = array_kind(path), split_variable(path)
    if kind is None:
        return None
    if kind == "npy":
        return lambda: _map_npy(file)
    array, *others = read_arrays(file, variable, usual_name)[0].values()
    if others:
        raise InputError(f"{path}: name one of its arrays, as in FILE.mat:NAME or FILE.npz:NAME")
    return lambda: array


def read_arrays(file: str, variable: str, usual_name: str) -> tuple[dict[str, Array], list[str]]:
    """Return the arrays that `choose_variables` names, and lines such as "q = 3" for the file's single values."""
    kind = array_kind(file)
    if kind == "npy":
        return {"": _map_npy(file)}, []
    arrays, remarks = (read_npz if kind == "npz" else _read_mat)(file, variable, usual_name)
    for array in arrays.values():
        _require_real(array, file)
    return arrays, remarks


def write_mat(path: PathLike, variables: dict[str, Array]) -> None:
    """Write a MATLAB version 7 file. Compression also gives it a checksum."""
    from scipy.io import savemat

    with replacing(path) as stream:
        savemat(stream, variables, do_compression=True)


def _map_npy(path: str) -> Array:
    try:
        with warnings.catch_warnings(action="ignore"):
            array = np.lib.format.open_memmap(path, mode="r")
    except Exception as error:  # A damaged header fails in many ways, from ValueError to TokenError.
        cause = "it holds Python objects" if "objects" in str(error) else "it is damaged, cut short or of another kind"
        raise InputError(f"{path} is not a .npy file of numbers: {cause}") from None
    _require_real(array, path)
    if array.offset + array.nbytes != os.path.getsize(path):
        raise InputError(f"{path} has data after its array: it is damaged, or holds several; save one array a file")
    return array


def _require_real(array: Array, path: PathLike) -> None:
    if array.dtype.kind not in "biuf":
        raise InputError(f"{path} holds values of type {array.dtype}, not real numbers")


def _read_mat(file: str, variable: str, usual_name: str) -> tuple[dict[str, Array], list[str]]:
    """Read in a process of its own, because scipy's reader can crash on a damaged file."""
    if first_bytes(file).startswith((b"Octave-1-", b"\x1f\x8b")):
        raise InputError(f"{file}: Octave's own binary and zipped formats are not read; save it with save -v7")
    with tempfile.TemporaryDirectory() as scratch:
        npy = Path(scratch, "array.npy")
        command = [sys.executable, "-P", "-m", f"{__package__}.mat_to_npy", file, variable, usual_name, str(npy)]
        settings = os.environ | {
            "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
            "PYTHONIOENCODING": "utf-8:replace",
        }
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, env=settings, check=False)
        printed = done.stdout.decode(errors="replace").strip()
        if done.returncode:
            raise InputError(
                printed or f"{file}: it is damaged, or not a MATLAB file; save it again with save(file, '-v7')"
            )
        *remarks, names = printed.splitlines()
        with npy.open("rb") as stream:
            return {name: np.load(stream, allow_pickle=False) for name in names.split()}, remarks
