"""An index gives what its source gives, and does not compute again what it holds."""

import json
import subprocess
import sys

import pytest
from hypothesis import given

import datamod
from datamod._extraction.contents import Contents
from datamod._formats import FORMATS
from datamod._library.ontology import Ontology
from datamod._notions import common_core, fast_path, saturation
from tests.constructs import CONSTRUCTS
from tests.formats.strategies import documents, seeded
from tests.index.support import CLINIC, ZOO, everything
from tests.peer import ROOT
from tests.shorthand import extract, ontology

pytestmark = pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")

TERMS = ["-t", "myocarditis", "-t", ":HeartDisease", "-t", "Located In"]
HELD = ["bot", "top", "star", "el-implication", "el-classification", "el-relations", "min-classification"]


def same(cli, source, index, command, *flags):
    expected, found = (cli(command, path, *flags) for path in (source, index))
    assert found == expected
    assert expected.out or expected.code
    return found


@pytest.mark.parametrize("notion", [info.name for info in datamod.notions()])
def test_every_notion(cli, clinic_index, notion):
    assert same(cli, CLINIC, clinic_index, "extract", *TERMS, "-m", notion).code == 0


@pytest.mark.parametrize("notion", ["star", "implication", "el-classification", "min-classification"])
@pytest.mark.parametrize("command", [["program"], ["program", "--ground"], ["explain"], ["graph"]])
def test_what_shows_numbers(cli, clinic_index, command, notion):
    assert same(cli, CLINIC, clinic_index, *command, *TERMS, "-m", notion).code == 0


@pytest.mark.parametrize(
    "words",
    [
        ["program", *TERMS, "-m", "implication", "--within", "el-classification"],
        ["program", *TERMS, "-m", "el-relations", "--within", "bot"],
        ["program", *TERMS, "-m", "semantic-bot"],
        ["extract", *TERMS, "-m", "bot", "--within", "top"],
        ["extract", *TERMS, "--engine", "pydatalog"],
        ["extract", *TERMS, "--time-limit", "60", "-m", "min-relations"],
        ["extract", *TERMS, "-t", "myocardits", "-c", "-a", "--format", "owl"],
        ["extract", "-t", "nothing of the kind"],
        ["extract", "-p", "c: http://example.org/clinic#", "-t", "c:Heart"],
        ["extract", "-m", "mireot", "-t", "myocarditis", "--upper-term", "heart disease"],
        ["extract", *TERMS, "-m", "subset"],
        ["extract", *TERMS, "-m", "bot", "--intermediates", "minimal", "--exclude-term", "heart"],
        ["decompose", "-m", "bot"],
        ["decompose", "-m", "star"],
        ["graph", "--view", "axioms", *TERMS],
        ["graph", "--view", "symbols"],
        ["normalise"],
        ["justify", "myocarditis", "heart disease"],
        ["safe", "-t", "heart"],
        ["verify", CLINIC, *TERMS],
    ],
    ids=lambda words: " ".join(str(word) for word in words if word not in (*TERMS, CLINIC)),
)
def test_commands(cli, clinic_index, words):
    assert "--help" not in same(cli, CLINIC, clinic_index, *words).err


@pytest.mark.parametrize("format", FORMATS)
def test_convert(cli, zoo, format):
    assert same(cli, zoo, zoo.with_suffix(".dmx"), "convert", "--format", format).code == 0


@pytest.mark.parametrize("flags", [[], ["--imports", "exclude"], ["-n", "minimal"], ["-n", "exclude"]])
def test_imports_and_individuals(cli, zoo, flags):
    assert same(cli, zoo, zoo.with_suffix(".dmx"), "extract", "-t", "Löwe", "-m", "bot", *flags).code == 0


def test_an_index_as_terms(cli, clinic_index):
    assert cli("extract", CLINIC, "--terms-from", clinic_index) == cli("extract", CLINIC, "--terms-from", CLINIC)


def test_obsolete_terms_and_alternative_ids(cli, tmp_path):
    source = tmp_path / "x.obo"
    source.write_text(
        "ontology: x\n\n[Term]\nid: X:1\nname: one\nalt_id: X:9\n\n"
        "[Term]\nid: X:2\nname: two\nis_obsolete: true\nreplaced_by: X:1\n"
    )
    datamod.index(datamod.load(source), tmp_path / "x.dmx", ())
    said = same(cli, source, tmp_path / "x.dmx", "extract", "-t", "X:2", "-t", "X:9").err
    assert "It is replaced by X:1" in said
    assert "X:9 is obsolete" in said


def test_upper_terms_are_heeded_where_the_notion_is_stored(tmp_path):
    notion = OWN_WHOLE + "up(X) :- seed_upper(X).\n"
    source = datamod.load(CLINIC)
    datamod.index(source, tmp_path / "x.dmx", notion)
    found = datamod.load(tmp_path / "x.dmx").extract("heart", notion, upper="myocarditis")
    assert found == source.extract("heart", notion, upper="myocarditis") != source.extract("heart", notion)


def test_a_merger(cli, zoo):
    inputs, path, flags = ["-i", CLINIC, "-i", zoo], zoo.parent / "both.dmx", ["-t", "lion", *TERMS, "--add-source"]
    assert cli("index", *inputs, "-m", "star", "-o", path).code == 0
    expected = cli("extract", *inputs, *flags)
    assert expected.code == 0
    assert cli("extract", path, *flags) == expected
    assert cli("extract", "-i", CLINIC, "-i", zoo.with_suffix(".dmx"), *flags) == expected
    zoo.write_text("Ontology()")
    assert "zoo.ofn has changed" in cli("extract", path, *flags).err


