"""What a route is: one way to find a code's full group, and perhaps to compare two codes."""

from collections.abc import Callable
from dataclasses import dataclass

from ..algebra.codes.code import BinaryCode
from ..runtime.budget import Budget
from .proposal import Comparison, Proposal
from .state import SearchState


@dataclass(frozen=True)
class Route:
    """`prove` returns the full group with the steps of its proof, or raises `OutOfReach`. So does `compare`."""

    name: str
    share: float
    """Of the steps of one effort. No route's budget depends on what the others have spent."""
    cost: Callable[[BinaryCode], float]
    """A rank, by which `auto` tries the cheap routes first."""
    prove: Callable[[SearchState, Budget], Proposal]
    compare: Callable[[SearchState, SearchState, Budget], Comparison] | None = None

    def budget(self, effort: float) -> Budget:
        """Return a fresh budget."""
        return Budget.of(effort * self.share, f"the search by {self.name}")
