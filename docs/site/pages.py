"""Gathers the site's sources: the pages and notebooks as they stand, and a page for each public name and command."""

import inspect
import re
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import typer

from rsaut.cli.main import app

import public

ROOT = Path(__file__).resolve().parents[2]
COMMANDS = typer.main.get_command(app)
COPIED = ("CITATION.cff", "LICENSE", "docs/*.md", "docs/*.png", "notebooks/*.ipynb")
OPERATORS = [f"__{name}__" for name in ("call", "getitem", "contains", "le", "add", "and", "mul", "matmul", "pow")]
SUBJECTS = {
    "rsaut.algebra.codes.": "Codes",
    "rsaut.codes.": "Codes by name, and constructions",
    "rsaut.algebra.groups.": "Permutations",
    "rsaut.algebra.": "Polynomials and derivations",
    "rsaut.verify.properties.": "Conjectures",
    "rsaut.strategies.": "Conjectures",
    "rsaut.verify.": "Groups, equivalence and distances",
    "rsaut.decode.": "Decoding",
    "rsaut.formats.": "Files, tables and pictures",
    "rsaut.simulate.": "Simulation",
    "rsaut.runtime.": "Errors",
    "rsaut.": "Other names",
}
"""The headings of the list of names. A name stands under the first that fits its module, or its folder."""


def gather(source: Path) -> None:
    """Fill a folder with all that Sphinx reads."""
    for pattern in COPIED:
        for path in ROOT.glob(pattern):
            (source / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, source / path.relative_to(ROOT))
    for name, lines in generated().items():
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def documented() -> dict[str, Any]:
    """Return all that has a page, by the name under which Sphinx imports it."""
    return public.exported() | {f"{kind.__module__}.{kind.__name__}": kind for kind in public.result_classes()}


def generated() -> dict[str, Iterable[str]]:
    """Return the lines of each page that is not a plain copy."""
    return {
        "index.md": _home(),
        "docs/notebooks.md": [_read("docs/notebooks.md"), *_contents(["/notebooks/*"], ":hidden:", ":glob:")],
        "docs/reference.md": [
            re.sub(r"<!-- site: (\w+) -->", r"```{eval-rst}\n.. include:: /\1.inc\n```", _read("docs/reference.md"))
        ],
        "commands.inc": _list_of_commands(),
        "names.inc": _list_of_names(),
        **{f"commands/{name}.rst": _command(name, command) for name, command in COMMANDS.commands.items()},
        **{f"names/{name}.rst": _name(name, value) for name, value in documented().items()},
    }


def _read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def _contents(pages: list[str], *options: str) -> list[str]:
    return ["", "```{toctree}", *options, *pages, "```"]


def _home() -> Iterator[str]:
    """The README, whose table of the manual becomes the navigation."""
    yield (readme := _read("README.md"))
    for subject, links in re.findall(r"^\| (\w+) \| (\[.*)", readme.partition("\n## Manual\n")[2], re.MULTILINE):
        yield from _contents(re.findall(r"\((docs/[\w-]+)\.md\)", links), ":hidden:", f":caption: {subject}")


def _heading(text: str, line: str) -> list[str]:
    return [text, line * len(text), ""]


def _plain(text: str) -> str:
    """Keep the text of a command's help from being read as markup, and keep its flags whole."""
    escaped = re.sub(r"([\\*|]|_\b)", r"\\\1", " ".join(text.split()))
    return re.sub(r"(?<![^\s(])(--[a-z][\w-]*)(?![^\s,.;:)\]])", r"``\1``", escaped)


def _list(entries: dict[str, tuple[str, str]]) -> Iterator[str]:
    """List pages, each with its title and a summary."""
    for page, (title, summary) in entries.items():
        yield from (f":doc:`{title} </{page}>`", f"   {summary}", "")
    yield from (".. toctree::", "   :hidden:", "", *(f"   /{page}" for page in entries), "")


def _summary(docstring: str | None) -> str:
    paragraph = " ".join(inspect.cleandoc(docstring or "").partition("\n\n")[0].split())
    return re.split(r"(?<=\.) (?=[A-Z`])", paragraph)[0]


def _list_of_commands() -> Iterator[str]:
    return _list({f"commands/{name}": (name, _plain(_summary(each.help))) for name, each in COMMANDS.commands.items()})


def _command(name: str, command: Any) -> Iterator[str]:
    context = typer.Context(command, typer.Context(COMMANDS, info_name="rsaut"), info_name=name)
    yield from _heading(f"rsaut {name}", "=")
    yield from (".. code-block:: text", "", f"   rsaut {name} {' '.join(command.collect_usage_pieces(context))}", "")
    for text in filter(None, (command.help, command.epilog)):
        for paragraph in inspect.cleandoc(text).split("\n\n"):
            if paragraph.startswith("\b"):  # The mark of lines that are shown as they stand.
                yield from (".. code-block:: text", "", *(f"   {line}" for line in paragraph.splitlines()[1:]), "")
            else:
                yield from (_plain(paragraph), "")
    for parameter in command.params:
        if record := parameter.get_help_record(context):
            yield from (f"``{record[0]}``", f"   {_plain(record[1])}", "")


def _list_of_names() -> Iterator[str]:
    subjects: dict[str, dict[str, tuple[str, str]]] = {subject: {} for subject in (*SUBJECTS.values(), "Results")}
    for name, value in documented().items():
        place = name if name.count(".") > 1 else value.__module__
        subject = next(subject for start, subject in SUBJECTS.items() if place.startswith(start))
        entry = _title(name, value), _summary(value.__doc__)
        subjects["Results" if value in public.result_classes() else subject][f"names/{name}"] = entry
    for subject, entries in subjects.items():
        if entries:
            yield from (f".. rubric:: {subject}", "   :heading-level: 3", "", *_list(entries))


def _title(name: str, value: Any) -> str:
    return value.__name__ if value in public.result_classes() else name.removeprefix("rsaut.")


def _name(name: str, value: Any) -> Iterator[str]:
    module, _, short = name.rpartition(".")
    yield from (*_heading(_title(name, value), "="), f".. currentmodule:: {module}", "")
    if not inspect.isclass(value):
        yield f".. autofunction:: {short}"
        return
    yield from (f".. autoclass:: {short}", "")
    bases = {base: each for base in value.__mro__[1:] for each, other in documented().items() if other is base}
    if bases:
        links = " and ".join(f":class:`~{base}`" for base in bases.values())
        yield from (f"   This is a subclass of {links}, whose members it has too.", "")
    elsewhere = {ancestor for base in bases for ancestor in base.__mro__}
    listed = {member: owner for member, owner in public.members(value).items() if owner not in elsewhere}
    for member, owner in sorted(listed.items(), key=lambda item: public.is_method(item[1], item[0])):
        if public.is_method(owner, member):
            yield f"   .. automethod:: {member}"
        elif public.function_of(owner, member):
            yield f"   .. autoproperty:: {member}"
        elif public.own_doc(owner, member):
            yield from (f"   .. autoattribute:: {member}", "      :no-value:")
    for operator in OPERATORS:
        if operator in vars(value) and public.own_doc(value, operator):
            yield f"   .. automethod:: {operator}"
