"""Processes, executors and a real Dask cluster all give the rows of a serial run."""

import os
import pickle
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context

import pytest
from distributed import Client, LocalCluster

import datamod
from datamod import DatamodError, DatamodWarning
from datamod._base import threads
from datamod._cli import main
from datamod._experiments import bench, cluster, executors, processes
from datamod._extraction.request import Method
from datamod._owl.model import MAX_DEPTH
from tests.experiments.deadly import Deadly
from tests.experiments.support import CLINIC, FACT, SLOW, ontology_of, untimed

NOTIONS = ["bot", "star", "implication"]
SAMPLE = {"sample": ["genuine", "random"], "n": 15, "seed": 5}


@pytest.fixture(scope="module")
def serial():
    return untimed(datamod.compare(datamod.load(CLINIC), NOTIONS, **SAMPLE))


@pytest.mark.parametrize("can_fork", [True, False])
def test_jobs(clinic, serial, monkeypatch, can_fork):
    monkeypatch.setattr(threads, "CAN_FORK", can_fork and threads.CAN_FORK)
    seen = []
    found = datamod.compare(clinic, NOTIONS, **SAMPLE, jobs=2, on_row=seen.append)
    assert untimed(found) == serial
    assert sorted(seen) == sorted(found.rows)


def test_a_job_that_dies_is_replaced(clinic, serial, monkeypatch, tmp_path):
    mark = tmp_path / "died"
    monkeypatch.setattr(processes, "Runner", partial(Deadly, number=15, mark=mark))
    assert untimed(datamod.compare(clinic, NOTIONS, **SAMPLE, jobs=2)) == serial
    assert mark.exists()


def test_a_signature_that_always_kills_is_named(clinic, monkeypatch):
    monkeypatch.setattr(processes, "Runner", partial(Deadly, number=7))
    with pytest.raises(DatamodError, match=r"signature 7: .*memory"):
        datamod.compare(clinic, "bot", [["Heart"]] * 7 + [["Heart", "Organ"], ["Lung"]], jobs=2)


def test_a_faulty_setting_is_reported_from_a_job(clinic):
    with pytest.raises(datamod.NotionError, match="theta"):
        datamod.compare(clinic, FACT + "theta(V, star) :- existential(V).", **SAMPLE, jobs=2)


def test_threads(clinic, serial):
    with ThreadPoolExecutor(3) as pool:
        assert untimed(datamod.compare(clinic, NOTIONS, **SAMPLE, executor=pool)) == serial
    with pytest.raises(DatamodError, match="cannot go on"):
        datamod.compare(clinic, NOTIONS, **SAMPLE, executor=pool)
    assert not executors.benches


def test_a_pool_of_fresh_processes(clinic, serial):
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert untimed(datamod.compare(clinic, NOTIONS, **SAMPLE, executor=pool)) == serial
        pool.submit(os._exit, 1).exception()
        with pytest.raises(DatamodError, match="cannot go on"):
            datamod.compare(clinic, NOTIONS, **SAMPLE, executor=pool)


class Distant(Executor):
    """One worker that shares no memory, behind an executor that does not say how wide it is."""

    def __init__(self, monkeypatch):
        self.monkeypatch, self.known, self.deliveries = monkeypatch, {}, 0

    def submit(self, function, /, *arguments):
        self.deliveries += any(isinstance(argument, bytes) for argument in arguments)
        future = Future()
        with self.monkeypatch.context() as patch:
            patch.setattr(executors, "benches", self.known)
            future.set_result(function(*pickle.loads(pickle.dumps(arguments))))
        return future


def test_the_ontology_goes_to_a_worker_once(clinic, serial, monkeypatch):
    distant = Distant(monkeypatch)
    assert untimed(datamod.compare(clinic, NOTIONS, **SAMPLE, executor=distant)) == serial
    assert distant.deliveries == 1


def test_only_what_extraction_needs_is_sent(tmp_path):
    depth = MAX_DEPTH - 2
    deep = "ObjectIntersectionOf(:B " * depth + ":C" + ")" * depth
    ontology = ontology_of(tmp_path, f'SubClassOf(Annotation(rdfs:comment "prose") :A {deep})')
    packed = bench.Bench(ontology._contents, {"bot": Method.of("bot")}, None, 2).packed
    assert b"prose" not in packed
    assert bench.unpack(packed).contents.axioms == list(ontology)


