"""Notions that one encoding defines outright, and alternations of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import cycle

from datamod._base.collector import collector_paused
from datamod._base.errors import NotionError
from datamod._compilers.table import Facts
from datamod._engines.rules import Literal, Program
from datamod._notions.common_core import Core, find_core
from datamod._notions.encoding import Encoding, shipped
from datamod._notions.fast_path import FastPath, is_propositional, is_restrictable
from datamod._notions.job import Job
from datamod._notions.languages import Axioms, Language, Scope, Symbols
from datamod._notions.notion import Notion, Run
from datamod._notions.workspace import Workspace


class WholeNotion(Notion):
    """An encoding that reads the structure of the axioms, or their symbol hypergraph, and derives `module/1`."""

    def __init__(self, encoding: Encoding, name: str, *, built_in: bool) -> None:
        super().__init__(encoding, name, built_in=built_in)
        self.reads = Symbols if encoding.metadata.get("reads") == "symbols" else Axioms
        self.grows = True
        self.program = encoding.program
        if self.reads is Axioms:
            self.program = shipped("shared/axioms.lp").program + self.program

    @cached_property
    def without_growth(self) -> "WholeNotion":
        """The locality test alone: the same rules, but the module adds nothing to the signature."""
        rules = self.encoding.program.rules
        kept = self.encoding.program.with_rules(rule for rule in rules if "module/1" not in rule.premises)
        notion = type(self)(replace(self.encoding, program=kept), self.name, built_in=self.built_in)
        notion.grows, notion.within = False, self.within
        return notion

    def language(self, workspace: Workspace) -> Language:
        return workspace.symbols if self.reads is Symbols else workspace.axioms

    @cached_property
    def _is_propositional(self) -> bool:
        return is_propositional(self.program, self.reads.output)

    @cached_property
    def _is_restrictable(self) -> bool:
        # A user's rules might also read expressions from outside the scope, which no check of this kind would show.
        return self.built_in and is_restrictable(self.program, self.reads)

    def has_fast_path(self, *, scoped: bool) -> bool:
        return self._is_propositional and (not scoped or self._is_restrictable)

    def fast_path(self, workspace: Workspace) -> FastPath:
        return workspace.cached(self, lambda: FastPath(self.program, self.language(workspace)))

    def core(self, workspace: Workspace) -> Core | None:
        return workspace.cached((self, "core"), lambda: find_core([self.fast_path(workspace)]))

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        if self.has_fast_path(scoped=scoped):
            path = self.fast_path(workspace)
            if scoped:
                path.visit(frozenset()).start(())
            else:
                self.core(workspace)

    def facts(self, job: Job, units: Scope) -> Facts:
        language = self.language(job.workspace)
        with collector_paused():
            compiled = language.whole if units is None else language.compile(sorted(units))
        return compiled.facts | job.signature.facts(compiled.met.get)

    def choose(self, job: Job, units: Scope) -> frozenset[int]:
        if job.fast and self.has_fast_path(scoped=units is not None):
            return self.fast_path(job.workspace).choose(job.signature, units)
        output = self.reads.output
        chosen = job.engine.solve(self.program, self.facts(job, units), [f"{output}/1"]).get(output, ())
        everything = range(len(self.language(job.workspace).table.axioms)) if units is None else units
        result = frozenset(unit for (unit,) in chosen if isinstance(unit, int) and unit in everything)
        if len(result) < len(chosen):
            raise NotionError(
                f"{self.encoding.file}: {output}/1 holds of something that is no axiom. "
                "Its argument must be the first of a fact such as subclass(Ax, C, D) or axiom(Ax)."
            )
        return result

    def run(self, job: Job, units: Scope) -> Run:
        language = self.language(job.workspace)
        facts = self.facts(job, units)
        own = (
            ()
            if self.built_in
            else {r.head.name for r in self.encoding.program.rules if not r.place.startswith("shared/")}
        )
        return Run(
            self.name, self.program, facts, language.table, language.sourced, self.encoding.phrases, language, own
        )

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        language = self.language(job.workspace)
        if job.fast and scope is None and self.has_fast_path(scoped=False) and (core := self.core(job.workspace)):
            return language.axioms_of(core.module(job.signature))
        return _source_axioms(language, self.choose(job, language.units_of(scope)), scope)

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        return [_confined(self.run(job, self.language(job.workspace).units_of(scope)), scope)]


class Alternation(Notion):
    """Whole notions in turn, each inside the module of the last, until none removes anything."""

    def __init__(self, encoding: Encoding, name: str, members: Sequence[WholeNotion], *, built_in: bool) -> None:
        super().__init__(encoding, name, built_in=built_in)
        self.members = members

    @property
    def texts(self) -> list[str]:
        return super().texts + [text for member in self.members for text in member.texts]

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        for member in self.members:
            member.prepare(workspace, scoped=True)
        if not scoped:
            self.core(workspace)

    def core(self, workspace: Workspace) -> Core | None:
        if not all(member.has_fast_path(scoped=True) for member in self.members):
            return None
        return workspace.cached((self, "core"), lambda: find_core([m.fast_path(workspace) for m in self.members]))

    def rounds(self, job: Job, scope: Scope) -> Iterator[tuple[WholeNotion, Scope, frozenset[int]]]:
        """Each member in its turn, with the units that it is given and those that it keeps."""
        units = self.members[0].language(job.workspace).units_of(scope)
        settled = 0
        for member in cycle(self.members):
            kept = member.choose(job, units)
            yield member, units, kept
            # A built-in notion keeps all of its own module, so the one that last removed something need not run again.
            settled = settled + 1 if units is not None and len(kept) == len(units) else int(member.built_in)
            units = kept
            if settled == len(self.members) or not kept:
                return

    def _fixpoint(self, job: Job, scope: Scope) -> frozenset[int]:
        if job.fast and scope is None and (core := self.core(job.workspace)):
            return core.module(job.signature)
        *_, (_, _, kept) = self.rounds(job, scope)
        return kept

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        return _source_axioms(self.members[0].language(job.workspace), self._fixpoint(job, scope), scope)

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        units = self._fixpoint(job, scope)
        return [_confined(member.run(job, units), scope) for member in self.members]

    def standalone(self, job: Job, scope: Scope) -> Run:
        """The rounds unrolled: each has its own copy of the predicates, and chooses among what the last one chose."""
        rounds = [(member, member.run(job, units)) for member, units, _ in self.rounds(job, scope)]
        whole = _confined(rounds[0][1], scope)
        if not all(member.has_fast_path(scoped=True) for member, _ in rounds):
            return _confined(rounds[-1][1], scope)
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


def _source_axioms(language: Language, units: frozenset[int], scope: Scope) -> frozenset[int]:
    axioms = language.axioms_of(units)
    return axioms if scope is None or axioms is units else axioms & scope


def _confined(run: Run, scope: Scope) -> Run:
    """The run with no edge traced to a source axiom outside the scope."""
    if scope is not None and "source" in run.facts:
        run.facts["source"] = [row for row in run.facts["source"] if row[1] in scope]
    return run
