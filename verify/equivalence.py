"""Whether two codes, or two systems, differ only in the order of their positions."""

from collections.abc import Sequence
from typing import Any

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeSystem, as_code_or_system, as_system
from ..algebra.groups.permutation import Permutation
from ..runtime.errors import VerificationError
from ..runtime.progress import stage
from ..search.comparison import compare
from ..search.proposal import Comparison


def equivalence(
    first: BinaryCode | CodeSystem | Sequence[BinaryCode],
    second: BinaryCode | CodeSystem | Sequence[BinaryCode],
    *,
    effort: float = 1,
) -> Permutation | None:
    """Find a permutation of the positions that takes one code to another.

    Parameters
    ----------
    first, second : BinaryCode, CodeSystem or list of BinaryCode
        Of two systems, each code must go to the code in the same place, each position to one with the same
        colour, and the blocks to the blocks.
    effort : float
        Multiplies the budget of steps.

    Returns
    -------
    Permutation or None
        Its `apply` takes the words of `first` to those of `second`. None means that no permutation does.

    Raises
    ------
    LimitError
        If that stays undecided.

    Examples
    --------
    >>> code = BinaryImage(7, 4)
    >>> reversed_code = BinaryCode(code.parity_check_matrix[:, ::-1])
    >>> bool(reversed_code.is_codeword(equivalence(code, reversed_code).apply(code.generator_matrix)).all())
    True
    >>> equivalence(code, BinaryImage(7, 4, first_root=1)) is None
    True
    """
    return checked_comparison(first, second, effort).permutation


def checked_comparison(first: Any, second: Any, effort: float = 1) -> Comparison:
    """Return the answer with its reason. A permutation is checked on the binary matrices, colours and blocks."""
    first, second = as_code_or_system(first), as_code_or_system(second)
    if isinstance(first, CodeSystem) or isinstance(second, CodeSystem):
        first, second = as_system(first), as_system(second)
    with stage("equivalence"):
        comparison = compare(first, second, effort)
    if comparison.permutation is not None and not _takes(comparison.permutation, as_system(first), as_system(second)):
        raise VerificationError(f"the search gave a permutation that does not take {first} to {second}")
    return comparison


def _takes(permutation: Permutation, first: CodeSystem, second: CodeSystem) -> bool:
    ours, theirs = ((each.length, len(each.codes), *map(len, each.block_lists)) for each in (first, second))
    if ours != theirs or first.broken_marking(permutation, second):
        return False
    moved = (BinaryCode(permutation.apply(code.parity_check_matrix)) for code in first.codes)
    return all(map(BinaryCode.has_same_words, moved, second.codes))
