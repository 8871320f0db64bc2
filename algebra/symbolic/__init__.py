"""The derivation with symbols for the basis, in sympy. Nothing else in `algebra` imports this folder."""
