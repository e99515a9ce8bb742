"""Results whose labels try to be markup."""

import io

import datamod
from datamod._analyses.decomposition import Atom, Decomposition
from datamod._hypergraph.hypergraph import Hyperedge, Hypergraph

LABELS = [
    '<img src=x onerror="hit=1">',
    "</script><b>&amp;</b><!--",
    "a \"b\" 'c' \\N \\",
    "<a href='x'>$y$</a> ]]>",
]


def marked_up():
    """A chain of four classes with those labels, and a tautology."""
    quoted = (label.replace("\\", "\\\\").replace('"', '\\"') for label in LABELS)
    axioms = [f'AnnotationAssertion(rdfs:label :C{at} "{label}")' for at, label in enumerate(quoted)]
    axioms += [f"SubClassOf(:C{at} :C{at + 1})" for at in range(3)] + ["SubClassOf(:C0 owl:Thing)"]
    text = "\n".join(["Prefix(:=<urn:x:>)", "Ontology(", *axioms, ")"])
    return datamod.load(io.BytesIO(text.encode()))


def small_graph():
    axiom = next(iter(marked_up()))
    edges = [Hyperedge({0}, {1}, {axiom}), Hyperedge({0, 1}, {2, 3}), Hyperedge((), {"alone"}), Hyperedge({3}, {3})]
    return Hypergraph(edges, labels={**dict(enumerate(LABELS)), axiom: LABELS[1]}, seeds=[0], module=[2])


def long_chain(length):
    ontology = marked_up()
    axioms = (next(iter(ontology)),)
    return Decomposition(ontology, "bot", tuple(Atom(at, axioms, (at - 1,) * (at > 0)) for at in range(length)), ())
