"""What the OWL API reads is read, with a warning where the file is at fault."""

import json

import pytest

from datamod._base.errors import DatamodWarning, ReadError
from datamod._formats import read, write
from datamod._owl.vocabulary import OWL, RDF, RDFS
from tests.formats.rdf_support import NS, parsed, quietly, rdfxml, statements, turtle
from tests.peer import CASES, needs_peer, peer

pytestmark = pytest.mark.filterwarnings("error")

READING = CASES / "reading"
_OLD = """@prefix o: <http://www.w3.org/2006/12/owl11#>. @prefix daml: <http://www.daml.org/2001/03/daml+oil#>.
    :p a owl:ObjectProperty. :q a owl:ObjectProperty. :d a owl:DatatypeProperty. :A a owl:Class. :B a owl:Class. """
_SUB = ":A rdfs:subClassOf [a owl:Restriction; owl:onProperty :p; {}]."
_FACET = 'DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer))'
OUTDATED = {
    _SUB.format("owl:maxCardinality 1; o:onClass :B"): "SubClassOf(:A ObjectMaxCardinality(1 :p :B))",
    _SUB.format("owl:cardinality 2; owl:valuesFrom :B"): "SubClassOf(:A ObjectExactCardinality(2 :p :B))",
    _SUB.format("daml:toClass daml:Nothing"): "SubClassOf(:A ObjectAllValuesFrom(:p owl:Nothing))",
    ":A rdfs:subClassOf [a owl:SelfRestriction; owl:onProperty :p].": "SubClassOf(:A ObjectHasSelf(:p))",
    ":p a owl:AntisymmetricProperty.": "AsymmetricObjectProperty(:p)",
    ":p a o:IrreflexiveProperty.": "IrreflexiveObjectProperty(:p)",
    ":p owl:objectPropertyRange :B.": "ObjectPropertyRange(:p :B)",
    ":d a owl:FunctionalDataProperty.": "FunctionalDataProperty(:d)",
    "[owl:propertyChain (:p :q)] rdfs:subPropertyOf :p.": "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p)",
    ":d rdfs:range [a rdfs:Datatype; owl:onDatatype xsd:int; xsd:minInclusive 1].": _FACET,
    ":d rdfs:range [a rdfs:Datatype; owl:onDatatype xsd:int; owl:withRestrictions ([owl:minInclusive 1])].": _FACET,
    ":A rdfs:subClassOf :B. [a owl:Axiom; rdf:subject :A; rdf:predicate rdfs:subClassOf; rdf:object :B; :n :A].": (
        "SubClassOf(Annotation(:n :A) :A :B)"
    ),
}
BEYOND_THE_OWL_API = {
    ":d rdfs:range [a owl:DataRange; o:onDataRange xsd:int; o:minInclusive 1].": _FACET,
    ":e o:subDataPropertyOf :f.": "SubDataPropertyOf(:e :f)",
    "[a o:NegativeObjectPropertyAssertion; rdf:subject :x; rdf:predicate :p; rdf:object :y].": (
        "NegativeObjectPropertyAssertion(:p :x :y)"
    ),
}
_LABEL = "AnnotationAssertion(rdfs:label :A {})"
SLIPS = {
    ":A rdfs:subClassOf [a owl:Class; owl:complementOf :B . ] .": "SubClassOf(:A ObjectComplementOf(:B))",
    ":C . [] . :A rdfs:subClassOf :B .": "SubClassOf(:A :B)",
    ":A rdfs:subClassOf :B\n": "SubClassOf(:A :B)",
    ":x = :y .": "SameIndividual(:x :y)",
    ":g { :A rdfs:subClassOf :B . }": "SubClassOf(:A :B)",
    r':A rdfs:label "\d\t. ] skos:a" .': _LABEL.format('"\\\\d\t. ] skos:a"'),
    ':A rdfs:label "a"@en_US .': _LABEL.format('"a"@en_us'),
    ':A rdfs:label "a"@en^^xsd:string .': _LABEL.format('"a"@en'),
    ":A rdfs:subClassOf skos:Concept .": "SubClassOf(:A <http://www.w3.org/2004/02/skos/core#Concept>)",
}


@pytest.mark.parametrize(("text", "expected"), (OUTDATED | BEYOND_THE_OWL_API).items())
def test_outdated_vocabulary(text, expected):
    assert statements(parsed(turtle(_OLD + text))) == {expected}


@pytest.mark.parametrize(("text", "expected"), SLIPS.items())
def test_slips_in_turtle(text, expected):
    with pytest.warns(DatamodWarning, match="line 2: |named graphs"):
        assert statements(parsed(turtle(text))) == {expected}


@needs_peer
def test_the_owl_api_reads_the_same(tmp_path):
    texts = [*(turtle(_OLD + text) for text in OUTDATED), *(turtle(text) for text in SLIPS if "label" not in text)]
    texts += [(READING / name).read_text() for name in ("owl11.ttl", "no_prefix.ttl", "hash.ofn", "stripped.owx")]
    paths = []
    for number, text in enumerate(texts):
        paths += [tmp_path / f"{number}.owl", tmp_path / f"{number}.ofn"]
        paths[-2].write_text(text)
        write(quietly(read, paths[-2])[0], paths[-1])
    peer("same", *paths)


