"""Workers on this machine. Where they may be forked, that is after the preparation, so it is done once and shared."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from queue import SimpleQueue

from datamod._base.child import Child, ChildDiedError
from datamod._base.collector import frozen
from datamod._base.errors import DatamodError
from datamod._base.progress import stage
from datamod._base.threads import may_fork
from datamod._experiments.bench import Bench
from datamod._experiments.cases import Case
from datamod._experiments.dispatch import Workers
from datamod._experiments.runner import Reply, Runner


class _Processes(Workers):
    """Each child has a thread that waits for it."""

    def __init__(self, bench: Bench, jobs: int) -> None:
        self.children = [Child(Runner(bench).measure_batch) for _ in range(jobs)]
        self.threads = ThreadPoolExecutor(jobs)
        self._idle: SimpleQueue[Child[Reply]] = SimpleQueue()
        for child in self.children:
            self._idle.put(child)
        self._suspects: set[int] = set()

    def capacity(self) -> int:
        return 2 * len(self.children)

    def submit(self, batch: list[Case]) -> Future[Reply]:
        return self.threads.submit(self._measure, batch)

    def _measure(self, batch: list[Case]) -> Reply:
        child, first = self._idle.get(), batch[0].number
        # After a death its first signature runs alone, so that a second death is known to be that signature's doing.
        is_suspect = first in self._suspects
        try:
            with stage("", remedy="use fewer jobs or leave out the costliest notion"):
                return child.call(batch[:1] if is_suspect else batch)
        except ChildDiedError as error:
            if is_suspect:
                raise DatamodError(f"signature {first}: {error}") from None
            self._suspects.add(first)
            return Reply([], {})
        finally:
            self._idle.put(child)

    def collect(self, future: Future[Reply]) -> Reply:
        return future.result()


@contextmanager
def processes(bench: Bench, jobs: int) -> Iterator[Workers]:
    if forks := may_fork():
        bench.prepare()
    workers = _Processes(bench, jobs)
    with frozen():
        try:
            for child in workers.children if forks else ():
                child.start()  # here, before there are threads. One that replaces it later is a fresh process
            yield workers
        finally:
            workers.threads.shutdown(wait=False, cancel_futures=True)
            for child in workers.children:
                child.retire()
            workers.threads.shutdown()
            for child in workers.children:
                child.close()
