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


def accept(content: bytes, *, effort: float = 1) -> Certificate:
    """Run the checker. A false claim raises `VerificationError`, and a malformed or heavy certificate `InputError`."""
    return _accept(content, _work(effort))


def require_certifiable(code: BinaryCode) -> None:
    """Refuse a code whose matrix alone is past the checker's limits, before anything is searched."""
    if code.length > check.MAX_LENGTH:
        raise LimitError(f"{code} has {code.length} positions, and a certificate may have at most {check.MAX_LENGTH}")
    if code.parity_check_matrix.size > check.MAX_BYTES:
        raise LimitError(f"the checks of {code} alone are past the {check.MAX_BYTES} bytes that a certificate may have")


def certificate_of(group: VerifiedGroup, *, distance: bool = False, effort: float = 1) -> Certificate:
    """Return the first of the search's proofs that the checker accepts."""
    require_verified(group)
    limit, spent = _work(effort).limit, 0
    require_certifiable(group.code)
    if not group.complete:
        raise LimitError(f"only a complete group can be certified, and this one is not: {group.reason}")
    faults, obstacles = [], []
    with stage("certificate"):
        claims = [description(group.code)]
        if distance:
            with _as_our_errors():
                claims[0]["distance"] = distance_claim(group.code, claims[0], group, effort, _SHARE_OF_DISTANCES)
        for witness in witnesses(group.code, group.findings.generators, group.findings.proof, effort):
            work = _work(effort)
            try:
                if witness.order != group.order:
                    raise VerificationError(f"a second search finds the order {digits(witness.order)}")
                with stage("checking"):
                    return _accept("\n".join(_lines(group.code, claims, witness)).encode(), work)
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


def _work(effort: float) -> check.Work:
    if isinstance(effort, bool) or not isinstance(effort, numbers.Real) or not 0 < effort < math.inf:
        raise InputError(f"effort must be a positive number, not {effort!r}")
    return check.Work(float(effort))


def _accept(content: bytes, work: check.Work) -> Certificate:
    with _as_our_errors():
        stored = check.parse(content)
        statements = check.check(stored, work)
    return Certificate(content, stored["order"], tuple(statements), work.done)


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


def _lines(code: BinaryCode, claims: list[Claims], witness: Witness) -> Iterator[str]:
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
    yield f'  "length": {code.length},'
    yield from (f'  "{key}": {json.dumps(value)},' for key, value in claims[0].items())
    checks = (f'"{(row + ord("0")).tobytes().decode()}"' for row in code.parity_check_matrix)
    yield _listed("checks", checks, 2) + ","
    yield _listed("generators", map(_images, witness.generators), 2) + ","
    yield '  "proof": {'
    yield _listed("steps", map(json.dumps, steps), 4) + ","
    yield _listed("classes", map(json.dumps, classes), 4) + ","
    yield f'    "base": {json.dumps([int(position) for position in witness.base])},'
    yield _listed("pruning", map(_images, witness.pruning), 4)
    yield "  }\n}\n"


def _images(permutation: ArrayLike) -> str:
    return json.dumps(np.asarray(permutation).tolist(), separators=(",", ":"))


def _listed(name: str, items: Iterable[str], indent: int) -> str:
    margin = " " * indent
    body = ",\n".join(f"{margin}  {item}" for item in items)
    return f'{margin}"{name}": [\n{body}\n{margin}]' if body else f'{margin}"{name}": []'
