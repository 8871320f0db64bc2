"""Where chunks run, and the threads of this machine as one such place."""

import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...algebra.bits import Array
from ...decode.decoder import Decoder
from ...runtime.threads import thread_count
from ..frames.channels import Channel
from ..frames.chunks import run_chunk
from ..results.counts import Counts


@dataclass(frozen=True)
class Workers:
    """A place where chunks run."""

    submit: Callable[..., Future[Any]]
    """Takes a function, a decoder, a channel and more arguments."""
    start_chunk: Callable[..., Future[Counts]]
    """Takes the arguments of `run_chunk`, up to `batches`."""
    start_brief_chunk: Callable[..., Future[Counts]]
    """Does the same for a chunk that takes about as long as waking a thread does."""
    threads: Callable[[], int]
    """Tells how many tasks run at once."""


@contextmanager
def local_workers(count: int | None) -> Iterator[Workers]:
    """Use threads, one for each core by default. The kernels and numpy's generators release the GIL."""
    threads, stop = thread_count(count), threading.Event()
    pool = ThreadPoolExecutor(threads)
    submit = partial(pool.submit, stop=stop)
    try:
        yield Workers(submit, partial(_share_chunk, submit, threads), _run_here, lambda: threads)
        stop.set()
        pool.shutdown(cancel_futures=True)
    finally:  # After an interrupt, do not wait for a slow batch to end.
        stop.set()
        pool.shutdown(wait=False, cancel_futures=True)


def _run_here(*arguments: Any) -> Future[Counts]:
    done: Future[Counts] = Future()
    done.set_result(run_chunk(*arguments))
    return done


def _share_chunk(
    submit: Callable[..., Future[Counts]],
    threads: int,
    decoder: Decoder,
    channel: Channel,
    seed: int,
    index: int,
    frames: int,
    shares: Array | None,
    batches: list[range],
) -> Future[Counts]:
    """Let the threads take a chunk's batches in turn.

    A run's last chunk is up to an eighth of it. With a chunk for each thread, all but one would then
    stand idle, or work on chunks that are never counted.
    """
    start = partial(submit, run_chunk, decoder, channel, seed, index, frames, shares)
    sharing = min(threads, len(batches))
    if sharing < 2 or shares is not None:  # A mixture draws an unknown amount of random numbers, so it cannot skip.
        return start(batches)
    waiting = deque(batches)
    return _total([start(_taken_from(waiting)) for _ in range(sharing)])


def _taken_from(waiting: deque[range]) -> Iterator[range]:
    with suppress(IndexError):
        while True:
            yield waiting.popleft()


def _total(parts: list[Future[Counts]]) -> Future[Counts]:
    """Return a future for the sum of the parts, or for the first error among them."""
    whole: Future[Counts] = Future()
    finished: list[Future[Counts]] = []
    lock = threading.Lock()

    def note(part: Future[Counts]) -> None:
        with lock:
            finished.append(part)
            if whole.done() or part.cancelled():
                return
            if (error := part.exception()) is not None:
                whole.set_exception(error)
            elif len(finished) == len(parts) and not any(each.cancelled() for each in parts):
                whole.set_result(sum((each.result() for each in parts[1:]), parts[0].result()))

    for part in parts:
        part.add_done_callback(note)
    return whole
