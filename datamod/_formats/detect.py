"""Telling the format from the content, since a file called `.owl` can be in any."""

import json
import re

from datamod._base.errors import ReadError
from datamod._formats.registry import READABLE, by_extension
from datamod._formats.source import Source

_FILLER = re.compile(rb"(?:\s+|[#!][^\r\n]*)*")
_XML_PROLOG = re.compile(rb"(?>\s+|<!--.*?-->|<\?.*?\?>)*", re.DOTALL)
# Turtle's <iri> has no spaces, and XML that means anything here has a prolog or a namespace attribute.
_XML = rb"<(?:\?xml|!--|!(?i:doctype)|(?i:html)>|[\w:.-]+\s|Ontology/?>)"
_FRAMES = (
    rb"Prefix|Namespace|Ontology|Import|Class|(?:Object|Data|Annotation)Property|Individual|Datatype|Rule"
    rb"|(?:Equivalent|Disjoint)(?:Classes|Properties)|SameIndividual|DifferentIndividuals"
)
_SIGNS = (
    (rb"(?:Prefix|Ontology)\s*(?:#[^\r\n]*[\r\n]\s*)*\(", "functional"),
    (rb"(?:%s):(?:\s|<|\Z)|Prefix:[\w.-]*:\s*<" % _FRAMES, "manchester"),
    (rb"\[(?:Term|Typedef|Instance)\]", "obo"),
    (rb"""\{|\[\s*(?:\{|\]\s*\Z)""", "jsonld"),
    # N-Triples is a subset of Turtle, so one parser reads both.
    (rb"@prefix|@base|(?i:prefix|base)\s|<|_:|\[|\(", "turtle"),
    (rb"version https://git-lfs", "lfs"),
    (rb"(?:format-version|data-version|ontology|date|default-namespace|import|idspace):|[\w-]+:[ \t]", "obo"),
)
_REFUSALS = {
    "html": "this is a web page, not an ontology. Download the raw file instead.",
    "lfs": "this is a Git LFS pointer, not the ontology itself. Run git lfs pull.",
    "empty": "the file is empty, or holds only comments. Check that it was written or downloaded in full.",
    "unknown": "not an ontology in a format that datamod reads: "
    f"{', '.join(format.title for format in READABLE.values())}. Check the path, or convert the file.",
}


def detect(source: Source) -> str:
    """A key of `READABLE`. The extension counts only where the content does not tell."""
    found = _by_content(source.data)
    if found == "unknown" and by_extension(source.name) in ("turtle", "ntriples", "functional", "obo", "manchester"):
        found = by_extension(source.name) or found  # its parser will say what is wrong, and where
    if found in _REFUSALS:
        raise ReadError(f"{source.name}: {_REFUSALS[found]}")
    return found


def _skip(filler: re.Pattern[bytes], data: bytes) -> int:
    match = filler.match(data)
    return match.end() if match else 0


def _by_content(data: bytes) -> str:
    start = _skip(_FILLER, data)
    head = data[start : start + 4096]
    if not head:
        return "empty"
    if re.match(_XML, head):
        return _xml_dialect(data)
    found = next((name for sign, name in _SIGNS if re.match(sign, head)), "unknown")
    return "obographs" if found == "jsonld" and _is_obographs(data, head) else found


def _is_obographs(data: bytes, head: bytes) -> bool:
    """Whether the JSON is an object with the key `graphs`, to which no JSON-LD context may give a meaning."""
    if not head.startswith(b"{") or b'"graphs"' not in data:
        return False
    starts_so = re.match(rb'\{\s*"graphs"', head) is not None
    if starts_so and b'"@context"' not in data:
        return True
    try:
        tree = json.loads(data)
    except (ValueError, RecursionError):
        return starts_so  # either parser will say what is wrong
    if "graphs" not in tree or "@context" not in tree:
        return "graphs" in tree
    context = tree["@context"]
    return tree.keys() <= {"@context", "meta", "graphs"} and all(
        isinstance(part, dict) and not part.keys() & {"graphs", "meta", "@vocab", "@import"}
        for part in (context if isinstance(context, list) else [context or {}])
    )


def _xml_dialect(data: bytes) -> str:
    start = _skip(_XML_PROLOG, data)
    if re.match(rb"(?i)<(?:!doctype\s+)?html\b", data[start : start + 100]):
        return "html"
    # Past a DTD, whose strings and comments may hold anything, to the root's start tag.
    tokens = re.compile(rb"""<!--.*?(?:-->|\Z)|"[^"]*"|'[^']*'|<((?:[\w.-]+:)?(\w+))([^>]*)""", re.DOTALL)
    root = next((token for token in tokens.finditer(data, start) if token[1]), None)
    # RDF/XML may have owl:Ontology as its root too, but then with rdf:about.
    is_owl = root and root[2] == b"Ontology" and not re.search(rb":about\s*=", root[3])
    return "owlxml" if is_owl else "rdfxml"
