"""The unit of work. A chunk's frames depend only on the seed, the point and the chunk's index.

Stored results rely on this folder: a change to the sizes or the draws needs a new results version.
"""

import threading
import time
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from ...algebra.bits import Array
from ...decode.decoder import Decoder
from ...runtime.compilation import compiling_seconds
from ..rare.mixture import components_for, mixed
from ..results.counts import Counts
from ..results.weights import Weights
from .channels import Channel
from .link import PLAIN, RARE, Failures, Link, cut_into_batches
from .link_kernels import compare_frames


def chunk_frames(index: int, length: int) -> int:
    """Return a chunk's size. It doubles every eight chunks, so a run overshoots by an eighth at most."""
    return max(1, min(2**15 << min(index // 8, 12), 2**27) // length)


def run_chunk(
    decoder: Decoder,
    channel: Channel,
    seed: int,
    index: int,
    frames: int,
    shares: Array | None = None,
    batches: Iterable[range] | None = None,
    stop: threading.Event | None = None,
) -> Counts:
    """Send the chunk's first `frames` frames, under a mixture if it has `shares`. Once `stop` is set, they are void.

    Threads may share a plain chunk: each then sends only some of its `batches`, and their counts add up to the whole.
    """
    started = time.perf_counter() - compiling_seconds()
    if shares is None:
        batches = cut_into_batches(frames, decoder.code.length) if batches is None else batches
        found = Link(decoder, channel, seed, PLAIN, index).send_plain(batches, stop)
    else:
        found = Link(decoder, channel, seed, RARE, index).send_mixed(frames, shares, stop)
    total = _count(found, shares)
    return replace(total, seconds=time.perf_counter() - compiling_seconds() - started)


def warm_up(decoder: Decoder, *, rare: bool = False) -> None:
    """Send one damaged word, so that no chunk's time includes compiling or making tables."""
    _keep_freed_memory()
    code, source = decoder.code, np.random.default_rng(0)
    sent = code.completed(np.zeros((1, code.dimension), np.uint8))
    llr = Channel("awgn", 10.0).transmit(sent, 1.0, source)
    llr[0, 0] = -1
    decoder.decode(llr)
    compare_frames(sent, sent.copy(), np.ones(1, bool), np.ones(code.length, np.uint8), False)
    if rare:
        components = components_for(code, 1.0)
        components.push(llr, sent, np.ones(1), source)
        components.density_ratios(llr, sent)


@cache
def _keep_freed_memory() -> None:
    """Stop glibc from returning each block's arrays to the system, which can double the time of a run.

    It keeps twice as much as the largest array under 32 MB that it has seen freed. This one is never touched.
    """
    np.empty(2**25 - 2**16, np.uint8)


def _count(found: Iterable[Failures], shares: Array | None) -> Counts:
    frames = frame_errors = bit_errors = squares = undetected = uncertified = 0
    frame_weights = bit_weights = Weights()
    for failures in found:
        frames += failures.frames
        undetected += failures.undetected
        uncertified += failures.uncertified
        if not len(failures.bit_errors):
            continue
        frame_errors += len(failures.bit_errors)
        bit_errors += int(failures.bit_errors.sum())
        squares += int((failures.bit_errors**2).sum())
        if shares is not None:
            weights = 1 / mixed(failures.ratios, shares)
            frame_weights += Weights.of(weights)
            bit_weights += Weights.of(weights * failures.bit_errors)
    counts = frames, frame_errors, bit_errors, squares, undetected, uncertified
    return Counts(*counts, frame_weights=frame_weights, bit_weights=bit_weights)
