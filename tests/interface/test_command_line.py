import os
import pty
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import rsaut

import surface
import twins


def python(source, **environment):
    command = [sys.executable, "-c", source]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=True).stdout


def test_help_loads_none_of_the_heavy_libraries():
    loaded = python("import sys; from rsaut.cli.main import run; run(['--help']); print(*sys.modules)").split()
    assert "reproduce" in loaded
    assert not {"numpy", "numba", "sympy", "galois", "networkx", "matplotlib", "scipy"} & set(loaded)


def test_a_hard_decoding_run_at_given_points_loads_no_library_that_it_does_not_use():
    arguments = ["simulate", "7,4", "--decoder", "hdd", "--ebn0", "3", "--max-frames", "10"]
    loaded = python(f"import sys; from rsaut.cli.main import run; run({arguments}); print(*sys.modules)").split()
    assert "rsaut.simulate.runs" in loaded
    assert not {"scipy.optimize", "sympy", "galois", "networkx", "matplotlib"} & set(loaded)


def test_kernels_compile_once_and_then_load_from_the_cache():
    source = "import rsaut; rsaut.BinaryImage(7, 4).encode([0] * 12)"
    first, second = (python(source, NUMBA_CACHE_DIR="cache", NUMBA_DEBUG_CACHE="1") for _ in range(2))
    assert ("data saved" in first, "data saved" in second, "data loaded" in second) == (True, False, True)


def test_every_public_name_loads_and_is_typed_and_documented(root):
    stubs = (root / "interface/__init__.py").read_text()
    for name in rsaut.__all__:
        assert getattr(rsaut, name).__doc__
        assert f"import {name} as {name}\n" in stubs


def test_group_prints_one_json_object(cli):
    outcome = cli("group 15,12 --basis normal --poly 0x19 --format json")
    stored, code = outcome.json(), twins.image(4, basis="normal", poly=0x19)
    assert (stored["order"], stored["degree"], stored["complete"], outcome.err) == (4320, 60, True, "")
    assert all(rsaut.is_automorphism(code, images) for images in stored["generators"])


def test_simulate_prints_one_json_array_and_no_progress_into_a_pipe(cli):
    outcome = cli("simulate 15,12 --decoder hdd,osd:order=1 --ebn0 4:5:0.5 --max-frames 500 --format json")
    rows = outcome.json()
    assert [(row["decoder"], row["ebn0_db"]) for row in rows] == [(d, x) for d in ("hdd", "osd") for x in (4, 4.5, 5)]
    assert all(row["fer"] == row["frame_errors"] / 500 and row["ber"] == row["bit_errors"] / 24000 for row in rows)
    assert outcome.err == ""


def test_a_terminal_gets_the_live_table():
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "rsaut", "simulate", "15,12", "--decoder", "hdd", "--ebn0", "4"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs, env=os.environ | {"TERM": "xterm"}):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while block := os.read(ours, 4096):
                shown += block
    os.close(ours)
    assert b"Eb/N0" in shown


def test_the_table_shows_upper_bounds_and_uncertified_words(cli):
    heading, low, high = cli("simulate 15,12 --decoder ml:budget=1 --ebn0 1,15 --max-frames 400").out.splitlines()
    assert heading.endswith("uncertified")
    assert int(low.split()[-1]) > 0
    assert "<9.2e-03" in high


def test_derive_prints_the_steps_in_each_format_and_writes_the_matrix(cli):
    assert "u(2) = [2, 9, 1, 8]" in cli("derive 15,12").out
    assert r"\mathbf{M}" in cli("derive 15,12 --format latex").out
    assert cli("derive 15,13 --format json").json()["u"] == [[2, 1, 0, 14]]
    assert cli("derive 15,12 -o h.alist").status == 0
    assert cli("group h.alist --format json").json()["order"] == 120


def test_the_best_basis_of_explore_can_be_pasted(cli):
    option = cli("explore 4").out.splitlines()[-1]
    assert cli(f"group 15,12 {option} --format json").json()["order"] == 4320
    assert "not exhaustive" in cli("explore 7 --samples 5").out


def test_a_stored_subgroup_drives_a_decoder(cli):
    code = twins.image(4)
    rsaut.write_group(rsaut.close_group(code, [rsaut.CompactPermutation.shift(4, 5)]), "small.json")
    options = "--decoder pspa --group small.json --ebn0 4 --max-frames 10 --format json"
    assert "trials=2 " in cli(f"simulate 15,12 {options}").json()[0]["settings"]
    assert cli(f"simulate 31,28 {options}").refused("different code")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("group 255,252 --poly 0x11B", "not primitive"),
        ("group 15,12 --poly x^4", "0x25"),
        ("group 32,29 --m 5", "too long"),
        ("group 31", "neither n,k"),
        ("group 4095,4092 --method paper", "projective"),
        ("group 15,12 --method guess", "unknown method"),
        ("group 15,12 -o table.docx", "cannot tell a format"),
        ("group 15,12 -o missing/table.tex", "does not exist"),
        ("group", "CODE"),
        ("derive 25,19 --m 5", "-o FILE.alist"),
        ("verify --basis dual", "name the code"),
        ("verify missing.json", "No such file"),
        ("verify --property luck", "unknown property"),
        ("explore 2", "from 3 to 16"),
        ("decode 15,12 missing.npy", "No such file"),
        ("simulate 15,12", "--ebn0"),
        ("simulate 15,12 --ebn0 8:4:1", "rising range"),
        ("simulate 15,12 --ebn0 4:8:0", "rising range"),
        ("simulate 15,12 --ebn0 nan", "--ebn0"),
        ("simulate 15,12 --ebn0 4 --decoder magic", "unknown decoder"),
        ("plot missing.csv -o a.png", "No such file"),
        ("dance", "dance"),
    ],
)
def test_bad_input_gets_status_2_and_one_line(cli, command, cause):
    outcome = cli(command)
    assert outcome.refused(cause)
    assert not outcome.out
    assert not list(Path().iterdir())


def test_every_command_that_writes_takes_each_spelling_of_the_flag():
    spellings = {"-o", "--out", "--output"}
    taken = {name: spellings & command["flags"].keys() for name, command in surface.commands().items()}
    writing = "reproduce derive group verify certify table classify encode decode simulate plot"
    assert {name: flags for name, flags in taken.items() if flags} == dict.fromkeys(writing.split(), spellings)


def test_a_standard_is_shortened_for_a_simulation_as_for_decoding(cli):
    (row,) = cli("simulate dvb --length 20 --decoder hdd --ebn0 5 --max-frames 10 --format json").json()
    assert row["code"] == rsaut.BinaryImage(20, 4, m=8).signature


def test_a_group_file_stands_for_its_code_and_a_matrix_in_braces_is_no_group_file(cli):
    cli("group bch:15,7 -o g.json")
    assert cli("distance g.json").out.startswith("BCH(15,7): ")
    assert cli("equivalent g.json bch:15,7").status == 0
    assert cli("distance g.json --generator-matrix").refused("a group file fixes its own code")
    Path("h.txt").write_text("{{1,1,0},{0,1,1}}")
    assert cli("distance h.txt --format json").json()["upper"] == 3
    assert cli("group h.txt --format json").json()["order"] == 6
