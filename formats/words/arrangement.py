"""The order in which the bits of words are sent: of symbols, of their bits, and of interleaved words."""

import warnings
from dataclasses import dataclass

import numpy as np

from ...algebra.bits import Array
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.image import BinaryImage
from ...algebra.codes.packing import pack_symbols
from ...runtime.errors import InputError, LimitError, whole_number
from .forms import SYMBOL_FORMS

MAX_FRAME_BITS = 2**25
_HIGHEST_SYMBOL_FIRST = {"rsaut": False, "galois": True, "matlab": True}
_HIGHEST_BIT_FIRST = {"lsb": False, "msb": True}


@dataclass(frozen=True)
class Arrangement:
    """How `depth` words make a frame, which takes a symbol of `m` bits from each in turn.

    A short frame lacks the highest symbols, which are known to be zero. If `packed`, each symbol is
    written as one number; its bits are then listed lowest first. If the code `extends` a cyclic one, its parity
    bit stays last in either order.
    """

    m: int
    highest_symbol_first: bool
    highest_bit_first: bool = False
    depth: int = 1
    packed: bool = False
    extends: BinaryCode | None = None

    def carrier(self, code: BinaryCode) -> BinaryCode:
        """Return the code that encodes. Sent highest degree first, the message never takes the parity bit."""
        if self.extends is None or not self.highest_symbol_first:
            return code
        return self.extends.with_encoder(code.encoder)

    @property
    def bits_a_value(self) -> int:
        """How many bits each value of a file has."""
        return self.m if self.packed else 1

    def missing(self, frames: Array, width: int) -> int:
        """Return how many bits each frame lacks, if a whole word has `width`."""
        return int(self.depth * width - frames.shape[1])

    def words(self, frames: Array, width: int, fill: float = 0) -> Array:
        """Return the words of `width` bits in the code's own order, with `fill` for the bits that were not sent."""
        if missing := self.missing(frames, width):
            whole = np.full((len(frames), self.depth * width), fill, frames.dtype)
            whole[:, self._sent(width, missing)] = frames
            frames = whole
        symbols = frames.reshape(len(frames), -1, self.depth, self.m).swapaxes(1, 2)
        return self._turned(symbols).reshape(-1, width)

    def values(self, words: Array, missing: int = 0) -> Array:
        """Undo `words`, and return each frame as a file has it."""
        frames = self._frames(words)
        if missing:
            frames = frames[:, self._sent(words.shape[1], missing)]
        return pack_symbols(frames, self.m) if self.packed else frames

    def _frames(self, words: Array) -> Array:
        symbols = self._turned(words.reshape(len(words) // self.depth, self.depth, -1, self.m))
        return symbols.swapaxes(1, 2).reshape(len(symbols), -1)

    def _turned(self, symbols: Array) -> Array:
        if self.highest_symbol_first and self.extends is not None and symbols.shape[-2] > self.extends.length:
            return np.roll(symbols[..., ::-1, :], -1, axis=-2)
        return symbols[..., :: -1 if self.highest_symbol_first else 1, :: -1 if self.highest_bit_first else 1]

    def _sent(self, width: int, missing: int) -> Array:
        """Mark the bits of a whole frame that a short one has. The words lose their highest symbols in turn."""
        turns = np.arange(width // self.m)[::-1] * self.depth + np.arange(self.depth)[:, None]
        return self._frames((turns >= missing // self.m).repeat(self.m, axis=1))[0]


def has_degrees(code: BinaryCode) -> bool:
    """Tell whether the bits of a binary code, but for a parity bit, are the coefficients of a polynomial."""
    return code.facts.by_degree or _cyclic_part(code) is not None


def _cyclic_part(code: BinaryCode) -> BinaryCode | None:
    construction = code.facts.construction
    inner = construction.arguments["code"] if construction and construction.maker == "extend" else None
    return inner if inner is not None and inner.facts.by_degree else None


def arrangements(
    code: BinaryCode, forms: list[str | None], order: str | None, bit_order: str | None, interleave: int
) -> list[Arrangement]:
    """Return the arrangement that the options give to each of the forms."""
    depth = whole_number("interleave", interleave, 1)
    if depth > 1 and depth * code.length > MAX_FRAME_BITS:
        raise LimitError(
            f"a frame is limited to 2^25 bits, so interleave at most {MAX_FRAME_BITS // code.length} words"
        )
    for name, value, known in (("order", order, _HIGHEST_SYMBOL_FIRST), ("bit order", bit_order, _HIGHEST_BIT_FIRST)):
        if value is not None and value not in known:
            raise InputError(f"unknown {name} {value!r}; use one of {', '.join(known)}")
    if not isinstance(code, BinaryImage):
        if bit_order or (order and _HIGHEST_SYMBOL_FIRST[order] and not has_degrees(code)):
            what = (
                "a bit order is for" if bit_order else "the galois order is for a named cyclic code, its extension, or"
            )
            raise InputError(
                f"{what} a code given as n,k; {code.facts.name or 'a parity-check file'} fixes its own order"
            )
        turned = [_HIGHEST_SYMBOL_FIRST[order] if order else form == "hex" and has_degrees(code) for form in forms]
        return [Arrangement(1, reverse, depth=depth, extends=_cyclic_part(code)) for reverse in turned]
    if bit_order and all(form in SYMBOL_FORMS for form in forms):
        warnings.warn("--bit-order changes nothing here, since each symbol is read and written whole", stacklevel=3)
    made = []
    for form in forms:
        packed = form in SYMBOL_FORMS
        symbols = _HIGHEST_SYMBOL_FIRST[order] if order else packed or bit_order is not None
        bits = _HIGHEST_BIT_FIRST[bit_order] if bit_order else symbols
        made.append(Arrangement(code.m, symbols, bits and not packed, depth, packed))
    return made
