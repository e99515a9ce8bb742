"""The parsers, up to triples."""

import json
from contextlib import suppress

import pytest
import rdflib
from hypothesis import given, strategies as st
from rdflib.compare import isomorphic

from datamod._base.errors import DatamodError, DatamodWarning, ReadError
from datamod._formats import render
from datamod._formats.iri import resolve
from datamod._formats.rdf.parsers.rdfxml import XmlParser
from datamod._formats.rdf.vocabulary import RESERVED_TYPES, SYNTAX
from datamod._formats.source import Source
from datamod._owl.vocabulary import RDFS, STRING
from tests.formats.rdf_support import NS, RDF_FORMATS, parsed, quietly, rdfxml, statements, turtle
from tests.formats.strategies import mutations, seeded

EVERY_PRODUCTION = rdfxml("""
<ex:T rdf:ID="a" ex:attribute="v" xml:lang="en">
  <ex:p>text &amp; <![CDATA[<more>]]></ex:p> <ex:p xml:lang="">plain</ex:p> <ex:p/>
  <ex:p rdf:datatype="urn:dt">1</ex:p>
  <ex:p rdf:ID="said" rdf:resource="../up"/>
  <ex:p rdf:nodeID="n" ex:q="w"/> <ex:p ex:q="fresh" rdf:type="urn:T"/>
  <ex:p rdf:parseType="Resource"><rdf:li>one</rdf:li><rdf:li>two</rdf:li></ex:p>
  <ex:p rdf:parseType="Collection"><rdf:Description rdf:about="#x"/><ex:T/></ex:p>
  <ex:q rdf:parseType="Collection"/>
  <ex:p xml:base="http://example.com/a/b">
    <rdf:Description rdf:about="c"><ex:p rdf:resource=""/></rdf:Description>
  </ex:p>
</ex:T>
<rdf:Description rdf:nodeID="n"><ex:p rdf:resource="#a"/></rdf:Description>
""")


def test_rdfxml_gives_the_triples_that_rdflib_gives():
    def term(value):
        if isinstance(value, tuple):
            return rdflib.Literal(value[1], value[3] or None, None if value[3] or value[2] == STRING else value[2])
        return rdflib.URIRef(value) if isinstance(value, str) else rdflib.BNode(f"b{value}")

    data = EVERY_PRODUCTION.encode()
    ours = rdflib.Graph()
    for subject, pairs in XmlParser(Source("test", data)).parse(data).subjects.items():
        for predicate, value in pairs:
            ours.add((term(subject), term(predicate), term(value)))
    assert isomorphic(ours, rdflib.Graph().parse(data=data, format="xml"))


def test_owl_1_habits():
    prolog = f"<!DOCTYPE rdf:RDF [<!ENTITY base '{NS}'><!ENTITY b '&base;#B'>]>"
    body = '<owl:Class rdf:ID="1.0"/><owl:Class rdf:ID="1.0"><rdfs:subClassOf resource="&b;"/></owl:Class>'
    assert statements(parsed(rdfxml(body, prolog))) == {"SubClassOf(:#1.0 :#B)"}


def test_an_xml_literal_takes_its_prefixes_along():
    body = '<owl:Class rdf:about="A"><rdfs:label rdf:parseType="Literal">a <ex:b c="&lt;"/></rdfs:label></owl:Class>'
    [(_, value)] = parsed(rdfxml(body)).metadata.values(RDFS + "label")
    assert value[1] == f'a <ex:b c="&lt;" xmlns:ex="{NS}"></ex:b>'


@pytest.mark.parametrize(
    ("body", "problem"),
    [
        ("<ex:T>stray<ex:p/></ex:T>", "'stray' stands where"),
        ("<ex:T><ex:p><ex:T/><ex:T/></ex:p></ex:T>", "has its value already"),
        ('<ex:T><ex:p rdf:resource="a">text</ex:p></ex:T>', "'text' stands where"),
        ('<ex:T rdf:about="a" rdf:nodeID="b"/>', "rdf:nodeID is not allowed"),
        ('<ex:T><ex:p rdf:about="a"/></ex:T>', "rdf:about is not allowed"),
        ("<T/>", "no namespace"),
        ("<no:T/>", "unbound prefix"),
        ("<ex:T><ex:p>&what;</ex:p></ex:T>", "undefined entity"),
    ],
)
def test_bad_rdfxml_is_refused_with_its_line(body, problem):
    with pytest.raises(ReadError, match=f"line 2.*{problem}"):
        parsed(rdfxml(body))


