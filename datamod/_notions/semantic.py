"""Semantic locality: answering the tautology tests that encodings/shared/tests.lp asks for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from datamod._base.progress import stage
from datamod._compilers.table import Facts, Table
from datamod._notions.encoding import Encoding, shipped
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.notion import Cost, Notion, Run
from datamod._notions.traits import Traits
from datamod._notions.whole import WholeNotion
from datamod._owl.model import (
    BOTTOM_DATA_ROLE,
    BOTTOM_ROLE,
    NOTHING,
    THING,
    TOP_DATA_ROLE,
    TOP_ROLE,
    Node,
    substitute,
)

if TYPE_CHECKING:  # the searches import clingo, which an answer from an index does without
    from datamod._searches.tautologies import Answer

READINGS = {
    "countermodels with empty names": {
        "Class": NOTHING,
        "ObjectProperty": BOTTOM_ROLE,
        "DataProperty": BOTTOM_DATA_ROLE,
    },
    "countermodels with universal names": {"Class": THING, "ObjectProperty": TOP_ROLE, "DataProperty": TOP_DATA_ROLE},
}
ANSWERS = {"countermodel/2", "set/3", "empty/1"}
QUESTIONS = ("test/2", "keeps/3")

Test = tuple[int, frozenset[int]]
"""An axiom, and the names that are kept."""


class SemanticNotion(WholeNotion):
    def __init__(self, encoding: Encoding, name: str, within: Notion | None = None) -> None:
        super().__init__(encoding, name, within)
        self.cost = Cost.SEARCH
        self.traits = Traits(self.program, self.reads, has_fixed_facts=False)  # they depend on the signature
        if "test/2" not in self.program.defined:  # a file that asks for no tests of its own gets the usual ones
            self.program += shipped("shared/tests.lp").program
            if "occurs/1" not in self.program.defined:
                self.program += shipped("shared/signature.lp").program

    @property
    def is_self_contained(self) -> bool:
        return super().is_self_contained or self.traits.grows_signature

    @property
    def is_confined(self) -> bool:
        return self.traits.grows_signature

    @property
    def is_quick_to_prepare(self) -> bool:
        return True

    def run(self, job: Job, units: Scope) -> Run:
        run = super().run(job, units)
        return replace(run, sourced={*run.sourced, "countermodel/2"})

    def facts(self, job: Job, units: Scope) -> tuple[Facts, Table]:
        """The axioms' facts, and the answers to all the tests that the program comes to ask for."""
        from datamod._searches.tautologies import Answer

        # Compiled afresh, since the sets of names get numbers too.
        given, table = super().facts(job, frozenset(range(len(job.workspace.axioms))) if units is None else units)
        answers: dict[Test, Answer] = {}
        with stage("searching for countermodels"):
            while True:
                facts = given | _answer_facts(table, answers)
                model = job.choice.solve(self.program, facts, [*QUESTIONS, "covered/1"])
                new = {test: self._answer(job, table, test) for test in _tests(model) if test not in answers}
                answers |= new
                if all(answer is Answer.TAUTOLOGY for answer in new.values()):
                    break
        covered = {number for (number,) in model.get("covered", ())}
        failed = [
            (axiom, answer)
            for (axiom, names), answer in answers.items()
            if answer is not Answer.TAUTOLOGY and table.numbers[_set(table, names)] in covered
        ]
        job.undecided.update(axiom for axiom, _ in failed)
        job.undecided.difference_update(axiom for axiom, answer in failed if answer is Answer.COUNTERMODEL)
        job.choice.note("clingo", bool(answers))
        return facts, table

    def _answer(self, job: Job, table: Table, test: Test) -> "Answer":
        from datamod._searches.tautologies import Answer, shape

        number, kept = test[0], {table[name] for name in test[1]}
        match axiom := table.axioms[number]:
            case ("DatatypeDefinition", datatype, _):  # there is nothing to replace: it is as for syntactic locality
                return Answer.COUNTERMODEL if datatype in kept or datatype in table.irregular() else Answer.TAUTOLOGY
        shapes: dict[int, tuple[Node, list[Node]]] = job.workspace.cached("shapes", dict)
        outline, names = shapes.get(number) or shapes.setdefault(number, shape(axiom))
        return _decided(outline, tuple([name in kept for name in names]), self.encoding.metadata["reads"])


def _tests(model: Facts) -> Iterator[Test]:
    kept: dict[tuple[object, object], list[int]] = {}
    for axiom, label, name in model.get("keeps", ()):
        kept.setdefault((axiom, label), []).append(name)
    return ((axiom, frozenset(kept.get((axiom, label), ()))) for axiom, label in model.get("test", ()))


def _set(table: Table, names: frozenset[int]) -> Node:
    return Node(("Set", tuple(sorted(table[name] for name in names))))


def _answer_facts(table: Table, answers: dict[Test, "Answer"]) -> Facts:
    from datamod._searches.tautologies import Answer

    failed = [test for test, answer in answers.items() if answer is not Answer.TAUTOLOGY]
    sets: dict[frozenset[int], int] = {}
    facts: Facts = {"set": []}

    def number(names: frozenset[int]) -> int:
        pending = []
        while names not in sets:
            sets[names] = table.number(_set(table, names))
            if names:
                pending.append((names, max(names)))
                names -= {max(names)}
        facts["set"] += [(sets[whole], last, sets[whole - {last}]) for whole, last in pending]
        return sets[pending[0][0] if pending else names]

    facts["empty"] = [(number(frozenset()),)]
    facts["countermodel"] = [(axiom, number(names)) for axiom, names in failed]
    return facts


@lru_cache(maxsize=100_000)
def _decided(outline: Node, kept: tuple[bool, ...], reading: str) -> "Answer":
    """The answer for an axiom's shape, of whose numbered names some are kept and the others replaced."""
    from datamod._searches.tautologies import decide

    replacement = READINGS[reading]

    def replaced(leaf: Node) -> Node:
        return replacement[leaf[0]] if leaf[0] in replacement and leaf[1].isdigit() and not kept[int(leaf[1])] else leaf

    return decide(substitute(outline, replaced))
