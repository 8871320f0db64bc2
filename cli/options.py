"""Arguments that several commands share, and their parsing."""

import inspect
import os
import re
import warnings
from collections.abc import Callable, Collection, Sequence
from dataclasses import asdict, dataclass, replace
from decimal import Decimal, InvalidOperation
from functools import wraps
from pathlib import Path
from types import GenericAlias
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args

import typer

from ..runtime.errors import InputError

if TYPE_CHECKING:
    from ..algebra.codes.code import BinaryCode
    from ..algebra.codes.system import CodeOrSystem

_MAX_POINTS = 1000

_SIZE = re.compile(r"\s*(?:RS\s*)?[(\[]?\s*(\d{1,18})\s*,\s*(\d{1,18})\s*[)\]]?\s*", re.IGNORECASE)
_JSON_OBJECT = re.compile(r"[\s\ufeff]*\{\s*[^\s{\d]")
_FILE_OPTIONS = ("transpose_checks", "generator_matrix")
_OWN_SETTINGS = "a code's own settings follow colons, as in 15,11:basis=0,1,3,6:first-root=1"

CODE_HELP = (
    "n,k such as 31,28 or RS(31,28); bch:63,45, hamming:3, golay, qr:47, rm:2,5, polar:64,32 or cyclic:7,1+x+x^3, "
    "with an e in front for the extension, as in ebch:128,64, egolay and ers:32,28; "
    "ccsds, ccsds-conventional, ccsds-e8, dvb, g709, kr4 or kp4; "
    "a parity-check file (alist, .qc, text, CSV, .npy, .npz, .mat, .mtx); or a JSON group file. "
    "Settings may follow colons: 15,11:basis=0,1,3,6, G.txt:generator-matrix or polar:64,32:sequence=FILE."
)
DECODER_HELP = (
    "uncoded, hdd, spa, pspa, ml, osd, bma, abp, ensemble, gather, pd, map, chase, turbo, sc or aed. "
    "Settings follow colons: osd:order=3."
)

Code = Annotated[str, typer.Argument(metavar="CODE", help=CODE_HELP)]
SystemCodes = Annotated[
    list[str] | None,
    typer.Argument(metavar="CODE...", help=f"{CODE_HELP} Several codes of one length are all kept at once."),
]
Stabiliser = Annotated[
    list[Path] | None,
    typer.Option(
        "--stabiliser",
        "--stabilizer",
        metavar="FILE",
        help="In place of CODE, a quantum code: Pauli strings, one a line, or a matrix (X | Z). Signs are ignored.",
    ),
]
Product = Annotated[bool, typer.Option("--product", help="Take the product of CODE with itself, for turbo.")]
Encoder = Annotated[
    Literal["first", "last", "matrix"] | None,
    typer.Option(
        help="The message stands on the first or the last information set, or is multiplied by the generator matrix "
        "of a file, or of a polar or Reed-Muller code. [default: last]"
    ),
]
M = Annotated[int | None, typer.Option("--m", help="The field is GF(2^m), for a shortened code.")]
Poly = Annotated[str | None, typer.Option(help="The field polynomial, such as 0x25 or x^5+x^2+1.")]
Generator = Annotated[str | None, typer.Option(help="The primitive element α, such as 3 or x+1. [default: x]")]
FirstRoot = Annotated[int | None, typer.Option(help="The exponent of the first zero. [default: 0, and 1 for BCH]")]
RootStep = Annotated[int | None, typer.Option(help="The zeros are powers of α to this exponent. [default: 1]")]
Basis = Annotated[
    str | None,
    typer.Option(help="polynomial (the default), dual, normal, normal:9, self-dual, ccsds, or exponents: 0,1,2,12."),
]
TransposeChecks = Annotated[
    bool, typer.Option("--transpose-checks", help="The file has its rows and columns swapped, as a rows-first alist.")
]
GeneratorMatrix = Annotated[bool, typer.Option("--generator-matrix", help="The file holds a generator matrix.")]
Seed = Annotated[int, typer.Option(help="Seeds every random choice of the run.")]
Workers = Annotated[int | None, typer.Option(help="Local threads. [default: one for each core]")]
GroupFile = Annotated[
    Path | None,
    typer.Option("--group", help="A JSON group file for the decoder. [default: the code's group]"),
]
Effort = Annotated[float, typer.Option(help="Multiplies the budget of steps for each search.")]
ProofEffort = Annotated[
    float | None,
    typer.Option("--effort", help="Multiplies the budget for proving a group file. [default: its own, up to 100]"),
]
Order = Annotated[
    Literal["rsaut", "galois", "matlab"] | None,
    typer.Option(
        help="galois and matlab put the highest symbol and bit first, in the input and the output, and rsaut "
        "the lowest. [default: galois for symbols, hex and bytes, and with --bit-order; else rsaut]"
    ),
]
BitOrder = Annotated[
    Literal["lsb", "msb"] | None,
    typer.Option(
        help="The bit of a symbol that comes first among bits and LLRs; Ethernet has lsb. [default: by --order]"
    ),
]
Interleave = Annotated[
    int, typer.Option(metavar="DEPTH", help="So many words take turns, symbol by symbol, in the input and the output.")
]
Length = Annotated[int | None, typer.Option(metavar="N", help="Shorten the Reed-Solomon code to N symbols.")]
Negate = Annotated[bool, typer.Option("--negate", help="A positive LLR means bit 1.")]
Transpose = Annotated[bool, typer.Option("--transpose", help="The input has one word a column.")]
WordsOutput = Annotated[
    str,
    typer.Option(
        "--output", "--out", "-o", help=".npy, .mat, .csv, .sym, .hex, .bin, .llr, .f32 or text; - prints it."
    ),
]
TextOrJson = Annotated[Literal["text", "json"], typer.Option("--format", help="How to print the results.")]


