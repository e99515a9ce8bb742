"""Notions that `%! reasoner` makes of minimal ones. The calculus does what it can, and the reasoner the rest."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

from datamod._base.errors import NotionError
from datamod._base.progress import stage
from datamod._compilers.consequences import SOURCED
from datamod._compilers.inclusions import EXTREMES, some
from datamod._compilers.table import Facts
from datamod._notions.choice import Choice
from datamod._notions.encoding import Encoding, shipped
from datamod._notions.goals import OUTSIDE, GoalNotion, as_axiom
from datamod._notions.job import Job
from datamod._notions.languages import Axioms, Scope
from datamod._notions.minimal import MinimalNotion, dropping_rank
from datamod._notions.notion import Cost, Justifier, Notion, Run
from datamod._notions.questions import Asked, Inquiry
from datamod._notions.signature import Signature
from datamod._notions.workspace import Workspace
from datamod._owl.model import NOTHING, THING, Node, entities
from datamod._reasoner.hermit import Subsumption
from datamod._reasoner.interface import HERMIT, Reasoner, grouped, questions_about
from datamod._reasoner.search import Derived, Numbers, Search


class Aids(NamedTuple):
    above: Notion
    """A cheap notion that keeps all justifications of the seeds' superclasses."""
    among: Notion
    """One that keeps those of the subsumptions between the seeds."""
    without_reasoner: str
    """The name of the nearest notion that needs none."""


class ExactNotion(MinimalNotion):
    cost = Cost.SEARCH

    def __init__(self, encoding: Encoding, name: str, within: Notion | None, full: GoalNotion, aids: Aids) -> None:
        super().__init__(encoding, name, within, full)
        if encoding.metadata["reasoner"].lower() != HERMIT:
            raise NotionError(f"{encoding.places['reasoner']}: unknown reasoner. The only one is {HERMIT}.")
        self._above, self._among, smaller = aids
        self._inquiry = Inquiry(full.encoding.program, full.encoding.file)
        larger = (self._among if self.keeps and self.keeps <= self._among.keeps else self._above).name
        self.instead = f"Use {larger} for a larger module that loses nothing, or {smaller} to keep what follows in EL."

    @property
    def keeps_regardless(self) -> frozenset[str]:
        return frozenset()

    def outside(self, job: Job, scope: Scope) -> frozenset[int]:
        return frozenset()

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        super().prepare(workspace, scoped=scoped)
        self._above.prepare(workspace, scoped=scoped)
        self._among.prepare(workspace, scoped=True)
        self.full.outside(Job(workspace, Signature.of(()), Choice(workspace, "clingo")), None)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        module = super().extract(job, scope)
        if (relevant := self._beyond_calculus(job, None if scope is None else scope | job.given, module)) is None:
            return module
        search = search_among(job, relevant, self._among, Reasoner())
        goals, derived = self._goals(job, relevant, (module | job.given) & relevant, search)
        if job.given:
            empty = [(sub, sup) for sub, sup in sorted(goals) if sup == NOTHING]
            job.emptied |= {sub for sub, _ in set(empty) - search.entailed(search.given, grouped(empty))}
        return search.minimal_module(goals, module & relevant, derived)

    def justifier(self, job: Job, module: frozenset[int]) -> Justifier:
        relevant = self._beyond_calculus(job, module | job.given, module)
        scope = module | job.given if relevant is None else relevant
        search = search_among(job, scope, self._among, None if relevant is None else Reasoner())
        goals, derived = self._goals(job, scope, scope, search)

        def justified(axiom: int) -> tuple[Node, Numbers] | None:
            found = search.reason_for(axiom, goals, derived)
            return found and (as_axiom(found[0]), found[1])

        return justified

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        module = self.extract(job, scope)
        if self._beyond_calculus(job, module | job.given, module) is None:
            return self.full.runs(job, module | job.given)
        table, encoding = job.workspace.table(), shipped("searches/justified.lp")
        reasons = sorted(dict(filter(None, map(self.justifier(job, module), sorted(module)))).items())
        seeds = job.signature.names
        facts: Facts = {
            "seed": [(table.number(seed),) for seed in sorted(seeds)],
            "about": [
                (table.number(g), table.number(seed)) for g, _ in reasons for seed in sorted(g.signature & seeds)
            ],
            "entailed": [(table.number(goal),) for goal, _ in reasons],
            "justifies": [
                (axiom, table.number(goal)) for goal, axioms in reasons for axiom in sorted(axioms - job.given)
            ],
        }
        return [
            Run(self.name, encoding.program, facts, table, ["justifies/2"], encoding.phrases, Axioms.of(job.workspace))
        ]

    def _beyond_calculus(self, job: Job, scope: Scope, module: Numbers) -> Numbers | None:
        """The axioms that can matter, unless the calculus is complete for them and for all parts of its module."""
        outside = self.full.outside(job, scope)
        if not outside and not self._is_fragile(job, module):
            return None
        if self._inquiry.starts_from_seeds:
            scope = self._above.extract(job, scope)
        asked, unanswerable = self._inquiry.asked(job.choice, *self.full.facts(job, scope))
        if unanswerable and outside and (scope is None or outside & scope):
            raise NotionError(
                f"{unanswerable.place}: this rule reads more of the calculus than what is entailed, so HermiT cannot "
                f"answer it. Leave out the line `%! reasoner` of {self.encoding.file}."
            )
        names = Signature.of(entities(name for names in asked.values() for name in names) - EXTREMES)
        relevant = self._among.extract(replace(job, signature=names), scope)
        return relevant if not outside or outside & relevant or self._is_fragile(job, module) else None

    def _is_fragile(self, job: Job, module: Numbers) -> bool:
        """Whether the module would lie outside the calculus without some axiom, as a chain may without a range."""
        whole = module | job.given
        program, facts = self.full.encoding.program, self.full.facts(job, whole)[0]
        negated = program.defining([OUTSIDE]).negated
        read = (predicate.partition("/")[0] for predicate in program.leading_to(negated) & SOURCED)
        suspects = (module - job.given) & {row[0] for name in read for row in facts.get(name, ())}
        outside = self.full.outside(job, whole) if suspects else frozenset()
        return any(self.full.outside(job, whole - {axiom}) - outside for axiom in suspects)

    def _goals(self, job: Job, relevant: Numbers, module: Numbers, search: Search) -> tuple[set[Subsumption], Derived]:
        """The subsumptions to keep, and which of them the calculus derives from a part of its module."""
        facts, table = self.full.facts(job, relevant)
        asked, _ = self._inquiry.asked(job.choice, facts, table)
        derived = _derived(job, module, asked)
        answers = derived(module)
        if search.reasoner:
            relations = product(asked["as_role"], asked["as_filler"] | {THING})
            with stage("finding the subsumptions to keep"):
                answers |= search.entailed(relevant, questions_about(asked["as_sub"], asked["as_super"], relations))
            job.choice.note(HERMIT)
        return self._inquiry.needed(job.choice, facts, table, answers), derived


