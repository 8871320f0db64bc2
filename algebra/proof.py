"""A proof of a bound, as data: how each invariant is made from the code, and what follows from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .bits import Array

_LONGEST_LIST = 140
_FORMULAS = {
    "code": "C",
    "dual": "{0}^⊥",
    "meet": "({0}∩{1})",
    "product": "({0}∗{1})",
    "blocks": "B",
    "few_blocks": "{0}_{number}",
    "span": "{0}[{number}]",
}
_PHRASES = {
    "equal_columns": "the equal columns of {0}",
    "summands": "the direct summands of {0}",
    "rows": "the rows",
    "words": "the words{weight} in {0}",
    "block_words": "{0}",
    "words_within": "the words{weight} in {0} within {number} of the blocks",
    "projections": "the projections{weight} of {positions} onto {0}",
}


@dataclass(frozen=True)
class Recipe:
    """How a code, a partition of the positions or a set of words is made from the code, without naming a position.

    Every automorphism therefore keeps the result. docs/certificates.md defines each kind.
    """

    make: str
    of: tuple["Recipe", ...] = ()
    number: int | None = None

    def dual(self) -> "Recipe":
        """Return the recipe of the dual code."""
        return self.of[0] if self.make == "dual" else Recipe("dual", (self,))

    def of_member(self, number: int) -> "Recipe":
        """Return the recipe that starts from the code with this number in a system, and not from the first."""
        if self.make == "code":
            return Recipe("code", (), number or None)
        return Recipe(self.make, tuple(part.of_member(number) for part in self.of), self.number)

    def walk(self) -> Iterator["Recipe"]:
        """Yield the ingredients, each before what is made of it, and then this recipe."""
        for part in self.of:
            yield from part.walk()
        yield self

    @property
    def formula(self) -> str:
        """A code, written with C, its dual D, and the span B of the blocks."""
        if self == DUAL:
            return "D"
        if self.make == "code" and self.number:
            return f"C{self.number + 1}"
        return _FORMULAS[self.make].format(*(part.formula for part in self.of if part.is_code), number=self.number)

    @property
    def is_code(self) -> bool:
        """Whether the result is a linear code."""
        return self.make in _FORMULAS

    def phrase(self, weights: Sequence[int] = ()) -> str:
        """Name the result in a sentence. Of a set of words, only those of some `weights` may be meant."""
        if self.is_code:
            return _USUAL_NAMES.get(self) or self.formula
        return _PHRASES[self.make].format(
            *(part.phrase() for part in self.of),
            number=self.number,
            weight=f" of weight {_listed(sorted(weights))}" if weights else "",
            positions="single positions" if self.number == 1 else "pairs of positions",
        )


CODE = Recipe("code")
DUAL = CODE.dual()
ROWS = Recipe("rows")
"""Stands for the partition that another step of a proof has shown to be the rows."""
_USUAL_NAMES = {
    CODE: "the code",
    DUAL: "the dual",
    Recipe("meet", (CODE, DUAL)): "the hull",
    Recipe("meet", (DUAL, CODE)): "the hull",
}


@dataclass(frozen=True)
class WordClass:
    """All words of one weight in a set that a recipe makes."""

    recipe: Recipe
    weight: int
    words: Array = field(compare=False, repr=False)
    """As the search found them, packed. A checker makes them afresh."""

    @property
    def count(self) -> int:
        """The number of words."""
        return len(self.words)


@dataclass(frozen=True)
class Step:
    """A statement. Each {} in it stands for one of the invariants."""

    claim: str
    invariants: tuple[Recipe, ...] = ()

    def __str__(self) -> str:
        return self.claim.format(*(each.phrase() for each in self.invariants)) if self.invariants else self.claim


@dataclass(frozen=True)
class Proof:
    """A theorem or method, the classes of words that it starts from, and its steps. The last step is the conclusion."""

    by: str
    steps: tuple[Step, ...]
    classes: tuple[WordClass, ...] = ()

    def __str__(self) -> str:
        parts = [f"every automorphism permutes {in_words(self.classes)}"] if self.classes else []
        text = f"by {self.by}: {', '.join([*parts, *map(str, self.steps)])}"
        recipes = [each.recipe for each in self.classes] + [each for step in self.steps for each in step.invariants]
        return text + _legend(recipes, text)


def in_words(classes: Sequence[WordClass]) -> str:
    """Name classes of words, as far as a sentence has room."""
    weights: dict[Recipe, list[int]] = {}
    for each in classes:
        weights.setdefault(each.recipe, []).append(each.weight)
    names = [recipe.phrase(chosen) for recipe, chosen in weights.items()]
    shown = names[:1] or ["the positions"]
    for name in names[1:]:
        if len("".join([*shown, name])) <= _LONGEST_LIST:
            shown.append(name)
    if len(shown) == len(names) - 1:
        shown = names
    elif len(shown) < len(names):
        shown.append(f"{len(names) - len(shown)} more such sets")
    return _listed(shown)


def _listed(items: Sequence[object]) -> str:
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def _has_further_codes(recipes: Sequence[Recipe]) -> bool:
    return any(part.make == "code" and part.number for recipe in recipes for part in recipe.walk())


def _legend(recipes: Sequence[Recipe], text: str) -> str:
    """Explain the signs that the text uses."""
    kinds = {part.make for recipe in recipes for part in recipe.walk()}
    meanings = {
        "∗": "∗ is the Schur product",
        "[": "X[w] is spanned by the words of weight w in X" if "span" in kinds else "",
        "B": "B is spanned by the blocks" if "blocks" in kinds else "",
        "C": "C2, C3, … are the system's further codes" if _has_further_codes(recipes) else "",
        "_": "X_w is spanned by the words of X within w blocks" if "few_blocks" in kinds else "",
    }
    used = [meaning for sign, meaning in meanings.items() if meaning and sign in text]
    if not used and "∩" not in text:
        return ""
    return f" (here {_listed(['C is the code', 'D is its dual', *used])})"
