"""A guarantee that is printed holds."""

import os
import warnings
from collections import Counter

import pytest

import datamod
from datamod._cli import main
from datamod._compilers.consequences import Consequences
from datamod._compilers.table import Table
from datamod._notions.guarantees import GUARANTEES as GUARANTEE_NAMES, in_words
from datamod._owl.model import THING, TOP_ROLE, Node, entity, walk
from tests.generators import Generator
from tests.judge import Judge
from tests.peer import CASES, ROOT, needs_peer
from tests.shorthand import NAMESPACE, axiom, extract, from_axioms, functional, ontology

GUARANTEES = CASES / "guarantees"
ONTOLOGIES = int(os.environ.get("DATAMOD_ONTOLOGIES", "400"))


def test_an_assertion_of_a_nominal_is_an_equality():
    source = datamod.load(GUARANTEES / "nominals.ofn")
    module = source.extract(["A", "B"], "min-classification")
    assert (module.axioms, module.guarantees) == (source.axioms, ("classification",))
    assert datamod.verify(source, [], ["A", "B"], "classification").status == "refuted"
    assert list(datamod.justify(source, "A", "B")) == [source.axioms]


def test_an_index_of_the_first_release_does_not_bring_that_fault_back():
    with pytest.warns(datamod.DatamodWarning, match="only the ontology in it is used"):
        stored = datamod.load(GUARANTEES / "nominals.dmx")
    assert len(stored.extract(["A", "B"], "min-classification")) == 5


@pytest.mark.parametrize(("terms", "size"), [(["A", "R", "owl:Thing"], 1), (["A", "R", THING], 1), (["A", "R"], 0)])
def test_thing_is_a_term_like_any_other(terms, size):
    source = datamod.load(GUARANTEES / "thing.ofn")
    modules = [source.extract(terms, "min-relations") for _ in range(2)]
    assert [(len(module), module.guarantees) for module in modules] == [(size, ("relations",))] * 2
    assert datamod.verify(source, [], terms, "relations").status == ("refuted" if size else "proved")


def test_so_is_the_top_property():
    source = ontology("Sub(A Some(r C))", "Sub(C Some(s B))", "Is(D a)", "Sub(C E)")
    for _ in range(2):
        assert len(extract(source, "A B D", "min-relations")) == 0
        assert source.axioms - extract(source, "A B D owl:topObjectProperty", "min-relations") == {axiom("Sub(C E)")}


@pytest.mark.parametrize("imports", ["exclude", "optional"])
@pytest.mark.parametrize("is_indexed", [False, True])
def test_unread_imports_limit_the_guarantee(imports, is_indexed, tmp_path, capsys):
    path = tmp_path / "main.ofn"
    path.write_bytes((GUARANTEES / "unread" / "main.ofn").read_bytes())
    with warnings.catch_warnings(action="ignore"):
        if is_indexed:
            datamod.index(datamod.load(path, imports=imports), path := tmp_path / "main.dmx")
        source = datamod.load(path, imports=imports)
    (note,) = source.extract(["A", "C"], "bot").notes
    assert note == "the guarantee holds only for the ontology without its unread import, such as <urn:part>."
    assert main(["extract", str(path), "-t", "A", "-t", "C", "-m", "bot", "--imports", imports]) == 0
    assert "Guarantee: model, for the ontology without its unread import." in capsys.readouterr().err


def test_with_the_import_read_there_is_no_such_note():
    assert datamod.load(GUARANTEES / "unread" / "main.ofn").extract(["A", "C"], "bot").notes == ()


@pytest.mark.parametrize(("within", "size", "guarantee"), [("semantic-star", 0, "none"), ("star", 2, "el-implication")])
def test_a_calculus_claims_nothing_inside_a_module_that_breaks_its_proofs(within, size, guarantee):
    module = extract(datamod.load(GUARANTEES / "tautology.ofn"), "A B", "el-implication", within=within)
    assert (len(module), module.guarantees) == (size, (guarantee,))


def test_assertions_that_are_put_back_carry_no_guarantee(capsys):
    assert main(["extract", str(GUARANTEES / "individuals.ofn"), "-t", "A", "-m", "bot", "-n", "minimal"]) == 0
    assert "Guarantee: model, for the ontology without its assertions." in capsys.readouterr().err


def test_minimal_means_for_the_calculus():
    """HermiT needs no range of S, as a range reaches the end of a chain. `exact-implication` does without it."""
    assert len(extract(datamod.load(GUARANTEES / "ranges.ofn"), "A C", "min-implication")) == 5


