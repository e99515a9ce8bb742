"""Skimming the functional syntax, OWL/XML and Turtle changes nothing but the speed."""

import pickle
import re
import sys
import warnings
from collections import Counter

import pytest
from hypothesis import given, strategies as st

from datamod._base.errors import ReadError
from datamod._compilers.inclusions import EXTREMES
from datamod._formats import owlxml, read, render
from datamod._formats.functional import reader as functional
from datamod._formats.rdf.reader import read as read_rdf
from datamod._formats.skimming.text import one_of
from datamod._formats.source import Source
from datamod._owl.document import Metadata, subject_of
from datamod._owl.entities import Entities
from datamod._owl.model import Node
from datamod._owl.vocabulary import LABEL, OBO, OWL
from tests.formats.rdf_support import NS, quietly, turtle
from tests.formats.strategies import EXAMPLE, documents, mutations, seeded
from tests.peer import needs_corpus, needs_peer, peer, unpacked

READERS = {
    "functional": functional.read,
    "owlxml": owlxml.read,
    "turtle": lambda source, large: read_rdf(source, "turtle", large).finish(()),
}
_PROPERTIES = (
    LABEL,
    NS + "note",
    NS + "notes",
    OBO + "IAO_0000115",
    OWL + "deprecated",
    EXAMPLE + "AnnotationProperty",
)


