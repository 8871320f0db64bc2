"""However a chunk is cut into batches and shared among threads, its counts are the same."""

import threading
from concurrent.futures import wait
from dataclasses import replace

import numpy as np
import pytest

import rsaut
from rsaut.decode.decoder import decode_at_once
from rsaut.simulate.frames.channels import Channel
from rsaut.simulate.frames.chunks import chunk_frames, run_chunk
from rsaut.simulate.frames.link import cut_into_batches
from rsaut.simulate.frames.link_kernels import compare_frames
from rsaut.simulate.workers.local import local_workers

CODE = rsaut.BinaryImage(31, 28)
HARD, BLOCK = rsaut.BerlekampMassey(CODE), 2**19 // CODE.length
CHANNELS = [Channel("awgn", 5.0), Channel("bec", 0.01)]


@pytest.mark.parametrize("channel", CHANNELS)
@pytest.mark.parametrize("frames", [9 * BLOCK + 5, 8 * BLOCK + 1])
def test_batches_of_any_size_taken_by_any_thread_add_up_to_the_chunk(channel, frames):
    whole = run_chunk(HARD, channel, 3, 70, frames)
    assert whole.frames == frames
    for throughput in (0, 30 * BLOCK, 10**9):
        batches = cut_into_batches(frames, CODE.length, throughput)
        even, odd = (run_chunk(HARD, channel, 3, 70, frames, None, batches[first::2]) for first in (0, 1))
        assert even + odd == whole
        with local_workers(3) as pool:
            assert pool.start_chunk(HARD, channel, 3, 70, frames, None, batches).result() == whole


@pytest.mark.parametrize("name", ["hdd", "ml", "spa:iterations=2"])
@pytest.mark.parametrize("channel", CHANNELS)
def test_a_batch_decoded_at_once_has_the_results_of_decode(name, channel):
    decoder, source = rsaut.make_decoder(name, CODE), np.random.default_rng(0)
    sent = CODE.encode(source.integers(0, 2, (5 * BLOCK, CODE.dimension)))
    llr = channel.transmit(sent, CODE.rate, source)
    whole, in_blocks = decode_at_once(decoder, llr), decoder.decode(llr)
    for part in ("bits", "valid", "llr", "certified"):
        assert np.array_equal(getattr(whole, part), getattr(in_blocks, part))


@pytest.mark.parametrize(("seconds", "handed_over"), [(1e-6, 1), (1.0, 12)])
def test_only_chunks_that_take_some_time_are_handed_to_a_thread(monkeypatch, seconds, handed_over):
    threads = []

    def at_a_fixed_pace(*arguments, **keywords):
        threads.append(threading.current_thread())
        return replace(run_chunk(*arguments, **keywords), seconds=seconds)

    frames = sum(chunk_frames(index, CODE.length) for index in range(12))
    expected = rsaut.error_rates(HARD, 5.0, max_errors=frames, max_frames=frames)
    monkeypatch.setattr("rsaut.simulate.workers.local.run_chunk", at_a_fixed_pace)
    assert rsaut.error_rates(HARD, 5.0, max_errors=frames, max_frames=frames) == expected
    assert (len(threads), 12 - threads.count(threading.current_thread())) == (12, handed_over)


def test_a_slow_chain_gets_single_blocks_and_a_fast_one_boundedly_many():
    assert {len(batch) for batch in cut_into_batches(80 * BLOCK, CODE.length, 1000)} == {BLOCK}
    assert {len(batch) for batch in cut_into_batches(80 * BLOCK, CODE.length, 10**12)} == {8 * BLOCK}


def test_two_threads_work_on_one_chunk_and_an_error_in_either_comes_back():
    both = threading.Barrier(2, timeout=60)

    class Meeting(rsaut.Decoder):
        def _refine(self, llr):
            if both.wait():
                raise ZeroDivisionError
            return llr, None

    with local_workers(2) as pool:
        batches = cut_into_batches(2 * BLOCK, CODE.length)
        chunk = pool.start_chunk(Meeting(CODE), CHANNELS[0], 0, 0, 2 * BLOCK, None, batches)
        assert wait([chunk], timeout=120).done
    assert isinstance(chunk.exception(), ZeroDivisionError)


@pytest.mark.parametrize("length", [7, 64, 155])
@pytest.mark.parametrize("only_message", [False, True])
def test_the_comparison_agrees_with_its_slow_twin(length, only_message):
    source = np.random.default_rng(length)
    sent, is_message = source.integers(0, 2, (300, length), np.uint8), source.integers(0, 2, length, np.uint8)
    flips, valid = source.random(sent.shape) < 1 / length, source.random(300) < 0.8
    bit_errors = (flips & (is_message == 1)).sum(axis=1)
    wrong = bit_errors > 0 if only_message else flips.any(axis=1)
    failed, found, undetected = compare_frames(sent, sent ^ flips, valid, is_message, only_message)
    assert failed.tolist() == np.flatnonzero(wrong | ~valid).tolist()
    assert (found.tolist(), undetected) == (bit_errors[failed].tolist(), (wrong & valid).sum())
