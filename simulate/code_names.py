"""What results know of their code: a signature, which tells codes apart, and perhaps a name."""

import re
from collections import Counter
from collections.abc import Iterable

from ..algebra.codes.code import BinaryCode
from ..algebra.codes.families.names import members
from ..algebra.codes.image import BinaryImage
from ..algebra.codes.product import ProductCode
from ..runtime.errors import InputError
from .results.counts import Experiment

_PRODUCT = re.compile(r"product rows=\(([^()]*)\) columns=\(([^()]*)\)")


def name_to_store(code: BinaryCode) -> str:
    """Return a name that the signature does not show, or else nothing."""
    parts = [code.row_code, code.column_code] if isinstance(code, ProductCode) else [code]
    hashed = [part for part in parts if not isinstance(part, BinaryImage)]
    encoders = "/".join(dict.fromkeys(part.encoder for part in parts))
    name = f"{code} encoder={encoders}" if " encoder=" in code.signature else str(code)
    return name if hashed and all(part.facts.name for part in hashed) else ""


def code_names(experiments: Iterable[Experiment]) -> dict[str, str]:
    """Return a short name for each signature. Different codes of one name go by their signatures."""
    stored: dict[str, str] = {}
    for each in experiments:
        stored[each.code] = stored.get(each.code) or each.code_name
    uses = Counter(stored.values())
    return {code: name if name and uses[name] == 1 else _spelled_out(code) for code, name in stored.items()}


def stored_code(signature: str, name: str) -> BinaryCode | None:
    """Make a code again from its signature, or from a name that gives a code with this signature."""
    if image := image_from_signature(signature):
        return image
    try:
        named = members(name.replace(" encoder=", ":encoder="))
        return next((code for code in named[:1] if code.signature == signature), None)
    except InputError:  # The name of a construction does not say enough.
        return None


def image_from_signature(signature: str) -> BinaryImage | None:
    """Make the Reed-Solomon code that a results file names. Other codes are stored only as a hash."""
    kind, *pairs = signature.split()
    if kind != "rs":
        return None
    named = dict(pair.split("=") for pair in pairs)
    basis = named.pop("basis").replace("/", ",")
    return BinaryImage(**{name: int(text, 0) for name, text in named.items()}, basis=basis)


def _spelled_out(signature: str) -> str:
    if factors := _PRODUCT.fullmatch(signature):
        rows, columns = map(image_from_signature, factors.groups())
        if rows and columns:
            return str(ProductCode(rows, columns))
        if factors[1] == factors[2]:
            return f"({factors[1]})²"
    return str(image_from_signature(signature) or signature)
