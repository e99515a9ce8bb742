"""Finding the corpus's files. Each ontology is stored as NAME.gz, and the conformance tests in w3c/."""

import gzip
import os
import tempfile
from pathlib import Path

VARIABLE = "DATAMOD_CORPUS"


class MissingError(Exception):
    """Something is not in the corpus. The message says how to get it."""


def folder() -> Path:
    if not os.environ.get(VARIABLE):
        raise MissingError(f"needs the corpus: set {VARIABLE} to a folder, and fill it with `python -m corpus`")
    return Path(os.environ[VARIABLE]).expanduser().resolve()


def path(name: str) -> Path:
    """A file or folder that is there, such as `pizza.owl.gz` or `w3c`."""
    found = folder() / name
    if not found.exists():
        raise MissingError(f"needs {name} in {VARIABLE}: `python -m corpus {name.removesuffix('.gz')}` fetches it")
    return found


def unpack(name: str, into: Path) -> Path:
    """An ontology such as `pizza.owl`, unzipped into a folder."""
    store(into / name, gzip.decompress(path(f"{name}.gz").read_bytes()))
    return into / name


def store(target: Path, content: bytes) -> None:
    """The file appears whole or not at all."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".draft-") as scratch:
        draft = Path(scratch, target.name)
        draft.write_bytes(content)
        draft.replace(target)
