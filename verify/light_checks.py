"""Light parity checks for belief propagation. Each is checked; that there are none lighter is not claimed."""

from collections.abc import Sequence

import numpy as np

from ..algebra.bits import Array, as_keys, distinct, pack, row_reduce, unpack, weights_of
from ..algebra.codes.code import BinaryCode
from ..algebra.codes.subspace import Subspace
from ..algebra.codes.weights import lightest_checks
from ..algebra.groups.permutation import Permutation
from ..algebra.words.sampling import Sample
from ..runtime.budget import Budget
from ..runtime.errors import VerificationError
from .group import VerifiedGroup

MOST_CHECKS_LISTED = 24
_STEPS = 2 * 10**8
_IMAGES = 32
_FURTHER = 7
_MOST_EDGES = 2**14


def light_checks(code: BinaryCode, group: VerifiedGroup | Sequence[Permutation]) -> Array:
    """Return checks that define the code: the lightest of all up to 24 checks, and else the lightest found.

    The candidates are the code's own checks, a sample of the dual, and their images under the group. Beside a
    basis, up to seven times as many further checks are kept that are no heavier. If that gains nothing over the
    code's own checks, those are returned as they are.
    """
    if code.redundancy <= MOST_CHECKS_LISTED:
        return lightest_checks(code)
    own, dual = code.parity_check_matrix, Subspace.of(code).dual()
    if dual.reduction_steps > _STEPS:
        return own
    sample = Sample(dual)
    sample.draw(_STEPS, Budget(np.inf, "the search for light checks"))
    drawn = np.vstack([unpack(sample.words, code.length), own[own.any(axis=1)]])
    elements = group.sample(_IMAGES, distinct=True) if isinstance(group, VerifiedGroup) else group[:_IMAGES]
    packed = [pack(element.apply(drawn)) for element in elements]
    found = np.random.default_rng(0).permutation(distinct(np.vstack([pack(drawn), *packed])))
    found = found[np.argsort(weights_of(found), kind="stable")]  # Shuffled, since sorted neighbours overlap more.
    words, weights = unpack(found, code.length), weights_of(found)
    basis = row_reduce(words.T)[1]
    if len(basis) != code.redundancy:  # The code's own checks are among the candidates, and have this rank.
        raise VerificationError(f"the search gave a check that {code} does not satisfy")
    further = np.setdiff1d(np.flatnonzero(weights <= weights[basis[-1]]), basis)[: _FURTHER * len(basis)]
    further = further[weights[basis].sum() + np.cumsum(weights[further]) <= _MOST_EDGES]
    checks = words[np.union1d(basis, further)]
    return own if np.isin(as_keys(pack(checks)), as_keys(pack(own))).all() else checks
