"""Noticing that words were made under another convention than the code's, and finding the one that fits."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.standards import STANDARDS, standard_code
from ...algebra.fields.basis import CCSDS_POLYNOMIAL
from ...algebra.fields.field import DEFAULT_POLYNOMIALS, X
from ...decode.hard.berlekamp_massey import BerlekampMassey
from ...decode.received import LooksLikeBits
from ..files.text import counted
from .arrangement import Arrangement, has_degrees

AFF3CT_POLYNOMIALS = DEFAULT_POLYNOMIALS | {7: 0x83, 8: 0x171, 12: 0x1099, 14: 0x5803, 16: 0x1002D}
CONWAY_POLYNOMIALS = DEFAULT_POLYNOMIALS | {
    6: 0x5B,
    7: 0x83,
    10: 0x46F,
    12: 0x10EB,
    14: 0x40A9,
    15: 0x8035,
    16: 0x1002D,
}
# A system's polynomials, its first root, and whether its highest degree comes first.
_SYSTEMS = {
    "MATLAB and galois.ReedSolomon": (DEFAULT_POLYNOMIALS, 1, True),
    "AFF3CT": (AFF3CT_POLYNOMIALS, 1, False),
    "galois.GF": (CONWAY_POLYNOMIALS, 1, True),
    "QR codes and DVB": (DEFAULT_POLYNOMIALS, 0, True),
}

_WORDS_SEEN, _WORDS_KEPT, _BITS_KEPT = 4096, 64, 2**16
_NEARLY_ALL = 0.9
_DEPTHS = (1, 2, 3, 4, 5, 6, 7, 8, 16)
_WORDS_REFRAMED, _BITS_A_TRIAL, _BITS_TRIED = 4, 2**14, 2**26
# Evidence is in bits: random words would fit so well once in 2^evidence times.
_EVIDENCE_TO_KEEP, _EVIDENCE_TO_CHANGE = 6, 12


@dataclass(frozen=True)
class Convention:
    """How the values of a file are taken as words of a code."""

    code: BinaryCode
    arrangement: Arrangement
    negate: bool

    def llr(self, frames: Array) -> Array:
        """Return the words in frames of the file, in the code's order and sign. What was not sent is certainly 0."""
        if self.negate or self.arrangement.missing(frames, self.code.length):
            frames = (-1.0 if self.negate else 1.0) * frames
        return self.arrangement.words(frames, self.code.length, np.inf)


Trial = tuple[Convention, Array]
"""A convention, and the frames that it makes of the file."""


