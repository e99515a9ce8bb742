"""Inputs that would exhaust the stack, the memory or the user's patience are refused, and no others."""

import gzip

import pytest

from datamod._base.errors import ReadError
from datamod._formats import render
from datamod._formats.rdf.parsers.jsonld import MAX_NESTING
from datamod._formats.source import FREE_UNPACKED
from datamod._owl.model import MAX_DEPTH
from tests.formats.rdf_support import RDF_FORMATS, parsed, rdfxml, statements, turtle

LABELLED = '<owl:Class rdf:about="A"><rdfs:label>{}</rdfs:label></owl:Class>'
NESTINGS = [
    ("[owl:complementOf ", "]"),
    ("[owl:unionOf (:B ", ")]"),
    ("[owl:onProperty :p; owl:minQualifiedCardinality 1; owl:onClass ", "]"),
]


def nested(depth, opening, closing):
    return turtle(f":A rdfs:subClassOf {opening * depth} :C {closing * depth}.")


def with_dtd(declarations, text):
    return rdfxml(LABELLED.format(text), f"<!DOCTYPE rdf:RDF [{declarations}]>")


@pytest.mark.parametrize(("opening", "closing"), NESTINGS)
def test_depth(opening, closing):
    document = parsed(nested(MAX_DEPTH, opening, closing))
    for format in RDF_FORMATS:
        assert parsed("".join(render(document, format))).logical == document.logical
    for depth in (MAX_DEPTH + 1, 20_000):
        with pytest.raises(ReadError, match=f"/A>: expressions nest deeper than the limit of {MAX_DEPTH}"):
            parsed(nested(depth, opening, closing))


def test_deep_xml_and_json():
    opening, closing = "<owl:Class><owl:complementOf>" * 20_000, "</owl:complementOf></owl:Class>" * 20_000
    with pytest.raises(ReadError, match="nest deeper"):
        parsed(rdfxml(f"<ex:T><rdf:type>{opening}<owl:Class/>{closing}</rdf:type></ex:T>"))
    assert len(list(parsed('{"a:p":' * MAX_NESTING + "1" + "}" * MAX_NESTING).metadata)) == MAX_NESTING
    for depth in (MAX_NESTING + 1, 100_000):
        with pytest.raises(ReadError, match="nests deeper"):
            parsed('{"a:p":' * depth + "1" + "}" * depth)


def test_deep_annotations():
    chain = "".join(
        f"_:a{level + 1} owl:annotatedSource _:a{level}; owl:annotatedProperty :p; owl:annotatedTarget 1; :p 1 .\n"
        for level in range(2000)
    )
    with pytest.raises(ReadError, match="nest deeper"):
        parsed(turtle(f"_:a0 a owl:Ontology; :p 1 . {chain}"))


def test_a_long_list_is_not_deep():
    values = " ".join(map(str, range(3000)))
    document = parsed(turtle(f":d rdfs:range [owl:oneOf ({values})]."))
    assert len(document.logical[0][2][1]) == 3000
    for format in RDF_FORMATS:
        assert parsed("".join(render(document, format))).logical == document.logical


@pytest.mark.parametrize(
    "text",
    [
        ":A owl:unionOf _:l. _:l rdf:first :B; rdf:rest [rdf:first :C; rdf:rest _:l].",
        ":p owl:propertyChainAxiom _:l. _:l rdf:first :p; rdf:rest _:l.",
        ":A rdfs:subClassOf _:x. _:x owl:unionOf (:B [owl:complementOf _:x]).",
        ":d rdfs:range _:x. _:x owl:datatypeComplementOf _:x.",
        ":p rdfs:subPropertyOf _:x. _:x owl:inverseOf _:x.",
    ],
)
def test_cycles(text):
    with pytest.raises(ReadError, match=r"circle|contains itself"):
        parsed(turtle(text))


def test_sharing():
    def doubling(levels):
        steps = (f"_:x{n} owl:unionOf (_:x{n + 1} [owl:complementOf _:x{n + 1}])." for n in range(levels))
        return turtle(f":A rdfs:subClassOf _:x0. {' '.join(steps)} _:x{levels} owl:complementOf :B.")

    assert str(parsed(doubling(5)).logical[0]).count("/B>") == 32
    with pytest.raises(ReadError, match="shared so often"):
        parsed(doubling(60))


def test_entities_expand_only_where_xml_says():
    text = with_dtd("<!ENTITY q '\"&#233;\"'><!ENTITY m '<![CDATA[<]]>'>", "&q; <![CDATA[&q;]]><!-- &q; -->&m;")
    assert statements(parsed(text)) == {'AnnotationAssertion(rdfs:label :A "\\"é\\" &q;<")'}
    with pytest.raises(ReadError, match="line 4"):
        parsed(with_dtd("\n<!ENTITY a 'b'>\n", "&c;"))


@pytest.mark.parametrize(
    ("declarations", "text", "problem"),
    [
        ("".join(f"<!ENTITY e{n} '{f'&e{n + 1};' * 10}'>" for n in range(12)) + "<!ENTITY e12 'ha'>", "&e0;", "limit"),
        (f"<!ENTITY e '{'x' * 100_000}'>", "&e;" * 10_000, "limit"),
        ("<!ENTITY a '&b;'><!ENTITY b '&a;'>", "&a;", "refers to itself"),
        ("".join(f"<!ENTITY e{n} '&e{n + 1};'>" for n in range(5000)), "&e0;", "nests more"),
    ],
    ids=["exponential", "quadratic", "circular", "deep"],
)
def test_entity_expansion(declarations, text, problem):
    with pytest.raises(ReadError, match=problem):
        parsed(with_dtd(declarations, text))


def test_external_entities_are_never_read(tmp_path):
    outside = tmp_path / "outside.dtd"
    outside.write_text("<!ENTITY e 'private'>")
    for declaration in (f"<!ENTITY e SYSTEM '{outside.as_uri()}'>", f"<!ENTITY % d SYSTEM '{outside.as_uri()}'>%d;"):
        with pytest.raises(ReadError, match="is external"):
            parsed(with_dtd(declaration, "&e;"))
    with pytest.raises(ReadError, match="undefined entity"):
        parsed(rdfxml(LABELLED.format("&e;"), f"<!DOCTYPE rdf:RDF SYSTEM '{outside.as_uri()}'>"))


def test_decompressed_size():
    megabyte = gzip.compress(b" " * (1 << 20))
    with pytest.raises(ReadError, match=f"unpacks to more than {FREE_UNPACKED >> 20} MB"):
        parsed(megabyte * 200)
    assert parsed(megabyte + gzip.compress(turtle(":A rdfs:subClassOf :B.").encode())).logical
