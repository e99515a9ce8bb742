import gc
import hashlib
from statistics import fmean, median

import pytest

import datamod
from datamod import DatamodError, DatamodWarning
from datamod._experiments.notes import extraction_notes
from datamod._experiments.runner import Result
from datamod._extraction.notes import Kind, Note
from datamod._extraction.request import Method
from datamod._reports.comparison import FORMATS
from tests.experiments.support import CLINIC, FACT, SLOW
from tests.peer import EXPECTED, needs_corpus, table, unpacked
from tests.shorthand import ontology

NOTIONS = ["bot", "STAR", "classification", "chi-f"]


def test_every_figure_follows_from_single_extractions(clinic):
    found = datamod.compare(clinic, NOTIONS, sample=["genuine", "random"], n=6, seed=2)
    signatures = [names for kind in ("genuine", "random") for names in datamod.sample(clinic, kind, 6, seed=2)]
    fresh = datamod.load(CLINIC)
    modules = {notion: [fresh.extract(names, notion) for names in signatures] for notion in NOTIONS}
    assert found.signatures == dict(enumerate(signatures))
    assert [row[:4] for row in found.rows] == [
        (at, notion, len(names), len(modules[notion][at])) for at, names in enumerate(signatures) for notion in NOTIONS
    ]
    for line in found.summary:
        sizes = [len(module) for module in modules[line.notion]][slice(6) if line.sample == "genuine" else slice(6, 12)]
        assert (line.finished, line.mean, line.median, line.maximum) == (6, fmean(sizes), median(sizes), max(sizes))
    for one in NOTIONS:
        for other in NOTIONS:
            pairs = list(zip(modules[one], modules[other], strict=True))
            assert found.containment(one, other) == (sum(a <= b for a, b in pairs), sum(a == b for a, b in pairs), 12)
    with pytest.raises(DatamodError, match="keeps no modules"):
        found.difference("bot", "STAR")


@needs_corpus
def test_sizes_are_those_of_the_owl_api(tmp_path):
    pizza = datamod.load(unpacked("pizza.owl", tmp_path))
    found = datamod.compare(pizza, ["bot", "top", "star"], EXPECTED / "pizza.signatures")
    expected = [int(row[notion]) for row in table("pizza.sizes.tsv") for notion in found.notions]
    assert [row.axioms for row in found.rows] == expected


def test_one_signature_gives_the_difference_and_prepares_nothing(clinic, monkeypatch):
    terms = ["Endocarditis", "heart disease"]
    expected = clinic.extract(terms, "star") - clinic.extract(terms, "fact")
    monkeypatch.setattr("datamod._notions.whole.WholeNotion.fast_path", lambda *_: pytest.fail("prepared"))
    found = datamod.compare(clinic, ["star", "fact"], [terms])
    assert found.difference("star", "fact") == expected != frozenset()
    assert found.preparation == {"star": 0, "fact": 0}


def test_each_notion_is_prepared_once_and_the_collector_is_left_as_it_was(clinic, monkeypatch):
    prepared, frozen, prepare = [], [], Method.prepare
    monkeypatch.setattr(Method, "prepare", lambda *both: prepared.append(both[0].notion.name) or prepare(*both))
    datamod.compare(
        clinic, ["star", "fact"], sample="classes", n=3, on_row=lambda _: frozen.append(gc.get_freeze_count())
    )
    assert prepared == ["star", "fact"]
    assert len(frozen) == 6
    assert min(frozen) > 0
    assert (gc.get_freeze_count(), gc.isenabled()) == (0, True)


def test_notions_may_be_names_paths_and_text(clinic, tmp_path):
    path = tmp_path / "mine.lp"
    path.write_text(FACT, encoding="utf-8")
    found = datamod.compare(clinic, ["chi-f", path, FACT, FACT.replace("%! name: fact", "")], sample="genuine", n=3)
    assert found.notions == ("chi-f", str(path), "fact", "setting 4")
    assert {found.containment("chi-f", other).equal for other in found.notions} == {3}


def test_the_engine_and_the_outer_notion_are_passed_on(clinic):
    found = datamod.compare(clinic, "bot", [["Myocarditis"], ["Heart"]], within="star", engine="pydatalog")
    assert [row.axioms for row in found.rows] == [
        len(clinic.extract(term, "star")) for term in ("Myocarditis", "Heart")
    ]
    assert "pydatalog" in found.provenance["versions"]


def test_a_file_of_signatures_is_numbered_by_line(clinic, tmp_path):
    path = tmp_path / "signatures"
    path.write_bytes(b"\xef\xbb\xbfHeart\tLung\r\n\n# a comment\n'heart disease' \"part of\" Hert # why\n")
    with pytest.warns(DatamodWarning, match=r"signatures:4: 'Hert' is unknown"):
        found = datamod.compare(clinic, "bot", path)
    assert {at: sorted(map(clinic.describe, names)) for at, names in found.signatures.items()} == {
        0: ["heart", "lung"],
        3: ["heart disease", "part of"],
    }


