"""Binary images of Reed-Solomon codes."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...runtime.errors import InputError, whole_number
from ..bits import Array, as_array, as_bits, frozen, span, split_mask
from ..fields.basis import resolve_basis
from ..fields.field import Field, X
from ..fields.spelling import is_galois_element, polynomial_bits, require_field
from .code import BinaryCode, require_matrix_fits
from .encoders import Encoder
from .facts import Facts, Locators
from .generator import generator_coefficients
from .packing import Bytes, byte_type, holds_bits, numbers_in, pack_symbols, unpack_symbols


@dataclass(frozen=True)
class ZeroPattern:
    """Zeros of the form {1, β}, {β, β²} or {1, β, β²}, with β = α^step primitive."""

    step: int
    row_parities: bool
    """Whether 1 is a zero, which makes each row of a word even."""
    u: tuple[tuple[int, ...], ...]
    """The paper's u vector for β, and that for β² if it is a zero."""

    @property
    def has_square(self) -> bool:
        """Whether β² is a zero, so that the matrix M exists."""
        return len(self.u) == 2


class BinaryImage(BinaryCode):
    """The (n, k) Reed-Solomon code over GF(2^m), with each symbol written as m bits.

    The zeros are β^(first_root + t) for t < n − k, with β = α^root_step. Symbol j is the coefficient of x^j.
    Its bit i, the coefficient of the basis element γ_i, stands at position j·m + i. Encoding is systematic,
    with the n − k parity symbols lowest.

    Parameters
    ----------
    n : int
        The number of symbols in a word. Unless it is 2^m − 1, the code is shortened, and needs `m` or `poly`.
    k : int
        The number of message symbols.
    m : int, optional
        The number of bits in a symbol, from 3 to 16. By default it follows from `n` or `poly`.
    poly : int, str or polynomial, optional
        The field polynomial, as ``0x25``, as text such as ``"x^5+x^2+1"``, or from galois or sympy.
        For m = 3 to 16 the defaults are 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B,
        0x4443, 0x8003 and 0x1100B.
    generator : int or str, optional
        The primitive element α, as a polynomial in the root x of `poly`: 3 is x + 1. By default α = x.
    first_root : int
        The exponent of β in the first zero. The paper has 0, while galois and MATLAB have 1.
    root_step : int
        The exponent of α in β.
    basis : str or sequence
        The basis γ_0, …, γ_(m−1): "polynomial", "dual", "normal", "normal:9" for the conjugates of α⁹, "self-dual"
        or "ccsds". A sequence lists exponents of α, or galois elements.

    Raises
    ------
    InputError
        If the sizes do not fit the field, α is not primitive, or the elements of the basis are dependent.

    Examples
    --------
    >>> code = BinaryImage(31, 28)
    >>> code.length, code.dimension, code.zeros
    (155, 140, (0, 1, 2))
    >>> BinaryImage(40, 32, m=8, first_root=1).zeros
    (1, 2, 3, 4, 5, 6, 7, 8)
    """

    def __init__(
        self,
        n: int,
        k: int,
        *,
        m: int | None = None,
        poly: int | str | None = None,
        generator: int | str | None = None,
        first_root: int = 0,
        root_step: int = 1,
        basis: str | Sequence[int] = "polynomial",
    ) -> None:
        n, k = whole_number("n", n, 2), whole_number("k", k, 1)
        if k >= n:
            raise InputError(f"k must be less than n, but k = {k} and n = {n}")
        self._field = field = _field_for(n, k, m, poly, generator)
        self._n, self._k = n, k
        self._first_root = _exponent("first_root", first_root) % field.n
        self._root_step = _exponent("root_step", root_step) % field.n
        if (order := field.n // math.gcd(self._root_step, field.n)) < n:
            raise InputError(
                f"root_step {root_step} gives β of order {order}, less than n = {n}; choose a step coprime to {field.n}"
            )
        self._basis = resolve_basis(field, basis)

    @cached_property
    def facts(self) -> Facts:
        parity_symbols = self.n - self.k
        locators = Locators(self.field, self.first_root, self.root_step, parity_symbols, range(self.n), self.basis)
        return Facts(designed_distance=parity_symbols + 1, locators=locators)

    @property
    def n(self) -> int:
        """The number of symbols in a word."""
        return self._n

    @property
    def k(self) -> int:
        """The number of message symbols."""
        return self._k

    @property
    def m(self) -> int:
        """The number of bits in a symbol."""
        return self.field.m

    @property
    def field(self) -> Field:
        """The field of the symbols."""
        return self._field

    @property
    def poly(self) -> int:
        """The field polynomial; bit t is the coefficient of x^t."""
        return self.field.poly

    @property
    def generator(self) -> int:
        """The primitive element α; bit t is the coefficient of x^t."""
        return self.field.generator

    @property
    def first_root(self) -> int:
        """The exponent of β in the first zero."""
        return self._first_root

    @property
    def root_step(self) -> int:
        """The exponent of α in β."""
        return self._root_step

    @property
    def basis(self) -> tuple[int, ...]:
        """The basis, as exponents of α."""
        return self._basis

    @property
    def zeros(self) -> tuple[int, ...]:
        """The zeros, as exponents of α."""
        return tuple(self.root_step * (self.first_root + t) % self.field.n for t in range(self.n - self.k))

    @property
    def length(self) -> int:
        return self._n * self._field.m

    @property
    def redundancy(self) -> int:
        return (self._n - self._k) * self._field.m

    @cached_property
    def information_set(self) -> Array:
        return frozen(np.arange(self.redundancy, self.length))

    def _encoder_named(self, name: str | None) -> Encoder:
        if name != "last":
            raise InputError(
                f"{self} has only the encoder last, with the message in the highest symbols; "
                "--order galois, or to_galois, lists those first"
            )
        return Encoder(name)

    @cached_property
    def generator_polynomial(self) -> Array:
        """The coefficients of g(x) as field elements, lowest degree first."""
        return frozen(generator_coefficients(self.field, self.first_root, self.root_step, self.n - self.k))

    @cached_property
    def parity_check_matrix(self) -> Array:
        """The binary checks, m for each zero.

        They are the paper's if the zeros are {1, β, β²} or two of these, and otherwise the bits of the syndromes.
        """
        require_matrix_fits(self.redundancy, self.length, "encoding and hard decoding (hdd) work without it")
        rows = np.empty((self.redundancy, self.n, self.m), np.uint8)
        field, family, symbols = self.field, self.family, np.arange(self.n)[:, None]
        blocks = rows.reshape(-1, self.m, self.n, self.m)
        if family is None:
            for block, zero in zip(blocks, self.zeros, strict=True):
                syndromes = field.power(zero * symbols + self.basis)
                for t in range(self.m):
                    block[t] = syndromes >> t & 1
        else:
            if family.row_parities:
                blocks[0] = np.eye(self.m, dtype=np.uint8)[:, None, :]
            for block, u in zip(blocks[-len(family.u) :], family.u, strict=True):
                for t in range(self.m):
                    block[t] = field.traces[family.step * (symbols - t - np.array(u)) % field.n]
        return frozen(rows.reshape(self.redundancy, self.length))

    def to_symbols(self, bits: ArrayLike) -> Array:
        """Return the field elements that each m bits stand for, lowest degree first.

        Parameters
        ----------
        bits : array_like
            Words or messages on the last axis.

        Returns
        -------
        numpy.ndarray
            The elements as integers, whose bit t is the coefficient of x^t whatever the code's basis.

        Raises
        ------
        InputError
            If these are not bits, or do not fill whole symbols.

        Examples
        --------
        >>> BinaryImage(7, 4).to_symbols([1, 0, 0, 0, 1, 1]).tolist()
        [1, 6]
        """
        return self.elements[pack_symbols(as_bits("bits", bits), self.m)]

    def from_symbols(self, symbols: ArrayLike | Bytes) -> Array:
        """Return the bits of field elements in the code's basis. This undoes `to_symbols`.

        Parameters
        ----------
        symbols : array_like or bytes
            Elements on the last axis, lowest degree first, as integers or a galois array. To erase one, mask it.

        Returns
        -------
        numpy.ndarray
            m bits for each symbol. A masked symbol has all its bits masked.

        Raises
        ------
        InputError
            If a symbol is not an element of the code's field.

        Examples
        --------
        >>> BinaryImage(7, 4).from_symbols([1, 6]).tolist()
        [1, 0, 0, 0, 1, 1]
        """
        return self._bits_of(self._as_elements(symbols))

    def to_galois(self, bits: ArrayLike) -> Any:
        """Return words or messages as a galois array, in its order: highest degree first.

        Parameters
        ----------
        bits : array_like
            Words or messages on the last axis.

        Returns
        -------
        galois.FieldArray
            The symbols, over the code's field.

        Raises
        ------
        InputError
            If these are not bits, or do not fill whole symbols.

        Examples
        --------
        >>> code = BinaryImage(15, 11)
        >>> word = code.encode(code.from_galois([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]))
        >>> code.to_galois(word).tolist()
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 3, 3, 12, 12]
        """
        return self.field.to_galois()(self.to_symbols(bits)[..., ::-1])

    def from_galois(self, symbols: Any) -> Array:
        """Return the bits of words or messages that are given highest degree first. This undoes `to_galois`.

        Parameters
        ----------
        symbols : array_like
            Elements on the last axis, as a galois array or as integers.

        Returns
        -------
        numpy.ndarray
            m bits for each symbol, lowest degree first.

        Raises
        ------
        InputError
            If a symbol is not an element of the code's field, or the array is over another field polynomial.

        Examples
        --------
        >>> BinaryImage(7, 4).from_galois([6, 1]).tolist()
        [1, 0, 0, 0, 1, 1]
        """
        return self._bits_of(self._as_elements(symbols)[..., ::-1])

    def to_bytes(self, bits: ArrayLike) -> bytes:
        """Return words or messages as they are sent: highest degree first, and the bits of a symbol as a number.

        Parameters
        ----------
        bits : array_like
            Words or messages on the last axis. Several follow each other in the result.

        Returns
        -------
        bytes
            A symbol takes one byte, or two for m > 8, the high byte first.

        Raises
        ------
        InputError
            If these are not bits, or do not fill whole symbols.

        Examples
        --------
        >>> code = standard_code("ccsds", length=48)
        >>> sent = code.to_bytes(code.encode(b"two whole blocks of sixteen each"))
        >>> result = BerlekampMassey(code).decode(b"??" + sent[2:], erasures=[0, 1])
        >>> code.to_bytes(result.message_bits)
        b'two whole blocks of sixteen each'
        """
        numbers = pack_symbols(as_bits("bits", bits), self.m)
        return numbers[..., ::-1].astype(byte_type(self.m)).tobytes()

    def from_bytes(self, data: Bytes) -> Array:
        """Return the bits of words or messages as they were sent. This undoes `to_bytes`.

        Parameters
        ----------
        data : bytes
            The symbols, highest degree first.

        Returns
        -------
        numpy.ndarray
            The bits. Several words, or several messages, give a row each.

        Raises
        ------
        InputError
            If a symbol is too large, or the size fits both several words and several messages.

        Examples
        --------
        >>> BinaryImage(5, 3, m=8).from_bytes(b"abcdef").shape
        (2, 24)
        """
        if not isinstance(data, Bytes):
            raise InputError(f"expected bytes, not {type(data).__name__}; bytes.fromhex reads hexadecimal text")
        numbers = numbers_in(data, self.m)
        count = len(numbers)
        if count not in (0, self.n, self.k):
            widths = [width for width in (self.n, self.k) if count % width == 0]
            if len(widths) == 2:
                raise InputError(f"{count} symbols may be words or messages; pass the bytes to decode or to encode")
            numbers = numbers.reshape(-1, *widths)
        return unpack_symbols(numbers[..., ::-1], self.m)

    def encode(self, message_bits: ArrayLike | Bytes) -> Array:
        """Return the codeword of each message. The message stands in its highest k symbols.

        Parameters
        ----------
        message_bits : array_like or bytes
            Messages of k·m bits on the last axis, or the symbols of whole messages as `to_bytes` writes them.
            `encode_bytes` takes bytes of any length.

        Returns
        -------
        numpy.ndarray
            The bits of the codewords, as uint8.

        Raises
        ------
        InputError
            If these are not whole messages.

        Examples
        --------
        >>> code = BinaryImage(5, 3, m=8)
        >>> code.to_bytes(code.encode(b"abc"))[:3]
        b'abc'
        """
        if isinstance(message_bits, Bytes):
            message_bits = self.bits_in(message_bits, self.dimension)
        return super().encode(message_bits)

    def is_codeword(self, bits: ArrayLike | Bytes) -> Array:
        """Tell, for each word, whether it satisfies every check.

        Parameters
        ----------
        bits : array_like or bytes
            Words of n·m bits on the last axis, or the symbols of whole words as `to_bytes` writes them.

        Returns
        -------
        numpy.ndarray
            A truth value for each word.

        Raises
        ------
        InputError
            If these are not whole words.

        Examples
        --------
        >>> code = BinaryImage(5, 3, m=8)
        >>> code.is_codeword(code.to_bytes(code.encode(b"abc")) + b"abcde").tolist()
        [True, False]
        """
        if isinstance(bits, Bytes):
            bits = self.bits_in(bits, self.length)
        return super().is_codeword(bits)

    def shorten(self, positions: ArrayLike) -> BinaryCode:
        """Return the codewords that are zero at some bits, without those bits.

        Parameters
        ----------
        positions : int or array_like
            The positions of the bits to remove, counting from 0. Negative ones count from the end.

        Returns
        -------
        BinaryCode
            If they are the bits of the highest symbols, this is the `BinaryImage` that `shorten_to` gives.
            `BerlekampMassey` decodes the result only then.

        Raises
        ------
        InputError
            If a position is out of range or stands twice, or if none would be left.

        Examples
        --------
        >>> BinaryImage(7, 4).shorten([18, 19, 20])
        BinaryImage(6, 3, m=3)
        """
        removed = self._removed(positions)
        n, spare = divmod(self.length - len(removed), self.m)
        if not spare and n > self.n - self.k and (removed >= n * self.m).all():
            return self.shorten_to(n)
        return super().shorten(positions)

    def shorten_to(self, n: int) -> BinaryImage:
        """Return the code with the same zeros and fewer symbols: its highest message symbols are zero, and not sent.

        Parameters
        ----------
        n : int
            The number of symbols in a shortened word.

        Returns
        -------
        BinaryImage

        Raises
        ------
        InputError
            If `n` is more than the present number, or leaves no message symbol.

        Examples
        --------
        >>> BinaryImage(255, 239).shorten_to(204)
        BinaryImage(204, 188, m=8)
        """
        n, parity_symbols = whole_number("the length", n), self.n - self.k
        if not parity_symbols < n <= self.n:
            raise InputError(
                f"RS({self.n},{self.k}) can be shortened to {parity_symbols + 1} to {self.n} symbols, not to {n}"
            )
        parameters = self.parameters
        parameters.update(n=n, k=n - parity_symbols)
        return BinaryImage(**parameters)

    def bits_in(self, data: Bytes, length: int) -> Array:
        """Return the blocks of `length` bits that `data` holds as symbols, or the one with a byte for each bit."""
        if holds_bits(data, length):
            if self.m <= 8 or self.m % 2 == 0:
                warnings.warn(
                    f"the {length} bytes are all 0 or 1, and are read as the bits of one block; "
                    "encode_bytes and decode_bytes read them as symbols",
                    stacklevel=3,
                )
            return np.frombuffer(data, np.uint8)
        return self.blocks_in(data, length)

    def blocks_in(self, data: Bytes, length: int) -> Array:
        """Return the bits of the blocks of `length` bits that `data` holds as symbols. Several give a row each."""
        size = length // self.m * byte_type(self.m).itemsize
        if len(data) % size or not data:
            raise InputError(
                f"{self} takes {size} bytes here, or a multiple, not {len(data)}; "
                "encode_bytes and decode_bytes take a short last block"
            )
        numbers = numbers_in(data, self.m)
        if len(data) > size:
            numbers = numbers.reshape(len(data) // size, -1)
        return unpack_symbols(numbers[..., ::-1], self.m)

    def _as_elements(self, symbols: Any) -> Array:
        if isinstance(symbols, Bytes):
            return numbers_in(symbols, self.m)
        for part in symbols if isinstance(symbols, list | tuple) else [symbols]:
            require_field("the array", part, self.poly)
        symbols, mask = split_mask(symbols)
        array = np.atleast_1d(as_array("symbols", symbols))
        # Masking NaN leaves an array of floats.
        whole = array.dtype.kind != "f" or (mask is not None and (array == np.floor(array)).all())
        if array.size and (not whole or array.min() < 0 or array.max() > self.field.n):
            raise InputError(f"symbols must be integers from 0 to {self.field.n}; mask an erased one, with numpy.ma")
        return array.astype(np.intp) if mask is None else np.ma.MaskedArray(array.astype(np.intp), mask)

    def _bits_of(self, elements: Array) -> Array:
        elements, mask = split_mask(elements)
        bits = unpack_symbols(self.coordinates[elements], self.m)
        return bits if mask is None else np.ma.MaskedArray(bits, mask.repeat(self.m, axis=-1))

    def _encode(self, messages: Array) -> Array:
        from .encoding import divider, encode_by_division

        prepared = divider(self.field, self.first_root, self.root_step, self.n - self.k, self.basis)
        return encode_by_division(prepared, messages, self.length)

    @cached_property
    def elements(self) -> Array:
        """The field element for each m-bit pattern of coordinates."""
        return span(self.field.power(self.basis))

    @cached_property
    def coordinates(self) -> Array:
        """The m-bit pattern of coordinates for each field element."""
        return np.argsort(self.elements)

    @property
    def shortened(self) -> bool:
        """Whether there are fewer than 2^m − 1 symbols."""
        return self.n < self.field.n

    @cached_property
    def family(self) -> ZeroPattern | None:
        """The form of the zeros, if they are {1, β, β²} or two of these."""
        field, zeros = self.field, set(self.zeros)
        if len(zeros) not in (2, 3):
            return None
        for step in sorted(zeros):
            if math.gcd(step, field.n) != 1:
                continue
            square = 2 * step % field.n
            if zeros in ({0, step}, {step, square}, {0, step, square}):
                u, u_prime = _u_vectors(field, self.basis, step)
                return ZeroPattern(step, 0 in zeros, (u, u_prime) if square in zeros else (u,))
        return None

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments that make this code again."""
        names = ["n", "k", "m", "poly", "first_root", "root_step", "basis"]
        if self.generator != X:
            names.append("generator")
        return {name: getattr(self, name) for name in names}

    @cached_property
    def signature(self) -> str:
        generator = "" if self.generator == X else f" generator={self.generator}"
        return (
            f"rs n={self.n} k={self.k} m={self.m} poly={self.poly:#x}{generator} first_root={self.first_root} "
            f"root_step={self.root_step} basis={'/'.join(map(str, self.basis))}"
        )

    @property
    def departures(self) -> dict[str, str]:
        """The keyword arguments that differ from their defaults, as Python text."""
        settings = [
            ("m", str(self.m), self.shortened),
            ("poly", hex(self.poly), self.poly != Field.of(self.m).poly),
            ("generator", str(self.generator), self.generator != X),
            ("first_root", str(self.first_root), self.first_root != 0),
            ("root_step", str(self.root_step), self.root_step != 1),
            ("basis", str(self.basis).replace(" ", ""), self.basis != self.field.polynomial_basis),
        ]
        return {name: text for name, text, differs in settings if differs}

    def __str__(self) -> str:
        return f"RS({self.n},{self.k})" + "".join(f" {name}={text}" for name, text in self.departures.items())

    def __repr__(self) -> str:
        keywords = "".join(f", {name}={text}" for name, text in self.departures.items())
        return f"BinaryImage({self.n}, {self.k}{keywords})"

    def _repr_latex_(self) -> str:
        return (
            rf"$[{self.length}, {self.dimension}]\ \text{{image of}}\ \mathrm{{RS}}({self.n}, {self.k})"
            rf"\ \text{{over}}\ \mathbb{{F}}_{{2^{{{self.m}}}}},\ \text{{zeros}}\ \{{{_powers(self.zeros)}\}},"
            rf"\ \text{{basis}}\ ({_powers(self.basis)})$"
        )


def _exponent(name: str, value: Any) -> int:
    if is_galois_element(value):
        raise InputError(f"{name} is an exponent, not a field element; for a galois element pass its .log()")
    return whole_number(name, value)


def _field_for(n: int, k: int, m: int | None, poly: Any, generator: Any) -> Field:
    extended = ""
    if n & (n - 1) == 0 and 8 <= n <= 2**16:
        extended = f"; the extended code is ers:{n},{k}, or codes.extended_reed_solomon({n}, {k}) in Python"
    if poly is not None:
        poly = polynomial_bits("poly", poly)
    if m is not None:
        m = whole_number("m", m)
    elif poly is not None and n & (n + 1):
        m = poly.bit_length() - 1
    elif n & (n + 1) == 0 or n > 2**16:
        m = n.bit_length()
    else:
        examples = f"{max(3, n.bit_length())}" + ", or 8 for bytes" * (n < 128)
        shortened = f"; for a shortened code give m, such as {examples}" if n < 2**16 else ""
        raise InputError(f"n = {n} is not 2^m − 1{extended}{shortened}")
    field = Field.of(m, poly, generator)
    if n > field.n:
        raise InputError(f"n = {n} is too long for m = {m}, which allows at most {field.n} symbols{extended}")
    return field


def _u_vectors(field: Field, basis: Sequence[int], step: int) -> tuple[tuple[int, ...], ...]:
    """Return c − log γ_i and c − (log γ_i)/2, with logarithms to base α^step.

    Any c gives the same checks. c = m − 1 − log(α·p′(α)) gives the paper's tables, and
    α·p′(α) is the sum of the terms of odd degree in p(α), with p the minimal polynomial of α.
    """
    odd_terms = [degree for degree in range(1, field.m + 1, 2) if field.primitive_polynomial >> degree & 1]
    c = field.m - 1 - int(field.log[np.bitwise_xor.reduce(field.power(odd_terms))])
    return tuple(
        tuple((c - exponent * pow(divisor, -1, field.n)) % field.n for exponent in basis)
        for divisor in (step, 2 * step)
    )


def _powers(exponents: Sequence[int]) -> str:
    terms = [{0: "1", 1: r"\alpha"}.get(exponent, rf"\alpha^{{{exponent}}}") for exponent in exponents]
    return ", ".join(terms if len(terms) <= 8 else [*terms[:3], r"\dots", terms[-1]])
