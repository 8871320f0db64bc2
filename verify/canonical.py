"""Canonical forms. The search proposes an order of the positions, and the form is what the matrix gives in it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..algebra.bits import Array, null_space, unpack
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeOrSystem, CodeSystem, as_code_or_system, as_system, with_block_lists
from ..algebra.groups.permutation import Permutation
from ..runtime.budget import Budget
from ..runtime.progress import stage


@dataclass(frozen=True)
class CanonicalForm:
    """One code that stands for a whole equivalence class. Two forms are equal when their keys are."""

    code: Any = field(compare=False)
    """The `BinaryCode`, or `CodeSystem`, that every member of the class gives, with the same checks."""
    permutation: Permutation = field(compare=False)
    """Its `apply` takes the words of the given code to those of `code`."""
    key: str
    """Text that names the version of the method, and spells out `code`. Compare only keys of one version."""


def canonical_form(code: CodeOrSystem | Sequence[BinaryCode], *, effort: float = 1) -> CanonicalForm:
    """Return the form that a code shares with exactly the codes that are equivalent to it.

    The form depends on nothing else: not on the checks that were given, the name, the effort or the machine.

    Parameters
    ----------
    code : BinaryCode, CodeSystem or list of BinaryCode
        A list is short for the system of its codes.
    effort : float, optional
        Multiplies the budget of steps. It decides only whether the form is reached.

    Returns
    -------
    CanonicalForm

    Raises
    ------
    LimitError
        If the budget runs out, as for a long code with a large hull. `classify` and `equivalence` reach further.

    Examples
    --------
    >>> form = canonical_form(BinaryCode([[1, 1, 0, 0], [0, 0, 1, 1]]))
    >>> form == canonical_form(BinaryCode([[1, 1, 1, 1], [1, 0, 0, 1]]))
    True
    >>> form.key.split(":")[:3]
    ['v1', '4', '2']
    """
    given = as_code_or_system(code)
    with stage("canonical form"):
        order, key = canonical_key(given, Budget.of(effort, f"the canonical form of {given}"))
    permutation = Permutation(np.argsort(order))
    moved = as_system(given).permuted(permutation)
    codes = [BinaryCode(_reduced_checks(each)) for each in moved.codes]
    if isinstance(given, BinaryCode):
        return CanonicalForm(codes[0], permutation, key)
    return CanonicalForm(with_block_lists(codes, moved.colours, map(sorted, moved.block_lists)), permutation, key)


def canonical_key(given: CodeOrSystem, budget: Budget) -> tuple[Array, str]:
    """Return the canonical order of the positions, and the key that the given matrices have in that order."""
    from ..search.canonical import VERSION, canonical_order  # They load numba.
    from ..search.engine.graph import by_weight
    from ..search.engine.reduced import ReducedCode

    system = as_system(given)
    colours = system.colour_numbers if system.colours else None
    blocks = list(map(by_weight, system.block_families))
    order = canonical_order([ReducedCode.of(code) for code in system.codes], budget, colours, blocks)
    forms = [ReducedCode.of(code, order) for code in system.codes]
    parts = [spelled(system.length, form.dimension, form.smaller) for form in forms]
    if isinstance(given, CodeSystem) and (system.colours or blocks):
        moved = system.permuted(np.argsort(order))
        parts.append(json.dumps([moved.colours, *map(sorted, moved.block_lists)], separators=(",", ":")))
    return order, f"v{VERSION}:" + ";".join(parts)


def spelled(length: int, dimension: int, rows: Array) -> str:
    """Write a code as its size and the reduced rows of its smaller side, in hexadecimal with the lowest byte first."""
    return f"{length}:{dimension}:{rows.view(np.uint8)[:, : length + 7 >> 3].tobytes().hex()}"


def _reduced_checks(code: BinaryCode) -> Array:
    from ..search.engine.reduced import ReducedCode

    form = ReducedCode.of(code)
    rows = unpack(form.smaller, code.length)
    return rows if form.dual_is_smaller else null_space(rows)
