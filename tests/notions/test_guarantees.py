"""A module claims only what holds."""

import pickle
import re
from itertools import product

import pytest

import datamod
from datamod._analyses.refutation import find_loss
from datamod._extraction.individuals import owed_to_assertions
from tests.generators import cases
from tests.peer import CASES, ROOT, needs_corpus, unpacked
from tests.shorthand import axiom, extract, ontology

GUARANTEES = CASES / "guarantees"


@pytest.mark.slow
@pytest.mark.parametrize(("name", "terms"), [("bounded", ["A", "B"]), ("one-element", ["A"])])
@pytest.mark.parametrize("notion", ["star", "top", "semantic-top", "model", "implication"])
def test_a_bounded_domain_loses_nothing(name, terms, notion):
    source = datamod.load(GUARANTEES / f"{name}.ofn")
    assert source.extract(terms, notion) == source.axioms
    assert datamod.verify(source, list(source)[:1], terms).status == "refuted"
    assert not datamod.justify(source, *terms).complete


def test_an_explanation_names_the_bounded_domain():
    module = datamod.load(GUARANTEES / "one-element.ofn").extract("A", "top")
    assert "may bound the size of the domain" in module.why("≥")


@pytest.mark.parametrize(
    ("notion", "within", "expected"),
    [
        ("classification", "star", ("implication",)),
        ("classification", "top", ("implication",)),
        ("classification", "segment", ("none",)),
        ("classification", "frontier", ("none",)),
        ("chi-b", "star", ("model",)),
        ("bot", "classification", ("implication",)),
        ("query", "fact", ("fact",)),
        ("model", "implication", ("implication",)),
        ("star", "reach-up", ("subsumption",)),
        ("%! guarantee: model\n%! alternate: bot segment\n", None, ("none",)),
        ("%! guarantee: classification\n%! alternate: bot top\n", None, ("implication",)),
        ("classification", "%! guarantee: classification\n%! within: top\nmodule(A) :- axiom(A).", ("implication",)),
    ],
)
def test_a_nested_notion_claims_what_all_allow(notion, within, expected):
    source = datamod.load(GUARANTEES / "within.ofn")
    with pytest.warns(datamod.DatamodWarning, match="does not guarantee") as caught:
        module = source.extract("A", notion, within=within)
    assert module.guarantees == expected
    assert list(module.notes) == [str(warning.message) for warning in caught]
    assert pickle.loads(pickle.dumps(module.notes))[0].kind is module.notes[0].kind


@pytest.mark.filterwarnings("error")
def test_the_defaults_keep_each_notions_guarantee():
    source = datamod.load(GUARANTEES / "within.ofn")
    for info in datamod.notions():
        if not {"none", "unproven"}.intersection(info.guarantees):
            assert source.extract("A", info.name).guarantees == info.guarantees
    assert source.extract("A", "classification", within="b-hyperpath").guarantees == ("classification",)


@pytest.mark.slow
def test_no_nesting_claims_what_a_search_refutes():
    notions = ["bot", "top", "classification", "implication", "fact", "segment", "reach-up"]
    pairs, refuted = list(product(notions, repeat=2)), 0
    for (source, seeds), (notion, within) in zip(cases(range(len(pairs))), pairs, strict=True):
        module = extract(source, seeds, notion, within=within)
        for guarantee in ("implication", "classification"):
            if find_loss(list(source), module.axioms, seeds, guarantee, 2):
                refuted += 1
                assert guarantee not in module.guarantees, (notion, within)
    assert refuted > 5


@pytest.mark.parametrize(("notion", "within"), [("reach-up", None), ("bot", "reach-up")])
def test_nothing_is_claimed_outside_the_assumed_profile(notion, within):
    assert extract(ontology("Sub(A Only(r B))"), "A", notion, within=within).guarantees == ("none",)


@pytest.mark.parametrize("individuals", ["minimal", "definitions", "exclude"])
def test_nothing_is_claimed_without_the_assertions(individuals):
    source = ontology("Sub(A One(a))", "Is(B a)")
    with pytest.warns(datamod.DatamodWarning, match="model is guaranteed only for the ontology without its assertions"):
        assert source.extract(["A", "B"], individuals=individuals).guarantees == ("none",)
    assert ontology("Sub(A B)").extract("A", individuals=individuals).guarantees == ("model",)


@pytest.mark.parametrize("notion", ["top", "semantic-top"])
def test_safety_states_what_it_assumes(notion):
    with pytest.warns(datamod.DatamodWarning, match="assumes that the domain has room"):
        safety = datamod.safe(datamod.load(GUARANTEES / "safe.ofn"), "A", notion)
    assert safety.assumed == (axiom("Sub(A Min(2 R))"),)
    assert not datamod.safe(ontology("Sub(A Some(R Top))"), "A", notion).notes


@needs_corpus
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
def test_verify_proves_the_star_module_of_wine(tmp_path):
    wine = datamod.load(unpacked("wine.owl", tmp_path))
    wine.extract(["Chardonnay", "Zinfandel"]).save(tmp_path / "module.owl")
    assert datamod.verify(wine, datamod.load(tmp_path / "module.owl"), ["Chardonnay", "Zinfandel"]).notion == "star"


def test_the_manual_lists_every_metadata_line():
    from datamod._notions.encoding import _KEYS, _METADATA, _SOFT_KEYS

    manual = (ROOT / "docs/reference/settings.md").read_text(encoding="utf-8")
    verbs = re.search(r"\((say[a-z|]+)\)", _METADATA.pattern)[1].split("|")
    assert {*_KEYS, *_SOFT_KEYS, *verbs} - set(re.findall(r"`%! ([\w-]+)", manual)) == set()


@pytest.mark.parametrize("notion", ["semantic-top", "top", "bot", "star", "implication"])
def test_the_count_of_what_assertions_bring_in_is_true(notion):
    many = ontology("Sub(A B)", "Sub(B D)", "Sub(C D)", "Sub(E One(a))", *(f"Is(A a{number})" for number in range(6)))
    for source in (many, datamod.load(CASES / "terms" / "hint.ofn")):
        module = extract(source, "D", notion)
        owed, is_exact = owed_to_assertions(module._request, module._chosen)
        true = len(module - extract(source, "D", notion, individuals="exclude"))
        assert owed == true if is_exact else owed <= true
