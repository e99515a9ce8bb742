"""No notion loses a subsumption, by HermiT. Set DATAMOD_ONTOLOGIES to try more than the quick few hundred."""

import os
from random import Random

import pytest

import datamod
from datamod._notions.loading import notion_for
from datamod._rules.syntax import Program
from tests.constructs import CONSTRUCTS
from tests.generators import bounded_cases, cases
from tests.judge import Judge
from tests.peer import EXPECTED, ROOT, needs_peer, unpacked
from tests.shorthand import ENGINES, SETTINGS, extract, from_axioms, ontology

SOUND = ["bot", "top", "star", "semantic-bot", "semantic-top", "semantic-star", "b-hyperpath"]
KEEP_SUPERCLASSES = ["bot", "semantic-bot", "b-hyperpath", "chi-b", "classification"]


@pytest.mark.slow
@pytest.mark.parametrize("name", CONSTRUCTS)
def test_every_notion_keeps_what_a_construct_entails(name):
    source = ontology(*CONSTRUCTS[name])
    for notion in [*SOUND, *SETTINGS]:
        assert extract(source, "A B", notion) == source.axioms, notion
    for engine in ENGINES:
        for notion in ("model", "implication"):
            assert extract(source, "A B", notion, within="none", engine=engine) == source.axioms, (notion, engine)


@pytest.mark.slow
@needs_peer
def test_each_axiom_of_a_construct_is_needed(tmp_path):
    judge = Judge(tmp_path)
    for name, axioms in CONSTRUCTS.items():
        if name == "rule without a head":  # SWRL reads an empty head as false, while HermiT ignores the rule
            continue
        source = ontology(*axioms)
        seeds = ontology("Sub(A B)").signature
        for position, left_out in enumerate(source):
            if left_out.kind != "DatatypeDefinition":  # HermiT refuses a datatype without its definition
                judge.ask((name, position), source, seeds, source.axioms - {left_out})
    assert {tag for tag, _ in judge.jobs} - set(judge.losers()) == set()


def ask_about(judge, seeds, notions, generate=cases):
    for seed, (source, signature) in zip(seeds, generate(seeds), strict=True):
        asked = set()
        for notion, within in notions:
            module = extract(source, signature, notion, within=within)
            any_superclass = notion in KEEP_SUPERCLASSES
            if len(module) < len(source) and (module, any_superclass) not in asked:
                asked.add((module, any_superclass))
                judge.ask((seed, notion, within), source, signature, module, any_superclass)


@pytest.mark.slow
@needs_peer
def test_generated_ontologies_lose_nothing(tmp_path):
    judge = Judge(tmp_path)
    notions = [(notion, within) for notion in SETTINGS for within in ("none", None)] + [(n, None) for n in SOUND]
    first, _, count = os.environ.get("DATAMOD_ONTOLOGIES", "150").rpartition("+")
    ask_about(judge, range(int(first or 0), int(first or 0) + int(count)), notions)
    assert len(judge.jobs) > int(count)
    assert judge.losers() == {}


@pytest.mark.slow
@needs_peer
def test_bounded_domains_lose_nothing(tmp_path):
    """Locality as the OWL API has it, which takes every ≥n for ⊤, must lose something here."""
    rules = (ROOT / "encodings/shared/locality.lp").read_text(encoding="utf-8").partition("% In a smaller domain")[0]
    naive = (ROOT / "encodings/top.lp").read_text(encoding="utf-8").replace('#include "shared/locality.lp".', rules)
    judge = Judge(tmp_path)
    ask_about(judge, range(120), [(notion, None) for notion in [*SOUND, "model", "implication", naive]], bounded_cases)
    assert {notion for _, notion, _ in judge.losers()} == {naive}


@pytest.mark.slow
@needs_peer
@pytest.mark.parametrize("removed", ["needed(F,X) :- bottom(F)", "touched(", "needed_link(R,K,N,Y) :- passes"])
def test_the_check_catches_a_broken_encoding(tmp_path, monkeypatch, removed):
    setting = notion_for("implication")
    rules = tuple(rule for rule in setting.program.rules if not str(rule).startswith(removed))
    monkeypatch.setattr(setting, "program", Program(rules, setting.program.views))
    judge = Judge(tmp_path)
    ask_about(judge, range(150), [("implication", "none")])
    assert judge.losers()


@pytest.mark.slow
@needs_peer
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
@pytest.mark.parametrize(
    ("name", "lines"),
    [("pizza", range(0, 40, 4)), ("wine", [25]), ("dolce", range(0, 40, 5)), ("galen-small", [1, 22])],
)
def test_the_corpus_loses_nothing(tmp_path, name, lines):
    path = unpacked(f"{name}.owl", tmp_path)
    source = datamod.load(path)
    if name == "dolce":  # HermiT does not get through all of it in minutes, so it judges a seeded third
        source = from_axioms(Random(0).sample(sorted(source), len(source) // 3))
        source.save(path)
    signatures = (EXPECTED / f"{name}.signatures").read_text().splitlines()
    judge = Judge(tmp_path)
    for line in lines:
        # Every other setting's module contains one of these two.
        for notion in ("implication", "classification"):
            module = extract(source, signatures[line], notion)
            judge.ask((line, notion), path, module.seeds, module, notion == "classification")
    assert judge.losers() == {}
