"""The Reed-Solomon codes of standards, by name."""

from typing import Any

from ...runtime.errors import InputError
from ..fields.basis import CCSDS_POLYNOMIAL
from .image import BinaryImage

_CCSDS = {"n": 255, "k": 223, "poly": CCSDS_POLYNOMIAL, "first_root": 112, "root_step": 11}
_CCSDS_E8 = _CCSDS | {"k": 239, "first_root": 120}
STANDARDS: dict[str, dict[str, Any]] = {
    "ccsds": _CCSDS | {"basis": "ccsds"},
    "ccsds-conventional": _CCSDS,
    "dvb": {"n": 204, "k": 188, "poly": 0x11D},
    "g709": {"n": 255, "k": 239, "poly": 0x11D},
    "kr4": {"n": 528, "k": 514, "poly": 0x409},
    "kp4": {"n": 544, "k": 514, "poly": 0x409},
    "ccsds-e8": _CCSDS_E8 | {"basis": "ccsds"},
    "ccsds-e8-conventional": _CCSDS_E8,
}


def standard_name(text: str) -> str | None:
    """Return the standard that `text` names in any case, such as g709 for G.709, or None."""
    name = text.strip().lower().replace(".", "").replace("_", "-")
    return name if name in STANDARDS else None


def standard_code(name: str, *, length: int | None = None) -> BinaryImage:
    """Return the Reed-Solomon code of a standard.

    A name fixes the code only. Interleaving is an option of `encode_bytes`, and scrambling is not undone.

    Parameters
    ----------
    name : str
        "ccsds", "ccsds-e8", "dvb", "g709", "kr4" or "kp4", in any case. CCSDS's codes have that standard's dual basis,
        or the polynomial basis if the name ends in "-conventional". The others have the polynomial basis.
    length : int, optional
        Shorten the code to this many symbols.

    Returns
    -------
    BinaryImage

    Raises
    ------
    InputError
        If the name is unknown, or the code cannot be shortened to that length.

    Examples
    --------
    >>> standard_code("dvb")
    BinaryImage(204, 188, m=8)
    """
    known = standard_name(name) if isinstance(name, str) else None
    if known is None:
        raise InputError(f"unknown standard {name!r}; use one of {', '.join(STANDARDS)}")
    code = BinaryImage(**STANDARDS[known])
    return code if length is None else code.shorten_to(length)
