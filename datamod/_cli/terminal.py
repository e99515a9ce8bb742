"""Standard error: messages, warnings and, on a terminal, a line of progress."""

import os
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from datamod._base.errors import DatamodWarning
from datamod._base.progress import stages
from datamod._base.threads import Background

_PATIENCE = 0.5
"""The seconds before progress first shows, so that quick commands do not flicker."""
_TICK = 0.1
_ERASE = "\r\x1b[K"


class _Screen:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.progress = ""
        self.silent = False

    def write(self, text: str) -> None:
        if sys.stderr and not self.silent:
            with suppress(OSError):  # the result matters more than the messages about it
                sys.stderr.write(text)
                sys.stderr.flush()

    def show(self, progress: str) -> None:
        if progress != self.progress:
            self.progress = progress
            self.write(_ERASE + progress)


_screen = _Screen()


def say(message: str) -> None:
    """Print a line on standard error, clear of any progress."""
    with _screen.lock:
        _screen.show("")
        _screen.write(message + "\n")


@contextmanager
def progress_hidden() -> Iterator[None]:
    """Keep progress out of the way of results that go to the same terminal."""
    with _screen.lock:
        _screen.show("")
        yield


def fall_silent() -> None:
    """Erase the progress and print nothing more. This takes no lock, since a signal handler calls it."""
    _screen.silent = True
    if _screen.progress:
        with suppress(OSError):
            os.write(2, _ERASE.encode())


@contextmanager
def reporting() -> Iterator[None]:
    """Print warnings as single lines, each once, and show progress if standard error is a terminal."""
    said: set[str] = set()

    def show_warning(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if str(message) not in said:
            said.add(str(message))
            say(f"datamod: warning: {message}")

    painter = Background(partial(_paint, time.monotonic()))
    if sys.stderr and sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
        painter.start()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", DatamodWarning)
            warnings.showwarning = show_warning
            yield
    finally:
        painter.stop()
        with _screen.lock:
            _screen.show("")


def _paint(started: float, finished: threading.Event) -> None:
    finished.wait(started + _PATIENCE - time.monotonic())
    while True:
        with _screen.lock:
            if finished.is_set():
                return
            _screen.show(_progress(time.monotonic() - started))
        finished.wait(_TICK)


def _progress(seconds: float) -> str:
    shown = [each for each in list(stages) if each.title]
    titles = {each.title: f" {each.done:,}/{each.total:,}" if each.total else "" for each in shown}
    if not titles:
        return ""
    try:
        width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except OSError:
        width = 80
    clock, text = f"[{int(seconds) // 60}:{int(seconds) % 60:02}] ", ": ".join(map("".join, titles.items()))
    room = max(width - len(clock) - 1, 4)  # a line that wraps cannot be erased
    return clock + (text if len(text) <= room else "..." + text[3 - room :])
