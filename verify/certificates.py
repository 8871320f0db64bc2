"""Certificates: the proofs that the search offers, written out and put before the checker."""

import json
import math
import numbers
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.stabiliser import StabiliserCode
from ..algebra.codes.system import CodeOrSystem, CodeSystem, as_system
from ..algebra.groups.structures.structure import digits
from ..algebra.proof import Recipe
from ..runtime.errors import InputError, LimitError, VerificationError
from ..runtime.progress import stage
from ..search.certificates.witness import Witness, witnesses
from . import check
from .code_claims import Claims, description, distance_claim
from .group import VerifiedGroup, require_verified

_SHARE_OF_DISTANCES = 0.5
"""So much of the checker's work may go to listing light words. The rest is kept for the group."""


@dataclass(frozen=True)
class Certificate:
    """The content of a file that the checker has accepted, with what it established and the operations that took."""

    content: bytes
    order: int
    statements: tuple[str, ...]
    work: int
    distances: tuple[dict[str, int] | None, ...]
    """For each code, the confirmed `lower` and `upper`, and `count` if it was stated; None if no distance was."""


def accept(content: bytes, *, effort: float = 1) -> Certificate:
    """Run the checker. A false claim raises `VerificationError`, and a malformed or heavy certificate `InputError`."""
    return _accept(content, _work(effort))


def require_certifiable(code: CodeOrSystem, *, distance: bool = False) -> None:
    """Refuse, before anything is searched, matrices past the checker's limits and a distance that would mislead."""
    codes = as_system(code).codes
    if not isinstance(distance, bool | np.bool_):
        raise InputError(f"distance is True or False, not {distance!r}; rsaut finds the distance itself")
    if distance and isinstance(code, StabiliserCode):
        raise InputError(f"a certificate proves distances of binary codes, and not that of the {code}; leave it out")
    if code.length > check.MAX_LENGTH:
        raise LimitError(f"{code} has {code.length} positions, and a certificate may have at most {check.MAX_LENGTH}")
    if len(codes) > check.MAX_CODES:
        raise LimitError(f"a certificate may have at most {check.MAX_CODES} codes, not {len(codes)}")
    if sum(each.parity_check_matrix.size for each in codes) > check.MAX_BYTES:
        raise LimitError(f"the checks of {code} alone are past the {check.MAX_BYTES} bytes that a certificate may have")


def certificate_of(group: VerifiedGroup, *, distance: bool = False, effort: float = 1) -> Certificate:
    """Return the first of the search's proofs that the checker accepts, with each code's distance if that is asked."""
    require_verified(group)
    limit, spent = _work(effort).limit, 0
    require_certifiable(group.code, distance=distance)
    if not group.complete:
        raise LimitError(f"only a complete group can be certified, and this one is not: {group.reason}")
    faults, obstacles = [], []
    with stage("certificate"):
        system = as_system(group.code)
        claims = _claims(system, group, distance, effort)
        for witness in witnesses(group.code, group.findings.generators, group.findings.proof, effort):
            work = _work(effort)
            try:
                if witness.order != group.order:
                    raise VerificationError(f"a second search finds the order {digits(witness.order)}")
                with stage("checking"):
                    return _accept("\n".join(_lines(system, claims, witness)).encode(), work)
            except LimitError as error:
                obstacles.append(str(error))
            except (InputError, VerificationError) as error:
                faults.append(str(error))
            if (spent := spent + work.done) > limit:
                break
    if faults:
        raise VerificationError(f"the order {digits(group.order)} of {group.code} is not confirmed: {faults[0]}")
    cause = obstacles[0] if obstacles else "every proof that was found is too heavy to check, or needs a theorem"
    raise LimitError(f"the group of {group.code} cannot be certified at the effort {effort:g}: {cause}")


def _claims(system: CodeSystem, group: VerifiedGroup, distance: bool, effort: float) -> list[Claims]:
    claims = [description(code) for code in system.codes]
    if distance:
        share = _SHARE_OF_DISTANCES / len(claims)
        for code, named in zip(system.codes, claims, strict=True):
            with _as_our_errors():
                named["distance"] = distance_claim(code, named, group if code is group.code else None, effort, share)
    return claims


def _work(effort: float) -> check.Work:
    if isinstance(effort, bool) or not isinstance(effort, numbers.Real) or not 0 < effort < math.inf:
        raise InputError(f"effort must be a positive number, not {effort!r}")
    return check.Work(float(effort))


def _accept(content: bytes, work: check.Work) -> Certificate:
    with _as_our_errors():
        stored = check.parse(content)
        statements = check.check(stored, work)
    stated = (each.get("distance") for each in (stored, *stored.get("other_codes", ())))
    distances = tuple(each and {key: each[key] for key in each if key != "witness"} for each in stated)
    return Certificate(content, stored["order"], tuple(statements), work.done, distances)


@contextmanager
def _as_our_errors() -> Iterator[None]:
    try:
        yield
    except check.TooHeavy as error:
        raise LimitError(str(error)) from None
    except check.Malformed as error:
        raise InputError(str(error)) from None
    except check.Refused as error:
        raise VerificationError(str(error)) from None


def _lines(system: CodeSystem, claims: list[Claims], witness: Witness) -> Iterator[str]:
    """Write one JSON object, with the claim first, and a line for each check, permutation, step and class."""
    recipes: dict[Recipe, int] = {}
    for each in witness.classes:
        for recipe in each.recipe.walk():
            recipes.setdefault(recipe, len(recipes))
    steps = (
        {"make": recipe.make, "of": [recipes[part] for part in recipe.of]}
        | ({} if recipe.number is None else {"number": int(recipe.number)})
        for recipe in recipes
    )
    classes = (
        {"step": recipes[each.recipe], "weight": int(each.weight), "count": int(each.count)} for each in witness.classes
    )
    yield f'{{\n  "format": "{check.FORMAT}",\n  "version": {check.VERSION},\n  "order": {digits(witness.order)},'
    yield f'  "length": {system.length},'
    first, *others = zip(system.codes, claims, strict=True)
    yield _code_keys(*first, 2) + ","
    if others:
        yield _listed("other_codes", (f"{{\n{_code_keys(*each, 6)}\n    }}" for each in others), 2) + ","
    if system.colours is not None:
        yield f'  "colours": {_compact(system.colour_numbers.tolist())},'
    if system.block_lists:
        yield _listed("blocks", map(_compact, system.block_lists), 2) + ","
    yield _listed("generators", map(_images, witness.generators), 2) + ","
    yield '  "proof": {'
    yield _listed("steps", map(json.dumps, steps), 4) + ","
    yield _listed("classes", map(json.dumps, classes), 4) + ","
    yield f'    "base": {json.dumps([int(position) for position in witness.base])},'
    yield _listed("pruning", map(_images, witness.pruning), 4)
    yield "  }\n}\n"


def _code_keys(code: BinaryCode, claims: Claims, indent: int) -> str:
    stated = (f'{" " * indent}"{key}": {json.dumps(value)}' for key, value in claims.items())
    checks = (f'"{(row + ord("0")).tobytes().decode()}"' for row in code.parity_check_matrix)
    return ",\n".join([*stated, _listed("checks", checks, indent)])


def _images(permutation: ArrayLike) -> str:
    return _compact(np.asarray(permutation).tolist())


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _listed(name: str, items: Iterable[str], indent: int) -> str:
    margin = " " * indent
    body = ",\n".join(f"{margin}  {item}" for item in items)
    return f'{margin}"{name}": [\n{body}\n{margin}]' if body else f'{margin}"{name}": []'
