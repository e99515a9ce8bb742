"""A function that runs in a process of its own, which can be killed whatever it is doing.

`multiprocessing` will not do: it refuses to start a process inside a daemonic one, such as a Dask worker, and where it
spawns, it runs the user's script again.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import nullcontext, suppress
from functools import partial
from importlib.util import find_spec
from queue import SimpleQueue
from time import monotonic
from typing import IO, Any, Generic, NoReturn, Self, TypeVar

from datamod._base import threads
from datamod._base.collector import collector_paused, own_collector
from datamod._base.errors import DatamodError, lacks_memory
from datamod._base.pickling import packed
from datamod._base.progress import Stage, left_by, overrun, shortage, stages
from datamod._base.threads import Background

T = TypeVar("T")

_BOOT = (
    "import sys; sys.setrecursionlimit(int(sys.argv[1])); sys.path[:] = sys.argv[2:]; "
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    "from datamod._base.child import serve_parent; serve_parent()"
)
_TETHER = "import ctypes; ctypes.CDLL(None).prctl(1, 9); "
"""PR_SET_PDEATHSIG with SIGKILL: Linux kills it when the thread that started it ends, even if its own threads stall."""
_WATCH_INTERVAL = 0.1


class ChildDiedError(DatamodError):
    """The process ended without an answer."""


class Child(Generic[T]):
    """Calls a function in another process, one call at a time.

    The process starts at the first call, and again after it has been killed. It is forked where that is safe, and then
    shares all that was prepared. Otherwise the function is pickled for a fresh one, before any time limit runs. One
    that lives long should be fresh, or it would hold on to the memory and the open files of this one.

    The stages of a call show here as if they were this process's own.
    """

    def __init__(self, function: Callable[..., T], *, is_fresh: bool = False) -> None:
        self._function = function
        self._is_fresh = is_fresh
        self._stages: list[Stage] = []
        self._process: _Fork | subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._retired = False
        self._has_overrun = False
        self._delegates = False
        """Whether the process leaves the calls, with their limits, to a child of its own."""
        self.spent = 0.0
        """The seconds that the last call took, without the start of its process."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Child, (self._function,)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self) -> None:
        if self._process is not None:
            return
        try:
            with nullcontext(False) if self._is_fresh else threads.alone() as is_alone:
                if is_alone:
                    self._process, self._delegates = _Fork(self._function), False
                    return
            is_lasting = sys.platform == "linux" and threading.current_thread() is threading.main_thread()
            boot = _TETHER * bool(is_lasting and self._is_fresh and find_spec("_ctypes")) + _BOOT
            command = [sys.executable, "-c", boot, str(sys.getrecursionlimit()), *map(str, sys.path)]
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError as error:
            raise DatamodError(
                f"cannot start a process: {error.strerror}. Free some memory, or use fewer jobs and no time limit."
            ) from None
        # A fresh process has no threads and may fork, so further overruns need not each pay for a start.
        self._delegates = self._has_overrun and threads.CAN_FORK and not self._is_fresh
        try:
            self._ask(packed(partial(_delegated, Child(self._function)) if self._delegates else self._function), None)
        except BaseException:
            self.close()
            raise

    def call(self, *arguments: Any, seconds: float | None = None) -> T:
        """The function's result. Its exception and its warnings are passed on too."""
        self.start()
        result: T = self._ask((arguments, seconds), None) if self._delegates else self._ask(arguments, seconds)
        return result

    def _ask(self, message: object, seconds: float | None) -> Any:
        process = self._process
        if self._retired:
            self._kill()
        assert process and process.stdin and process.stdout
        overran = threading.Event()

        def expire(answered: threading.Event) -> None:
            if not answered.wait(min(seconds or 0, threading.TIMEOUT_MAX)):
                overran.set()
                self._kill()

        timer = Background(expire)
        reply, status = None, None
        try:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                _send(process.stdin, message)
                start = monotonic()
                if seconds is not None:
                    timer.start()
                self._stages = []
                while isinstance(received := pickle.load(process.stdout), list):
                    self._withdraw_stages()
                    self._stages = [Stage(*fields) for fields in received]
                    stages.extend(self._stages)
                reply = received
                self.spent = monotonic() - start
        finally:
            timer.stop()
            self._withdraw_stages()
            if reply is None or overran.is_set():
                status = self.close()
        if reply is None and overran.is_set():
            self._has_overrun = True
            raise overrun(seconds, self._stages)
        if reply is None:
            place, remedy = shortage([])
            raise ChildDiedError(
                f"the process that did the work {_ending(status)}{place}, most likely for lack of memory. {remedy}"
            )
        result, error, issued = pickle.loads(reply)
        for text, category in issued:
            warnings.warn(text, category, stacklevel=4)
        if isinstance(error, MemoryError):
            place, remedy = shortage(left_by(error))
            raise ChildDiedError(f"ran out of memory{place}. {remedy}")
        if error is not None:
            raise error
        return result

    def _withdraw_stages(self) -> None:
        for each in self._stages:
            with suppress(ValueError):
                stages.remove(each)

    def retire(self) -> None:
        """Make the call under way fail, and all later ones. This is the one method that another thread may use."""
        self._retired = True
        self._kill()

    def _kill(self) -> None:
        with self._lock:
            if self._process is not None:
                self._process.kill()

    def close(self) -> int | None:
        """End the process, and give its exit status."""
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return None
        process.kill()
        for stream in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                stream.close()
        return process.wait()


