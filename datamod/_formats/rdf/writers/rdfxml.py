"""Writing RDF/XML, laid out as Protégé and ROBOT lay it out."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import count
from xml.parsers import expat

from datamod._base.errors import ReadError
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.parsers.rdfxml import NOT_PROPERTIES, XmlParser
from datamod._formats.rdf.writers.description import Description, Value, is_blank
from datamod._formats.rdf.writers.inventory import Inventory, unwritable
from datamod._formats.rdf.writers.translate import describe
from datamod._formats.source import Source
from datamod._formats.xml_output import FORBIDDEN, escape_attribute, escape_text
from datamod._owl.document import Document
from datamod._owl.model import Node
from datamod._owl.vocabulary import RDF, STRING, XML

_INDENT = "    "
_OTHER_FORMAT = "Write Turtle (.ttl) or the functional syntax (.ofn)"


def render(document: Document) -> Iterator[str]:
    inventory = Inventory(document)
    writer = _RdfXmlWriter(inventory)
    # The root declares the namespaces, and only the body tells which are needed.
    body = [writer.top_level(description) for description in describe(inventory)]
    bindings = (
        f'xmlns{":" if prefix else ""}{prefix}="{escape_attribute(namespace)}"'
        for prefix, namespace in writer.prefixes.items()
    )
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF ' + "\n     ".join(bindings) + ">\n"
    yield from body
    yield "</rdf:RDF>\n"


@cache
def _is_name(text: str) -> bool:
    """Ask expat, since editions of XML differ in the letters that they allow, and it holds to the strictest."""
    if not re.fullmatch(r"[\w.\-\x80-\U0010ffff]+", text):
        return False
    try:
        expat.ParserCreate().Parse(f"<{text}/>", True)
    except expat.ExpatError:
        return False
    return True


def _survives_as_markup(value: Node) -> bool:
    if value[2] != RDF + "XMLLiteral":
        return False
    data = f'<rdf:List xmlns:rdf="{RDF}"><rdf:value rdf:parseType="Literal">{value[1]}</rdf:value></rdf:List>'.encode()
    try:
        graph = XmlParser(Source("", data)).parse(data)
    except ReadError:
        return False
    return any((RDF + "value", value) in pairs for pairs in graph.subjects.values())


class _RdfXmlWriter:
    def __init__(self, inventory: Inventory) -> None:
        self.prefixes = dict(inventory.prefixes)
        self._document = inventory.document
        # The standard prefixes win, because the attributes below are spelled with `rdf:`.
        ranked = sorted(self.prefixes, key=lambda prefix: prefix in ("rdf", "rdfs", "owl"))
        self._by_namespace = {self.prefixes[prefix]: prefix for prefix in ranked}
        self._fresh = (f"ns{number}" for number in count(1) if f"ns{number}" not in inventory.prefixes)
        self._tags: dict[str, str] = {}

    def top_level(self, description: Description) -> str:
        lines: list[str] = []
        self._node(description, _INDENT, lines)
        text = "\n".join(lines) + "\n"
        if forbidden := FORBIDDEN.search(text):
            about = f" about {description.subject!a}" if description.subject else ""
            problem = f"XML cannot hold the character U+{ord(forbidden[0]):04X}, which is in an axiom{about}"
            raise unwritable(self._document, problem, _OTHER_FORMAT)
        return text

    def _tag(self, iri: str) -> str:
        if iri not in self._tags:
            start = len(iri)
            while _is_name("a" + iri[start - 1]):
                start -= 1
            start = next((cut for cut in range(start, len(iri)) if _is_name(iri[cut])), len(iri))
            namespace, name = iri[:start], iri[start:]
            is_reserved = iri.startswith((XML, "http://www.w3.org/2000/xmlns/")) or iri in NOT_PROPERTIES
            if not name or is_reserved or FORBIDDEN.search(iri):
                problem = f"RDF/XML cannot spell the property {iri!a}, which does not end in a usable XML name"
                raise unwritable(self._document, problem, _OTHER_FORMAT)
            if namespace not in self._by_namespace:
                self._by_namespace[namespace] = next(self._fresh)
                self.prefixes[self._by_namespace[namespace]] = namespace
            self._tags[iri] = f"{self._by_namespace[namespace]}:{name}".removeprefix(":")
        return self._tags[iri]

    def _node(self, description: Description, indent: str, lines: list[str]) -> None:
        tag, pairs = "rdf:Description", description.pairs
        if pairs and pairs[0][0] == v.TYPE and isinstance(pairs[0][1], str) and pairs[0][1] in v.RESERVED_TYPES:
            tag, pairs = self._tag(pairs[0][1]), pairs[1:]
        naming = _reference("about", description.subject) if description.subject else ""
        lines.append(f"{indent}<{tag}{naming}{'>' if pairs else '/>'}")
        if pairs:
            for predicate, value in pairs:
                self._property(self._tag(predicate), value, indent + _INDENT, lines)
            lines.append(f"{indent}</{tag}>")

    def _property(self, tag: str, value: Value, indent: str, lines: list[str]) -> None:
        if isinstance(value, str):
            lines.append(f"{indent}<{tag}{_reference('resource', value)}/>")
        elif isinstance(value, Node) and ":" in tag and _survives_as_markup(value):
            # The OWL API escapes an XML literal a second time unless it is written so.
            lines.append(f'{indent}<{tag} xmlns="" rdf:parseType="Literal">{value[1]}</{tag}>')
        elif isinstance(value, Node):
            _, text, datatype, language = value
            typing = "" if datatype == STRING else f' rdf:datatype="{escape_attribute(datatype)}"'
            attribute = f' xml:lang="{language}"' if language else typing
            lines.append(f"{indent}<{tag}{attribute}>{escape_text(text)}</{tag}>")
        elif isinstance(value, Description):
            lines.append(f"{indent}<{tag}>")
            self._node(value, indent + _INDENT, lines)
            lines.append(f"{indent}</{tag}>")
        elif not value:
            self._property(tag, v.NIL, indent, lines)
        elif any(isinstance(member, Node) for member in value):
            self._literal_list(tag, value, indent, lines)
        else:
            lines.append(f'{indent}<{tag} rdf:parseType="Collection">')
            for member in value:
                node = member if isinstance(member, Description) else Description(str(member), [])
                self._node(node, indent + _INDENT, lines)
            lines.append(f"{indent}</{tag}>")

    def _literal_list(self, tag: str, members: list[Value], indent: str, lines: list[str]) -> None:
        """A Collection cannot hold literals. The cells nest, but a long list must not be indented ever deeper."""
        inner = indent + _INDENT
        for position, member in enumerate(members):
            lines.append(f'{inner if position else indent}<{"rdf:rest" if position else tag} rdf:parseType="Resource">')
            self._property("rdf:first", member, inner, lines)
        self._property("rdf:rest", v.NIL, inner, lines)
        lines += [f"{inner}</rdf:rest>"] * (len(members) - 1) + [f"{indent}</{tag}>"]


def _reference(attribute: str, name: str) -> str:
    return f' rdf:nodeID="{name[2:]}"' if is_blank(name) else f' rdf:{attribute}="{escape_attribute(name)}"'
