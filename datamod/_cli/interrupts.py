"""Ending the process promptly on Ctrl-C, with nothing left behind.

Python runs a signal handler only between the main thread's bytecodes, and clingo can stay in one C call for minutes.
The signal's number is written to a socket at once, though, where another thread waits for it.
"""

import atexit
import os
import shutil
import signal
import socket
import sys
import tempfile
import threading
from contextlib import suppress
from glob import glob
from typing import NoReturn

from datamod._base.output import discard_unfinished
from datamod._base.threads import Background
from datamod._cli.terminal import fall_silent


def end_on_signals() -> None:
    if threading.current_thread() is not threading.main_thread():
        return
    # A signal that is ignored, as under nohup, stays so.
    wanted = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    numbers = [number for number in wanted if signal.getsignal(number) is not signal.SIG_IGN]
    owner, ending = os.getpid(), threading.RLock()
    scratch: list[str] = []

    def end(number: int, frame: object = None) -> NoReturn:
        try:
            if os.getpid() == owner:  # a forked child inherits the handler
                ending.acquire()
                fall_silent()
                _kill_children()
                discard_unfinished()
                for folder in scratch:
                    shutil.rmtree(folder, ignore_errors=True)
        finally:
            os._exit(128 + number)

    def watch(stopping: threading.Event) -> None:
        while not stopping.is_set() and (received := receiver.recv(1)):
            if received[0] in numbers:
                end(received[0])

    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    signal.set_wakeup_fd(sender.fileno())
    if hasattr(os, "register_at_fork"):  # a signal to a child is not one to this process
        os.register_at_fork(after_in_child=lambda: signal.set_wakeup_fd(-1))
    for number in numbers:
        signal.signal(number, end)
    Background(watch, wake=lambda: sender.send(b"\0")).start()
    with suppress(OSError):
        scratch.append(_gather_temporary_files())


def _gather_temporary_files() -> str:
    """A folder for all temporary files of this process and its children, so that one removal clears them."""
    folder = tempfile.tempdir = os.environ["TMPDIR"] = tempfile.mkdtemp(prefix="datamod-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _kill_children() -> None:
    multiprocessing = sys.modules.get("multiprocessing")
    children = {child.pid for child in multiprocessing.active_children()} if multiprocessing else set()
    for listing in glob("/proc/self/task/*/children"):  # Linux also knows those that were started otherwise
        with suppress(OSError), open(listing) as stream:
            children.update(map(int, stream.read().split()))
    for child in children:
        with suppress(OSError):
            os.kill(child, getattr(signal, "SIGKILL", signal.SIGTERM))
            os.waitpid(child, 0)
