"""`python -m evaluations`: its counts on an ontology that can be counted by eye, and the tables in the manual."""

import gzip
import os
import subprocess
import sys

import pytest

from evaluations.__main__ import EVALUATIONS
from evaluations.study import Options
from tests.peer import CORPUS, ROOT, needs_corpus, needs_reasoner

NAMES = ["fly.obo", "go.obo", "galen.nt", "galen-small.owl", "dolce.owl", "pizza.owl", "sio.owl", "wine.owl"]

# A diamond from A to D, and apart from it one existential.
TEXT = """Prefix(:=<urn:x:>) Ontology(SubClassOf(:A :B) SubClassOf(:A :C) SubClassOf(:B :D) SubClassOf(:C :D)
SubClassOf(:E ObjectSomeValuesFrom(:r :F)))"""


@pytest.fixture
def rows(tmp_path, monkeypatch):
    monkeypatch.setenv("DATAMOD_CORPUS", str(tmp_path))
    for name in NAMES:
        (tmp_path / f"{name}.gz").write_bytes(gzip.compress(TEXT.encode()))
    return lambda name, n=None: {row[0]: list(row[1:]) for row in next(EVALUATIONS[name](Options(n))).rows}


def test_datalog_modules(rows):
    found = rows("datalog-modules", 5)  # each axiom's signature once
    assert found["`bot`"][:2] == [(4 + 4 + 1 + 1 + 1) / 5, 242]
    assert found["`min-implication`"][:2] == [4 / 5, None]
    assert found["terms in a signature"][0] == 11 / 5


@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
def test_locality(rows):
    found = rows("locality")
    assert found["go.obo, `bot`"] == [6, 22_357, 6, 4, 92, (4 + 2 + 2 + 0 + 2 + 0) / 6, 13]
    assert found["go.obo, `prompt-factor`"][3::2] == [4, (4 * 4 + 2 * 2) / 6]


def test_reachability(rows):
    up, both, minas, sizes = (row[::2] for row in rows("reachability").values())
    assert up == pytest.approx([7 / 6, 1, 4])
    assert both == pytest.approx([5 / 4, 1, (1 + 1 + 4) / 3])
    assert minas[2] == pytest.approx((1 + 1 + 2) / 3)
    assert sizes[2] == (1 + 1 + 2 + 2) / 4


def test_atomic_decomposition(rows):
    # A's two axioms depend on each other, and each leads to one more. With the five loops, that is nine edges.
    assert [row[0] for row in rows("atomic-decomposition").values()] == [7, 0, 5, 7, 9, 4]


def test_exact_modules(rows):
    found = rows("exact-modules", 3)
    bot, exact = (int(found[name][0].split()[0]) for name in ("`bot`", "`exact-classification`"))
    assert bot > exact > 0
    assert found["`bot`"] == [f"{bot} ({bot / exact:.1f} ×)"] * 5


def run(*arguments, **variables):
    command = [sys.executable, "-m", "evaluations", *arguments]
    return subprocess.run(command, cwd=ROOT, env=os.environ | variables, capture_output=True, encoding="utf-8")


def test_a_missing_ontology_is_named(tmp_path):
    done = run("reachability", DATAMOD_CORPUS=str(tmp_path))
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.endswith("`python -m corpus go.obo` fetches it\n")


@needs_corpus
@pytest.mark.slow
@pytest.mark.parametrize("name", [pytest.param(n, marks=[needs_reasoner] * ("exact" in n)) for n in EVALUATIONS])
def test_the_manual_has_what_the_command_prints(name):
    for file in NAMES:
        _ = CORPUS / f"{file}.gz"  # skips if it is missing
    done = run(name)
    assert done.returncode == 0, done.stderr
    assert f"python -m evaluations {name}\n```\n\n{done.stdout}" in (ROOT / "docs/reference/evaluations.md").read_text(
        "utf-8"
    )