class ConventionCheck:
    """Keeps the first confident frames of a file, whose words should hardly ever need correcting, and its start."""

    def __init__(self, convention: Convention) -> None:
        self._used, self._seen, self._valid, self._bits = convention, 0, 0, 0
        self._room = max(3, min(_WORDS_KEPT, _BITS_KEPT // convention.code.length))
        self._frames: list[Array] = []
        self._flips: list[int | None] = []
        self._start = np.empty(0, np.float32)

    def add(self, frames: Array, corrected: Array, valid: Array) -> None:
        """Take frames as the file has them, with the number of bits corrected in each of their words."""
        depth = self._used.arrangement.depth
        if self._seen < _WORDS_SEEN and len(self._flips) < self._room:
            for index in np.flatnonzero(_confident(frames[:_WORDS_SEEN])):
                if len(self._flips) >= self._room or (self._frames and len(self._frames[0]) != frames.shape[1]):
                    break
                self._frames.append(np.sign(frames[index]).astype(np.float32))
                words = range(index * depth, (index + 1) * depth)
                self._flips += [int(corrected[word]) if valid[word] else None for word in words]
        if (wanted := max(*_DEPTHS, depth) * self._used.code.length - len(self._start)) > 0:
            self._start = np.append(self._start, np.sign(frames.flat[:wanted]).astype(np.float32))
        self._seen += len(valid)
        self._valid += int(valid.sum())
        self._bits += frames.size

    def advice(self, unread: int = 0) -> str | None:
        """Return what is probably wrong, or None if the words fit the code, or are too few to tell.

        The file had `unread` more bits than were added.
        """
        used, count = self._used, len(self._flips)
        flawed = sum(flips != 0 for flips in self._flips)
        if count and flawed >= _NEARLY_ALL * count:
            frames, found = (
                np.array(self._frames),
                f"{flawed} of {counted(count, 'confident word')} {'needs' if flawed == 1 else 'need'} correcting",
            )
        elif not count and self._seen and not self._valid:
            width = min(used.arrangement.depth * used.code.length, len(self._start))
            frames, found = self._first_frames(width, used.arrangement.depth), "every word failed"
        else:
            return None
        evidence = max(_evidence(used.code, self._flips, 1), _fit(used, frames))
        if count and evidence > used.code.redundancy * count / 2:
            return None
        found += ", so the polynomial, first root, order or sign is probably wrong"
        rivals = list(_rivals(used))
        alike = ((rival, frames) for rival in rivals if rival.arrangement.missing(frames, rival.code.length) >= 0)
        fits = [(_fit(*trial), trial) for trial in alike]
        all_corrected = None not in self._flips and evidence >= _EVIDENCE_TO_KEEP
        if not all_corrected and not any(fit > used.code.redundancy * max(count, 1) / 2 for fit, _ in fits):
            # The lengths and depths tried are many, so they must fit that much better.
            trials = self._reframed(rivals, self._bits + unread)
            fits += [(_fit(*trial) - _EVIDENCE_TO_CHANGE, trial) for trial in trials]
        best = max((fit for fit, _ in fits), default=0.0)
        if best >= max(evidence, 0) + _EVIDENCE_TO_CHANGE:
            fitting = [_shortened(*trial) for fit, trial in fits if fit == best]
            # Shortened words in a row are a word too, so multiples of the true length fit as well.
            shortest = min(each.code.length for each in fitting)
            return f"{found}; they fit {_described([each for each in fitting if each.code.length == shortest], used)}"
        if evidence >= _EVIDENCE_TO_KEEP or count < 3:
            return None
        return f"{found}, unless the channel is that noisy; no usual convention fits"

    def _reframed(self, rivals: list[Convention], bits: int) -> Iterator[Trial]:
        """Cut the start of the file at other depths and lengths, within a limit on the work."""
        work = 0
        for rival, depth, n in self._framings(rivals, bits):
            frames = self._first_frames(depth * n * rival.arrangement.m, depth)
            work += len(frames) * depth * rival.code.length + _BITS_A_TRIAL
            if work > _BITS_TRIED:
                return
            if len(frames):
                yield replace(rival, arrangement=replace(rival.arrangement, depth=depth)), frames

    def _framings(self, rivals: list[Convention], bits: int) -> Iterator[tuple[Convention, int, int]]:
        """Yield depths and lengths in symbols, those with the fewest changes to the options first.

        A length that does not divide the file counts as two changes.
        """
        used = self._used
        if not isinstance(used.code, BinaryImage):
            return
        m, given = used.code.m, used.arrangement.depth
        for changes, rival, depth in product(range(1, 4), rivals, dict.fromkeys([given, *_DEPTHS])):
            lengths = np.arange(min(rival.code.length, bits // depth) // m, rival.code.redundancy // m, -1)
            costs = np.where(bits % (depth * m * lengths), 2, 1)
            costs[lengths == rival.code.length // m] = 0
            for n in lengths[costs + (rival != used) + (depth != given) == changes].tolist():
                if (depth, n) != (given, used.code.n):
                    yield rival, depth, n

    def _first_frames(self, width: int, depth: int) -> Array:
        count = min(len(self._start) // width, -(-_WORDS_REFRAMED // depth))
        return self._start[: count * width].reshape(count, width)


def _confident(llr: Array) -> Array:
    """Pick words that expect no error, or have no weak value at any scale. Constant words fit every convention."""
    sizes = np.minimum(np.abs(llr.astype(float)), 100)
    sure = (np.exp(-sizes).sum(axis=1) < 0.1) | (sizes.min(axis=1) > 0.4 * sizes.mean(axis=1))
    return sure & (llr.min(axis=1) < 0) & (llr.max(axis=1) > 0)


def _fit(convention: Convention, frames: Array) -> float:
    """Return the evidence that the frames hold codewords under a convention, but for a few errors."""
    code, llr = convention.code, convention.llr(frames)
    if code.facts.locators is None:
        return _evidence(code, [0 if clean else None for clean in code.is_codeword(llr < 0)], 1)
    m = len(code.facts.locators.basis)
    with warnings.catch_warnings(action="ignore", category=LooksLikeBits):
        result = BerlekampMassey(code).decode(llr)
    erased = (llr == 0).reshape(len(llr), -1, m).any(axis=2)
    errors = ((result.bits != (llr < 0)).reshape(len(llr), -1, m).any(axis=2) | erased).sum(axis=1)
    # The zero word fits every convention, and a symbol that was not sent cannot be wrong.
    fitting = result.valid & result.bits.any(axis=1) & ~(result.bits & np.isinf(llr)).any(axis=1)
    return _evidence(code, [int(count) if fits else None for count, fits in zip(errors, fitting, strict=True)], m)


def _evidence(code: BinaryCode, errors: list[int | None], unit: int) -> float:
    """Weigh words with so many wrong groups of `unit` bits against random ones. None is a word that failed."""
    total = 0.0
    for count in errors:
        if count is None:  # One word in ten may be too noisy under the right convention too.
            total += math.log2(1 - _NEARLY_ALL)
        else:
            patterns = math.comb(code.length // unit, count) * (2**unit - 1) ** count
            total += max(code.redundancy - math.log2(patterns), 0)
    return total


def _rivals(used: Convention) -> Iterator[Convention]:
    code = used.code
    if not isinstance(code, BinaryImage):
        orders = [False, True] if has_degrees(code) else [False]
        for negate, reverse in product([used.negate, not used.negate], orders):
            rival = Convention(code, replace(used.arrangement, highest_symbol_first=reverse), negate)
            if rival != used:
                yield rival
        return
    codes = {code: None}
    polys = [code.poly, *(table[code.m] for table, _, _ in _SYSTEMS.values())]
    for poly, first_root in product(polys, [code.first_root, 0, 1]):
        if poly == code.poly:
            parameters = code.parameters
            parameters["first_root"] = first_root
            codes[BinaryImage(**parameters)] = None
        codes[BinaryImage(code.n, code.k, m=code.m, poly=poly, first_root=first_root)] = None
    if (code.poly, code.generator) == (CCSDS_POLYNOMIAL, X):
        for basis in ("ccsds", "polynomial"):
            parameters = code.parameters
            parameters["basis"] = basis
            codes[BinaryImage(**parameters)] = None
    codes |= {standard: None for standard in _standards().values() if standard.m == code.m}
    given = used.arrangement
    signs = [used.negate] if given.packed else [used.negate, not used.negate]
    symbol_orders = [given.highest_symbol_first, not given.highest_symbol_first]
    for negate, mixed, symbols, other in product(
        signs, [False] if given.packed else [False, True], symbol_orders, codes
    ):
        bits = not given.packed and symbols != mixed
        yield Convention(other, replace(given, highest_symbol_first=symbols, highest_bit_first=bits), negate)


@cache
def _standards() -> dict[str, BinaryImage]:
    return {name: standard_code(name) for name in STANDARDS}


def _shortened(convention: Convention, frames: Array) -> Convention:
    """Return the convention with the code whose words are as long as those of the frames."""
    code = convention.code
    if not isinstance(code, BinaryImage):
        return convention
    n, spare = divmod(frames.shape[1], convention.arrangement.depth * code.m)
    return convention if spare or n <= code.n - code.k else replace(convention, code=code.shorten_to(n))


def _described(fitting: list[Convention], used: Convention) -> str:
    """Name the systems that fit, or else the first convention. A code can be its own reverse or complement."""
    fitting = [each for each in fitting if each.negate == fitting[0].negate]
    named = [f"{_flags(each, used)}, as in {system}" for each in fitting if (system := _system(each))]
    return "; or ".join(dict.fromkeys(named)) or _flags(fitting[0], used)


def _system(convention: Convention) -> str | None:
    code, arrangement = convention.code, convention.arrangement
    if _has_its_own_bit_order(arrangement) or arrangement.depth > 1:
        return None
    if isinstance(code, BinaryImage) and code.departures.keys() <= {"m", "poly", "first_root"}:
        for system, (polynomials, *rest) in _SYSTEMS.items():
            if [polynomials[code.m], *rest] == [code.poly, code.first_root, arrangement.highest_symbol_first]:
                return system
    return None


def _has_its_own_bit_order(arrangement: Arrangement) -> bool:
    return not arrangement.packed and arrangement.highest_bit_first != arrangement.highest_symbol_first


def _code_flags(code: BinaryImage) -> list[str]:
    """Name a code as a standard, a shortened standard, or else by its parameters."""
    for name, standard in _standards().items():
        if standard == code:
            return [name]
    for name, standard in _standards().items():
        if (
            standard.redundancy == code.redundancy < code.length < standard.length
            and standard.m == code.m
            and standard.shorten_to(code.n) == code
        ):
            return [f"{name} --length {code.n}"]
    settings = code.departures
    if (code.poly, code.basis) == (CCSDS_POLYNOMIAL, _standards()["ccsds"].basis) and code.generator == X:
        settings["basis"] = "ccsds"
    return [
        f"{code.n},{code.k}",
        *(f"--{name.replace('_', '-')} {text.strip('()')}" for name, text in settings.items()),
    ]


def _flags(convention: Convention, used: Convention) -> str:
    """Return all the arguments that a convention takes on the command line."""
    code, arrangement, words = convention.code, convention.arrangement, []
    if isinstance(code, BinaryImage):
        words = _code_flags(code)
        words.append("--order galois" if arrangement.highest_symbol_first else "--order rsaut")
        if _has_its_own_bit_order(arrangement):
            words.append("--bit-order msb" if arrangement.highest_bit_first else "--bit-order lsb")
    elif has_degrees(code):
        words.append("--order galois" if arrangement.highest_symbol_first else "--order rsaut")
    if arrangement.depth > 1 or used.arrangement.depth > 1:
        words.append(f"--interleave {arrangement.depth}")
    if convention.negate:
        words.append("--negate")
    elif used.negate:
        words.append("without --negate")
    return " ".join(words)
