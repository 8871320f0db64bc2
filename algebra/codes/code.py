"""Binary linear codes."""

from __future__ import annotations

import copy
import hashlib
import warnings
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ...runtime.errors import InputError, LimitError
from ..bits import Array, as_array, as_bits, combine, frozen, null_space, pack, row_reduce, unpack
from ..groups.affine import Grid
from ..groups.permutation import Permutation, fitted_to
from .encoders import ENCODERS, Encoder, times
from .facts import Facts, of_dual, of_extension, of_pair, of_permuting, of_puncturing, of_shortening

MAX_MATRIX_ENTRIES = 2**30


class BinaryCode:
    """The binary words that satisfy every row of a parity-check matrix.

    Positions count from 0. Two codes of one length have the sum ``a + b`` and the intersection ``a & b``. They are
    equal if they have the same checks and the same encoder, while `has_same_words` compares only their words.

    Parameters
    ----------
    parity_check_matrix : array_like
        The checks, one a row. They may be redundant: the dimension comes from the rank.
    encoder : {"last", "first"}, optional
        Where the message stands in a codeword. By default it is "last": the parity bits take the first
        independent columns. With "first", the message takes the first information set.

    Raises
    ------
    InputError
        If the matrix is not one of zeros and ones, or the encoder is unknown.

    Examples
    --------
    >>> code = BinaryCode([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    >>> code.length, code.dimension, code.encode([1]).tolist()
    (3, 1, [1, 1, 1])
    """

    _facts = Facts()
    _encoder = Encoder()
    _given_rows: Array | None = None
    _has_encoded = False

    def __init__(self, parity_check_matrix: Any, *, encoder: str | None = None) -> None:
        self._matrix = frozen(binary_matrix("a parity-check matrix", parity_check_matrix).copy())
        self._encoder = self._encoder_named(encoder)

    @staticmethod
    def from_generator(generator_matrix: Any, *, encoder: str | None = None) -> BinaryCode:
        """Return the code that the rows of a matrix G span.

        Parameters
        ----------
        generator_matrix : array_like
            The matrix G. Its rows may be redundant, unless the encoder is "matrix".
        encoder : {"last", "first", "matrix"}, optional
            "matrix" encodes m as m·G, and the others are as for `BinaryCode`. The default acts as "last", and
            `encode` warns once if that is not m·G.

        Returns
        -------
        BinaryCode

        Raises
        ------
        InputError
            If the matrix is not one of zeros and ones, or the encoder does not go with it.

        Examples
        --------
        >>> BinaryCode.from_generator([[1, 1, 0], [1, 0, 1]], encoder="matrix").encode([1, 1]).tolist()
        [0, 1, 1]
        """
        rows = binary_matrix("a generator matrix", generator_matrix)
        code = BinaryCode(null_space(rows))
        code._given_rows = frozen(rows.copy())
        return code.with_encoder(encoder)

    def with_encoder(self, encoder: str | None) -> Self:
        """Return the code with the same words and checks, and another way to encode messages.

        Parameters
        ----------
        encoder : {"last", "first", "matrix"} or None
            As for `BinaryCode.from_generator`. None keeps the present one.

        Returns
        -------
        BinaryCode
            It equals this code only if it encodes in the same way; `has_same_words` ignores the encoder.

        Raises
        ------
        InputError
            For "matrix" if no generator matrix was given, for all but "last" if this is a Reed-Solomon
            image, and for a product, which is encoded as its two codes are.

        Examples
        --------
        >>> BinaryCode([[1, 1, 1]]).with_encoder("first").encode([1, 0]).tolist()
        [1, 0, 1]
        """
        if encoder is None:
            return self
        code, chosen = copy.copy(self), self._encoder_named(encoder)
        code._encoder = chosen  # noqa: SLF001 (a copy of self)
        if chosen.mark != self._encoder.mark:
            for name in ("_echelon", "information_set", "generator_matrix", "signature"):
                vars(code).pop(name, None)
        return code

    def _encoder_named(self, name: str | None) -> Encoder:
        if name is not None and (not isinstance(name, str) or name not in ENCODERS):
            raise InputError(f"the encoder is one of {', '.join(ENCODERS)}, not {name!r}")
        return Encoder.of_matrix(self._defining_rows()) if name == "matrix" else Encoder(name, name == "first")

    def _defining_rows(self) -> Array:
        """The G of m·G."""
        if self._given_rows is None:
            raise InputError(
                f"the encoder matrix gives m·G, but the {self} was not made from a generator matrix G; "
                "take first or last, or give G to BinaryCode.from_generator or with --generator-matrix"
            )
        return self._given_rows

    @staticmethod
    def with_facts(checks: Array, facts: Facts) -> BinaryCode:
        """Return the code of a construction, which vouches for the facts."""
        code = BinaryCode(checks)
        code._facts = facts
        return code

    @property
    def facts(self) -> Facts:
        """What is known from the way in which the code was made."""
        return self._facts

    @property
    def name(self) -> str:
        """The name, such as BCH(63,45), or else the size."""
        return str(self)

    @property
    def designed_distance(self) -> int:
        """A number of bits that the construction proves for every non-zero word. It is 1 for a bare matrix."""
        return self.facts.designed_distance

    @cached_property
    def evident_symmetries(self) -> tuple[Permutation, ...]:
        """Automorphisms that the code's construction gives. The searches start from them, and check them first."""
        candidates = dict.fromkeys(map(Permutation, self.facts.symmetries()))
        moving = (each for each in candidates if (each.images != np.arange(self.length)).any())
        return tuple(filter(self.is_kept_by, moving))

    @property
    def parity_check_matrix(self) -> Array:
        """The checks, one a row, as read-only uint8."""
        return self._matrix

    @property
    def length(self) -> int:
        """The number of bits in a word."""
        return int(self.parity_check_matrix.shape[1])

    @property
    def redundancy(self) -> int:
        """The number of independent checks."""
        return len(self.pivots)

    @property
    def dimension(self) -> int:
        """The number of message bits."""
        return self.length - self.redundancy

    @property
    def rate(self) -> float:
        """Message bits per code bit."""
        return self.dimension / self.length

    @property
    def encoder(self) -> str:
        """How messages are encoded: "last", "first" or "matrix"."""
        return self._encoder.name or "last"

    @property
    def has_chosen_encoder(self) -> bool:
        """Whether the `encoder` was asked for, and is not just the default."""
        return self._encoder.name is not None

    @property
    def is_systematic(self) -> bool:
        """Whether the message stands unchanged on the `information_set`."""
        return self._encoder.mixing is None

    @cached_property
    def information_set(self) -> Array:
        """The positions that are not `pivots`. Their bits determine a codeword."""
        return frozen(np.delete(np.arange(self.length), self.pivots))

    @property
    def message_positions(self) -> Array:
        """Where the message bits stand in a codeword. Only a systematic encoder has such positions."""
        if not self.is_systematic:
            raise InputError(
                f"with the encoder matrix, the message is no part of a word of the {self}, and this needs its "
                "positions; take the encoder first or last"
            )
        return self.information_set

    @cached_property
    def generator_matrix(self) -> Array:
        """The codewords of the unit messages, one a row, as read-only uint8."""
        return self.systematic_basis() if self.is_systematic else self._defining_rows()

    def systematic_basis(self) -> Array:
        """Return the codewords with a single one on the `information_set`, one a row."""
        matrix = np.zeros((self.dimension, self.length), np.uint8)
        matrix[np.arange(self.dimension), self.information_set] = 1
        matrix[:, self.pivots] = unpack(self.reduced_columns[self.information_set], self.redundancy)
        return frozen(matrix)

    def encode(self, message_bits: ArrayLike) -> Array:
        """Return the codeword of each message, as the code's `encoder` makes it.

        Parameters
        ----------
        message_bits : array_like
            Messages of `dimension` bits on the last axis. Any leading axes are a batch.

        Returns
        -------
        numpy.ndarray
            The codewords, as uint8, with `length` bits on the last axis.

        Raises
        ------
        InputError
            If these are not bits, or not messages of this size.

        Examples
        --------
        >>> BinaryCode([[1, 1, 1]]).encode([[1, 0], [1, 1]]).tolist()
        [[1, 1, 0], [0, 1, 1]]
        """
        if isinstance(message_bits, bytes | bytearray):
            raise InputError(f"the {self} is encoded bit by bit; numpy.unpackbits turns bytes into bits")
        messages = as_bits("message bits", message_bits, self.dimension)
        if not (self.has_chosen_encoder or self._has_encoded) and self._given_rows is not None:
            self._has_encoded = True
            if len(self._given_rows) == self.dimension and not np.array_equal(self._given_rows, self.generator_matrix):
                warnings.warn(
                    "these words are not m·G for the given G, as the message stands on the last information set; "
                    'encoder="matrix" gives m·G, and encoder="last" confirms this one',
                    stacklevel=2,
                )
        return self.completed(times(messages, self._encoder.mixing))

    def completed(self, bits: Array) -> Array:
        """Return the codewords that have these uint8 bits on the `information_set`. The bits are not checked."""
        batch = bits.shape[:-1]
        words = self._encode(np.ascontiguousarray(bits).reshape(int(np.prod(batch)), self.dimension))
        return words.reshape(*batch, self.length)

    def message_of(self, bits: ArrayLike) -> Array:
        """Return the message of each codeword: the inverse of `encode`.

        Parameters
        ----------
        bits : array_like
            Words on the last axis. Only their bits on one information set are read, so no error is corrected.

        Returns
        -------
        numpy.ndarray
            The messages, as uint8.

        Raises
        ------
        InputError
            If these are not bits, or not words of this length.

        Examples
        --------
        >>> BinaryCode.from_generator([[1, 1, 0], [1, 0, 1]], encoder="matrix").message_of([0, 1, 1]).tolist()
        [1, 1]
        """
        words = as_bits("words", bits, self.length)
        return times(np.take(words, self.information_set, axis=-1), self._encoder.unmixing)

    def is_codeword(self, bits: ArrayLike) -> Array:
        """Tell, for each word, whether it satisfies every check.

        Parameters
        ----------
        bits : array_like
            Words of `length` bits on the last axis. Any leading axes are a batch.

        Returns
        -------
        numpy.ndarray
            A truth value for each word.

        Raises
        ------
        InputError
            If these are not bits, or not words of this length.

        Examples
        --------
        >>> BinaryCode([[1, 1, 1]]).is_codeword([[1, 1, 0], [1, 0, 0]]).tolist()
        [True, False]
        """
        words = as_bits("words", bits, self.length)
        flat = words.reshape(-1, self.length)
        again = self._encode(np.take(flat, self.information_set, axis=1))
        return (again == flat).all(axis=1).reshape(words.shape[:-1])

    def has_same_words(self, other: BinaryCode) -> bool:
        """Tell whether another code has exactly these codewords, whatever its checks and its encoder.

        Parameters
        ----------
        other : BinaryCode
            The code to compare with. To allow a permutation of the positions, use `equivalence`.

        Returns
        -------
        bool

        Examples
        --------
        >>> code, other = BinaryCode([[1, 1, 0], [0, 1, 1]]), BinaryCode([[1, 1, 0], [1, 0, 1]])
        >>> code.has_same_words(other), code == other
        (True, False)
        """
        require_code(other)
        if self == other:
            return True
        if (self.length, self.dimension) != (other.length, other.dimension):
            return False
        return not len(self.broken_relations(Permutation(np.arange(self.length)), other))

    def broken_relations(self, permutation: Permutation, target: BinaryCode | None = None) -> Array:
        """Return the positions whose word in `systematic_basis` the permutation takes out of the code, or `target`.

        Each column of the reduced checks is a sum of pivot columns, and these relations are a basis
        of the code. The permutation is an automorphism when the moved columns keep them all.
        """
        syndromes = (target or self).reduced_columns[permutation.images]
        syndromes ^= combine(self.reduced_columns, syndromes[self.pivots])
        return np.flatnonzero(syndromes.any(axis=1))

    def is_kept_by(self, permutation: Permutation) -> bool:
        """Tell whether a permutation of the right length is an automorphism."""
        if np.bitwise_xor.reduce(self.reduced_columns[permutation.images[self._random_word]]).any():
            return False  # This one word shows up most other permutations, at a small part of the cost.
        return not len(self.broken_relations(permutation))

    @cached_property
    def _random_word(self) -> Array:
        """The positions of the ones of a codeword."""
        word = np.random.default_rng(0).integers(0, 2, self.length, np.uint8)
        word[self.pivots] ^= unpack(np.bitwise_xor.reduce(self.reduced_columns[word == 1]), len(self.pivots))
        return np.flatnonzero(word)

    def dual(self) -> BinaryCode:
        """Return the dual code, which the checks span.

        Returns
        -------
        BinaryCode
            It has the same length, and its dimension is this code's `redundancy`.

        Examples
        --------
        >>> BinaryCode([[1, 1, 1]]).dual().generator_matrix.tolist()
        [[1, 1, 1]]
        """
        return BinaryCode.with_facts(self.systematic_basis(), of_dual(self))

    def extend(self) -> BinaryCode:
        """Return the code with an overall parity bit at the end, so that every word has even weight.

        Returns
        -------
        BinaryCode
            It is one bit longer, and has the same dimension.

        Examples
        --------
        >>> BinaryCode.from_generator([[1, 1, 1]]).extend().generator_matrix.tolist()
        [[1, 1, 1, 1]]
        """
        checks = np.vstack([np.pad(self.parity_check_matrix, ((0, 0), (0, 1))), np.ones(self.length + 1, np.uint8)])
        return BinaryCode.with_facts(checks, of_extension(self))

    def shorten(self, positions: ArrayLike) -> BinaryCode:
        """Return the codewords that are zero at some positions, without those positions.

        Parameters
        ----------
        positions : int or array_like
            The positions to remove, counting from 0. Negative ones count from the end.

        Returns
        -------
        BinaryCode

        Raises
        ------
        InputError
            If a position is out of range or stands twice, or if none would be left.

        Examples
        --------
        >>> print(BinaryCode([[1, 1, 1, 1]]).shorten([0]))
        binary (3,2) code
        """
        removed = self._removed(positions)
        return BinaryCode.with_facts(np.delete(self.parity_check_matrix, removed, axis=1), of_shortening(self, removed))

    def puncture(self, positions: ArrayLike) -> BinaryCode:
        """Return all codewords without some positions. The checks that avoid them stay as they are.

        Parameters
        ----------
        positions : int or array_like
            The positions to remove, counting from 0. Negative ones count from the end.

        Returns
        -------
        BinaryCode

        Raises
        ------
        InputError
            If a position is out of range or stands twice, or if none would be left.

        Examples
        --------
        >>> print(BinaryCode([[1, 1, 1, 1]]).puncture([0]))
        binary (3,3) code
        """
        removed, checks = self._removed(positions), self.parity_check_matrix.copy()
        for position in removed:
            if len(holders := np.flatnonzero(checks[:, position])):
                checks[holders] ^= checks[holders[0]].copy()
        checks = np.delete(checks[checks.any(axis=1)], removed, axis=1)
        return BinaryCode.with_facts(checks, of_puncturing(self, removed))

    def permuted(self, permutation: Any) -> BinaryCode:
        """Return the equivalent code in whose words the bit at position p has moved to ``permutation[p]``.

        Parameters
        ----------
        permutation : Permutation or array_like
            A permutation of the positions, or the list of their images.

        Returns
        -------
        BinaryCode

        Raises
        ------
        InputError
            If this is not a permutation of the code's positions.

        Examples
        --------
        >>> BinaryCode.from_generator([[1, 1, 0]]).permuted([1, 2, 0]).generator_matrix.tolist()
        [[0, 1, 1]]
        """
        moving = Permutation(fitted_to(permutation, self.length))
        if len(moving) != self.length:
            raise InputError(f"the permutation moves {len(moving)} points, but the code has {self.length} positions")
        return BinaryCode.with_facts(moving.apply(self.parity_check_matrix), of_permuting(self, moving.images))

    def __add__(self, other: BinaryCode) -> BinaryCode:
        """Return the sums of a word of each code."""
        if not isinstance(other, BinaryCode):
            return NotImplemented
        require_same_length("a sum", self, other)
        checks = null_space(np.vstack([self.generator_matrix, other.generator_matrix]))
        return BinaryCode.with_facts(checks, of_pair("sum", "{a} + {b}", self, other))

    def __and__(self, other: BinaryCode) -> BinaryCode:
        """Return the words that lie in both codes."""
        if not isinstance(other, BinaryCode):
            return NotImplemented
        require_same_length("an intersection", self, other)
        distance = max(self.designed_distance, other.designed_distance)
        facts = of_pair("intersection", "{a} ∩ {b}", self, other, distance)
        return BinaryCode.with_facts(np.vstack([self.parity_check_matrix, other.parity_check_matrix]), facts)

    @property
    def grid(self) -> Grid | None:
        """The rows and symbols in which maps [i, j] ↦ [σ(i), μ·j + a_i] are read, if the length suggests any."""
        return Grid.of_image_length(self.length)

    def _removed(self, positions: Any) -> Array:
        listed = as_array("positions", sorted(positions) if isinstance(positions, set) else positions).ravel()
        if listed.size and (
            listed.dtype.kind not in "iu" or listed.min() < -self.length or listed.max() >= self.length
        ):
            raise InputError(f"positions must be integers from 0 to {self.length - 1}, not {positions!r}")
        removed = np.unique(listed.astype(np.int64) % self.length)
        if len(removed) < len(listed):
            raise InputError(f"a position stands twice in {positions!r}")
        if len(removed) == self.length:
            raise InputError("a code must keep one position at least")
        return removed

    def _encode(self, messages: Array) -> Array:
        from .encoding_kernels import encode_bits  # numba is slow to load.

        columns = np.ascontiguousarray(self.reduced_columns[self.information_set].T)
        return encode_bits(frozen(messages.view()), columns, self.pivots, self.information_set)

    @cached_property
    def _echelon(self) -> tuple[Array, Array]:
        if (order := self._parity_first()) is None:
            rows, pivots = row_reduce(self.parity_check_matrix)
            return pack(rows.T), pivots
        rows, places = row_reduce(self.parity_check_matrix[:, order])
        rising = np.argsort(order[places])
        return pack(rows[rising].T)[np.argsort(order)], order[places][rising]

    def _parity_first(self) -> Array | None:
        """The order in which positions are taken as parity bits, unless it is the natural one."""
        return np.arange(self.length)[::-1] if self._encoder.at_the_front else None

    @property
    def reduced_columns(self) -> Array:
        """The packed columns of the reduced checks. Pivot b has bit b alone."""
        return self._echelon[0]

    @property
    def pivots(self) -> Array:
        """The parity positions: the first independent columns of the checks, unless the encoder moves them."""
        return self._echelon[1]

    @cached_property
    def signature(self) -> str:
        """Names this code with these checks and this encoder. Results files store it, so it must never change."""
        digest = hashlib.sha256(pack(self.parity_check_matrix).tobytes()).hexdigest()[:16]
        return f"binary n={self.length} k={self.dimension} checks={digest}{self._encoder.mark}"

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Keep the arrays read-only, which pickle and deepcopy do not."""
        for name, value in state.items():
            self.__dict__[name] = frozen(value) if isinstance(value, np.ndarray) else value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BinaryCode) and self.signature == other.signature and self._has_same_checks(other)

    def _has_same_checks(self, other: Any) -> bool:
        """Confirm equal signatures. That of a matrix holds only a hash of it, while parameters are spelled out."""
        if self is other or not self.signature.startswith("binary "):
            return True
        return np.array_equal(self.parity_check_matrix, other.parity_check_matrix)

    def __hash__(self) -> int:
        return hash(self.signature)

    def __str__(self) -> str:
        return self.facts.name or f"binary ({self.length},{self.dimension}) code"

    def __repr__(self) -> str:
        name = f" {self.facts.name}" if self.facts.name else ""
        return f"<BinaryCode{name} of length {self.length} and dimension {self.dimension}>"

    def _repr_latex_(self) -> str:
        name = rf"\text{{{self.facts.name.replace('^', '**')}:}}\ " if self.facts.name else ""
        return rf"${name}[{self.length}, {self.dimension}]\ \text{{linear code over}}\ \mathbb{{F}}_2$"


def binary_matrix(name: str, values: Any) -> Array:
    """Return a matrix of bits from what a user gave as one, or raise `InputError` with its `name`."""
    if hasattr(values, "check_matrix") or (hasattr(values, "H") and hasattr(values, "is_systematic")):
        raise InputError(f"{name} is wanted, not a {type(values).__name__}{_remedy(values)}")
    if hasattr(values, "circulants"):
        values = values.circulants()
    elif hasattr(values, "toarray"):
        values = values.toarray()
    elif hasattr(values, "free_symbols") and not values.free_symbols:  # A sympy matrix of numbers.
        values = np.array(values, float)
    elif getattr(type(values), "characteristic", 0) == 2 and (np.asarray(values) > 1).any():
        raise InputError(f"{name} must be binary; over {type(values).name}, codes.image takes a generator matrix")
    matrix = as_bits(name, values)
    if matrix.ndim != 2 or matrix.shape[1] == 0:
        raise InputError(f"{name} needs two axes and a column, not the shape {matrix.shape}")
    return matrix


def require_code(code: object) -> None:
    """Refuse anything that is not a code."""
    if not isinstance(code, BinaryCode):
        raise TypeError(f"expected a BinaryCode or a BinaryImage, not {type(code).__name__}{_remedy(code)}")


def _remedy(code: object) -> str:
    """Say how to get a code from what was given, such as a name, a matrix, or a code of komm or galois."""
    if isinstance(code, str):
        return "; codes.named makes a code of a name"
    if hasattr(code, "representative"):
        return "; a class has its code as `representative`"
    if hasattr(code, "block_lists"):
        return "; a system has its binary codes in `codes`"
    if isinstance(code, list | tuple) and code and getattr(code[0], "ndim", 0) == 2:
        return "; make a code of each matrix, as in [BinaryCode(H_X), BinaryCode(H_Z)]"
    if hasattr(code, "is_systematic") and getattr(getattr(code, "field", None), "degree", 1) > 1:
        return "; codes.image(code) makes the binary image of a galois code over GF(2^m)"
    checks = (
        "code.check_matrix" if hasattr(code, "check_matrix") else "code.H" if hasattr(code, "is_systematic") else "H"
    )
    return f"; BinaryCode({checks}) makes one of binary parity checks"


def require_same_length(construction: str, a: BinaryCode, b: BinaryCode) -> None:
    """Refuse two codes whose words cannot be compared bit by bit."""
    require_code(a)
    require_code(b)
    if a.length != b.length:
        raise InputError(
            f"{construction} needs codes of one length, but {a} has {a.length} bits and {b} has {b.length}; "
            "extend or shorten one, or take codes.direct_sum"
        )


def require_matrix_fits(rows: int, length: int, remedy: str = "take a shorter code, or one with fewer checks") -> None:
    """Refuse to make a parity-check matrix that would fill the memory."""
    if rows * length > MAX_MATRIX_ENTRIES:
        raise LimitError(
            f"a binary parity-check matrix of {rows} × {length} is past the limit of 2^30 entries; {remedy}"
        )
