"""Settings that follow the name of a code after colons, as in 15,11:basis=0,1,3,6:first-root=1."""

import re
from typing import Any

from ....runtime.errors import InputError

SWITCHES = ("transpose_checks", "generator_matrix")
"""The settings that need no value. They say how to read a matrix file."""

_NUMBERS = ("m", "first_root", "root_step")
_START = re.compile(r":(?=\s*(?:[a-z][a-z_-]*=|(?:transpose[-_]checks|generator[-_]matrix)(?::|$)))")
_TRUTH = {"": True, "true": True, "1": True, "false": False, "0": False}


def split_settings(text: str) -> tuple[str, dict[str, Any]]:
    """Return the name and its settings, whose keys are spelled as Python's keywords."""
    name, *pairs = _START.split(text)
    settings: dict[str, Any] = {}
    for pair in pairs:
        typed, _, given = (part.strip() for part in pair.partition("="))
        key = typed.replace("-", "_")
        try:
            value = _TRUTH[given.lower()] if key in SWITCHES else int(given) if key in _NUMBERS else given
        except (KeyError, ValueError):
            wanted = "true or false" if key in SWITCHES else "a whole number"
            raise InputError(f"the setting {typed} of {name} takes {wanted}, not {given!r}") from None
        if settings.setdefault(key, value) != value:
            raise InputError(f"{text} has two values for {typed}; leave one out")
    return name, settings
