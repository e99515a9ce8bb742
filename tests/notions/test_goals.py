"""Programs with goals: tracing, demand, saturating once, and minimal forms."""

import io
import re
import subprocess
import sys
from random import Random

import pytest
from hypothesis import given, settings, strategies as st

import datamod
from datamod._evaluators import clingo_engine, relations
from datamod._evaluators.relations import evaluate, relations_of, strata
from datamod._formats import render
from datamod._notions.loading import notion_for
from datamod._rules.parsing import parse
from datamod._rules.syntax import Program
from tests.generators import Generator, cases, rich_el_axioms
from tests.shorthand import ENGINES, axiom, document, extract, ontology, positions, sample

EL = '#include "shared/el.lp".\n'
TOLD = "up(A, A) :- seed_class(A). up(A, C) :- up(A, B), sub(Ax, B, C).\n"
ASKED = "%! ask up(A,B): open(A)\n" + TOLD.replace("seed_class", "open")
SOURCE = ["Sub(A B)", "Sub(B C)", "Sub(A C)", "Sub(D A)", "Sub(C Some(r E))", "Sub(E F)", "SubRole(r s)", "Sub(C B)"]
PROGRAMS = [
    (EL + "goal(A, B) :- seed_class(A), entails(A, B).", {1, 2, 3, 8}),
    (EL + "goal(A) :- entails(A, B), seed_class(B), A != B.", {4}),
    (EL + "goal :- seed_class(A), entails(A, _, B), entails(B, C), B != C.", {1, 2, 3, 5, 6, 7, 8}),
    (EL + "goal(R, S) :- role_entails(R, S), R != S.", {7}),
    (EL + "goal(A, B) :- class(A), seed_class(B), entails(A, B), not entails(B, A).", {4}),
    (EL + "mine(B) :- seed(A), entails(A, B). goal(B) :- mine(B), not mine(A), seed(A).", set()),
    (TOLD + "goal(B) :- up(_, B), sub(_, _, B).", {1, 2, 3, 4, 8}),
    (TOLD + "goal(B) :- up(A, B), exists(Ax, B, _, _, _).", {1, 2, 3, 5, 8}),
    ("%! untraced: up/2\n" + TOLD + "goal(B) :- up(A, B), exists(Ax, B, _, _, _).", {5}),
    (ASKED + "goal :- seed(A), up(A, B), A != B.", {1, 2, 3, 8}),
    (ASKED + "goal(A) :- up(A, B), seed(B), A != B.", {4}),
    (ASKED + "goal(C) :- seed(B), sub(_, A, B), up(A, B), up(B, C), exists(_, C, _, _, _).", {1, 2, 3, 4, 5, 8}),
]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("text", "expected"), PROGRAMS)
def test_a_users_goals(text, expected, engine):
    source = ontology(*SOURCE)
    for _ in range(2):  # the second call may saturate once
        assert positions(source, extract(source, "A", text, engine=engine)) == expected


def test_clingo_also_traces_functions_and_aggregates():
    text = TOLD + "pair(p(A, B)) :- up(A, B). goal(B) :- pair(p(A, B)), A != B, #count { C : up(A, C) } > 2."
    source = ontology(*SOURCE)
    assert [positions(source, extract(source, terms, text)) for terms in ("A", "B", "A")] == [
        {1, 2, 3, 8},
        set(),
        {1, 2, 3, 8},
    ]


@pytest.mark.parametrize("notion", ["el-classification", "el-relations", "min-classification", "min-relations"])
def test_saturating_once_equals_both_engines(notion):
    for seed, (source, _) in enumerate(cases(range(16))):
        axioms = [*source, *ontology(*rich_el_axioms(seed, 3, 6))]
        fast, engine = datamod.load(io.StringIO(document(axioms))), ENGINES[seed % 4 == 0]
        extract(fast, [], notion)
        seeds = Generator(seed).signature(fast, ["A", "B"])
        slow = extract(datamod.load(io.StringIO(document(axioms))), seeds, notion, engine=engine)
        assert extract(fast, seeds, notion) == slow, seed


@pytest.mark.parametrize("text", ["el-relations", *(text for text, _ in PROGRAMS)])
def test_the_steps_are_those_that_clingo_lists(text):
    listed = 0
    for source in (ontology(*SOURCE), *(ontology(*SOURCE, *rich_el_axioms(seed, 4, 8)) for seed in range(3))):
        request = extract(source, "A B r", text)._request
        notion = request.method.notion
        facts, steps = (
            notion.facts(request.job(), None)[0],
            [one.step.predicate for one in notion.all_proofs.inferences],
        )
        ours, theirs = (engine.solve(notion.program, facts, steps) for engine in (relations, clingo_engine))
        assert {name: set(rows) for name, rows in ours.items() if rows} == {n: set(r) for n, r in theirs.items()}
        listed += len(theirs)
    assert listed or "not mine" in text


def test_a_calculus_is_saturated_once_for_all_its_notions_and_only_when_that_pays(monkeypatch):
    calls = []
    saturate = type(notion_for("el-implication").all_proofs.split).saturate
    monkeypatch.setattr("datamod._notions.saturation.Split.saturate", lambda *a: calls.append(1) or saturate(*a))
    source, counts = sample("clinic"), []
    for notion in ["el-implication"] * 3 + ["min-classification"] * 2:
        extract(source, "Myocarditis", notion)
        counts.append(len(calls))
    assert counts == [0, 1, 1, 1, 1]


