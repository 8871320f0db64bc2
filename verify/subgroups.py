"""Groups that are only known from below: subgroups of a verified group, and what some permutations generate.

Their generators are checked against the code afresh. None of them is ever marked complete.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ..algebra.codes.system import CodeOrSystem
from ..algebra.groups.algorithms.generated import Generated
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.chain import StabiliserChain
from ..algebra.groups.structures.structure import KnownGroup, digits
from ..runtime.errors import VerificationError
from .closure import close, products_added
from .findings import NOT_COMPARED, Findings, compared


def generated_by(code: CodeOrSystem, permutations: Sequence[Permutation]) -> Findings:
    """Return the group of a user's permutations, without any bound."""
    return _closed(code, permutations, None)


def computed_subgroup(code: CodeOrSystem, subgroup: Generated) -> Findings:
    """Return a group that was computed within another, and confirm its order."""
    generators = [Permutation.unchecked(images) for images in subgroup.generators]
    found = _closed(code, generators, StabiliserChain(code.length, subgroup.generators, subgroup.order))
    if found.structure.order != subgroup.order:
        raise VerificationError(
            f"the claimed order is {digits(subgroup.order)}, "
            f"but the generators make a group of order {digits(found.structure.order)}"
        )
    return found


def under_bound(subgroup: Findings, group: Findings) -> Findings:
    """Give a proper subgroup the bound that the larger group has."""
    larger = f"a verified group of order {digits(group.structure.order)}"
    if group.complete:
        reason = group.reason
    elif group.upper_bound is None:
        reason = f"a proper subgroup of {larger}"
    else:
        reason = f"as found for {larger} that holds this one"
    _, reason = compared(subgroup.structure.order, group.upper_bound, reason, exact=group.complete)
    return replace(subgroup, reason=reason, upper_bound=group.upper_bound, effort=group.effort)


def _closed(code: CodeOrSystem, permutations: Sequence[Permutation], expected: KnownGroup | None) -> Findings:
    closure = close(code, permutations, expected)
    added = partial(products_added, closure, permutations) if expected is None else tuple
    return Findings(code, closure.generators, closure.structure, False, NOT_COMPARED, closure.table, added)
