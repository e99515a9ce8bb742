"""OBO as pronto, fastobo and ROBOT read it, and ROBOT's structure rules."""

import io
import subprocess
import sys

import fastobo
import pronto
import pytest
from hypothesis import given, strategies as st

import datamod
from datamod._base.errors import DatamodWarning, WriteError
from datamod._formats import render
from datamod._formats.obo import tags
from datamod._library.saving import Saving
from datamod._owl.vocabulary import LABEL, OBO
from tests.formats.rdf_support import parsed
from tests.formats.strategies import contents, documents, seeded
from tests.formats.test_obo_reader import SAMPLE, assert_skimming_changes_nothing, read
from tests.formats.test_obo_writer import assert_survives, from_functional, obo_like, written
from tests.peer import CASES, PEER, ROOT, needs_corpus, needs_peer, peer, unpacked

pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning", "ignore::pronto.utils.warnings.ProntoWarning")
TERM = "Declaration(Class(:X_1)) "
TYPEDEF = "Declaration(ObjectProperty(:X_1)) "


def opened(text):
    fastobo.loads(text)
    return pronto.Ontology(io.BytesIO(text.encode()), import_depth=0, threads=1, encoding="utf-8")


def about(name, *values):
    return " ".join(f"AnnotationAssertion({name} :X_1 {value})" for value in values)


def module_text(module, output_iri=None):
    """The module in OBO, which must read back whole."""
    document = module._document(Saving(output_iri, True))
    return assert_survives(document)


def test_tagged_names_and_definitions_have_their_lines():
    text = module_text(datamod.load(CASES / "writing/language.ofn").extract("ZZ:2", "bot"))
    assert '[Term]\nid: ZZ:2\nname: two\ndef: "The second." []\n' in text
    assert (opened(text)["ZZ:1"].name, opened(text)["ZZ:2"].definition) == ("root", "The second.")


@pytest.mark.parametrize("output_iri", [None, "http://example.org/module", OBO + "zz/imports/module.owl"])
def test_every_subset_is_defined_and_has_a_short_name(output_iri):
    text = module_text(datamod.load(CASES / "writing/subsets.ofn").extract("ZZ:2", "bot"), output_iri=output_iri)
    ontology = opened(text)
    defined = {subset.name: subset.description for subset in ontology.metadata.subsetdefs}
    assert defined == {"bare": "", "described": "a slim", "foreign": ""}
    assert ontology["ZZ:2"].subsets == set(defined)


def test_an_undeclared_subset_brings_its_description():
    source = from_functional(
        f"SubClassOf(:X_1 :X_2) {about('o:inSubset', '<urn:s#slim>')} SubAnnotationPropertyOf(<urn:s#slim> "
        'o:SubsetProperty) AnnotationAssertion(rdfs:comment <urn:s#slim> "Slim"@en)'
    )
    module = datamod.load(io.StringIO("".join(render(source, "ofn")))).extract("X:1", "bot")
    assert 'subsetdef: slim "Slim"\n' in module_text(module)


