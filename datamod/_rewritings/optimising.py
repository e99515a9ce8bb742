"""Mechanical rewritings that keep a program's model and make it quick to ground. Users' rules get them too."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from itertools import count

from datamod._compilers.table import Facts
from datamod._rules.syntax import Condition, Construct, Literal, Program, Rule, is_simple, is_variable, variables

JOIN = "_join"
"""The prefix of the predicates that `split_joins` introduces."""


def predicates_of(facts: Facts) -> frozenset[str]:
    return frozenset(f"{name}/{len(rows[0])}" for name, rows in facts.items() if rows)


def optimised(program: Program, facts: Facts, shown: Collection[str]) -> tuple[Program, Facts]:
    """The rules and facts that can contribute to the shown predicates, in the shape that grounds best."""
    program, needed = _optimised(program, predicates_of(facts), frozenset(shown))
    return program, {name: rows for name, rows in facts.items() if rows and f"{name}/{len(rows[0])}" in needed}


@lru_cache(maxsize=1024)
def _optimised(program: Program, given: frozenset[str], shown: frozenset[str]) -> tuple[Program, set[str]]:
    program = split_joins(pruned(unfolded(program), given, shown))
    return program, program.used | shown


def pruned(program: Program, given: frozenset[str], shown: frozenset[str]) -> Program:
    """Without the rules that cannot fire on the given predicates, and those that no shown predicate depends on."""
    premises = [(rule.head.predicate, {literal.predicate for literal in rule.positive}) for rule in program.rules]
    possible = set(given)
    while more := {head for head, body in premises if body <= possible} - possible:
        possible |= more
    live = (rule for rule, (_, body) in zip(program.rules, premises, strict=True) if body <= possible)
    return program.with_rules(live).feeding(shown)


@lru_cache(maxsize=128)
def unfolded(program: Program) -> Program:
    """With each positive use of a view replaced by the view's definitions, so that the view is never stored."""
    # Unifying cannot tell whether a compound term equals another, so such a view is stored after all.
    definitions = {v: own.rules for v in program.views & program.defined if (own := program.defining([v])).is_datalog}

    def unfold(rule: Rule) -> Iterator[Rule]:
        for position, part in enumerate(rule.body):
            is_view = isinstance(part, Literal) and not part.negated and part.predicate in definitions
            if is_view and isinstance(part, Literal) and all(map(is_simple, part.terms)):
                fresh = rule.fresh_variables("V")
                for definition in definitions[part.predicate]:
                    apart = definition.with_names(dict(zip(variables(str(definition)), fresh, strict=False)))
                    if (names := _unifier(apart.head, part)) is not None:
                        body = rule.body[:position] + apart.body + rule.body[position + 1 :]
                        yield from unfold(rule._replace(body=body).with_names(names))
                return
        yield rule

    return Program(tuple(result for rule in program.rules for result in unfold(rule)))


def _unifier(head: Literal, use: Literal) -> dict[str, str] | None:
    names: dict[str, str] = {}
    for one, other in zip(head.terms, use.terms, strict=True):
        one, other = names.get(one, one), names.get(other, other)
        if other in ("_", one):
            continue
        if not is_variable(one):
            one, other = other, one
        if not is_variable(one):
            return None
        names = {name: other if term == one else term for name, term in names.items()} | {one: other}
    return names


def with_tests(program: Program) -> Program:
    """With `not not` before each literal of a recursive rule that only tests what the literals before it have bound.

    For a predicate of an earlier stratum that means the same, but gringo can no longer enumerate the literal, and so
    keeps to the order in which the body is written.
    """
    stratum = program.levels()

    def rewritten(rule: Rule) -> Rule:
        level = stratum[rule.head.predicate]
        if len(rule.positive) < 3 or not rule.is_datalog or stratum.get(rule.positive[0].predicate) != level:
            return rule
        body: list[Condition] = []
        bound = set(variables(str(rule.positive[0])))
        for part in rule.body:
            if isinstance(part, Literal) and not part.negated:
                if stratum.get(part.predicate) != level and _is_test(part, bound):
                    body.append(Construct(f"not not {part}", (part.predicate,)))
                    continue
                bound.update(variables(str(part)))
            body.append(part)
        return rule._replace(body=tuple(body))

    return program.with_rules(map(rewritten, program.rules))


def _is_test(literal: Literal, bound: set[str]) -> bool:
    return "_" not in literal.terms and bound.issuperset(variables(str(literal)))


def without_projections(program: Program) -> Program:
    """With a name for the anonymous variables of rules that have one premise.

    gringo would first store the premise without those arguments, which for such a rule is all the work over again.
    """
    return program.with_rules(r.named() if len(r.positive) == len(r.body) == 1 else r for r in program.rules)


def split_joins(program: Program) -> Program:
    """With long recursive joins cut into two-literal joins, from left to right.

    gringo orders a body by the sizes of its predicates before the recursion starts, when the recursive ones look empty.
    It therefore joins two recursive literals with each other before the small table that connects them.
    """
    stratum = program.levels()
    fresh = count(1)
    rules = []
    for rule in program.rules:
        recursive = [
            variables(str(literal))
            for literal in rule.positive
            if stratum.get(literal.predicate) == stratum[rule.head.predicate]
        ]
        shared = len({name for names in recursive for name in names}) < sum(map(len, recursive))
        while shared and rule.is_datalog and len(joined := _joined(rule, stratum)) > 2:
            bound = set(variables(f"{joined[0]} {joined[1]}"))
            first = [*joined[:2], *(p for p in rule.positive if p not in joined and bound >= set(variables(str(p))))]
            rest = [part for part in rule.body if part not in first]
            later = variables(" ".join(map(str, [rule.head, *rest])))
            terms = tuple(name for name in variables(f"{joined[0]} {joined[1]}") if name in later)
            rules.append(Rule(join := Literal(f"{JOIN}{next(fresh)}", terms), tuple(first), rule.place))
            stratum[join.predicate] = stratum[rule.head.predicate]
            rule = rule._replace(body=(join, *rest))
        rules.append(rule)
    return program.with_rules(rules)


def _joined(rule: Rule, stratum: Mapping[str, int]) -> list[Literal]:
    """The premises, but for those of earlier strata that only test what is bound before them."""
    joined: list[Literal] = []
    for literal in dict.fromkeys(rule.positive):
        is_bound = _is_test(literal, {term for earlier in joined for term in earlier.terms})
        if not (joined and is_bound and stratum.get(literal.predicate) != stratum[rule.head.predicate]):
            joined.append(literal)
    return joined


def in_join_order(rule: Rule, driver: Literal | None) -> Iterator[Condition]:
    """The rest of a body: tests as soon as they can be made, and else the first premise with a bound variable."""
    rest, bound = list(rule.body), set(variables(str(driver or "")))
    if driver:
        rest.remove(driver)

    def urgency(part: Condition) -> int:
        names = set(variables(str(part)))
        return 0 if names <= bound else 3 if part not in rule.positive else 1 + names.isdisjoint(bound)

    while rest:
        rest.remove(part := min(rest, key=urgency))
        bound.update(variables(str(part)))
        yield part
