"""The functional-style syntax."""

import contextlib

import pytest
from hypothesis import given

from datamod._base.errors import ReadError, WriteError
from datamod._formats import render
from datamod._formats.functional import reader as functional
from datamod._formats.source import Source
from datamod._owl.document import Document
from datamod._owl.model import MAX_DEPTH, Node, entity, literal, make
from datamod._owl.vocabulary import XSD
from tests.formats.strategies import EXAMPLE, assert_same, documents, mutations, seeded

A, B = entity("Class", EXAMPLE + "A"), entity("Class", EXAMPLE + "B")
SAMPLE = r"""# a comment
Prefix( : = <http://example.org/o#> )
Ontology(<http://example.org/o> <http://example.org/o/1> # another (
Import(<urn:other>)
Annotation(Annotation(rdfs:label "nested") rdfs:comment "two
lines # and no comment")
Declaration(Class(:A))
SubClassOf(Annotation(rdfs:label "a \"b\" \\"@en-GB) :A ObjectMinCardinality(2 ObjectInverseOf(:r)))
HasKey(:A () (:d))
DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive "1" ^^ xsd:integer))
DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ObjectPropertyAtom(:r Variable(:x) :i)))
ClassAssertion(:A _:someone)
)
"""


def read(text):
    return functional.read(Source("test.ofn", text.encode()))


def written(document):
    return "".join(render(document, "functional"))


def wrapped(axioms):
    return f"Prefix(:=<{EXAMPLE}>)\nOntology(\n{axioms}\n)"


def test_sample():
    document = read(SAMPLE)
    assert (document.iri, document.version_iri) == ("http://example.org/o", "http://example.org/o/1")
    assert (document.imports, document.prefixes) == (["urn:other"], {"": EXAMPLE})
    assert document.annotations[0].bare[2] == literal("two\nlines # and no comment")
    assert list(document.metadata) == [make("Declaration", A)]
    subclass, key, data_range, rule, assertion = document.logical
    assert subclass.annotations[0][2] == literal('a "b" \\', language="en-gb")
    assert key == make("HasKey", A, [], [entity("DataProperty", EXAMPLE + "d")])
    assert data_range[2][2] == (("FacetRestriction", ("IRI", XSD + "minInclusive"), literal("1", XSD + "integer")),)
    assert rule[2][0][3] == entity("NamedIndividual", EXAMPLE + "i")
    assert assertion == ("ClassAssertion", A, ("AnonymousIndividual", "someone"))
    assert assertion[1] is subclass.bare[1]


@pytest.mark.parametrize(
    ("axiom", "name"),
    [
        ("SubClassOf(:A :go#B)", "go#B"),
        ("SubClassOf(:A :go#B\n)", "go#B"),
        ("SubClassOf(:A :go#)", "go#"),
        ("SubClassOf(:A :go #B\n)# C", "go"),
        ("SubClassOf(:A :go# a remark\n)", "go"),
    ],
)
def test_a_hash_inside_a_name_is_a_part_of_it(axiom, name):
    assert read(wrapped(axiom)).logical == [make("SubClassOf", A, entity("Class", EXAMPLE + name))]


def test_windows_line_ends_do_not_enter_literals():
    assert_same(read(SAMPLE.replace("\n", "\r\n")), read(SAMPLE))


@pytest.mark.parametrize(
    ("axioms", "message"),
    [
        ("SubClassOf(:A)", "line 3, column 1: SubClassOf has 1 argument"),
        ('  SubClassOf(:A "b")', "line 3, column 3: SubClassOf has Literal where it needs a class expression"),
        ("SubClassOf(:A\n ObjectUnionOf())", "line 4, column 2: ObjectUnionOf has 0 arguments"),
        ("SubclassOf(:A :B)", "Did you mean SubClassOf"),
        ("SubClassOf(:A ex:B)", "column 15: the prefix ex: is not declared"),
        ("SubClassOf(:A B)", "column 15: unexpected 'B\\)'"),
        ("SubClassOf(:A <urn:b)", "IRI is not closed"),
        ('AnnotationAssertion(:p :A "b)', "string is never closed"),
        ("SubClassOf(:A :B", "ends before Ontology\\( is closed"),
        ("SubClassOf(:A :B))", "line 4, column 1: there is text after"),
        ("ObjectUnionOf(:A :B)", "stands where an axiom should"),
        ("Declaration(:A)", "an entity with its type"),
        ("DisjointUnion(ObjectComplementOf(:A) :B :C)", "needs a class name"),
        ("InverseObjectProperties(:r :s :t)", "two object properties"),
        ("HasKey(:A :r :d)", "needs a group"),
        ("DLSafeRule(Head() Body())", "Head\\( is out of place"),
        ("SubClassOf(:A ObjectMinCardinality(:r :B))", "needs a number"),
        ("SubClassOf(:A ObjectMinCardinality(" + "9" * 5000 + " :r))", "unexpected '999"),
    ],
)
def test_faults_are_named_and_placed(axioms, message):
    with pytest.raises(ReadError, match=f"^test.ofn, .*{message}"):
        read(wrapped(axioms))


def test_depth_is_limited():
    def nested(depth):
        return wrapped(f"SubClassOf(:A {'ObjectUnionOf(:B ' * depth}:A{')' * depth})")

    deepest = read(nested(MAX_DEPTH))
    assert read(written(deepest)).logical == deepest.logical
    for depth in (MAX_DEPTH + 1, 100_000):
        with pytest.raises(ReadError, match="nested more than"):
            read(nested(depth))


def test_output_is_abbreviated_ordered_and_free_of_repeats():
    axioms = [make("SubClassOf", B, A), make("SubClassOf", A, entity("Class", EXAMPLE + "ends."))]
    text = written(Document(axioms * 2, prefixes={"ex": EXAMPLE, "not a prefix": "urn:x"}))
    assert text.endswith(f"Ontology(\n\nSubClassOf(ex:A <{EXAMPLE}ends.>)\nSubClassOf(ex:B ex:A)\n)\n")
    assert text == written(Document(axioms[::-1], prefixes={"ex": EXAMPLE}))


def asserting(value):
    """A document in which the IRI or literal has logical meaning, so that no writer may mend it."""
    role, name = Node(("DataProperty", EXAMPLE + "p")), Node(("NamedIndividual", EXAMPLE + "a"))
    if value.kind == "IRI":
        name, value = Node(("NamedIndividual", value.iri)), literal("")
    return Document([Node(("DataPropertyAssertion", role, name, value))])


def test_a_lone_operand_is_written_twice_as_the_grammar_requires():
    document = read(wrapped("EquivalentClasses(:A :A)"))
    assert "EquivalentClasses(:A :A)" in written(document)


@pytest.mark.parametrize(
    "value", [Node(("IRI", "urn:a>b")), Node(("IRI", "urn:a\nb")), literal("text", language="not a tag")]
)
def test_what_cannot_be_read_back_is_refused(value):
    with pytest.raises(WriteError, match="cannot write"):
        written(asserting(value))


@seeded(150)
@given(documents(imports=True))
def test_round_trip(document):
    assert_same(read(written(document)), document)


@seeded(400)
@given(mutations(SAMPLE.encode(), [b"Body(", b"Import(", b"Class(", b"Annotation(", b"_:a", b" 1 "]))
def test_damaged_input_is_read_or_refused(data):
    with contextlib.suppress(ReadError):
        document = functional.read(Source("test.ofn", data))
        assert_same(read(written(document)), document)
