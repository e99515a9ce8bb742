import gzip
import io
import pickle
from contextlib import suppress

import pytest
from hypothesis import given, settings, strategies as st

import datamod
from tests.peer import CASES

OBO = "http://purl.obolibrary.org/obo/"
ONTOLOGY = f"""Prefix(:=<http://example.org/>) Prefix(obo:=<{OBO}>) Ontology(
SubClassOf(obo:GO_0000001 obo:GO_0000003) SubClassOf(obo:GO_0000002 obo:GO_0000003)
AnnotationAssertion(rdfs:label obo:GO_0000001 "transcription, DNA-templated")
AnnotationAssertion(rdfs:label obo:GO_0000002 "NADH:quinone complex #1")
SubClassOf(:Heart :Name) SubClassOf(:Lung <http://example.org/Paris,_Texas>)
AnnotationAssertion(rdfs:label :Heart "the heart"))"""
ONE, TWO = "transcription, DNA-templated", "NADH:quinone complex #1"

pytestmark = pytest.mark.filterwarnings("error")


def seeds(content):
    terms = datamod.read_terms(io.BytesIO(content.encode() if isinstance(content, str) else content))
    return sorted(seed.iri.rpartition("/")[2] for seed in datamod.load(io.StringIO(ONTOLOGY)).extract(terms).seeds)


