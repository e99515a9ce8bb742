"""The part of a ground program that fires, as edges between facts that know their source axioms."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple, Protocol

from datamod._compilers.table import Facts
from datamod._evaluators.bitsets.history import Fact, History
from datamod._evaluators.clingo_engine import fact_texts
from datamod._evaluators.grounding import GroundProgram, ground_program
from datamod._hypergraph.hypergraph import visit
from datamod._rewritings.optimising import JOIN, predicates_of, unfolded
from datamod._rules.syntax import Literal, Program, Rule, is_variable

FROM = "from_axiom"


class Derivation(NamedTuple):
    """One ground rule whose body holds."""

    premises: tuple[str, ...]
    conclusion: str
    units: frozenset[int]
    """The axioms, or edges of the symbol hypergraph, whose facts the rule read."""


class Reasons(Protocol):
    """One derivation of each fact, such that none leads round in a circle."""

    @property
    def inputs(self) -> Collection[str]: ...

    def reason(self, fact: str) -> Derivation | None: ...


@dataclass
class Derivations:
    inputs: list[str]
    rules: list[Derivation]
    """In an order in which they can fire, breadth first: the first rule for a fact ends a shallowest proof of it."""
    given: frozenset[str] = frozenset()
    """The premises that an importer's axioms give alone, and that have no rules here."""

    @cached_property
    def first(self) -> dict[str, Derivation]:
        given = {fact: Derivation((), fact, frozenset()) for fact in self.given}
        return given | {rule.conclusion: rule for rule in reversed(self.rules)}

    def reason(self, fact: str) -> Derivation | None:
        return self.first.get(fact)


class Searched:
    """Derivations that are looked for when they are asked for, from those of `module/1` on."""

    def __init__(self, history: History, facts: Facts, seeds: Collection[str], sourced: Collection[str]) -> None:
        self.inputs = set(fact_texts({name: facts[name] for name in seeds if name in facts}))
        self._history = history
        self._sourced = sourced
        self._given = predicates_of(facts)
        self._seeds = seeds
        self._met: dict[str, Fact] = {}
        self._found: dict[str, Derivation] = {}

    def reason(self, fact: str) -> Derivation | None:
        if fact not in self._found:
            predicate, row = self._met.get(fact) or ("module/1", (int(fact[len("module(") : -1]),))
            if not self._history.holds((predicate, row)):
                return None
            premises, units = {}, set[int]()
            for premise in self._history.premises((predicate, row)):
                name = premise[0].split("/")[0]
                units.update(premise[1][:1] if premise[0] in self._sourced else ())
                if premise[0] not in self._given or name in self._seeds:
                    premises[next(fact_texts({name: [premise[1]]}))] = premise
            self._met |= premises
            self._found[fact] = Derivation(tuple(premises), fact, frozenset(units))
        return self._found[fact]


def derivations(program: Program, facts: Facts, seeds: Collection[str], sourced: Collection[str]) -> Derivations:
    """Ground the program with the `seeds` predicates left open, so that the rules that depend on them survive.

    Each rule that reads a `sourced` fact gets one more open premise, which names the unit in the fact's first place.
    """
    names = {predicate.split("/")[0] for predicate in sourced}
    units = sorted({row[:1] for name in names for row in facts.get(name, ())})
    inputs = {name: facts[name] for name in seeds if facts.get(name)} | {FROM: units}
    marked = Program(tuple(_marked(rule, sourced) for rule in unfolded(program).rules))
    ground = ground_program(marked, facts, inputs, ["module/1"])
    edges = _firing(ground)
    by_head: dict[int, list[tuple[int, ...]]] = {}
    for tail, (head,) in edges:
        by_head.setdefault(head, []).append(tail)

    def is_helper(number: int) -> bool:
        return ground.names.get(number, JOIN).startswith(JOIN)

    def expanded(tail: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        """The tail with the helper facts of the rewriting and of gringo replaced by what they were derived from."""
        if not any(map(is_helper, tail)):
            yield tail
            return
        options = [[e for t in by_head.get(n, ()) for e in expanded(t)] if is_helper(n) else [(n,)] for n in tail]
        yield from (sum(choice, ()) for choice in product(*options))

    plain = [(tuple(dict.fromkeys(t)), h) for tail, h in edges if not is_helper(h[0]) for t in expanded(tail)]
    rules = [Derivation((), fact, frozenset()) for fact in ground.certain]
    for index in visit(list(plain), ground.inputs)[1]:
        tail, (head,) = plain[index]
        texts = [ground.names[number] for number in tail]
        read = frozenset(int(text[len(FROM) + 1 : -1]) for text in texts if text.startswith(f"{FROM}("))
        rules.append(
            Derivation(tuple(text for text in texts if not text.startswith(f"{FROM}(")), ground.names[head], read)
        )
    opened = (ground.names[number] for number in ground.inputs)
    return Derivations([text for text in opened if not text.startswith(f"{FROM}(")], list(dict.fromkeys(rules)))


def _marked(rule: Rule, sourced: Collection[str]) -> Rule:
    units = [literal.terms[0] for literal in rule.positive if literal.predicate in sourced]
    marks = [Literal(FROM, (unit,)) for unit in dict.fromkeys(units) if is_variable(unit)]
    return rule._replace(body=(*rule.body, *marks))


def _firing(ground: GroundProgram) -> list[tuple[tuple[int, ...], tuple[int]]]:
    """The rules whose bodies hold when all inputs do, without their negative literals."""
    positive = [(tuple(set(body)), (head,)) for head, body in zip(ground.heads, ground.bodies, strict=True)]
    true: Collection[int] = ()
    # Negations and aggregates are judged by the previous round. Each round settles at least one stratum.
    while True:
        edges = list(positive)
        for head, weights, bound in ground.guarded:
            holding = [(number, weight) for number, weight in weights if (abs(number) in true) == (number > 0)]
            if sum(weight for _, weight in holding) >= bound:
                edges.append((tuple({number for number, _ in holding if number > 0}), (head,)))
        reached, followed = visit(list(edges), ground.inputs)
        if not ground.guarded or reached.keys() == true:
            return [edges[index] for index in followed]
        true = reached.keys()
