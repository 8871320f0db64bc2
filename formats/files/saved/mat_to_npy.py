"""A script that copies arrays of a .mat file into a stream of .npy files and prints their names, or why it cannot."""

import io
import math
import re
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np
from scipy.io import loadmat, matlab, whosmat

from ....runtime.errors import InputError
from ..sizes import MAX_ENTRIES
from .variables import EVERY, choose_variables

# Octave gives a sparse logical matrix the class of a dense one, 9. But row numbers follow its name, and not bytes.
_OCTAVE_SPARSE = re.compile(
    rb"(?<=\x06\0{3}\x08\0{3})\x09(?=[\x02\x06]\0\0.{4}\x05\0{3}\x08\0{3}.{8}(?:\x01\0[\x01-\x04]\0.{4}|\x01\0{3}.{4}[\w\0]*+)\x05\0)",
    re.DOTALL,
)


def convert(file: str, variable: str, usual_name: str, npy: str) -> list[str]:
    """Return the file's single numbers and short texts as assignments, and last the names of the arrays."""
    if matlab.matfile_version(file, appendmat=False)[0] == 2:
        raise InputError(f"{file}: version 7.3 files are not supported; save it with save(file, '-v7')")
    listed = whosmat(file, appendmat=False)
    shapes = {name: shape for name, shape, kind in listed if kind not in ("cell", "struct", "char", "object")}
    parts: dict[str, Any] = {}
    for name, shape, kind in listed:
        is_needed = kind in ("cell", "struct") and (variable.strip(EVERY) or usual_name) not in shapes
        if is_needed or (kind not in ("cell", "struct") and math.prod(shape) == 1):
            with suppress(Exception):  # What scipy cannot read is not on offer.
                parts.update(_parts(name, _load(file, name)))
    shapes |= {name: part.shape for name, part in parts.items() if part.dtype.kind in "biufc"}
    chosen = choose_variables(file, shapes, variable, usual_name)
    if sum(math.prod(shapes[name]) for name in chosen) > MAX_ENTRIES:
        sizes = " + ".join(str(shapes[name]) for name in chosen[:20])
        raise InputError(f"{file}: the size {sizes} is past the limit of 2^28 entries; split it, or use .npy")
    floating = {name for name, _, kind in listed if kind in ("double", "single")}
    with open(npy, "wb") as stream:
        for name in chosen:
            array = parts[name] if name in parts else _load(file, name)
            if hasattr(array, "toarray"):
                array.tocsc().check_format()
                array = array.toarray()
            if array.dtype.kind in "iu" and name in floating:
                array = array.astype(float)  # MATLAB stores whole doubles in the smallest type that holds them.
            np.save(stream, np.ascontiguousarray(array), allow_pickle=False)
    singles = {name: part for name, part in parts.items() if isinstance(part, np.ndarray) and part.size == 1}
    return [*(f"{name} = {part.item()!a}" for name, part in singles.items()), " ".join(chosen)]


def _load(file: str, name: str) -> Any:
    with open(file, "rb") as stream:
        if b"written by Octave" not in stream.read(128):
            return loadmat(file, appendmat=False, variable_names=[name])[name]
        stream.seek(0)
        alone = dict(matlab.varmats_from_mat(stream))[name].getvalue()
    header, element = alone[:128], alone[128:]
    if element[0] == 15:  # It is compressed.
        inflater = zlib.decompressobj()
        element = inflater.decompress(element[8:], 16 * MAX_ENTRIES)
        if not inflater.eof:
            raise zlib.error("the variable is cut short")
    return loadmat(io.BytesIO(header + _OCTAVE_SPARSE.sub(b"\x05", element)))[name]


def _parts(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Yield the arrays within structs and cells, under the names that MATLAB has for them."""
    if value.dtype.names:
        for index, entry in enumerate(value.ravel(order="F"), start=1):
            for field in value.dtype.names:
                yield from _parts(f"{name}.{field}" if value.size == 1 else f"{name}({index}).{field}", entry[field])
    elif value.dtype.hasobject:
        for index, entry in enumerate(value.ravel(order="F"), start=1):
            yield from _parts(f"{name}{{{index}}}", entry)
    else:
        yield name, value


if __name__ == "__main__":
    warnings.simplefilter("error", UserWarning)
    try:
        print(*convert(*sys.argv[1:]), sep="\n")
    except InputError as error:
        print(error)
        sys.exit(1)
