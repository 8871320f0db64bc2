"""The elements that two verified groups share."""

from contextlib import suppress
from dataclasses import replace

from ..algebra.codes.system import joined
from ..algebra.groups.algorithms.generated import MAX_CHAIN_DEGREE, USE_GAP
from ..algebra.groups.algorithms.intersection import intersection
from ..runtime.budget import Budget
from ..runtime.errors import LimitError
from .findings import Findings
from .subgroups import computed_subgroup, under_bound


def common_subgroup(first: Findings, second: Findings, effort: float, budget: Budget) -> Findings:
    """Return the whole intersection of two groups, neither of which holds the other, or raise `LimitError`."""
    both = first.code if first.code == second.code else joined(first.code, second.code)
    if first.search and second.search:
        with suppress(LimitError):
            if (found := first.search(joined(first.code, second.code), effort)).complete:
                return found
    if not (first.generated.has_chain and second.generated.has_chain):
        raise LimitError(
            "an intersection that no search of the two codes gives stops at order 10^30 and at "
            f"{MAX_CHAIN_DEGREE} positions; {USE_GAP}"
        )
    found = computed_subgroup(both, intersection(first.generated, second.generated, budget))
    if both is first.code:
        return under_bound(found, first)
    return replace(found, reason="the intersection of two verified groups, which is not compared with the full group")
