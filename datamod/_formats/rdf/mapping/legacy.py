"""Rewriting the vocabulary of DAML+OIL and of the drafts of OWL 1.1 and OWL 2, which the OWL API still reads."""

from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.graph import Graph, Pair, Term
from datamod._owl.model import TRUE
from datamod._owl.vocabulary import OWL, RDF, RDFS, STANDARD_NAMES, local_name

_DAML = "http://www.daml.org/2001/03/daml+oil#"
_DRAFTS = ("http://www.w3.org/2006/12/owl11#", "http://www.w3.org/2006/12/owl2#")
_SELF, _CHAIN, _SUBPROPERTY = OWL + "SelfRestriction", OWL + "propertyChain", RDFS + "subPropertyOf"

# The names that are read are those of OWLRDFConsumer in the OWL API 4.5.29.
_TYPED = {
    name.format(family): (meaning, v.DECLARATIONS[family + "Property"])
    for family in ("Object", "Data")
    for name, meaning in {
        "Functional{}Property": v.FUNCTIONAL,
        "sub{}PropertyOf": _SUBPROPERTY,
        "equivalent{}Property": OWL + "equivalentProperty",
        "equivalent{}Properties": OWL + "equivalentProperty",
        "disjoint{}Properties": OWL + "propertyDisjointWith",
        family.lower() + "PropertyDomain": RDFS + "domain",
        family.lower() + "PropertyRange": RDFS + "range",
    }.items()
}
"""The names that also say what kind of property their subject is."""
_RENAMED = (
    {name: meaning for name, (meaning, _) in _TYPED.items()}
    | {local_name(facet): facet for facet in v.FACETS}
    | dict.fromkeys(("valuesFrom", "cardinalityType"), v.ON_CLASS)
    | dict.fromkeys(("ObjectRestriction", "DataRestriction"), v.RESTRICTION)
    | dict.fromkeys(("NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion"), v.NEGATIVE_ASSERTION)
    | {"subject": v.SOURCE, "predicate": v.PROPERTY, "object": v.TARGET, "declaredAs": v.TYPE}
    | {"AntisymmetricProperty": OWL + "AsymmetricProperty", "dataComplementOf": OWL + "datatypeComplementOf"}
    | {"SelfRestriction": _SELF, "propertyChain": _CHAIN}
)
_CURRENT = {local_name(iri): iri for space in (RDF, RDFS, OWL) for iri in STANDARD_NAMES if iri.startswith(space)}
_KEPT_FROM_DAML = """Class Thing Nothing Restriction ObjectProperty DatatypeProperty type subClassOf domain range
    imports versionInfo label comment onProperty hasValue cardinality minCardinality maxCardinality inverseOf
    complementOf unionOf intersectionOf"""
_RENAMED_FROM_DAML = {
    "toClass": "allValuesFrom",
    "hasClass": "someValuesFrom",
    "hasClassQ": "onClass",
    "samePropertyAs": "equivalentProperty",
    **{name + "Q": name for name in ("cardinality", "minCardinality", "maxCardinality")},
}
_SYNONYMS: dict[Term, str] = {
    **{OWL + name: iri for name, iri in _RENAMED.items()},
    **{space + name: iri for space in _DRAFTS for name, iri in (_CURRENT | _RENAMED).items()},
    **{_DAML + name: _CURRENT[name] for name in _KEPT_FROM_DAML.split()},
    **{_DAML + name: OWL + current for name, current in _RENAMED_FROM_DAML.items()},
}
_REIFYING = {RDF + "subject": v.SOURCE, RDF + "predicate": v.PROPERTY, RDF + "object": v.TARGET}

OUTDATED = frozenset({*_SYNONYMS, *_REIFYING})
"""The names that may be rewritten."""


def modernise(graph: Graph) -> set[str]:
    """Put the graph in OWL 2's vocabulary, and return the `_names` that it then has."""
    names = _names(graph)
    if names.isdisjoint(OUTDATED) and names.isdisjoint(v.FACETS):
        return names
    before = list(graph.subjects.items())
    graph.subjects.clear()
    for subject, pairs in before:
        graph.subjects[_SYNONYMS.get(subject, subject)] += [new for pair in pairs for new in _renamed(*pair)]
    for subject in list(graph.subjects):
        _reshape(graph, subject)
    return _names(graph)


def _names(graph: Graph) -> set[str]:
    """Every IRI but those that are only values of the user's own properties."""
    syntax, lists = v.SYNTAX - {v.TARGET}, graph.subjects.values()
    names = {predicate for pairs in lists for predicate, _ in pairs}
    names.update([value for pairs in lists for predicate, value in pairs if type(value) is str and predicate in syntax])
    names.update([subject for subject in graph.subjects if type(subject) is str])
    return names


def _renamed(predicate: str, value: Term) -> list[Pair]:
    current = _SYNONYMS.get(predicate, predicate)
    if current not in v.SYNTAX and current not in _REIFYING:
        return [(current, value)]
    pairs = [(current, _SYNONYMS.get(value, value))]
    telling = value if current == v.TYPE else predicate
    if type(telling) is str and telling in _SYNONYMS and local_name(telling) in _TYPED:
        pairs.append((v.TYPE, _TYPED[local_name(telling)][1]))
    return pairs


def _reshape(graph: Graph, node: Term) -> None:
    """Rewrite the constructs that had another shape, and not just other names."""
    pairs = graph.subjects[node] = list(dict.fromkeys(graph.subjects[node]))
    values = dict(pairs)
    renaming: dict[str, str] = {}
    if (v.TYPE, v.NEGATIVE_ASSERTION) in pairs and v.SOURCE_INDIVIDUAL not in values:
        is_data = any(isinstance(value, tuple) for key, value in pairs if key in (v.TARGET, RDF + "object"))
        parts = (v.SOURCE_INDIVIDUAL, v.ASSERTION_PROPERTY, v.TARGET_VALUE if is_data else v.TARGET_INDIVIDUAL)
        renaming = dict(zip([*_REIFYING, *_REIFYING.values()], parts * 2, strict=True))
    elif v.SOURCE not in values and ((v.TYPE, v.AXIOM) in pairs or (v.TYPE, v.ANNOTATION) in pairs):
        renaming = _REIFYING
    elif (v.TYPE, _SELF) in pairs:
        pairs[pairs.index((v.TYPE, _SELF))] = (v.TYPE, v.RESTRICTION)
        if OWL + "hasSelf" not in values:
            pairs.append((OWL + "hasSelf", TRUE))
    elif type(node) is int and graph.value(node, _CHAIN) and type(graph.value(node, _SUBPROPERTY)) is str:
        graph.subjects[values[_SUBPROPERTY]].append((v.CHAIN, values[_CHAIN]))
        pairs.remove((_CHAIN, values[_CHAIN]))
        pairs.remove((_SUBPROPERTY, values[_SUBPROPERTY]))
    elif (v.ON_DATATYPE in values or v.ON_DATA_RANGE in values) and not v.FACETS.isdisjoint(values):
        facets: dict[Term, list[Pair]] = {graph.blank(): [pair] for pair in pairs if pair[0] in v.FACETS}
        graph.subjects.update(facets)
        pairs[:] = [pair for pair in pairs if pair[0] not in v.FACETS]
        pairs.append((v.WITH_RESTRICTIONS, graph.collection(list(facets))))
        renaming = {v.ON_DATA_RANGE: v.ON_DATATYPE}
    if renaming:
        pairs[:] = [(renaming.get(predicate, predicate), value) for predicate, value in pairs]
