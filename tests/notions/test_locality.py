import re

import pytest
from hypothesis import assume, given, settings, strategies as st

import datamod
from tests.generators import Generator, cases
from tests.peer import needs_peer, peer
from tests.semantics import projections
from tests.shorthand import ENGINES, axiom, document, extract, ontology, positions, sample


@pytest.mark.parametrize("engine", ENGINES)
def test_the_traces_of_tables_2_and_3(engine):
    medical = sample("cystic-fibrosis")
    assert positions(medical, extract(medical, "Cystic_Fibrosis Genetic_Disorder", "bot", engine=engine)) == {
        1,
        2,
        3,
        4,
    }


@pytest.mark.parametrize(("notion", "expected"), [("prompt-factor", {1, 2, 3, 4, 5}), ("segment", {1})])
@pytest.mark.parametrize("engine", ENGINES)
def test_the_baselines_of_section_3(notion, expected, engine):
    # The paper counts only A ≡ C and A ⊑ C as definitions of A, and Genetic_Disorder has neither.
    medical = sample("cystic-fibrosis")
    assert positions(medical, extract(medical, "Cystic_Fibrosis Genetic_Disorder", notion, engine=engine)) == expected


def test_prompt_factor_misses_what_locality_keeps():
    inconsistent = ontology("Eq(A Not(A))", "Sub(B C)")
    assert positions(inconsistent, extract(inconsistent, "B C", "prompt-factor")) == {2}
    assert len(extract(inconsistent, "B C", "bot")) == 2
    singleton = ontology("Sub(Top One(a))", "Sub(A B)")
    assert positions(singleton, extract(singleton, "A", "prompt-factor")) == {2}
    assert len(extract(singleton, "A", "bot")) == 2


def test_example_16_and_remark_24():
    medical = sample("cystic-fibrosis")
    assert 5 in positions(medical, extract(medical, "DEFBI_Gene", "bot"))
    assert len(extract(medical, "Fibrosis has_Origin", "bot")) == 0
    remark = ontology("Sub(A1 A2)", "Sub(B A1)", "Sub(B A2)")
    assert positions(remark, extract(remark, "A1 A2", "bot")) == {1}


@pytest.mark.parametrize(("text", "terms"), [("Sub(A Or(A B))", "A B"), ("Sub(Some(R Not(A)) Some(R Not(B)))", "R")])
def test_the_examples_after_proposition_30(text, terms):
    source = ontology(text)
    assert len(extract(source, terms, "bot")) == 1
    assert len(extract(source, terms, "semantic-bot")) == 0


RULE = "Rule(Body(ClassAtom(A ?x) ObjectPropertyAtom(r ?x ?y)) Head(ClassAtom(B ?y)))"


@pytest.mark.parametrize(
    ("text", "terms", "in_bot", "in_top"),
    [
        ("SameIndividual(a b)", "", True, True),
        ("DifferentIndividuals(a b)", "", True, True),
        ("HasKey(A (r) (p))", "A r", False, True),
        ("HasKey(A (r) (p))", "A r p", True, True),
        ("DatatypeDefinition(T xsd:integer)", "", False, False),
        ("DatatypeDefinition(T xsd:integer)", "T", True, True),
        ("DatatypeDefinition(T DataComplementOf(T))", "", True, True),
        (RULE, "A", False, False),
        (RULE, "A r", True, False),
        (RULE, "B", False, True),
        ("SubRole(U r)", "", True, False),
        ("SubRole(r U)", "r", False, False),
        ("SubRole(r Never)", "", False, True),
        ("Sub(A Some(Never B))", "", False, True),
        ("Sub(Some(U Top) A)", "", True, False),
        ("Sub(DSome(DU xsd:integer) A)", "", True, False),
        ("Sub(A DSome(p xsd:integer))", "", False, False),
        ("Sub(A DMin(3 p xsd:boolean))", "", False, True),
        ("Eq(A A)", "A", False, False),
    ],
)
def test_what_the_owl_api_gets_wrong(text, terms, in_bot, in_top):
    source = ontology(text)
    assert (bool(extract(source, terms, "bot")), bool(extract(source, terms, "top"))) == (in_bot, in_top)


BOUNDS = [
    "Sub(Top One(a))",
    "Sub(A Only(U One(a)))",
    "Sub(A Max(1 U))",
    "Sub(Some(U Not(One(a))) Not(A))",
    "Is(Only(U One(a)) a)",
    "Sub(Top Value(Inv(s) a)); FunctionalObjectProperty(s)",
    "SubRole(U t); Sub(A Only(t One(a)))",
    "SubRole(Chain(s Inv(U)) t); Sub(A Some(s Top)); Sub(A Only(t One(a)))",
    "Sub(Not(C) One(a)); Sub(C One(a))",
    "Rule(Body(ClassAtom(Some(U Not(One(a))) ?x)) Head(ClassAtom(Bottom ?x)))",
]


