"""From a file to an ontology."""

import os
import re
from collections.abc import Mapping
from typing import IO, TYPE_CHECKING, Any

from datamod import _formats
from datamod._base.errors import ReadError
from datamod._base.output import StrPath
from datamod._extraction.contents import Contents
from datamod._extraction.importer import Outsiders
from datamod._formats.imports import check_mode
from datamod._formats.loading import is_graph
from datamod._index.pages import Pages
from datamod._index.reading import explain_foreign, open_index, sniffed
from datamod._library.ontology import Ontology

if TYPE_CHECKING:
    import rdflib

    from datamod._formats.closure import Skip


def load(
    source: "StrPath | IO[Any] | rdflib.Graph",
    *,
    format: str | None = None,
    imports: str = "include",
    catalog: StrPath | None = None,
    download: bool = False,
    prefixes: Mapping[str, str] | None = None,
) -> "Ontology":
    """Read an ontology and its imports from a path, a file object or an rdflib graph.

    `imports` is `include`, `exclude` or `optional`. `prefixes` gives namespaces by prefix, beside the file's own.
    An index, made by `index`, is told by its content and holds its imports.
    """
    return _load(None, source, format, imports, catalog, download, prefixes)


def load_importer(
    path: str, source: Ontology, replaced: list[str], imports: str, catalog: StrPath | None, download: bool
) -> Ontology:
    """Without the source and the `replaced` import, which need not exist. That one is known by paths and IRIs."""
    folder = os.path.dirname(os.path.abspath(path))
    # A project's import has an IRI that ends in its path, which tells it where neither a catalog nor the file does.
    endings = tuple("/" + os.path.relpath(name, folder).replace(os.sep, "/") for name in replaced if "://" not in name)
    outsiders = Outsiders(source._contents, replaced, endings)
    importer = _load(outsiders.has, path, None, imports, catalog, download)
    if not replaced:
        outsiders.guess(source._contents, importer._contents)
    importer._outsiders = outsiders
    return importer


def _load(
    skip: "Skip | None",
    source: "StrPath | IO[Any] | rdflib.Graph",
    format: str | None = None,
    imports: str = "include",
    catalog: StrPath | None = None,
    download: bool = False,
    prefixes: Mapping[str, str] | None = None,
) -> Ontology:
    """As `load`, without the imports that `skip` chooses. An index keeps all that it holds."""
    added = {name.removesuffix(":"): str(namespace) for name, namespace in (prefixes or {}).items()}
    for name, namespace in added.items():
        if not re.fullmatch(r'[\w.-]* [A-Za-z][A-Za-z0-9+.-]*:[^\s<>"\ud800-\udfff]*', f"{name} {namespace}"):
            raise ReadError(
                f"{name + ': ' + namespace!r} is no prefix. Give a name and an IRI, as in 'ex: http://example.org/'."
            )
    check_mode(imports)
    readable = source if is_graph(source) else sniffed(source)  # type: ignore[arg-type]
    if isinstance(readable, Pages):
        return Ontology(open_index(readable, imports, added, catalog))
    try:
        documents = _formats.read(
            readable, format=format, imports=imports, catalog=catalog, download=download, skip=skip
        )
    except ReadError as error:
        raise explain_foreign(source, error) from None
    documents[0].prefixes = documents[0].prefixes | added
    contents = Contents(documents)
    outcomes = [pair for document in documents for pair in document.outcomes.items()]
    contents.lacking = list(dict.fromkeys(iri for iri, outcome in outcomes if outcome == "unread"))
    return Ontology(contents)
