"""Names a decoder by what it states: its class, its revision and its settings. Its code is never read.

Where it is in doubt, it tells two decoders apart: that costs a run, and the opposite gives a wrong curve.
"""

import hashlib
import inspect
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from types import FunctionType, MethodType
from typing import Any

import numpy as np

from ..algebra.codes.code import BinaryCode
from .decoder import Decoder, FunctionDecoder

HASH = re.compile(r"h[0-9a-f]{10}")
"""Stands for a value that is too long to write."""

_PLAIN = bool | int | float | complex | str | bytes | None
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")
_DEEPEST = 4
_LONGEST_TEXT = 40
_STATE = "_changed_by_decoding"


def short_name(decoder: Decoder) -> str:
    """Return the decoder's `name`, or else that of its class."""
    return getattr(decoder, "name", type(decoder).__name__)


def class_name(decoder: Decoder) -> str:
    """Return the class with its module. Those of this package go by `rsaut`, so that files may move."""
    if isinstance(decoder, FunctionDecoder):
        return f"function:{decoder.origin}"
    kind = type(decoder)
    return f"rsaut.{kind.__name__}" if _is_ours(kind) else f"{kind.__module__}.{kind.__qualname__}"


def revision(decoder: Decoder) -> str:
    """Join the revisions that a user's classes state, and that of the class that they build on."""
    kinds: Any = type(decoder).__mro__
    theirs = [vars(kind).get("revision") for kind in kinds if not _is_ours(kind)]
    if isinstance(decoder, FunctionDecoder):
        theirs = [decoder.stated_revision]
    return "+".join(str(each) for each in [*theirs, next(filter(_is_ours, kinds)).revision] if each is not None)


def users_parts(decoder: Decoder) -> list[Decoder]:
    """List the decoders of a user's classes or functions, among this one and those in its settings."""
    found: dict[int, Decoder] = {}
    pending, seen = list[Any]([decoder]), set()
    while pending:
        value = pending.pop()
        if id(value) in seen:
            continue
        seen.add(id(value))
        if isinstance(value, Decoder):
            pending += _all_settings(value).values()
            if _is_users(value):
                found[id(value)] = value
        elif isinstance(value, tuple | list | dict):
            pending += value.values() if isinstance(value, dict) else value
    return list(found.values())


def without_revision(decoder: Decoder) -> list[str]:
    """Name the user's classes and functions in a decoder that state no revision.

    An inherited one says nothing of a subclass. A function's name ends in "()".
    """
    stated = [
        (f"{part.name}()", part.stated_revision)
        if isinstance(part, FunctionDecoder)
        else (type(part).__name__, vars(type(part)).get("revision"))
        for part in users_parts(decoder)
    ]
    return sorted({name for name, number in stated if number is None})


@contextmanager
def noting_state(decoder: Decoder) -> Iterator[None]:
    """Mark the attributes that change meanwhile, such as a count of calls. They are no settings from then on."""

    def described(part: Decoder) -> dict[str, str]:
        return {name: _described(value) for name, value in _attributes(part).items()}

    before = [(part, described(part)) for part in users_parts(decoder)]
    yield
    for part, old in reversed(before):  # Inner ones first, so that their state does not count against their holders.
        changed = {name.removeprefix("self.") for name, text in described(part).items() if old.get(name) != text}
        vars(part)[_STATE] = changed | vars(part).get(_STATE, set())


def settings_text(decoder: Decoder) -> str:
    """List the settings, and the attributes that a user has added to them."""
    return " ".join(f"{name}={_setting(value)}" for name, value in _all_settings(decoder).items()) or "default"


def chosen_settings(decoder: Decoder) -> list[str]:
    """List the settings that are not the defaults, for people to read.

    A decoder's `_chosen` has those that its `settings` hold only as a hash, or whose default follows the code.
    """
    texts = {name: _setting(value) for name, value in _all_settings(decoder).items()}
    known = {name: str(value) for name, value in getattr(decoder, "_chosen", {}).items()}
    return [f"{name}={text}" for name, text in (unusual(type(decoder), texts) | known).items()]


def spelled_out(decoder: Decoder) -> str:
    """Write a component as on the command line, with the settings that are not its defaults."""
    name = decoder.name if _is_ours(type(decoder)) else type(decoder).__name__
    return "".join(":".join([name, *chosen_settings(decoder)]).split())


