"""Writing OBO."""

import contextlib

import pytest
from hypothesis import given, strategies as st

from datamod._base.errors import ReadError, WriteError
from datamod._formats import render
from datamod._formats.functional import reader as functional
from datamod._formats.obo import tags
from datamod._formats.source import Source
from datamod._owl.document import Document
from datamod._owl.model import MAX_DEPTH, Node, annotated, entity, literal, make
from datamod._owl.vocabulary import OBO, OBO_IN_OWL, XSD
from tests.formats.strategies import (
    TEXTS,
    assert_same,
    assert_same_nodes,
    axioms,
    contents,
    document_of,
    documents,
    mutations,
    seeded,
)
from tests.formats.test_obo_reader import SAMPLE, WORDS, read
from tests.peer import needs_corpus, unpacked

BOOKKEEPING = {tags.PROPERTIES[tag] for tag in ("id", "format-version", "is_obsolete", "replaced_by")}
BOOKKEEPING.add(tags.OBSOLESCENCE_REASON)


def written(document):
    return "".join(render(document, "obo"))


def from_functional(axioms):
    text = f"Prefix(:=<{OBO}>) Prefix(o:=<{OBO_IN_OWL}>) Ontology(<{OBO}x.owl> {axioms})"
    return functional.read(Source("test.ofn", text.encode()))


def assert_survives(document):
    """Nothing is lost, and nothing is added but the bookkeeping that every stanza and tag implies. Return the text."""

    def is_bookkeeping(node):
        if node.kind == "AnnotationAssertion" and node.bare[2][1] in tags.LABELS:
            return True
        return node.kind == "Declaration" or (node.kind.startswith("Annotation") and node.bare[1][1] in BOOKKEEPING)

    text = written(document)
    back, before = read(text), contents(document)
    assert (back.iri, back.version_iri, set(back.imports)) == (
        document.iri,
        document.version_iri,
        set(document.imports),
    )
    added = {node for node in contents(back) - before if is_bookkeeping(node) and "_:x-" not in str(node)}
    assert_same_nodes(contents(back) - added, before)
    return text


def test_what_came_from_obo_is_written_as_obo():
    document = read(SAMPLE.read_bytes())
    text = written(document)
    (left_over,) = (line for line in text.splitlines() if line.startswith("owl-axioms"))
    assert [line.partition("(")[0] for line in left_over.split("\\n") if "Prefix" not in line and len(line) > 9] == [
        "SubClassOf"
    ]
    assert_survives(document)
    assert written(read(text)) == text


@needs_corpus
def test_a_release_keeps_its_lines(tmp_path):
    text = unpacked("cl.obo", tmp_path).read_text(encoding="utf-8")
    document = read(text)
    again = written(document)
    assert_same(read(again), document)
    assert "owl-axioms" not in again
    assert len(set(again.splitlines()) - set(text.splitlines())) < 0.01 * text.count("\n")


def test_ordinary_axioms_make_an_ordinary_file():
    document = from_functional("""
        Declaration(ObjectProperty(:BFO_0000050))
        AnnotationAssertion(o:shorthand :BFO_0000050 "part_of")
        AnnotationAssertion(o:hasDbXref :BFO_0000050 "BFO:0000050")
        AnnotationAssertion(rdfs:label :X_1 "petal")
        AnnotationAssertion(rdfs:label :X_2 "flower")
        AnnotationAssertion(Annotation(o:hasDbXref "ISBN:1") :IAO_0000115 :X_1 "A coloured leaf.")
        Declaration(Class(:X_2))
        SubClassOf(Annotation(o:source "me") :X_1 ObjectSomeValuesFrom(:BFO_0000050 :X_2))
        TransitiveObjectProperty(:BFO_0000050)
    """)
    assert written(document).split("\n\n") == [
        "format-version: 1.2\nontology: x",
        '[Term]\nid: X:1\nname: petal\ndef: "A coloured leaf." [ISBN:1]\n'
        'relationship: part_of X:2 {source="me"} ! flower',
        "[Term]\nid: X:2\nname: flower",
        "[Typedef]\nid: part_of\nxref: BFO:0000050\nis_transitive: true\n",
    ]


