"""Modules that are made for one importer."""

import io
import warnings
from random import Random

import pytest

import datamod
from datamod._notions.loading import catalogue
from tests.generators import Generator, rich_el_axioms
from tests.shorthand import ENGINES, axiom, extract, from_axioms, functional, ontology

SOURCE = [
    "Sub(Retina Some(in Eye))",
    "TransitiveObjectProperty(in)",
    "Sub(Eye Organ)",
    "Sub(Ear Organ)",
    "Sub(Rod Cell)",
]
EDIT = ["Sub(Rod Some(in Retina))", "Eq(EyeCell And(Cell Some(in Eye)))", "Sub(Rod Cell)"]
NEEDED = {axiom(text) for text in SOURCE[:3]}
USERS = '#include "shared/el.lp". goal(A, B) :- seed_class(A), entails(A, B), class(B).'


def made_for(source, importer, notion="min-classification", **options):
    return extract(ontology(*source), [], notion, importer=ontology(*importer), **options)


@pytest.mark.parametrize("engine", ENGINES)
def test_it_has_what_the_importers_definitions_need_and_none_of_its_axioms(engine):
    module = made_for(SOURCE, EDIT, engine=engine)
    assert (module.axioms, module.guarantees) == (NEEDED, ("classification",))
    assert module.seeds == ontology(*EDIT).signature
    assert axiom(SOURCE[1]) not in extract(ontology(*SOURCE), [ontology(*EDIT)], "min-classification")


@pytest.mark.parametrize("notion", [name for name, data in catalogue().items() if "reasoner" not in data] + [USERS])
def test_every_notion_runs_on_the_union(notion):
    importer = ontology(*EDIT)
    whole = extract(ontology(*SOURCE, *EDIT), importer.signature, notion)
    module = made_for(SOURCE, EDIT, notion)
    assert (module.axioms, module.guarantees) == (whole.axioms - importer.axioms, whole.guarantees)


def test_given_terms_are_seeds_too():
    module = ontology(*SOURCE).extract(["Ear", "EyeCell"], "min-classification", importer=ontology(*EDIT))
    assert module.axioms == NEEDED | {axiom("Sub(Ear Organ)")}


def test_sources_may_be_merged_and_indexed(tmp_path):
    datamod.index(ontology(*SOURCE[:1]), tmp_path / "one.dmx")
    datamod.index(ontology(*SOURCE), tmp_path / "all.dmx")
    merged = datamod.merge(datamod.load(tmp_path / "one.dmx"), ontology(*SOURCE[1:]))
    for source in (merged, datamod.load(tmp_path / "all.dmx")):
        for limit in (None, 60):
            module = source.extract(notion="min-classification", importer=ontology(*EDIT), time_limit=limit)
            assert module.axioms == NEEDED


def test_the_importers_assertions_stay_when_the_sources_go():
    module = made_for(
        ["Is(Eye left)", "Sub(Eye Organ)", "Is(Ear right)"], ["Is(Eye mine)"], "bot", individuals="exclude"
    )
    assert module.axioms == {axiom("Sub(Eye Organ)")}


def test_the_file_describes_the_sources_terms_alone(tmp_path):
    labels = ['AnnotationAssertion(rdfs:label Eye "eye")', 'AnnotationAssertion(rdfs:label Ear "ear")']
    labels += ['AnnotationAssertion(rdfs:label Rod "rod")', "Declaration(AnnotationProperty(note))"]
    own = ['AnnotationAssertion(note EyeCell "mine")', labels[2], "Declaration(Class(Ear))"]
    module = made_for([*SOURCE, *labels], [*EDIT, *own])
    module.save(tmp_path / "import.ofn")
    text = (tmp_path / "import.ofn").read_text()
    assert all(part in text for part in ('"eye"', '"ear"', "AnnotationProperty(:note)"))
    assert not any(part in text for part in ("EyeCell", '"rod"'))
    assert "declares 1 term of the source but has it in no logical axiom" in module.notes[0]


@pytest.mark.parametrize("notion", ["min-classification", "min-implication", "el-relations", "star", "implication"])
def test_classes_that_become_unsatisfiable_are_named_and_stay_so(notion):
    source = ontology("Sub(Eye Organ)", "Disjoint(Organ Cell)", "Sub(Ear Organ)")
    importer = ontology("Sub(Odd And(Eye Cell))", "Sub(Odder Odd)", "Sub(Fine Cell)", "Sub(Never_ Bottom)")
    with pytest.warns(datamod.DatamodWarning, match="2 classes of .* become unsatisfiable .*: 'Odd', 'Odder'"):
        module = source.extract(notion=notion, importer=importer)
    assert module.axioms == source.axioms - {axiom("Sub(Ear Organ)")}


def test_an_inconsistency_is_named():
    (note,) = made_for(["Disjoint(A B)"], ["Is(And(A B) a)"]).notes
    assert "becomes inconsistent" in note


