"""Notions from proofs: any program with rules for `goal`, and the minimal forms of those."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from datamod._base.collector import collector_paused
from datamod._base.errors import NotionError
from datamod._base.progress import stage
from datamod._compilers.consequences import NO_AXIOM, PREDICATES, SOURCED, Consequences
from datamod._compilers.inclusions import EXTREMES, some
from datamod._compilers.table import Facts, Table
from datamod._notions.encoding import Encoding, Phrase
from datamod._notions.guarantees import FOR_EL
from datamod._notions.job import Job
from datamod._notions.languages import Axioms, Scope
from datamod._notions.notion import Notion, Run, unworded
from datamod._notions.saturation import Saturation, Split, split
from datamod._notions.signature import OTHERS, SEED_PREDICATES, Signature
from datamod._notions.workspace import Part, Workspace
from datamod._owl.model import NOTHING, THING, TOP_ROLE, Node, make, substitute, walk
from datamod._rewritings.demand import Demand, demand_in, requests
from datamod._rewritings.optimising import pruned, unfolded
from datamod._rewritings.tracing import NEEDED, tracing
from datamod._rules.syntax import Literal, Program, Rule, variables

if TYPE_CHECKING:
    from datamod._hypergraph.proofs import Proofs

GOAL = "goal"
OUTSIDE = "outside/1"


def goals_of(program: Program) -> set[str]:
    return {rule.head.predicate for rule in program.rules if rule.head.name == GOAL}


def as_axiom(goal: tuple[Node, ...]) -> Node:
    """What holds of a class that no axiom uses holds of ⊤."""
    match [THING if name in OTHERS and name.kind == "Class" else name for name in goal]:
        case [sub, role, filler]:
            return make("SubClassOf", sub, some(role, filler))
        case [sub, sup] if sub.kind != "Class":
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
        self._tracing = tracing(self._calculus, goals_of(written), self._untraced, SOURCED, SEED_PREDICATES, NO_AXIOM)
        self.written = written + Program(requests(written, self._demands))
        """The file's rules, with those that its `%! ask` lines stand for."""
        self.program = unfolded(self.written) + Program(self._tracing.rules)

    @property
    def keeps_regardless(self) -> frozenset[str]:
        return FOR_EL

    @property
    def is_monotone(self) -> bool:
        negated = {predicate for rule in self._live.rules for predicate in rule.nonmonotone}
        return negated.isdisjoint(self._live.defined - self._untraced)

    @property
    def is_quick_to_prepare(self) -> bool:
        return False

    @cached_property
    def _live(self) -> Program:
        """The rules on which the goals depend."""
        return pruned(self._calculus, frozenset(self._calculus.used), frozenset(goals_of(self._calculus)))

    @cached_property
    def split(self) -> Split | None:
        calculus = self.encoding.program.leading_to(demand.pattern.predicate for demand in self._demands)
        return split(self._live, goals_of(self._live), self._demands, calculus, Program(self._tracing.rules))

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

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        if not scoped and self.split:
            with collector_paused():
                self.split.prepare(self._saturation(workspace, self.split).model)

    def _solve(self, job: Job, scope: Scope, shown: Collection[str], *, has_steps: bool = False) -> Facts:
        """Only the numbers of axioms in the result mean anything outside it."""
        if self.split and job.choice.saturates(self.split, job.signature, scope):
            names, model = self._saturation(job.workspace, self.split)
            with collector_paused():
                return self.split.solve(model, self._seeds(names, job.signature), shown)
        evaluator = job.choice.for_steps(self.program) if has_steps else job.choice
        return evaluator.solve(self.program, self.facts(job, scope)[0], shown)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        return frozenset(axiom for (axiom,) in self._solve(job, scope, ["module/1"]).get("module", ()))

    def goals(self, job: Job, scope: frozenset[int], names: Iterable[Node] = ()) -> set[tuple[Any, ...]]:
        """The arguments of the goals that follow, with some more names declared."""
        facts, table = self.facts(job, scope, names)
        rows = job.choice.solve(self.program, facts, goals_of(self._calculus)).get(GOAL, ())
        return {tuple(table.get(term) or term for term in row) for row in rows}

    def proofs(self, job: Job, scope: Scope, facts: Facts | None = None) -> "Proofs":
        """Given the `facts` of the scope, the proofs have their numbers."""
        from datamod._hypergraph.proofs import Proofs

        shown = [one.step.predicate for one in self._tracing.inferences]
        with collector_paused():
            if facts is None:
                steps = self._solve(job, scope, shown, has_steps=True)
            else:
                steps = job.choice.for_steps(self.program).solve(self.program, facts, shown)
            return Proofs(self._tracing.inferences, steps, GOAL)

    @cached_property
    def _outside(self) -> Part:
        calculus = self._calculus
        return Part.of("outside", pruned(calculus, frozenset(calculus.used), frozenset([OUTSIDE])))

    def outside(self, job: Job, scope: Scope) -> frozenset[int]:
        def found() -> frozenset[int]:
            facts = self._compiled(job.workspace, scope).facts
            rows = job.choice.solve(self._calculus, facts, [OUTSIDE]).get("outside", ())
            return frozenset(axiom for (axiom,) in rows if isinstance(axiom, int))

        own = job.workspace.cached(self._outside, found) if scope is None and job.choice.is_free else found()
        return own | super().outside(job, scope)

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        verbatim = unworded(self.encoding)
        phrases = list(self.encoding.phrases)
        for fact in map(Literal.general, sorted(self._calculus.defined - self.encoding.helpers)):
            terms = ", ".join(f"{{{term}}}" for term in fact.terms)
            phrases.append(Phrase(str(fact), f"{fact.name}({terms})" if terms else fact.name, False))
        phrases += [Phrase(NEEDED + phrase.pattern, phrase.wording, True) for phrase in phrases]
        facts, table = self.facts(job, scope)
        run = Run(self.name, self.program, facts, table, SOURCED, phrases, Axioms.of(job.workspace), verbatim)
        return [replace(run, proofs=partial(self.proofs, job, scope, facts))]


