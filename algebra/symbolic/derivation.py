"""The derivation with symbols for the basis: formulas for b_ij, and conditions for an automorphism."""

import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

import sympy

from ...runtime.errors import InputError, LimitError, whole_number
from ...runtime.printing.blocks import Block
from ...runtime.printing.displayed import Displayed
from ...runtime.printing.latex import as_latex
from ..codes.code import BinaryCode
from ..derivation import Constituent, Derivation, derive
from ..groups.permutation import Permutation, fitted_to
from . import conditions, display
from .basis import SymbolicBasis, element_formula, with_plain_symbols
from .elimination import Factors, Zeros, cancelled_entry, echelon_column
from .formulas import GAMMA, I, J, in_i, logarithm, modulo_2
from .polynomials import values_of


class SymbolicDerivation(Displayed):
    """The steps to the constants b_ij, with symbols for the basis. `derive_symbolically` makes it.

    All formulas are sympy objects over GF(2), in which 2 is 0, and their symbols stand for elements of GF(2^m).
    Rows and columns count from 0. `print` shows the steps as text, and a notebook typesets them.

    Parameters
    ----------
    m, basis, zeros
        As for `derive_symbolically`.

    Examples
    --------
    >>> steps = derive_symbolically(4, "polynomial")
    >>> steps.M[0, 1], steps.b[0, 1]
    (sqrt(alpha*(alpha + 1)), -Z(1)/2 - 1/2)
    """

    displayed = 6
    """The number of constants that a console or a notebook shows."""

    def __init__(self, m: Any, basis: Any = "general", *, zeros: Iterable[int] = (1, 2)) -> None:
        self._formula, self._basis = element_formula(basis), None
        if isinstance(m, sympy.Symbol):
            if m.name in ("i", "j") or self._formula is None:
                raise InputError("a symbolic m needs a name other than i and j, and a named basis or a function of i")
        elif not 3 <= (m := whole_number("m, unless it is a sympy Symbol,", m)) <= 16:
            raise LimitError(f"m must be from 3 to 16, or a sympy Symbol, not {m}")
        else:
            elements = basis if self._formula is None else [self._formula.subs(I, row) for row in range(m)]
            self._basis = SymbolicBasis(elements, m)
        self._m, self._zeros = m, Zeros.of(zeros, None if self._basis is None else m)

    @property
    def m(self) -> Any:
        """The degree of the field: an integer, or a sympy Symbol."""
        return self._m

    @property
    def zeros(self) -> tuple[int, ...]:
        """The zeros of the constituent, as exponents of α."""
        return self._zeros.exponents

    @property
    def basis(self) -> Any:
        """The elements γ_i of the basis, as a tuple. For a symbolic m it is a `sympy.Lambda` of i."""
        return sympy.Lambda(I, self._formula) if self._basis is None else tuple(self._basis.elements)

    @property
    def symbols(self) -> tuple[Any, ...]:
        """The symbols of the basis, in the order in which they first occur: γ_0, …, γ_(m−1), α alone, or your own."""
        if self._basis is not None:
            return self._basis.symbols
        if self._formula == GAMMA[I]:
            return (GAMMA,)
        return tuple(sympy.ordered(self._formula.free_symbols - {I, self.m}))

    @cached_property
    def M(self) -> Any:
        """The eliminated checks as a sympy matrix, with the field element α^(−s·b) for the entry θ·x^b.

        Here s is the least exponent in the coset of the zeros. For α and α² this is the paper's matrix M, and for
        other zeros the reduced echelon form. For a symbolic m it is a `sympy.FunctionMatrix`, and `M[i, j]` is a
        formula in i and j.
        """
        return self._matrix(self._entry, sympy.S.Zero, sympy.S.One)

    @cached_property
    def b(self) -> Any:
        """The constants b_ij as a sympy matrix of formulas modulo n = 2^m − 1, with `oo` where M has 0.

        `log` is the logarithm to the base α, and `Z` is Zech's logarithm, with α^(Z(k)) = 1 + α^k. If α^s is not
        primitive, b stands for the entry α^(−b). For a symbolic m, α^s is taken to be primitive.

        A shift of all checks adds one number to every constant of the paper's M. These formulas leave that number out,
        and `at` adds the one that `derive` has.
        """
        return self._matrix(self._constant, sympy.oo, sympy.S.Zero)

    def at(self, code: BinaryCode) -> list[list[int | None]]:
        """Put the field and the basis of a code into the formulas for b, and normalise them as `derive` does.

        Parameters
        ----------
        code : BinaryImage
            A full-length image whose basis has the form of this one, and which has just these zeros in their coset.
            The zeros α and α² also stand for β and β² in a code with the zeros {1, β, β²} or {β, β²}.

        Returns
        -------
        list of list of int or None
            The constants, with None for a zero entry. They equal `derive(code).b` for the paper's M, where one number
            is added to the values of all formulas, and else the `b` of the constituent.

        Raises
        ------
        InputError
            If the code has another m, other zeros or another form of basis, or if its basis makes a pivot vanish.

        Examples
        --------
        >>> derive_symbolically(4).at(BinaryImage(15, 12))[0]
        [None, 9, 14, 3]
        """
        steps, part = self._constituent_of(code)
        image = steps.code
        constants = self._values(self.b.subs(self.m, image.m).as_explicit() if self._basis is None else self.b, code)
        if not self._zeros.has_M:
            return constants
        # Checks are free up to a shift, and `derive` takes that of the paper's u vectors.
        free = sum(u[0] + image.basis[0] * pow(zero, -1, image.n) for u, zero in zip(part.u, part.zeros, strict=True))
        return [[None if b is None else (b + free) % image.n for b in row] for row in constants]

    def evaluate(self, formulas: Any, code: BinaryCode) -> Any:
        """Put the field and the basis of a code into conditions or shifts.

        These are about one constituent. A warning tells if the code has others, which a map must keep as well.

        Parameters
        ----------
        formulas : sympy expression or Poly, or a list or matrix of them
            What `conditions` or `shifts` returned.
        code : BinaryImage
            A code that `at` takes.

        Returns
        -------
        int or list
            A field element for each condition, which is 0 where it holds, and a number modulo n for each
            shift. The formula for the shifts of a symbolic m gives a list with one for each row.

        Raises
        ------
        InputError
            If `at` refuses the code, or a formula is not of this derivation.

        Examples
        --------
        >>> steps, code = derive_symbolically(4), BinaryImage(15, 12)
        >>> steps.evaluate(steps.shifts((1, 0, 3, 2)), code)
        [0, 12, 3, 9]
        >>> steps.evaluate(steps.conditions((0, 3, 2, 1), l=2), code)
        [0]
        """
        values, (steps, part) = self._values(formulas, code), self._constituent_of(code)
        if others := [each.zeros for s, each in steps.constituents.items() if s and each is not part]:
            warnings.warn(
                f"these formulas are for the zeros {part.zeros} alone, and {steps.code} also has {others[0]}; "
                "is_automorphism tells whether a map keeps the whole code",
                stacklevel=2,
            )
        return values

    def _values(self, formulas: Any, code: BinaryCode) -> Any:
        steps, part = self._constituent_of(code)
        field = steps.code.field
        basis = self._basis or SymbolicBasis([self._element(i).subs(self.m, field.m) for i in range(field.m)], field.m)
        point = basis.point_of(steps.code)
        last = self._zeros.last * (1 if set(part.zeros) == {z % field.n for z in self.zeros} else part.ideal.s)
        doublings = next(t for t in range(field.m) if ((part.ideal.s << t) - last) % field.n == 0)
        scale = -pow(part.ideal.step << doublings, -1, field.n)

        def value(formula: Any) -> Any:
            if isinstance(formula, sympy.Poly) and formula.gens == basis.symbols:
                return int(values_of(formula.set_modulus(2), field, point))
            if isinstance(formula, sympy.MatrixBase | list | tuple):
                return [value(each) for each in (formula.tolist() if hasattr(formula, "tolist") else formula)]
            if not isinstance(formula, sympy.Expr):
                raise InputError(f"{formula!r} is not a condition or a shift of this derivation")
            if formula is sympy.oo:
                return None
            if formula.has(*basis.symbols) and formula.is_polynomial(*basis.symbols):  # A shift has only logarithms.
                return value(sympy.Poly(formula, *basis.symbols))
            of_entry = sympy.expand_mul(-self._zeros.divisor * with_plain_symbols(formula), deep=False)
            exponent = basis.exponent_at(of_entry, field, point)
            return None if exponent is None else exponent * scale % field.n

        if self._basis is None and isinstance(formulas, sympy.Expr) and not formulas.is_Matrix:
            formulas = [formulas.subs({I: row, self.m: field.m}) for row in range(field.m)]
        return value(formulas)

    def conditions(self, sigma: Any, l: int = 0) -> list[Any]:
        """Return the equations under which σ and l extend to an automorphism [i, j] ↦ [σ(i), 2^l·j + a_i].

        They say that σ takes the cross-ratios of the basis to their 2^l-th powers. Factors that vanish for no basis
        are dropped. In one symbol, that leaves a single product of irreducible polynomials of degree m. In several,
        the factors dropped are the sums of basis elements, and what is left may still have no root in GF(2^m).
        For a code with further constituents, the equations are necessary, but the shifts of all must also agree.

        Parameters
        ----------
        sigma : sequence of int, Permutation, str or function
            The images of the rows 0 to m − 1, cycles such as "(1,2)(3,4)", which count from 1, "reversal", or a
            function or formula of i. A symbolic m takes the identity and the reversal, with l = 0.
        l : int, default 0
            The number of squarings, modulo m.

        Returns
        -------
        list of sympy.Poly
            Polynomials over GF(2) in `symbols` that must all vanish. The list is empty if the pair always extends,
            and is the constant 1 if it is seen never to.

        Raises
        ------
        InputError
            If sigma is no permutation of the rows, or the zeros are not a primitive one and its next squares.
        LimitError
            If an equation in several symbols has a degree above 34, or over 1000 terms. For the paper's zeros and a
            general basis, l or m − l may be up to 4. Also if m is a symbol, and the equations are not identities.

        Examples
        --------
        >>> derive_symbolically(4).conditions((1, 0, 3, 2))
        []
        >>> derive_symbolically(4, "polynomial").conditions((0, 3, 2, 1), l=2)
        [Poly(alpha**8 + alpha**7 + alpha**5 + alpha**4 + alpha**3 + alpha + 1, alpha, modulus=2)]
        """
        sigma, l = self._pair(sigma, l)
        if self._basis is not None:
            return conditions.conditions(self._basis, self._zeros, sigma, l)
        if not self._holds_for_every_m(sigma):
            raise LimitError(f"σ(i) = {sigma(I)} is not confirmed for every m; conditions need m to be a number")
        return []

    def field_polynomials(self, sigma: Any, l: int = 0) -> list[int]:
        """Return the primitive polynomials of degree m whose root α satisfies the conditions for σ and l.

        Parameters
        ----------
        sigma, l
            As for `conditions`.

        Returns
        -------
        list of int
            The polynomials in rising order, as `BinaryImage` takes them: bit t is the coefficient of x^t.

        Raises
        ------
        InputError
            If m is a symbol, or the basis has several symbols.

        Examples
        --------
        >>> [hex(poly) for poly in derive_symbolically(6, "polynomial").field_polynomials((0, 4, 2, 3, 1, 5), l=3)]
        ['0x67', '0x73']
        """
        if (basis := self._basis) is None or len(basis.symbols) > 1:
            raise InputError("field polynomials need a number m, and a basis in one symbol, such as 'polynomial'")
        roots = conditions.solutions(basis, self._zeros, *self._pair(sigma, l))
        primitive = [root for root in roots if math.gcd(basis.field.log[root], basis.field.n) == 1]
        return sorted(conditions.minimal_polynomial(basis, root) for root in primitive)

    def shifts(self, sigma: Any, l: int = 0) -> Any:
        """Return the shifts a_i with which σ and l keep the checks of these zeros, wherever their conditions hold.

        Parameters
        ----------
        sigma, l
            As for `conditions`.

        Returns
        -------
        list of sympy.Expr, or sympy.Expr
            A formula modulo n for each row, in the notation of `b`, with a_0 = 0. Any number may be added to all
            of them. For a symbolic m it is one formula in i.

        Raises
        ------
        InputError
            If `conditions` refuses sigma or the zeros.

        Examples
        --------
        >>> import sympy
        >>> derive_symbolically(sympy.Symbol("m"), "polynomial").shifts("reversal")
        3*i/2
        """
        (sigma, l), rank = self._pair(sigma, l), self._zeros.rank

        def shift(row: Any, place: int) -> Any:
            rows = [*range(rank), row if place == rank else rank]
            elements = [self._element(each) for each in rows]
            images = [self._element(sigma(each) if self._basis is None else sigma[each]) for each in rows]
            return conditions.shift(self._zeros, place, elements, images, l)

        if self._basis is not None:
            return [shift(row, min(row, rank)) if rank < self.m else sympy.S.Zero for row in range(self.m)]
        self.conditions(sigma)
        later, first = shift(I, rank), [shift(row, row) for row in range(rank)]
        others = [(a, sympy.Eq(I, row)) for row, a in enumerate(first) if a != later.subs(I, row)]
        return sympy.Piecewise(*others, (later, True))

    def symmetries(self, l: int = 0) -> list[Any]:
        """Return the row permutations σ that need no condition, and so always keep the checks of these zeros.

        Parameters
        ----------
        l : int, default 0
            The number of squarings, modulo m.

        Returns
        -------
        list of tuple of int, or list of sympy.Lambda
            The images of the rows under each σ. For a symbolic m, only the identity and the reversal are tried.

        Raises
        ------
        InputError
            If `conditions` refuses the zeros.
        LimitError
            Past m = 8 for one zero or for four, and past m = 10 for three. The paper's zeros have no limit.

        Examples
        --------
        >>> derive_symbolically(5, "polynomial").symmetries()
        [(0, 1, 2, 3, 4), (1, 0, 2, 4, 3), (3, 4, 2, 0, 1), (4, 3, 2, 1, 0)]
        """
        identity, l = self._pair(I, l)
        if self._basis is not None:
            return conditions.symmetries(self._basis, self._zeros, l)
        return list(filter(self._holds_for_every_m, [identity, self._pair("reversal", l)[0]]))

    def to_latex(self, sigma: Any = None, l: int = 0) -> str:
        """Return the steps as LaTeX that needs no package, and fits the text of an A4 article.

        Parameters
        ----------
        sigma, l : optional
            As for `conditions`. If sigma is given, its conditions and shifts are written instead of the steps.

        Returns
        -------
        str
            Paragraphs for the body of a document.

        Examples
        --------
        >>> "$a_{1} = \\\\frac{3}{2}$" in derive_symbolically(4, "polynomial").to_latex("reversal")
        True
        """
        if sigma is None:
            return "\n".join(as_latex(self.blocks())) + "\n"
        sigma, l = self._pair(sigma, l)
        return "\n".join(as_latex(display.pair(sigma, l, self.conditions(sigma, l), self.shifts(sigma, l)))) + "\n"

    def blocks(self, most: int | None = None) -> Iterator[Block]:
        """Yield the steps as paragraphs, with only the first `most` constants and symmetries."""
        zeros = self._zeros
        yield from display.checks(self.m, self.basis if self._formula is None else self._formula, zeros)
        if zeros.has_M:
            factors = cancelled_entry()
            columns = [GAMMA[I], GAMMA[J]] if self._formula is None else [self._formula, self._formula.subs(I, J)]
            yield from display.cancellation(self._entry(factors, columns), self._constant(factors, columns))
        yield from display.constants(self.b, zeros, most)
        try:
            found = self.symmetries()
        except InputError:  # These zeros have no conditions, or too many symmetries to list.
            return
        yield from display.symmetries(found, self.shifts, most)

    def _latex(self, printer: Any) -> str:
        return self.to_latex()

    def _element(self, row: Any) -> Any:
        return self._formula.subs(I, row) if self._basis is None else self._basis.elements[row]

    def _entry(self, factors: Factors, columns: Sequence[Any]) -> Any:
        product = sympy.Mul(*(modulo_2(factor.as_expr(*columns)) ** power for factor, power in factors.items()))
        return sympy.root(sympy.powsimp(product), 2**self._zeros.top)

    def _constant(self, factors: Factors, columns: Sequence[Any]) -> Any:
        total = sympy.Add(*(power * logarithm(modulo_2(factor.as_expr(*columns))) for factor, power in factors.items()))
        return -total / self._zeros.divisor

    def _matrix(self, write: Any, zero: Any, one: Any) -> Any:
        """Put the basis into the general entries, each of which `write` turns into a formula."""
        has_M, rank = self._zeros.has_M, self._zeros.rank

        def entry(i: Any, j: Any) -> Any:
            if has_M:
                return zero if i == j else write(cancelled_entry(), [self._element(i), self._element(j)])
            if j in range(rank):
                return one if i == j else zero
            return write(echelon_column(self._zeros.squarings)[i], [*map(self._element, [*range(rank), j])])

        rows = self.m if has_M else rank
        if self._basis is not None:
            return sympy.ImmutableMatrix([[entry(i, j) for j in range(self.m)] for i in range(rows)])
        if has_M:
            cases = [(zero, sympy.Eq(I, J)), (entry(I, J), True)]
        else:
            cases = [(one, sympy.Eq(I, J)), (zero, rank > J), *((entry(i, J), sympy.Eq(I, i)) for i in range(rank))]
        return sympy.FunctionMatrix(rows, self.m, sympy.Lambda((I, J), sympy.Piecewise(*cases)))

    def _pair(self, sigma: Any, l: int) -> tuple[Any, int]:
        """Check σ and l. σ becomes a tuple, or a `Lambda` for a symbolic m."""
        conditions.require_conditions(self._zeros)
        l, reversal = whole_number("l", l), self.m - 1 - I
        if isinstance(sigma, str) and sigma == "reversal":
            sigma = reversal
        if isinstance(sigma, sympy.Expr) and not isinstance(sigma, sympy.Lambda) and not sigma.is_Matrix:
            sigma = sympy.Lambda(I, in_i(sigma))
        is_function = callable(sigma) and not isinstance(sigma, Permutation) and not hasattr(sigma, "array_form")
        if self._basis is None:
            if l or not is_function or sigma(I) not in (I, reversal):
                raise LimitError("a symbolic m takes l = 0, and the identity or 'reversal'; else make m a number")
            return sympy.Lambda(I, sigma(I)), 0
        if is_function:
            sigma = [whole_number("the image of a row", sigma(row)) for row in range(self.m)]
        images = tuple(Permutation(fitted_to(sigma, self.m)))
        if len(images) != self.m:
            raise InputError(f"sigma must permute the {self.m} rows, not {len(images)}")
        return images, l % self.m

    def _holds_for_every_m(self, sigma: Any) -> bool:
        rows = [*range(self._zeros.rank + 1), J]
        elements, images = [self._element(row) for row in rows], [self._element(sigma(row)) for row in rows]
        return conditions.holds_identically(self._zeros, elements, images)

    def _constituent_of(self, code: BinaryCode) -> tuple[Derivation, Constituent]:
        steps = derive(code)
        image = steps.code
        if self._basis is not None and image.m != self.m:
            raise InputError(f"the derivation is for m = {self.m}, but {image} has m = {image.m}")
        zeros = {zero % image.n for zero in self.zeros}
        if self.zeros == (1, 2) and image.family is not None:
            zeros = {zero * image.family.step % image.n for zero in zeros}
        if self._basis is None and math.gcd(self._zeros.s, image.n) > 1:
            raise InputError(f"a symbolic m assumes that α^{self._zeros.s} is primitive; derive it for m = {image.m}")
        part = next((part for part in steps.constituents.values() if set(part.zeros) == zeros), None)
        if part is None or len(zeros) < len(self.zeros):
            found = ", ".join(str(part.zeros) for part in list(steps.constituents.values())[:6])
            raise InputError(f"the derivation is for the zeros {self.zeros}, but {image} has the constituents {found}")
        return steps, part


