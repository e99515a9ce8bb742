"""What is needed to repeat a comparison: the versions, the settings and hashes of the inputs."""

import platform
from collections.abc import Iterable
from typing import Any

from datamod._base.version import __version__
from datamod._experiments.bench import Bench
from datamod._experiments.cases import Case
from datamod._experiments.runner import Result
from datamod._extraction.contents import digest_of
from datamod._extraction.request import Method


class Provenance:
    """Hashing a large ontology takes a second or two, so it waits until someone asks."""

    def __init__(self, bench: Bench, cases: list[Case], results: list[Result], sampling: dict[str, Any]) -> None:
        self._bench = bench
        self._cases = cases
        self._results = results
        self._sampling = sampling

    def record(self) -> dict[str, Any]:
        from importlib import metadata

        contents, methods = self._bench.contents, self._bench.methods
        engines = sorted({"clingo", *(method.engine for method in methods.values())})
        files = [
            {"name": document.name, "sha256": origin and origin.hashed().sha256}
            for document, origin in zip(contents.documents, contents.origins, strict=True)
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
                "axioms_sha256": contents.digest,
            },
            "notions": [
                _notion(label, method, (result.evaluated_by[position] for result in self._results))
                for position, (label, method) in enumerate(methods.items())
            ],
            "signatures_sha256": digest_of(signatures),
        }


def _notion(label: str, method: Method, ran: Iterable[tuple[str, ...]]) -> dict[str, Any]:
    notion, within = method.notion, method.within
    texts = notion.texts if within is notion.within else [*notion.texts, "within", *(within.texts if within else ())]
    return {
        "notion": label,
        "name": notion.name,
        "within": within.name if within else None,
        "engine": method.engine,
        "engine_only": method.engine_only,
        "evaluated_by": list(dict.fromkeys(name for names in ran for name in names)),
        "sha256": digest_of(texts),
    }
