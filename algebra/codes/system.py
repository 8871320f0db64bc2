"""Several codes on the same positions, with colours and blocks, whose symmetries are wanted together."""

import hashlib
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np

from ...runtime.errors import InputError, whole_number
from ..bits import Array, distinct, frozen, pack
from ..groups.permutation import Permutation, fitted_to
from .code import BinaryCode, require_code, require_same_length

Blocks = tuple[tuple[int, ...], ...]
Colours = tuple[int, ...] | tuple[str, ...]
Marking = tuple[Literal["colour", "block"], list[int]]

_NAMED_CODES = 3


class CodeSystem:
    """Binary codes of one length, with optional colours and blocks of their positions.

    An automorphism takes each code to itself, each position to one of its colour, and each block to a block.
    Wherever a system is wanted, a list of codes is short for the system without colours and blocks.

    Parameters
    ----------
    codes : sequence of BinaryCode, or one code
        Each is kept on its own, so no automorphism exchanges two of them.
    colours : sequence of int or of str, optional
        One for each position. An equivalence of two systems also keeps each colour, by its value.
    blocks : sequence of sets of positions, optional
        Positions count from 0. The blocks may overlap, and need not cover all positions.

    Raises
    ------
    InputError
        If the lengths differ, or the colours or blocks do not fit the positions.

    Examples
    --------
    >>> even = BinaryCode([[1, 1, 1, 1]])
    >>> CodeSystem(even, blocks=[[0, 1], [2, 3]])
    <CodeSystem binary (4,3) code with 2 blocks>
    >>> CodeSystem(even, colours=["a", "a", "a", "b"]).colours
    ('a', 'a', 'a', 'b')
    """

    codes: tuple[BinaryCode, ...]
    """The codes, in the given order."""
    colours: Colours | None
    """The colour of each position, or None."""
    length: int
    """The number of positions."""

    # For the search and the checks.
    block_lists: tuple[Blocks, ...]  # Each list is permuted on its own. Only `joined` makes more than one.
    grid = None  # The paper's form (σ, a, μ) is for single codes.

    def __init__(
        self,
        codes: BinaryCode | Iterable[BinaryCode],
        colours: Iterable[int] | Iterable[str] | None = None,
        blocks: Iterable[Iterable[int]] | None = None,
    ) -> None:
        self.codes = _checked_codes(codes)
        self.length = self.codes[0].length
        self.colours = None if colours is None else _checked_colours(colours, self.length)
        listed = () if blocks is None else _checked_blocks(blocks, self.length)
        self.block_lists = (listed,) if listed else ()

    @property
    def blocks(self) -> Blocks | None:
        """The blocks, each with its positions in rising order, or None."""
        return sum(self.block_lists, ()) or None

    @cached_property
    def colour_numbers(self) -> Array:
        # Each position's rank among the sorted distinct colours.
        colours: Any = self.colours or (0,) * self.length
        ranks = {colour: rank for rank, colour in enumerate(sorted(set(colours)))}
        return frozen(np.array([ranks[colour] for colour in colours], np.int64))

    @cached_property
    def block_families(self) -> tuple[Array, ...]:
        # Each list of blocks as packed words, in the order of `distinct`.
        return tuple(frozen(distinct(pack(_indicators(blocks, self.length)))) for blocks in self.block_lists)

    @cached_property
    def evident_symmetries(self) -> tuple[Permutation, ...]:
        """The automorphisms that the construction of a code gives, where they keep the whole system."""
        candidates = dict.fromkeys(each for code in self.codes for each in code.evident_symmetries)
        return tuple(filter(self.is_kept_by, candidates))

    def is_kept_by(self, permutation: Permutation) -> bool:
        # As for a code, the permutation must have the right length. Users call `is_automorphism`.
        return self.broken_marking(permutation) is None and all(code.is_kept_by(permutation) for code in self.codes)

    def broken_marking(self, permutation: Permutation, target: "CodeSystem | None" = None) -> Marking | None:
        # A position whose colour changes or a block that goes to no block, here or in a `target` with as many blocks.
        target, images = target or self, permutation.images.tolist()
        if self.colours or target.colours:
            ours, theirs = (system.colours or (None,) * self.length for system in (self, target))
            for position, image in enumerate(images):
                if ours[position] != theirs[image]:
                    return "colour", [position]
        for blocks, allowed in zip(self.block_lists, target.block_sets, strict=True):
            for block in blocks:
                if frozenset(images[position] for position in block) not in allowed:
                    return "block", list(block)
        return None

    def permuted(self, permutation: Any) -> "CodeSystem":
        """Return the system in which position p has moved to `permutation[p]`, with its colour and in its blocks.

        Parameters
        ----------
        permutation : Permutation, array_like or str
            Of all the positions.

        Returns
        -------
        CodeSystem

        Raises
        ------
        InputError
            If this is no permutation of the positions.

        Examples
        --------
        >>> CodeSystem(BinaryCode([[1, 1, 1]]), blocks=[[0, 1]]).permuted([1, 2, 0]).blocks
        ((1, 2),)
        """
        moving = Permutation(fitted_to(permutation, self.length))
        codes, images = [code.permuted(moving) for code in self.codes], moving.images.tolist()
        colours: Any = self.colours and [self.colours[position] for position in moving.inverse()]
        lists = [[[images[position] for position in block] for block in blocks] for blocks in self.block_lists]
        return with_block_lists(codes, colours, lists)

    @cached_property
    def block_sets(self) -> tuple[frozenset[frozenset[int]], ...]:
        # Each list of blocks without any order.
        return tuple(frozenset(map(frozenset, blocks)) for blocks in self.block_lists)

    @cached_property
    def signature(self) -> str:
        # Names the system in the record of a verification.
        digest = hashlib.sha256(
            repr(([code.signature for code in self.codes], self.colours, self.block_lists)).encode()
        )
        return f"system n={self.length} codes={len(self.codes)} parts={digest.hexdigest()[:16]}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CodeSystem):
            return NotImplemented
        return (self.codes, self.colours, self.block_sets) == (other.codes, other.colours, other.block_sets)

    def __hash__(self) -> int:
        return hash((self.codes, self.colours, self.block_sets))

    def __str__(self) -> str:
        many = len(self.codes) > _NAMED_CODES
        name = f"{len(self.codes)} codes of length {self.length}" if many else " and ".join(map(str, self.codes))
        counts = {"colour": len(set(self.colours or ())), "block": len(self.blocks or ())}
        marks = " and ".join(f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count)
        return f"{name} with {marks}" if marks else name

    def __repr__(self) -> str:
        return f"<CodeSystem {self}>"


