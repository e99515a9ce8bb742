"""A first extraction compiles only the axioms that the seeds can reach."""

import pytest

import datamod
from datamod._compilers.consequences import Consequences
from datamod._compilers.structure import Structure
from datamod._notions import choice
from tests.generators import Generator, cases, rich_el_axioms
from tests.peer import CORPUS, EXPECTED, needs_corpus
from tests.shorthand import axiom, extract, from_axioms, ontology

EL = '#include "shared/el.lp". '
TREE = [f"Sub(C{n} C{n // 2})" for n in range(2, 200)]
USERS = {
    "a locality": '#include "shared/signature.lp". module(Ax) :- subclass(Ax, C, _), occurs(C), class(C).',
    "a goal": EL + "goal(A, B) :- seed_class(A), entails(A, S), entails(S, B), not entails(B, A).",
    "a calculus": "up(A, A) :- seed_class(A). up(A, C) :- up(A, B), sub(Ax, B, C). goal(B) :- up(_, B).",
}
NOTIONS = ["bot", "top", "star", "reach-up", "reach-down", "segment", "el-relations", "min-classification"]


@pytest.fixture(autouse=True)
def as_if_large(monkeypatch):
    monkeypatch.setattr(choice, "MANY_AXIOMS", 0)


@pytest.fixture
def compiled(monkeypatch):
    """The numbers of axioms that were compiled at a time."""
    counts = []
    for compiler in (Structure, Consequences):
        add = compiler._add_axioms
        monkeypatch.setattr(
            compiler, "_add_axioms", lambda self, some, add=add: counts.append(len(some)) or add(self, some)
        )
    return counts


@pytest.mark.parametrize(
    "notion", ["bot", "star", "implication", "semantic-bot", "el-relations", "min-classification", *USERS]
)
@pytest.mark.parametrize("importer", [None, ["Sub(Mine C150)"]])
def test_little_is_compiled(notion, importer, compiled):
    source = ontology(*TREE, "Sub(C9 Some(r C77))", "Disjoint(C20 C21)", "Sub(C33 Only(r C5))")
    module = extract(source, "C150 C2", USERS.get(notion, notion), importer=importer and ontology(*importer))
    assert axiom("Sub(C4 C2)") in module and "narrowing" in module.evaluated_by and max(compiled) < 30


@pytest.mark.parametrize("notion", ["bot", "el-classification", "min-classification"])
@pytest.mark.parametrize(
    "axioms",
    [
        ["Sub(Top A)", "Sub(A B)"],
        ["Is(A a)", "Sub(A B)", "Sub(B Bottom)"],
        ["ReflexiveObjectProperty(r)", "ObjectPropertyDomain(r A)", "Sub(A B)"],
    ],
)
def test_what_needs_no_seed_is_found(axioms, notion):
    assert extract(ontology(*TREE, *axioms), "C1", notion) == ontology(*axioms).axioms


def test_an_empty_seed_is_below_classes_that_it_does_not_reach():
    text = EL + "goal(B) :- seed_class(A), entails(A, B), sub(Ax, B, _)."
    assert len(extract(ontology("Sub(A Bottom)", "Sub(C D)"), "A", text)) == 2


@pytest.mark.parametrize("notion", [*NOTIONS, *USERS])
def test_the_module_is_that_of_the_whole(notion):
    narrowed = 0
    for seed, (random, _) in enumerate(cases(range(25))):
        axioms = [
            *random,
            *ontology(*rich_el_axioms(seed, 0, 3), *Generator(seed, classes=list("DEFGHI")).axioms(2, 6)),
        ]
        seeds = [*Generator(seed).signature(from_axioms(axioms)), *["Unknown"] * (seed % 3 == 0)]
        options = {"individuals": "exclude"} if seed % 4 == 0 else {}
        found, expected = (
            extract(from_axioms(axioms), seeds, USERS.get(notion, notion), engine_only=only, **options)
            for only in (False, True)
        )
        assert (found, found.notes) == (expected, expected.notes), seed
        narrowed += "narrowing" in found.evaluated_by
    assert narrowed == 25


@pytest.mark.slow
@needs_corpus
@pytest.mark.parametrize(
    ("file", "terms"),
    [("cl-eye.owl", "cl-eye.terms"), ("fly.obo", "fly.terms"), ("galen-small.owl", "galen-small.exact.terms")],
)
@pytest.mark.parametrize("notion", ["star", "el-relations", "min-classification"])
def test_on_real_ontologies(file, terms, notion):
    source, seeds = datamod.load(CORPUS / f"{file}.gz"), (EXPECTED / terms).read_text().splitlines()[0].split()
    found, expected = (extract(source, seeds, notion, engine_only=only) for only in (False, True))
    assert (found, found.notes, found.evaluated_by[0]) == (expected, expected.notes, "narrowing")
