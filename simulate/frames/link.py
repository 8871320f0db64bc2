"""Random messages through the encoder, the channel and a decoder.

A *block* of frames is the unit in which random numbers are drawn, so its size is part of the stored results.
A *batch* of blocks is the unit in which they are computed, and changes no count.

Every call of a kernel, or of numpy on a large array, gives up the GIL. A thread that then finds it taken
sleeps, and waking up takes longer than most of those calls. So a batch is large and takes few calls.
"""

import struct
import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...algebra.bits import Array, frozen
from ...decode.decoder import Decoder, HardDecision, decode_at_once
from ...runtime.errors import InputError
from ..rare.mixture import components_for
from .channels import Channel
from .link_kernels import compare_frames

PLAIN, RARE, PILOT = 0, 1, 2
"""What frames are for. Each purpose has its own random numbers."""

_DRAWS = 2
"""The results version that brought in these draws. It makes them independent of those of version 1."""
_VALUES_IN_A_BLOCK = 2**19
_MIXED_FRAMES_IN_A_BLOCK = 2**11
_MOST_BLOCKS_IN_A_BATCH, _SECONDS_FOR_A_BATCH = 8, 0.1
_NO_RATIOS = frozen(np.zeros((0, 0)))


@dataclass(frozen=True)
class Failures:
    """What went wrong in a batch of frames."""

    frames: int
    bit_errors: Array
    """The wrong message bits of each failed frame."""
    undetected: int
    uncertified: int
    ratios: Array
    """Under a mixture, each failed frame's density ratio for each component."""


def sending_rate(decoder: Decoder) -> float:
    """Return the rate that Eb/N0 is reckoned with. Without a decoder, only the message is sent."""
    return 1.0 if isinstance(decoder, HardDecision) else decoder.code.rate


def cut_into_batches(frames: int, length: int, throughput: float = 0.0) -> list[range]:
    """Cut frames with plain noise into batches, for a chain that sends `throughput` frames a second.

    A slow chain gets single blocks, so that it can stop soon, and threads can share its work evenly.
    """
    block = _block_frames(length)
    size = block * min(max(1, int(throughput * _SECONDS_FOR_A_BATCH / block)), _MOST_BLOCKS_IN_A_BATCH)
    starts = list(range(0, frames, size))
    if size > block and len(starts) > 1 and frames - starts[-1] < block:  # Too few frames to be worth a batch.
        starts.pop()
    return [range(start, end) for start, end in pairwise([*starts, frames])]


def _block_frames(length: int) -> int:
    return max(1, _VALUES_IN_A_BLOCK // length)


class Link:
    """A stream of frames that depends on the seed, the point, the purpose and the index, and not on the decoder."""

    def __init__(self, decoder: Decoder, channel: Channel, seed: int, purpose: int, index: int) -> None:
        self._decoder, self._channel, self._rate = decoder, channel, sending_rate(decoder)
        if isinstance(decoder, HardDecision) and not decoder.code.is_systematic:
            raise InputError("uncoded sends the message alone, so it goes with the encoder first or last, not matrix")
        self.variance = channel.variance(self._rate)
        point = struct.unpack("<2I", struct.pack("<d", channel.point))
        place = _DRAWS, purpose, channel.name == "bec", *point, index
        self._messages, self._noise = (
            np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(*place, stream))) for stream in (0, 1)
        )
        self._source = np.random.Generator(self._noise)
        self._is_message = np.zeros(decoder.code.length, np.uint8)
        self._is_message[decoder.code.information_set] = 1

    def send_plain(self, batches: Iterable[range], stop: threading.Event | None) -> Iterator[Failures]:
        """Send some of the batches of `cut_into_batches`, in their order, until `stop` is set."""
        length = self._decoder.code.length
        block, passed = _block_frames(length), 0
        for batch in batches:
            if stop is not None and stop.is_set():
                return
            if skipped := (batch.start - passed) // block:
                self._messages.advance(skipped * self._message_draws(block))
                self._noise.advance(skipped * self._channel.draws(block * length))
            passed = batch.stop
            yield self._send(len(batch), block, None)

    def send_mixed(self, frames: int, shares: Array, stop: threading.Event | None) -> Iterator[Failures]:
        """Send the next frames with the noise of a mixture, a block at a time, until `stop` is set."""
        block = min(_block_frames(self._decoder.code.length), _MIXED_FRAMES_IN_A_BLOCK)
        for start in range(0, frames, block):
            if stop is not None and stop.is_set():
                return
            yield self._send(min(block, frames - start), block, shares)

    def _message_draws(self, frames: int) -> int:
        return -(-frames * self._decoder.code.dimension // 64)

    def _draw_messages(self, count: int, block: int) -> Array:
        dimension, block = self._decoder.code.dimension, min(block, count)
        octets = self._messages.random_raw((-(-count // block), self._message_draws(block))).view(np.uint8)
        return np.unpackbits(octets, axis=1, count=block * dimension).reshape(-1, dimension)[:count]

    def _send(self, count: int, block: int, shares: Array | None) -> Failures:
        code, uncoded = self._decoder.code, isinstance(self._decoder, HardDecision)
        sent = code.completed(self._draw_messages(count, block))
        llr = self._channel.transmit(sent, self._rate, self._source, block * code.length)
        if shares is not None:
            components_for(code, self.variance).push(llr, sent, shares, self._source)
        result = decode_at_once(self._decoder, llr)
        # Without a decoder, nothing is detected but an erasure.
        valid = np.all(llr[:, code.information_set], axis=1) if uncoded else result.valid
        failed, bit_errors, undetected = compare_frames(sent, result.bits, valid, self._is_message, uncoded)
        if not code.is_systematic:  # Encoding is linear, so the wrong message bits are the message of the error.
            errors = sent[failed] ^ np.asarray(result.bits, np.uint8).reshape(sent.shape)[failed]
            bit_errors = code.message_of(errors).sum(axis=1, dtype=np.int64)
        ratios = _NO_RATIOS
        if shares is not None:
            ratios = components_for(code, self.variance).density_ratios(llr[failed], sent[failed])
        uncertified = 0 if result.certified is None else count - np.count_nonzero(result.certified)
        return Failures(count, bit_errors, undetected, int(uncertified), ratios)
