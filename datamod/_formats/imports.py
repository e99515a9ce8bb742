"""Reading a document with its imports closure."""

import os
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from datamod._base.collector import collector_paused
from datamod._base.errors import ReadError, warn
from datamod._base.output import StrPath
from datamod._base.progress import stage
from datamod._formats.anonymous import keep_apart
from datamod._formats.catalog import file_path
from datamod._formats.iri import is_absolute
from datamod._formats.loading import Complete, Draft, draft, is_graph
from datamod._formats.locate import Locator, Mislisted, NotFound, are_copies, is_web
from datamod._formats.source import Readable, open_source
from datamod._owl.document import Document
from datamod._owl.model import Node

if TYPE_CHECKING:
    import rdflib

    from datamod._formats.neighbours import Neighbours

_MODES = ("include", "exclude", "optional")
_FAMILIES = {
    **dict.fromkeys(("ObjectProperty", "DataProperty", "AnnotationProperty"), "property"),
    **dict.fromkeys(("Class", "Datatype"), "range"),
}
"""The kinds that RDF spells alike."""


def read(
    source: "Readable | rdflib.Graph",
    *,
    format: str | None = None,
    imports: str = "include",
    catalog: StrPath | None = None,
    download: bool = False,
) -> list[Document]:
    """The document, then its imports closure. With `optional`, a missing import is a warning instead of an error."""
    check_mode(imports)
    locator = Locator(catalog, download)
    with collector_paused():
        closure = _Closure(_root(source, format, locator), locator)
        if imports != "exclude":
            closure.follow_imports(optional=imports == "optional")
        return closure.finish()


def check_mode(imports: str) -> None:
    if imports not in _MODES:
        raise ReadError(f"unknown way to treat imports: {imports!r}. Choose from {', '.join(_MODES)}.")


def _root(readable: "Readable | rdflib.Graph", format: str | None, locator: Locator) -> Draft:
    if is_graph(readable):
        from datamod._formats.rdf.rdflib_graph import to_draft

        with stage("reading the graph"):
            return to_draft(readable)
    with stage(f"reading {readable if isinstance(readable, str | os.PathLike) else 'the input'}"):
        source = open_source(readable)  # type: ignore[arg-type]  # a TypeGuard does not narrow when it fails
        locator.home = source.path
        return draft(source, format, locator)


def _check_name(iri: str, found: Document) -> None:
    from datamod._formats.neighbours import is_same_name

    if found.iri and not any(is_same_name(iri, own) for own in (found.iri, found.version_iri) if own):
        warn(f"a catalog maps the import <{iri}> to {found.name}, which holds <{found.iri}>. Check that entry.")


