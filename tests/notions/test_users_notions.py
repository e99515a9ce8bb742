import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import datamod
from tests.shorthand import ENGINES, extract, ontology, positions, sample

THETA = "theta(V, V) :- existential(V).\n"
FACT = THETA + "start(A, star) :- seed_class(A).\nrelevant(A, X) :- start(A, X).\n"
PARENTS = """
wanted(A) :- seed(A).
module(Ax) :- subclass(Ax, A, _), wanted(A).
wanted(B) :- module(Ax), subclass(Ax, _, B), class(B).
"""


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (FACT, {3, 4, 5, 6}),
        # Its helper has the name of one of the materialisation's predicates, and its constant is its own.
        (THETA + "has(A) :- seed_class(A).\nstart(A, me) :- has(A).\nrelevant(A, me) :- has(A).", {3, 4, 5, 6}),
        (THETA + "start(A, A) :- seed_class(A).\nrelevant(B, A) :- start(A, A), seed_class(B), A != B.", {4, 5, 6}),
        (FACT + "relevant(A, X) :- holds(A, X), class(A), not seed_class(A), not holds(_, X, _).", {3, 4, 5, 6}),
        ("#const c = star.\n" + FACT.replace("star)", "c)") + "#show relevant/2.", {3, 4, 5, 6}),
        (PARENTS, {4, 5}),
        (
            "module(Ax) :- axiom(Ax), mentions(Ax, X), seed(X), not skipped(Ax)."
            "skipped(A) :- subclass(A, _, F), bottom(F).",
            {1, 2, 3, 4, 5, 6},
        ),
    ],
)
def test_notions_given_as_text(text, expected, engine):
    source = sample("datalog-modules")
    for _ in range(2):  # the second call may take the fast path
        assert positions(source, extract(source, "B C D G", text, engine=engine)) == expected


def test_clingo_also_runs_functions_and_aggregates():
    source = sample("datalog-modules")
    text = (
        FACT.replace("theta(V, V)", "theta(V, sk(V))")
        + "relevant(A, star) :- class(A), #count { B : seed_class(B) } > 9."
    )
    assert positions(source, extract(source, "B C D G", text)) == {3, 4, 5, 6}
    with pytest.raises(datamod.NotionError, match=r"<setting>:1: pyDatalog cannot run function terms"):
        extract(source, "B", text, engine="pydatalog")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (THETA + "start(A, star) :- seed_class(A)\nrelevant(A, X) :- start(A, X).", r"mine.lp:3:1: syntax error"),
        (THETA + "start(A, X) :- seed_class(A).", r"mine.lp:2:1: unsafe variable X"),
        (THETA + "start(A, star) :- seedclass(A).", r"mine.lp:2: unknown predicate seedclass/1.*seed_class/1"),
        (THETA + "\nrelevent(A, star) :- seed_class(A).", r"mine.lp:3: relevent/2 .*no effect.*relevant/2"),
        (THETA + "start(A) :- seed_class(A).", r"mine.lp:2: start/1 .*start/\d"),
        (FACT.removeprefix(THETA), r"mine.lp: theta gives no constant to an existential of SubClassOf"),
        (FACT + "theta(V, star) :- existential(V).", r"mine.lp:1 and .*mine.lp:4: theta maps an existential .* twice"),
        (FACT + "#script (python)\nprint(1)\n#end.", r"mine.lp:4: #script"),
        (FACT + "start(A, @f(A)) :- seed_class(A).", r"mine.lp:4: #script and @"),
        (FACT + "start(B, X) :- holds(B, X).", r"mine.lp:4: start depends on holds"),
        (FACT + "class(a).", r"mine.lp:4: class/1 is given"),
        (FACT + "{ start(A, b) } :- class(A).", r"mine.lp:4: choices"),
        (FACT + ":- seed_class(A).", r"mine.lp:4: choices, disjunctions and constraints"),
        (FACT + "#external a.", r"mine.lp:4: #external is not allowed"),
        (FACT + "start(A, b) :- class(A), not start(A, c).", r"mine.lp:4: start/2 depends on itself through `not`"),
        (FACT + "start(A, f(X)) :- start(A, X).", r"mine.lp:4: a recursive rule"),
        (FACT + "start(A, ★) :- class(A).", r"mine.lp:4: syntax error, unexpected character"),
        ("% a comment\0\n" + FACT, r"mine.lp:1: syntax error, unexpected character"),
        (FACT + '#include "absent.lp".', r"mine.lp:4: cannot include"),
        ("%! guarantee: facts\n" + FACT, r"mine.lp:1: unknown guarantee"),
        ("%! witin: star\n" + FACT, r"mine.lp:1: unknown key .*within"),
        ("%! within: stra\n" + FACT, r"mine.lp:1: unknown notion 'stra'"),
        ("%! within: mine.lp\n" + FACT, r"nested inside itself"),
        ("%! alternate: bot fact\n", r"mine.lp:1: an alternation"),
        ("% nothing\n", r"mine.lp: it defines no notion"),
        ("module(A) :- class(A).", r"mine.lp: module/1 holds of something that is no axiom"),
    ],
)
def test_a_faulty_file_gets_its_place_and_a_remedy(tmp_path, text, message):
    (tmp_path / "mine.lp").write_text(text, encoding="utf-8")
    with pytest.raises(datamod.NotionError, match=message):
        extract(sample("datalog-modules"), "A D", tmp_path / "mine.lp")


def test_files_are_read_as_saved_and_edits_show(tmp_path):
    source, path = sample("datalog-modules"), tmp_path / "mine.lp"
    (tmp_path / "common.lp").write_text(THETA)
    path.write_bytes(('% χ, @home\r\n#include "common.lp".\r\n' + FACT.removeprefix(THETA)).encode("utf-16"))
    assert len(extract(source, "A D", str(path))) == 0
    (tmp_path / "common.lp").write_text("theta(V, star) :- existential(V).")
    assert positions(source, extract(source, "A D", str(path))) == {1, 2, 3}


def test_a_script_in_an_included_file_is_refused(tmp_path):
    (tmp_path / "inner.lp").write_text("#script (python)\n#end.")
    (tmp_path / "mine.lp").write_text(FACT + '#include "inner.lp".')
    with pytest.raises(datamod.NotionError, match=r"inner.lp:1: #script"):
        extract(sample("atoms"), "A", tmp_path / "mine.lp")


def test_without_within_a_setting_runs_inside_bot():
    source = ontology("Sub(A B)", "Sub(C D)")
    text = "start(A, star) :- class(A).\nrelevant(A, star) :- class(A)."
    assert len(extract(source, "A", text)) == 1
    assert len(extract(source, "A", text, within="none")) == 2


@pytest.mark.parametrize("engine", ENGINES)
def test_threads_share_no_state(engine):
    work = [(terms, notion) for terms in ("B C D G", "A B", "A D R") for notion in ("star", "query", "implication")] * 2
    expected = [extract(sample("datalog-modules"), *job) for job in work]
    source = sample("datalog-modules")
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda job: source.extract(job[0].split(), job[1], engine=engine), work)) == expected


def test_the_callers_own_pydatalog_is_left_alone():
    from pyDatalog import pyDatalog

    answers = []

    def caller():
        pyDatalog.Logic()
        pyDatalog.assert_fact("mine", 1)
        extract(sample("atoms"), "A", "bot", engine="pydatalog")
        answers.extend(pyDatalog.ask("mine(X)").answers)

    thread = threading.Thread(target=caller)
    thread.start()
    thread.join()
    assert answers == [(1,)]
