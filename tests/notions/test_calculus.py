"""shared/el.lp and its notions, judged by a canonical model, ELK and HermiT. DATAMOD_ONTOLOGIES asks for more."""

import os
import re
from itertools import product
from random import Random

import pytest

import datamod
from datamod._notions.goals import as_axiom
from datamod._notions.loading import notion_for
from datamod._owl.model import entity, literal, make
from tests.el_oracle import NOTHING, THING, entails, justifications
from tests.generators import Generator, cases, rich_el_axioms
from tests.judge import Judge
from tests.peer import CORPUS, EXPECTED, ROOT, needs_corpus, needs_peer, peer, table, unpacked
from tests.shorthand import extract, ontology

KINDS = ["implication", "classification", "relations"]
MARK = entity("Class", "urn:test:X")
FIRST, _, COUNT = os.environ.get("DATAMOD_ONTOLOGIES", "100").rpartition("+")
SEEDS = range(int(FIRST or 0), int(FIRST or 0) + int(COUNT))


def names(source, kind):
    return sorted(name for name in source.signature if name.kind == kind)


def questions(source, seeds, kind):
    """What the guarantee is about, as pairs of sides."""
    classes, roles = ([name for name in names(source, sort) if name in seeds] for sort in ("Class", "ObjectProperty"))
    above = [names(source, "Class"), names(source, "ObjectProperty")] if kind == "classification" else [classes, roles]
    related = [make("ObjectSomeValuesFrom", *pair) for pair in product(roles, classes) if kind == "relations"]
    return [(THING, NOTHING), *product(classes, [*above[0], *related, NOTHING]), *product(roles, [*above[1], NOTHING])]


def el_cases(seeds, least=4, most=9):
    for seed in seeds:
        source = ontology(*rich_el_axioms(seed, least, most))
        yield seed, source, Generator(seed).signature(source, ["A"]) | Generator(seed + 1).signature(source)


def derived(source, seeds, kind):
    """The goals of an el- notion, as axioms."""
    request = extract(source, seeds, f"el-{kind}")._request
    return set(map(as_axiom, notion_for(f"el-{kind}").goals(request.job(), frozenset(range(len(source))))))


@pytest.mark.parametrize("kind", KINDS)
def test_a_minimal_module_keeps_everything_and_can_spare_nothing(kind):
    sizes = 0
    for seed, source, seeds in el_cases(SEEDS):
        module = extract(source, seeds, f"min-{kind}")
        wanted = [pair for pair in questions(source, seeds, kind) if entails(source, *pair)]
        assert module.guarantees == (kind,)
        assert all(entails(module, *pair) for pair in wanted), seed
        assert not any(all(entails(module - {one}, *pair) for pair in wanted) for one in module), seed
        sizes += len(module)
    assert sizes > len(SEEDS) / 2


