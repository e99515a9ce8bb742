"""Programs that use datamod, each run in a process of its own so that the test decides which threads there are."""

import subprocess
import sys
import textwrap

from tests.peer import ROOT

_PRELUDE = """
import os, sys, threading, warnings
import datamod

warnings.simplefilter("error")
forks, fork = [], os.fork

def checked_fork():
    if len(os.listdir("/proc/self/task")) > 1:
        os.write(1, b"forked with threads")
    forks.append(1)
    return fork()

os.fork = checked_fork
CLINIC = "ontologies/clinic.ofn"
"""


def host(script, folder, **streams):
    """What the script prints. It has no `__main__` guard, and says so if it or a fork of it forks with threads."""
    (folder / "host.py").write_text(
        f"import sys; sys.path.insert(0, {str(ROOT)!r})" + _PRELUDE + textwrap.dedent(script)
    )
    command = [sys.executable, folder / "host.py"]
    return subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, text=True, timeout=120, check=True, **streams
    ).stdout
