"""What is written reads back the same, or is refused."""

import os
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import pytest
import rdflib
from hypothesis import given
from rdflib.compare import isomorphic

from datamod._base.errors import DatamodWarning, WriteError
from datamod._formats import format_for, read, render, to_graph, write
from datamod._owl.document import Document
from datamod._owl.grammar import LEAVES
from datamod._owl.model import Node, annotated, entity, literal, make
from datamod._owl.vocabulary import LABEL, OWL, RDF, RDFS, STRING
from tests.formats.rdf_support import EXTENSIONS, NS, RDF_FORMATS, parsed, spelled, turtle
from tests.formats.strategies import assert_same, axioms, document_of, documents, seeded
from tests.peer import ROOT

pytestmark = pytest.mark.filterwarnings("error::datamod._base.errors.DatamodWarning")

A, B, C = (entity("Class", NS + name) for name in "ABC")
_PAIRWISE = ("EquivalentClasses", "EquivalentObjectProperties", "EquivalentDataProperties", "SameIndividual")


def _has_own_triples(axiom):
    """RDF has only an equivalent for the others, which `test_equivalent_forms` covers."""
    bare = axiom.bare
    if bare[0] in _PAIRWISE:
        return len(bare[1]) <= 2
    if bare[0] == "InverseObjectProperties":
        return any(role[0] in LEAVES for role in bare[1])
    return bare[0] != "ObjectPropertyAssertion" or bare[1][0] in LEAVES


DOCUMENTS = documents(axioms().filter(_has_own_triples), imports=True)


def text_of(document, format):
    return "".join(render(document, format))


def note(value, property_iri=LABEL):
    return make("AnnotationAssertion", entity("AnnotationProperty", property_iri), Node(("IRI", A[1])), value)


@seeded(200)
@given(DOCUMENTS)
def test_round_trip(document):
    for format in RDF_FORMATS:
        assert_same(parsed(text_of(document, format), imports="exclude"), document)
    assert_same(read(to_graph(document), imports="exclude")[0], document)


@seeded(25)
@given(DOCUMENTS)
def test_rdflib_reads_one_graph_from_every_format(document):
    names = ("xml", "turtle", "nt", "json-ld")
    graphs = [rdflib.Graph().parse(data=text_of(document, name), format=name) for name in names]
    assert all(isomorphic(first, second) for first, second in pairwise(graphs))


@seeded(30)
@given(DOCUMENTS)
def test_the_order_of_axioms_does_not_show(document):
    assert text_of(replace(document, logical=document.logical[::-1]), "turtle") == text_of(document, "turtle")


def test_equivalent_forms():
    p, q = (make("ObjectInverseOf", entity("ObjectProperty", NS + name)) for name in "pq")
    x, y = (entity("NamedIndividual", NS + name) for name in "xy")
    remark = make("Annotation", entity("AnnotationProperty", LABEL), literal("r"))
    logical = [
        annotated(make("EquivalentClasses", [A, B, C]), [remark]),
        make("InverseObjectProperties", [p, q]),
        make("ObjectPropertyAssertion", p, x, y),
    ]
    assert spelled(parsed(text_of(Document(logical), "rdfxml")).logical) == {
        'EquivalentClasses(Annotation(rdfs:label "r") :A :B)',
        'EquivalentClasses(Annotation(rdfs:label "r") :B :C)',
        "InverseObjectProperties(:p :q)",
        "ObjectPropertyAssertion(:p :y :x)",
    }


@pytest.mark.parametrize("format", ["rdfxml", "turtle", "jsonld"])
def test_prefixes_are_kept_where_they_are_harmless(format):
    prefixes = {"ex": NS, "rdf": "urn:other#", "1 bad": "urn:bad#", "urn": "http://capture/", "ns1": "urn:ns#"}
    document = document_of([note(literal("x"), "urn:a:b"), make("SubClassOf", A, B)], prefixes=prefixes)
    back = parsed(text_of(document, format))
    assert_same(back, document)
    assert (back.prefixes["ex"], back.prefixes["rdf"]) == (NS, RDF)


@pytest.mark.parametrize(
    ("axiom", "refused_by"),
    [
        (note(literal("bell \x07 and zero \x00")), {"rdfxml"}),
        (note(literal("x"), NS + "123"), {"rdfxml"}),
        (note(literal("x"), RDF + "li"), {"rdfxml"}),
        (note(literal("x"), NS + "😀é1"), set()),
        (note(literal("x"), NS + 'a b>"\\\nc'), set(RDF_FORMATS)),
        (note(literal("x", language="e")), set(RDF_FORMATS)),
        (note(literal("<b>bold</b> &amp;", RDF + "XMLLiteral")), set()),
        (note(literal("<b/> & </", RDF + "XMLLiteral")), set()),
        (note(literal("\ud800")), set(RDF_FORMATS)),
        (note(Node(("IRI", "relative"))), set(RDF_FORMATS)),
        (note(literal("x"), RDFS + "subClassOf"), set(RDF_FORMATS)),
        (make("ClassAssertion", entity("Class", OWL + "Class"), entity("NamedIndividual", NS)), set(RDF_FORMATS)),
    ],
    ids=lambda value: ascii(value)[-40:] if isinstance(value, Node) else "",
)
def test_the_awkward_is_written_exactly_or_refused(axiom, refused_by, tmp_path):
    document = document_of([axiom, make("Declaration", entity("AnnotationProperty", RDF + "li"))])
    for format in RDF_FORMATS:
        path = tmp_path / format
        path.write_text("before")
        if format in refused_by:
            with pytest.raises(WriteError):
                write(document, path, format)
            assert path.read_text() == "before"
        else:
            write(document, path, format)
            assert_same(read(path)[0], document)


def test_punned_properties_get_a_warning():
    document = Document([make(f"Functional{kind}", entity(kind, NS)) for kind in ("ObjectProperty", "DataProperty")])
    with pytest.warns(DatamodWarning, match="share 1 name"):
        text_of(document, "turtle")


def test_a_datatype_in_the_place_of_a_class_gets_a_warning():
    document = Document([make("ObjectPropertyRange", entity("ObjectProperty", NS), entity("Class", STRING))])
    with pytest.warns(DatamodWarning, match="string> is used as a class"):
        text_of(document, "turtle")


def test_the_format_follows_the_extension(tmp_path):
    assert [format_for(f"a.{extension.upper()}.gz") for extension in EXTENSIONS] == list(RDF_FORMATS)
    assert format_for("a.ttl", "RDF/XML") == "rdfxml"
    with pytest.raises(WriteError, match=r"\.owl, .*\.ofn"):
        format_for("a.txt")
    with pytest.raises(WriteError, match="Did you mean turtle"):
        format_for("a.ttl", "turtel")
    document = document_of([make("SubClassOf", A, B)])
    write(document, tmp_path / "a.nt.gz")
    assert_same(read(tmp_path / "a.nt.gz")[0], document)


def test_output_is_the_same_in_every_process():
    text = turtle("[] a :A, [owl:unionOf (:A :B)]; rdfs:seeAlso [a :B]. [] a :C. [] a :A. [] rdfs:seeAlso [a :C].")
    script = (
        "import io, sys, rdflib; from datamod._formats import read, render; text = sys.argv[1]\n"
        "for source in io.StringIO(text), rdflib.Graph().parse(data=text):\n"
        "    document = read(source)[0]; print(document.logical, *render(document, 'rdfxml'))"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script, text], cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1
