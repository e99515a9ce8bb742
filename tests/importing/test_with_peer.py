"""ELK, HermiT and ROBOT judge what is made for an importer, and what is drawn from a base."""

import os
from itertools import product
from random import Random

import pytest

import datamod
from datamod._cli import main
from datamod._owl.model import Node, substitute
from tests.constructs import CONSTRUCTS
from tests.generators import Generator, el_axioms
from tests.judge import Judge
from tests.peer import CASES, CORPUS, needs_corpus, needs_peer, peer, unpacked
from tests.shorthand import NAMESPACE, axiom, document, extract, from_axioms, ontology

OBO = "http://purl.obolibrary.org/obo/"
PAIRS = int(os.environ.get("DATAMOD_ONTOLOGIES", "60"))


def elk_losers(folder, jobs):
    """The positions of the (source, importer, module) triples in which ELK misses a superclass with the module."""
    lines = []
    for number, (source, importer, module) in enumerate(jobs):
        files = [
            folder / f"{name}{number}.{end}" for name, end in (("whole", "ofn"), ("terms", "txt"), ("part", "ofn"))
        ]
        terms = "".join(f"{name.iri}\n" for name in importer.signature if name.kind == "Class")
        for file, text in zip(
            files, (document([*importer, *source]), terms, document([*importer, *module])), strict=True
        ):
            file.write_text(text, encoding="utf-8")
        lines.append("\t".join([*map(str, files), "classification"]))
    (folder / "jobs").write_text("\n".join(lines))
    output = peer("elk-preserves", folder / "jobs", check=False)
    assert f" of {len(jobs)} modules" in output, output[-1000:]
    return {number for number in range(len(jobs)) if f"part{number}.ofn" in output}


@pytest.mark.slow
@needs_peer
def test_elk_loses_nothing_with_the_module_and_something_without_any_one_axiom(tmp_path):
    jobs, expected = [], set()
    for seed in range(PAIRS):
        texts = el_axioms(seed, 9, 14, classes=list("ABCDEFG"))
        source, importer = ontology(*texts[3:]), ontology(*texts[:4])
        module = extract(source, [], "min-classification", importer=importer)
        jobs.append((source, importer, module))
        # ELK judges classes alone, and the peer compares no inconsistent ontologies.
        for spare in () if module.notes else module - {axiom("SubRole(r t)")}:
            expected.add(len(jobs))
            jobs.append((source, importer, module - {spare}))
    assert elk_losers(tmp_path, jobs) == expected and len(expected) > PAIRS


@pytest.mark.slow
@needs_peer
def test_hermit_confirms_the_full_guarantees_beyond_el(tmp_path):
    judge = Judge(tmp_path)
    for seed in range(PAIRS):
        generator = Generator(seed, features=("counting", "nominals"))
        texts = generator.axioms(6, 9)
        source, importer = ontology(*texts[2:]), ontology(*texts[:3])
        for notion in ("star", "bot", "implication", "classification", "min-classification", "min-implication"):
            module = extract(source, [], notion, importer=importer)
            if not module.guarantees[0].startswith("el-"):
                is_any = notion == "bot" or "classification" in notion
                judge.ask((seed, notion), [*importer, *source], module.seeds, [*importer, *module], is_any, roles=True)
    assert judge.losers() == {} and len(judge.jobs) > 4 * PAIRS


def eye_without_cl():
    eye = datamod.load(CORPUS / "cl-eye.owl.gz")
    return eye.with_axioms(a for a in eye if not any(name.iri.startswith(f"{OBO}CL_") for name in a.signature))


def go_and_ro():
    return datamod.merge(*(datamod.load(CORPUS / name, imports="exclude") for name in ("go.obo.gz", "ro.owl.gz")))


@pytest.mark.slow
@needs_peer
@needs_corpus
@pytest.mark.parametrize(("load", "most"), [(eye_without_cl, 555), (go_and_ro, 1335)])
def test_the_cell_ontologys_imports(load, most, tmp_path):
    source, edit = load(), datamod.load(CORPUS / "cl-edit.ofn.gz", imports="exclude")
    module = extract(source, [], "min-classification", importer=edit)
    assert len(module) <= most and module.axioms <= source.axioms - edit.axioms
    blind = extract(source, [edit], "min-classification")
    assert elk_losers(tmp_path, [(source, edit, module), (source, edit, blind)]) == {1}
    edited = edit.with_axioms(Random(0).sample(sorted(edit), len(edit) - 50))
    assert len(module ^ extract(source, [], "min-classification", importer=edited)) <= 25


def test_a_base_iri_limits_what_is_drawn_on(capsys):
    assert main(["extract", str(CASES / "files" / "branch.ofn"), "-t", "A", "-m", "bot", "--base-iri", NAMESPACE]) == 0
    written, said = capsys.readouterr()
    assert written.count("SubClassOf(:A ") == written.count("SubClassOf(") == 2
    assert "for the ontology without the" in said and "outside the base IRIs" in said


def test_a_base_iri_that_matches_nothing_is_warned_of():
    with pytest.warns(datamod.DatamodWarning) as caught:
        assert not ontology("Sub(A B)").extract("A", "bot", base_iris="GO")
    assert f"starts with {OBO}GO_" in str(caught[0].message)


def every_form(folder):
    """Each axiom of the constructs with each way to put its names inside and outside the base, and labels."""
    axioms = set()
    for number, stated in enumerate(sorted({axiom(text) for case in CONSTRUCTS.values() for text in case})):
        names = sorted(name for name in stated.signature if name.iri.startswith(NAMESPACE))[:4]
        for way, bases in enumerate(product(("in", "out"), repeat=len(names))):
            new = {
                n: Node((n.kind, f"http://{base}/n{number}_{way}_{n.iri[-1]}"))
                for n, base in zip(names, bases, strict=True)
            }
            axioms.add(substitute(stated, lambda leaf, new=new: new.get(leaf, leaf)))
    from_axioms(sorted(axioms)).save(folder / "forms.ofn")
    return folder / "forms.ofn"


@pytest.mark.slow
@needs_peer
@needs_corpus
@pytest.mark.parametrize(
    ("name", "bases"),
    [("cl-eye.owl", ["UBERON_", "GO_"]), ("ro.owl", ["RO_"]), ("uberon-fragment.owl", ["UBERON_"]), ("forms", [])],
)
def test_base_iris_keep_what_robot_keeps(name, bases, tmp_path):
    path = unpacked(name, tmp_path) if bases else every_form(tmp_path)
    bases = [OBO + base for base in bases] or ["http://in/"]
    flags = [word for base in bases for word in ("--base-iri", base)]
    peer("robot", "remove", "-i", path, *flags, "--axioms", "external", "--trim", "false", "-o", tmp_path / "base.ofn")
    source, theirs = datamod.load(path), datamod.load(tmp_path / "base.ofn")
    ours = extract(source, source.signature, "module(Ax) :- axiom(Ax).", base_iris=bases)
    # ROBOT goes by which of two inverse properties is written first, and an axiom here has no such order.
    assert {stated.kind for stated in ours.axioms - theirs.axioms} <= {"InverseObjectProperties"}
    assert theirs.axioms <= ours.axioms < source.axioms
    ours.save(tmp_path / "ours.ofn")
    said = [
        {axiom for axiom in one._contents.documents[0].metadata if axiom.kind == "AnnotationAssertion"}
        for one in (datamod.load(tmp_path / "ours.ofn"), theirs)
    ]
    assert said[0] == {
        axiom for axiom in said[1] if axiom in said[0] or axiom.subject.iri in {n.iri for n in ours.signature}
    }
