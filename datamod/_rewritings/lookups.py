"""How a program reaches its inputs from its seeds: the binding patterns of the magic-sets rewriting.

Call a constant *touched* if it is a seed or stands in a row that is read. A predicate is *complete* if all its facts
follow from rows that are looked up by touched constants. Any other is asked only about touched constants, from the top
down. So the rows that no such look-up finds cannot matter.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from datamod._rules.syntax import Literal, Program, Rule, is_variable

OVERFLOW = Literal("_overflow")

Places = frozenset[int]


class Lookups(NamedTuple):
    places: dict[str, set[Places]]
    """For each predicate without rules, the sets of arguments by which its rows are looked up."""
    guards: Program
    """Derives `OVERFLOW` where some rule comes to read all of a large input after all."""


def lookups(program: Program, wanted: Collection[str], large: Collection[str]) -> Lookups | None:
    """For plain Datalog, unless the wanted predicates are sure to need all of a `large` input."""
    defined = program.defined
    small = program.used - defined - set(large)
    complete = defined | small
    while opened := complete & {
        rule.head.predicate
        for rule in program.rules
        if _plan(rule, (), complete) is None and not any(one.predicate in complete for one in rule.positive)
    }:
        complete -= opened
    found: dict[str, set[Places]] = defaultdict(set, {predicate: {frozenset()} for predicate in small})
    pending = [(rule, Places()) for rule in program.defining(complete).rules]
    guards = []
    for rule, given in pending:
        if (plan := _plan(rule, (rule.head.terms[at] for at in given), complete)) is None:
            guards.append(Rule(OVERFLOW, tuple(one for one in rule.positive if one.predicate in complete)))
        for predicate, places in plan or ():
            if places not in found[predicate]:
                found[predicate].add(places)
                pending += [(other, places) for other in program.defining([predicate]).rules]
    if not complete.issuperset(defined.intersection(wanted)) or not all(guard.body for guard in guards):
        return None
    return Lookups({name: found[name] for name in found.keys() - defined}, Program(tuple(dict.fromkeys(guards))))


def _plan(rule: Rule, given: Iterable[str], complete: Collection[str]) -> list[tuple[str, Places]] | None:
    """The look-ups of the premises that are not complete, or None if one of them has no touched argument."""
    literals = [part for part in rule.body if isinstance(part, Literal)]
    bound = {*given, *(term for one in rule.positive if one.predicate in complete for term in one.terms)}

    def places(literal: Literal) -> Places:
        return Places(at for at, term in enumerate(literal.terms) if term in bound and is_variable(term))

    plan, rest = [], [literal for literal in literals if literal.predicate not in complete]
    while rest:
        rest.remove(best := max(rest, key=lambda literal: (not literal.negated, len(places(literal)))))
        if not places(best):
            return None
        plan.append((best.predicate, places(best)))
        bound.update(best.terms)
    return plan
