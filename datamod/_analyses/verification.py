"""Checking a module from anywhere against its ontology and signature."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from time import monotonic
from typing import TypeVar

from datamod._analyses.refutation import Loss, find_loss
from datamod._base.deadline import within_time
from datamod._base.errors import DatamodError, TimeLimitError, counted, did_you_mean
from datamod._base.progress import stage
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._notions.guarantees import GUARANTEES
from datamod._notions.loading import bounding, notions_with
from datamod._notions.notion import Cost, Notion
from datamod._notions.signature import Signature
from datamod._owl.model import Node, substitute, walk
from datamod._terms.lookup import Terms, signature_for

_DEPTH = 6

T = TypeVar("T")


@dataclass(frozen=True)
class Verdict:
    status: str
    """`proved`, `refuted` or `unknown`."""
    guarantee: str
    notion: str | None = None
    """If proved: the notion whose module it contains."""
    loss: Loss | None = None
    """If refuted: what the module loses or, if `added`, what it entails and the ontology does not."""
    added: bool = False
    reason: str | None = None
    """If unknown: what was tried."""


def checked_guarantee(guarantee: str) -> str:
    if guarantee.lower() not in GUARANTEES:
        hint = did_you_mean(guarantee, GUARANTEES)
        raise DatamodError(f"unknown guarantee {guarantee!r}.{hint} Choose one of {', '.join(GUARANTEES)}.")
    return guarantee.lower()


def verify(
    ontology: Ontology,
    module: Iterable[Node],
    terms: Terms,
    guarantee: str = "model",
    *,
    time_limit: float | None = 60,
    force: bool = False,
) -> Verdict:
    """Whether some axioms (an `Ontology`, a `Module` or any iterable) are a module of the ontology for the terms.

    The time limit, in seconds, holds for the attempts to prove it, and again for those to refute it.
    """
    guarantee = checked_guarantee(guarantee)
    contents = ontology._contents
    signature = signature_for(contents, terms, force=force)
    part = _as_in(contents.axioms, module)
    foreign = part - ontology.axioms
    bound = bounding(guarantee)
    proofs = sorted(
        notions_with(guarantee), key=lambda notion: (notion.cost, len(notion.keeps) * (notion.cost > Cost.LINEAR))
    )
    first = _module(ontology, bound, signature)
    late = []
    clock = _Clock(time_limit)
    for notion in () if foreign else proofs:
        try:
            with stage(f"comparing with the {notion.name} module"):
                chosen = first if notion == bound else clock.run(partial(_module, ontology, notion, signature))
        except TimeLimitError:
            late.append("a proof")
            break
        if all(contents.axioms[number] in part for number in chosen):
            return Verdict("proved", guarantee, notion=notion.name)
    # Only the axioms of a sound module can contribute to a consequence.
    relevant = [contents.axioms[number] for number in sorted(first)]
    clock = _Clock(time_limit)
    try:
        with stage("searching for a lost consequence"):
            search = partial(find_loss, signature=signature.names, guarantee=guarantee, depth=_DEPTH)
            if loss := clock.run(partial(search, relevant, part)):
                return Verdict("refuted", guarantee, loss=loss)
            if foreign and (loss := clock.run(partial(search, sorted(part), ontology.axioms))):
                return Verdict("refuted", guarantee, loss=loss, added=True)
    except TimeLimitError:
        late.append("a lost consequence")
    return Verdict("unknown", guarantee, reason=_reason(ontology, foreign, set(relevant) - part, late))


def _module(ontology: Ontology, notion: Notion, signature: Signature) -> frozenset[int]:
    return Request(ontology._contents, Method(notion, notion.within, "clingo"), signature).run().chosen


class _Clock:
    """One time limit for several calls."""

    def __init__(self, seconds: float | None) -> None:
        self._end = None if seconds is None else monotonic() + seconds

    def run(self, work: Callable[[], T]) -> T:
        return work() if self._end is None else within_time(max(self._end - monotonic(), 0.01), work)


def _as_in(ontology: list[Node], module: Iterable[Node]) -> frozenset[Node]:
    """The module's axioms as the ontology spells them. Writing a file may relabel blank nodes."""
    axioms = {axiom.bare for axiom in module}
    if not (strange := axioms.difference(ontology)):
        return frozenset(axioms)
    candidates: dict[Node, list[Node]] = {}
    for axiom in ontology:
        if axiom not in axioms:
            candidates.setdefault(_outline(axiom), []).append(axiom)
    labels: dict[Node, Node] = {}
    for axiom in sorted(strange):
        for candidate in candidates.get(_outline(axiom), ()):
            pairs = list(zip(_blanks(axiom), _blanks(candidate), strict=True))
            if all(
                labels.get(own, other) == other and (own in labels or other not in labels.values())
                for own, other in pairs
            ):
                labels.update(pairs)
                axioms = (axioms - {axiom}) | {candidate}
                break
    return frozenset(axioms)


def _blanks(axiom: Node) -> list[Node]:
    return [node for node in walk([axiom]) if node[0] == "AnonymousIndividual"]


def _outline(axiom: Node) -> Node:
    return substitute(axiom, lambda leaf: Node((leaf[0], "")) if leaf[0] == "AnonymousIndividual" else leaf)


def _reason(ontology: Ontology, foreign: frozenset[Node], missing: set[Node], late: list[str]) -> str:
    if foreign:
        example = ontology.describe(min(foreign))
        why = f"it has {counted(len(foreign), 'axiom')} that the ontology lacks, such as {example}"
    else:
        why = f"it contains no module with that guarantee; for one thing it lacks {ontology.describe(min(missing))}"
    ending = f" The search for {' and for '.join(late)} ran out of time." if late else ""
    return f"{why}. A bounded search found no lost consequence, which is no proof that there is none.{ending}"
