"""examples/classify_by_modules.py gives the result of classifying the whole."""

import subprocess
import sys
from random import Random

import pytest

import datamod
from examples.classify_by_modules import NOTHING, classes, classify, superclasses
from tests.peer import ROOT, needs_peer, peer

# Loner's module does not name it, and Ghost is unsatisfiable only through what it is part of.
TEXT = """Prefix(:=<urn:x:>) Prefix(owl:=<http://www.w3.org/2002/07/owl#>) Ontology(
SubClassOf(:Hermit :Loner) SubClassOf(owl:Thing :Entity) TransitiveObjectProperty(:partOf)
SubClassOf(:Finger ObjectSomeValuesFrom(:partOf :Hand)) SubClassOf(:Hand ObjectSomeValuesFrom(:partOf :Arm))
EquivalentClasses(:ArmPart ObjectSomeValuesFrom(:partOf :Arm)) DisjointClasses(:Hand :Arm)
SubClassOf(:Ghost ObjectSomeValuesFrom(:partOf ObjectIntersectionOf(:Hand :Arm))))"""


def generated(seed):
    random = Random(seed)

    def expression(depth):
        if depth == 0 or random.random() < 0.5:
            return f":C{random.randrange(14)}"
        if random.random() < 0.4:
            return f"ObjectIntersectionOf({expression(0)} {expression(depth - 1)})"
        return f"ObjectSomeValuesFrom(:r{random.randrange(2)} {expression(depth - 1)})"

    axioms = [f"SubClassOf({expression(1)} {expression(2)})" for _ in range(24)]
    return f"Prefix(:=<urn:x:>) Ontology(SubObjectPropertyOf(:r0 :r1) {' '.join(axioms)})"


def test_modules_give_the_classification_of_the_whole(tmp_path):
    (tmp_path / "arm.ofn").write_text(TEXT)
    ontology = datamod.load(tmp_path / "arm.ofn")
    found = classify(ontology, 2)
    assert found == {name.iri: superclasses(ontology, name) for name in classes(ontology)}
    assert found["urn:x:Finger"] == ({"urn:x:ArmPart", "urn:x:Entity"}, True)
    assert found["urn:x:Loner"] == ({"urn:x:Entity"}, True)
    assert found["urn:x:Ghost"] == ({NOTHING}, True)


def run(path):
    command = [sys.executable, ROOT / "examples" / "classify_by_modules.py", path, "--jobs", "2"]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True)


def test_it_says_where_el_is_not_enough(tmp_path):
    text = "Prefix(:=<urn:x:>) Ontology(SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D))"
    (tmp_path / "or.ofn").write_text(text)
    done = run(tmp_path / "or.ofn")
    assert "urn:x:B urn:x:D" in done.stdout
    assert done.stderr == "urn:x:A may have more superclasses, by axioms outside EL\n"


@pytest.mark.slow
@needs_peer
@pytest.mark.parametrize("text", [TEXT, generated(1)], ids=["arm", "generated"])
def test_elk_and_hermit_agree(tmp_path, text):
    path, terms = tmp_path / "whole.ofn", tmp_path / "terms"
    path.write_text(text)
    terms.write_text("".join(f"{name.iri}\n" for name in classes(datamod.load(path))))
    ours = set(run(path).stdout.replace(NOTHING, "unsatisfiable").splitlines())
    assert len(ours) > 5
    assert ours == set(peer("elk", path, terms, "classification").splitlines())
    assert ours == set(peer("subsumptions", path, terms, "any").splitlines())
