"""ROBOT's `--individuals`: extracting without the assertions, and then putting some back."""

from collections.abc import Iterator
from dataclasses import replace

from datamod._base.errors import DatamodError, did_you_mean
from datamod._extraction.contents import Contents
from datamod._extraction.request import Request
from datamod._notions.languages import Scope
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


def owed_to_assertions(request: Request, chosen: frozenset[int]) -> int:
    """How many of a module's axioms are assertions, or are there only because of assertions."""
    axioms = request.contents.axioms
    others = frozenset(number for number in chosen if axioms[number][0] not in ASSERTIONS)
    if len(others) == len(chosen):
        return 0
    # Only the cheap notions are run again. For the others, what is not in the ⊥-module is a lower bound.
    is_cheap = request.method.notion.name in ("bot", "top", "star") and request.method.notion.built_in
    again = request if is_cheap else Request.of(request.contents, "bot", request.signature.names)
    job = replace(again.job(), among=others)
    return len(chosen) - len(again.method.notion.extract(job, again.scope(job)))
