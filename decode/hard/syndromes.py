"""The values of received words at the zeros of a code."""

from functools import lru_cache

import numpy as np

from ...algebra.bits import Array, frozen
from ...algebra.codes.code import BinaryCode
from ...algebra.codes.encoding import divider, parity_limbs
from ...algebra.codes.facts import POINT_ZERO, Locators
from ...algebra.codes.image import BinaryImage
from ...runtime.errors import InputError
from ...runtime.limbs import SPAN
from .berlekamp_massey_kernels import LocatorTables, Workspace, find_syndromes, sum_syndromes


def locators_of(code: BinaryCode, decoder: str, others: str) -> Locators:
    """Return what algebraic decoding needs, or refuse the code and name the `others` that take it."""
    if code.facts.locators is None:
        raise InputError(
            f"{decoder} needs a Reed-Solomon, BCH or Hamming code, given by name as in 31,28 or bch:63,45; "
            f"for the {code} use {others}"
        )
    return code.facts.locators


def reach_setting(code: BinaryCode) -> dict[str, str]:
    """Return what keeps stored counts apart where one matrix has two designed distances.

    It has the form of a hash, which labels leave out. An image needs none, since its signature has its zeros.
    """
    locators = code.facts.locators if isinstance(code, BinaryCode) and not isinstance(code, BinaryImage) else None
    return {} if locators is None else {"design": f"h{locators.zero_count:010x}"}


def damaged_words(code: BinaryCode, bits: Array, tables: LocatorTables, work: Workspace) -> tuple[Array, Array]:
    """Return the numbers of the words that are not codewords, and a row of syndromes for each."""
    damaged, syndromes = np.empty(len(bits), np.int64), np.empty((len(bits), tables.checks + SPAN), np.uint16)
    if isinstance(code, BinaryImage):  # Division needs no binary matrix, which a long code does not have.
        prepared = divider(code.field, code.first_root, code.root_step, tables.checks, code.basis)
        parity = parity_limbs(prepared, bits, code.dimension)
        count = find_syndromes(frozen(bits.reshape(-1)), parity, prepared.width, tables, work, damaged, syndromes)
    else:
        count = sum_syndromes(frozen(bits.view()), *_shares(code, code.facts.locators), damaged, syndromes)
    return damaged[:count], syndromes[:count]


@lru_cache(maxsize=16)
def _shares(code: BinaryCode, locators: Locators) -> tuple[Array, Array]:
    """Return the reduced columns, limb by limb, and the syndromes of each pivot bit, padded to whole runs."""
    symbols, bits = np.divmod(code.pivots, len(locators.basis))
    points, zeros = np.array(locators.points)[symbols, None], locators.first_root + np.arange(locators.zero_count)
    values = locators.field.power(locators.root_step * points * zeros + np.array(locators.basis)[bits, None])
    values[(points == POINT_ZERO) & (zeros != 0)] = 0
    shares = np.pad(values.astype(np.uint16), ((0, 0), (0, -locators.zero_count % SPAN)))
    return code.reduced_columns.T.copy(), shares
