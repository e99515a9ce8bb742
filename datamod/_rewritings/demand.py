"""Telling a calculus where to look, from where other rules read it: one step of the magic-sets rewriting."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from datamod._rules.syntax import Construct, Literal, Program, Rule, is_simple, is_variable, variables

EVERYTHING = "all"
"""Stands in a request for an argument that the reading rule leaves open."""
_CONSTANT = "_constant"


class Demand(NamedTuple):
    """A rule that reads a fact like the pattern first makes the request true."""

    pattern: Literal
    request: Literal
    for_everything: tuple[Rule, ...]
    """The rule for the request, and then its helpers."""
    file: str


def demand_in(program: Program, inputs: Collection[str], pattern: Literal, request: Literal, file: str) -> Demand:
    """A program that does not answer `EVERYTHING` is asked about each constant of its rules and inputs instead."""
    if any(request.predicate in rule.premises and EVERYTHING in rule.terms for rule in program.rules):
        everything = tuple(EVERYTHING if is_variable(term) else term for term in request.terms)
        return Demand(pattern, request, (Rule(request._replace(terms=everything)),), file)
    rules = [Rule(request, tuple(Literal(_CONSTANT, (name,)) for name in variables(str(request))))]
    terms = {term for rule in program.rules for term in rule.terms if is_simple(term) and not is_variable(term)}
    rules += [Rule(Literal(_CONSTANT, (term,))) for term in sorted(terms - {"_"})]
    for name, arity in (predicate.split("/") for predicate in sorted(inputs)):
        for place in range(int(arity)):
            read = Literal(name, tuple("X" if other == place else "_" for other in range(int(arity))))
            rules.append(Rule(Literal(_CONSTANT, ("X",)), (read,)))
    return Demand(pattern, request, tuple(rules), file)


def requests(program: Program, demands: Sequence[Demand]) -> tuple[Rule, ...]:
    """The rules that ask for all that the program can come to read."""
    dependent = program.depending_on(demand.request.predicate for demand in demands)
    # These depend on the requests, but positively, so one answer may lead to the next request.
    answers = {demand.pattern.predicate for demand in demands}
    calculus = program.leading_to(answers)
    inner = (calculus & dependent) - answers

    def asking(rule: Rule, demand: Demand) -> Iterator[Rule]:
        plain = [other for other in rule.positive if all(map(is_simple, other.terms))]
        known = [other for other in plain if other.predicate not in dependent]
        # Everything is asked for only if the rule has any chance to fire.
        chance = tuple(other._replace(terms=("_",) * len(other.terms)) for other in known)
        first, *rest = demand.for_everything
        everything = [first._replace(body=(*chance, *first.body)), *rest]
        # A calculus answers for its patterns alone, and as its own file defines it.
        if rule.head.predicate in calculus:
            yield from demand.for_everything if rule.place.rpartition(":")[0] != demand.file else ()
        elif not inner.isdisjoint(rule.premises):
            yield from everything
        for position, part in enumerate(rule.body):
            if isinstance(part, Construct) and demand.pattern.predicate in part.predicates:
                yield from everything
            if not isinstance(part, Literal) or part.predicate != demand.pattern.predicate:
                continue
            request = Rule(demand.request).with_names(dict(zip(demand.pattern.terms, part.terms, strict=True))).head
            wanted = set(variables(str(request)))
            earlier = [other for other in plain if other.predicate in answers and other in rule.body[:position]]
            options = [[other for other in known if not wanted.isdisjoint(other.terms)], known + earlier]
            guards = next((o for o in options if wanted <= {term for other in o for term in other.terms}), None)
            if guards is None or "_" in request.terms:
                yield from everything
            else:
                yield Rule(request, tuple(guards), rule.place)

    return tuple(dict.fromkeys(found for rule in program.rules for demand in demands for found in asking(rule, demand)))
