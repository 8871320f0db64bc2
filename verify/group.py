"""A group whose generators have been checked against its code."""

import random
from collections.abc import Container, Iterable, Iterator
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from ..algebra.bits import Array
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.system import CodeOrSystem, codes_of
from ..algebra.groups.affine import AffinePermutation
from ..algebra.groups.algorithms.abstract.listing import MAX_LISTING
from ..algebra.groups.algorithms.abstract.subgroups import Subgroups
from ..algebra.groups.algorithms.fixed_words import fixed_subcode
from ..algebra.groups.algorithms.generated import MAX_CHAIN_DEGREE, USE_GAP, Generated
from ..algebra.groups.algorithms.names.actions import group_name
from ..algebra.groups.algorithms.names.name import GroupName
from ..algebra.groups.algorithms.tables.characters import CharacterTable
from ..algebra.groups.algorithms.tables.classes import ConjugacyClasses
from ..algebra.groups.algorithms.tables.products import MultiplicationTable, Products
from ..algebra.groups.permutation import Permutation
from ..algebra.groups.structures.cayley import MAX_NODES, CayleyGraph
from ..algebra.groups.structures.chain import sympy_group
from ..algebra.groups.structures.shift_classes import ShiftClasses
from ..algebra.groups.structures.structure import digits
from ..runtime.budget import Budget
from ..runtime.errors import InputError, LimitError, whole_number
from ..runtime.printing.blocks import Block
from ..runtime.printing.latex import as_latex
from ..runtime.progress import stage
from .decoding_sets import DecodingSet, find_decoding_set
from .findings import Findings
from .intersection import common_subgroup
from .membership import as_permutation, as_permutations, find_failure, require_automorphism
from .shift_table import shift_blocks
from .subgroups import computed_subgroup, generated_by, under_bound

MAX_LISTED = 10**7
MAX_TABLE_ORDER = 5000
MAX_LABELLED_ORDER = 256
MAX_CHARACTER_ORDER = 500_000
MAX_CHARACTERS = 512
_MAX_ORDER_TIMES_CHARACTERS = 10**8


