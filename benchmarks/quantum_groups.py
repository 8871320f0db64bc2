"""The groups of quantum codes, and what their blocks cost beside the group of the binary code alone."""

import statistics
import time

from certificates import quantum_codes

import rsaut

from timing import heading, row

ROUNDS = 5
PUBLISHED = {"[[4,2,2]]": 144, "[[5,1,3]]": 360, "[[7,1,3]]": 1008, "[[72,12,6]]": 864, "[[144,12,12]]": 288}
"""The orders of Sayginel, Koutsioumpas, Webster, Rajput and Browne."""


def cpu_seconds(code: rsaut.BinaryCode | rsaut.CodeSystem) -> tuple[float, int]:
    """Return the time for the complete group, and its order."""
    start = time.process_time()
    group = rsaut.automorphism_group(code)
    if not group.complete:
        raise SystemExit(f"the group of {code} is not complete")
    return time.process_time() - start, group.order


def main() -> None:
    """Print the median of paired rounds, each on codes that are made afresh. A first round warms up."""
    heading("code", "order", "CPU seconds", "order of its first code alone", "CPU seconds", "ratio")
    for name, system in quantum_codes():
        rounds = []
        for _ in range(1 + ROUNDS):
            codes = [rsaut.BinaryCode(code.parity_check_matrix) for code in (system.codes[0], *system.codes)]
            (ours, order), (alone, larger) = map(
                cpu_seconds, (rsaut.CodeSystem(codes[1:], blocks=system.blocks), codes[0])
            )
            rounds.append((ours, alone, ours / alone))
        if order != PUBLISHED.get(name, order):
            raise SystemExit(f"{name} has the order {order}, and not the published {PUBLISHED[name]}")
        ours, alone, ratio = map(statistics.median, zip(*rounds[1:], strict=True))
        row(name, order, f"{ours:.3f}", larger, f"{alone:.3f}", f"{ratio:.2f}")


if __name__ == "__main__":
    main()
