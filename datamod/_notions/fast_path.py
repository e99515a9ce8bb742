"""Grounding a propositional notion once for all signatures."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._compilers.table import Facts
from datamod._hypergraph.propagation import Propagator, Visit, propagator_of
from datamod._notions.languages import Language, Scope
from datamod._notions.signature import Signature
from datamod._notions.traits import first_operand
from datamod._owl.grammar import LEAVES
from datamod._owl.model import Node
from datamod._rules.syntax import Literal, Program

_ENABLED = "_enabled"


def propagator_for(program: Program, facts: Facts, inputs: Facts, output: str, units: int) -> Propagator:
    from datamod._evaluators.grounding import ground_program  # it imports clingo, which an index does without

    guarded = program.with_rules(
        rule._replace(body=(*rule.body, Literal(_ENABLED))) if rule.head.predicate == f"{output}/1" else rule
        for rule in program.rules
    )
    ground = ground_program(guarded, facts, inputs | {_ENABLED: [()]}, [f"{output}/1"])
    return propagator_of(ground, output, units, _ENABLED)


Cones = tuple[Sequence[tuple[int, ...]], list[int]]


class FastPath(ABC):
    """A notion's ground program for all signatures, in memory or in an index."""

    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator

    @abstractmethod
    def number(self, name: Node) -> int | None: ...

    @property
    @abstractmethod
    def cones(self) -> Cones:
        """For each unit, the ground facts about the terms in it; and the facts that are about no term."""

    def whole(self) -> "FastPath":
        """Itself, fit for a walk over all its nodes. One from an index has until then read only what was visited."""
        return self

    def allowed(self, units: Iterable[int]) -> set[int]:
        """The nodes of the ground program that the units alone would have."""
        cones, general = self.cones
        return set(chain(general, chain.from_iterable(map(cones.__getitem__, units))))

    def start(self, signature: Signature) -> list[int]:
        """The input nodes that hold for a signature."""
        seeds = signature.facts(self.number)
        inputs = self.propagator.inputs
        return [nodes[term] for name, nodes in inputs.items() for (term,) in seeds[name] if term in nodes]

    def visit(self, scope: Scope) -> Visit:
        return Visit(self.propagator, None if scope is None else self.allowed(scope))

    def choose(self, signature: Signature, scope: Scope) -> frozenset[int]:
        visit = self.visit(scope)
        visit.start(self.start(signature))
        return visit.units


class GroundedPath(FastPath):
    def __init__(self, program: Program, language: Language) -> None:
        with stage("Grounding the notion once for all signatures"), collector_paused():
            self._facts, self.terms = language.whole.facts, language.whole.met
            inputs = Signature.of(node for node in self.terms if node[0] in LEAVES).facts(self.number)
            super().__init__(propagator_for(program, self._facts, inputs, language.output, len(language.units)))

    def number(self, name: Node) -> int | None:
        return self.terms.get(name)

    @cached_property
    def cones(self) -> Cones:
        with collector_paused():
            inside = _operands(self._facts)
            about: dict[int | None, list[int]] = {}
            for node, term in enumerate(self.propagator.subjects):
                about.setdefault(term, []).append(node)
            cones: dict[int, tuple[int, ...]] = {}

            def cone(term: int) -> tuple[int, ...]:
                if term not in cones:
                    cones[term] = tuple({*about.get(term, ()), *chain.from_iterable(map(cone, inside.get(term, ())))})
                return cones[term]

            return [cone(unit) for unit in range(self.propagator.count)], about.get(None, [])


def _operands(facts: Facts) -> dict[int, list[int]]:
    """The terms directly inside each unit or expression, which is the first argument of the facts that describe it."""
    inside: dict[int, list[int]] = {}
    for name, rows in facts.items():
        if rows and (first := first_operand(f"{name}/{len(rows[0])}")) < len(rows[0]):
            for row in rows:
                inside.setdefault(row[0], []).extend(row[first:])
    return inside
