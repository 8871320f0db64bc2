"""The full group of a quasi-cyclic code with circulants of size 2^m − 1, by the row theorem of docs/mathematics.md.

If the rows are blocks, and each keeps a simplex code, the automorphisms that fix the rows are
linear maps of GF(2^m). They hold a Singer cycle, so by Kantor's theorem few groups are possible.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ...algebra.bits import Array, span
from ...algebra.codes.code import BinaryCode
from ...algebra.fields.cross_ratios import general_linear_order
from ...algebra.groups.permutation import Permutation
from ...algebra.proof import Proof, Step
from ...runtime.budget import Budget
from ...runtime.errors import OutOfReach
from ..proposal import Bound
from .constituents import Constituents
from .row_codes import simplex_exponents

_REMEDY = "try the method 'auto'"


def row_theorem(
    code: BinaryCode, constituents: Constituents, normaliser_order: int, budget: Budget
) -> tuple[list[Permutation], Bound]:
    """Return the generators that the normaliser lacks, and the order of the full group."""
    n, m = constituents.grid.n, constituents.field.degree
    if n != 2**m - 1 or m < 3:
        raise OutOfReach(f"the row theorem needs circulants of size 2^m − 1 with m ≥ 3, not {n}", _REMEDY)
    linked = next(linked_points(constituents, simplex_exponents(constituents, budget)), None)
    if linked is None:
        raise OutOfReach("no simplex code that links the rows was shown to be invariant", _REMEDY)
    _, points, step = linked
    steps = [step]
    if constituents.grid.rows > 1:
        from .blocks import rows_are_blocks  # It loads numba.

        if (blocks := rows_are_blocks(constituents, budget)) is None:
            raise OutOfReach("no invariant code shows the rows to be blocks", _REMEDY)
        steps.insert(0, Step("the rows are {}", (blocks,)))
    maps, order, outcome = linear_part(code, constituents, [points], normaliser_order)
    return maps, Bound(order, Proof("the row theorem", (*steps, Step(f"so the group is {outcome}"))), exact=True)


def prime_length_theorem(
    code: BinaryCode, constituents: Constituents, normaliser_order: int
) -> tuple[list[Permutation], Bound] | None:
    """Do the same for a cyclic code of prime length, by the list of the transitive groups of prime degree."""
    n = constituents.grid.n
    if constituents.grid.rows > 1 or not 1 < code.dimension < n - 1 or not _is_plain_prime(n):
        return None
    steps = [coset[0] for coset in constituents.cosets[1:]] if (n + 1).bit_count() == 1 else []
    labellings = [step * np.arange(n)[None] % n for step in steps]
    maps, order, outcome = linear_part(code, constituents, labellings, normaliser_order)
    claims = Step(f"the code is cyclic, of length {n}"), Step(f"so the group is {outcome}")
    return maps, Bound(order, Proof("the prime-length theorem", claims), exact=True)


def _is_plain_prime(n: int) -> bool:
    """Tell a prime other than 11, 23 and the sums 1 + q + … + q^d with q > 2, on which further groups act."""
    if n in (11, 23) or (n - 1).bit_count() == 1 or any(n % q == 0 for q in range(2, math.isqrt(n) + 1)):
        return False
    for q in range(3, math.isqrt(n) + 1):
        total = 1
        while total < n:
            total = total * q + 1
        if total == n:
            return False
    return True


def linear_part(
    code: BinaryCode, constituents: Constituents, labellings: list[Array], normaliser_order: int
) -> tuple[list[Permutation], int, str]:
    """Find the largest GL(m/d, 2^d) that keeps the code, under one of the labellings of the bits."""
    n, m = constituents.grid.n, constituents.field.degree
    for points in labellings:
        for d in (d for d in range(1, m) if m % d == 0):
            maps = [_permutation(constituents, points, table) for table in _linear_generators(constituents, d)]
            if all(map(code.is_kept_by, maps)):
                order = normaliser_order * general_linear_order(m // d, 2**d) // (n * m // d)
                return maps, order, f"the normaliser of the shift times GL({m // d},{2**d})"
    return [], normaliser_order, "the normaliser of the shift"


def linked_points(
    constituents: Constituents, exponents: Iterable[tuple[int, Step]]
) -> Iterator[tuple[int, Array, Step]]:
    """Yield logarithms of field elements for the bits [i, j], on which a map that fixes the rows is one linear map."""
    n = constituents.grid.n
    for e, step in exponents:
        # The simplex codes meet the dual in V_e, and the code in the annihilator of V_(−e).
        for sign in (1, -1):
            if (scales := _scales(constituents, sign * e)) is not None:
                yield e, (sign * scales[:, None] - e * np.arange(n)) % n, step


def _scales(constituents: Constituents, s: int) -> Array | None:
    """Return log ρ_i with ρ_q/ρ_p the constant of V_s at (p, q), along a tree. None if no tree joins all rows."""
    import networkx as nx  # It is slow to load, and many commands never need it.

    size = constituents.grid.rows
    graph = nx.empty_graph(size, nx.DiGraph)
    if constituents.dimensions[s % constituents.grid.n]:
        for row, p in zip(*constituents.reduced(s), strict=True):
            for q in (q for q in range(size) if q != p and row[q]):
                graph.add_edge(p, q, log=constituents.logarithms[row[q]])
                graph.add_edge(q, p, log=-constituents.logarithms[row[q]])
    scales = np.zeros(size, int)
    for p, q in nx.bfs_edges(graph, 0):
        scales[q] = scales[p] + graph[p][q]["log"]
    return scales if nx.is_strongly_connected(graph) else None


def _linear_generators(constituents: Constituents, d: int) -> Iterator[Array]:
    """Yield a cycle, a transvection and a scaling of coordinates over GF(2^d), as maps of logarithms."""
    powers = np.array(list(constituents.logarithms))
    n, logarithms = len(powers), np.argsort(np.append(powers, 0))
    omega = n // (2**d - 1)

    def spanned(basis: list[int]) -> Array:
        return span(powers[np.add.outer(basis, omega * np.arange(d)).ravel() % n])[1:]

    first, second, *rest = standard = list(range(constituents.field.degree // d))
    for images in ([second, *rest, first], [logarithms[powers[0] ^ powers[1]], second, *rest], [omega, second, *rest]):
        table = np.empty(n, int)
        table[logarithms[spanned(standard)]] = logarithms[spanned(images)]
        yield table


def _permutation(constituents: Constituents, points: Array, table: Array) -> Permutation:
    grid = constituents.grid
    rows, images = np.arange(grid.rows)[:, None], np.empty(points.size, int)
    symbols = np.take_along_axis(np.argsort(points, axis=1), table[points], axis=1)
    images[grid.position(rows, np.arange(grid.n))] = grid.position(rows, symbols)
    return Permutation(images)
