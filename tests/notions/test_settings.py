"""The examples and theorems of Armas Romero et al. 2015."""

from itertools import pairwise

import pytest
from hypothesis import given, settings, strategies as st

from datamod._compilers.rules import Rules
from datamod._compilers.table import Table
from datamod._notions.settings import Setting
from tests.generators import cases
from tests.judge import Judge
from tests.peer import needs_peer
from tests.shorthand import ENGINES, SETTINGS, extract, from_axioms, ontology, positions, sample

CHAINS = [["implication", "fact", "query", "model", "star", "bot"], ["implication", "classification", "chi-b", "bot"]]
quick = settings(max_examples=40, deadline=None, derandomize=True)
both_ways = pytest.mark.parametrize("within", [None, "none"])
both_engines = pytest.mark.parametrize("engine", ENGINES)


@both_ways
@both_engines
@pytest.mark.parametrize(
    ("terms", "notion", "expected"),
    [
        ("B C D G", "implication", {4, 5, 6}),
        ("B C D G", "fact", {3, 4, 5, 6}),
        ("A B", "fact", set()),
        ("A B", "query", {1}),
        ("A D R", "query", {1, 2}),
        ("A D R", "model", {1, 2, 3}),
        ("A", "chi-b", {1, 2, 3, 4, 5, 6}),
        ("A", "classification", set()),
    ],
)
def test_the_running_example(terms, notion, expected, engine, within):
    source = sample("datalog-modules")
    assert positions(source, extract(source, terms, notion, engine=engine, within=within)) == expected


@both_ways
@both_engines
def test_the_examples_of_sections_3_4_and_3_7(engine, within):
    one = ontology("Sub(A B)")
    assert len(extract(one, "A", "implication", engine=engine, within=within)) == 0
    assert len(extract(one, "A", "classification", engine=engine, within=within)) == 1
    assert len(extract(ontology("Sub(A B)", "Sub(B A)"), "A", "fact", engine=engine, within=within)) == 2


def test_aliases_and_letter_case():
    source = sample("datalog-modules")
    for alias, name in zip("mqfic", SETTINGS[1:], strict=True):
        assert extract(source, "A", f"CHI-{alias}").notion == name


@pytest.mark.slow
@quick
@given(st.integers(0, 10**6))
def test_modules_are_nested(seed):
    ((source, seeds),) = cases([seed])
    for chain in CHAINS:
        for smaller, larger in pairwise(extract(source, seeds, notion) for notion in chain):
            assert smaller <= larger, (smaller.notion, larger.notion)


@quick
@given(st.integers(0, 10**6), st.sampled_from([*SETTINGS, "bot", "top", "star"]))
def test_the_engines_agree(seed, notion):
    ((source, seeds),) = cases([seed])
    assert extract(source, seeds, notion, within="none") == extract(
        source, seeds, notion, within="none", engine="pydatalog"
    )


@pytest.mark.slow
@pytest.mark.parametrize("notion", ["implication", "query"])
def test_merging_equal_constants_changes_nothing(notion, monkeypatch):
    examples = [case for case in cases(range(200)) if any("One" in str(a) or "Functional" in str(a) for a in case[0])]
    merged = [extract(source, seeds, notion, within="none") for source, seeds in examples]
    monkeypatch.setattr(Setting, "_merged", lambda self, job, facts: [])
    assert [extract(source, seeds, notion, within="none") for source, seeds in examples] == merged


@pytest.mark.slow
@needs_peer
def test_implication_modules_are_depleting(tmp_path):
    judge = Judge(tmp_path)
    for seed, (source, seeds) in enumerate(cases(range(120))):
        module = extract(source, seeds, "implication")
        rest = source.axioms - module
        # HermiT refuses a datatype whose definition went into the module.
        if module and not module.notes and not any(a.kind == "DatatypeDefinition" for a in source):
            judge.ask(seed, from_axioms(rest), seeds, [])
    assert len(judge.jobs) > 40
    assert judge.losers() == {}


@pytest.mark.parametrize(
    "bystanders",
    [
        ["FunctionalObjectProperty(s)", "Sub(D Some(s E))"],
        ["FunctionalDataProperty(p)", "DataPropertyRange(p xsd:integer)", 'Sub(D DValue(p "1"^^xsd:integer))'],
        ["Sub(A DSome(p xsd:integer))", 'Sub(C DValue(q "x"))'],
        ["HasKey(D (s) (p))", "Is(D a)", "Rel(s a b)", "DifferentIndividuals(a b)"],
        ["Sub(A Min(1000000 r D))", "Sub(D E)"],
        ["Sub(A Only(r D))", "Sub(A Or(D E))", "Disjoint(D F)"],
        ["Rule(Body(ClassAtom(D ?x) ClassAtom(A ?x)) Head(ClassAtom(B ?x)))"],
        ["Sub(Some(U D) B)", "DatatypeDefinition(T xsd:integer)", "Sub(A Value(r a))"],
    ],
)
def test_constructs_that_play_no_part_add_nothing(bystanders):
    source = ontology("Sub(A C)", "Sub(C B)", *bystanders)
    assert positions(source, extract(source, "A B", "implication", within="none")) == {1, 2}


def test_a_term_that_the_ontology_lacks_is_still_subsumed():
    source = ontology("Sub(Top B)")
    assert len(extract(source, "B", "implication")) == 0
    assert len(extract(source, "B Elsewhere", "implication")) == len(extract(source, "B owl:Thing", "implication")) == 1


def test_normalisation_is_linear():
    def size(*texts):
        axioms = list(ontology(*texts))
        return sum(map(len, Rules(Table(axioms)).facts(range(len(axioms))).values()))

    def wide(n):
        names = " ".join(f"C{i}" for i in range(n))
        return size(f"Disjoint({names})", f"Sub(And({names}) Or({names}))", f"DifferentIndividuals({names.lower()})")

    def deep(n):
        return size("Eq(A " + "Exactly(2 r Or(B " * n + "C" + "))" * n + ")")

    assert wide(400) < 4.5 * wide(100)
    assert deep(40) < 4.5 * deep(10)
