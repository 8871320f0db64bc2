"""Compiled successive cancellation. Each lane holds one path: a word under one permutation.

A node of the decoding tree with s bits keeps its LLRs in the rows s to 2s − 1 of `beliefs`. Its decided bits stand
as ±1 in the rows of `signs` from its `start` on.
"""

from typing import Any

import numpy as np

from ...algebra.bits import Array
from ...runtime.compilation import inner_kernel, kernel, plain_loops
from ...runtime.lanes import LANES, below, greater, lesser, load, magnitude, multiply_add, splat, store, where
from .check_rule_kernels import exact_rule, min_sum_rule

EXACT, MIN_SUM, CANCEL, JOIN = range(4)
"""The steps at a node that is split: to its first half by either rule, to its second half, and back."""
FROZEN, FREE, REPETITION, PARITY = range(4, 8)
"""The nodes that are decided at once."""


@kernel
def cancel_paths(
    llr: Array, sources: Array, steps: Array, beliefs: Array, signs: Array, totals: Array, least: Array, ones: Array
) -> None:
    """Decode each word under each row of `sources`. Put its cheapest codeword into `ones`, and the cost into `least`.

    A path that had to guess, in a word with erasures, counts only if it contradicts no received bit.
    """
    plain_loops()
    length, paths = llr.shape[1], len(sources)
    channel, zero = beliefs[length:], splat(0.0)
    for first in range(0, len(llr) * paths, LANES):
        used = min(LANES, len(llr) * paths - first)
        for lane in range(used):
            word, source = llr[(first + lane) // paths], sources[(first + lane) % paths]
            _fill_lane(channel, lane, word, source)
        guessed = _walk(steps, beliefs, signs)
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
                for p in range(length):
                    ones[index, sources[path, p]] = signs[p, lane] < 0


@inner_kernel
def _fill_lane(channel: Array, lane: int, word: Array, source: Array) -> None:
    for p in range(len(source)):
        channel[p, lane] = word[source[p]]


@inner_kernel
def _walk(steps: Array, beliefs: Array, signs: Array) -> int:
    """Take the steps, and return the lanes in which a bit was decided on an LLR of 0."""
    zero, one = splat(0.0), splat(1.0)
    weakest = one
    for index in range(len(steps)):
        step, size, start = steps[index, 0], steps[index, 1], steps[index, 2]
        half = size >> 1
        if step == EXACT:
            exact_rule(beliefs, half)
        elif step == MIN_SUM:
            min_sum_rule(beliefs, half)
        elif step == CANCEL:
            for p in range(half):
                first, second = load(beliefs, size + p), load(beliefs, size + half + p)
                store(beliefs, half + p, multiply_add(load(signs, start + p), first, second))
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
                store(beliefs, row, load(beliefs, half + row) + load(beliefs, 2 * half + row))
            weakest = lesser(weakest, magnitude(load(beliefs, 1)))
            for p in range(size):
                store(signs, start + p, _sign(load(beliefs, 1)))
        elif step == FREE:
            for p in range(size):
                weakest = lesser(weakest, magnitude(load(beliefs, size + p)))
                store(signs, start + p, _sign(load(beliefs, size + p)))
        else:
            weakest = lesser(weakest, _decide_parity(beliefs, signs, size, start))
    return ~below(zero, weakest)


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


@inner_kernel
def _sign(belief: Any) -> Any:
    return where(below(belief, splat(0.0)), splat(-1.0), splat(1.0))
