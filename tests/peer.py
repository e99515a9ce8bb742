"""The corpus and the Java peer, for the tests that are judged by them."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

import corpus
from corpus import PEER
from datamod._reasoner.interface import is_installed

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"

needs_corpus = pytest.mark.skipif(
    not os.environ.get(corpus.VARIABLE), reason=f"needs the corpus: set {corpus.VARIABLE} and run `python -m corpus`"
)
needs_reasoner = pytest.mark.skipif(not is_installed(), reason="needs the extra datamod[dl]")
needs_peer = pytest.mark.skipif(not shutil.which("javac"), reason="needs a JDK")


def _or_skip(find, *arguments):
    try:
        return find(*arguments)
    except corpus.MissingError as missing:
        pytest.skip(str(missing), allow_module_level=True)


class _Folder:
    """`folder / name` is the path of a file that is there. If it is not, the test is skipped."""

    def __init__(self, find):
        self._find = find

    def __truediv__(self, name):
        return _or_skip(self._find, name)


CORPUS = _Folder(corpus.path)
EXPECTED = _Folder(corpus.expected)


def peer(*arguments, check=True):
    """Run the peer and return its standard output."""
    done = subprocess.run(["bash", PEER, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False)
    crashed = "Exception in thread" in done.stderr and arguments[0] == "preserves"
    assert not (check or crashed) or done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def unpacked(name, folder):
    """A corpus file such as `pizza.owl`, unzipped into the folder."""
    return _or_skip(corpus.unpack, name, Path(folder))


def table(name):
    """The rows of a file of expected results, as dictionaries."""
    header, *rows = (line.split("\t") for line in (EXPECTED / name).read_text().splitlines())
    return [dict(zip(header, row, strict=False)) for row in rows]
