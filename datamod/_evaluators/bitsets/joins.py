"""A rule as a Python function: one generator expression, with a few clauses for each premise.

While it runs, a variable is *single* and has one value, or stands for a set. The sets are independent of each other, so
that every choice from them satisfies the premises so far. A set is spelled out only where one value is needed.

The source is made of fixed words and numbered names. The rule's own names and constants are passed as values.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any

from datamod._evaluators.bitsets.layout import Layout
from datamod._evaluators.bitsets.storage import ALL, Database
from datamod._rules.syntax import Compare, Literal, Rule, is_variable, value_of

Join = Callable[[Database, Sequence[Any]], None]
"""Offers the heads that follow, given the newest facts of the driving premise."""


def compiled(rule: Rule, driver: int | None, layout: Layout) -> Join:
    """`driver` is the position among the positive premises of the one that ranges over the newest facts, if any."""
    writer = _JoinWriter(rule.named(), layout)
    scope = writer.values
    exec(writer.source(driver), scope)
    join: Join = scope["join"]
    return join


def _tuple(items: Iterable[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


class _JoinWriter:
    def __init__(self, rule: Rule, layout: Layout) -> None:
        self.values: dict[str, Any] = {"ALL": ALL}
        self._head, self._layout = rule.head, layout
        self._premises = rule.positive
        self._tests = [part for part in rule.body if isinstance(part, Literal | Compare) and part not in rule.positive]
        self._names = (f"v{number}" for number in count())
        self._setup: dict[str, str] = {}
        self._clauses = ["for _ in [0]"]
        self._single: dict[str, str] = {}
        """The Python name of each constant, and of each variable that has one value."""
        self._sets: dict[str, str] = {}
        for term in dict.fromkeys(rule.terms):
            if not is_variable(term):
                self._single[term] = self._value(value_of(term))

    def source(self, driver: int | None) -> str:
        head = self._relation(self._head)
        offered = self._once(f"{head}.offered")
        key, wide = self._split(self._head)
        if driver is not None:
            self._drive(self._premises.pop(driver))
        may_be_known = not wide
        while True:
            self._test()
            if may_be_known and all(term in self._single for term in key):  # then one proof is enough
                fact, may_be_known = self._key(key), False
                self._clauses.append(f"if {fact} not in {self._once(f'{head}.cells')} and {fact} not in {offered}")
            if not self._premises:
                break
            self._premises.remove(premise := min(self._premises, key=self._cost))
            self._join(premise)
        self._spell_out([*key, *(term for term in wide if wide.count(term) > 1)])
        sets = [self._sets.get(term) or f"bits[{self._single[term]}]" for term in wide]
        receive = [("key", "[key] = None"), ("key, a", "[key] |= a"), ("key, a, b", "[key][b] |= a")][len(wide)]
        lines = [
            "bits = database.elements",
            *(f"{name} = {expression}" for expression, name in self._setup.items()),
            f"for {receive[0]} in (({', '.join([self._key(key), *sets])}) {' '.join(self._clauses)}):",
            f"    {offered}{receive[1]}",
        ]
        return "def join(database, newest):" + "".join(f"\n    {line}" for line in lines)

    # The order of the premises.

    def _split(self, literal: Literal) -> tuple[list[str], list[str]]:
        """The terms of the key, and the wide ones."""
        wide = self._layout[literal.predicate]
        return [term for at, term in enumerate(literal.terms) if at not in wide], [literal.terms[at] for at in wide]

    def _cost(self, literal: Literal) -> tuple[int, int]:
        """Look-ups before searches, and both before whatever takes a set apart. Ties go by the written order."""
        key, wide = self._split(literal)
        free = [term for term in key if term not in self._single and term not in self._sets]
        bound = [term for term in literal.terms if is_variable(term) and (term in self._single or term in self._sets)]
        if not bound and any(map(is_variable, literal.terms)):
            return 5, 0
        if any(term in self._sets for term in key):
            return 4, len(free)
        if len(set(wide)) == 2 and all(term not in self._single and self._is_live(term, literal) for term in wide):
            return 3, len(free)
        if free and not any(term in bound for term in key):
            return 2, len(wide)
        return bool(free), len(wide)

    def _is_live(self, term: str, beside: Literal | None = None) -> bool:
        """Whether the head or a condition that is still to come has the term."""
        later = [self._head, *(premise for premise in self._premises if premise is not beside), *self._tests]
        return any(term in _terms(part) for part in later)

    # Clauses.

    def _drive(self, literal: Literal) -> None:
        key, wide = self._split(literal)
        pattern, sets = [next(self._names) for _ in key], [next(self._names) for _ in wide]
        self._clauses.append(f"for {', '.join([_tuple(pattern), *sets])} in newest")
        self._bind(zip(key, pattern, strict=True))
        for term, members in zip(wide, sets, strict=True):
            self._narrow(term, members)

    def _join(self, literal: Literal) -> None:
        key, wide = self._split(literal)
        self._spell_out(key)
        relation = self._relation(literal)
        cells = self._once(f"{relation}.cells")
        known = tuple(at for at, term in enumerate(key) if term in self._single)
        if len(known) == len(key):
            cell = self._let(f"{cells}.get({self._key(key)})") if wide else ""
            self._clauses += [] if wide else [f"if {self._key(key)} in {cells}"]
        else:
            values = [self._single[key[at]] for at in known]
            found, pattern = next(self._names), [next(self._names) for _ in key]
            index = self._once(f"{relation}.index({known})") if known else ""
            keys = f"{index}.get(({', '.join(values)}), ())" if known else cells
            if wide and (members := self._members(wide[0])) != "ALL":
                keys, known = f"{relation}.narrowed({keys}, {members})", ()
            self._clauses.append(f"for {found} in {keys} for {_tuple(pattern)} in [{found}]")
            self._bind(pair for at, pair in enumerate(zip(key, pattern, strict=True)) if at not in known)
            cell = f"{cells}[{found}]"
        if len(wide) == 1:
            self._narrow(wide[0], cell)
        elif wide:
            self._cross(cell, *wide)

    def _cross(self, matrix: str, source: str, target: str) -> None:
        """Join with a matrix. Only if both ends are needed as sets does that take more than one union of rows."""
        sources, targets = self._members(source), self._members(target)
        if source == target:
            self._narrow(source, f"{matrix}.diagonal({sources})")
        elif source in self._single:
            self._narrow(target, f"{matrix}.image({sources})")
        elif target in self._single or (self._is_live(source) and not self._is_live(target)):
            self._narrow(source, f"{matrix}.preimage({targets})")
        elif not self._is_live(source):
            self._narrow(target, f"{matrix}.image({sources})")
        else:
            self._sets[source], self._sets[target] = next(self._names), next(self._names)
            self._clauses.append(
                f"for {self._sets[target]}, {self._sets[source]} in {matrix}.blocks({sources}, {targets})"
            )

    def _test(self) -> None:
        """Make the comparisons and negations whose variables are all bound."""
        for test in [test for test in self._tests if all(t in self._single or t in self._sets for t in _terms(test))]:
            if isinstance(test, Compare):
                self._compare(test)
            else:
                self._spell_out(test.terms)
                self._clauses.append(f"if {self._key(test.terms)} not in {self._once(f'{self._relation(test)}.cells')}")
            self._tests.remove(test)

    def _compare(self, test: Compare) -> None:
        one, other = (test.left, test.right) if test.left in self._single else (test.right, test.left)
        self._spell_out([one])
        if other in self._sets:
            self._narrow(other, ("" if test.operator == "=" else "~") + self._members(one))
        else:
            operator = "==" if test.operator == "=" else "!="
            self._clauses.append(f"if {self._single[one]} {operator} {self._single[other]}")

    def _bind(self, names: Iterable[tuple[str, str]]) -> None:
        for term, name in names:
            if self._single.setdefault(term, name) != name:
                self._clauses.append(f"if {name} == {self._single[term]}")

    def _narrow(self, term: str, members: str) -> None:
        """Require the term to be in a set."""
        if term in self._single:
            self._clauses.append(f"if {members} & {self._members(term)}")
        else:
            self._sets[term] = self._let(f"{members} & {self._sets[term]}" if term in self._sets else members)

    def _spell_out(self, terms: Iterable[str]) -> None:
        for term in terms:
            if term in self._sets:
                self._single[term] = next(self._names)
                self._clauses.append(f"for {self._single[term]} in bits.within({self._sets.pop(term)})")

    # Expressions.

    def _members(self, term: str) -> str:
        return f"bits.get({self._single[term]}, 0)" if term in self._single else self._sets.get(term, "ALL")

    def _key(self, terms: Iterable[str]) -> str:
        return _tuple(self._single[term] for term in terms)

    def _let(self, expression: str) -> str:
        """A name for the expression. What follows is skipped where it is empty."""
        self._clauses.append(f"for {(name := next(self._names))} in [{expression}] if {name}")
        return name

    def _once(self, expression: str) -> str:
        """A name for an expression that is evaluated before the loops."""
        return self._setup.setdefault(expression, next(self._names))

    def _value(self, value: Any) -> str:
        self.values[name := next(self._names)] = value
        return name

    def _relation(self, literal: Literal) -> str:
        return self._once(f"database[{self._value(literal.predicate)}]")


def _terms(part: Literal | Compare) -> Sequence[str]:
    return part.terms if isinstance(part, Literal) else (part.left, part.right)