@pytest.mark.parametrize(
    ("axioms", "lines"),
    [
        (about("rdfs:label", '"Rose"@de', '"rose"@en', '"rosa"@la'), ["name: rose"]),
        (about("rdfs:label", '"a"@en', '"b"'), ["name: b"]),
        (about("rdfs:label", '"a"@en', '"a"'), ["name: a"]),
        (about("rdfs:label", '"a"^^xsd:token'), ["name: a"]),
        (about("rdfs:label", '" a "'), ["name: a"]),
        (about("rdfs:comment", '"<b/>"^^rdf:XMLLiteral'), ["comment: <b/>"]),
        (about(":IAO_0000115", '"C:\\\\"'), ['def: "C:\\\\ " []']),
        (about("o:hasExactSynonym", '"a"@en', '"a"@de', '"b"@fr'), ['synonym: "a" EXACT []', 'synonym: "b" EXACT []']),
        (about("o:hasDbXref", "<http://a.org/b>", '"http://a.org/b c"'), ["xref: http://a.org/b"]),
        (about(":P_1", '"a"@en'), ['property_value: P:1 "a" xsd:string']),
        (about("o:creation_date", '"today"'), []),
        (
            "AnnotationAssertion(Annotation(o:hasDbXref <http://a.org/b>) Annotation(o:source _:x) "
            'Annotation(o:hasDbXref "A:1"@en) :IAO_0000115 :X_1 "a")',
            ['def: "a" [A:1, http://a.org/b]'],
        ),
        (
            'AnnotationAssertion(Annotation(o:hasSynonymType <urn:t#ABBR>) o:hasBroadSynonym :X_1 "a"@en)',
            ['synonymtypedef: ABBR ""', 'synonym: "a" BROAD ABBR []'],
        ),
        (about("o:inSubset", "<http://a.org/a#s>", f"<{OBO}x#s>"), ["subset: s", "subset: http://a.org/a#s"]),
        ("SubClassOf(Annotation(o:source <http://a.org/b>) :X_1 :X_2)", ['is_a: X:2 {source="http://a.org/b"}']),
        ("SubClassOf(Annotation(o:source _:x) :X_1 :X_2) SubClassOf(:X_1 :X_2)", ["is_a: X:2"]),
        ("SubClassOf(:X_1 owl:Thing)", ["is_a: owl:Thing", "id: owl:Thing"]),
        ('Annotation(rdfs:comment "a"@en)', ["remark: a"]),
    ],
)
def test_lines_stand_in_for_what_obo_cannot_say_exactly(axioms, lines):
    document = from_functional(f"{axioms} {TERM}")
    text = written(document)
    assert [text.splitlines().count(line) for line in lines] == [1] * len(lines)
    assert "X:1" in opened(text)
    assert_survives(document)
    assert_skimming_changes_nothing(text.encode())


def test_an_edited_stand_in_is_read():
    text = written(from_functional(TERM + about("rdfs:label", '"a"@en') + about(":IAO_0000115", '"d"@en')))
    edited = read(text.replace("name: a", "name: b").replace('"d" []', '"d" [A:1]'))
    added = contents(edited) - contents(read(text))
    assert {axiom.bare[3][1] for axiom in added if axiom.kind != "Declaration" and axiom.bare[2][1] == OBO + "X_1"} == {
        "b",
        "d",
    }


def test_without_the_notice_every_line_counts():
    text = 'owl-axioms: AnnotationAssertion(rdfs:label :X_1 "a"@en)\n[Term]\nid: X:1\nname: a\n'
    assert {value[3] for iri, value in read(text).metadata.values(LABEL) if iri == OBO + "X_1"} == {"", "en"}


@seeded(100)
@given(obo_like() | documents())
def test_pronto_reads_what_is_generated(document):
    text = written(document)
    assert len(opened(text).terms()) == text.count("\n[Term]\n")


@pytest.mark.slow
@needs_corpus
@pytest.mark.filterwarnings("ignore::datamod._base.errors.DatamodWarning")
@pytest.mark.parametrize(
    ("name", "term", "output_iri"),
    [("cl-eye.owl", "CL:0000604", "http://example.org/m"), ("ro.owl", "RO:0002211", None)],
)
def test_modules_of_real_ontologies(name, term, output_iri, tmp_path):
    module = datamod.load(unpacked(name, tmp_path), imports="exclude").extract(term, "bot")
    text = module_text(module, output_iri=output_iri)
    ontology, back = opened(text), read(text)
    stated = {tag: {} for tag in ("id", "name", "def", *tags.SCOPES)}
    for tag, by_subject in stated.items():
        for iri, value in back.metadata.values(tags.PROPERTIES[tag]):
            by_subject.setdefault(iri, set()).add(value[1].strip())
    frames = {frame.id: frame for frame in (*ontology.terms(), *ontology.relationships())}
    shown = [(iri, frames[name]) for iri, names in stated["id"].items() for name in names & frames.keys()]
    assert len(shown) > 20
    assert any(frame.synonyms for _, frame in shown)
    for iri, frame in shown:
        assert (frame.name or "") in stated["name"].get(iri, {""})
        assert (frame.definition or "").strip() in stated["def"].get(iri, {""})
        synonyms = {(scope, text) for scope in tags.SCOPES for text in stated[scope].get(iri, ())}
        assert {(one.scope, one.description.strip()) for one in frame.synonyms} == synonyms


