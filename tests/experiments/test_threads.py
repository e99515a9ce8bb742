"""Time limits, jobs and the collector in a host that has threads, or a freeze, of its own."""

import gc
import os
import pickle
import sys
import time
from functools import cached_property, partial

import pytest

import datamod
from datamod._base import threads
from datamod._base.child import Child
from datamod._base.collector import frozen
from datamod._base.deadline import Allowance, within_time
from datamod._base.pickling import packed
from datamod._cli import main
from tests.experiments.hosts import host
from tests.experiments.support import CLINIC

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@on_linux
def test_a_lock_that_another_thread_holds_stops_no_limited_work(tmp_path):
    script = """
        clinic, terms = datamod.load(CLINIC), ["Endocarditis", "Disease"]
        expected = datamod.load(CLINIC).extract(terms, "star")
        clinic.extract(terms, "star")  # so that the next one prepares, for which it needs the lock
        inside = threading.Event()
        def build():
            inside.set()
            threading.Event().wait()
        threading.Thread(target=clinic._contents.workspace.cached, args=("never", build), daemon=True).start()
        inside.wait()
        print(clinic.extract(terms, "star", time_limit=30) == expected != set(), len(forks))
    """
    assert host(script, tmp_path) == "True 0\n"


@on_linux
def test_only_a_process_with_one_thread_is_forked(tmp_path):
    script = """
        import _thread
        from datamod._base.deadline import within_time
        for _ in range(20):  # each call has had a thread to time it
            within_time(30, os.getpid)
        print(len(forks))
        _thread.start_new_thread(threading.Event().wait, ())  # unknown to `threading`, like a C library's
        print(within_time(30, os.getppid) == os.getpid(), len(forks))
    """
    assert host(script, tmp_path) == "20\nTrue 20\n"


@on_linux
def test_macos_never_forks(tmp_path):
    script = """
        sys.platform = "darwin"
        sys.modules.pop("datamod._base.threads", None)
        from datamod._base import threads
        sys.platform = "linux"
        print(len(datamod.load(CLINIC).extract("Heart", "bot", time_limit=30)) > 0, len(forks))
    """
    assert host(script, tmp_path) == "True 0\n"


@on_linux
def test_the_command_lines_threads_step_aside_for_forks_and_come_back(tmp_path):
    script = """
        from datamod._cli import main
        from datamod._experiments.processes import _Processes
        counts, submit = set(), _Processes.submit
        _Processes.submit = lambda *both: counts.add(threading.active_count()) or submit(*both)
        os.environ["TERM"] = "xterm"
        sys.argv[1:] = f"compare {CLINIC} --sample classes -n 6 -j 2 --time-limit 30 -o {os.devnull}".split()
        print(main(), len(forks), min(counts))
    """
    ours, theirs = os.openpty()
    try:
        assert host(script, tmp_path, stderr=theirs) == "0 2 4\n"
    finally:
        os.close(ours)
        os.close(theirs)


class SlowToArrive:
    def __reduce__(self):
        return time.sleep, (1.2,)


def test_starting_and_receiving_do_not_count(monkeypatch):
    monkeypatch.setattr(threads, "CAN_FORK", False)
    allowance = Allowance(1)
    assert [allowance.run(partial(repr, SlowToArrive())) for _ in range(2)] == ["None", "None"]


def test_a_fresh_process_recurses_as_deeply(monkeypatch, clinic):
    monkeypatch.setattr(threads, "CAN_FORK", False)
    assert within_time(60, sys.getrecursionlimit) == sys.getrecursionlimit() > 1000


@on_linux
def test_with_threads_overruns_do_not_each_cost_a_fresh_process(monkeypatch):
    monkeypatch.setattr(threads, "may_fork", lambda: False)
    parents = []
    with Child(eval) as child:
        for _ in range(2):
            with pytest.raises(datamod.TimeLimitError):
                child.call("__import__('time').sleep(60)", seconds=0.05)
            parents.append(child.call("__import__('os').getppid()", seconds=60))
    assert parents[0] == parents[1] != os.getpid()


class Intruder:
    """Does, in the middle of the pickling, what another thread might."""

    def __init__(self, owner):
        self.owner = owner

    def __reduce__(self):
        self.owner.late.append("half")
        return int, ()


class Caching:
    def __init__(self):
        self.intruder, self.value = Intruder(self), 7

    early = cached_property(lambda self: [])
    late = cached_property(lambda self: [])


def test_caches_that_fill_during_pickling_are_left_behind():
    with pytest.raises(RuntimeError, match="changed size"):
        pickle.dumps(Caching())
    caching = Caching()
    caching.early.append("half")
    assert vars(pickle.loads(packed(caching))) == {"intruder": 0, "value": 7}


def is_frozen(holder):
    return not any(each is holder for each in gc.get_referrers(holder[0]))


@pytest.fixture
def thawed():
    yield
    gc.unfreeze()


@pytest.mark.usefixtures("thawed")
class TestFreeze:
    @pytest.mark.parametrize(
        "run",
        [
            lambda: datamod.compare(datamod.load(CLINIC), "bot", sample="classes", n=2),
            lambda: datamod.compare(datamod.load(CLINIC), "bot", sample="classes", n=2, jobs=2),
            lambda: main(["extract", str(CLINIC), "-t", "Heart"]),
        ],
        ids=["serial", "jobs", "main"],
    )
    def test_the_hosts_is_neither_undone_nor_widened(self, run):
        before = [object()]
        run()
        assert not is_frozen(before)
        gc.freeze()
        after = [object()]
        run()
        assert (is_frozen(before), is_frozen(after)) == (True, False)

    def test_one_that_the_host_makes_meanwhile_stays(self, clinic):
        mine = [object()]
        datamod.compare(clinic, "bot", sample="classes", n=2, on_row=lambda _: gc.freeze())
        assert is_frozen(mine)

    def test_of_two_that_overlap_the_last_thaws(self):
        mine, first, second = [object()], frozen(), frozen()
        first.__enter__()
        second.__enter__()
        first.__exit__(None, None, None)
        assert is_frozen(mine)
        second.__exit__(None, None, None)
        assert not is_frozen(mine)
