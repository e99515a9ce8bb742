"""Comparing what a calculus derives from an ontology and from a part of it. Unlike a search, this works at any size."""

from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._notions.goals import GoalNotion, as_axiom
from datamod._notions.guarantees import FOR_EL, strongest
from datamod._notions.loading import bounding
from datamod._notions.signature import Signature
from datamod._owl.document import Document
from datamod._owl.model import NOTHING, THING, Node, entities
from datamod._searches.models import has_countermodel

_MOST_DOUBTS = 10


class Finding(NamedTuple):
    proves: bool = False
    lost: Node | None = None
    """A consequence that the part is proved to lack."""
    doubted: Node | None = None
    """One that the calculus does not derive from the part, though its axioms outside the calculus might entail it."""
    keeps: str = ""
    """If nothing is lost: the guarantee that this shows, even with such axioms."""


def compare_goals(
    notion: GoalNotion, whole: Sequence[Node], part: Collection[Node], signature: Signature, guarantee: str
) -> Finding:
    """`whole` has all axioms of the ontology that can matter. The part need not be a subset."""
    contents = Contents([Document([*whole, *sorted(part)])])
    job = Request(contents, Method(notion, None, "clingo"), signature).job()
    given, kept = (frozenset(map(contents.numbers.__getitem__, axioms)) for axioms in (whole, part))
    # An empty class lies below every name, also below those that the part lacks.
    names = entities(whole)
    lost = sorted(map(as_axiom, notion.goals(job, given, names) - notion.goals(job, kept, names)), key=plainest)
    if not lost:
        proves = guarantee in notion.keeps and (guarantee in FOR_EL or not notion.outside(job, given))
        return Finding(proves, keeps=" and ".join(strongest(notion.keeps & FOR_EL)))
    if guarantee in FOR_EL or not notion.outside(job, kept):
        return Finding(lost=lost[0])
    for goal in islice(lost, _MOST_DOUBTS):
        near = Request(contents, Method(notion, None, "clingo"), Signature.of(entities([goal]))).job()
        relevant = bounding("model").extract(near, kept)
        axioms = [contents.axioms[number] for number in sorted(relevant)]
        if not notion.outside(near, relevant) or has_countermodel(axioms, goal):
            return Finding(lost=goal)
    return Finding(doubted=lost[0])


def plainest(axiom: Node) -> tuple[bool, bool, Node]:
    """Inconsistency first, and then emptiness, since the rest may follow from those."""
    return axiom.super != NOTHING, axiom.sub != THING, axiom
