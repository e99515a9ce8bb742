"""Evaluating a set at a time gives clingo's model: on random programs, and on the settings."""

from random import Random

import pytest

import datamod
from datamod._evaluators import clingo_engine
from datamod._evaluators.bitsets import Bitsets
from datamod._notions import choice, settings
from datamod._rules.parsing import parse
from datamod._rules.syntax import Program
from tests.generators import Generator, cases
from tests.peer import CORPUS, EXPECTED, needs_corpus
from tests.shorthand import SETTINGS, extract, ontology

BITSETS = Bitsets(clingo_engine, [("element/1", 0), ("pair/2", 0), ("pair/2", 1)])
GIVEN = {"element": 1, "pair": 2, "table": 2, "flag": 0}
LAYERS = [[("p", 1), ("p", 2), ("q", 3)], [("r", 2), ("s", 4), ("t", 0)], [("u", 1), ("v", 2), ("w", 3)]]


def literal(name, terms):
    return f"{name}({','.join(terms)})" if terms else name


def random_rule(random, layer):
    def terms(arity, choices):
        return [random.choice(choices) if random.random() < 0.9 else random.choice(["1", "a"]) for _ in range(arity)]

    lower = [*GIVEN.items(), *(predicate for below in LAYERS[:layer] for predicate in below)]
    premises = random.choices([*lower, ("pair", 2), ("element", 1), *LAYERS[layer]], k=random.randint(1, 3))
    body = [(name, terms(arity, "XXYYZW_")) for name, arity in premises]
    bound = sorted({term for _, used in body for term in used} - {"_"}) or ["a"]
    conditions = [literal(*premise) for premise in body]
    if random.random() < 0.25:
        name, arity = random.choice(lower)
        conditions.append("not " + literal(name, terms(arity, [*bound, "_"])))
    if random.random() < 0.25:
        conditions.append(random.choice([" != ", " != ", " = ", " < "]).join(terms(2, bound)))
    name, arity = random.choice(LAYERS[layer])
    return f"{literal(name, terms(arity, bound))} :- {', '.join(conditions)}."


def assert_same_model(text, facts, predicates):
    program = Program(tuple(parse(text, "random.lp")))
    for predicate in predicates:
        ours, theirs = (engine.solve(program, facts, [predicate]) for engine in (BITSETS, clingo_engine))
        assert {name: sorted(rows, key=str) for name, rows in ours.items()} == {
            name: sorted(rows, key=str) for name, rows in theirs.items()
        }, text


@pytest.mark.parametrize("seed", range(40))
def test_random_programs(seed):
    random = Random(seed)
    values = [*range(random.choice([2, 4, 6])), "a", '"b"']
    facts = {
        name: list(dict.fromkeys(tuple(random.choices(values, k=arity)) for _ in range(random.randint(0, 14))))
        for name, arity in [*GIVEN.items(), ("r", 2)]
    }
    text = "\n".join(random_rule(random, layer) for layer in range(3) for _ in range(random.randint(3, 6)))
    assert_same_model(text, facts, [f"{name}/{arity}" for name, arity in random.sample(LAYERS[1] + LAYERS[2], 3)])


def test_long_sets_and_many_keys():
    random = Random(0)
    facts = {
        "element": [(n,) for n in range(100)],
        "pair": list({(random.randrange(100), random.randrange(100)) for _ in range(95)}),
        "table": [(f"k{n % 110}", random.randrange(100)) for n in range(120)],
    }
    text = """
        marked(K, X) :- table(K, X).  marked(all, X) :- element(X).
        path(X, Y) :- pair(X, Y).  path(X, Z) :- path(X, Y), path(Y, Z).
        marked(K, Y) :- marked(K, X), pair(X, Y), K != all.
        coloured(K, X, Y) :- marked(K, X), path(X, Y).  coloured(K, Y, X) :- coloured(K, X, Y), pair(Y, X).
        met(K, L, Y) :- marked(K, X), coloured(L, X, Y), marked(K, Y).
    """
    assert_same_model(text, facts, ["path/2", "marked/2", "met/3"])


def test_connections_are_few_and_connect_the_same():
    program = Program(tuple(parse("same(X, Z) :- pair(X, Y), pair(Z, Y). same(X, Y) :- same(Y, X).", "same.lp")))
    pairs = BITSETS.connections(program, {"pair": [(n, 1000 + n % 2) for n in range(100)]}, "same/2")
    assert len(pairs) <= 200
    assert sorted(settings._representatives(pairs)) == [(n, n % 2) for n in range(2, 100)]


START = "start(A, X) :- seed_class(A), own(A, X). start(R, X, Y) :- seed_role(R), own(R, X), own2(R, Y).\n"
USERS = {
    "function terms": START + "theta(V, f(V)) :- existential(V). relevant(A, X) :- seed_class(A), holds(A, X).",
    "arithmetic": START + "theta(V, c(V \\ 2)) :- existential(V). relevant(R, X, Y) :- holds(R, X, Y), X < Y.",
    "negation": START + "theta(V, V) :- existential(V). relevant(A, X) :- holds(A, X), not holds(_, X, X).",
    "aggregate": START
    + "theta(V, V) :- existential(V). relevant(A, X) :- holds(A, X), #count { R, Y : holds(R, X, Y) } > 1.",
    "equalities": START
    + "theta(V, V) :- existential(V). relevant(equality, X, Y) :- holds(equality, X, Y), X != Y, start(_, X).",
}


def dense(seed):
    """Chains, inverses, a covering axiom and a functional role, over enough existentials to matter."""
    generator = Generator(seed, features=("counting",), classes=[f"C{n}" for n in range(14)])
    templates = ["Sub($name Some($role $name))"] * 14 + ["Sub(Some($role $name) $name)"] * 4
    templates += ["Sub($name $name)", "Sub($name Or($name F))", "SubRole(Chain($role $simple) t)"] * 2
    source = ontology(
        *(generator.fill(t, 0) for t in templates), "TransitiveObjectProperty(t)", *generator.axioms(2, 5)
    )
    return source, generator.signature(source)


@pytest.mark.parametrize("notion", [*SETTINGS, *USERS])
def test_settings_give_the_modules_of_clingo(notion, monkeypatch):
    first = 20 * [*SETTINGS, *USERS].index(notion)
    examples = [*cases(range(first, first + 12)), *map(dense, range(first, first + 4))]

    def modules(engine):
        monkeypatch.setattr(choice.Choice, "for_setting", lambda *_: engine)
        return [extract(source, seeds, USERS.get(notion, notion), within="none").axioms for source, seeds in examples]

    expected = modules(clingo_engine)
    assert any(expected)
    assert modules(choice.bitsets(clingo_engine)) == expected


def test_constants_that_all_reach_each_other():
    ring = [f"Sub(C{n} Some(r C{(n + 1) % 200}))" for n in range(200)]
    idle = ["Sub(C7 Some(s D))", "Sub(D E)"]
    source = ontology(*ring, "TransitiveObjectProperty(r)", "Sub(Some(r C100) B)", *idle)
    assert source.axioms - extract(source, "C0 B", "implication", within="none").axioms == ontology(*idle).axioms


@pytest.mark.slow
@needs_corpus
def test_an_obo_ontology_with_chains_inverses_and_covering_axioms():
    source = datamod.load(CORPUS / "cl-eye.owl.gz")
    terms = (EXPECTED / "cl-eye.terms").read_text().splitlines()[0].split()
    notions = ("el-implication", "implication", "model")
    proofs, implication, model = (extract(source, terms, notion).axioms for notion in notions)
    assert proofs < implication < model
