"""The steps of a derivation, as text, LaTeX or JSON."""

import json
from collections.abc import Iterator

from ..algebra.derivation import Constituent, Derivation
from ..algebra.rings.notation import theta_name
from ..algebra.rings.polynomials import polynomial_text
from ..runtime.errors import InputError


def derivation_lines(derivation: Derivation, format: str) -> Iterator[str]:
    """Write the derivation in the named format: as in the paper for its zeros, and else coset by coset."""
    writers = {"text": _text_lines, "latex": _latex_lines, "json": _json_lines}
    if format not in writers:
        raise InputError(f"unknown format {format!r}; use one of {', '.join(writers)}")
    return writers[format](derivation)


def _text_lines(derivation: Derivation) -> Iterator[str]:
    code = derivation.code
    yield f"{code} over GF(2^{code.m}), p(x) = {polynomial_text(code.poly, latex=False)}"
    yield f"zeros α^{list(code.zeros)}, basis α^{list(code.basis)}"
    yield f"\n1. The idempotents of F2[x]/(x^{code.n} − 1)"
    if code.family is None:
        yield from _coset_text_lines(derivation)
        return
    yield f"θ  = {derivation.theta}"
    yield f"θ₁ = 1 + x + … + x^{code.n - 1}"
    yield "\n2. The u vectors"
    yield from (f"u({number}) = {list(u)}" for number, u in enumerate(derivation.u, start=1))
    yield f"\n3. The polynomial parity-check matrix\n{derivation.checks}"
    if derivation.has_M:
        yield f"\n4. M: row i is x^u(2)_i·(first θ-row) + x^u(1)_i·(second θ-row)\n{derivation.M}"
        yield "\n5. b_ij, each row up to a constant"
        yield from _constant_lines(derivation.b, code.n)


def _coset_text_lines(derivation: Derivation) -> Iterator[str]:
    parts = {theta_name(part.label, latex=False): part for part in derivation.constituents.values()}
    yield from (f"{name} = {part.theta}" for name, part in parts.items())
    yield "\n2. The u vectors"
    for name, part in parts.items():
        entry = f"{name}·x^u" if part.ideal.step == part.ideal.s else f"Σ Tr(α^({part.ideal.s}j − u))·x^j"
        yield from (f"zero α^{zero}: u = {list(u)}, for the entries {entry}" for zero, u in _u_vectors(part))
    yield "\n3. The polynomial checks, whose cyclic shifts span the dual code"
    yield from (f"{part.checks}\n" for part in parts.values())
    yield "4. Each constituent, eliminated"
    yield from (f"{part.eliminated}\n" for part in parts.values())
    yield "5. Their constants b_ij"
    for name, part in parts.items():
        if part.ideal.s:
            yield f"{name}, {_logarithms(part)}"
            yield from (f"  {line}" for line in _constant_lines(part.b, derivation.code.n))


def _u_vectors(part: Constituent) -> list[tuple[int, tuple[int, ...]]]:
    return list(zip(part.zeros, part.u, strict=False))  # The zero 1 has none.


def _logarithms(part: Constituent) -> str:
    if part.ideal.step == part.ideal.s:
        return "as powers of x"
    return f"as powers of 1/α in the value at α^{-part.ideal.s}"


def _constant_lines(constants: list[list[int | None]], n: int) -> Iterator[str]:
    for row in constants:
        yield "  ".join(("-" if b is None else str(b)).rjust(len(str(n))) for b in row)


def _latex_lines(derivation: Derivation) -> Iterator[str]:
    yield from derivation.to_latex().splitlines()


def _json_lines(derivation: Derivation) -> Iterator[str]:
    facts: dict[str, object] = {
        "code": derivation.code.parameters,
        "theta": derivation.theta.exponents,
        "u": derivation.u,
    }
    if derivation.code.family is None:
        facts["constituents"] = [
            {
                "coset": s,
                "zeros": part.zeros,
                "theta": part.theta.exponents,
                "step": part.ideal.step,
                "u": part.u,
                "b": part.b,
            }
            for s, part in derivation.constituents.items()
        ]
    else:
        facts["checks"] = derivation.checks.exponents
    facts["b"] = derivation.b if derivation.has_M else None
    yield json.dumps(facts)
