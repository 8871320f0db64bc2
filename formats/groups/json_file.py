"""The JSON file of a group. It holds the code, and is verified again when read."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.families.rebuilding import CODE_ARGUMENTS, follow
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.product import ProductCode
from ...algebra.codes.quasi_cyclic import QuasiCyclicCode
from ...algebra.codes.stabiliser import StabiliserCode, stabiliser
from ...algebra.codes.system import CodeOrSystem, CodeSystem, with_block_lists
from ...algebra.groups.structures.structure import digits
from ...algebra.rings.polynomial_matrix import PolynomialMatrix
from ...algebra.rings.ring import CyclicRing
from ...runtime.errors import InputError, VerificationError
from ...verify.group import VerifiedGroup
from ...verify.membership import as_permutation
from ...verify.pipeline import check_claims
from ..files.atomic import PathLike
from ..files.text import fault, numbered_lines

FORMAT, NEWEST_VERSION = "rsaut-group", 3
MAX_STORED_EFFORT = 100
"""A file from elsewhere may not ask for a longer search than this, unless its reader agrees."""


def json_lines(group: VerifiedGroup) -> Iterator[str]:
    """Write one JSON object, with a line for each generator."""
    described = _described(group.code)
    yield f'{{\n  "format": "{FORMAT}",\n  "version": {_version_for(described)},\n  "order": {digits(group.order)},'
    facts = {name: getattr(group, name) for name in ("degree", "complete", "reason", "structure")}
    if group.findings.effort != 1:
        facts["effort"] = float(group.findings.effort)
    for name, value in {**facts, "code": described}.items():
        yield f'  "{name}": {json.dumps(value)},'
    yield '  "generators": ['
    for count, generator in enumerate(group.findings.generators, start=1):
        comma = "," if count < len(group.findings.generators) else ""
        yield f"    {json.dumps(list(generator), separators=(',', ':'))}{comma}"
    yield "  ]\n}"


def _described(code: CodeOrSystem) -> dict[str, Any]:
    if isinstance(code, StabiliserCode):
        return {"kind": "stabiliser", "paulis": code.paulis}
    if isinstance(code, CodeSystem):
        codes = list(map(_described, code.codes))
        return {"kind": "system", "codes": codes, "colours": code.colours, "block_lists": code.block_lists}
    if isinstance(code, BinaryImage):
        return {"kind": "reed-solomon", **code.parameters}
    if isinstance(code, ProductCode):
        return {"kind": "product", "row_code": _described(code.row_code), "column_code": _described(code.column_code)}
    rows = [(row + ord("0")).tobytes().decode() for row in code.parity_check_matrix]
    described = {"kind": "binary", "length": code.length, "checks": rows}
    if isinstance(code, QuasiCyclicCode) and rows:
        described["circulant_size"] = code.grid.n
    elif code.facts.construction is not None:
        described["made"] = _making(code)
    return described


def _making(code: BinaryCode) -> dict[str, Any]:
    """Write a code's construction. The checks say all without it, so a reader of version 1 may overlook it."""
    if (construction := code.facts.construction) is None:
        return _described(code)
    arguments = {
        name: _making(each) if name in CODE_ARGUMENTS else each for name, each in construction.arguments.items()
    }
    return {"by": construction.maker, **arguments}


def read_group(path: PathLike, *, effort: float | None = None) -> VerifiedGroup:
    """Read a JSON group file, and check its generators, order and completeness afresh.

    Parameters
    ----------
    path : str or path
        A file that `write_group` wrote in the format json.
    effort : float, optional
        Multiplies the budget of the proof. The default is the file's own up to 100, or else 1.

    Returns
    -------
    VerifiedGroup

    Raises
    ------
    VerificationError
        If a claim of the file is false.
    InputError
        If the file is malformed, or of a newer version.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "group.json")
    ...     write_group(automorphism_group(BinaryImage(31, 28)), file)
    ...     print(read_group(file).order)
    124
    """
    if effort is not None:
        effort = _checked_effort("effort", effort)
    with _opened(path) as (stored, code):
        listed = _field(stored, "generators", list)
        order, complete = _field(stored, "order", int), _field(stored, "complete", bool)
        stored_effort = _checked_effort('"effort"', stored.get("effort", 1))
    generators = []
    for number, images in enumerate(listed, start=1):
        try:
            generators.append(as_permutation(code, images))
        except InputError as error:
            raise VerificationError(f"generator {number} is not an automorphism: {error}") from None
    if effort is None and stored_effort > MAX_STORED_EFFORT:
        raise InputError(
            f"{path} asks for the effort {stored_effort:g}, and a file's own is taken only up to {MAX_STORED_EFFORT}; "
            f"to allow so long a search, pass --effort {stored_effort:g} (effort={stored_effort:g} in Python)"
        )
    return check_claims(code, generators, order, complete, effort=stored_effort if effort is None else effort)


def code_in_group_file(path: PathLike) -> CodeOrSystem:
    """Read only the code of a group file. What the file claims of the group is neither checked nor used."""
    with _opened(path) as (_, code):
        return code


