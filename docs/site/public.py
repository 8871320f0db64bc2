"""What is public in rsaut. The site gives all of it a page, and the tests require all of it to be documented.

The public names are those in `__all__` of the three modules, and the classes of the results that they lead to.
A member is public unless it starts with an underscore or is listed in `INTERNAL_MEMBERS`.
"""

import ast
import inspect
import re
import sys
import textwrap
import typing
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import zip_longest
from typing import Any

import rsaut
from rsaut.algebra.groups.algorithms.abstract.cyclotomic import Cyclotomic

MODULES = (rsaut, rsaut.codes, rsaut.strategies)
UNTYPED_RESULTS = (Cyclotomic,)
"""Results that no annotation names, as they are the entries of an array."""

INTERNAL_MEMBERS = {
    "AffinePermutation": "grid multiplier_text shifted signed_mu then",
    "BinaryCode": (
        "broken_relations completed facts grid has_chosen_encoder information_set is_kept_by is_systematic pivots "
        "reduced_columns signature systematic_basis with_facts"
    ),
    "BinaryImage": "bits_in blocks_in coordinates departures elements family field",
    "Census": "scope title",
    "CensusRow": "cells",
    "Channel": "draws transmit variance",
    "CodeSystem": "block_families block_lists block_sets broken_marking colour_numbers grid is_kept_by signature",
    "ConjugacyClasses": "labels",
    "Constituent": "blocks ideal label",
    "CyclicRing": "factors_dividing idempotent_at reduce roots",
    "Cyclotomic": "as_square_root galois n short_terms terms text",
    "Derivation": "ideal",
    "Displayed": "blocks displayed",
    "ErrorRate": "bit_weights experiment frame_weights of",
    "FileSummary": "add",
    "Permutation": "cycle_leaders fits_any_degree unchecked",
    "PolynomialMatrix": "of with_entries",
    "ProductCode": "axes matrix_entries",
    "RowTable": "lines records",
    "VerifiedGroup": "__init__ findings in_paper_form table",
}
"""The members that only rsaut's own folders use, in a class and its subclasses. `__init__` is the constructor."""


def exported() -> dict[str, Any]:
    """Return each exported function and class by its full name, such as rsaut.codes.bch."""
    return {f"{module.__name__}.{name}": getattr(module, name) for module in MODULES for name in module.__all__}


@cache
def result_classes() -> list[type]:
    """Return the classes that are not exported, but that a public function or member gives."""
    known = [*exported().values(), *UNTYPED_RESULTS]
    for value in known:  # The list grows as it is read.
        for kind in _results_of(value):
            if kind not in known and kind.__module__.startswith("rsaut.") and not kind.__name__.startswith("_"):
                known.append(kind)
    return sorted(known[len(exported()) :], key=lambda kind: kind.__name__)


def has_public_constructor(kind: type) -> bool:
    """Tell whether users make the objects of a class themselves."""
    if kind in result_classes() or issubclass(kind, Exception) or _is_internal(kind, "__init__"):
        return False
    return "Parameters" in sections(kind.__doc__) or "__dataclass_fields__" not in vars(kind)


def members(kind: type) -> dict[str, type]:
    """Return the public members of a class, each with the class that defines it."""
    found = {}
    for owner in reversed(_own_ancestry(kind)):
        for name in (*attribute_docs(owner), *vars(owner)):
            if name.startswith("_") or _is_internal(kind, name):
                continue
            if name not in found or own_doc(owner, name):  # An override with nothing to add does not count.
                found[name] = owner
    return found


def function_of(owner: type, name: str) -> Any:
    """Return the function behind a method or a property, or None for a plain attribute."""
    member = vars(owner).get(name)
    if isinstance(member, property):
        return member.fget
    if isinstance(member, cached_property):
        return member.func
    member = inspect.unwrap(getattr(member, "__func__", member))
    return member if inspect.isfunction(member) else None


def is_method(owner: type, name: str) -> bool:
    """Tell whether a member is called, and not just read."""
    return function_of(owner, name) is not None and not isinstance(vars(owner)[name], property | cached_property)


def own_doc(owner: type, name: str) -> str | None:
    """Return the docstring that a class itself gives to a member."""
    function = function_of(owner, name)
    return attribute_docs(owner).get(name) if function is None else function.__doc__


@cache
def attribute_docs(owner: type) -> dict[str, str | None]:
    """Return the attributes that a class or its constructor assigns, each with the string that follows it."""
    body = ast.parse(textwrap.dedent(inspect.getsource(owner))).body[0].body
    constructors = [each.body for each in body if isinstance(each, ast.FunctionDef) and each.name == "__init__"]
    docs: dict[str, str | None] = {}
    for statements in (body, *constructors):
        for statement, following in zip_longest(statements, statements[1:]):
            is_text = isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant)
            for name in _assigned(statement, "" if statements is body else "self."):
                docs[name] = following.value.value if is_text else docs.get(name)
    return docs


def sections(docstring: str | None) -> dict[str, str]:
    """Return the text under each heading of a numpydoc docstring."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(docstring or ""), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def described(docstring: str | None, *headings: str) -> set[str]:
    """Return the names that have an entry, with a description, under some headings of a docstring."""
    text = "".join(sections(docstring).get(heading, "") for heading in headings)
    entries = re.findall(r"^(\S[^:\n]*)(?::.*)?\n +\S", text, re.MULTILINE)
    return {name for entry in entries for name in re.findall(r"\w+", entry)}


def _assigned(statement: ast.stmt, prefix: str) -> Iterator[str]:
    if isinstance(statement, ast.Assign | ast.AnnAssign):
        for target in statement.targets if isinstance(statement, ast.Assign) else [statement.target]:
            for part in target.elts if isinstance(target, ast.Tuple) else [target]:
                if match := re.fullmatch(rf"{re.escape(prefix)}(\w+)", ast.unparse(part)):
                    yield match[1]


def _own_ancestry(kind: type) -> list[type]:
    return [owner for owner in kind.__mro__ if owner.__module__.partition(".")[0] not in sys.stdlib_module_names]


def _is_internal(kind: type, name: str) -> bool:
    return any(name in INTERNAL_MEMBERS.get(owner.__name__, "").split() for owner in kind.__mro__)


def _results_of(value: Any) -> Iterator[type]:
    """Yield the classes in the type of a function's result, or in those of a class's members and items."""
    if not inspect.isclass(value):
        yield from _classes_in(value.__annotations__.get("return"), value.__module__)
        return
    for base in getattr(value, "__orig_bases__", ()):
        yield from _classes_in(typing.get_args(base), value.__module__)
    for name, owner in members(value).items():
        if function := function_of(owner, name):
            yield from _results_of(function)
        else:
            yield from _classes_in(inspect.get_annotations(owner).get(name), owner.__module__)


def _classes_in(annotation: Any, module: str) -> Iterator[type]:
    if isinstance(annotation, str | typing.ForwardRef):
        words = re.findall(r"\w+", getattr(annotation, "__forward_arg__", annotation))
        yield from filter(inspect.isclass, map(vars(sys.modules[module]).get, words))
    elif isinstance(annotation, tuple):
        for part in annotation:
            yield from _classes_in(part, module)
    elif arguments := typing.get_args(annotation):
        yield from _classes_in(arguments, module)
    elif inspect.isclass(annotation):
        yield annotation
