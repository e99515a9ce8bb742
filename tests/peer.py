"""The corpus and the Java peer in ../shared, for the tests that are judged by them."""

import gzip
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"
EXPECTED = CORPUS / "expected"
PEER = SHARED / "peer" / "peer"
CASES = ROOT / "tests" / "cases"

# In CI nothing is skipped: a missing corpus or JDK fails the tests that need it.
_optional = not os.environ.get("CI")
needs_corpus = pytest.mark.skipif(_optional and not CORPUS.is_dir(), reason="needs the corpus in ../shared")
needs_peer = pytest.mark.skipif(
    _optional and not (PEER.exists() and shutil.which("javac")), reason="needs ../shared/peer and a JDK"
)


def peer(*arguments, check=True):
    """Run the peer and return its standard output."""
    done = subprocess.run(["bash", PEER, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False)
    crashed = "Exception in thread" in done.stderr and arguments[0] == "preserves"
    assert not (check or crashed) or done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def unpacked(name, folder):
    """A corpus file such as `pizza.owl`, unzipped into the folder."""
    path = Path(folder) / name
    path.write_bytes(gzip.decompress((CORPUS / f"{name}.gz").read_bytes()))
    return path


def table(name):
    """The rows of a file in expected/, as dictionaries."""
    header, *rows = (line.split("\t") for line in (EXPECTED / name).read_text().splitlines())
    return [dict(zip(header, row, strict=False)) for row in rows]
