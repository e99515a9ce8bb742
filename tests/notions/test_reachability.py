"""Nortjé et al. 2011 (reachability) and 2012 (the normal form and its hypergraph)."""

import pytest
from hypothesis import given, settings, strategies as st

import datamod
from datamod._compilers.normal_form import is_name
from tests.generators import Generator, cases, el_axioms
from tests.judge import Judge
from tests.peer import needs_peer
from tests.shorthand import ENGINES, axiom, extract, ontology, positions, sample

quick = settings(max_examples=50, deadline=None, derandomize=True)


@pytest.mark.parametrize("engine", ENGINES)
def test_examples_1_and_2(engine):
    first = ontology("Sub(A Some(r D))", "Sub(Some(r D) B)", "Sub(E B)", "Sub(A F)")
    assert positions(first, extract(first, "A", "reach-up", engine=engine)) == {1, 2, 4}
    assert positions(first, extract(first, "B", "reach-down", engine=engine)) == {1, 2, 3}
    second = sample("reachability")
    assert len(extract(second, "A", "reach-up", engine=engine)) == 10
    assert positions(second, extract(second, "", "reach-both", sub="A", super="B", engine=engine)) == set(range(1, 9))
    assert len(extract(second, "", "reach-both", sub="B", super="A", engine=engine)) == 0
    assert len(extract(second, "A B", "reach-both", engine=engine)) == 8


def test_top_down_starts_from_bottom_too():
    source = ontology("Sub(A C)", "Sub(A D)", "Disjoint(C D)", "Sub(B E)")
    assert positions(source, extract(source, "", "reach-both", sub="A", super="B")) == {1, 2, 3}


@pytest.mark.parametrize("notion", ["reach-up", "reach-down", "reach-both"])
def test_outside_el_the_guarantee_is_withdrawn(notion):
    assert not extract(sample("reachability"), "A", notion).notes
    with pytest.warns(datamod.DatamodWarning, match="does not hold.* 1 axiom outside EL"):
        sample("datalog-modules").extract(["A"], notion)


@pytest.mark.parametrize("notion", ["f-hyperpath", "frontier"])
def test_unproven_notions_say_so(notion):
    with pytest.warns(datamod.DatamodWarning, match="no proven guarantee"):
        sample("atoms").extract(["A"], notion)


@quick
@given(st.integers(0, 10**6))
def test_on_el_bottom_up_reachability_is_bottom_locality(seed):
    source = ontology(*el_axioms(seed, 3, 10))
    seeds = Generator(seed).signature(source)
    assert extract(source, seeds, "reach-up") == extract(source, seeds, "bot")
    assert extract(source, seeds, "reach-both") <= extract(source, seeds, "reach-down") <= extract(source, seeds, "top")


@pytest.mark.slow
@needs_peer
def test_on_el_no_subsumption_is_lost(tmp_path):
    judge = Judge(tmp_path)
    for seed in range(100):
        source = ontology(*el_axioms(seed, 4, 9))
        seeds = {name for name in source.signature if name.iri[-1] in "AB"}
        judge.ask(seed, source, seeds, extract(source, seeds, "reach-both"))
    assert judge.losers() == {}


def is_normal(inclusion):
    def restriction(node):
        if node.kind in ("ObjectSomeValuesFrom", "ObjectMinCardinality"):
            return is_name(node[-1])
        return node.kind in ("ObjectHasSelf", "DataSomeValuesFrom", "DataMinCardinality", "DataHasValue")

    sides = zip(inclusion[1:], ("ObjectIntersectionOf", "ObjectUnionOf"), strict=True)
    return all(
        is_name(s) or restriction(s) or (s.kind == junction and all(map(is_name, s[1]))) for s, junction in sides
    )


@quick
@given(st.integers(0, 10**6))
def test_theorems_2_to_4(seed):
    ((source, seeds),) = cases([seed])
    form = datamod.normalise(source)
    normal = form.ontology
    assert all(is_normal(stated) for stated in normal if stated.kind == "SubClassOf")
    assert {origin for origins in form.sources.values() for origin in origins} | set(form.tautologies) == source.axioms
    assert datamod.normalise(normal).ontology.axioms == normal.axioms
    bot = extract(normal, seeds, "bot")
    assert extract(normal, seeds, "b-hyperpath") == bot
    assert extract(normal, seeds, "f-hyperpath") <= extract(normal, seeds, "top")
    assert extract(normal, seeds, "frontier") <= extract(normal, seeds, "star")
    assert extract(source, seeds, "b-hyperpath") == {origin for stated in bot for origin in form.sources[stated]}


@pytest.mark.slow
@needs_peer
def test_the_normal_form_is_a_conservative_extension(tmp_path):
    judge = Judge(tmp_path)
    for seed, (source, _) in enumerate(cases(range(120))):
        normal = datamod.normalise(source).ontology
        judge.ask((seed, "lost"), source, source.signature, normal)
        judge.ask((seed, "added"), normal, source.signature, source)
    assert judge.losers() == {}


def test_the_rules_of_table_2():
    form = datamod.normalise(
        ontology("Sub(Or(A B) C)", "Sub(E And(C Not(D)))", "Sub(A Max(1 r B))", "Sub(A Min(0 r B))")
    )
    fresh = next(name for name in form.ontology.signature if name.iri.startswith("urn:"))
    expected = ["Sub(A C)", "Sub(B C)", "Sub(E C)", "Sub(And(D E) Bottom)"]
    assert {stated for stated in form.ontology if fresh not in stated.signature} == set(map(axiom, expected))
    assert sorted(form.ontology.describe(a) for a in form.ontology if fresh in a.signature) == [
        "A ⊓ N1 ⊑ ⊥",
        "≥2 r.B ⊑ N1",
    ]
    assert form.tautologies == (axiom("Sub(A Min(0 r B))"),)
