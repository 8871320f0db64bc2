"""Ring elements, polynomial matrices and permutations go into sympy, and come back."""

import pytest
import sympy
from sympy import combinatorics

import rsaut

import twins

X, THETA = sympy.symbols("x theta")
RING = rsaut.CyclicRing(7)


@pytest.mark.parametrize("code", [twins.image(4), twins.image(4, poly=0x19), twins.image(4, 6, root_step=7)], ids=str)
def test_the_parts_of_a_derivation_come_back_whatever_its_alpha(code):
    steps = rsaut.derive(code)
    ring = steps.theta.ring
    assert ring(sympy.sympify(steps.theta)) == ring(sympy.latex(steps.theta)) == steps.theta
    assert sympy.Matrix([steps.theta])[0] == steps.theta.to_sympy().as_expr()
    for matrix in (steps.checks, *(part.eliminated for part in steps.constituents.values())):
        for form in (matrix.to_sympy(), sympy.Matrix(matrix), sympy.sympify(matrix)):
            assert rsaut.PolynomialMatrix(form, ring) == matrix
        assert sympy.latex(matrix) == matrix.to_latex()
    assert sympy.latex(steps) == steps.to_latex()


def test_what_sympy_computes_with_the_idempotents_is_read_as_the_ring_computes_it():
    matrix = rsaut.derive(twins.image(3)).checks
    theirs = matrix.to_sympy()
    transposed = rsaut.PolynomialMatrix(zip(*matrix, strict=True))
    assert rsaut.PolynomialMatrix(theirs * theirs.T, RING) == matrix @ transposed
    assert RING(THETA**2 / X + 3) == RING.idempotents()[1] * RING.x**6 + 1
    for value in (1 / THETA, THETA / 2, THETA * X + sympy.Symbol("y"), sympy.Symbol("theta_(2)")):
        with pytest.raises(rsaut.InputError):
            RING(value)


def test_mixed_arithmetic_stays_in_the_ring():
    x, matrix = RING.x, rsaut.PolynomialMatrix([[RING.x**6]])
    assert (X**6 * x).bits == (x * sympy.Poly(X**6)).bits == 1
    assert X * matrix == sympy.Matrix([[X]]) @ matrix == rsaut.PolynomialMatrix([[1]], RING)


def test_permutations_come_back():
    plain, compact = rsaut.Permutation([*range(1, 30), 0, 30]), rsaut.CompactPermutation((1, 0, 2), (0, 1, 5), 1)
    for permutation in (plain, compact):
        assert sympy.sympify(permutation) == combinatorics.Permutation(list(permutation))
        assert rsaut.Permutation(sympy.sympify(permutation)) == rsaut.Permutation(sympy.Matrix(permutation))
        assert rsaut.Permutation(sympy.Matrix(permutation)) == permutation
    assert rsaut.Permutation(sympy.latex(plain), 31) == plain
    assert sympy.latex(compact) == r"\sigma = (1,2),\quad a = (0, 1, 5),\quad l = 1"
