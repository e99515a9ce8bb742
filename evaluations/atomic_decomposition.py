"""Martín-Recuerda and Walther 2013, section 3.2: the axiom dependency hypergraph of the axioms A ⊑ C."""

from collections.abc import Iterator

import datamod
from evaluations.study import Options, Table, load, ontology_of

FIGURES = ["symbols", "axioms `C ≡ D`", "axioms `A ⊑ C`", "their symbols", "their edges", "their atoms"]
PAPER = {
    "galen.nt": [24_088, 9_968, 25_563, 16_412, 179_770, 12_502],
    "go.obo": [34_220, 0, 61_990, 34_175, 255_215, 34_167],
}


def _figures(ontology: datamod.Ontology) -> list[int]:
    part = ontology_of(axiom for axiom in ontology if axiom.kind == "SubClassOf" and axiom.sub.kind == "Class")
    return [
        len(ontology.signature),
        sum(axiom.kind == "EquivalentClasses" for axiom in ontology),
        len(part),
        len(part.signature),
        len(datamod.graph(part, view="axioms").edges) + len(part),  # the paper counts each axiom's loop
        len(datamod.decompose(part, "bot").atoms),
    ]


def tables(_: Options) -> Iterator[Table]:
    columns = [column for name, paper in PAPER.items() for column in (_figures(load(name)), paper)]
    header = ["Number of", *(title for name in PAPER for title in (name, "Paper"))]
    yield Table("Whole ontologies, with nothing sampled:", header, list(zip(FIGURES, *columns, strict=True)))
