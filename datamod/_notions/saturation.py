"""Saturating a calculus once, and tracing the goals of each signature on top of that."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from datamod._compilers.table import Facts
from datamod._evaluators.relations import Places, Relation, Relations, Stratum, evaluate, relations_of, shown_of, strata
from datamod._notions.signature import SEED_PREDICATES
from datamod._notions.workspace import Part
from datamod._owl.model import Node
from datamod._rewritings.demand import Demand
from datamod._rewritings.optimising import JOIN, optimised
from datamod._rules.syntax import Program


class Saturation(NamedTuple):
    names: Mapping[Node, int]
    """The number of each entity."""
    model: Relations


@dataclass(frozen=True)
class Split:
    shared: Program
    """The rules that do not depend on the seeds, asked about everything."""
    query: Program
    """The goals, and the rules that trace them."""

    @cached_property
    def key(self) -> Part:
        """The same for all notions that have other goals over one calculus, and so share its saturation."""
        return Part.of("saturation", self.shared)

    @property
    def _plan(self) -> list[Stratum]:
        return strata(self.query, SEED_PREDICATES | self.query.defined)

    @property
    def lookups(self) -> Iterator[tuple[str, Places | None]]:
        """The indexes of the saturation that a query reads, with None for a relation's set of rows."""
        own = SEED_PREDICATES | self.query.defined
        for first, recursive in self._plan:
            for join in (*first, *(join for joins in recursive.values() for join in joins)):
                drives = [(join.driver, None)] if join.driver else []
                yield from (lookup for lookup in (*drives, *join.lookups) if lookup[0] not in own)

    def saturate(self, facts: Facts) -> dict[str, Relation]:
        program, _ = optimised(self.shared, facts, self.shared.defined)
        given = relations_of(facts)
        derived = evaluate(strata(program), given)
        model = given | {name: relation for name, relation in derived.items() if not name.startswith(JOIN)}
        for predicate, relation in model.items():
            relation.keep_indexes([places for name, places in self.lookups if name == predicate and places is not None])
        return model

    def prepare(self, model: Relations) -> None:
        for predicate, places in self.lookups:
            if places is not None and predicate in model:
                model[predicate].index(places)

    def solve(self, model: Relations, seeds: Facts, shown: Collection[str]) -> Facts:
        return shown_of(evaluate(self._plan, {**model, **relations_of(seeds)}), shown)


def split(
    program: Program, goals: Collection[str], demands: Sequence[Demand], calculus: set[str], tracing: Program
) -> Split | None:
    """The two parts of a program on whose rules the goals depend, if it can be saturated once."""
    own = program.depending_on([*SEED_PREDICATES, *goals])
    shared, query = program.defining(program.defined - own).rules, program.defining(own).rules
    requests = {demand.request.predicate for demand in demands}
    readers = {rule.head.predicate for rule in program.rules if not requests.isdisjoint(rule.premises)}
    if not (program.is_datalog and tracing.is_datalog) or not readers <= calculus - own:
        return None
    everywhere = (rule for demand in demands for rule in demand.for_everything)
    return Split(Program((*shared, *dict.fromkeys(everywhere))), Program((*query, *tracing.rules)))