def parse_poly(text: str | None) -> int | None:
    """Read 0x25, 0b100101, 37 or x^5+x^2+1."""
    from ..algebra.fields.spelling import polynomial_bits

    if text is None:
        return None
    poly = polynomial_bits("--poly", text)
    if not poly & 1:
        raise InputError(f"--poly {text} is not primitive, as it has no constant term; 0x25 is x^5+x^2+1")
    return poly


@dataclass(frozen=True)
class CodeOptions:
    """The options that go with CODE in every command."""

    m: M = None
    poly: Poly = None
    generator: Generator = None
    first_root: FirstRoot = None
    root_step: RootStep = None
    basis: Basis = None
    transpose_checks: TransposeChecks = False
    generator_matrix: GeneratorMatrix = False

    repeated: tuple[str, ...] = ()
    """The options that were given with several values. The last one is kept."""

    def parse(self, text: str) -> "BinaryCode":
        """Make the code that CODE and these options name."""
        return _one_code(text, self.parse_system([text]))

    def parse_system(self, texts: Sequence[str] | None, stabiliser: Sequence[Path] | None = None) -> "CodeOrSystem":
        """Make what CODE... or --stabiliser FILE names: one code as it is, and several as their system."""
        from ..algebra.codes.system import CodeSystem

        if stabiliser:
            from ..formats.matrices.paulis import read_stabiliser

            if len(set(stabiliser)) > 1:
                raise InputError(
                    "--stabiliser takes one file with all the generators; for a CSS code, name the files of H_X and "
                    "H_Z without the option"
                )
            if texts:
                raise InputError(f"--stabiliser takes the place of CODE; leave out {texts[0]}, or the option")
            if self._given():
                raise InputError(f"{_flags(self._given())} cannot go with --stabiliser: its file fixes the code")
            return read_stabiliser(stabiliser[0])
        if not texts:
            raise InputError("name a CODE, such as 31,28, or give --stabiliser FILE")
        if len(texts) == 1:
            return replace(self, repeated=()).parse_each(texts)[0]
        return CodeSystem(map(_one_code, texts, self.parse_each(texts)))

    def parse_sent(self, text: str, length: int | None, product: bool, encoder: str | None) -> "BinaryCode":
        """Make the code whose words are sent: that of CODE, with --length, --encoder and then --product applied."""
        from ..algebra.codes.image import BinaryImage
        from ..algebra.codes.product import ProductCode

        code = self.parse(text)
        if encoder is not None and code.has_chosen_encoder and encoder != code.encoder:
            raise InputError(f"--encoder {encoder} contradicts {text}; leave one out")
        if length is not None:
            if not isinstance(code, BinaryImage):
                raise InputError(
                    f"--length counts the symbols of a Reed-Solomon code, and is not for the {code}; "
                    "a shortened BCH code goes by its own size, as bch:250,202 does"
                )
            code = code.shorten_to(length)
        code = code.with_encoder(encoder)
        return ProductCode(code, code) if product else code

    def parse_each(self, texts: Sequence[str]) -> list["CodeOrSystem"]:
        """Make one code for each text, and refuse a whole family. A group file may hold a system."""
        from ..algebra.codes.families.names import is_whole_family

        found = self.parse_families(texts, whole_files=False)
        for text, members in zip(texts, found, strict=True):
            if is_whole_family(name := _split(text)[0]) and not os.path.isfile(name):
                shown = ", ".join(map(str, members[:12])) + ", …" * (len(members) > 12)
                raise InputError(f"{text} is a whole family, which only `rsaut table` takes; choose one of {shown}")
        return [members[0] for members in found]

    def parse_families(self, texts: Sequence[str], *, whole_files: bool = True) -> list[list["CodeOrSystem"]]:
        """Make a list for each text: its code, all members of a family such as bch:63, or all matrices of a file.

        Each option applies to the codes that it can go with and that have no such setting of their own.
        It is refused if there is none, or if it has several values.
        """
        if self.repeated:
            raise InputError(
                f"{_flags(self.repeated)} is given twice with two values, but an option holds for every code, wherever "
                f"it stands; {_OWN_SETTINGS}"
            )
        parts = [_split(text) for text in texts]
        allowed = [_settings_for(name) for name, _ in parts]
        reason = "; ".join(dict.fromkeys(map(_what_it_takes, (name for name, _ in parts), allowed)))
        _refuse([key for key in self._given() if not any(key in each for each in allowed)], reason)
        shared = [
            {key: value for key, value in self._given().items() if key in each and own.get(key, value) == value}
            for (_, own), each in zip(parts, allowed, strict=True)
        ]
        if unused := [key for key in self._given() if not any(key in each for each in shared)]:
            raise InputError(f"{_flags(unused)} contradicts the setting after a colon; leave one out")
        if twice := [text for text, each in zip(texts, shared, strict=True) if each and texts.count(text) > 1]:
            warnings.warn(
                f"{twice[0]} is the same code each time, as an option holds for all; {_OWN_SETTINGS}", stacklevel=1
            )
        return [_make(name, each | own, whole_files) for (name, own), each in zip(parts, shared, strict=True)]

    def parse_labelled(self, texts: Sequence[str]) -> list[tuple[str, "CodeOrSystem"]]:
        """List the codes of `parse_families`, each with a label. The matrices of a file are numbered from 1."""
        from ..algebra.codes.standards import standard_name

        found: list[tuple[str, CodeOrSystem]] = []
        for text, members in zip(texts, self.parse_families(texts), strict=True):
            name, own = _split(text)
            is_file = _settings_for(name) == _FILE_OPTIONS
            if len(members) == 1:
                labels = [text if is_file or own or standard_name(name) else str(members[0])]
            elif is_file:
                labels = [f"{text} #{number}" for number in range(1, len(members) + 1)]
            else:
                labels = list(map(str, members))
            found += zip(labels, members, strict=True)
        return found

    def refuse(self, reason: str) -> None:
        """Refuse options that would be silently ignored."""
        _refuse(self._given(), reason)

    def _given(self) -> dict[str, Any]:
        given = {name: value for name, value in asdict(self).items() if name != "repeated"}
        return {name: value for name, value in given.items() if value is not None and value is not False}


