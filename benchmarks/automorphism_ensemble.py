"""`aed` against `bma` and `pspa`. For docs/error-rates.md.

Without arguments it measures the speed and the memory. With `rates` it measures the error rates, which takes minutes.
"""

import statistics
import sys
import time

import numpy as np

import rsaut

from timing import heading, peak_memory, received, row

ROUNDS, WORDS = 9, 2500
REED_MULLER = rsaut.codes.reed_muller(3, 7)
TIMED = ["bma", "sc", "aed:paths=8", "aed:paths=32", "aed:component=sc:min_sum:paths=32"]


def polar_128_60() -> rsaut.BinaryCode:
    """Return the code of the rows from 27 up in the usual partial order."""
    tops = np.arange(128)[:, None] >> np.arange(7)
    is_free = (np.bitwise_count(tops) >= np.bitwise_count(tops[27])).all(axis=1)
    return rsaut.codes.polar(128, frozen=~is_free)


def speed() -> None:
    """Time all decoders in turn on the same words, by CPU time. Each round has new words, as few are hard for `bma`."""
    decoders = {name: rsaut.make_decoder(name, REED_MULLER) for name in TIMED}
    _, llr = received(REED_MULLER, 3.0, (ROUNDS + 1) * WORDS)
    seconds: dict[str, list[float]] = {name: [] for name in TIMED}
    for words in np.split(llr, ROUNDS + 1):
        for name, decoder in decoders.items():
            start = time.process_time()
            decoder.decode(words)
            seconds[name].append(time.process_time() - start)
    heading("decoder", "µs a word", "times as fast as `bma`", "least and most", "MB a thread")
    for name, decoder in decoders.items():
        # The first round compiles.
        ratios = np.divide(seconds["bma"], seconds[name])[1:]
        microseconds = statistics.median(seconds[name][1:]) / WORDS * 1e6
        memory = peak_memory(decoder.decode, llr[:100] if name == "bma" else llr)
        spread = f"{ratios.min():.0f} to {ratios.max():.0f}"
        row(f"`{name}`", f"{microseconds:.1f}", f"{np.median(ratios):.0f}", spread, f"{memory:.0f}")


def rates() -> None:
    """Count frame errors on the same noise."""
    around_spa = ["spa", "pspa", "aed:component=spa:paths=11"]
    heading("code", "Eb/N0, dB", "decoder", "frame errors", "FER", "95 % interval", "µs a frame")
    for code, ebn0_db, frames, names in [
        (REED_MULLER, 3.0, 500_000, TIMED[1:]),
        (REED_MULLER, 3.0, 20_000, ["ensemble"]),
        (polar_128_60(), 3.0, 500_000, ["sc", "aed:paths=8"]),
        (rsaut.BinaryImage(31, 28), 6.0, 200_000, around_spa),
        (rsaut.BinaryImage(31, 28), 7.0, 2 * 10**6, around_spa),
        (REED_MULLER, 3.0, 60_000, ["bma"]),
    ]:
        for name in names:
            decoder = rsaut.make_decoder(name, code)
            (rate,) = rsaut.error_rates(decoder, ebn0_db, max_errors=frames, max_frames=frames, workers=1)
            interval = "{:.1e} to {:.1e}".format(*rate.fer_interval)
            row(
                code,
                ebn0_db,
                f"`{name}`",
                rate.frame_errors,
                f"{rate.fer:.1e}",
                interval,
                f"{1e6 / rate.throughput:.0f}",
            )


if __name__ == "__main__":
    if sys.argv[1:] == ["rates"]:
        rates()
    else:
        speed()
