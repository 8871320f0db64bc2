"""The one place where a group is found to be complete."""

from functools import partial

from ..algebra.codes.system import CodeOrSystem, CodeSystem
from ..algebra.groups.structures.structure import digits
from ..runtime.errors import VerificationError
from ..search.methods import propose
from ..search.proposal import Proposal
from .closure import close, products_added
from .findings import Findings, compared
from .group import VerifiedGroup


def certify(code: CodeOrSystem, proposal: Proposal, *, report_added: bool = False) -> VerifiedGroup:
    """Check the permutations, recompute the order that they generate, and compare it with the bound."""
    permutations = list(proposal.permutations)
    closure = close(code, permutations, proposal.expected)
    order = closure.structure.order
    if proposal.order is not None and proposal.order != order:
        raise VerificationError(
            f"the claimed order is {digits(proposal.order)}, but the generators make a group of order {digits(order)}"
        )
    bound = proposal.bound
    complete, reason = compared(order, bound.order, bound.why, exact=bound.exact)
    added = partial(products_added, closure, permutations) if report_added else tuple
    return VerifiedGroup(
        Findings(
            code,
            closure.generators,
            closure.structure,
            complete,
            reason,
            closure.table,
            added,
            bound.order,
            bound.effort,
            bound.proof,
            _search if complete else None,
        )
    )


def _search(system: CodeSystem, effort: float) -> Findings:
    return certify(system, propose(system, None, "auto", effort)).findings
