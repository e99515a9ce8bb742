"""Propagation over the ground program gives what the engines give."""

import pytest
from hypothesis import given, settings, strategies as st

from datamod._evaluators import grounding
from datamod._notions import common_core
from datamod._notions.loading import notion_for
from tests.generators import Generator, bounded_cases, el_axioms
from tests.shorthand import extract, ontology, sample

PROPOSITIONAL = [
    *("bot", "top", "star", "reach-up", "reach-down", "reach-both"),
    *("b-hyperpath", "f-hyperpath", "frontier", "prompt-factor", "segment"),
]


def check(texts, generator, notion, engine, **options):
    fast = ontology(*texts)
    extract(fast, [], notion, **options)
    for _ in range(4):
        seeds = generator.signature(fast)
        assert extract(fast, seeds, notion, **options) == extract(
            ontology(*texts), seeds, notion, engine=engine, **options
        )


@pytest.mark.parametrize("notion", PROPOSITIONAL)
@settings(max_examples=8, deadline=None, derandomize=True)
@given(
    seed=st.integers(0, 10**6), engine=st.sampled_from(["clingo", "pydatalog"]), within=st.sampled_from([None, "top"])
)
def test_it_equals_both_engines(notion, seed, engine, within):
    generator = Generator(seed)
    check(generator.axioms(3, 10), generator, notion, engine, within=within)


@pytest.mark.slow
@pytest.mark.parametrize("notion", ["bot", "top", "star", "frontier"])
def test_it_equals_the_engine_around_a_core(notion, monkeypatch):
    monkeypatch.setattr(common_core, "SMALLEST", 2)
    reached = []
    beyond = common_core.Core.beyond
    monkeypatch.setattr(
        common_core.Core, "beyond", lambda *arguments: reached.append(beyond(*arguments)) or reached[-1]
    )
    for seed in range(40):
        check(el_axioms(seed, 8, 16, list("ABCDEFGHIJKL")), Generator(seed), notion, "clingo")
    assert {has_core for has_core, _ in reached} == ({True} if notion in ("bot", "top") else {True, False})


def test_only_a_repeated_extraction_grounds_the_notion(monkeypatch):
    groundings = []
    ground = grounding.ground_program
    monkeypatch.setattr(grounding, "ground_program", lambda *arguments: groundings.append(1) or ground(*arguments))
    source = sample("clinic")
    counts = []
    for terms in ("Heart", "Lung", "Liver"):
        extract(source, terms, "star")
        counts.append(len(groundings))
    assert counts == [0, 2, 2]


CLIMBS = "up(X) :- seed(X). up(E) :- up(X), operand(E, X). "
# Each looks at expressions that a part of the ontology lacks, in another way.
STRAYING = [
    CLIMBS + "down(E) :- up(E). down(X) :- down(E), operand(E, X). module(Ax) :- subclass(Ax, A, _), down(A).",
    "any :- seed(X), class(X). module(Ax) :- axiom(Ax), any.",
    "near(Y) :- seed(X), conjunction(_, X, Y). module(Ax) :- side(Ax, Y), near(Y).",
    "used(A) :- some(_, _, A). module(Ax) :- subclass(Ax, A, _), used(A).",
    "module(Ax) :- subclass(Ax, _, A), class(A), not some(_, _, A).",
    CLIMBS + "module(Ax) :- subclass(Ax, _, B), subclass(_, C, B), up(C).",
]
CONFINED = [
    CLIMBS + "module(Ax) :- side(Ax, X), up(X).",
    CLIMBS + "module(Ax) :- subclass(Ax, C, _), up(C). big :- module(Ax), subclass(Ax, _, D), some(D, _, _). "
    "module(Ax) :- subrole(Ax, _, _), big.",
    "in(X) :- seed(X). in(X) :- module(Ax), mentions(Ax, X). module(Ax) :- subclass(Ax, A, D), in(A), not class(D).",
]


@pytest.mark.slow
@pytest.mark.parametrize("text", STRAYING + CONFINED)
def test_a_users_notion_has_a_fast_path_on_a_part_only_if_it_stays_inside(text):
    assert notion_for(text).traits.propagates(scoped=True) == (text in CONFINED)
    for seed in range(12):
        check(el_axioms(seed, 4, 9), Generator(seed), text, "clingo", within="segment")


@pytest.mark.slow
@pytest.mark.parametrize("notion", ["top", "star"])
def test_it_equals_the_engine_in_bounded_domains(notion):
    for source, seeds in bounded_cases(range(25)):
        assert extract(source, seeds, notion, within="bot") == extract(source, seeds, notion, within="bot")
