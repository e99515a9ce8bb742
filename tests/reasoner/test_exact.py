"""The exact notions. The peer's HermiT, which is another version, judges their modules."""

import re
import sys
from itertools import chain, count
from random import Random

import pytest

import datamod
from datamod._cli import main
from datamod._reasoner.interface import Reasoner
from tests.constructs import CONSTRUCTS
from tests.generators import Generator, rich_el_axioms
from tests.peer import CORPUS, EXPECTED, ROOT, needs_corpus, needs_peer, needs_reasoner, peer
from tests.reasoner.support import CASES, PIGEONS, never_asked
from tests.shorthand import axiom, document, extract, from_axioms, functional, ontology

pytestmark = needs_reasoner

KINDS = ["implication", "classification"]


def faults(folder, jobs):
    """What the peer finds wrong with each module, by the job's key. A job is axioms, seeds, a module and a kind."""
    lines = []
    for number, (source, seeds, module, kind, *given) in enumerate(jobs.values()):
        texts = document(source), "".join(f"{seed.iri}\n" for seed in seeds), document(module), document(chain(*given))
        paths = [folder / f"{number}{ending}" for ending in ("-source.ofn", ".txt", ".ofn", "-given.ofn")]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        lines.append("\t".join(map(str, [*paths[:3], kind, paths[3]])))
    (folder / "jobs").write_text("\n".join(lines))
    output = peer("exact", folder / "jobs", check=False)
    assert f" of {len(jobs)} modules are not exact" in output, output[-2000:]
    return {list(jobs)[int(number)]: fault for number, fault in re.findall(r"(?m)^(\d+)\.ofn (.*)", output)}


def judged(found, jobs):
    """The peer's HermiT fails on an empty union, which it makes of such as ⊤ ⊑ ⊥. That must stay rare."""
    real = {key: fault for key, fault in found.items() if "operands cannot be null or empty" not in fault}
    assert len(found) - len(real) <= len(jobs) / 4
    return real


@needs_peer
def test_the_judge_sees_a_loss_and_a_spare_axiom(tmp_path):
    source = ontology(*CASES, "Sub(A B)", "SubRole(r s)", "SubDataPropertyOf(p q)")
    seeds = [name for name in source.signature if name.iri[-1] in "ABrspq"]
    exact = {axiom("Sub(A B)"), axiom("SubRole(r s)"), axiom("SubDataPropertyOf(p q)")}
    modules = [exact, source, *(exact - {one} for one in exact)]
    found = faults(tmp_path, {n: (source, seeds, module, "implication") for n, module in enumerate(modules)})
    assert [fault.split()[0] for fault in found.values()] == ["can", "loses", "loses", "loses"]
    assert 0 not in found


def sroiq_cases(seeds):
    """Each has a few subsumptions that need reasoning by cases, among random axioms."""
    for seed in seeds:
        generator = Generator(seed, features=[("counting", "nominals"), ("counting",), ("data", "counting")][seed % 3])
        beyond = ["Sub(A Or(G H))", "Sub(G B)", generator.pick("Sub(H $name)", "Sub(H B)", "Sub(H Only(r $name))")]
        beyond += ["Sub($name Only(r $name))", "Sub(Only(r $name) $name)"]
        source = ontology(*generator.axioms(4, 10), *(generator.fill(text, 1) for text in beyond))
        yield source, generator.signature(source, ["A", "B", "C"])


@needs_peer
@pytest.mark.parametrize("seeds", [range(18), pytest.param(range(18, 98), marks=pytest.mark.slow)])
def test_generated_ontologies_lose_nothing_and_have_no_axiom_to_spare(tmp_path, seeds):
    jobs, beyond = {}, 0
    for seed, (source, terms) in zip(seeds, sroiq_cases(seeds), strict=True):
        for kind in KINDS:
            module = extract(source, terms, f"exact-{kind}")
            assert (module.guarantees, module.notes) == ((kind,), ())
            jobs[seed, kind] = source, terms, module, kind
            beyond += module.axioms != extract(source, terms, f"min-{kind}").axioms
    assert judged(faults(tmp_path, jobs), jobs) == {}
    assert beyond > len(jobs) / 6


