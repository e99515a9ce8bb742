"""Reading Manchester syntax. The expected axioms are written in the functional syntax."""

import gzip
import subprocess
import sys

import pytest
from hypothesis import given, strategies as st

from datamod._base.errors import DatamodWarning, ReadError, WriteError
from datamod._formats import read, render, write
from datamod._owl.model import MAX_DEPTH
from tests.formats.rdf_support import NS, parsed, quietly, spelled, statements, turtle
from tests.formats.strategies import assert_same, contents, mutations, seeded
from tests.peer import CORPUS, ROOT, needs_corpus, needs_peer, peer, unpacked

HEADER = f"Prefix: : <{NS}>\nOntology: <urn:o>\n"
X, Y, Z = (f"Variable(<urn:swrl:var#{name}>)" for name in "xyz")
SWRLB = "http://www.w3.org/2003/11/swrlb#"


def functional(axioms):
    return statements(parsed(f"Prefix(:=<{NS}>) Ontology({axioms})"))


EXPRESSIONS = {
    "A or B and not C": "ObjectUnionOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))",
    "(A or B) and (C and A)": "ObjectIntersectionOf(ObjectUnionOf(:A :B) ObjectIntersectionOf(:A :C))",
    "r some A and r only B": "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) ObjectAllValuesFrom(:r :B))",
    "A that not r some s only not B": "ObjectIntersectionOf(:A ObjectComplementOf("
    "ObjectSomeValuesFrom(:r ObjectAllValuesFrom(:s ObjectComplementOf(:B)))))",
    "inverse r value a": "ObjectHasValue(ObjectInverseOf(:r) :a)",
    "inverse (r) Self or s some Self": "ObjectUnionOf(ObjectHasSelf(ObjectInverseOf(:r)) ObjectHasSelf(:s))",
    "r min 1 and r max 2 A": "ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r :A))",
    "r exactly 0 {a, _:b}": "ObjectExactCardinality(0 :r ObjectOneOf(:a _:b))",
    "r some Thing or Nothing": "ObjectUnionOf(ObjectSomeValuesFrom(:r owl:Thing) owl:Nothing)",
    "d max 1 not (string or {1})": "DataMaxCardinality(1 :d DataComplementOf("
    'DataUnionOf(xsd:string DataOneOf("1"^^xsd:integer))))',
    "d only integer[<5,>=-1]": "DataAllValuesFrom(:d DatatypeRestriction("
    'xsd:integer xsd:maxExclusive "5"^^xsd:integer xsd:minInclusive "-1"^^xsd:integer))',
    'd some rdf:PlainLiteral[langRange "en", xsd:length 2]': "DataSomeValuesFrom(:d DatatypeRestriction("
    'rdf:PlainLiteral rdf:langRange "en" xsd:length "2"^^xsd:integer))',
    "d some {1.5, .5e3F, -INFf, 1e3, true}": 'DataSomeValuesFrom(:d DataOneOf("1.5"^^xsd:decimal ".5e3"^^xsd:float '
    '"-INF"^^xsd:float "1e3"^^xsd:double "true"^^xsd:boolean))',
    r'd some {"a \"#\\ b", "c"@en-GB, "1"^^int} # no more': r'DataSomeValuesFrom(:d DataOneOf("a \"#\\ b" "c"@en-gb '
    '"1"^^xsd:int))',
    "<urn:a b> or :Käse or it's": "ObjectUnionOf(<urn:a b> :Käse :it's)",
}
FRAMES = {
    "Class: A EquivalentTo: B, C DisjointWith: D DisjointUnionOf: E, F SuperClassOf: G Individuals: a": (
        "EquivalentClasses(:A :B) EquivalentClasses(:A :C) DisjointClasses(:A :D) DisjointUnion(:A :E :F) "
        "SubClassOf(:G :A) ClassAssertion(:A :a)"
    ),
    "Class: A HasKey: r d inverse s HasKey: d, r DataProperty: d": (
        "HasKey(:A (:r ObjectInverseOf(:s)) (:d)) HasKey(:A (:r) (:d))"
    ),
    "Class: r some A SubClassOf: B EquivalentTo: not C": (
        "SubClassOf(ObjectSomeValuesFrom(:r :A) :B) "
        "EquivalentClasses(ObjectSomeValuesFrom(:r :A) ObjectComplementOf(:C))"
    ),
    "ObjectProperty: r Domain: A Range: B Characteristics: Functional, Asymmetric InverseOf: s": (
        "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) FunctionalObjectProperty(:r) "
        "AsymmetricObjectProperty(:r) InverseObjectProperties(:r :s)"
    ),
    "ObjectProperty: inverse (r) SubPropertyOf: s SubPropertyChain: s o inverse t o s": (
        "SubObjectPropertyOf(ObjectInverseOf(:r) :s) "
        "SubObjectPropertyOf(ObjectPropertyChain(:s ObjectInverseOf(:t) :s) ObjectInverseOf(:r))"
    ),
    "DataProperty: d Domain: A Range: T Characteristics: Functional SubPropertyOf: e DisjointWith: f": (
        "DataPropertyDomain(:d :A) DataPropertyRange(:d :T) FunctionalDataProperty(:d) SubDataPropertyOf(:d :e) "
        "DisjointDataProperties(:d :f)"
    ),
    "AnnotationProperty: p Domain: A Range: xsd:string SubPropertyOf: rdfs:label": (
        "AnnotationPropertyDomain(:p :A) AnnotationPropertyRange(:p xsd:string) SubAnnotationPropertyOf(:p rdfs:label)"
    ),
    "Datatype: T EquivalentTo: U and not V": "DatatypeDefinition(:T DataIntersectionOf(:U DataComplementOf(:V)))",
    'Individual: _:a Types: A Facts: r b, not d "x" SameAs: c DifferentFrom: e Annotations: p _:f': (
        'ClassAssertion(:A _:a) ObjectPropertyAssertion(:r _:a :b) NegativeDataPropertyAssertion(:d _:a "x") '
        "SameIndividual(_:a :c) DifferentIndividuals(_:a :e) AnnotationAssertion(:p _:a _:f)"
    ),
    "DisjointClasses: A, B, C EquivalentProperties: r, s SameIndividual: a, b, c": (
        "DisjointClasses(:A :B :C) EquivalentObjectProperties(:r :s) SameIndividual(:a :b :c)"
    ),
    "Class: Annotations: p a A Annotations: Annotations: p b p c, p d SubClassOf: Annotations: p e, p f B, C": (
        "Declaration(Annotation(:p :a) Class(:A)) AnnotationAssertion(Annotation(:p :b) :p :A :c) "
        "AnnotationAssertion(:p :A :d) SubClassOf(Annotation(:p :e) Annotation(:p :f) :A :B) SubClassOf(:A :C)"
    ),
    "Class:A SubClassOf:B": "SubClassOf(:A :B)",
    "Rule: Annotations: p a (r some A)(?x), r(?x, ?y), DifferentFrom(?x, a) -> SameAs(?x, ?<urn:v>)": (
        f"DLSafeRule(Annotation(:p :a) Body(ClassAtom(ObjectSomeValuesFrom(:r :A) {X}) ObjectPropertyAtom(:r {X} {Y}) "
        f"DifferentIndividualsAtom({X} :a)) Head(SameIndividualAtom({X} Variable(<urn:v>))))"
    ),
    "Rule: -> A(a) Rule: B(?x) -> Class: C": (
        f"DLSafeRule(Body() Head(ClassAtom(:A :a))) DLSafeRule(Body(ClassAtom(:B {X})) Head())"
    ),
}
KINDS = {
    "Class: A SubClassOf: d min 1, e some T DataProperty: d Datatype: T": (
        "SubClassOf(:A DataMinCardinality(1 :d)) SubClassOf(:A DataSomeValuesFrom(:e :T))"
    ),
    "Class: A SubClassOf: f min 1, e only T DisjointProperties: f, e Class: B SubClassOf: d some T, d value 1": (
        "SubClassOf(:A DataMinCardinality(1 :f)) SubClassOf(:A DataAllValuesFrom(:e :T)) DisjointDataProperties(:e :f) "
        'SubClassOf(:B DataSomeValuesFrom(:d :T)) SubClassOf(:B DataHasValue(:d "1"^^xsd:integer))'
    ),
    "ObjectProperty: p DataProperty: p Class: A SubClassOf: p some A, p some string Individual: A Types: A": (
        "SubClassOf(:A ObjectSomeValuesFrom(:p :A)) SubClassOf(:A DataSomeValuesFrom(:p xsd:string)) "
        "ClassAssertion(:A :A)"
    ),
    "Rule: d(?x, ?y), swrlb:lessThan(?y, 1), odd(?y) -> A(?x) Rule: r(?x, ?y) -> A(?y)": (
        f'DLSafeRule(Body(DataPropertyAtom(:d {X} {Y}) BuiltInAtom(<{SWRLB}lessThan> {Y} "1"^^xsd:integer) '
        f"BuiltInAtom(:odd {Y})) Head(ClassAtom(:A {X}))) "
        f"DLSafeRule(Body(ObjectPropertyAtom(:r {X} {Y})) Head(ClassAtom(:A {Y})))"
    ),
    "Rule: d(?x, ?z), xsd:int(?z) -> e(?x, ?z)": (
        f"DLSafeRule(Body(DataPropertyAtom(:d {X} {Z}) DataRangeAtom(xsd:int {Z})) Head(DataPropertyAtom(:e {X} {Z})))"
    ),
    "DataProperty: value Class: string SubClassOf: value value 1, r value 1 ObjectProperty: r Individual: 1": (
        'SubClassOf(:string DataHasValue(:value "1"^^xsd:integer)) SubClassOf(:string ObjectHasValue(:r :1))'
    ),
    'Class: A Annotations: p "Class: string Class:" SubClassOf: d some string # Class: string': (
        'AnnotationAssertion(:p :A "Class: string Class:") SubClassOf(:A DataSomeValuesFrom(:d xsd:string))'
    ),
}


