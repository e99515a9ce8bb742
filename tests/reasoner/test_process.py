"""The reasoner's process: it needs no Java of the system's, can be stopped, and never outlives ours."""

import os
import select
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import datamod
from datamod._base.deadline import within_time
from datamod._cli import main
from tests.cli.test_process import PATIENCE, started, wait_until
from tests.peer import needs_reasoner
from tests.reasoner.support import CASES, PIGEONS
from tests.shorthand import functional, ontology

pytestmark = [needs_reasoner, pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")]

JUSTIFY = ["justify", "A", "B", "--reasoner", "hermit"]
EXTRACT = ["extract", "-t", "A", "-t", "B", "-m", "exact-implication"]
ENDLESS = {"justify": JUSTIFY, "extract": EXTRACT, "limited": [*EXTRACT, "--time-limit", "999"]}


def on(path, texts, command):
    path.write_text(functional(*texts))
    return [command[0], str(path), *command[1:]]


def reasoners(session):
    """The live processes of a session that have loaded Java."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            if os.getsid(int(folder.name)) == session and "libjvm" in (folder / "maps").read_text():
                found.append(int(folder.name))
        except OSError:
            continue
    return found


@pytest.mark.parametrize("command", ENDLESS.values(), ids=ENDLESS)
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=lambda number: number.name)
def test_it_ends_with_ours(tmp_path, command, number):
    with started(*on(tmp_path / "o.ofn", PIGEONS, command)) as process:
        wait_until(lambda: reasoners(process.pid))
        assert process.pid not in reasoners(process.pid)
        (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)
        out, err = process.communicate(timeout=PATIENCE)
        wait_until(lambda: not reasoners(process.pid))
    assert (process.returncode, out, err) == (130 if number == signal.SIGINT else -number, b"", b"")


def test_it_needs_no_java_of_the_systems_and_leaves_nothing(tmp_path):
    environment = {"PATH": "", "JAVA_HOME": str(tmp_path), "TMPDIR": str(tmp_path)}
    with started(*on(tmp_path / "o.ofn", CASES, JUSTIFY), environment=environment) as process:
        out, err = process.communicate(timeout=PATIENCE)
        assert not reasoners(process.pid)
    assert (out.decode().splitlines()[-1], err) == ("A ⊑ B has 1 justification.", b"")
    assert os.listdir(tmp_path) == ["o.ofn"]


@pytest.mark.parametrize("command", ENDLESS.values(), ids=ENDLESS)
def test_a_terminal_shows_what_it_is_doing(tmp_path, command):
    ours, theirs = os.openpty()
    seen = b""
    with started(*on(tmp_path / "o.ofn", PIGEONS, command), stderr=theirs, environment={"TERM": "xterm"}):
        while b"asking HermiT about" not in seen:
            assert select.select([ours], [], [], PATIENCE)[0]
            seen += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)


def test_an_interrupted_program_can_go_on_asking():
    script = """if True:
        import signal, datamod
        from tests.reasoner.support import CASES, PIGEONS
        from tests.shorthand import ontology
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        for texts, seconds in ((CASES, 0), (PIGEONS, 2), (CASES, 0)):
            found = datamod.justify(ontology(*texts), "A", "B", reasoner="hermit")
            signal.alarm(seconds)
            try:
                print(len(list(found)))
            except KeyboardInterrupt:
                print("interrupted")
    """
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, timeout=2 * PATIENCE)
    assert (done.stdout.split(), done.stderr) == ([b"1", b"interrupted", b"1"], b"")


def _sizes(_=None):
    return [len(axioms) for axioms in datamod.justify(ontology(*CASES), "A", "B", reasoner="hermit")]


def test_threads_and_forks_do_not_share_a_conversation():
    assert _sizes() == within_time(PATIENCE, _sizes) == _sizes() == [3]
    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(_sizes, range(6))) == [[3]] * 6


@pytest.mark.parametrize("command", [JUSTIFY, EXTRACT, ["verify", "m.ofn", "-t", "A", "--reasoner", "hermit"]])
def test_a_plain_install_says_what_to_run(tmp_path, monkeypatch, capsys, command):
    monkeypatch.setitem(sys.modules, "jpype", None)
    monkeypatch.chdir(tmp_path)
    Path("m.ofn").write_text(functional())
    assert main(on(tmp_path / "o.ofn", CASES, command)) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert err.endswith('pip install "datamod[dl]"\n')