def derive_symbolically(m: Any, basis: Any = "general", *, zeros: Iterable[int] = (1, 2)) -> SymbolicDerivation:
    """Derive the constants b_ij as formulas in the basis, by the elimination that `derive` does with numbers.

    Parameters
    ----------
    m : int or sympy.Symbol
        The degree of the field GF(2^m), from 3 to 16. With a symbol, the entries are formulas in i and j.
    basis : str, list of sympy.Expr or function, default "general"
        "general" has a symbol γ_i for each element, and "polynomial" is 1, α, …, α^(m−1) with α as a symbol. Your own
        basis is a list of m quotients of polynomials in any symbols, or a function or formula that gives element i.
        A symbol named alpha is taken as the base of the logarithms.
    zeros : list of int, default (1, 2)
        The zeros of one constituent, as exponents of α from one cyclotomic coset. The exponent 0 may be among them:
        its checks say that each row is even, and so need no symbol and no condition.

    Returns
    -------
    SymbolicDerivation
        The formulas, and the conditions under which a permutation of the rows extends to an automorphism.

    Raises
    ------
    InputError
        If the expressions are no basis, or the zeros lie in several cosets.
    LimitError
        If m is out of range, or the constituent has more than 4 rows, or rows that lie more than 4 squarings apart.
        A zero in a subfield of degree d has m/d rows, which lie d squarings apart.

    Examples
    --------
    >>> derive_symbolically(4).M[0, 1]
    sqrt(gamma_0*gamma_1*(gamma_0 + gamma_1))
    >>> import sympy
    >>> s, t = sympy.symbols("s t")
    >>> derive_symbolically(4, [1, s, t, s * t]).conditions((0, 2, 1, 3))
    [Poly(1, s, t, modulus=2)]
    >>> derive_symbolically(4, "polynomial", zeros=(1, 2, 4)).at(BinaryImage(15, 10))[0]
    [0, None, None, 2]
    """
    return SymbolicDerivation(m, basis, zeros=zeros)
