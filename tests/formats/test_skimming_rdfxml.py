"""Skimming RDF/XML gives exactly what the general reader gives."""

import pickle
import warnings
from collections import Counter

import pytest
from hypothesis import given

from datamod._base.errors import ReadError
from datamod._formats import render
from datamod._formats.rdf.reader import read
from datamod._formats.rdf.skimming.metadata import SkimmedRdfMetadata
from datamod._formats.source import Source, open_source
from datamod._owl.model import entity
from datamod._owl.vocabulary import LABEL, OBO, RDF, RDFS
from tests.formats.rdf_support import NS, rdfxml
from tests.formats.strategies import documents, mutations, seeded
from tests.peer import CORPUS, needs_corpus


def _some(filler):
    return (
        f'<owl:Restriction><owl:onProperty rdf:resource="{NS}r"/>'
        f'<owl:someValuesFrom rdf:resource="{NS}{filler}"/></owl:Restriction>'
    )


def _reified(predicate, target, source="A"):
    return (
        f'<owl:Axiom><owl:annotatedSource rdf:resource="{NS}{source}"/>'
        f'<owl:annotatedProperty rdf:resource="{predicate}"/>'
        f"<owl:annotatedTarget{target}<ex:note>why</ex:note></owl:Axiom>"
    )


def _class(name, inside, attributes=""):
    return f'<owl:Class rdf:about="{NS}{name}"{attributes}>{inside}</owl:Class>'


NAMED = "<rdfs:label>z</rdfs:label>"
REGULAR = f"""
<owl:Ontology rdf:about="{NS}o"><rdfs:label>the ontology</rdfs:label></owl:Ontology>
<owl:AnnotationProperty rdf:about="{NS}note"/> <owl:ObjectProperty rdf:about="{NS}r"/>
<owl:Class rdf:about="{NS}A">
  <owl:equivalentClass><owl:Class><owl:intersectionOf rdf:parseType="Collection">
    {_some("C")} <rdf:Description rdf:about="{NS}B"/>
  </owl:intersectionOf></owl:Class></owl:equivalentClass>
  <rdfs:subClassOf rdf:resource="{NS}B"/> <rdfs:subClassOf>{_some("é")}</rdfs:subClassOf>
  <rdfs:label>a &amp;lt; 5&apos;</rdfs:label> <ex:note rdf:resource="relative"/> <ex:note>n</ex:note>
</owl:Class>
{_reified(NS + "note", ">n</owl:annotatedTarget>")}
{_reified(RDFS + "subClassOf", f' rdf:resource="{NS}B"/>')}
{_reified(LABEL, ">only reified</owl:annotatedTarget>", "D")}
{_class("B", '<rdfs:label xml:lang="EN">b</rdfs:label><rdfs:label rdf:datatype="t">b</rdfs:label>')}
{_class("C", f'<owl:disjointWith rdf:resource="{NS}B"/><rdfs:label>c &amp;lt; d</rdfs:label>')}
"""


def outcome(source, large, imported=()):
    """Everything that a caller can see, and whether the file was skimmed."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            document = read(source, "rdfxml", large).finish(imported)
        except ReadError as error:
            return str(error), False
    metadata = pickle.loads(pickle.dumps(document.metadata))
    seen = {
        "header": (document.iri, document.imports, document.annotations, document.prefixes),
        "logical": Counter(document.logical),
        "metadata": Counter(metadata),
        "declared": set(metadata.declared()),
        "values": [set(metadata.values(iri)) for iri in (LABEL, NS + "note", OBO + "IAO_0000115", NS + "none")],
        "about": Counter(metadata.about([NS + "A", NS + "D", NS + "note", NS + "none"])),
        "warnings": [str(warning.message).partition("\n")[0] for warning in caught],
    }
    return seen, isinstance(metadata, SkimmedRdfMetadata)


def agree(data, imported=()):
    source = Source("test", data.encode() if isinstance(data, str) else data)
    skimmed, was_skimmed = outcome(source, 0, imported)
    assert skimmed == outcome(source, len(source.data) * 100 + 1, imported)[0]
    return was_skimmed


@pytest.mark.parametrize(
    "more",
    [
        "",
        _class("A", "<rdfs:label>a &amp;lt; 5'</rdfs:label>"),
        _class("Z", "<rdfs:label>&#233; &#x80;</rdfs:label>")
        + _class("Y", "<rdfs:label>a\r\nb ]] \uffee</rdfs:label>"),
        _class("Z", f'<rdfs:label rdf:datatype="{RDF}PlainLiteral">z@en</rdfs:label><rdfs:label rdf:resource="z"/>'),
        _class("Z", NAMED) + _reified(LABEL, "><![CDATA[z]]></owl:annotatedTarget>", "Z"),
        _class("Z", "<rdfs:label><![CDATA[z]]></rdfs:label>") + _reified(LABEL, ">z</owl:annotatedTarget>", "Z"),
        _reified(LABEL, ' xml:lang="en">y &amp; z</owl:annotatedTarget>', "Z")
        + _reified(LABEL, ' rdf:resource="z"/>', "Y")
        + _reified(NS + "note", ">&#233;</owl:annotatedTarget>", "X"),
        _reified(RDF + "type", ' rdf:resource="http://www.w3.org/2002/07/owl#Class"/>'),
    ],
)
def test_regular_files_are_skimmed(more):
    assert agree(rdfxml(REGULAR + more))
    assert agree(rdfxml(REGULAR + more, root=' xml:lang="de"').replace("\n", "\r\n"))


@pytest.mark.parametrize(
    "more",
    [
        f"<!-- {_class('Z', NAMED)} -->",
        f"<ex:T><ex:note><![CDATA[{_class('Z', NAMED)}]]></ex:note></ex:T>",
        f'<ex:T><ex:note rdf:parseType="Literal">{_class("Z", NAMED)}</ex:note></ex:T>',
        f"<ex:T><ex:r>{_class('Z', NAMED)}</ex:r></ex:T>",
        f"<owl:Class>{NAMED}</owl:Class>",
        _class("Z", NAMED, ' xml:lang="fr"'),
        _class("Z", NAMED, ' xmlns:rdfs="urn:other#"'),
        _class("Z", '<ex:note rdf:resource="z"/>', ' xml:base="urn:other/"'),
        _class("o", NAMED),
        f'<owl:DatatypeProperty rdf:about="{NS}note"/>',
        f'<rdfs:Datatype rdf:about="{NS}é"/>',
        "<?datamod-skimmed?>",
        *(_class("Z", f"<rdfs:label>{text}</rdfs:label>") for text in ("&", "&#0;", "&no;", "]]>", "\x01", "\uffff")),
        _class("Z", "<rdfs:label>z</rdfs:comment>"),
    ],
)
def test_look_alikes_go_to_the_general_reader(more):
    assert not agree(rdfxml(REGULAR + more))


def test_an_import_may_change_what_was_skimmed():
    assert not agree(rdfxml(REGULAR), [entity("ObjectProperty", NS + "note")])


@seeded(300)
@given(mutations(rdfxml(REGULAR).encode(), [b"<!--", b"-->", b"&#10;", NAMED.encode(), b' xml:lang="x"']))
def test_damaged_files(data):
    agree(data)


@seeded(40)
@given(documents())
def test_our_own_output(document):
    agree("".join(render(document, "rdfxml")))


@needs_corpus
def test_a_real_ontology():
    assert agree(open_source(CORPUS / "uberon-fragment.owl.gz").data)
