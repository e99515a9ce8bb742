"""A user's file is read as clingo reads it, and the user can see and choose what evaluates it."""

import io
import re
from random import Random

import pytest
from clingo import ast

import datamod
from datamod._evaluators import grounding
from datamod._rules.parsing import inert_spans
from tests.peer import CASES
from tests.shorthand import ENGINES, extract, ontology, sample

PROGRAMS = CASES / "programs"
EL = '#include "shared/el.lp".\n'
SUPERCLASSES = EL + "goal(A, B) :- seed_class(A), entails(A, B), class(B), "


@pytest.mark.parametrize(
    ("notion", "file", "terms", "size"),
    [
        ("strings.lp", "abc.ofn", "A", 2),
        ("unbound.lp", "abc.ofn", "A", 2),
        ("capture.lp", "abc.ofn", "A", 3),
        ("constant.lp", "abc.ofn", "A", 2),
        ("comment.lp", "abc.ofn", "A", 0),
        ("inner.lp", "empty.ofn", "A", 2),
        ("strict.lp", "repeated.ofn", "A B", 0),
        ("strict.lp", "repeated-padded.ofn", "A B", 0),
        ("el-implication", "reflexive.ofn", "Y C", 4),
    ],
)
def test_cases_have_one_answer(notion, file, terms, size, tmp_path):
    notion, source = PROGRAMS / notion if notion.endswith(".lp") else notion, datamod.load(PROGRAMS / file)
    ways = [{}, {}, {"engine_only": True}, *[{"engine": "pydatalog"}] * ("padded" not in file)]
    modules = [extract(source, terms, notion, **way) for way in ways]
    datamod.index(source, tmp_path / "index.dmx", notion)
    modules.append(extract(datamod.load(tmp_path / "index.dmx"), terms, notion))
    assert {module.axioms for module in modules} == {modules[0].axioms} and len(modules[0]) == size


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("#const tag = 1. tag(1).\n" + SUPERCLASSES + "tag(tag).", 2),
        ("#const n = m + 1. #const m = 2. tag(6).\n" + SUPERCLASSES + "tag(X), X > n.", 2),
        ("#const n = 1. [default] #const n = 2. [override] tag(2).\n" + SUPERCLASSES + "tag(n).", 2),
        ("%* off\n%! within: nowhere\n*%\n" + SUPERCLASSES + "A != B.", 2),
        ('#include %* which? *% "shared/el.lp" . goal(A, B) :- seed(A), entails(A, B).', 2),
        ("%! views: seed_class/1\n" + SUPERCLASSES + "A != B.", 2),
        ('tag("a\\"").\n' + SUPERCLASSES + 'tag(X), X < "a#".', 2),
    ],
)
def test_constants_comments_and_strings(text, size, engine):
    source = datamod.load(PROGRAMS / "abc.ofn")
    assert [len(extract(source, "A", text, engine=engine)) for _ in range(2)] == [size] * 2


def test_a_file_that_is_included_twice_counts_once(tmp_path):
    files = {"level": "#const level = 2.", "one": '#include "level.lp".', "other": '#include "./level.lp".'}
    files["main"] = f'#include "one.lp". #include "other.lp". #include "main.lp". {SUPERCLASSES} level = 2.'
    for name, text in files.items():
        (tmp_path / f"{name}.lp").write_text(text)
    assert len(extract(datamod.load(PROGRAMS / "abc.ofn"), "A", tmp_path / "main.lp")) == 2


@pytest.mark.parametrize("text", ["#const n = 1.\n#const n = 2.", "\n#const m = n. #const n = m."])
def test_a_faulty_constant_is_named_with_its_place(text):
    with pytest.raises(datamod.NotionError, match=r"<setting>:2\b.*constant.*Define each constant once"):
        extract(sample("clinic"), "Heart", text + "\ngoal(A) :- seed(A).")


