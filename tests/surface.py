"""Describes the public interface. This records a release:

PYTHONPATH=docs/site python tests/surface.py > tests/samples/surface_COMMIT.json
"""

import dataclasses
import inspect
import json
import re
import sys

import typer

from rsaut.cli.main import app

import public

OPERATORS = ["__add__", "__sub__", "__mul__", "__pow__", "__getitem__", "__iter__", "__len__", "__contains__"]


def parameters(function):
    """Each parameter as its name, kind and default."""
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:  # An exception that keeps the built-in constructor.
        return []
    return [f"{each.name} {each.kind.name} {default(each)}" for each in found]


def default(parameter):
    if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
        return "empty"
    return "required" if parameter.default is parameter.empty else repr(parameter.default)


def python_names():
    names = {}
    for kind in public.result_classes():
        for member, owner in public.members(kind).items():
            is_method = public.is_method(owner, member)
            names[f"{kind.__name__}.{member}"] = parameters(getattr(kind, member)) if is_method else []
    for full_name, value in public.exported().items():
        name = full_name.removeprefix("rsaut.")
        names[name] = parameters(value) if callable(value) else []
        if inspect.isclass(value):
            members = [member for member in dir(value) if not member.startswith("_") or member in OPERATORS]
            if dataclasses.is_dataclass(value):
                members += [field.name for field in dataclasses.fields(value) if not field.name.startswith("_")]
            for member in members:
                if not (issubclass(value, Exception) and hasattr(Exception, member)):
                    attribute = getattr(value, member, None)
                    is_method = inspect.isfunction(attribute) and member not in OPERATORS
                    names[f"{name}.{member}"] = parameters(attribute) if is_method else []
    return names


def choices(command):
    """The values that each option with a fixed list of them takes, as its help shows them."""
    context = typer.Context(command)
    shown = {each.opts[0]: each.get_help_record(context) for each in command.params}
    found = {flag: re.search(r"[<\[]([\w|-]+\|[\w-]+)[>\]]", record[0]) for flag, record in shown.items() if record}
    return {flag: match[1].split("|") for flag, match in found.items() if match}


def commands():
    root = typer.main.get_command(app)
    return {
        name: {
            "arguments": [each.name for each in command.params if each.param_type_name == "argument"],
            "flags": {flag: each.is_flag for each in command.params for flag in each.opts if flag.startswith("-")},
            "choices": choices(command),
            "required": [each.opts[0] for each in command.params if each.required],
        }
        for name, command in {"": root, **root.commands}.items()
    }


if __name__ == "__main__":
    json.dump({"python": python_names(), "commands": commands()}, sys.stdout, indent=1)
