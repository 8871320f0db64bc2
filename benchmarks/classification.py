"""Lists of codes that take too long for the tests, each proved whole by its mass formula."""

import sys
import time
from pathlib import Path

from timing import heading, row

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))

from enumeration import all_codes, mass, number_of_codes, number_of_self_dual, self_dual_codes


def main() -> None:
    """Print the counts of docs/performance.md. The published ones are from OEIS A076831, A003179 and A106163."""
    lists = [
        ("[10,5]", lambda: next(each for k, each in enumerate(all_codes(10)) if k == 5), 705, number_of_codes(10, 5)),
        ("self-dual, length 24", lambda: self_dual_codes(24), 55, number_of_self_dual(24)),
        ("doubly even, length 32", lambda: self_dual_codes(32, True), 85, number_of_self_dual(32, True)),
    ]
    heading("codes", "classes", "published", "mass formula", "seconds")
    for name, make, published, total in lists:
        start = time.perf_counter()
        classes = make()
        is_whole = mass(classes) == total
        row(name, len(classes), published, "exact" if is_whole else "missed", f"{time.perf_counter() - start:.0f}")
        if len(classes) != published or not is_whole:
            raise SystemExit(f"the list of the codes {name} is wrong")


if __name__ == "__main__":
    main()