def test_a_single_extraction_looks_only_from_its_seeds():
    module = extract(ontology("Sub(A B)", "Sub(C Some(r D))"), "A", "el-classification")
    notion, request = module._request.method.notion, module._request
    facts, table = notion.facts(request.job(), None)
    contexts = clingo_engine.solve(notion.program, facts, ["context/1"])["context"]
    assert {request.contents.describe(table[n]) for (n,) in contexts} == {"A", "⊤"}


def test_a_minimal_module_depends_on_no_order_or_format():
    choices = 0
    for seed in range(25):
        texts = [*rich_el_axioms(seed, 8, 12), "Sub(A B)", "Sub(B C)", "Sub(A C)", "Sub(C B)"]
        expected = extract(ontology(*texts), "A r", "min-classification")
        shuffled = ontology(*Random(seed).sample(texts, len(texts)))
        written = "".join(render(shuffled._contents.documents[0], ["turtle", "owlxml", "rdfxml"][seed % 3]))
        assert extract(datamod.load(io.StringIO(written)), "A r", "min-classification") == expected, seed
        choices += len(expected) < len(extract(shuffled, "A r", "el-classification"))
    assert choices == 25


def test_a_minimal_form_of_a_users_notion(tmp_path):
    (tmp_path / "full.lp").write_text("%! guarantee: el-implication\n" + PROGRAMS[0][0])
    (tmp_path / "least.lp").write_text("%! minimise: full.lp")
    module = extract(ontology(*SOURCE), "A", tmp_path / "least.lp")
    assert (len(module), module.guarantees) == (2, ("el-implication",))


@pytest.mark.parametrize("notion", ["el-relations", "min-classification", PROGRAMS[7][0]])
@pytest.mark.parametrize("ground", [False, True])
def test_the_program_runs_in_plain_clingo(notion, ground):
    source = ontology(*SOURCE)
    module = extract(source, "A F s", notion)
    command = [sys.executable, "-m", "clingo", "--warn=none", "--verbose=0"]
    output = subprocess.run(
        command, input=datamod.program(module, ground=ground), capture_output=True, text=True
    ).stdout
    assert {int(n) + 1 for n in re.findall(r"module\((\d+)\)", output)} == positions(source, module) != set()
    graph = datamod.graph(source, ["A", "F", "s"], notion)
    assert graph.b_visit(graph.seeds).axioms == module.axioms


def test_each_explanation_is_a_proof_through_its_axiom():
    for seed in range(15):
        source = ontology(*rich_el_axioms(seed, 6, 9))
        for notion in ("el-classification", "min-relations"):
            module = extract(source, "A B r", notion)
            for stated in module:
                why = module.why(stated)
                assert stated in why.axioms <= module.axioms and why.endswith("a goal"), seed
                assert extract(datamod.load(io.StringIO(document(why.axioms))), "A B r", notion), seed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (EL + "goal(A) :- seed(A), entials(A, _).", r":2: unknown predicate entials/2.*entails/2"),
        (EL + "goal(A) :- seed(A). gaol(A) :- class(A).", r":2: gaol/1 is defined but has no effect"),
        ("%! untraced: opn/1\nopen(A) :- seed(A). goal(A) :- open(A).", r":1: opn/1 cannot be untraced.*open/1"),
        ("%! untraced: goal/1\ngoal(A) :- seed(A).", r":1: goal/1 cannot be untraced"),
        ("%! ask up(A): open(B)\ngoal(A) :- seed(A).", r":1: write this line as"),
        ("%! views: v/1\nv(A) :- seed(A). v(B) :- v(A), sub(_, A, B). goal(A) :- v(A).", r":2: a recursive rule"),
        ("%! minimise: bot\n", r":1: a minimal form"),
        ("%! minimise: el-implication\ngoal(A) :- seed(A).", r":1: a minimal form"),
    ],
)
def test_a_faulty_file_gets_its_place_and_a_remedy(text, message):
    with pytest.raises(datamod.NotionError, match=message):
        extract(ontology(*SOURCE), "A", text)


def test_a_setting_may_still_have_a_helper_called_goal():
    text = "theta(V, V) :- existential(V). start(A, star) :- seed_class(A). "
    text += "goal(A) :- class(A). relevant(A, star) :- goal(A)."
    assert axiom("Sub(A B)") in extract(ontology(*SOURCE), "A", text)


RULES = [
    *("p(X, Y) :- e(X, Y).", "p(X, Z) :- p(X, Y), p(Y, Z).", "p(Y, X) :- p(X, Y), n(X).", "p(X, a) :- n(X), e(X, X)."),
    *("q(X) :- p(X, _), not n(X).", "q(Y) :- q(X), e(X, Y), X < Y.", "q(Y) :- n(X), Y = X, not e(_, Y).", "q(0)."),
    *(
        "r :- q(X), p(X, a).",
        "r :- e(_, _), not q(1).",
        's(X, "t") :- q(X), r, X != 2.',
        "s(X, Y) :- n(X), q(Y), X >= Y.",
    ),
]


@settings(max_examples=80, deadline=None, derandomize=True)
@given(
    st.sets(st.sampled_from(RULES), min_size=3),
    st.sets(st.tuples(*[st.sampled_from([0, 1, 2, "a", "b"])] * 2), max_size=6),
    st.sets(st.tuples(st.sampled_from([0, 1, "a"]))),
)
def test_stored_relations_equal_clingo(rules, edges, nodes):
    program, facts = Program(tuple(parse("\n".join(sorted(rules)), "test"))), {"e": list(edges), "n": list(nodes)}
    expected = clingo_engine.solve(program, facts, program.defined)
    found = evaluate(strata(program), relations_of(facts))
    assert {p[0]: r.rows for p, r in found.items() if r.rows} == {name: set(rows) for name, rows in expected.items()}
