import io
import warnings
from pathlib import Path

import pytest
import rdflib

import datamod
from datamod._cli import main
from datamod._owl.model import THING, entity
from datamod._terms.lookup import resolve
from datamod._terms.report import term_report
from datamod._terms.spelling import nearest

OBO = "http://purl.obolibrary.org/obo/"
EX = "http://example.org/a#"
TEXT = f"""
Prefix(:=<{EX}>) Prefix(b:=<http://example.org/b/>) Prefix(obo:=<{OBO}>) Prefix(go:=<{OBO}go#>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)
Ontology(
SubClassOf(obo:GO_0005739 ObjectSomeValuesFrom(obo:BFO_0000050 obo:GO_0005737))
AnnotationAssertion(rdfs:label obo:GO_0005739 "mitochondrion")
AnnotationAssertion(rdfs:label obo:GO_0005739 "Mitochondrium"@de)
AnnotationAssertion(oio:hasAlternativeId obo:GO_0005739 "GO:0000777")
AnnotationAssertion(rdfs:label obo:BFO_0000050 "is part of")
AnnotationAssertion(oio:shorthand obo:BFO_0000050 "part_of")
SubClassOf(:Heart b:Heart) SubClassOf(:Cell :CELL) SubClassOf(:Café b:EFO_0000001)
AnnotationAssertion(rdfs:label b:EFO_0000001 "5'-end, NADH:ubiquinone")
AnnotationAssertion(rdfs:label :Cell "twin") AnnotationAssertion(rdfs:label :CELL "twin")
SubClassOf(:Eagle :Bird) ClassAssertion(:Species :Eagle)
Declaration(Class(:Lonely))
Declaration(Class(obo:GO_0000001)) Declaration(Class(obo:GO_0000002)) Declaration(Class(obo:GO_0000003))
AnnotationAssertion(owl:deprecated obo:GO_0000001 "true"^^xsd:boolean)
AnnotationAssertion(obo:IAO_0100001 obo:GO_0000001 obo:GO_0005739)
AnnotationAssertion(owl:deprecated obo:GO_0000002 "true"^^xsd:boolean)
AnnotationAssertion(oio:consider obo:GO_0000002 "GO:0005737")
AnnotationAssertion(oio:consider obo:GO_0000002 "CL:0000001")
AnnotationAssertion(owl:deprecated obo:GO_0000003 "false"^^xsd:boolean)
)"""

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def ontology():
    return datamod.load(io.StringIO(TEXT), prefixes={"mine": OBO + "GO_000"})


def iris(ontology, terms, **options):
    return {name.iri for name in resolve(ontology._contents, terms, **options)}


def warned(ontology, terms):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        resolve(ontology._contents, terms, force=True)
    return [str(warning.message) for warning in caught]


@pytest.mark.parametrize(
    "term",
    [
        *(OBO + "GO_0005739", f"<{OBO}GO_0005739>", OBO.upper() + "GO_0005739", "obo:GO_0005739", "mine:5739"),
        *(
            "GO:0005739",
            "GO_0005739",
            "go:0005739",
            "Go_0005739",
            " GO:0005739\u00a0",
            "“GO:0005739”",
            "OBO:go_0005739",
        ),
        *("mitochondrion", "'mitochondrion'", "MITOCHONDRION", "Mitochondrium"),
        rdflib.URIRef(OBO + "GO_0005739"),
        entity("Class", OBO + "GO_0005739"),
    ],
    ids=repr,
)
def test_spellings_of_one_term(ontology, term):
    with warnings.catch_warnings(action="ignore"):
        assert iris(ontology, term) == {OBO + "GO_0005739"}


@pytest.mark.parametrize(
    ("term", "iri"),
    [
        (":Heart", EX + "Heart"),
        ("b:heart", "http://example.org/b/Heart"),
        ("Cell", EX + "Cell"),
        ("CELL", EX + "CELL"),
        ("Cafe\u0301", EX + "Café"),
        (EX + "Caf%C3%A9", EX + "Café"),
        ("EFO:0000001", "http://example.org/b/EFO_0000001"),
        ("5’-end, NADH:ubiquinone", "http://example.org/b/EFO_0000001"),
        ("part_of", OBO + "BFO_0000050"),
        ("Lonely", EX + "Lonely"),
    ],
)
def test_the_most_exact_reading_wins(ontology, term, iri):
    with warnings.catch_warnings(action="ignore"):
        assert iris(ontology, [term]) == {iri}


