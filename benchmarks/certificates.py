"""Which complete groups get a certificate, and how long the checker takes, alone in a process of its own."""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

import numpy as np

import rsaut
from rsaut.verify.certificates import certificate_of

from timing import heading, row

LARGE = Path(__file__).resolve().parents[2] / "shared/inputs/large"
STANDARDS = ("ccsds", "ccsds-conventional", "ccsds-e8", "dvb", "g709", "kr4", "kp4")
PARTS = ("standards", "paper", "textbook", "quantum", "large", "survey")


def run_checker(python: str, certificate: Path) -> tuple[float, float]:
    """Return the CPU seconds and the megabytes that the copied checker takes to accept a certificate."""
    process = subprocess.Popen([python, "-I", certificate.with_name("check.py"), certificate], stdout=subprocess.PIPE)
    with process.stdout:
        verdict = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status or not verdict.startswith(b"ACCEPTED"):
        raise SystemExit(f"check.py refuses {certificate}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def distance_in(certificate: Path) -> str:
    """Return the distance that a certificate proves, or its bounds."""
    stated = json.loads(certificate.read_text(), parse_int=str)["distance"]
    return " to ".join(dict.fromkeys([stated["lower"], stated["upper"]]))


def quantum_codes() -> Iterable[tuple[str, rsaut.CodeSystem]]:
    """Yield stabiliser codes, and each bivariate bicycle code also as its two classical codes."""
    yield "[[4,2,2]]", rsaut.codes.stabiliser(["XXXX", "ZZZZ"])
    yield "[[5,1,3]]", rsaut.codes.stabiliser(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
    steane = [word.replace("P", pauli) for word in ("IIIPPPP", "IPPIIPP", "PIPIPIP") for pauli in "XZ"]
    yield "[[7,1,3]]", rsaut.codes.stabiliser(steane)
    for name, period in (("[[72,12,6]]", 6), ("[[144,12,12]]", 12)):
        x = np.kron(np.roll(np.eye(period, dtype=int), 1, axis=1), np.eye(6, dtype=int))
        y = np.kron(np.eye(period, dtype=int), np.roll(np.eye(6, dtype=int), 1, axis=1))
        a, b = x @ x @ x + y + y @ y, y @ y @ y + x + x @ x
        of_x, of_z = np.hstack([a, b]), np.hstack([b.T, a.T])
        yield name, rsaut.codes.stabiliser(np.block([[of_x, 0 * of_x], [0 * of_z, of_z]]))
        yield f"H_X and H_Z of {name}", rsaut.CodeSystem([rsaut.BinaryCode(of_x), rsaut.BinaryCode(of_z)])


def one_by_one(codes: Iterable[tuple[str, rsaut.BinaryCode | rsaut.CodeSystem]], python: str, distance: bool) -> None:
    """Print a row for each code. The memory is an upper bound, as a child starts from its parent's peak."""
    heading("code", "order", "finding, s", "certifying, s", "check.py, s", "check.py, MB at most", "file, kB", "d")
    for name, code in codes:
        start = time.process_time()
        group = rsaut.automorphism_group(code)
        found = time.process_time()
        with tempfile.TemporaryDirectory() as folder:
            try:
                path = rsaut.write_certificate(group, folder, distance=distance)
            except rsaut.LimitError:
                cells = ["too heavy" if group.complete else "not complete", "", "", ""]
            else:
                cells = [*(f"{each:.1f}" for each in run_checker(python, path)), path.stat().st_size // 1000]
                cells.append(distance_in(path) if distance else "")
        row(name, group.order, f"{found - start:.1f}", f"{time.process_time() - found:.1f}", *cells)


def survey(m: int, basis: str, stride: int) -> None:
    """Print the share of certified groups among the complete ones, for every n − k and the first roots 0 and 1."""
    n, complete, refused, slowest = 2**m - 1, 0, [], 0.0
    for checks, first_root in list(itertools.product(range(1, n), (0, 1)))[::stride]:
        group = rsaut.automorphism_group(rsaut.BinaryImage(n, n - checks, first_root=first_root, basis=basis))
        if group.complete:
            complete, start = complete + 1, time.process_time()
            try:
                certificate_of(group)
            except rsaut.LimitError:
                refused.append(f"{checks}/{first_root}")
            slowest = max(slowest, time.process_time() - start)
    row(m, f"{complete - len(refused)} of {complete}", f"{slowest:.1f}", " ".join(refused) or "none")


def main() -> None:
    """Print the shares that docs/certificates.md gives."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=PARTS, help=f"of {', '.join(PARTS)}")
    parser.add_argument("--m", type=int, nargs="+", default=[3, 4, 5, 6], help="the fields of the survey")
    parser.add_argument("--basis", default="polynomial", help="the basis of the survey")
    parser.add_argument("--stride", type=int, default=1, help="take only every so many of the survey's codes")
    parser.add_argument("--python", default=sys.executable, help="runs check.py; it needs only numpy")
    arguments = parser.parse_args()
    paper = [(2**m - 1, basis) for m in range(3, 9) for basis in ("polynomial", "normal")]
    named = {
        "standards": ((name, rsaut.standard_code(name)) for name in STANDARDS),
        "paper": ((f"RS({n},{n - 3}), {basis}", rsaut.BinaryImage(n, n - 3, basis=basis)) for n, basis in paper),
        "textbook": ((name, rsaut.codes.named(name)) for name in ("golay", "egolay", "bch:63,45")),
        "quantum": quantum_codes(),
        "large": ((file.name, rsaut.read_code(file)) for file in sorted(LARGE.glob("*"))),
    }
    for part in arguments.parts:
        if part == "survey":
            heading("m", "certified", "slowest, s", "refused (n−k/first root)")
            for m in arguments.m:
                survey(m, arguments.basis, arguments.stride)
        else:
            one_by_one(named[part], arguments.python, distance=part in ("standards", "textbook"))


if __name__ == "__main__":
    main()