def search_among(job: Job, numbers: Collection[int], bound: Notion, reasoner: Reasoner | None) -> Search:
    """Its many small modules come from a workspace of its own, which is far less to prepare than a large ontology's."""
    axioms = {number: job.workspace.axioms[number] for number in numbers}
    order = sorted(axioms, key=lambda number: dropping_rank(axioms[number]), reverse=True)
    places = {number: place for place, number in enumerate(order)}
    workspace = Workspace([axioms[number] for number in order])
    choice = job.choice.for_many(workspace)

    def narrow(among: Iterable[int], goal: Subsumption) -> Numbers:
        inner = Job(workspace, Signature.of(entities(goal) - EXTREMES), choice)
        return frozenset(map(order.__getitem__, bound.extract(inner, frozenset(map(places.__getitem__, among)))))

    return Search(reasoner, axioms, [n for n in order if n not in job.given], narrow, job.given.intersection(axioms))


def _derived(job: Job, module: Numbers, asked: Asked) -> Derived:
    facts, table = _calculus().facts(job, module)
    for place, names in asked.items():
        facts[place] = [(table.numbers[name],) for name in sorted(names) if name in table.numbers]
    proofs = _calculus().proofs(job, module, facts)
    said = {
        goal: (table[goal[1]], table[goal[2]] if len(goal) == 3 else some(table[goal[2]], table[goal[3]]))
        for goal in proofs.goals
    }
    return lambda axioms: {said[goal] for goal in proofs.goals - proofs.lost(axioms & module)}


@cache
def _calculus() -> GoalNotion:
    return GoalNotion(shipped("searches/questions.lp"), "questions")
