"""Triples to axioms, where a round trip through our own writer would prove nothing."""

import pytest

from datamod._base.errors import DatamodWarning
from tests.formats.rdf_support import NS, parsed, spelled, statements, turtle

pytestmark = pytest.mark.filterwarnings("error")

CASES = {
    "undeclared names in a restriction": (
        ":A rdfs:subClassOf [owl:onProperty :p; owl:someValuesFrom :B], "
        "[owl:onProperty :d; owl:allValuesFrom xsd:int].",
        {"SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "SubClassOf(:A DataAllValuesFrom(:d xsd:int))"},
    ),
    "a declaration decides a cardinality": (
        ":A rdfs:subClassOf [owl:onProperty :d; owl:maxCardinality 1]. :d a owl:DatatypeProperty.",
        {"SubClassOf(:A DataMaxCardinality(1 :d))"},
    ),
    "a characteristic types a property and its parent": (
        ":x :q :y. :p a owl:TransitiveProperty; rdfs:subPropertyOf :q.",
        {"TransitiveObjectProperty(:p)", "SubObjectPropertyOf(:p :q)", "ObjectPropertyAssertion(:q :x :y)"},
    ),
    "a range types a property": (
        ':d rdfs:range xsd:int; rdfs:domain :A; a owl:FunctionalProperty. :x :d "1".',
        {
            *("DataPropertyRange(:d xsd:int)", "DataPropertyDomain(:d :A)"),
            *("FunctionalDataProperty(:d)", 'DataPropertyAssertion(:d :x "1")'),
        },
    ),
    "a property of which nothing is known annotates": (
        ":x :p :y. :p rdfs:domain :A; rdfs:subPropertyOf :q.",
        {"AnnotationAssertion(:p :x :y)", "AnnotationPropertyDomain(:p :A)", "SubAnnotationPropertyOf(:p :q)"},
    ),
    "OWL 1 definitions": (
        ":A owl:unionOf (:B :C). :D owl:complementOf :A; a owl:DeprecatedClass. :E owl:oneOf ().",
        {
            *("EquivalentClasses(:A ObjectUnionOf(:B :C))", "EquivalentClasses(:D ObjectComplementOf(:A))"),
            *("EquivalentClasses(:E owl:Nothing)", 'AnnotationAssertion(owl:deprecated :D "true"^^xsd:boolean)'),
        },
    ),
    "OWL 1 data ranges and redundant types": (
        ':d a owl:DatatypeProperty, rdf:Property; rdfs:range [a owl:DataRange; owl:oneOf [a rdf:List; rdf:first "a"; '
        "rdf:rest rdf:nil]].",
        {'DataPropertyRange(:d DataOneOf("a"))'},
    ),
    "punning": (
        ":A a owl:Class, owl:ObjectProperty, :B; rdfs:subClassOf :B; :A :A.",
        {"ClassAssertion(:B :A)", "SubClassOf(:A :B)", "ObjectPropertyAssertion(:A :A :A)"},
    ),
    "a reification that copies its expression": (
        ":A rdfs:subClassOf [owl:complementOf :B]. [a owl:Axiom; owl:annotatedSource :A; "
        'owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget [owl:complementOf :B]; rdfs:label "x"].',
        {'SubClassOf(Annotation(rdfs:label "x") :A ObjectComplementOf(:B))'},
    ),
    "a reification without its triple, annotated in turn": (
        "_:r a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget :B; :p 1. "
        "[a owl:Annotation; owl:annotatedSource _:r; owl:annotatedProperty :p; owl:annotatedTarget 1; :q :C].",
        {'SubClassOf(Annotation(Annotation(:q :C) :p "1"^^xsd:integer) :A :B)'},
    ),
    "a rule": (
        ":x a swrl:Variable. [a swrl:Imp; swrl:body ([a swrl:ClassAtom; swrl:classPredicate :A; swrl:argument1 :x]); "
        "swrl:head ([a swrl:IndividualPropertyAtom; swrl:propertyPredicate :p; "
        "swrl:argument1 :x; swrl:argument2 :i])].",
        {"DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ObjectPropertyAtom(:p Variable(:x) :i)))"},
    ),
    "anonymous individuals keep their labels, and new labels avoid them": (
        "[] a :A. _:b1 a :B. [] a :C.",
        {"ClassAssertion(:A _:b2)", "ClassAssertion(:B _:b1)", "ClassAssertion(:C _:b3)"},
    ),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_mapping(text, expected):
    assert statements(parsed(turtle(text))) == expected


def test_the_header_is_the_ontology_that_no_other_mentions():
    text = ':old a owl:Ontology. :new a owl:Ontology; owl:priorVersion :old; owl:versionIRI :v; owl:imports :i; :p "x".'
    document = parsed(turtle(text), imports="exclude")
    assert (document.iri, document.version_iri, document.imports) == (NS + "new", NS + "v", [NS + "i"])
    assert spelled(document.annotations) == {"Annotation(owl:priorVersion :old)", 'Annotation(:p "x")'}
    assert document.prefixes[""] == NS


@pytest.mark.parametrize(
    ("text", "count", "shown"),
    [
        (":A owl:subClassOf :B.", "1 triple", f"<{NS}A> owl:subClassOf <{NS}B>"),
        (":p a owl:FunctionalProperty.", "1 triple", "owl:FunctionalProperty"),
        (":A rdfs:subClassOf [a owl:Restriction; owl:onProperty :p].", "3 triples", "rdfs:subClassOf []"),
        (":A owl:unionOf [rdf:first :B, :C; rdf:rest rdf:nil].", "4 triples", "rdf:first"),
        (":A rdfs:subClassOf [owl:onProperty :p; owl:minCardinality -1].", "3 triples", "minCardinality"),
        (':A owl:unionOf (:B "C").', "5 triples", "owl:unionOf"),
        (':A rdfs:subClassOf "B".', "1 triple", '"B"'),
        ("[owl:unionOf (:A :B :C)].", "7 triples", "and 2 more"),
        (":A owl:unionOf [rdf:first :B; rdf:rest :nil].", "1 triple", "rdf:rest"),
    ],
)
def test_unmapped_triples_are_counted_and_shown(text, count, shown):
    with pytest.warns(DatamodWarning, match=f"left out {count} ") as caught:
        document = parsed(turtle(text + " :X rdfs:subClassOf :Y."))
    assert shown in str(caught[0].message)
    assert "SubClassOf(:X :Y)" in statements(document)
