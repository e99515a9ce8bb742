"""Adding annotations to a document, and taking them out."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from datamod._base.errors import WriteError, counted, warn
from datamod._extraction.contents import Contents
from datamod._extraction.copies import copied, releases_of
from datamod._library.descriptions import descriptions
from datamod._library.naming import iri_for, source_map
from datamod._library.saving import Annotations, Saving, Term
from datamod._owl.document import Document, Metadata, subject_of
from datamod._owl.model import Node, annotated, entities, entity, literal, walk
from datamod._owl.vocabulary import RDFS, is_built_in
from datamod._terms.lookup import one_or_many

_DEFINED_BY = entity("AnnotationProperty", RDFS + "isDefinedBy")
_SOURCE = entity("AnnotationProperty", "http://purl.org/dc/elements/1.1/source")


def changed(original: Document, saving: Saving, source: Contents, seeds: Iterable[Node]) -> Document:
    document = copied(original)
    if saving.output_iri is not None:
        document.iri, document.version_iri = str(saving.output_iri), None
    if saving.version_iri is not None:
        if document.iri is None:
            raise WriteError(f"{source.name} has no IRI, so it cannot have a version IRI. Give it one: --output-iri.")
        document.version_iri = str(saving.version_iri)
    if added := [one for one in dict.fromkeys(_header(saving, source)) if one not in document.annotations]:
        document.annotations = [*document.annotations, *added]
        names, about = descriptions(source, added)
        declarations = (Node(("Declaration", name)) for name in sorted(names) if not is_built_in(name.iri))
        document.metadata = Metadata(dict.fromkeys([*document.metadata, *about, *declarations]))
    with_sources = saving.annotate_with_source or saving.sources is not None
    if saving.annotation_properties is not None:
        kept = {iri_for(source, term) for term in one_or_many(saving.annotation_properties)}
        kept |= {seed.iri for seed in seeds if seed.kind == "AnnotationProperty"}
        kept |= {_DEFINED_BY.iri} if with_sources else set()
        document = _without_idle_properties(filtered(document, lambda said: said.property.iri in kept), kept)
    if with_sources:
        known = {} if saving.sources is None else source_map(source, saving.sources)
        document.metadata = Metadata([*document.metadata, *_sources(document, known)])
    return document


def _header(saving: Saving, source: Contents) -> Iterator[Node]:
    def pairs(annotations: Annotations) -> Iterator[tuple[Node, Term]]:
        for name, value in annotations.items() if isinstance(annotations, Mapping) else annotations:
            yield entity("AnnotationProperty", iri_for(source, name)), value

    if saving.copy_ontology_annotations:
        yield from source.documents[0].annotations
    for name, value in pairs(saving.annotations):
        if not isinstance(value, Node):
            value = literal(str(value))
        yield Node(("Annotation", name, value if value.kind == "Literal" else Node(("IRI", value.iri))))
    for name, value in pairs(saving.link_annotations):
        yield Node(("Annotation", name, Node(("IRI", iri_for(source, value)))))
    if saving.add_source:
        if not (releases := releases_of(source.documents[0])):
            warn(f"{source.name} has no IRI, so it cannot be named as the source.")
        yield from (Node(("Annotation", _SOURCE, Node(("IRI", iri)))) for iri in releases)


def filtered(document: Document, is_wanted: Callable[[Node], bool]) -> Document:
    """With only the wanted annotation assertions, and only the wanted annotations on any axiom."""

    def stripped(node: Node) -> Node:
        return annotated(node.bare, map(stripped, filter(is_wanted, node.annotations))) if node.annotations else node

    metadata = (axiom for axiom in document.metadata if axiom.kind != "AnnotationAssertion" or is_wanted(axiom))
    logical = list(dict.fromkeys(map(stripped, document.logical)))
    return replace(document, logical=logical, metadata=Metadata(dict.fromkeys(map(stripped, metadata))))


def _without_idle_properties(document: Document, kept: set[str]) -> Document:
    """Without what describes the annotation properties that are neither asked for nor used."""
    declared = list(document.metadata.declared())
    idle = {name.iri for name in declared if name.kind == "AnnotationProperty"} - kept
    idle -= {name.iri for name in declared if name.kind != "AnnotationProperty"}
    users = [*document.logical, *document.annotations]
    users += (axiom for axiom in document.metadata if subject_of(axiom) not in idle)
    while used := idle.intersection(node[1] for node in walk(users) if node[0] in ("AnnotationProperty", "IRI")):
        idle -= used
        users = list(document.metadata.about(used))
    return replace(document, metadata=Metadata(axiom for axiom in document.metadata if subject_of(axiom) not in idle))


def _sources(document: Document, known: Mapping[str, str]) -> list[Node]:
    """An rdfs:isDefinedBy for each entity that has none."""
    stated = {subject for subject, _ in document.metadata.values(_DEFINED_BY.iri)}
    iris = {name.iri for name in entities(document.logical).union(document.metadata.declared())} - stated
    sources = {iri: known.get(iri) or _source_of(iri) for iri in sorted(iris) if not is_built_in(iri)}
    if nameless := [iri for iri, source in sources.items() if not source]:
        warn(
            f"no source is known for {counted(len(nameless), 'IRI')}, such as <{nameless[0]}>. Name it with --sources."
        )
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
