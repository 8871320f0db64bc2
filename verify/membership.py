"""Whether a permutation keeps a code, decided on the binary checks alone."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..algebra.bits import Array, unpack
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeOrSystem, CodeSystem, as_code_or_system
from ..algebra.groups.affine import AffinePermutation
from ..algebra.groups.cycle_text import WrittenMap, listed_texts, read_map
from ..algebra.groups.permutation import Permutation, fitted_to
from ..runtime.errors import InputError, VerificationError

_OUT_OF_THE_CODE = "the codeword with ones at the 0-based positions {} out of the code"
_MARKINGS = {"colour": "the 0-based position {} to another colour", "block": "the block {} to a set that is no block"}


class NotAnAutomorphism(VerificationError):
    """A permutation does not keep a code, or the colours or blocks of a system."""

    permutation: Permutation
    """The permutation that fails."""
    witness: Array
    """A codeword that it takes out of the code, or a word with ones at a position or block that it does not keep."""

    def __init__(self, permutation: Permutation, witness: Array, _cause: str = _OUT_OF_THE_CODE) -> None:
        super().__init__(permutation, witness, _cause)
        self.permutation, self.witness = permutation, witness

    def __str__(self) -> str:
        cause = self.args[2].format(np.flatnonzero(self.witness).tolist())
        return f"{self.permutation} is not an automorphism: it takes {cause}"


def as_permutation(code: CodeOrSystem, candidate: Permutation | ArrayLike) -> Permutation:
    """Return a permutation of ours or of sympy's, a list of images, or text, as one of the code's positions."""
    code = as_code_or_system(code)
    if isinstance(candidate, str) and (written := read_map(candidate)) and not written.is_compact:
        candidate = _on_the_grid(code, written)
    candidate = fitted_to(candidate, code.length)
    permutation = candidate if isinstance(candidate, Permutation) else Permutation(candidate)
    if len(permutation) != code.length:
        raise InputError(f"the permutation moves {len(permutation)} positions, but {code} has {code.length}")
    return permutation if isinstance(permutation, AffinePermutation) else Permutation.unchecked(permutation.images)


def as_permutations(code: CodeOrSystem, candidates: Any) -> list[Permutation]:
    """Return a list of permutations. It may also be given as one permutation, as text, or as a group's generators."""
    if isinstance(candidates, str):
        candidates = listed_texts(candidates)
    elif isinstance(candidates, Permutation) or hasattr(candidates, "array_form"):
        candidates = [candidates]
    candidates = getattr(candidates, "generators", candidates)
    if not np.iterable(candidates):
        raise TypeError(f"expected a group or a list of permutations, not {type(candidates).__name__}")
    return [as_permutation(code, candidate) for candidate in candidates]


def _on_the_grid(code: CodeOrSystem, written: WrittenMap) -> Permutation:
    if code.grid is None or code.grid.rows != len(written.a):
        raise InputError(f"this (σ, a, μ) moves {len(written.a)} rows, which {code} does not have")
    if math.gcd(written.mu, code.grid.n) != 1:
        raise InputError(f"μ = {written.mu} has a factor in common with {code.grid.n}, so it gives no permutation")
    return code.grid.map(written.sigma.tolist(), written.a, written.mu)


def find_witness(code: BinaryCode, permutation: Permutation) -> Array | None:
    """Return a codeword that the permutation takes out of the code, or None if there is none."""
    columns, pivots = code.reduced_columns, code.pivots
    broken = code.broken_relations(permutation)
    if not len(broken):
        return None
    witness = np.zeros(code.length, np.uint8)
    witness[pivots] = unpack(columns[broken[0]], len(pivots))
    witness[broken[0]] = 1
    return witness


def find_failure(code: CodeOrSystem, permutation: Permutation) -> NotAnAutomorphism | None:
    """Return the reason why the permutation is no automorphism, or None if it is one."""
    if isinstance(code, BinaryCode):
        return None if (witness := find_witness(code, permutation)) is None else NotAnAutomorphism(permutation, witness)
    if broken := code.broken_marking(permutation):
        kind, positions = broken
        return NotAnAutomorphism(
            permutation, np.bincount(positions, minlength=code.length).astype(np.uint8), _MARKINGS[kind]
        )
    for index, each in enumerate(code.codes):
        if (witness := find_witness(each, permutation)) is not None:
            return NotAnAutomorphism(permutation, witness, f"{_OUT_OF_THE_CODE} codes[{index}]")
    return None


def require_automorphism(code: CodeOrSystem, permutation: Permutation) -> None:
    """Raise `NotAnAutomorphism`, with a witness, unless the permutation keeps the code or the system."""
    if (failure := find_failure(code, permutation)) is not None:
        raise failure


def is_automorphism(code: BinaryCode | CodeSystem | Sequence[BinaryCode], permutation: Permutation | ArrayLike) -> bool:
    """Tell whether a permutation takes every codeword to a codeword.

    Parameters
    ----------
    code : BinaryCode, CodeSystem or list of BinaryCode
        Of a system, each code and each colour must be kept, and the blocks permuted.
    permutation : Permutation, array_like or str
        Also a sympy permutation, a list of 0-based images, or text such as "(1,2,3)".

    Returns
    -------
    bool

    Raises
    ------
    InputError
        If this is no permutation of the code's positions.

    Examples
    --------
    >>> is_automorphism(BinaryImage(15, 12), CompactPermutation.shift(4))
    True
    """
    kept = as_code_or_system(code)
    return find_failure(kept, as_permutation(kept, permutation)) is None
