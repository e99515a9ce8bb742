"""Notions from proofs: any program with rules for `goal`."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from datamod._base.collector import collector_paused
from datamod._base.errors import NotionError
from datamod._base.progress import stage
from datamod._compilers.consequences import NO_AXIOM, PREDICATES, SOURCED, Consequences
from datamod._compilers.inclusions import EXTREMES, some
from datamod._compilers.table import Facts, Table
from datamod._evaluators import Evaluator
from datamod._notions.encoding import Encoding, Phrase
from datamod._notions.guarantees import FOR_EL
from datamod._notions.job import Job
from datamod._notions.languages import Axioms, Scope
from datamod._notions.notion import Notion, Run, unworded
from datamod._notions.saturation import Saturation, Split, split
from datamod._notions.signature import OTHERS, SEED_PREDICATES, Signature
from datamod._notions.workspace import Part, Workspace
from datamod._owl.model import NOTHING, THING, TOP_ROLE, Node, entities, make
from datamod._rewritings.demand import Demand, demand_in, requests
from datamod._rewritings.lookups import OVERFLOW, Lookups
from datamod._rewritings.optimising import unfolded
from datamod._rewritings.tracing import GIVEN, NEEDED, StepRule, tracing
from datamod._rules.syntax import Literal, Program, Rule, variables

if TYPE_CHECKING:
    from datamod._hypergraph.proofs import Proofs

GOAL = "goal"
OUTSIDE = "outside/1"
_NO_RULES = Program(())


def goals_of(program: Program) -> set[str]:
    return {rule.head.predicate for rule in program.rules if rule.head.name == GOAL}


def as_axiom(goal: tuple[Node, ...]) -> Node:
    """What holds of a class that no axiom uses holds of ⊤, and likewise for a property."""
    match [THING if name in OTHERS and name.kind == "Class" else name for name in goal]:
        case [sub, role, filler]:
            return make("SubClassOf", sub, some(role, filler))
        case [sub, sup] if sub.kind.endswith("Property"):
            sub = TOP_ROLE if sub in OTHERS else sub
            return make("SubClassOf", some(sub), sup) if sup == NOTHING else make(f"Sub{sub.kind}Of", sub, sup)
        case sides:
            return make("SubClassOf", *sides)


def demands_of(encoding: Encoding) -> list[Demand]:
    """Its `%! ask` lines, each read as the rule that it looks like."""
    demands = []
    for pattern, request, place in encoding.demands:
        sides = [re.fullmatch(r"([a-z]\w*)(?:\(([\w,]+)\))?", side) for side in (pattern, request)]
        literals = [Literal(side[1], tuple(side[2].split(",")) if side[2] else ()) for side in sides if side]
        if len(literals) < 2 or not set(variables(request)) <= set(variables(pattern)):
            raise NotionError(f"{place}: write this line as `%! ask p(X,Y): q(X)`, with no new variable on the right.")
        demands.append(demand_in(encoding.program, PREDICATES, literals[0], literals[1], place.rpartition(":")[0]))
    return demands


@lru_cache(maxsize=128)
def _together(program: Program, guards: Program) -> Program:
    return program + guards if guards.rules else program


class Tracer(NamedTuple):
    """A calculus with the rules that list the steps of its proofs."""

    program: Program
    inferences: tuple[StepRule, ...]
    split: Split | None
    has_given: bool


class GoalNotion(Notion):
    """Its module is the axioms that occur in any proof of a `goal` fact."""

    def __init__(self, encoding: Encoding, name: str, within: Notion | None = None) -> None:
        super().__init__(encoding, name, within)
        written = replace(encoding.program, views=encoding.program.views - encoding.untraced)
        if OUTSIDE not in written.defined:  # no calculus can know what the facts leave out
            written += Program((Rule(Literal("outside", ("Ax",)), (Literal("weakened", ("Ax",)),)),))
        self._calculus = unfolded(written)
        self._demands = demands_of(encoding)
        self._untraced = encoding.untraced | {demand.request.predicate for demand in self._demands}
        self.written = written + Program(requests(written, self._demands))
        """The file's rules, with those that its `%! ask` lines stand for."""
        self.all_proofs = self.tracer(_NO_RULES)
        self.program = self.all_proofs.program

    def tracer(self, implied: Program, *, has_given: bool = False) -> Tracer:
        """For the goals that are not `implied`, and for what the given axioms do not yield alone."""
        calculus, goals = self._calculus + implied, goals_of(self._calculus)
        rules, inferences = tracing(
            calculus, goals, self._untraced, SOURCED, SEED_PREDICATES, NO_AXIOM, has_given=has_given
        )
        traced = implied + Program(rules)
        inner = self.encoding.program.leading_to(demand.pattern.predicate for demand in self._demands)
        parts = None if has_given else split(self._live, goals, self._demands, inner, traced)
        return Tracer(unfolded(self.written) + traced, inferences, parts, has_given)

    @property
    def keeps_regardless(self) -> frozenset[str]:
        return FOR_EL

    @property
    def is_monotone(self) -> bool:
        return self._live.negated.isdisjoint(self._live.defined - self._untraced)

    @property
    def is_quick_to_prepare(self) -> bool:
        return False

    @cached_property
    def _live(self) -> Program:
        """The rules on which the goals depend."""
        return self._calculus.feeding(goals_of(self._calculus))

    def _compiled(self, workspace: Workspace, scope: Scope, seeds: Collection[Node] = ()) -> Consequences:
        table, others = workspace.table(), [*sorted(OTHERS), TOP_ROLE]
        with collector_paused():
            if scope is not None:
                return Consequences(table, sorted(scope), [*others, *sorted(seeds)])
            return workspace.cached("consequences", lambda: Consequences(table, range(len(table.axioms)), others))

    def _seeds(self, numbers: Mapping[Node, int], signature: Signature) -> Facts:
        """The seed facts. One fresh name of each kind stands for the terms that no axiom uses."""
        others = {other.kind: other for other in OTHERS}

        def known(names: frozenset[Node]) -> frozenset[Node]:
            return frozenset(name if name in numbers else others.get(name.kind, name) for name in names - EXTREMES)

        sub = known(signature.sub) | (OTHERS if signature.has_others else frozenset())
        facts = Signature(sub, known(signature.super)).facts(numbers.get)
        facts["seed"] += [(numbers[top],) for top in sorted(signature.tops)]
        facts["seed_role"] += [(numbers[TOP_ROLE],)] * (TOP_ROLE in signature.tops)
        return facts

    def facts(self, job: Job, scope: Scope, names: Iterable[Node] = ()) -> tuple[Facts, Table]:
        compiled = self._compiled(job.workspace, scope, {*job.signature.names, *names})
        return compiled.facts | self._seeds(compiled.met, job.signature), compiled.table

    def _saturation(self, workspace: Workspace, parts: Split) -> Saturation:
        def saturate() -> Saturation:
            compiled = self._compiled(workspace, None)
            with stage("saturating the ontology once for all signatures"), collector_paused():
                return Saturation(compiled.met, parts.saturate(compiled.facts))

        return workspace.cached(parts.key, saturate)

    def prepare(self, workspace: Workspace, *, scoped: bool, tracer: Tracer | None = None) -> None:
        if not scoped and (parts := (tracer or self.all_proofs).split):
            with collector_paused():
                parts.prepare(self._saturation(workspace, parts).model)

    @cached_property
    def _lookups(self) -> dict[str, Lookups | None]:
        from datamod._notions.narrowing import calculus_lookups

        wanted = {GOAL: goals_of(self._calculus), OUTSIDE: {OUTSIDE}}
        return {purpose: calculus_lookups(unfolded(self.written), shown) for purpose, shown in wanted.items()}

    def _attempts(self, job: Job, scope: Scope, purpose: str) -> Iterator[tuple[Consequences, Program]]:
        """What to compile: first only what the seeds can reach, with the rules that tell if that was too little."""
        workspace, seeds = job.workspace, job.signature.names if purpose == GOAL else frozenset()
        if scope is job.among and job.choice.narrows(job.signature, scope) and (found := self._lookups[purpose]):
            from datamod._notions.narrowing import calculus_judge
            from datamod._notions.shapes import Shapes

            shapes = Shapes.of(workspace)
            with collector_paused():
                reached = shapes.reached(calculus_judge(found, shapes.samples), seeds, scope)
            if reached is not None:
                job.choice.note("narrowing")
                if scope is None:  # then a seed that no axiom has is not declared
                    known = seeds & entities(map(workspace.axioms.__getitem__, reached))
                    seeds = known | shapes.used({seed for seed in seeds - known if seed.kind == "Class"})
                yield self._compiled(workspace, reached, seeds | shapes.names_in(scope)), found.guards
        yield self._compiled(workspace, scope, seeds), _NO_RULES

    def _solve(
        self,
        job: Job,
        scope: Scope,
        program: Program,
        shown: Collection[str],
        evaluator: Evaluator,
        purpose: str = GOAL,
    ) -> tuple[Facts, Table]:
        for compiled, guards in self._attempts(job, scope, purpose):
            facts = compiled.facts | {GIVEN: [(NO_AXIOM,), *zip(sorted(job.given))]}
            facts |= self._seeds(compiled.met, job.signature) if purpose == GOAL else {}
            found = evaluator.solve(_together(program, guards), facts, [*shown, OVERFLOW.predicate])
            if not found.get(OVERFLOW.name):
                break
        return found, compiled.table

    def _saturated(self, job: Job, scope: Scope, parts: Split | None, shown: Collection[str]) -> Facts | None:
        """Only the numbers of axioms in the result mean anything outside it."""
        if not (parts and job.choice.saturates(parts, job.signature, scope)):
            return None
        names, model = self._saturation(job.workspace, parts)
        with collector_paused():
            return parts.solve(model, self._seeds(names, job.signature), shown)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        found = self._saturated(job, scope, self.all_proofs.split, ["module/1"])
        if found is None:
            found, _ = self._solve(job, scope, self.program, ["module/1"], job.choice)
        return frozenset(axiom for (axiom,) in found.get("module", ()))

    def goals(self, job: Job, scope: frozenset[int], names: Iterable[Node] = ()) -> set[tuple[Any, ...]]:
        """The arguments of the goals that follow, with some more names declared."""
        facts, table = self.facts(job, scope, names)
        rows = job.choice.for_steps(self.program).solve(self.program, facts, goals_of(self._calculus)).get(GOAL, ())
        return {tuple(table.get(term) or term for term in row) for row in rows}

    def proofs(self, job: Job, scope: Scope, facts: Facts | None = None, tracer: Tracer | None = None) -> "Proofs":
        """Given the `facts` of the scope, the proofs have their numbers. With given axioms, they have a table."""
        from datamod._hypergraph.proofs import Proofs

        program, inferences, parts, has_given = tracer or self.all_proofs
        shown, table = [one.step.predicate for one in inferences], None
        with collector_paused():
            if facts is not None:
                facts = facts | {GIVEN: [(NO_AXIOM,), *zip(sorted(job.given))]}
                steps = job.choice.for_steps(program).solve(program, facts, shown)
            elif (found := self._saturated(job, scope, parts, shown)) is not None:
                steps = found
            else:
                steps, table = self._solve(job, scope, program, shown, job.choice.for_steps(program))
            proofs = Proofs(inferences, steps, GOAL, job.given if has_given else ())
        proofs.table = table
        return proofs

    @cached_property
    def _outside(self) -> Part:
        return Part.of("outside", self._calculus.feeding([OUTSIDE]))

    def outside(self, job: Job, scope: Scope) -> frozenset[int]:
        def found() -> frozenset[int]:
            rows = self._solve(job, scope, self._calculus, [OUTSIDE], job.choice, OUTSIDE)[0].get("outside", ())
            return frozenset(axiom for (axiom,) in rows if isinstance(axiom, int))

        own = job.workspace.cached(self._outside, found) if scope is None and job.choice.is_free else found()
        return own | super().outside(job, scope)

    def runs(self, job: Job, scope: Scope, tracer: Tracer | None = None) -> list[Run]:
        verbatim = unworded(self.encoding)
        phrases = list(self.encoding.phrases)
        for fact in map(Literal.general, sorted(self._calculus.defined - self.encoding.helpers)):
            terms = ", ".join(f"{{{term}}}" for term in fact.terms)
            phrases.append(Phrase(str(fact), f"{fact.name}({terms})" if terms else fact.name, False))
        phrases += [Phrase(NEEDED + phrase.pattern, phrase.wording, True) for phrase in phrases]
        facts, table = self.facts(job, scope)
        run = Run(self.name, self.program, facts, table, SOURCED, phrases, Axioms.of(job.workspace), verbatim)
        return [replace(run, proofs=cache(partial(self.proofs, job, scope, facts, tracer)))]
