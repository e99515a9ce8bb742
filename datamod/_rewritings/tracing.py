"""Deriving, from any Datalog program, the rules that trace the proofs of its goals.

For a rule  h :- p, q  with the number k, they are

    _stepk(Variables) :- _needed_h, p, q.     _needed_p :- _stepk(Variables).     _needed_q :- _stepk(Variables).

and  module(Ax) :- _stepk(Variables)  if it reads a fact of the axiom Ax. So the steps are just those instances of the
rule that occur in some proof of a goal. What is read under `not` or in an aggregate is a condition, and no premise.
"""

from collections.abc import Collection
from typing import NamedTuple

from datamod._rules.syntax import Compare, Condition, Literal, Program, Rule, is_simple, is_variable

NEEDED = "_needed_"
IMPLIED = "_implied"
"""Holds of the arguments of a goal that follows from the others, and so needs no tracing."""
GIVEN = "_given"
"""Holds of the axioms that are there anyway. What follows from those alone needs no tracing either."""


class StepRule(NamedTuple):
    """How to read the facts of one step predicate."""

    step: Literal
    conclusion: Literal
    premises: tuple[Literal, ...]
    inputs: tuple[Literal, ...]
    axioms: tuple[str, ...]


class Tracing(NamedTuple):
    rules: tuple[Rule, ...]
    inferences: tuple[StepRule, ...]


def tracing(
    program: Program,
    goals: Collection[str],
    untraced: Collection[str],
    sourced: Collection[str],
    inputs: Collection[str],
    no_axiom: str,
    *,
    has_given: bool = False,
) -> Tracing:
    """The first argument of a `sourced` fact is its axiom. The steps also show the `inputs` that they read."""
    traced = program.defined.difference(untraced)

    def given(fact: Literal) -> Literal:
        return fact._replace(name=f"{GIVEN}_{fact.name}")

    def need(fact: Literal, *body: Literal) -> Rule:
        return Rule(_needed(fact), (*body, *[given(fact)._replace(negated=True)] * has_given))

    rules = []
    for fact in map(Literal.general, sorted(goals)):
        implied = Literal(IMPLIED, fact.terms, negated=True)
        rules.append(need(fact, fact, *[implied] * (implied.predicate in traced)))
    plain = (rule._replace(body=tuple(rule.positive)) for rule in program.defining(traced).rules)
    reached = program.with_rules(plain).leading_to(goals) & traced
    inferences = []
    for number, original in enumerate(program.defining(reached).rules, 1):
        rule = _spelled_out(original, {*traced, *inputs}, sourced)
        premises = tuple(dict.fromkeys(part for part in rule.positive if part.predicate in traced))
        read = tuple(part for part in rule.positive if part.predicate in inputs)
        sources = (part.terms[0] for part in rule.positive if part.predicate in sourced)
        axioms = tuple(dict.fromkeys(filter(is_variable, sources)))
        terms = [term for part in (rule.head, *premises, *read) for term in part.terms]
        step = Literal(f"_step{number}", tuple(dict.fromkeys(filter(is_variable, [*terms, *axioms]))))
        rules.append(Rule(step, (_needed(rule.head), *rule.body), rule.place))
        rules += [need(premise, step) for premise in premises]
        if has_given:
            body = [given(part) if isinstance(part, Literal) and part in premises else part for part in rule.body]
            rules.append(Rule(given(rule.head), (*body, *(Literal(GIVEN, (a,)) for a in axioms)), rule.place))
        rules += [Rule(Literal("module", (a,)), (step, Compare(a, "!=", no_axiom)), rule.place) for a in axioms]
        inferences.append(StepRule(step, rule.head, premises, read, axioms))
    return Tracing(tuple(rules), tuple(inferences))


def _needed(fact: Literal) -> Literal:
    return fact._replace(name=NEEDED + fact.name)


def _spelled_out(rule: Rule, shown: Collection[str], sourced: Collection[str]) -> Rule:
    """With a variable for each anonymous or compound term that a step must show."""
    fresh = rule.fresh_variables("Term")
    equations: list[Condition] = []

    def named(term: str) -> str:
        if term != "_" and is_simple(term):
            return term
        variable = next(fresh)
        if term != "_":
            equations.append(Compare(variable, "=", term))
        return variable

    def spelled(part: Condition) -> Condition:
        if not isinstance(part, Literal) or part.negated:
            return part
        if part.predicate in shown:
            return part._replace(terms=tuple(map(named, part.terms)))
        return part._replace(terms=(named(part.terms[0]), *part.terms[1:])) if part.predicate in sourced else part

    head, body = rule.head._replace(terms=tuple(map(named, rule.head.terms))), tuple(map(spelled, rule.body))
    return Rule(head, (*body, *equations), rule.place)
