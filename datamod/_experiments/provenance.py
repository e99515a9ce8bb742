"""What is needed to repeat a comparison: the versions, the settings and hashes of the inputs."""

import hashlib
import os
import platform
from collections.abc import Iterable
from contextlib import suppress
from importlib import metadata
from typing import Any

from datamod._base.version import __version__
from datamod._experiments.bench import Bench
from datamod._experiments.cases import Case
from datamod._extraction.request import Method


class Provenance:
    """Hashing a large ontology takes a second or two, so it waits until someone asks."""

    def __init__(self, bench: Bench, cases: list[Case], sampling: dict[str, Any]) -> None:
        self._bench = bench
        self._cases = cases
        self._sampling = sampling
        self._stamps = [_stamp(document.path) for document in bench.contents.documents]

    def record(self) -> dict[str, Any]:
        contents, methods = self._bench.contents, self._bench.methods
        engines = sorted({"clingo", *(method.engine for method in methods.values())})
        files = [
            {"name": document.name, "sha256": _file_hash(document.path, stamp)}
            for document, stamp in zip(contents.documents, self._stamps, strict=True)
        ]
        signatures = (" ".join(sorted(map(str, case.signature.names))) for case in self._cases)
        return {
            "versions": {
                "datamod": __version__,
                "python": platform.python_version(),
                **{engine: metadata.version(engine) for engine in engines},
            },
            **self._sampling,
            "time_limit": self._bench.time_limit,
            "ontology": {
                "iri": contents.documents[0].iri,
                "files": files,
                "axioms": len(contents.axioms),
                "axioms_sha256": _hash(sorted(map(str, contents.axioms))),
            },
            "notions": [_notion(label, method) for label, method in methods.items()],
            "signatures_sha256": _hash(signatures),
        }


def _notion(label: str, method: Method) -> dict[str, Any]:
    notion, within = method.notion, method.within
    texts = notion.texts if within is notion.within else [*notion.texts, "within", *(within.texts if within else ())]
    return {
        "notion": label,
        "name": notion.name,
        "within": within.name if within else None,
        "engine": method.engine,
        "sha256": _hash(texts),
    }


def _hash(lines: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for line in lines:
        digest.update(f"{line}\n".encode(errors="backslashreplace"))
    return digest.hexdigest()


def _stamp(path: str | None) -> tuple[int, int] | None:
    with suppress(OSError):
        if path and os.path.isfile(path):
            return os.path.getsize(path), os.stat(path).st_mtime_ns
    return None


def _file_hash(path: str | None, stamp: tuple[int, int] | None) -> str | None:
    """None for a stream, and for a file that has changed since the comparison began."""
    if path and stamp and stamp == _stamp(path):
        with suppress(OSError), open(path, "rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    return None
