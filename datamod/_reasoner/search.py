"""Justifications and minimal modules by the reasoner's judgement.

The results depend on the order of the axioms and on what they entail, but on nothing else that the reasoner does.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from datamod._base.progress import stage
from datamod._owl.model import NOTHING, THING, Node, entities
from datamod._reasoner.hermit import Questions, Subsumption
from datamod._reasoner.interface import Reasoner, grouped
from datamod._reasoner.refusals import RefusalError
from datamod._reasoner.subsets import every_least, least

Numbers = frozenset[int]
Derived = Callable[[Numbers], set[Subsumption]]
"""Subsumptions that are sure to follow from some axioms."""
INCONSISTENCY = (THING, NOTHING)


@dataclass
class Search:
    reasoner: Reasoner | None
    """None if what is `derived` is all that follows."""
    axioms: Mapping[int, Node]
    """What the numbers stand for."""
    order: Sequence[int]
    """The axioms to choose from, the most welcome first."""
    narrow: Callable[[Numbers, Subsumption], Numbers]
    """A quick module of some axioms that has all their justifications of a subsumption."""
    given: Numbers = frozenset()
    """The axioms that are always there, and in no module."""
    _justified: dict[Subsumption, Numbers] = field(default_factory=dict, init=False)

    def entailed(self, numbers: Numbers, questions: Questions, *, stop_early: bool = False) -> set[Subsumption]:
        if not (self.reasoner and questions):
            return set()
        axioms = [self.axioms[number] for number in sorted(numbers | self._definitions)]
        return self.reasoner.entailed(axioms, questions, stop_early=stop_early)

    def _entails(self, numbers: Numbers, goals: list[Subsumption]) -> bool:
        return self.entailed(numbers, grouped(goals), stop_early=True).issuperset(goals)

    def justifications(self, goal: Subsumption) -> Iterator[Numbers]:
        return map(self._with_definitions, every_least(self._choices(goal), self._test(frozenset(), goal)))

    def minimal_module(self, goals: Collection[Subsumption], start: Numbers, derived: Derived) -> Numbers:
        """Axioms that entail the goals, with none to spare. All axioms together must entail them.

        It adds to `start` what that lacks.
        """
        goals = essential(goals)
        module = self._pruned(self._completed(start - self.given, goals, derived), goals, derived)
        for goal in self._lost(module, goals, derived):  # each step took the reasoner's earlier answers on trust
            raise RefusalError("HermiT finds that {} lies below {}, but not which axioms make it so", *goal)
        return self._with_definitions(module)

    def reason_for(
        self, axiom: int, goals: Collection[Subsumption], derived: Derived
    ) -> tuple[Subsumption, Numbers] | None:
        """A goal that is lost without the axiom, and a justification of it."""
        for goal in self._lost(frozenset(self.order) - {axiom}, essential(goals), derived):
            if goal not in self._justified:
                found = least(self._choices(goal), self._test(frozenset(), goal, derived))
                if self.given:  # the reader needs those too, to follow it
                    alone = replace(self, order=sorted(self.given, key=self.axioms.__getitem__), given=frozenset(found))
                    found += least(alone._choices(goal), alone._test(frozenset(), goal, derived))
                self._justified[goal] = self._with_definitions(frozenset(found))
            return goal, self._justified[goal]
        if axiom not in self._definitions:
            return None
        others = (self.reason_for(other, goals, derived) for other in self.order if other not in self._definitions)
        return next((reason for reason in others if reason and axiom in reason[1]), None)

    def _lost(self, module: Numbers, goals: list[Subsumption], derived: Derived) -> list[Subsumption]:
        sure = derived(module | self.given)
        kept = self.entailed(module | self.given, grouped([goal for goal in goals if goal not in sure]))
        return [goal for goal in goals if goal not in sure and goal not in kept]

    def _completed(self, module: Numbers, goals: list[Subsumption], derived: Derived) -> Numbers:
        missing = self._lost(module, goals, derived)
        with stage("finding axioms for the subsumptions beyond EL", len(missing)) as progress:
            for goal in missing:
                if not (holds := self._test(module, goal))(()):
                    module = module.union(least([n for n in self._choices(goal) if n not in module], holds))
                progress.done += 1
        return module

    def _pruned(self, module: Numbers, goals: list[Subsumption], derived: Derived) -> Numbers:
        """An axiom is asked about only for the goals that it may bear on, and that are not derived without it."""
        supports: dict[Subsumption, Numbers] = {}

        def support(goal: Subsumption) -> Numbers:
            if goal not in supports:
                supports[goal] = self.narrow(module | self.given, goal)
            return supports[goal]

        with stage("dropping spare axioms", len(module)) as progress:
            for axiom in [number for number in reversed(self.order) if number in module]:
                rest = (module | self.given) - {axiom}
                sure = derived(rest)
                doubted = [goal for goal in goals if goal not in sure and axiom in support(goal)]
                relevant = rest & frozenset().union(*map(support, doubted))
                if self._entails(relevant, doubted):
                    module -= {axiom}
                    supports = {goal: axioms for goal, axioms in supports.items() if axiom not in axioms}
                progress.done += 1
        return module

    def _test(
        self, base: Numbers, goal: Subsumption, derived: Derived = lambda _: set()
    ) -> Callable[[Iterable[int]], bool]:
        """Whether the goal follows once some axioms are added to the base."""
        answers: dict[bool, list[Numbers]] = {True: [], False: []}

        def holds(more: Iterable[int]) -> bool:
            axioms = self.narrow(base.union(self.given, more), goal)
            if any(axioms <= known for known in answers[False]):
                return False
            if any(known <= axioms for known in answers[True]):
                return True
            answers[answer := goal in derived(axioms) or self._entails(axioms, [goal])].append(axioms)
            return answer

        return holds

    def _choices(self, goal: Subsumption) -> list[int]:
        """One order for all goals makes them share axioms, which gives smaller modules than the nearest first do."""
        relevant = self.narrow(self.given.union(self.order), goal) - self.given
        return [number for number in self.order if number in relevant]

    @cached_property
    def _definitions(self) -> Numbers:
        """An axiom means nothing to the reasoner without the definitions of its datatypes, so they go with it."""
        return frozenset(number for number, axiom in self.axioms.items() if axiom.kind == "DatatypeDefinition")

    def _with_definitions(self, numbers: Numbers) -> Numbers:
        names = entities(self.axioms[number] for number in numbers | self.given) if self._definitions else ()
        needed = {n for n in self._definitions - numbers - self.given if self.axioms[n].datatype in names}
        return self._with_definitions(numbers | needed) if needed else numbers


def essential(goals: Collection[Subsumption]) -> list[Subsumption]:
    """Without what follows from an emptiness among them, and the lowest superclasses of the highest classes first."""
    if INCONSISTENCY in goals:
        return [INCONSISTENCY]
    kept = [(sub, sup) for sub, sup in goals if sup == NOTHING or (sub, NOTHING) not in goals]
    above, below = grouped(kept), grouped([(sup, sub) for sub, sup in kept])
    return sorted(kept, key=lambda goal: (len(above[goal[0]]), goal[0], len(below[goal[1]]), goal[1]))
