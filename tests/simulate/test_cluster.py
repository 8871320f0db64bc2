"""Real Dask processes. Every socket here is on loopback and is opened by the test."""

import importlib
import os
import shutil
import signal
import socket
import time
from pathlib import Path

import pytest
from numba.core import compiler_lock

import rsaut

import twins

distributed = pytest.importorskip("distributed")

LOCAL = "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0 --scheduler-file scheduler.json"
FRAMES = 1_500_000
HARD = rsaut.BerlekampMassey(twins.image(4))
OUT = Path("out.csv")
MINE = """import rsaut
class Mine(rsaut.BerlekampMassey):
    def decode(self, llr):
        return super().decode(llr.clip(max=8))
"""


def run(decoder=HARD, frames=FRAMES, **keywords):
    return rsaut.error_rates(decoder, 6, max_errors=10**9, max_frames=frames, **keywords)


def first_on_the_path(folder):
    return os.environ | {"PYTHONPATH": str(Path(folder).resolve())}


def without_rsaut():
    Path("bare").mkdir()
    Path("bare/rsaut.py").write_text("raise ModuleNotFoundError(\"No module named 'rsaut'\")")
    return first_on_the_path("bare")


def with_other_noise(root):
    shutil.copytree(root / "interface", "other/rsaut")
    for stage in ("runtime", "algebra", "search", "verify", "decode", "formats", "simulate"):
        shutil.copytree(root / stage, f"other/rsaut/{stage}")
    channels = Path("other/rsaut/simulate/frames/channels.py")
    channels.write_text(channels.read_text().replace("1 / (2 * rate", "1 / (3 * rate"))
    return first_on_the_path("other")


class Cluster:
    def __init__(self, start):
        self._start = start

    def scheduler(self, **keywords):
        self._start(f"dask scheduler --port 0 {LOCAL}", **keywords)
        with distributed.Client(scheduler_file="scheduler.json", timeout=120) as client:
            return client.scheduler.address

    def worker(self, **keywords):
        return self._start(f"dask worker --nthreads 1 --no-nanny --local-directory . {LOCAL}", **keywords)

    def wait_for(self, count):
        with distributed.Client(scheduler_file="scheduler.json", timeout=120) as client:
            client.wait_for_workers(count, timeout=120)


@pytest.fixture
def cluster(start):
    return Cluster(start)


def test_a_cluster_that_loses_a_worker_gives_the_same_counts(cluster):
    # The survivor may ask the dead worker for the decoder, and would wait 30 s for an answer.
    impatient = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "4s"}
    workers, address = [cluster.worker(env=impatient), cluster.worker(env=impatient)], cluster.scheduler()
    cluster.wait_for(2)

    def kill_one_midway(rates):
        if FRAMES // 20 < rates[0].frames < FRAMES // 2:
            workers[0].kill()

    assert run(scheduler=address, progress=kill_one_midway) == run(workers=3)
    assert workers[0].poll() == -signal.SIGKILL
    assert run(frames=5000, rare=True, scheduler=address) == run(frames=5000, rare=True)


def test_a_users_decoder_is_sent_once_and_its_compiling_is_not_timed(cluster, monkeypatch):
    class Slow(rsaut.BerlekampMassey):
        def __getstate__(self):
            with open("journeys", "a") as log:
                log.write("packed ")
            return vars(self)

        def __setstate__(self, state):
            with open("journeys", "a") as log:
                log.write("unpacked ")
            vars(self).update(state)

        def decode(self, llr):
            if len(llr) == 7:  # The last chunk.
                with compiler_lock.global_compiler_lock:
                    Path("compiled").touch()
                    time.sleep(1)
            return super().decode(llr)

    Path("mine.py").write_text(MINE)
    cluster.worker()
    address = cluster.scheduler()
    cluster.wait_for(1)
    (rate,) = run(Slow(HARD.code), 8 * 546 + 7, scheduler=address)
    assert Path("journeys").read_text() == "packed unpacked "
    assert Path("compiled").exists()
    assert rate.seconds < 1

    # The worker has this module too, with other code.
    Path("here").mkdir()
    Path("here/mine.py").write_text(Path("mine.py").read_text().replace("max=", "min="))
    monkeypatch.syspath_prepend(Path("here").resolve())
    with pytest.raises(rsaut.InputError, match=r"other code for the decoder mine\.Mine"):
        run(importlib.import_module("mine").Mine(HARD.code), scheduler=address)


def test_a_worker_with_other_code_is_refused_as_it_joins_and_stores_nothing(cluster, root):
    address, joined = cluster.scheduler(), []

    def join(_):
        if not joined:
            joined.append(cluster.worker(env=with_other_noise(root)))

    with pytest.warns(UserWarning, match="no workers"), pytest.raises(rsaut.InputError, match=r"127.*other rsaut code"):
        run(scheduler=address, out=OUT, progress=join)
    assert not rsaut.read_results(OUT)


def test_a_worker_without_rsaut_is_a_clear_error(cluster, cli):
    cluster.worker(env=without_rsaut())
    address = cluster.scheduler()
    cluster.wait_for(1)
    assert cli(f"simulate 15,12 --ebn0 4 --scheduler {address}").refused("the worker at", "No module named", "install")


def test_a_scheduler_without_rsaut_is_a_clear_error(cluster, cli):
    address = cluster.scheduler(env=without_rsaut())
    assert cli(f"simulate 15,12 --ebn0 4 --scheduler {address}").refused(address, "No module named", "install")


def test_an_unreachable_scheduler_is_a_clear_error(cli):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert cli(f"simulate 15,12 --ebn0 4 --scheduler {address} --out {OUT}").refused(address, "dask scheduler")
    assert not OUT.exists()
