"""What is needed of a document, whatever subclass it is of."""

from dataclasses import fields
from typing import Any

from datamod._owl.document import Document


def copied(document: Document, **changes: Any) -> Document:
    """A plain document, whatever subclass the original is of."""
    kept = {part.name: getattr(document, part.name) for part in fields(Document) if part.name not in changes}
    return Document(**kept, **changes)


def releases_of(document: Document) -> list[str]:
    releases: list[str] | None = getattr(document, "releases", None)  # a merger may have come from an index
    if releases is not None:
        return releases
    return [iri] if (iri := document.version_iri or document.iri) else []
