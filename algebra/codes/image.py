"""Binary images of Reed-Solomon codes."""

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
class Family:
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

    The zeros are β^(first_root + t) for t < n − k, with β = α^root_step. Bit i of symbol j,
    the coefficient of α^basis[i], stands at position j·m + i. A shortened code needs `m` or `poly`.

    `poly` is an integer, text such as "x^5+x^2+1", or a galois or sympy polynomial. α is its root x,
    unless `generator` names another primitive element. `basis` is a name, exponents, or galois elements.

    >>> code = BinaryImage(31, 28)
    >>> code.length, code.dimension, code.zeros
    (155, 140, (0, 1, 2))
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
        checks = self.n - self.k
        locators = Locators(self.field, self.first_root, self.root_step, checks, range(self.n), self.basis)
        return Facts(designed_distance=checks + 1, locators=locators)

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
        """m checks for each zero: the paper's for {1, β, β²} and its subsets, else the syndrome's bits."""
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
        """Return the field elements that each m bits on the last axis stand for."""
        return self.elements[pack_symbols(as_bits("bits", bits), self.m)]

    def from_symbols(self, symbols: ArrayLike | Bytes) -> Array:
        """Return the bits of the field elements on the last axis. A masked symbol has all its bits masked."""
        return self._bits_of(self._as_elements(symbols))

    def to_galois(self, bits: ArrayLike) -> Any:
        """Return words or messages as a galois array, in its order: highest degree first."""
        return self.field.to_galois()(self.to_symbols(bits)[..., ::-1])

    def from_galois(self, symbols: Any) -> Array:
        """Return the bits of words or messages that are given highest degree first."""
        return self._bits_of(self._as_elements(symbols)[..., ::-1])

    def to_bytes(self, bits: ArrayLike) -> bytes:
        """Return words or messages as they are sent: highest degree first, and the bits of a symbol as a number.

        A symbol takes one byte, or two for m > 8, the high byte first.

        >>> code = BinaryImage(5, 3, m=8)
        >>> code.to_bytes(code.encode(b"abc"))[:3]
        b'abc'
        """
        numbers = pack_symbols(as_bits("bits", bits), self.m)
        return numbers[..., ::-1].astype(byte_type(self.m)).tobytes()

    def from_bytes(self, data: Bytes) -> Array:
        """Undo `to_bytes`. Several words, or several messages, give a row each."""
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
        """Return the codeword of each message on the last axis, or of each in `bytes`."""
        if isinstance(message_bits, Bytes):
            message_bits = self.bits_in(message_bits, self.dimension)
        return super().encode(message_bits)

    def is_codeword(self, bits: ArrayLike | Bytes) -> Array:
        """Tell, for each word on the last axis or in `bytes`, whether it satisfies every check."""
        if isinstance(bits, Bytes):
            bits = self.bits_in(bits, self.length)
        return super().is_codeword(bits)

    def shorten(self, positions: ArrayLike) -> BinaryCode:
        """Return the codewords that are zero at the 0-based bit positions, without those positions.

        If they are the bits of the highest symbols, the result is the image of `shorten_to`.
        """
        removed = self._removed(positions)
        n, spare = divmod(self.length - len(removed), self.m)
        if not spare and n > self.n - self.k and (removed >= n * self.m).all():
            return self.shorten_to(n)
        return super().shorten(positions)

    def shorten_to(self, n: int) -> "BinaryImage":
        """Return the code with the same zeros and `n` symbols: its highest message symbols are zero, and not sent.

        >>> BinaryImage(255, 239).shorten_to(204)
        BinaryImage(204, 188, m=8)
        """
        n, checks = whole_number("the length", n), self.n - self.k
        if not checks < n <= self.n:
            raise InputError(f"RS({self.n},{self.k}) can be shortened to {checks + 1} to {self.n} symbols, not to {n}")
        parameters = self.parameters
        parameters.update(n=n, k=n - checks)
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
    def family(self) -> Family | None:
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
                return Family(step, 0 in zeros, (u, u_prime) if square in zeros else (u,))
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
