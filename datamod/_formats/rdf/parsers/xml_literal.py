"""The value of a property element with `rdf:parseType="Literal"` (RDF/XML §7.2.17), in the OWL API's spelling."""

import re
from html import escape
from xml.parsers import expat

from datamod._owl.model import Node, literal
from datamod._owl.vocabulary import RDF

_START_TAG = re.compile(rb"""(?:[^>"']|"[^"]*"|'[^']*')*+>""")


def _attribute(name: str, value: str) -> str:
    return f' {name}="{escape(value, quote=False).replace(chr(34), "&quot;")}"'


def xml_literal(element: bytes, namespaces: dict[str, str]) -> Node:
    """The literal for a well-formed element, given without its end tag, and the namespaces in scope there."""
    pieces: list[str] = []
    bound: list[set[str]] = [{"xml", "xmlns"}]

    def start(name: str, attributes: dict[str, str]) -> None:
        declared = bound[-1] | {key.removeprefix("xmlns:") for key in attributes if key.startswith("xmlns:")}
        # The literal stands alone, so it needs the prefixes that it has from outside.
        inherited = {each.partition(":")[0] for each in (name, *attributes) if ":" in each} - declared
        attributes |= {f"xmlns:{prefix}": namespaces[prefix] for prefix in sorted(inherited)}
        bound.append(declared | inherited)
        pieces.append(f"<{name}{''.join(_attribute(*each) for each in attributes.items())}>")

    def end(name: str) -> None:
        bound.pop()
        pieces.append(f"</{name}>")

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda text: pieces.append(escape(text, quote=False))
    parser.CommentHandler = lambda text: pieces.append(f"<!--{text}-->")
    parser.ProcessingInstructionHandler = lambda target, text: pieces.append(f"<?{target} {text}?>")
    tag = _START_TAG.match(element)
    parser.Parse(b"<x>%s</x>" % (element[tag.end() :] if tag else b""), True)
    return literal("".join(pieces[1:-1]), RDF + "XMLLiteral")
