from itertools import combinations
from random import Random

import pytest

import datamod
from datamod import Hyperedge, Hypergraph
from tests.generators import cases
from tests.shorthand import SETTINGS, axiom, extract, ontology, sample

# Nortjé et al. 2012, Example 1.
ENDS = [([1], [2, 3]), ([2], [1, 5, 6]), ([3, 4], [7]), ([5, 6], [8]), ([7], [6, 8]), ([6, 8], [9])]
EXAMPLE = Hypergraph(Hyperedge(tail, head) for tail, head in ENDS)
NOTIONS = [*SETTINGS, "bot", "top", "star", "semantic-star", "reach-both", "frontier", "segment"]


def numbers(graph):
    return {EXAMPLE.edges.index(edge) + 1 for edge in graph.edges}


def test_example_1():
    visit = EXAMPLE.b_visit([1])
    assert (visit.nodes, numbers(visit)) == ({1, 2, 3, 5, 6, 8, 9}, {1, 2, 4, 6})
    assert [numbers(path) for path in EXAMPLE.hyperpaths([1], 9)] == [{1, 2, 4, 6}]
    assert numbers(EXAMPLE.f_visit([9])) == {3, 4, 5, 6}
    frontier = EXAMPLE.frontier([7], [9])
    assert (frontier.nodes, numbers(frontier)) == ({6, 7, 8, 9}, {5, 6})
    assert not EXAMPLE.frontier([1], [9]).nodes


def test_hyperpaths_are_the_minimal_sets_of_edges():
    several = 0
    for random in map(Random, range(200)):
        graph = Hypergraph(
            Hyperedge(*(random.sample(range(5), random.choice([1, 1, 2])) for _ in "th")) for _ in range(8)
        )
        expected = []
        for size in range(len(graph.edges) + 1):
            for edges in map(frozenset, combinations(graph.edges, size)):
                if not any(smaller <= edges for smaller in expected) and 4 in Hypergraph(edges).b_visit([0]).nodes:
                    expected.append(edges)
        found = [frozenset(path.edges) for path in graph.hyperpaths([0], 4)]
        assert (set(found), len(found)) == (set(expected), len(expected))
        several += len(found) > 1
    assert several > 20


@pytest.mark.slow
@pytest.mark.parametrize("notion", NOTIONS)
def test_a_b_visit_of_the_ground_program_finds_the_module(notion):
    for source, seeds in cases(range(10)):
        module = extract(source, seeds, notion)
        graph = datamod.graph(source, seeds, notion, force=True)
        reached = graph.b_visit(graph.seeds).nodes & graph.module
        assert {graph.label(node).partition("module(")[2][:-1] for node in reached} == set(map(source.describe, module))
        assert module.axioms <= graph.axioms


def test_edges_know_their_axioms():
    source = ontology("Sub(A Some(r B))", "Sub(Some(r B) C)")
    graph = datamod.graph(source, ["A", "C"], "implication")
    by_head = {graph.label(*edge.head): edge.axioms for edge in graph.edges}
    assert by_head["has(B, c1)"] == {axiom("Sub(A Some(r B))")}
    assert by_head["has(A, x[A])"] == set()


def test_a_users_notion_with_negation_and_an_aggregate():
    text = """
    left(A) :- subclass(_, A, _), not seed(A).
    module(Ax) :- subclass(Ax, A, _), not left(A), #count { X : seed(X) } >= 2.
    """
    source = ontology("Sub(A B)", "Sub(B C)", "Sub(C D)")
    for terms, size in ((["A", "B"], 2), (["A"], 0)):
        assert len(datamod.graph(source, terms, text).module) == len(source.extract(terms, text)) == size


def test_the_symbol_hypergraph():
    graph = datamod.graph(
        ontology("Sub(And(A B) Some(r C))", "SubRole(Chain(r s) t)", "Sub(Self(r) D)"), view="symbols"
    )
    edges = {tuple(" ".join(sorted(map(graph.label, end))) for end in (edge.tail, edge.head)) for edge in graph.edges}
    assert edges == {("A B", "H1"), ("H1", "C"), ("H1", "r"), ("r s", "t"), ("r", "D")}


def test_networkx_gets_a_bipartite_graph():
    import networkx

    graph = datamod.graph(sample("reachability"), ["A"], "bot")
    handed = graph.to_networkx()
    assert networkx.is_bipartite(handed)
    assert len(handed) == len(graph.nodes) + len(graph.edges)
    assert all(networkx.has_path(handed, *graph.seeds, node) for node in graph.module)
