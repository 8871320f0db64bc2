"""A Sphinx extension for text that must also read well as it stands: it links names, and sets indices and powers."""

import inspect
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import pages
import public

_BRACKETED = r"\((?:[^()]|\([^()]*\))*\)"
_LETTER = r"[^\W\d_²³]"
_SCRIPT = re.compile(
    # An index follows a single letter or a bracket, so that a name such as first_root has none.
    rf"(?:(?<={_LETTER})(?<!{_LETTER}{{2}})|(?<=[′)])|(?<=\blog)|(?<=\bbit))"
    rf"_(?P<index>{_BRACKETED}|(?:σ\(\w\))+|[^\W_²³]{{1,3}}(?!{_LETTER}))"
    rf"|(?<=\S)\^(?P<power>{_BRACKETED}|⌈[^⌉]*⌉|⌊[^⌋]*⌋|−?[^\W_²³]+(?:_[^\W_]+)?|⊥)"
)
_VERBATIM = (nodes.literal, nodes.FixedTextElement, nodes.math, nodes.raw, addnodes.desc_signature)


def with_scripts(text: str) -> Iterator[nodes.Node]:
    """Turn the b_ij and x^(m−1) of plain text into subscripts and superscripts."""
    done = 0
    for match in _SCRIPT.finditer(text):
        script = match["index"] or match["power"]
        inner = with_scripts(script[1:-1] if script.startswith("(") else script)
        yield nodes.Text(text[done : match.start()])
        yield (nodes.subscript if match["index"] else nodes.superscript)("", "", *inner)
        done = match.end()
    yield nodes.Text(text[done:])


def _is_within(node: nodes.Node, kinds: Any) -> bool:
    return node.parent is not None and (isinstance(node.parent, kinds) or _is_within(node.parent, kinds))


def _set_scripts(app: Sphinx, tree: nodes.document) -> None:
    if app.env.docname.startswith("commands/"):  # Their x^3 is to be typed.
        return
    for text in list(tree.findall(nodes.Text)):
        if text == " -- ":  # Sphinx puts this after a parameter, and leaves the rest to smartquotes.
            text.parent.replace(text, nodes.Text(" – "))
        elif _SCRIPT.search(text) and not _is_within(text, _VERBATIM):
            text.parent.replace(text, list(with_scripts(text)))


@cache
def _targets() -> dict[str, tuple[str, str]]:
    """The page and the anchor for each way to write a public name, a member of a class, or a command."""
    targets = {}
    for name, value in pages.documented().items():
        spellings = [name, name.removeprefix("rsaut.")]
        if inspect.isclass(value) or "_" in value.__name__:  # Alone, `image` or `bases` may mean something else.
            spellings.append(value.__name__)
        targets |= dict.fromkeys(spellings, (f"names/{name}", ""))
        for member in public.members(value) if inspect.isclass(value) else ():
            targets[f"{value.__name__}.{member}"] = f"names/{name}", f"{name}.{member}"
    return targets | {f"rsaut {name}": (f"commands/{name}", "") for name in pages.COMMANDS.commands}


def _link(app: Sphinx, page: str, text: str, content: nodes.Element) -> nodes.reference | None:
    target = _targets().get(re.sub(r"\(.*\)$", "", text))
    if target is None or target[0] == page:
        return None
    address = app.builder.get_relative_uri(page, target[0]) + (f"#{target[1]}" if target[1] else "")
    return nodes.reference("", "", content, internal=True, refuri=address)


def _link_literals(app: Sphinx, tree: nodes.document, page: str) -> None:
    for literal in list(tree.findall(nodes.literal)):
        if _is_within(literal, (nodes.reference, nodes.title)):
            continue
        if link := _link(app, page, literal.astext(), literal.deepcopy()):
            literal.replace_self(link)


def _link_type(app: Sphinx, environment: Any, node: addnodes.pending_xref, content: nodes.Element) -> Any:
    """Link a class that a signature or a docstring names without its public module."""
    name = node["reftarget"].rpartition(".")[2]
    is_foreign = "." in node["reftarget"] and not node["reftarget"].startswith("rsaut.")
    return None if is_foreign else _link(app, node.get("refdoc", environment.docname), name, content)


def setup(app: Sphinx) -> None:
    """Scripts are set before Sphinx collects the titles."""
    app.connect("doctree-read", _set_scripts, priority=400)
    app.connect("doctree-resolved", _link_literals)
    app.connect("missing-reference", _link_type)
