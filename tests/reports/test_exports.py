"""Exports are read back by the tools that they are meant for."""

import json
import os
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import networkx
import pytest

import datamod
from datamod._experiments.runner import Row
from datamod._hypergraph.hypergraph import Hypergraph
from datamod._reports.decomposition import FORMATS as DECOMPOSITION_FORMATS
from datamod._reports.findings import inclusions
from datamod._reports.formats import rendered
from datamod._reports.hypergraph import FORMATS as HYPERGRAPH_FORMATS
from datamod._reports.journal import Journal
from tests.experiments.support import CLINIC
from tests.reports.support import LABELS, long_chain, marked_up, small_graph

needs_graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
SVG = "{http://www.w3.org/2000/svg}"


def drawn(chunks):
    """The texts and the arrows in Graphviz's picture."""
    svg = subprocess.run(["dot", "-Tsvg"], input="".join(chunks).encode(), capture_output=True, check=True).stdout
    root = ElementTree.fromstring(svg)
    arrows = {group.find(f"{SVG}title").text for group in root.iter(f"{SVG}g") if group.get("class") == "edge"}
    return {text.text for text in root.iter(f"{SVG}text")}, arrows


def test_hypergraph_json_is_the_hypergraph():
    graph = datamod.graph(datamod.load(CLINIC), ["Myocarditis"], "bot")
    data = json.loads("".join(rendered(graph, "json", HYPERGRAPH_FORMATS)))
    names = {node["id"]: node["name"] for node in data["nodes"]}
    assert {(node["name"], node["label"], node["seed"], node["module"]) for node in data["nodes"]} == {
        (node, graph.label(node), node in graph.seeds, node in graph.module) for node in graph.nodes
    }
    assert {
        (frozenset(map(names.get, edge["tail"])), frozenset(map(names.get, edge["head"])), frozenset(edge["axioms"]))
        for edge in data["edges"]
    } == {(edge.tail, edge.head, frozenset(map(str, edge.axioms))) for edge in graph.edges}


def test_hypergraph_graphml_is_the_bipartite_graph():
    graph = small_graph()
    read = networkx.parse_graphml("".join(rendered(graph, "graphml", HYPERGRAPH_FORMATS)))

    def same(one, other):
        keys = ("label", "seed", "module") if one["kind"] == "node" else ("kind",)
        return all(one[key] == other.get(key) for key in keys)

    assert networkx.is_isomorphic(read, graph.to_networkx(), node_match=same)
    assert {axioms for _, axioms in read.nodes(data="axioms") if axioms} == set(map(str, graph.axioms))


@needs_graphviz
def test_hypergraph_dot():
    texts, arrows = drawn(rendered(small_graph(), "dot", HYPERGRAPH_FORMATS))
    assert texts == {*LABELS, "alone"}
    assert arrows == {"e0->n4", "n0->n1", "n0->e2", "n1->e2", "e2->n2", "e2->n3", "n3->n3"}


@needs_graphviz
def test_long_labels_and_control_characters():
    graph = Hypergraph([], [1, 2], labels={1: ('"é' * 20 + "\n") * 600, 2: "bell\x07 \ud800"})
    assert {'"é' * 20} < drawn(rendered(graph, "dot", HYPERGRAPH_FORMATS))[0]
    assert (
        networkx.parse_graphml("".join(rendered(graph, "graphml", HYPERGRAPH_FORMATS)))
        .nodes["n1"]["label"]
        .startswith("bell\\")
    )
    assert json.loads("".join(rendered(graph, "json", HYPERGRAPH_FORMATS)).encode())["nodes"][1][
        "label"
    ] == graph.label(2)


@pytest.fixture(scope="module")
def decomposition():
    return datamod.decompose(marked_up(), "bot")


def test_decomposition_json(decomposition):
    assert json.loads("".join(rendered(decomposition, "json", DECOMPOSITION_FORMATS))) == {
        "atoms": [
            {"id": at, "axioms": [f"SubClassOf(<urn:x:C{2 - at}> <urn:x:C{3 - at}>)"], "depends_on": [at - 1][:at]}
            for at in range(3)
        ],
        "tautologies": [str(*decomposition.tautologies)],
    }


