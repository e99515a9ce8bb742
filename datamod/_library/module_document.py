"""A module as a document that people can use: its axioms as they were stated, and what describes its entities."""

import re

from datamod._base.collector import collector_paused
from datamod._base.errors import WriteError, counted, warn
from datamod._base.progress import stage
from datamod._extraction.request import Request
from datamod._library.descriptions import as_stated, descriptions
from datamod._owl.document import Document, Metadata
from datamod._owl.model import Node, entity
from datamod._owl.vocabulary import RDFS, is_built_in

_DEFINED_BY = entity("AnnotationProperty", RDFS + "isDefinedBy")


def check_output_iri(iri: str | None) -> None:
    if iri is not None and not re.fullmatch(r'[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"\ud800-\udfff]+', str(iri)):
        raise WriteError(f"{iri!r} cannot name an ontology. Give an absolute IRI, such as http://example.org/module.")


def module_document(
    request: Request,
    chosen: frozenset[int],
    *,
    output_iri: str | None = None,
    copy_ontology_annotations: bool = False,
    annotate_with_source: bool = False,
) -> Document:
    """As in ROBOT, it has the source's IRI unless another is given, and no version IRI or imports."""
    check_output_iri(output_iri)
    contents = request.contents
    source = contents.documents[0]
    annotations = list(source.annotations) if copy_ontology_annotations else []
    with stage("collecting annotations"), collector_paused():
        logical = as_stated(contents, chosen)
        names, metadata = descriptions(contents, [*logical, *request.signature.names, *annotations])
        declared = {axiom.bare[1] for axiom in metadata if axiom.kind == "Declaration"}
        own = sorted(name for name in names if not is_built_in(name[1]))
        metadata += [Node(("Declaration", name)) for name in own if name not in declared]
        if annotate_with_source:
            metadata += _sources(own, metadata)
    prefixes = dict(source.prefixes)
    for document in contents.documents[1:]:
        taken = set(prefixes.values())
        prefixes = {name: iri for name, iri in document.prefixes.items() if name and iri not in taken} | prefixes
    iri = source.iri if output_iri is None else str(output_iri)
    return Document(logical, Metadata(metadata), iri, annotations=annotations, prefixes=prefixes, name=source.name)


def _sources(names: list[Node], metadata: list[Node]) -> list[Node]:
    """An rdfs:isDefinedBy for each entity that has none."""
    stated = {subject for subject, _ in Metadata(metadata).values(_DEFINED_BY[1])}
    sources = {name[1]: _source_of(name[1]) for name in names if name[1] not in stated}
    if nameless := [iri for iri, source in sources.items() if not source]:
        warn(f"no source can be told from {counted(len(nameless), 'IRI')}, such as <{nameless[0]}>.")
    return [
        Node(("AnnotationAssertion", _DEFINED_BY, Node(("IRI", iri)), Node(("IRI", source))))
        for iri, source in sources.items()
        if source
    ]


def _source_of(iri: str) -> str | None:
    """ROBOT's guess, which is right for the OBO Foundry: `…/obo/GO_0005739` is from `…/obo/go.owl`."""
    separator = next((mark for mark in "#_/" if mark in iri), None)
    if separator is None:
        return None
    return iri.rpartition(separator)[0].lower() + ("" if ".owl#" in iri else ".owl")
