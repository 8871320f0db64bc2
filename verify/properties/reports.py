"""The record of a verification run, for citing."""

import hashlib
import json
import platform
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from importlib import metadata
from typing import Any

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.system import CodeSystem
from ...algebra.groups.structures.structure import digits
from ...runtime.version import __version__
from ..certificates import Certificate
from ..group import VerifiedGroup
from .runs import PropertyResult
from .source import source_of

FORMAT, VERSION = "rsaut-verification", 1
_LIBRARIES = ("galois", "hypothesis", "igraph", "networkx", "numba", "numpy", "scipy", "sympy")

Report = dict[str, Any]


def properties_report(
    results: Sequence[PropertyResult], code: BinaryCode | None, seed: int, examples: int, code_file: str = "CODE"
) -> Report:
    """Record a run of `check_properties`, with every case that it counted."""
    properties = [
        {
            **{key: getattr(result, key) for key in ("name", "claim", "status", "examples", "detail")},
            "replay": result.replay(code_file) if result.status == "failed" else None,
            "cases": [{"code": _named(each), "case": number} for each, number in result.cases],
        }
        for result in results
    ]
    passed = all(result.status != "failed" for result in results)
    run = {"code": None if code is None else _named(code), "seed": seed, "examples": examples}
    return {**_heading(passed), **run, "properties": properties}


def group_file_report(path: str, content: bytes, outcome: VerifiedGroup | Certificate | Exception) -> Report:
    """Record the check of a group file or a certificate: what was proved, or why it was rejected."""
    file = {"file": path, "sha256": hashlib.sha256(content).hexdigest()}
    if isinstance(outcome, Exception):
        return {**_heading(False), **file, "cause": str(outcome)}
    if isinstance(outcome, Certificate):
        facts = {"order": digits(outcome.order), "complete": True, "upper_bound": digits(outcome.order)}
        return {**_heading(True), **file, **facts, "reason": " ".join(outcome.statements)}
    bound = None if outcome.upper_bound is None else digits(outcome.upper_bound)
    facts = {"order": digits(outcome.order), "complete": outcome.complete, "upper_bound": bound}
    return {**_heading(True), **file, "code": _named(outcome.code), **facts, "reason": outcome.reason}


def report_lines(report: Report, *, as_json: bool) -> Iterator[str]:
    """Write a report as JSON, or as Markdown."""
    if as_json:
        yield json.dumps(report, indent=1)
        return
    yield "# rsaut verification report\n"
    for key, value in report.items():
        if key == "versions":
            yield "- versions: " + ", ".join(f"{name} {version}" for name, version in value.items())
        elif key == "code" and value is None:
            yield "- code: drawn at random"
        elif key != "properties":
            yield f"- {key}: {_verbatim(value) if isinstance(value, str) else json.dumps(value)}"
    for each in report.get("properties", ()):
        yield f"\n## {each['name']}: {each['status']}\n\nThe claim: {each['claim']}. Cases: {each['examples']}.\n"
        yield from (f"- {key}: {_verbatim(each[key])}" for key in ("detail", "replay") if each[key])
        yield from (f"- {_verbatim(case['code'])}, case {case['case']}" for case in each["cases"])


def _heading(passed: bool) -> Report:
    versions = {"rsaut": __version__, "python": platform.python_version()}
    versions |= {name: metadata.version(name) for name in _LIBRARIES}
    date = datetime.now(UTC).isoformat(timespec="seconds")
    return {"format": FORMAT, "version": VERSION, "date": date, "versions": versions, "passed": passed}


def _named(code: BinaryCode | CodeSystem) -> str:
    """Name an image by its source, and another code by the hash of its checks."""
    return source_of(code) if isinstance(code, BinaryImage) else code.signature


def _verbatim(text: str) -> str:
    line = " ".join(text.splitlines())
    fence = "`" * (line.count("`") + 1)
    return f"{fence} {line} {fence}" if "`" in line else f"`{line}`"
