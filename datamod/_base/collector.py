"""Keeping the garbage collector from rescanning millions of acyclic tuples, and leaving it as the host had it."""

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


class _Freezer:
    """`gc.unfreeze` thaws everything or nothing. So once the host has frozen anything, datamod does neither."""

    def __init__(self) -> None:
        self.has_host = True
        self._lock = threading.RLock()
        self._users = 0
        self._mark: list[object] | None = None
        """Made just after our last freeze, so that only the host can have frozen it. None if the freeze is not ours."""

    def enter(self) -> None:
        with self._lock:
            # The count alone does not tell, since an interpreter may keep its immortal objects there.
            if not (self._users or (gc.get_freeze_count() and _is_frozen(vars(sys), sys.modules))):
                self._freeze()
            else:
                self.extend()
            self._users += 1

    def extend(self) -> None:
        with self._lock:
            if not self.has_host or self._is_ours():
                self._freeze()

    def leave(self) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                if self.has_host and self._is_ours():
                    gc.unfreeze()
                self._mark = None

    def _freeze(self) -> None:
        gc.freeze()
        self._mark = [object()]

    def _is_ours(self) -> bool:
        return self._mark is not None and not _is_frozen(self._mark, self._mark[0])


def _is_frozen(holder: object, held: object) -> bool:
    return not any(each is holder for each in gc.get_referrers(held))


_freezer = _Freezer()


@contextmanager
def frozen() -> Iterator[None]:
    """Hide what exists from the collector, whose scans would show in the timings and unshare a fork's pages."""
    _freezer.enter()
    try:
        yield
    finally:
        _freezer.leave()


@contextmanager
def never_scanned() -> Iterator[None]:
    """Inside `frozen`, pause the collector, and hide what has been made before it resumes."""
    with collector_paused():
        yield
        _freezer.extend()


def own_collector() -> None:
    """Declare that the process is datamod's own, so that what is frozen may stay so."""
    _freezer.has_host = False
