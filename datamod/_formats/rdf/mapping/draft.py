"""An RDF document on its way from text to axioms."""

from collections.abc import Iterable

from datamod._base.errors import ReadError, counted, listing, warn
from datamod._formats.misspellings import misspellings
from datamod._formats.rdf.graph import Graph, Triple, spelled
from datamod._formats.rdf.mapping.header import read_header
from datamod._formats.rdf.mapping.legacy import modernise
from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.uses import Uses
from datamod._formats.rdf.mapping.whole import GraphMapping
from datamod._owl.document import Document, Metadata
from datamod._owl.model import Node


class RdfDraft:
    def __init__(self, graph: Graph, name: str) -> None:
        if not any(graph.subjects.values()):
            raise ReadError(f"{name}: holds no triples. Check that it is an ontology, and was written in full.")
        self.graph = graph
        self.iris = modernise(graph)
        self.header = header = read_header(graph)
        iri = header.node if type(header.node) is str else None
        self.document = Document(
            iri=iri, version_iri=header.version_iri, imports=header.imports, prefixes=graph.prefixes, name=name
        )

    def names(self) -> Iterable[Node]:
        return self.header.declared

    def add_uses(self, uses: Uses, declared: list[Node]) -> None:
        """Add what it shows of the names that no document declares."""
        Names(self.graph, self.header, declared).add_uses(uses)

    def finish(self, imported: Iterable[Node]) -> Document:
        names = Names(self.graph, self.header, [*self.header.declared, *imported])
        mapping = GraphMapping(self.graph, self.header, names, self.document.name)
        return self.fill(mapping, Metadata(mapping.other))

    def fill(self, mapping: GraphMapping, metadata: Metadata) -> Document:
        document = self.document
        document.logical, document.annotations, document.metadata = mapping.logical, mapping.annotations, metadata
        name = document.name
        for problem, line in self.graph.slips.items():
            warn(f"{name}, line {line}: {problem}. Mend it there, and wherever else it occurs.")
        # One warning, since a misspelling is often why a triple is left out.
        if losses := list(filter(None, [_unmapped(name, mapping.unmapped), misspellings(name, self.iris)])):
            warn("\n".join(losses))
        if flaws := sorted(set(mapping.flaws)):
            count = counted(len(flaws), "fault")
            warn(f"{name}: has malformed expressions, with {count}. Mend each in the source:\n  {listing(flaws)}")
        if mixed := mapping.of_several_kinds:
            warn(
                f"{name}: uses {counted(len(mixed), 'name')}, such as {spelled(mixed[0])}, for properties of different "
                "kinds (object, data, annotation). Each use is read as it stands. Give each kind a name of its own."
            )
        self.graph.subjects.clear()  # the mapping's cycles would keep the graph until the next collection
        return document


def _unmapped(name: str, triples: list[Triple]) -> str | None:
    if not triples:
        return None
    # Those with a named subject are the ones that can be found in the file.
    lines = sorted((" ".join(map(spelled, triple)) for triple in triples), key=lambda line: (line[0] == "[", line))
    return (
        f"{name}: left out {counted(len(triples), 'triple')} that no OWL 2 axiom accounts for. "
        "Look for a missing declaration or an incomplete expression:\n  " + listing(lines)
    )
