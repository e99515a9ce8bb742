"""What all notions have in common."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING

from datamod._compilers.table import Facts, Table
from datamod._notions.encoding import Encoding, Phrase
from datamod._notions.guarantees import implied
from datamod._notions.job import Job
from datamod._notions.languages import Language, Scope
from datamod._notions.profiles import is_el
from datamod._notions.signature import SEEDS
from datamod._notions.workspace import Part, Workspace
from datamod._owl.model import Node
from datamod._rules.syntax import Program

if TYPE_CHECKING:
    from datamod._hypergraph.derivations import Derivations, Reasons
    from datamod._hypergraph.proofs import Proofs

Justifier = Callable[[int], tuple[Node, frozenset[int]] | None]
"""For an axiom of a module, a consequence that needs it and a minimal set of axioms that entail that."""


class Cost(IntEnum):
    """How much work a notion may be."""

    LINEAR = 1
    """In proportion to the ontology."""
    POLYNOMIAL = 2
    SEARCH = 3
    """Minutes or more on some real ontologies."""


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
    verbatim: Collection[str] = ()
    """The names of the predicates that explanations show as the encoding writes them."""
    proofs: Callable[[], "Proofs"] | None = None
    """For a program with goals: their proofs, which say all that its ground form does."""

    def derivations(self) -> "Derivations":
        from datamod._hypergraph.derivations import derivations

        return (
            self.proofs().derivations() if self.proofs else derivations(self.program, self.facts, SEEDS, self.sourced)
        )


class Notion(ABC):
    """A notion of module, loaded from its encoding. Two are equal if their names and their files' texts are."""

    members: Sequence["Notion"] = ()
    """The notions that it is made of."""
    instead = ""
    """If it needs a reasoner: a sentence on what to use where that fails."""

    def __init__(self, encoding: Encoding, name: str, within: "Notion | None" = None) -> None:
        self.encoding = encoding
        self.name = encoding.metadata.get("name", name)
        self.guarantees = tuple(claim.lower() for claim in encoding.listed("guarantee")) or ("none",)
        """What it is made for, and reports name."""
        self.claims = (*self.guarantees, *(claim.lower() for claim in encoding.listed("also-guarantees")))
        self.within = within
        """The notion inside whose module this one runs, unless the user says otherwise."""

    @cached_property
    def cost(self) -> Cost:
        return max((member.cost for member in self.members), default=Cost.POLYNOMIAL)

    @property
    def texts(self) -> list[str]:
        """The text of every file that has a part in its definition."""
        parts = [*([self.within] if self.within else []), *self.members]
        return self.encoding.texts + [text for part in parts for text in part.texts]

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256("\0".join(self.texts).encode(errors="backslashreplace")).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Notion) and (self.name, self.digest) == (other.name, other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    @property
    def nested(self) -> Iterator["Notion"]:
        """The notion, and each that it runs inside."""
        yield self
        if self.within:
            yield from self.within.nested

    @cached_property
    def keeps(self) -> frozenset[str]:
        """The guarantees that follow from its claims, as far as its members have them too."""
        return implied(self.claims).intersection(*(member.keeps for member in self.members))

    def outside(self, job: Job, scope: Scope) -> frozenset[int]:
        """The axioms in the scope that its guarantee does not reckon with."""
        found: frozenset[int] = frozenset()
        if self.encoding.metadata.get("assumes", "").upper() == "EL":
            axioms = job.workspace.axioms
            found = job.workspace.cached(
                Part("outside", "EL"),
                lambda: frozenset(number for number, axiom in enumerate(axioms) if not is_el(axiom)),
            )
        found = found.union(*(member.outside(job, scope) for member in self.members))
        return found if scope is None else found & scope

    @property
    def keeps_regardless(self) -> frozenset[str]:
        """What is left of its guarantees where axioms that are `outside` can matter."""
        return frozenset().union(*(member.keeps_regardless for member in self.members))

    @property
    def is_self_contained(self) -> bool:
        """Whether its module is also the module for the seeds and all the names in it."""
        return self.encoding.is_declared_self_contained

    @property
    def is_confined(self) -> bool:
        """Whether it gives the same module from any part of the ontology that contains that module."""
        return bool(self.members) and all(member.is_confined for member in self.members)

    @property
    def is_monotone(self) -> bool:
        """Whether a derivation from some of the axioms is one from all."""
        if self.members:
            return all(member.is_monotone for member in self.members)
        return self.encoding.program.negated.isdisjoint({*self.encoding.program.defined, "holds/2", "holds/3"})

    @property
    def is_quick_to_prepare(self) -> bool:
        """Whether `prepare` is sure to take time in proportion to the ontology."""
        return all(member.is_quick_to_prepare for member in self.members)

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:  # noqa: B027 - most notions have nothing to do
        """Do now the one-off work for fast jobs on the whole ontology, or on parts of it if `scoped`."""

    @abstractmethod
    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        """The module among the axioms in the scope."""

    @abstractmethod
    def runs(self, job: Job, scope: Scope) -> list[Run]:
        """The programs that each derive the module: one, or one for each member of an alternation, at its fixpoint."""

    def runs_inside(self, job: Job, module: frozenset[int]) -> list[Run]:
        """The runs on one of its own modules, with the given axioms."""
        return self.runs(job, module | job.given)

    def searched(self, job: Job, scope: Scope) -> "tuple[Run, Reasons] | None":
        """If the ground program of the job's extraction is too large to list: its run, and a search in its model."""
        return None

    def justifier(self, job: Job, module: frozenset[int]) -> Justifier | None:
        """For a notion whose modules are explained by justifications, and not by its programs."""
        return None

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


def unworded(encoding: Encoding) -> set[str]:
    """The names of a file's predicates that have no phrase, and are not declared to be helpers."""
    worded = {phrase.pattern.partition("(")[0] for phrase in encoding.phrases}
    return {predicate.split("/")[0] for predicate in encoding.program.defined - encoding.helpers} - worded
