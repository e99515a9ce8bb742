"""Axioms from text, and ontologies from axioms."""

import io

import pytest

import datamod
from tests.constructs import CONSTRUCTS
from tests.generators import cases
from tests.shorthand import axiom, ontology, sample

SOURCE = [
    "Sub(A Some(r B))",
    "Sub(B C)",
    'Sub(Annotation(rdfs:comment "told") C D)',
    'DataPropertyAssertion(p a "1"^^xsd:integer)',
    'AnnotationAssertion(rdfs:label A "Peyer\'s patch")',
    'AnnotationAssertion(rdfs:label B "value")',
    'AnnotationAssertion(rdfs:label D "last")',
    'AnnotationAssertion(rdfs:label r "part of")',
]


def test_what_is_printed_is_read_back():
    sources = [sample("clinic"), *(ontology(*axioms) for axioms in CONSTRUCTS.values())]
    for source in [*sources, *(source for source, _ in cases(range(40)))]:
        for stated in source:
            assert source.parse(str(stated)) == stated
            assert stated.kind == "DLSafeRule" or source.parse(source.describe(stated)) == stated


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("SubClassOf(:A ObjectSomeValuesFrom(:r :New))", "Sub(A Some(r New))"),
        ("A SubClassOf 'part of' some :New", "Sub(A Some(r New))"),
        ("'Peyer's patch' ⊑ ∃'part of'.value", "Sub(A Some(r B))"),
        ("last ⊑ ∃part of⁻.(C ⊔ ¬:New) ⊓ B", "Sub(D And(B Some(Inv(r) Or(C Not(New)))))"),
        ("A ⊑ B ⊓ C ⊔ D", "Sub(A Or(And(B C) D))"),
        ("\ufeffA ⊑ ∃‘part of’.B\r\n", "Sub(A Some(r B))"),
        ("A ⊑ ≥2 r", "Sub(A Min(2 r))"),
        (":X ≡ :Y", "Eq(X Y)"),
        (":X EquivalentTo :Y", "Eq(X Y)"),
        (":s ⊑ r", "SubRole(s r)"),
        (":q ⊑ p", "SubDataPropertyOf(q p)"),
        ("A ⊑ ∃:q.integer", "Sub(A DSome(q xsd:integer))"),
        ("inverse(r) SubPropertyOf :s", "SubRole(Inv(r) s)"),
        ("∃r.⊤ ⊑ A", "Sub(Some(r Top) A)"),
        (":kindOf(a, :b)", "Rel(kindOf a b)"),
        ("¬p(a, 2)", 'NegativeDataPropertyAssertion(p a "2"^^xsd:integer)'),
        ("Transitive('part of')", "TransitiveObjectProperty(r)"),
    ],
)
def test_three_syntaxes_and_new_names(text, meant):
    assert ontology(*SOURCE).parse(text) == axiom(meant)


def test_new_names_without_a_prefix():
    source = datamod.load(io.StringIO("Ontology(<urn:o> SubClassOf(<urn:a> <urn:b>))"))
    for text in (":X ⊑ GO:1", ":X SubClassOf GO:1", "SubClassOf(:X GO:1)"):
        assert str(source.parse(text)) == "SubClassOf(<urn:o#X> <http://purl.obolibrary.org/obo/GO_1>)"


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        ("lasst ⊑ A", datamod.TermError, "column 1: lasst is not a known name.*Did you mean 'last'.*:Name"),
        ("A SubClassOf nope:X", datamod.TermError, "column 14: nope:X is not a known name"),
        ("A ⊑ r", datamod.TermError, "is an object property"),
        ("A ⊑ ∃r", datamod.ReadError, "column 7: the text ends"),
        ("A ⊑ B ⊑ C", datamod.ReadError, "expected the end"),
        ("A(?x) → B(?x)", datamod.ReadError, "a rule is not read in DL notation"),
        pytest.param("A ⊑ " + "(¬" * 5000, datamod.ReadError, "nested more than", id="deep"),
        ("SubClassOf(nope:X :A)", datamod.ReadError, "line 1, column 12: the prefix nope: is not declared"),
        ("SubClassOf(:A :B", datamod.ReadError, "a bracket is not closed"),
        ("SubClasOf(:A :B)", datamod.ReadError, "Did you mean SubClassOf"),
        ("SubClassOf(:A :B) SubClassOf(:B :A)", datamod.ReadError, "not one axiom"),
        (" ", datamod.ReadError, "not the text of an axiom"),
        (None, datamod.ReadError, "not the text of an axiom"),
    ],
)
def test_faulty_text(text, error, message):
    with pytest.raises(error, match=message):
        ontology(*SOURCE).parse(text)


def test_a_modules_axioms_are_saved_as_the_module_is(tmp_path):
    patients = sample("patients")  # its labels are in an import
    module = patients.extract(["myocarditis"], "bot")
    module.save(tmp_path / "module.ofn")
    patients.with_axioms(module.axioms).save(tmp_path / "set.ofn")
    assert (tmp_path / "set.ofn").read_text() == (tmp_path / "module.ofn").read_text()


def test_a_difference_with_new_axioms_is_saved_and_extracted_from(tmp_path):
    source = ontology(*SOURCE)
    difference = source.extract(["B"], "bot") - {source.parse("B ⊑ C")}
    added = [":New ⊑ C ⊓ A", 'AnnotationAssertion(rdfs:label :New "fresh")']
    made = source.with_axioms([*difference, *added], iri="urn:made")
    made.save(tmp_path / "made.ofn")
    text = (tmp_path / "made.ofn").read_text()
    assert 'SubClassOf(Annotation(rdfs:comment "told") :C :D)' in text
    assert "Declaration(Class(:New))" in text
    assert "part of" not in text
    for one in (made, datamod.load(tmp_path / "made.ofn")):
        module = one.extract(["fresh", "last"], "implication")
        assert sorted(map(one.describe, module)) == ["C ⊑ last", "fresh ⊑ 'Peyer's patch' ⊓ C"]
        assert one.iri == "urn:made"
    assert len(source) == 4


def test_one_axiom_or_none():
    source = ontology(*SOURCE)
    assert list(source.with_axioms("B ⊑ C")) == list(source.with_axioms(axiom("Sub(B C)"))) == [axiom("Sub(B C)")]
    assert not len(source.with_axioms([]))


def test_what_is_no_axiom_is_refused():
    source = ontology(*SOURCE)
    for wrong in (source.signature, [source.extract(["A"])], 3):
        with pytest.raises(datamod.DatamodError, match="is no axiom"):
            source.with_axioms(wrong)
