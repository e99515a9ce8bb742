"""Notions that one encoding defines outright."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from datamod._base.collector import collector_paused
from datamod._base.errors import NotionError
from datamod._compilers.table import Facts, Table
from datamod._notions.common_core import Core, core_of
from datamod._notions.encoding import Encoding, shipped
from datamod._notions.fast_path import FastPath, GroundedPath
from datamod._notions.job import Job
from datamod._notions.languages import Axioms, Language, Scope, Symbols
from datamod._notions.notion import Cost, Notion, Run, unworded
from datamod._notions.traits import Traits
from datamod._notions.workspace import Part, Workspace
from datamod._rules.syntax import Literal, Rule


class WholeNotion(Notion):
    """An encoding that reads the structure of the axioms, or their symbol hypergraph, and derives `module/1`."""

    def __init__(self, encoding: Encoding, name: str, within: Notion | None = None) -> None:
        super().__init__(encoding, name, within)
        self.reads: type[Language] = Symbols if encoding.metadata.get("reads") == "symbols" else Axioms
        self.program = encoding.program
        if self.reads is Axioms:
            self.program = shipped("shared/axioms.lp").program + self.program
        self.traits = Traits(self.program, self.reads)

    @cached_property
    def cost(self) -> Cost:
        return Cost.LINEAR if self.reads is Axioms and self.traits.is_linear else Cost.POLYNOMIAL

    @property
    def is_self_contained(self) -> bool:
        return super().is_self_contained or (self.traits.grows_signature and self.is_confined)

    @property
    def is_confined(self) -> bool:
        return self.traits.is_confined

    @property
    def is_monotone(self) -> bool:
        return self.traits.is_monotone

    @property
    def is_quick_to_prepare(self) -> bool:
        return self.traits.is_linear or not self.traits.is_propositional

    @property
    def is_locality(self) -> bool:
        """Whether its module is the axioms that fail a test of single axioms, as the signature grows."""
        return "model" in self.keeps and self.traits.grows_signature and self.is_self_contained

    def test(self, doubted: Collection[str] = ()) -> "WholeNotion":
        """The locality test alone: the module adds nothing to the signature. The `doubted` assumptions are dropped."""
        program = self.encoding.program
        feeding = program.feeding(["module/1"]).rules
        rules = [rule for rule in program.rules if "module/1" not in rule.premises or rule not in feeding]
        rules += [Rule(Literal(flag)) for flag in doubted]
        texts = [*self.encoding.texts, "test", *doubted]
        return type(self)(replace(self.encoding, program=program.with_rules(rules), texts=texts), self.name)

    @cached_property
    def part(self) -> Part:
        """The key of its ground program."""
        return Part.of("ground", self.program, self.encoding.metadata.get("reads", ""))

    def lazy_path(self, workspace: Workspace) -> FastPath:
        """The fast path, for visits alone."""
        return workspace.cached(self.part, lambda: GroundedPath(self.program, self.reads.of(workspace)))

    def fast_path(self, workspace: Workspace) -> FastPath:
        return self.lazy_path(workspace).whole()

    def core(self, workspace: Workspace) -> Core | None:
        if not self.traits.propagates(scoped=False):
            return None
        return core_of(workspace, [self.lazy_path(workspace)], [self.part])

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        if not scoped:
            self.core(workspace)
        elif self.traits.propagates(scoped=True):
            self.lazy_path(workspace).visit(frozenset()).start(())

    def facts(self, job: Job, units: Scope) -> tuple[Facts, Table]:
        language = self.reads.of(job.workspace)
        with collector_paused():
            compiled = language.whole if units is None else language.compile(sorted(units))
        return compiled.facts | job.signature.facts(compiled.met.get), compiled.table

    def choose(self, job: Job, units: Scope) -> frozenset[int]:
        if job.choice.propagates(self.traits, self.part, job.signature, units):
            return self.lazy_path(job.workspace).choose(job.signature, units)
        output, units = self.reads.output, self._narrowed(job, units)
        chosen = job.choice.solve(self.program, self.facts(job, units)[0], [f"{output}/1"]).get(output, ())
        everything = range(len(self.reads.of(job.workspace).units)) if units is None else units
        result = frozenset(unit for (unit,) in chosen if isinstance(unit, int) and unit in everything)
        if len(result) < len(chosen):
            raise NotionError(
                f"{self.encoding.file}: {output}/1 holds of something that is no axiom. "
                "Its argument must be the first of a fact such as subclass(Ax, C, D) or axiom(Ax)."
            )
        return result

    def _narrowed(self, job: Job, units: Scope) -> Scope:
        """A part of the ontology that contains the module, and so gives the same."""
        pays = self.reads is Axioms and units is job.among and job.choice.narrows(job.signature, units)
        if not (pays and self.traits.propagates(scoped=True)):
            return units
        from datamod._notions.narrowing import whole_judge
        from datamod._notions.shapes import Shapes

        shapes = Shapes.of(job.workspace)
        reached = shapes.reached(whole_judge(self.traits.bound, shapes.samples), job.signature.names, units)
        return reached if job.choice.note("narrowing", reached is not None) else units

    def run(self, job: Job, units: Scope) -> Run:
        language, phrases, verbatim = self.reads.of(job.workspace), self.encoding.phrases, unworded(self.encoding)
        return Run(self.name, self.program, *self.facts(job, units), language.sourced, phrases, language, verbatim)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        language = self.reads.of(job.workspace)
        if core := job.choice.core(job.signature, scope, self.core):
            return language.axioms_of(core.module(job.signature))
        return source_axioms(language, self.choose(job, language.units_of(scope)), scope)

    def runs(self, job: Job, scope: Scope) -> list[Run]:
        return [with_sources_in(self.run(job, self.reads.of(job.workspace).units_of(scope)), scope)]


def source_axioms(language: Language, units: frozenset[int], scope: Scope) -> frozenset[int]:
    axioms = language.axioms_of(units)
    return axioms if scope is None or axioms is units else axioms & scope


def with_sources_in(run: Run, scope: Scope) -> Run:
    """The run with no edge traced to a source axiom outside the scope."""
    if scope is not None and "source" in run.facts:
        run.facts["source"] = [row for row in run.facts["source"] if row[1] in scope]
    return run
