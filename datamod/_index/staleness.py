"""The ways in which an index may differ from what its sources would give now."""

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress

from datamod._base.errors import ReadError, warn
from datamod._base.output import StrPath
from datamod._extraction.origins import Origin
from datamod._formats.imports import read_files
from datamod._formats.locate import Locator
from datamod._formats.registry import by_extension
from datamod._index.documents import READING, StoredDocument
from datamod._owl.document import Document
from datamod._owl.model import entities

_AGAIN = "Build it again with `datamod index`."


def _may_be_untyped(document: Document) -> bool:
    """Whether it may have come from a syntax that does not say what kind each name is: RDF or Manchester."""
    names = [name.removesuffix(".gz") for name in document.name.split(" + ")]
    return any(by_extension(name) not in ("functional", "owlxml", "obo") for name in names)


def read_anew(name: str, documents: list[StoredDocument]) -> list[Document] | None:
    """The documents from their sources, if an earlier release may have misread them and the sources are unchanged."""
    doubtful = [document.name for document in documents if document.reading < READING and _may_be_untyped(document)]
    if not doubtful:
        return None
    origins = [document.origin for document in documents]
    paths = [origin.path for origin in origins if origin and os.path.isfile(origin.path) and not origin.has_changed()]
    with suppress(ReadError):
        if len(paths) == len(documents):
            fresh = read_files(paths)
            for new, old in zip(fresh, documents, strict=True):
                new.name, new.prefixes, new.outcomes, new.catalog = old.name, old.prefixes, old.outcomes, old.catalog
            return fresh
    warn(
        f"{name} holds {doubtful[0]} as an earlier release read it, which could lose a part of a malformed restriction "
        "in RDF, or give a bound in Manchester syntax the wrong type. Build the index again from the source."
    )
    return None


def warn_of_borrowed_kinds(name: str, documents: list[StoredDocument]) -> None:
    """For `--imports exclude`: the stored axioms were read with the imports' declarations."""
    first, *imported = documents
    if _may_be_untyped(first):
        undeclared = entities(first.logical).difference(first.metadata.declared())
        lent = {one for document in imported for one in undeclared.intersection(document.metadata.declared())}
        if iris := [iri for kind, iri in lent if kind not in ("Class", "NamedIndividual")]:
            warn(
                f"{name} holds {first.name} as it was read with its imports, which declare names such as "
                f"<{min(iris)}>. Without those declarations, the file itself may be read differently."
            )


def warn_of_changes(name: str, sources: Sequence[Origin]) -> None:
    for origin in sources:
        if origin.has_changed():
            warn(f"{origin.path} has changed since {name} was built from it. The index holds the old version. {_AGAIN}")


def warn_of_moves(name: str, documents: list[StoredDocument], merged: list[Origin], catalog: StrPath | None) -> None:
    """Of the imports for which a catalog now leads to a file that the index does not hold."""
    held = [*filter(None, (document.origin for document in documents)), *merged]
    if not held:
        return
    paths = {os.path.realpath(origin.path) for origin in held}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the faults of a catalog do not affect an index
        leads = dict(_leads(documents, held, catalog))
    for iri, path in leads.items():
        if os.path.realpath(path) not in paths and not any(_is_copy(path, origin) for origin in held):
            warn(f"the source of the import <{iri}> has changed since {name} was built: it is now {path}. {_AGAIN}")


def _is_copy(path: str, origin: Origin) -> bool:
    return not origin._replace(path=path, modified=-1).has_changed()


def _leads(documents: list[StoredDocument], held: list[Origin], catalog: StrPath | None) -> Iterator[tuple[str, str]]:
    from datamod._formats.missing import ImportSearch
    from datamod._formats.neighbours import Neighbours
    from datamod._formats.project import enclosing

    with suppress(ReadError):
        locator = Locator(catalog or documents[0].catalog)
        locator.home = held[0].path
        for document in documents:
            referrer = document.origin and document.origin.path
            for iri in document.imports:
                path = locator.listed(iri, locator.folders(referrer), {})
                if not path and document.outcomes.get(iri) == "listed":
                    path = locator.listed(iri, enclosing(locator.home, documents[0].iri), {})
                    path = path or Neighbours(locator).beside(ImportSearch(iri, document.name), referrer)
                if path and document.outcomes.get(iri) not in ("unread", "skipped"):
                    yield iri, path
