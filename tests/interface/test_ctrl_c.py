"""Ctrl-C in a real command, and in a loop of calls. benchmarks/interruptions.py presses it at random moments."""

import subprocess
import sys

import pytest

import rsaut
from rsaut.runtime.interrupts import forget_interrupts
from rsaut.search.distance_bounds import DistanceBounds

COMMAND = """
import os, signal, sys, time
import rsaut.cli.main
from rsaut.cli import launch

def press():
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(60)

def swallowed():
    try:
        press()
    except KeyboardInterrupt:
        time.sleep(60)

def wrapped():
    try:
        press()
    except KeyboardInterrupt as error:
        raise ImportError from error

def in_a_finaliser():
    type("Dying", (), {"__del__": lambda self: press()})()
    time.sleep(60)

signal.signal(signal.SIGINT, signal.default_int_handler)  # A run in the background inherits an ignored SIGINT.
rsaut.cli.main.run = globals()[sys.argv[2]]
launch.main()
"""


@pytest.mark.parametrize("library", ["press", "swallowed", "wrapped", "in_a_finaliser"])
def test_a_search_ends_quietly_whatever_a_library_does_with_the_interruption(library):
    ended = subprocess.run([sys.executable, "-c", COMMAND, "group", library], capture_output=True, timeout=50)
    assert (ended.returncode, ended.stderr) == (130, b"rsaut: interrupted\n")


def test_the_first_interruption_of_a_loop_gives_bounds_and_the_second_stops_it(monkeypatch):
    def interrupted(bounds):
        raise KeyboardInterrupt

    monkeypatch.setattr(DistanceBounds, "stages", interrupted)
    forget_interrupts()
    with pytest.warns(UserWarning, match="a second Ctrl-C"):
        assert rsaut.minimum_distance(rsaut.BinaryImage(15, 9)).interrupted
    with pytest.raises(KeyboardInterrupt):
        rsaut.minimum_distance(rsaut.BinaryImage(15, 7))
