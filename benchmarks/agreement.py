"""Forces each method on many small codes. It must give the group of the graph method, or be undecided."""

import argparse
import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator

import rsaut
from rsaut.algebra.rings.polynomials import multiply
from rsaut.algebra.rings.roots import roots_of_unity
from rsaut.search.schedule import FORCED

from timing import heading, row

LARGEST_GRAPH = 20
"""Past this dimension the graph is slow or out of reach, and the method `words` is the reference."""


def images(m: int) -> Iterator[rsaut.BinaryCode]:
    """Yield every full-length image in three bases, with every first root."""
    n = 2**m - 1
    bases = ["polynomial", "normal", (0, 1, 5) if m == 3 else (0, 1, 2, 7)]
    for basis, k, first_root in itertools.product(bases, range(1, n), range(n)):
        yield rsaut.BinaryImage(n, k, first_root=first_root, basis=basis)


def cyclic_codes(length: int) -> Iterator[rsaut.BinaryCode]:
    """Yield each cyclic code and its extension. Of codes that a multiplier joins, one is taken."""
    repeats = length & -length
    n = length // repeats
    roots = roots_of_unity(n)
    place = {s: index for index, coset in enumerate(roots.cosets) for s in coset}
    moves = {tuple(place[mu * coset[0] % n] for coset in roots.cosets) for mu in range(n) if math.gcd(mu, n) == 1}
    for powers in itertools.product(range(repeats + 1), repeat=len(roots.cosets)):
        if all(powers <= tuple(powers[index] for index in move) for move in moves):
            generator = 1
            for factor, power in zip(roots.factors.values(), powers, strict=True):
                for _ in range(power):
                    generator = multiply(generator, factor)
            if 1 < generator.bit_length() <= length:
                code = rsaut.codes.cyclic(length, generator=generator)
                yield from (code, code.extend())


def compare(label: str, codes: Iterable[rsaut.BinaryCode], methods: list[str], effort: float) -> None:
    """Print how often each method decided, or stop at the first disagreement."""
    decided, count, unknown = Counter[str](), 0, 0
    for code in codes:
        try:
            small = min(code.dimension, code.redundancy) <= LARGEST_GRAPH
            reference = rsaut.automorphism_group(code, "graph" if small else "words", effort=0.1)
        except rsaut.LimitError:
            unknown += 1
            continue
        count += 1
        for method in methods:
            try:
                group = rsaut.automorphism_group(code, method, effort=effort)
            except rsaut.LimitError:
                continue
            if group != reference:
                raise SystemExit(f"{method} gives {group.order} for {code}, against {reference.order}")
            decided[method] += 1
    row(label, count, unknown, *(decided[method] for method in methods))


def main() -> None:
    """Print a row for each m, or for each length."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--m", type=int, nargs="*", default=[3, 4], help="of the images")
    parser.add_argument("--lengths", type=int, nargs="*", default=range(2, 64), help="of the cyclic codes")
    parser.add_argument("--methods", nargs="+", default=[name for name in FORCED if name != "graph"])
    parser.add_argument("--effort", type=float, default=0.003)
    arguments = parser.parse_args()
    heading("codes", "compared", "no reference", *arguments.methods)
    for m in arguments.m:
        compare(f"images, m = {m}", images(m), arguments.methods, arguments.effort)
    for length in arguments.lengths:
        compare(f"cyclic, length {length}", cyclic_codes(length), arguments.methods, arguments.effort)


if __name__ == "__main__":
    main()