@pytest.mark.parametrize(("term", "choice"), [("Heart", "b/Heart"), ("twin", "#CELL"), ("cell", "#Cell")])
def test_an_ambiguous_term_is_an_error_even_with_force(ontology, term, choice):
    with pytest.raises(datamod.TermError, match=f"ambiguous.*{choice}"):
        ontology.extract(["Bird", term], force=True)


def test_a_punned_name_selects_every_entity_but_an_entity_only_itself(ontology):
    assert {seed.kind for seed in ontology.extract("Eagle").seeds} == {"Class", "NamedIndividual"}
    assert {seed.kind for seed in ontology.extract(entity("Class", EX + "Eagle")).seeds} == {"Class"}
    assert "as Class" in warned(ontology, entity("ObjectProperty", EX + "Bird"))[0]


@pytest.mark.parametrize("term", ["mitocondrion", "GO:5739", "GO:0005793", "G0:0005739", "https://x.org/GO_0005739"])
def test_an_unknown_term_gets_a_near_match(ontology, term):
    [message] = warned(ontology, ["Bird", term])
    assert term in message
    assert "Did you mean GO:0005739 (mitochondrion)" in message


def test_another_ontologys_identifier_is_near_to_nothing(ontology):
    assert warned(ontology, "CL:0005739") == ["'CL:0005739' is unknown in <stream>."]


def test_near_matches_among_many_names():
    known = {
        f"{verb} of {noun} {n}" for verb in ("regulation", "assembly") for noun in ("cycle", "axon") for n in range(999)
    }
    assert nearest("asembly of axon 512", known, 1) == ["assembly of axon 512"]


@pytest.mark.parametrize(
    "term",
    [
        OBO + "go_0005739",
        f"<{OBO.upper()}GO_0005739>",
        OBO + "GO:0005739",
        EX + "Caf%C3%A9",
        EX + "Cafe\u0301",
        "obo:go_0005739",
        "OBO:GO_0005739",
        "b:heart",
        "EFO:0000001",
        ":mitochondrion",
        rdflib.URIRef(EX + "bird"),
    ],
)
def test_a_loose_match_of_an_iri_or_a_curie_is_reported(ontology, term):
    [message] = warned(ontology, term)
    assert message.startswith(f"{str(term)!r} is not in <stream> as written. It is taken for ")


@pytest.mark.parametrize("term", [f"<{OBO}GO_0005739>", "mine:5739", "go:0005739", "MITOCHONDRION", "owl:Thing"])
def test_an_identifier_as_written_or_any_label_is_not(ontology, term):
    assert not warned(ontology, term)


MANY = 1200
TROUBLED = {
    "unknown": [f"CL:{number}" for number in range(MANY)],
    "loose": [f"{OBO}x_{number}" for number in range(MANY)],
    "obsolete": [f"Y:{number}" for number in range(MANY)],
}
ALL_TROUBLED = [term for terms in TROUBLED.values() for term in terms]


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    line = 'SubClassOf(obo:X_{0} obo:Y_{0}) AnnotationAssertion(owl:deprecated obo:Y_{0} "true")'
    path = tmp_path_factory.mktemp("large") / "large.ofn"
    path.write_text(f"Prefix(obo:=<{OBO}>) Ontology({' '.join(map(line.format, range(MANY)))})")
    return path


