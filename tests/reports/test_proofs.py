"""What the pictures of proofs hold. test_browser.py opens them."""

import pytest

import datamod
from datamod._cli import main
from datamod._hypergraph.hypergraph import visit
from datamod._reports import proof
from datamod._reports.picture import MODULE_FILL
from tests.generators import cases
from tests.peer import ROOT
from tests.shorthand import extract, ontology, sample

KINDS = ["star", "reach-both", "frontier", "semantic-bot", "implication", "query", "min-classification"]
EXPLAIN = ["explain", str(ROOT / "ontologies" / "clinic.ofn"), "-t", "penicillin", "-m", "bot"]


def labelled(view, *fills):
    return {view.box(at).label for at in view.order if view.box(at).fill in fills}


@pytest.mark.parametrize("notion", KINDS)
def test_a_picture_has_the_axioms_of_the_explanation_and_founds_every_fact(notion):
    drawn = 0
    for source, seeds in [(sample("clinic"), "Myocarditis HeartDisease"), *cases(range(5))]:
        module = extract(source, seeds, notion)
        for stated in module:
            why = module.why(stated)
            view = proof._view(why._account)
            assert labelled(view, proof.ASKED_FILL) == {source.describe(stated)}
            assert labelled(view, proof.ASKED_FILL, MODULE_FILL) == set(map(source.describe, why.axioms))
            leaves = set(view.order).difference(*(link.head for link in view.links))
            assert visit([(link.tail, link.head) for link in view.links], leaves)[0].keys() == set(view.order)
            drawn += bool(view.links)
    assert drawn


@pytest.mark.parametrize("notion", ["implication", "query", "classification", "el-relations", "min-classification"])
def test_the_outline_of_a_graph_has_just_the_axioms_of_the_module(notion):
    for source, seeds in [(sample("clinic"), ["Myocarditis", "HeartDisease", "locatedIn"]), *cases(range(8))]:
        view = proof.outline_view(datamod.graph(source, seeds, notion, force=True)._outline())
        assert labelled(view, MODULE_FILL) == set(map(source.describe, extract(source, seeds, notion)))


def test_the_command_takes_the_format_from_the_extension(tmp_path, monkeypatch):
    monkeypatch.setattr(proof, "MOST_PROOFS", 2)
    for name in ("why.html", "why.out"):
        assert main([*EXPLAIN, "-o", str(tmp_path / name)]) == 0
    total = (tmp_path / "why.out").read_text(encoding="utf-8").count("is in the bot module:")
    page = (tmp_path / "why.html").read_text(encoding="utf-8")
    assert f"holds 2 of {total} explanations" in page


def test_an_empty_module_gives_a_page_that_says_so(capsys):
    assert main([*EXPLAIN[:-1], "implication", "--format", "html"]) == 0
    assert '<p class="quiet">The module is empty' in capsys.readouterr().out


def test_an_explanation_is_exported_as_text(tmp_path):
    why = ontology("Sub(A B)").extract(["A"], "bot").why("A ⊑ B")
    datamod.export(why, tmp_path / "why.txt")
    assert (tmp_path / "why.txt").read_text(encoding="utf-8") == f"{why}\n"