@pytest.mark.parametrize("text", EXPRESSIONS)
def test_expressions(text):
    found = statements(parsed(f"{HEADER}Class: X SubClassOf: {text}"))
    assert found == functional(f"SubClassOf(:X {EXPRESSIONS[text]})")


@pytest.mark.parametrize("text", FRAMES | KINDS)
def test_frames_and_the_kinds_of_names(text):
    assert statements(parsed(HEADER + text)) == functional((FRAMES | KINDS)[text])


def test_the_header():
    text = '# é\nPrefix:a:<urn:a#> Ontology: a:o <urn:v> Import: <urn:i> Annotations: rdfs:label "o" Datatype: a:T'
    document = parsed(text, imports="exclude")
    assert (document.iri, document.version_iri, document.imports) == ("urn:a#o", "urn:v", ["urn:i"])
    assert document.prefixes == {"a": "urn:a#"}
    assert spelled(contents(document)) == {'Annotation(rdfs:label "o")', "Declaration(Datatype(<urn:a#T>))"}
    assert parsed("Ontology:").iri is None
    assert statements(parsed("DisjointClasses: <urn:a>, <urn:b>")) == {"DisjointClasses(<urn:a> <urn:b>)"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32-be"])
def test_encodings_line_ends_and_gzip(encoding):
    data = (HEADER + 'Class: Crème Annotations: p "a\nb"\n').replace("\n", "\r\n").encode(encoding)
    assert statements(parsed(gzip.compress(data))) == {'AnnotationAssertion(:p :Crème "a\nb")'}


def test_likely_slips_get_a_warning():
    with pytest.warns(DatamodWarning, match="line 3: a '#' directly after a name starts a comment"):
        assert statements(parsed(HEADER + "Class: A SubClassOf: B#part, C")) == {"SubClassOf(:A :B)"}
    with pytest.warns(DatamodWarning, match="owl:Thing"):
        parsed(HEADER + "Class: A SubClassOf: owl:thing")


def test_imports_give_kinds_in_both_directions(tmp_path):
    (tmp_path / "top.ttl").write_text(turtle("<urn:top> a owl:Ontology; owl:imports <urn:o>. :a :r :b."))
    (tmp_path / "o.omn").write_text(HEADER + "Import: <urn:base> ObjectProperty: r Class: A SubClassOf: d min 1")
    (tmp_path / "base.ttl").write_text(turtle("<urn:base> a owl:Ontology. :d a owl:DatatypeProperty."))
    top, middle, _ = read(tmp_path / "top.ttl")
    assert statements(top) == {"ObjectPropertyAssertion(:r :a :b)"}
    assert statements(middle) == {"SubClassOf(:A DataMinCardinality(1 :d))"}
    assert statements(read(tmp_path / "o.omn", imports="exclude")[0]) == {"SubClassOf(:A ObjectMinCardinality(1 :d))"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Class: A §SubclassOf: B", "Did you mean SubClassOf:"),
        ("Class: A SubClassOf: B §C", "missing comma"),
        ("Class: A SubClassOf: r some §and B", "expected an expression, not 'and'"),
        ("Class: A SubClassOf: (B or C §Class: D", r"expected '\)'"),
        ("Class: A SubClassOf: B,§", "ends where an expression should follow"),
        ("Class: A SubClassOf: r min §-1", "a whole number"),
        ("Class: A SubClassOf: d some §5", "after 'value'"),
        ("Class: A SubClassOf: d some int[§over 5]", "expected a facet"),
        ("Class: A §Domain: B", "Put it in a frame that starts with ObjectProperty: or"),
        ("Class: §x:A", "Add Prefix: x: <IRI>"),
        ("Class: §'a b'", "is a label"),
        ("Class: §<urn:a\n", "IRI is not closed"),
        ('Class: A Annotations: p §"a', "never closed"),
        ("Class: §_:a", "anonymous individual"),
        ("Class: not A §Annotations: p a", "cannot be annotated"),
        ("§Prefix: a: <urn:a>", "before Ontology:"),
        ("§Ontology: <urn:second>", "out of place"),
        ("ObjectProperty: r Characteristics: §Transitiv", "Did you mean Transitive"),
        ("DataProperty: d Characteristics: §Transitive", "no other characteristic"),
        ("DataProperty: d Class: A SubClassOf: d some §A", "/A> is a class, but stands where a datatype should"),
        ("ObjectProperty: r Individual: a Facts: §r 1", "is an object property, but stands where a data property"),
        ("Individual: a Facts: p b, §p 1", "is an object property, but stands where a data property"),
        ("Class: A SubClassOf: §xsd:int", "is a datatype, but stands where a class"),
        ("Rule: A(?x) §B(?x)", "expected '->'"),
    ],
)
def test_an_error_has_its_place_and_a_remedy(text, message):
    with pytest.raises(ReadError, match=f"<stream>, line 3, column {text.index('§') + 1}: .*{message}"):
        parsed(HEADER + text.replace("§", ""))


