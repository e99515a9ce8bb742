"""Regular expressions for the RDF/XML that can be skimmed, as the OWL API writes it.

Whatever they match is well-formed XML, provided that its characters and references are legal.
"""

import re

from datamod._formats.skimming.text import one_of

_SPACE = rb"[ \n\r\t]*+"
_IRI = rb"[a-z]++:[!#-%'-;=-\xff]*+"
"""Absolute, and without the references and white space that an XML parser would change."""


def _sequence(*parts: bytes) -> bytes:
    return _SPACE.join([*parts, b""])


def _value(name: bytes) -> bytes:
    """What follows the name in a property element that has a literal or an IRI."""
    return rb'(?:>[^<]*+</%s>| rdf:resource="[^"<]*+"/>| (?:rdf:datatype|xml:lang)="[^"<]*+">[^<]*+</%s>)' % (
        name,
        name,
    )


_SOME = _sequence(
    b"<owl:Restriction>",
    b'<owl:onProperty rdf:resource="%s"/>' % _IRI,
    b'<owl:someValuesFrom rdf:resource="%s"/>' % _IRI,
    b"</owl:Restriction>",
)
_CLASS_AXIOM = b"|".join(
    [
        _sequence(b'<rdfs:subClassOf rdf:resource="%s"/>' % _IRI),
        _sequence(b"<rdfs:subClassOf>", _SOME + b"</rdfs:subClassOf>"),
        _sequence(
            b"<owl:equivalentClass>",
            b"<owl:Class>",
            b'<owl:intersectionOf rdf:parseType="Collection">',
            b"(?:%s|%s)+</owl:intersectionOf>" % (_sequence(b'<rdf:Description rdf:about="%s"/>' % _IRI), _SOME),
            b"</owl:Class>",
            b"</owl:equivalentClass>",
        ),
    ]
)


def skimmable(properties: dict[str, list[bytes]]) -> re.Pattern[bytes]:
    """A pattern for three things, given the annotation properties with their element names.

    - A whole class: the groups are `name`, `axioms`, `notes` and, for the `owl:Axiom` elements after it, `reified`.
    - A run of `owl:Axiom` elements that annotate annotation assertions about one `source`.
    - A run of annotations.
    """
    names = one_of(name.decode() for names in properties.values() for name in names).encode()
    iris = one_of(properties).encode()

    # Each lacks its first `<`, which stands before the outermost alternation so that the search can skip to it.
    def annotation(group: bytes) -> bytes:
        return _sequence(b"(?P<%s>%s)%s" % (group, names, _value(b"(?P=%s)" % group)))

    def reification(source: bytes, group: bytes) -> bytes:
        return _sequence(
            b"owl:Axiom>",
            b'<owl:annotatedSource rdf:resource="%s"/>' % source,
            b'<owl:annotatedProperty rdf:resource="%s"/>' % iris,
            b"<owl:annotatedTarget" + _value(b"owl:annotatedTarget"),
            b"(?:<%s)+</owl:Axiom>" % annotation(group),
        )

    whole_class = _sequence(
        b'owl:Class rdf:about="(?P<name>%s)">' % _IRI,
        b"(?P<axioms>(?:%s)*)(?P<notes>(?:<%s)*)</owl:Class>" % (_CLASS_AXIOM, annotation(b"a")),
    ) + b"(?P<reified>(?:<%s)*)" % reification(b"(?P=name)", b"b")
    reifications = b"%s(?:<%s)*" % (reification(b"(?P<source>%s)" % _IRI, b"c"), reification(b"(?P=source)", b"d"))
    annotations = b"%s(?:<%s)*" % (annotation(b"e"), annotation(b"f"))
    return re.compile(b"<(?:%s|%s|%s)" % (whole_class, reifications, annotations))
