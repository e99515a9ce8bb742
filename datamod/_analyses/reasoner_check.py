"""Comparing what the reasoner derives from an ontology and from a module."""

from collections.abc import Collection
from itertools import product

from datamod._analyses.goal_check import plainest
from datamod._base.progress import stage
from datamod._compilers.inclusions import EXTREMES
from datamod._notions.goals import as_axiom
from datamod._notions.guarantees import implied
from datamod._notions.signature import OTHERS, Signature
from datamod._owl.model import NOTHING, THING, Node, entities
from datamod._reasoner.interface import Reasoner, grouped, questions_about

_DECIDED = ("classification", "relations", "implication")


def decided_part(guarantee: str) -> str | None:
    """The strongest guarantee that follows from this one, and that a reasoner decides."""
    return next((name for name in _DECIDED if name in implied([guarantee])), None)


def first_loss(
    reasoner: Reasoner, whole: Collection[Node], part: Collection[Node], signature: Signature, guarantee: str
) -> Node | None:
    """The plainest consequence that the guarantee covers, and that the whole has and the part lacks."""
    seeds = (signature.names - EXTREMES) | (OTHERS if signature.has_others else frozenset())
    names = seeds | entities(whole) if guarantee == "classification" else seeds
    relations = product(seeds | signature.tops, seeds | signature.tops) if guarantee == "relations" else ()
    questions = {THING: frozenset([NOTHING]), **questions_about(seeds, {NOTHING, *(names - EXTREMES)}, relations)}
    with stage("finding the subsumptions to keep"):
        goals = reasoner.entailed(sorted(whole), questions)
    with stage("checking that they are kept"):
        lost = goals - reasoner.entailed(sorted(part), grouped(sorted(goals)))
    return min(map(as_axiom, lost), key=plainest, default=None)