@needs_corpus
@needs_peer
@pytest.mark.slow
@pytest.mark.parametrize("name", ["pizza", "sio", "galen-small", "wine"])
def test_the_corpus(tmp_path, name):
    source = datamod.load(CORPUS / f"{name}.owl.gz", imports="exclude")
    terms = (EXPECTED / f"{name}.exact.terms").read_text().split()
    jobs = {}
    for kind, around in zip(KINDS, ["star", "bot"], strict=True):
        module = extract(source, terms, f"exact-{kind}")
        jobs[kind] = extract(source, terms, around), module.seeds, module, kind
    assert faults(tmp_path, jobs) == {}


@pytest.mark.parametrize("name", CONSTRUCTS)
def test_each_construct_is_kept_and_explained(name):
    source = ontology(*CONSTRUCTS[name], "Sub(A Or(Y Z))", "Sub(X B)")
    module = extract(source, "A B", "exact-implication")
    assert module.axioms == ontology(*CONSTRUCTS[name]).axioms
    assert module.why(min(module)).axioms == module.axioms


@pytest.mark.parametrize(
    ("axioms", "terms"),
    [
        (["Sub(Top One(a))", "ReflexiveObjectProperty(s)"], "r s"),
        (["SubRole(r Inv(t))", "SubRole(Inv(t) s)"], "r s"),
        (["ObjectPropertyRange(r Or(C D))", "Sub(C Bottom)", "Sub(D Only(Inv(r) Bottom))"], "r"),
        (['DataPropertyRange(p DataOneOf("x"))', 'Sub(Top DValue(q "x"))'], "p q"),
        (["Sub(Not(B) B)"], "owl:Thing B"),
        (["SubRole(U t)", "SubRole(Inv(t) v)"], "owl:topObjectProperty v"),
        (["Is(Min(2 t One(a)) b)"], "E"),
    ],
)
def test_properties_the_top_class_and_inconsistency(axioms, terms):
    source = ontology(*axioms, "Sub(E Some(r DSome(p rdfs:Literal)))")
    assert extract(source, terms, "exact-implication").axioms == ontology(*axioms).axioms


def test_answers_that_contradict_each_other_give_no_module(monkeypatch):
    """As a fault of HermiT's might."""
    honest, answers = Reasoner.entailed, count()
    monkeypatch.setattr(Reasoner, "entailed", lambda *a, **k: set() if next(answers) else honest(*a, **k))
    with pytest.raises(datamod.DatamodError, match="A lies below B, but not which axioms"):
        extract(ontology(*CASES), "A B", "exact-implication")


def test_deep_expressions():
    source = ontology(f"Sub(A Or(B {'Some(r ' * 190}C{')' * 190}))", "Sub(C Bottom)", "Sub(A D)")
    assert len(extract(source, "A B", "exact-implication")) == 2


def test_an_axiom_that_only_el_needs_goes():
    source = ontology(*CASES, "Sub(A B)", "Sub(A Not(D))")
    assert axiom("Sub(A B)") in extract(source, "A C B", "min-implication")
    assert extract(source, "A C B", "exact-implication").axioms == source.axioms - {
        axiom("Sub(A B)"),
        axiom("Sub(D B)"),
    }


def test_a_range_that_only_the_calculus_needs_goes():
    ranges = ["ObjectPropertyRange(t C)", "ObjectPropertyRange(s C)"]
    chained = ["SubRole(Chain(r s) t)", "Sub(A Some(r Some(s D)))", "Sub(Some(t And(C D)) B)"]
    source = ontology(*ranges, *chained, "Sub(E Some(t Top))", "Sub(Some(t C) F)")
    assert extract(source, "A B E F", "min-implication").axioms == source.axioms
    assert extract(source, "A B E F", "exact-implication").axioms == source.axioms - {axiom(ranges[1])}


def test_where_the_calculus_is_complete_the_reasoner_is_not_started(monkeypatch):
    assert "hermit" in extract(ontology(*CASES), "A B", "exact-implication").evaluated_by
    never_asked(monkeypatch)
    for seed in range(20):
        texts = [text for text in rich_el_axioms(seed, 5, 12) if "Chain" not in text]
        source = ontology(*texts, "Sub(A B)", "Sub(X Or(Y DSome(p xsd:date)))")
        for kind in KINDS:
            module = extract(source, "A B", f"exact-{kind}")
            assert module.axioms == extract(source, "A B", f"min-{kind}").axioms
            assert (module.guarantees, "hermit" in module.evaluated_by) == ((kind,), False)
            assert all(stated in module.why(stated).axioms for stated in module)


