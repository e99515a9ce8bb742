"""One extraction as the user asked for it: resolved, ready to run, and able to run again for an explanation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from datamod._base.errors import NotionError
from datamod._evaluators import engine_named
from datamod._extraction.claims import Claim
from datamod._extraction.contents import Contents
from datamod._extraction.notes import Kind, Note
from datamod._notions.guarantees import strongest
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.loading import NotionSpec, bounding, notion_for, within_for
from datamod._notions.notion import Notion, prepare, scope_of
from datamod._notions.signature import BOUNDS, Signature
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
        yield from self.within.nested if self.within else ()

    @property
    def bounds(self) -> frozenset[str]:
        """The facts for upper and branch terms that the notion's rules read."""
        programs = [part.encoding.program for part in (self.notion, *self.notion.members)]
        return BOUNDS & {predicate for program in programs for predicate in program.used - program.defined}

    def check_bounds(self, *, upper: bool, branch: bool) -> None:
        for kind, is_given in (("upper", upper), ("branch", branch)):
            if is_given and f"seed_{kind}/1" not in self.bounds:
                raise NotionError(
                    f"{self.notion.name} takes no {kind} terms. Use --method mireot, or a whole notion that reads "
                    f"seed_{kind}."
                )

    def prepare(self, contents: Contents) -> None:
        """Do the one-off work for many signatures. From then on, extractions with clingo take the fast path."""
        if self.engine == "clingo":
            prepare(self.notion, self.within, contents.workspace)
            contents.workspace.calls[self] += 1
        for notion in self.notions:
            job = Job(contents.workspace, Signature.of(()), engine_named(self.engine))
            if notion.outside(job, None) and notion.keeps_regardless and self.engine == "clingo":
                for guarantee in strongest(notion.keeps - notion.keeps_regardless):
                    prepare(bounding(guarantee), None, contents.workspace)


class Outcome(NamedTuple):
    chosen: frozenset[int]
    """The numbers of the module's axioms."""
    notes: tuple[Note, ...]
    guarantees: tuple[str, ...]
    guarantees_among: tuple[str, ...]
    """Those for the axioms that it was extracted from, if the user had some left out."""


@dataclass(frozen=True)
class Request:
    contents: Contents
    method: Method
    signature: Signature
    among: Scope = None
    """The axioms to extract from, if not all."""
    omitted: str = "its assertions"
    """The others, in words."""
    excluded: frozenset[str] = frozenset()
    """The IRIs that the result must not mention."""

    @classmethod
    def of(cls, contents: Contents, notion: NotionSpec, seeds: Iterable[Node]) -> "Request":
        return cls(contents, Method.of(notion), Signature.of(seeds))

    def job(self, *, fast: bool = False) -> Job:
        fast = fast and not self.signature.is_bounded
        return Job(self.contents.workspace, self.signature, engine_named(self.method.engine), fast, self.among)

    def scope(self, job: Job) -> Scope:
        return scope_of(self.method.within, job)

    def run(self) -> Outcome:
        """A second call is a fast one."""
        job = self.job(fast=self.method.engine == "clingo" and self.contents.workspace.calls[self.method] > 0)
        notions = list(self.method.notions)
        claim, chosen = Claim.of(notions), self.among
        for notion in reversed(notions):
            claim.heed_profile(notion, job, chosen)
            chosen = notion.extract(job, chosen)
        assert chosen is not None
        self.contents.workspace.calls[self.method] += 1
        if undecided := len(job.undecided & chosen):
            text = " counted as non-local because the tautology test was incomplete."
            claim.notes.append(Note(Kind.UNDECIDED, "", undecided, text))
        among = claim.guarantees
        if self.among is not None:
            claim.heed_omission(self.omitted)
        return Outcome(chosen, tuple(claim.notes), claim.guarantees, among)
