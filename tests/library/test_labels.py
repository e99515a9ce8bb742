"""One definition of a label serves lookup, suggestions, explanations and the names in OBO."""

import io
import json

import pytest
from hypothesis import given, strategies as st

import datamod
from datamod import DatamodWarning, TermError
from datamod._cli import main
from datamod._terms.lexicon import Lexicon
from tests.formats.rdf_support import NS, turtle
from tests.formats.strategies import contents, seeded
from tests.peer import CASES

PREFERRED = CASES / "files/pref-label.ttl"
SKOS = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . "


def loaded(body):
    return datamod.load(io.StringIO(SKOS + turtle(body)))


@pytest.fixture(params=["source", "index"])
def opened(request, tmp_path):
    def opened(ontology):
        if request.param == "source":
            return ontology
        datamod.index(ontology, tmp_path / "o.dmx", "bot")
        return datamod.load(tmp_path / "o.dmx")

    return opened


def test_a_preferred_label_names_a_term(opened):
    ontology = opened(datamod.load(PREFERRED))
    assert [ontology.describe(axiom) for axiom in ontology.extract("alloy", "bot")] == ["Alloy ⊑ Material"]
    assert ontology.parse("Alloy SubClassOf Material") in ontology.axioms
    with pytest.raises(TermError, match=r"Did you mean :M_01 \(Alloy\)"):
        ontology.extract("Aloy")


def test_explanations_and_summaries(capsys):
    assert main(["explain", str(PREFERRED), "-t", "Alloy", "-m", "bot"]) == 0
    shown = capsys.readouterr().out
    assert ("Alloy ⊑ Material" in shown, "M_01" in shown) == (True, False)
    assert main(["extract", str(CASES / "files/pun.ofn"), "-t", "A"]) == 0
    assert "module for 1 term:" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ('skos:prefLabel "a"; rdfs:label "b"@en', "b"),
        ('skos:prefLabel "b"@en; rdfs:label "a"@de', "b"),
        ('skos:prefLabel "a"@de, "b"@en-GB, "c"@en; rdfs:label " "', "c"),
        ('rdfs:label "a"@en, "b"', "b"),
        ('skos:prefLabel " b "@fr; skos:altLabel "a"', "b"),
        ('skos:prefLabel "b"; rdfs:label "b"@de', "b"),
    ],
)
def test_the_same_label_is_chosen_everywhere(labels, expected, tmp_path):
    ontology = loaded(f":X1 a owl:Class; {labels}. :X2 a owl:Class; rdfs:subClassOf :X1.")
    assert ontology.describe(next(iter(ontology)).super).strip() == expected
    with pytest.raises(TermError, match=rf":X1 \({expected}\)"):
        ontology.extract(":X11")
    ontology.save(tmp_path / "o.obo")
    text = (tmp_path / "o.obo").read_text(encoding="utf-8")
    assert (f"\nname: {expected}\n" in text, f"X1 ! {expected}\n" in text) == (True, True)
    before, after = (contents(one._contents.documents[0]) for one in (ontology, datamod.load(tmp_path / "o.obo")))
    assert {axiom for axiom in before ^ after if NS in str(axiom) and "#id>" not in str(axiom)} == set()


@pytest.mark.filterwarnings("ignore")
def test_an_obo_graph_has_the_label_too(tmp_path):
    datamod.load(PREFERRED).save(tmp_path / "o.json")
    nodes = json.loads((tmp_path / "o.json").read_text())["graphs"][0]["nodes"]
    assert [node["lbl"] for node in nodes if node["type"] == "CLASS"] == ["Alloy", "Material"]


def test_a_preferred_label_gives_way_to_other_names(opened):
    body = ':A a owl:Class; rdfs:label "Iron". :B a owl:Class; skos:prefLabel "Iron", "A", "Tin". '
    ontology = opened(loaded(body + ':C a owl:Class; skos:prefLabel "Tin".'))
    assert {seed.iri for seed in ontology.extract(["Iron", "IRON", "A"]).seeds} == {NS + "A"}
    with pytest.raises(TermError, match="ambiguous"):
        ontology.extract("Tin")


@pytest.mark.parametrize(
    "property", ["skos:altLabel", "<http://www.geneontology.org/formats/oboInOwl#hasExactSynonym>"]
)
def test_a_synonym_is_suggested_and_not_taken(opened, property):
    ontology = opened(loaded(f':A a owl:Class; rdfs:label "table salt"; {property} "Halite". :Halide a owl:Class.'))
    with pytest.warns(DatamodWarning, match=r"'halite' is unknown .* synonym. Did you mean :A \(table salt\)\?"):
        assert len(ontology.extract(["halite", "Halide"]).seeds) == 1


_PIECES = st.sampled_from(
    ["cell", "Cell", "wall", " ", "_", ":", "%41", "A", "é", "e\u0301", "ﬁ", "GO", "0001", "0010", "-"]
)
_NAMES = st.lists(_PIECES, min_size=1, max_size=4).map("".join)


@seeded(60)
@given(st.lists(st.tuples(_NAMES, _NAMES, _NAMES), min_size=1, max_size=6), st.lists(_NAMES, min_size=1, max_size=6))
def test_an_index_of_the_expected_names_answers_as_the_whole_does(named, others):
    body = "".join(
        f'<{NS}{local.replace(" ", "%20")}> a owl:Class; rdfs:label "{label}"; skos:altLabel "{synonym}". '
        for local, label, synonym in named
    )
    terms = [*others, *(spelled(name) for names in named for name in names for spelled in (str, str.upper))]
    whole = Lexicon(loaded(body)._contents)
    whole.prepare()
    for term in terms:
        narrow = Lexicon(loaded(body)._contents)
        narrow.expect([term])
        assert (narrow.find(term), narrow.near(term)) == (whole.find(term), whole.near(term))


@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
def test_known_labels_and_unknown_identifiers_need_no_whole_index(monkeypatch):
    monkeypatch.setattr("datamod._terms.lexicon._MOST_COMPARED", 10)
    ontology = loaded("".join(f':T_{number} a owl:Class; rdfs:label "taxon {number}". ' for number in range(100, 900)))
    with datamod.term_report() as notes:
        module = ontology.extract(
            ["taxon 123", "TAXON 456", "T:1234", "skos:exactMatch", "http://other.org/X_777"], "bot"
        )
    assert {seed.iri for seed in module.seeds} == {NS + "T_123", NS + "T_456"}
    assert ":T_123" in notes[0].message
    lexicon = Lexicon(ontology._contents)
    assert all(
        len(index.having(frozenset())) < 50 for index in (lexicon._names, lexicon._folded_names, lexicon._synonyms)
    )
