"""A group's name, as a direct product of factors."""

import math
import re
from collections import Counter
from dataclasses import dataclass

from .....runtime.printing.notation import name_in_latex
from ...structures.affine_chain import prime_powers
from ...structures.structure import digits

_SMALL_LINEAR = {"A5": 4, "PSL(2,8)": 8, "PSL(2,16)": 16, "PSL(2,32)": 32, "PSL(2,64)": 64}


@dataclass(frozen=True)
class Name:
    """Cyclic factors of the given prime power orders, and other factors as their order and text."""

    cyclic: tuple[int, ...] = ()
    others: tuple[tuple[int, str], ...] = ()

    @staticmethod
    def of(order: int, text: str | None = None) -> "Name":
        """Return one factor. Without a text, only its order is known."""
        return Name((), ((order, text or f"[{digits(order)}]"),))

    @property
    def order(self) -> int:
        """The number of elements."""
        return math.prod(self.cyclic) * math.prod(order for order, _ in self.others)

    def extended(self, quotient: "Name", *, split: bool = False) -> "Name":
        """Return N:Q if the extension is known to split, and else N.Q."""
        text = f"{_bracketed(str(self))}{':' if split else '.'}{_bracketed(str(quotient))}"
        return Name.of(self.order * quotient.order, text)

    def __mul__(self, other: "Name") -> "Name":
        return Name(self.cyclic + other.cyclic, self.others + other.others)

    def __str__(self) -> str:
        cyclic, others = Counter(self.cyclic), []
        for _, text in sorted(self.others, reverse=True):
            q = _SMALL_LINEAR.get(text)
            if q and (scalars := Counter(prime_powers(q - 1).values())) <= cyclic:  # GL(2,q) = C(q−1) × PSL(2,q).
                cyclic, text = cyclic - scalars, f"GL(2,{q})"
            others.append(text)
        # The cyclic Sylow subgroups make one factor.
        alone = [each for each in cyclic if sum(math.gcd(each, other) > 1 for other in cyclic.elements()) == 1]
        factors = [f"C{math.prod(alone)}"] if alone else []
        factors += [f"C{each}" for each in sorted(cyclic.elements(), reverse=True) if each not in alone] + others
        if len(factors) < 2:
            return factors[0] if factors else "C1"
        powers = Counter(map(_bracketed, factors))
        return " × ".join(text if count == 1 else f"{text}^{count}" for text, count in powers.items())


def _bracketed(text: str) -> str:
    return f"({text})" if re.search("[×.:]", text) else text


class GroupName(str):
    """A name that is plain text, and typesets itself in a notebook."""

    __slots__ = ()

    def to_latex(self) -> str:
        """Return the name as LaTeX, for mathematics mode.

        Examples
        --------
        >>> print(automorphism_group(BinaryImage(7, 4)).structure.to_latex())
        \\mathrm{GL}(3,2) \\times S_{3}
        """
        return name_in_latex(self)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"
