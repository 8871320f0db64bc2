"""The one way from a code to its group."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from numpy.typing import ArrayLike

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeOrSystem, CodeSystem, as_code_or_system
from ..algebra.derivation import derivation_of
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.structure import digits
from ..runtime.errors import LimitError, VerificationError
from ..runtime.progress import stage
from ..search.methods import propose
from ..search.paper.theorems import theorem_for
from ..search.proposal import Bound, Proposal
from ..search.schedule import FORCED
from .certify import certify
from .findings import NOT_COMPARED
from .group import VerifiedGroup
from .membership import as_permutations

_NOT_COMPARED = Bound(None, NOT_COMPARED)


def automorphism_group(
    code: BinaryCode | CodeSystem | Sequence[BinaryCode], method: str = "auto", *, effort: float = 1
) -> VerifiedGroup:
    """Return the verified group of the permutations of the positions that keep a code, or several at once.

    Parameters
    ----------
    code : BinaryCode, CodeSystem or list of BinaryCode
        Of a system, each code and each colour is kept, and the blocks are permuted.
    method : str
        "auto" tries the theorems and the bounds, the cheap ones first. The name of one, such as "graph", "rows",
        "projector", "words" or "invariants", forces it. "paper" and "projective" search the form (σ, a, l) alone,
        and "normaliser" the form (σ, a, μ).
    effort : float
        Multiplies the budget of steps.

    Returns
    -------
    VerifiedGroup
        If "auto" cannot prove that it has every automorphism, this is a subgroup, with `complete` false.

    Raises
    ------
    InputError
        If the method is unknown, or is not for this code.
    LimitError
        If a forced method leaves the group undecided.

    Examples
    --------
    >>> automorphism_group(BinaryImage(7, 4)).order
    1008
    >>> automorphism_group(BinaryImage(7, 4), "paper").order
    126
    """
    code = as_code_or_system(code)
    with stage("automorphism group"):
        derivation = derivation_of(code) if isinstance(code, BinaryCode) else None
        return _certify_what_closes(code, propose(code, derivation, method, effort))


def _certify_what_closes(code: CodeOrSystem, proposal: Proposal) -> VerifiedGroup:
    """Where a subgroup is too large for its order to be computed, settle for that of the first generators."""
    try:
        return certify(code, proposal)
    except LimitError:
        if proposal.order is not None or len(proposal.permutations) < 2:
            raise
        fewer = proposal.permutations[: len(proposal.permutations) // 2]
        return _certify_what_closes(code, replace(proposal, permutations=fewer))


def close_group(
    code: BinaryCode | CodeSystem | Sequence[BinaryCode], permutations: Iterable[Permutation | ArrayLike]
) -> VerifiedGroup:
    """Check some permutations against a code, and return the group that they generate.

    Parameters
    ----------
    code : BinaryCode, CodeSystem or list of BinaryCode
        What every permutation must keep.
    permutations : sequence of Permutation
        Also lists of 0-based images, GAP's text, or a group of ours or of sympy's.

    Returns
    -------
    VerifiedGroup
        Its `added` lists the other elements as products. It is marked complete only if a theorem gives its order.

    Raises
    ------
    NotAnAutomorphism
        At the first permutation that fails, with a witness.
    LimitError
        Past 10000 elements, if there are more than 65536 positions or a base needs more than 300.

    Examples
    --------
    >>> swap = CompactPermutation((1, 0, 3, 2), (0, 12, 3, 9))
    >>> group = close_group(BinaryImage(15, 12), [swap])
    >>> group.order, group.complete, group.added[1].factors
    (10, False, (0, 0))
    """
    code = as_code_or_system(code)
    given = as_permutations(code, permutations)
    theorem = theorem_for(code) if isinstance(code, BinaryCode) else None
    return certify(code, Proposal(given, theorem.bound if theorem else _NOT_COMPARED), report_added=True)


def check_claims(
    code: CodeOrSystem, generators: Sequence[Permutation], order: int, complete: bool, *, effort: float = 1
) -> VerifiedGroup:
    """Return the group of a file's generators, or raise `VerificationError` naming the claim that fails."""
    if complete or (isinstance(code, BinaryCode) and theorem_for(code)):
        with stage("proving the group again"):
            full = _best_proposal(code, effort)
        expected = full.expected if order == full.order else None
        claims = Proposal(generators, full.bound, order, expected)
    else:
        claims = Proposal(generators, _NOT_COMPARED, order)
    group = certify(code, claims)
    if complete and not group.complete:
        if claims.bound.exact and claims.bound.order:
            cause = f"but the full group has order {digits(claims.bound.order)}, not {digits(order)}"
        else:
            cause = f"which cannot be proved: {group.reason}"
        raise VerificationError(f"the group is claimed to be complete, {cause}")
    return group


def _best_proposal(code: CodeOrSystem, effort: float) -> Proposal:
    """A file may come from a forced method, which can prove what `auto` leaves open, as for a long product."""
    derivation = derivation_of(code) if isinstance(code, BinaryCode) else None
    proposal = propose(code, derivation, "auto", effort)
    if not proposal.bound.exact:
        for method in FORCED:
            with suppress(LimitError):
                return propose(code, derivation, method, effort)
    return proposal
