"""What a program with goals asks of a reasoner, and which of the answers its goals rest on."""

from collections.abc import Collection, Iterator, Mapping

from datamod._base.errors import NotionError
from datamod._compilers.consequences import NO_AXIOM, SOURCED
from datamod._compilers.table import Facts, Table
from datamod._hypergraph.proofs import Proofs
from datamod._notions.choice import Choice
from datamod._notions.encoding import shipped
from datamod._notions.goals import GOAL, goals_of
from datamod._notions.signature import SEED_PREDICATES
from datamod._owl.model import Node
from datamod._reasoner.hermit import Subsumption
from datamod._rewritings.tracing import tracing
from datamod._rules.syntax import Literal, Program, Rule, is_simple

_PLACES = {
    "entails/2": ("as_sub", "as_super"),
    "role_entails/2": ("as_sub", "as_super"),
    "entails/3": ("as_sub", "as_role", "as_filler"),
    "entails_some/2": ("as_sub", "as_role"),
}
_ASKED = ("as_sub", "as_super", "as_role", "as_filler")
_NAMES = (("class", 1), ("role", 1), ("top", 1), ("bottom", 1), ("nominal", 2))
"""The predicates whose first arguments can be asked about, with their arities."""
_SEEDS = SEED_PREDICATES | {"top/1"}
_UNANSWERABLE = "_unanswerable"

Asked = Mapping[str, set[Node]]
"""The names in each place of a question."""


class Inquiry:
    """The rules of a goal program that stand above its calculus."""

    def __init__(self, program: Program, file: str) -> None:
        goals, dependent = goals_of(program), program.depending_on({*SOURCED, *_PLACES})
        inner = (program.leading_to(_PLACES) & dependent | SOURCED) - _PLACES.keys()
        own = Program(program.rules).defining(program.defined - {*inner, *_PLACES})
        live = own.leading_to(goals)
        if live.isdisjoint(_PLACES):
            raise NotionError(
                f"{file}: its goals do not read entails or role_entails, so a reasoner has no part in it."
            )
        self._doubts: list[Rule] = []
        asking: list[Rule] = []
        kept: list[Rule] = []
        for rule in own.defining(live).rules:
            guards = [part for part in rule.positive if part.predicate not in dependent]
            if inner.isdisjoint(rule.premises) and dependent.isdisjoint(rule.nonmonotone):
                kept.append(rule)
                asking += _asking(rule, guards)
            else:
                chance = tuple(part._replace(terms=("_",) * len(part.terms)) for part in guards)
                asking.append(Rule(Literal(_UNANSWERABLE, (str(len(self._doubts)),)), chance))
                self._doubts.append(rule)
        subjects = [rule for rule in asking if rule.head.name == "as_sub"]
        self.starts_from_seeds = bool(subjects) and all(_SEEDS & set(rule.premises) for rule in subjects)
        """Whether it asks only about what lies above the seeds and ⊤."""
        self._asking = Program((*(rule for rule in kept if rule.head.predicate not in dependent), *asking))
        answered = Program(tuple(kept)) + shipped("searches/answers.lp").program
        self._tracing = tracing(answered, goals, answered.defined - dependent, ("answer/3", "relation/4"), (), NO_AXIOM)
        self._answered = answered + Program(self._tracing.rules)

    def asked(self, choice: Choice, facts: Facts, table: Table) -> tuple[Asked, Rule | None]:
        """Also a rule that may fire here and needs more than answers, if there is one."""
        found = choice.solve(self._asking, facts, [f"{name}/1" for name in (*_ASKED, _UNANSWERABLE)])
        names = {row[0] for predicate, _ in _NAMES for row in facts.get(predicate, ())}
        asked = {place: {table[int(n)] for (n,) in found.get(place, ()) if n in names} for place in _ASKED}
        return asked, next((self._doubts[int(number)] for (number,) in sorted(found.get(_UNANSWERABLE, ()))), None)

    def needed(self, choice: Choice, facts: Facts, table: Table, answers: Collection[Subsumption]) -> set[Subsumption]:
        """Enough of the answers for all goals to follow."""
        listed = sorted(answers)
        rows = [(n, *map(table.number, _terms(answer))) for n, answer in enumerate(listed)]
        given: Facts = {"answer": [r for r in rows if len(r) == 3], "relation": [r for r in rows if len(r) == 4]}
        shown = [inference.step.predicate for inference in self._tracing.inferences]
        steps = choice.solve(self._answered, facts | given, shown)
        proofs = Proofs(self._tracing.inferences, steps, GOAL)
        return {listed[number] for number in proofs.minimal(sorted(proofs.axioms))}


def _asking(rule: Rule, guards: list[Literal]) -> Iterator[Rule]:
    """Each argument of a question ranges over what the rule's other conditions allow, or else over all names."""
    for literal in rule.positive:
        for place, term in zip(_PLACES.get(literal.predicate, ()), literal.terms, strict=False):
            bounds = [part for part in guards if term in part.terms and all(map(is_simple, part.terms))]
            if bounds and term != "_":
                yield Rule(Literal(place, (term,)), tuple(bounds), rule.place)
            else:
                for name, arity in _NAMES:
                    yield Rule(Literal(place, ("X",)), (Literal(name, ("X", "_")[:arity]),), rule.place)


def _terms(answer: Subsumption) -> tuple[Node, ...]:
    sub, sup = answer
    return (sub, sup.role, sup.filler) if sup.kind == "ObjectSomeValuesFrom" else answer
