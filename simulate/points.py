"""The progress of one decoder at one point.

A point's result is the shortest run of chunks 0, 1, 2, … that reaches a limit. Chunks may be
computed ahead, but they are counted and stored only in order.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from ..algebra.bits import Array
from ..decode.decoder import Decoder
from ..decode.identity import users_parts
from .frames.chunks import chunk_frames
from .frames.link import cut_into_batches
from .results.counts import RELIABLE_ERRORS, Counts, ErrorRate, Experiment
from .results.first_rows import FirstRowsInOrder
from .results.records import VERSION, Record

Chunk = tuple[int, int]
"""A chunk's index, and how many of its frames are sent."""

LEAST_RARE_FRAMES = 2**17
"""Importance sampling goes on this long whatever it has found, to give heavy frames a chance to turn up."""
_BRIEF_SECONDS = 0.0015


@dataclass(frozen=True)
class Limits:
    """When a point ends."""

    max_errors: int
    max_frames: int

    def reached(self, rate: ErrorRate) -> bool:
        """Tell whether the point has ended."""
        if rate.frames >= self.max_frames:
            return True
        enough = rate.effective_errors >= self.max_errors and rate.reliable
        return enough and (not rate.rare or rate.frames >= LEAST_RARE_FRAMES)

    def frames_left(self, rate: ErrorRate) -> int:
        """Guess how many more frames it takes. With no error so far, that is all that are allowed."""
        if self.reached(rate):
            return 0
        needed = self.max_frames
        if rate.effective_errors:
            wanted = max(self.max_errors, RELIABLE_ERRORS) if rate.rare else self.max_errors
            needed = int(rate.frames * wanted / rate.effective_errors)
        if rate.rare:
            needed = max(needed, LEAST_RARE_FRAMES)
        return max(1, min(needed, self.max_frames) - rate.frames)


class Point:
    """The chunks of one experiment and seed: stored, under way, and counted."""

    def __init__(self, decoder: Decoder, experiment: Experiment, seed: int, limits: Limits) -> None:
        self.decoder, self.seed, self.experiment, self._limits = decoder, seed, experiment, limits
        self.rate = ErrorRate(experiment=experiment)
        self.shares: Array | None = None
        """The mixture for importance sampling, once the pilot has tuned it."""
        self.computed: dict[Chunk, Counts] = {}
        self.issued = 0
        self._stored: dict[Chunk, Counts] = {}
        self._counted, self._issued_frames = 0, 0
        self._is_users = bool(users_parts(decoder))

    @property
    def done(self) -> bool:
        return self._limits.reached(self.rate)

    def resume(self, records: Iterable[Record]) -> None:
        """Take up stored chunks. Those of version 1 have other noise and cannot be made again, so they count first."""
        older: defaultdict[int, list[Counts]] = defaultdict(list)
        for record in records:
            if record.version == VERSION:
                self._stored[record.chunk, record.counts.frames] = record.counts
            else:
                older[record.chunk].append(record.counts)
        for index in sorted(older):
            if not self.done:
                # Take the copy that this frame limit once cut short, or else the longest.
                room = self._limits.max_frames - self.rate.frames
                self._add(max(older[index], key=lambda counts: (counts.frames == room, counts.frames)))
        self._issued_frames = self.rate.frames

    def count_in_order(self, file: FirstRowsInOrder | None) -> None:
        while not self.done:
            chunk = self._chunk(self._counted, self.rate.frames)
            if chunk in self._stored:
                counts = self._stored[chunk]
            elif chunk in self.computed:
                counts = self.computed.pop(chunk)
                if file is not None:
                    file.append(Record(self.experiment, self.seed, chunk[0], counts))
            else:
                return
            self._add(counts)
            self._counted += 1

    def issue(self) -> Chunk | None:
        """Return the next chunk to compute, unless those under way will probably be enough."""
        frames = self.rate.frames
        # A guess from few errors is rough, so it is not followed far.
        expected = min(self._limits.frames_left(self.rate), self._limits.max_errors * frames)
        while not self.done and self._issued_frames <= min(frames + expected, self._limits.max_frames - 1):
            chunk = self._chunk(self.issued, self._issued_frames)
            self.issued, self._issued_frames = self.issued + 1, self._issued_frames + chunk[1]
            if chunk not in self._stored:
                return chunk
        return None

    def batches(self, chunk: Chunk) -> list[range]:
        """Cut a chunk for the pace so far."""
        return cut_into_batches(chunk[1], self.decoder.code.length, self._throughput)

    def is_brief(self, chunk: Chunk) -> bool:
        """Tell whether, at the pace so far, a chunk takes too little time to be worth handing to a thread."""
        return chunk[1] < _BRIEF_SECONDS * self._throughput

    @property
    def _throughput(self) -> float:
        """A user's decoder may depend on its batch, so its pace is ignored and its batches never vary."""
        return 0.0 if self._is_users else self.rate.throughput

    def _add(self, counts: Counts) -> None:
        self.rate = ErrorRate.of(self.experiment, self.rate + counts)

    def _chunk(self, index: int, frames_before: int) -> Chunk:
        return index, min(chunk_frames(index, self.decoder.code.length), self._limits.max_frames - frames_before)
