"""Notions from proofs: any program with rules for `goal`, and the minimal forms of those."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from datamod._base.collector import collector_paused
from datamod._base.errors import NotionError
from datamod._base.progress import stage
from datamod._compilers.consequences import NO_AXIOM, PREDICATES, SOURCED, Consequences
from datamod._compilers.inclusions import EXTREMES
from datamod._compilers.table import Facts
from datamod._evaluators import CLINGO, Engine, relations
from datamod._notions.encoding import Encoding, Phrase
from datamod._notions.guarantees import FOR_EL
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.notion import Notion, Run, unworded
from datamod._notions.saturation import Saturation, Split, split
from datamod._notions.signature import OTHERS, SEED_PREDICATES, Signature
from datamod._notions.workspace import Part, Workspace
from datamod._owl.model import Node, substitute, walk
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


def demands_of(encoding: Encoding) -> list[Demand]:
    """Its `%! ask` lines, each read as the rule that it looks like."""
    demands = []
    for pattern, request, place in encoding.demands:
        sides = [re.fullmatch(r"([a-z]\w*)(?:\(([\w,]+)\))?", side) for side in (pattern, request)]
        literals = [Literal(side[1], tuple(side[2].split(",")) if side[2] else ()) for side in sides if side]
        if len(literals) < 2 or not set(variables(request)) <= set(variables(pattern)):
            raise NotionError(f"{place}: write this line as `%! ask p(X,Y): q(X)`, with no new variable on the right.")
        demands.append(demand_in(encoding.program, PREDICATES, *literals))
    return demands


class GoalNotion(Notion):
    """Its module is the axioms that occur in any proof of a `goal` fact."""

    def __init__(self, encoding: Encoding, name: str, within: Notion | None = None) -> None:
        super().__init__(encoding, name, within)
        written = encoding.program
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
        return split(self._live, goals_of(self._live), self._untraced, self._demands, Program(self._tracing.rules))

    def _compiled(self, workspace: Workspace, scope: Scope, seeds: Collection[Node] = ()) -> Consequences:
        table, others = workspace.table, sorted(OTHERS)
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
        return Signature(sub, known(signature.super)).facts(numbers.get)

    def facts(self, job: Job, scope: Scope) -> Facts:
        compiled = self._compiled(job.workspace, scope, job.signature.names)
        return compiled.facts | self._seeds(compiled.met, job.signature)

    def _saturation(self, workspace: Workspace, parts: Split) -> Saturation:
        def saturate() -> Saturation:
            compiled = self._compiled(workspace, None)
            with stage("saturating the ontology once for all signatures"), collector_paused():
                every_seed = self._seeds(compiled.met, Signature.of(compiled.met))
                return Saturation(compiled.met, parts.saturate(compiled.facts, every_seed))

        return workspace.cached(parts.key, saturate)

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        if not scoped and self.split:
            with collector_paused():
                self.split.prepare(self._saturation(workspace, self.split).model)

    def _solve(
        self, job: Job, scope: Scope, shown: Collection[str], engine: Engine, *, is_worded: bool = False
    ) -> Facts:
        """Unless the result `is_worded`, only the numbers of axioms in it need be those of the table."""
        workspace = job.workspace
        if scope is None and job.engine is CLINGO and not job.signature.is_bounded and self.split:
            is_stored = workspace.is_stored(self.split.key)
            if (workspace.has_stored_numbers() or not is_worded) if is_stored else job.fast:
                names, model = self._saturation(workspace, self.split)
                with collector_paused():
                    return self.split.solve(model, self._seeds(names, job.signature), shown)
        return engine.solve(self.program, self.facts(job, scope), shown)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        return frozenset(axiom for (axiom,) in self._solve(job, scope, ["module/1"], job.engine).get("module", ()))

    def goals(self, job: Job, scope: frozenset[int], names: Iterable[Node] = ()) -> set[tuple[Node, ...]]:
        """The arguments of the goals that follow, with some more names declared. Each argument must be a name."""
        compiled = self._compiled(job.workspace, scope, {*job.signature.names, *names})
        facts = compiled.facts | self._seeds(compiled.met, job.signature)
        rows = job.engine.solve(self.program, facts, goals_of(self._calculus)).get(GOAL, ())
        return {tuple(map(job.workspace.table.nodes.__getitem__, row)) for row in rows}

    def proofs(self, job: Job, scope: Scope, *, is_worded: bool = True) -> "Proofs":
        from datamod._hypergraph.proofs import Proofs

        inferences = self._tracing.inferences
        engine = job.engine
        if engine is CLINGO and all(rule.is_datalog for rule in self.program.rules):
            engine = relations  # reading many steps out of clingo takes as long as finding them
        with collector_paused():
            steps = self._solve(job, scope, [one.step.predicate for one in inferences], engine, is_worded=is_worded)
            return Proofs(inferences, steps, GOAL)

    @cached_property
    def _outside(self) -> Part:
        calculus = self._calculus
        return Part.of("outside", pruned(calculus, frozenset(calculus.used), frozenset([OUTSIDE])))

    def outside(self, job: Job, scope: Scope) -> frozenset[int]:
        def found() -> frozenset[int]:
            facts = self._compiled(job.workspace, scope).facts
            rows = job.engine.solve(self._calculus, facts, [OUTSIDE]).get("outside", ())
            return frozenset(axiom for (axiom,) in rows if isinstance(axiom, int))

        own = job.workspace.cached(self._outside, found) if scope is None else found()
        return own | super().outside(job, scope)

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        verbatim = unworded(self.encoding)
        phrases = list(self.encoding.phrases)
        for predicate in sorted(self._calculus.defined):
            name, arity = predicate.split("/")
            terms = [f"X{place}" for place in range(int(arity))]
            if predicate not in self.encoding.helpers:
                wording = f"{name}({', '.join(f'{{{term}}}' for term in terms)})" if terms else name
                phrases.append(Phrase(str(Literal(name, tuple(terms))), wording, False))
        phrases += [Phrase(NEEDED + phrase.pattern, phrase.wording, True) for phrase in phrases]
        workspace, facts = job.workspace, self.facts(job, scope)
        run = Run(self.name, self.program, facts, workspace.table, SOURCED, phrases, workspace.axioms, verbatim)
        return [replace(run, proofs=partial(self.proofs, job, scope))]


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
        proofs, axioms = self.full.proofs(job, scope, is_worded=False), job.workspace.table.axioms
        outside = self.full.outside(job, scope)
        with collector_paused():
            return proofs.minimal(sorted(proofs.axioms, key=lambda n: (n not in outside, *_rank(axioms[n]))))

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        """Every axiom of a minimal module is in a proof from that module alone."""
        return self.full.runs(job, self.extract(job, scope))


def _rank(axiom: Node) -> tuple[int, Node, Node]:
    """The order in which to try dropping axioms: the long ones first. It depends on no order or label of the file."""
    parts = list(walk([axiom]))
    outline = axiom
    if any(part[0] == "AnonymousIndividual" for part in parts):
        outline = substitute(axiom, lambda leaf: Node((leaf[0], "")) if leaf[0] == "AnonymousIndividual" else leaf)
    return -len(parts), outline, axiom
