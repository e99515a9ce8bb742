"""What is written is valid, as the OWL API and a strict RDF parser judge it, or is refused with a remedy."""

import re
import warnings

import pyoxigraph
import pytest
from hypothesis import given, strategies as st

import datamod
from datamod._base.errors import DatamodWarning, WriteError
from datamod._formats import read, render, write
from datamod._formats.functional import reader as functional
from datamod._formats.source import Source
from datamod._owl.model import Node, annotated, entity, literal, make
from datamod._owl.vocabulary import LANG_STRING
from tests.formats.rdf_support import parsed
from tests.formats.strategies import EXAMPLE, assert_same, document_of, document_with, documents, seeded
from tests.peer import CASES, needs_peer, peer

STRICT = {
    "owl": pyoxigraph.RdfFormat.RDF_XML,
    "ttl": pyoxigraph.RdfFormat.TURTLE,
    "nt": pyoxigraph.RdfFormat.N_TRIPLES,
    "jsonld": pyoxigraph.RdfFormat.JSON_LD,
}
EXTENSIONS = (*STRICT, "ofn", "owx", "obo")
A, B = (entity("Class", EXAMPLE + name) for name in "AB")

# Each axiom, and its spelling if the grammar has no room for it as it is.
DEGENERATE = {
    "DifferentIndividuals(:a)": "SameIndividual(:a :a)",
    "DisjointClasses(:A)": "EquivalentClasses(:A :A)",
    "DisjointClasses(ObjectUnionOf(:A))": "EquivalentClasses(ObjectUnionOf(:A :A) ObjectUnionOf(:A :A))",
    'DisjointClasses(Annotation(rdfs:label "x") :A)': 'EquivalentClasses(Annotation(rdfs:label "x") :A :A)',
    "DisjointObjectProperties(:p)": "EquivalentObjectProperties(:p :p)",
    "DisjointDataProperties(:d)": "EquivalentDataProperties(:d :d)",
    "DisjointUnion(:A :B)": "EquivalentClasses(:A :B)",
    "DisjointUnion(:A :A)": "EquivalentClasses(:A :A)",
    "DisjointClasses(owl:Thing owl:Thing)": "SubClassOf(owl:Thing owl:Nothing)",
    "DisjointClasses(owl:Nothing owl:Nothing)": "SubClassOf(owl:Nothing owl:Nothing)",
    "SubObjectPropertyOf(ObjectPropertyChain(:p) :q)": "SubObjectPropertyOf(:p :q)",
    "EquivalentClasses(:A)": "EquivalentClasses(:A :A)",
    "EquivalentObjectProperties(:p)": "EquivalentObjectProperties(:p :p)",
    "SameIndividual(:a)": "SameIndividual(:a :a)",
    "SubClassOf(:A ObjectIntersectionOf(:B))": "SubClassOf(:A ObjectIntersectionOf(:B :B))",
    "DataPropertyRange(:d DataUnionOf(xsd:int))": "DataPropertyRange(:d DataUnionOf(xsd:int xsd:int))",
    "DisjointClasses(:A :A)": None,
    "DisjointClasses(:A :A :B)": None,
    "DisjointUnion(:A :B :B)": None,
    "DifferentIndividuals(:a :a)": None,
    "InverseObjectProperties(:p :p)": None,
    "HasKey(:A () ())": None,
    "DLSafeRule(Body() Head())": None,
}
ODD_IRIS = [
    *(
        f"http://example.org/a{odd}b"
        for odd in (*' <>"|{}\\^`[]\t\n\x7f\xa0\u2028\ue000\ufffd', "%z", "#a#", "%20", "é")
    ),
    *("relative", "x:", "http://", "http://example.org:port/a", "http://a b/c", "http://example.org/end "),
]
ODD_TAGS = ["en_US", "en us", "1", "e", "abcdefghijk", "en-", "x-a", "zh-hant-tw", "é"]


def from_functional(axioms):
    return functional.read(Source("test.ofn", f"Prefix(:=<{EXAMPLE}>) Ontology(<urn:o> {axioms})".encode()))


def text_of(document, extension):
    text = "".join(render(document, extension))
    if extension in STRICT:
        assert list(pyoxigraph.parse(text, STRICT[extension]))
    return text


def odd_documents():
    """Each odd IRI as a class, a property, a datatype and a prefix, and each odd language tag in an assertion."""
    data_role, individual = entity("DataProperty", EXAMPLE + "d"), entity("NamedIndividual", EXAMPLE + "a")
    for iri in ODD_IRIS:
        yield document_of([make("SubClassOf", entity("Class", iri), B)], prefixes={"odd": iri[:-1]})
        yield document_of([make("DataPropertyAssertion", entity("DataProperty", iri), individual, literal("x", iri))])
    for value in [*(literal("x", language=tag) for tag in ODD_TAGS), literal("x", LANG_STRING)]:
        yield document_of([make("DataPropertyAssertion", data_role, individual, value)])
    yield document_of([make("SubClassOf", A, B)], prefixes={f"p{n}": iri for n, iri in enumerate(ODD_IRIS)})
    yield document_of(
        [make("SubClassOf", A, B)], prefixes=dict.fromkeys(["1", "a b", "_", "xmlns", "é", "a."], EXAMPLE)
    )