def test_obsolete_terms_in_use_are_named():
    text = (
        "[Term]\nid: X:1\nname: old\nis_obsolete: true\nreplaced_by: X:2\n\n[Term]\nid: X:2\nname: new\nalt_id: X:3\n"
    )
    source = datamod.load(
        io.StringIO(f"format-version: 1.2\nontology: x\n\n{text}\n[Term]\nid: X:4\nis_obsolete: true\n")
    )
    uses = " ".join(f"SubClassOf(<urn:mine> <http://purl.obolibrary.org/obo/X_{n}>)" for n in (1, 2, 3))
    importer = datamod.load(io.StringIO(f"Ontology({uses})"))
    with pytest.warns(datamod.DatamodWarning):
        module = source.extract(notion="bot", importer=importer)
        verdict = datamod.verify(source, module, importer=importer)
    assert [("X:1" in note, "X:3" in note, "X:2" in note) for note in module.notes] == [(1, 0, 1), (0, 1, 1)]
    assert verdict.notes == module.notes


@pytest.mark.parametrize("notion", ["min-classification", "bot", "implication", "el-classification"])
def test_an_explanation_names_the_subsumption_that_needs_the_axiom(notion):
    why = made_for(SOURCE, EDIT, notion).why(axiom(SOURCE[1]))
    assert why.splitlines()[1] == "  Without it, the importer would lose Rod ⊑ EyeCell."


def test_an_explanation_says_if_none_does():
    why = made_for([*SOURCE, "Sub(Eye Some(in Head))"], EDIT, "bot").why(axiom("Sub(Eye Some(in Head))"))
    assert "No EL subsumption of the importer" in why


def test_the_importer_is_no_source():
    with pytest.raises(datamod.DatamodError, match="is no importer"):
        ontology(*SOURCE).extract(importer="edit.owl")


def pair(seed):
    random = Random(seed)
    texts = [*rich_el_axioms(seed, 8, 14), "Sub(A B)", "Sub(B C)", "Sub(A C)"]
    random.shuffle(texts)
    return ontology(*texts[3:]), ontology(*texts[:4])


@pytest.mark.parametrize("notion", ["min-classification", "min-implication", "min-relations"])
def test_passing_over_implied_goals_changes_no_module(notion):
    """The plain form lists every proof of every goal."""
    plain, sizes = f"%! minimise: {notion.replace('min-', 'el-')}\n", 0
    for seed in range(30):
        source, importer = pair(seed)
        seeds = [*Generator(seed).signature(source, ["A", "B", "C"]), "owl:Thing", "owl:topObjectProperty"]
        for options in ({}, {"importer": importer}):
            module = extract(source, seeds, notion, **options)
            assert module == extract(source, seeds, plain, **options), seed
            sizes += len(module)
    assert sizes > 100


def test_no_source_axiom_can_go_and_the_order_of_the_files_does_not_count():
    needed = 0
    for seed in range(25):
        source, importer = pair(seed)
        module = extract(source, [], "min-classification", importer=importer)
        turned = [from_axioms(list(part)[::-1]) for part in (source, importer)]
        assert extract(turned[0], [], "min-classification", importer=turned[1]) == module

        def status(axioms, source=source, importer=importer):
            with warnings.catch_warnings(action="ignore"):
                return datamod.verify(source, axioms, importer=importer).status

        assert status(module) == "proved", seed
        assert [status(module - {spare}) for spare in module] == ["refuted"] * len(module), seed
        needed += len(module)
    assert needed > 25


def test_verify_lists_the_most_specific_losses_and_counts_all():
    source = ontology("Sub(A B)", "Sub(B C)", "Sub(C D)", "Sub(E F)")
    importer = ontology("Sub(X A)", "Sub(Y X)", "Sub(Z E)")
    verdict = datamod.verify(source, [axiom("Sub(A B)"), axiom("Sub(E F)")], importer=importer)
    assert (verdict.status, verdict.guarantee) == ("refuted", "el-classification")
    assert (verdict.missing, verdict.missing_count, verdict.stale) == ((axiom("Sub(A C)"),), 6, ())


def test_verify_counts_an_unsatisfiable_class_once():
    with pytest.warns(datamod.DatamodWarning, match="1 class of .* becomes unsatisfiable"):
        verdict = datamod.verify(ontology("Disjoint(A B)", "Sub(C D)"), [], importer=ontology("Sub(X And(A B))"))
    assert (verdict.missing, verdict.missing_count) == ((axiom("Sub(X Bottom)"),), 1)


def test_verify_lists_what_the_source_no_longer_has():
    old = datamod.load(io.StringIO(functional(*SOURCE[:3], "Sub(Eye Gone)", EDIT[0])))
    verdict = datamod.verify(ontology(*SOURCE), old, importer=ontology(*EDIT))
    assert (verdict.status, verdict.missing, verdict.stale) == ("refuted", (), (axiom("Sub(Eye Gone)"),))


@pytest.mark.parametrize("guarantee", ["model", "implication", "classification", "el-relations"])
def test_verify_takes_every_guarantee(guarantee):
    source, importer = ontology(*SOURCE), ontology(*EDIT)
    assert datamod.verify(source, NEEDED, guarantee=guarantee, importer=importer).status == "proved"
    assert datamod.verify(source, [], guarantee=guarantee, importer=importer).status == "refuted"
