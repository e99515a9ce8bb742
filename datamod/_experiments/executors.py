"""Workers behind any `concurrent.futures` executor.

An executor cannot address a worker. So a batch goes out with only the experiment's token, a worker that does not know
the token says so, and the next batch carries the ontology.
"""

import os
import socket
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import closing, contextmanager
from typing import Any

from datamod._base.collector import frozen
from datamod._base.errors import DatamodError
from datamod._experiments.bench import Bench, unpack
from datamod._experiments.cases import Case
from datamod._experiments.dispatch import Workers
from datamod._experiments.runner import Reply, Runner

_UNKNOWN_WIDTH = 32
_KEPT = 2
"""Nothing tells a worker that an experiment is over, so of those that came with a batch it keeps the latest."""

benches: dict[str, Bench | bytes] = {}
"""The experiments that this process knows, by token. One stays packed until its first batch."""
_carried: list[str] = []
_lock = threading.Lock()


def measure(token: str, batch: list[Case], packed: bytes | None) -> tuple[str, Reply | None]:
    """What a worker runs. It gives its name, and no reply if it lacks the ontology."""
    name = f"{socket.gethostname()}:{os.getpid()}"
    with _lock:
        if packed is not None and token not in benches:
            benches[token] = packed
            _carried.append(token)
            if len(_carried) > _KEPT:
                benches.pop(_carried.pop(0), None)
        bench = benches.get(token)
        if isinstance(bench, bytes):
            bench = benches[token] = unpack(bench)
    if bench is None:
        return name, None
    bench.prepare()
    with frozen(), closing(Runner(bench)) as runner:
        return name, runner.measure_batch(batch)


class ExecutorWorkers(Workers):
    def __init__(self, bench: Bench, executor: Executor) -> None:
        self.token = os.urandom(16).hex()
        self._bench = bench
        self._executor = executor
        self._asking: set[str] = set()
        """The workers that lack the ontology."""
        self._carrying: dict[Future[Any], str] = {}
        """The batches under way with the ontology, each with the worker that it is meant for."""

    def capacity(self) -> int:
        return 2 * int(getattr(self._executor, "_max_workers", None) or _UNKNOWN_WIDTH)

    def submit(self, batch: list[Case]) -> Future[Any]:
        worker = min(self._asking.difference(self._carrying.values()), default=None)
        try:
            future = self._executor.submit(measure, self.token, batch, self._bench.packed if worker else None)
        except RuntimeError as error:
            raise _lost(error) from None
        if worker:
            self._carrying[future] = worker
        return future

    def collect(self, future: Future[Any]) -> Reply:
        meant_for = self._carrying.pop(future, None)
        try:
            worker, reply = future.result()
        except (BrokenExecutor, CancelledError, ImportError) as error:
            raise _lost(error) from None
        # If another worker took the ontology, the one that it was meant for will ask again, unless it has gone.
        self._asking.discard(meant_for or worker)
        if reply is None:
            self._asking.add(worker)
        return reply or Reply([], {})


def _lost(error: BaseException) -> DatamodError:
    return DatamodError(
        f"the workers cannot go on: {str(error).rstrip('.') or 'their work was cancelled'}. "
        "Check that they are running, with datamod installed and enough memory."
    )


@contextmanager
def on_executor(bench: Bench, executor: Executor) -> Iterator[Workers]:
    workers = ExecutorWorkers(bench, executor)
    benches[workers.token] = bench  # threads, and processes that are forked from now on, need no copy
    try:
        yield workers
    finally:
        del benches[workers.token]
