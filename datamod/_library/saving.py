"""What a user may have changed in a document on its way to a file."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypedDict

from datamod._base.errors import WriteError
from datamod._base.output import StrPath
from datamod._owl.model import Node

Term = str | Node
Annotations = Mapping[Term, Term] | Iterable[tuple[Term, Term]]


class Extras(TypedDict, total=False):
    """The keywords of `save` and `to_graph` that they do not spell out. `Saving` explains them."""

    version_iri: str | None
    annotations: Annotations
    link_annotations: Annotations
    add_source: bool
    annotation_properties: Term | Iterable[Term] | None
    sources: Mapping[str, str] | StrPath | None


@dataclass(frozen=True)
class Saving:
    output_iri: str | None = None
    copy_ontology_annotations: bool = False
    annotate_with_source: bool = False
    """Whether to give each entity an rdfs:isDefinedBy if it has none."""
    version_iri: str | None = None
    annotations: Annotations = ()
    """Of the ontology: properties with their texts, or with literals."""
    link_annotations: Annotations = ()
    """The same, with IRIs or CURIEs as values."""
    add_source: bool = False
    """Whether to name the source's version in a dc:source."""
    annotation_properties: Term | Iterable[Term] | None = None
    """The only ones to keep."""
    sources: Mapping[str, str] | StrPath | None = None
    """Sources by term, or a table of them, for `annotate_with_source`, which they imply."""

    def __post_init__(self) -> None:
        check_output_iri(self.output_iri)
        check_output_iri(self.version_iri)


def check_output_iri(iri: str | None) -> None:
    if iri is not None and not re.fullmatch(r'[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"\ud800-\udfff]+', str(iri)):
        raise WriteError(f"{iri!r} cannot name an ontology. Give an absolute IRI, such as http://example.org/module.")
