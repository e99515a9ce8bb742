"""Regular expressions for the RDF/XML that can be skimmed, as the OWL API writes it.

Whatever they match is well-formed XML, provided that its characters and references are legal.
"""

import re

from datamod._formats.skimming.text import one_of
from datamod._formats.skimming.xml import sequence

_IRI = r"[a-z]++:[!#-%'-;=-\xff]*+"
"""Absolute, and without the references and white space that an XML parser would change."""


def _value(name: str) -> str:
    """What follows the name in a property element that has a literal or an IRI."""
    return f'(?:>[^<]*+</{name}>| rdf:resource="[^"<]*+"/>| (?:rdf:datatype|xml:lang)="[^"<]*+">[^<]*+</{name}>)'


_SOME = sequence(
    "<owl:Restriction>",
    f'<owl:onProperty rdf:resource="{_IRI}"/>',
    f'<owl:someValuesFrom rdf:resource="{_IRI}"/>',
    "</owl:Restriction>",
)
_NAMED = sequence(f'<rdf:Description rdf:about="{_IRI}"/>')
_CLASS_AXIOM = "|".join(
    [
        sequence(f'<rdfs:subClassOf rdf:resource="{_IRI}"/>'),
        sequence("<rdfs:subClassOf>", f"{_SOME}</rdfs:subClassOf>"),
        sequence("<owl:equivalentClass>", "<owl:Class>", '<owl:intersectionOf rdf:parseType="Collection">')
        + sequence(f"(?:{_NAMED}|{_SOME})+</owl:intersectionOf>", "</owl:Class>", "</owl:equivalentClass>"),
    ]
)
_COMMENT = f"(?:{sequence('<!--[^-]*+-->')}|)"
"""The OWL API puts one between two classes, which would otherwise each be a stretch."""
PART = re.compile(
    rb'"(?:(Collection)"|([^"]*+)"/>\s*+(?:<owl:someV[^"]*+"([^"]*+)"/>\s*+</owl:Restriction>\s*+)?(</owl:i)?)'
)
"""A part of a class's axioms, for `take_class`. Their shape is known, so the attributes' values carry it all."""


def skimmable(properties: dict[str, list[bytes]]) -> re.Pattern[bytes]:
    """A pattern for three things, given the annotation properties with their element names.

    - A whole class: the groups are `name`, `axioms`, `notes` and, for the `owl:Axiom` elements after it, `reified`.
    - A run of `owl:Axiom` elements that annotate annotation assertions about one `source`.
    - A run of annotations.
    """
    names = one_of(name.decode() for names in properties.values() for name in names)

    # Each lacks its first `<`, which stands before the outermost alternation so that the search can skip to it.
    def annotation(group: str) -> str:
        return sequence(f"(?P<{group}>{names}){_value(f'(?P={group})')}")

    def reification(source: str, group: str) -> str:
        return sequence(
            "owl:Axiom>",
            f'<owl:annotatedSource rdf:resource="{source}"/>',
            f'<owl:annotatedProperty rdf:resource="{one_of(properties)}"/>',
            "<owl:annotatedTarget" + _value("owl:annotatedTarget"),
            f"(?:<{annotation(group)})+</owl:Axiom>",
        )

    whole_class = sequence(
        f'owl:Class rdf:about="(?P<name>{_IRI})">',
        f"(?P<axioms>(?:{_CLASS_AXIOM})*)(?P<notes>(?:<{annotation('a')})*)</owl:Class>",
    )
    reified = f"(?P<reified>(?:<{reification('(?P=name)', 'b')})*)"
    reifications = f"{reification(f'(?P<source>{_IRI})', 'c')}(?:<{reification('(?P=source)', 'd')})*"
    return re.compile(
        f"<(?:{whole_class}{reified}{_COMMENT}|{reifications}|{annotation('e')}(?:<{annotation('f')})*)".encode()
    )
