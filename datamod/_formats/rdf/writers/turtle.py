"""Writing Turtle."""

from collections.abc import Iterator
from functools import cache

from datamod._formats.conformance import Abbreviations
from datamod._formats.rdf.vocabulary import TYPE
from datamod._formats.rdf.writers.description import Description, Value
from datamod._formats.rdf.writers.inventory import Inventory
from datamod._formats.rdf.writers.ntriples import spell_literal, spell_name
from datamod._formats.rdf.writers.translate import describe
from datamod._owl.document import Document
from datamod._owl.vocabulary import XML


def render(document: Document) -> Iterator[str]:
    inventory = Inventory(document)
    shortened = Abbreviations(inventory.prefixes).shortened

    @cache
    def name(iri: str) -> str:
        return (not iri.startswith(XML) and shortened(iri)) or spell_name(iri)  # `xml:` is never declared

    def pairs(description: Description, indent: str) -> str:
        lines = []
        for predicate, value in description.pairs:
            lines.append(f"{'a' if predicate == TYPE else name(predicate)} {term(value, indent)}")
        return f" ;\n{indent}".join(lines)

    def term(value: Value, indent: str) -> str:
        if isinstance(value, str):
            return name(value)
        if isinstance(value, Description):
            inner = indent + "    "
            return f"[\n{inner}{pairs(value, inner)}\n{indent}]"
        if isinstance(value, list):
            members = ["("]
            for member in value:  # a comprehension would cost a frame at each level of a deep expression
                members.append(term(member, indent))
            return " ".join([*members, ")"])
        return spell_literal(value, name)

    for prefix, namespace in inventory.prefixes.items():
        yield f"@prefix {prefix}: <{namespace}> .\n"
    for description in describe(inventory):
        yield f"\n{name(description.subject) if description.subject else '[]'} {pairs(description, '    ')} .\n"
