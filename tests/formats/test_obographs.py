"""Reading and writing OBO Graphs JSON."""

import json
import re
import warnings
from contextlib import suppress

import pytest
from hypothesis import given, strategies as st

from datamod._base.errors import DatamodWarning, ReadError, WriteError
from datamod._formats import format_for, read, render
from datamod._owl.document import Metadata
from datamod._owl.model import MAX_DEPTH
from datamod._owl.vocabulary import OBO, OBO_IN_OWL
from tests.formats.rdf_support import NS, parsed, quietly, statements, turtle
from tests.formats.strategies import axioms, contents, documents, mutations, seeded
from tests.peer import needs_corpus, needs_peer, peer, unpacked

pytestmark = pytest.mark.filterwarnings("error::datamod._base.errors.DatamodWarning")


def functional(text):
    return parsed(
        f"Prefix(:=<{OBO}X_>) Prefix(obo:=<{OBO}>) Prefix(oio:=<{OBO_IN_OWL}>) Ontology({text})", imports="exclude"
    )


def graph(**members):
    return json.dumps({"graphs": [members]})


def edges(*triples):
    return [dict(zip(("sub", "pred", "obj"), triple.split(), strict=True)) for triple in triples]


def written(document):
    return "".join(render(document, "obographs"))


META = {
    "definition": {"val": "d", "xrefs": ["PMID:1"]},
    "comments": ["c"],
    "subsets": ["slim", '"text"'],
    "synonyms": [{"pred": "hasExactSynonym", "val": "s", "synonymType": "X:abbr"}],
    "xrefs": [{"val": "http://example.org/x", "lbl": "l"}],
    "basicPropertyValues": [
        {"pred": "rdfs:seeAlso", "val": "http://example.org/y", "meta": {"comments": ["why"]}},
        {"pred": "oboInOwl:created_by", "val": "X:me"},
    ],
    "deprecated": True,
}
SAMPLE = graph(
    id=OBO + "x.owl",
    meta={"version": OBO + "x/1/x.owl", "comments": ["o"]},
    nodes=[
        {"id": "X:A", "lbl": "é", "type": "CLASS", "meta": META},
        {"id": "X:r", "type": "PROPERTY", "propertyType": "OBJECT"},
        {"id": "X:a", "type": "INDIVIDUAL"},
    ],
    edges=[
        *edges("X:A X:r X:B", "X:r subPropertyOf X:s", "X:r inverseOf X:t", "X:a type X:A", "X:a X:r X:b"),
        {"sub": "X:A", "pred": "is_a", "obj": "X:B", "meta": {"xrefs": [{"val": "PMID:2"}]}},
    ],
    equivalentNodesSets=[{"representativeNodeId": "X:B", "nodeIds": ["X:B", "X:C"]}],
    logicalDefinitionAxioms=[
        {"definedClassId": "X:A", "genusIds": ["X:B"], "restrictions": [{"propertyId": "X:r", "fillerId": "X:C"}]}
    ],
    domainRangeAxioms=[
        {"predicateId": "X:r", "domainClassIds": ["X:A"], "rangeClassIds": ["X:B"]},
        {"predicateId": "X:s", "allValuesFromEdges": edges("X:A X:s X:C")},
    ],
    propertyChainAxioms=[{"predicateId": "X:r", "chainPredicateIds": ["X:s", "X:r"]}],
)
MEANING = """
    Annotation(rdfs:comment "o") Declaration(Class(:A)) Declaration(ObjectProperty(:r)) Declaration(NamedIndividual(:a))
    AnnotationAssertion(rdfs:label :A "é") AnnotationAssertion(rdfs:comment :A "c")
    AnnotationAssertion(Annotation(oio:hasDbXref "PMID:1") obo:IAO_0000115 :A "d")
    AnnotationAssertion(oio:inSubset :A <http://purl.obolibrary.org/obo/x#slim>)
    AnnotationAssertion(oio:inSubset :A "text")
    AnnotationAssertion(Annotation(oio:hasSynonymType :abbr) oio:hasExactSynonym :A "s")
    AnnotationAssertion(Annotation(rdfs:label "l") oio:hasDbXref :A "http://example.org/x")
    AnnotationAssertion(Annotation(rdfs:comment "why") rdfs:seeAlso :A <http://example.org/y>)
    AnnotationAssertion(oio:created_by :A "X:me") AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)
    SubClassOf(Annotation(oio:hasDbXref "PMID:2") :A :B) SubClassOf(:A ObjectSomeValuesFrom(:r :B))
    SubObjectPropertyOf(:r :s) InverseObjectProperties(:r :t) ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)
    EquivalentClasses(:B :C) EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))
    ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) SubClassOf(:A ObjectAllValuesFrom(:s :C))
    SubObjectPropertyOf(ObjectPropertyChain(:s :r) :r)
"""


