"""Martín-Recuerda and Walther 2013."""

import io

import pytest

import datamod
from datamod._hypergraph import closures
from datamod._notions import common_core
from datamod._notions.loading import notion_for
from tests.generators import Generator, el_axioms
from tests.peer import CORPUS, needs_corpus, table
from tests.shorthand import extract, from_axioms, ontology, positions, sample


def as_sets(decomposition):
    atoms = [frozenset(atom.axioms) for atom in decomposition.atoms]
    assert [atom.id for atom in decomposition.atoms] == list(range(len(atoms)))
    dependencies = {atoms[atom.id]: {atoms[other] for other in atom.depends_on} for atom in decomposition.atoms}
    return dependencies, set(decomposition.tautologies)


def by_definition(source, notion):
    """Section 2.2, with each module from the engine."""
    modules = {axiom: extract(from_axioms(source), axiom.signature, notion).axioms for axiom in source}
    tautologies = {axiom for axiom in source if axiom not in modules[axiom]}
    atoms = {}
    for axiom in source.axioms - tautologies:
        atoms.setdefault(modules[axiom], set()).add(axiom)
    below = {frozenset(a): {frozenset(b) for m, b in atoms.items() if m < module} for module, a in atoms.items()}
    return {atom: lower.difference(*(below[other] for other in lower)) for atom, lower in below.items()}, tautologies


def test_example_4():
    source = sample("atoms")
    first, second = datamod.decompose(source, "bot").atoms
    assert (positions(source, first.axioms), first.depends_on) == ({1, 4, 5}, ())
    assert (positions(source, second.axioms), second.depends_on) == ({2, 3}, (0,))


def test_a_dependency_through_a_hyperedge_with_its_tail_in_two_atoms():
    source = ontology("Sub(A And(B X))", "Sub(X C)", "Sub(And(B C) D)")
    *_, last = datamod.decompose(source, "bot").atoms
    assert (positions(source, last.axioms), len(last.depends_on)) == ({1}, 2)


@pytest.mark.slow
@pytest.mark.parametrize("notion", ["bot", "top", "star"])
@pytest.mark.parametrize("smallest", [2, common_core.SMALLEST])
def test_generated_ontologies_decompose_by_the_definition(notion, smallest, monkeypatch):
    monkeypatch.setattr(common_core, "SMALLEST", smallest)
    monkeypatch.setattr(closures, "LARGE_STEP", smallest)
    for seed in range(smallest, smallest + 16):
        names = list("ABCDEFGHIJKL")
        source = ontology(
            *(el_axioms(seed, 6, 14, names) if seed % 2 else Generator(seed, classes=names).axioms(5, 12))
        )
        assert as_sets(datamod.decompose(source, notion)) == by_definition(source, notion), seed


@pytest.mark.parametrize("notion", ["bot", "star"])
def test_a_cycle_of_hyperedges_is_walked_a_few_times_and_not_once_for_each_way_in(notion, monkeypatch):
    monkeypatch.setattr(closures, "LARGE_STEP", 10)
    ring = [f"Sub(A{i} And(B{i} C{i}))" for i in range(12)] + [
        f"Sub(And(B{i} C{i}) A{(i + 1) % 12})" for i in range(12)
    ]
    source = ontology(*ring, *(f"Sub(D{i} A{i})" for i in range(12)))
    assert as_sets(datamod.decompose(source, notion)) == by_definition(source, notion)
    propagator = notion_for("bot").fast_path(source._contents.workspace).propagator
    assert sum(len(event.added) for event in closures.closures(propagator, frozenset()) if event) < 4 * len(source)


def test_a_semantic_notion_is_decomposed_by_the_definition():
    source = ontology("Sub(A Or(A B))", "Sub(A C)", "Sub(C D)", "Sub(D And(C E))")
    assert as_sets(datamod.decompose(source, "semantic-bot")) == by_definition(source, "semantic-bot")


def example_5(n, k):
    parts = [f"Sub(A{i}x{j} X{i})" for i in range(n) for j in range(k)]
    return ontology(f"Sub(And({' '.join(f'X{i}' for i in range(n))}) Y)", *parts)


def test_example_5_is_never_built():
    source = example_5(20, 20)
    assert len(datamod.decompose(source, "bot").atoms) == 401
    with pytest.raises(datamod.DatamodError, match="limit of 1,000,000 edges"):
        datamod.graph(source, view="axioms")
    assert len(datamod.graph(example_5(3, 4), view="axioms").edges) == 4**3


def test_example_3():
    def edges(source):
        found = datamod.graph(source, view="axioms").edges
        return sorted((sorted(positions(source, edge.tail)), *positions(source, edge.head)) for edge in found)

    paper = [([1, 3], 2), ([1], 4), ([2], 3), ([3], 1), ([3], 4), ([4], 1), ([4], 5), ([5], 1), ([5], 4)]
    assert edges(sample("atoms")) == sorted(paper)
    equated = ontology("Sub(A B)", "Eq(And(B C D) E)", "Sub(E And(A C D))", "Sub(A X)", "Sub(X A)")
    assert edges(equated) == sorted([*paper, ([3], 2)])


@pytest.mark.slow
def test_a_long_chain():
    length = 100_000
    text = "Ontology(" + "".join(f"SubClassOf(<urn:c:{i}> <urn:c:{i + 1}>)\n" for i in range(length)) + ")"
    source = datamod.load(io.StringIO(text))
    assert [atom.depends_on for atom in datamod.decompose(source, "bot").atoms] == [(), *zip(range(length - 1))]
    assert [atom.depends_on for atom in datamod.decompose(source, "star").atoms] == [()] * length
    assert len(source.extract(["urn:c:0"], "bot")) == length


def test_settings_have_no_atoms():
    with pytest.raises(datamod.NotionError, match="Use bot, top or star"):
        datamod.decompose(sample("atoms"), "fact")


@pytest.mark.slow
@needs_corpus
@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
def test_the_corpus():
    for row in table("atoms.tsv"):
        found = datamod.decompose(datamod.load(CORPUS / f"{row['ontology']}.gz"), row["notion"])
        figures = [len(found.atoms), max(len(atom.axioms) for atom in found.atoms), len(found.tautologies)]
        expected = [int(row[column]) for column in ("atoms", "largest", "in_no_module") if row.get(column)]
        assert figures[: len(expected)] == expected, row


@pytest.mark.slow
@needs_corpus
def test_the_papers_figures_for_galen():
    galen = datamod.load(CORPUS / "galen.nt.gz")
    part = from_axioms(axiom for axiom in galen if axiom.kind == "SubClassOf" and axiom[1].kind == "Class")
    assert (len(part), len(part.signature)) == (25_563, 16_412)
    assert len(datamod.decompose(part, "bot").atoms) == 12_502
    assert len(datamod.graph(part, view="axioms").edges) + len(part) == 179_770  # the paper counts each axiom's loop
