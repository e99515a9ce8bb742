from functools import partial
from itertools import permutations
from random import Random

import pytest

import datamod
from datamod._searches import minimal_sets
from tests.el_oracle import NOTHING, THING, justifications
from tests.generators import el_axioms, rich_el_axioms
from tests.judge import Judge
from tests.peer import CORPUS, needs_corpus, needs_peer
from tests.shorthand import from_axioms, ontology, positions, sample


@pytest.mark.parametrize("generate", [partial(el_axioms, classes=list("ABC")), rich_el_axioms])
@pytest.mark.parametrize("conflicts", [0, minimal_sets.CONFLICTS])
def test_generated_ontologies_against_brute_force(generate, conflicts, monkeypatch):
    monkeypatch.setattr(minimal_sets, "CONFLICTS", conflicts)
    several = 0
    for seed in range(30):
        source = ontology(*generate(seed, 7, 8))
        classes = sorted(name for name in source.signature if name.kind == "Class")
        for sub, sup in permutations([*classes, THING, NOTHING], 2):
            expected, found = justifications(source, sub, sup), datamod.justify(source, sub, sup)
            assert (sorted(map(sorted, found)), found.complete) == (sorted(map(sorted, expected)), True), seed
            several += len(expected) > 1
    assert several > 10


def test_a_range_on_the_head_of_a_chain_may_hide_a_justification():
    source = ontology(
        *("Sub(A Some(r Some(s Top)))", "SubRole(Chain(r s) t)", "Sub(Some(t C) B)"),
        *("ObjectPropertyRange(t C)", "ObjectPropertyRange(s C)"),
    )
    found = datamod.justify(source, "A", "B")
    assert ([positions(source, axioms) for axioms in found], found.complete) == ([{1, 2, 3, 5}], False)


@needs_corpus
def test_a_current_obo_ontology_needs_no_setting(monkeypatch):
    monkeypatch.setattr("datamod._notions.settings.Setting.extract", None)
    found = datamod.justify(datamod.load(CORPUS / "cl-eye.owl.gz"), "CL:0000740", "CL:0000540", limit=3)
    assert (sorted(map(len, found)), found.limited, found.complete) == ([1, 2], False, False)  # as `robot explain`


def test_example_2():
    source = sample("reachability")
    assert sorted(sorted(positions(source, found)) for found in datamod.justify(source, "A", "B")) == [
        [1, 2, 3, 4, 5, 6, 7],
        [2, 3, 8],
    ]


def test_example_4_is_reachable_but_not_entailed():
    found = datamod.justify(ontology("Sub(A Some(r C))", "Sub(C B)"), "A", "B")
    assert (list(found), found.complete) == ([], True)


def test_a_limit_stops_the_search():
    diamonds = [
        f"Sub({a} {b})" for i in range(40) for m in "LR" for a, b in ((f"N{i}", f"{m}{i}"), (f"{m}{i}", f"N{i + 1}"))
    ]
    found = datamod.justify(ontology(*diamonds), "N0", "N40", limit=3)
    assert ([len(axioms) for axioms in found], found.complete) == ([80] * 3, False)
    assert datamod.justify(sample("reachability"), "A", "B", limit=2).complete


def test_axioms_outside_el():
    source = ontology("Sub(A And(C Only(r D)))", "Sub(C B)", "Sub(E Only(r D))", "Sub(E F)", "Sub(G Or(B C))")
    found = datamod.justify(source, "A", "B")
    assert ([positions(source, axioms) for axioms in found], found.complete) == ([{1, 2}], False)
    assert datamod.justify(source, "E", "F").complete
    assert not datamod.justify(source, "G", "B").complete
    # The EL part of the first axiom needs the second, but the whole of it does not.
    assert list(datamod.justify(ontology("Sub(A And(C Or(B Bottom)))", "Sub(C B)"), "A", "B")) == []


def test_only_classes_are_justified():
    with pytest.raises(datamod.TermError, match="not a class"):
        datamod.justify(sample("reachability"), "r", "B")


@pytest.mark.slow
@needs_peer
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
@pytest.mark.parametrize("name", ["go.obo", "galen-small.owl"])
def test_hermit_confirms_samples_from_the_corpus(tmp_path, name):
    source = datamod.load(CORPUS / f"{name}.gz")
    random, judge, short = Random(1), Judge(tmp_path), set()
    for sub in random.sample(sorted(n for n in source.signature if n.kind == "Class"), 6):
        above = source.extract([sub], "classification" if name == "go.obo" else "reach-up").signature
        candidates = random.sample(sorted(n for n in above if n.kind == "Class" and n != sub), min(len(above) // 2, 4))
        for sup in candidates:
            goal = from_axioms([datamod.Node(("SubClassOf", sub, sup))])
            for axioms in datamod.justify(source, sub, sup, limit=2):
                judge.ask((sub, sup, axioms), goal, {sub, sup}, axioms)
                for left_out in axioms:
                    short.add(tag := (sub, sup, axioms, left_out))
                    judge.ask(tag, goal, {sub, sup}, axioms - {left_out})
    assert len(short) > 10
    assert set(judge.losers()) == short
