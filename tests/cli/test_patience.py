"""A long run says so. The tests hold the work back until the message has come, and time nothing."""

import threading

import pytest

from datamod._cli import patience
from datamod._extraction.request import Method, Request
from datamod._extraction.slowness import advice
from tests.shorthand import functional, ontology

DENSE = ["TransitiveObjectProperty(r)", "InverseObjectProperties(r s)", "Sub(A Or(B C))", "Sub(A Some(r B))"]


@pytest.mark.parametrize(
    "command",
    [["extract", "-m", "implication"], ["explain", "-m", "implication"], ["compare", "-m", "bot,implication"]],
)
def test_a_long_run_names_its_cause_and_a_quick_notion(cli, tmp_path, monkeypatch, command):
    (tmp_path / "in.ofn").write_text(functional(*DENSE))
    spoken, say, run = threading.Event(), patience.say, Request.run
    monkeypatch.setattr(patience, "SECONDS", 0.05)
    monkeypatch.setattr(patience, "say", lambda text: (say(text), spoken.set()))
    monkeypatch.setattr(Request, "run", lambda request: spoken.wait(60) and run(request))
    done = cli(command[0], tmp_path / "in.ofn", "-t", "A", *command[1:])
    assert (done.code, done.err.count("datamod: still ")) == (0, 1)
    for part in ("1 chain", "1 inverse", "1 covering axiom", "star is quick", "min-implication is quick and small"):
        assert part in done.err


@pytest.mark.parametrize(
    ("notion", "expected"),
    [
        ("classification", "bot is quick, but its modules are larger. min-classification is quick and small"),
        ("query", "star is quick, but its modules are larger. min-relations is quick and small"),
        ("semantic-top", "star is quick"),
        ("el-classification", "bot is quick"),
    ],
)
def test_the_quick_notion_keeps_the_guarantee(notion, expected):
    assert advice(Method.of(notion), list(ontology("Sub(A B)"))).startswith(expected)


def test_whoever_asks_for_a_minimal_import_is_not_sent_to_bot():
    assert "bot" not in advice(Method.of("min-classification"), [], is_import=True)
    assert "min-classification is quick" in advice(Method.of("classification"), [], is_import=True)


def test_a_linear_notion_gets_no_advice():
    assert advice(Method.of("star"), list(ontology(*DENSE))) is None
    assert "--engine" in advice(Method.of("star", engine="pydatalog"), [])
