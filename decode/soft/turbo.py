"""Iterative decoding of product codes."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...algebra.bits import Array, frozen
from ...algebra.codes.code import BinaryCode, require_code
from ...algebra.codes.product import ProductCode
from ...runtime.errors import InputError, fraction, whole_number
from ..decoder import MAX_EXCHANGED, SOFT_DECODERS, Decoder, DecodeResult
from ..decoder_kernels import erasures_are_determined
from ..identity import short_name, spelled_out
from ..kinds import KINDS
from ..spelling import spelled_decoder, with_soft_output
from .lists import MAX_LIST_SIZE
from .turbo_kernels import Side, exchange

_VALUES_AT_ONCE = 2**16
_MOST_CHECKS_FOR_MAP = 8
_TOP_SCALE = 0.9
_USUAL_RETRY, _LONGEST_RETRIED = 0.2, 1024


class Turbo(Decoder):
    """Decodes the rows and the columns of a product code in turn, until they make a codeword (`turbo`).

    A short product may settle on a neighbour of the likeliest codeword. So a frame of N bits that took log₄ N passes
    or more can be decoded once more, and the likelier result wins.

    Parameters
    ----------
    code : ProductCode
        The code to decode.
    component : Decoder, str or a pair of these, default "auto"
        A decoder with soft output, or its name. A pair is for the rows and the columns. "auto" takes `map` up to 8
        checks, and `osd` with a list beyond.
    iterations : int, default 16
        The most iterations. Each is a pass over the rows and one over the columns.
    scale : float, default 0.5
        The share of its extrinsic LLRs that the first pass hands on.
    rise : float, default 0.03
        How much more each later pass hands on, up to 0.9.
    retry : float, optional
        How far the LLRs are moved away from the codeword found, for the second decoding. The default is 0.2 up to
        1024 bits, and 0, which turns this off, beyond.

    Raises
    ------
    InputError
        If the code is no product, a component has no soft output or is for another code, or a setting is out of
        range.

    Examples
    --------
    >>> code = ProductCode(BinaryImage(7, 5), BinaryImage(7, 5))
    >>> result = Turbo(code).decode([-2.0] * 9 + [2.0] * 138)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "turbo"
    revision = 1

    def __init__(
        self,
        code: ProductCode,
        component: Decoder | str | tuple[Decoder | str, Decoder | str] = "auto",
        iterations: int = 16,
        *,
        scale: float = 0.5,
        rise: float = 0.03,
        retry: float | None = None,
    ) -> None:
        require_code(code)
        if not isinstance(code, ProductCode):
            raise InputError(f"turbo needs a product code, which {code} is not; use ProductCode, or --product")
        if isinstance(scale, bool | str) or not hasattr(scale, "__float__") or not 0 < scale <= 1:
            raise InputError(f"scale must be a number above 0 and at most 1, not {scale!r}")
        pair = tuple(component) if isinstance(component, tuple | list) else (component, component)
        if len(pair) != 2:
            raise InputError(f"turbo takes one component, or one for the rows and one for the columns, not {len(pair)}")
        rows = _component(pair[0], code.row_code, "rows")
        if pair[1] is pair[0] and code.row_code == code.column_code:
            columns = rows
        else:
            columns = _component(pair[1], code.column_code, "columns")
        iterations, rise = whole_number("iterations", iterations, 1), fraction("rise", rise)
        usual_retry = _USUAL_RETRY if code.length <= _LONGEST_RETRIED else 0
        retry = usual_retry if retry is None else retry
        schedule = {"iterations": iterations, "scale": float(scale), "rise": rise, "retry": fraction("retry", retry)}
        # `component` is for people to read. What keeps stored counts apart is `lines`, the decoders themselves.
        names = _joined(each if isinstance(each, str) else short_name(each) for each in pair)
        super().__init__(code, component=names, lines=(rows, columns), **schedule)
        self._chosen: dict[str, object] = {} if retry == usual_retry else {"retry": float(retry)}
        if (in_full := _joined(each if isinstance(each, str) else spelled_out(each) for each in pair)) != names:
            self._chosen["component"] = in_full
        by_columns = code.columns(np.arange(code.length)).reshape(-1)
        self._sides = _side(code.row_code, np.argsort(by_columns)), _side(code.column_code, by_columns)

    def _decode_block(self, llr: Array, into: DecodeResult) -> int:
        assert into.llr is not None
        if np.isnan(llr.min()):
            return int(np.isnan(llr).any(axis=1).argmax())
        step = max(1, _VALUES_AT_ONCE // self.code.length)  # So that the values stay in the cache.
        for start in range(0, len(llr), step):
            part = slice(start, start + step)
            into.valid[part] = self._solve(llr[part], into.llr[part])
        np.less(into.llr, 0, out=into.bits.view(bool))
        return -1

    def _extrinsic(self, llr: Array) -> Array:
        posteriors = np.empty_like(llr)
        self._solve(llr, posteriors)
        return posteriors - llr

    def _solve(self, llr: Array, posteriors: Array) -> Array:
        """Write the posteriors, and tell which frames reached a codeword."""
        channel = np.clip(llr, -MAX_EXCHANGED, MAX_EXCHANGED).astype(np.float32, copy=False)
        np.copyto(channel, llr, where=np.isinf(llr))
        valid, passes = self._iterate(channel, posteriors)
        doubtful = np.flatnonzero(valid & (passes >= np.log2(self.code.length) / 2))
        if self.settings["retry"] and len(doubtful):
            received, signs = channel[doubtful], np.sign(posteriors[doubtful])
            second = np.empty_like(received)
            reached, _ = self._iterate(received - np.float32(self.settings["retry"]) * signs, second)
            likelier = reached & (np.where(second * signs < 0, received * signs, 0).sum(axis=1) < 0)
            posteriors[doubtful[likelier]] = second[likelier]
        return valid

    def _iterate(self, channel: Array, posteriors: Array) -> tuple[Array, Array]:
        """Write the posteriors of the last pass. Return which frames reached a codeword, and their passes."""
        pending, valid, inputs = np.arange(len(channel)), np.zeros(len(channel), bool), channel.copy()
        passes = np.zeros(len(channel), int)
        for half in range(2 * self.settings["iterations"]):
            passes[pending] += 1
            decoder = self.settings["lines"][half % 2]
            words = inputs[: len(pending)].reshape(-1, decoder.code.length)
            extrinsic = decoder.extrinsic(words)
            if not words.all():
                _forget_guesses(decoder.code, words, extrinsic)
            news, first = extrinsic.reshape(len(pending), -1), self.settings["scale"]
            scale = max(first, min(first + half * self.settings["rise"], _TOP_SCALE))
            pending = exchange(channel, inputs, news, pending, half % 2, self._sides, scale, posteriors, valid)
            if not len(pending):
                break
        return valid, passes


def _component(given: Decoder | str, code: BinaryCode, lines: str) -> Decoder:
    if isinstance(given, str):
        short, colon, settings = given.partition(":")
        name = (_usual_component(code) if short == "auto" else short) + colon + settings
        kinds = KINDS | {Turbo.name: Turbo}  # The lines of a product of three codes are products.
        given = spelled_decoder(kinds, with_soft_output(kinds, name), code, None)
    if not isinstance(given, Decoder):
        raise TypeError(f"a component is a Decoder or its name, not {type(given).__name__}")
    if not given.code.has_same_words(code):
        raise InputError(f"the {lines} are words of {code}, but their decoder is for {given.code}")
    if not given.soft_output:
        raise InputError(f"turbo needs soft output, and {given.name} only decides here; use {SOFT_DECODERS}")
    return given


def _joined(names: Iterable[str]) -> str:
    return "/".join(dict.fromkeys("".join(name.split()) for name in names))


def _usual_component(code: BinaryCode) -> str:
    """Past a few checks, a short list makes no more errors than `map`, and is quicker."""
    if code.redundancy <= _MOST_CHECKS_FOR_MAP:
        return "map"
    return f"osd:order=1:list_size={min(max(2 * code.length, 20 * code.redundancy), MAX_LIST_SIZE)}"


def _side(code: BinaryCode, places: Array) -> Side:
    return Side(np.array(code.reduced_columns.T, order="C"), places.astype(np.uint32))


def _forget_guesses(code: BinaryCode, words: Array, extrinsic: Array) -> None:
    """Say nothing about the bits of a codeword that lies within the erasures."""
    erased, unused = np.flatnonzero(~words.all(axis=1)), (np.empty(len(words), bool), np.empty(words.shape, np.uint8))
    erasures_are_determined(frozen(words.view()), erased, code.reduced_columns, unused[0], extrinsic, unused[1])
