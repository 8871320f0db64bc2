"""Starts the command so that Ctrl-C ends it quietly at any moment, also while libraries load or kernels compile."""

import gc
import os
import signal
import sys
import threading
import time
from types import FrameType

_INTERRUPTED = 130
_SECONDS_TO_FINISH = 1.2
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""With Python's default, the garbage collector walks through all the libraries several times while they load."""
_SEARCHES = ("group", "distance", "equivalent", "certify")
"""These commands have nothing to save that takes longer than a moment."""


def main() -> None:
    """The entry point."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    pressed = threading.Event()

    def interrupt(_: int, __: FrameType | None) -> None:
        pressed.set()
        raise KeyboardInterrupt

    def report(unraisable: "sys.UnraisableHookArgs") -> None:
        if not pressed.is_set():
            sys.__unraisablehook__(unraisable)

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, interrupt)
    sys.unraisablehook = report
    try:
        if os.name == "posix" and sys.argv[1:] and sys.argv[1] in _SEARCHES:
            _watch()
        from .main import main as command

        command()
    except BaseException:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        if pressed.is_set():  # A library may have turned the interruption into an error of its own.
            _leave()
        raise
    finally:
        gc.freeze()  # Python would spend a tenth of a second on a last collection.


def _watch() -> None:
    """Leave soon after Ctrl-C, even if compiled code is still running or has swallowed the exception."""
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    signal.set_wakeup_fd(writer, warn_on_full_buffer=False)

    def wait() -> None:
        while os.read(reader, 1)[0] != signal.SIGINT:
            pass
        time.sleep(_SECONDS_TO_FINISH)
        _leave()

    threading.Thread(target=wait, daemon=True).start()


def _leave() -> None:
    try:
        os.write(2, b"rsaut: interrupted\n")
    finally:
        os._exit(_INTERRUPTED)
