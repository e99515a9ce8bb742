"""What all notions have in common."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass

from datamod._compilers.table import Facts, Table
from datamod._engines.rules import Program
from datamod._notions.encoding import Encoding, Phrase
from datamod._notions.job import Job
from datamod._notions.languages import Language, Scope
from datamod._notions.workspace import Workspace

GUARANTEES = ("model", "query", "fact", "implication", "classification", "weak-query")


@dataclass
class Run:
    """One program with its facts. Its `module/1` facts are source axioms."""

    name: str
    program: Program
    facts: Facts
    table: Table
    """What the numbers in the facts stand for."""
    sourced: Collection[str]
    phrases: list[Phrase]
    language: Language
    own: Collection[str] = ()
    """The predicates that a user's rules define, which have no phrases unless the user wrote some."""


class Notion(ABC):
    """A notion of module, loaded from its encoding."""

    def __init__(self, encoding: Encoding, name: str, *, built_in: bool) -> None:
        self.encoding = encoding
        self.name = encoding.metadata.get("name", name)
        self.built_in = built_in
        self.guarantees = tuple(encoding.metadata.get("guarantee", "none").lower().replace(",", " ").split())
        self.within: Notion | None = None
        """The notion inside whose module this one runs, unless the user says otherwise."""

    @property
    def texts(self) -> list[str]:
        """The text of every file that has a part in its definition."""
        return self.encoding.texts + (self.within.texts if self.within else [])

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:  # noqa: B027 - most notions have nothing to do
        """Do now the one-off work for fast jobs on the whole ontology, or on parts of it if `scoped`."""

    @abstractmethod
    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        """The module among the axioms in the scope."""

    @abstractmethod
    def runs(self, job: Job, scope: Scope) -> list[Run]:
        """The programs that each derive the module: one, or one for each member of an alternation, at its fixpoint."""

    def standalone(self, job: Job, scope: Scope) -> Run:
        """One program that derives the module from the axioms in the scope."""
        return self.runs(job, scope)[0]


def scope_of(within: Notion | None, job: Job) -> Scope:
    """The axioms that are left by a notion and by those that it runs inside."""
    return job.among if within is None else within.extract(job, scope_of(within.within, job))


def prepare(notion: Notion, within: Notion | None, workspace: Workspace) -> None:
    if within is not None:
        prepare(within, within.within, workspace)
    notion.prepare(workspace, scoped=within is not None)
