"""Reading OBO."""

import pickle
import re
import time
import warnings
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given

from datamod._base.errors import DatamodWarning, ReadError
from datamod._compilers.inclusions import EXTREMES
from datamod._formats import render
from datamod._formats.functional import reader as functional
from datamod._formats.obo import reader as obo
from datamod._formats.source import Source
from datamod._owl.document import Metadata, subject_key
from datamod._owl.entities import Entities
from datamod._owl.functional import spell
from datamod._owl.model import MAX_DEPTH
from datamod._owl.vocabulary import LABEL, OBO, OBO_IN_OWL, RDFS, XSD
from tests.formats.strategies import assert_same, contents, mutations, seeded
from tests.peer import CASES, needs_corpus, needs_peer, peer, table, unpacked

SAMPLE = Path(__file__).parent / "data" / "every-tag.obo"
WORDS = [b"\n[Term]\n", b"\n[Instance]\n", b"\nid: X:1\n", b"\nis_a: ", b' {a="b"}', b"\\\n", b"\nxref: RO:1\n", b" ! "]


def read(text, **options):
    return obo.read(Source("test.obo", text if isinstance(text, bytes) else text.encode()), **options)


def said(text):
    """What the text says, declarations and ids aside, with IRIs cut short."""

    def short(iri):
        return re.sub(f"^({OBO}|{OBO_IN_OWL}|{RDFS}|{XSD})", "", iri)

    lines = {spell(node, short) for node in contents(read(text)) if node.kind != "Declaration"}
    return {line for line in lines if not re.match(r"AnnotationAssertion\((id |label (?!X_))", line)}


def term(*lines):
    return "ontology: x\n[Term]\nid: X:1\n" + "\n".join(lines) + "\n"


def assert_skimming_changes_nothing(data):
    """Return the document, or None if it is refused."""
    outcomes = []
    for skim in (True, False):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                outcomes.append((read(data, skim=skim), [str(warning.message) for warning in caught]))
            except ReadError as error:
                outcomes.append((None, str(error)))
    (skimmed, skimmed_messages), (general, general_messages) = outcomes
    assert skimmed_messages == general_messages
    if general:
        assert_same(skimmed, general)
        assert skimmed.logical == general.logical
        assert Entities([skimmed], EXTREMES).keys() == Entities([general], EXTREMES).keys()
        assert set(skimmed.metadata.declared()) == set(general.metadata.declared())
        assertions = [axiom.bare for axiom in general.metadata if axiom.kind == "AnnotationAssertion"]
        for iri in {axiom[1][1] for axiom in assertions}:
            assert Counter(skimmed.metadata.values(iri)) == Counter(general.metadata.values(iri))
        subjects = {subject_key(axiom[2]) for axiom in assertions} | {one[1] for one in general.metadata.declared()}
        for some in (subjects, sorted(subjects)[::3]):
            assert set(skimmed.metadata.about(some)) == set(general.metadata.about(some))
    return skimmed


@pytest.mark.slow
@needs_peer
@needs_corpus
def test_the_mapping_is_robots_annotations_included(tmp_path):
    for path in (SAMPLE, unpacked("cl.obo", tmp_path)):
        peer("robot", "convert", "-i", path, "-o", tmp_path / "robot.ofn")
        assert_same(read(path.read_bytes()), functional.read(Source("robot", (tmp_path / "robot.ofn").read_bytes())))


@pytest.mark.slow
@needs_peer
@needs_corpus
def test_the_corpus_has_the_peers_axioms(tmp_path):
    expected = {row["file"]: int(row["logical_axioms"]) for row in table("counts.tsv")}
    pairs = []
    for name in ("cl.obo", "go.obo"):
        pairs += [unpacked(name, tmp_path), tmp_path / f"{name}.ofn"]
        document = read(pairs[-2].read_bytes())
        assert len({axiom.bare for axiom in document.logical}) == expected[name]
        document.metadata = Metadata()  # the peer compares logical axioms only
        pairs[-1].write_text("".join(render(document, "functional")), encoding="utf-8")
    peer("same", *pairs)


def test_header():
    document = read(SAMPLE.read_bytes())
    assert (document.iri, document.version_iri) == (OBO + "x.owl", OBO + "x/releases/2024-01-01/x.owl")
    assert document.prefixes["EX"] == "http://example.org/e#"
    assert dict(document.metadata.values(LABEL))[OBO + "BFO_0000050"][1] == "part of"


def test_imports():
    source = Source("a.obo", b"import: http://example.org/b.obo\nimport: ro\nimport: sub/c d.obo\n", "/data/a.obo")
    assert obo.read(source).imports == ["http://example.org/b.obo", OBO + "ro.owl", "file:///data/sub/c%20d.obo"]


