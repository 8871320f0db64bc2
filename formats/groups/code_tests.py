"""Lines of GAP and Magma that define a code or a system, and test the generators of the group G against it."""

import textwrap
from collections.abc import Iterator

from ...algebra.codes.code import BinaryCode
from ...algebra.codes.system import CodeOrSystem, CodeSystem


def _gap_lines(kept: CodeOrSystem) -> Iterator[str]:
    for number, code in _numbered(kept):
        h = f"H{number}"
        yield f"# The parity checks. With GUAVA, the code is CheckMatCode({h}, GF(2))."
        yield f"{h} := ImmutableMatrix(GF(2), List(["
        yield from _check_strings(code)
        yield '], row -> List(row, bit -> Position("01", bit) - 1) * Z(2)));;'
        test = f"RankMat({h}) =\n    RankMat(Concatenation({h}, List({h}, row -> Permuted(row, g))))"
        yield from _gap_test(test, f"the code with the checks {h}")
    if isinstance(kept, CodeSystem):
        if kept.colours:
            yield _wrapped(f"colours := {kept.colour_numbers.tolist()};;")
            yield from _gap_test("Permuted(colours, g) = colours", "the colours")
        for name, blocks in _block_lists(kept):
            yield _wrapped(f"{name} := Set({blocks});;")
            yield from _gap_test(f"OnSetsSets({name}, g) = {name}", f"the blocks {name}")


def _gap_test(test: str, kept: str) -> Iterator[str]:
    yield f"if ForAll(GeneratorsOfGroup(G), g -> {test}) then"
    yield f'  Print("Every generator of G is an automorphism of {kept}.\\n");'
    yield "else"
    yield f'  Error("a generator of G is not an automorphism of {kept}");'
    yield "fi;"


def _magma_lines(kept: CodeOrSystem) -> Iterator[str]:
    for number, code in _numbered(kept):
        h, c = f"H{number}", f"C{number}"
        yield "// The parity checks, and the code."
        yield f"{h} := Matrix(GF(2), [[StringToInteger(row[i]) : i in [1..{code.length}]] : row in ["
        yield from _check_strings(code)
        yield "]]);"
        yield f"{c} := Dual(LinearCode({h}));"
        yield from _magma_test(f"{c}^g eq {c}", c)
    if isinstance(kept, CodeSystem):
        if kept.colours:
            yield _wrapped(f"colours := {kept.colour_numbers.tolist()};")
            yield from _magma_test("[colours[p^g] : p in [1..#colours]] eq colours", "the colours")
        for name, blocks in _block_lists(kept):
            yield _wrapped(f"{name} := {{Seqset(block) : block in {blocks}}};")
            yield from _magma_test("{{p^g : p in block} : block in " + f"{name}}} eq {name}", f"the blocks {name}")


def _magma_test(test: str, kept: str) -> Iterator[str]:
    yield f"assert forall{{g : g in Generators(G) | {test}}};"
    yield f'print "Every generator of G is an automorphism of {kept}.";'


def _numbered(kept: CodeOrSystem) -> list[tuple[int | str, BinaryCode]]:
    return list(enumerate(kept.codes, start=1)) if isinstance(kept, CodeSystem) else [("", kept)]


def _block_lists(system: CodeSystem) -> Iterator[tuple[str, list[list[int]]]]:
    for number, blocks in enumerate(system.block_lists, start=1):
        yield f"B{number}", [[position + 1 for position in block] for block in blocks]


def _check_strings(code: BinaryCode) -> Iterator[str]:
    """Write the checks as strings of bits. A code without checks gets a zero row, as a matrix needs one."""
    rows = [(row + ord("0")).tobytes().decode() for row in code.parity_check_matrix] or ["0" * code.length]
    return (f'  "{row}"{"," if count < len(rows) else ""}' for count, row in enumerate(rows, start=1))


def _wrapped(statement: str) -> str:
    return textwrap.fill(statement, 100, subsequent_indent="    ")


CODE_TESTS = {"gap": _gap_lines, "magma": _magma_lines}
