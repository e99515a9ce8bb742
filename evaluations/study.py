"""What the evaluations share: their options, their inputs and their tables."""

import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import corpus
import datamod


class Options(NamedTuple):
    n: int | None = None
    """The size of every sample, in place of each one's default."""
    seed: int = 0


class Table(NamedTuple):
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    def __str__(self) -> str:
        lines = [self.header, ["---", *["---:"] * (len(self.header) - 1)], *self.rows]
        return f"{self.caption}\n\n" + "".join(f"| {' | '.join(map(_cell, line))} |\n" for line in lines)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.1f}"
    return f"{value:,}" if isinstance(value, int) else "–" if value is None else str(value)


def load(name: str) -> datamod.Ontology:
    return datamod.load(corpus.path(f"{name}.gz"), imports="exclude")


def ontology_of(axioms: Iterable[datamod.Node]) -> datamod.Ontology:
    return datamod.load(io.StringIO("Ontology(\n" + "".join(f"{axiom}\n" for axiom in axioms) + ")"))


def classes(signature: Iterable[datamod.Node]) -> set[datamod.Node]:
    """The papers' atomic concepts, which ⊤, ⊥ and OWL's other names are not."""
    built_in = "http://www.w3.org/2002/07/owl#"
    return {name for name in signature if name.kind == "Class" and not name.iri.startswith(built_in)}


def sampled_classes(ontology: datamod.Ontology, n: int | None, seed: int) -> list[datamod.Node]:
    """All of them, if n is None or there are no more."""
    return [name for signature in datamod.sample(ontology, "classes", n, seed=seed) for name in classes(signature)]
