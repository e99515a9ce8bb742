"""Evaluating Datalog over relations that stay in memory, so that one model can serve many small programs.

clingo can ground again on top of a model, but each time takes longer than the last. Here each rule becomes one set
comprehension for each premise that can drive it, and a stratum runs those on its newest facts until there are none.
"""

from collections import ChainMap
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from itertools import count
from operator import itemgetter
from typing import Any, NamedTuple, Protocol

from datamod._compilers.table import Facts, Row, by_name
from datamod._rewritings.optimising import in_join_order, optimised
from datamod._rules.syntax import Compare, Condition, Literal, Program, Rule, is_variable, rank_of, value_of, variables

Places = tuple[int, ...]


class Readable(Protocol):
    """What a join needs of a relation, which may lie in an index."""

    @property
    def rows(self) -> Any:
        """A container that can be iterated."""

    @property
    def index(self) -> Callable[[Places], Any]:
        """The rows by their values at some places, for `get` and `in`."""


class Relation:
    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.rows = set(rows)
        self._indexes: dict[Places, dict[Any, list[Row]]] = {}

    def index(self, places: Places) -> Mapping[Any, list[Row]]:
        """The rows by their values at some places: a tuple of those, or for one place the value itself."""
        if places not in self._indexes:
            self._indexes[places] = filed({}, places, self.rows)
        return self._indexes[places]

    @property
    def indexed(self) -> list[Places]:
        return list(self._indexes)

    def add(self, new: set[Row]) -> None:
        self.rows |= new
        for places, index in self._indexes.items():
            filed(index, places, new)

    def keep_indexes(self, wanted: Collection[Places]) -> None:
        self._indexes = {places: index for places, index in self._indexes.items() if places in wanted}


Relations = Mapping[str, Readable]
"""By `name/arity`. A missing one is empty."""


def filed(index: dict[Any, list[Row]], places: Places, rows: Collection[Row]) -> dict[Any, list[Row]]:
    for key, row in zip(map(itemgetter(*places), rows) if places else [()] * len(rows), rows, strict=True):
        if key in index:
            index[key].append(row)
        else:
            index[key] = [row]
    return index


def relations_of(facts: Facts) -> dict[str, Relation]:
    return {f"{name}/{len(rows[0])}": Relation(rows) for name, rows in facts.items() if rows}


class Join(NamedTuple):
    """A rule, run from some facts of one of its premises."""

    head: str
    driver: str | None
    needs: frozenset[str]
    """The predicates without whose facts it derives nothing."""
    lookups: tuple[tuple[str, Places | None], ...]
    """The indexes that it reads, with None for the set of rows."""
    derive: Callable[..., set[Row]]

    def run(self, rows: Iterable[Row], model: Relations) -> set[Row]:
        if not all(predicate in model for predicate in self.needs):
            return set()
        relations = ((model.get(predicate) or Relation(), places) for predicate, places in self.lookups)
        return self.derive(rows, *(one.rows if places is None else one.index(places) for one, places in relations))


class Stratum(NamedTuple):
    first: list[Join]
    """The rules that read only earlier strata."""
    recursive: dict[str, list[Join]]
    """The others, by their drivers."""


@lru_cache(maxsize=64)
def strata(program: Program, small: frozenset[str] = frozenset()) -> list[Stratum]:
    """A rule without recursion starts from its first premise that is `small`, or else from its first."""
    result = []
    for group in program.strata():
        result.append(stratum := Stratum([], {}))
        for rule in program.defining(group).rules:
            drivers = [literal for literal in rule.positive if literal.predicate in group]
            for driver in drivers:
                stratum.recursive.setdefault(driver.predicate, []).append(_join(rule, driver))
            if not drivers:
                starts = sorted(rule.positive, key=lambda literal: literal.predicate not in small)
                stratum.first.append(_join(rule, next(iter(starts), None)))
    return result