def test_a_slip_does_not_hide_or_move_a_fault():
    with pytest.raises(ReadError, match="line 3: bad Turtle: The prefix mine: has not been declared"):
        parsed(turtle(":A a skos:Concept .\n:A a mine:B ."))
    for ending in (":A a :B ;\n", ":A a :B ,\n", ":A a [ a :B\n", ':A rdfs:label """a\n'):
        with pytest.raises(ReadError, match="truncated"):
            parsed(turtle(ending))


def test_n_quads():
    with pytest.warns(DatamodWarning, match="named graphs"):
        assert statements(parsed(f"<{NS}A> <{RDFS}subClassOf> <{NS}B> <{NS}g> .")) == {"SubClassOf(:A :B)"}


@pytest.mark.parametrize(
    ("attributes", "inside", "expected"),
    [
        (' note="a"', "", 'AnnotationAssertion(:note :A "a")'),
        ("", "<note>a</note>", 'AnnotationAssertion(:note :A "a")'),
        (' rdf:bagID="b"', '<rdfs:subClassOf rdf:resource="B"/>', "SubClassOf(:A :B)"),
        ("", '<rdfs:subClassOf rdf:resource="B"/>>', "SubClassOf(:A :B)"),
        ("", '<rdfs:subClassOf rdf:resource="B" rdf:datatype="t"/>', "SubClassOf(:A :B)"),
        ("", '<rdfs:subClassOf rdf:datatype="t"><owl:Class rdf:about="B"/></rdfs:subClassOf>', "SubClassOf(:A :B)"),
    ],
)
def test_slips_in_rdfxml(attributes, inside, expected):
    with pytest.warns(DatamodWarning, match="line 2: "):
        assert statements(parsed(rdfxml(f'<owl:Class rdf:about="A"{attributes}>{inside}</owl:Class>'))) == {expected}


def test_the_rdfxml_grammar():
    assert {axiom[1][1] for axiom in read(READING / "li.rdf")[0].metadata} == {RDF + "_1"}
    assert [axiom[1][1] for axiom in read(READING / "no_root.rdf")[0].logical] == [NS + "t#Book"]
    with pytest.raises(ReadError, match="rdf:aboutEach is not allowed"):
        parsed(rdfxml('<rdf:Description rdf:aboutEach="A"/>'))
    for other in (
        '<a b="c"/>',
        '<p xmlns="urn:x#"><v>1</v><d><e><f>2</f></e><e/></d></p>',
        '<s xmlns="urn:x#" w="1"/>',
    ):
        with pytest.raises(ReadError, match="neither RDF/XML nor OWL/XML"):
            parsed(other)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        (turtle(":A rdfs:subclassOf :B."), "rdfs:subclassOf is not defined. Did you mean rdfs:subClassOf?"),
        (turtle(":u a owl:DataProperty."), "Did you mean owl:DatatypeProperty?"),
        (turtle(':A rdf:label "a".'), "Did you mean rdfs:label?"),
        (turtle(":A owl:subClassOf :B."), "Did you mean rdfs:subClassOf?"),
        (turtle(":o owl:import :p."), "Did you mean owl:imports?"),
        (turtle(":d rdfs:range xsd:datetime."), "Did you mean xsd:dateTime?"),
        (turtle(":A a <https://www.w3.org/2002/07/owl#Class>."), f"Did you mean <{OWL}Class>?"),
        (turtle(":A a <http://www.w3.org/2002/07/owlClass>."), f"Did you mean <{OWL}Class>?"),
        ("Ontology(SubClassOf(<urn:a> owl:nothing))", "Did you mean owl:Nothing?"),
        (f'<Ontology xmlns="{OWL}"><Declaration><Class IRI="{OWL}Thng"/></Declaration></Ontology>', "owl:Thing?"),
    ],
)
def test_a_misspelt_standard_name_gets_the_likely_one(text, advice):
    with pytest.warns(DatamodWarning) as caught:
        parsed(text)
    assert str(caught[0].message).endswith(advice)


def test_standard_names_get_no_warning():
    parsed(turtle(":A rdf:_12 :B; rdfs:member rdfs:Resource; a <http://www.w3.org/2003/11/swrlb#add>."))


def test_undefined_json_keys_are_left_out_with_all_below_them():
    with pytest.warns(DatamodWarning, match="defines: note"):
        assert statements(read(READING / "undefined_key.jsonld")[0]) == {"SubClassOf(:A :B)"}
    inner = {"@context": {"scoped": RDFS + "label"}, "@id": NS + "B"}
    tree = {"@id": NS + "A", RDFS + "subClassOf": inner, "scoped": "a", "note": {"@id": NS + "x", "@type": NS + "B"}}
    with pytest.warns(DatamodWarning, match="defines: note, scoped"):
        assert statements(parsed(json.dumps(tree))) == {"SubClassOf(:A :B)"}


def test_the_keys_in_a_json_literal_stay():
    tree = {"@context": {"j": {"@id": NS + "j", "@type": "@json"}}, "@id": NS + "A", "j": {"a": {"b": 1}}}
    assert [value[1] for _, value in parsed(json.dumps(tree)).metadata.values(NS + "j")] == ['{"a":{"b":1}}']


@pytest.mark.parametrize("text", ['{"name": "x"}', '{"name": "x", "og:title": "x"}', '{"@context": {}, "name": "x"}'])
def test_json_without_an_ontology_is_refused(text):
    with pytest.raises(ReadError, match=r"no ontology|no triples"):
        parsed(text, format="jsonld")
