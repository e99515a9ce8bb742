import re

import clingo
import pytest

import datamod
from datamod._notions import choice
from tests.constructs import CONSTRUCTS
from tests.generators import cases, el_axioms
from tests.peer import CORPUS, EXPECTED, needs_corpus
from tests.shorthand import SETTINGS, axiom, extract, from_axioms, ontology, sample

NOTIONS = [info.name for info in datamod.notions()]


def test_a_derivation_runs_from_the_seed_through_the_axiom_to_the_relevant_fact():
    module = ontology("Sub(A C)", "Sub(C B)", "Sub(A D)", "Sub(D E)", "Sub(E C)").extract(["A", "B"], "implication")
    assert module.why("D ⊑ E").splitlines() == [
        "D ⊑ E is in the implication module:",
        "  1. A(x[A]), from the seeds",
        "  2. D(x[A]), from 1 by A ⊑ D",
        "  3. E(x[A]), from 2 by D ⊑ E",
        "  4. C(x[A]), from 3 by E ⊑ C",
        "  5. B(x[A]), from 4 by C ⊑ B, a relevant fact",
    ]


def check(source, module):
    for stated in module:
        why = module.why(stated)
        assert "no rule derives it" not in why
        assert source.describe(stated) in why.partition("\n")[2]
        assert stated in why.axioms
        for number, cited in re.findall(r"(\d+)\. .*, from ([\d, ]+)", why):
            assert all(int(step) < int(number) for step in re.findall(r"\d+", cited))


@pytest.mark.parametrize("notion", NOTIONS)
def test_every_axiom_of_every_module_has_one(notion):
    for source, seeds in cases(range(12)):
        check(source, extract(source, seeds, notion))


def test_every_construct_has_one():
    for axioms in CONSTRUCTS.values():
        source = ontology(*axioms)
        check(source, extract(source, "A B", "implication"))


def test_a_users_predicates_are_shown_as_they_are():
    text = "up(A) :- seed(A).\nup(B) :- module(Ax), subclass(Ax, _, B).\nmodule(Ax) :- up(A), subclass(Ax, A, _)."
    assert "3. up(B), from 2\n  4. module(B ⊑ C), from 3" in ontology("Sub(A B)", "Sub(B C)").extract(["A"], text).why(
        "B ⊑ C"
    )


@pytest.mark.parametrize(
    "text",
    [
        "'layer of' ⊑ 'part of'",
        "layer of ⊑ part of",
        "layerOf SubPropertyOf partOf",
        "SubObjectPropertyOf(:layerOf :partOf)",
        "SubObjectPropertyOf(<http://example.org/clinic#layerOf> <http://example.org/clinic#partOf>)",
        "partOf layerOf",
    ],
)
def test_ways_to_name_an_axiom(text):
    assert sample("clinic").extract(["Myocarditis"], "bot").why(text).startswith("'layer of' ⊑ 'part of' is in")


@pytest.mark.parametrize(
    ("wanted", "message"),
    [
        ("C ⊑ D", "is not in the bot module"),
        (axiom("Sub(C D)"), "is not in"),
        ("Z", "no axiom like"),
        ("A", "fits 2 axioms"),
    ],
)
def test_what_cannot_be_explained(wanted, message):
    with pytest.raises(datamod.DatamodError, match=message):
        ontology("Sub(A B)", "Sub(A E)", "Sub(C D)").extract(["A"], "bot").why(wanted)


@pytest.mark.slow
@pytest.mark.parametrize("ground", [False, True])
@pytest.mark.parametrize("notion", NOTIONS)
def test_plain_clingo_runs_the_program_to_the_module(notion, ground):
    examples = [(sample("clinic"), "Myocarditis HeartDisease"), *cases(range(12 if notion in SETTINGS else 6))]
    for source, seeds in examples:
        module = extract(source, seeds, notion)
        text = datamod.program(module, ground=ground)
        control = clingo.Control(["0", "--warn=none"])
        control.add(text)
        control.ground()
        with control.solve(yield_=True) as models:
            (shown,) = [{symbol.arguments[0].number for symbol in model.symbols(shown=True)} for model in models]
        assert {list(source)[number] for number in shown} == module
        assert all(f"\n% {number}: {source.describe(list(source)[number])}\n" in text for number in shown)
        assert not ground or not re.search(r"[(,][A-Z]", re.sub("%.*", "", text))


def test_a_label_cannot_break_out_of_a_comment():
    source = ontology("Sub(A B)", 'AnnotationAssertion(rdfs:label A "x\nmodule(99). %* *%")')
    assert "\nmodule(99)" not in datamod.program(source.extract(["A"], "bot"))


@pytest.mark.parametrize("notion", ["model", "query", "implication", "classification"])
def test_a_proof_that_is_searched_for_in_the_model_brings_its_axiom_in(notion, monkeypatch):
    monkeypatch.setattr(choice, "DENSE_SIZES", range(2**15))
    monkeypatch.setattr("datamod._hypergraph.derivations.derivations", lambda *_: pytest.fail("grounded"))
    explained = 0
    for seed in range(8):
        source = ontology(*el_axioms(seed, 6, 9), "TransitiveObjectProperty(t)", "InverseObjectProperties(r s)")
        module = extract(source, "A B r t", notion, within="none")
        for stated in module:
            why = module.why(stated)
            assert why.axioms <= module.axioms and why.endswith("a relevant fact"), seed
            assert stated in extract(from_axioms(why.axioms), "A B r t", notion, within="none"), seed
            explained += 1
    assert explained > 10


@pytest.mark.slow
@needs_corpus
@pytest.mark.parametrize("notion", SETTINGS)
def test_every_setting_is_explained_on_an_obo_ontology(notion):
    terms = (EXPECTED / "cl-eye.terms").read_text().splitlines()[0].split()
    module = extract(datamod.load(CORPUS / "cl-eye.owl.gz"), terms, notion)
    for stated in list(module)[::500]:
        assert stated in module.why(stated).axioms <= module.axioms
