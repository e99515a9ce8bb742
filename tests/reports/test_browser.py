"""The pages in headless Chromium, with no network."""

import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import datamod
from datamod._cli import main
from datamod._hypergraph.hypergraph import Hypergraph
from datamod._reports import page as pages, picture, proof
from tests.experiments.support import CLINIC, FACT
from tests.reports.support import LABELS, long_chain, marked_up, small_graph

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
BOXES = "#drawing .annotation-text"

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens the page of a result or a command. It must have no error, ask for nothing, and obey no label."""
    path, faults = tmp_path / "page.html", []
    page = browser.new_page(offline=True, viewport={"width": 1400, "height": 900})
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith((path.as_uri(), "data:")) or faults.append(request.url))

    def open_page(result):
        if isinstance(result, list):
            assert main([*result, "-o", str(path)]) == 0
        else:
            datamod.export(result, path)
        page.goto(path.as_uri())
        expect(page.locator(":is(.chart, #picture):not([data-drawn])")).to_have_count(0)
        return page

    yield open_page
    assert page.evaluate("window.hit") is None
    assert page.locator("img, svg a, li b, th b").count() == 0
    assert not faults
    page.close()


def squeezed(texts):
    """Lines break at spaces."""
    return {"".join(text.split()) for text in texts}


@pytest.mark.slow
def test_a_hypergraph_marks_its_seeds_module_and_derivations(opened):
    page = opened(small_graph())
    assert squeezed(page.locator(BOXES).all_text_contents()) == squeezed([*LABELS, "alone"])
    fills = page.evaluate("drawing.layout.annotations.map(box => box.bgcolor)")
    assert (fills.count(picture.SEED_FILL), fills.count(picture.MODULE_FILL)) == (1, 1)
    arrows = page.evaluate("drawing.data.filter(t => t.line).map(t => t.x.filter(x => x === null).length)")
    assert arrows == [3, 5]  # the loop and the edge to "alone" derive nothing of the module
    page.locator("#drawing .annotation", has_text="onerror").locator("g").first.click()
    expect(page.locator("#details h3").first).to_have_text(LABELS[0])
    expect(page.locator("#details")).to_contain_text(f"by {LABELS[1]}")


@pytest.mark.slow
def test_a_decomposition_can_be_searched(opened):
    ontology = marked_up()
    decomposition = datamod.decompose(ontology, "bot")
    page = opened(decomposition)
    expect(page.locator(BOXES)).to_have_count(3)
    expect(page.locator("body > ul li")).to_have_text([ontology.describe(*decomposition.tautologies)])
    page.fill("#search", "<IMG")
    page.press("#search", "Enter")
    expect(page.locator("#details h3").first).to_have_text("atom 2, 1 axiom")
    expect(page.locator("#details a")).to_have_text([ontology.describe(*decomposition.atoms[1].axioms)])


@pytest.mark.slow
def test_a_large_graph_is_summarised_and_says_so(opened, monkeypatch):
    monkeypatch.setattr(picture, "MOST_BOXES", 300)
    monkeypatch.setattr(pages, "_PLAIN_DATA", 1000)
    page = opened(long_chain(1000))
    expect(page.locator(".note")).to_contain_text("holds 300 of 1,000 atoms and 299 of 999 links")
    expect(page.locator("#status")).to_contain_text("Showing 40 of 1,000 atoms")
    page.click("#more")
    expect(page.locator(BOXES)).to_have_count(80)


@pytest.mark.slow
def test_boxes_do_not_overlap(opened):
    page = opened(datamod.decompose(datamod.load(CLINIC), "bot"))
    boxes = page.locator("#drawing .annotation .bg").evaluate_all("all => all.map(b => b.getBoundingClientRect())")
    assert len(boxes) > 50
    for at, one in enumerate(boxes):
        for other in boxes[:at]:
            across = one["right"] <= other["left"] or other["right"] <= one["left"]
            assert across or one["bottom"] <= other["top"] or other["bottom"] <= one["top"]


@pytest.mark.slow
def test_an_empty_graph(opened):
    expect(opened(Hypergraph([])).locator("body")).to_contain_text("There is no node to draw.")


@pytest.mark.slow
@pytest.mark.parametrize(("signatures", "charts"), [([["C0", "C2"]], 1), ([["C0", "C2"], ["C1", "C3"], ["C3"]], 2)])
def test_a_comparison(opened, signatures, charts):
    ontology = marked_up()
    notions = ["bot", *(FACT.replace("name: fact", f"name: {label}") for label in LABELS)]
    page = opened(datamod.compare(ontology, notions, signatures))
    expect(page.locator("tbody th")).to_have_text(["bot", *LABELS, "|Σ|"])
    assert page.locator(".ytick text").all_text_contents() == ["bot", *LABELS] * charts
    if len(signatures) == 1:
        (extra,) = ontology.extract(signatures[0], "bot") - ontology.extract(signatures[0], "fact")
        expect(page.locator("li").last).to_have_text(ontology.describe(extra))


def test_a_proof_shows_its_axioms_and_its_text(opened):
    ontology = marked_up()
    why = ontology.extract(["C0", "C3"], "implication").why("C1 ⊑ C2")
    page = opened(why)
    fills = page.evaluate("drawing.layout.annotations.map(box => box.bgcolor)")
    boxes = list(zip(fills, page.locator(BOXES).all_text_contents(), strict=True))
    (asked,) = [text for fill, text in boxes if fill == proof.ASKED_FILL]
    assert squeezed([asked]) == squeezed([f"'{LABELS[1]}' ⊑ '{LABELS[2]}'"])
    assert [fills.count(fill) for fill in (picture.SEED_FILL, picture.MODULE_FILL, proof.GOAL_FILL)] == [1, 2, 1]
    assert page.locator("#text").text_content() == why
    expect(page.locator("#views")).to_be_hidden()


@pytest.mark.slow
def test_the_proofs_of_a_whole_module_are_chosen_from_a_list(opened):
    page = opened(["explain", str(CLINIC), "-t", "penicillin", "-m", "min-classification"])
    page.select_option("#views", "antibiotic ⊑ drug")
    expect(page.locator(BOXES)).to_have_text(["antibiotic ⊑ drug", "penicillin ⊑ antibiotic", "penicillin ⊑ drug"])
    expect(page.locator("#text")).to_contain_text("antibiotic ⊑ drug is in the min-classification module")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
@pytest.mark.parametrize("notion", ["implication", "min-implication"])
def test_a_traced_notions_graph_opens_on_the_module(opened, notion):
    clinic, terms = datamod.load(CLINIC), ["myocarditis", "heart disease"]
    graph = datamod.graph(clinic, terms, notion)
    page = opened(graph)
    texts = page.locator(BOXES).all_text_contents()
    assert "'layer of' ⊑ 'part of'" in texts
    assert not [text for text in texts if re.match(r"[a-z_]+\(.*, ", text)]
    expect(page.locator("#details a")).to_have_text(sorted(map(clinic.describe, clinic.extract(terms, notion))))
    page.locator("#details a", has_text="inflammation ⊑ disease").click()
    expect(page.locator("#details h3").first).to_have_text("inflammation ⊑ disease")
    page.select_option("#views", "The ground program")
    expect(page.locator("#status")).to_contain_text(f"of {len(graph.nodes)} nodes")