def unusual(kind: type, texts: dict[str, str]) -> dict[str, str]:
    """Keep the settings, given as text, that are readable and differ from the defaults of a class."""
    usual: dict[str, str] = {}
    for base in reversed(kind.__mro__[:-1]):
        for name, parameter in inspect.signature(base.__init__).parameters.items():  # type: ignore[misc]
            if parameter.default is None and _is_ours(base):  # It follows the code.
                usual[name] = texts.get(name, "")
            elif parameter.default is not parameter.empty and "__init__" in vars(base):
                usual[name] = _setting(parameter.default)
    return {
        name: text
        for name, text in texts.items()
        if text != usual.get(name) and name != "permutations" and not HASH.fullmatch(text)
    }


def _all_settings(decoder: Decoder) -> dict[str, Any]:
    return decoder.settings | _attributes(decoder) if _is_users(decoder) else decoder.settings


def _attributes(decoder: Decoder) -> dict[str, Any]:
    """Return the public attributes, and the private ones that are plain values. The package's own are neither."""
    if isinstance(decoder, FunctionDecoder):
        state = vars(decoder).get(_STATE, ())
        return {name: value for name, value in sorted(_held_by(decoder.function).items()) if name not in state}
    passed_over = {"settings", "name", "_weighs", *vars(decoder).get(_STATE, ())}
    return {
        f"self.{name}" if name in decoder.settings else name: value
        for name, value in sorted(vars(decoder).items())
        if name not in passed_over
        and (not name.startswith("_") or isinstance(value, _PLAIN | np.generic))
        and not (name in decoder.settings and decoder.settings[name] is value)
    }


def _held_by(function: Any) -> dict[str, Any]:
    """Return the values that a function carries with it, by which two of one name can differ."""
    if isinstance(function, partial):
        return _held_by(function.func) | function.keywords | ({"arguments": function.args} if function.args else {})
    if isinstance(function, MethodType):
        return {"object": function.__self__}
    function = getattr(function, "py_func", function)  # What numba has compiled.
    if not isinstance(function, FunctionType):
        return {"object": function}
    parameters = inspect.signature(function).parameters.values()
    held = {each.name: each.default for each in parameters if each.default is not each.empty}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # The variable has no value yet.
            held[name] = cell.cell_contents
    return held


def _setting(value: object) -> str:
    if isinstance(value, _PLAIN | np.generic):
        return str(value)
    text = _described(value)
    if len(text) <= _LONGEST_TEXT and " " not in text:
        return text
    return "h" + hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:10]


def _described(value: Any, depth: int = 0) -> str:
    """Write a value in full, and in the same way in every process. A function goes by its name."""
    if depth > _DEEPEST:
        return type(value).__name__
    if isinstance(value, _PLAIN):
        return repr(value)
    if isinstance(value, np.ndarray | np.generic):  # numpy prints only the ends of a long array.
        return repr(value.tolist()).replace(" ", "")
    if isinstance(value, BinaryCode):
        return value.signature
    if isinstance(value, Decoder):
        settings = [f"{name}={_described(each, depth + 1)}" for name, each in _all_settings(value).items()]
        return " ".join([class_name(value), revision(value), value.code.signature, *settings])
    if isinstance(value, dict):
        return _described(sorted(value.items(), key=lambda item: str(item[0])), depth)
    if isinstance(value, tuple | list):
        return f"({','.join(_described(each, depth + 1) for each in value)})"
    if isinstance(value, set | frozenset):
        return f"({','.join(sorted(_described(each, depth + 1) for each in value))})"
    if isinstance(value, MethodType):
        return _described((value.__func__, value.__self__), depth)
    if isinstance(value, FunctionType):
        return value.__qualname__
    text, addresses = _ADDRESS.subn("", repr(value))
    # An object that prints its address does not print what it holds.
    return text + _described(getattr(value, "__dict__", {}), depth) if addresses else text


def _is_users(decoder: Decoder) -> bool:
    return isinstance(decoder, FunctionDecoder) or not _is_ours(type(decoder))


def _is_ours(kind: type) -> bool:
    return kind.__module__.startswith("rsaut.")