def files_in(*texts: str) -> list[str]:
    """List what may be files in each CODE, so that no output is written over them."""
    return [file for name, own in map(_split, texts) for file in (name, own.get("sequence", name))]


def _one_code(text: str, found: "CodeOrSystem") -> "BinaryCode":
    from ..algebra.codes.code import BinaryCode

    if not isinstance(found, BinaryCode):
        raise InputError(f"{text} holds a system of codes, but one binary code is needed here")
    return found


def _split(text: str) -> tuple[str, dict[str, Any]]:
    """Return CODE without its settings, and the settings. A file may have any name."""
    from ..algebra.codes.families.settings import split_settings

    return (text, {}) if os.path.exists(text) else split_settings(text)


def _make(name: str, settings: dict[str, Any], whole_file: bool) -> list["CodeOrSystem"]:
    from ..algebra.codes.families.names import members
    from ..formats.matrices.sequence import read_sequence

    allowed = _settings_for(name)
    if allowed == _FILE_OPTIONS:
        encoder = settings.pop("encoder", None)
        return [
            _one_code(name, each).with_encoder(encoder) if encoder else each
            for each in _read(name, settings, whole_file)
        ]
    if "poly" in settings:
        settings["poly"] = parse_poly(settings["poly"])
    if os.path.isfile(settings.get("sequence", "")):
        settings["sequence"] = read_sequence(settings["sequence"])
    found = members(name, **settings)
    if "sequence" in allowed and "sequence" not in settings and "frozen" not in name:
        warnings.warn(
            f"{name} ranks its rows by their polarisation weight, so it need not be 5G's code; "
            f"{name}:sequence=FILE takes a standard's reliability sequence",
            stacklevel=1,
        )
    return list(found)


