"""The inequivalent images of RS(127,124), and of some codes with other zeros, in every basis.

Each line is a whole command, imports included. The bases of its classes must add up to the number of all bases.
"""

import json
import math
import os
import subprocess
import sys
import time
from collections import Counter

from timing import heading, row

CODES = [(7, 3, 0), (4, 3, 1), (4, 4, 0), (4, 4, 1), (4, 5, 0), (4, 5, 1), (5, 4, 0), (5, 4, 1)]
"""m, the number of parity symbols, and the first root."""


def classes(m: int, parity_symbols: int, first_root: int) -> None:
    """Print the classes by group order, with the wall time and peak resident memory of listing them."""
    arguments = f"explore {m} --classes --parity-symbols {parity_symbols} --first-root {first_root}"
    command = [sys.executable, "-m", "rsaut", *arguments.split(), "--format", "json"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status:
        raise SystemExit(f"rsaut {arguments} failed")
    rows = json.loads(printed)["rows"]
    if sum(each["bases"] for each in rows) * math.factorial(m) != math.prod(2**m - 2**i for i in range(m)):
        raise SystemExit(f"the classes of rsaut {arguments} do not hold every basis once")
    if not all(each["complete"] for each in rows):
        raise SystemExit(f"rsaut {arguments} left a group open")
    orders = ", ".join(f"{order} ({count})" for order, count in sorted(Counter(each["order"] for each in rows).items()))
    cpu = usage.ru_utime + usage.ru_stime
    row(f"`rsaut {arguments}`", len(rows), orders, f"{seconds:.1f}", f"{cpu:.1f}", f"{usage.ru_maxrss / 1024:.0f}")


def main() -> None:
    """Print the counts of docs/mathematics.md that the tests leave out."""
    heading("command", "classes", "group orders (classes)", "seconds", "CPU seconds", "peak MB")
    for code in CODES:
        classes(*code)


if __name__ == "__main__":
    main()
