"""What every later release owes to the indexes that users have."""

import hashlib
import re
import zlib

import pytest

import datamod
from datamod._compilers.consequences import Consequences
from datamod._compilers.table import FACTS_VERSION
from datamod._extraction.contents import Contents, digest_of
from datamod._library.ontology import Ontology
from datamod._notions.languages import Axioms, Symbols
from datamod._rules import syntax_tree
from datamod._rules.parsing import plain_rules
from tests.constructs import CONSTRUCTS
from tests.index.support import DATA, everything, pages_by_the_manual
from tests.peer import ROOT
from tests.shorthand import ontology

pytestmark = pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")

FIRST = DATA / "version-1.dmx"


def test_version_1_opens_whole():
    assert hashlib.sha256(FIRST.read_bytes()).hexdigest()[:16] == "319e38f6f10565f8", "this file must never be rebuilt"
    stored = datamod.load(FIRST)
    assert everything(stored)[0][1:] == everything(datamod.load(DATA / "ward.ofn", imports="exclude"))[0][1:]
    _, clinic = stored._contents.documents
    axioms = [*clinic.annotations, *clinic.logical, *clinic.metadata]
    assert (clinic.iri, len(axioms), digest_of(map(str, axioms))[:16]) == (
        "http://example.org/clinic",
        270,
        "318b2169c67f56d4",
    )


@pytest.mark.parametrize("notion", ["bot", "top", "star", "el-implication", "el-relations", "min-classification"])
def test_version_1_gives_todays_modules(notion):
    """If this fails, something stored has changed its meaning: raise `LAYOUT` or `FACTS_VERSION`."""
    stored = datamod.load(FIRST)
    afresh = Ontology(Contents(datamod.load(FIRST)._contents.documents))
    for terms in ["ward", "Mitral_Valve", *datamod.sample(afresh, "genuine", 15)]:
        found, expected = (source.extract(terms, notion) for source in (stored, afresh))
        assert (list(found), found.guarantees) == (list(expected), expected.guarantees)


def test_the_manual_is_enough_to_read_it():
    pages = pages_by_the_manual(FIRST.read_bytes())
    ward = pages[-1]["documents"][0]
    assert ward["source"]["sha256"] == hashlib.sha256((DATA / "ward.ofn").read_bytes()).hexdigest()
    first, length, size = ward["logical"]
    assert length == 7
    iri = "http://example.org/clinic#"
    assert pages[first + 1 // size][1 % size] == ["SubClassOf", ["Class", iri + "Ward"], ["Class", iri + "Room"]]
    first, length, size = ward["metadata"]
    _, axioms = pages[first + zlib.crc32(b"_:bed") % -(-length // size)]["_:bed"]
    assert [axiom[-1][1] for _, axiom in axioms] == ['a "free" bed 🛏']


def test_the_facts_are_those_of_their_version():
    """Indexes hold what was derived from these facts. If a compiler has changed them, raise `FACTS_VERSION`."""
    lines = []
    for axioms in CONSTRUCTS.values():
        workspace = ontology(*axioms)._contents.workspace
        calculus = Consequences(workspace.table(), range(len(workspace.axioms)))
        for compiled in (Axioms.of(workspace).whole, calculus, Symbols.of(workspace).whole):
            lines += sorted(f"{name}{row}" for name, rows in compiled.facts.items() for row in rows)
    assert (FACTS_VERSION, digest_of(lines)[:16]) == (2, "1ad0fa98ba5634c9")


@pytest.mark.parametrize(
    "path",
    [path for path in sorted((ROOT / "encodings").rglob("*.lp")) if path.parent.name != "searches"],
    ids=lambda path: path.stem,
)
def test_the_encodings_are_read_as_clingo_reads_them(path):
    text = re.sub("#include.*", "", path.read_text(encoding="utf-8"))
    assert plain_rules(text, "x") in (None, syntax_tree.parse(text, "x"))


@pytest.mark.parametrize(
    "text", ["p(1..3).", "p(X) :- q(X); r(X).", "p, q.", ":- p.", "not p :- q.", "p :- q :- r.", "p(01).", "p :- q"]
)
def test_other_rules_are_left_to_clingo(text):
    assert plain_rules(text, "x") is None