@needs_peer
def test_robot_loses_nothing_to_stand_ins(tmp_path):
    sources = [(CASES / f"writing/{name}.ofn").read_text() for name in ("language", "subsets")]
    both = sources[1].rstrip()[:-1] + sources[0].partition("lang>")[2]
    module = datamod.load(io.StringIO(both)).extract("ZZ:2", "bot")
    for name in ("m.ofn", "m.obo"):
        module.save(tmp_path / name, output_iri="http://example.org/module")
    report = peer("robot", "diff", "--left", tmp_path / "m.ofn", "--right", tmp_path / "m.obo").splitlines()
    assert any("axioms in left ontology but not in right" in line for line in report)
    assert [line for line in report if line.startswith("- ") and not line.startswith("- Declaration(")] == []


@pytest.mark.filterwarnings("ignore::datamod._base.errors.DatamodWarning")
@pytest.mark.parametrize("format", ["rdfxml", "turtle", "ntriples", "jsonld", "functional", "owlxml", "obo"])
@pytest.mark.parametrize(
    "text",
    [
        SAMPLE.read_text(encoding="utf-8"),
        (CASES / "reading/property_value.obo").read_text(),
        "ontology: x\nproperty_value: r X:2\n[Term]\nid: X:1\nrelationship: r X:2\nproperty_value: r X:3\n",
        'owl-axioms: FunctionalDataProperty(:D_1)\n[Term]\nid: X:1\nproperty_value: D:1 "1" xsd:integer\n',
        '[Typedef]\nid: r\nproperty_value: r "a" xsd:string\nproperty_value: r s\n[Term]\nid: X:1\nunion_of: X:2\n',
        "[Term]\nid: X:1\nproperty_value: r X:2\nintersection_of: X:3\n[Typedef]\nid: r\nis_metadata_tag: true\n",
    ],
    ids=range(6),
)
def test_what_is_read_is_the_same_after_conversion(text, format):
    document = read(text)
    back = parsed("".join(render(document, format)))
    assert set(back.logical) == set(document.logical)
    assert contents(back) >= contents(document)


_NAMES = st.sampled_from(["X:1", "X:2", "r", "s", "m"])
_LINES = st.one_of(
    st.builds("{}: {}".format, st.sampled_from(["is_a", "domain", "range", "inverse_of", "disjoint_from"]), _NAMES),
    st.builds("{}: {} {}".format, st.sampled_from(["relationship", "property_value"]), _NAMES, _NAMES),
    st.builds('property_value: {} "a" xsd:string'.format, _NAMES),
)
_STANZAS = st.builds(
    lambda title, lines: "\n".join([title, *lines]),
    st.sampled_from(["[Term]\nid: X:1", "[Typedef]\nid: r", "[Typedef]\nid: s", "[Instance]\nid: X:2"]),
    st.lists(_LINES, max_size=4),
)


@pytest.mark.filterwarnings("ignore::datamod._base.errors.DatamodWarning")
@seeded(100)
@given(st.lists(_STANZAS, min_size=1, max_size=4))
def test_generated_files_keep_their_axioms_in_every_format(stanzas):
    document = assert_skimming_changes_nothing("\n".join(["ontology: x", *stanzas, ""]).encode())
    for format in ("turtle", "functional", "obo"):
        assert set(parsed("".join(render(document, format))).logical) == set(document.logical)