def test_the_result_depends_on_no_order_engine_call_or_index(tmp_path):
    for seed, (source, terms) in enumerate(sroiq_cases(range(6))):
        shuffled = from_axioms(Random(seed).sample(sorted(source), len(source)))
        datamod.index(source, tmp_path / f"{seed}.dmx", ["exact-classification"] * (seed % 2))
        others = [source, shuffled, datamod.load(tmp_path / f"{seed}.dmx")]
        expected = extract(source, terms, "exact-classification").axioms
        assert [extract(other, terms, "exact-classification").axioms for other in others] == [expected] * 3
        options = {"engine": "pydatalog"} if seed % 2 else {"engine_only": True}
        assert extract(source, terms, "exact-classification", **options).axioms == expected


def test_an_explanation_is_a_justification():
    module = extract(ontology(*CASES, "Sub(B E)"), "A", "exact-classification")
    assert module.why("C ⊑ B").splitlines() == [
        "C ⊑ B is in the exact-classification module:",
        "  1. A ⊑ C ⊔ D (stated)",
        "  2. C ⊑ B (stated)",
        "  3. D ⊑ B (stated)",
        "  4. A ⊑ B, from 1, 2, 3, a goal that needs it",
    ]
    assert "module(Ax) :- goal(G), justifies(Ax,G)." in datamod.program(module)


@needs_peer
@pytest.mark.parametrize("seeds", [range(8), pytest.param(range(8, 48), marks=pytest.mark.slow)])
def test_an_importer_loses_nothing_and_needs_every_axiom(tmp_path, seeds):
    jobs, explained = {}, 0
    for seed, (whole, _) in zip(seeds, sroiq_cases(seeds), strict=True):
        importer, kind = from_axioms(Random(seed).sample(sorted(whole), 4)), KINDS[seed % 2]
        module = extract(from_axioms(whole.axioms - importer.axioms), [], f"exact-{kind}", importer=importer)
        assert module.guarantees == (kind,)
        jobs[seed] = whole, module.seeds, [*importer, *module], kind, importer
        for stated in module:
            assert {stated} <= module.why(stated).axioms <= importer.axioms | module.axioms
            explained += 1
    assert judged(faults(tmp_path, jobs), jobs) == {}
    assert explained > len(jobs)


def test_an_importer_hears_what_an_axiom_is_for_and_what_becomes_empty():
    importer = ontology(CASES[0], "Sub(X And(A Not(B)))", "Sub(Y Or(Bottom Min(2 r One(a))))")
    source = ontology(*CASES[1:], "Sub(B Or(E F))", "Sub(D Only(r E))")
    with pytest.warns(datamod.DatamodWarning, match="1 class of .* becomes unsatisfiable with .*: 'X'"):
        module = source.extract(notion="exact-implication", importer=importer)
    assert module.axioms == {axiom(text) for text in CASES[1:]}
    module = extract(source, "B", "exact-implication", importer=ontology(CASES[0]))
    assert module.axioms == {axiom(text) for text in CASES[1:]}
    assert "module(Ax)" in datamod.program(module)
    verdicts = [
        datamod.verify(source, part, ["B"], "implication", importer=ontology(CASES[0]), reasoner="hermit").status
        for part in (module, [])
    ]
    assert verdicts == ["proved", "refuted"]


def test_an_explanation_has_the_importers_axioms_that_it_needs():
    module = extract(
        ontology(CASES[1], "Sub(C F)"), [], "exact-implication", importer=ontology(*CASES[::2], "Sub(A E)")
    )
    assert list(module) == [axiom(CASES[1])]
    source = ontology("Sub(C F)", "Sub(F B)")
    why = extract(source, [], "exact-implication", importer=ontology(*CASES[::2], "Sub(A E)")).why("F ⊑ B")
    assert "Without it, the importer would lose C ⊑ B." in why
    why = extract(ontology("Sub(F Or(C D))"), [], "exact-implication", importer=ontology(*CASES[1:], "Sub(A F)")).why(
        "F"
    )
    assert why.axioms == ontology("Sub(F Or(C D))", *CASES[1:]).axioms


def variant(folder, rules):
    (folder / "goals.lp").write_text(f'#include "shared/el.lp".\n{rules}\n')
    (folder / "mine.lp").write_text("%! minimise: goals.lp\n%! reasoner: hermit\n")
    return folder / "mine.lp"


