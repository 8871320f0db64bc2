"""How kernels are compiled."""

import gc
import hashlib
import importlib.util
import os
import re
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import intrinsic, register_jitable
from numba.misc.appdirs import AppDirs

from .errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}
_RELATIVE_IMPORT = re.compile(rb"^from (\.+[\w.]*) import", re.MULTILINE)
_NOTICE = "rsaut: compiling for this machine; later runs will start sooner"
_CLEAR_LINE = "\r\x1b[K"  # A line of progress may be showing.


class CompilerDisabled(InputError):
    """A kernel was called while numba's compiler is switched off."""


def kernel(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL.

    The numpy error model drops the test for division by zero, which would keep loops from
    being vectorised. There is no fast-math: erasures and infinities need exact arithmetic.
    """
    return _compiled(function, _OPTIONS)


def plain_kernel(function: Function) -> Function:
    """Compile a kernel that makes no array. It counts no references, so it compiles and starts faster."""
    return _compiled(function, {**_OPTIONS, "_nrt": False})


def _compiled(function: Function, options: dict[str, Any]) -> Function:
    if numba.config.DISABLE_JIT:  # Whatever calls no kernel still works.
        return cast(Function, _refuse_to_interpret)
    # numba watches only the kernel's own file, but names its cache files after the function.
    function.__qualname__ += "_" + _source_digest(function.__module__)
    folder, theirs = _cache_folder(), numba.config.CACHE_DIR
    try:
        numba.config.CACHE_DIR = folder or ""  # numba takes no folder for one function, and reads this only here.
        return cast(Function, numba.njit(cache=folder is not None, nogil=True, **options)(function))
    except RuntimeError:  # Neither the package's folder nor the user's cache is writable.
        return cast(Function, numba.njit(nogil=True, **options)(function))
    finally:
        numba.config.CACHE_DIR = theirs


def inner_kernel(function: Function) -> Function:
    """Compile only as a part of the kernels that call it. It may not make an array.

    It then needs no wrapper for Python and counts no references, so it compiles and runs faster.
    """
    return cast(Function, register_jitable(_nrt=False, forceinline=True, **_OPTIONS)(function))


def also_compiled(function: Function) -> Function:
    """Leave a function as it is for Python, and compile it as a part of the kernels that call it."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


@intrinsic  # type: ignore[untyped-decorator]
def plain_loops(_: Any) -> Any:
    """Keep the calling kernel's loops as they are written.

    Unrolling and vectorising them takes much of the time to compile, and slows those that are short.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.function.attributes.add("optsize")
        return context.get_dummy_value()

    return numba.types.void(), generate


def compiling_seconds() -> float:
    """Return how long this thread has spent on compiling and loading kernels, or waiting for another to do so."""
    return _stopwatch.seconds


class _Stopwatch(threading.local, event.Listener):  # type: ignore[misc]
    """Times numba's lock, which a thread may take again while it holds it."""

    depth, seconds, started = 0, 0.0, 0.0

    def on_start(self, _: Any) -> None:
        if not self.depth:
            self.started = time.perf_counter()
        self.depth += 1

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        if not self.depth:
            self.seconds += time.perf_counter() - self.started


def _is_ours(compiling: Any) -> bool:
    return str(compiling.data["dispatcher"].py_func.__module__).startswith("rsaut.")


class _Notice(event.Listener):  # type: ignore[misc]
    """Tells a terminal, once, that a kernel was not in the cache."""

    given = False

    def on_start(self, compiling: Any) -> None:
        if self.given or not _is_ours(compiling):
            return
        self.given = True
        if sys.stderr is not None and sys.stderr.isatty():
            print(_CLEAR_LINE + _NOTICE, file=sys.stderr, flush=True)

    def on_end(self, _: Any) -> None:
        pass


class _CollectorPause(event.Listener):  # type: ignore[misc]
    """Holds the garbage collector back while numba compiles our kernels, where it would take a tenth of the time."""

    def __init__(self) -> None:
        self._paused: list[bool] = []

    def on_start(self, compiling: Any) -> None:
        self._paused.append(_is_ours(compiling) and gc.isenabled())
        if self._paused[-1]:
            gc.disable()

    def on_end(self, _: Any) -> None:
        if self._paused and self._paused.pop():
            gc.enable()


_stopwatch, notice = _Stopwatch(), _Notice()
event.register("numba:compiler_lock", _stopwatch)
event.register("numba:compile", notice)
event.register("numba:compile", _CollectorPause())


def _refuse_to_interpret(*_: Any, **__: Any) -> None:
    raise CompilerDisabled(
        "NUMBA_DISABLE_JIT is set, but rsaut's kernels use processor instructions and cannot run as plain Python; "
        "unset it, or set NUMBA_DISABLE_JIT=0, and start again"
    )


@cache
def _cache_folder() -> str | None:
    """Return where kernels are cached: "" leaves that to numba, and None means nowhere.

    Never inside an installed package: pip would leave the files there, and Python imports any folder.
    """
    if not (Path(__file__).parents[1] / "__init__.py").exists():  # A clone.
        return str(numba.config.CACHE_DIR)
    for folder in filter(None, (numba.config.CACHE_DIR, AppDirs("rsaut", appauthor=False).user_cache_dir)):
        with suppress(OSError):
            os.makedirs(folder, exist_ok=True)
            if os.access(folder, os.W_OK):
                return str(folder)
    return None


@cache
def _source_digest(name: str) -> str:
    """Hash a module's source and, through its imports, that of every kernel and constant it can reach."""
    module = sys.modules[name]
    source = Path(module.__file__ or "").read_bytes()
    digest = hashlib.sha256(source)
    for relative in _RELATIVE_IMPORT.findall(source):
        imported = importlib.util.resolve_name(relative.decode(), module.__package__)
        digest.update(_source_digest(imported).encode())
    return digest.hexdigest()[:12]