def outcome(format, data, large):
    """Everything that a caller can see, and whether the file was skimmed."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            document = READERS[format](Source("test", data), large)
        except ReadError as error:
            return str(error), False
        metadata = pickle.loads(pickle.dumps(document.metadata))
        # A graph is a set, so in RDF a repeat means nothing.
        collect = set if format == "turtle" else Counter
        seen = {
            "header": (document.iri, document.imports, document.annotations, document.prefixes),
            "logical": document.logical,
            "entities": {iri: set(names) for iri, names in Entities([document], EXTREMES).items()},
            "metadata": Counter(metadata),
            "declared": collect(metadata.declared()),
            "values": [collect(metadata.values(iri)) for iri in _PROPERTIES],
            "about": Counter(metadata.about([NS + "none", *sorted(set(map(subject_of, metadata)))[::2]])),
            "warnings": [str(warning.message) for warning in caught],
        }
    return seen, type(metadata) is not Metadata and len(metadata._axioms) < len(list(metadata))


def agree(format, data, ordered=True):
    data = data.encode() if isinstance(data, str) else data
    (skimmed, was_skimmed), (general, _) = outcome(format, data, 0), outcome(format, data, sys.maxsize)
    for seen in (skimmed, general):
        if not ordered and isinstance(seen, dict):
            seen["logical"] = Counter(seen["logical"])
    assert skimmed == general
    return was_skimmed


FUNCTIONAL = rf"""Prefix(:=<{NS}>) Ontology(<{NS}o>
Declaration(Class(:A)) Declaration(AnnotationProperty(:note)) Declaration(AnnotationProperty(<{NS}notes>))
# Class: :A (5" long)
AnnotationAssertion(Annotation(rdfs:label "why") Annotation(:note :B) :note :A "a \"b\" \\"@EN)
AnnotationAssertion(:notes :A "(rdfs:label :A :B) \" (rdfs:label :A ") AnnotationAssertion(rdfs:label :A ")")
AnnotationAssertion(<{LABEL}> <{NS}A> "é
") AnnotationAssertion(owl:deprecated :go#B "true"^^xsd:boolean)
# AnnotationAssertion(rdfs:label :go#B "commented out")
SubClassOf(:A <{NS}B>) DisjointClasses(:A :C) SubClassOf(:A ObjectSomeValuesFrom(:r :C))
EquivalentClasses(:A ObjectIntersectionOf(ObjectSomeValuesFrom(:r :C) :B :B))
AnnotationAssertion(:undeclared :A "u") AnnotationAssertion(:note :A _:x) AnnotationAssertion(rdfs:label :A :B)
%s)"""


def _asserted(value, subject="<IRI>#A</IRI>", name='abbreviatedIRI="rdfs:label"', notes=""):
    return f"<AnnotationAssertion>{notes}<AnnotationProperty {name}/>{subject}{value}</AnnotationAssertion>\n"


_SOME = '<ObjectSomeValuesFrom><ObjectProperty IRI="/r"/><Class abbreviatedIRI="C"/></ObjectSomeValuesFrom>'
_WHY = '<Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/><Literal>why</Literal></Annotation>'
_NAMED = _asserted("<Literal>z</Literal>")
OWLXML = f"""<Ontology xmlns="{OWL}" xml:base="{NS}o" ontologyIRI="{NS}o"><Prefix name="" IRI="{NS}"/>
<Declaration><Class IRI="#A"/></Declaration> <Declaration><AnnotationProperty abbreviatedIRI=":note"/></Declaration>
<SubClassOf><Class IRI="#A"/><Class IRI="{NS}é"/></SubClassOf> <SubClassOf><Class IRI="#A"/>{_SOME}</SubClassOf>
<DisjointClasses><Class IRI="#A"/><Class IRI="#B"/></DisjointClasses>
<EquivalentClasses><Class IRI="#A"/><ObjectIntersectionOf>{_SOME}<Class IRI="#B"/></ObjectIntersectionOf>
</EquivalentClasses>{_NAMED}{_asserted('<Literal xml:lang="EN">a &lt; &#233;</Literal>', notes=_WHY)}
{_asserted("<IRI>/B</IRI>", "<AbbreviatedIRI>:B</AbbreviatedIRI>", 'abbreviatedIRI=":note"')}
%s</Ontology>"""

_RESTRICTION = "[ rdf:type owl:Restriction ;\n owl:onProperty :r ;\n owl:someValuesFrom :C\n ]"
TURTLE = turtle(rf"""
:o a owl:Ontology ; rdfs:label "the ontology" .
:note rdf:type owl:AnnotationProperty .
:notes a owl:AnnotationProperty . :r a owl:ObjectProperty , owl:TransitiveProperty .
### :A
:A rdf:type owl:Class ;
   owl:equivalentClass [ owl:intersectionOf ( :B {_RESTRICTION} ) ; rdf:type owl:Class ] ;
   rdfs:subClassOf <{NS}é> , {_RESTRICTION} ;
   :note "n" , "a \"b\" \\" , :B ; :notes "; rdfs:label :B" ; rdfs:label "a"@EN ; owl:deprecated "true"^^xsd:boolean .
[ rdf:type owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty :note ; owl:annotatedTarget "n" ; :note "why"
 ] .
[] a owl:Axiom ; owl:annotatedSource :D ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget "d" ; :note true .
:C a owl:Class ; owl:disjointWith :B ; rdfs:label '''a.
:Z a owl:Class . ''' .
:B a owl:Class ; rdfs:subClassOf :C ; rdfs:label "b" .
[ a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :C ; :note "x" ] .
%s
""")
SAMPLES = {"functional": FUNCTIONAL, "owlxml": OWLXML, "turtle": TURTLE}


@pytest.mark.parametrize("format", READERS)
def test_regular_files_are_skimmed(format):
    assert agree(format, SAMPLES[format] % "")
    assert agree(format, (SAMPLES[format] % "").replace("\n", "\r\n"))


ODDITIES = {
    "functional": [
        'Declaration(AnnotationProperty(rdfs:lable)) AnnotationAssertion(rdfs:lable :A "a")',
        "SubClassOf(:A owl:thing)",
        'AnnotationAssertion(rdfs:label :A# a remark\n"a")',
    ],
    "owlxml": [
        '<Declaration><Class abbreviatedIRI="owl:thing"/></Declaration>',
        _asserted("<Literal>a\r\nb</Literal>"),
    ],
    "turtle": [
        r':Z a owl:Class ; rdfs:label "\u00e9" .',
        ':Z a owl:Class ; rdfs:label "a , b"@en , "" ,\n "c"^^xsd:token ; :note "d" , true .',
        '[] a owl:Axiom ; owl:annotatedSource :Z ; owl:annotatedProperty :note ; owl:annotatedTarget "z"@en ;'
        ' rdfs:label "; owl:annotatedProperty rdfs:label ; owl:annotatedTarget " ; :note "why" .',
        f":Z a owl:Class ; rdfs:subClassOf <{OWL}thing> .",
        ":Z a owl:Class ; rdfs:subClassOf owl:Class .",
    ],
}
LOOK_ALIKES = {
    "functional": [
        'AnnotationAssertion(rdfs:label :A "a"^^no:type)',
        "SubClassOf(:A :B) SubClassOf(:A)",
        "SubClassOf(:A SubClassOf(:A :B))",
        "EquivalentClasses(:A ObjectIntersectionOf())",
        ") SubClassOf(:A :B",
    ],
    "owlxml": [
        f"<!-- {_NAMED} -->",
        f"<Declaration>{_NAMED}</Declaration>",
        f'<Prefix name="" IRI="urn:other"/>{_asserted("<AbbreviatedIRI>:B</AbbreviatedIRI>")}',
        _asserted("<AbbreviatedIRI>no:B</AbbreviatedIRI>"),
        f"{_NAMED}stray{_NAMED}",
        "<?datamod-skimmed?>",
        *(_asserted(f"<Literal>{text}</Literal>") for text in ("&", "&#0;", "]]>", "\x01", "\uffff")),
    ],
    "turtle": [
        '@prefix : <urn:other:> . :Z a owl:Class ; rdfs:label "z" .',
        r':Z a owl:Class ; rdfs:label "\d" .',
        r':Z a owl:Class ; rdfs:label "\uD800" .',
        ':Z a owl:Class ; rdfs:label "z"^^rdf:dirLangString .',
        ':o a owl:Class ; rdfs:label "z" .',
        f"<{NS}a/../Z> a owl:Class .",
        ":Z a owl:Class ; rdfs:subClassOf <http://www.daml.org/2001/03/daml+oil#Thing> .",
        ":note a owl:DatatypeProperty .",
        f"<{NS}é> a rdfs:Datatype .",
        ":g { :Z a owl:Class . :Y a owl:Class . }",
        ":Z a owl:Class ;",
    ],
}


@pytest.mark.parametrize(("format", "more"), [(name, more) for name, some in LOOK_ALIKES.items() for more in some])
def test_look_alikes_go_to_the_general_reader(format, more):
    assert not agree(format, SAMPLES[format] % more)


@pytest.mark.parametrize(("format", "more"), [(name, more) for name, some in ODDITIES.items() for more in some])
def test_harmless_oddities_are_still_skimmed(format, more):
    assert agree(format, SAMPLES[format] % more)


@pytest.mark.parametrize("format", READERS)
def test_damaged_files(format):
    words = [b"<!--", b"-->", b'"', b" . ", b" ; ", b"rdfs:label ", b"# "]
    were_skimmed = []

    @seeded(200)
    @given(mutations((SAMPLES[format] % "").encode(), words))
    def check(data):
        # A class that is stated twice in Turtle has its axioms in two places, and not in one.
        were_skimmed.append(agree(format, data, ordered=format != "turtle"))

    check()
    assert 10 < sum(were_skimmed) < len(were_skimmed)


@seeded(30)
@given(documents())
def test_our_own_output(document):
    document.metadata = Metadata([*document.metadata, Node(("Declaration", Node(("Class", NS + "Z"))))])
    for format in READERS:
        text = "".join(quietly(lambda name: list(render(document, name)), format))
        assert agree(format, text, ordered=format != "turtle")


@seeded(100)
@given(st.lists(st.text("ab.", max_size=7), max_size=12), st.text("ab.", max_size=7))
def test_an_alternation_matches_its_words(words, other):
    assert {word for word in (*words, other) if re.fullmatch(one_of(words), word)} == set(words)


@pytest.mark.slow
@needs_peer
@needs_corpus
def test_a_real_ontology_as_robot_and_datamod_write_it(tmp_path):
    source = unpacked("uberon-fragment.owl", tmp_path)
    paths = {name: tmp_path / f"robot.{end}" for name, end in zip(READERS, ("ofn", "owx", "ttl"), strict=True)}
    peer("robot", "convert", "-i", source, *" convert ".join(f"-o {path}" for path in paths.values()).split())
    document = read(source)[0]
    for format, path in paths.items():
        assert agree(format, path.read_bytes())
        assert agree(format, "".join(render(document, format)))
