"""Work in a child process: results, failures, limits and clean endings."""

import os
import signal
import subprocess
import sys
import time
from functools import partial

import clingo
import pytest

from datamod import DatamodError, DatamodWarning, TermError, TimeLimitError
from datamod._base import child, threads
from datamod._base.deadline import within_time
from datamod._base.errors import warn
from datamod._base.progress import stage

LONG = 60


@pytest.fixture
def start_method(monkeypatch):
    if "DATAMOD_TEST_FORK" in os.environ:
        assert threads.may_fork()
    else:
        monkeypatch.setattr(threads, "CAN_FORK", False)


def refuse():
    raise TermError("no such term")


def exhaust():
    with stage("grounding"):
        raise MemoryError


def ground_for_ever():
    control = clingo.Control()
    control.add("n(1..2000). :- n(A), n(B), n(C), n(D), A + B + C + D < 0.")
    control.ground()


@pytest.mark.usefixtures("start_method")
class TestWithinTime:
    def test_a_result_larger_than_a_pipe_comes_back(self):
        assert within_time(LONG, partial(bytes, 1_000_000)) == bytes(1_000_000)

    def test_the_process_is_another_and_is_gone_afterwards(self):
        with pytest.raises(ProcessLookupError):
            os.kill(within_time(float("inf"), os.getpid), 0)

    def test_exceptions_and_warnings_are_passed_on(self):
        with pytest.raises(TermError, match="no such term"):
            within_time(LONG, refuse)
        with pytest.warns(DatamodWarning, match="mind this"):
            within_time(LONG, partial(warn, "mind this"))

    def test_the_grounder_is_stopped(self):
        with pytest.raises(TimeLimitError, match=r"0\.2 s"):
            within_time(0.2, ground_for_ever)

    def test_a_death_is_an_error(self):
        with pytest.raises(DatamodError, match=r"signal 9.*memory"):
            within_time(LONG, partial(signal.raise_signal, signal.SIGKILL))

    def test_a_lack_of_memory_names_the_stages_on_both_sides(self):
        expected = r"while extracting \(grounding\)\. Give it more memory, or ask for less"
        with pytest.raises(DatamodError, match=expected), stage("extracting", remedy="ask for less"):
            within_time(LONG, exhaust)

    def test_a_child_starts_again_after_an_overrun(self):
        with child.Child(time.sleep) as sleeper:
            with pytest.raises(TimeLimitError):
                sleeper.call(LONG, seconds=0.05)
            assert sleeper.call(0, seconds=LONG) is None


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_the_same_holds_of_a_forked_child():
    """In a process of its own, since this one may have threads that forbid a fork."""
    command = [sys.executable, "-m", "pytest", "-n", "0", "-p", "no:cacheprovider", f"{__file__}::TestWithinTime"]
    environment = {**os.environ, "DATAMOD_TEST_FORK": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("seconds", [0, -1, float("nan"), "3"])
def test_a_bad_limit_is_refused(seconds):
    with pytest.raises(DatamodError, match="above 0"):
        within_time(seconds, os.getpid)


PARENT = """
import functools, sys
from datamod._base import deadline, threads
threads.CAN_FORK &= sys.argv[1] == "fork"
work = "import os, time; os.write(2, b'started'); time.sleep(600)"
try:
    deadline.within_time(600, functools.partial(exec, work, {}))
except KeyboardInterrupt:
    pass
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize("ending", ["killed", "interrupted"])
def test_a_child_ends_quietly_with_its_parent(method, ending):
    with subprocess.Popen(
        [sys.executable, "-c", PARENT, method],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL),
    ) as parent:
        assert parent.stderr.read(7) == b"started"
        if ending == "killed":
            parent.kill()
        else:
            os.killpg(parent.pid, signal.SIGINT)
        # The child shares the pipe, so this returns only when both have ended.
        assert parent.communicate(timeout=LONG)[1] == b""