LOOPBACK = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "silence_logs": 60}
NO_HTTP = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK, **NO_HTTP) as local,
        Client(local, set_as_default=False) as client,
    ):
        yield client


def known_experiments():
    return len(executors.benches)


class TestDask:
    def test_the_command_line(self, client, serial, capsys):
        words = [
            "compare",
            str(CLINIC),
            "-m",
            ",".join(NOTIONS),
            "--sample",
            "genuine,random",
            "-n",
            "15",
            "--seed",
            "5",
        ]
        assert main([*words, "--format", "csv", "--scheduler", client.scheduler.address]) == 0
        rows = [line.split(",")[:4] for line in capsys.readouterr().out.splitlines()[1:]]
        assert rows == [list(map(str, row)) for row in serial[0]]
        assert set(client.run(known_experiments).values()) == {0}

    def test_workers_need_none_of_the_files(self, client, tmp_path, monkeypatch):
        ontology = ontology_of(tmp_path, "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D)")
        (tmp_path / "part.lp").write_text(FACT, encoding="utf-8")
        (tmp_path / "outer.lp").write_text('#include "bot.lp".\n', encoding="utf-8")
        (tmp_path / "mine.lp").write_text('%! within: outer.lp\n#include "part.lp".\n', encoding="utf-8")
        (tmp_path / "made.ofn").unlink()
        monkeypatch.chdir(tmp_path)  # the workers stay where they were started
        found = datamod.compare(ontology, ["mine.lp"], [["A", "C"], ["A", "D"]], executor=client)
        assert [row.axioms for row in found.rows] == [2, 3]

    def test_a_time_limit_inside_daemonic_workers(self, client, clinic):
        with pytest.warns(DatamodWarning, match="overran"):
            found = datamod.compare(clinic, SLOW, [["Heart"], ["Heart", "Organ"]], time_limit=2, executor=client)
        assert [row.axioms for row in found.rows] == [0, None]

    def test_a_killed_run_leaves_nothing_on_the_workers(self, client):
        run = "datamod.compare(datamod.load(sys.argv[1]), 'bot', sample='classes', executor=sys.argv[2], on_row=die)"
        script = f"import datamod, os, sys; die = lambda row: os._exit(7); {run}"
        assert subprocess.call([sys.executable, "-c", script, CLINIC, client.scheduler.address]) == 7
        deadline = time.monotonic() + 60
        while any(client.run(known_experiments).values()):
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def test_a_worker_dies_midway(self, client, clinic):
        sample = {**SAMPLE, "n": 60}
        victim, seen = min(client.run(os.getpid).values()), []

        def kill_once(row):
            seen.append(row)
            if len(seen) == 12:
                os.kill(victim, signal.SIGKILL)

        found = datamod.compare(clinic, NOTIONS, **sample, executor=client, on_row=kill_once)
        assert untimed(found) == untimed(datamod.compare(clinic, NOTIONS, **sample))
        assert len(seen) == len(found.rows)
        with pytest.raises(ProcessLookupError):
            os.kill(victim, 0)


def test_a_cluster_without_workers_is_no_hang(clinic, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 1.5)
    with (
        LocalCluster(n_workers=0, **LOOPBACK, **NO_HTTP) as local,
        pytest.warns(DatamodWarning, match="Waiting"),
        pytest.raises(DatamodError, match="no worker"),
    ):
        datamod.compare(clinic, "bot", **SAMPLE, executor=local.scheduler_address)


def test_a_scheduler_that_goes_away_is_no_hang(clinic):
    with LocalCluster(
        n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", **LOOPBACK, **NO_HTTP
    ) as local:
        address = local.scheduler_address
        with pytest.raises(DatamodError, match=r"scheduler|cannot go on"):
            datamod.compare(clinic, NOTIONS, **SAMPLE, executor=address, on_row=lambda _: local.close())


def test_an_absent_scheduler(clinic, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:  # bound, so that nothing else can be listening there
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(DatamodError, match=f"{address}: cannot work"):
            datamod.compare(clinic, "bot", **SAMPLE, executor=address)


def test_a_malformed_address_ends_the_process_cleanly():
    words = ["compare", CLINIC, "-t", "Heart", "--scheduler", "tcp://127.0.0.1:port"]
    command = [sys.executable, "-c", "from datamod._cli import main; exit(main())", *words]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