@pytest.mark.parametrize("kind", KINDS)
def test_an_el_module_holds_every_justification(kind):
    several = 0
    for seed, source, seeds in el_cases(SEEDS[: len(SEEDS) // 2], 6, 7):
        module = extract(source, seeds, f"el-{kind}")
        for pair in questions(source, seeds, kind):
            found = justifications(source, *pair)
            assert all(axioms <= module for axioms in found), seed
            several += len(found) > 1
    assert several > 2


# Each entails A ⊑ B, or r ⊑ t, and needs all its axioms for that.
DERIVATIONS = [
    "Sub(A And(C D)); Sub(And(C D) B)",
    "Sub(A Some(r And(C D))); Sub(Some(r And(D C)) E); Sub(Or(E F) B)",
    "Sub(Top B); Sub(A A)",
    "Sub(A Some(r C)); Sub(C Bottom); Sub(B B)",
    "Sub(A Some(r C)); SubRole(r s); ObjectPropertyDomain(s B)",
    "Sub(A Some(r Some(s Some(r C)))); SubRole(Chain(r s r) t); Sub(Some(t C) B)",
    "Sub(A Some(r C)); SubRole(r s); ObjectPropertyRange(s D); Sub(Some(r And(C D)) B)",
    "ReflexiveObjectProperty(r); Sub(Some(r A) B)",
    "ReflexiveObjectProperty(r); ObjectPropertyRange(r B); Sub(A A)",
    "Sub(A Self(r)); SubRole(r s); Sub(Self(s) B)",
    "Rel(r a b); ObjectPropertyRange(r C); Rel(s c b); Sub(Some(s C) Bottom); Sub(A A); Sub(B B)",
    "Sub(Top Some(r Bottom)); Sub(A A); Sub(B B)",
    "Sub(A Value(r a)); SameIndividual(a b); Is(C b); Sub(Some(r C) B)",
    "Sub(A Value(r a)); Sub(Some(r One(a b)) B)",
    'Sub(A DValue(p "1"^^xsd:integer)); SubDataPropertyOf(p q); Sub(DValue(q "1"^^xsd:integer) B)',
    "DisjointUnion(B C D); Sub(A C)",
    "DisjointUnion(E C D); Sub(A And(C D)); Sub(B B)",
    "Sub(A Or(C D)); Sub(Or(C D) B)",
    "Sub(A Not(C)); Sub(Not(C) B)",
    "Sub(A And(Exactly(2 r C) Only(s D))); Sub(Or(Min(1 r C) Max(1 s)) B)",
    "Sub(And(A Not(B)) Bottom)",
    "Sub(C Only(Inv(r) B)); Sub(A Some(r C))",
    "Sub(Top Only(r C)); Sub(A Some(r Top)); Sub(A Max(0 r C)); Sub(B B)",
    "SubRole(r s); SubRole(Inv(s) Inv(t))",
    "ReflexiveObjectProperty(u); SubRole(u v); SubRole(Chain(v u) w); SubRole(Chain(w r) s); SubRole(Chain(s w) t)",
    "ObjectPropertyRange(r Bottom); SubRole(t t)",
    "ReflexiveObjectProperty(s); Sub(Some(s Some(r Top)) Bottom); SubRole(t t)",
]


def is_derived(text, notion):
    source = ontology(*text.split("; "))
    terms = "A B" if re.search(r"\bB\b", text) else "r t"
    needed = {stated for stated in source if not (stated.kind.startswith("Sub") and stated.sub == stated.super)}
    return extract(source, terms, notion) == needed


@pytest.mark.parametrize("text", DERIVATIONS)
def test_a_derivation(text):
    assert is_derived(text, "min-implication")


@pytest.mark.slow
def test_a_broken_rule_is_caught(tmp_path):
    """Without any one rule that derives a fact of a proof, one of the derivations above is lost."""
    calculus = (ROOT / "encodings/shared/el.lp").read_text(encoding="utf-8")
    rules = re.findall(
        r"(?m)^(?:has|implies|told|link|propagates|continues|edge|loop|below|reflexive|ranges)\(.*", calculus
    )
    (tmp_path / "goals.lp").write_text((ROOT / "encodings/el-implication.lp").read_text(encoding="utf-8"), "utf-8")
    (tmp_path / "shared").mkdir()
    for rule in rules:
        never = rule.replace(" :- ", " :- 1 = 2, ")
        (tmp_path / "shared/el.lp").write_text(calculus.replace(rule, never), encoding="utf-8")
        assert not all(is_derived(text, tmp_path / "goals.lp") for text in DERIVATIONS), rule
    assert len(rules) > 25


def test_the_note_counts_the_axioms_outside_that_can_matter():
    source = ontology("Sub(A Or(B C))", "Sub(B Min(2 r))", "Sub(E Or(B C))", "Sub(F G)")
    with pytest.warns(datamod.DatamodWarning, match="may lose what follows from 2 axioms beyond EL"):
        assert source.extract("A", "min-classification").guarantees == ("el-classification",)
    assert extract(source, "F", "min-classification").guarantees == ("classification",)
    unusual = ontology(
        "Sub(A Some(r Some(s Top)))", "SubRole(Chain(r s) t)", "ObjectPropertyRange(t C)", "Sub(Some(t C) B)"
    )
    assert extract(unusual, "A B", "min-implication").guarantees == ("el-implication",)


def test_terms_that_no_axiom_uses_keep_what_holds_of_everything():
    source = ontology("Sub(Top B)", "Declaration(Class(A))", "Sub(C D)")
    for terms, size in [("A B", 1), ("B owl:Thing", 1), ("B unknown", 1), ("B", 0), ("A C", 0)] * 2:
        assert len(extract(source, terms, "min-implication")) == size


def elk_losers(folder, judge, kinds):
    jobs = [f"{line}\t{kind}" for (_, line), kind in zip(judge.jobs, kinds, strict=True)]
    (folder / "elk.tsv").write_text("\n".join(jobs))
    output = peer("elk-preserves", folder / "elk.tsv", check=False)
    assert f" of {len(jobs)} modules lose" in output, output[-2000:]
    return {judge.jobs[int(n)][0]: what for n, what in re.findall(r"module(\d+)\.ofn ((?:loses|can do) .*)", output)}


def counterexamples(goal):
    """The class of what would violate an inclusion. For R ⊑ S that is ∃R.X ⊓ ¬∃S.X, with a fresh X."""
    sub, sup = goal.sub, goal.super
    if goal.kind != "SubClassOf":
        kind, mark = ("DataHasValue", literal("z")) if "Data" in goal.kind else ("ObjectSomeValuesFrom", MARK)
        sub, sup = make(kind, sub, mark), make(kind, sup, mark)
    return make("ObjectIntersectionOf", [sub, make("ObjectComplementOf", sup)])


def for_elk(texts):
    """ELK does not use negative assertions."""
    return ontology(*(text for text in texts if not text.startswith("Negative")))


@needs_peer
def test_hermit_and_elk_find_no_loss_in_el(tmp_path):
    (tmp_path / "elk").mkdir()
    hermit, elk, kinds = Judge(tmp_path), Judge(tmp_path / "elk"), []
    for seed, source, seeds in el_cases(SEEDS):
        kinds.append(kind := KINDS[seed % 3])
        hermit.ask(seed, source, seeds, extract(source, seeds, f"min-{kind}"), kind == "classification")
        source = for_elk(rich_el_axioms(seed, 4, 9))
        elk.ask(seed, source, seeds & source.signature, extract(source, seeds, f"min-{kind}"), roles=True)
    assert hermit.losers() == {}
    assert elk_losers(tmp_path, elk, kinds) == {}


@needs_peer
def test_hermit_confirms_every_goal_outside_el(tmp_path):
    judge = Judge(tmp_path)
    for seed, (source, _) in zip(SEEDS, cases(SEEDS), strict=True):
        seeds = [name for name in source.signature if name.kind in ("Class", "ObjectProperty", "DataProperty")]
        if goals := derived(source, seeds, "relations"):
            classes = enumerate(map(counterexamples, sorted(goals)))
            probes = {entity("Class", f"urn:test:P{number}"): class_ for number, class_ in classes}
            defined = [*source, *(make("SubClassOf", *pair) for pair in probes.items())]
            judge.ask((seed, "goals"), [make("SubClassOf", probe, NOTHING) for probe in probes], probes, defined)
            # The peer says no more of an inconsistent ontology than that.
            judge.ask((seed, "consistent"), [make("SubClassOf", THING, NOTHING)], [], source)
    losers = judge.losers()
    assert [seed for seed, what in losers if what == "goals" and (seed, "consistent") in losers] == []
    assert sum(what == "consistent" for _, what in losers) > len(SEEDS) / 3


BEYOND_EL = [
    *("Sub($name Or(B C))", "Sub(Or(B C) $name)", "Sub(Not(C) $name)", "Sub($name Not(C))", "DisjointUnion(A B C)"),
    *("Sub($name Value($role $who))", "Sub(Value($role $who) $name)", "Sub($name One($who))", "Sub(One(a b) $name)"),
    *("Sub($name Self($role))", "Sub(Self($role) $name)", 'Sub($name DValue(p "x"))', 'Sub(DValue(p "x") $name)'),
    *("SubRole(Chain($role $role) $role)", "SubRole($role U)", "Sub(Some(U $name) $name)", "Sub($name Some(U B))"),
]


@pytest.mark.slow
@needs_peer
def test_it_derives_all_that_elk_does(tmp_path):
    judge = Judge(tmp_path)
    options = {"name": "ABC", "role": "rrst", "who": "aab"}
    for seed in SEEDS:
        random = Random(seed)
        text = re.sub(r"\$(\w+)", lambda m, r=random: r.choice(options[m[1]]), "; ".join(random.sample(BEYOND_EL, 5)))
        source = for_elk([*text.split("; "), *rich_el_axioms(seed, 1, 4)])
        goals = derived(source, classes := names(source, "Class"), "classification")
        # Where the calculus finds more classes empty than ELK, the peer would take their superclasses for lost.
        if make("SubClassOf", THING, NOTHING) not in goals:
            empty = {goal.sub for goal in goals if goal.super == NOTHING}
            judge.ask(seed, source, set(classes) - empty, sorted(goals))
    assert len(judge.jobs) > len(SEEDS) / 2
    assert elk_losers(tmp_path, judge, ["classification"] * len(judge.jobs)) == {}


@pytest.mark.slow
@needs_corpus
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
@pytest.mark.parametrize("name", ["cl-eye.owl", "fly.obo", "go.obo"])
def test_minimal_modules_are_as_small_as_expected(name):
    source, stem = datamod.load(CORPUS / f"{name}.gz"), name.split(".")[0]
    lines = (EXPECTED / f"{stem}.terms").read_text().splitlines()
    total = sum(len(source.extract(line.split(), "min-classification")) for line in lines)
    assert total <= 1.15 * sum(int(row["min-classification"]) for row in table(f"{stem}.proofs.tsv"))


@pytest.mark.slow
@needs_corpus
@needs_peer
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
@pytest.mark.parametrize("name", ["cl-eye.owl", "fly.obo", "go.obo", "galen.nt", "ro.owl", "pizza.owl"])
def test_elk_finds_no_loss_and_no_spare_axiom_in_the_corpus(tmp_path, name):
    path = unpacked(name, tmp_path)
    source, judge, kinds = datamod.load(path), Judge(tmp_path), []
    # ELK judges only classes, and makes nothing of an axiom of which it cannot use all.
    partial = {
        stated
        for stated in source
        if re.search("Cardinality|AllValues", str(stated)) and stated.kind == "EquivalentClasses"
    }
    classes = [name for name in names(source, "Class") if not any(name in stated.operands for stated in partial)]
    for seed, kind in enumerate(KINDS):
        sample = Random(seed).sample(classes, 4)
        # Names from their minimal module, so that there is something between the seeds.
        near = names(source.extract(sample, "min-classification"), "Class")
        seeds = {*sample, *Random(seed).sample(sorted(set(near) & set(classes)), 4)}
        seeds |= set(names(source.extract(sample, "el-classification"), "ObjectProperty")[:1] * (kind == "relations"))
        judge.ask(kind, path, seeds, module := source.extract(seeds, f"min-{kind}"), roles=True)
        kinds.append(f"{kind}\tminimal")
        assert module
    assert elk_losers(tmp_path, judge, kinds) == {}