@pytest.mark.parametrize(
    ("start", "opening", "middle", "closing"),
    [
        ("SubClassOf: ", "r some (", "B", ")"),
        ("SubClassOf: ", "not ", "B", ""),
        ("SubClassOf: ", "((C and ", "B", "))"),
        ("SubClassOf: ", "Annotations: ", "", " p a"),
    ],
)
def test_depth(start, opening, middle, closing):
    def nested(depth):
        return f"{HEADER}Class: A {start}{opening * depth}{middle}{closing * depth}{'' if middle else ' B'}"

    document = parsed(nested(MAX_DEPTH))
    assert parsed("".join(render(document, "functional"))).logical == document.logical
    for depth in (MAX_DEPTH + 1, 20_000):
        with pytest.raises(ReadError, match=f"line 3.*nested more than {MAX_DEPTH} deep"):
            parsed(nested(depth))


def test_a_frame_cannot_multiply_its_subject_without_limit():
    names = [f"A{number}" for number in range(1100)]
    with pytest.raises(ReadError, match="limit of 1,000,000 parts"):
        parsed(f"{HEADER}Class: {{{', '.join(['1'] * 1100)}}} SubClassOf: {', '.join(names)}")


def test_a_kind_travels_along_a_long_chain():
    links = "".join(f"EquivalentProperties: p{number}, p{number + 1} " for number in range(3000))
    assert {axiom.kind for axiom in parsed(f"{HEADER}{links} DataProperty: p3000").logical} == {
        "EquivalentDataProperties"
    }