@contextmanager
def _opened(path: PathLike) -> Iterator[tuple[dict[str, Any], CodeOrSystem]]:
    """Give a file's fields and its code. A fault that is found in them meanwhile is told with the file's name."""
    text = "\n".join(line for _, line in numbered_lines(path))
    try:
        stored = json.loads(text, parse_int=_integer, object_pairs_hook=_without_repeats)
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise InputError("this is not a group file; `rsaut group --format json` writes them")
        version = _field(stored, "version", int)
        if version > NEWEST_VERSION or version != _version_for(_field(stored, "code", dict)):
            raise InputError(
                f"the file has version {digits(version)}, and this rsaut reads 1, or 2 for a product or a code with a "
                '"generator", or 3 for a system; upgrade rsaut'
            )
        code = _code_or_system(_field(stored, "code", dict))
        if _field(stored, "degree", int) != code.length:
            raise InputError(f'"degree" differs from the length of the code, {code.length}')
        yield stored, code
    except json.JSONDecodeError as error:
        raise fault(path, error.lineno, f"not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{path}: not a group file, as it is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None


def _checked_effort(name: str, value: Any) -> float:
    if (
        isinstance(value, bool)
        or not isinstance(value, int | float | np.integer | np.floating)
        or not 0 < value <= sys.float_info.max
    ):
        raise InputError(f"{name} must be a finite positive number")
    return float(value)


def _version_for(code: dict[str, Any]) -> int:
    """A reader of version 1 would overlook a named primitive element, and knows no product. Only these get 2."""
    if code.get("kind") in ("system", "stabiliser"):
        return 3
    return 2 if "generator" in code or code.get("kind") == "product" else 1


def _integer(text: str) -> int:
    return int(text) if len(text) < 4000 else int(Decimal(text))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise InputError("a key stands twice in one object")
    return dict(pairs)


def _field(stored: dict[str, Any], name: str, kind: type) -> Any:
    if type(stored.get(name)) is not kind:
        raise InputError(f'"{name}" is missing, or is not of type {kind.__name__}')
    return stored[name]


def _code_or_system(stored: dict[str, Any]) -> CodeOrSystem:
    if stored.get("kind") == "stabiliser":
        return stabiliser(list(map(str, _field(stored, "paulis", list))))
    if stored.get("kind") != "system":
        return _code(stored)
    codes = _field(stored, "codes", list)
    if any(type(each) is not dict for each in codes):
        raise InputError('"codes" must be a list of objects')
    colours = None if stored.get("colours", ()) is None else _field(stored, "colours", list)
    return with_block_lists(list(map(_code, codes)), colours, _field(stored, "block_lists", list))


def _code(stored: dict[str, Any]) -> BinaryCode:
    if stored.get("kind") == "reed-solomon":
        numbers = {name: _field(stored, name, int) for name in ("n", "k", "m", "poly", "first_root", "root_step")}
        if "generator" in stored:
            numbers["generator"] = _field(stored, "generator", int)
        return BinaryImage(**numbers, basis=_field(stored, "basis", list))
    if stored.get("kind") == "product":
        product = ProductCode(_code(_field(stored, "row_code", dict)), _code(_field(stored, "column_code", dict)))
        if product.length > 2**24:
            raise InputError("a product must have a length of at most 2^24")
        return product
    if stored.get("kind") != "binary":
        raise InputError('the "kind" of the code must be "reed-solomon", "binary" or "product"')
    length, rows = _field(stored, "length", int), _field(stored, "checks", list)
    if not 0 < length <= 2**24 or any(type(row) is not str or len(row) != length or row.strip("01") for row in rows):
        raise InputError('"checks" must be strings of "length" zeros and ones, with a length from 1 to 2^24')
    checks = np.frombuffer("".join(rows).encode(), np.uint8).reshape(-1, length) - ord("0")
    if "circulant_size" in stored:
        return _quasi_cyclic(checks, _field(stored, "circulant_size", int))
    return _confirmed(BinaryCode(checks), _field(stored, "made", dict)) if "made" in stored else BinaryCode(checks)


def _made(stored: dict[str, Any]) -> BinaryCode:
    if "kind" in stored:
        return _code(stored)
    arguments = {name: each for name, each in stored.items() if name != "by"}
    inner = {name: _made(_field(stored, name, dict)) for name in CODE_ARGUMENTS if name in stored}
    return follow(_field(stored, "by", str), arguments | inner)


def _confirmed(plain: BinaryCode, making: dict[str, Any]) -> BinaryCode:
    """Return the code with its name, distance and symmetries, if the construction gives the words of the checks."""
    made = _made(making)
    if (made.length, made.dimension) != (plain.length, plain.dimension) or not made.has_same_words(plain):
        raise InputError(f'"made" describes {made}, but the "checks" are those of another code; remove "made"')
    return made if made == plain else BinaryCode.with_facts(plain.parity_check_matrix, made.facts)


def _quasi_cyclic(checks: Array, size: int) -> QuasiCyclicCode:
    """Restore the circulants, which a proof of completeness may rest on."""
    if size > 0 and len(checks) and len(checks) % size == checks.shape[1] % size == 0:
        ring, first_rows = CyclicRing(size), checks[::size].reshape(len(checks) // size, -1, size)
        code = QuasiCyclicCode(PolynomialMatrix([list(map(ring.from_coefficients, row)) for row in first_rows]))
        if np.array_equal(code.parity_check_matrix, checks):
            return code
    raise InputError('"checks" are not blocks of circulants of "circulant_size"')