def test_every_field_is_read_and_written():
    document = parsed(SAMPLE)
    assert contents(document) == contents(functional(MEANING))
    again = parsed(written(document))
    assert statements(again) == statements(document)
    assert (again.iri, again.version_iri, again.annotations) == (OBO + "x.owl", OBO + "x/1/x.owl", document.annotations)


def test_the_types_of_nodes_decide_what_an_edge_means():
    nodes = [
        {"id": "X:A", "type": "CLASS"},
        {"id": "X:a", "type": "INDIVIDUAL"},
        {"id": "X:d", "type": "PROPERTY", "propertyType": "DATA"},
        {"id": "X:p", "type": "PROPERTY", "propertyType": "ANNOTATION"},
        {"id": "X:r", "type": "PROPERTY"},
    ]
    triples = edges("X:A X:r X:a", "X:a X:r X:A", "X:a X:r _:b", "X:A X:p X:a", "X:d subPropertyOf X:e", "X:r is_a X:s")
    found = parsed(graph(nodes=nodes, edges=triples, equivalentNodesSets=[{"nodeIds": ["X:d", "X:f"]}]))
    expected = """SubClassOf(:A ObjectHasValue(:r :a)) ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)
        ObjectPropertyAssertion(:r :a _:b) AnnotationAssertion(:p :A :a) SubDataPropertyOf(:d :e)
        SubObjectPropertyOf(:r :s) EquivalentDataProperties(:d :f)"""
    assert statements(found) == statements(functional(expected))


def test_a_definition_with_a_missing_part_is_no_equivalence():
    text = graph(logicalDefinitionAxioms=[{"definedClassId": "X:A", "genusIds": ["X:B"], "restrictions": [None]}])
    with pytest.warns(DatamodWarning, match="null in 1 logical definition"):
        assert parsed(text).logical == functional("SubClassOf(:A :B)").logical