SAMPLES = [f"Class: X SubClassOf: {text}" for text in EXPRESSIONS] + list(FRAMES | KINDS)
WORDS = [f" {word} ".encode() for word in sorted({word for text in SAMPLES for word in text.split()})]


@seeded(400)
@given(st.sampled_from(SAMPLES).flatmap(lambda text: mutations(text.encode(), WORDS)))
def test_damaged_input_is_refused_or_gives_well_formed_axioms(data):
    try:
        document = quietly(parsed, HEADER.encode() + data)
    except ReadError as error:
        assert ", line " in str(error)
    else:
        text = "".join(render(document, "functional"))
        assert "".join(render(quietly(parsed, text), "functional")) == text


def test_it_is_not_written(tmp_path):
    for name, format in (("a.omn", None), ("a.omn.gz", None), ("a.owl", "Manchester"), ("a", "omn")):
        with pytest.raises(WriteError, match=r"reads Manchester syntax, but does not write it.*\.ofn"):
            write(parsed(HEADER), tmp_path / name, format)
    command = [sys.executable, "-m", "datamod", "convert", "missing.owl", "-o", tmp_path / "a.omn"]
    assert "does not write it" in subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@needs_corpus
@needs_peer
def test_what_robot_writes_is_read_as_robot_reads_it(tmp_path):
    """One merged ontology, since each start of Java costs seconds."""
    names = ("primer.ofn", "pizza.owl")
    paths = [*(unpacked(name, tmp_path) for name in names), *sorted((CORPUS / "w3c").glob("New-Feature-*.ofn"))]
    written, reread = tmp_path / "all.omn", tmp_path / "all.ofn"
    peer("robot", "merge", *(word for path in paths for word in ("-i", path)), "-o", written)
    peer("robot", "convert", "-i", written, "-o", reread)
    [document] = read(written)
    assert len(document.logical) > 700
    assert_same(document, read(reread)[0])