@pytest.mark.parametrize(
    ("rules", "terms", "kept"),
    [
        ("goal(A, B) :- seed_class(B), class(A), entails(A, B).", "B", [0, 1, 2]),
        ("goal(A, B) :- seed_class(A), entails(A, B), class(B).", "C", [1, 3]),
        ("up(A, B) :- seed_class(A), entails(A, B). goal(A, B) :- up(A, B), seed_class(B).", "A B", [0, 1, 2]),
        ("goal(A, R, B) :- seed_class(A), entails(A, R, B), seed_class(B).", "F G", [4, 5]),
        ("goal(N, B) :- nominal(N, _), entails(N, B), seed_class(B).", "G", [5, 6, 7]),
    ],
)
def test_a_users_goals(tmp_path, rules, terms, kept):
    texts = [*CASES, "Sub(B E)", "Sub(F Some(r Top))", "Sub(F Only(r G))", "Is(F a)", "Rel(r a b)"]
    assert extract(ontology(*texts), terms, variant(tmp_path, rules)).axioms == {axiom(texts[n]) for n in kept}


def test_the_relations_become_exact_by_one_line(tmp_path):
    (tmp_path / "mine.lp").write_text(
        (ROOT / "encodings/min-relations.lp").read_text("utf-8") + "%! reasoner: hermit\n", "utf-8"
    )
    source = ontology("Sub(A Some(r C))", "Sub(A Only(r B))")
    module = extract(source, "A r B", tmp_path / "mine.lp")
    assert (module.axioms, module.guarantees) == (source.axioms, ("relations",))


@pytest.mark.parametrize(
    ("rules", "said"),
    [
        ("goal(A, B) :- seed_class(A), has(A, B).", "goals.lp: its goals do not read entails"),
        (
            "goal(A, B) :- seed_class(A), entails(A, B).\ngoal(A, B) :- seed_class(A), has(A, B).",
            "goals.lp:3: this rule",
        ),
        ("goal(A, B) :- seed_class(A), class(B), not entails(A, B).", "goals.lp:2: this rule"),
    ],
)
def test_goals_that_a_reasoner_cannot_answer_are_refused(tmp_path, rules, said):
    with pytest.raises(datamod.NotionError, match=said):
        extract(ontology(*CASES), "A", variant(tmp_path, rules))


@pytest.mark.parametrize(
    ("axioms", "flags", "said"),
    [
        (["TransitiveObjectProperty(t)", "Sub(A Some(t B))", "Sub(A Max(1 t))"], [], "A ⊑ ≤1 t.⊤ is outside OWL 2 DL"),
        (["Sub(A Or(B DSome(p xsd:date)))"], [], "the datatype date in A ⊑ B ⊔ ∃p.date"),
        (PIGEONS, ["--time-limit", "3"], "time limit of 3 s while finding the subsumptions to keep"),
    ],
)
def test_there_is_no_weaker_result(tmp_path, capsys, axioms, flags, said):
    (path := tmp_path / "o.ofn").write_text(functional(*axioms))
    words = ["extract", str(path), "-t", "A", "-m", "exact-classification", "-o", str(tmp_path / "m.ofn"), *flags]
    assert main(words) == 2
    error = capsys.readouterr().err
    assert said in error
    assert error.endswith(
        "Use bot for a larger module that loses nothing, or min-classification to keep what follows in EL.\n"
    )
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")
def test_a_comparison_measures_from_the_exact_module():
    notions = ["bot", "min-classification", "exact-classification"]
    found = datamod.compare(ontology(*CASES, "Sub(A Some(r E))"), notions, [["A"], ["C"]], jobs=2)
    assert [line[1:] for line in found.excess] == [
        ("bot", "exact-classification", 5, 4, True),
        ("min-classification", "exact-classification", 1, 4, False),
    ]
    assert "hermit" in found.provenance["notions"][2]["evaluated_by"]


def test_a_plain_install_lists_only_the_notions_that_it_can_run(monkeypatch, capsys):
    with_extra = {info.name for info in datamod.notions()}
    monkeypatch.setitem(sys.modules, "jpype", None)
    assert with_extra - {info.name for info in datamod.notions()} == {f"exact-{kind}" for kind in KINDS}
    assert main(["notions"]) == 0
    listed = capsys.readouterr().out
    assert {line.partition(" ")[0] for line in listed.splitlines()} >= with_extra
    assert listed.endswith('exact-implication, run: pip install "datamod[dl]"\n')
    assert datamod.verify(ontology(*CASES, "Sub(A B)"), ontology(*CASES), ["A", "B"], "implication").status == "unknown"
