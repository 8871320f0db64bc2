"""Making a code again from its construction, as a file stores it."""

import inspect
import warnings
from collections.abc import Callable
from typing import Any

from ....runtime.errors import InputError
from ..code import BinaryCode
from ..constructions import direct_sum, plotkin, schur_product
from .bch import bch, hamming
from .cyclic import cyclic
from .extended_image import extended_reed_solomon
from .kronecker import polar, reed_muller
from .linear_image import image_of_rows
from .quadratic_residue import golay, quadratic_residue

CODE_ARGUMENTS = ("code", "a", "b")
"""The arguments that are codes themselves."""

_MAKERS: dict[str, Callable[..., BinaryCode]] = {
    "bch": bch,
    "cyclic": cyclic,
    "extended_reed_solomon": extended_reed_solomon,
    "golay": golay,
    "hamming": hamming,
    "image": image_of_rows,
    "polar": polar,
    "quadratic_residue": quadratic_residue,
    "reed_muller": reed_muller,
    "direct_sum": direct_sum,
    "plotkin": plotkin,
    "schur_product": schur_product,
    "sum": lambda a, b: a + b,
    "intersection": lambda a, b: a & b,
    "dual": lambda code: code.dual(),
    "extend": lambda code: code.extend(),
    "permuted": lambda code, permutation: code.permuted(permutation),
    "puncture": lambda code, positions: code.puncture(positions),
    "shorten": lambda code, positions: code.shorten(positions),
}


def follow(maker: str, arguments: dict[str, Any]) -> BinaryCode:
    """Return the code that the named function or method makes of arguments which nobody has checked."""
    if maker not in _MAKERS:
        raise InputError(f"no code is made by {maker!r}; this rsaut knows {', '.join(_MAKERS)}")
    try:
        inspect.signature(_MAKERS[maker]).bind(**arguments)
        with warnings.catch_warnings(action="ignore"):  # What was assumed has been said when the code was first made.
            return _MAKERS[maker](**arguments)
    except (TypeError, AttributeError, IndexError, OverflowError) as error:
        raise InputError(f"the arguments of {maker} do not make a code: {error}") from None