def evaluate(plan: Iterable[Stratum], given: Relations) -> dict[str, Relation]:
    """The relations that a program defines. The given ones are only read, so threads can share them."""
    derived: dict[str, Relation] = {}
    model: Relations = ChainMap(derived, given)  # type: ignore[arg-type]
    for stratum in plan:
        work: list[tuple[Join, Iterable[Row]]] = [
            (join, model[join.driver].rows if join.driver else [()])
            for join in stratum.first
            if join.driver is None or join.driver in model
        ]
        while work:
            newest: dict[str, set[Row]] = {}
            for join, rows in work:
                if new := join.run(rows, model):
                    relation = derived.get(join.head) or derived.setdefault(join.head, Relation())
                    new = new.difference(relation.rows)
                    relation.add(new)
                    newest.setdefault(join.head, set()).update(new)
            work = [(join, new) for name, new in newest.items() if new for join in stratum.recursive.get(name, ())]
    return derived


def shown_of(derived: Relations, shown: Collection[str]) -> Facts:
    return by_name({predicate: derived.get(predicate, Relation()).rows for predicate in shown})


def solve(program: Program, facts: Facts, shown: Collection[str]) -> Facts:
    """As an engine does, for plain Datalog. It is quicker than clingo where much of the model is shown."""
    program, facts = optimised(program, facts, shown)
    return shown_of(evaluate(strata(program), relations_of(facts)), shown)


def _join(rule: Rule, driver: Literal | None) -> Join:
    code = _Comprehension()
    code.scan(driver.terms if driver else (), "rows", ())
    for part in in_join_order(rule, driver):
        code.add(part)
    tables = "".join(f", table{number}" for number in range(len(code.lookups)))
    # The text has only generated names and the reprs of constants.
    source = f"lambda rows{tables}: {{{code.row(rule.head.terms)} {' '.join(code.clauses)}}}"
    needs = frozenset(literal.predicate for literal in rule.positive)
    derive = eval(source, {"__builtins__": {}, "order": rank_of})
    return Join(rule.head.predicate, driver.predicate if driver else None, needs, tuple(code.lookups), derive)


class _Comprehension:
    def __init__(self) -> None:
        self.clauses: list[str] = []
        self.lookups: list[tuple[str, Places | None]] = []
        self._names: dict[str, str] = {}
        self._fresh = (f"v{number}" for number in count())

    def _value(self, term: str) -> str:
        return self._names[term] if is_variable(term) else repr(value_of(term))

    def row(self, terms: Iterable[str]) -> str:
        return f"({''.join(f'{self._value(term)},' for term in terms)})"

    def scan(self, terms: tuple[str, ...], rows: str, matched: Places) -> None:
        """Bind the terms' new variables to each of some rows, which are known to match at some places."""
        targets, tests = [next(self._fresh) for _ in terms], []
        for place, (term, target) in enumerate(zip(terms, targets, strict=True)):
            if is_variable(term) and term not in self._names:
                self._names[term] = target
            elif term != "_" and place not in matched:
                tests.append(f"if {target} == {self._value(term)}")
        self.clauses += [f"for ({''.join(f'{target},' for target in targets)}) in {rows}", *tests]

    def add(self, part: Condition) -> None:
        if isinstance(part, Compare):
            left, right = self._value(part.left), self._value(part.right)
            ordered = f"if order({left}) {part.operator} order({right})"
            self.clauses.append(ordered if part.is_ordering else f"if {left} {part.operator[0]}= {right}")
            return
        free = [name for name in variables(str(part)) if name not in self._names]
        assert isinstance(part, Literal)
        places = tuple(place for place, term in enumerate(part.terms) if term != "_" and term not in free)
        is_ground, table = len(places) == len(part.terms), f"table{len(self.lookups)}"
        self.lookups.append((part.predicate, None if is_ground else places))
        bound = [part.terms[place] for place in places]
        key = self._value(bound[0]) if len(bound) == 1 and not is_ground else self.row(bound)
        if free:
            self.scan(part.terms, f"{table}.get({key}, ())", places)
        else:
            self.clauses.append(f"if {key} {'not in' if part.negated else 'in'} {table}")
