"""Rule programs as data. A term is its text: a variable, a number, a constant or something compound."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import count
from typing import Any, NamedTuple

from datamod._base.components import strong_components

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|#?[\w\']+')
_VARIABLE = re.compile(r"[_']*[A-Z][\w']*")
_SIMPLE = re.compile(r'[\w\']+|-\d+|"(?:[^"\\]|\\.)*"')


@lru_cache(maxsize=4096)
def is_variable(term: str) -> bool:
    return _VARIABLE.fullmatch(term) is not None


def is_simple(term: str) -> bool:
    """Whether the term is free of functions and arithmetic."""
    return _SIMPLE.fullmatch(term) is not None


def value_of(term: str) -> int | str:
    """A constant as it stands in a row of facts."""
    return int(term) if term.removeprefix("-").isdigit() else term


def rank_of(value: int | str) -> tuple[int, Any]:
    """Sorts constants as clingo does: numbers, then words, then strings by what is between their quotes."""
    if isinstance(value, int) or not value.startswith('"'):
        return int(isinstance(value, str)), value
    return 2, re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], value[1:-1])


def variables(text: str) -> list[str]:
    return list(dict.fromkeys(filter(is_variable, _TOKEN.findall(text))))


def renamed(text: str, names: Mapping[str, str]) -> str:
    """The text with whole identifiers replaced, outside strings."""
    return _TOKEN.sub(lambda token: names.get(token[0], token[0]), text)


class Literal(NamedTuple):
    name: str
    terms: tuple[str, ...] = ()
    negated: bool = False

    @property
    def predicate(self) -> str:
        return f"{self.name}/{len(self.terms)}"

    @classmethod
    def general(cls, predicate: str) -> "Literal":
        """With a variable for each argument."""
        name, arity = predicate.split("/")
        return cls(name, tuple(f"X{place}" for place in range(int(arity))))

    def __str__(self) -> str:
        return "not " * self.negated + self.name + (f"({','.join(self.terms)})" if self.terms else "")


class Compare(NamedTuple):
    left: str
    operator: str
    right: str

    @property
    def is_ordering(self) -> bool:
        return self.operator not in ("=", "!=")

    def __str__(self) -> str:
        return f"{self.left} {self.operator} {self.right}"


class Construct(NamedTuple):
    """A part of a body that is beyond Datalog, such as an aggregate. Only clingo runs it."""

    text: str
    predicates: tuple[str, ...]

    def __str__(self) -> str:
        return self.text


Condition = Literal | Compare | Construct


class Rule(NamedTuple):
    head: Literal
    body: tuple[Condition, ...] = ()
    place: str = ""
    """`file:line`, for messages."""

    @property
    def positive(self) -> list[Literal]:
        return [part for part in self.body if isinstance(part, Literal) and not part.negated]

    @property
    def nonmonotone(self) -> list[str]:
        """The predicates that must be complete before the rule is applied."""
        negated = [part.predicate for part in self.body if isinstance(part, Literal) and part.negated]
        return negated + [name for part in self.body if isinstance(part, Construct) for name in part.predicates]

    @property
    def premises(self) -> list[str]:
        return [literal.predicate for literal in self.positive] + self.nonmonotone

    @property
    def terms(self) -> Iterator[str]:
        for part in (self.head, *self.body):
            if isinstance(part, Literal):
                yield from part.terms
            elif isinstance(part, Compare):
                yield from (part.left, part.right)

    @property
    def beyond_datalog(self) -> str | None:
        """The first part that only clingo evaluates: a compound term, a construct, or a variable that no fact binds."""
        bound = {term for literal in self.positive for term in literal.terms}
        compared = [term for part in self.body if isinstance(part, Compare) for term in (part.left, part.right)]
        strange = [part.text for part in self.body if isinstance(part, Construct)]
        strange += [term for term in self.terms if not is_simple(term)]
        strange += [term for term in self.terms if is_variable(term) and term not in bound]
        return strange[0] if strange else "_" if "_" in compared else None

    @property
    def is_datalog(self) -> bool:
        return self.beyond_datalog is None

    def fresh_variables(self, stem: str) -> Iterator[str]:
        """Names that the rule does not use."""
        taken = variables(str(self))
        return (name for number in count() if (name := f"{stem}{number}") not in taken)

    def named(self) -> "Rule":
        """With a name of its own for each anonymous variable of a positive literal."""
        fresh = self.fresh_variables("Any")

        def named(part: Condition) -> Condition:
            if not isinstance(part, Literal) or part.negated:
                return part
            return part._replace(terms=tuple(next(fresh) if term == "_" else term for term in part.terms))

        return self._replace(body=tuple(map(named, self.body)))

    def without_equations(self) -> "Rule":
        """With each variable that is only said to equal a plain term replaced by that term."""
        for position, part in enumerate(self.body):
            if isinstance(part, Compare) and part.operator == "=":
                for one, other in ((part.left, part.right), (part.right, part.left)):
                    if is_variable(one) and is_simple(other) and other != "_":
                        rest = self._replace(body=self.body[:position] + self.body[position + 1 :])
                        return rest.with_names({one: other}).without_equations()
        return self

    def with_names(self, names: Mapping[str, str]) -> "Rule":
        """The rule with variables, constants or predicate names replaced."""

        def literal(old: Literal) -> Literal:
            return Literal(names.get(old.name, old.name), tuple(renamed(t, names) for t in old.terms), old.negated)

        def condition(old: Condition) -> Condition:
            if isinstance(old, Literal):
                return literal(old)
            if isinstance(old, Compare):
                return Compare(renamed(old.left, names), old.operator, renamed(old.right, names))
            return Construct(renamed(old.text, names), tuple(renamed(name, names) for name in old.predicates))

        return Rule(literal(self.head), tuple(map(condition, self.body)), self.place)

    def __str__(self) -> str:
        # A comma would extend a conditional literal's condition.
        separator = "; " if any(isinstance(part, Construct) for part in self.body) else ", "
        return f"{self.head} :- {separator.join(map(str, self.body))}." if self.body else f"{self.head}."


@dataclass(frozen=True, eq=False)
class Program:
    """A stratified program. It is compared by identity, so that what is derived from it can be cached cheaply."""

    rules: tuple[Rule, ...]
    views: frozenset[str] = frozenset()
    """Predicates that only abbreviate, and are unfolded where they are used."""

    def __add__(self, other: "Program") -> "Program":
        return Program(tuple(dict.fromkeys(self.rules + other.rules)), self.views | other.views)

    def with_rules(self, rules: Iterable[Rule]) -> "Program":
        return replace(self, rules=tuple(rules))

    def defining(self, predicates: Container[str]) -> "Program":
        return self.with_rules(rule for rule in self.rules if rule.head.predicate in predicates)

    def feeding(self, predicates: Iterable[str]) -> "Program":
        """The rules on which the predicates depend."""
        return self.defining(self.leading_to(predicates))

    @cached_property
    def defined(self) -> frozenset[str]:
        return frozenset(rule.head.predicate for rule in self.rules)

    @property
    def negated(self) -> set[str]:
        return {predicate for rule in self.rules for predicate in rule.nonmonotone}

    @cached_property
    def _premises(self) -> dict[str, list[str]]:
        """What the rules for each defined predicate read."""
        found: dict[str, list[str]] = {}
        for rule in self.rules:
            found.setdefault(rule.head.predicate, []).extend(rule.premises)
        return found

    @property
    def used(self) -> set[str]:
        return set().union(*self._premises.values())

    @cached_property
    def is_datalog(self) -> bool:
        return all(rule.is_datalog for rule in self.rules)

    @cached_property
    def ignores_numbers(self) -> bool:
        """Whether its model is the same however the given constants are numbered: it neither orders nor names one."""
        return self.is_datalog and not any(
            any(isinstance(part, Compare) and part.is_ordering for part in rule.body)
            or any(isinstance(value_of(term), int) for term in rule.terms)
            for rule in self.rules
        )

    def depending_on(self, predicates: Iterable[str]) -> set[str]:
        """The predicates and all that are derived from them."""
        found = set(predicates)
        while more := {head for head, premises in self._premises.items() if not found.isdisjoint(premises)} - found:
            found |= more
        return found

    def leading_to(self, predicates: Iterable[str]) -> set[str]:
        """The predicates and all that they are derived from."""
        found = set(predicates)
        while more := {name for head in found for name in self._premises.get(head, ())} - found:
            found |= more
        return found

    def strata(self) -> list[list[str]]:
        """The defined predicates in mutually recursive groups, each after those that it depends on."""
        names = sorted(self.defined)
        number = {name: index for index, name in enumerate(names)}
        premises = [[number[name] for name in self._premises[head] if name in number] for head in names]
        return [[names[index] for index in group] for group in strong_components(premises, range(len(names)))]

    def levels(self) -> dict[str, int]:
        """The position of each defined predicate's stratum."""
        return {predicate: index for index, group in enumerate(self.strata()) for predicate in group}

    def __str__(self) -> str:
        return "".join(f"{rule}\n" for rule in self.rules)
