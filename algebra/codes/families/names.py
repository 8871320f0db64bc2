"""Codes from their names as text, such as BCH(63,45), ers:16,12, 31,28 or ccsds."""

import difflib
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ....runtime.errors import InputError, LimitError
from ..code import BinaryCode
from ..image import BinaryImage
from ..standards import STANDARDS, standard_code, standard_name
from .bch import bch, bch_dimensions, hamming, no_such_bch
from .cyclic import cyclic
from .extended_image import extended_reed_solomon
from .kronecker import polar, reed_muller
from .linear_image import image_of_text
from .quadratic_residue import golay, has_residue_code, quadratic_residue
from .settings import split_settings

MAX_MEMBERS = 1024
_NUMBER = re.compile(r"-?\d{1,18}")
_NAME = re.compile(r"([a-z][a-z _-]*?)?\s*(?::?\s*[(\[](.*)[)\]]|:(.*)|(\d[\d\s,]*))?", re.IGNORECASE | re.DOTALL)
_FROZEN = re.compile(r"(\d{1,18}),frozen=\[?((?:\d{1,18},)*\d{0,18})\]?")
_LONG_NAMES = {"reedsolomon": "rs", "reedmuller": "rm", "quadraticresidue": "qr"}


@dataclass(frozen=True)
class _Family:
    """How a family is written, and what makes its codes from the numbers in a name."""

    examples: str
    counts: tuple[int, ...]
    """How many numbers a name may have."""
    settings: tuple[str, ...]
    make: Callable[..., list[BinaryCode]] | None


def named(text: str, **settings: Any) -> BinaryCode | list[BinaryCode]:
    """Return the code that a name stands for on the command line, or a list if it is a whole family such as bch:63.

    Parameters
    ----------
    text : str
        The name. Settings may follow colons, as in ``15,11:basis=dual:first-root=1``.
    **settings
        The keywords of the family's function, such as `poly` and `basis`, and `encoder`. Those in `text` win.

    Returns
    -------
    BinaryCode or list of BinaryCode

    Raises
    ------
    InputError
        If no code has the name, or its family has no such setting.

    Examples
    --------
    >>> from rsaut import codes
    >>> print(codes.named("ebch:128,64"), *codes.named("bch:15"))
    eBCH(128,64) BCH(15,11) BCH(15,7) BCH(15,5) BCH(15,1)
    """
    found = members(text, **settings)
    return found if is_whole_family(text) else found[0]


def members(text: str, **settings: Any) -> list[BinaryCode]:
    """Return what `named` does, as a list even for one code."""
    text, own = split_settings(text) if isinstance(text, str) else (text, {})
    settings |= own
    encoder = settings.pop("encoder", None)
    return [code.with_encoder(encoder) for code in _members(text, settings)]


def _members(text: str, settings: dict[str, Any]) -> list[BinaryCode]:
    allowed = settings_for(text) if isinstance(text, str) else None
    if allowed is None:
        raise InputError(f"{text!r} is no name of a code; {known_names(str(text))}")
    if extra := [key for key in settings if key not in allowed]:
        raise InputError(f"{text} has no setting {extra[0]}; it has {', '.join(allowed) or 'none'}")
    if (parts := _split(text)) is None:
        return [standard_code(text)]
    key, extended, arguments = parts
    if key in _WRITTEN_OUT and len(arguments) > 1 and _NUMBER.fullmatch(arguments[0]):
        code = _WRITTEN_OUT[key](int(arguments[0]), ",".join(arguments[1:]), **settings)
        return _extended_if(extended, [code])
    if key == "polar" and (chosen := _FROZEN.fullmatch(",".join(arguments))):
        frozen = map(int, re.findall(r"\d+", chosen[2]))
        return _extended_if(extended, [polar(int(chosen[1]), frozen=frozen, **settings)])
    family = _FAMILIES[key]
    if family.make is None or len(arguments) not in family.counts or not all(map(_NUMBER.fullmatch, arguments)):
        raise InputError(f"{text!r} does not have the numbers that its family takes; write {family.examples}")
    return family.make(extended, *map(int, arguments), **settings)


def settings_for(text: str) -> tuple[str, ...] | None:
    """Return the keywords that go with a name, or None if the text is no name."""
    if (parts := _split(text)) is None:
        return () if standard_name(text) else None
    return ("poly", "generator", "basis") if parts[:2] == ("rs", True) else _FAMILIES[parts[0]].settings


def is_whole_family(text: str) -> bool:
    """Tell whether a name leaves the dimension open."""
    parts = _split(split_settings(text)[0])
    return parts is not None and parts[0] in ("bch", "rs", "rm", "polar") and len(parts[2]) == 1


def known_names(text: str) -> str:
    """Say how codes are named, beginning with the family or standard that is spelled most like `text`."""
    word = re.split(r"[^a-z0-9-]", text.strip().lower())[0]
    close = difflib.get_close_matches(word, [*_FAMILIES, *STANDARDS], 1)
    guess = f"try {_FAMILIES[close[0]].examples if close[0] in _FAMILIES else close[0]}; " if close else ""
    return (
        f"{guess}the families are {', '.join(_FAMILIES)}, as in bch:63,45, with an e in front for the extension, "
        f"and the standards are {', '.join(STANDARDS)}"
    )


