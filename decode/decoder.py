"""The interface that all decoders share."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..algebra.bits import Array, frozen
from ..algebra.codes.code import BinaryCode, require_code
from ..runtime.errors import InputError, whole_number
from .decoder_kernels import CODEWORD, ERASED, FAINT, NOT_A_NUMBER, erasures_are_determined, screen
from .received import received_values, returned_values

MAX_EXCHANGED = 60.0
SOFT_DECODERS = "map, chase, ml:soft, osd:soft, bma:soft, ensemble:soft, spa, pspa or abp"
_MAX_EXTRINSIC = 1000.0
_VALUES_AT_ONCE = 2**20


@dataclass(frozen=True, eq=False)
class DecodeResult:
    """What a decoder made of a batch of words.

    `Decoder.decode` returns it. Its arrays have the batch's axes, and those of bits have one more for the positions.

    Examples
    --------
    >>> result = MaximumLikelihood(BinaryImage(7, 4)).decode([[-1.0] + [5.0] * 20, [0.0] * 21])
    >>> result.bits.shape, result.message_bits.shape, result.valid.tolist()
    ((2, 21), (2, 12), [True, False])
    """

    bits: Array
    """The code bits, as uint8, in the shape of the input."""
    valid: Array
    """For each word, whether it satisfies every check and has no undetermined bit."""
    llr: Array | None
    """float32 values whose signs are `bits`, with 0 for an undetermined bit. None from hard decoding."""
    certified: Array | None
    """From `ml`, `osd` and `bma`: for each word, whether the search ended within its budget or effort.

    For `ml` and `osd` it is also false where the LLRs lie so far apart in size that rounding may have decided."""
    message_positions: Array = field(repr=False)
    """Where the message bits stand in a word. If the encoder is not systematic, the information set."""
    probability: Array | None = None
    """From `map`, `chase` and the setting `soft`: the probability that each word is the one sent. 0 if not valid."""
    _message_of: Callable[[Array], Array] | None = field(default=None, repr=False)

    @property
    def message_bits(self) -> Array:
        """The messages of `bits`, by the code's encoder."""
        if self._message_of is not None:
            return self._message_of(self.bits)
        return np.take(self.bits, self.message_positions, axis=-1)