def test_compare(cli, clinic_index):
    def untimed(path):
        words = ["-m", "star,fact,min-implication", "--sample", "genuine,random,classes", "-n", 9, "--format", "json"]
        report = json.loads(cli("compare", path, *words).out)
        return report["provenance"], [row | {"seconds": 0} for row in report["rows"]]

    assert untimed(clinic_index) == untimed(CLINIC)


@seeded(20)
@given(documents(imports=True), documents())
def test_nothing_is_lost(tmp_path_factory, one, other):
    path, source = tmp_path_factory.getbasetemp() / "any.dmx", Ontology(Contents([one, other]))
    datamod.index(source, path, ())
    stored = datamod.load(path)
    assert everything(stored) == everything(source)
    assert list(stored) == list(source)
    assert list(stored._contents.entities.items()) == list(source._contents.entities.items())


@pytest.mark.parametrize("first", range(0, len(CONSTRUCTS), 12))
def test_constructs(tmp_path, first):
    source = ontology(*(axiom for axioms in list(CONSTRUCTS.values())[first : first + 4] for axiom in axioms))
    datamod.index(source, tmp_path / "x.dmx")
    for notion in HELD:
        for terms in ("A B", "C r"):
            assert list(extract(datamod.load(tmp_path / "x.dmx"), terms, notion)) == list(
                extract(source, terms, notion)
            )


def test_a_common_core(tmp_path, monkeypatch):
    monkeypatch.setattr(common_core, "SMALLEST", 5)
    source = ontology(*(f"Eq(C{n} And(D{n} Some(r C{(n + 1) % 9})))" for n in range(9)), "Sub(A C1)", "Sub(B E)")
    datamod.index(source, tmp_path / "x.dmx", ["bot", "star"])
    stored = datamod.load(tmp_path / "x.dmx")
    assert datamod._notions.loading.notion_for("star").core(stored._contents.workspace).units
    for notion in ("bot", "star"):
        for terms in ("A", "B E", "C3", "A D4"):
            assert extract(stored, terms, notion) == extract(source, terms, notion)
        assert datamod.decompose(stored, notion).atoms[-1].axioms == datamod.decompose(source, notion).atoms[-1].axioms


def encoding(name):
    return (ROOT / "encodings" / f"{name}.lp").read_text(encoding="utf-8")


def refuse_preparing(monkeypatch):
    def refuse(*_):
        raise AssertionError("it should have come from the index")

    monkeypatch.setattr(fast_path.GroundedPath, "__init__", refuse)
    monkeypatch.setattr(saturation.Split, "saturate", refuse)
    monkeypatch.setattr("datamod._evaluators.clingo_engine.solve", refuse)


OWN_GOAL = '#include "shared/el.lp".\ngoal(B, A) :- seed_class(A), entails(B, A), class(B), A != B.\n'
OWN_WHOLE = "up(X) :- seed(X).\nup(D) :- module(Ax), subclass(Ax, _, D).\nmodule(Ax) :- subclass(Ax, C, _), up(C).\n"


@pytest.mark.parametrize(
    ("indexed", "asked"),
    [
        ("bot", encoding("bot").replace("name: bot", "name: mine") + "% A comment.\n"),
        (OWN_WHOLE, OWN_WHOLE),
        ("el-implication", OWN_GOAL),
        ("min-relations", "min-classification"),
        ("reach-up", "reach-up"),
    ],
    ids=["a renamed copy", "a user's notion", "other goals", "another minimal form", "over symbols"],
)
def test_parts_are_found_by_their_rules(tmp_path, monkeypatch, indexed, asked):
    source = datamod.load(CLINIC)
    expected = [list(extract(source, term, asked)) for term in ("Organ", "Myocarditis")]
    datamod.index(source, tmp_path / "x.dmx", indexed)
    refuse_preparing(monkeypatch)
    stored = datamod.load(tmp_path / "x.dmx")
    assert [list(extract(stored, term, asked)) for term in ("Organ", "Myocarditis")] == expected
    assert any(expected)


def test_an_edited_notion_is_not_taken_for_the_stored_one(clinic_index):
    edited = encoding("bot") + "module(Ax) :- subrole(Ax, _, _).\n"
    stored, source = datamod.load(clinic_index), datamod.load(CLINIC)
    for _ in range(2):
        assert extract(stored, "Heart", edited) == extract(source, "Heart", edited) != extract(stored, "Heart", "bot")


def test_a_module_reads_little_and_needs_no_clingo(tmp_path):
    datamod.index(ontology(*(f"Sub(C{n} C{n // 2})" for n in range(1, 2000))), tmp_path / "x.dmx", "star")
    script = """
import sys
from datamod._cli import main
from datamod._index.pages import Pages
read, page = [], Pages.page
Pages.page = lambda self, number: read.append(1 / self.count) or page(self, number)
assert main(["extract", sys.argv[1], "-t", "c1999", "-t", "C0", "-o", sys.argv[2]]) == 0
assert "clingo" not in sys.modules and 0 < sum(read) < 0.15, sum(read)
"""
    subprocess.run([sys.executable, "-c", script, tmp_path / "x.dmx", tmp_path / "x.owl"], check=True, cwd=ROOT)
    assert len(datamod.load(tmp_path / "x.owl")) == 11


def test_an_index_of_an_index_is_the_same_file(cli, tmp_path):
    assert cli("index", ZOO, "-o", tmp_path / "one.dmx", "-m", "bot,el-implication").code == 0
    assert cli("index", tmp_path / "one.dmx", "-o", tmp_path / "two.dmx", "-m", "bot,el-implication").code == 0
    assert (tmp_path / "one.dmx").read_bytes() == (tmp_path / "two.dmx").read_bytes()