def test_nothing_is_dropped_silently():
    with pytest.warns(DatamodWarning, match=r"2 keys.*'colour' \(2\), 'axioms' \(1\)"):
        parsed(graph(nodes=[{"id": "X:A", "colour": 1, "meta": {"colour": 2}}], axioms=[1], unused=None))
    both = [{"id": f"urn:{name}", "edges": edges(f"X:{name} is_a X:C")} for name in "AB"]
    with pytest.warns(DatamodWarning, match="merged 2 graphs"):
        document = parsed(json.dumps({"graphs": both}))
    assert (document.iri, len(document.logical)) == ("urn:A", 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"graphs": [{\n"nodes": [', "line 2, column 11.*truncated"),
        (
            graph(edges=[*edges("X:A is_a X:B"), {"sub": "X:A", "pred": "is_a"}]),
            r'graphs\[0\].edges\[1\]: "obj" is miss',
        ),
        (graph(nodes={"id": "X:A"}), '"nodes" has an object where OBO Graphs JSON has an array'),
        (graph(nodes=[{"id": "X:A", "type": "TERM"}]), r"nodes\[0\]: 'TERM' is no type"),
        (graph(nodes=[{"id": "X:A", "lbl": "\ud800"}]), "surrogate"),
        (graph(edges=edges("X:A is_a _:b")), r"edges\[0\]: _:b is a blank node"),
        (graph(logicalDefinitionAxioms=[{"definedClassId": "X:A"}]), "definition is empty"),
        (graph(propertyChainAxioms=[{"predicateId": "X:r"}]), "chainPredicateIds"),
    ],
    ids=range(8),
)
def test_errors(text, message):
    with pytest.raises(ReadError, match=f"<stream>.*{message}"):
        parsed(text)


def test_depth():
    def nested(depth):
        meta = '{"basicPropertyValues": [{"pred": "X:p", "val": "v", "meta": ' * depth + "null" + "}]}" * depth
        return f'{{"graphs": [{{"edges": [{{"sub": "X:A", "pred": "is_a", "obj": "X:B", "meta": {meta}}}]}}]}}'

    assert written(parsed(nested(MAX_DEPTH))).count('"val"') == MAX_DEPTH
    for depth in (MAX_DEPTH + 1, 20_000):
        with pytest.raises(ReadError, match="nest"):
            parsed(nested(depth))


def test_the_content_tells_it_from_json_ld(tmp_path):
    body = {"meta": {}, "graphs": [{"edges": edges("ex:A is_a ex:B")}]}
    assert statements(parsed(json.dumps({"@context": {"ex": NS}} | body))) == {"SubClassOf(:A :B)"}
    for context in ({"graphs": NS + "graphs"}, {"@vocab": NS}):
        (tmp_path / "a.json").write_text(json.dumps({"graphs": "g", "@context": context}))
        [assertion] = statements(read(tmp_path / "a.json")[0])
        assert assertion.startswith("AnnotationAssertion(:graphs _:")
    assert statements(parsed(json.dumps({"@id": NS + "a", NS + "p": "graphs"}))) == {
        'AnnotationAssertion(:p :a "graphs")'
    }


def test_json_means_obo_graphs_on_output():
    assert format_for("a.JSON.gz") == format_for("a.owl", "json") == format_for("a", "OBO Graphs") == "obographs"
    assert format_for("a.json", "jsonld") == "jsonld"


def test_a_graph_does_not_stand_in_for_the_release_beside_it(tmp_path):
    (tmp_path / "main.ttl").write_text(turtle(f"<urn:main> a owl:Ontology; owl:imports <{OBO}x.owl>."))
    (tmp_path / "x.ttl").write_text(turtle(f"<{OBO}x.owl> a owl:Ontology."))
    (tmp_path / "x.json").write_text(SAMPLE)
    assert read(tmp_path / "main.ttl")[1].path.endswith("x.ttl")


def test_the_warning_counts_what_is_left_out():
    document = functional(
        """Import(<urn:i>) Declaration(Datatype(:T)) SubAnnotationPropertyOf(:p :q) SubClassOf(:A :B)
        DisjointClasses(:A :B) DisjointClasses(:A :C) SubClassOf(ObjectComplementOf(:A) :B)
        ObjectPropertyAssertion(:r :A :B) AnnotationAssertion(Annotation(:p "why") rdfs:label :A "a"@en)"""
    )
    expected = (
        "Left out: 4 logical axioms (2 DisjointClasses, 1 ObjectPropertyAssertion, 1 SubClassOf), 1 annotation, "
        "1 annotation property axiom, 1 declaration, 1 import. The file may lose entailments. "
        "Written without language or type: 1 annotation value."
    )
    with pytest.warns(DatamodWarning, match=re.escape(expected)):
        text = written(document)
    assert parsed(text).logical == functional("SubClassOf(:A :B)").logical


def test_iris_that_look_like_curies():
    document = functional("SubClassOf(<tag:a,b> <GO:1>)")
    assert parsed(written(document)).logical == document.logical
    with pytest.raises(WriteError, match="relative IRI <a>"):
        written(functional("SubClassOf(<a> :B)"))


HELD = ["SubClassOf", "EquivalentClasses", "SubObjectPropertyOf", "ObjectPropertyRange", "ObjectPropertyAssertion"]


@seeded(100)
@given(documents(axioms() | axioms([*HELD, "AnnotationAssertion"])))
def test_writing_is_deterministic_invents_no_axiom_and_reports_each_loss(document):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        text = written(document)
    again = parsed(text)
    before, after = ({axiom.bare for axiom in one.logical} for one in (document, again))
    assert after <= before
    lost = re.search(r"(\d+) logical axiom", str(caught[0].message)) if caught else None
    assert len(before - after) == (int(lost[1]) if lost else 0)
    assert caught or contents(again) == contents(document)
    document.logical.reverse()
    document.annotations.reverse()
    document.metadata = Metadata(reversed(list(document.metadata)))
    assert quietly(written, document) == text


def _slots(value):
    for key in range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ():
        yield value, key
        yield from _slots(value[key])


@st.composite
def misshapen(draw):
    tree = json.loads(SAMPLE)
    for _ in range(draw(st.integers(1, 2))):
        holder, key = draw(st.sampled_from(list(_slots(tree))))
        holder[key] = json.loads(draw(st.sampled_from(["null", "1.5", "true", '""', '"_:b"', '"X:r"', "[null]", "{}"])))
    return json.dumps(tree).encode()


@seeded(300)
@given(misshapen() | mutations(SAMPLE.encode()))
def test_damaged_input_is_refused_or_gives_well_formed_axioms(data):
    try:
        document = quietly(parsed, data, format="obographs")
    except ReadError as error:
        assert str(error).startswith("<stream>")
    else:
        with suppress(WriteError):  # an IRI or a character that XML cannot hold
            again = parsed("".join(render(document, "owlxml")))
            assert {axiom.kind for axiom in again.logical} == {axiom.kind for axiom in document.logical}


@needs_corpus
def test_the_relation_ontology_reads_as_a_part_of_its_owl_release(tmp_path):
    [found], [release] = (read(unpacked(name, tmp_path)) for name in ("ro.json", "ro.owl"))

    def facts(document):
        return {
            (one.property, one.subject, one.value[1]) if one.kind == "AnnotationAssertion" else one.bare
            for one in (*document.logical, *document.metadata)
        }

    assert facts(found) <= facts(release)
    assert {axiom.bare for axiom in found.logical} == {
        axiom.bare for axiom in parsed(quietly(written, release)).logical
    }
    assert len(found.logical) == 933 + 147 + 135 + 11 + 150  # the file's edges, domains, ranges, universals and chains


def _leaves(value, path=()):
    """Each scalar, with the keys that lead to it and what identifies the objects on the way."""
    if isinstance(value, dict):
        identity = tuple(value.get(key) for key in ("id", "sub", "pred", "obj", "val", "definedClassId", "predicateId"))
        identity += (value.get("propertyId"), *value.get("chainPredicateIds", ()))
        for key, member in value.items():
            yield from _leaves(member, (*path, identity, key))
    elif isinstance(value, list):
        for member in value:
            yield from _leaves(member, path)
    else:
        yield (*path, value)


@pytest.mark.slow
@needs_corpus
@needs_peer
@pytest.mark.parametrize("name", ["cl-eye.owl", "uberon-fragment.owl"])
def test_all_that_robot_writes_is_written(name, tmp_path):
    path = unpacked(name, tmp_path)
    peer("robot", "convert", "-i", path, "-o", tmp_path / "robot.json")
    theirs = set(_leaves(json.loads((tmp_path / "robot.json").read_bytes())))
    ours = set(_leaves(json.loads(quietly(written, read(path)[0]))))
    assert theirs <= ours
    assert all("basicPropertyValues" in leaf for leaf in ours - theirs)  # annotations that ROBOT drops
