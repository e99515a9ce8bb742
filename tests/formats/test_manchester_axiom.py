"""Parsing one axiom, with names that a callback resolves."""

import pytest
from hypothesis import given, strategies as st

from datamod._base.errors import ReadError, TermError
from datamod._formats.manchester import parse_axiom
from datamod._owl.grammar import SORTS
from datamod._owl.model import entity
from tests.formats.rdf_support import NS, parsed
from tests.formats.strategies import mutations, seeded

KINDS = {
    "Class": "A B C",
    "ObjectProperty": "r s",
    "DataProperty": "d e",
    "NamedIndividual": "a b",
    "Datatype": "T",
    "AnnotationProperty": "p q",
}
ENTITIES = {name: entity(kind, NS + name) for kind, names in KINDS.items() for name in names.split()}
LABELS = {"'part of'": "r", "'Bruch's layer'": "B", "head": "A a r", "tail": "B s", "twin": "A B", "urn:x#C": "C"}


def resolve(word):
    names = LABELS.get(word, word.removeprefix(f"<{NS}").removesuffix(">"))
    return [ENTITIES[name] for name in names.split() if name in ENTITIES]


AXIOMS = {
    "A SubClassOf r some B": "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
    r"head SubClassOf: 'part of' some 'Bruch\'s layer'": "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
    f"<{NS}A> SuperClassOf urn:x#C": "SubClassOf(:C :A)",
    "head value head SubClassOf Nothing": "SubClassOf(ObjectHasValue(:r :a) owl:Nothing)",
    "d min 1 SubClassOf owl:Thing": "SubClassOf(DataMinCardinality(1 :d) owl:Thing)",
    "A EquivalentTo d some xsd:int[> 1]": "EquivalentClasses(:A DataSomeValuesFrom(:d "
    'DatatypeRestriction(xsd:int xsd:minExclusive "1"^^xsd:int)))',
    "head EquivalentTo s": "EquivalentObjectProperties(:r :s)",
    "T EquivalentTo integer or string": "DatatypeDefinition(:T DataUnionOf(xsd:integer xsd:string))",
    "A DisjointWith B": "DisjointClasses(:A :B)",
    "d DisjointWith e": "DisjointDataProperties(:d :e)",
    "A DisjointUnionOf B, C": "DisjointUnion(:A :B :C)",
    "DisjointClasses: A, B, C": "DisjointClasses(:A :B :C)",
    "A HasKey r, d": "HasKey(:A (:r) (:d))",
    "r SubPropertyOf inverse s": "SubObjectPropertyOf(:r ObjectInverseOf(:s))",
    "d SubPropertyOf e": "SubDataPropertyOf(:d :e)",
    "p SubPropertyOf q": "SubAnnotationPropertyOf(:p :q)",
    "r o s SubPropertyOf r": "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
    "r SubPropertyChain: r o s": "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
    "r InverseOf s": "InverseObjectProperties(:r :s)",
    "d Domain A": "DataPropertyDomain(:d :A)",
    "r Range A": "ObjectPropertyRange(:r :A)",
    "Transitive: r": "TransitiveObjectProperty(:r)",
    "d Characteristics: Functional": "FunctionalDataProperty(:d)",
    "a Type A": "ClassAssertion(:A :a)",
    "a r b": "ObjectPropertyAssertion(:r :a :b)",
    'a not d "1"^^T': 'NegativeDataPropertyAssertion(:d :a "1"^^:T)',
    "a DifferentFrom b": "DifferentIndividuals(:a :b)",
    "d(?<urn:x>, ?y), swrlb:equal(?y, 1) -> A(a)": "DLSafeRule(Body("
    "DataPropertyAtom(:d Variable(<urn:x>) Variable(<urn:swrl:var#y>)) BuiltInAtom("
    '<http://www.w3.org/2003/11/swrlb#equal> Variable(<urn:swrl:var#y>) "1"^^xsd:integer)) Head(ClassAtom(:A :a)))',
}


@pytest.mark.parametrize("text", AXIOMS)
def test_axioms(text):
    document = parsed(f"Prefix(:=<{NS}>) Ontology({AXIOMS[text]})")
    assert [parse_axiom(text, resolve)] == [*document.logical, *document.metadata]


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        ("A SubClassOf Z", TermError, "column 14: Z is not a known name"),
        ("r EquivalentTo Z", TermError, "column 16: Z is not a known name"),
        ("A SubClassOf r", TermError, "r is an object property, but stands where a class should"),
        ("A SubClassOf d some B", TermError, "B is a class, but stands where a datatype should"),
        ("A SubClassOf twin", TermError, f"twin may mean <{NS}A> or <{NS}B>"),
        ("head EquivalentTo tail", TermError, "may mean EquivalentClasses.* or EquivalentObjectProperties"),
        ("A subClassOf B", ReadError, "column 3.*Did you mean SubClassOf"),
        ("A SubClassOf B, C", ReadError, "Give one axiom"),
        ("A SubClassOf 'part of", ReadError, "never closed"),
        ("A", ReadError, "ends where a keyword"),
        ("", ReadError, "ends where an expression"),
        ("A SubClassOf " + "not " * 5000 + "B", ReadError, "nested more than"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_errors(text, error, message):
    with pytest.raises(error, match=message):
        parse_axiom(text, resolve)


WORDS = [f" {word} ".encode() for word in sorted({word for text in AXIOMS for word in text.split()})]


@seeded(400)
@given(st.sampled_from(list(AXIOMS)).flatmap(lambda text: mutations(text.encode(), WORDS)))
def test_damaged_text_is_refused_or_gives_an_axiom(data):
    try:
        axiom = parse_axiom(data.decode(), resolve)
    except (ReadError, TermError) as error:
        assert ", column " in str(error)
    else:
        assert SORTS[axiom.kind].endswith("axiom")
