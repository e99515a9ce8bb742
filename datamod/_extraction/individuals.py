"""ROBOT's `--individuals`: extracting without the assertions, and then putting some back."""

from collections.abc import Iterator
from dataclasses import replace

from datamod._base.errors import DatamodError, did_you_mean
from datamod._extraction.contents import Contents
from datamod._extraction.request import Request
from datamod._notions.languages import Scope
from datamod._notions.notion import Cost
from datamod._owl.grammar import ASSERTIONS
from datamod._owl.model import Node, entities

MODES = ("include", "minimal", "definitions", "exclude")

_EQUALITIES = ("SameIndividual", "DifferentIndividuals")


def mode_named(name: str) -> str:
    mode = str(name).lower()
    if mode not in MODES:
        near = did_you_mean(mode, MODES)
        raise DatamodError(f"unknown way to treat individuals: {name!r}.{near} Choose from {', '.join(MODES)}.")
    return mode


def scope_for(contents: Contents, mode: str) -> Scope:
    if mode == "include" or not _assertions(contents):
        return None
    return contents.workspace.cached(
        "no assertions", lambda: frozenset(range(len(contents.axioms))).difference(_assertions(contents))
    )


def _assertions(contents: Contents) -> list[int]:
    return contents.workspace.cached(
        "assertions", lambda: [number for number, axiom in enumerate(contents.axioms) if axiom[0] in ASSERTIONS]
    )


def restored(request: Request, chosen: frozenset[int], mode: str) -> frozenset[int]:
    """The assertions that go back into a module that was extracted without them."""
    if request.among is None or mode == "exclude":
        return frozenset()
    axioms = request.contents.axioms
    assertions = {number: axioms[number] for number in _assertions(request.contents)}
    names = entities(axioms[number] for number in chosen) | request.signature.names
    if mode == "minimal":
        wanted = {axiom[2] for axiom in assertions.values() if axiom[0] == "ClassAssertion" and axiom[1] in names}
    else:
        wanted = {name for name in entities(_definitions(axioms, names)) if name[0] == "NamedIndividual"}
    mentioned = wanted | names
    return frozenset(
        number
        for number, axiom in assertions.items()
        if (not mentioned.isdisjoint(axiom[1]) if axiom[0] in _EQUALITIES else axiom[2] in wanted)
    )


def _definitions(axioms: list[Node], names: set[Node]) -> Iterator[Node]:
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
    job = replace(request.job(), among=among)
    return len(chosen - request.method.notion.extract(job, request.scope(job))), True