class _Closure:
    def __init__(self, root: Draft, locator: Locator) -> None:
        self._locator = locator
        self._drafts: list[Draft] = []
        self._imported: list[list[int]] = []
        self._places: dict[str, int] = {}
        """Positions in `_drafts`, by real path or URL."""
        self._asked: dict[str, int] = {}
        """The same, by the IRIs of the imports that led there."""
        self._claimed: dict[str, int] = {}
        """The same, by the IRIs that the documents give themselves."""
        self._add(root, root.document.path and os.path.realpath(root.document.path))
        self._asked |= self._claimed

    def _add(self, new: Draft, place: str | None) -> None:
        position, document = len(self._drafts), new.document
        self._drafts.append(new)
        self._imported.append([])
        if place:
            self._places[place] = position
        iris = [iri for iri in (document.iri, document.version_iri) if iri]
        if shared := next((iri for iri in iris if iri in self._claimed), None):
            twin = self._drafts[self._claimed[shared]].document
            if not (twin.path and document.path and are_copies([twin.path, document.path])):
                warn(
                    f"{twin.name} and {document.name} both have the IRI <{shared}>, and both are read. "
                    "If they are versions of one ontology, import only one."
                )
        for iri in iris:
            self._claimed.setdefault(iri, position)

    def follow_imports(self, optional: bool) -> None:
        missing: list[tuple[int, str, NotFound]] = []
        for position, importer in enumerate(self._drafts):  # the list grows meanwhile
            for iri in importer.document.imports:
                try:
                    self._imported[position].append(self._load(iri, importer.document))
                except NotFound as failure:
                    missing.append((position, iri, failure))
        for position, iri, reason in missing:
            # Another import may have led to it, by another IRI or through another catalog.
            if (found := self._asked.get(iri, self._claimed.get(iri))) is not None:
                if isinstance(reason, Mislisted):
                    warn(f"{self._drafts[found].document.name} is taken for the import <{iri}>, since {reason}.")
                self._imported[position].append(found)
                continue
            problem = f"{self._drafts[position].document.name}: cannot find the import <{iri}>: {reason}."
            remedy = "Put it beside the file or map it to a file with --catalog"
            remedy += "" if self._locator.download else ", or fetch it with --download"
            if not optional:
                raise ReadError(f"{problem} {remedy}. --imports exclude goes without it, and may lose entailments.")
            warn(f"{problem} Names that only it declares may be given the wrong type. {remedy}.")

    def _load(self, iri: str, importer: Document) -> int:
        listed = self._locator.listed(iri, importer.path)
        # A document that seems to import itself may have been copied from the one that it means.
        is_own = iri in (importer.iri, importer.version_iri)
        if not listed and iri in self._asked and not is_own:
            return self._asked[iri]
        location = listed or (self._neighbours.find(iri, importer.path) if is_own else self._search(iri, importer))
        place = location if is_web(location) else os.path.realpath(location)
        if place not in self._places:
            with stage(f"reading {location}"):
                found = None if listed else self._neighbours.take(location)
                self._add(found or draft(self._locator.open(location), None, self._locator), place)
        position = self._places[place]
        if is_absolute(iri):
            if listed and self._asked.get(iri) != position and not file_path(iri):
                _check_name(iri, self._drafts[position].document)
            self._asked.setdefault(iri, position)
        return position

    def _search(self, iri: str, importer: Document) -> str:
        try:
            return self._neighbours.find(iri, importer.path)
        except NotFound:
            if self._locator.download and is_web(iri):
                return iri
            raise

    @cached_property
    def _neighbours(self) -> "Neighbours":
        from datamod._formats.neighbours import Neighbours

        return Neighbours(self._locator)

    def _reachable(self, start: int) -> set[int]:
        seen, stack = {start}, [start]
        while stack:
            fresh = set(self._imported[stack.pop()]) - seen
            seen |= fresh
            stack += fresh
        return seen - {start}

    def _needs_names(self) -> bool:
        return len(self._drafts) > 1 and not all(isinstance(each, Complete) for each in self._drafts)

    def _kinds_everywhere(self, names: list[list[Node]]) -> dict[str, list[Node]]:
        """The properties and datatypes that some document declares, or that the uses in all of them show."""
        entities = list(dict.fromkeys(name for some in names for name in some))
        if names and (graphs := [each for each in self._drafts if hasattr(each, "add_uses")]):
            from datamod._formats.rdf.mapping.names import shown_entities
            from datamod._formats.rdf.mapping.uses import Uses

            uses = Uses()
            for each in graphs:
                each.add_uses(uses, entities)
            entities += shown_entities(uses)
        found: dict[str, list[Node]] = {}
        for name in entities:
            if name[0] in _FAMILIES and name[0] != "Class":
                found.setdefault(name[1], []).append(name)
        return found

    def finish(self) -> list[Document]:
        names = [list(each.names()) for each in self._drafts] if self._needs_names() else []
        elsewhere = self._kinds_everywhere(names)

        def imported(position: int) -> Iterator[Node]:
            if not names:
                return
            near = [name for other in sorted(self._reachable(position)) for name in names[other]]
            # A document's own imports have the first word, and the rest of the closure decides what they leave open.
            typed = {(_FAMILIES.get(kind), iri) for kind, iri in (*names[position], *near) if iri in elsewhere}
            yield from near
            for iri, entities in elsewhere.items():
                yield from (name for name in entities if (_FAMILIES[name[0]], iri) not in typed)

        documents = []
        for position, each in enumerate(self._drafts):
            with stage(f"reading the axioms of {each.document.name}"):
                documents.append(each.finish(imported(position)))
        for position, document in enumerate(documents[1:], 1):
            keep_apart(document, f"import{position}-")
        return documents