@pytest.mark.slow
@pytest.mark.parametrize("bound", BOUNDS)
@pytest.mark.parametrize("count", ["Sub(A Or(B Min(2 r)))", "Sub(And(A Max(1 Inv(r))) B)", "Sub(A Or(B Min(2 U)))"])
def test_no_count_is_local_where_the_domain_may_be_bounded(bound, count):
    source = ontology(*bound.split("; "), count)
    for notion in ("bot", "top", "star", "semantic-star", "implication", "b-hyperpath"):
        module = extract(source, "A B", notion)
        assert axiom(count) in module, notion
        assert module.guarantees != ("none",)


@pytest.mark.parametrize(
    "harmless",
    [
        "Is(Top a)",
        "Sub(B One(a))",
        "Sub(Top Or(A B))",
        "Sub(Top Or(A B)); Rel(s a b); Is(A a); DifferentIndividuals(a b)",
        "Sub(Top Or(A B)); Rule(Body(ClassAtom(A ?x)) Head(ClassAtom(B ?x)))",
        "Sub(A Only(U B))",
    ],
)
def test_a_count_stays_local_where_models_can_grow(harmless):
    module = extract(ontology(*harmless.split("; "), "Sub(A Min(2 r))"), "A B s", "star")
    assert axiom("Sub(A Min(2 r))") not in module
    assert not module.notes


@pytest.mark.slow
@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(0, 10**6))
def test_every_model_of_a_module_extends_to_the_ontology(seed):
    generator = Generator(seed, features=("counting", "nominals", "extremes"), classes=["A", "B", "C"])
    texts = [
        re.sub(r"\bF\b", "C", re.sub(r"\b[st]\b", "r", re.sub(r"\bc\b", "a", text))) for text in generator.axioms(2, 4)
    ]
    source = ontology(*texts)
    assume(source.signature)
    seeds = generator.signature(source)
    largest = 1 + max(map(int, re.findall(r"\((\d) ", " ".join(texts))), default=0)
    for domain in ([0], [0, 1]):
        expected = projections(source, source.signature, seeds, domain)
        notions = ["bot", "semantic-bot", "b-hyperpath", "chi-b"]
        if len(domain) >= largest:  # what ⊤-locality assumes
            notions += ["top", "star", "semantic-top", "semantic-star", "model"]
        modules = {extract(source, seeds, notion) for notion in notions} | {
            extract(source, seeds, "model", within="none")
        }
        for module in modules - {source.axioms}:
            assert projections(module, source.signature, seeds, domain) == expected, module.notion


@needs_peer
@pytest.mark.parametrize(
    ("notion", "features"),
    # Counts and nominals together can bound the domain, where the OWL API's ⊤-locality is unsound.
    [("bot", ("counting", "nominals", "data"))]
    + [(notion, (feature, "data")) for notion in ("top", "star") for feature in ("counting", "nominals")],
)
def test_generated_ontologies_have_the_owl_apis_modules(tmp_path, notion, features):
    # Each small ontology gets names of its own, so that one run of the peer judges them all.
    axioms, seeds = [], []
    for number, (source, signature) in enumerate(cases(range(300), features=features)):
        if re.search(r"Object(Max|Exact)Cardinality\(0 ", document(source)):
            continue  # the OWL API misses that ≤0 R.C is ⊥ when R and C are universal, and so keeps more
        axioms += [str(stated).replace("/t#", f"/t{number}#") for stated in source]
        seeds += [seed.iri.replace("/t#", f"/t{number}#") for seed in signature]
    (tmp_path / "all.ofn").write_text("Ontology(" + "\n".join(axioms) + ")")
    source = datamod.load(tmp_path / "all.ofn")
    (tmp_path / "all.ofn").write_text(document(source))
    (tmp_path / "terms").write_text("\n".join(seeds))
    (tmp_path / "ours.ofn").write_text(document(extract(source, seeds, notion)))
    theirs = set(peer("module", tmp_path / "all.ofn", notion, tmp_path / "terms").splitlines())
    ours = set(peer("axioms", tmp_path / "ours.ofn").splitlines())
    assert (sorted(ours - theirs), sorted(theirs - ours)) == ([], [])
