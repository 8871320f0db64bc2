"""The examples in the README, the docs and the docstrings run as written, and the docs' links and names are right.

A `python` block runs in the namespace of its page. In a `console` block each `$ rsaut` line is run,
and must print what follows it, where `...` stands for anything. `sh` blocks install or run for minutes.
"""

import doctest
import importlib
import json
import pkgutil
import re
import shlex
from pathlib import Path

import pytest

import rsaut

import pages
import surface

ROOT = Path(__file__).resolve().parents[2]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def test_docstring_examples_run():
    public = {name: getattr(rsaut, name) for name in rsaut.__all__}
    modules = []
    for stage in re.findall(r"^ +rsaut\.(\w+) = ", (ROOT / "setup.cfg").read_text(), re.MULTILINE):
        walk = pkgutil.walk_packages(importlib.import_module(f"rsaut.{stage}").__path__, f"rsaut.{stage}.")
        modules += [importlib.import_module(found.name) for found in walk]
    results = [doctest.testmod(module, extraglobs=public, optionflags=FLAGS) for module in set(modules)]
    assert sum(result.attempted for result in results) > 30
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page, cli):
    names = {}
    for language, block in BLOCK.findall(page.read_text()):
        if language == "console":
            for command, expected in re.findall(r"^\$ rsaut (.*)\n((?:[^$].*\n|\n)*)", block, re.MULTILINE):
                outcome = cli("", *shlex.split(command, comments=True))
                assert outcome.status == 0, outcome.err
                assert doctest.OutputChecker().check_output(expected, outcome.out, FLAGS), outcome.out
        elif block.startswith(">>>"):
            example = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(example, clear_globs=False).failed
            names = example.globs
        else:
            exec(block, names)


def prose(page):
    """The text of a page, or of a notebook's Markdown cells, without its blocks of code."""
    text = page.read_text()
    if page.suffix == ".ipynb":
        text = "\n".join(
            "".join(cell["source"]) for cell in json.loads(text)["cells"] if cell["cell_type"] == "markdown"
        )
    return re.sub(r"^```.*?^```", "", text, flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """The headings, as GitHub names them in links."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    links = re.findall(r"""(?:]\(|<img src=")(?!https?:)([\w./-]*)(?:#([\w-]+))?[)"]""", prose(page))
    targets = [(page.parent / name if name else page, anchor) for name, anchor in links]
    return [
        (path.name, anchor) for path, anchor in targets if not path.exists() or (anchor and anchor not in anchors(path))
    ]


def test_a_missing_file_or_heading_is_a_broken_link(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# From θ, at Eb/N0\n[a](#from-θ-at-ebn0) [b](page.md#code) [c](gone.md)\n```sh\n# code\n```\n")
    assert broken_links(page) == [("page.md", "code"), ("gone.md", "")]


@pytest.mark.parametrize("page", [*PAGES, *sorted(ROOT.glob("notebooks/*.ipynb"))], ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    assert broken_links(page) == []


def test_the_readme_links_to_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_site_has_a_page_for_every_public_name_and_command_with_every_flag():
    made = {name: "\n".join(lines) for name, lines in pages.generated().items()}
    for module in (rsaut, rsaut.codes, rsaut.strategies):
        for name in module.__all__:
            assert f":: {name}\n" in made[f"names/{module.__name__}.{name}.rst"] + "\n"
            assert f"</names/{module.__name__}.{name}>" in made["names.inc"]
    for name, command in surface.commands().items():
        page = made[f"commands/{name}.rst" if name else "docs/reference.md"]
        assert set(command["flags"]) <= set(re.findall(r"-[\w-]+", page))
    assert "automethod:: encode\n" in made["names/rsaut.BinaryCode.rst"]
    assert "pivots" not in made["names/rsaut.BinaryCode.rst"]


def test_the_citation_names_this_version():
    assert f"\nversion: {rsaut.__version__}\n" in (ROOT / "CITATION.cff").read_text()
