"""Ontologies and modules in a notebook."""

from heapq import nsmallest

from datamod._base.display import MOST_ITEMS, card, items, line, quiet
from datamod._base.errors import counted
from datamod._extraction.contents import Contents
from datamod._extraction.request import Outcome, Request

_MOST_SEEDS = 8


def ontology_html(contents: Contents) -> str:
    iri, imported = contents.documents[0].iri, len(contents.documents) - 1
    return card(
        f"Ontology of {counted(len(contents.axioms), 'axiom')}",
        f"from {contents.name}" + f", with {counted(imported, 'import')}" * bool(imported),
        line(quiet("IRI: "), iri) if iri else "",
        items(map(contents.describe, contents.axioms), len(contents.axioms), MOST_ITEMS // 2),
    )


def module_html(request: Request, outcome: Outcome) -> str:
    contents, names = request.contents, request.signature.names
    seeds = ", ".join(sorted(map(contents.describe, nsmallest(_MOST_SEEDS, names)))) or "none"
    more = f" and {len(names) - _MOST_SEEDS:,} more" if len(names) > _MOST_SEEDS else ""
    axioms = (contents.describe(contents.axioms[number]) for number in nsmallest(MOST_ITEMS, outcome.chosen))
    return card(
        f"{request.method.notion.name} module of {counted(len(outcome.chosen), 'axiom')}",
        f"of {len(contents.axioms):,} in {contents.name}",
        line(quiet("Seeds: "), seeds, quiet(more)),
        line(quiet("Guarantees: "), outcome.promise.words),
        *(line(quiet("Note: "), note) for note in outcome.promise.notes[:MOST_ITEMS]),
        items(axioms, len(outcome.chosen)),
    )
