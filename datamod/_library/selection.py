"""Any axioms as an ontology of their own, described as a source describes them."""

from collections.abc import Iterable
from dataclasses import replace

from datamod._base.errors import DatamodError
from datamod._extraction.contents import Contents
from datamod._extraction.request import Request
from datamod._library.module_document import module_document
from datamod._owl.document import Metadata
from datamod._owl.grammar import LOGICAL_AXIOMS, SORTS
from datamod._owl.model import Node, entities
from datamod._terms.axioms import axiom_from
from datamod._terms.lookup import one_or_many

Axioms = Node | str | Iterable[Node | str]


def selection(source: Contents, axioms: Axioms, iri: str | None = None) -> Contents:
    """The source's own axioms come first, in its order and with their annotations. Then come the others, sorted."""
    given = {_axiom(source, item) for item in one_or_many(axioms)}
    chosen = frozenset(source.numbers[axiom.bare] for axiom in given if axiom.bare in source.numbers)
    others = sorted(axiom for axiom in given if axiom not in source.numbers)
    # A module's document describes its seeds, whether or not its axioms use them.
    names = entities(others).union(*(source.entities.get(axiom.subject[1], ()) for axiom in _assertions(others)))
    document = module_document(Request.of(source, "bot", names), chosen, output_iri=iri)
    logical = [*document.logical, *(axiom for axiom in others if axiom.kind in LOGICAL_AXIOMS)]
    metadata = [*document.metadata, *(axiom for axiom in others if axiom.kind not in LOGICAL_AXIOMS)]
    name = f"{source.name.removesuffix(' (selection)')} (selection)"
    return Contents(
        [replace(document, logical=list(dict.fromkeys(logical)), metadata=Metadata(dict.fromkeys(metadata)), name=name)]
    )


def _assertions(axioms: list[Node]) -> list[Node]:
    return [axiom for axiom in axioms if axiom.kind == "AnnotationAssertion"]


def _axiom(source: Contents, item: object) -> Node:
    if isinstance(item, str):
        return axiom_from(source, item)
    if not isinstance(item, Node) or not SORTS.get(item.kind, "").endswith("axiom"):
        raise DatamodError(
            f"{repr(item)[:200]} is no axiom. Give axioms or their texts in one collection, as in [*module, axiom]."
        )
    return item