FORMS = {
    "clean": "GO:0000001\nGO:0000002\n",
    "comments": "# mine, all mine\n\nGO:0000001 # first, GO:0000003\n  #GO:0000003\nGO:0000002\t#second",
    "OBO comments": "! mine\nGO:0000001 ! one\nGO:0000002 ! two; GO:0000003",
    "spaces": "  GO:0000001\u00a0\n\t\n\tGO:0000002\t\n\u200b\n",
    "line ends": "GO:0000001\rGO:0000002\r\n",
    "wrapped": f"'go_0000001'\n\"<{OBO}GO_0000002>\"",
    "quoted with a comment": '"GO:0000001" # one\n“GO:0000002”',
    "heading": "Term ID\nGO:0000001\nGO:0000002",
    "one line": "GO:0000001, GO:0000002",
    "one line with spaces": "GO:0000001 GO:0000002",
    "trailing commas": "GO:0000001,\nGO:0000002,\n,\n",
    "label after a space": f"GO:0000001 {ONE}\nGO:0000002 {TWO}",
    "labels": f"{ONE}\n{TWO}",
    "labels with a heading": f'label\n"{ONE}"\n{TWO}',
    "mixed": f"{ONE}\nGO:0000002",
    "csv": f'id,label\nGO:0000001,"{ONE}"\nGO:0000002,{TWO}',
    "csv without quotes": f"GO:0000001,{ONE}\nGO:0000002,{TWO}",
    "label first": f"{TWO}\tGO:0000002\n{ONE}\tGO:0000001",
    "semicolons": f"sep=;\nNr;Bezeichnung;ID\n1;{ONE};GO:0000001\n2;x;GO:0000002",
    "title": "My terms,,\n,,\nTerm,Accession,Note\na,GO:0000001,\nb,GO:0000002,see GO:0000003",
    "parent column": "parent\tCURIE\nGO:0000003\tGO:0000001\nGO:0000003\tGO:0000002",
    "labels and parents": f"label\tparent\n{ONE}\tGO:0000003\n{TWO}\tGO:0000003",
    "row numbers": f"ID\tTerm\n1\t{ONE}\n2\t{TWO}",
    "wide and empty": "GO:0000001,a" + "\t" * 50_000 + "\nGO:0000002" + " " * 50_000,
    "CURIE and IRI": f"GO:0000001,{OBO}GO_0000001\nGO:0000002,{OBO}GO_0000002",
    "line break in a cell": 'id,definition\nGO:0000001,"a ""b""\nGO:0000003"\nGO:0000002,c',
    "stray quote": 'GO:0000001,"open\nGO:0000002,x',
    "missing id": f'id,label\nGO:0000001,x\n,"{TWO}"',
    "label column": f'label,note\n"{ONE}",Heart\n{TWO},Lung',
    "SPARQL result": f'?term\t?label\n<{OBO}GO_0000001>\t"a"@en\n<{OBO}GO_0000002>\t"b"@en',
    "mark": "\ufeffGO:0000001\nGO:0000002",
    "UTF-16": "id\tlabel\r\nGO:0000001\té\r\nGO:0000002\tb\r\n".encode("utf-16"),
    "code page in the labels": "GO:0000001;café\nGO:0000002;b".encode("cp1252"),
    "gzip": gzip.compress(b"GO:0000001\nGO:0000002"),
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_each_form_gives_the_clean_files_terms(content):
    assert seeds(content) == ["GO_0000001", "GO_0000002"]


ROWS = {
    "{}": ["term", "?term", '"term"', "?anything", "cls", "s", "ID", "IRI", "name", "Column1", "\ufeffterm", "-----"],
    "{},a": ["id,label", "ID,LABEL", "term,name", "s,o", "ID,IAO:0000115", "ID,A rdfs:label", "Term ID,Why"],
    '<{}>\t"a"@en': ["?term\t?label", "?a\t?b"],
    "{}|a|GO:0000003": ["ID|LABEL|SubClass Of"],
    "a;{}": ["Label;IRI", "Bezeichnung;ID"],
    "| <{}> |": ["| term |"],
}


@pytest.mark.parametrize(("row", "heading"), [(row, heading) for row in ROWS for heading in ROWS[row]])
@pytest.mark.parametrize("order", ["h12", "1h2", "12h", "h1h2", "hh12", "12hh"])
def test_a_heading_is_no_term_wherever_it_stands(row, heading, order):
    lines = [heading if each == "h" else row.format(f"{OBO}GO_000000{each}") for each in order]
    assert seeds("\n".join(lines)) == ["GO_0000001", "GO_0000002"]


def test_a_robot_template_has_two_headings():
    text = "Ontology ID,Label,Parent\nID,LABEL,SC %\nGO:0000001,a,GO:0000003\nGO:0000002,b,GO:0000003"
    assert seeds(text) == ["GO_0000001", "GO_0000002"]


@pytest.mark.parametrize(
    "text",
    ["Heart\nLung\nterm", "Heart\nterm\nLung", "Heart,a\nLung,b\nname,note", "Heart\nID\nhttp://example.org/Lung"],
)
def test_names_above_a_sorted_heading_are_no_title(text):
    assert seeds(text) == ["Heart", "Lung"]


@pytest.mark.parametrize("text", ["GO:0000001\nName", "Heart\nid\nGO:0000001"])
def test_a_skipped_line_that_is_exactly_a_name_is_reported(text):
    with pytest.warns(datamod.DatamodWarning, match=r"line \d: '(Name|Heart)' is skipped"):
        assert seeds(text) == ["GO_0000001"]


def test_a_word_among_iris_that_matches_only_loosely_is_reported():
    with pytest.warns(datamod.DatamodWarning, match="line 2: 'lung' .* taken for :Lung"):
        assert seeds(f"{OBO}GO_0000001\nlung") == ["GO_0000001", "Lung"]


def test_a_variables_name_selects_only_what_is_called_exactly_that():
    ontology = datamod.load(
        io.StringIO("Ontology(SubClassOf(<urn:x#A> <urn:x#B>) SubClassOf(<urn:x#Subject> <urn:x#B>))")
    )
    with pytest.warns(datamod.DatamodWarning, match="'subject' is skipped"):
        module = ontology.extract(datamod.read_terms(io.StringIO("A\n<urn:x#B>\n<urn:x#B>\nsubject")))
    assert {seed.iri for seed in module.seeds} == {"urn:x#A", "urn:x#B"}


def test_the_reported_cases():
    ontology = datamod.load(CASES / "terms/labelled-term.ofn")
    assert len(ontology.extract(datamod.read_terms(CASES / "terms/sorted.txt"), "bot")) == 1
    with pytest.warns(datamod.DatamodWarning, match="line 2: .*zz_9' .* taken for ZZ:9"):
        ontology.extract(datamod.read_terms(CASES / "terms/near.txt"), "bot")


def test_local_names_beside_labels():
    assert seeds("Heart,the heart\nLung,breathes") == ["Heart", "Lung"]
    assert seeds("name;note\nHeart;Name\nLung;") == ["Heart", "Lung"]
    assert seeds("id,mapping\nHeart,GO:0000001\nLung,GO:0000002") == ["Heart", "Lung"]


def test_a_title_does_not_count_as_a_term_that_the_ontology_lacks():
    ontology = datamod.load(io.StringIO("Ontology(SubClassOf(<urn:x:B> <urn:x:C>))"))

    def has_others(text):
        with pytest.warns(datamod.DatamodWarning, match="unknown"):
            return ontology.extract(datamod.read_terms(io.StringIO(text)))._request.signature.has_others

    assert not has_others("Tuesday's terms\n<urn:x:B>")
    assert has_others("<urn:x:B>\n<urn:x:Mine>")


def test_an_iri_with_a_comma_is_one_term():
    assert seeds("http://example.org/Paris,_Texas") == ["Paris,_Texas"]


def test_a_heading_that_is_also_a_term_is_kept_with_a_warning():
    with pytest.warns(datamod.DatamodWarning, match="line 1: 'Name' is taken as a term"):
        assert seeds("Name\nHeart") == ["Heart", "Name"]


def test_an_unknown_line_is_reported_with_its_place():
    with pytest.warns(datamod.DatamodWarning, match="line 3: 'Terms for Tuesday' is unknown"):
        assert seeds("# c\n\nTerms for Tuesday\nGO:0000001") == ["GO_0000001"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("GO:0000001,GO:0000003\nGO:0000002,GO:0000003", "line 1: several columns hold identifiers"),
        ("GO:0000001\nGO:0000001\nGO:0000002,GO:0000003", "line 3: several columns hold identifiers"),
        ("Heart,Lung", "line 1: 'Heart,Lung' names several entities"),
        ("Heart\ncafé".encode("cp1252"), "line 2: byte 0xE9"),
        (ONTOLOGY, "--terms-from"),
        (b"GIF89a\x01\0\0", "not a text file"),
        ("# nothing\n", "no terms"),
    ],
)
def test_what_cannot_be_settled_is_refused_with_the_cause(content, cause):
    with pytest.raises(datamod.DatamodError, match=cause):
        seeds(content)


def test_a_spreadsheet_must_be_exported():
    with pytest.raises(datamod.ReadError, match="CSV"):
        datamod.read_terms("terms.xlsx")


def test_terms_are_strings():
    terms = datamod.read_terms(io.StringIO(FORMS["csv"]))
    assert terms == pickle.loads(pickle.dumps(terms)) == ["GO:0000001", "GO:0000002"]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from([*"\"',;|\t\n\r #!<>=é", "id", "label", "GO:1", "a:b", "sep=", "x"]), max_size=25))
def test_any_text_gives_terms_or_a_read_error(pieces):
    with suppress(datamod.ReadError):
        assert all(datamod.read_terms(io.StringIO("".join(pieces))))
