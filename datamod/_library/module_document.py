"""A module as a document that people can use: its axioms as they were stated, and what describes its entities."""

from collections.abc import Sequence

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._extraction.contents import Contents
from datamod._extraction.importer import Joined
from datamod._extraction.request import Request
from datamod._library.descriptions import descriptions
from datamod._library.saving import check_output_iri
from datamod._owl.document import Document, Metadata, subject_of
from datamod._owl.model import Node, entities
from datamod._owl.vocabulary import is_built_in


def module_document(
    request: Request, chosen: frozenset[int], inferred: Sequence[Node] = (), *, output_iri: str | None = None
) -> Document:
    """As in ROBOT, it has no version IRI or imports, and the source's IRI, unless an importer knows it by another."""
    check_output_iri(output_iri)
    contents, seeds, joined = request.source, request.signature.names, request.contents
    if isinstance(joined, Joined):  # most of its terms are the importer's own affair
        seeds = frozenset(
            seed for seed in seeds | _mentioned(joined.importer) if seed in contents.entities.get(seed[1], ())
        )
    source = contents.documents[0]
    with stage("collecting annotations"), collector_paused():
        logical = [*contents.stated(chosen), *inferred]
        names, metadata = descriptions(contents, [*logical, *seeds], request.bases)
        if isinstance(joined, Joined):
            subjects = set(map(subject_of, metadata))
            stated = {axiom for one in joined.importer.documents for axiom in one.metadata.about(subjects)}
            metadata = [axiom for axiom in metadata if axiom.kind == "Declaration" or axiom not in stated]
        declared = {axiom.bare[1] for axiom in metadata if axiom.kind == "Declaration"}
        own = sorted(name for name in names if not is_built_in(name[1]))
        metadata += [Node(("Declaration", name)) for name in own if name not in declared]
    prefixes = dict(source.prefixes)
    for document in contents.documents[1:]:
        taken = set(prefixes.values())
        prefixes = {name: iri for name, iri in document.prefixes.items() if name and iri not in taken} | prefixes
    iri = joined.iri if isinstance(joined, Joined) and joined.iri else source.iri
    iri = iri if output_iri is None else str(output_iri)
    document = Document(logical, Metadata(metadata), iri, prefixes=prefixes, name=source.name)
    return _without(document, request.excluded) if request.excluded else document


def _mentioned(importer: Contents) -> set[Node]:
    """What it declares, and the properties of its annotations."""
    parts = (
        [*one.annotations, *(a for a in one.logical if a[0] == "Annotated"), *one.metadata]
        for one in importer.documents
    )
    return {name for nodes in parts for name in entities(nodes) if not is_built_in(name[1])}


def _without(document: Document, iris: frozenset[str]) -> Document:
    """No annotation has one of the IRIs as its subject, property or value."""
    from datamod._library.annotating import filtered

    def is_wanted(said: Node) -> bool:
        return said.property.iri not in iris and (said.value.kind != "IRI" or said.value.iri not in iris)

    document.metadata = Metadata(
        axiom
        for axiom in document.metadata
        if subject_of(axiom) not in iris and (axiom.kind != "SubAnnotationPropertyOf" or axiom.super.iri not in iris)
    )
    return filtered(document, is_wanted)
