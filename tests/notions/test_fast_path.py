"""Propagation over the ground program gives what the engines give."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from datamod._notions import common_core, fast_path
from tests.generators import Generator, el_axioms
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
    ground = fast_path.ground_program
    monkeypatch.setattr(fast_path, "ground_program", lambda *arguments: groundings.append(1) or ground(*arguments))
    source = sample("clinic")
    counts = []
    for terms in ("Heart", "Lung", "Liver"):
        extract(source, terms, "star")
        counts.append(len(groundings))
    assert counts == [0, 2, 2]