def test_decomposition_text(decomposition):
    lines = "".join(rendered(decomposition, "text", DECOMPOSITION_FORMATS)).splitlines()
    assert lines[::2] == ["atom 0", "atom 1, depends on 0", "atom 2, depends on 1", "tautologies, in no module"]
    axioms = [*(atom.axioms[0] for atom in decomposition.atoms), *decomposition.tautologies]
    assert lines[1::2] == [f"  {decomposition.ontology.describe(axiom)}" for axiom in axioms]


def test_decomposition_graphml(decomposition):
    read = networkx.parse_graphml("".join(rendered(decomposition, "graphml", DECOMPOSITION_FORMATS)))
    assert set(read.edges) == {("a1", "a0"), ("a2", "a1")}
    assert read.nodes["a1"]["label"] == decomposition.ontology.describe(decomposition.atoms[1].axioms[0])
    assert read.nodes["tautologies"]["axioms"] == str(*decomposition.tautologies)


@needs_graphviz
def test_decomposition_dot(decomposition):
    texts, arrows = drawn(rendered(decomposition, "dot", DECOMPOSITION_FORMATS))
    assert texts > set(map(decomposition.ontology.describe, decomposition.ontology))
    assert arrows == {"a1->a0", "a2->a1"}


def test_a_long_chain_needs_no_recursion():
    chain = long_chain(5000)
    for format in ("text", "json", "dot", "graphml", "html"):
        assert "4999" in "".join(rendered(chain, format, DECOMPOSITION_FORMATS))


EVERY_FORMAT = """
import hashlib, sys, datamod
from datamod._reports import decomposition, hypergraph
clinic = datamod.load(sys.argv[1])
graphs = [datamod.graph(clinic, ["Myocarditis", "Heart"], view=view) for view in ("ground", "symbols", "axioms")]
for module, result in [(decomposition, datamod.decompose(clinic)), *((hypergraph, graph) for graph in graphs)]:
    for render in module.FORMATS.values():
        print(hashlib.sha256("".join(render(result)).encode()).hexdigest())
"""


def test_output_does_not_depend_on_the_order_of_sets():
    command = [sys.executable, "-c", EVERY_FORMAT, CLINIC]
    one, other = (subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12")
    assert one.split() == other.split()


def test_export_follows_the_extension_or_the_format(decomposition, tmp_path):
    datamod.export(decomposition, tmp_path / "atoms.GV")
    datamod.export(decomposition, tmp_path / "atoms", "dot")
    assert (tmp_path / "atoms.GV").read_text() == (tmp_path / "atoms").read_text() != ""
    for result, name, format, message in [
        (decomposition, "atoms.csv", None, "extension names no format"),
        (decomposition, "atoms", "jsno", "Did you mean json"),
        (decomposition.ontology, "atoms.json", None, "save"),
    ]:
        with pytest.raises(datamod.WriteError, match=message):
            datamod.export(result, tmp_path / name, format)
    assert (tmp_path / "atoms").read_text().startswith("digraph")


def test_comparison_json(tmp_path):
    found = datamod.compare(datamod.load(CLINIC), ["bot", "star"], sample="random", n=4, seed=7)
    datamod.export(found, tmp_path / "found.json")
    data = json.loads((tmp_path / "found.json").read_text(encoding="utf-8"))
    assert data["provenance"] == found.provenance
    assert tuple(Row(**row) for row in data["rows"]) == found.rows
    again = datamod.compare(datamod.load(CLINIC), ["bot", "star"], [entry["terms"] for entry in data["signatures"]])
    assert again.provenance["signatures_sha256"] == found.provenance["signatures_sha256"]


def test_inclusions_are_the_papers():
    notions = ["bot", "chi-b", "classification", "star", "fact", "implication"]
    assert inclusions(datamod.compare(datamod.load(CLINIC), notions, sample="random", n=20)) == [
        "implication ⊆ fact ⊆ star ⊆ bot = chi-b",
        "implication ⊆ classification ⊆ bot = chi-b",
    ]


def test_a_stream_gets_rows_in_order_and_the_waiting_ones_after_a_failure():
    written = []
    journal = Journal(written.append, [(number, "bot") for number in range(4)])
    for number in (1, 3, 0):
        journal.add(Row(number, "bot", 1, 1, 0))
    assert [line[0] for line in "".join(written).splitlines()] == ["s", "0", "1"]
    journal.close()
    assert written[-1].startswith("3,")
