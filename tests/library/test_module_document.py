import io

import pytest
import rdflib

import datamod
from datamod._formats import read
from datamod._owl.model import entity
from tests.peer import ROOT

ZOO = ROOT / "tests/cli/data/zoo.ofn"
SLIM = """format-version: 1.2
subsetdef: slim "A slim"
subsetdef: unused "Another"
synonymtypedef: ABBR "abbreviation"
ontology: go

[Term]
id: GO:1
name: one
def: "The first." [PMID:1]
subset: slim
synonym: "I" EXACT ABBR []
relationship: part_of GO:2 ! two

[Term]
id: GO:2
name: two

[Term]
id: GO:3
subset: unused

[Typedef]
id: part_of
name: part of
xref: BFO:0000050
"""


def saved(module, folder, name="module.ofn", **options):
    module.save(folder / name, **options)
    return (folder / name).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def lion():
    with pytest.warns(datamod.DatamodWarning, match="without its assertions"):
        return datamod.load(ZOO).extract(["Lion", "Lonely"], "bot", individuals="exclude")


def test_it_has_what_describes_its_entities_and_no_more(lion, tmp_path):
    text = saved(lion, tmp_path)
    for line in (
        "Ontology(<http://example.org/zoo>",
        'SubClassOf(Annotation(:note "well known") :Lion :Cat)',
        'SubClassOf(Annotation(:note "seen at the zoo") :Lion :Cat)',
        "Declaration(Class(:Lonely))",
        'AnnotationAssertion(rdfs:label :Lonely "lonely")',
        'AnnotationAssertion(rdfs:label obo:LIFE_0000001 "organism")',
        'AnnotationAssertion(rdfs:label :status "status")',
        'AnnotationAssertion(rdfs:label :remark "remark")',
    ):
        assert line in text.splitlines()
    for absent in ("SubClassOf(:Lion :Cat)", '"fish"', "Class(:Fish)", "unused", "Import", '"Zoo"'):
        assert absent not in text


def test_the_graph_is_what_is_saved(lion, tmp_path):
    options = {"output_iri": "urn:m", "copy_ontology_annotations": True, "annotate_with_source": True}
    graph = lion.to_graph(**options)
    assert graph.isomorphic(rdflib.Graph().parse(data=saved(lion, tmp_path, "m.ttl", **options)))
    assert (rdflib.URIRef("urn:m"), rdflib.DCTERMS.title, rdflib.Literal("Zoo")) in graph


def test_an_obo_module_is_ordinary_obo(tmp_path):
    text = saved(datamod.load(io.StringIO(SLIM)).extract("GO:1", "bot"), tmp_path, "m.obo")
    assert text == SLIM.replace('subsetdef: unused "Another"\n', "").replace("[Term]\nid: GO:3\nsubset: unused\n\n", "")


def test_undeclared_names_are_declared_and_unused_puns_are_not(tmp_path):
    source = """Prefix(:=<urn:x:>) Ontology(SubClassOf(:A :B) Declaration(NamedIndividual(:B))
    AnnotationAssertion(:by :A _:someone) AnnotationAssertion(:name _:someone "N"^^:text))"""
    datamod.load(io.StringIO(source)).extract(":A", "bot").save(tmp_path / "m.ofn")
    [document] = read(tmp_path / "m.ofn")
    kinds = {"A": "Class", "B": "Class", "by": "AnnotationProperty", "name": "AnnotationProperty", "text": "Datatype"}
    assert set(document.metadata.declared()) == {entity(kind, f"urn:x:{name}") for name, kind in kinds.items()}
    assert len(list(document.metadata.values("urn:x:name"))) == 1


def test_a_faulty_output_iri_is_refused(lion, tmp_path):
    with pytest.raises(datamod.WriteError, match="absolute IRI"):
        lion.save(tmp_path / "m.owl", output_iri="my module")
    assert not list(tmp_path.iterdir())


def test_a_listed_notion_describes_its_modules():
    ontology = datamod.load(ROOT / "ontologies/atoms.ofn")
    [implication] = [notion for notion in datamod.notions() if notion.alias == "chi-i"]
    assert (implication.within, implication.path.is_file()) == ("star", True)
    module = ontology.extract(ontology.signature, implication.alias)
    assert (module.notion, module.guarantees) == (implication.name, implication.guarantees)
