"""The methods by name. Each takes a code and its derivation, if it has one, and makes a `Proposal`."""

from dataclasses import replace

import numpy as np

from ..algebra.bits import Array
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.product import ProductCode
from ..algebra.codes.system import CodeOrSystem
from ..algebra.derivation import Derivation
from ..algebra.groups.affine import CompactPermutation, Grid
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.row_maps import RowMaps
from ..algebra.groups.structures.shift_classes import ShiftClasses
from ..runtime.budget import Budget
from ..runtime.errors import InputError
from .paper.algorithm import paper_search, require_reach
from .paper.projective import projective_search
from .paper.theorems import Theorem, theorem_for
from .products import product_proposal
from .proposal import Bound, Proposal
from .schedule import FORCED, by_schedule
from .shift.constituents import constituents_of
from .shift.shifts import Shifts
from .state import SearchState

METHODS = ("auto", "paper", "projective", "normaliser", *FORCED)


def propose(code: CodeOrSystem, derivation: Derivation | None, method: str, effort: float = 1) -> Proposal:
    """Run the named method."""
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"unknown method {method!r}; use one of {', '.join(METHODS)}")
    state = SearchState(code, derivation, effort)
    if isinstance(code, BinaryCode):
        if (proposal := _by_short_cut(code, derivation, method, effort)) is not None:
            return proposal
    elif method != "auto" and not (method in FORCED and FORCED[method].method.takes_systems):
        raise InputError(f"the method {method!r} is for a single code, and not for a system; use 'auto'")
    proposal = by_schedule(state) if method == "auto" else FORCED[method].prove(state)
    return proposal if effort == 1 else replace(proposal, bound=replace(proposal.bound, effort=float(effort)))


def _by_short_cut(code: BinaryCode, derivation: Derivation | None, method: str, effort: float) -> Proposal | None:
    """Answer for the codes and methods that need no schedule."""
    if method == "auto" and isinstance(code, ProductCode):
        return product_proposal(code, propose, effort)
    if method == "auto" and derivation is not None and (theorem := theorem_for(code)) is not None:
        return _by_theorem(theorem, derivation)
    if method in ("paper", "projective"):
        return _in_paper_form(method, code, derivation)
    return _normaliser(code, derivation, effort) if method == "normaliser" else None


def _normaliser(code: BinaryCode, derivation: Derivation | None, effort: float) -> Proposal:
    theorem = theorem_for(code)
    if theorem is not None and theorem.family.has_square:  # Only μ = 2^l keeps one coset, and that search is quicker.
        return _in_paper_form("projective", code, derivation)
    budget = Budget.of(effort, "the search for the normaliser")
    constituents = constituents_of(code, derivation, budget)
    if constituents is None:
        raise InputError(
            "the method 'normaliser' needs a full-length Reed-Solomon code or a QuasiCyclicCode with circulants "
            f"of odd size, which {code} is not; use 'auto' or 'graph'"
        )
    shifts = Shifts(code, constituents, budget)
    reason = "these are all maps [i, j] ↦ [σ(i), μ·j + a_i], and others were not looked for"
    return shifts.subgroup(theorem.bound if theorem else Bound(None, reason))


def _by_theorem(theorem: Theorem, derivation: Derivation) -> Proposal:
    code = theorem.code
    found: list[Permutation] = []
    table = None
    if theorem.family.has_square:
        found = [CompactPermutation.shift(code.m), *projective_search(_constants(derivation))]
        if theorem.order == theorem.order_in_paper_form:
            return Proposal(found, theorem.bound, theorem.order)
        table = ShiftClasses(Grid(code.n, code.m), found)
    group = RowMaps(code, theorem.d, theorem.row_orders, table)
    return Proposal([*found, *group.generators()], theorem.bound, theorem.order, group)


def _in_paper_form(method: str, code: BinaryCode, derivation: Derivation | None) -> Proposal:
    theorem = theorem_for(code)
    if derivation is None or theorem is None or not theorem.family.has_square:
        raise InputError(
            f"the method {method!r} needs a full-length Reed-Solomon code with the zeros {{1, α, α²}} or "
            f"{{α, α²}}, which {code} is not; use 'auto' or 'graph'"
        )
    if method == "paper":
        require_reach(theorem.code.m)
    search = paper_search if method == "paper" else projective_search
    found = [CompactPermutation.shift(theorem.code.m), *search(_constants(derivation))]
    return Proposal(found, theorem.bound, theorem.order_in_paper_form)


def _constants(derivation: Derivation) -> Array:
    return np.array([[entry or 0 for entry in row] for row in derivation.b])
