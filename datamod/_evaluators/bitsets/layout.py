"""Which arguments of a program's predicates are stored as sets, and the rewritings that let them be."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from datamod._rewritings.optimising import pruned, unfolded
from datamod._rules.syntax import Compare, Condition, Literal, Program, Rule, is_variable, variables

Column = tuple[str, int]
"""A predicate, and the position of one of its arguments."""
Layout = defaultdict[str, tuple[int, ...]]
"""For each predicate, the positions of its *wide* arguments: none, one or two. The others are its key."""


def is_plain(rule: Rule) -> bool:
    """Whether the rule is Datalog whose only comparisons are tests of equality."""
    return rule.is_datalog and not any(isinstance(part, Compare) and part.is_ordering for part in rule.body)


def laid_out(
    program: Program, extended: frozenset[str], shown: frozenset[str], elements: frozenset[Column]
) -> tuple[Program, Layout]:
    """The program as it is evaluated, and its layout. The `extended` predicates have facts as well as rules."""
    given = frozenset(program.used - program.defined) | extended
    program = pruned(unfolded(program), given, shown)
    joins = frozenset(_joins(program, _reached(program, elements)) - shown - extended)
    program = unfolded(Program(program.rules, joins))
    program = _with_projections(pruned(program, given, shown))
    layout: Layout = defaultdict(tuple)
    for predicate, position in sorted(_wide(program, _reached(program, elements))):
        layout[predicate] = (*layout[predicate][-1:], position)
    return program, layout


def _places(literals: Iterable[Literal]) -> dict[int | str, set[Column]]:
    """For each variable, the columns in which it stands. Each `_` is a variable of its own."""
    found: dict[int | str, set[Column]] = defaultdict(set)
    for literal in literals:
        for position, term in enumerate(literal.terms):
            if term == "_" or is_variable(term):
                found[len(found) if term == "_" else term].add((literal.predicate, position))
    return found


def _reached(program: Program, elements: frozenset[Column]) -> set[Column]:
    """The columns into which some rule copies elements, with nothing else to narrow them down."""
    copies = [
        (places[term], (rule.head.predicate, position))
        for rule in program.rules
        for places in [_places(rule.positive)]
        for position, term in enumerate(rule.head.terms)
        if term in places
    ]
    reached = set(elements)
    while more := {target for sources, target in copies if sources <= reached} - reached:
        reached |= more
    return reached


def _wide(program: Program, wide: set[Column]) -> set[Column]:
    """Without the columns whose values every rule needs one by one."""
    uses = [columns for rule in program.rules for columns in _places(rule.positive).values()]
    while (kept := {column for columns in uses if columns <= wide for column in columns}) != wide:
        wide = kept
    return wide


def _joins(program: Program, wide: set[Column]) -> set[str]:
    """The predicates that only name a join over several elements, which is quicker to repeat than to store."""
    widths = Counter(predicate for predicate, _ in wide)
    definitions = Counter(rule.head.predicate for rule in program.rules)
    found = {predicate for predicate, width in widths.items() if width > 1 and definitions[predicate] == 1}
    for rule in program.rules:
        found -= {predicate for predicate, uses in Counter(rule.premises).items() if uses > 1}
        found -= set(rule.nonmonotone) if is_plain(rule) else {rule.head.predicate, *rule.premises}
    return found


def _with_projections(program: Program) -> Program:
    """With only predicates negated that have no wide column, and no anonymous variable in a negation."""
    projections: dict[Literal, Literal] = {}

    def rewritten(part: Condition) -> Condition:
        if not (isinstance(part, Literal) and part.negated):
            return part
        projection = Literal(f"_present{len(projections)}", tuple(variables(" ".join(part.terms))))
        return projections.setdefault(part._replace(negated=False), projection)._replace(negated=True)

    rules = [rule._replace(body=tuple(map(rewritten, rule.body))) if is_plain(rule) else rule for rule in program.rules]
    return program.with_rules([*rules, *(Rule(head, (literal,)) for literal, head in projections.items())])