class VerifiedGroup:
    """A group of permutations, each of which is known to keep a code or a system of codes.

    `automorphism_group`, `close_group` and `read_group` make one. ``p in group`` tests a permutation, and iteration
    lists up to 10^7 elements, the identity first. As for sets, ``==`` and ``<=`` compare two groups, and ``&``
    intersects them.

    Examples
    --------
    >>> group = automorphism_group(BinaryImage(31, 28))
    >>> group.order, group.complete, group.structure
    (124, True, 'C31 × C2^2')
    >>> CompactPermutation.shift(5, 7) in group
    True
    """

    def __init__(self, findings: Findings) -> None:
        if not isinstance(findings, Findings):
            raise TypeError("a VerifiedGroup comes from automorphism_group, close_group or read_group")
        self._findings = findings

    @property
    def code(self) -> CodeOrSystem:
        """The code, or the `CodeSystem`, that every element keeps."""
        return self._findings.code

    @property
    def degree(self) -> int:
        """The number of positions."""
        return self.code.length

    @property
    def order(self) -> int:
        """The number of elements."""
        return self._findings.structure.order

    @property
    def generators(self) -> tuple[Permutation, ...]:
        """A few permutations that generate the group, often two. The trivial group has none.

        A group from `close_group` or `subgroup` keeps those of the given permutations that it needed.
        """
        return self._findings.shown_generators

    @property
    def complete(self) -> bool:
        """Whether this is proved to be the whole automorphism group."""
        return self._findings.complete

    @property
    def upper_bound(self) -> int | None:
        """A proved multiple of the order of the whole automorphism group, or None if none is known."""
        return self._findings.upper_bound

    @property
    def reason(self) -> str:
        """Why the group is complete, or why that is not known."""
        return str(self._findings.reason)

    @cached_property
    def structure(self) -> GroupName:
        """A name in the notation of the ATLAS, which does not depend on how the group was found.

        N.Q has the normal subgroup N and the quotient Q, and N:Q is known to split. Dn has order n,
        and [k] is some group of order k.
        """
        with stage("naming the group"):
            name = group_name(self._findings.generated)
        return GroupName(name or self._findings.structure.describe() or f"[{digits(self.order)}]")

    @property
    def classes(self) -> tuple[AffinePermutation, ...]:
        """The paper's table: one element from each class under the cyclic shifts in the group.

        It covers the elements [i, j] ↦ [σ(i), μ·j + a_i], which have `sigma`, `a` and `mu`. It is empty if
        only generators of another form are known, past 10000 classes, and for the theorem of the zeros {1, α}.
        """
        return self._findings.table.classes if self._findings.table else ()

    @property
    def added(self) -> Products:
        """What `close_group` added to its list, as products of the given permutations.

        Past 2048 elements, a group in the paper's form reports one element of each class. Limit: 10000 products.
        """
        return Products(self._findings.added())

    @property
    def findings(self) -> Findings:
        """What the verify stage established."""
        return self._findings

    @property
    def table(self) -> ShiftClasses | None:
        """The elements in the paper's form, where they are known."""
        return self._findings.table

    def __eq__(self, other: object) -> bool:
        """Groups are equal when they hold the same permutations, however they were found. One may be sympy's."""
        if (order := _order_of(other)) is None:
            return NotImplemented
        return order == self.order and self._holds(other)

    def __ge__(self, other: Any) -> bool:
        """`H <= G` tells whether every element of H is in G, as for sets. One of the two may be sympy's."""
        if (order := _order_of(other)) is None:
            return NotImplemented
        return self.order % order == 0 and self._holds(other)

    def __le__(self, other: Any) -> bool:
        if isinstance(other, VerifiedGroup):
            return other >= self
        if _order_of(other) is None:
            return NotImplemented
        return other.degree <= self.degree and self.to_sympy().is_subgroup(
            sympy_group(self.degree, as_permutations(self.code, other))
        )

    def __gt__(self, other: Any) -> bool:
        return NotImplemented if (order := _order_of(other)) is None else order < self.order and self >= other

    def __lt__(self, other: Any) -> bool:
        return NotImplemented if (order := _order_of(other)) is None else order > self.order and self <= other

    def __and__(self, other: "VerifiedGroup") -> "VerifiedGroup":
        """`G & H` is `G.intersection(H)`."""
        return self.intersection(other)

    def _holds(self, other: Any) -> bool:
        """Tell whether another group lies in this one. sympy's may leave out fixed positions at the end."""
        if isinstance(other, VerifiedGroup):
            return other.degree == self.degree and all(generator in self for generator in other.findings.generators)
        return other.degree <= self.degree and all(generator in self for generator in other.generators)

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave out the tables that were computed on the way."""
        return VerifiedGroup, (self._findings,)

    def __hash__(self) -> int:
        return hash((self.degree, self.order))

    def __contains__(self, candidate: Permutation | ArrayLike) -> bool:
        permutation = as_permutation(self.code, candidate)
        if self.complete:
            return find_failure(self.code, permutation) is None
        return permutation in cast(Container[Permutation], self._findings.structure)

    def __iter__(self) -> Iterator[Permutation]:
        """List the elements one at a time, the identity first. Limit: 10^7 elements."""
        self._require_order("listing every element", MAX_LISTED)
        return map(self._findings.structure.element, range(self.order))

    def sample(self, count: int, *, seed: int = 0, distinct: bool = False) -> list[Permutation]:
        """Draw elements uniformly at random.

        Parameters
        ----------
        count : int
            How many.
        seed : int
            The same seed gives the same elements.
        distinct : bool
            Never give the identity, nor one element twice. A small group then gives fewer than `count`.

        Returns
        -------
        list of Permutation

        Examples
        --------
        >>> len(automorphism_group(BinaryImage(31, 28)).sample(1000, distinct=True))
        123
        """
        count, source = whole_number("count", count, 0), random.Random(whole_number("seed", seed, 0))
        if distinct:
            chosen: dict[int, None] = {}
            while len(chosen) < min(count, self.order - 1):
                chosen[source.randrange(1, self.order)] = None
            indices = list(chosen)
        else:
            indices = [source.randrange(self.order) for _ in range(count)]
        return [self._findings.structure.element(index) for index in indices]

    def orbits(self) -> list[list[int]]:
        """Return the orbits: the sets of positions that the group moves into each other.

        Returns
        -------
        list of list of int
            Each orbit is sorted, and positions count from 0.

        Examples
        --------
        >>> [len(orbit) for orbit in automorphism_group(BinaryImage(31, 28)).orbits()]
        [124, 31]
        """
        return [orbit.tolist() for orbit in self._findings.generated.orbits()]

    def block_systems(self, position: int = 0) -> list[list[list[int]]]:
        """Return each way to cut the orbit of a position into blocks that the group permutes.

        The two trivial ways are left out, so a primitive group has none.

        Parameters
        ----------
        position : int
            Counted from 0.

        Returns
        -------
        list of list of list of int
            The systems, finest first, each as a list of blocks.

        Raises
        ------
        LimitError
            Past order 10^30, 8192 positions or 500 systems.

        Examples
        --------
        >>> [len(blocks) for blocks in automorphism_group(BinaryImage(7, 4)).block_systems()]
        [7, 3]
        """
        self._require_chain("finding block systems")
        return [blocks.tolist() for blocks in self._findings.generated.block_systems(self._position(position))]

    def subgroup(self, permutations: Any) -> "VerifiedGroup":
        """Return the subgroup that some elements generate.

        Parameters
        ----------
        permutations : sequence of Permutation
            Also lists of images, GAP's text, or a sympy group.

        Returns
        -------
        VerifiedGroup

        Raises
        ------
        NotAnAutomorphism
            If one of them does not keep the code.
        InputError
            If one keeps the code, but is not in this group.

        Examples
        --------
        >>> group = automorphism_group(BinaryImage(7, 4))
        >>> shifts = group.subgroup([CompactPermutation.shift(3)])
        >>> shifts.order, shifts < group
        (7, True)
        """
        given = as_permutations(self.code, permutations)
        for permutation in given:
            if permutation not in self:
                require_automorphism(self.code, permutation)
                raise InputError(f"{permutation} is an automorphism, but not in this group; close_group takes any")
        found = generated_by(self.code, given)
        return self if found.structure.order == self.order else VerifiedGroup(under_bound(found, self._findings))

    def intersection(self, other: "VerifiedGroup", *, effort: float = 1) -> "VerifiedGroup":
        """Return the group of all the elements that two groups on the same positions share. `G & H` is short for this.

        If one group holds the other, the smaller is returned. Otherwise the `code` of the result is the system of both
        codes. Two complete groups give a complete one, by a search of that system. Other groups are intersected by
        backtracking through their stabiliser chains.

        Parameters
        ----------
        other : VerifiedGroup
            Of the same degree.
        effort : float
            Multiplies the budget of steps.

        Returns
        -------
        VerifiedGroup

        Raises
        ------
        InputError
            If the degrees differ.
        LimitError
            If the budget runs out, or backtracking is needed past order 10^30 or 8192 positions.

        Examples
        --------
        >>> group = automorphism_group(BinaryImage(7, 4))
        >>> group.stabiliser(0) & group.stabiliser(1) == group.stabiliser([0, 1])
        True
        """
        require_verified(other)
        budget = Budget.of(effort, "the intersection")
        if other.degree != self.degree:
            raise InputError(f"groups on {self.degree} and on {other.degree} positions have no intersection")
        if self <= other:
            return self
        if other <= self:
            return other
        with stage("intersection"):
            return VerifiedGroup(common_subgroup(self._findings, other.findings, effort, budget))

    def fixed_subcode(self) -> BinaryCode:
        """Return the codewords that every element leaves as they are.

        Returns
        -------
        BinaryCode
            A code of the same length.

        Raises
        ------
        InputError
            If the group is that of several codes.

        Examples
        --------
        >>> automorphism_group(BinaryImage(7, 4)).stabiliser([0, 1]).fixed_subcode().length
        21
        """
        return fixed_subcode(self._only_code("a fixed subcode"), self._findings.generated.orbits())

    def decoding_set(self, errors: int, *, information_set: Any = None, effort: float = 1) -> DecodingSet:
        """Return a few elements, one of which moves any `errors` positions off the code's message positions.

        The set is checked on every pattern of errors, and starts with the identity.

        Parameters
        ----------
        errors : int
            The number of wrong bits.
        information_set : sequence of int or "any", optional
            Other 0-based positions to clear of errors, or "any" to search for some that work.
        effort : float
            Multiplies the budget of steps.

        Returns
        -------
        DecodingSet

        Raises
        ------
        NoDecodingSet
            If there is none. It has a `pattern` that no element moves.
        LimitError
            Past 10^7 patterns, or if the budget runs out.
        InputError
            If the group is that of several codes, or the positions are no information set.

        Examples
        --------
        >>> automorphism_group(BinaryImage(15, 12)).decoding_set(1)
        <1-decoding set of size 5 for RS(15,12), on the message positions; Gordon's bound is 5>
        """
        budget = Budget.of(effort, "the search for a decoding set")
        code = self._only_code("a decoding set")
        return find_decoding_set(code, self._findings.generated, errors, information_set, budget)

    def stabiliser(self, positions: int | Iterable[int], *, setwise: bool = False) -> "VerifiedGroup":
        """Return the subgroup that fixes some positions.

        Parameters
        ----------
        positions : int or iterable of int
            Counted from 0.
        setwise : bool
            Keep only their set, and not each of them.

        Returns
        -------
        VerifiedGroup

        Raises
        ------
        LimitError
            Past order 10^6 for a set, and otherwise past order 10^30 or 8192 positions.

        Examples
        --------
        >>> group = automorphism_group(BinaryImage(7, 4))
        >>> group.stabiliser(0).order, group.stabiliser(range(0, 21, 3), setwise=True).structure
        (48, 'C2 × GL(3,2)')
        """
        points = list(map(self._position, positions if np.iterable(positions) else [positions]))
        if not setwise and self.order > MAX_LISTING:
            self._require_chain("finding a stabiliser")
            return self._subgroup(self._findings.generated.stabiliser(points))
        subgroups = self._listed("finding the stabiliser of a set")
        return self._subgroup(subgroups.as_group(subgroups.stabiliser(points, setwise=setwise)))

    def centre(self) -> "VerifiedGroup":
        """Return the subgroup of the elements that commute with all.

        Returns
        -------
        VerifiedGroup

        Raises
        ------
        LimitError
            Past order 10^6.

        Examples
        --------
        >>> automorphism_group(BinaryImage(7, 4)).centre().order
        1
        """
        subgroups = self._listed("finding the centre")
        return self._subgroup(subgroups.as_group(subgroups.centre()))

    def derived_subgroup(self) -> "VerifiedGroup":
        """Return the subgroup that the commutators generate.

        Returns
        -------
        VerifiedGroup

        Raises
        ------
        LimitError
            Past order 10^6.

        Examples
        --------
        >>> automorphism_group(BinaryImage(7, 4)).derived_subgroup().structure
        'C3 × GL(3,2)'
        """
        subgroups = self._listed("finding the derived group")
        return self._subgroup(subgroups.as_group(subgroups.derived(subgroups.whole)))

    def element_orders(self) -> dict[int, int]:
        """Count the elements of each order.

        Returns
        -------
        dict of int to int
            For each order that occurs, the number of elements.

        Raises
        ------
        LimitError
            Past order 10^6.

        Examples
        --------
        >>> automorphism_group(BinaryImage(31, 28)).element_orders()
        {1: 1, 2: 3, 31: 30, 62: 90}
        """
        return self._listed("counting element orders").conjugacy.element_orders()

    def conjugacy_classes(self) -> ConjugacyClasses:
        """Return the classes of conjugate elements.

        Returns
        -------
        ConjugacyClasses
            A sequence that prints as a table.

        Raises
        ------
        LimitError
            Past order 10^6.

        Examples
        --------
        >>> classes = automorphism_group(BinaryImage(7, 4)).conjugacy_classes()
        >>> len(classes), classes[1].size, classes[1].cycle_type
        (18, 3, {1: 7, 2: 7})
        """
        return self._conjugacy_classes

    def character_table(self) -> CharacterTable:
        """Return the irreducible complex characters, with exact values.

        Returns
        -------
        CharacterTable

        Raises
        ------
        LimitError
            Past order 500000, 512 classes, or 10^8 for the product of the two.

        Examples
        --------
        >>> table = automorphism_group(BinaryImage(7, 4)).character_table()
        >>> table.degrees[:5], table[3, 11]
        ([1, 1, 2, 3, 3], E(7)+E(7)^2+E(7)^4)
        """
        return self._character_table

    @overload
    def multiplication_table(self, *, labelled: Literal[False] = False) -> Array: ...
    @overload
    def multiplication_table(self, *, labelled: Literal[True]) -> MultiplicationTable: ...
    def multiplication_table(self, *, labelled: bool = False) -> Array | MultiplicationTable:
        """Return the table with ``x * y``, which applies x first, in row x and column y.

        Parameters
        ----------
        labelled : bool
            Give a table that prints and typesets each element as a product of the `generators`.

        Returns
        -------
        numpy.ndarray or MultiplicationTable
            The array numbers the elements as ``list(group)`` does.

        Raises
        ------
        LimitError
            Past order 5000, or 256 with labels.

        Examples
        --------
        >>> group = close_group(BinaryCode([[1, 1, 1]]), "(1,2,3)")
        >>> group.multiplication_table().shape
        (3, 3)
        >>> group.multiplication_table(labelled=True).labels
        ('id', 'g1', 'g1^2')
        """
        import networkx as nx  # It is slow to load, and many commands never need it.

        if labelled:
            self._require_order("the labelled multiplication table", MAX_LABELLED_ORDER)
            return MultiplicationTable(self.code, self.generators, list(self), self.multiplication_table())
        self._require_order("the multiplication table", MAX_TABLE_ORDER)
        graph = self.to_networkx()
        steps = np.zeros((len(self.generators), self.order), np.int32)
        for source, target, generator in graph.edges(keys=True):
            steps[generator, source] = target
        columns = np.empty((self.order, self.order), np.int32)
        columns[0] = np.arange(self.order)
        for source, target in nx.bfs_edges(graph, 0):
            columns[target] = steps[min(graph[source][target])][columns[source]]
        return columns.T

    def to_latex(self) -> str:
        """Return the paper's table of the group, with any further generators, as LaTeX that needs no package.

        This is `format_group(group, "latex")`. The `structure` and the other tables have their own `to_latex`.

        Returns
        -------
        str

        Examples
        --------
        >>> print(automorphism_group(BinaryImage(63, 60)).to_latex())
        % RS(63,60): order 126, complete
        ...
        """
        return "".join(f"{line}\n" for line in latex_lines(self, shift_blocks(self._findings)))

    def to_sympy(self) -> Any:
        """Return the same group for sympy.

        Returns
        -------
        sympy.combinatorics.PermutationGroup

        Examples
        --------
        >>> automorphism_group(BinaryImage(31, 28)).to_sympy().is_abelian
        True
        """
        return sympy_group(self.degree, self.generators)

    def to_networkx(self, *, modulo_shifts: bool = False) -> Any:
        """Return the Cayley graph, which has an edge from x to ``x * g`` for each generator g.

        Parameters
        ----------
        modulo_shifts : bool
            Take one node for each class under the cyclic shifts.

        Returns
        -------
        networkx.MultiDiGraph
            Nodes are numbered as ``list(group)``, or with `modulo_shifts` as `classes`, and have a ``label``. An
            edge's key, and its ``generator``, is the index of the generator that it applies.

        Raises
        ------
        LimitError
            Past 10000 nodes.
        InputError
            With `modulo_shifts`, if some element is not in the paper's form.

        Examples
        --------
        >>> len(automorphism_group(BinaryImage(31, 28)).to_networkx(modulo_shifts=True))
        4
        """
        import networkx as nx

        if modulo_shifts and not self.in_paper_form:
            raise InputError("only a group that lies wholly in the paper's form has classes modulo the shifts")
        if not modulo_shifts:
            self._require_order("the Cayley graph", MAX_NODES)
        identity = self._findings.structure.element(0)
        cayley = CayleyGraph(identity, self.generators, modulo_shifts=modulo_shifts)
        graph, numbers = nx.MultiDiGraph(), {}
        for number, element in enumerate(self.classes if modulo_shifts else self):
            numbers[cayley.node_of(element)] = number
            graph.add_node(number, label=str(element))
        for source, target, index in cayley.graph.edges(keys=True):
            graph.add_edge(numbers[source], numbers[target], key=index, generator=index)
        return graph

    @property
    def in_paper_form(self) -> bool:
        """Whether the table of classes covers the whole group."""
        return self._findings.table is not None and self._findings.table.order == self.order

    @cached_property
    def _subgroups(self) -> Subgroups:
        return Subgroups(self._findings.generated)

    @cached_property
    def _conjugacy_classes(self) -> ConjugacyClasses:
        with stage("conjugacy classes"):
            conjugacy = self._listed("finding conjugacy classes").conjugacy
            return ConjugacyClasses(self.code, self.generators, conjugacy)

    @cached_property
    def _character_table(self) -> CharacterTable:
        self._require_order("the character table", MAX_CHARACTER_ORDER)
        most = min(MAX_CHARACTERS, _MAX_ORDER_TIMES_CHARACTERS // self.order)
        count = self.order if self._findings.generated.is_abelian() else len(self._conjugacy_classes)
        if count > most:
            raise LimitError(
                f"at order {self.order} the character table stops at {most} classes, and this group has {count}; "
                f"{USE_GAP}"
            )
        with stage("character table"):
            return CharacterTable(self._conjugacy_classes, self._subgroups.conjugacy)

    def _listed(self, task: str) -> Subgroups:
        self._require_order(task, MAX_LISTING)
        return self._subgroups

    def _subgroup(self, subgroup: Generated) -> "VerifiedGroup":
        if subgroup.order == self.order:
            return self
        return VerifiedGroup(under_bound(computed_subgroup(self.code, subgroup), self._findings))

    def _only_code(self, result: str) -> BinaryCode:
        first, *others = codes_of(self.code)
        if others:
            raise InputError(
                f"{result} belongs to one code, and this group keeps {1 + len(others)}; "
                "close_group(code, group) gives it as a group of one of them"
            )
        return first

    def _position(self, value: Any) -> int:
        position = whole_number("a position", value, 0)
        if position >= self.degree:
            raise InputError(f"positions count from 0 to {self.degree - 1}, so there is no {position}")
        return position

    def _require_order(self, task: str, limit: int) -> None:
        if self.order > limit:
            raise LimitError(
                f"{task} stops at order {limit}, and this group has order {digits(self.order)}; "
                f"use its generators, or {USE_GAP}"
            )

    def _require_chain(self, task: str) -> None:
        if not self._findings.generated.has_chain:
            raise LimitError(f"{task} stops at order 10^30 and at {MAX_CHAIN_DEGREE} positions; {USE_GAP}")

    def __repr__(self) -> str:
        return f"<VerifiedGroup {self.structure} of order {digits(self.order)} for {self.code}, {standing(self)}>"

    def _repr_latex_(self) -> str:
        shape = "" if self.structure.startswith("[") else rf" \cong {self.structure.to_latex()}"
        relation = "=" if self.complete else r"\ge"
        latex = rf"\operatorname{{Aut}}(C) {relation} G{shape},\quad |G| = {_order_in_latex(self.order)}"
        if not self.complete and self.upper_bound is not None:
            latex += rf",\quad |\mathrm{{Aut}}(C)| \le {_order_in_latex(self.upper_bound)}"
        return f"${latex}$"


def _order_of(group: Any) -> int | None:
    """Return the order of a group of ours or of sympy's, and None for anything else."""
    if isinstance(group, VerifiedGroup):
        return group.order
    return int(group.order()) if hasattr(group, "schreier_sims") else None


def require_verified(group: object) -> None:
    """Refuse anything but a `VerifiedGroup`, and say how to get one."""
    if not isinstance(group, VerifiedGroup):
        raise TypeError(
            f"expected a VerifiedGroup, not {type(group).__name__}; automorphism_group(code) finds one, and "
            "close_group(code, ...) makes one from permutations or from a sympy group"
        )


def standing(group: VerifiedGroup) -> str:
    """Say in a few words whether a group is the whole automorphism group, and else how large that can be."""
    if group.complete:
        return "complete"
    if group.upper_bound is None:
        return "not known to be complete"
    return f"not known to be complete, with the upper bound {digits(group.upper_bound)}"


def latex_lines(group: VerifiedGroup, blocks: Iterable[Block]) -> Iterator[str]:
    """Write a table of the group as LaTeX, under a comment that names the group."""
    yield f"% {group.code}: order {digits(group.order)}, {standing(group)}"
    yield from as_latex(blocks)


def _order_in_latex(order: int) -> str:
    return str(order) if order < 10**24 else rf"{Decimal(order):.3e}}}".replace("e+", r"\cdot 10^{")