class MinimalNotion(Notion):
    """A part of another notion's module from which all its goals follow, and from which no axiom can go."""

    def __init__(self, encoding: Encoding, name: str, within: Notion | None, full: GoalNotion) -> None:
        super().__init__(encoding, name, within)
        self.full = full
        self.members = (full,)
        if "guarantee" not in encoding.metadata:
            self.guarantees, self.claims = full.guarantees, (*full.claims, *self.claims)

    @property
    def keeps_regardless(self) -> frozenset[str]:
        return self.full.keeps_regardless

    @property
    def is_monotone(self) -> bool:
        return self.full.is_monotone

    @property
    def is_quick_to_prepare(self) -> bool:
        return self.full.is_quick_to_prepare

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        self.full.prepare(workspace, scoped=scoped)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        proofs, axioms = self.full.proofs(job, scope), job.workspace.axioms
        outside = self.full.outside(job, scope)
        with collector_paused():
            return proofs.minimal(sorted(proofs.axioms, key=lambda n: (n not in outside, *dropping_rank(axioms[n]))))

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        """Every axiom of a minimal module is in a proof from that module alone."""
        return self.full.runs(job, self.extract(job, scope))


def dropping_rank(axiom: Node) -> tuple[int, Node, Node]:
    """The order in which to try dropping axioms: the long ones first. It depends on no order or label of the file."""
    parts = list(walk([axiom]))
    outline = axiom
    if any(part[0] == "AnonymousIndividual" for part in parts):
        outline = substitute(axiom, lambda leaf: Node((leaf[0], "")) if leaf[0] == "AnonymousIndividual" else leaf)
    return -len(parts), outline, axiom
