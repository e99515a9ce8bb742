"""Many readers of one index: threads, forks, fresh processes and a cluster."""

import pickle
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import datamod
from datamod._base import threads
from tests.experiments.support import untimed
from tests.index.support import CLINIC, everything

pytestmark = pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")

NOTIONS = ["star", "implication", "min-classification"]
SAMPLE = {"sample": ["genuine", "random"], "n": 8}


@pytest.fixture(scope="module")
def serial():
    return untimed(datamod.compare(datamod.load(CLINIC), NOTIONS, **SAMPLE))


@pytest.fixture
def gone(clinic_index, tmp_path):
    """An open index that no other process can find."""
    stored = datamod.load(shutil.copy(clinic_index, tmp_path))
    (tmp_path / clinic_index.name).unlink()
    return stored


@pytest.mark.slow
@pytest.mark.parametrize("can_fork", [True, False])
@pytest.mark.parametrize("options", [{"jobs": 2}, {"time_limit": 60}], ids=str)
def test_processes(gone, serial, monkeypatch, can_fork, options):
    monkeypatch.setattr(threads, "CAN_FORK", can_fork and threads.CAN_FORK)
    assert untimed(datamod.compare(gone, NOTIONS, **SAMPLE, **options)) == serial


def test_a_time_limit_in_a_fresh_process(gone, monkeypatch):
    monkeypatch.setattr(threads, "CAN_FORK", False)
    assert gone.extract("heart", "bot", time_limit=60) == datamod.load(CLINIC).extract("heart", "bot")


def test_pickling(gone):
    assert everything(pickle.loads(pickle.dumps(gone))) == everything(datamod.load(CLINIC))


def test_threads(clinic_index):
    source, stored = datamod.load(CLINIC), datamod.load(clinic_index)
    asked = [(terms, notion) for terms in datamod.sample(source, "genuine", 20) for notion in ("top", *NOTIONS)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            found = list(pool.map(lambda one: stored.extract(*one), asked))
    finally:
        sys.setswitchinterval(interval)
    assert found == [source.extract(*one) for one in asked]


def test_dask(gone, serial):
    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "silence_logs": 60}
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=1, threads_per_worker=2, **local, scheduler_kwargs=quiet) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        assert untimed(datamod.compare(gone, NOTIONS, **SAMPLE, executor=client)) == serial
