"""Compiled successive cancellation. Each lane holds one path: a word under one permutation.

A node of the decoding tree with s bits keeps its beliefs in the rows s to 2s − 1 of `beliefs`. Its decided bits stand
as ±1 in the rows of `signs` from its `start` on.
"""

from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import inner_kernel, kernel
from ...runtime.lanes import LANES, below, greater, lesser, load, magnitude, splat, store, times_sign, where
from .rules_kernels import exact_check, min_sum_check, odds_check, odds_of, odds_sum

CHECK, CANCEL, JOIN = range(3)
"""The steps at a node that is split: to its first half, to its second half, and back."""
FROZEN, FREE, REPETITION, PARITY = range(3, 7)
"""The nodes that are decided at once."""
_EXACT, _MIN_SUM, _ODDS = range(3)
_WEAKEST_DECIDED, _STRONGEST_OPPOSED = 1e-4, 1e-28
"""Odds are trusted unless a bit is decided on an LLR below the first, or odds below the second meet the other sign."""


@kernel
def cancel_paths(
    llr: Array, sources: Array, steps: Array, min_sum: bool, rows: tuple[Array, ...], least: Array, ones: Array
) -> None:
    """Decode each word under each row of `sources`. Put its cheapest codeword into `ones`, and the cost into `least`.

    A path that had to guess, in a word with erasures, counts only if it contradicts no received bit.
    """
    beliefs, signs, odds, spare, totals = rows
    length, paths = llr.shape[1], len(sources)
    channel, zero = beliefs[length:], splat(0.0)
    for first in range(0, len(llr) * paths, LANES):
        used = min(LANES, len(llr) * paths - first)
        for lane in range(used):
            index, path = divmod(first + lane, paths)
            _fill_lane(channel, lane, llr[index], sources[path])
        if min_sum:
            guessed = _walk(steps, beliefs, signs, _MIN_SUM)
        else:
            guessed = _walk_exactly(steps, beliefs, signs, odds, spare, (1 << used) - 1)
        cost, weakest = zero, splat(1.0)
        for p in range(length):
            cost = cost - lesser(load(channel, p) * load(signs, p), zero)
            weakest = lesser(weakest, magnitude(load(channel, p)))
        failed = guessed & ~below(zero, weakest) & below(zero, cost)
        store(totals, 0, where(failed, splat(np.inf), cost))
        for lane in range(used):
            index, path = divmod(first + lane, paths)
            if totals[0, lane] < least[index]:
                least[index] = totals[0, lane]
                word, source = ones[index], sources[path]
                for p in range(length):
                    word[source[p]] = signs[p, lane] < 0


@inner_kernel
def _fill_lane(channel: Array, lane: int, word: Array, source: Array) -> None:
    for p in range(len(source)):
        channel[np.uint64(p), np.uint64(lane)] = word[source[np.uint64(p)]]


@inner_kernel
def _walk_exactly(steps: Array, beliefs: Array, signs: Array, odds: Array, spare: Array, used: int) -> int:
    """Walk on odds, which is quicker, and again on LLRs for the lanes in which odds do not do."""
    length = len(signs)
    for row in range(length, 2 * length):
        store(odds, row, odds_of(load(beliefs, row)))
    doubtful = _walk(steps, odds, signs, _ODDS) & used
    if not doubtful:
        return 0
    guessed = _walk(steps, beliefs, spare, _EXACT)
    for p in range(length):
        store(signs, p, where(doubtful, load(spare, p), load(signs, p)))
    return guessed & doubtful


@inner_kernel
def _walk(steps: Array, beliefs: Array, signs: Array, rule: int) -> int:
    """Take the steps. Return the lanes in which a bit was decided on an LLR of 0, or odds are not to be trusted."""
    one = splat(1.0)
    weakest = opposed = one
    for index in range(len(steps)):
        step, size, start = steps[index, 0], steps[index, 1], steps[index, 2]
        half = size >> 1
        if step == CHECK:
            for p in range(half):
                store(beliefs, half + p, _check(load(beliefs, size + p), load(beliefs, size + half + p), rule))
        elif step == CANCEL:
            for p in range(half):
                early = load(signs, start + p) * load(beliefs, size + p)
                total, opposed = _sum(early, load(beliefs, size + half + p), opposed, rule)
                store(beliefs, half + p, total)
        elif step == JOIN:
            for p in range(start, start + half):
                store(signs, p, load(signs, p) * load(signs, half + p))
        elif step == FROZEN:
            for p in range(size):
                store(signs, start + p, one)
        elif step == REPETITION:
            # Adding by halves, as the tree would, rounds alike on all paths that differ by a lower triangular map.
            for row in range(size - 1, 0, -1):
                if row < half:
                    half >>= 1
                total, opposed = _sum(load(beliefs, half + row), load(beliefs, 2 * half + row), opposed, rule)
                store(beliefs, row, total)
            weakest = lesser(weakest, _strength(load(beliefs, 1), rule))
            for p in range(size):
                store(signs, start + p, times_sign(one, load(beliefs, 1)))
        elif step == FREE:
            for p in range(size):
                weakest = lesser(weakest, _strength(load(beliefs, size + p), rule))
                store(signs, start + p, times_sign(one, load(beliefs, size + p)))
        else:
            weakest = lesser(weakest, _decide_parity(beliefs, signs, size, start))
    return ~below(splat(0.0), weakest) | below(opposed, splat(_STRONGEST_OPPOSED))


@inner_kernel
def _check(left: Any, right: Any, rule: int) -> Any:
    if rule == _ODDS:
        return odds_check(left, right)
    return min_sum_check(left, right) if rule == _MIN_SUM else exact_check(left, right)


@inner_kernel
def _sum(left: Any, right: Any, opposed: Any, rule: int) -> tuple[Any, Any]:
    """Add two LLRs, and keep track of the strongest odds that were `opposed`."""
    if rule != _ODDS:
        return left + right, opposed
    total, strong = odds_sum(left, right)
    return total, lesser(opposed, strong)


@inner_kernel
def _strength(belief: Any, rule: int) -> Any:
    """Return a number that is positive if the belief's sign can be trusted."""
    return splat(1 - _WEAKEST_DECIDED) - magnitude(belief) if rule == _ODDS else magnitude(belief)


@inner_kernel
def _decide_parity(beliefs: Array, signs: Array, size: int, start: int) -> Any:
    """Take the signs, and flip the weakest if their parity is odd. Return the second smallest size."""
    least = second = splat(np.inf)
    odd = 0
    for p in range(size):
        belief = load(beliefs, size + p)
        odd ^= below(belief, splat(0.0))
        least, second = lesser(least, magnitude(belief)), lesser(second, greater(least, magnitude(belief)))
    for p in range(size):
        belief = load(beliefs, size + p)
        flipped = odd & ~below(least, magnitude(belief))
        store(signs, start + p, where(flipped ^ below(belief, splat(0.0)), splat(-1.0), splat(1.0)))
        odd ^= flipped
    return second
