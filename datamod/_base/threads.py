"""When a fork is safe: only while no other thread exists, since the child inherits whatever locks the others hold."""

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

CAN_FORK = sys.platform == "linux"
"""macOS's system libraries do not survive a fork, and only Linux lists the threads that Python did not start."""

_PATIENCE = 2.0

_running: dict[int | None, "Background"] = {}
"""By the system's number for the thread."""
_ended: deque[int | None] = deque(maxlen=16)
"""The system still lists a thread for a moment after it is joined."""


class Background:
    """A thread of datamod's own, which ends before a fork and starts again after it.

    `work` must return soon after its event is set. If it waits for anything else, `wake` must end that wait.
    """

    def __init__(self, work: Callable[[threading.Event], object], wake: Callable[[], object] = lambda: None) -> None:
        self._work = work
        self._wake = wake
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None

    def start(self) -> None:
        self._stopping.clear()
        thread = threading.Thread(target=self._work, args=(self._stopping,), daemon=True)
        thread.start()
        self._thread = thread
        _running[thread.native_id] = self

    def stop(self) -> None:
        if thread := self._thread:
            self._stopping.set()
            self._wake()
            thread.join()
            self._thread = None
            _running.pop(thread.native_id, None)
            _ended.append(thread.native_id)


def _others() -> set[int]:
    return set(map(int, os.listdir("/proc/self/task"))) - {threading.get_native_id()}


def may_fork() -> bool:
    """Whether every other thread is one that can step aside."""
    try:
        return CAN_FORK and not _others().difference(list(_running), list(_ended))
    except OSError:
        return False


@contextmanager
def alone() -> Iterator[bool]:
    """Whether this is now the only thread, and so may fork. Nobody else is then left to start one."""
    if not may_fork():
        yield False
        return
    with ExitStack() as afterwards:
        for number in _others():
            if background := _running.get(number):
                background.stop()
                afterwards.callback(background.start)
        end = time.monotonic() + _PATIENCE
        while _others() and time.monotonic() < end:
            time.sleep(0.0002)
        yield not _others()