def test_bad_turtle_is_refused_with_its_line():
    with pytest.raises(ReadError, match="line 3: bad Turtle"):
        parsed(turtle(":a :b :c .\n:a :b ; ."))
    with pytest.raises(ReadError, match="triple terms"):
        parsed(turtle(":a :b <<( :a :b :c )>> ."))


@pytest.mark.parametrize(
    ("reference", "expected"),
    {
        "": "http://a/b/c?q",
        "#": "http://a/b/c?q#",
        "?r": "http://a/b/c?r",
        "d/./e/..": "http://a/b/d/",
        "../../../d": "http://a/d",
        "//h": "http://h",
        "/d#e": "http://a/d#e",
        "urn:x/../y": "urn:x/../y",
    }.items(),
)
def test_relative_iris(reference, expected):
    assert resolve("http://a/b/c?q#f", reference) == expected


CONTEXT = {"ex": NS, "parent": {"@id": RDFS + "subClassOf", "@type": "@id"}}


def test_compact_jsonld():
    document = parsed(json.dumps({"@context": CONTEXT, "@graph": [{"@id": "ex:A", "parent": "ex:B"}]}))
    assert statements(document) == {"SubClassOf(:A :B)"}
    assert document.prefixes == {"ex": NS}


def test_jsonld_loses_nothing_in_silence():
    with pytest.warns(DatamodWarning, match="1 key that no @context defines: parnet"):
        parsed(json.dumps({"@context": CONTEXT, "@id": "ex:A", "parent": "ex:B", "parnet": "ex:C"}))
    with pytest.raises(ReadError, match="'a:p' twice"):
        parsed('{"@id": "a:a", "a:p": 1, "a:p": 2}')


SAMPLE = turtle("""
:o a owl:Ontology. :p a owl:ObjectProperty; owl:propertyChainAxiom (:p [owl:inverseOf :p]). :d a owl:DatatypeProperty.
:A rdfs:label "a"@en; owl:hasKey (:d); owl:equivalentClass [owl:unionOf (:B [owl:onProperty :p; owl:minCardinality 2])].
:d rdfs:range [owl:onDatatype xsd:int; owl:withRestrictions ([xsd:minInclusive 1])]. [] a :A; :p :i.
[a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget :B; rdfs:label "x"].
[a owl:AllDisjointClasses; owl:members (:A :B :C)].
""")


@pytest.mark.parametrize("format", RDF_FORMATS)
def test_a_truncated_file_is_refused(format):
    text = "".join(render(parsed(SAMPLE), format)).rstrip()
    # Turtle cut between two statements is a whole document, and nothing can tell.
    cuts = [end for end in range(0, len(text), 23) if not text[:end].rstrip().endswith(" .")]
    for end in cuts:
        with pytest.raises(ReadError):
            quietly(parsed, text[:end])


@pytest.mark.slow
@pytest.mark.parametrize("format", RDF_FORMATS)
@seeded(150)
@given(data=st.data())
def test_a_damaged_file_gives_a_result_or_our_error(format, data):
    text = "".join(render(parsed(SAMPLE), format)).encode()
    words = [b"_:n1", b"rdf:nil", b' rdf:nodeID="n1"', b'"@list"', b"<!DOCTYPE a [", b"null"]
    with suppress(DatamodError):
        document = quietly(parsed, data.draw(mutations(text, words)))
        quietly(lambda: "".join(render(document, format)).encode())


_NODES = st.sampled_from([":A", ":p", "_:a", "_:b", "_:c", "rdf:nil", "xsd:int"])
_TRIPLES = st.tuples(_NODES, st.sampled_from([f"<{iri}>" for iri in sorted(SYNTAX)] + [":p"]), _NODES | st.just("1"))
_TYPINGS = st.tuples(_NODES, st.just("a"), st.sampled_from([f"<{iri}>" for iri in sorted(RESERVED_TYPES)]))
_CELLS = st.tuples(_NODES, st.sampled_from(["rdf:first", "rdf:rest", "owl:onProperty", "rdfs:subClassOf"]), _NODES)


@pytest.mark.slow
@seeded(400)
@given(st.lists(_TRIPLES | _TYPINGS | _CELLS, min_size=5, max_size=30))
def test_any_graph_gives_a_result_or_our_error(triples):
    with suppress(DatamodError):
        document = quietly(parsed, turtle(" ".join(f"{' '.join(triple)} ." for triple in triples)), imports="exclude")
        quietly(lambda: "".join(render(document, "turtle")))
