"""Quantum stabiliser codes, as systems whose automorphisms are permutations of the qubits with local Clifford gates."""

import re
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...runtime.errors import InputError
from ...runtime.printing.blocks import Text, maths, words
from ..bits import Array, combine, pack, unpack
from ..groups.permutation import Permutation, cycle_notation, cycles_in_latex, fitted_to
from .code import BinaryCode
from .system import CodeSystem

_LETTERS = "IXZY"  # Numbered by x + 2z.
_PAULI = re.compile(r"([IXYZ_]+|[ixyz_]+)")
_BITS = re.compile(r"[01 ]+(\|[01 ]+)?")

# A qubit's bits x, z and x + z are zero for Z, X and Y in turn, so a gate moves them as it moves those three.
_GATES = {(0, 1, 2): "I", (1, 0, 2): "H", (0, 2, 1): "S", (1, 2, 0): "HS", (2, 0, 1): "SH", (2, 1, 0): "HSH"}


@dataclass(frozen=True, repr=False)
class QubitMap:
    """A Clifford gate on each qubit, and then a permutation of the qubits. In print, the qubits count from 1."""

    permutation: Permutation
    """Qubit q moves to `permutation[q]`."""
    gates: tuple[str, ...]
    """The gate on each qubit before it moves: I, H, S, or the matrix product HS, SH or HSH, up to a Pauli operator."""

    def __repr__(self) -> str:
        return qubit_map_text(self).plain

    def _repr_markdown_(self) -> str:
        return qubit_map_text(self).markdown


def qubit_map_text(element: QubitMap) -> Text:
    """Name the qubits under each gate but I, and then the cycles."""
    text = words("")
    for gate in sorted(set(element.gates) - {"I"}):
        qubits = [str(qubit) for qubit, each in enumerate(element.gates, start=1) if each == gate]
        where = "every qubit" if len(qubits) == len(element.gates) else ", ".join(qubits)
        text = text + maths(gate) + f" on {where}; "
    cycles = cycle_notation(list(element.permutation))
    return text + ("then " if text.plain else "") + maths(cycles, cycles_in_latex(cycles))


class StabiliserCode(CodeSystem):
    """A stabiliser code on n qubits, as the binary code (X | Z | X + Z). `codes.stabiliser` makes one.

    The positions q, n + q and 2n + q are the block of qubit q.
    """

    paulis: tuple[str, ...]
    """The given generators, as strings of I, X, Y and Z without signs."""
    qubits: int
    """The number n of physical qubits."""

    def __init__(self, matrix: Array) -> None:
        x, z = np.hsplit(matrix, 2)
        self.qubits = x.shape[1]
        self.paulis = tuple("".join(_LETTERS[each] for each in row) for row in (x + 2 * z).tolist())
        products = unpack(combine(pack(matrix), pack(np.hstack([z, x]).T)), len(matrix))
        if products.any():
            first, second = np.argwhere(products)[0] + 1
            raise InputError(f"the generators {first} and {second}, counted from 1, do not commute")
        code = BinaryCode.from_generator(np.hstack([x, z, x ^ z]), encoder="last")
        super().__init__(code, blocks=np.arange(code.length).reshape(3, -1).T)

    def on_qubits(self, permutation: Any) -> QubitMap:
        """Return an automorphism, or an equivalence to another stabiliser code, as gates and a move of the qubits.

        Parameters
        ----------
        permutation : Permutation, array_like or str
            Of the 3n positions.

        Returns
        -------
        QubitMap

        Raises
        ------
        InputError
            If the permutation does not take each qubit's three positions to those of one qubit.

        Examples
        --------
        >>> from rsaut import codes
        >>> element = codes.stabiliser(["XX", "ZZ"]).on_qubits([3, 2, 1, 0, 5, 4])
        >>> element, element.gates
        (H on every qubit; then (1,2), ('H', 'H'))
        """
        moving = Permutation(fitted_to(permutation, self.length))
        if len(moving) != self.length or self.broken_marking(moving):
            raise InputError(f"{moving} does not permute the {self.qubits} qubits' blocks of three positions")
        bits, qubits = np.divmod(moving.images.reshape(3, -1), self.qubits)
        return QubitMap(Permutation(qubits[0]), tuple(_GATES[tuple(each)] for each in bits.T.tolist()))

    def __str__(self) -> str:
        return f"[[{self.qubits},{self.qubits - self.codes[0].dimension}]] stabiliser code"


def stabiliser(generators: Any) -> StabiliserCode:
    """Return a quantum stabiliser code, as a `CodeSystem` of 3n positions for n qubits.

    Its automorphisms are the permutations of the qubits, with a single-qubit Clifford gate on each, that keep the
    stabiliser group. Signs are ignored, so an automorphism may need a Pauli operator to restore them. The
    construction is that of Sayginel, Koutsioumpas, Webster, Rajput and Browne.

    Parameters
    ----------
    generators : sequence of str, or array_like
        Pauli strings such as "XZZXI", or a binary matrix (X | Z) with 2n columns. They may be redundant.
        The matrix of a CSS code is ``scipy.linalg.block_diag(H_X, H_Z)``.

    Returns
    -------
    StabiliserCode

    Raises
    ------
    InputError
        If two generators do not commute, or these are no Pauli strings of one length and no such matrix.

    Examples
    --------
    >>> code = stabiliser(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
    >>> print(code, code.length)
    [[5,1]] stabiliser code 15
    """
    if isinstance(generators, str):
        generators = re.split(r"[,;\n]", generators.strip())
    if np.iterable(generators) and not hasattr(generators, "shape"):
        generators = list(generators)
    if isinstance(generators, list) and any(getattr(each, "ndim", 0) == 2 for each in generators):
        raise InputError("a stabiliser code has one matrix (X | Z); for a CSS code it is block_diag(H_X, H_Z) of scipy")
    if isinstance(generators, list | np.ndarray) and any(isinstance(each, str) for each in generators):
        texts = list(map(str, generators))
        if not all(map(_BITS.fullmatch, texts)):
            return StabiliserCode(_matrix_of(texts))
        generators = [list(map(int, re.findall("[01]", text))) for text in texts]
    matrix = BinaryCode(generators).parity_check_matrix
    if matrix.shape[1] % 2 or not len(matrix):
        raise InputError(f"a matrix (X | Z) needs a row, and two columns for each qubit, not the shape {matrix.shape}")
    return StabiliserCode(matrix)


def pauli_letters(text: str) -> str:
    """Return a Pauli string as capitals, without its sign. A space may stand between all its letters, or none."""
    parts = text.replace("⊗", " ").strip().lstrip("+−-").split()
    if not (found := _PAULI.fullmatch("".join(parts))):
        raise InputError(f"a Pauli string has one of I, X, Y and Z for each qubit, and {text.strip()[:40]!r} does not")
    if 1 < len(parts) < len(found[1]):
        raise InputError(f"{text.strip()[:40]!r} may be one Pauli string or several; drop the spaces, or put commas")
    return found[1].upper().replace("_", "I")


def _matrix_of(texts: list[str]) -> Array:
    rows = list(map(pauli_letters, texts))
    for number, row in enumerate(rows, start=1):
        if len(row) != len(rows[0]):
            raise InputError(f"generator {number} acts on {len(row)} qubits, but the first on {len(rows[0])}")
    if any("-" in text or "−" in text for text in texts):
        warnings.warn("the signs of the generators are ignored, so a symmetry may change them", stacklevel=3)
    numbers = np.array([[_LETTERS.index(letter) for letter in row] for row in rows], np.uint8)
    return np.hstack([numbers & 1, numbers >> 1])
