"""Each flag that changes the result, against ROBOT's own output."""

import pytest

from datamod._formats import read
from datamod._owl.vocabulary import is_built_in
from tests.peer import ROOT, needs_corpus, needs_peer, peer, unpacked

pytestmark = needs_peer

ZOO = ROOT / "tests/cli/data/zoo.ofn"
Z = "http://example.org/Zoo#"


def subject(axiom):
    return axiom.bare[2 if axiom.kind == "AnnotationAssertion" else 1][1]


def assert_like_robot(cli, folder, words):
    """Equal but for the differences in docs/reference/robot.md: we describe more names, and never the built-in ones."""
    peer("robot", "extract", *words, "--output", folder / "robot.owl")
    assert cli("extract", *words, "--output", folder / "ours.owl").code == 0
    [theirs], [ours] = read(folder / "robot.owl"), read(folder / "ours.owl")
    assert (ours.iri, ours.version_iri, ours.imports) == (theirs.iri, theirs.version_iri, theirs.imports)
    assert set(ours.annotations) == set(theirs.annotations)
    assert set(ours.logical) == set(theirs.logical)
    assert {axiom for axiom in set(theirs.metadata) - set(ours.metadata) if not is_built_in(subject(axiom))} == set()
    properties = {name.iri for name in ours.metadata.declared() if name.kind == "AnnotationProperty"}
    extra = {subject(axiom) for axiom in set(ours.metadata) - set(theirs.metadata)} - properties
    return {iri for iri in extra if not is_built_in(iri)}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "also_labelled"),
    [
        ("--method BOT --copy-ontology-annotations false --annotate-with-source false", ""),
        ("--method STAR --copy-ontology-annotations true --output-iri http://example.org/module", ""),
        ("--method TOP --individuals exclude --annotate-with-source true --term LIFE:0000001", ""),
        ("--method BOT --individuals exclude --imports exclude --force true --term z:Nonesuch", ""),
        ("--method BOT --individuals minimal", "europe"),
        ("--method BOT --individuals definitions --term z:African", "Continent near europe"),
    ],
)
def test_flags(cli, tmp_path, flags, also_labelled):
    (tmp_path / "terms.txt").write_text(f"# seeds\nz:Lion # the king\n\n{Z}Lonely\n")
    prefixes = ["--prefix", f"z: {Z}", "--prefix", "LIFE: http://purl.obolibrary.org/obo/LIFE_"]
    words = [*prefixes, "--input", ZOO, "--term-file", tmp_path / "terms.txt", *flags.split()]
    assert assert_like_robot(cli, tmp_path, words) == {Z + name for name in also_labelled.split()}


@pytest.mark.slow
@needs_corpus
@pytest.mark.parametrize("individuals", ["include", "minimal", "definitions", "exclude"])
def test_individuals_on_pizza(cli, tmp_path, individuals):
    pizza = unpacked("pizza.owl", tmp_path)
    words = [
        "-i",
        pizza,
        "-m",
        "BOT",
        "-n",
        individuals,
        "-t",
        "http://www.co-ode.org/ontologies/pizza/pizza.owl#American",
    ]
    assert_like_robot(cli, tmp_path, words)
