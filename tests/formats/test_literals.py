"""Literals keep their type and their text through Manchester syntax and rdflib."""

import pytest
from hypothesis import given, strategies as st

import datamod
from datamod._formats import read, to_graph
from datamod._owl.model import literal, walk
from datamod._owl.vocabulary import RDF, STANDARD_NAMES, XSD
from tests.formats.rdf_support import parsed, spelled
from tests.formats.strategies import document_with, seeded
from tests.peer import CASES, needs_peer, peer

AS_IN_THE_OWL_API = {
    "xsd:double[>= 10]": '"10"^^xsd:double',
    "double[< 100.5]": '"100.5"^^xsd:double',
    "xsd:float[> 2]": '"2"^^xsd:float',
    "xsd:decimal[<= 10]": '"10"^^xsd:decimal',
    "xsd:byte[>= -128]": '"-128"^^xsd:byte',
    "xsd:nonNegativeInteger[>= 0]": '"0"^^xsd:nonNegativeInteger',
    'xsd:int[< "7"^^xsd:long]': '"7"^^xsd:long',
}
OTHERS = {
    "xsd:dateTime[>= 2020-01-01T00:00:00Z]": '"2020-01-01T00:00:00Z"^^xsd:dateTime',
    # Here the OWL API makes literals that are not in their datatype, or lengths that are no numbers.
    "xsd:double[>= 1f]": '"1"^^xsd:double',
    "xsd:positiveInteger[> 0]": '"0"^^xsd:integer',
    "xsd:byte[< 128]": '"128"^^xsd:integer',
    "xsd:integer[> 1.5]": '"1.5"^^xsd:decimal',
    "owl:real[> 3]": '"3"^^xsd:integer',
    "xsd:string[minLength 3]": '"3"^^xsd:integer',
}


def manchester(*ranges):
    frames = "".join(f"Class: A{number} SubClassOf: p some {text}\n" for number, text in enumerate(ranges))
    return f"Prefix: : <urn:x:>\nOntology: <urn:x>\nDataProperty: p\n{frames}"


def literals(axioms):
    return spelled(node for node in walk(axioms) if node.kind == "Literal")


@pytest.mark.parametrize(("text", "bound"), (AS_IN_THE_OWL_API | OTHERS).items())
def test_the_type_of_a_bound(text, bound):
    assert literals(parsed(manchester(text)).logical) == {bound}
    ontology = datamod.load(CASES / "files/facet.omn")
    assert literals([ontology.parse(f"Heavy SubClassOf mass some {text}")]) == {bound}


@needs_peer
def test_the_owl_api_agrees_and_hermit_goes_on(tmp_path):
    (source := tmp_path / "a.omn").write_text(manchester(*(text for text in AS_IN_THE_OWL_API if text[0] == "x")))
    datamod.load(source).save(tmp_path / "a.ofn")
    assert "0 lost, 0 added" in peer("same", source, tmp_path / "a.ofn")
    datamod.load(CASES / "files/facet.omn").save(tmp_path / "facet.ofn")
    (tmp_path / "terms").write_text("http://example.org/t#Heavy\nhttp://example.org/t#VeryHeavy\n")
    assert "VeryHeavy" in peer("subsumptions", tmp_path / "facet.ofn", tmp_path / "terms")


def test_a_token_keeps_its_spaces_in_a_graph():
    ontology = datamod.load(CASES / "files/token.ofn")
    assert literals(datamod.load(ontology.to_graph())) == {'" a  b "^^xsd:token'}


_TYPES = [iri for iri in STANDARD_NAMES if iri.startswith(XSD)] + [RDF + "XMLLiteral", RDF + "HTML", RDF + "JSON"]


@pytest.mark.filterwarnings("ignore")
@seeded(300)
@given(
    st.sampled_from(["01", "+1.50", "1E3", "TRUE", "2020-01-01T00:00:00+00:00", "<a></a>", "ff"])
    | st.text(" \t\n\ra1"),
    st.data(),
)
def test_any_literal_survives_a_graph(text, data):
    value = literal(
        text, data.draw(st.sampled_from(_TYPES) | st.sampled_from([XSD + "token", XSD + "normalizedString"]))
    )
    assert literals(read(to_graph(document_with(value)))[0].metadata) == spelled([value])
