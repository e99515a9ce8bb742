"""Reading and writing ontologies. Each format is imported when it is first needed, since start-up time counts."""

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING

from datamod._base.collector import collector_paused
from datamod._base.errors import WriteError
from datamod._base.output import StrPath, write_text
from datamod._base.progress import stage
from datamod._formats.imports import read
from datamod._formats.registry import FORMATS, canonical, format_for
from datamod._owl.document import Document

if TYPE_CHECKING:
    import rdflib

__all__ = ["FORMATS", "format_for", "read", "render", "to_graph", "write"]


def render(document: Document, format: str, *, check: bool = False) -> Iterable[str]:
    """The document's text, in pieces. With `check`, OBO is refused for a document that breaks its structure rules."""
    from datamod._formats.validity import fitted

    name = canonical(format, WriteError)
    document = fitted(document, name)
    if check and name == "obo":
        from datamod._formats.obo.structure import check_structure

        check_structure(document)
    pieces: Iterable[str] = import_module(f"{__name__}.{FORMATS[name].writer}").render(document)
    return pieces


def write(document: Document, path: StrPath, format: str | None = None, *, check: bool = False) -> None:
    """Write the file whole or not at all, in the format named or else that of the extension."""
    name = format_for(path, format)
    with stage(f"writing {path}"), collector_paused():
        write_text(path, render(document, name, check=check))


def to_graph(document: Document) -> "rdflib.Graph":
    from datamod._formats.rdf.rdflib_graph import from_document
    from datamod._formats.validity import fitted

    with collector_paused():
        return from_document(fitted(document, None))