@pytest.mark.parametrize("axiom", DEGENERATE)
def test_degenerate_axioms_are_spelled_by_the_grammar(axiom):
    document, spelling = from_functional(axiom), DEGENERATE[axiom] or axiom
    short = re.sub(r"<[^>]*/(?:o|(owl)|rdf-schema|XMLSchema)#(\w+)>", r"\1:\2", str(document.logical[0]))
    assert short == re.sub("rdfs:|xsd:", ":", spelling)
    for extension in EXTENSIONS:
        assert parsed(text_of(document, extension)).logical == from_functional(spelling).logical


def test_all_different_with_one_member(tmp_path):
    datamod.load(CASES / "writing/one_different.ttl").save(tmp_path / "x.ofn")
    assert "SameIndividual(:a :a)" in (tmp_path / "x.ofn").read_text()


@pytest.mark.parametrize("label", ["0.odd label", "1", "a.", "-", "é", "a:b", "x-61"])
def test_labels_of_anonymous_individuals(label):
    document = document_of([make("ClassAssertion", A, Node(("AnonymousIndividual", one))) for one in (label, "a")])
    assert re.search(r" _:\w[\w-]*\)$", str(document.logical[0]), re.ASCII)
    for extension in EXTENSIONS:
        assert len(set(parsed(text_of(document, extension)).logical)) == 2


def test_odd_names_are_written_exactly_or_refused_with_a_format_that_holds_them():
    refusals = 0
    for document in odd_documents():
        for extension in EXTENSIONS:
            try:
                text = text_of(document, extension)
            except WriteError as error:
                refusals += 1
                named = re.findall(r"\(\.(\w+)\)", str(error))
                assert named or "no format can hold it" in str(error)
                if not named:
                    continue
                text = text_of(document, named[-1])
            assert parsed(text).logical == document.logical
    assert refusals


@pytest.mark.parametrize("extension", [*STRICT, "owx"])
def test_a_name_with_a_space_is_refused(extension, tmp_path):
    with pytest.raises(WriteError, match=r"Red wine.*write functional syntax \(\.ofn\)"):
        datamod.load(CASES / "writing/space.owl").save(tmp_path / f"x.{extension}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("extension", STRICT)
@pytest.mark.parametrize(
    ("value", "mended"),
    [
        (Node(("IRI", " http://example.org/a b[1]%#c#d")), Node(("IRI", "http://example.org/a%20b%5B1%5D%25#c%23d"))),
        (literal("colour", language="en_GB"), literal("colour", language="en-GB")),
    ],
)
def test_an_annotation_is_mended_with_a_warning(value, mended, extension):
    def document(value):
        (assertion,) = (axiom for axiom in document_with(value).metadata if axiom.kind != "Declaration")
        note = make("Annotation", assertion[1], value)
        return document_of([assertion, annotated(make("SubClassOf", A, B), [note])], annotations=[note])

    with pytest.warns(DatamodWarning, match=r"1 value in annotations.* became .*\(\.ofn\)"):
        text = text_of(document(value), extension)
    assert_same(parsed(text), document(mended))
    assert_same(parsed(text_of(document(value), "ofn")), document(value))


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_half_a_surrogate_pair_is_refused(extension):
    for value in (literal("\ud800"), Node(("IRI", "urn:\ud800"))):
        with pytest.raises(WriteError, match="no format can hold"):
            text_of(document_with(value), extension)


@seeded(40)
@given(documents(imports=True), st.sampled_from(list(STRICT)))
def test_a_strict_parser_reads_what_is_generated(document, extension):
    assert text_of(document, extension)


@needs_peer
def test_the_owl_api_reads_whatever_is_written(tmp_path):
    paths = []
    for number, document in enumerate([*map(from_functional, DEGENERATE), *odd_documents()]):
        for extension in EXTENSIONS:
            path = tmp_path / f"{number}.{extension}"
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", DatamodWarning)
                try:
                    write(document, path)
                except WriteError:
                    assert number >= len(DEGENERATE)
                else:
                    assert len(read(path)[0].logical) == 1
                    paths.append(path)
    counts = dict(line.split("\t") for line in peer("count", *paths).splitlines() if re.match(r"\d+\.\w+\t", line))
    assert counts == {path.name: "1" for path in paths}