def _split(text: str) -> tuple[str, bool, list[str]] | None:
    """Return the family, whether its extension is meant, and the arguments."""
    if not (match := _NAME.fullmatch(text.strip())):
        return None
    inside = (match[2] or match[3] or match[4] or "").strip()
    arguments = [part.strip() for part in inside.split(",")] if inside else []
    if match[1] is None:
        return ("rs", False, arguments) if len(arguments) == 2 and all(map(_NUMBER.fullmatch, arguments)) else None
    word = re.sub(r"[ _-]", "", match[1].lower())
    for prefix in ("", "e", "extended"):
        rest = word.removeprefix(prefix)
        if (key := _LONG_NAMES.get(rest, rest)) in _FAMILIES:
            return key, bool(prefix), arguments
    return None


def _extended_if(extended: bool, found: list[BinaryCode]) -> list[BinaryCode]:
    return [code.extend() for code in found] if extended else found


def _few(dimensions: Any, example: str) -> Any:
    if len(dimensions) > MAX_MEMBERS:
        raise LimitError(f"the family has {len(dimensions)} members, more than {MAX_MEMBERS}; name one, as {example}")
    return dimensions


def _reed_solomon(extended: bool, n: int, k: int | None = None, **settings: Any) -> list[BinaryCode]:
    make = extended_reed_solomon if extended else BinaryImage
    if k is not None:
        return [make(n, k, **settings)]
    make(n, 1, **settings)  # This refuses a bad length.
    return [make(n, each, **settings) for each in _few(range(n - 1, 0, -1), f"{'e' * extended}rs:{n},{n - 2}")]


def _bch(extended: bool, n: int, k: int | None = None, **settings: Any) -> list[BinaryCode]:
    length = n - extended
    if k is None:
        dimensions = bch_dimensions(length, **settings) or [1]
        example = f"{'e' * extended}bch:{n},{dimensions[0]}"
        return _extended_if(extended, [bch(length, each, **settings) for each in _few(dimensions, example)])
    try:
        code = bch(length, k, **settings)
    except InputError as error:
        if extended and "; the nearest " in str(error):
            raise InputError(no_such_bch(length, k, extended=True, **settings)) from None
        raise
    return _extended_if(extended, [code])


def _hamming(extended: bool, n: int, k: int | None = None, **settings: Any) -> list[BinaryCode]:
    if k is None:
        return _extended_if(extended, [hamming(n, **settings)])
    m = min(range(2, 17), key=lambda checks: abs(2**checks - n - 0.5))
    extended = extended or n == 2**m
    if (n, k) != (2**m - 1 + extended, 2**m - 1 - m):
        raise InputError(
            f"a Hamming code has the length 2^m − 1 and m checks, and its extension one bit more, so none is "
            f"({n},{k}); try {'e' * extended}Hamming({2**m - 1 + extended},{2**m - 1 - m})"
        )
    return _extended_if(extended, [hamming(m, **settings)])


def _golay(extended: bool, n: int | None = None, k: int = 12) -> list[BinaryCode]:
    code = golay(24 if extended and n in (None, 23) else 23 if n is None else n)
    if k != 12:
        raise InputError(f"a binary Golay code has the dimension 12, not {k}; try golay or egolay")
    return [code]


def _quadratic_residue(extended: bool, n: int, k: int | None = None) -> list[BinaryCode]:
    code = quadratic_residue(n - 1 if extended and n % 2 == 0 and n < 2**17 and has_residue_code(n - 1) else n)
    code = code.extend() if extended else code
    if k not in (None, code.dimension):
        raise InputError(f"a quadratic-residue code of that length has the dimension {code.dimension}, not {k}: {code}")
    return [code]


def _reed_muller(extended: bool, r: int, m: int | None = None) -> list[BinaryCode]:
    if m is None:
        reed_muller(0, r)  # This refuses a bad number of variables.
        return _extended_if(extended, [reed_muller(degree, r) for degree in reversed(range(r))])
    return _extended_if(extended, [reed_muller(r, m)])


def _polar(extended: bool, n: int, k: int | None = None, sequence: Any = None) -> list[BinaryCode]:
    if isinstance(sequence, str):
        if not re.fullmatch(r"\d{1,9}(,\d{1,9})+", sequence):
            raise InputError(f"the sequence {sequence!r} is not a list such as 0,1,2,3, nor a file given to a command")
        sequence = list(map(int, sequence.split(",")))
    if k is None:
        polar(n, 1)  # This refuses a bad length.
    dimensions = [k] if k is not None else _few(range(n - 1, 0, -1), f"polar:{n},{n // 2}")
    return _extended_if(extended, [polar(n, each, sequence=sequence) for each in dimensions])


_FAMILIES = {
    "rs": _Family(
        "rs:31,28 or ers:32,28", (1, 2), ("m", "poly", "generator", "first_root", "root_step", "basis"), _reed_solomon
    ),
    "bch": _Family("bch:63,45, or bch:63 for all of that length", (1, 2), ("m", "poly", "first_root"), _bch),
    "hamming": _Family("hamming:3 or Hamming(7,4)", (1, 2), ("poly",), _hamming),
    "golay": _Family("golay or egolay", (0, 1, 2), (), _golay),
    "qr": _Family("qr:47 or eqr:48", (1, 2), (), _quadratic_residue),
    "rm": _Family("rm:2,5, or rm:5 for all in 5 variables", (1, 2), (), _reed_muller),
    "polar": _Family("polar:64,32 or polar:8,frozen=0,1,2,4", (1, 2), ("sequence",), _polar),
    "cyclic": _Family("cyclic:7,1+x+x^3 or cyclic:7,0xb", (), (), None),
    "image": _Family("'image:4,1 0 1;0 1 2' for two rows over GF(4)", (), ("poly", "generator", "basis"), None),
}
_WRITTEN_OUT: dict[str, Callable[..., BinaryCode]] = {"cyclic": cyclic, "image": image_of_text}
"""The families whose names hold a number and then a polynomial or a matrix."""
