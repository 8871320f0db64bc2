"""The symbols and logarithms in which the derivation is written, and how its formulas are printed."""

import re
from typing import Any

import sympy

from ...runtime.printing.blocks import Text, maths

ALPHA, I, J = sympy.symbols("alpha i j")
GAMMA = sympy.IndexedBase("gamma")


class log(sympy.Function):  # type: ignore[misc]
    """The logarithm of a field element to the base α, modulo n."""

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        # Between \left and \right, as sympy would put it, a long argument could not break.
        written = rf"\log({printer.doprint(self.args[0])})"
        return written if exp is None else f"{written}^{{{exp}}}"


Z = sympy.Function("Z")
"""Zech's logarithm: α^Z(k) = 1 + α^k."""


def in_i(expression: Any) -> Any:
    """Take any symbol named i, whatever sympy assumes of it, as the number of the row."""
    return expression.xreplace({symbol: I for symbol in expression.free_symbols if str(symbol) == "i"})


def modulo_2(expression: Any) -> Any:
    """Drop the terms of a sum that have even coefficients."""
    return sympy.Add(*(term for term, count in expression.as_coefficients_dict().items() if count % 2))


def logarithm(element: Any) -> Any:
    """Write the logarithm of a field element as a sum, with Zech's logarithm for a sum of two powers of α."""
    if element == 1:
        return sympy.S.Zero
    if element == ALPHA:
        return sympy.S.One
    if element.is_Pow:
        return element.exp * logarithm(element.base)
    if element.is_Mul:
        return sympy.Add(*map(logarithm, element.args))
    if element.is_Add and len(element.args) == 2:
        high, low = map(logarithm, element.args)
        if not (high.has(log, Z) or low.has(log, Z)):
            if (high - low).could_extract_minus_sign():
                high, low = low, high
            return low + Z(high - low)
    return log(element)


def written(expression: Any) -> Text:
    """Write a formula. A common denominator goes in front of a sum, so that a line can break within the sum."""
    content, rest = expression.as_content_primitive()
    if rest.is_Add and content.q > 1:
        if rest.could_extract_minus_sign():
            content, rest = -content, -rest
        inner = written(rest)
        return maths(f"{content}·({inner.plain})", f"{sympy.latex(content)}({inner.latex.strip('$')})")
    plain = re.sub(r"\bgamma(?:_(\d+)|\[(\w+)\])", r"γ_\1\2", sympy.sstr(expression))
    plain = re.sub(r"\bsqrt\(", "√(", re.sub(r"\balpha\b", "α", plain))
    return maths(plain.replace("**", "^").replace("*", "·"), sympy.latex(expression))