def test_a_note_is_given_once(clinic):
    with pytest.warns(DatamodWarning, match="baseline") as caught:
        found = datamod.compare(clinic, ["segment", "bot"], sample="genuine", n=5)
    assert len(caught) == len(found.notes) == 1


def test_notes_that_differ_in_a_count_become_one():
    results = [Result(0, (), (), (("mine", Note(Kind.UNDECIDED, "", n, " left")),), ()) for n in (1, 1200, 30)]
    assert list(extraction_notes(results)) == ["mine: up to 1,200 axioms left"]


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
def test_an_overrun_is_marked_and_the_rest_go_on(clinic, jobs):
    with pytest.warns(DatamodWarning, match=r"slow overran .* 1 of 3 signatures.*such as star"):
        found = datamod.compare(
            clinic, [SLOW, "bot"], [["Heart"], ["Heart", "Organ"], ["Lung"]], time_limit=2, jobs=jobs
        )
    assert [row for row in found.rows if row.axioms is None] == [(1, "slow", 2, None, 2)]
    assert (found.summary[0].finished, found.summary[0].overran) == (2, 1)
    assert found.containment("slow", "bot").compared == 2
    assert found.to_pandas()["axioms"].isna().tolist() == [False, False, True, False, False, False]


def test_the_limit_also_stops_the_preparation_of_a_users_notion(clinic):
    endless = """#include "bot.lp".
    big(1..300).
    never :- big(U), big(V), big(X), big(Y), big(Z), U * V + X * Y + Z < 0.
    module(0) :- never."""
    with pytest.warns(DatamodWarning, match="2 of 2 signatures"):
        found = datamod.compare(clinic, endless, [["Heart"], ["Lung"]], time_limit=0.2)
    assert found.summary[0].mean is None


def test_frames_and_notebooks(clinic):
    found = datamod.compare(clinic, ["bot", FACT.replace("name: fact", "name: <b>")], sample=["classes", "random"], n=2)
    frame = found.to_pandas()
    assert list(frame.columns) == ["signature", "notion", "signature_size", "axioms", "seconds", "sample"]
    assert frame.groupby(["sample", "notion"], sort=False)["axioms"].mean().tolist() == [s.mean for s in found.summary]
    assert "&lt;b&gt;" in found._repr_html_()


def test_provenance_tells_inputs_apart(clinic):
    one, other = (
        datamod.compare(clinic, FACT + "%" * seed, sample="random", n=2, seed=seed).provenance for seed in (1, 2)
    )
    assert (one["seed"], one["versions"]["datamod"]) == (1, datamod.__version__)
    assert one["probability"] == 4 / sum(name.kind != "Datatype" for name in clinic.signature)
    assert one["ontology"]["files"][0]["sha256"] == hashlib.sha256(CLINIC.read_bytes()).hexdigest()
    assert one["ontology"] == other["ontology"]
    assert one["signatures_sha256"] != other["signatures_sha256"]
    assert one["notions"][0]["sha256"] != other["notions"][0]["sha256"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"notions": []}, "no notion"),
        ({"notions": None}, "no notion"),
        ({"notions": ["bot", "bot"]}, "twice"),
        ({"signatures": []}, "empty"),
        ({"signatures": 3}, "no list"),
        ({"signatures": "absent.txt"}, "absent.txt"),
        ({"signatures": [["Heart"], ["Nonsense"]]}, "signature 1: .*Nonsense"),
        ({"signatures": None}, "either signatures or"),
        ({"sample": "random"}, "not both"),
        ({"n": 3}, "size of a sample"),
        ({"signatures": None, "sample": "randon"}, "Did you mean random"),
        ({"signatures": None, "sample": "random", "n": 0}, "whole number"),
        ({"signatures": None, "sample": "random", "probability": 0}, "above 0"),
        ({"signatures": None, "sample": "genuine", "probability": 0.5}, "only applies"),
        ({"jobs": 0}, "number of jobs"),
        ({"time_limit": -1}, "above 0"),
        ({"executor": 2}, "no executor"),
        ({"ontology": "clinic.ofn"}, "datamod.load"),
    ],
)
def test_bad_arguments(clinic, arguments, message):
    with pytest.raises(DatamodError, match=message):
        datamod.compare(**{"ontology": clinic, "notions": ["bot"], "signatures": [["Heart"]], **arguments})


def test_the_distance_from_minimal():
    source = ontology("Sub(A B)", "Sub(B C)", "Sub(A C)", "Sub(A Some(r D))")
    found = datamod.compare(source, ["bot", "star", "min-classification"], [["A"], ["B"]])
    assert [(line.notion, line.axioms, line.minimal_axioms, line.keeps_as_much) for line in found.excess] == [
        ("bot", 5, 3, True),
        ("star", 0, 3, False),
    ]
    assert "bot is 1.67 times the size of min-classification\n" in "".join(FORMATS["table"](found))
    assert datamod.compare(source, ["bot", "el-classification"], [["A"]]).excess == ()
