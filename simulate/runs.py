"""Monte Carlo runs whose counts do not depend on who ran which chunk, or when."""

from __future__ import annotations

import math
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from ..algebra.bits import as_array
from ..decode.cancellation.tree import frozen_rows
from ..decode.decoder import Decoder
from ..decode.identity import users_parts
from ..decode.reliability.ordered_statistics import may_be_slow
from ..formats.files.atomic import PathLike
from ..runtime.errors import InputError, LimitError, whole_number
from ..runtime.progress import Stage, stage
from .experiments import experiment_of, reasons_to_start_anew
from .frames.channels import Channel
from .frames.chunks import warm_up
from .frames.link import sending_rate
from .points import Chunk, Limits, Point
from .rare.mixture import MAX_SNR
from .rare.pilot import tune
from .results.counts import ErrorRate
from .results.first_rows import FirstRowsInOrder
from .results.records import Record
from .results.results_file import ResultsFile, read_records
from .time_left import Pace, progress_line
from .workers.cluster import cluster_workers
from .workers.local import Workers, local_workers

_REPORT_SECONDS, _POLL_SECONDS = 0.25, 1.0


def error_rates(
    decoders: Decoder | Iterable[Decoder],
    ebn0_db: ArrayLike | None = None,
    *,
    erasure_probability: ArrayLike | None = None,
    seed: int = 0,
    max_errors: int = 100,
    max_frames: int = 10**7,
    workers: int | None = None,
    scheduler: str | None = None,
    out: PathLike | None = None,
    progress: Callable[[list[ErrorRate]], object] | bool | None = None,
    rare: bool = False,
) -> list[ErrorRate]:
    """Simulate each decoder at each Eb/N0, or at each erasure probability, on random messages.

    A *point* is one decoder at one noise level. All decoders see the same noise, and the counts do not depend on the
    number of workers.

    Parameters
    ----------
    decoders : Decoder or iterable of Decoder
        What to simulate. `Decoder.from_function` makes a decoder of a function.
    ebn0_db : float or array_like, optional
        The values of Eb/N0 in dB, for BPSK over Gaussian noise.
    erasure_probability : float or array_like, optional
        The points of the binary erasure channel, in place of `ebn0_db`.
    seed : int, default 0
        The seed of the messages and the noise.
    max_errors : int, default 100
        A point ends once it has this many frame errors. With `rare`, these are effective errors.
    max_frames : int, default 10**7
        A point also ends at this many frames.
    workers : int, optional
        The number of threads. The default is one for each processor.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers then take the place of the threads.
    out : str or path, optional
        A results file to resume and extend. A decoder of your own is resumed only if it states a `revision`.
    progress : callable or bool, optional
        By default, a terminal or a notebook shows the progress of a long run. A function is called instead, with all
        the rates so far, as chunks finish. False shows nothing.
    rare : bool, default False
        Whether to use importance sampling, which reaches far lower rates on the Gaussian channel.

    Returns
    -------
    list of ErrorRate
        The points of the first decoder, then those of the second, and so on.

    Raises
    ------
    TypeError
        If something other than a decoder is given.
    InputError
        If both channels or neither are given, a number is out of range, or `out` is no results file.

    Warns
    -----
    UserWarning
        If `ml` may take seconds for a word, stored counts cannot be resumed, or an estimate is not `reliable`.

    Examples
    --------
    >>> (rate,) = error_rates(BerlekampMassey(BinaryImage(15, 13)), 5.0, max_frames=500)
    >>> rate.frames, rate.fer_interval[0] < 0.107 < rate.fer_interval[1]
    (500, True)
    """
    limits = Limits(whole_number("max_errors", max_errors, 1), whole_number("max_frames", max_frames, 1))
    seed, channels = whole_number("seed", seed, 0), _channels(ebn0_db, erasure_probability)
    if scheduler is not None and workers is not None:
        raise InputError("give workers or a scheduler, not both: a cluster uses all of its workers")
    chosen = _checked(decoders)
    if rare:
        _require_reach(chosen, channels)
    listed = []
    for decoder in chosen if channels else []:
        first = experiment_of(decoder, channels[0], rare=bool(rare), stored=out is not None)
        listed += [Point(decoder, replace(first, channel=channel), seed, limits) for channel in channels]
    points = list({point.experiment.key: point for point in listed}.values())

    def rates() -> list[ErrorRate]:
        return [point.rate for point in points]

    with ExitStack() as stack:
        pool = stack.enter_context(local_workers(workers) if scheduler is None else cluster_workers(scheduler))
        file = None
        if out is not None:
            stored = stack.enter_context(closing(ResultsFile(out)))
            _resume(points, out)
            file = stack.enter_context(closing(FirstRowsInOrder(stored, rates())))
        _warn_if_slow(point for point in points if not point.done)
        if progress is None or progress is True:
            progress = _shown_in(stack.enter_context(stage("starting the simulation")), limits)
        if scheduler is None:
            for decoder in {id(point.decoder): point.decoder for point in points if not point.done}.values():
                if not users_parts(decoder):  # `experiment_of` has warmed those up.
                    warm_up(decoder, rare=rare)
        _drive(points, pool, file, lambda: progress and progress(rates()))
    if doubtful := [f"{rate.experiment.label} at {rate.ebn0_db:g} dB" for rate in rates() if not rate.reliable]:
        warnings.warn(
            f"too few effective errors for {', '.join(doubtful)}: the true rate may be far higher; allow more frames",
            stacklevel=2,
        )
    return rates()


