"""All proofs of some goals, as one hypergraph, and the fewest axioms from which the goals still follow."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any

from datamod._compilers.table import Facts, Row, Table
from datamod._evaluators.clingo_engine import fact_texts
from datamod._hypergraph.derivations import Derivation, Derivations
from datamod._hypergraph.hypergraph import visit
from datamod._rewritings.tracing import NEEDED, StepRule
from datamod._rules.syntax import Literal, is_variable, value_of

Fact = tuple[Any, ...]
"""A predicate's name and the arguments."""
Premise = Fact | int
"""A fact, or the number of an axiom."""


class Proofs:
    """Each step has a conclusion and premises, which are facts and axioms. Steps are named by their positions."""

    table: Table | None = None
    """What the numbers in the facts stand for, if that is known."""

    def __init__(self, inferences: Iterable[StepRule], model: Facts, goal: str, given: Collection[int] = ()) -> None:
        """The `given` axioms are no premises, nor are the facts that follow from them alone and have no steps."""
        self.conclusions: list[Fact] = []
        self.premises: list[tuple[Premise, ...]] = []
        self._inputs: dict[int, tuple[Fact, ...]] = {}
        self.goals: set[Fact] = set()
        for inference in inferences:
            if rows := model.get(inference.step.name):
                self._add(inference, rows, inference.conclusion.name == goal)
        self._stated = self.premises
        """The premises of each step, with those too."""
        if given:
            made = set(self.conclusions)
            self.premises = [
                tuple([p for p in premises if (p not in given if type(p) is int else p in made)])
                for premises in self._stated
            ]
        self._uses: dict[Premise, list[int]] = {}
        self._makers: dict[Fact, list[int]] = {}
        for step, (conclusion, premises) in enumerate(zip(self.conclusions, self.premises, strict=True)):
            self._makers.setdefault(conclusion, []).append(step)
            for premise in premises:
                self._uses.setdefault(premise, []).append(step)

    def _add(self, inference: StepRule, rows: list[Row], is_goal: bool) -> None:
        terms = inference.step.terms
        conclusions = _facts(inference.conclusion, terms, rows)
        columns: list[Iterable[Any]] = [_facts(premise, terms, rows) for premise in inference.premises]
        columns += [map(itemgetter(terms.index(axiom)), rows) for axiom in inference.axioms]
        premises = list(zip(*columns, strict=True)) if columns else [()] * len(rows)
        if inference.axioms:  # a rule that belongs to no axiom has a word in the axiom's place
            premises = [tuple([part for part in parts if type(part) is not str]) for parts in premises]
        inputs = zip(*(_facts(given, terms, rows) for given in inference.inputs), strict=True)
        self._inputs.update(enumerate(inputs, len(self.conclusions)))
        self.conclusions += conclusions
        self.premises += premises
        if is_goal:
            self.goals.update(conclusions)

    @property
    def axioms(self) -> frozenset[int]:
        return frozenset(premise for premise in self._uses if isinstance(premise, int))

    def _derive(self, axioms: Iterable[int]) -> dict[Fact, int]:
        """What follows from the axioms, each with the step that first gives it as the axioms are added in turn."""
        conclusions, uses = self.conclusions, self._uses
        missing = list(map(len, self.premises))
        support: dict[Fact, int] = {}
        for step, count in enumerate(missing):
            if not count:
                support.setdefault(conclusions[step], step)
        starts: list[list[Premise]] = [list(support)]
        starts += [[axiom] for axiom in axioms]
        for queue in starts:
            for premise in queue:
                for step in uses.get(premise, ()):
                    missing[step] -= 1
                    if not missing[step] and conclusions[step] not in support:
                        support[conclusions[step]] = step
                        queue.append(conclusions[step])
        return support

    def lost(self, axioms: Collection[int]) -> set[Fact]:
        """The goals that do not follow from these axioms alone."""
        return self.goals - self._derive(axioms).keys()

    def minimal(self, order: Sequence[int]) -> frozenset[int]:
        """What is left of all the axioms when each, in this order, is dropped if the goals follow without it."""
        support = self._derive(reversed(order))
        dead: set[int] = set()
        kept = []
        for axiom in order:
            if (lost := self._without(axiom, support, dead)).isdisjoint(self.goals):
                for premise in lost:
                    dead.update(self._uses.get(premise, ()))
            else:
                kept.append(axiom)
        return frozenset(kept)

    def resting_on(self, axiom: int) -> set[Fact]:
        """The goals that are lost if this axiom alone goes."""
        return self.goals & self._without(axiom, self._support, set())

    @cached_property
    def _support(self) -> dict[Fact, int]:
        return self._derive(sorted(self.axioms))

    def _without(self, axiom: int, support: dict[Fact, int], dead: set[int]) -> set[Any]:
        """The axiom and what is lost with it. One proof of each fact is held, and only those with it are looked at."""
        conclusions, premises, uses = self.conclusions, self.premises, self._uses
        doubted: list[Any] = [axiom]
        lost: set[Premise] = {axiom}
        for premise in doubted:
            for step in uses.get(premise, ()):
                if support[fact := conclusions[step]] == step and fact not in lost and step not in dead:
                    lost.add(fact)
                    doubted.append(fact)
        candidates = [step for fact in doubted[1:] for step in self._makers[fact]]
        for step in candidates:
            if step not in dead and (fact := conclusions[step]) in lost and lost.isdisjoint(premises[step]):
                lost.remove(fact)
                support[fact] = step
                candidates += uses.get(fact, ())
        return lost

    def derivations(self) -> Derivations:
        """As ground rules: the steps, shallowest first, and then a shortest way back from a goal to each axiom."""
        steps = sorted(range(len(self.premises)), key=lambda step: repr((self.conclusions[step], self.premises[step])))
        edges = [({p for p in self.premises[step] if type(p) is not int}, [self.conclusions[step]]) for step in steps]
        order = [steps[position] for position in visit(list(edges), ())[1]]
        rules = [self._rule(step, fact_text(self.conclusions[step])) for step in order]
        position = {step: index for index, step in enumerate(order)}
        queue = sorted(self.goals, key=lambda goal: min(map(position.__getitem__, self._makers[goal])))
        rules += [Derivation((fact_text(goal),), NEEDED + fact_text(goal), frozenset()) for goal in queue]
        seen: set[Premise] = set(queue)
        for fact in queue:
            for step in sorted(self._makers[fact], key=position.__getitem__):
                for premise in self.premises[step]:
                    if premise not in seen:
                        seen.add(premise)
                        queue += [] if isinstance(premise, int) else [premise]
                        head = f"module({premise})" if isinstance(premise, int) else NEEDED + fact_text(premise)
                        rules.append(self._rule(step, head, NEEDED + fact_text(fact)))
        inputs = sorted({fact_text(fact) for facts in self._inputs.values() for fact in facts})
        given = {p for premises in self._stated for p in premises if not isinstance(p, int) and p not in self._makers}
        return Derivations(inputs, rules, frozenset(map(fact_text, given)))

    def _rule(self, step: int, head: str, *more: str) -> Derivation:
        facts = [premise for premise in self._stated[step] if not isinstance(premise, int)]
        axioms = frozenset(premise for premise in self._stated[step] if isinstance(premise, int))
        return Derivation((*more, *dict.fromkeys(map(fact_text, [*facts, *self._inputs.get(step, ())]))), head, axioms)


def _facts(literal: Literal, variables: Sequence[str], rows: list[Row]) -> list[Fact]:
    """The literal's instance for each row of the variables' values."""
    columns: list[Iterable[Any]] = [
        map(itemgetter(variables.index(term)), rows) if is_variable(term) else [value_of(term)] * len(rows)
        for term in (literal.name, *literal.terms)
    ]
    return list(zip(*columns, strict=True))


def fact_text(fact: Fact) -> str:
    return next(fact_texts({fact[0]: [fact[1:]]}))
