"""Which codeword a message gets. An encoder changes neither the words of a code nor its checks."""

import hashlib
from dataclasses import dataclass

import numpy as np

from ...runtime.errors import InputError
from ..bits import Array, combine, pack, row_reduce, unpack

ENCODERS = ("last", "first", "matrix")


@dataclass(frozen=True, eq=False)
class Encoder:
    """A message m gets the codeword that has m·`mixing` on the first or the last information set."""

    name: str | None = None
    """None if none was asked for. Then it acts as "last"."""
    at_the_front: bool = False
    mixing: Array | None = None
    """None for the identity, which is systematic encoding."""
    unmixing: Array | None = None
    """The inverse of `mixing`."""

    @staticmethod
    def of_matrix(rows: Array) -> "Encoder":
        """Return the encoder m ↦ m·rows."""
        first, identity = row_reduce(rows)[1], np.eye(len(rows), dtype=np.uint8)
        if len(first) < len(rows):
            raise InputError(
                f"the encoder matrix needs independent rows, but these {len(rows)} have the rank {len(first)}; "
                "leave out the redundant ones, or take first or last"
            )
        last = rows.shape[1] - 1 - row_reduce(rows[:, ::-1])[1][::-1]
        for positions, at_the_front in ((last, False), (first, True)):
            if np.array_equal(rows[:, positions], identity):
                return Encoder("matrix", at_the_front)
        inverse = row_reduce(np.hstack([rows[:, first], identity]))[0][:, len(rows) :]
        return Encoder("matrix", True, rows[:, first], inverse)

    @property
    def mark(self) -> str:
        """What a code's signature ends in. Results files store it, so it must never change."""
        if self.mixing is not None:
            return f" encoder=matrix/{hashlib.sha256(pack(self.mixing).tobytes()).hexdigest()[:16]}"
        return " encoder=first" if self.at_the_front else ""


def times(bits: Array, matrix: Array | None) -> Array:
    """Multiply the bits on the last axis by a square matrix over GF(2). None stands for the identity."""
    if matrix is None:
        return bits
    products = combine(pack(bits.reshape(-1, len(matrix))), pack(matrix))
    return unpack(products, len(matrix)).reshape(bits.shape)
