"""The paper's search: every σ, l and a₂, with the other shifts solved for."""

from itertools import islice, permutations

import numpy as np

from ...algebra.bits import Array
from ...algebra.groups.affine import CompactPermutation
from ...runtime.errors import LimitError

MAX_M = 9
"""The largest m for the paper's search. The next has over twenty times as many candidates."""
_SIGMAS_AT_ONCE = 720
"""The row permutations that are tried at a time. More take more memory, and fewer take more calls of numpy."""


def require_reach(m: int) -> None:
    """Refuse a field for which m!·m·n candidates are too many."""
    if m > MAX_M:
        raise LimitError(
            f"the paper's search tries all m! row orders and stops at m = {MAX_M}, not {m}; "
            "the method 'projective' finds the same group up to m = 16"
        )


def paper_search(b: Array) -> list[CompactPermutation]:
    """Return the (σ, a, l) with a₁ = 0 that leave M invariant. The diagonal of b is ignored."""
    m = len(b)
    require_reach(m)
    n, found = (1 << m) - 1, []
    a_2 = np.arange(n, dtype=np.int16)
    orders = permutations(range(m))
    while len(sigmas := np.array(list(islice(orders, _SIGMAS_AT_ONCE)))):
        target = b[sigmas[:, :, None], sigmas[:, None, :]]
        for l in range(m):
            # M is invariant when gap[i, j] + a_j does not depend on j ≠ i.
            gap = (((b << l) - target) % n).astype(np.int16)
            # Steps 2 and 3: the first row of M fixes a_j − a₂ for j > 2.
            beyond_a_2 = gap[:, 0, 1:2] - gap[:, 0]
            # Step 5 on two entries of the second row, for every a₂; then on all of M, for what is left.
            mismatch = (gap[:, 1, 0] - gap[:, 1, 2] - beyond_a_2[:, 2]) % n
            index, shift = np.nonzero(mismatch[:, None] == a_2)
            a = beyond_a_2[index] + shift[:, None]
            a[:, 0] = 0
            delta = ((gap[index] + a[:, None, :]) % n)[:, ~np.eye(m, dtype=bool)].reshape(-1, m, m - 1)
            invariant = (delta == delta[:, :, :1]).all(axis=(1, 2))
            found += [
                CompactPermutation(sigma, shifts, l)
                for sigma, shifts in zip(sigmas[index[invariant]], a[invariant], strict=True)
            ]
    return found
