"""The minimum distance, between a proved bound and a checked word, and lists of light words."""

import operator
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from numbers import Real
from typing import Any

import numpy as np

from ..algebra.bits import Array, frozen, unpack, weights_of
from ..algebra.codes.code import BinaryCode, require_code
from ..algebra.codes.subspace import Subspace
from ..algebra.words.light import LightWords
from ..runtime.budget import STEPS_PER_EFFORT, Budget
from ..runtime.errors import InputError, LimitError, OutOfReach, VerificationError, whole_number
from ..runtime.interrupts import AGAIN_TO_STOP, is_second_interrupt
from ..runtime.progress import stage
from ..runtime.threads import thread_count
from ..search.distance_bounds import DistanceBounds
from ..search.shift.rotations import kept_rotations
from .group import VerifiedGroup
from .known_symmetries import WORTH_A_GROUP, cheap_group, known_symmetries

_EVIDENT_STEPS = 5 * 10**5
"""About the steps, for each check, that it may take to test all evident automorphisms. A shorter search skips that."""

_Operator = Callable[[Any, Any], Any]


def _on_the_number(operation: _Operator) -> tuple[_Operator, _Operator]:
    """Return the methods for a distance on the left of an operator, and on its right."""
    return (lambda self, other: operation(int(self), other)), (lambda self, other: operation(other, int(self)))


