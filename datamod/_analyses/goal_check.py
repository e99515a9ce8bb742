"""Comparing what a calculus derives from an ontology and from a part of it. Unlike a search, this works at any size."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from datamod._compilers.inclusions import EXTREMES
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

Goal = tuple[Node, ...]


class Finding(NamedTuple):
    proves: bool = False
    lost: Node | None = None
    """A consequence that the part is proved to lack."""
    doubted: Node | None = None
    """One that the calculus does not derive from the part, though its axioms outside the calculus might entail it."""
    keeps: str = ""
    """If nothing is lost: the guarantee that this shows, even with such axioms."""
    missing: tuple[Node, ...] = ()
    """If asked for: the most specific of the goals that the calculus does not derive from the part."""
    missing_count: int = 0
    """How many such goals there are. An empty class counts once."""


def compare_goals(
    notion: GoalNotion,
    whole: Sequence[Node],
    part: Collection[Node],
    signature: Signature,
    guarantee: str,
    *,
    lists: bool = False,
) -> Finding:
    """`whole` has all axioms of the ontology that can matter. The part need not be a subset."""
    contents = Contents([Document([*whole, *sorted(part)])])
    job = Request(contents, Method(notion, None, "clingo"), signature).job()
    given, kept = (frozenset(map(contents.numbers.__getitem__, axioms)) for axioms in (whole, part))
    # An empty class lies below every name, also below those that the part lacks.
    names = entities(whole)
    goals = notion.goals(job, given, names)
    lacking = goals - notion.goals(job, kept, names)
    lost = sorted(map(as_axiom, lacking), key=plainest)
    if not lost:
        proves = guarantee in notion.keeps and (guarantee in FOR_EL or not notion.outside(job, given))
        return Finding(proves, keeps=" and ".join(strongest(notion.keeps & FOR_EL)))
    finding = Finding()
    if lists:
        empty = {goal[0] for goal in goals if goal[1:] == (NOTHING,)}
        lacking = {goal for goal in lacking if goal[0] not in empty or goal[1:] == (NOTHING,)}
        lacking = {(THING, NOTHING)} if (THING, NOTHING) in lacking else lacking
        above = Signature.of({goal[-1] for goal in lacking} - signature.names - EXTREMES)
        order = goals | notion.goals(replace(job, signature=above), given) if above.names else goals
        finding = Finding(
            missing=tuple(sorted(map(as_axiom, _most_specific(lacking, order)), key=plainest)),
            missing_count=len(lacking),
        )
    if guarantee in FOR_EL or not notion.outside(job, kept):
        return finding._replace(lost=lost[0])
    for goal in islice(lost, _MOST_DOUBTS):
        near = Request(contents, Method(notion, None, "clingo"), Signature.of(entities([goal]))).job()
        relevant = bounding("model").extract(near, kept)
        axioms = [contents.axioms[number] for number in sorted(relevant)]
        if not notion.outside(near, relevant) or has_countermodel(axioms, goal):
            return finding._replace(lost=goal)
    return finding._replace(doubted=lost[0])


def _most_specific(lacking: set[Goal], goals: set[Goal]) -> set[Goal]:
    """Those that would not come back with another one: one about a superclass, or one with a subclass on its right."""
    above: dict[Node, set[Node]] = defaultdict(set)
    for goal in goals:
        if len(goal) == 2 and goal[::-1] not in goals and goal[1] != NOTHING:
            above[goal[0]].add(goal[1])
    weaker = {(*goal[:-1], name) for goal in lacking for name in above[goal[-1]]}
    return {goal for goal in lacking - weaker if not any((name, *goal[1:]) in lacking for name in above[goal[0]])}


def plainest(axiom: Node) -> tuple[bool, bool, Node]:
    """Inconsistency first, and then emptiness, since the rest may follow from those."""
    return axiom.super != NOTHING, axiom.sub != THING, axiom
