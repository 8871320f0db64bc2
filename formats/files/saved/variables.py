"""Choosing among the variables that a file holds."""

import math
import re
from collections.abc import Mapping, Sequence

from ....runtime.errors import InputError

EVERY = "*"
"""In place of a variable's name, this asks for all the matrices."""


def choose_variables(file: str, shapes: Mapping[str, Sequence[int]], variable: str, usual_name: str) -> list[str]:
    """Return the one name of `choose_variable`, or for `EVERY` those of the matrices of the kind `usual_name`."""
    if variable != EVERY:
        return [choose_variable(file, shapes, variable, usual_name)]
    matrices = [name for name, shape in shapes.items() if sum(size > 1 for size in shape) > 1]
    of_the_kind = [name for name in shapes if is_called(name, usual_name) and math.prod(shapes[name]) > 1]
    return of_the_kind or matrices or [choose_variable(file, shapes, "", usual_name)]


def is_called(name: str, letter: str) -> bool:
    """Tell whether a name is the letter, perhaps with an index: H, h2, Hx, H_big or code.H."""
    return bool(re.match(rf"{letter}(?![a-z]{{2}})", name.rpartition(".")[2], re.IGNORECASE))


def choose_variable(file: str, shapes: Mapping[str, Sequence[int]], variable: str, usual_name: str) -> str:
    """Return `variable` if it is given, or else `usual_name` in any case, or else the only array.

    The parts of structs and cells have names such as code.H and c{2}. They never displace a variable.
    """
    arrays = [name for name, shape in shapes.items() if math.prod(shape) > 1] or list(shapes)
    if not variable:
        usual = [name for name in arrays if name.lower() == usual_name.lower()]
        if usual_name in usual:
            return usual_name
        whole = [name for name in arrays if "." not in name and "{" not in name]
        fields = [name for name in arrays if name.endswith(f".{usual_name}")]
        arrays = usual or whole + fields or arrays
        variable = arrays[0] if len(arrays) == 1 else ""
    if not shapes:
        raise InputError(f"{file}: it holds no numeric array")
    if variable not in shapes:
        raise InputError(f"{file}: name one of its arrays {list(shapes)[:20]!a}, as in FILE.mat:NAME or FILE.npz:NAME")
    return variable
