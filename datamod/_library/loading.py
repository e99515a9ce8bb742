"""From a file to an ontology."""

import re
from collections.abc import Mapping
from typing import IO, TYPE_CHECKING, Any

from datamod import _formats
from datamod._base.errors import ReadError
from datamod._base.output import StrPath
from datamod._extraction.contents import Contents
from datamod._library.ontology import Ontology

if TYPE_CHECKING:
    import rdflib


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
    """
    added = {name.removesuffix(":"): str(namespace) for name, namespace in (prefixes or {}).items()}
    for name, namespace in added.items():
        if not re.fullmatch(r'[\w.-]* [A-Za-z][A-Za-z0-9+.-]*:[^\s<>"\ud800-\udfff]*', f"{name} {namespace}"):
            raise ReadError(
                f"{name + ': ' + namespace!r} is no prefix. Give a name and an IRI, as in 'ex: http://example.org/'."
            )
    documents = _formats.read(source, format=format, imports=imports, catalog=catalog, download=download)
    documents[0].prefixes = documents[0].prefixes | added
    return Ontology(Contents(documents))
