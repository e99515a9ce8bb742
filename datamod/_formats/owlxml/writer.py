"""Writing OWL/XML."""

from collections.abc import Iterator
from functools import cache

from datamod._base.collector import collector_paused
from datamod._base.errors import WriteError
from datamod._base.progress import stage
from datamod._formats.conformance import Abbreviations, in_order, ontology_iris, sections
from datamod._formats.xml_output import FORBIDDEN, escape_attribute, escape_text
from datamod._owl.degenerate import regular
from datamod._owl.document import Document
from datamod._owl.grammar import COLLECTIONS, LEAVES
from datamod._owl.model import LITERAL, THING, Node
from datamod._owl.vocabulary import OWL, STRING

_INDENT = "    "


def _checked(text: str) -> str:
    if forbidden := FORBIDDEN.search(text):
        raise WriteError(
            f"cannot write {text[:60]!r} in OWL/XML, because XML has no character U+{ord(forbidden[0]):04X}. "
            "Remove it from the source, or write functional syntax."
        )
    return text


class _Speller:
    def __init__(self, prefixes: dict[str, str]) -> None:
        self.names = Abbreviations(prefixes)
        self._named = cache(self._name)

    def _name(self, node: Node) -> str:
        kind, iri = node
        if kind == "AnonymousIndividual":
            return f'<{kind} nodeID="{iri}"/>'
        short = self.names.shortened(iri)
        if kind == "IRI":
            return f"<AbbreviatedIRI>{short}</AbbreviatedIRI>" if short else f"<IRI>{escape_attribute(iri)}</IRI>"
        # The OWL API reads no abbreviation on a variable.
        return (
            f'<{kind} abbreviatedIRI="{short}"/>'
            if short and kind != "Variable"
            else f'<{kind} IRI="{escape_attribute(iri)}"/>'
        )

    def element(self, node: Node, indent: str = _INDENT) -> str:
        kind = node[0]
        if kind == "Literal":
            _, text, datatype, language = node
            typed = "" if datatype == STRING or language else f' datatypeIRI="{escape_attribute(datatype)}"'
            tagged = f' xml:lang="{language}"' if language else ""
            return f"{indent}<Literal{typed}{tagged}>{escape_text(_checked(text))}</Literal>\n"
        if kind in LEAVES:
            return f"{indent}{self._named(node)}\n"
        inner = indent + _INDENT
        children = [self.element(annotation, inner) for annotation in node.annotations]
        kind, *fields = regular(node.bare)
        attribute = ""
        if kind.endswith("Cardinality"):
            attribute = f' cardinality="{fields.pop(0)}"'
            fields = fields[:1] if fields[1] in (THING, LITERAL) else fields
        elif kind in ("FacetRestriction", "BuiltInAtom"):
            attribute = f' {"IRI" if kind == "BuiltInAtom" else "facet"}="{escape_attribute(fields.pop(0)[1])}"'
        elif kind == "DLSafeRule":
            fields = [Node(("Body", fields[0])), Node(("Head", fields[1]))]
        for field in fields:
            children += [self.element(child, inner) for child in (field if type(field) in COLLECTIONS else [field])]
        return f"{indent}<{kind}{attribute}>\n{''.join(children)}{indent}</{kind}>\n"


def render(document: Document) -> Iterator[str]:
    speller = _Speller(document.prefixes)
    # Everything is spelled first, so that a refusal comes before any output.
    with stage("ordering axioms"), collector_paused():
        iris = zip(("ontologyIRI", "versionIRI"), ontology_iris(document), strict=False)
        attributes = "".join(f' {name}="{escape_attribute(iri)}"' for name, iri in iris)
        header = [
            f'<Prefix name="{name}" IRI="{escape_attribute(iri)}"/>' for name, iri in speller.names.prefixes.items()
        ]
        header += [f"<Import>{escape_attribute(iri)}</Import>" for iri in sorted(set(document.imports))]
        blocks = [in_order(nodes, speller.element) for nodes in (document.annotations, *sections(document))]
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<Ontology xmlns="{OWL}"{attributes}>\n'
    yield from (f"{_INDENT}{line}\n" for line in header)
    for block in blocks:
        yield from block
    yield "</Ontology>\n"
