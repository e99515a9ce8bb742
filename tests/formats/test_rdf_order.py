"""A graph is a set: what is read from it, and what is said about it, does not depend on the order of its triples."""

import io
import warnings
from random import Random

import pytest
from hypothesis import given, strategies as st

import datamod
from datamod import DatamodWarning, ReadError
from datamod._formats import read, render
from datamod._formats.rdf import vocabulary as v
from datamod._formats.rdf.parsers import rdfxml
from datamod._formats.rdf.writers.ntriples import spell_literal
from datamod._formats.source import open_source
from datamod._owl.vocabulary import OWL, RDFS, XSD
from tests.formats.rdf_support import NS, parsed, quietly, statements, turtle
from tests.formats.strategies import assert_same_nodes, contents, documents, seeded
from tests.peer import CASES, CORPUS, needs_corpus


def reading(lines):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            document = read(io.BytesIO("".join(lines).encode()), format="ntriples", imports="exclude")[0]
        except ReadError:
            return None
    header = (document.iri, document.version_iri, document.imports)
    return header, contents(document), [str(warning.message) for warning in caught]


def assert_order_is_nothing(lines, random, rounds=3):
    expected = reading(lines)
    repeated = lines + random.sample(lines, len(lines) // 4)
    for shuffled in (lines[::-1], *(random.sample(repeated, len(repeated)) for _ in range(rounds))):
        found = reading(shuffled)
        assert (found and found[::2]) == (expected and expected[::2])
        if found:
            assert_same_nodes(found[1], expected[1])
    return expected


_STRAYS = [
    *(f"<{iri}>" for iri in sorted({*v.RESERVED_TYPES, v.NIL, XSD + "string", NS + "A", NS + "r"})),
    *(f'"{number}"^^<{XSD}nonNegativeInteger>' for number in range(2)),
]
_RESTRICTING = sorted({*v.RESTRICTED_BY, v.ON_PROPERTY, v.ON_CLASS, v.ON_DATA_RANGE})


def damaged(lines, random, count):
    """With some triples gone, and with more on the same nodes: repeated predicates, and others of OWL's."""
    triples = [line.removesuffix(" .\n").split(" ", 2) for line in lines]
    blanks = [triple for triple in triples if triple[0].startswith("_:")] or triples
    restrictions = [triple for triple in blanks if triple[1] == f"<{v.ON_PROPERTY}>"] or blanks
    more = []
    for _ in range(count):
        subject, predicate, _ = random.choice(random.choice([triples, blanks, restrictions]))
        predicate = random.choice(
            [predicate, f"<{random.choice(sorted(v.SYNTAX))}>", f"<{random.choice(_RESTRICTING)}>"]
        )
        alike = [value for _, other, value in triples if other == predicate]
        value = random.choice(random.choice([alike or _STRAYS, _STRAYS, [triple[2] for triple in triples]]))
        more.append(f"{subject} {predicate} {value} .\n")
    return [line for line in lines if random.random() > 0.02] + more


@seeded(200)
@given(documents(imports=True), st.integers(0, 1 << 30), st.integers(0, 8))
def test_generated_graphs(document, seed, count):
    lines = quietly(lambda: list(render(document, "ntriples")))
    assert_order_is_nothing(damaged(lines, Random(seed), count) if count else lines, Random(seed))


def lines_of(path):
    def spelled(term):
        return f"_:n{term}" if type(term) is int else f"<{term}>" if type(term) is str else spell_literal(term)

    subjects = rdfxml.parse(open_source(path)).subjects
    return [" ".join([*map(spelled, (key, *pair)), ".\n"]) for key, pairs in subjects.items() for pair in pairs]


@needs_corpus
@pytest.mark.parametrize("name", ["pizza", "wine", "dolce", pytest.param("ro", marks=pytest.mark.slow)])
def test_real_ontologies(name):
    lines, random = lines_of(CORPUS / f"{name}.owl.gz"), Random(0)
    assert assert_order_is_nothing(lines, random, 1)
    assert_order_is_nothing(damaged(lines, random, 60), random, 1)


@needs_corpus
@pytest.mark.slow
def test_the_conformance_tests():
    random = Random(0)
    for path in sorted((CORPUS / "w3c").glob("*.rdf")):
        lines = lines_of(path)
        assert assert_order_is_nothing(lines, random)
        assert_order_is_nothing(damaged(lines, random, 4), random)


def test_of_several_headers_and_versions_one_is_chosen_by_content():
    lines = [f"<{NS}{name}> <{v.TYPE}> <{OWL}Ontology> .\n" for name in "abc"]
    lines += [f"<{NS}b> <{v.VERSION_IRI}> <{NS}{number}> .\n" for number in (1, 2)]
    lines += [f'<{NS}b> <{RDFS}label> "b" .\n']
    assert assert_order_is_nothing(lines, Random(0), 10)[0] == (NS + "b", NS + "2", [])


@pytest.mark.parametrize("name", ["overloaded-1.ttl", "overloaded-2.ttl"])
def test_an_overloaded_restriction_says_all_that_it_has(name):
    with pytest.warns(
        DatamodWarning, match="(?s)t#A>, one node has owl:minQualifiedCardinality and owl:someValuesFrom"
    ):
        ontology = datamod.load(CASES / "files" / name)
    module = ontology.extract(["A", "B"], "bot")
    assert sorted(map(ontology.describe, module)) == ["A ⊑ ≥0 r.⊤ ⊓ ∃r.C", "∃r.⊤ ⊑ B"]


@pytest.mark.parametrize(
    ("node", "expected", "cause"),
    [
        (
            "owl:onProperty :r, :s; owl:someValuesFrom :C",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :C) ObjectSomeValuesFrom(:s :C))",
            "2 values of owl:onProperty",
        ),
        (
            "owl:onProperty :r; owl:minCardinality 1; owl:maxQualifiedCardinality 2; owl:onClass :C",
            "ObjectIntersectionOf(ObjectMaxCardinality(2 :r :C) ObjectMinCardinality(1 :r))",
            "owl:maxQualifiedCardinality and owl:minCardinality",
        ),
        (
            "owl:unionOf (:B :C); owl:complementOf :D",
            "ObjectIntersectionOf(ObjectComplementOf(:D) ObjectUnionOf(:B :C))",
            "owl:complementOf and owl:unionOf",
        ),
        ("owl:onProperty :r; owl:someValuesFrom :C; owl:onClass :D", "ObjectSomeValuesFrom(:r :C)", "no cardinality"),
        ("owl:onProperty :r; owl:maxQualifiedCardinality 1", "ObjectMaxCardinality(1 :r)", "lacks owl:onClass"),
    ],
)
def test_malformed_expressions(node, expected, cause):
    with pytest.warns(DatamodWarning, match=f"about <{NS}A>, .*{cause}") as caught:
        assert statements(parsed(turtle(f":A rdfs:subClassOf [{node}]."))) == {f"SubClassOf(:A {expected})"}
    assert len(caught) == 1


def test_an_index_does_not_bring_an_earlier_reading_back(tmp_path):
    source, old, new = tmp_path / "o.ttl", tmp_path / "old.dmx", tmp_path / "new.dmx"
    source.write_bytes((CASES / "files/overloaded-1.ttl").read_bytes())
    right = quietly(datamod.load, source)
    wrong = quietly(datamod.load, source)
    document = wrong._contents.documents[0]
    document.logical, document.reading = document.logical[:1], 1
    datamod.index(wrong, old, "bot")
    with pytest.warns(DatamodWarning, match="read again|malformed expression"):
        assert datamod.load(old).axioms == right.axioms
    source.unlink()
    datamod.index(quietly(datamod.load, old), new, "bot")
    for index in (old, new):
        with pytest.warns(DatamodWarning, match="as an earlier release read it"):
            assert len(datamod.load(index)) == 1
