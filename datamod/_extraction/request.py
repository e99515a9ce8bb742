"""One extraction as the user asked for it: resolved, ready to run, and able to run again for an explanation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from datamod._base.errors import counted
from datamod._engines import engine_named
from datamod._extraction.contents import Contents
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.loading import NotionSpec, notion_for, within_for
from datamod._notions.notion import Notion, prepare, scope_of
from datamod._notions.profiles import is_el
from datamod._notions.signature import Signature
from datamod._owl.model import Node


@dataclass(frozen=True)
class Method:
    """How to extract."""

    notion: Notion
    within: Notion | None
    engine: str

    @classmethod
    def of(cls, notion: NotionSpec, within: NotionSpec | None = None, engine: str = "clingo") -> "Method":
        engine_named(engine)
        loaded = notion_for(notion)
        return cls(loaded, within_for(loaded, within), engine.lower())

    @property
    def notions(self) -> Iterator[Notion]:
        """The notion, and each that it runs inside."""
        yield self.notion
        within = self.within
        while within is not None:
            yield within
            within = within.within

    def prepare(self, contents: Contents) -> None:
        """Do the one-off work for many signatures. From then on, extractions with clingo take the fast path."""
        if self.engine == "clingo":
            prepare(self.notion, self.within, contents.workspace)
            contents.workspace.calls[self] += 1


@dataclass(frozen=True)
class Request:
    contents: Contents
    method: Method
    signature: Signature
    among: Scope = None
    """The axioms to extract from, if not all."""

    @classmethod
    def of(cls, contents: Contents, notion: NotionSpec, seeds: Iterable[Node]) -> "Request":
        return cls(contents, Method.of(notion), Signature.of(seeds))

    def job(self, *, fast: bool = False) -> Job:
        return Job(self.contents.workspace, self.signature, engine_named(self.method.engine), fast, self.among)

    def scope(self, job: Job) -> Scope:
        return scope_of(self.method.within, job)

    def run(self) -> tuple[frozenset[int], tuple[str, ...]]:
        """The numbers of the module's axioms, and what the user should know about it. A second call is a fast one."""
        job = self.job(fast=self.method.engine == "clingo" and self.contents.workspace.calls[self.method] > 0)
        chosen = self.method.notion.extract(job, self.scope(job))
        self.contents.workspace.calls[self.method] += 1
        return chosen, tuple(self.notes(job, chosen))

    def notes(self, job: Job, chosen: frozenset[int]) -> Iterable[str]:
        notion, workspace = self.method.notion, job.workspace
        axioms = workspace.table.axioms
        if "unproven" in notion.guarantees:
            yield f"{notion.name} has no proven guarantee: its modules may lose entailments."
        if notion.built_in and "none" in notion.guarantees:
            yield f"{notion.name} is a baseline without a guarantee: its modules may lose entailments."
        outside = notion.encoding.metadata.get("assumes") == "EL" and workspace.cached(
            "outside EL", lambda: sum(not is_el(axiom) for axiom in axioms)
        )
        if outside:
            yield (
                f"the guarantee of {notion.name} does not hold: the ontology has {counted(outside, 'axiom')} "
                "outside EL. Use star or implication to be sure of keeping subsumptions."
            )
        if undecided := len(job.undecided & chosen):
            yield f"{counted(undecided, 'axiom')} counted as non-local because the tautology test was incomplete."
        if self._assumes_large_domain() and self.contents.may_bound_domain:
            yield (
                "the ontology may limit the size of its domain, while ⊤-locality assumes room for every at-least "
                "restriction. To do without that assumption, use bot, or a setting with --within bot."
            )

    def _assumes_large_domain(self) -> bool:
        return any(notion.name in ("top", "star") for notion in self.method.notions)
