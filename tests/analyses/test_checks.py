"""verify, safe and the tautology test."""

import pytest

import datamod
from datamod._searches.tautologies import Answer, decide
from tests.el_oracle import entails
from tests.generators import Generator, cases, rich_el_axioms
from tests.judge import Judge
from tests.peer import needs_peer, peer
from tests.shorthand import axiom, document, extract, ontology, positions, sample


def test_verify_proves_refutes_and_admits_ignorance():
    source = sample("cystic-fibrosis")
    m1, m2, m3, m4, _ = source
    terms = ["Cystic_Fibrosis", "Genetic_Disorder"]
    assert datamod.verify(source, [m1, m2, m3, m4], terms).notion == "star"
    lost = datamod.verify(source, [m1, m4], terms, "implication")
    assert source.describe(lost.loss.consequence) == "Cystic_Fibrosis ⊑ Genetic_Disorder"
    assert datamod.verify(source, [m1, m2, m4], terms, "implication").notion == "el-implication"
    assert datamod.verify(source, [m1, m2, m3], terms, "model", time_limit=None).status == "refuted"
    by_cases = ontology("Sub(A Or(B C))", "Sub(B D)", "Sub(C D)", "Sub(A And(D Only(r Top)))")
    assert datamod.verify(by_cases, list(by_cases)[:3], ["A", "D"], "implication").status == "unknown"


@pytest.mark.slow
def test_verify_names_the_weaker_notion_that_proves_it():
    source = sample("datalog-modules")
    module = source.extract(["A", "D", "R"], "query")
    assert datamod.verify(source, module, ["A", "D", "R"], "query").notion == "query"
    assert datamod.verify(source, module, ["A", "D", "R"], "model").loss.domain == 1


@pytest.mark.slow
def test_verify_does_not_lean_on_a_large_domain_where_there_may_be_none():
    source = ontology("Sub(Top One(a))", "Sub(A Min(2 r))")
    verdict = datamod.verify(source, list(source)[:1], ["A"], "implication")
    assert verdict.loss.consequence == axiom("Sub(A Bottom)")
    assert not datamod.justify(source, "A").complete


def test_verify_refutes_a_module_that_says_too_much():
    verdict = datamod.verify(ontology("Sub(A B)"), ontology("Eq(A B)"), ["A", "B"], "implication")
    assert (verdict.added, verdict.loss.consequence) == (True, axiom("Sub(B A)"))


def test_verify_sees_through_relabelled_blank_nodes():
    source = ontology("Is(A _:x)", "Rel(r _:x _:y)")
    assert datamod.verify(source, ontology("Is(A _:k)", "Rel(r _:k _:j)"), ["A"]).status == "proved"
    assert datamod.verify(source, ontology("Is(A _:j)", "Rel(r _:k _:j)"), ["A", "r"]).status != "proved"


@needs_peer
def test_verify_refutes_robots_module_without_same_individual(tmp_path):
    source = ontology("SameIndividual(a b)", "Sub(A Value(r a))", "Sub(Value(r b) B)")
    (tmp_path / "in.ofn").write_text(document(source).replace("Ontology(", "Ontology(<urn:in>"))
    terms = [name.iri for name in source.signature if name.kind == "Class"]
    flags = [word for term in terms for word in ("-t", term)]
    peer(
        "robot", "extract", "-m", "STAR", "-i", tmp_path / "in.ofn", *flags, "-n", "exclude", "-o", tmp_path / "out.owl"
    )
    assert datamod.verify(source, datamod.load(tmp_path / "out.owl"), terms, "implication").loss.consequence == axiom(
        "Sub(A B)"
    )


@pytest.mark.slow
@needs_peer
def test_hermit_confirms_every_refutation(tmp_path):
    judge = Judge(tmp_path)
    for seed, (source, seeds) in enumerate(cases(range(1, 160, 2))):
        part, classes = list(source)[:-1], {name for name in seeds if name.kind == "Class"}
        if datamod.verify(source, part, classes, "implication", time_limit=None, force=True).status == "refuted":
            judge.ask(seed, source, classes, part)
    assert len(judge.jobs) > 25
    assert len(judge.losers()) == len(judge.jobs)


