"""check-setting. With DATAMOD_THOROUGH=1, what is sampled here is done in full."""

import inspect
import os
from itertools import islice

import pytest

import datamod
from datamod._analyses import setting_check
from datamod._analyses.refutation import find_loss
from datamod._analyses.trial_kinds import fixed_trials
from datamod._analyses.trials import random_trials, trials
from datamod._cli import main
from datamod._compilers.inclusions import EXTREMES
from datamod._notions.guarantees import GUARANTEES
from datamod._notions.loading import notion_for
from datamod._notions.signature import Signature
from datamod._owl.model import THING
from tests.generators import cases
from tests.mutants import Batch, mutants
from tests.peer import CASES, needs_peer, peer
from tests.shorthand import SETTINGS, extract

THOROUGH = bool(os.environ.get("DATAMOD_THOROUGH"))
CLAIMING = [
    name for name in (info.name for info in datamod.notions()) if set(notion_for(name).guarantees) & set(GUARANTEES)
]
# Sound, though their modules can be smaller than the original's.
SOUND_MUTANTS = {
    # A role's number is as fresh a constant as own2's. All that goes is the question whether an object property holds
    # between the constants of a data property, which is no subsumption.
    ("classification", "start(R,X,R) :- seed_role(R), own(R,X), own2(R,Y)."),
    # Without a seed of a kind, neither guarantee asks about any name of that kind.
    ("chi-b", "relevant(A,star) :- class(A), seed_class(_)."),
    ("chi-b", "relevant(R,star,star) :- role(R), seed_role(_)."),
}
REFUTED = [("implication", "fact"), ("implication", "classification"), ("fact", "query"), ("query", "model")]
# Each is χ_i or χ_f with one mistake.
IMPLICATION = """
theta(V, V) :- existential(V).
start(A, X) :- seed_class(A), own(A, X).
relevant(B, X) :- start(A, X), seed_class(B), A != B.
"""
FACT = """
theta(V, V) :- existential(V).
start(A, star) :- seed_class(A).
start(R, star, star) :- seed_role(R).
relevant(A, X) :- start(A, X).
relevant(R, X, Y) :- start(R, X, Y).
"""


def fixed_for(guarantees):
    return sum(not trial.guarantees.isdisjoint(guarantees) for trial in fixed_trials())


def shown(found):
    describe = found.ontology.describe
    return sorted(map(describe, found.terms)), list(map(describe, found.ontology)), describe(found.loss.consequence)


