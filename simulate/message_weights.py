"""How many message bits the codewords of each weight have, which bounds the bit error rate."""

from collections import Counter
from fractions import Fraction

import numpy as np

from ..algebra.codes.code import BinaryCode
from ..algebra.words.orbits import orbit_labels
from ..verify.distribution import Weighing
from ..verify.group import VerifiedGroup


def message_weights(
    code: BinaryCode, *, group: VerifiedGroup | None = None, effort: float = 1, workers: int | None = None
) -> list[int]:
    """Return, for each weight, the ones at the message positions of all the codewords of that weight.

    The positions of an orbit have equally many ones, so each counts with the share of message positions in its orbit.
    Every position first gets the commonest share. The positions with another share take a count of their own.
    """
    weighing = Weighing(code, group, effort, workers)
    orbits = orbit_labels(code.length, weighing.symmetries)
    sizes = np.bincount(orbits)
    in_message = np.bincount(orbits[code.message_positions], minlength=len(sizes))
    shares = np.array(list(map(Fraction, in_message.tolist(), sizes.tolist())))[orbits]
    (usual, _), *others = Counter(shares).most_common()
    tallies = weighing.tallies([shares == share for share, _ in others] or [np.zeros(code.length, bool)])
    totals = [usual * weight * count for weight, count in enumerate(tallies[0][0])]
    for (share, _), (_, ones) in zip(others, tallies, strict=False):
        totals = [total + (share - usual) * marked for total, marked in zip(totals, ones, strict=True)]
    return list(map(int, totals))
