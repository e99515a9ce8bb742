"""Whether an ontology leaves the meaning of a signature alone (Cuenca Grau et al. 2007, section 4.1)."""

from collections.abc import Iterable
from dataclasses import dataclass

from datamod._base.errors import warn
from datamod._extraction.notes import Kind, Note
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._notions.languages import Scope
from datamod._notions.loading import NotionSpec, locality_for
from datamod._notions.whole import WholeNotion
from datamod._owl.model import Node
from datamod._terms.lookup import Terms, signature_for


@dataclass(frozen=True)
class Safety:
    """True if the ontology is local for the signature, so that importing it says nothing new about those terms."""

    nonlocal_axioms: tuple[Node, ...]
    undecided: tuple[Node, ...]
    """Those among them that count as non-local only because the search for a countermodel was incomplete."""
    assumed: tuple[Node, ...] = ()
    """The axioms that are local only under an assumption about the ontology that they are merged with."""
    notes: tuple[str, ...] = ()
    """Those assumptions. Each was also issued as a warning."""

    def __bool__(self) -> bool:
        return not self.nonlocal_axioms


def safe(ontology: Ontology, terms: Terms, notion: NotionSpec = "semantic-bot", *, force: bool = False) -> Safety:
    """Test each axiom for locality: by `semantic-bot`, which is Definition 15, or by another, such as `top`."""
    safety = tested(ontology, terms, notion, force)
    for note in safety.notes:
        warn(note)
    return safety


def tested(ontology: Ontology, terms: Terms, notion: NotionSpec, force: bool) -> Safety:
    locality = locality_for(notion)
    contents = ontology._contents
    job = Request(contents, Method.of(notion), signature_for(contents, terms, force=force)).job()
    # What is local by an outer test needs no inner one.
    tests = [part for part in locality.nested if isinstance(part, WholeNotion) and part.is_locality][::-1]

    def failing(*doubted: str) -> frozenset[int]:
        scope: Scope = None
        for test in tests:
            scope = test.test([flag for flag in doubted if flag in test.encoding.assumptions]).choose(job, scope)
        return scope or frozenset()

    def axioms(numbers: Iterable[int]) -> tuple[Node, ...]:
        return tuple(contents.axioms[number] for number in sorted(numbers))

    found = failing()
    assumed: set[int] = set()
    notes = []
    for flag, assumption in {flag: text for test in tests for flag, text in test.encoding.assumptions.items()}.items():
        if resting := failing(flag) - found:
            assumed |= resting
            before = f"{locality.name} assumes that {assumption}, and only so finds no risk in "
            example = contents.describe(axioms(resting)[0])
            after = f", such as {example}. An ontology that this one is merged with can rule that out."
            notes.append(Note(Kind.ASSUMPTION, before, len(resting), after))
    return Safety(axioms(found), axioms(found & job.undecided), axioms(assumed), tuple(notes))
