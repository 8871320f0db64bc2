import gc
import io
import sys
from concurrent.futures import ThreadPoolExecutor

import numba
import pytest

from rsaut.runtime import compilation


class Terminal(io.StringIO):
    def isatty(self):
        return True


def compile_as(module):
    def one():
        return 1

    one.__module__ = module
    numba.njit(one)()


@pytest.mark.parametrize(("stream", "notices"), [(Terminal, 1), (io.StringIO, 0)])
def test_only_a_terminal_is_told_of_compiling_and_only_once(monkeypatch, stream, notices):
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr(compilation.notice, "given", False)
    compile_as(__name__)
    assert not sys.stderr.getvalue()
    compile_as(compilation.__name__)
    compile_as(compilation.__name__)
    assert sys.stderr.getvalue().count("compiling") == notices


def test_compiling_is_charged_to_the_thread_that_does_it():
    def spent():
        compile_as(__name__)
        return compilation.compiling_seconds()

    before = compilation.compiling_seconds()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(spent).result() > 0
    assert compilation.compiling_seconds() == before


@pytest.mark.parametrize("enabled", [True, False])
@pytest.mark.parametrize("ours", [True, False])
def test_the_garbage_collector_rests_for_our_kernels_alone_and_is_left_as_it_was_even_after_an_error(enabled, ours):
    seen = []

    @numba.extending.intrinsic
    def look(_):
        seen.append(gc.isenabled())
        raise TypeError

    def looking():
        return look()

    looking.__module__ = compilation.__name__ if ours else __name__
    (gc.enable if enabled else gc.disable)()
    try:
        with pytest.raises((TypeError, numba.TypingError)):
            numba.njit(looking)()
        assert (set(seen), gc.isenabled()) == ({enabled and not ours}, enabled)
    finally:
        gc.enable()
