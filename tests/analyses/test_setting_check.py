"""check-setting."""

import pytest

import datamod
from tests.peer import needs_peer, peer
from tests.shorthand import SETTINGS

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


@pytest.mark.parametrize("setting", SETTINGS)
def test_built_in_settings_pass_for_their_own_guarantees(setting):
    check = datamod.check_setting(setting, tries=80)
    assert (bool(check), check.tried) == (True, 80)


@pytest.mark.parametrize(
    ("setting", "guarantee"), [*REFUTED, (IMPLICATION, "implication"), (FACT, "fact"), ("segment", "implication")]
)
def test_false_claims_are_refuted_by_small_counterexamples(setting, guarantee):
    found = datamod.check_setting(setting, guarantee).counterexample
    assert found.guarantee == guarantee
    assert len(found.module) < len(found.ontology) <= 3
    assert datamod.verify(found.ontology, found.module, found.module.seeds, guarantee).status == "refuted"


def test_the_random_ontologies_find_faults_too(monkeypatch):
    from itertools import islice

    from datamod._analyses import setting_check, trials

    monkeypatch.setattr(setting_check, "trials", lambda seed: islice(trials.trials(seed), 20, None))
    assert not any(datamod.check_setting(*claim, seed=5) for claim in REFUTED)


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
