"""Sphinx's settings. `make docs` builds the site into build/site, from sources that `pages.py` gathers."""

import inspect
import sys
from pathlib import Path

import numpy
import numpy.typing


class _Array:
    def __class_getitem__(cls, item):
        return numpy.ndarray


# Signatures would spell out what these two stand for, so short stand-ins take their place before rsaut loads.
numpy.typing.ArrayLike = type("ArrayLike", (), {"__module__": "numpy.typing"})
numpy.typing.NDArray = _Array
sys.path.insert(0, str(Path(__file__).parent))

import rsaut  # noqa: E402

import pages  # noqa: E402
import public  # noqa: E402

project = html_title = "rsaut"
release = rsaut.__version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline", "prose"]

myst_enable_extensions = ["amsmath", "dollarmath", "html_image"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
smartquotes = False  # It would turn the -- of a flag into a dash.

default_role = "py:obj"
add_module_names = False
add_function_parentheses = False
napoleon_google_docstring = False
napoleon_use_ivar = True
python_maximum_signature_line_length = 80
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_copy_source = html_show_copyright = False


def _hide_internal_constructor(app, what, name, value, options, signature, result):
    if signature and inspect.isclass(value) and not public.has_public_constructor(value):
        return "", None
    return None


def _keep_first_line_whole(app, what, name, value, options, lines):
    """napoleon takes all before the first colon of an attribute's docstring for its type, so give it an empty one."""
    if what in ("attribute", "property") and lines:
        lines[0] = f": {lines[0]}"


def setup(app):
    """Gather the sources, and connect the hooks."""
    pages.gather(Path(app.srcdir))
    app.connect("autodoc-process-signature", _hide_internal_constructor)
    app.connect("autodoc-process-docstring", _keep_first_line_whole, priority=400)
    app.set_html_assets_policy("always")  # The navigation of every page has formulas, in the notebooks' titles.