def _delegated(child: Child[T], arguments: tuple[Any, ...], seconds: float | None) -> T:
    return child.call(*arguments, seconds=seconds)


class _Fork:
    """A forked process, with the part of `Popen`'s interface that `Child` needs."""

    def __init__(self, function: Callable[..., Any]) -> None:
        parent = os.getpid()
        (requests, to_child), (from_child, replies) = os.pipe(), os.pipe()
        # Blocked across the fork, so that Ctrl-C cannot reach the child before it ignores it.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            self._pid = os.fork()
            if self._pid == 0:
                try:
                    os.close(to_child)
                    _drop_handlers()
                    _serve(function, _requests(os.fdopen(requests, "rb"), parent), os.fdopen(replies, "wb"))
                finally:
                    os._exit(1)
        except OSError:
            os.close(to_child)
            os.close(from_child)
            raise
        finally:
            os.close(requests)
            os.close(replies)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        self.stdin, self.stdout = os.fdopen(to_child, "wb"), os.fdopen(from_child, "rb")

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> int | None:
        with suppress(ChildProcessError):  # the application may reap children itself
            return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        return None


def _drop_handlers() -> None:
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for number in (signal.SIGTERM, signal.SIGHUP):
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)


def _requests(stream: IO[bytes], parent: int) -> Iterator[Any]:
    """What the parent sends. When the parent ends, so does this process, even in the middle of a call."""
    waiting: SimpleQueue[Any] = SimpleQueue()

    def watch(stopping: threading.Event) -> None:  # the pipe cannot tell, since other forks share it
        while os.getppid() == parent:
            if stopping.wait(_WATCH_INTERVAL):
                return
        os._exit(1)

    def listen() -> None:  # on Windows only the pipe can tell
        try:
            while True:
                waiting.put(pickle.load(stream))
        finally:
            os._exit(1)

    is_posix = os.name == "posix"
    (Background(watch) if is_posix else threading.Thread(target=listen, daemon=True)).start()
    while True:
        yield pickle.load(stream) if is_posix else waiting.get()


def serve_parent() -> NoReturn:
    """The main function of a spawned child."""
    try:
        own_collector()
        replies = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)  # whatever the function prints must not mix with the replies
        requests = _requests(sys.stdin.buffer, os.getppid())
        arrived: list[Callable[..., Any]] = []
        with collector_paused():
            _send(replies, _outcome(lambda: arrived.append(pickle.loads(next(requests))), ()))
            gc.freeze()
        _serve(arrived[0], requests, replies)
    finally:
        os._exit(1)


def _serve(function: Callable[..., Any], requests: Iterator[Any], replies: IO[bytes]) -> None:
    """While a call is under way, lists of its stages come before the reply, which is bytes."""
    inherited, sending = len(stages), threading.Lock()
    told: list[tuple[str, int | None, int]] = []

    def tell(stopping: threading.Event) -> None:
        while not stopping.wait(_WATCH_INTERVAL):
            with sending, suppress(OSError):
                if told != (now := [(each.title, each.total, each.done) for each in stages[inherited:] if each.title]):
                    told[:] = now
                    _send(replies, now)

    Background(tell).start()
    for arguments in requests:
        outcome = _outcome(function, arguments)
        with sending:
            told.clear()
            _send(replies, outcome)


def _outcome(function: Callable[..., Any], arguments: tuple[Any, ...]) -> bytes:
    """The pickled result, exception and warnings of a call."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return pickle.dumps((function(*arguments), None, [(str(w.message), w.category) for w in caught]))
        except Exception as error:
            return pickle.dumps((None, _portable(error), [(str(w.message), w.category) for w in caught]))


def _portable(error: Exception) -> Exception:
    if lacks_memory(error):
        plain = MemoryError()
        vars(plain)["stages"] = left_by(error)
        traceback.clear_frames(error.__traceback__)
        return plain
    trace = "".join(traceback.format_exception(error))
    if not isinstance(error, DatamodError):
        error.add_note(f"In the child process:\n{trace}")
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(trace)
    return error


def _send(stream: IO[bytes], message: object) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def _ending(status: int | None) -> str:
    if status is None:
        return "ended"
    return f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
