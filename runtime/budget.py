"""Limits on work, counted in steps and not in seconds, so that results repeat."""

import math
import numbers

from .errors import InputError, OutOfReach

STEPS_PER_EFFORT = 2 * 10**10
"""A step is about one machine operation, so this is some tens of seconds."""
_STEPS_PER_SLICE = 5 * 10**7
"""A kernel returns after so many steps. Longer slices would spare calls, and keep Ctrl-C waiting."""


class Budget:
    """The steps that a computation may still take. A share of it also counts against the whole."""

    def __init__(self, steps: float, task: str, whole: "Budget | None" = None) -> None:
        self.steps, self.spent, self._task, self._whole = steps, 0.0, task, whole

    @staticmethod
    def of(effort: float, task: str) -> "Budget":
        """Return the budget for an `effort` given by a user."""
        if isinstance(effort, bool) or not isinstance(effort, numbers.Real) or not 0 < effort < math.inf:
            raise InputError(f"effort must be a positive number, not {effort!r}")
        return Budget(STEPS_PER_EFFORT * effort, task)

    @property
    def left(self) -> float:
        """The steps that remain."""
        own = self.steps - self.spent
        return own if self._whole is None else min(own, self._whole.left)

    def limited(self, steps: float) -> "Budget":
        """Return a share of this budget."""
        return Budget(steps, self._task, self)

    def twin(self) -> "Budget":
        """Return a fresh budget of this size, which does not count against this one."""
        return Budget(self.steps, self._task)

    def spend(self, steps: float) -> None:
        """Count steps that are about to be taken, or raise `OutOfReach` if too few are left."""
        if steps > self.left:
            raise OutOfReach(f"{self._task} ran out of its budget of steps", "raise the effort")
        self.spent += steps
        if self._whole is not None:
            self._whole.spend(steps)

    def slice(self) -> int:
        """Return the steps that a kernel may take before it pauses."""
        return int(min(self.left, _STEPS_PER_SLICE))

    def settle(self, steps: float) -> None:
        """Count steps that were taken already. They may leave less than none."""
        self.spent += steps
        if self._whole is not None:
            self._whole.settle(steps)
