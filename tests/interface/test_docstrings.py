"""Every public name and member is documented: its meaning, its parameters, and an example if it is called."""

import inspect
from dataclasses import dataclass

import pytest

import public

PUBLIC = [*public.exported().values(), *public.result_classes()]


def gaps_of_call(name, function, docstring):
    parameters = [each for each in inspect.signature(function).parameters if each not in ("self", "cls")]
    listed = public.described(docstring, "Parameters", "Other Parameters")
    yield from (f"{name}: the parameter {each} is not described" for each in parameters if each not in listed)
    if ">>> " not in public.sections(docstring).get("Examples", ""):
        yield f"{name}: no example"


def gaps(value):
    name = value.__name__
    if not value.__doc__ or value.__doc__.startswith(f"{name}("):  # A dataclass makes up the latter.
        yield f"{name}: no docstring"
    if not inspect.isclass(value) or public.has_public_constructor(value):
        yield from gaps_of_call(name, value, value.__doc__)
    for member, owner in public.members(value).items() if inspect.isclass(value) else ():
        if owner is not value and owner in PUBLIC:
            continue
        docstring = public.own_doc(owner, member)
        if public.is_method(owner, member) and docstring:
            yield from gaps_of_call(f"{name}.{member}", public.function_of(owner, member), docstring)
        elif not docstring and member not in public.described(value.__doc__, "Attributes", "Parameters"):
            yield f"{name}.{member}: no docstring"


def test_each_kind_of_gap_is_found():
    def scale(word, factor, *, offset=0):
        """Scale a word by a `factor`.

        Parameters
        ----------
        word : list
            The word.
        offset : int
        """

    @dataclass
    class Result:
        told: int
        """This one has its line."""
        untold: int

        @property
        def silent(self):
            return 0

        def halve(self, times):
            """Halve it.

            Examples
            --------
            >>> 1
            1
            """

    assert list(gaps(scale)) == [
        "scale: the parameter factor is not described",
        "scale: the parameter offset is not described",
        "scale: no example",
    ]
    assert list(gaps(Result)) == [
        "Result: no docstring",
        "Result.untold: no docstring",
        "Result.silent: no docstring",
        "Result.halve: the parameter times is not described",
    ]


@pytest.mark.parametrize("value", PUBLIC, ids=lambda value: value.__name__)
def test_a_public_name_is_documented(value):
    assert list(gaps(value)) == []


def test_results_are_found_through_functions_members_and_lists():
    assert {"FileSummary", "CharacterTable", "PropertyResult"} <= {kind.__name__ for kind in public.result_classes()}


def test_the_internal_members_exist():
    classes = {owner.__name__: owner for value in PUBLIC if inspect.isclass(value) for owner in value.__mro__}
    for name, members in public.INTERNAL_MEMBERS.items():
        attributes = {each for owner in classes[name].__mro__ for each in inspect.get_annotations(owner)}
        assert set(members.split()) <= {*dir(classes[name]), *attributes, *public.attribute_docs(classes[name])}
