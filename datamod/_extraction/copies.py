"""Copies of documents that can be changed."""

from dataclasses import fields
from typing import Any

from datamod._owl.document import Document


def copied(document: Document, **changes: Any) -> Document:
    """A plain document, whatever subclass the original is of."""
    kept = {part.name: getattr(document, part.name) for part in fields(Document) if part.name not in changes}
    return Document(**kept, **changes)
