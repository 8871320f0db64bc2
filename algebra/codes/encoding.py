"""Division by a generator polynomial. numba is slow to load, so an image imports this only when it encodes."""

from functools import lru_cache

import numpy as np

from ..bits import Array, frozen, span
from ..fields.field import Field
from .encoding_kernels import Divider, divide, write_words
from .generator import generator_coefficients

MAX_TABLE_LIMBS = 256
"""Tables take 16 kB for each limb of parity. Past this many, the division goes symbol by symbol."""


def encode_by_division(prepared: Divider, messages: Array, length: int) -> Array:
    """Divide each message by the generator polynomial."""
    words, dimension = np.empty((len(messages), length), np.uint8), messages.shape[1]
    parity, flat = parity_limbs(prepared, messages, dimension), frozen(messages.reshape(-1))
    write_words(parity, prepared.width, prepared.padding, flat, dimension, words.reshape(-1))
    return words


def parity_limbs(prepared: Divider, rows: Array, dimension: int) -> Array:
    """Return the packed parity of the message that ends each row."""
    parity = np.zeros((len(rows), prepared.limbs), np.uint64)
    divide(frozen(rows.reshape(-1)), rows.shape[1], dimension, prepared, parity)
    return parity


@lru_cache(maxsize=16)
def divider(field: Field, first_root: int, root_step: int, parity_symbols: int, basis: tuple[int, ...]) -> Divider:
    """Prepare the division by the generator polynomial of a Reed-Solomon code, for symbols in this basis."""
    symbols, elements = 64 // field.m, span(field.power(basis))
    generator, coordinates = generator_coefficients(field, first_root, root_step, parity_symbols), np.argsort(elements)
    if parity_symbols > symbols * MAX_TABLE_LIMBS:
        symbols, tables = 1, np.zeros((0, 256, 0), np.uint64)
    else:
        tables = _feedback_tables(field, basis, coordinates, generator, symbols)
    limbs = -(-parity_symbols // symbols)
    # Copies, so that a kernel meets one kind of array whether or not the field's own are read-only.
    arrays = (array.copy() for array in (field.log[generator], field.exp, field.log, elements, coordinates))
    return Divider(symbols * field.m, limbs, (limbs * symbols - parity_symbols) * field.m, tables, *arrays)


def _feedback_tables(field: Field, basis: tuple[int, ...], coordinates: Array, generator: Array, symbols: int) -> Array:
    """Tabulate x^(n−k)·limb(x) modulo the generator polynomial, for each byte of a limb of that many symbols."""
    m, parity_symbols = field.m, len(generator) - 1
    limbs = -(-parity_symbols // symbols)
    shares = np.zeros((64, limbs * symbols), np.uint64)
    remainder = generator[:-1]
    for s in range(symbols):
        products = field.multiply(field.power(basis)[:, None], remainder)
        shares[s * m : (s + 1) * m, -parity_symbols:] = coordinates[products]
        remainder = np.append(0, remainder[:-1]) ^ field.multiply(remainder[-1], generator[:-1])
    places = m * np.arange(symbols, dtype=np.uint64)
    packed = np.bitwise_or.reduce(shares.reshape(8, 8, limbs, symbols) << places, axis=-1)
    return np.ascontiguousarray(span(packed.transpose(1, 0, 2)).transpose(1, 0, 2))
