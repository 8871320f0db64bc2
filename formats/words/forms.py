"""The forms that a file of words can have, and which one a file has."""

import re
import sys
import warnings
from pathlib import Path

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.product import ProductCode
from ...runtime.errors import InputError
from ..files.atomic import PathLike, split_variable
from ..files.saved.arrays import array_kind
from ..files.text import encoding_of, first_bytes, is_text, name_of
from .raw import has_a_byte_for_each_bit

INPUT_FORMS = ("llr", "bits", "symbols", "hex", "float32", "int8", "bytes")
OUTPUT_FORMS = ("bits", "symbols", "hex", "bytes", "llr", "float32")
SOFT_OUTPUT_FORMS = ("llr", "float32")
SYMBOL_FORMS = ("symbols", "hex", "bytes")
MESSAGE_FORMS = ("bits", *SYMBOL_FORMS)
RAW_LLR_FORMS = ("float32", "int8")

_EXTENSIONS = {
    ".f32": "float32", ".float32": "float32", ".s8": "int8", ".i8": "int8", ".int8": "int8",
    ".bits": "bits", ".sym": "symbols", ".symbols": "symbols", ".hex": "hex", ".bytes": "bytes",
}  # fmt: skip


def form_by_extension(path: PathLike) -> str | None:
    """Return the form that the name of a file states."""
    return _EXTENSIONS.get(Path(path).suffix.lower())


def is_named_as_an_array(path: PathLike) -> bool:
    """Tell whether the name of a file is that of numpy's or MATLAB's arrays."""
    return Path(split_variable(path)[0]).suffix.lower() in (".npy", ".npz", ".mat")


def message_form(path: PathLike, code: BinaryCode, given: str | None) -> str:
    """Return the form of a file of messages: the one that is given, or that the file shows."""
    form = given or form_by_extension(path)
    if form is None and not isinstance(code, BinaryImage):
        if not _may_hold_bits(path):
            raise InputError(
                f"{name_of(path)} holds bytes, and the {code} takes its messages as bits: 0 and 1 as text, "
                "in an array, or a byte for each bit"
            )
        form = "bits"
    elif form is None and Path(path).suffix.lower() == ".bin":
        form = "bytes"
    elif form is None:
        start = first_bytes(split_variable(path)[0])
        text = start.decode(encoding_of(start), "replace")
        if is_named_as_an_array(path) or re.fullmatch(r"[\s01,;\[\]\ufeff]*", text):
            form = "bits"
        elif getattr(code, "m", 0) == 8 and not re.fullmatch(r"[\s\da-fA-Fx,;\[\]\ufeff]*", text):
            form = "bytes"
        else:
            raise InputError(f"say what {name_of(path)} holds, with --input symbols, hex, bytes or bits")
        warnings.warn(f"{name_of(path)} is read as {form}; --input says what it holds", stacklevel=3)
    if form not in MESSAGE_FORMS:
        raise InputError(f"messages cannot be read as {form!r}; use one of {', '.join(MESSAGE_FORMS)}")
    _require_symbols(form, code, path)
    return form


def input_form(path: PathLike, code: BinaryCode, given: str | None) -> str | None:
    """Return the form that is given, or that the file shows. None means numbers that are LLRs or else bits."""
    if given is not None and given not in INPUT_FORMS:
        raise InputError(f"unknown input form {given!r}; use one of {', '.join(INPUT_FORMS)}")
    form = given or form_by_extension(path)
    if form is None and Path(path).suffix.lower() == ".bin" and _holds_plain_bytes(path, code):
        form = "bytes"
    _require_symbols(form, code, path)
    return form


def starts_with_bits(path: PathLike, form: str | None) -> bool:
    """Tell whether a file is said to hold bits or hex or, if nothing is said, begins with only 0 and 1."""
    if form is not None:
        return form in ("bits", "hex")
    file = split_variable(path)[0]
    if has_a_byte_for_each_bit(file):
        return True
    start = first_bytes(file)
    text = re.sub(r"(#|%|//).*", "", start.decode(encoding_of(start), "replace"))
    return bool(text.strip()) and re.fullmatch(r"[\s01?,;\[\]\ufeff]*", text) is not None


def output_form(path: PathLike, code: BinaryCode, given: str | None, read: str | None) -> str:
    """Return the form that is given, or that of the extension, or else symbols in the form that was `read`, or bits."""
    suffix = Path(path).suffix.lower()
    holds_numbers = suffix in (".npy", ".mat", ".csv")
    if given is not None and given not in OUTPUT_FORMS:
        raise InputError(f"unknown output form {given!r}; use one of {', '.join(OUTPUT_FORMS)}")
    form = given or form_by_extension(path)
    if form is None and suffix == ".llr":
        form = "llr"
    if given == "llr" and form_by_extension(path) == "float32":
        form = "float32"
    if form == "int8" or suffix == ".npz" or (holds_numbers and form in ("hex", "bytes", "float32")):
        raise InputError(f"words cannot be written to {path} as {form or 'an archive'}; name another file")
    if form is None:
        form = _unstated_output_form(path, code, read, holds_numbers)
    _require_symbols(form, code, path)
    return form


def _unstated_output_form(path: PathLike, code: BinaryCode, read: str | None, holds_numbers: bool) -> str:
    if Path(path).suffix.lower() == ".bin" and isinstance(code, BinaryImage):
        return "bytes"
    if read is None or read not in SYMBOL_FORMS:
        return "bits"
    if holds_numbers:
        return "symbols" if isinstance(code, BinaryImage) else "bits"
    if read == "bytes" and path == "-" and sys.stdout.isatty():
        return "hex"
    return read


def _may_hold_bits(path: PathLike) -> bool:
    file = split_variable(path)[0]
    return bool(array_kind(path)) or has_a_byte_for_each_bit(file) or is_text(first_bytes(file))


def _holds_plain_bytes(path: PathLike, code: BinaryCode) -> bool:
    """Rule out what else a .bin file may hold. Words are not text, as their parity is not all printable."""
    if array_kind(path):
        return False
    if has_a_byte_for_each_bit(path):  # Zero words are the same as bits and as bytes, but for their size.
        zeros = isinstance(code, BinaryImage) and not any(first_bytes(path))
        return zeros and Path(path).stat().st_size % code.length != 0
    return not re.fullmatch(rb"[\s -~]*", first_bytes(path))


def _require_symbols(form: str | None, code: BinaryCode, path: PathLike) -> None:
    if form not in SYMBOL_FORMS or isinstance(code, BinaryImage):
        return
    if hasattr(code, "m") or (isinstance(code, ProductCode) and code.shape[2] > 1):
        lack = "is read and written only bit by bit, so use bits or LLRs"
    elif form == "hex":
        return
    else:
        lack = "has no symbols, so use bits, hex or LLRs"
    raise InputError(f"{path}: the form {form!r} is for a Reed-Solomon code; the {code} {lack}")
