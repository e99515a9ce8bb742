"""Notions that `%! minimise` makes of notions with goals."""

from functools import cached_property
from typing import TYPE_CHECKING

from datamod._base.collector import collector_paused
from datamod._notions.encoding import Encoding
from datamod._notions.goals import GoalNotion, Tracer
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.notion import Notion, Run
from datamod._notions.workspace import Workspace
from datamod._owl.model import Node, walk, without_labels
from datamod._rewritings.tracing import IMPLIED

if TYPE_CHECKING:
    from datamod._hypergraph.proofs import Proofs


class MinimalNotion(Notion):
    """A part of another notion's module from which all its goals follow, and from which no axiom can go."""

    def __init__(self, encoding: Encoding, name: str, within: Notion | None, full: GoalNotion) -> None:
        super().__init__(encoding, name, within)
        self.full = full
        self.members = (full,)
        rules = encoding.program.rules
        self._implied = encoding.program.with_rules(r._replace(head=r.head._replace(name=IMPLIED)) for r in rules)
        if "guarantee" not in encoding.metadata:
            self.guarantees, self.claims = full.guarantees, (*full.claims, *self.claims)

    @cached_property
    def _alone(self) -> Tracer:
        return self.full.tracer(self._implied)

    @cached_property
    def _beside_given(self) -> Tracer:
        return self.full.tracer(self._implied, has_given=True)

    def _tracer(self, job: Job) -> Tracer:
        return self._beside_given if job.given else self._alone

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        self.full.prepare(workspace, scoped=scoped, tracer=self._alone)

    def proofs(self, job: Job, scope: Scope) -> "Proofs":
        """All proofs of the goals that follow neither from other goals nor from the given axioms alone."""
        if (self, scope) not in job.proofs:
            job.proofs[self, scope] = self.full.proofs(job, scope, tracer=self._tracer(job))
        proofs: Proofs = job.proofs[self, scope]
        return proofs

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        proofs, axioms = self.proofs(job, scope), job.workspace.axioms
        outside = self.full.outside(job, scope)
        with collector_paused():
            return proofs.minimal(sorted(proofs.axioms, key=lambda n: (n not in outside, *dropping_rank(axioms[n]))))

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        """Every axiom of a minimal module is in a proof from that module alone."""
        return self.runs_inside(job, self.extract(job, scope))

    def runs_inside(self, job: Job, module: frozenset[int]) -> list[Run]:
        return self.full.runs(job, module | job.given, self._beside_given if job.given else None)


def dropping_rank(axiom: Node) -> tuple[int, Node, Node]:
    """The order in which to try dropping axioms: the long ones first. It depends on no order or label of the file."""
    return -len(list(walk([axiom]))), without_labels(axiom), axiom
