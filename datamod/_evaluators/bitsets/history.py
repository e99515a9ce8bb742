"""Searching backwards through a model for one proof of a fact, where its ground rules would be too many to list."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from datamod._compilers.table import Row
from datamod._evaluators.bitsets.layout import Layout, is_plain
from datamod._evaluators.bitsets.storage import Database
from datamod._rules.syntax import Compare, Literal, Program, Rule, is_variable, value_of

Binding = dict[str, Any]
Fact = tuple[str, Row]
"""A predicate, and the arguments."""

_SET_SIZE = 30
"""A guess at how many elements a set has."""


class History:
    """A model that knows when each fact came. A rule whose premises all came earlier cannot lead round in a circle."""

    def __init__(self, program: Program, layout: Layout, database: Database) -> None:
        self._layout, self._database = layout, database
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        for rule in filter(is_plain, program.rules):
            self._rules[rule.head.predicate].append(rule.named())
        self._arrivals: dict[str, dict[Row, list[Sequence[int]]]] = defaultdict(lambda: defaultdict(list))
        """By predicate and key: a time, and then the set that came for each wide argument."""
        for time, (predicate, newest) in enumerate(database.log):
            arrivals, is_wide = self._arrivals[predicate], layout[predicate]
            for item in newest:
                arrivals[item[0] if is_wide else item].append((time, *item[1:]) if is_wide else (time,))

    def holds(self, fact: Fact) -> bool:
        return any(self._matches(*fact))

    def premises(self, fact: Fact) -> list[Fact]:
        """Those of a rule that first gave the fact. None for one that was given, or that clingo derived."""
        _, time = next(self._matches(*fact))
        for rule in self._rules[fact[0]]:
            start = _extended({}, rule.head, fact[1])
            for binding in () if start is None else self._instances(list(rule.body), start, time):
                return [(premise.predicate, _values(premise.terms, binding)) for premise in rule.positive]
        return []

    def _instances(self, body: list[Any], binding: Binding, before: int) -> Iterator[Binding]:
        if not body:
            yield binding
            return
        part = min(body, key=lambda part: self._cost(part, binding))
        rest = [other for other in body if other is not part]
        if isinstance(part, Compare):
            left, right = _values((part.left, part.right), binding)
            bindings: Any = [binding] * ((left == right) == (part.operator == "="))
        elif part.negated:
            bindings = [binding] * (not self.holds((part.predicate, _values(part.terms, binding))))
        else:
            rows = self._matches(part.predicate, _values(part.terms, binding), before)
            bindings = (more for row, _ in rows if (more := _extended(binding, part, row)) is not None)
        for more in bindings:
            yield from self._instances(rest, more, before)

    def _cost(self, part: Literal | Compare, binding: Binding) -> float:
        pattern = _values((part.left, part.right) if isinstance(part, Compare) else part.terms, binding)
        if None not in pattern:
            return 0
        if isinstance(part, Compare) or part.negated:
            return float("inf")
        free = sum(pattern[at] is None for at in self._layout[part.predicate])
        return float(len(self._keys(part.predicate, pattern)) * _SET_SIZE**free)

    def _keys(self, predicate: str, pattern: Row) -> Any:
        key = tuple(value for at, value in enumerate(pattern) if at not in self._layout[predicate])
        known = tuple(at for at, value in enumerate(key) if value is not None)
        if len(known) == len(key):
            return [key]
        values = tuple(key[at] for at in known)
        relation = self._database[predicate]
        return relation.index(known).get(values if values[1:] else values[0], ()) if known else relation.cells

    def _matches(self, predicate: str, pattern: Row, before: float = float("inf")) -> Iterator[tuple[Row, int]]:
        """The facts like a pattern, in which None is any value, each with its time."""
        wide, elements, arrivals = self._layout[predicate], self._database.elements, self._arrivals[predicate]
        masks = [-1 if pattern[at] is None else elements.get(pattern[at], 0) for at in wide]
        for key in self._keys(predicate, pattern):
            for time, *sets in arrivals.get(key, ()):
                if time >= before:
                    break
                if all(found := list(map(int.__and__, sets, masks))):
                    for members in product(*map(elements.within, found)):
                        row = list(key)
                        for at, member in zip(wide, members, strict=True):
                            row.insert(at, member)
                        yield tuple(row), time


def _values(terms: Sequence[str], binding: Binding) -> Row:
    return tuple([binding.get(term) if is_variable(term) else value_of(term) for term in terms])


def _extended(binding: Binding, literal: Literal, row: Row) -> Binding | None:
    more = dict(binding)
    pairs = zip(literal.terms, row, strict=True)
    return more if all((more.setdefault(t, v) if is_variable(t) else value_of(t)) == v for t, v in pairs) else None
