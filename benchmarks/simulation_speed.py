"""The whole simulation chain, against numpy drawing the noise alone, and on two cores against one.

Two processes share nothing, so their gain is the most that the machine gives. Run this on a quiet machine.
Even there a virtual core's speed can change by half between runs, so each ratio is a median over many rounds.
"""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import numpy as np
from scipy import stats

import rsaut

from timing import heading, peak_memory, row, timed

BITS = 8 * 10**8
ROUNDS = 31
CASES = [("hdd", 31, 29, 7.5), ("hdd", 255, 239, 6.5), ("ml", 31, 28, 7.5)]

Case = tuple[str, int, int, float]


@cache
def decoder_of(case: Case) -> rsaut.Decoder:
    """Make a case's decoder, once in each process."""
    name, n, k, _ = case
    return rsaut.make_decoder(name, rsaut.BinaryImage(n, k))


def chain(case: Case, bits: int, workers: int = 1) -> None:
    """Encode, send, decode and count."""
    decoder = decoder_of(case)
    frames = bits // decoder.code.length
    rsaut.error_rates(decoder, case[-1], max_errors=frames, max_frames=frames, workers=workers)


def noise(count: int) -> None:
    """Draw float32 noise into an array that stays in the cache."""
    source, block = np.random.default_rng(0), np.empty(10**5, np.float32)
    for _ in range(count // len(block)):
        source.standard_normal(dtype=np.float32, out=block)


def with_interval(ratios: np.ndarray) -> str:
    """Return the median, and the sign test's 95 % interval for it."""
    ordered, outside = np.sort(ratios), int(stats.binom.ppf(0.025, len(ratios), 0.5)) - 1
    return f"{np.median(ordered):.2f} ({ordered[outside]:.2f} to {ordered[-1 - outside]:.2f})"


def measure(case: Case, processes: list[ProcessPoolExecutor]) -> None:
    """Print one row."""

    def in_processes(bits: int) -> None:
        for half in [process.submit(chain, case, bits // 2) for process in processes]:
            half.result()

    chain(case, 10**4)  # Compiles, if need be, before the other processes look for the kernels.
    in_processes(BITS // 10)
    small, large = (peak_memory(chain, case, bits) for bits in (BITS // 10, BITS))

    def one_round() -> tuple[float, ...]:
        started = time.process_time()
        two = timed(chain, case, BITS, 2, repeats=1)[0]
        busy = (time.process_time() - started) / two
        one = timed(chain, case, BITS, repeats=1)[0]
        return one, two, timed(in_processes, BITS, repeats=1)[0], busy, 20 * timed(noise, BITS // 20, repeats=1)[0]

    one, two, apart, busy, noise_seconds = np.transpose([one_round() for _ in range(ROUNDS)])
    code = decoder_of(case).code
    row(
        f"`{case[0]}`, {code}, {case[-1]} dB",
        f"{BITS // code.length / np.median(one):,.0f}",
        f"{np.median(one / noise_seconds):.2f}",
        with_interval(one / two),
        with_interval(one / apart),
        f"{np.median(busy):.2f}",
        f"{small:.1f}, {large:.1f}",
    )


def main() -> None:
    """Print the figures of docs/performance.md on simulation."""
    ratios = "time / numpy's noise", "two workers / one", "two processes / one"
    heading("chain", "frames/s, one worker", *ratios, "cores busy with two workers", "MB, and for 10× the frames")
    fresh = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, fresh) as first, ProcessPoolExecutor(1, fresh) as second:
        for case in CASES:
            measure(case, [first, second])


if __name__ == "__main__":
    main()
