"""Writing N-Triples."""

import re
from collections.abc import Callable, Iterator

from datamod._formats.rdf.writers.description import flatten, is_blank
from datamod._formats.rdf.writers.inventory import Inventory
from datamod._formats.rdf.writers.translate import describe
from datamod._owl.document import Document
from datamod._owl.model import Node
from datamod._owl.vocabulary import STRING

_SPECIAL = re.compile('["\\\\\x00-\x1f\x7f\x85\u2028\u2029\ufffe\uffff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def _escape(character: str) -> str:
    return f"\\u{ord(character):04X}"


def spell_name(name: str) -> str:
    return name if is_blank(name) else f"<{name}>"


def spell_literal(literal: Node, spell: Callable[[str], str] = spell_name) -> str:
    _, text, datatype, language = literal
    quoted = '"' + _SPECIAL.sub(lambda match: _ESCAPES.get(match[0]) or _escape(match[0]), text) + '"'
    return f"{quoted}@{language}" if language else quoted if datatype == STRING else f"{quoted}^^{spell(datatype)}"


def render(document: Document) -> Iterator[str]:
    for subject, pairs in flatten(describe(Inventory(document))):
        start = spell_name(subject)
        for predicate, value in pairs:
            end = spell_name(value) if isinstance(value, str) else spell_literal(value)
            yield f"{start} {spell_name(predicate)} {end} .\n"