class Decoder:
    """The base of all decoders. `decode` keeps no state, so threads may share one decoder.

    `make_decoder` makes a decoder of the package by its name, and `Decoder.from_function` makes one of your own.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    **settings
        All that the decisions depend on. A results file keeps counts apart by them.

    Attributes
    ----------
    settings : dict
        The settings, by name.

    Raises
    ------
    TypeError
        If `code` is not a code.

    Notes
    -----
    A subclass may override `_refine(llr)`, which gets a copy of the words that are not codewords as received. It
    returns values whose signs are the decision, and None. The base class checks the input and computes `valid`.

    Examples
    --------
    >>> decoder = make_decoder("osd:order=1", BinaryImage(7, 4))
    >>> isinstance(decoder, Decoder), decoder.name, decoder.settings["order"]
    (True, 'osd', 1)
    """

    name: str
    """The short name, as in `make_decoder`, in tables and in legends."""
    revision: ClassVar[int] = 1
    """Raised whenever the same settings give other outputs. A class of your own is resumed only if it states one."""
    _soft: ClassVar[bool] = True
    _certifies: ClassVar[bool] = False
    _weighs = False
    """Whether `_decode_block` fills in the probabilities."""

    def __init__(self, code: BinaryCode, **settings: Any) -> None:
        require_code(code)
        self._code, self.settings = code, settings

    @staticmethod
    def from_function(
        code: BinaryCode,
        function: Callable[[Array], ArrayLike],
        *,
        name: str | None = None,
        revision: int | None = None,
        soft: bool = False,
    ) -> Decoder:
        """Make a decoder of a plain function, for `AutomorphismEnsemble`, `error_rates` and all that takes one.

        The decoder checks the input, passes on the words that are not codewords as received, and finds out which
        results are `valid`. A simulation calls the function from several threads, unless it has `workers=1`.

        Parameters
        ----------
        code : BinaryCode
            The code that the function decodes.
        function : callable
            It takes a float array with the LLRs of one word in each row, which it may change. It returns an array
            of that shape: the code bits as booleans or integers, or else LLRs as floats. Its default arguments, the
            variables of its closure and the arguments of a `functools.partial` count as its settings.
        name : str, optional
            The name in tables, legends and results files. By default it is that of the function.
        revision : int, optional
            State one to let a results file resume and add up this decoder's counts, and raise it whenever you
            change what the function decides. Without it, the counts of each run are kept apart.
        soft : bool, default False
            Whether the function returns posterior LLRs, as a component of `Turbo` must.

        Returns
        -------
        Decoder

        Raises
        ------
        TypeError
            If the function cannot be called.
        InputError
            If a lambda has a revision but no name. Decoding raises it if the function returns anything else than
            bits or LLRs in the shape of its input.

        Examples
        --------
        >>> def majority(llr):
        ...     return llr.sum(axis=1, keepdims=True).repeat(3, axis=1)
        >>> decoder = Decoder.from_function(BinaryCode([[1, 1, 0], [0, 1, 1]]), majority)
        >>> decoder.name, decoder.decode([-1.0, 0.5, -2.0]).bits.tolist()
        ('majority', [1, 1, 1])
        """
        return FunctionDecoder(code, function, name, revision, soft)

    @property
    def code(self) -> BinaryCode:
        """The code that is decoded."""
        return self._code

    def decode(self, llr: ArrayLike, *, erasures: ArrayLike | None = None) -> DecodeResult:
        """Decode the words on the last axis, or those in `bytes`. A positive LLR means bit 0.

        Parameters
        ----------
        llr : array_like or bytes
            The log-likelihood ratios, with any number of batch axes. An LLR of 0 is an erasure, and so is a masked
            entry. `hdd` and `pd` also take bits of a bool or unsigned type.
        erasures : array_like, optional
            More erasures, counting from 0: bytes of the data if it is `bytes`, and else bits of every word. It may
            also be booleans in the shape of the data.

        Returns
        -------
        DecodeResult
            The bits, and whether each word is valid. A word that cannot be decoded raises no error.

        Raises
        ------
        InputError
            If the words have the wrong length or type, an LLR is NaN, or an erasure is no position.

        Examples
        --------
        >>> decoder = MaximumLikelihood(BinaryCode([[1, 1, 0], [0, 1, 1]]))
        >>> decoder.decode([-1.0, 0.5, 2.0]).bits.tolist(), decoder.decode([-1.0, 0.5, 2.0], erasures=[2]).bits.tolist()
        ([0, 0, 0], [1, 1, 1])
        """
        values = received_values(self.code, llr, soft=self._soft, erasures=erasures)
        return self._decode_in_blocks(values, _VALUES_AT_ONCE)

    def _decode_in_blocks(self, values: Array, block_size: int) -> DecodeResult:
        batch = values.shape[:-1]
        result = DecodeResult(
            np.empty(values.shape, np.uint8),
            np.empty(batch, bool),
            np.empty(values.shape, np.float32) if self._soft else None,
            np.ones(batch, bool) if self._certifies else None,
            self.code.information_set,
            np.empty(batch) if self._weighs else None,
            None if self.code.is_systematic else self.code.message_of,
        )
        for rows, block in _blocks(values, block_size):
            broken = self._decode_block(block, _rows_of(result, rows))
            if broken >= 0:
                raise _not_a_number(block[broken], rows.start + broken)
        return result

    @property
    def soft_output(self) -> bool:
        """Whether the result's LLRs are posteriors, and not the channel's magnitudes with new signs."""
        return self._soft

    def extrinsic(self, llr: ArrayLike) -> Array:
        """Return what the code says about each bit, apart from the bit's own LLR, as float32.

        This is what a decoder passes on in an iteration.

        Parameters
        ----------
        llr : array_like
            The words, as for `decode`.

        Returns
        -------
        numpy.ndarray
            The posterior LLRs less the input. They are finite, since LLRs are cut off at ±60 first.

        Raises
        ------
        InputError
            If the decoder has no `soft_output`, or `decode` would refuse the words.

        Examples
        --------
        >>> MaximumAPosteriori(BinaryCode([[1, 1, 0], [0, 1, 1]])).extrinsic([-1.0, 0.5, 2.0]).round(2).tolist()
        [2.5, 1.0, -0.5]
        """
        if not self.soft_output:
            raise InputError(f"{self.name} only decides here; for soft output use {SOFT_DECODERS}")
        values = received_values(self.code, llr, soft=True)
        extrinsic = np.empty(values.shape, np.float32)
        for rows, block in _blocks(values, _VALUES_AT_ONCE):
            if np.isnan(block.min()):
                broken = int(np.isnan(block).any(axis=1).argmax())
                raise _not_a_number(block[broken], rows.start + broken)
            clipped = np.clip(block, -MAX_EXCHANGED, MAX_EXCHANGED).astype(np.float32, copy=False)
            np.clip(
                self._extrinsic(clipped), -_MAX_EXTRINSIC, _MAX_EXTRINSIC, extrinsic.reshape(-1, self.code.length)[rows]
            )
        return extrinsic

    def _extrinsic(self, llr: Array) -> Array:
        """Return the extrinsic LLRs of finite float32 words, codewords among them."""
        return self._refine(llr.copy())[0] - llr

    def _decide(self, posteriors: Array, into: DecodeResult) -> None:
        """Fill in the bits, the LLRs and `valid` from the signs of these values."""
        assert into.llr is not None
        columns = np.ascontiguousarray(self.code.reduced_columns.T)
        into.valid[:] = screen(frozen(posteriors), columns, into.bits, into.llr) == CODEWORD

    def _decode_block(self, llr: Array, into: DecodeResult) -> int:
        """Fill `into`. Return the index of a word that holds a NaN, or else −1."""
        assert into.llr is not None
        columns = np.ascontiguousarray(self.code.reduced_columns.T)
        state = screen(llr, columns, into.bits, into.llr)
        if len(broken := np.flatnonzero(state & NOT_A_NUMBER)):
            return int(broken[0])
        into.valid[:] = state == CODEWORD
        damaged, step = np.flatnonzero(state != CODEWORD), max(1, _VALUES_AT_ONCE // self.code.length)
        for start in range(0, len(damaged), step):
            pending = damaged[start : start + step]
            refined, certified = self._refine(llr[pending])
            bits, soft = np.empty(refined.shape, np.uint8), np.empty(refined.shape, np.float32)
            into.valid[pending] = screen(frozen(refined), columns, bits, soft) == CODEWORD
            into.bits[pending], into.llr[pending] = bits, soft
            if into.certified is not None:
                into.certified[pending] = certified
        if len(erased := np.flatnonzero(into.valid & (state & ERASED != 0))):
            erasures_are_determined(llr, erased, self.code.reduced_columns, into.valid, into.llr, into.bits)
        return -1

    def _refine(self, llr: Array) -> tuple[Array, Array | None]:
        """Decode words that are not codewords as received. `llr` is a copy, and may be changed.

        Return values whose signs are the decision, and whether each word is certified.
        """
        raise NotImplementedError

    def __repr__(self) -> str:
        settings = "".join(f", {name}={value!r}" for name, value in self.settings.items())
        return f"<{type(self).__name__} for {self.code}{settings}>"


class HardDecision(Decoder):
    """Takes the sign of each LLR. In a simulation it stands for sending the message without a code."""

    name = "uncoded"
    revision = 1
    soft_output = False

    def _refine(self, llr: Array) -> tuple[Array, None]:
        return llr, None


class FunctionDecoder(Decoder):
    """What `Decoder.from_function` makes."""

    def __init__(
        self, code: BinaryCode, function: Callable[[Array], Any], name: str | None, revision: int | None, soft: bool
    ) -> None:
        super().__init__(code)
        if not callable(function):
            raise TypeError(f"expected a function of the LLRs, not {type(function).__name__}")
        plain = function.func if isinstance(function, partial) else function
        named = plain if hasattr(plain, "__qualname__") else type(plain)
        if name is None and revision is not None and named.__name__ == "<lambda>":
            raise InputError("stored counts are found by name, and all lambdas have the same; give this one a name")
        if name is not None and not (isinstance(name, str) and name.strip() and name.isprintable()):
            raise InputError(f"the name must be a line of text, not {name!r}")
        self.name = name or named.__name__.strip("<>")
        self.function, self.origin = function, f"{getattr(named, '__module__', None)}.{named.__qualname__}"
        self.stated_revision = None if revision is None else whole_number("revision", revision, 0)
        self._gives_posteriors = true_or_false("soft", soft)

    @property
    def soft_output(self) -> bool:
        return self._gives_posteriors

    def _refine(self, llr: Array) -> tuple[Array, None]:
        values = returned_values(self.name, self.function(llr.copy()), llr)
        if values.dtype.kind == "f":
            return values, None
        if self.soft_output:
            raise InputError(f"{self.name} returned bits, but with soft=True it must return posterior LLRs as floats")
        return with_signs(llr, values), None

    def __repr__(self) -> str:
        return f"<Decoder {self.name} for {self.code}>"


def with_signs(llr: Array, bits: Array) -> Array:
    """Return the sizes of the LLRs with the signs of a decision. An erasure gets the least size."""
    sizes = np.maximum(np.abs(llr), FAINT)
    sizes *= 1 - 2 * bits.astype(np.int8)
    return sizes


def true_or_false(name: str, value: Any) -> bool:
    """Return a setting that is a switch, refusing any other value."""
    if value not in (False, True):
        raise InputError(f"{name} must be true or false, not {value!r}")
    return bool(value)


def require_decoder(decoder: object) -> None:
    """Refuse what does not even look like a decoder, such as a code or a name."""
    if not (hasattr(decoder, "code") and hasattr(decoder, "decode")):
        raise TypeError(f"expected a decoder, not {type(decoder).__name__}; make_decoder('hdd', code) gives one")


def decode_at_once(decoder: Decoder, llr: Array) -> DecodeResult:
    """Decode a channel's LLRs as one block. That takes more memory than `decode`, but gives up the GIL less often."""
    if llr.size <= _VALUES_AT_ONCE or type(decoder).decode is not Decoder.decode:
        return decoder.decode(llr)
    return decoder._decode_in_blocks(llr, llr.size)  # noqa: SLF001 (a method would be a public name)


def fingerprint(array: Array) -> str:
    """Name an integer array in a decoder's settings."""
    return hashlib.sha256(array.astype("<i8").tobytes()).hexdigest()[:12]


def _not_a_number(word: Array, index: int) -> InputError:
    return InputError(
        f"the LLR of bit {np.isnan(word).argmax()} in word {index} is NaN; mask an erasure, or give it the LLR 0"
    )


def _blocks(values: Array, size: int) -> Iterator[tuple[slice, Array]]:
    """Cut the batch into contiguous blocks of floats or bits, so that working memory does not grow with it."""
    length, batch = values.shape[-1], values.shape[:-1]
    count, step = values.size // length, max(1, size // length)
    for start in range(0, count, step):
        rows = slice(start, min(start + step, count))
        if values.ndim <= 2 or values.flags.c_contiguous:
            block = values.reshape(count, length)[rows]
        else:  # Flattening would copy the whole batch.
            block = values[np.unravel_index(np.arange(rows.start, rows.stop), batch)]
        if block.dtype.kind in "bu":
            kind: Any = np.uint8
        else:
            kind = np.float32 if block.dtype == np.float32 else np.float64
        # Always read-only, so that each kernel is compiled for one kind of array.
        yield rows, frozen(np.ascontiguousarray(block, kind).view())


def _rows_of(result: DecodeResult, rows: slice) -> DecodeResult:
    length = result.bits.shape[-1]
    return DecodeResult(
        result.bits.reshape(-1, length)[rows],
        result.valid.reshape(-1)[rows],
        None if result.llr is None else result.llr.reshape(-1, length)[rows],
        None if result.certified is None else result.certified.reshape(-1)[rows],
        result.message_positions,
        None if result.probability is None else result.probability.reshape(-1)[rows],
    )
