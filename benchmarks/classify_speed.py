"""`classify` against pynauty, and single groups against an earlier version of rsaut. Needs the `benchmark` extra.

pynauty gets the graph of the lightest classes of words that span the code, from rsaut's own compiled lister.
"""

import argparse
import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import rsaut

from timing import heading, row

SETS = ("random [12,6]", "random [20,10]", "self-dual [32,16]", "random [40,20]", "random [64,32]")
ROUNDS = 7


def generators(name: str, count: int) -> Any:
    """Return a stack of seeded generator matrices. A self-dual code is the end of a walk through 30 neighbours."""
    random, length = np.random.default_rng(0), int(name.partition("[")[2].split(",")[0])
    if name.startswith("random"):
        return random.integers(0, 2, (count, length // 2, length), np.uint8)
    stack = np.tile(np.repeat(np.eye(length // 2, dtype=np.uint8), 2, axis=1), (count, 1, 1))
    for rows in stack:
        for word in random.integers(0, 2, (30, length), np.uint8):
            word[0] ^= word.sum() % 2
            if len(odd := np.flatnonzero(rows @ word % 2)):
                rows[odd] ^= rows[odd[0]].copy()
                rows[odd[0]] = word
    return stack


def seconds(work: Callable[..., Any], *arguments: Any, **keywords: Any) -> float:
    """Return the wall time of one call."""
    start = time.perf_counter()
    work(*arguments, **keywords)
    return time.perf_counter() - start


def count_by_nauty(stack: Any) -> int:
    """Return the number of classes."""
    import pynauty

    from rsaut.algebra.bits import frozen, unpack
    from rsaut.runtime.budget import Budget
    from rsaut.search.engine.lightest import lightest_classes
    from rsaut.search.engine.reduced import ReducedCode

    length, keys = stack.shape[2], set()
    for matrix in frozen(stack.view()):
        code = ReducedCode.of_matrix(matrix, True)
        words = unpack(lightest_classes(code, 10**9, Budget.of(1, "the listing"))[0].words, length)
        ones, ends = words.nonzero()[1].tolist(), [0, *np.cumsum(words.sum(axis=1)).tolist()]
        edges = {length + word: ones[ends[word] : ends[word + 1]] for word in range(len(words))}
        graph = pynauty.Graph(length + len(words), adjacency_dict=edges, vertex_coloring=[set(range(length))])
        keys.add((code.dimension, pynauty.certificate(graph)))
    return len(keys)


def against_nauty(name: str) -> None:
    """Print the mean times of a code, and their ratios, as medians of paired rounds."""
    stack = generators(name, 1024)
    if len(rsaut.classify(stack, generator_matrix=True)) != count_by_nauty(stack):
        raise SystemExit(f"pynauty finds another number of classes among the codes {name}")
    rounds = [
        [seconds(count_by_nauty, stack)]
        + [seconds(rsaut.classify, stack, generator_matrix=True, workers=workers) for workers in (1, 2)]
        for _ in range(ROUNDS)
    ]
    theirs, ours, both = np.array(rounds).T * 1e6 / len(stack)
    ratios = (f"{np.median(ratio):.1f}×" for ratio in (theirs / ours, ours / both))
    row(name, f"{np.median(ours):.0f}", f"{np.median(theirs):.0f}", *ratios)


def group_seconds(name: str, compare: bool = False) -> float:
    """Return the mean time of a group, or of an equivalence with a shuffled copy, on codes that are new objects."""
    if name == "polar:128,64":
        return seconds(rsaut.automorphism_group, rsaut.codes.polar(128, 64))
    checks = [rsaut.BinaryCode.from_generator(matrix).parity_check_matrix for matrix in generators(name, 30)]
    order = np.random.default_rng(0).permutation(checks[0].shape[1])
    pairs = [(rsaut.BinaryCode(matrix), rsaut.BinaryCode(matrix[:, order])) for matrix in checks]
    if compare:
        return statistics.mean(seconds(rsaut.equivalence, *pair) for pair in pairs)
    return statistics.mean(seconds(rsaut.automorphism_group, code) for code, _ in pairs)


def against_earlier(python: str | None) -> None:
    """Print a row for each set. The earlier version answers from a process of its own, in turn with this one."""
    command, pipe = [python or sys.executable, __file__, "--serve"], subprocess.PIPE
    heading("codes", "group, ms", "faster than the other version by", "equivalence / two groups")
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as other:
        for name in (*SETS, "polar:128,64"):
            rounds = []
            for _ in range(1 + ROUNDS):
                print(name, file=other.stdin, flush=True)
                theirs = float(other.stdout.readline())
                rounds.append((theirs, group_seconds(name), group_seconds(name, True) if name in SETS else np.nan))
            theirs, ours, compared = np.array(rounds[1:]).T
            share = f"{np.median(compared / (2 * ours)):.1f}" if name in SETS else ""
            row(name, f"{np.median(ours) * 1e3:.2f}", f"{np.median(theirs / ours):.1f}×", share)


def stream(count: int) -> Iterator[Any]:
    """Yield random [8,4] matrices, which fall into few classes."""
    random = np.random.default_rng(0)
    for _ in range(count // 100):
        yield from random.integers(0, 2, (100, 4, 8), np.uint8)


def scaling() -> None:
    """Print what ten times as many codes cost, in time and in memory."""
    heading("codes", "seconds", "times the last row", "peak MB", "MB of indices")
    counts = (20_000, 200_000)
    times = np.array([[seconds(rsaut.classify, stream(count), workers=1) for count in counts] for _ in range(5)]).T
    for count, taken in zip(counts, times, strict=True):
        tracemalloc.start()
        rsaut.classify(stream(count), workers=1)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        row(
            count, f"{np.median(taken):.2f}", f"{np.median(taken / times[0]):.1f}", f"{peak / 1e6:.1f}", count * 8 / 1e6
        )


def main() -> None:
    """Print the figures of docs/performance.md on classification."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--other", metavar="PYTHON", help="has another version of rsaut; by default this one")
    parser.add_argument("--serve", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.serve:
        for name in sys.stdin:
            print(group_seconds(name.strip()), flush=True)
        return
    heading("codes", "classify, µs", "pynauty, µs", "faster by", "two threads / one")
    for name in SETS:
        against_nauty(name)
    against_earlier(arguments.other)
    scaling()


if __name__ == "__main__":
    main()