def _warn_if_slow(points: Iterable[Point]) -> None:
    """On the erasure channel, elimination alone finds the word."""
    gaussian = (point.decoder for point in points if point.experiment.channel.name == "awgn")
    for code in dict.fromkeys(decoder.code for decoder in gaussian if may_be_slow(decoder)):
        quicker = "bma" if frozen_rows(code) is None else "aed:paths=32 or bma"
        warnings.warn(
            f"{code} has {code.redundancy} checks, so ml may take up to seconds for a noisy word; {quicker} is quicker",
            stacklevel=3,
        )


def _shown_in(shown: Stage, limits: Limits) -> Callable[[list[ErrorRate]], None]:
    pace = Pace()

    def show(rates: list[ErrorRate]) -> None:
        if pace.due:
            shown.name = progress_line(rates, limits, pace.busy_workers(rates))

    return show


def _resume(points: list[Point], path: PathLike) -> None:
    stored: defaultdict[tuple[Hashable, int], list[Record]] = defaultdict(list)
    for record in read_records(path):
        stored[record.experiment.key, record.seed].append(record)
    experiments, notes = [records[0].experiment for records in stored.values()], set[str]()
    for point in points:
        point.resume(stored[point.experiment.key, point.seed])
        point.count_in_order(None)
        notes.update(reasons_to_start_anew(point.decoder, point.experiment, experiments))
    for note in sorted(notes):
        warnings.warn(f"{path}: {note}", stacklevel=3)


def _drive(points: list[Point], pool: Workers, file: FirstRowsInOrder | None, report: Callable[[], object]) -> None:
    running: dict[Future[Any], tuple[Point, Chunk | None]] = {}
    capacity, asked = 0, -math.inf
    while points := [point for point in points if not point.done]:
        if time.monotonic() > asked + _POLL_SECONDS:  # A cluster can grow and shrink.
            capacity, asked = 2 * pool.threads(), time.monotonic()
        # The points advance side by side, so that the time left can be told early.
        for point in sorted(points, key=lambda point: point.issued):
            _submit(point, pool, running, capacity)
        if not running:
            time.sleep(_REPORT_SECONDS)
        for future in wait(running, timeout=_REPORT_SECONDS, return_when=FIRST_COMPLETED).done:
            point, chunk = running.pop(future)
            if chunk is None:
                point.shares = future.result()
            else:
                point.computed[chunk] = future.result()
                point.count_in_order(file)
        report()
    report()


def _submit(point: Point, pool: Workers, running: dict[Future[Any], tuple[Point, Chunk | None]], capacity: int) -> None:
    """Start what the point needs next, while there is room. A task without a chunk is its pilot."""
    place = point.decoder, point.experiment.channel, point.seed
    if point.experiment.rare and point.shares is None:
        if len(running) < capacity and (point, None) not in running.values():
            running[pool.submit(tune, *place)] = point, None
        return
    while len(running) < capacity and (chunk := point.issue()) is not None:
        start = pool.start_brief_chunk if point.is_brief(chunk) else pool.start_chunk
        running[start(*place, *chunk, point.shares, point.batches(chunk))] = point, chunk


def _require_reach(decoders: list[Decoder], channels: list[Channel]) -> None:
    for channel in channels:
        if channel.name != "awgn":
            raise InputError("rare errors are sampled on the Gaussian channel only; give Eb/N0 values, not erasures")
        for decoder in decoders:
            if channel.point > (most := 10 * math.log10(MAX_SNR / (2 * sending_rate(decoder)))):
                raise LimitError(
                    f"rare errors are sampled up to {math.floor(10 * most) / 10} dB for {decoder.code}, where a bit "
                    f"is wrong once in 1e34; {channel.point:g} dB is past that"
                )


def _checked(decoders: Decoder | Iterable[Decoder]) -> list[Decoder]:
    chosen = list(decoders) if isinstance(decoders, Iterable) else [decoders]
    for decoder in chosen:
        if not isinstance(decoder, Decoder):
            is_function = callable(decoder) and not isinstance(decoder, type)
            advice = "Decoder.from_function(code, function)" if is_function else "make_decoder(name, code)"
            raise TypeError(f"expected decoders, not {type(decoder).__name__}; {advice} gives one")
        if not decoder.code.dimension:
            raise InputError(f"the {decoder.code} has no message bits to send; is its matrix transposed?")
    return list({id(decoder): decoder for decoder in chosen}.values())


def _channels(ebn0_db: ArrayLike | None, erasure_probability: ArrayLike | None) -> list[Channel]:
    name, values = ("awgn", ebn0_db) if erasure_probability is None else ("bec", erasure_probability)
    if values is None or (name == "bec" and ebn0_db is not None):
        raise InputError("give either Eb/N0 values or erasure probabilities")
    # Rounding makes 0.1 + 0.2 and 0.3 the same point, and adding 0 does so for −0 and 0.
    return [Channel(name, round(float(value), 12) + 0.0) for value in as_array("the points", values).ravel()]
