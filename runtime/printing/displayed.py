"""Objects that show themselves, in a console and in a notebook."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import ClassVar

from .blocks import Block
from .latex import as_latex
from .markdown import as_markdown
from .text import as_text


class Displayed(ABC):
    """A table that prints whole, and shows its first `displayed` rows in a console or a notebook."""

    displayed: ClassVar[int]

    @abstractmethod
    def blocks(self, most: int | None = None) -> Iterator[Block]:
        """Yield the table, or its first rows, and what its notation means."""

    def to_latex(self) -> str:
        """Return the whole table as LaTeX that needs no package.

        Examples
        --------
        >>> "tabular" in automorphism_group(BinaryImage(31, 28)).conjugacy_classes().to_latex()
        True
        """
        return "".join(f"{line}\n" for line in as_latex(self.blocks()))

    def __str__(self) -> str:
        return "\n".join(as_text(self.blocks())).lstrip("\n")

    def __repr__(self) -> str:
        return "\n".join(as_text(self.blocks(self.displayed))).lstrip("\n")

    def _repr_markdown_(self) -> str:
        return "\n".join(as_markdown(self.blocks(self.displayed)))
