"""`justify` and `verify` with the reasoner."""

import json
from itertools import combinations

import pytest

import datamod
from datamod._cli import main
from tests.generators import Generator
from tests.peer import CORPUS, needs_corpus, needs_reasoner
from tests.reasoner.support import CASES, PIGEONS, entails, never_asked
from tests.shorthand import axiom, functional, ontology

pytestmark = needs_reasoner


@pytest.mark.parametrize("seed", range(25))
def test_the_justifications_are_the_minimal_subsets_that_entail(seed):
    generator = Generator(seed, features=("counting", "nominals"), classes=["A", "B", "C", "D"])
    source, goal = ontology(*CASES, *generator.axioms(3, 4)), tuple(axiom("Sub(A B)")[1:])
    expected = []
    for size in range(len(source) + 1):
        for part in map(frozenset, combinations(source, size)):
            if not any(known <= part for known in expected) and entails(part, [goal]):
                expected.append(part)
    found = datamod.justify(source, *goal, reasoner="hermit")
    assert sorted(map(sorted, found)) == sorted(map(sorted, expected))
    assert (found.complete, found.outside) == (True, frozenset())


def test_within_el_the_reasoner_is_not_asked(monkeypatch):
    never_asked(monkeypatch)
    source = ontology("Sub(A C)", "Sub(C B)", "Sub(A B)", "Sub(E Or(F G))")
    assert sorted(map(len, datamod.justify(source, "A", "B", reasoner="hermit"))) == [1, 2]
    assert list(datamod.justify(source, "E", "E", reasoner="hermit")) == [frozenset()]
    assert datamod.verify(source, [axiom("Sub(A B)")], ["A", "B"], "implication", reasoner="hermit").status == "proved"


def test_the_command(tmp_path, capsys):
    (path := tmp_path / "o.ofn").write_text(functional(*CASES, "Sub(A B)"))
    assert main(["justify", str(path), "A", "B", "--reasoner", "hermit", "--format", "json"]) == 0
    out, err = capsys.readouterr()
    assert (sorted(map(len, json.loads(out)["justifications"])), json.loads(out)["complete"], err) == ([1, 3], True, "")
    assert main(["justify", str(path), "C", "A", "--reasoner", "HermiT"]) == 0
    assert capsys.readouterr().out == "C ⊑ A is not entailed.\n"
    assert main(["justify", str(path), "A", "B", "--reasoner", "hermit", "--limit", "1"]) == 0
    assert "more justifications than the limit of 1" in capsys.readouterr().out
    assert main(["justify", "missing.ofn", "A", "B", "--reasoner", "elk"]) == 2
    assert "unknown reasoner 'elk'" in capsys.readouterr().err
    assert main(["justify", str(path), "A", "B", "--time-limit", "5"]) == 2
    assert "Add --reasoner hermit" in capsys.readouterr().err


def test_a_failed_search_does_not_pass_for_an_ended_one():
    found = datamod.justify(
        ontology(*CASES, "Sub(C DSome(p xsd:date))", "Sub(DMin(1 p) B)"), "A", "B", reasoner="hermit"
    )
    for _ in range(2):
        with pytest.raises(datamod.DatamodError, match=r"datatype date in C ⊑ ∃p\.date.* Without the reasoner"):
            list(found)


@needs_corpus
def test_why_a_margherita_is_vegetarian():
    pizza = datamod.load(CORPUS / "pizza.owl.gz")
    found = list(datamod.justify(pizza, "Margherita", "VegetarianPizza", reasoner="hermit"))
    assert len(found) == 5
    assert all("Margherita ⊑ ∀hasTopping.(MozzarellaTopping ⊔ TomatoTopping)" in map(pizza.describe, j) for j in found)


NOMINAL = ["Sub(Top One(a))", "ReflexiveObjectProperty(s)", "Sub(C Some(r C))"]
SUCCESSOR = ["Sub(A Some(r C))", "Sub(A Only(r B))"]


@pytest.mark.parametrize(
    ("axioms", "kept", "terms", "guarantee", "outcome"),
    [
        ([*CASES, "Sub(A B)"], CASES, "A B", "implication", None),
        (CASES, CASES[:2], "A B", "implication", "Sub(A B)"),
        (CASES, [], "A", "implication", None),
        (CASES, [], "A", "classification", "Sub(A B)"),
        (CASES, CASES[:2], "A B", "model", "Sub(A B)"),
        (CASES, ["Sub(A B)"], "A B", "classification", None),
        (NOMINAL, NOMINAL[1:], "r s", "implication", "SubRole(r s)"),
        (SUCCESSOR, [], "A r B", "implication", None),
        (SUCCESSOR, SUCCESSOR[:1], "A r B", "relations", "Sub(A Some(r B))"),
        (["Sub(Not(B) B)", "Sub(A C)"], [], "owl:Thing B", "implication", "Sub(Top B)"),
        (["SubRole(U t)", "SubRole(Inv(t) s)"], [], "owl:topObjectProperty s", "implication", "SubRole(U s)"),
        (["Sub(A Or(Some(r C) Min(2 r)))"], [], "owl:Thing A r", "relations", "Sub(A Some(r Top))"),
        (["Is(Min(2 r One(a)) b)", "Sub(A B)"], ["Sub(A B)"], "A", "implication", "Sub(Top Bottom)"),
    ],
)
def test_verify_decides(axioms, kept, terms, guarantee, outcome):
    verdict = datamod.verify(ontology(*axioms), ontology(*kept), terms.split(), guarantee, reasoner="hermit")
    assert verdict.status == ("refuted" if outcome else "proved")
    assert (verdict.loss and verdict.loss.consequence, verdict.added) == (outcome and axiom(outcome), False)


def test_verify_finds_what_a_module_adds():
    verdict = datamod.verify(ontology(*CASES[:2]), ontology(*CASES), ["A", "B"], "implication", reasoner="hermit")
    assert (verdict.status, verdict.added, verdict.loss.consequence) == ("refuted", True, axiom("Sub(A B)"))


def test_verify_says_when_the_reasoner_has_no_part():
    with pytest.warns(datamod.DatamodWarning, match="no part in checking the el-implication"):
        assert datamod.verify(ontology(*CASES), [], ["A", "B"], "el-implication", reasoner="hermit").status == "proved"


def test_running_out_of_time_is_an_error_that_names_the_stage():
    source = ontology(*PIGEONS)
    with pytest.raises(
        datamod.TimeLimitError, match=r"limit of 1 s while finding the subsumptions to keep.* el-implication is then"
    ):
        datamod.verify(source, [], ["A", "B"], "implication", reasoner="hermit", time_limit=1)
    with pytest.raises(datamod.TimeLimitError, match=r"limit of 1 s while .*Without the reasoner"):
        list(datamod.justify(source, "A", "B", reasoner="hermit", time_limit=1))
    assert len(list(datamod.justify(ontology(*CASES), "A", "B", reasoner="hermit"))) == 1