class Forms(Generator):
    """Every construct on either side, with so few names that they interact."""

    def __init__(self, seed):
        super().__init__(seed, classes=["A", "B", "C"])

    def cls(self, depth):
        if depth > 0 and self.random.random() < 0.15:
            forms = ["Or($name Not($cls))", "And($name One($individual))", "Only($simple Not($cls))", "One(b)"]
            return self.fill(
                self.pick(*forms, "Min(1 $simple $cls)", "Max(0 $simple $cls)", "Some($role Top)"), depth - 1
            )
        return super().cls(depth)

    def read_in_full(self):
        forms = ["Is($cls $individual)", "Sub(One($individual) $cls)", "Sub(Top $cls)", "Sub($name Some($role $cls))"]
        while True:
            text = self.fill(self.pick(*forms, "DisjointUnion(A B C)"), 2) if self.pick(0, 0, 1) else self.axiom()
            if not Consequences(Table([found := axiom(text)]), [0]).facts["weakened"]:
                return found


@pytest.mark.slow
@needs_peer
def test_hermit_finds_no_loss_in_what_the_calculus_reads_in_full(tmp_path):
    judge, kinds, sources = Judge(tmp_path), Counter(), {}
    classes = [entity("Class", NAMESPACE + name) for name in ("A", "B", "Any")]
    roles = [entity("ObjectProperty", NAMESPACE + name) for name in "rt"]
    # With these, A ⊑ ∃R.B is a subsumption between names.
    pairs = [(role, filler) for role in [*roles, TOP_ROLE] for filler in [*classes[:2], THING]]
    probes = {entity("Class", f"{NAMESPACE}Q{n}"): Node(("ObjectSomeValuesFrom", *p)) for n, p in enumerate(pairs)}
    probing = [Node(("SubClassOf", restriction, name)) for name, restriction in probes.items()]
    for seed in range(ONTOLOGIES):
        forms = Forms(seed)
        source = sources[seed] = from_axioms(forms.read_in_full() for _ in range(forms.random.randint(3, 9)))
        terms = [*classes[:2], *roles, THING, TOP_ROLE]
        if (module := extract(source, terms, "min-relations")).guarantees == ("relations",):
            judge.ask(
                (seed, "relations"), [*source, *probing], [*classes, *roles, *probes], [*module, *probing], roles=True
            )
            kinds.update(node.kind for node in walk(source))
        if (module := extract(source, terms, "min-classification")).guarantees == ("classification",):
            judge.ask((seed, "classification"), source, [*classes, *roles], module, any_superclass=True, roles=True)
    assert [(tag, loss, list(sources[tag[0]])) for tag, loss in judge.losers().items()] == []
    assert len(judge.jobs) > ONTOLOGIES and len(kinds) >= 35


def summary(capsys, *flags):
    assert main(["extract", str(ROOT / "ontologies/clinic.ofn"), "-t", "myocarditis", *map(str, flags)]) == 0
    return capsys.readouterr().err.splitlines()


def test_a_weaker_guarantee_is_said_in_words_with_the_next_step(capsys):
    first, words = summary(capsys, "-m", "min-classification")
    assert first.endswith("Guarantee: el-classification.")
    assert words.startswith("It keeps every superclass of these terms that an EL reasoner such as ELK finds.")
    assert "2 axioms beyond EL. To keep that too, use -m exact-classification or the larger -m bot." in words
    assert "--for" in words
    assert "use -m exact-implication or the larger -m star." in summary(capsys, "-m", "el-implication")[1]
    assert "use -m star." in summary(capsys, "-m", "min-relations")[1]


def test_the_words_are_only_for_what_holds(capsys, tmp_path):
    assert summary(capsys, "-m", "mireot")[-1].endswith("Guarantee: none.")
    assert summary(capsys, "--exclude-term", "heart")[1].startswith("Within that limit, it keeps")
    assert summary(capsys, "-m", "classification", "--within", "star")[-1].endswith("subsumption between these terms.")
    (tmp_path / "edit.ofn").write_text(functional("Sub(A B)"))
    words = summary(capsys, "-m", "min-classification", "--for", tmp_path / "edit.ofn")[1]
    assert words.startswith("Together with ") and "--for" not in words


@pytest.mark.parametrize("guarantee", GUARANTEE_NAMES)
def test_every_guarantee_has_words(guarantee):
    assert in_words([guarantee])


def test_a_note_that_notions_share_is_given_once():
    clinic = datamod.load(ROOT / "ontologies/clinic.ofn")
    with pytest.warns(datamod.DatamodWarning) as caught:
        found = datamod.compare(clinic, ["bot", "el-classification", "min-classification"], [["myocarditis"]])
    assert len(caught) == len(found.notes) == 1
    assert found.notes[0].startswith("el-classification, min-classification: the module may lose")