def test_comments_end_where_clingo_ends_them():
    checked = 0
    for seed in range(1500):
        random = Random(seed)
        pieces = ["%*", "*%", "*%", "%", "\n", "\n", " ", 'q("%*").', 'q("\\"%").', "#!", "p1.", "p2.", "p3."]
        text, statements = "".join(random.choices(pieces, k=9)) + "\n", []
        try:
            ast.parse_string(text, statements.append, logger=lambda *_: None)
        except RuntimeError:
            continue
        code = text
        for start, end in inert_spans(text):
            code = code[:start] + " " * (end - start) + code[end:]
        rules = [str(one) for one in statements if one.ast_type == ast.ASTType.Rule]
        assert re.findall(r"p\d\.", code) == [rule for rule in rules if rule[0] == "p"], text
        checked += 1
    assert checked > 300


@pytest.mark.parametrize(
    ("condition", "named"), [("X = f(A)", "f(A)"), ("X > 0, X < 2", "X"), ("1 < 2 < 3", "1 < 2 < 3")]
)
def test_what_is_beyond_datalog_goes_to_clingo_and_pydatalog_names_it(condition, named):
    source, text = datamod.load(PROGRAMS / "abc.ofn"), f"{SUPERCLASSES}{condition}."
    modules = [extract(source, "A", text) for _ in range(2)]
    assert [(len(module), "relations" in module.evaluated_by) for module in modules] == [(2, False)] * 2
    with pytest.raises(datamod.NotionError, match=f":2: pyDatalog cannot run .* `{re.escape(named)}`"):
        extract(source, "A", text, engine="pydatalog")


def test_a_module_of_something_else_is_refused_on_every_call():
    source = sample("clinic")
    for _ in range(2):
        with pytest.raises(datamod.NotionError, match="no axiom"):
            extract(source, "Heart", "module(A) :- seed(A).")


def test_a_ground_program_with_windows_line_ends_gives_the_same_module(monkeypatch):
    def opened(path, **options):
        with open(path, "rb") as stream:
            return io.TextIOWrapper(io.BytesIO(stream.read().replace(b"\n", b"\r\n")), **options)

    monkeypatch.setattr(grounding, "open", opened, raising=False)
    source = datamod.load(PROGRAMS / "abc.ofn")
    modules = [extract(source, "A", "bot") for _ in range(2)]
    assert [(len(module), module.evaluated_by) for module in modules] == [(3, ("clingo",)), (3, ("propagation",))]


@pytest.mark.parametrize(
    "text", ["1 1 1 2 0 0\n0\n", "1 0 2 1 2 0 0\n0\n", "9 0 1\n0\n", "1 0 1 2 0 0\r\n0\n", "5 1 2\n"]
)
def test_output_that_is_not_understood_raises(text):
    with pytest.raises(datamod.NotionError, match="does not understand"):
        grounding._parse("asp 1 0 0 incremental\n" + text, ["module/1"])


@pytest.mark.parametrize(
    ("notion", "first", "later"),
    [
        ("star", ("clingo",), ("propagation",)),
        ("implication", ("clingo",), ("propagation", "bitsets")),
        ("el-classification", ("clingo",), ("relations",)),
        ("min-classification", ("clingo", "relations"), ("relations",)),
    ],
)
def test_a_module_says_what_evaluated_it(notion, first, later):
    source = ontology("Sub(A B)", "Sub(B Some(r C))")
    assert [extract(source, "A B", notion).evaluated_by for _ in range(2)] == [first, later]
    for engine in ENGINES * 2:
        assert extract(source, "A B", notion, engine=engine, engine_only=True).evaluated_by == (engine,)


@pytest.mark.parametrize(("only", "expected"), [(False, ["propagation"]), (True, ["clingo"])])
def test_a_comparison_says_what_ran(only, expected):
    comparison = datamod.compare(sample("clinic"), "bot", [["Heart"], ["Drug"]], engine_only=only)
    (record,) = comparison.provenance["notions"]
    assert (record["engine"], record["engine_only"], record["evaluated_by"]) == ("clingo", only, expected)