def _read(path: str, settings: dict[str, Any], whole_file: bool) -> list["CodeOrSystem"]:
    from ..formats.matrices.codes import read_code, read_codes

    _refuse([key for key in settings if key not in _FILE_OPTIONS], "a file fixes its own code")
    if holds_json_object(path):
        from ..formats.groups.json_file import code_in_group_file

        _refuse(settings, "a group file fixes its own code")
        return [code_in_group_file(path)]
    return [*read_codes(path, **settings)] if whole_file else [read_code(path, **settings)]


def _settings_for(text: str) -> tuple[str, ...]:
    """Return the options that go with CODE. A file wins over a name, unless that is n,k."""
    from ..algebra.codes.families.names import known_names, settings_for
    from ..formats.files.atomic import split_variable

    settings = settings_for(text)
    if settings is not None and (_SIZE.fullmatch(text) or not os.path.isfile(text)):
        return settings
    if os.path.exists(text) or split_variable(text)[1]:
        return _FILE_OPTIONS
    raise InputError(f"{text!r} is neither n,k such as 31,28, nor a name, nor an existing file; {known_names(text)}")


def holds_json_object(text: str) -> bool:
    """Tell a group file from a matrix, also from one that is written in braces."""
    from ..formats.files.text import encoding_of, first_bytes

    start = first_bytes(text) if os.path.isfile(text) else b""
    return bool(_JSON_OBJECT.match(start.decode(encoding_of(start), "replace")))


def _what_it_takes(text: str, allowed: Collection[str]) -> str:
    from ..algebra.codes.standards import standard_name

    if allowed == _FILE_OPTIONS:
        return "a file fixes its own code"
    if standard_name(text):
        return "a standard fixes its own code"
    if _SIZE.fullmatch(text):
        return "n,k is a Reed-Solomon code"
    return f"{text} takes {_flags([name for name in allowed if name != 'sequence']) or 'no options'}"


def _refuse(names: Collection[str], reason: str) -> None:
    if of_a_size := [name for name in names if name not in _FILE_OPTIONS]:
        raise InputError(f"{_flags(of_a_size)} can go only with n,k and some families: {reason}")
    if names:
        raise InputError(f"{_flags(names)} can go only with a matrix file: {reason}")


def _flags(names: Collection[str]) -> str:
    return ", ".join(f"--{name.replace('_', '-')}" for name in names)


def with_code_options(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the fields of `CodeOptions` as flags, and pass them to the command as its `code_options`."""
    fields = inspect.signature(CodeOptions).parameters
    shared = {name: _repeatable(each) for name, each in fields.items() if name != "repeated"}
    own = inspect.signature(command).parameters

    @wraps(command)
    def gathering(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in shared}
        lists = {name: values for name, values in given.items() if isinstance(values, list)}
        given |= {name: values[-1] if values else None for name, values in lists.items()}
        repeated = tuple(name for name, values in lists.items() if len(set(values)) > 1)
        command(code_options=CodeOptions(**given, repeated=repeated), **arguments)

    offered = [each for name, each in own.items() if name != "code_options"] + list(shared.values())
    gathering.__signature__ = inspect.Signature(offered)  # type: ignore[attr-defined]
    gathering.__annotations__ = {each.name: each.annotation for each in offered}
    return gathering


def _repeatable(option: inspect.Parameter) -> inspect.Parameter:
    """Have typer collect every value of an option, where it would keep only the last."""
    kind, flag = get_args(option.annotation)
    if kind is bool:
        return option
    one = get_args(kind)[0]
    values: Any = GenericAlias(list, one)
    flag.metavar = f"<{one.__name__}>"  # The help must not suggest a list.
    return option.replace(annotation=Annotated[values | None, flag])


def parse_points(option: str, text: str | None) -> list[float] | None:
    """Read values and ranges START:STOP[:STEP], separated by commas. STOP is included."""
    if text is None:
        return None
    points: list[float] = []
    try:
        for part in text.split(","):
            numbers = [Decimal(number) for number in part.split(":")]
            start = numbers[0]
            stop = numbers[1] if len(numbers) > 1 else start
            step = numbers[2] if len(numbers) > 2 else Decimal(1)
            if len(numbers) > 3 or step <= 0 or not 0 <= (stop - start) / step < _MAX_POINTS:
                raise InvalidOperation
            points += [float(start + step * index) for index in range(int((stop - start) / step) + 1)]
    except ArithmeticError:
        raise InputError(
            f"{option} takes values such as 5,6 or a rising range START:STOP:STEP such as 4:8:0.5, "
            f"with at most {_MAX_POINTS} points, not {text!r}"
        ) from None
    return points
