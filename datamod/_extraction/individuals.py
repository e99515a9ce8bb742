"""ROBOT's `--individuals`: extracting without the assertions, and then putting some back."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from datamod._base.errors import one_of
from datamod._extraction.bases import internal
from datamod._extraction.contents import Contents
from datamod._extraction.copies import copied
from datamod._extraction.request import Request
from datamod._notions.languages import Scope
from datamod._notions.notion import Cost
from datamod._owl.grammar import ASSERTIONS
from datamod._owl.model import Node, entities

MODES = ("include", "minimal", "definitions", "seeds", "exclude")
FOR_ALL_SIGNATURES = ("include", "exclude")
"""The modes that do not depend on the seeds."""

_EQUALITIES = ("SameIndividual", "DifferentIndividuals")


def mode_named(name: str, modes: Sequence[str] = MODES) -> str:
    return one_of(name, modes, "way to treat individuals")


def scope_for(contents: Contents, mode: str, seeds: frozenset[Node] = frozenset()) -> Scope:
    if mode == "include" or not _assertions(contents):
        return None
    others = contents.workspace.cached(
        "no assertions", lambda: frozenset(range(len(contents.axioms))).difference(_assertions(contents))
    )
    if mode != "seeds":
        return others
    own = _about(contents, seeds, seeds)
    return others | own if len(own) < len(_assertions(contents)) else None


def without_assertions(contents: Contents) -> Contents:
    return Contents(
        [
            copied(document, logical=[axiom for axiom in document.logical if axiom.kind not in ASSERTIONS])
            for document in contents.documents
        ]
    )


def omission(mode: str) -> str:
    """What `scope_for` leaves out, in words."""
    return "the assertions about other individuals" if mode == "seeds" else "its assertions"


def _about(contents: Contents, subjects: Set[Node], mentioned: Set[Node]) -> frozenset[int]:
    """The assertions about the subjects, and the equalities and inequalities with one of the mentioned."""
    assertions = ((number, contents.axioms[number]) for number in _assertions(contents))
    return frozenset(
        number
        for number, axiom in assertions
        if (not mentioned.isdisjoint(axiom[1]) if axiom[0] in _EQUALITIES else axiom[2] in subjects)
    )


def _assertions(contents: Contents) -> list[int]:
    return contents.workspace.cached(
        "assertions", lambda: [number for number, axiom in enumerate(contents.axioms) if axiom[0] in ASSERTIONS]
    )


def restored(request: Request, chosen: frozenset[int], mode: str) -> frozenset[int]:
    """The assertions that go back into a module that was extracted without them."""
    if mode in ("include", "exclude") or not _assertions(request.contents):
        return frozenset()
    axioms, seeds = request.contents.axioms, request.signature.names
    names = entities(axioms[number] for number in chosen) | seeds
    if mode == "seeds":
        wanted = names = set(seeds)
    elif mode == "minimal":
        assertions = map(axioms.__getitem__, _assertions(request.contents))
        wanted = {axiom[2] for axiom in assertions if axiom[0] == "ClassAssertion" and axiom[1] in names}
    else:
        wanted = {name for name in entities(_definitions(axioms, names)) if name[0] == "NamedIndividual"}
    return frozenset(
        number
        for number in _about(request.contents, wanted, wanted | names)
        if number not in request.given
        and (not request.bases or internal([axioms[number]], request.bases))
        and request.excluded.isdisjoint(name.iri for name in entities([axioms[number]]))
    )


def _definitions(axioms: Sequence[Node], names: set[Node]) -> Iterator[Node]:
    """What ROBOT takes for a class's definitions: the expressions that are equivalent to it or below it."""
    for axiom in axioms:
        if axiom[0] == "EquivalentClasses" and not names.isdisjoint(axiom[1]):
            yield from axiom[1]
        elif axiom[0] == "SubClassOf" and axiom[2] in names:
            yield axiom[1]


def owed_to_assertions(request: Request, chosen: frozenset[int]) -> tuple[int, bool]:
    """How many of a module's axioms would go with the assertions, and whether that is exact and no lower bound."""
    axioms, notions = request.contents.axioms, list(request.method.notions)
    others = frozenset(number for number in chosen if axioms[number][0] not in ASSERTIONS)
    if len(others) == len(chosen) or any(notion.cost is not Cost.LINEAR for notion in notions):
        return len(chosen) - len(others), False
    among = others if all(notion.is_confined for notion in notions) else scope_for(request.contents, "exclude")
    job = replace(request.job(), among=None if among is None else among | request.given)
    return len(chosen - request.method.notion.extract(job, request.scope(job))), True