CodeOrSystem = BinaryCode | CodeSystem


def as_code_or_system(given: Any) -> CodeOrSystem:
    """Return a code or a system as it is, and a list of codes as their system."""
    if isinstance(given, CodeSystem):
        return given
    if isinstance(given, list | tuple) and any(isinstance(each, BinaryCode | CodeSystem) for each in given):
        return CodeSystem(given)
    require_code(given)
    return given


def as_system(given: Any) -> CodeSystem:
    """Return a code, a list of codes or a system as a system."""
    found = as_code_or_system(given)
    return found if isinstance(found, CodeSystem) else CodeSystem(found)


def codes_of(given: CodeOrSystem) -> tuple[BinaryCode, ...]:
    """Return the codes of a system, or a code alone."""
    return given.codes if isinstance(given, CodeSystem) else (given,)


def with_block_lists(codes: Iterable[BinaryCode], colours: Any, lists: Iterable[Any]) -> CodeSystem:
    """Return the system with several lists of blocks, each of which is permuted on its own."""
    system = CodeSystem(codes, colours)
    system.block_lists = tuple(filter(None, (_checked_blocks(blocks, system.length) for blocks in lists)))
    return system


def joined(first: CodeOrSystem, second: CodeOrSystem) -> CodeSystem:
    """Return the system whose automorphisms are those of both."""
    a, b = as_system(first), as_system(second)
    colours = a.colour_numbers * b.length + b.colour_numbers if a.colours and b.colours else a.colours or b.colours
    return with_block_lists(dict.fromkeys(a.codes + b.codes), colours, dict.fromkeys(a.block_lists + b.block_lists))


def _checked_codes(codes: Any) -> tuple[BinaryCode, ...]:
    listed = tuple(codes) if np.iterable(codes) and not isinstance(codes, str) else (codes,)
    if not listed:
        raise InputError("a system needs at least one code")
    for code in listed:
        if isinstance(code, CodeSystem):
            raise InputError("a system is made of codes, not of other systems; intersect their groups with &")
        require_same_length("a system", listed[0], code)
    return listed


def _checked_colours(colours: Any, length: int) -> Colours:
    if not np.iterable(colours) or isinstance(colours, dict | set | frozenset):
        raise InputError(f"colours must be a list with one entry for each position, not a {type(colours).__name__}")
    listed = [each.item() if isinstance(each, np.generic) else each for each in colours]
    is_text = all(isinstance(each, str) for each in listed)
    if not is_text and not all(hasattr(each, "__index__") and not np.ndim(each) for each in listed):
        raise InputError("the colours must be all integers or all strings, one for each position, such as [0, 0, 1]")
    if len(listed) != length:
        raise InputError(f"there are {len(listed)} colours, but each of the {length} positions needs one")
    return tuple(listed) if is_text else tuple(map(int, listed))


def _checked_blocks(blocks: Any, length: int) -> Blocks:
    if not np.iterable(blocks) or not all(map(np.iterable, blocks := list(blocks))):
        raise InputError("blocks must be lists of positions, such as [[0, 1], [2, 3]]")
    found: dict[tuple[int, ...], None] = {}
    for given in blocks:
        block = sorted(whole_number("a position", position, 0) for position in given)
        if not block or len(set(block)) < len(block):
            raise InputError(f"a block lists one or more positions, each once, and {block} does not")
        if block[-1] >= length:
            raise InputError(f"positions count from 0 to {length - 1}, but a block holds {block[-1]}")
        if tuple(block) in found:
            raise InputError(f"the block {block} stands twice")
        found[tuple(block)] = None
    return tuple(found)


def _indicators(blocks: Sequence[Sequence[int]], length: int) -> Array:
    rows = np.zeros((len(blocks), length), np.uint8)
    for row, block in zip(rows, blocks, strict=True):
        row[list(block)] = 1
    return rows
