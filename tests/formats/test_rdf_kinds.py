"""One name has one kind, whichever use shows it."""

import random

import pytest
from hypothesis import given, strategies as st

from datamod._base.errors import DatamodWarning
from datamod._formats import read, render
from datamod._formats.rdf import vocabulary as v
from datamod._owl.model import entities
from tests.formats.rdf_support import RDF_FORMATS, parsed, quietly, spelled, statements, turtle
from tests.formats.strategies import assert_same_nodes, seeded
from tests.formats.test_rdf_writers import DOCUMENTS
from tests.peer import CASES

pytestmark = pytest.mark.filterwarnings("error")

_ATOM = """[a swrl:Imp; swrl:head ();
    swrl:body ([a swrl:{}PropertyAtom; swrl:propertyPredicate :u; swrl:argument1 :x; swrl:argument2 {}])]."""
_NEGATIVE = "[a owl:NegativePropertyAssertion; owl:sourceIndividual :x; owl:assertionProperty :u; owl:target{}]."
_RESTRICTED = ":A rdfs:subClassOf [owl:onProperty :u; {}]."


@pytest.mark.parametrize(
    ("use", "family"),
    [
        (_RESTRICTED.format("owl:minCardinality 1"), "Object"),
        (_RESTRICTED.format("owl:minCardinality 1") + " :x :v 1. :v rdfs:subPropertyOf :u.", "Data"),
        (_RESTRICTED.format("owl:someValuesFrom [owl:unionOf (xsd:int xsd:long)]"), "Data"),
        (_RESTRICTED.format("owl:someValuesFrom :T") + ' :A rdfs:label "a"^^:T.', "Data"),
        (_RESTRICTED.format("owl:someValuesFrom :T") + " :d a owl:DatatypeProperty; rdfs:range :T.", "Data"),
        (":A rdfs:subClassOf [owl:onProperties (:u); owl:allValuesFrom xsd:int].", "Data"),
        (":A owl:hasKey (:u).", "Data"),
        (":A owl:hasKey (:u). :x :u :y.", "Object"),
        (_NEGATIVE.format("Individual :y"), "Object"),
        (_NEGATIVE.format("Value 1"), "Data"),
        (":u owl:propertyDisjointWith :v.", "Object"),
        (":u owl:equivalentProperty :v. :x :v 1.", "Data"),
        ("[a owl:AllDisjointProperties; owl:members (:v :u :d)]. :d a owl:DatatypeProperty.", "Data"),
        (_ATOM.format("Individual", ":y"), "Object"),
        (_ATOM.format("Datavalued", "1"), "Data"),
        (":u rdfs:domain [owl:unionOf (:A :C)].", "Object"),
        (":u a owl:FunctionalProperty. :x :u 1.", "Data"),
        (
            "[owl:annotatedSource :u; owl:annotatedProperty rdf:type; owl:annotatedTarget owl:SymmetricProperty].",
            "Object",
        ),
        (":u rdfs:subPropertyOf rdfs:label; rdfs:range xsd:string.", "Annotation"),
    ],
)
def test_any_use_decides_the_others(use, family):
    for text in (f":u rdfs:domain :B. {use}", f"{use} :u rdfs:domain :B."):
        document = parsed(turtle(text))
        assert f"{family}PropertyDomain(:u :B)" in statements(document)
        kinds = {kind for kind, iri in entities([*document.logical, *document.metadata]) if iri.endswith("/u")}
        assert kinds == {family + "Property"}


def test_the_cases():
    assert {axiom[0] for axiom in read(CASES / "reading/undeclared.ttl")[0].logical} == {
        "SubClassOf",
        "ObjectPropertyDomain",
    }
    document = read(CASES / "reading/header_assertion.ttl")[0]
    assert not document.annotations
    assert "ObjectPropertyAssertion" in {axiom[0] for axiom in document.logical}


def test_an_annotated_assertion_about_the_ontology():
    text = """:o a owl:Ontology; :p :y; :n :y. :p a owl:ObjectProperty.
        [a owl:Axiom; owl:annotatedSource :o; owl:annotatedProperty :p; owl:annotatedTarget :y; :n :z]."""
    document = parsed(turtle(text))
    assert statements(document) == {"ObjectPropertyAssertion(Annotation(:n :z) :p :o :y)"}
    assert spelled(document.annotations) == {"Annotation(:n :y)"}


def test_uses_that_contradict_each_other_are_kept_and_reported():
    text = _RESTRICTED.format("owl:hasValue 1") + " " + _RESTRICTED.format("owl:hasValue :x")
    with pytest.warns(DatamodWarning, match="1 name, such as <.*/u>, for properties of different kinds"):
        assert len(parsed(turtle(text)).logical) == 2


def _stated(document):
    return {
        axiom for axiom in [*document.logical, *document.metadata, *document.annotations] if axiom[0] != "Declaration"
    }


@seeded(120)
@given(DOCUMENTS, st.integers(), st.sampled_from([0.3, 0.7, 1]))
def test_what_is_read_without_some_declarations_survives_conversion(document, seed, share):
    chance = random.Random(seed)
    endings = tuple(f"<{v.TYPE}> <{iri}> ." for iri in v.DECLARATIONS.values())
    lines = "".join(render(document, "ntriples")).split("\n")
    kept = [line for line in lines if not (line[:1] == "<" and line.endswith(endings) and chance.random() < share)]
    first = quietly(parsed, "\n".join(kept), imports="exclude")
    for format in (*RDF_FORMATS, "functional", "owlxml"):
        again = quietly(parsed, quietly(lambda name: "".join(render(first, name)), format), imports="exclude")
        assert_same_nodes(_stated(again), _stated(first))
    logical = {name for name in entities(axiom.bare for axiom in first.logical) if name[0].endswith("Property")}
    assert len({iri for _, iri in logical}) == len(logical)