@pytest.mark.parametrize(
    "axioms",
    [
        'Declaration(Class(:X_1)) AnnotationAssertion(rdfs:label :X_1 "petal"@en)',
        'Declaration(Class(:X_1)) AnnotationAssertion(:p :X_1 "2020-01-01"^^xsd:date)',
        "SubClassOf(Annotation(rdfs:seeAlso :X_3) :X_1 :X_2)",
        "DisjointClasses(:X_1 :X_2 :X_3)",
        "ClassAssertion(:X_1 :X_2)",
        'Annotation(o:logical-definition-view-relation "R:1") EquivalentClasses(:X_1 ObjectUnionOf(:X_2 :X_3))',
        """EquivalentClasses(:X_1 ObjectIntersectionOf(:X_2 :X_3))
           EquivalentClasses(:X_1 ObjectIntersectionOf(:X_4 :X_5))""",
        # In the stanza, this xref would rename the relation.
        'TransitiveObjectProperty(:X_1) AnnotationAssertion(Annotation(:p :q) o:hasDbXref :X_1 "RO:1")',
    ],
)
def test_what_obo_cannot_say_goes_to_the_header(axioms):
    document = from_functional(axioms)
    assert "\nowl-axioms: Prefix(" in written(document)
    assert_survives(document)


def test_an_alternative_id_does_not_make_a_live_term_obsolete():
    document = from_functional(
        'SubClassOf(:X_1 :X_3) SubClassOf(:X_2 :X_3) AnnotationAssertion(o:hasAlternativeId :X_1 "X:2")'
    )
    assert not list(read(written(document)).metadata.values(tags.PROPERTIES["is_obsolete"]))
    assert_survives(document)


@pytest.mark.parametrize(
    "axioms",
    [
        f"SubClassOf(:X_1 {'ObjectIntersectionOf(:X_2 ' * MAX_DEPTH}:X_3{')' * MAX_DEPTH})",
        f"SubClassOf({'Annotation(' * MAX_DEPTH}{':p :X_3) ' * MAX_DEPTH} :X_1 :X_2)",
    ],
    ids=["expressions", "annotations"],
)
def test_the_deepest_nesting_survives(axioms):
    document = from_functional(axioms)
    assert read(written(document)).logical == document.logical


def test_a_header_that_would_read_back_otherwise_is_refused():
    with pytest.raises(WriteError, match="absolute IRI"):
        written(Document(iri="relative"))


_IRIS = st.sampled_from([OBO + name for name in ("X_1", "X_2", "RO_1", "x#near", "Y_#a_b")])
_ID_TEXTS = st.sampled_from(["X:1", "X:2", "RO:1", "RO:2", "near", "part_of", "id", "01:02:2024 03:04"])
_PROPERTIES = st.sampled_from(
    sorted({*tags.PROPERTIES.values(), *(OBO_IN_OWL + tag for tag in (*tags.SWITCHES, "default-namespace", "date"))})
) | st.sampled_from([tags.PROPERTIES[tag] for tag in ("xref", "shorthand", "id")])
_VALUES = st.one_of(
    (TEXTS | _ID_TEXTS).map(literal),
    _ID_TEXTS.map(literal),
    st.sampled_from([literal(text, XSD + "boolean") for text in ("true", "false")]),
    _IRIS.map(lambda iri: Node(("IRI", iri))),
)
_ANNOTATIONS = st.builds(
    make, st.just("Annotation"), _PROPERTIES.map(lambda p: entity("AnnotationProperty", p)), _VALUES
)


@st.composite
def obo_like(draw):
    """A document in OBO's own vocabulary, used and misused, with every IRI open to punning."""
    kinds = st.sampled_from(["Class", "ObjectProperty", "AnnotationProperty"])
    nodes = [make("Declaration", entity(draw(kinds), iri)) for iri in draw(st.lists(_IRIS, min_size=1, max_size=5))]
    for annotation in draw(st.lists(_ANNOTATIONS, max_size=12)):
        axiom = make("AnnotationAssertion", annotation[1], Node(("IRI", draw(_IRIS))), annotation[2])
        nodes.append(annotated(axiom, draw(st.lists(_ANNOTATIONS, max_size=2))))
    classes = _IRIS.map(lambda iri: entity("Class", iri))
    for _ in range(draw(st.integers(0, 2))):
        existential = make("ObjectSomeValuesFrom", entity("ObjectProperty", draw(_IRIS)), draw(classes))
        nodes.append(make("SubClassOf", draw(classes), existential))
    return document_of(nodes, iri=OBO + "x.owl", annotations=draw(st.lists(_ANNOTATIONS, max_size=2)))


@seeded(100)
@given(
    documents(imports=True) | documents(axioms(sorted({*tags.CLASS_AXIOMS.values(), *tags.PROPERTY_AXIOMS.values()})))
)
def test_round_trip(document):
    assert_survives(document)


@seeded(150)
@given(obo_like())
def test_round_trip_of_obos_own_vocabulary(document):
    assert_survives(document)


@pytest.mark.filterwarnings("ignore::datamod._base.errors.DatamodWarning")
@seeded(100)
@given(mutations(SAMPLE.read_bytes(), WORDS))
def test_whatever_is_read_can_be_written(data):
    document = None
    with contextlib.suppress(ReadError):
        document = read(data)
    if document:
        assert_survives(document)
