"""One extraction as the user asked for it: resolved, ready to run, and able to run again for an explanation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from datamod._base.errors import NotionError, one_of
from datamod._base.progress import stage
from datamod._evaluators import ENGINES
from datamod._extraction.claims import Claim, Promise
from datamod._extraction.contents import Contents
from datamod._extraction.importer import Joined, emptiness_notes, newly_empty
from datamod._extraction.notes import Kind, Note
from datamod._notions.choice import Choice
from datamod._notions.guarantees import strongest
from datamod._notions.job import Job, Merged
from datamod._notions.languages import Scope
from datamod._notions.loading import NotionSpec, bounding, notion_for, within_for
from datamod._notions.notion import Notion, prepare, scope_of
from datamod._notions.signature import BOUNDS, Signature
from datamod._owl.model import Node
from datamod._reasoner.refusals import refusals


@dataclass(frozen=True)
class Method:
    """How to extract."""

    notion: Notion
    within: Notion | None
    engine: str
    engine_only: bool = False

    @classmethod
    def of(
        cls, notion: NotionSpec, within: NotionSpec | None = None, engine: str = "clingo", engine_only: bool = False
    ) -> "Method":
        engine, loaded = one_of(engine, ENGINES, "engine"), notion_for(notion)
        return cls(loaded, within_for(loaded, within), engine, bool(engine_only))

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
        """Do the one-off work for many signatures, which extractions then build on."""
        job = Request(contents, self, Signature.of(())).job(is_counted=True)
        if not job.choice.is_free:
            return
        prepare(self.notion, self.within, contents.workspace)
        for notion in self.notions:
            if notion.outside(job, None) and notion.keeps_regardless:
                for guarantee in strongest(notion.keeps - notion.keeps_regardless):
                    prepare(bounding(guarantee), None, contents.workspace)


class Outcome(NamedTuple):
    chosen: frozenset[int]
    """The numbers of the module's axioms."""
    promise: Promise
    evaluated_by: tuple[str, ...]
    scope: Scope
    """The axioms that the notion chose among. An explanation need not work this out again, nor `merged`."""
    merged: Merged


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
    bases: tuple[str, ...] = ()
    """If any: what the IRIs start with whose annotations the result may have."""
    notes: tuple[Note, ...] = ()

    @property
    def source(self) -> Contents:
        """The contents, less those of an importer."""
        return self.contents.source if isinstance(self.contents, Joined) else self.contents

    @property
    def left_out(self) -> str:
        return "" if self.among is None else self.omitted

    @property
    def given(self) -> frozenset[int]:
        return self.contents.given if isinstance(self.contents, Joined) else frozenset()

    @classmethod
    def of(cls, contents: Contents, notion: NotionSpec, seeds: Iterable[Node]) -> "Request":
        return cls(contents, Method.of(notion), Signature.of(seeds))

    def job(self, *, is_counted: bool = False) -> Job:
        """Only an extraction counts towards preparing the method, and no look at one does."""
        workspace, method = self.contents.workspace, self.method
        choice = Choice(workspace, method.engine, method.engine_only, method if is_counted else None)
        return Job(workspace, self.signature, choice, self.among, self.given)

    def scope(self, job: Job) -> Scope:
        return scope_of(self.method.within, job)

    def run(self) -> Outcome:
        job = self.job(is_counted=True)
        notions = list(self.method.notions)
        claim, chosen = Claim.of(notions), self.among
        for notion in reversed(notions):
            claim.heed_profile(notion, job, chosen)
            with refusals(self.contents.name, self.contents.describe, notion.instead):
                scope, chosen = chosen, notion.extract(job, chosen)
        assert chosen is not None
        if undecided := len(job.undecided & chosen):
            text = " counted as non-local because the test gave no answer, so the module may be larger than needed."
            claim.notes.append(Note(Kind.UNDECIDED, "", undecided, text))
        claim.notes += [*self.notes, *self.emptiness(job, scope, is_kept=bool(claim.held))]
        importer = self.contents.importer.name if isinstance(self.contents, Joined) else None
        promise = claim.settled(self.left_out, self.contents.lacking, importer)
        return Outcome(chosen - job.given, promise, tuple(job.choice.ran), scope, job.merged)

    def emptiness(self, job: Job, scope: Scope, *, is_kept: bool) -> Iterator[Note]:
        """Of the importer's classes that the source makes unsatisfiable. The job has extracted from the scope."""
        if isinstance(self.contents, Joined) and job.given:
            with stage("looking for unsatisfiable classes"):
                empty = newly_empty(self.method.notion if scope is job.among else None, job, job.among)
            yield from emptiness_notes(self.contents, empty, is_kept=is_kept)
