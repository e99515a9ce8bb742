"""What the ids, values and edges of a graph stand for. The writer asks too, so that what it writes reads back."""

import re
from collections.abc import Mapping

from datamod._formats.assembly import Misfit
from datamod._formats.obo.identifiers import URL_SCHEMES, Identifiers
from datamod._owl.model import Node, entity, literal, make
from datamod._owl.vocabulary import LABEL, OBO, OBO_IN_OWL, OWL, RDF, RDFS, XSD

DEFINITION = OBO + "IAO_0000115"
COMMENT = RDFS + "comment"
DEPRECATED = OWL + "deprecated"
XREF = OBO_IN_OWL + "hasDbXref"
SUBSET = OBO_IN_OWL + "inSubset"
SYNONYM_TYPE = OBO_IN_OWL + "hasSynonymType"
SYNONYMS = {
    OBO_IN_OWL + name: name for name in (f"has{scope}Synonym" for scope in ("Exact", "Narrow", "Broad", "Related"))
}

NODE_TYPES = {
    "Class": ("CLASS", None),
    "ObjectProperty": ("PROPERTY", "OBJECT"),
    "DataProperty": ("PROPERTY", "DATA"),
    "AnnotationProperty": ("PROPERTY", "ANNOTATION"),
    "NamedIndividual": ("INDIVIDUAL", None),
}
"""The `type` and `propertyType` of each kind. An IRI of several kinds is written as the first."""
RELATIONS = {
    "is_a": "is_a",
    RDFS + "subClassOf": "is_a",
    "subPropertyOf": "subPropertyOf",
    RDFS + "subPropertyOf": "subPropertyOf",
    "inverseOf": "inverseOf",
    OWL + "inverseOf": "inverseOf",
    "type": "type",
    RDF + "type": "type",
}
"""The predicates of edges that are no properties."""

_TEXTUAL = frozenset({LABEL, DEFINITION, COMMENT, XREF, *SYNONYMS})
_is_link = re.compile(r'(?:https?://|ftp://|urn:|mailto:)[^\s<>"{}|\\^`]+').fullmatch
_QUOTED = re.compile(r'"(.*)"(?:@([A-Za-z0-9-]+)|\^\^xsd:(\w+))?', re.DOTALL)
_SUBPROPERTIES = {
    "ObjectProperty": "SubObjectPropertyOf",
    "DataProperty": "SubDataPropertyOf",
    "AnnotationProperty": "SubAnnotationPropertyOf",
}


def is_full(name: str) -> bool:
    """Whether an id is an IRI rather than a CURIE."""
    prefix, colon, rest = name.partition(":")
    return bool(colon) and (prefix in URL_SCHEMES or rest.startswith("//"))


def expanded(name: str, identifiers: Identifiers) -> str:
    if is_full(name):
        return name
    prefix, colon, local = name.partition(":")
    if prefix == "_" and colon:
        return name
    namespace = identifiers.spaces.get(prefix)
    return identifiers.iri(name) if namespace is None else namespace + local


def value_of(property_iri: str, text: str) -> Node:
    """The JSON does not tell an IRI from a string, so a link is an IRI unless the property is one for text."""
    if property_iri == DEPRECATED and text in ("true", "false"):
        return literal(text, XSD + "boolean")
    return Node(("IRI", text)) if property_iri not in _TEXTUAL and _is_link(text) else literal(text)


def tag_of(text: str, identifiers: Identifiers) -> Node:
    """A subset or a synonym type. It is an id, except that ROBOT writes a literal here with its quotes."""
    if quoted := _QUOTED.fullmatch(text):
        return literal(quoted[1], XSD + (quoted[3] or "string"), quoted[2] or "")
    return Node(("IRI", expanded(text, identifiers)))


def named(kind: str, iri: str) -> Node:
    if not iri.startswith("_:"):
        return entity(kind, iri)
    if kind not in ("NamedIndividual", "IRI"):
        raise Misfit(f"{iri[:60]} is a blank node, which only an individual may be. Give it an IRI")
    return Node(("AnonymousIndividual", iri[2:]))


def edge_axiom(sub: str, pred: str, obj: str, kinds: Mapping[str, str]) -> Node:
    """The axiom that an edge stands for, given the kinds of the nodes."""
    relation = RELATIONS.get(pred)
    sub_kind, obj_kind = kinds.get(sub), kinds.get(obj)
    if relation == "type":
        return make("ClassAssertion", named("Class", obj), named("NamedIndividual", sub))
    if relation == "inverseOf":
        return make("InverseObjectProperties", [named("ObjectProperty", sub), named("ObjectProperty", obj)])
    if relation == "subPropertyOf" or (relation and sub_kind in _SUBPROPERTIES and obj_kind != "Class"):
        kind = next((kind for kind in (sub_kind, obj_kind) if kind in _SUBPROPERTIES), None) or "ObjectProperty"
        return make(_SUBPROPERTIES[kind], named(kind, sub), named(kind, obj))
    if relation:
        return make("SubClassOf", named("Class", sub), named("Class", obj))
    if kinds.get(pred) == "AnnotationProperty":
        return make("AnnotationAssertion", named("AnnotationProperty", pred), named("IRI", sub), named("IRI", obj))
    if kinds.get(pred) == "DataProperty":
        raise Misfit(f"<{pred}> is a data property, and cannot lead to a node. Correct the edge or its propertyType")
    role = named("ObjectProperty", pred)
    from_individual, to_individual = (
        kinds.get(one, kinds.get(other)) == "NamedIndividual" or one.startswith("_:")
        for one, other in ((sub, obj), (obj, sub))
    )
    if from_individual and to_individual:
        return make("ObjectPropertyAssertion", role, named("NamedIndividual", sub), named("NamedIndividual", obj))
    if to_individual:
        restriction = make("ObjectHasValue", role, named("NamedIndividual", obj))
    else:
        restriction = make("ObjectSomeValuesFrom", role, named("Class", obj))
    if from_individual:
        return make("ClassAssertion", restriction, named("NamedIndividual", sub))
    return make("SubClassOf", named("Class", sub), restriction)