@dataclass(frozen=True, eq=False)
class Distance:
    """A code's minimum distance, or bounds on it, as `minimum_distance` returns it.

    An exact distance serves as its number, in arithmetic and as an index. One that is only bounded raises
    `LimitError` there, and in a comparison that its bounds do not decide.

    Parameters
    ----------
    lower, upper : int
        The bounds, in bits.
    witness : numpy.ndarray
        A codeword of the weight `upper`.
    reason : str
        Why `lower` holds.
    interrupted : bool, optional
        Whether Ctrl-C ended the search.

    Examples
    --------
    >>> d = minimum_distance(BinaryImage(7, 4))
    >>> (d - 1) // 2
    1
    """

    lower: int
    """No non-zero codeword has fewer ones."""
    upper: int
    """The weight of the `witness`."""
    witness: Array = field(repr=False)
    """The lightest codeword that was found, as bits."""
    reason: str = field(repr=False)
    """Why `lower` holds, such as "by the BCH bound"."""
    interrupted: bool = field(default=False, repr=False)
    """Whether Ctrl-C ended the search."""

    @property
    def exact(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper

    def __eq__(self, other: object) -> bool:
        """Equal bounds are equal, and an exact distance equals its number."""
        if isinstance(other, Distance):
            return (self.lower, self.upper) == (other.lower, other.upper)
        return self.exact and bool(self.upper == other) if isinstance(other, Real) else NotImplemented

    def __lt__(self, other: "Distance | float") -> bool:
        return self._decided(operator.lt, other)

    def __le__(self, other: "Distance | float") -> bool:
        return self._decided(operator.le, other)

    def __gt__(self, other: "Distance | float") -> bool:
        return self._decided(operator.gt, other)

    def __ge__(self, other: "Distance | float") -> bool:
        return self._decided(operator.ge, other)

    def _decided(self, compare: _Operator, other: "Distance | float") -> bool:
        """Return the answer that all values within the bounds give, or raise `LimitError`."""
        theirs = (other.lower, other.upper) if isinstance(other, Distance) else (other,)
        answers = {bool(compare(left, right)) for left in (self.lower, self.upper) for right in theirs}
        if len(answers) > 1:
            raise LimitError(f"{self} does not decide the comparison with {other}; raise the effort")
        return answers.pop()

    def __hash__(self) -> int:
        return hash(self.upper)

    def __int__(self) -> int:
        if not self.exact:
            raise LimitError(f"only {self} is known; raise the effort, or use .lower and .upper")
        return self.upper

    __index__ = __int__
    __add__, __radd__ = _on_the_number(operator.add)
    __sub__, __rsub__ = _on_the_number(operator.sub)
    __mul__, __rmul__ = _on_the_number(operator.mul)
    __truediv__, __rtruediv__ = _on_the_number(operator.truediv)
    __floordiv__, __rfloordiv__ = _on_the_number(operator.floordiv)
    __mod__, __rmod__ = _on_the_number(operator.mod)
    __divmod__, __rdivmod__ = _on_the_number(divmod)
    __pow__, __rpow__ = _on_the_number(operator.pow)

    def __neg__(self) -> int:
        return -int(self)

    def __str__(self) -> str:
        return f"d = {self.upper}" if self.exact else f"{self.lower} ≤ d ≤ {self.upper}"

    def _repr_latex_(self) -> str:
        return "$" + str(self).replace("≤", r"\le") + "$"


def minimum_distance(
    code: BinaryCode, *, group: VerifiedGroup | None = None, effort: float = 1, workers: int | None = None
) -> Distance:
    """Return the least number of ones in a non-zero codeword, or proved bounds on it.

    Out of budget, or on Ctrl-C, the result holds what is proved so far. A second Ctrl-C within half a minute is
    raised as usual, so that it stops a loop over codes.

    Parameters
    ----------
    code : BinaryCode
        The distance of a Reed-Solomon image counts bits, and not symbols.
    group : VerifiedGroup, optional
        Automorphisms of this code, which shorten the search. By default, a share of the effort goes to finding some.
    effort : float, optional
        Multiplies the budget of steps.
    workers : int, optional
        The number of threads. By default there is one for each core.

    Returns
    -------
    Distance
        The bounds, with a codeword that attains the upper one.

    Raises
    ------
    InputError
        If the code has only the zero word, or the group is that of another code.

    Examples
    --------
    >>> distance = minimum_distance(BinaryImage(31, 25, first_root=1))
    >>> distance, int(distance.witness.sum())
    (Distance(lower=7, upper=7), 7)
    """
    require_code(code)
    budget, threads = Budget.of(effort, "the search for the distance"), thread_count(workers)
    if code.dimension == 0:
        raise InputError(f"{code} has only the zero word, and so no minimum distance")
    interrupted, evident = False, cache(lambda: known_symmetries(code, None))
    with stage("minimum distance") as progress:
        symmetries = kept_rotations(code) if group is None else known_symmetries(code, group)
        bounds = DistanceBounds(code, symmetries, budget, threads)
        try:
            for steps in bounds.stages():
                progress.name = f"{bounds.lower} ≤ d ≤ {bounds.upper}"
                if group is None and steps > WORTH_A_GROUP:
                    group = cheap_group(code, steps, budget)
                    bounds.use(group.findings.generators)
                elif group is None and steps > _EVIDENT_STEPS * code.redundancy:
                    bounds.use(evident())
        except KeyboardInterrupt:
            if is_second_interrupt():
                raise
            interrupted = True
    witness = frozen(bounds.witness)
    if not witness.any() or not code.is_codeword(witness) or witness.sum() < bounds.lower:
        raise VerificationError(f"the search gave a wrong witness for the distance of {code}")
    distance = Distance(bounds.lower, int(witness.sum()), witness, bounds.reason, interrupted)
    if interrupted:
        warnings.warn(f"the search was interrupted at {distance}; {AGAIN_TO_STOP}", stacklevel=2)
    return distance


def light_words(
    code: BinaryCode, weight: int, *, group: VerifiedGroup | None = None, effort: float = 1, workers: int | None = None
) -> Array:
    """List every non-zero codeword up to a weight.

    Parameters
    ----------
    code : BinaryCode
        Its weights count bits.
    weight : int
        The greatest number of ones.
    group : VerifiedGroup, optional
        Automorphisms of this code, which shorten the search. By default, a long search first looks for some.
    effort : float, optional
        Multiplies the budget of steps.
    workers : int, optional
        The number of threads. By default there is one for each core.

    Returns
    -------
    numpy.ndarray
        The words as bits, one a row, the lightest first. The list is always whole.

    Raises
    ------
    LimitError
        If the search is past the budget, or the words are too many to hold.
    InputError
        If the weight is negative, or the group is that of another code.

    Examples
    --------
    >>> light_words(BinaryImage(7, 4), 6).sum(axis=1).tolist() == [4] * 21 + [6] * 189
    True
    """
    require_code(code)
    weight, threads = whole_number("weight", weight, 0), thread_count(workers)
    budget = Budget.of(effort, f"the search for all words up to weight {weight}")
    symmetries = known_symmetries(code, group)
    if code.dimension == 0 or weight == 0:
        return np.zeros((0, code.length), np.uint8)
    with stage("light words"):
        search = LightWords(Subspace.of(code), symmetries, budget, threads)
        if group is None and (steps := search.steps(1, weight)) > WORTH_A_GROUP:
            search.use(cheap_group(code, steps, budget).findings.generators)
        if (steps := search.steps(1, weight)) > budget.left:
            needed = f"an effort of about {2 * steps / STEPS_PER_EFFORT:.2g}" if steps < 10**20 else "too many steps"
            raise OutOfReach(f"all words up to weight {weight} of {code} need {needed}", "ask for a lower weight")
        packed = search.all_words(1, weight)
    words = unpack(packed[np.argsort(weights_of(packed), kind="stable")], code.length)
    if not code.is_codeword(words).all():
        raise VerificationError(f"the search gave a word outside {code}")
    return words
