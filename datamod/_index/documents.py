"""The ontology itself: the part of an index that every release reads."""

import os
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from operator import itemgetter
from typing import Any

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._extraction.origins import Origin
from datamod._index.pages import Pages, PageWriter
from datamod._index.stored import Extent, StoredDict, StoredList, node_of, write_dict, write_list
from datamod._owl.document import Document, Metadata, subject_of
from datamod._owl.model import Node

_HEADER = ("name", "iri", "version_iri", "imports", "prefixes")


def write_document(writer: PageWriter, document: Document, origin: Origin | None, folder: str) -> dict[str, Any]:
    """Its record in the directory. `folder` is where the index will be."""
    about: dict[str, list[tuple[int, Node]]] = {}
    with stage(f"storing the annotations of {document.name}"):
        for position, axiom in enumerate(document.metadata):
            about.setdefault(subject_of(axiom), []).append((position, axiom))
        metadata = write_dict(writer, about, 2)
    return {field: getattr(document, field) for field in _HEADER} | {
        "annotations": document.annotations,
        "logical": write_list(writer, document.logical, 32),
        "metadata": metadata,
        "declared": write_list(writer, list(document.metadata.declared()), 1024),
        "source": origin and origin.hashed()._asdict() | {"relative": _relative(origin.path, folder)},
    }


def _relative(path: str, folder: str) -> str:
    try:
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path


def read_document(pages: Pages, record: dict[str, Any], folder: str | None) -> "StoredDocument":
    document = StoredDocument(
        metadata=StoredMetadata(pages, record["metadata"], record["declared"]),
        annotations=list(map(node_of, record["annotations"])),
        **{field: record[field] for field in _HEADER},
    )
    del document.logical
    document.stated = StoredList(pages, record["logical"], node_of)
    if source := record["source"]:
        # A project may have been moved with its index, or the index alone.
        beside = os.path.normpath(os.path.join(folder, source["relative"])) if folder else ""
        path = beside if os.path.isfile(beside) else source["path"]
        document.origin = Origin(path, source["size"], source["modified"], source["sha256"])
    return document


class StoredDocument(Document):
    """Its `logical` is read when it is first asked for."""

    stated: StoredList[Node]
    origin: Origin | None = None

    def __getattr__(self, name: str) -> list[Node]:
        if name != "logical":
            raise AttributeError(name)
        self.logical = list(self.stated)
        return self.logical


class StoredMetadata(Metadata):
    def __init__(self, pages: Pages, about: Extent, declared: Extent) -> None:
        self._arguments = (pages, about, declared)
        self._about = StoredDict(pages, about, _numbered)
        self._declared = StoredList(pages, declared, node_of)

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredMetadata, self._arguments

    @cached_property
    def _axioms(self) -> list[Node]:  # type: ignore[override]
        with stage("reading the annotations"), collector_paused():
            numbered = [pair for pairs in self._about.in_any_order() for pair in pairs]
            return list(map(itemgetter(1), sorted(numbered, key=itemgetter(0))))

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        return (axiom for subject in subjects for _, axiom in self._about.get(subject, ()))

    def declared(self) -> Iterable[Node]:
        return self._declared


def _numbered(pairs: list[Any]) -> list[tuple[int, Node]]:
    return [(position, node_of(axiom)) for position, axiom in pairs]
