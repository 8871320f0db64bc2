"""The projective search: the images of three rows and l fix a candidate, so m! never enters."""

from itertools import permutations

from ...algebra.bits import Array
from ...algebra.groups.affine import CompactPermutation


def projective_search(constants: Array) -> list[CompactPermutation]:
    """Return the (σ, a, l) with a₁ = 0 that leave M invariant. The diagonal of b is ignored."""
    b, m = constants.tolist(), len(constants)
    n, found = (1 << m) - 1, []

    def rows_by_cross_ratio(p: int, q: int, r: int) -> dict[int, int]:
        # The constant of each row of b cancels, leaving the logarithm of a cross-ratio.
        return {(b[p][i] - b[q][i] - b[p][r] + b[q][r]) % n: i for i in range(m) if i not in (p, q, r)}

    source = rows_by_cross_ratio(0, 1, 2)
    conjugates = [[(ratio << l) % n for ratio in source] for l in range(m)]
    for triple in permutations(range(m), 3):
        target = rows_by_cross_ratio(*triple)
        for l, ratios in enumerate(conjugates):
            if len(ratios) == m - 3 and all(ratio in target for ratio in ratios):
                sigma = [*triple, *(target[ratio] for ratio in ratios)]
                found.append(CompactPermutation(sigma, _shifts(b, sigma, l), l))
    return found


def _shifts(b: list[list[int]], sigma: list[int], l: int) -> list[int]:
    """Solve for a with a₁ = 0: the second row of M ties a₃ to a₁, and the first ties the rest to a₃."""

    def gap(i: int, j: int) -> int:
        return (b[i][j] << l) - b[sigma[i]][sigma[j]]

    delta = gap(0, 2) + gap(1, 0) - gap(1, 2)
    return [0, *(delta - gap(0, j) for j in range(1, len(b)))]
