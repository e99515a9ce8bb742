"""Turtle, N-Triples and JSON-LD to triples, through pyoxigraph."""

import re
from collections import defaultdict
from dataclasses import replace

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat

from datamod._base.errors import ReadError, warn
from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.parsers.turtle_slips import ODD_LANGUAGE, Mended
from datamod._formats.source import Source
from datamod._owl.model import literal
from datamod._owl.vocabulary import RDF

_DIRECTED = RDF + "dirLangString"
_TRUNCATED = "The file may be truncated"
_is_invented = re.compile("[0-9a-f]{20,32}").fullmatch
"""pyoxigraph labels the blank nodes that have no label at random, and such a label must not reach an output."""


class _BadSyntax(ReadError):
    pass


def parse(source: Source) -> Graph:
    """N-Triples is a subset of Turtle."""
    try:
        return parse_as(source, source.data, RdfFormat.TURTLE)
    except _BadSyntax as error:
        # A cut hardly ever falls at the end of a line that lacks only its dot.
        if str(error).endswith(_TRUNCATED + ".") and not source.data.endswith(b"\n"):
            raise
        failure = error
    mended = Mended(source.text)
    if mended.slips:
        source = replace(source, data=mended.text.encode())
    # Like the OWL API, take the relatives that have named graphs too.
    for syntax in [RdfFormat.TURTLE] * bool(mended.slips) + [RdfFormat.TRIG] * mended.has_braces + [RdfFormat.N_QUADS]:
        try:
            graph = parse_as(source, source.data, syntax)
        except _BadSyntax as error:
            failure = failure if syntax == RdfFormat.N_QUADS else error
        else:
            graph.slips = mended.slips
            return graph
    raise failure


def parse_as(source: Source, data: bytes, syntax: RdfFormat) -> Graph:
    graph = Graph()
    iris: dict[str, str] = {}  # one copy of each saves memory
    invented: defaultdict[str, int] = defaultdict(graph.blank)

    # Keyed by strings, because pyoxigraph's terms are slow to hash and compare.
    def convert(term: object) -> Term:
        if type(term) is NamedNode:
            iri = term.value
            return iris.setdefault(iri, iri)
        if type(term) is BlankNode:
            label = term.value
            return invented[label] if label in invented or _is_invented(label) else graph.blank(label)
        if type(term) is not Literal:
            raise ReadError(f"{source.name}: OWL has no triple terms, as in {str(term)[:200]}. Use owl:Axiom instead.")
        datatype = term.datatype.value
        if datatype == _DIRECTED:
            raise ReadError(f"{source.name}: OWL has no text direction, as in {str(term)[:200]}. Remove it.")
        if datatype.startswith(ODD_LANGUAGE):
            return literal(term.value, language=datatype.removeprefix(ODD_LANGUAGE))
        return literal(term.value, iris.setdefault(datatype, datatype), term.language or "")

    subjects = graph.subjects
    may_name_graphs, has_named_graphs = syntax.supports_datasets, False
    try:
        # Lenient, because real ontologies have IRIs and language tags that the RFCs forbid and the OWL API accepts.
        quads = pyoxigraph.parse(data, syntax, base_iri=source.base, lenient=True)
        for quad in quads:
            predicate = quad.predicate.value
            subjects[convert(quad.subject)].append((iris.setdefault(predicate, predicate), convert(quad.object)))
            if may_name_graphs and type(quad.graph_name) is not pyoxigraph.DefaultGraph:
                has_named_graphs = True
    except MemoryError as error:
        if "buffer" not in str(error):
            raise
        raise ReadError(
            f"{source.name}: a literal or an IRI is longer than the limit of 16 MB, or is never closed. "
            "Close it, or use RDF/XML."
        ) from None
    except (SyntaxError, ValueError) as error:
        line = getattr(error, "lineno", None)
        place = f", line {line}" if line and data is source.data else ""
        reason = re.sub(r"^Parser error [^:]*: ", "", str(getattr(error, "msg", error)))[:300]
        remedy = _TRUNCATED if "nexpected end" in reason else "Mend it there"
        raise _BadSyntax(f"{source.name}{place}: bad {syntax.name}: {reason}. {remedy}.") from None
    if has_named_graphs:
        warn(f"{source.name}: its named graphs are read together as one ontology.")
    graph.prefixes = dict(sorted(quads.prefixes.items()))
    return graph
