"""`rsaut verify`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..runtime.errors import InputError, VerificationError
from . import options
from .display import columns, counted, print_lines
from .groups import is_group_file

if TYPE_CHECKING:
    from ..verify.properties.runs import PropertyResult

_SUBJECT = "A certificate is its file or its folder. With no argument, codes are drawn at random."
_EFFORT = "Multiplies the limit on the work for a certificate, or a group file. [default: 1, or its own up to 100]"
_REPORT = "Record the seed, versions, properties and cases here: as JSON if it ends in .json, else as Markdown."


@options.with_code_options
def verify(
    code_options: options.CodeOptions,
    subject: Annotated[
        str | None,
        typer.Argument(metavar="[CODE|GROUP_FILE|CERTIFICATE]", help=_SUBJECT),
    ] = None,
    seed: options.Seed = 0,
    examples: Annotated[int, typer.Option(help="Cases for each property.")] = 25,
    names: Annotated[list[str] | None, typer.Option("--property", help="Test only this one; may be repeated.")] = None,
    case: Annotated[int | None, typer.Option(help="Replay the case that a failure named.")] = None,
    format: options.TextOrJson = "text",
    report: Annotated[
        Path | None, typer.Option("--report", "--output", "--out", "-o", metavar="FILE", help=_REPORT)
    ] = None,
    effort: Annotated[float | None, typer.Option(help=_EFFORT)] = None,
) -> None:
    """Run the property-based checks, or check a group file or a certificate."""
    from ..formats.groups.certificate import certificate_file, is_certificate
    from ..verify.properties.reports import properties_report
    from ..verify.properties.runs import check_properties

    if subject is not None and (is_certificate(subject) or _is_folder_only(subject)):
        code_options.refuse("a certificate fixes its own code")
        _verify_certificate(str(certificate_file(subject)), format, report, effort)
        return
    if report is not None:
        _require_writable(report, subject)
    if subject is None or is_group_file(subject):
        code_options.refuse("name the code too")
        if subject is not None:
            _verify_file(subject, format, report, effort)
            return
    if effort is not None:
        raise InputError("--effort goes only with a group file or a certificate: the properties have their own budgets")
    code = None if subject is None else code_options.parse(subject)
    results = check_properties(code, seed=seed, examples=examples, names=names, case=case)
    record = properties_report(results, code, seed, examples, subject or "")
    if format == "json":
        print(json.dumps([{key: row[key] for key in row if key != "cases"} for row in record["properties"]]))
    else:
        _print_results(results, subject or "")
    _write_report(report, record)
    raise typer.Exit(0 if record["passed"] else 1)


def _print_results(results: "list[PropertyResult]", code_file: str) -> None:
    from ..runtime.printing.text import WIDTH, hanging, wrapped

    rows = [("property", "result", "cases"), *((each.name, each.status, each.examples) for each in results)]
    claims = [f"{each.claim} ({each.detail})" if each.status == "skipped" else each.claim for each in results]
    for start, claim in zip(columns(rows, left=(0, 1)), ["claim", *claims], strict=True):
        print_lines(hanging(f"{start}  ", claim))
    for result in (result for result in results if result.status == "failed"):
        print()
        print_lines(wrapped(f"{result.name} fails for {result.counterexample}: {result.detail}", WIDTH))
        print(f"  replay: {result.replay(code_file)}")  # This stays on one line, to be pasted.


def _is_folder_only(text: str) -> bool:
    """A folder without a certificate may bear the name of a standard, which is then meant."""
    from ..algebra.codes.standards import standard_name

    return bool(text) and Path(text).is_dir() and standard_name(text) is None


def _verify_certificate(path: str, format: str, report: Path | None, effort: float | None) -> None:
    from ..algebra.groups.structures.structure import digits
    from ..formats.groups.certificate import check_content, read_content
    from ..runtime.printing.text import hanging
    from ..verify.properties.reports import group_file_report

    if report is not None:
        _require_writable(report, path)
    content = read_content(path)
    with _recording_failure(path, content, format, report):
        accepted = check_content(path, content, 1 if effort is None else effort)
    if format == "json":
        facts = f'"order": {digits(accepted.order)}, "complete": true, "upper_bound": {digits(accepted.order)}'
        if any(accepted.distances):
            facts += f', "distances": {json.dumps(accepted.distances)}'
        print(f'{{"verified": true, {facts}, "statements": {json.dumps(accepted.statements)}}}')
    else:
        for statement in accepted.statements:
            print_lines(hanging("verified: ", statement))
    _write_report(report, group_file_report(path, content, accepted))


@contextmanager
def _recording_failure(path: str, content: bytes, format: str, report: Path | None) -> Iterator[None]:
    from ..verify.properties.reports import group_file_report

    try:
        yield
    except VerificationError as error:
        if format == "json":
            print(json.dumps({"verified": False, "cause": str(error)}))
        _write_report(report, group_file_report(path, content, error))
        raise


def _verify_file(path: str, format: str, report: Path | None, effort: float | None) -> None:
    from ..algebra.groups.structures.structure import digits
    from ..formats.groups.json_file import read_group
    from ..runtime.printing.text import hanging
    from ..verify.properties.reports import group_file_report

    content = b"" if report is None else Path(path).read_bytes()
    with _recording_failure(path, content, format, report):
        found = read_group(path, effort=effort)
    bound = "null" if found.upper_bound is None else digits(found.upper_bound)
    if format == "json":
        facts = f'"order": {digits(found.order)}, "complete": {json.dumps(found.complete)}'
        print(f'{{"verified": true, {facts}, "upper_bound": {bound}}}')
    else:
        count = len(found.findings.generators)
        keep, generate = ("keeps", "it generates") if count == 1 else ("keep", "they generate")
        print_lines(hanging("verified: ", f"{counted(count, 'generator')} {keep} {found.code}"))
        print_lines(hanging("verified: ", f"{generate} a group of order {digits(found.order)}"))
        if found.complete:
            print_lines(hanging("verified: ", f"it is complete, {found.reason}"))
        else:
            print_lines(hanging("not complete: ", found.reason))
            if found.upper_bound is not None:
                print_lines(hanging("upper bound: ", f"the order of the full group divides {bound}"))
    _write_report(report, group_file_report(path, content, found))


def _require_writable(report: Path, subject: str | None) -> None:
    """Refuse before the run what would fail after it."""
    from ..formats.files.atomic import require_distinct

    require_distinct(report, *options.files_in(subject or "-"))
    if report.is_dir():
        raise InputError(f"cannot write {report}: it is a folder")
    if not report.resolve().parent.is_dir():
        raise InputError(f"cannot write {report}: the folder {report.parent} does not exist")


def _write_report(path: Path | None, record: dict[str, Any]) -> None:
    from ..formats.files.atomic import write_lines
    from ..verify.properties.reports import report_lines

    if path is not None:
        write_lines(path, report_lines(record, as_json=path.suffix.lower() == ".json"))
