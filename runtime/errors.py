"""The exceptions that rsaut raises, and the checks on plain arguments."""

import operator
from typing import Any


class InputError(ValueError):
    """An argument or a file that cannot be used.

    The message names the cause. This is a `ValueError`, and a command that meets it ends with the status 2.
    """


class LimitError(InputError):
    """A request past a stated limit.

    The message names what to use instead.
    """


class MixedRings(InputError, TypeError):
    """Operands from different rings."""


class OutOfReach(LimitError):
    """A method that gives up on a code, with the `obstacle` apart from the advice."""

    def __init__(self, obstacle: str, remedy: str) -> None:
        super().__init__(obstacle, remedy)
        self.obstacle, self.remedy = obstacle, remedy

    def __str__(self) -> str:
        return f"{self.obstacle}; {self.remedy}"


class VerificationError(ValueError):
    """A claim about a group that does not hold.

    This is a `ValueError`, and a command that meets it ends with the status 1.
    """


def whole_number(name: str, value: Any, least: int | None = None) -> int:
    """Return `value` as an int, refusing other types and anything below `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be an integer, not {value!r}")
    number = operator.index(value)
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    return number


def fraction(name: str, value: Any) -> float:
    """Return `value` as a float in [0, 1)."""
    if isinstance(value, bool | str) or not hasattr(value, "__float__") or not 0 <= value < 1:
        raise InputError(f"{name} must be a number from 0 up to, but not including, 1, not {value!r}")
    return float(value)
