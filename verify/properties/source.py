"""Values as Python source that makes them again, given `import rsaut` and `import numpy as np`."""

from typing import Any

import numpy as np

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.facts import Construction
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.quasi_cyclic import QuasiCyclicCode
from ...algebra.groups.affine import CompactPermutation
from ...algebra.groups.permutation import Permutation
from ...algebra.rings.polynomial_matrix import PolynomialMatrix
from ...algebra.rings.ring import CyclicRing, RingElement
from ..group import VerifiedGroup

_METHODS = ("dual", "extend", "permuted", "puncture", "shorten")
_OPERATORS = {"sum": "+", "intersection": "&"}


def source_of(value: Any) -> str:
    """Write a value of rsaut, an array, or a container of them. Anything else is left to its `repr`."""
    if isinstance(value, BinaryImage | CompactPermutation | CyclicRing):
        return f"rsaut.{value!r}"
    if isinstance(value, QuasiCyclicCode):
        return f"rsaut.QuasiCyclicCode({source_of(value.polynomial_checks)})"
    if isinstance(value, BinaryCode) and (call := _call(value.facts.construction)):
        return call
    if isinstance(value, BinaryCode):
        checks = value.parity_check_matrix
        return f"rsaut.BinaryCode({checks.tolist() or [[0] * value.length]})"
    if isinstance(value, RingElement):
        return f'{source_of(value.ring)}("{_polynomial(value)}")'
    if isinstance(value, PolynomialMatrix) and 0 not in value.shape:
        rows = str([list(map(_polynomial, row)) for row in value.entries]).replace("'", '"')
        return f"rsaut.PolynomialMatrix({rows}, {source_of(value.ring)})"
    if isinstance(value, Permutation):
        return f"rsaut.Permutation({list(value)})"
    if isinstance(value, VerifiedGroup):
        if value.complete:
            return f"rsaut.automorphism_group({source_of(value.code)})"
        return f"rsaut.close_group({source_of(value.code)}, {source_of(list(value.generators))})"
    if isinstance(value, np.ndarray):
        return f"np.array({source_of(value.tolist())}, dtype={str(value.dtype)!r})"
    if isinstance(value, float) and not np.isfinite(value):
        return f'float("{value}")'
    if type(value) is tuple:
        return f"({source_of(value[0])},)" if len(value) == 1 else f"({', '.join(map(source_of, value))})"
    if type(value) is list:
        return f"[{', '.join(map(source_of, value))}]"
    if type(value) is dict:
        return "{" + ", ".join(f"{source_of(key)}: {source_of(entry)}" for key, entry in value.items()) + "}"
    return repr(value)


def _polynomial(element: RingElement) -> str:
    """Write every term, as `repr` shortens a long polynomial."""
    return " + ".join({0: "1", 1: "x"}.get(exponent, f"x^{exponent}") for exponent in element.exponents) or "0"


def _call(construction: Construction | None) -> str | None:
    """Write the call that made a named code. The image of a generator matrix has none that is short."""
    if construction is None or construction.maker == "image":
        return None
    parts = {name: source_of(value) for name, value in construction.arguments.items()}
    if construction.maker in _OPERATORS:
        return f"({parts['a']} {_OPERATORS[construction.maker]} {parts['b']})"
    owner = parts.pop("code") if construction.maker in _METHODS else "rsaut.codes"
    return f"{owner}.{construction.maker}({', '.join(f'{name}={text}' for name, text in parts.items())})"