@pytest.mark.parametrize(
    "call",
    [
        lambda ontology: ontology.extract(ALL_TROUBLED, "bot"),
        lambda ontology: datamod.compare(ontology, "bot", [ALL_TROUBLED[start::40] * 2 for start in range(40)]),
    ],
    ids=["extract", "compare"],
)
def test_many_terms_give_a_count_and_examples_and_the_report_has_all(large, call):
    with pytest.warns(datamod.DatamodWarning) as caught, term_report() as notes:
        call(datamod.load(large))
    messages = [str(warning.message) for warning in caught]
    assert len(messages) == 12
    assert all("1,200 terms" in message and "term_report" in message for message in messages[3::4])
    for kind, terms in TROUBLED.items():
        assert sorted(note.term for note in notes if note.kind == kind) == sorted(terms)
    assert {note.iri for note in notes if note.term in ("CL:7", OBO + "x_7")} == {None, OBO + "X_7"}


@pytest.mark.parametrize(("terms", "code"), [(ALL_TROUBLED, 0), (TROUBLED["unknown"], 2)], ids=["some", "none"])
def test_the_command_lines_report_is_a_term_file(large, tmp_path, capsys, terms, code):
    listed, report = tmp_path / "terms.txt", tmp_path / "report.txt"
    listed.write_text("\n".join(terms))
    words = ["extract", str(large), "-T", str(listed), "--term-report"]
    assert main([*words, str(report)]) == code
    said = capsys.readouterr().err
    assert "--term-report" in said
    assert said.count("\n") < 16
    assert datamod.read_terms(report) == terms
    assert main([*words, str(listed)]) == 2
    assert listed.read_text() == "\n".join(terms)


def test_force_is_not_suggested_where_there_is_none(ontology):
    with pytest.raises(datamod.TermError, match="unknown") as caught:
        datamod.justify(ontology, "Brd", "Bird")
    assert "--force" not in str(caught.value)


@pytest.mark.parametrize("terms", [[], "", "Brd", ["x", "y"]])
def test_no_known_term_needs_force(ontology, terms):
    with pytest.raises(datamod.TermError, match="--force"):
        ontology.extract(terms)
    with warnings.catch_warnings(action="ignore"):
        assert not ontology.extract(terms, force=True).seeds


def test_a_term_on_one_side_is_enough(ontology):
    with pytest.warns(datamod.DatamodWarning, match="outside EL"):
        assert len(ontology.extract(notion="reach-both", sub=":Heart", super="b:Heart")) == 1


def test_built_in_names_are_known_and_select_nothing(ontology):
    assert iris(ontology, ["owl:Thing", THING, "rdfs:label", "Bird"]) == {EX + "Bird"}


@pytest.mark.parametrize("earlier", [0, 600], ids=["one by one", "indexed"])
def test_obsolete_terms_name_their_replacements(ontology, earlier):
    for _ in range(earlier):
        iris(ontology, "Bird")
    assert warned(ontology, ["GO:0000001", "GO:0000002", "GO:0000003", "GO_0000777"]) == [
        "'GO_0000777' is obsolete in <stream>. It is an alternative id of GO:0005739 (mitochondrion); use that.",
        "GO:0000001 is obsolete. It is replaced by GO:0005739 (mitochondrion).",
        "GO:0000002 is obsolete. Consider CL:0000001 or GO:0005737.",
    ]


def test_an_ontology_stands_for_the_terms_that_it_shares(ontology):
    mine = datamod.load(
        io.StringIO(f"Ontology(SubClassOf(<urn:my:Owl> <{EX}Bird>) SubClassOf(<urn:my:Owl> owl:Thing))")
    )
    assert iris(ontology, mine) == {EX + "Bird"}
    with pytest.raises(datamod.TermError, match="shares no term"):
        ontology.extract(datamod.load(io.StringIO("Ontology(SubClassOf(<urn:a> <urn:b>))")))


@pytest.mark.parametrize("terms", [None, 7, [["Bird"]], b"Bird", Path("terms.txt")], ids=repr)
def test_what_is_no_term_is_refused(ontology, terms):
    with pytest.raises(datamod.TermError, match="is no term"):
        ontology.extract(terms)


def test_a_module_is_not_its_signature(ontology):
    with pytest.raises(datamod.TermError, match=r"\.signature"):
        ontology.extract(ontology.extract("Eagle", "bot"))