def test_owl_axioms_may_be_bare_and_span_clauses():
    text = "owl-axioms: DisjointClasses(:X_1\nowl-axioms: :X_2) SubClassOf(:X_1 :X_3)\n"
    assert said(text) == {"DisjointClasses(X_1 X_2)", "SubClassOf(X_1 X_3)"}


def test_instances():
    text = """ontology: x
        [Instance]
        id: X:1
        name: Ann
        instance_of: X:2
        relationship: knows X:3
        property_value: knows X:4
        property_value: age "3" xsd:integer
        [Typedef]
        id: knows
    """
    assert said(text) == {
        'AnnotationAssertion(label X_1 "Ann")',
        'AnnotationAssertion(x#age X_1 "3"^^integer)',
        "ClassAssertion(X_2 X_1)",
        "ObjectPropertyAssertion(x#knows X_1 X_3)",
        "ObjectPropertyAssertion(x#knows X_1 X_4)",
    }


def test_view_relation():
    text = "logical-definition-view-relation: R:1\n" + term("intersection_of: X:2", "intersection_of: X:3")
    assert "EquivalentClasses(X_1 ObjectSomeValuesFrom(R_1 ObjectIntersectionOf(X_2 X_3)))" in said(text)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("line", "axiom"),
    [
        ("is_a:X:2\t! tabs\t", "SubClassOf(X_1 X_2)"),
        ("is_a:\xa0X:2\xa0! no-break spaces", "SubClassOf(X_1 X_2)"),
        ("is_a: X:é", "SubClassOf(X_1 X_é)"),
        ('synonym: "a" EXACT', 'AnnotationAssertion(hasExactSynonym X_1 "a")'),
        ("xref: a b, c]", 'AnnotationAssertion(hasDbXref X_1 "a b, c]")'),
        ("name: one \\\ntwo", 'AnnotationAssertion(label X_1 "one two")'),
        ("name: C:\\", 'AnnotationAssertion(label X_1 "C:\\\\")'),
        ("creation_date: 2010-01-01 10:00", 'AnnotationAssertion(creation_date X_1 "2010-01-01 10:00")'),
        ('property_value: p "two words"', 'AnnotationAssertion(x#p X_1 "two words")'),
        ('property_value: p "2020-01-01" xsd:date', 'AnnotationAssertion(x#p X_1 "2020-01-01"^^date)'),
        (
            'def: "a" [A:1 "b"]',
            'AnnotationAssertion(Annotation(Annotation(label "b") hasDbXref "A:1") IAO_0000115 X_1 "a")',
        ),
    ],
)
def test_liberties_with_a_plain_meaning_pass_in_silence(line, axiom):
    assert said(term(line)) == {axiom}


@pytest.mark.parametrize(
    ("line", "warning", "axioms"),
    [
        ("name: a{3} b", "opens no qualifiers", {'AnnotationAssertion(label X_1 "a{3} b")'}),
        ('def: "a "b" c" []', "unescaped punctuation", {'AnnotationAssertion(IAO_0000115 X_1 "a \\"b\\" c")'}),
        ("def: no quotes", "malformed def", {'AnnotationAssertion(IAO_0000115 X_1 "no quotes")'}),
        ("is-a: X:2", "unknown tag is-a", {'AnnotationAssertion(is-a X_1 "X:2")'}),
        ("domain: X:2", "no meaning in OWL", {'AnnotationAssertion(domain X_1 "X:2")'}),
        ('is_a: X:"2', "quotation mark", {"SubClassOf(X_1 X_%222)"}),
        ("is_a: X: 2", "space after the colon", {"SubClassOf(X_1 X_2)"}),
        ("id: X:2\nis_a: X:3", "second id", {"SubClassOf(X_2 X_3)"}),
        ("the rest of a comment", "without a tag was skipped", set()),
        ("[Annotation]\nname: a", "stanza has no meaning in OWL", set()),
    ],
)
def test_flaws_are_warned_about(line, warning, axioms):
    with pytest.warns(DatamodWarning, match=f"^test.obo, line 4: .*{warning}"):
        assert said(term(line)) == axioms


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("ending", ["C:\\", "C:\\\\", "a \\\nb\\", "a \\\nb\\\\", "a ! b\\"])
@pytest.mark.parametrize("line", ["is_a:X:2", "is_a: X:2", "  is_a :\tX:2", "! a comment\nis_a: X:2"])
def test_a_backslash_swallows_no_line(ending, line):
    assert "SubClassOf(X_1 X_2)" in said(term(f"comment: {ending}", line))


