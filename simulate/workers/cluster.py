"""Chunks on a Dask cluster, whose workers get work only once they are known to run the same code."""

import hashlib
import pickle
import pkgutil
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from ...decode.decoder import Decoder
from ...decode.identity import class_name, users_parts
from ...runtime.errors import InputError
from ..frames.channels import Channel
from ..frames.chunks import run_chunk, warm_up
from ..frames.seeded_words import outputs_digest
from .local import Workers

_CONNECT_SECONDS = 4
_REMEDY = "install the same rsaut there and start it again"
_unpacking = threading.Lock()


def _hash_sources() -> str:
    digest = hashlib.sha256()
    for stage in ("runtime", "algebra", "decode", "simulate"):
        folder = Path(import_module(f"....{stage}", __name__).__path__[0])
        for path in sorted(folder.rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


SOURCES = _hash_sources()
"""Names all the code that a chunk's counts depend on, as it was when this process loaded it."""
# A process without rsaut could not even unpack one of our functions, so it is asked through the standard library.
_PROBE = pkgutil.resolve_name, f"{__name__}:SOURCES"


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """Use the workers of a Dask scheduler. A lost worker's chunks run again."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('a scheduler needs Dask; install the extra with pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        cause = "nothing answers there" if isinstance(error, OSError) else str(error)
        raise InputError(
            f"cannot reach a Dask scheduler at {address}: {cause}; start one with `dask scheduler`, "
            "and give the address that it prints"
        ) from None
    with client:
        try:
            client.run_on_scheduler(*_PROBE)
        except (ImportError, AttributeError) as error:
            raise InputError(f"the scheduler at {address} cannot load this rsaut ({error}); {_REMEDY}") from None
        cluster = _Cluster(client, address)
        cluster.threads()
        start_chunk = partial(cluster.submit, run_chunk)
        yield Workers(cluster.submit, start_chunk, start_chunk, cluster.threads)


@dataclass
class _Task:
    arguments: tuple[Any, ...]
    allowed: frozenset[str] = frozenset()
    attempt: Future[Any] | None = None


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._checked: frozenset[str] | None = None
        self._parcels: dict[int, Any] = {}
        self._tasks: dict[Future[Any], _Task] = {}

    def threads(self) -> int:
        """Check the workers that have joined, and hand on the tasks whose workers have all left."""
        if self._client.status != "running":
            raise ConnectionError(f"the scheduler at {self._address} is gone; run again to resume")
        present, before = self._client.nthreads(), self._checked
        if not present and before != frozenset():
            warnings.warn(f"the scheduler at {self._address} has no workers; waiting for `dask worker`", stacklevel=2)
        known = before or frozenset()
        self._checked = frozenset(worker for worker in present if worker in known or self._check(worker))
        self._tasks = {outcome: task for outcome, task in self._tasks.items() if not outcome.done()}
        for outcome, task in self._tasks.items():
            if self._checked and not task.allowed & self._checked:
                self._start(outcome, task)
        return sum(present[worker] for worker in self._checked)

    def submit(self, function: Callable[..., Any], decoder: Decoder, channel: Channel, *arguments: Any) -> Future[Any]:
        """Run `function(decoder, channel, *arguments)`. The decoder is sent once, and Dask passes it around."""
        if id(decoder) not in self._parcels:
            self._parcels[id(decoder)] = self._client.submit(bytes, _pack(decoder, channel.name), pure=False)
        outcome: Future[Any] = Future()
        self._tasks[outcome] = _Task((SOURCES, function, self._parcels[id(decoder)], channel, *arguments))
        self._start(outcome, self._tasks[outcome])
        return outcome

    def _check(self, worker: str) -> bool:
        """Refuse a worker with other code. Return False for one that has left meanwhile."""
        answer = self._client.run(*_PROBE, workers=[worker], on_error="return").get(worker)
        if answer is None or isinstance(answer, OSError):
            return False
        if isinstance(answer, Exception):
            raise InputError(f"the worker at {worker} cannot load this rsaut ({answer}); {_REMEDY}")
        if answer != SOURCES:
            raise InputError(f"the worker at {worker} runs other rsaut code ({answer}, not {SOURCES}); {_REMEDY}")
        return True

    def _start(self, outcome: Future[Any], task: _Task) -> None:
        task.allowed, stranded = self._checked or frozenset(), task.attempt
        executor = self._client.get_executor(pure=False, workers=sorted(task.allowed))
        task.attempt = attempt = executor.submit(_run, *task.arguments)
        attempt.add_done_callback(partial(self._finish, outcome, task))
        if stranded is not None:
            stranded.cancel()

    def _finish(self, outcome: Future[Any], task: _Task, attempt: Future[Any]) -> None:
        if attempt is not task.attempt or outcome.done():
            return
        if attempt.cancelled():
            lost = ConnectionError("the cluster dropped a chunk, or its scheduler is gone; run again to resume")
            outcome.set_exception(lost)
        elif attempt.exception() is not None:
            outcome.set_exception(attempt.exception())
        else:
            outcome.set_result(attempt.result())


def _pack(decoder: Decoder, channel: str) -> bytes:
    """Pack a decoder. `SOURCES` covers the package's own, and one of a user's goes with its outputs."""
    import cloudpickle

    name = class_name(decoder)
    try:
        packed = cloudpickle.dumps(decoder)
    except (TypeError, pickle.PicklingError) as error:
        raise InputError(f"the decoder {name} cannot be sent to a cluster: {error}") from None
    outputs = outputs_digest(decoder, channel) if users_parts(decoder) else None
    if outputs is not None and outputs != outputs_digest(decoder, channel):
        warnings.warn(f"{name} decodes the same words in two ways, so the workers' copies go unchecked", stacklevel=2)
        outputs = None
    return pickle.dumps((name, channel, outputs, packed))


def _run(sources: str, function: Callable[..., Any], parcel: bytes, *arguments: Any) -> Any:
    if sources != SOURCES:  # A worker can be replaced at its address between two checks.
        raise InputError(f"a worker runs other rsaut code ({SOURCES}, not {sources}); {_REMEDY}")
    with _unpacking:
        decoder = _unpack(parcel)
    return function(decoder, *arguments)


@lru_cache(maxsize=32)
def _unpack(parcel: bytes) -> Decoder:
    """Open what `_pack` made on the submitting machine. It is as trusted as any Dask task."""
    name, channel, outputs, packed = pickle.loads(parcel)
    remedy = "give every worker the same modules, libraries and version of Python"
    try:
        decoder: Decoder = pickle.loads(packed)
    except (ImportError, AttributeError) as error:
        raise InputError(f"a worker cannot load the decoder {name} ({error}); {remedy}") from None
    if outputs is not None and outputs_digest(decoder, channel) != outputs:
        raise InputError(f"a worker has other code for the decoder {name}: it decodes seeded words otherwise; {remedy}")
    warm_up(decoder)
    return decoder
