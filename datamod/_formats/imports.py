"""Reading a document with its imports closure."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING

from datamod._base.collector import collector_paused
from datamod._base.errors import ReadError
from datamod._base.output import StrPath
from datamod._base.progress import stage
from datamod._formats.anonymous import keep_apart
from datamod._formats.loading import Complete, Draft, draft, is_graph
from datamod._formats.locate import Locator
from datamod._formats.source import Readable, open_source
from datamod._owl.document import Document
from datamod._owl.model import Node

if TYPE_CHECKING:
    import rdflib

    from datamod._formats.closure import Skip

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
    skip: "Skip | None" = None,
) -> list[Document]:
    """The document, then its imports closure. With `optional`, a missing import is a warning instead of an error."""
    check_mode(imports)
    locator = Locator(catalog, download)
    with collector_paused():
        root = _root(source, format, locator)
        document = root.document
        document.catalog = locator.given
        if imports == "exclude" or not document.imports:
            document.outcomes = {iri: "found" if iri in document.iris else "unread" for iri in document.imports}
            return _finished([root], [[]])
        from datamod._formats.closure import Closure

        closure = Closure(root, locator, skip)
        closure.follow(imports == "optional")
        return _finished(closure.drafts, closure.imported)


def read_files(paths: list[str]) -> list[Document]:
    """The documents of a closure whose files are known."""
    locator = Locator()
    with collector_paused():
        drafts = [_root(path, None, locator) for path in paths]
        claimed = {iri: position for position, each in enumerate(drafts) for iri in each.document.iris}
        return _finished(drafts, [[claimed[iri] for iri in each.document.imports if iri in claimed] for each in drafts])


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


def _reachable(imported: list[list[int]], start: int) -> set[int]:
    seen, stack = {start}, [start]
    while stack:
        fresh = set(imported[stack.pop()]) - seen
        seen |= fresh
        stack += fresh
    return seen - {start}


def _kinds_everywhere(drafts: list[Draft], names: list[list[Node]]) -> dict[str, list[Node]]:
    """The properties and datatypes that some document declares, or that the uses in all of them show."""
    entities = list(dict.fromkeys(name for some in names for name in some))
    if names and (graphs := [each for each in drafts if hasattr(each, "add_uses")]):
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


def _finished(drafts: list[Draft], imported: list[list[int]]) -> list[Document]:
    """`imported` has, for each draft, the positions of those that it imports."""
    needs_names = len(drafts) > 1 and not all(isinstance(each, Complete) for each in drafts)
    names = [list(each.names()) for each in drafts] if needs_names else []
    elsewhere = _kinds_everywhere(drafts, names)

    def known_to(position: int) -> Iterator[Node]:
        near = [name for other in sorted(_reachable(imported, position)) for name in names[other]]
        # A document's own imports have the first word, and the rest of the closure decides what they leave open.
        typed = {(_FAMILIES.get(kind), iri) for kind, iri in (*names[position], *near) if iri in elsewhere}
        yield from near
        for iri, entities in elsewhere.items():
            yield from (name for name in entities if (_FAMILIES[name[0]], iri) not in typed)

    documents = []
    for position, each in enumerate(drafts):
        with stage(f"reading the axioms of {each.document.name}"):
            documents.append(each.finish(known_to(position) if names else ()))
    for position, document in enumerate(documents[1:], 1):
        keep_apart(document, f"import{position}-")
    return documents
