"""Writing the functional-style syntax, one axiom a line."""

from collections.abc import Iterator
from functools import cache, partial

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._formats.conformance import Abbreviations, in_order, ontology_iris, sections
from datamod._owl.document import Document
from datamod._owl.functional import spell


def render(document: Document) -> Iterator[str]:
    names = Abbreviations(document.prefixes)
    spelled = partial(spell, name=cache(lambda iri: names.shortened(iri) or f"<{iri}>"))
    # Everything is spelled first, so that a refusal comes before any output.
    with stage("ordering axioms"), collector_paused():
        opening = " ".join(f"<{iri}>" for iri in ontology_iris(document))
        header = [f"Import(<{iri}>)" for iri in sorted(set(document.imports))]
        header += in_order(document.annotations, spelled)
        blocks = [in_order(axioms, spelled) for axioms in sections(document)]
    yield from (f"Prefix({prefix}:=<{namespace}>)\n" for prefix, namespace in names.prefixes.items())
    yield f"\nOntology({opening}\n"
    yield from (line + "\n" for line in header)
    for lines in filter(None, blocks):
        yield "\n"
        yield from (line + "\n" for line in lines)
    yield ")\n"
