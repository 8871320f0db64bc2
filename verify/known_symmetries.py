"""The automorphisms that shorten a search or a count: a user's group, the evident ones, or a group found in passing."""

from collections.abc import Sequence

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import codes_of
from ..algebra.groups.permutation import Permutation
from ..runtime.budget import STEPS_PER_EFFORT, Budget
from ..runtime.errors import InputError
from ..search.evident import evident_automorphisms
from .group import VerifiedGroup
from .pipeline import automorphism_group

WORTH_A_GROUP = 2 * 10**9
"""Work of more steps than this is preceded by a search for the group."""


def known_symmetries(code: BinaryCode, group: VerifiedGroup | None) -> Sequence[Permutation]:
    """Return the generators of a group that must be this code's, or without one the evident automorphisms."""
    if group is None:
        return evident_automorphisms(code)
    if not isinstance(group, VerifiedGroup):
        raise TypeError(f"group must be a VerifiedGroup, not {type(group).__name__}")
    if not any(map(code.has_same_words, codes_of(group.code))):
        raise InputError(f"the group was verified for {group.code}, whose words are not those of {code}")
    return group.findings.generators


def cheap_group(code: BinaryCode, steps: float, budget: Budget) -> VerifiedGroup:
    """Spend on the group a small part of what the work that it shortens would cost."""
    return automorphism_group(code, effort=min(steps, budget.steps) / STEPS_PER_EFFORT / 20)
