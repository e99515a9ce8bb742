"""All minimal sets of axioms that entail a subsumption (MinAs: Nortjé et al. 2011, section 4)."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import count, filterfalse

from datamod._base.deadline import check_time_limit, within_time
from datamod._base.display import card, items, line, markup, quiet
from datamod._base.errors import DatamodError, TermError, TimeLimitError, counted
from datamod._base.progress import stage
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._notions.encoding import shipped
from datamod._notions.exact import search_among
from datamod._notions.goals import GoalNotion
from datamod._notions.job import Job
from datamod._notions.loading import bounding
from datamod._notions.settings import Setting
from datamod._notions.signature import Signature
from datamod._owl.model import NOTHING, THING, Node
from datamod._reasoner.interface import Reasoner, check_reasoner
from datamod._reasoner.refusals import refusals
from datamod._searches.minimal_sets import minimal_sets
from datamod._searches.models import has_countermodel
from datamod._terms.lookup import resolve

_EXTREMES = {
    **dict.fromkeys(["⊥", "owl:nothing", "nothing", NOTHING[1].lower()], NOTHING),
    **dict.fromkeys(["⊤", "owl:thing", "thing", THING[1].lower()], THING),
}
_MOST_TO_NARROW, _NARROWING_SECONDS = 1_000, 5
"""On how many axioms, and how long, a χ setting may try to show that those outside EL do not matter after all."""
_SHOWN, _DISPLAY_SECONDS = 5, 3


class Justifications:
    """An iterable of frozensets of axioms. Each is searched for when it is first asked for."""

    def __init__(self, contents: Contents, search: "_Justifier", limit: int | None) -> None:
        self.subsumption = search.goal
        self._contents = contents
        self._search = search
        self._source = search.justifications()
        self._limit = limit
        self._found: list[frozenset[Node]] = []
        self._is_exhausted = False

    @cached_property
    def outside(self) -> frozenset[Node]:
        """The axioms that may bear on the subsumption but lie outside EL, and were used only in part or not at all."""
        return self._search.outside()

    def _reach(self, number: int) -> bool:
        try:
            while len(self._found) < number and (another := next(self._source, None)) is not None:
                self._found.append(another)
        except BaseException:  # a search that has failed or was interrupted must not pass for one that has ended
            self._source = filterfalse(self._found.__contains__, self._search.justifications())
            raise
        self._is_exhausted |= len(self._found) < number
        return len(self._found) >= number

    def __iter__(self) -> Iterator[frozenset[Node]]:
        for position in count() if self._limit is None else range(self._limit):
            if not self._reach(position + 1):
                return
            yield self._found[position]

    @property
    def complete(self) -> bool:
        """Whether these are sure to be all: nothing relevant lies outside EL, and the limit cut nothing off."""
        return not self.limited and not self.outside

    @property
    def limited(self) -> bool:
        """Whether there are more than the limit."""
        return self._limit is not None and self._reach(self._limit + 1)

    def __repr__(self) -> str:
        return f"<Justifications of {self.subsumption}>"

    def _repr_html_(self) -> str:
        """The first few. There may be exponentially many, so a search for them gets only a moment."""
        most = _SHOWN if self._limit is None else min(_SHOWN, self._limit)
        found, ending = self._found[: most + 1], "Sure to be all if .complete is true."
        if len(found) <= most and not self._is_exhausted:
            try:
                found = within_time(_DISPLAY_SECONDS, partial(_first, self._contents, self._search, most + 1))
            except TimeLimitError:
                ending = "The search takes longer than a display waits. Iterate to go on with it."
        describe = self._contents.describe
        lists = (
            markup(line(f"Justification {number}"), items(map(describe, sorted(axioms)), len(axioms)) or "no axiom")
            for number, axioms in enumerate(found[:most], 1)
        )
        ending = "There are more." if len(found) > most else ending
        found_so_far = f"{counted(len(found[:most]), 'justification')} found"
        return card(describe(self.subsumption), found_so_far, *lists, line(quiet(ending)))


def _first(contents: Contents, search: "_Justifier", number: int) -> list[frozenset[Node]]:
    return list(Justifications(contents, search, number))


def justify(
    ontology: Ontology,
    sub: str | Node,
    super: str | Node = "owl:Nothing",
    *,
    limit: int | None = None,
    reasoner: str | None = None,
    time_limit: float | None = None,
) -> Justifications:
    """The justifications of `sub ⊑ super`, or of `sub` being empty, from the EL consequences of the axioms.

    With `reasoner="hermit"` they are those in all of OWL 2 DL, and the reasoner may take `time_limit` seconds in all.
    """
    check_reasoner(reasoner)
    check_time_limit(time_limit)
    if time_limit is not None and not reasoner:
        raise DatamodError("the time limit is for the reasoner. Add --reasoner hermit, or use --limit instead.")
    if limit is not None and limit < 0:
        raise DatamodError(f"the limit is {limit}. Give a number that is not negative, or none for all justifications.")
    contents = ontology._contents
    goal = Node(("SubClassOf", _class(contents, sub), _class(contents, super)))
    search = _ExactJustifier(contents, goal, time_limit) if reasoner else _Justifier(contents, goal)
    return Justifications(contents, search, limit)


class _Justifier:
    def __init__(self, contents: Contents, goal: Node) -> None:
        self._axioms = contents.axioms
        self.goal = goal
        self._is_trivial = goal.sub in (NOTHING, goal.super) or goal.super == THING
        signature = Signature(frozenset([goal.sub]), frozenset([goal.super]), has_others=goal.sub == THING)
        self._request = Request(contents, Method(_calculus(), None, "clingo"), signature)

    def justifications(self) -> Iterator[frozenset[Node]]:
        if self._is_trivial:
            yield frozenset()
            return
        job = self._request.job()
        proofs = _calculus().proofs(job, None)
        for numbers in minimal_sets(proofs) if proofs.goals else ():
            found = frozenset(map(self._axioms.__getitem__, numbers))
            # What was left out of an axiom might make another one superfluous, so then minimality needs proof.
            is_whole = numbers.isdisjoint(_calculus().outside(job, None)) or not _calculus().outside(job, numbers)
            if is_whole or all(self._is_too_little(job, numbers - {number}) for number in numbers):
                yield found

    def _is_too_little(self, job: Job, numbers: frozenset[int]) -> bool:
        """Whether axioms from which the calculus does not derive the goal are sure not to entail it."""
        relevant = bounding("implication").extract(job, numbers)
        axioms = [self._axioms[number] for number in sorted(relevant)]
        return not _calculus().outside(job, relevant) or has_countermodel(axioms, self.goal)

    def outside(self) -> frozenset[Node]:
        job = self._request.job()
        if self._is_trivial or not _calculus().outside(job, None):
            return frozenset()
        relevant = bounding("implication").extract(job, None)
        if len(relevant) <= _MOST_TO_NARROW and _calculus().outside(job, relevant):
            with suppress(TimeLimitError):
                relevant = within_time(_NARROWING_SECONDS, partial(self._bearing, relevant))
        return frozenset(map(self._axioms.__getitem__, _calculus().outside(job, relevant)))

    def _bearing(self, among: frozenset[int]) -> frozenset[int]:
        with stage("finding the axioms that bear on the subsumption"):
            return replace(self._request, method=Method(_directed(), None, "clingo"), among=among).run().chosen


class _ExactJustifier(_Justifier):
    def __init__(self, contents: Contents, goal: Node, seconds: float | None) -> None:
        super().__init__(contents, goal)
        self._seconds = seconds

    def justifications(self) -> Iterator[frozenset[Node]]:
        contents, job = self._request.contents, self._request.job()
        remedy = "Without the reasoner, justify gives the justifications in EL."
        with refusals(contents.name, contents.describe, remedy):
            relevant = around = frozenset() if self._is_trivial else bounding("implication").extract(job, None)
            if _calculus().outside(job, around):
                relevant = within_time(self._seconds, partial(self._bearing, around))
            if not _calculus().outside(job, relevant):
                yield from super().justifications()
                return
            search = search_among(job, around, bounding("implication"), Reasoner(self._seconds))
            search.order = [number for number in search.order if number in relevant]
            for numbers in search.justifications((self.goal.sub, self.goal.super)):
                yield frozenset(map(self._axioms.__getitem__, numbers))

    def outside(self) -> frozenset[Node]:
        return frozenset()


@cache
def _calculus() -> GoalNotion:
    return GoalNotion(shipped("searches/justify.lp"), "justify")


@cache
def _directed() -> Setting:
    return Setting(shipped("searches/subsumption.lp"), "subsumption")


def _class(contents: Contents, term: str | Node) -> Node:
    text = (term[1] if isinstance(term, Node) else term).strip().strip("<>").lower()
    if text in _EXTREMES and (
        ":" in text or text in "⊤⊥" or not any(contents.label(i).lower() == text for i in contents.entities)
    ):
        return _EXTREMES[text]
    classes = [name for name in resolve(contents, [term]) if name[0] == "Class"]
    if len(classes) != 1:
        raise TermError(
            f"{contents.name}: {term} is not a class. Give two classes; owl:Nothing asks about unsatisfiability."
        )
    return classes[0]
