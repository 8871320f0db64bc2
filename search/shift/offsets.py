"""Systems of congruences a_q − a_p ≡ e between the shifts of the rows, modulo divisors of n."""

import math
from collections.abc import Iterator
from copy import copy

from ...algebra.groups.structures.affine_chain import prime_powers


class Offsets:
    """For each prime power that divides n, the rows whose shifts are tied together, and by how much.

    The system has a solution exactly when it has one modulo each of those prime powers.
    """

    def __init__(self, n: int, rows: int) -> None:
        self._n, self._primes = n, prime_powers(n)
        self._prime_of = {
            prime**j: prime
            for prime, top in self._primes.items()
            for j in range(1, top.bit_length())
            if prime**j <= top
        }
        # Each row's leader, and its shift less the leader's.
        self._ties = {modulus: [(row, 0) for row in range(rows)] for modulus in self._prime_of}
        self._rows = rows

    def branch(self) -> "Offsets":
        """Return a copy that can be constrained apart."""
        other = copy(self)
        vars(other)["_ties"] = dict(self._ties)
        return other

    def require(self, s: int, p: int, q: int, value: int) -> bool:
        """Add s·(a_q − a_p) ≡ value modulo n, and tell whether a solution remains."""
        common = math.gcd(s, self._n)
        if value % common:
            return False
        period = self._n // common
        difference = value // common * pow(s // common, -1, period)
        for modulus, ties in self._ties.items():
            if period % modulus == 0:
                (kept, at_p), (merged, at_q) = ties[p], ties[q]
                gap = (at_p + difference - at_q) % modulus
                if kept != merged:
                    self._ties[modulus] = [
                        (kept, (offset + gap) % modulus) if leader == merged else (leader, offset)
                        for leader, offset in ties
                    ]
                elif gap:
                    return False
        return True

    def solution(self) -> list[int]:
        """Return shifts that satisfy all. Each prime's powers lift the solution of the one before."""
        total = [0] * self._rows
        for prime, top in self._primes.items():
            shifts = [0] * self._rows
            for modulus, ties in self._ties.items():
                if self._prime_of[modulus] == prime:
                    shifts = [(shifts[leader] + offset) % modulus for leader, offset in ties]
            unit = self._n // top * pow(self._n // top, -1, top)
            total = [(known + unit * shift) % self._n for known, shift in zip(total, shifts, strict=True)]
        return total

    def free_shifts(self) -> Iterator[tuple[int, list[int]]]:
        """Yield generators of the differences between solutions. Each multiplies their number by its prime."""
        for modulus, ties in self._ties.items():
            prime = self._prime_of[modulus]
            amount = modulus // prime * (self._n // self._primes[prime])
            for chosen in sorted({leader for leader, _ in ties}):
                yield prime, [amount if leader == chosen else 0 for leader, _ in ties]