def test_safe_lists_what_is_not_local():
    medical = sample("cystic-fibrosis")
    assert datamod.safe(medical, ["Fibrosis", "has_Origin"])
    assert positions(medical, datamod.safe(medical, ["DEFBI_Gene"]).nonlocal_axioms) == {5}
    assert positions(medical, datamod.safe(medical, ["Genetic_Disorder"], "top").nonlocal_axioms) == {4}
    tautology = ontology("Sub(A Or(A B))")
    assert datamod.safe(tautology, ["A", "B"]) and not datamod.safe(tautology, ["A", "B"], "bot")


def test_an_incomplete_search_counts_as_non_local_and_says_so():
    source = ontology("Sub(DSome(p xsd:int) DSome(p xsd:integer))", "Sub(A DSome(p xsd:int))")
    with pytest.warns(datamod.DatamodWarning, match="1 axiom counted as non-local"):
        assert len(source.extract(["A"], "semantic-bot")) == 2


@pytest.mark.slow
@needs_peer
def test_hermit_agrees_with_the_tautology_test(tmp_path):
    """C ⊑ D is a tautology just when X ≡ C ⊓ ¬D makes X unsatisfiable, which the empty module then loses."""
    judge, answers = Judge(tmp_path), {}
    for seed in range(500):
        generator = Generator(seed, classes=["A", "B"])
        left, right = generator.cls(2), generator.cls(2)
        left = generator.pick(left, f"And({left} Not(Not({generator.cls(2)})))", f"And({left} Not(Not({right})))")
        answers[seed] = decide(axiom(f"Sub({left} {right})"))
        probe = ontology(f"Sub(X {left})", f"Sub(X Not({right}))")
        judge.ask(seed, probe, {axiom("Sub(X Top)")[1]}, [])
    tautologies = set(judge.losers())
    decided = {seed: answer is Answer.TAUTOLOGY for seed, answer in answers.items() if answer is not Answer.UNDECIDED}
    assert decided == {seed: seed in tautologies for seed in decided}
    assert len(decided) > 400 and sum(decided.values()) > 100


@pytest.mark.slow
@pytest.mark.parametrize("guarantee", ["implication", "classification", "relations"])
def test_verify_decides_the_guarantees_on_el(guarantee):
    refuted = 0
    for seed in range(12):
        source = ontology(*rich_el_axioms(seed, 6, 9))
        terms = [name for name in source.signature if name.kind != "NamedIndividual"]
        module = extract(source, terms, f"min-{guarantee}")
        for asked in (guarantee, f"el-{guarantee}"):
            assert datamod.verify(source, module, terms, asked, time_limit=None).status == "proved"
            for dropped in list(module)[:1]:
                lost = datamod.verify(source, module - {dropped}, terms, asked, time_limit=None).loss.consequence
                assert entails(source, lost.sub, lost.super) and not entails(module - {dropped}, lost.sub, lost.super)
                refuted += 1
    assert refuted > 12


def test_verify_refutes_a_loss_beyond_the_depth_of_any_chase():
    steps = [f"Sub(A{i} Some(r A{i + 1}))" for i in range(50)] + [f"Sub(Some(r B{i + 1}) B{i})" for i in range(50)]
    source = ontology(*steps, "Sub(A50 B50)")
    for guarantee in ("model", "fact", "classification"):
        assert datamod.verify(source, list(source)[:-1], ["A0", "B0"], guarantee).loss.consequence == axiom(
            "Sub(A0 B0)"
        )


def test_verify_proves_only_the_el_guarantee_of_a_minimal_module_outside_el():
    source = ontology("Sub(A Or(B C))", "Sub(B D)", "Sub(C D)", "Sub(A E)")
    module = extract(source, "A", "min-classification")
    assert datamod.verify(source, module, ["A"], "el-classification").status == "proved"
    assert datamod.verify(source, module, ["A"], "classification").loss.consequence == axiom("Sub(A D)")