def test_a_property_value_with_a_relation_is_an_assertion():
    with pytest.warns(DatamodWarning, match="line 6: a property_value with a relation"):
        (axiom,) = datamod.load(CASES / "reading/property_value.obo").axioms
    assert str(axiom) == f"ObjectPropertyAssertion(<{OBO}x#part_of> <{OBO}X_1> <{OBO}X_3>)"
    (axiom,) = read("ontology: x\nproperty_value: r X:1\n[Typedef]\nid: r\n").logical
    assert str(axiom) == f"ObjectPropertyAssertion(<{OBO}x#r> <{OBO}x.owl> <{OBO}X_1>)"


BOOLEANS = ('"true"^^xsd:boolean', '"false"^^xsd:boolean')
STRUCTURES = [
    (TERM + about("rdfs:label", '"a"@en', '"b"@de'), "2 name tags"),
    (TERM + about("rdfs:label", '"a"@en', '"a"', '""'), None),
    (TYPEDEF + "ObjectPropertyDomain(:X_1 :X_2) ObjectPropertyDomain(:X_1 :X_3)", "2 domain tags"),
    (TERM + "EquivalentClasses(:X_1 ObjectIntersectionOf(:X_2 :X_2))", "a single intersection_of tag"),
    (TERM + about("rdfs:comment", '"a"', '"b"', '"c"'), "3 comment tags"),
    (TERM + about(":IAO_0000115", '"a"') + about('Annotation(o:hasDbXref "A:1") :IAO_0000115', '"a"'), "2 def tags"),
    (TERM + about("owl:deprecated", *BOOLEANS), "2 is_obsolete tags"),
    (TYPEDEF + about("o:is_class_level", *BOOLEANS), "2 is_class_level tags"),
    ('Annotation(o:saved-by "a") Annotation(o:saved-by "b")', "the header has 2 saved-by tags"),
    (TERM + about("o:hasOBONamespace", '"a"', '"b"'), None),
    ("Declaration(AnnotationProperty(:X_1))" + about("rdfs:label", '"a"', '"b"'), None),
    (TYPEDEF + "ObjectPropertyRange(:X_1 :X_2) ObjectPropertyRange(:X_1 ObjectUnionOf(:X_3 :X_4))", None),
]


@pytest.mark.parametrize(("axioms", "fault"), STRUCTURES)
def test_the_structure_check(axioms, fault):
    document = from_functional(axioms)
    unchecked = "".join(render(document, "obo"))
    opened(unchecked)
    assert "".join(render(document, "ofn", check=True))
    if fault:
        with pytest.raises(WriteError, match=f"1 violation of OBO's structure rules: .*{fault}.*--check false"):
            render(document, "obo", check=True)
    else:
        assert "".join(render(document, "obo", check=True)) == unchecked


@pytest.mark.slow
@needs_peer
@pytest.mark.parametrize(("axioms", "fault"), STRUCTURES[:2])
def test_convert_checks_as_robot_does(axioms, fault, tmp_path):
    (tmp_path / "x.ofn").write_text("".join(render(from_functional(axioms), "ofn")))
    for number, program in enumerate((["bash", PEER, "robot"], [sys.executable, "-m", "datamod"])):
        output = tmp_path / f"{number}.obo"
        command = [*program, "convert", "--input", tmp_path / "x.ofn", "--output", output, "--check"]
        done = subprocess.run([*command, "true"], cwd=ROOT, capture_output=True, text=True, check=False)
        assert (done.returncode != 0, "structure rules" in done.stdout + done.stderr) == (bool(fault), bool(fault))
    assert output.exists() != bool(fault)
    subprocess.run([*command, "false"], cwd=ROOT, check=True)
    assert_survives(read(output.read_bytes()))


def test_save_checks_on_request(tmp_path):
    ontology = datamod.load(io.StringIO("".join(render(from_functional(STRUCTURES[0][0]), "ofn"))))
    with pytest.raises(WriteError, match="2 name tags"):
        ontology.save(tmp_path / "x.obo", check=True)
    assert not list(tmp_path.iterdir())
    ontology.save(tmp_path / "x.obo")
