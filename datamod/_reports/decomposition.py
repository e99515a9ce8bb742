"""An atomic decomposition as text, JSON, DOT, GraphML or a page."""

from collections.abc import Iterable, Iterator
from itertools import chain

from datamod._analyses.decomposition import Atom, Decomposition
from datamod._base.errors import counted
from datamod._owl.model import Node
from datamod._reports.decomposition_page import decomposition_page
from datamod._reports.graph_syntax import Attributes, dot, graphml, printable
from datamod._reports.json_text import json_document

_LABEL_LINES = 8


def _text(decomposition: Decomposition) -> Iterator[str]:
    def listing(title: str, axioms: Iterable[Node]) -> str:
        lines = (printable(decomposition.ontology.describe(axiom)).replace("\n", " ") for axiom in axioms)
        return "\n  ".join([title, *lines]) + "\n"

    for atom in decomposition.atoms:
        needs = f", depends on {', '.join(map(str, atom.depends_on))}" if atom.depends_on else ""
        yield listing(f"atom {atom.id}{needs}", atom.axioms)
    if decomposition.tautologies:
        yield listing("tautologies, in no module", decomposition.tautologies)


def _json(decomposition: Decomposition) -> Iterator[str]:
    atoms = (
        {"id": atom.id, "axioms": list(map(str, atom.axioms)), "depends_on": atom.depends_on}
        for atom in decomposition.atoms
    )
    return json_document({"atoms": atoms, "tautologies": map(str, decomposition.tautologies)})


def _dependencies(atoms: Iterable[Atom]) -> Iterator[tuple[str, str]]:
    return ((f"a{atom.id}", f"a{needed}") for atom in atoms for needed in atom.depends_on)


def _label(decomposition: Decomposition, axioms: tuple[Node, ...]) -> str:
    lines = list(map(decomposition.ontology.describe, axioms[:_LABEL_LINES]))
    rest = len(axioms) - len(lines)
    return "\n".join(lines + [f"and {counted(rest, 'more axiom')}"] * bool(rest))


def _dot(decomposition: Decomposition) -> Iterator[str]:
    def statements() -> Iterator[tuple[str, Attributes]]:
        yield from ((f"a{atom.id}", {"label": _label(decomposition, atom.axioms)}) for atom in decomposition.atoms)
        if decomposition.tautologies:
            label = f"tautologies, in no module:\n{_label(decomposition, decomposition.tautologies)}"
            yield "tautologies", {"label": label, "style": "dashed"}
        yield from ((f"{atom} -> {needed}", {}) for atom, needed in _dependencies(decomposition.atoms))

    return dot("atoms", statements())


def _graphml(decomposition: Decomposition) -> Iterator[str]:
    def data(kind: str, axioms: tuple[Node, ...]) -> Attributes:
        label = _label(decomposition, axioms)
        return {"kind": kind, "label": label, "size": len(axioms), "axioms": "\n".join(map(str, axioms))}

    atoms = ((f"a{atom.id}", data("atom", atom.axioms)) for atom in decomposition.atoms)
    apart = [("tautologies", data("tautologies", decomposition.tautologies))] if decomposition.tautologies else []
    keys = {"kind": str, "label": str, "size": int, "axioms": str}
    return graphml(keys, chain(atoms, apart), _dependencies(decomposition.atoms))


FORMATS = {"text": _text, "json": _json, "dot": _dot, "graphml": _graphml, "html": decomposition_page}
