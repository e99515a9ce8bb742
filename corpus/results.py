"""Others' results on the corpus: those stored in its expected/, or else those that the peer can compute."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from corpus.files import VARIABLE, MissingError, folder, path, store, unpack
from corpus.homes import homes

PEER = Path(__file__).resolve().parent.parent / "peer" / "peer"
COMPUTED = "computed"
"""The corpus's subfolder that keeps the peer's results."""

_LOCALITIES = ("bot", "top", "star")


def expected(name: str) -> Path:
    """A file of results, such as `pizza.signatures`. docs/contributing.md lists them."""
    stored, computed = folder() / "expected" / name, folder() / COMPUTED / name
    if stored.exists():
        return stored
    if not computed.exists():
        with tempfile.TemporaryDirectory() as scratch:
            store(computed, _compute(name, Path(scratch)).encode())
    return computed


def _compute(name: str, scratch: Path) -> str:
    if name == "w3c-counts.tsv":
        return _counts(sorted(path("w3c").iterdir()))
    if name == "counts.tsv":
        # This OWL API does not read OBO Graphs.
        there = [file for file in homes() if (folder() / f"{file}.gz").exists() and not file.endswith(".json")]
        return _counts([unpack(file, scratch) for file in there])
    stem, _, kind = name.partition(".")
    source = next((file for file in homes() if file.partition(".")[0] == stem), None)
    if source and kind == "signatures":
        ontology = unpack(source, scratch)
        return "".join(_peer("sample", ontology, sample, 20, 1) for sample in ("genuine", "random"))
    if source and kind == "sizes.tsv":
        ontology, signatures = unpack(source, scratch), expected(f"{stem}.signatures")
        # Each size is followed by its time.
        columns = [[notion, *_peer("modules", ontology, notion, signatures).split()[::2]] for notion in _LOCALITIES]
        return "".join("\t".join(row) + "\n" for row in zip(*columns, strict=True))
    raise MissingError(f"needs expected/{name} in {VARIABLE}, which is neither fetched nor computed by the peer")


def _counts(files: list[Path]) -> str:
    return "file\tlogical_axioms\n" + _peer("count", *files)


def _peer(*arguments: object) -> str:
    if not shutil.which("javac"):
        raise MissingError("needs a JDK, for the peer to compute the expected results")
    return subprocess.check_output(["bash", PEER, *map(str, arguments)], encoding="utf-8")