@pytest.mark.slow
@pytest.mark.parametrize("notion", CLAIMING)
def test_built_in_notions_pass_for_their_own_guarantees(notion, monkeypatch):
    step = 1 if THOROUGH else 20
    first = CLAIMING.index(notion) % step
    monkeypatch.setattr(setting_check, "trials", lambda *given: islice(trials(*given), first, None, step))
    check = datamod.check_setting(notion, tries=200 // step)
    assert (check.counterexample, check.tried) == (None, 200 // step)


def test_the_default_number_of_tries_covers_the_fixed_trials():
    assert len(fixed_trials()) < inspect.signature(datamod.check_setting).parameters["tries"].default


@pytest.mark.slow
def test_every_fixed_trial_has_something_to_lose():
    weakest_first = ["implication", "classification", "relations", "weak-query", "fact", "query", "model"]
    for axioms, signatures, guarantees in fixed_trials():
        for guarantee in sorted(guarantees, key=weakest_first.index)[: None if THOROUGH else 1]:
            assert find_loss(axioms, [], signatures[0], guarantee, setting_check._DEPTH), (axioms, guarantee)


@pytest.mark.parametrize(
    ("file", "axiom"),
    [("imp-no-data-roles", "p ⊑ q"), ("model-no-equality", "o ≈ u"), ("imp-role-start-needs-two", "∃r.⊤ ⊑ ⊥")],
)
def test_small_mistakes_are_refuted_whatever_the_seed(file, axiom):
    one, other = (datamod.check_setting(CASES / "settings" / f"{file}.lp", seed=seed) for seed in (0, 1))
    assert shown(one.counterexample)[1:] == ([axiom], axiom)
    assert one.tried == other.tried <= fixed_for(one.guarantees)


@pytest.mark.parametrize("order", ["<", ">"])
@pytest.mark.parametrize("pair", ["A != B", "R != S"])
def test_both_orders_of_names_are_tried(pair, order):
    text = notion_for("implication").encoding.texts[0]
    assert not datamod.check_setting(text.replace(pair, pair.replace("!=", order)), tries=fixed_for(["implication"]))


def test_a_loss_that_needs_top_as_a_term_is_saved_with_it(tmp_path, monkeypatch):
    with_top = [trial._replace(signatures=(s,)) for trial in fixed_trials() for s in trial.signatures if s == {THING}]
    monkeypatch.setattr(setting_check, "trials", lambda *_: with_top)
    assert datamod.check_setting("classification")
    found = datamod.check_setting("implication", "classification").counterexample
    assert shown(found) == (["⊤"], ["⊤ ⊑ A"], "⊤ ⊑ A")
    found.save(tmp_path)
    terms = (tmp_path / "terms.txt").read_text().split()
    assert terms == ["http://www.w3.org/2002/07/owl#Thing"]
    assert len(extract(datamod.load(tmp_path / "ontology.ofn"), terms, "classification")) == 1


def test_taking_at_least_for_top_in_a_bounded_domain_is_refuted():
    notion = "%! guarantee: implication\nmodule(Ax) :- axiom(Ax), not counts(Ax).\n"
    notion += "counts(Ax) :- subclass(Ax, _, E), at_least(E, _, _, T), top(T), not subclass(_, E, _)."
    assert shown(datamod.check_setting(notion).counterexample) == (["A"], ["⊤ ⊑ {o}", "A ⊑ ≥2 r.⊤"], "A ⊑ ⊥")


@pytest.mark.slow
@pytest.mark.parametrize("setting", SETTINGS if THOROUGH else ["implication", "fact"])
def test_a_mutant_is_refuted_by_a_fixed_trial_or_keeps_all_that_the_original_keeps(setting):
    # Beside a few seeds, nearly all names: then most modules are not empty, and a mutant has something to lose.
    generated = [
        (source, Signature(names, names, has_others=number % 5 == 0))
        for number, (source, seeds) in enumerate(cases(range(150 if THOROUGH else 30)))
        for names in (frozenset(seeds), frozenset(sorted(source.signature - EXTREMES)[1:]))
    ]
    batch = Batch(setting, generated)
    original, refuted = batch.modules(setting), 0
    for (_, rule), text in list(mutants(setting).items())[:: 1 if THOROUGH else 23]:
        try:
            modules = batch.modules(text)
        except datamod.NotionError:
            continue
        if modules is not None and not modules >= original and (setting, rule) not in SOUND_MUTANTS:
            assert not datamod.check_setting(text, tries=fixed_for(notion_for(setting).guarantees)), rule
            refuted += 1
    assert refuted >= 2


def test_a_batch_gives_the_modules_that_extract_gives():
    generated = list(cases(range(12)))
    batch = Batch("fact", [(source, Signature.of(seeds)) for source, seeds in generated])
    expected = {(n, axiom) for n, (source, seeds) in enumerate(generated) for axiom in extract(source, seeds, "fact")}
    assert {(n, batch.axioms[n][axiom]) for n, axiom in batch.modules("fact")} == expected != set()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setting", "guarantee"), [*REFUTED, (IMPLICATION, "implication"), (FACT, "fact"), ("segment", "implication")]
)
def test_false_claims_are_refuted_by_small_counterexamples(setting, guarantee):
    found = datamod.check_setting(setting, guarantee).counterexample
    assert found.guarantee == guarantee
    assert len(found.module) < len(found.ontology) <= 3
    assert datamod.verify(found.ontology, found.module, found.module.seeds, guarantee).status == "refuted"


def test_the_random_ontologies_find_faults_too(monkeypatch):
    monkeypatch.setattr(setting_check, "trials", lambda seed, _: random_trials(seed))
    assert not any(datamod.check_setting(*claim, seed=5) for claim in REFUTED[:3])


@needs_peer
def test_hermit_confirms_a_saved_counterexample(tmp_path):
    jobs = []
    for setting, guarantee in [("implication", "classification"), ("segment", "implication")]:
        datamod.check_setting(setting, guarantee).counterexample.save(tmp_path / setting)
        files = [str(tmp_path / setting / name) for name in ("ontology.ofn", "terms.txt", "module.ofn")]
        jobs.append("\t".join(files + ["any"] * (guarantee == "classification")))
        assert len(datamod.load(tmp_path / setting / "loss.ofn")) == 1
    (tmp_path / "jobs").write_text("\n".join(jobs))
    assert "2 of 2 modules lose" in peer("preserves", tmp_path / "jobs", check=False)


def test_a_setting_must_claim_something():
    with pytest.raises(datamod.NotionError, match="Pass --guarantee"):
        datamod.check_setting(FACT)


TOLD = "%! untraced: open/1\nopen(A) :- seed_class(A). up(A, A) :- open(A). up(A, C) :- up(A, B), sub(Ax, B, C).\n"
NOSY = "%! untraced: open/1\n%! ask up(A,B): open(A)\nup(A, B) :- open(A), sub(Ax, A, B), open(B).\n"
"""Its answers depend on what else is asked."""


@pytest.mark.parametrize(
    ("text", "broken"),
    [
        ("%! self-contained: yes\nmodule(Ax) :- seed(A), subclass(Ax, A, _).", "self-contained"),
        ("%! self-contained: yes\nmodule(Ax) :- axiom(Ax).", None),
        (TOLD + "goal(A, B) :- up(A, B), class(B).", None),
        (NOSY + "goal(A, B) :- seed_class(A), up(A, B).", "untraced"),
        (TOLD + "goal(A, B) :- seed_class(A), up(A, B), class(B).", None),
        ('%! guarantee: implication\n%! untraced: link/3\n#include "el-implication.lp".', "el-implication"),
        ('%! guarantee: model\n%! also-guarantees: classification\n#include "top.lp".', "classification"),
        ('%! guarantee: el-classification\n#include "el-implication.lp".', "el-classification"),
    ],
)
def test_a_false_declaration_is_found(text, broken, capsys):
    found = datamod.check_setting(text, tries=200 if broken else 40).counterexample
    assert (found and found.guarantee.removeprefix("el-")) == (broken and broken.removeprefix("el-"))
    if found:
        assert main(["check-setting", text]) == 1
        assert found.guarantee in capsys.readouterr().out
