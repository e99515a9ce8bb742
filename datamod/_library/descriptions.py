"""What the documents say of a module: its axioms as they were stated, and what describes its entities."""

from collections.abc import Iterable, Iterator

from datamod._extraction.contents import Contents
from datamod._owl.document import subject_key
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import Node, entity, walk
from datamod._owl.vocabulary import OBO_IN_OWL, is_built_in

_GROUPINGS = (OBO_IN_OWL + "inSubset", OBO_IN_OWL + "hasSynonymType")


def descriptions(contents: Contents, nodes: list[Node], bases: tuple[str, ...] = ()) -> tuple[set[Node], list[Node]]:
    """The entities in the nodes with their declarations and annotations, and in turn those of the vocabulary of these.

    An annotation's value is followed to an annotation property, which is what OBO's subsets and synonym types are. It
    is not followed to a class, or a chain of see-alsos would bring in much of the ontology. With `bases`, only the
    IRIs that start with one of them are described.
    """
    names: set[Node] = set()
    asked: set[str] = set()
    found: dict[Node, None] = {}
    while nodes:
        met = set(_described(contents, nodes))
        names.update(node for node in met if node[0] in ENTITY_SORTS)
        subjects = sorted({subject_key(node) for node in met} - asked)
        asked.update(subjects)
        subjects = [subject for subject in subjects if subject.startswith(bases)] if bases else subjects
        about = [axiom for document in contents.documents for axiom in document.metadata.about(subjects)]
        found.update(dict.fromkeys(about))
        nodes = [part for axiom in about for part in (axiom.annotations if axiom.kind == "Declaration" else [axiom])]
    # Of a punned name, only the kinds that are in use are declared.
    return names, [axiom for axiom in found if axiom.kind != "Declaration" or axiom.bare[1] in names]


def _described(contents: Contents, nodes: Iterable[Node]) -> Iterator[Node]:
    datatypes: set[str] = set()
    for node in walk(nodes):
        kind = node[0]
        if kind == "Literal":
            datatypes.add(node[2])
        elif kind in ENTITY_SORTS or kind == "AnonymousIndividual":
            yield node
        elif kind in ("Annotation", "AnnotationAssertion") and node[1][1] in _GROUPINGS and node[-1][0] == "IRI":
            yield node[-1]  # even if it is not declared
        elif kind == "IRI":
            yield from (name for name in contents.entities.get(node[1], ()) if name[0] == "AnnotationProperty")
    yield from (entity("Datatype", iri) for iri in datatypes if not is_built_in(iri))
