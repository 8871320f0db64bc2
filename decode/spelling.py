"""Makes a decoder from its name and settings. This is the one place in the folder that looks for a group."""

import inspect
import warnings
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from ..algebra.codes.code import BinaryCode, require_code
from ..runtime.errors import InputError
from ..verify.group import VerifiedGroup
from ..verify.pipeline import automorphism_group
from .cancellation.tree import frozen_rows
from .decoder import Decoder
from .permutation.automorphism_ensemble import AutomorphismEnsemble
from .permutation.trials import USUAL_PATHS, Automorphisms, verified

_group_of = lru_cache(maxsize=4)(automorphism_group)


def spelled_decoder(kinds: Mapping[str, Any], name: str, code: BinaryCode, group: Automorphisms | None) -> Decoder:
    """Make the one of the `kinds` that a name such as "osd:order=3" asks for."""
    short, *pairs = (part.strip() for part in name.split(":"))
    parameters = _parameters(kinds, short)
    defaults = {key: each.default for key, each in parameters.items() if each.default is not each.empty}
    settings: dict[str, Any] = {}
    for pair in pairs:
        key, _, text = pair.partition("=")
        key = key.replace("-", "_")
        if key in defaults:
            settings[key] = _setting(key, text, defaults[key])
        elif "component" in settings:
            settings["component"] += f":{pair}"
        else:
            raise InputError(f"{short} has no setting {key!r}; it has {', '.join(defaults) or 'none'}")
    if short == AutomorphismEnsemble.name:
        return _ensemble(kinds, code, group, **settings)
    if "group" in parameters:
        settings["group"] = _group_of(code) if group is None else verified(code, group)
    decoder = kinds[short](code, **settings)
    if isinstance(used := settings.get("group"), VerifiedGroup) and used.order == 1:
        warnings.warn(f"{short} has only the identity to work with for {code}", stacklevel=3)
    return decoder


def _ensemble(
    kinds: Mapping[str, Any],
    code: BinaryCode,
    group: Automorphisms | None,
    component: str = "auto",
    paths: int = USUAL_PATHS,
    seed: int = 0,
) -> Decoder:
    """Make `aed`, whose class takes a decoder and not a code. A Reed-Muller or polar code needs no search."""
    require_code(code)
    has_tree, (short, colon, settings) = frozen_rows(code) is not None, component.partition(":")
    if short == "auto":
        short = "sc" if has_tree else "spa"
    group = None if group is None else verified(code, group)  # An iterator could be read only once.
    inner = spelled_decoder(kinds, short + colon + settings, code, group)
    if group is None and not has_tree:
        group = _group_of(code)
    return kinds[AutomorphismEnsemble.name](inner, group, paths, seed)


def with_soft_output(kinds: Mapping[str, Any], name: str) -> str:
    """Add the setting `soft` to the name of a decoder that has it."""
    short, colon, settings = name.partition(":")
    return f"{short}:soft{colon}{settings}" if "soft" in _parameters(kinds, short.strip()) else name


def _parameters(kinds: Mapping[str, Any], short: str) -> Mapping[str, inspect.Parameter]:
    if short not in kinds:
        raise InputError(f"unknown decoder {short!r}; use one of {', '.join(kinds)}")
    return inspect.signature(_ensemble if short == AutomorphismEnsemble.name else kinds[short]).parameters


def _setting(key: str, text: str, default: object) -> object:
    if isinstance(default, str):
        return text
    try:
        if isinstance(default, bool):
            return {"": True, "true": True, "1": True, "false": False, "0": False}[text.lower()]
        if text.isdecimal():
            return int(text)
        number = float(text)
        return int(number) if number.is_integer() else number
    except (KeyError, ValueError):
        wanted = "a number" if default is None else f"a value such as {key}={default}"
        raise InputError(f"the setting {key} takes {wanted}, not {text!r}") from None