def test_an_escaped_backslash_continues_no_line():
    assert 'AnnotationAssertion(comment X_1 "C:\\\\")' in said((CASES / "reading/backslash.obo").read_text())
    with pytest.warns(DatamodWarning, match="line 5: a line without a tag"):
        assert said(term("name: a\\\\", "b")) == {'AnnotationAssertion(label X_1 "a\\\\")'}


def test_an_odd_tag_in_the_header_is_kept():
    with pytest.warns(DatamodWarning, match="line 2: a tag with a space"):
        assert said("ontology: x\nsaved by: me\n") == {'Annotation(saved%20by "me")'}


def test_warnings_are_summed_up():
    with pytest.warns(DatamodWarning) as caught:
        read(term(*["odd: a"] * 50, *(f"odd{number}: a" for number in range(50))))
    assert "line 4 and 49 other lines" in str(caught[0].message)
    assert len(caught) == 11
    assert "41 more lines" in str(caught[-1].message)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (term("is_a:"), "line 4: malformed is_a"),
        (term("is_a X:2"), "line 4: expected 'tag: value'"),
        (term("is_a: X:2 a label"), "line 4: is_a has 3 ids"),
        (term("relationship: X:2"), "line 4: relationship has 1 id"),
        (term("intersection_of: X:2", 'intersection_of: r X:3 {cardinality="many"}'), "line 5: the cardinality is not"),
        (term("[Typedef]", "id: r", "is_transitive: yes"), "line 6: is_transitive is neither"),
        (term("[Term]", "name: a"), "line 4: this stanza has no id"),
        (term("[Term", "id: X:2"), "line 4: expected"),
        (term() + 'def: "cut sho', "line 5: .*truncated"),
        ("format-version: 1.2\nid: X:1\n", "line 2: id stands in the header"),
        ("<html>\n", "line 1: expected"),
        ("idspace: X\n", "line 1: malformed idspace"),
        ("owl-axioms: SubClassOf(:A)\n", "in owl-axioms, .*SubClassOf has 1 argument"),
        ("owl-axioms: SubClassOf(:A " + "ObjectComplementOf(" * (MAX_DEPTH + 1), "nested more than"),
        ("\n", "empty"),
    ],
)
def test_what_would_lose_an_axiom_is_refused(text, message):
    with pytest.raises(ReadError, match=f"^test.obo.*{message}"):
        read(text)


@pytest.mark.parametrize("line_end", [b"\r\n", b"\r", b"  \n"])
def test_line_ends(line_end):
    assert_same(read(SAMPLE.read_bytes().replace(b"\n", line_end)), read(SAMPLE.read_bytes()))


@pytest.mark.filterwarnings("ignore::datamod._base.errors.DatamodWarning")
@pytest.mark.parametrize("piece", ["{", '{a="', "{a=b}", '"', "[", ", ", "\\\n", " ", '" EXACT ', " [a", "a="])
def test_long_hostile_lines_take_linear_time(piece):
    started = time.process_time()
    for beginning in ("name: ", 'def: "a" [', 'synonym: "a" ', "xref: a {", "property_value: "):
        read(term(beginning + piece * 20_000 + "x"))
    assert time.process_time() - started < 5


def test_skimmed_metadata_can_be_pickled():
    metadata = read(SAMPLE.read_bytes()).metadata
    assert list(pickle.loads(pickle.dumps(metadata))) == list(metadata)


@needs_corpus
def test_skimming_changes_nothing(tmp_path):
    assert assert_skimming_changes_nothing(SAMPLE.read_bytes())
    assert assert_skimming_changes_nothing(unpacked("cl.obo", tmp_path).read_bytes())


@seeded(300)
@given(mutations(SAMPLE.read_bytes(), WORDS))
def test_damaged_input_is_read_or_refused_alike_on_both_paths(data):
    assert_skimming_changes_nothing(data)


@pytest.mark.parametrize(
    ("text", "iri"),
    [
        ("owl-axioms: SubClassOf(<urn:a> <urn:b>)\n" + term(), "urn:b"),
        (term("is_a: xsd:string"), "http://www.w3.org/2001/XMLSchema#string"),
    ],
)
def test_entities_that_no_stanza_declares_are_known(text, iri):
    assert Entities([read(text)], EXTREMES)[iri] == (("Class", iri),)


def test_entities_of_added_axioms_are_known():
    document, added = read(term("is_a: X:2")), read(term("is_a: X:3")).logical
    assert OBO + "X_3" in Entities([replace(document, logical=added)], EXTREMES)
    document.logical += added
    assert OBO + "X_3" in Entities([document], EXTREMES)
