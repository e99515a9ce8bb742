"""Notions that `%! alternate` makes of whole notions."""

from collections.abc import Iterator, Sequence

from datamod._notions.common_core import Core, core_of
from datamod._notions.encoding import Encoding
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.notion import Notion, Run
from datamod._notions.turns import turns
from datamod._notions.whole import WholeNotion, source_axioms, with_sources_in
from datamod._notions.workspace import Workspace
from datamod._rules.syntax import Literal, Program


class Alternation(Notion):
    """Whole notions in turn, each inside the module of the last, until none removes anything."""

    members: Sequence[WholeNotion]

    def __init__(self, encoding: Encoding, name: str, within: Notion | None, members: Sequence[WholeNotion]) -> None:
        super().__init__(encoding, name, within)
        self.members = members

    @property
    def is_self_contained(self) -> bool:
        return super().is_self_contained or all(member.is_self_contained for member in self.members)

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        for member in self.members:
            member.prepare(workspace, scoped=True)
        if not scoped:
            self.core(workspace)

    def core(self, workspace: Workspace) -> Core | None:
        if not all(member.traits.propagates(scoped=True) for member in self.members):
            return None
        paths = [member.lazy_path(workspace) for member in self.members]
        return core_of(workspace, paths, [member.part for member in self.members])

    def rounds(self, job: Job, scope: Scope) -> Iterator[tuple[WholeNotion, Scope, frozenset[int]]]:
        """Each member in its turn, with the units that it is given and those that it keeps."""
        members = self.members
        units = members[0].reads.of(job.workspace).units_of(scope)
        yield members[0], units, (first := members[0].choose(job, units))
        restless = [position for position, member in enumerate(members) if not member.is_confined]
        for turn in turns(
            len(members), lambda position, given: members[position].choose(job, given), first, 0, restless
        ):
            yield members[turn.member], turn.given, turn.kept

    def _fixpoint(self, job: Job, scope: Scope) -> frozenset[int]:
        if core := job.choice.core(job.signature, scope, self.core):
            return core.module(job.signature)
        *_, (_, _, kept) = self.rounds(job, scope)
        return kept

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        return source_axioms(self.members[0].reads.of(job.workspace), self._fixpoint(job, scope), scope)

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        units = self._fixpoint(job, scope)
        return [with_sources_in(member.run(job, units), scope) for member in self.members]

    def standalone(self, job: Job, scope: Scope) -> Run:
        """The rounds unrolled: each has its own copy of the predicates, and chooses among what the last one chose."""
        rounds = [(member, member.run(job, units)) for member, units, _ in self.rounds(job, scope)]
        whole = with_sources_in(rounds[0][1], scope)
        if not all(member.traits.propagates(scoped=True) for member, _ in rounds):
            return with_sources_in(rounds[-1][1], scope)
        output = whole.language.output
        rules = []
        for number, (_, run) in enumerate(rounds, 1):
            program = run.program
            names = {p.split("/")[0]: f"{p.split('/')[0]}_{number}" for p in program.defined - program.views}
            if number == len(rounds):
                names.pop("module")
            for rule in program.rules:
                copy = rule.with_names(names)
                if rule.head.name == output and number > 1:
                    copy = copy._replace(body=(Literal(f"{output}_{number - 1}", rule.head.terms), *copy.body))
                rules.append(copy)
        whole.program = Program(tuple(dict.fromkeys(rules)), whole.program.views)
        return whole
